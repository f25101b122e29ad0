"""Where each word occurs in a text."""

import numpy as np

from tagproof.tagging.text import Ints, grouped

_MOST_REMEMBERED = 64
_WORTH_INDEXING = 200_000  # Tokens.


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
