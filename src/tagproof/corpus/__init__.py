"""Sentences, statuses and tagsets as plain data."""

from tagproof.corpus.sentence import Sentence, Status

__all__ = ["Sentence", "Status"]
