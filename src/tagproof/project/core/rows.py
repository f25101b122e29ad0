"""Turns tokens into the rows of the sentences table, and back."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import msgspec
import numpy as np

from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT, TOKEN_STEP
from tagproof.project.core.cells import DISPUTED_MARK, Cells
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.storage.records import SentenceRow
from tagproof.tagging.text import NO_TAG, Ints, gather_runs, offsets_of

_encode = msgspec.json.Encoder().encode  # Several times as fast as the standard one, on many short lists.
_ZERO = ord("0")
_ACCEPTED = str(Status.ACCEPTED.value)


class _LayerRow(NamedTuple):
    """One layer of one sentence. `SentenceRow.layers` holds each further layer as this list, by name."""

    tags: list[str | None]
    statuses: str
    supports: list[float] | None
    drafts: list[str | None] | None


def from_rows(vocabulary: Vocabulary, rows: Sequence[Any]) -> Tokens:
    """Raises `ValueError` for rows that no project could have."""
    columns = zip(*rows, strict=True) if rows else [()] * len(SentenceRow._fields)
    first_keys, _, words, tags, statuses, keys, supports, drafts, further = columns
    starts = offsets_of(list(map(len, statuses)))
    key = np.repeat(np.array(first_keys, np.int64) - starts[:-1] * TOKEN_STEP, np.diff(starts))
    key += np.arange(len(key)) * TOKEN_STEP
    _fill(key, starts, keys, _flatten)
    word, cells = vocabulary.words.numbers(_flatten(words)), Cells.blank(len(vocabulary.layers), len(key))
    if len(word) != len(key) or not all(statuses):
        raise ValueError("a sentence's columns do not match")
    _read_layer(cells, vocabulary.on(0), starts, [tags, statuses, supports, drafts], _flatten)
    if len(vocabulary.layers) > 1 and any(further):
        layers = json.loads(f"[{','.join(text or '{}' for text in further)}]")
        for number, label in enumerate(vocabulary.labels[1:], 1):
            own = [each.get(label, (None,) * len(_LayerRow._fields)) for each in layers]
            _read_layer(cells, vocabulary.on(number), starts, list(zip(*own, strict=True)), _chained)
    cells = Cells.unpredicted(cells.tag, cells.status, cells.support, cells.draft)
    impossible = (cells.status < 0) | (cells.status > Status.CHECKED) | (cells.contradicted > DISPUTED_MARK)
    if (impossible | ((cells.tag == NO_TAG) != (cells.status == Status.PREDICTED))).any():
        raise ValueError("a sentence's tags do not match its statuses")
    return Tokens.untagged_by_model(vocabulary, starts, key, word, cells)


def keys_of(row: SentenceRow) -> list[int]:
    if row.token_keys:
        return list(json.loads(row.token_keys))
    return list(range(row.first_key, row.first_key + len(row.statuses) * TOKEN_STEP, TOKEN_STEP))


def _read_layer(cells: Cells, vocabulary: Vocabulary, starts: Ints, parts: Sequence[Any], flat: Any) -> None:
    tags, statuses, supports, drafts = parts
    layer = vocabulary.layer

    def numbers(entries: Sequence[Any]) -> Ints:
        return vocabulary.tags.optional_numbers(flat(entries))

    _fill(cells.tag[layer], starts, tags, numbers)
    _fill(cells.status[layer], starts, statuses, _digits)
    _fill(cells.support[layer], starts, supports, flat)
    _fill(cells.draft[layer], starts, drafts, numbers)


def _fill(column: Any, starts: Ints, entries: Sequence[Any], values_of: Any) -> None:
    """Gives the tokens of the sentences that have an entry the values in it."""
    present = list(filter(None, entries))
    if not present:
        return
    places: Any = slice(None)
    if len(present) < len(entries):
        places, _ = gather_runs(starts, np.flatnonzero([bool(entry) for entry in entries]))
    values = values_of(present)
    if len(values) != len(column[places]):
        raise ValueError("a sentence's columns do not match")
    column[places] = values


def _digits(texts: Sequence[str]) -> Ints:
    return np.frombuffer("".join(texts).encode(), np.int8) - np.int8(_ZERO)


def _flatten(lists: Sequence[str]) -> list[Any]:
    """One call of the JSON reader for all the sentences is many times as fast as one for each."""
    values: list[Any] = json.loads(f"[{','.join(text[1:-1] for text in lists)}]")
    return values


def _chained(lists: Sequence[list[Any]]) -> list[Any]:
    return [value for each in lists for value in each]


def to_rows(tokens: Tokens) -> list[SentenceRow]:
    spans = list(map(slice, tokens.starts[:-1].tolist(), tokens.starts[1:].tolist()))
    digits = tokens.cells.stored_status() + np.int8(_ZERO)
    first, *rest = (
        _layer_columns(tokens.on(at), own.tobytes().decode(), spans) for at, own in enumerate(digits)
    )
    further: list[Any] = [None] * len(spans)
    for label, columns in zip(tokens.vocabulary.labels[1:], rest, strict=True):
        for at, own in enumerate(map(_LayerRow, *columns)):
            if own.drafts or any(own.tags):
                further[at] = {**(further[at] or {}), label: own}
    leaps = 1 + np.flatnonzero(np.diff(tokens.key) != TOKEN_STEP)
    keys: list[Any] = [None] * len(spans)
    for at in (
        np.unique(tokens.sentences_of(np.setdiff1d(leaps, tokens.starts))).tolist() if len(leaps) else ()
    ):
        keys[at] = tokens.key[spans[at]].tolist()
    words, first_keys = tokens.vocabulary.word_names(tokens.word), tokens.key[tokens.starts[:-1]]
    tags, statuses, supports, drafts = first
    return list(
        map(
            SentenceRow,
            first_keys.tolist(),
            (first_keys >> DOCUMENT_SHIFT).tolist(),
            _as_json(map(words.__getitem__, spans)),
            _as_json(tags),
            statuses,
            *map(_as_json, (keys, supports, drafts, further)),
        )
    )


def _as_json(values: Iterable[Any]) -> list[Any]:
    return [value and _encode(value).decode() for value in values]


def _layer_columns(tokens: Tokens, digits: str, spans: list[slice]) -> list[list[Any]]:
    """Each field of `_LayerRow`, with an entry a sentence."""
    tags, statuses = tokens.vocabulary.tag_names(tokens.tag), list(map(digits.__getitem__, spans))
    supports: list[Any] = [None] * len(spans)
    drafts = supports[:]
    if _ACCEPTED in digits:
        rounded = tokens.support.astype(float).round(6).tolist()
        supports = [rounded[span] if _ACCEPTED in digits[span] else None for span in spans]
    if (tokens.draft != NO_TAG).any():
        names = tokens.vocabulary.tag_names(tokens.draft)
        drafts = [own if any(own) else None for own in map(names.__getitem__, spans)]
    return [list(map(tags.__getitem__, spans)), statuses, supports, drafts]
