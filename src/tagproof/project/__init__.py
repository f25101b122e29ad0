"""What a user does with a project, and the model that keeps in step with it. No Qt."""
