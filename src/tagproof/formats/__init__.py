"""Reading annotators' files as they are, and giving them back intact."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tagproof.formats.base.extras import without_predictions
    from tagproof.formats.base.fields import Context
    from tagproof.formats.base.options import ReadOptions
    from tagproof.formats.catalogue import FORMATS, Format, format_named, own_suffix
    from tagproof.formats.context import check_layers, read_context
    from tagproof.formats.document import Document
    from tagproof.formats.lexicons.dictionary import read_dictionary, read_lemmas
    from tagproof.formats.paths import find_files, safe_file_name
    from tagproof.formats.plain.tokeniser import clitic_style
    from tagproof.formats.reading import read_again, read_bytes, read_document
    from tagproof.formats.streaming import stream_documents
    from tagproof.formats.values import canonical_value, value_objection
    from tagproof.formats.writing import Written, check_revision, write_document

__all__ = [
    "FORMATS",
    "Context",
    "Document",
    "Format",
    "ReadOptions",
    "Written",
    "canonical_value",
    "check_layers",
    "check_revision",
    "clitic_style",
    "find_files",
    "format_named",
    "own_suffix",
    "read_again",
    "read_bytes",
    "read_context",
    "read_dictionary",
    "read_document",
    "read_lemmas",
    "safe_file_name",
    "stream_documents",
    "value_objection",
    "without_predictions",
    "write_document",
]

_HOMES = {
    "without_predictions": "base.extras",
    "Context": "base.fields",
    "ReadOptions": "base.options",
    "FORMATS": "catalogue",
    "Format": "catalogue",
    "format_named": "catalogue",
    "own_suffix": "catalogue",
    "check_layers": "context",
    "read_context": "context",
    "Document": "document",
    "read_dictionary": "lexicons.dictionary",
    "read_lemmas": "lexicons.dictionary",
    "find_files": "paths",
    "safe_file_name": "paths",
    "clitic_style": "plain.tokeniser",
    "read_bytes": "reading",
    "read_document": "reading",
    "stream_documents": "streaming",
    "canonical_value": "values",
    "value_objection": "values",
    "Written": "writing",
    "check_revision": "writing",
    "write_document": "writing",
    "read_again": "reading",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that a command loads only the readers and writers that it needs."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
