"""The panel about the token under the cursor."""
