"""Tagproof: correct part-of-speech tags by checking only the doubtful ones."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tagproof.errors import TagproofError

if TYPE_CHECKING:
    from tagproof.project.project import Project
    from tagproof.tagging.tagger import Tagger

__version__ = "0.1.0"
__all__ = ["Project", "Tagger", "TagproofError"]

_HOMES = {"Project": "tagproof.project.project", "Tagger": "tagproof.tagging.tagger"}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `tagproof --help` loads neither numba nor SQLAlchemy."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
