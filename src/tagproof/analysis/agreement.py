"""How far two annotators of one text agree."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from enum import StrEnum
from itertools import accumulate, pairwise
from math import nan
from unicodedata import normalize

import numpy as np

from tagproof.analysis.alignment import Run, Version, align, gap, same_letters
from tagproof.analysis.coefficients import cohen_kappa
from tagproof.errors import TagproofError
from tagproof.tagging.text import Bools
from tagproof.wording import phrase

Position = tuple[int, int]
"""A sentence and a token in it, both from 0."""

_LEAST_SHARED = 0.2  # Of the shorter text.


class NotComparable(TagproofError):
    """Two texts have no tagged tokens in common."""


class Difference(StrEnum):
    TOKENISATION = "tokenisation"
    WORDS = "different words"
    ONLY_FIRST = "only in the first"
    ONLY_SECOND = "only in the second"
    SENTENCE_BREAK = "sentence break"


@dataclass(frozen=True, slots=True)
class Disagreement:
    first: Position
    second: Position
    word: str
    first_tag: str
    second_tag: str


@dataclass(frozen=True, slots=True)
class Misalignment:
    """A stretch where the texts differ. A side without words has the position where they would stand.

    Its tokens are not compared, except at a sentence break, where a word begins a sentence in one text only.
    """

    kind: Difference
    first: Position
    second: Position
    first_words: tuple[str, ...]
    second_words: tuple[str, ...]


@dataclass(frozen=True)
class Figures:
    """The agreement and kappa are NaN if no token was compared."""

    agreement: float
    kappa: float
    """Cohen's kappa; 1 where both use one and the same tag throughout."""
    compared: int
    untagged: int
    """Aligned tokens that lack a tag in either text."""
    undecided: int
    """Aligned tokens with a tag in both, which one of the two people did not decide."""
    unaligned_first: int
    unaligned_second: int
    shared: int = field(default=0, kw_only=True)
    """Of the undecided: those decided before one project was copied from the other."""
    copied: int = field(default=0, kw_only=True)
    """Of the undecided: those that a file brought to both sides, or from one to the other."""
    from_file: int = field(default=0, kw_only=True)
    """Of the compared: those whose value a project has from a file."""


@dataclass(frozen=True)
class Comparison(Figures):
    confusions: list[tuple[str, str, int]]
    """The first text's tag, the second's, and how often, the commonest first."""
    disagreements: list[Disagreement]
    misalignments: list[Misalignment]

    def figures(self) -> Figures:
        return Figures(**{each.name: getattr(self, each.name) for each in fields(Figures)})


class _Text:
    def __init__(self, sentences: Sequence[Sequence[str]]) -> None:
        self.words = [normalize("NFC", word) for sentence in sentences for word in sentence]
        self._starts = [0, *accumulate(map(len, sentences))]
        self.version = Version(self.words, frozenset(self._starts))

    def position(self, token: int) -> Position:
        sentence = bisect_right(self._starts, min(token, len(self.words) - 1)) - 1
        return sentence, token - self._starts[sentence]


class AlignedTexts:
    """Two versions of a text. `first` and `second` number the tokens that they share, in each."""

    def __init__(self, first: Sequence[Sequence[str]], second: Sequence[Sequence[str]]) -> None:
        self._one, self._other = one, other = _Text(first), _Text(second)
        runs = align(one.version, other.version)
        self.first = [at for run in runs for at in range(run.first, run.first + run.length)]
        self.second = [at for run in runs for at in range(run.second, run.second + run.length)]
        aligned, shorter = len(self.first), min(len(one.words), len(other.words))
        if aligned == 0 or aligned < _LEAST_SHARED * shorter:
            raise NotComparable(
                phrase(
                    "These are not the same text: only {aligned:,} of the shorter one's {n} "
                    "tokens match. Choose two annotations of one text.",
                    "",
                    shorter,
                    aligned=aligned,
                )
            )
        self._misalignments = sorted(
            [*_gaps(one, other, runs), *_breaks(one, other, runs)], key=lambda at: (at.first, at.second)
        )

    def compare(
        self, tags: Sequence[str], other_tags: Sequence[str], tagged: Bools, counted: Bools
    ) -> Comparison:
        """Each argument has an entry for each aligned token. Of the `tagged` tokens, only `counted` count."""
        one, other, places = self._one, self._other, np.flatnonzero(counted).tolist()
        pairs = Counter((tags[at], other_tags[at]) for at in places)
        disagreements = [
            Disagreement(
                one.position(self.first[at]),
                other.position(self.second[at]),
                one.words[self.first[at]],
                tags[at],
                other_tags[at],
            )
            for at in places
            if tags[at] != other_tags[at]
        ]
        aligned, compared = len(self.first), len(places)
        return Comparison(
            agreement=(compared - len(disagreements)) / compared if compared else nan,
            kappa=_kappa(pairs) if compared else nan,
            compared=compared,
            untagged=aligned - int(tagged.sum()),
            undecided=int(tagged.sum()) - compared,
            unaligned_first=len(one.words) - aligned,
            unaligned_second=len(other.words) - aligned,
            confusions=[(*pair, count) for pair, count in pairs.most_common() if pair[0] != pair[1]],
            disagreements=disagreements,
            misalignments=self._misalignments,
        )


def _kappa(pairs: Counter[tuple[str, str]]) -> float:
    kappa = cohen_kappa(pairs)
    return 1.0 if kappa is None else kappa


def _gaps(one: _Text, other: _Text, runs: list[Run]) -> Iterator[Misalignment]:
    for before, after in pairwise(runs):
        span, other_span = gap(before, after)
        words, other_words = tuple(one.words[span]), tuple(other.words[other_span])
        if words and other_words:
            kind = Difference.TOKENISATION if same_letters(words, other_words) else Difference.WORDS
        else:
            kind = Difference.ONLY_FIRST if words else Difference.ONLY_SECOND
        yield Misalignment(
            kind, one.position(span.start), other.position(other_span.start), words, other_words
        )


def _breaks(one: _Text, other: _Text, runs: list[Run]) -> Iterator[Misalignment]:
    for at, other_at in _same_places(one, other, runs):
        if (at in one.version.breaks) != (other_at in other.version.breaks):
            places = one.position(at), other.position(other_at)
            words = tuple(one.words[at : at + 1]), tuple(other.words[other_at : other_at + 1])
            yield Misalignment(Difference.SENTENCE_BREAK, *places, *words)


def _same_places(one: _Text, other: _Text, runs: list[Run]) -> set[tuple[int, int]]:
    """Pairs of tokens with the same text on both sides of their start: a missing passage breaks that."""
    places = {(run.first + step, run.second + step) for run in runs for step in range(1, run.length)}
    for before, after in pairwise(runs):
        span, other_span = gap(before, after)
        if same_letters(one.words[span], other.words[other_span]):
            places |= {(span.start, other_span.start), (span.stop, other_span.stop)}
    return places
