"""Where each word occurs in a text."""

import numpy as np

from tagproof.tagging.text import Ints

_MOST_REMEMBERED = 64
_WORTH_INDEXING = 200_000  # Tokens.
_PIECE = 200_000


class WordPlaces:
    """Without its index, each new word takes a pass over the whole text. `words` is always the same."""

    def __init__(self) -> None:
        self._latest: dict[int, Ints] = {}
        self._index: tuple[Ints, Ints] | None = None  # The tokens of each word in turn, and its first.

    def of(self, word: int, words: Ints) -> Ints:
        if self._index:
            places, starts = self._index
            return places[starts[word] : starts[word + 1]] if word + 1 < len(starts) else places[:0]
        found = self._latest.get(word)
        if found is None:
            if len(self._latest) >= _MOST_REMEMBERED:
                self._latest.clear()
            found = self._latest[word] = np.flatnonzero(words == word)
        return found

    def index(self, words: Ints) -> None:
        if self._index is None and len(words) >= _WORTH_INDEXING:
            self._index, self._latest = grouped(words, int(words.max()) + 1), {}


def grouped(groups: Ints, count: int) -> tuple[Ints, Ints]:
    """The places of each group's members in turn, and where each group starts among them.

    A place whose group is -1 is left out. Working in pieces needs little more memory than the result.
    """
    firsts = range(0, len(groups), _PIECE)
    starts = np.zeros(count + 1, np.int64)
    for first in firsts:
        piece = groups[first : first + _PIECE]
        np.add.at(starts, piece[piece >= 0] + 1, 1)
    starts.cumsum(out=starts)
    places, filled = np.empty(starts[-1], np.int32), starts[:-1].copy()
    for first in firsts:
        piece = groups[first : first + _PIECE]
        own = np.flatnonzero(piece >= 0)
        pairs = np.sort(piece[own].astype(np.int64) << 32 | own + first)
        members = pairs >> 32
        runs = np.flatnonzero(np.diff(members, prepend=-1))
        sizes = np.diff(runs, append=len(pairs))
        places[np.repeat(filled[members[runs]] - runs, sizes) + np.arange(len(pairs))] = pairs.astype(
            np.int32
        )
        filled[members[runs]] += sizes
    return places, starts
