"""Three views of a token for the audit's judges, each as a row of feature hashes."""

from dataclasses import dataclass

import numpy as np

from tagproof.tagging.kernels.features import FEATURES, extract
from tagproof.tagging.text import NO_TAG, Array, Text

_OUTSIDE = -2
_STRIDE = 4  # Tokens this far apart are outside each other's window in `extract`.
_FARTHEST, _FAR_TAGS = 8, 4


@dataclass(frozen=True)
class Clues:
    """Nothing in a token's row depends on its own tag."""

    text: Text
    tokens: Array  # Those that get a row.
    profiles: Array  # For every token, from a lexicon that has not seen its part of the corpus.
    guesses: Array  # For every token, the two likeliest tags by such a model.

    def from_words(self) -> Array:
        """The stacked tagger's view, which wrong tags nearby cannot mislead."""
        return self._extract(self.guesses, self.tokens)

    def from_neighbours(self) -> Array:
        """The same, with the neighbours' given tags in place of guesses."""
        rows = np.empty((len(self.tokens), FEATURES), np.uint32)
        for turn in range(_STRIDE):
            guesses = self.guesses.copy()
            guesses[:, 0] = self._tags()
            guesses[turn::_STRIDE] = self.guesses[turn::_STRIDE]
            hidden = self.tokens % _STRIDE == turn
            rows[hidden] = self._extract(guesses, self.tokens[hidden])
        return rows

    def as_new_word(self) -> Array:
        """Of the word only its shape and ending, since it may have the same wrong tag wherever it stands."""
        text, tokens, given = self.text, self.tokens, self._tags()
        shapes, endings = text.forms["shape"][text.types], text.forms["ending"][:, :4][text.types]
        tag = {step: _beside(text, given, step)[tokens] for step in range(-_FARTHEST, _FARTHEST + 1) if step}
        word = {step: _beside(text, self.profiles["word"], step)[tokens] for step in (-3, -2, -1, 1, 2, 3)}
        shape, ending = _hashed(shapes[tokens], tag[-1] == _OUTSIDE), endings[tokens, 2]
        templates: list[tuple[Array, ...]] = [
            (shape,),
            (ending,),
            (endings[tokens, 1],),
            (endings[tokens, 3],),
            (tag[-1], tag[1]),
            (word[-1], word[1]),
            (shape, _beside(text, shapes, -1)[tokens], _beside(text, shapes, 1)[tokens]),
        ]
        bags = []
        for side in (-1, 1):
            near, second, third = tag[side], tag[2 * side], tag[3 * side]
            far = _distinct([tag[side * distance] for distance in range(1, _FARTHEST + 1)])[1:]
            templates += [
                (near,),
                (second,),
                (third,),
                (near, second),
                (near, second, third),
                (tag[-side], near, second),
                (word[side],),
                (word[2 * side],),
                (word[3 * side],),
                (word[side], word[2 * side]),
                (word[side], tag[-side]),
                (word[side], second),
                (shape, near),
                (ending, near),
                (_beside(text, endings[:, 2], side)[tokens],),
                (near, far[0]),
            ]
            # Without their distance, so that an auxiliary counts however many words come between.
            bags += [(-2 - side, one) for one in far] + [(-5 - side, near, one) for one in far[1:]]
        columns = [(number, *values) for number, values in enumerate(templates)] + bags
        rows = np.empty((len(tokens), len(columns)), np.uint32)
        for number, values in enumerate(columns):
            rows[:, number] = _hashed(*values) >> np.uint64(32)
        return rows

    def _tags(self) -> Array:
        return np.where(self.text.tags == NO_TAG, self.guesses[:, 0], self.text.tags)

    def _extract(self, guesses: Array, tokens: Array) -> Array:
        text, offsets = self.text, 2 * np.arange(len(self.text) + 1)
        return extract(text.forms, text.types, text.starts, self.profiles, offsets, guesses.ravel(), tokens)


def _beside(text: Text, values: Array, step: int) -> Array:
    """For each token, the value `step` tokens on, or a negative one beyond its sentence."""
    sentences = np.repeat(np.arange(len(text.starts) - 1), np.diff(text.starts))
    others = np.arange(len(text)) + step
    inside = (others >= text.starts[sentences]) & (others < text.starts[sentences + 1])
    return np.where(inside, values.take(others, mode="clip"), _OUTSIDE)


def _hashed(*columns: Array | int) -> Array:
    result = np.full(1, 0x9E3779B97F4A7C15, np.uint64)
    for column in columns:
        result = (result ^ np.asarray(column).astype(np.uint64)) * np.uint64(0xBF58476D1CE4E5B9)
        result ^= result >> np.uint64(29)
    return result


def _distinct(columns: list[Array]) -> Array:
    """In each row of the columns, the first few different values, in order."""
    found = np.full((_FAR_TAGS + 1, len(columns[0])), _OUTSIDE - 1)
    counts = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        new = np.flatnonzero((found != column).all(axis=0) & (counts < len(found)))
        found[counts[new], new] = column[new]
        counts[new] += 1
    return found
