"""Judges models and corpora: evaluation, likely errors, and agreement between annotators."""
