"""Finds the reference corpora, which are not part of the project."""

import os
from pathlib import Path

import pytest


def reference_path(relative):
    """A path under TAGPROOF_DATA; the calling test is skipped when that is unset."""
    root = os.environ.get("TAGPROOF_DATA")
    if not root:
        pytest.skip("TAGPROOF_DATA does not name the reference corpora")
    return Path(root) / relative
