"""What a document's file has besides the layers that were read."""

from collections.abc import Iterable

from tagproof.corpus.layer import STANDARD_LAYERS
from tagproof.errors import FormatError
from tagproof.formats.base.fields import Context, is_layer_extra
from tagproof.formats.base.layer_reading import tidy_cells
from tagproof.formats.document import Document
from tagproof.wording import phrase


def read_context(document: Document) -> Context:
    """The file's other columns, its sentences' identifiers and notes, and its multiword tokens."""
    fields = document.fields()
    parsed = fields.parsed
    columns = {}
    read = {each.field_name for each in parsed.layers.values()}
    read |= set() if parsed.options.tags_apart else {fields.tag}
    for name in fields.names():
        if name not in read and not is_layer_extra(name):
            values = [None if cell in ("", "_") else cell for cell in tidy_cells(fields, name)]
            if any(values):
                columns[fields.layer_name(name) if name.isdecimal() else name] = values
    return fields.context(columns)


def check_layers(documents: Iterable[Document]) -> None:
    """Raises `FormatError` for a layer that was asked for, is not a standard one, and is in no file."""
    documents = list(documents)
    for name in dict.fromkeys(layer.name for document in documents for layer in document.layers):
        if name not in STANDARD_LAYERS and not any(document.has_layer(name) for document in documents):
            offered = dict.fromkeys(layer.name for each in documents for layer in each.offered_layers)
            several = len(documents) > 1
            remedy = phrase("Choose among {names} (--layers).", names=", ".join(offered or STANDARD_LAYERS))
            raise FormatError(
                documents[0].name + ((" " + phrase("and the rest")) if several else ""),
                phrase("have no layer “{name}”. {remedy}", name=name, remedy=remedy)
                if several
                else phrase("has no layer “{name}”. {remedy}", name=name, remedy=remedy),
            )
