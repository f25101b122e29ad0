"""Text and predictions as the flat arrays that kernels read and write."""

import threading
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
NO_TAG = -1
_numbering = threading.Lock()
_NO_NAMES = np.zeros(0, object)
_MANY_NUMBERS = 10_000
_GROUPING_PIECE = 200_000


class Numbering(dict[str, int]):
    """Gives each string a number, for good, when it is first looked up."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self.names = list(names)
        self._array = _NO_NAMES
        super().__init__(zip(self.names, range(len(self.names)), strict=True))

    def __missing__(self, name: str) -> int:
        with _numbering:  # A lemmatiser coins lemmas on any thread.
            if name not in self:
                self.names.append(name)
                self[name] = len(self.names) - 1
        return self[name]

    def numbers(self, names: Iterable[str]) -> Array:
        return np.fromiter(map(self.__getitem__, names), np.int32)

    def names_of(self, numbers: Array) -> list[str]:
        if len(numbers) < _MANY_NUMBERS:
            return list(map(self.names.__getitem__, numbers.tolist()))
        if len(array := self._array) < len(self.names):
            array = self._array = np.append(array, np.array(self.names[len(array) :], object))
        return array.take(numbers).tolist()  # type: ignore[no-any-return]

    def optional_numbers(self, names: Iterable[str | None]) -> Array:
        listed = list(names)
        numbers = {name: NO_TAG if name is None else self[name] for name in dict.fromkeys(listed)}
        return np.fromiter(map(numbers.__getitem__, listed), np.int32, len(listed))


def offsets_of(lengths: Sequence[int] | Array) -> Array:
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=offsets[1:])
    return offsets


def gather_runs(offsets: Array, runs: Array) -> tuple[Array, Array]:
    """The members of the chosen runs, one run after another, and the offsets of the runs among them."""
    lengths = offsets[runs + 1] - offsets[runs]
    gathered = offsets_of(lengths)
    return np.repeat(offsets[runs] - gathered[:-1], lengths) + np.arange(gathered[-1]), gathered


def grouped(groups: Ints, count: int) -> tuple[Ints, Ints]:
    """The places of each group's members in turn, and where each group starts among them.

    A place whose group is -1 is left out. Working in pieces needs little more memory than the result.
    """
    firsts = range(0, len(groups), _GROUPING_PIECE)
    starts = np.zeros(count + 1, np.int64)
    for first in firsts:
        piece = groups[first : first + _GROUPING_PIECE]
        np.add.at(starts, piece[piece >= 0] + 1, 1)
    starts.cumsum(out=starts)
    places, filled = np.empty(starts[-1], np.int32), starts[:-1].copy()
    for first in firsts:
        piece = groups[first : first + _GROUPING_PIECE]
        own = np.flatnonzero(piece >= 0)
        pairs = np.sort(piece[own].astype(np.int64) << 32 | own + first)
        members = pairs >> 32
        runs = np.flatnonzero(np.diff(members, prepend=-1))
        sizes = np.diff(runs, append=len(pairs))
        targets = np.repeat(filled[members[runs]] - runs, sizes) + np.arange(len(pairs))
        places[targets] = pairs.astype(np.int32)
        filled[members[runs]] += sizes
    return places, starts


def counted(numbers: Ints, weights: Ints | None = None) -> Counter[int]:
    """How often each of the numbers occurs. No number is negative."""
    counts = np.bincount(numbers, weights).astype(np.int64, copy=False)
    used = np.flatnonzero(counts)
    return Counter(dict(zip(used.tolist(), counts[used].tolist(), strict=True)))


def cuts(starts: Array, size: int) -> list[tuple[int, int]]:
    """Ranges of sentences that hold about `size` tokens each."""
    inner = np.searchsorted(starts, np.arange(size, starts[-1], size)).tolist()
    return list(pairwise(sorted({0, *inner, len(starts) - 1})))


def evenly_spread(starts: Ints, sentences: Ints, most: int) -> Ints:
    """The sentences, or evenly spread runs of them where they have more than `most` tokens."""
    share = most / max(1, int(np.diff(starts)[sentences].sum()))
    return sentences[np.arange(len(sentences)) % 500 < 500 * share]


@dataclass(frozen=True, slots=True)
class Text:
    """Sentences, with the tags that are known."""

    forms: Array  # A record for each distinct word.
    types: Array  # For each token, its row of `forms`.
    starts: Array  # Each sentence's first token, and then the number of tokens.
    tags: Array  # For each token, a tag's number or NO_TAG.
    weights: Array  # For each token, how much its tag teaches; 0 where it has none.

    def __len__(self) -> int:
        return len(self.types)

    def span(self, first: int, last: int) -> "Text":
        low, high = self.starts[first], self.starts[last]
        starts = self.starts[first : last + 1] - low
        return Text(self.forms, self.types[low:high], starts, self.tags[low:high], self.weights[low:high])

    def pick(self, sentences: Array) -> tuple["Text", Array]:
        """The chosen sentences, and where their tokens were."""
        tokens, starts = gather_runs(self.starts, sentences)
        return Text(self.forms, self.types[tokens], starts, self.tags[tokens], self.weights[tokens]), tokens

    def untagged(self) -> "Text":
        return replace(self, tags=np.full(len(self), NO_TAG, np.int32), weights=np.zeros(len(self), np.int32))


@dataclass(frozen=True, slots=True)
class Prediction:
    """Token i has the candidates from offsets[i] to offsets[i + 1], the likeliest first."""

    chosen: Array
    offsets: Array
    tags: Array
    probabilities: Array

    @staticmethod
    def join(parts: Sequence["Prediction"]) -> "Prediction":
        if len(parts) == 1:
            return parts[0]
        return Prediction(
            np.concatenate([part.chosen for part in parts]),
            offsets_of(np.concatenate([np.diff(part.offsets) for part in parts])),
            np.concatenate([part.tags for part in parts]),
            np.concatenate([part.probabilities for part in parts]),
        )

    @staticmethod
    def empty() -> "Prediction":
        nothing = np.zeros(0, np.int32)
        return Prediction(nothing, offsets_of([]), nothing, np.zeros(0, np.float32))

    def pick(self, tokens: Array) -> "Prediction":
        places, offsets = gather_runs(self.offsets, tokens)
        return Prediction(self.chosen[tokens], offsets, self.tags[places], self.probabilities[places])

    def quotients(self) -> Array:
        """Best over second-best probability; infinite for a token with one candidate."""
        first = self.offsets[:-1]
        quotients = self.probabilities[first] / self.probabilities.take(first + 1, mode="clip")
        quotients[self.offsets[1:] == first + 1] = np.inf
        return quotients

    def probability_of(self, tags: Array) -> Array:
        """The probability of one given tag a token; 0 where it is not a candidate."""
        matches = self.tags == np.repeat(tags, np.diff(self.offsets))
        return np.add.reduceat(self.probabilities * matches, self.offsets[:-1])

    def candidates(self, token: int) -> list[tuple[int, float]]:
        low, high = self.offsets[token], self.offsets[token + 1]
        return list(zip(self.tags[low:high].tolist(), self.probabilities[low:high].tolist(), strict=True))

    def alternatives(self, names: Sequence[str], threshold: float) -> list[list[tuple[str, float]]]:
        """For each token, the tags at most `threshold` times less likely than its best."""
        best = np.repeat(self.probabilities[self.offsets[:-1]], np.diff(self.offsets))
        near = best / self.probabilities <= max(threshold, 1)
        tags = map(names.__getitem__, self.tags[near].tolist())
        pairs = list(zip(tags, self.probabilities[near].tolist(), strict=True))
        return [pairs[low:high] for low, high in pairwise(offsets_of(near)[self.offsets].tolist())]
