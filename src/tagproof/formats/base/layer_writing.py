"""The cells that further layers put into a file: their values, quotients and statuses."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tagproof.corpus.layer import FEATS, LEMMA, NO_FEATURES, LayerKind, in_feature_order
from tagproof.corpus.sentence import LayerValues, Sentence
from tagproof.formats.base.extras import NOUNS, QUOTIENT, STATUS, STATUS_NAMES, spelled_quotients
from tagproof.formats.base.fields import SYNONYMS, Fields, name_key
from tagproof.formats.base.layer_reading import EMPTY_CELLS, field_of, read_layer
from tagproof.formats.base.parsed import FileLayer, Memo, Unreadable, tidy
from tagproof.wording import phrase

Cells = Mapping[str, str]
"""A token's new text in some fields, by their names. An empty one clears the field."""


class Slot(NamedTuple):
    """One column of an export: a further layer's values, or with `extra` its quotients or statuses."""

    layer: str
    extra: str = ""

    @property
    def name(self) -> str:
        return "_".join([*self.layer.split(), self.extra]) if self.extra else self.layer

    def cells(self, sentence: Sentence) -> list[str]:
        """One a token, and empty for what is not known."""
        given = sentence.layers.get(self.layer) if sentence.layers else None
        if given and not self.extra:
            return [_spelled(value, self.layer == FEATS) for value in given.values]
        if given and self.extra == QUOTIENT and given.quotients is not None:
            return spelled_quotients(given.quotients)
        if given and self.extra == STATUS and given.statuses is not None:
            return [STATUS_NAMES[status] for status in given.statuses]
        return [""] * len(sentence.words)


def _spelled(value: str | None, features: bool) -> str:
    value = tidy(value or "")
    return in_feature_order(value) if features and value else value


def slots_of(sentences: Sequence[Sentence]) -> list[Slot]:
    """The values of all the layers, and then the extras that any sentence has."""
    values: dict[str, None] = {}
    extras = set()
    for sentence in sentences:
        for name, given in (sentence.layers or {}).items():
            values[name] = None
            if len(given.values) != len(sentence.words):
                raise ValueError(phrase("the layer {name} needs one value for each token", name=name))
            if given.quotients is not None:
                extras.add((name, QUOTIENT))
            if given.statuses is not None:
                extras.add((name, STATUS))
    wanted = [Slot(name, extra) for name in values for extra in (QUOTIENT, STATUS) if (name, extra) in extras]
    return [*map(Slot, values), *wanted]


def layer_columns(sentence: Sentence, slots: Sequence[Slot], extras: bool) -> list[list[str]]:
    """The cells of either the layers' values or their extras, with a list for each slot."""
    return [slot.cells(sentence) for slot in slots if bool(slot.extra) == extras]


def no_place(holder: str, slot: Slot) -> str:
    """The report of a loss."""
    what = (phrase("the {extra} of", extra=NOUNS[slot.extra]) + " ") if slot.extra else ""
    return phrase(
        "{holder} has no place for {what}the layer {layer}", holder=holder, what=what, layer=slot.layer
    )


@dataclass
class _Target:
    """Where a layer is written."""

    old: FileLayer
    field: str
    spelled: Memo[str]
    extras: dict[str, str]


class LayerChanges:
    """Finds the fields in which revised sentences differ from their file."""

    def __init__(
        self, fields: Fields, sentences: Sequence[Sentence], streamed: bool, lose: Callable[[str], None]
    ) -> None:
        self.fields = fields
        self.added: list[str] = []
        """The fields that the file gains, in order."""
        self._targets: dict[str, _Target] = {}
        slots = slots_of(sentences)
        # As in TreeTagger, lemmas come first.
        for slot in sorted(slots, key=lambda slot: slot.layer != LEMMA):
            if not slot.extra:
                filled = any(any(sentence.values(slot.layer)) for sentence in sentences)
                if not self._place_values(slot.layer, filled or streamed) and filled:
                    lose(no_place(phrase("This file"), slot))
        for name, target in self._targets.items():
            for extra in (QUOTIENT, STATUS):
                field, given = fields.extra_name(target.field, extra), Slot(name, extra) in slots
                if field and (given or fields.has(field)):
                    target.extras[extra] = field
                    self.added += [] if fields.has(field) else [field]
                elif given:
                    lose(no_place(phrase("This file"), Slot(name, extra)))

    def _place_values(self, name: str, needed: bool) -> bool:
        fields = self.fields
        old = fields.parsed.layers.get(name) or read_layer(fields, name, field_of(fields, name))
        field = old.field_name or (fields.new_name(name) if needed else None)
        if field is None or (field == fields.tag and not fields.parsed.options.tags_apart):
            return False
        self.added += [] if old.field_name else [field]
        features = old.layer.kind is LayerKind.FEATURES
        self._targets[name] = _Target(old, field, Memo(lambda value: _spelled(value, features)), {})
        return True

    @property
    def touches_every_token(self) -> bool:
        return bool(self.added) or any(target.extras for target in self._targets.values())

    def _given(self, sentence: Sentence) -> list[tuple[str, _Target, LayerValues]]:
        layers = sentence.layers or {}
        return [(name, target, layers[name]) for name, target in self._targets.items() if name in layers]

    def differs(self, sentence: Sentence, start: int, end: int) -> bool:
        """Whether its values are not those of these tokens of the file."""
        return any(given.values != target.old.values[start:end] for _, target, given in self._given(sentence))

    def cells(self, sentence: Sentence, origins: Sequence[int], rebuilt: Container[int]) -> list[Cells]:
        """For each token, the fields to write. That is all of them if its origin was split or merged."""
        rows: list[dict[str, str]] = [dict.fromkeys(self.added, "") for _ in origins]
        for name, target, given in self._given(sentence):
            old = target.old
            extras = {extra: Slot(name, extra).cells(sentence) for extra in target.extras}
            for at, (origin, row) in enumerate(zip(origins, rows, strict=True)):
                value, before = target.spelled[given.values[at] or ""], old.values[origin] or ""
                same = origin not in rebuilt and (value == before or (not value and before == "_"))
                if not same:
                    row[target.field] = value
                status = given.statuses[at] if given.statuses else None
                same = same and (not old.statuses or old.statuses[origin] == status)
                if STATUS in extras and not (
                    same and old.statuses and target.extras[STATUS] not in self.added
                ):
                    row[target.extras[STATUS]] = extras[STATUS][at]
                if QUOTIENT in extras and (given.quotients is not None or not same):
                    row[target.extras[QUOTIENT]] = extras[QUOTIENT][at]
        return list(rows)


def means(cell: str, value: str) -> bool:
    """Whether the cell says this value already, so that its bytes can stay."""
    try:
        old = tidy(cell)
    except Unreadable:
        return False
    return old == value or in_feature_order(old) == value or (old in EMPTY_CELLS and not value)


def attribute_value(name: str, cell: str) -> str:
    """In a format that can leave a field out, a token without features has none for them."""
    return "" if cell == NO_FEATURES and name_key(name) in SYNONYMS[FEATS] else cell
