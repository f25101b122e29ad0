"""Correct part-of-speech tags by checking only the doubtful ones."""

__version__ = "0.1.0"
