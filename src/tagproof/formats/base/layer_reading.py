"""From a file's fields to the values and statuses of layers."""

import json
from itertools import pairwise

from tagproof.corpus.layer import NO_FEATURES, Layer, LayerKind, in_feature_order, layer_kind
from tagproof.corpus.sentence import Status
from tagproof.formats.base.extras import filled_statuses, status_named
from tagproof.formats.base.fields import Fields
from tagproof.formats.base.parsed import FileLayer, Memo, Parsed, Unreadable, tidy
from tagproof.wording import phrase

EMPTY_CELLS = ("", "_", "<unknown>")  # The last is TreeTagger's lemma for a word that it does not know.


def read_layer(fields: Fields, name: str, field: str | None) -> FileLayer:
    """The layer `name` from this field. Without a field, all its values are unknown."""
    parsed = fields.parsed
    cells = tidy_cells(fields, field) if field else [""] * len(parsed.words)
    values = [None if cell in EMPTY_CELLS else cell for cell in cells]
    kind, in_use = layer_kind(name, zip(parsed.words, values, strict=True)), any(values)
    if settled := _settled(parsed).get(name):
        kind, in_use = LayerKind(settled[1]), bool(settled[2])
    stated = list(map(Memo(status_named).__getitem__, fields.status_cells(field))) if field else []
    if kind is LayerKind.FEATURES:
        ordered = Memo(in_feature_order)
        featureless = fields.annotated() if in_use else [False] * len(values)
        values = [
            ordered[value] if value else NO_FEATURES if annotated else None
            for value, annotated in zip(values, featureless, strict=True)
        ]
    elif kind is LayerKind.WORD and "_" in cells:
        for token in _underscore_values(fields, cells, values):
            values[token] = "_"
    if not any(cells[token] for token in fields.unannotated()):
        implied = {LayerKind.TAG: parsed.options.implied_tag, LayerKind.FEATURES: NO_FEATURES}
        for token in fields.unannotated():
            values[token] = implied.get(kind, parsed.words[token])
    layer = FileLayer(Layer(name, kind), field, values, in_use=in_use)
    if stated.count(None) < len(stated):
        _add_statuses(layer, stated)
    return layer


def tidy_cells(fields: Fields, field: str) -> list[str]:
    try:
        return list(map(Memo(tidy).__getitem__, fields.cells(field)))
    except Unreadable as error:
        raise fields.source.error(
            phrase("in the column {field}, {error}", field=field, error=error)
        ) from None


def _underscore_values(fields: Fields, cells: list[str], values: list[str | None]) -> list[int]:
    """The tokens whose lemma is _ on purpose: the annotator has not merely stopped short of them."""
    parsed, annotated = fields.parsed, fields.annotated()
    found = [token for token in fields.word_parts() if cells[token] == "_"]
    for start, end in pairwise(parsed.starts):
        if "_" in cells[start:end]:
            lemmatised = 2 * values[start:end].count(None) <= end - start
            found += [
                token
                for token in range(start, end)
                if cells[token] == "_" and (parsed.words[token] == "_" or (lemmatised and annotated[token]))
            ]
    return found


def _add_statuses(layer: FileLayer, stated: list[Status | None]) -> None:
    """An empty field that a person vouches for is _."""
    for token, status in enumerate(stated):
        if status and layer.values[token] is None and layer.layer.kind is not LayerKind.TAG:
            layer.values[token] = "_"
    layer.statuses = filled_statuses(layer.values, stated)


def field_of(fields: Fields, name: str) -> str | None:
    """The field of a further layer. The tag column is not read twice."""
    if settled := _settled(fields.parsed).get(name):
        return settled[0] or None
    found = fields.find(name)
    return None if found == fields.tag and not fields.parsed.options.tags_apart else found


def settled_layers(parsed: Parsed) -> str | None:
    """The value of `ReadOptions.settled_layers` for the next piece of a stream."""
    settled = {
        name: [each.field_name or "", each.layer.kind, "in use" if each.in_use else ""]
        for name, each in parsed.layers.items()
    }
    first = {"": [parsed.first_layer or ""]}
    return parsed.options.settled_layers or (json.dumps(first | settled) if parsed.first_layer else None)


def settled_first_layer(parsed: Parsed) -> str | None:
    return next(iter(_settled(parsed).get("", ())), None)


def _settled(parsed: Parsed) -> dict[str, list[str]]:
    settled: dict[str, list[str]] = json.loads(parsed.options.settled_layers or "{}")
    return settled
