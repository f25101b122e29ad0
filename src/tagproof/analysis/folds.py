"""Divides text for cross-validation so that no model is tested on a copy of what it has learned."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.errors import ModelError
from tagproof.tagging.material import TaggedWords
from tagproof.tagging.repeats import Repeats, repeats_among
from tagproof.tagging.text import Array, offsets_of
from tagproof.wording import phrase

_COPIED = 0.6  # The share of its tokens that makes a sentence a copy of several others.
_LONGEST_FORMULA = 7  # Tokens. Sentences as short as greetings recur in any text.


@dataclass(frozen=True)
class Fold:
    """The numbers of the sentences to learn from and of those to test on, in rising order."""

    train: list[int]
    test: list[int]


def folds_of(sentences: Sequence[TaggedWords], count: int) -> list[Fold]:
    """Cuts tagged sentences into contiguous parts of about equal size, each to be tested once.

    A copy joins the part of the sentence that it repeats, and copied text is learned only once. A text with
    fewer different sentences than parts is cut without regard to copies.
    """
    if count < 2:
        raise ModelError(phrase("Cross-validation needs at least 2 folds, not {count}.", count=count))
    if len(sentences) < count:
        raise ModelError(
            phrase(
                "{count} folds need at least {count} tagged sentences, and there are {found}. {remedy}",
                count=count,
                found=len(sentences),
                remedy=phrase("Use fewer folds.") if len(sentences) > 1 else phrase("Tag more text."),
            )
        )
    repeats, starts = _repeats(sentences)
    sizes = np.array(tagged_counts(sentences))
    originals, family = np.unique(repeats.group, return_inverse=True)
    if len(originals) < count:
        parts = _even_parts(sizes, count)
        return [_fold(parts != number, parts == number) for number in range(count)]
    parts, folds = _even_parts(np.bincount(family, sizes), count)[family], []
    learnable = ~_copied_text(repeats, starts)
    for number in range(count):
        test = parts == number
        # A sentence that was split or joined in the copy belongs to more than one family.
        train = learnable & ~test & ~_mostly_among(repeats, starts, test)
        folds.append(_fold(train if train.any() else ~test, test))
    return folds


def repeated_sentences(train: Sequence[TaggedWords], test: Sequence[TaggedWords]) -> Array:
    """Returns a mask of the test sentences that repeat training ones, exactly or nearly."""
    repeats, starts = _repeats([*train, *test])
    learned = np.arange(len(repeats.group)) < len(train)
    return np.asarray(learned[repeats.group] | _mostly_among(repeats, starts, learned))[len(train) :]


def tagged_counts(sentences: Sequence[TaggedWords]) -> list[int]:
    """For each sentence, how many tokens have a value in some layer."""
    return [sum(any(token[1:]) for token in sentence) for sentence in sentences]


def _repeats(sentences: Sequence[TaggedWords]) -> tuple[Repeats, Array]:
    words = [[token[0] for token in sentence] for sentence in sentences]
    return repeats_among(words), offsets_of(list(map(len, words)))


def _copied_text(repeats: Repeats, starts: Array) -> Array:
    """Returns a mask of the repeats that are long, or among three in a row.

    Learning them again would make rare words look common, and mislead the guesses about unknown ones.
    """
    repeat = repeats.is_repeat()
    amid_repeats = np.convolve(repeat, [1, 1, 1])[1:-1] == 3
    in_a_run = np.convolve(amid_repeats, [1, 1, 1])[1:-1] > 0
    return np.asarray(in_a_run | (repeat & (np.diff(starts) > _LONGEST_FORMULA)))


def _mostly_among(repeats: Repeats, starts: Array, chosen: Array) -> Array:
    """Returns a mask of the sentences most of whose tokens have a copy in the chosen sentences."""
    lengths, present = np.diff(starts), np.zeros(len(repeats.original), bool)
    present[repeats.original[np.repeat(chosen, lengths)]] = True
    return np.asarray(np.diff(offsets_of(present[repeats.original])[starts]) >= _COPIED * lengths)


def _even_parts(sizes: Array, count: int) -> Array:
    """Returns each item's part, leaving no part empty."""
    before, bounds = offsets_of(sizes.astype(np.int64)), [0]
    for part in range(1, count):
        even = int(np.searchsorted(before, before[-1] * part / count))
        bounds.append(min(max(even, bounds[-1] + 1), len(sizes) - (count - part)))
    return np.repeat(np.arange(count), np.diff([*bounds, len(sizes)]))


def _fold(train: Array, test: Array) -> Fold:
    return Fold(np.flatnonzero(train).tolist(), np.flatnonzero(test).tolist())
