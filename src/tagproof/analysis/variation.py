"""Variation n-grams: the same word in the same surroundings, tagged in more than one way."""

from enum import Enum

import numpy as np

from tagproof.tagging.text import NO_TAG, Array, Numbering, Text


class Surroundings(Enum):
    """What two occurrences of a word must share, the most telling first."""

    BOTH_WORDS = "both words"
    WORD_BEFORE = "word before"
    WORD_AFTER = "word after"
    BOTH_TAGS = "both tags"
    ANY = "any"


class Variation:
    """A text's tokens, grouped by word and surroundings, and within a group by tag."""

    def __init__(self, text: Text, words: Numbering, surroundings: Surroundings) -> None:
        groups = text.types.astype(np.int64)
        for neighbour in _neighbours(text, words, surroundings):
            groups = np.unique(groups * (int(neighbour.max()) + 1) + neighbour, return_inverse=True)[1]
        self._groups = groups * (int(text.tags.max()) - NO_TAG + 1) - NO_TAG
        keys = self._groups + text.tags
        self._tokens = np.argsort(keys, kind="stable")
        self._keys = keys[self._tokens]

    def runs(self, tokens: Array, tags: Array) -> tuple[Array, Array]:
        """For each token, where the members of its group with the tag begin, and how many they are."""
        keys = self._groups[tokens] + tags
        first = np.searchsorted(self._keys, keys)
        return first, np.searchsorted(self._keys, keys, "right") - first

    def members(self, first: int, count: int) -> list[int]:
        return self._tokens[first : first + count].tolist()  # type: ignore[no-any-return]


def _neighbours(text: Text, words: Numbering, surroundings: Surroundings) -> list[Array]:
    """Numbers from 1 for the tokens beside each token; 0 beyond the sentence."""
    if surroundings is Surroundings.ANY:
        return []
    if surroundings is Surroundings.BOTH_TAGS:
        values = text.tags - NO_TAG + 1
    else:
        values = Numbering().numbers(map(str.casefold, words.names))[text.types] + 1
    before, after = np.roll(values, 1), np.roll(values, -1)
    before[text.starts[:-1]] = after[text.starts[1:] - 1] = 0
    return {Surroundings.WORD_BEFORE: [before], Surroundings.WORD_AFTER: [after]}.get(
        surroundings, [before, after]
    )
