"""Describes each word of a long text, and finds its candidates, only once."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.forms import CAPITAL, FORM, describe
from tagproof.tagging.text import NO_TAG, Array, Numbering, Text, offsets_of
from tagproof.tagging.threads import THREADS, in_parallel

_MOST_WORDS = 100_000
_MOST_CANDIDATES = 500_000
_SMALLEST_SHARE = 2_000  # Of the words to look up, for a thread.


class WordCache:
    """Good until the model learns. Its arrays only grow, so other threads may decode from them meanwhile."""

    def __init__(self, hmm: Hmm) -> None:
        self._hmm = hmm
        self._clear()

    def _clear(self) -> None:
        self._words = Numbering()
        self._forms, self._spans = np.empty(0, FORM), np.empty((0, 2), np.int64)
        # The pool begins with the sentence boundary.
        self._pool, _ = self._hmm.candidates(_untagged(self._forms, np.empty(0, np.int32), offsets_of([])))
        self._pooled = 1

    def look_up(self, sentences: Sequence[Sequence[str]]) -> tuple[Text, Array, Array]:
        """The arguments of `Hmm.decode`."""
        if len(self._words) > _MOST_WORDS or self._pooled > _MOST_CANDIDATES:
            self._clear()
        known = len(self._words)
        starts = offsets_of(list(map(len, sentences)))
        types = self._words.numbers(chain.from_iterable(sentences))
        self._forms = _extended(self._forms, known, describe(self._words.names[known:]))
        self._spans = _extended(
            self._spans, 2 * known, np.zeros((2 * (len(self._words) - known), 2), np.int64)
        )

        # A capitalised word has other candidates at the start of a sentence, so each word has two slots.
        slots = 2 * types.astype(np.int64)
        firsts = starts[:-1][np.diff(starts) > 0]
        slots[firsts] += self._forms["traits"][types[firsts]] & CAPITAL > 0
        wanted = np.zeros(2 * len(self._words), bool)
        wanted[slots] = True
        self._fill(np.flatnonzero(wanted & (self._spans[: len(wanted), 1] == 0)))
        return _untagged(self._forms, types, starts), self._pool, self._spans.take(slots, axis=0)

    def _fill(self, slots: Array) -> None:
        if not len(slots):
            return
        threads = THREADS if len(slots) >= THREADS * _SMALLEST_SHARE else 1
        shares = np.array_split(slots, threads)
        for share, (pool, spans) in zip(shares, in_parallel(self._find, shares), strict=True):
            low, high = spans[0, 0], spans[-1, 1]
            self._pool = _extended(self._pool, self._pooled, pool[low:high])
            self._spans[share] = spans + (self._pooled - low)
            self._pooled += high - low

    def _find(self, slots: Array) -> tuple[Array, Array]:
        """Sets the words in a row, and begins a sentence at each that is wanted as a first word."""
        types = np.concatenate([[0], slots // 2]).astype(np.int32)
        starts = np.concatenate([[0], 1 + np.flatnonzero(slots % 2), [len(types)]])
        text = _untagged(self._forms, types, starts)
        text.tags[0] = 0  # A pinned token opens the row, and shares its candidate with no other.
        pool, spans = self._hmm.candidates(text)
        return pool, spans[1:]


def _untagged(forms: Array, types: Array, starts: Array) -> Text:
    return Text(forms, types, starts, np.full(len(types), NO_TAG, np.int32), np.zeros(len(types), np.int32))


def _extended(array: Array, used: int, more: Array) -> Array:
    """Copies as bytes, since numpy copies records field by field."""
    end = used + len(more)
    if end > len(array):
        larger = np.empty((2 * end, *array.shape[1:]), array.dtype)
        larger[:used].view(np.uint8)[:] = array[:used].view(np.uint8)
        array = larger
    array[used:end].view(np.uint8)[:] = more.view(np.uint8)
    return array
