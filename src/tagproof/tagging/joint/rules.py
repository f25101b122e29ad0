"""Edit rules, which make a lemma from a word by changing its beginning, its ending and its letter case."""

import threading
from array import array
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from tagproof.tagging.kernels.joint.edits import CAPITALISE, END, KEEP, LOWER, REPLACE, Spelling
from tagproof.tagging.text import NO_TAG, Array, Ints, Numbering, offsets_of

NO_LEMMA = "_"
_SHORTEST_STEM = 2
_LONGEST_SEARCHED = 100  # Finding a stem takes time with the square of the length.
_REMEMBERED = 1 << 16


class Rule(NamedTuple):
    casing: int
    cut_prefix: str = ""
    new_prefix: str = ""
    cut_suffix: str = ""
    new_suffix: str = ""

    def apply(self, word: str) -> str:
        if self.casing == REPLACE:
            return self.new_suffix
        stem = (word if self.casing == KEEP else _lower(word))[
            len(self.cut_prefix) : len(word) - len(self.cut_suffix)
        ]
        lemma = self.new_prefix + stem + self.new_suffix
        return lemma[:1].title() + lemma[1:] if self.casing == CAPITALISE else lemma


@lru_cache(_REMEMBERED)
def rule_between(word: str, lemma: str) -> Rule:
    """The rule that keeps the longest stem. It gives a capital only where the word has none to keep."""
    source, target = _lower(word), _lower(lemma)
    start, place, size = _stem(source, target)
    if size >= min(_SHORTEST_STEM, len(word)) > 0:
        for casing, spelled in ((LOWER, target), (KEEP, lemma), (CAPITALISE, target)):
            rule = Rule(
                casing, source[:start], spelled[:place], source[start + size :], spelled[place + size :]
            )
            if rule.apply(word) == lemma:
                return rule
    return Rule(REPLACE, new_suffix=lemma)


def _stem(word: str, lemma: str) -> tuple[int, int, int]:
    """Where the longest common part begins in each, and its length."""
    size, shortest = 0, min(len(word), len(lemma))
    while size < shortest and word[size] == lemma[size]:
        size += 1
    if 2 * size >= shortest or max(len(word), len(lemma)) > _LONGEST_SEARCHED:
        return 0, 0, size
    return SequenceMatcher(None, word, lemma).find_longest_match()


def _lower(word: str) -> str:
    """In lower case, with as many letters as before."""
    lower = word.lower()
    return lower if len(lower) == len(word) else "".join(letter.lower()[0] for letter in word)


@lru_cache(_REMEMBERED)
def _encoded(word: str) -> bytes:
    lower = _lower(word)
    return array("i", [2 * ord(low) + (low != own) for low, own in zip(lower, word, strict=True)]).tobytes()


def _letters(words: Sequence[str]) -> Ints:
    return np.frombuffer(bytearray().join(map(_encoded, words)), np.int32)


def with_room(rows: Array, length: int) -> Array:
    """The array, or a longer copy whose new rows are 0."""
    if length <= len(rows):
        return rows
    longer = np.zeros((2 * length, *rows.shape[1:]), rows.dtype)
    longer[: len(rows)] = rows
    return longer


def _lemma_of(lemmas: Numbering, rules: list[Rule], word: str, rule: int) -> int:
    return lemmas[rules[rule].apply(word)]


class Rules:
    """Numbers rules for good, on any thread. The first four have the numbers of their casings."""

    def __init__(self, lemmas: Numbering) -> None:
        self._numbers: dict[Rule, int] = {}
        self.rules: list[Rule] = []
        self.lemma_of = lru_cache(_REMEMBERED)(partial(_lemma_of, lemmas, self.rules))
        self._rows, self._letters = np.zeros((0, END + 1), np.int32), np.zeros(0, np.int32)
        self._lock = threading.Lock()
        for rule in (Rule(LOWER), Rule(KEEP), Rule(CAPITALISE), Rule(REPLACE, new_suffix=NO_LEMMA)):
            self._add(rule)

    def __len__(self) -> int:
        return len(self.rules)

    def between(self, words: Sequence[str], types: Ints, lemmas: Sequence[str], values: Ints) -> Ints:
        """For each token, the number of the rule that gives its value, or NO_TAG where it has none."""
        numbers, known = np.full(len(values), NO_TAG, np.int32), np.flatnonzero(values != NO_TAG)
        if len(known):
            pairs, places = np.unique(
                (types[known].astype(np.int64) << 32) + values[known], return_inverse=True
            )
            rules = (rule_between(words[pair >> 32], lemmas[pair & 0xFFFFFFFF]) for pair in pairs.tolist())
            found = [self._numbers[rule] if rule in self._numbers else self._add(rule) for rule in rules]
            numbers[known] = np.array(found)[places]
        return numbers

    def spelling(self, words: Sequence[str], types: Ints) -> Spelling:
        """The tokens' letters, and all rules so far."""
        distinct, places = np.unique(types, return_inverse=True)
        spelled = [words[word] for word in distinct.tolist()]
        with self._lock:
            rules = self._rows[: len(self.rules)], self._letters
        return Spelling(_letters(spelled), offsets_of(list(map(len, spelled))), places, *rules)

    def _add(self, rule: Rule) -> int:
        with self._lock:
            if rule not in self._numbers:
                number = len(self.rules)
                bounds = offsets_of(list(map(len, rule[1:]))) + (self._rows[number - 1, END] if number else 0)
                self._rows = with_room(self._rows, number + 1)
                self._letters = with_room(self._letters, bounds[-1])
                self._rows[number] = rule.casing, *bounds
                self._letters[bounds[0] : bounds[-1]] = _letters(rule[1:])
                self.rules.append(rule)
                self._numbers[rule] = number
        return self._numbers[rule]


_NO_LETTERS, _NO_WORDS = np.zeros(0, np.int32), np.zeros(0, np.int64)
NO_SPELLING = Spelling(_NO_LETTERS, _NO_WORDS, _NO_WORDS, np.zeros((0, END + 1), np.int32), _NO_LETTERS)
