"""Dialogs. Each opens without blocking, and calls back."""
