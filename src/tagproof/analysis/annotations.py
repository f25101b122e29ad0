"""Compares two people's documents, on the tokens that it is fair to compare."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache
from unicodedata import normalize

import numpy as np

from tagproof.analysis.agreement import AlignedTexts, Comparison, NotComparable
from tagproof.analysis.decisions import Provenance, independence
from tagproof.analysis.pairing import pair_documents
from tagproof.corpus import Layer, LayerValues, Sentence, Status
from tagproof.corpus.layer import LayerKind, in_feature_order
from tagproof.formats import Document, without_predictions
from tagproof.tagging.text import Bools
from tagproof.wording import phrase

_NONE_DECIDED = phrase(
    "No token has been decided by both people, so there is no agreement to measure. "
    "Predictions, imported tags and a checked file that both imported are nobody's "
    "decision, and what one side copied from the other is one person's. Check some of the "
    "same sentences in both, or compare files without statuses, which are compared whole."
)
_NONE_TAGGED = phrase("No token has a tag in both texts. Choose tagged texts, or another tag column.")


class Basis(StrEnum):
    """Which tokens the figures are about."""

    DECIDED = "decided"  # Both sides have statuses.
    WHOLE = "whole"  # Neither has.
    MIXED = "mixed"

    @property
    def explanation(self) -> str:
        return _EXPLANATIONS[self]


_EXPLANATIONS = {
    Basis.DECIDED: "Only the tokens that both people decided are compared.",
    Basis.WHOLE: "The files have no statuses, so they are compared whole, whoever gave the tags.",
    Basis.MIXED: (
        "A file without statuses is compared whole, with all the other text's tags but its predictions."
    ),
}


@dataclass(frozen=True)
class Annotation:
    """One document of a file or a project."""

    name: str
    sentences: list[Sentence]
    """Without predicted tags, and with statuses unless the file has none."""
    sources: frozenset[str] = frozenset()
    """The digests of the files that it was read from."""
    decisions: Sequence[Sequence[str]] | None = None
    """In a project, by layer and token, the uid of the log entry that decided the value; else ""."""
    layers: list[Layer] = field(default_factory=list)
    """Those of the sentences, the first layer first. Empty for a file of which only the tags were read."""
    entries: frozenset[str] = frozenset()
    """In a project, the uids of all its decisions, with those that were overruled since."""

    @property
    def has_statuses(self) -> bool:
        return any(
            one.statuses or any(layer.statuses for layer in (one.layers or {}).values())
            for one in self.sentences[:1]
        )

    def values(self, layer: int) -> list[str | None]:
        name = self.layers[layer].name if layer else ""
        return [value for one in self.sentences for value in (one.values(name) if layer else one.tags)]

    def checked(self, layer: int) -> list[bool]:
        """For each token, whether its value is checked or accepted."""
        flags: list[bool] = []
        for one in self.sentences:
            own = (one.layers or {}).get(self.layers[layer].name) if layer else None
            statuses = (own and own.statuses) or one.statuses or [Status.IMPORTED] * len(one.words)
            flags += [status >= Status.ACCEPTED for status in statuses]
        return flags


def choose_layers(annotation: Annotation, layers: Sequence[Layer]) -> Annotation:
    """The annotation with just these layers, in this order. Those that it lacks have no values."""
    if list(layers) == annotation.layers:
        return annotation
    own_first = annotation.layers[0].name if annotation.layers else layers[0].name
    sentences = []
    for each in annotation.sentences:
        own = {own_first: LayerValues(each.tags, statuses=each.statuses), **(each.layers or {})}
        first, *rest = (own.get(layer.name) or LayerValues([None] * len(each.words)) for layer in layers)
        further = {layer.name: values for layer, values in zip(layers[1:], rest, strict=True)}
        sentences.append(Sentence(each.words, first.values, statuses=first.statuses, layers=further or None))
    decisions = annotation.decisions
    if decisions is not None:
        named = dict(zip([own_first, *(each.name for each in annotation.layers[1:])], decisions, strict=True))
        decisions = [named.get(layer.name) or [""] * len(decisions[0]) for layer in layers]
    return replace(annotation, sentences=sentences, decisions=decisions, layers=list(layers))


def with_first_layer(annotation: Annotation, layers: Sequence[Layer]) -> Annotation:
    """Takes the annotation's tags for the first of these layers, unless their names say otherwise."""
    own, names = [each.name for each in annotation.layers], [each.name for each in layers]
    if own and (names[0] in own or own[0] in names):
        return annotation
    return replace(annotation, layers=[layers[0], *annotation.layers[1:]])


def file_annotation(document: Document) -> Annotation:
    digest = hashlib.sha256(document.source).hexdigest()
    sentences = without_predictions(document.sentences)
    return Annotation(document.name, sentences, frozenset([digest]), layers=document.layers)


@dataclass(frozen=True)
class Side:
    """The documents of one side that were compared, in the order in which their sentences are counted."""

    compared: list[Annotation]
    unpaired: list[str]


@dataclass(frozen=True)
class Compared:
    by_layer: list[Comparison]
    all_layers: Comparison
    """Of whole analyses, on the tokens that were compared in each layer in which any was."""
    basis: Basis
    same_tagset: bool
    first: Side
    second: Side

    @property
    def comparison(self) -> Comparison:
        return self.by_layer[0]


def compare_annotations(
    first: Sequence[Annotation], second: Sequence[Annotation], layers: Sequence[Layer] = ()
) -> Compared:
    """Pairs the documents and compares them as one text. Raises `NotComparable` if that gives no figure.

    All the documents must have `layers`, in that order. Without any, their first layers are compared.
    """
    pairs = pair_documents(first, second)
    one, other = _side(first, [at for at, _ in pairs]), _side(second, [at for _, at in pairs])
    statuses = {each.has_statuses for each in (*one.compared, *other.compared)}
    basis = Basis.MIXED if len(statuses) > 1 else Basis.DECIDED if True in statuses else Basis.WHOLE
    texts = AlignedTexts(
        *([sentence.words for each in side.compared for sentence in each.sentences] for side in (one, other))
    )
    kinds = [layer.kind for layer in layers] or [LayerKind.TAG]
    values, other_values = _values(one, kinds, texts.first), _values(other, kinds, texts.second)
    sides = (
        _provenance(one, other, len(kinds), texts.first),
        _provenance(other, one, len(kinds), texts.second),
    )
    table, other_table = np.array(values, object), np.array(other_values, object)
    counted = tagged = (table != "") & (other_table != "")
    shared = copied = np.zeros_like(tagged)
    if basis is Basis.DECIDED:
        counted, shared, copied = independence(sides, tagged, table == other_table)
    if not counted.any():
        raise NotComparable(_NONE_DECIDED if basis is Basis.DECIDED else _NONE_TAGGED)
    from_file = sides[0].from_file | sides[1].from_file

    def compare(rows: list[int]) -> Comparison:
        own, others = (
            list(map(" ".join, zip(*(side[row] for row in rows), strict=True)))
            for side in (values, other_values)
        )
        known, compared = tagged[rows].all(axis=0), counted[rows].all(axis=0)
        was_shared = known & shared[rows].any(axis=0)
        return replace(
            texts.compare(own, others, known, compared),
            shared=int(was_shared.sum()),
            copied=int((known & copied[rows].any(axis=0) & ~was_shared).sum()),
            from_file=int((compared & from_file[rows].any(axis=0)).sum()),
        )

    by_layer = [compare([row]) for row in range(len(kinds))]
    rows = [row for row, each in enumerate(by_layer) if each.compared]
    together = compare(rows) if len(rows) > 1 else by_layer[rows[0]]
    alike = not by_layer[0].compared or same_tagset(one.compared, other.compared)
    return Compared(by_layer, together, basis, alike, one, other)


def same_tagset(first: Iterable[Annotation], second: Iterable[Annotation]) -> bool:
    tags, other_tags = (
        {tag for each in side for sentence in each.sentences for tag in sentence.tags if tag}
        for side in (first, second)
    )
    return 2 * len(tags & other_tags) >= max(1, min(len(tags), len(other_tags)))


def _side(documents: Sequence[Annotation], paired: list[int]) -> Side:
    """Without any pair, the alignment of everything has the last word."""
    chosen = dict.fromkeys(paired or range(len(documents)))
    unpaired = [each.name for at, each in enumerate(documents) if at not in chosen]
    return Side([documents[at] for at in chosen], unpaired)


def _values(side: Side, kinds: Sequence[LayerKind], places: list[int]) -> list[list[str]]:
    """By layer and aligned token, or "". The order of features and the encoding of accents do not count."""

    @cache
    def plain(value: str | None, kind: LayerKind) -> str:
        if not value or kind is LayerKind.TAG:
            return value or ""
        return in_feature_order(value) if kind is LayerKind.FEATURES else normalize("NFC", value)

    rows = ([value for each in side.compared for value in each.values(at)] for at in range(len(kinds)))
    return [[plain(row[at], kind) for at in places] for row, kind in zip(rows, kinds, strict=True)]


def _provenance(side: Side, other: Side, layers: int, places: list[int]) -> Provenance:
    sources = frozenset(source for each in other.compared for source in each.sources)
    entries = frozenset[str]().union(*{each.entries for each in other.compared})
    parts: list[Bools] = []
    for each in side.compared:
        checked = np.array([each.checked(layer) for layer in range(layers)], bool)
        here = shared = from_file = np.zeros_like(checked)
        if each.decisions is not None:
            uids = each.decisions[:layers]
            here = np.array([list(map(bool, row)) for row in uids], bool)
            shared = np.array([list(map(entries.__contains__, row)) for row in uids], bool)
            from_file = ~here
        parts.append(np.array([checked | here, from_file, from_file & bool(each.sources & sources), shared]))
    decided, from_file, same_file, shared = np.concatenate(parts, axis=2)[:, :, places]
    return Provenance(decided, from_file, same_file, shared, any(each.entries for each in side.compared))
