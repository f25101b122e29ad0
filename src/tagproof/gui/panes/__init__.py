"""The tools that open under the text."""
