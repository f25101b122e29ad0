"""Finds lemmas, and other values that are words, which do not fit the rest of a corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import takewhile
from math import log1p, sqrt
from typing import NamedTuple

from tagproof.analysis.reasons import marked, times, weak_doubt
from tagproof.wording import phrase

_RULES_TRIED = 4  # For each ending of a word.
_LONGEST_RESPELLED = 40
# How much each kind of evidence multiplies a lemma's weight.
_SAME_ANALYSIS, _SAME_TAG, _SAME_WORD, _IN_DICTIONARY = 100, 30, 2, 300
_UNSEEN_RULE, _UNSEEN_LEMMA, _RESPELLING = 0.1, 0.1, 5
_BENEFIT_OF_DOUBT = 100  # A rival must weigh this many times more for a score of a half.


class Reading(NamedTuple):
    """A word in small letters, with its values."""

    word: str
    tag: str
    features: str
    value: str


class Doubt(NamedTuple):
    proposed: str
    score: float
    reasons: tuple[str, ...]


class _Rule(NamedTuple):
    """The change of ending that makes a lemma from a word."""

    ending: str
    replacement: str
    capital: bool


def _rule(word: str, lemma: str) -> _Rule:
    small = lemma.lower()
    stem = len(list(takewhile(bool, map(str.__eq__, word, small))))
    return _Rule(word[stem:], small[stem:], lemma[:1].isupper())


def _respellings(lemma: str) -> set[str]:
    """Two lemmas share one of these if they differ by a letter, a swap of letters or capitals."""
    small = lemma.lower()
    return {
        small,
        *(small[:at] + small[at + 1 :] for at in range(len(small) * (len(small) < _LONGEST_RESPELLED))),
    }


class LemmaJudge:
    """Weighs each lemma, without its own token, against those that the word could have instead."""

    def __init__(self, readings: Mapping[Reading, int], dictionary: Iterable[tuple[str, str, str]]) -> None:
        """`dictionary` has words, tags and lemmas."""
        self._readings = readings
        self._of_word: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._tagged: Counter[tuple[str, str, str]] = Counter()
        self._lemmas: Counter[tuple[str, str]] = Counter()
        self._fine_rules: Counter[tuple[str, str, _Rule]] = Counter()
        for (word, tag, features, lemma), count in readings.items():
            self._of_word[word][lemma] += count
            self._tagged[word, tag, lemma] += count
            self._lemmas[tag, lemma] += count
            self._fine_rules[tag, features, _rule(word, lemma)] += 1
        self._rules = Counter((tag, _rule(word, lemma)) for word, tag, lemma in self._tagged)
        self._by_ending: defaultdict[tuple[str, str], list[_Rule]] = defaultdict(list)
        for (tag, rule), _ in self._rules.most_common():
            self._by_ending[tag, rule.ending].append(rule)
        self._spelled: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for (tag, lemma), count in self._lemmas.items():
            for respelling in _respellings(lemma) if count > 1 else ():
                self._spelled[tag, respelling].append(lemma)
        self._listed: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        for word, tag, lemma in dictionary:
            self._listed[word.lower(), tag].add(lemma)

    def doubt(self, given: Reading) -> Doubt | None:
        word, tag, _, lemma = given
        alike = self._spelled_like(given)
        rivals = {*self._of_word[word], *self._listed.get((word, tag), ()), *alike, *self._by_rule(given)}
        weights = {
            rival: self._weight(given._replace(value=rival), own=0) * (_RESPELLING if rival in alike else 1)
            for rival in sorted(rivals - {lemma})
        }
        proposed, own = max(weights, key=weights.__getitem__, default=lemma), self._weight(given, own=1)
        if weights.get(proposed, 0) <= own:
            return None
        score = weights[proposed] / (weights[proposed] + _BENEFIT_OF_DOUBT * own)
        return Doubt(proposed, score, tuple(self._reasons(given, proposed, proposed in alike)))

    def _spelled_like(self, given: Reading) -> set[str]:
        if self._lemmas[given.tag, given.value] > 1:
            return set()
        return {
            lemma for each in _respellings(given.value) for lemma in self._spelled.get((given.tag, each), ())
        }

    def _by_rule(self, given: Reading) -> Iterator[str]:
        word = given.word
        for stem in range(1, len(word) + 1) if self._tagged[word, given.tag, given.value] == 1 else ():
            for rule in self._by_ending.get((given.tag, word[stem:]), ())[:_RULES_TRIED]:
                lemma = word[:stem] + rule.replacement
                yield lemma.capitalize() if rule.capital else lemma

    def _weight(self, reading: Reading, own: int) -> float:
        """`own` is 1 if the token being judged has this reading, and so must not count for it."""
        word, tag, features, lemma = reading
        rule, analysed, tagged = (
            _rule(word, lemma),
            self._readings.get(reading, 0),
            self._tagged[word, tag, lemma],
        )
        rules = self._rules[tag, rule] - (own and tagged == 1)
        fine_rules = self._fine_rules[tag, features, rule] - (own and analysed == 1)
        same_word = (
            _SAME_ANALYSIS * (analysed - own)
            + _SAME_TAG * (tagged - own)
            + _SAME_WORD * (self._of_word[word][lemma] - own)
        )
        return (
            (_UNSEEN_RULE + log1p(rules) * (1 + sqrt(fine_rules)))
            * (_UNSEEN_LEMMA + log1p(self._lemmas[tag, lemma] - own))
            * (1 + same_word)
            * (_IN_DICTIONARY if lemma in self._listed.get((word, tag), ()) else 1)
        )

    def _reasons(self, given: Reading, proposed: str, respelled: bool) -> list[str]:
        word, tag, _, lemma = given
        ours, theirs = marked(lemma), marked(proposed)
        token = phrase("“{word}” as {tag}", "stored", word=word, tag=tag) if tag else f"“{word}”"
        rival = phrase("the near-identical {theirs}", "stored", theirs=theirs) if respelled else theirs
        rivals, own = self._tagged[word, tag, proposed], self._tagged[word, tag, lemma] - 1
        listed, common = self._listed.get((word, tag), ()), self._lemmas[tag, proposed]
        rules = self._rules[tag, _rule(word, proposed)]
        lone_rule, lone_lemma = self._rules[tag, _rule(word, lemma)] == 1, self._lemmas[tag, lemma] == 1
        reasons = []
        if rivals > own:
            reasons.append(
                phrase(
                    "Elsewhere, {word_phrase} has {theirs} {times_phrase} and {ours} {own_phrase}.",
                    "stored",
                    word_phrase=token,
                    theirs=theirs,
                    times_phrase=times(rivals),
                    ours=ours,
                    own_phrase=times(own),
                )
            )
        if proposed in listed and lemma not in listed:
            reasons.append(
                phrase(
                    "A dictionary gives {theirs} for {word_phrase}.",
                    "stored",
                    theirs=theirs,
                    word_phrase=token,
                )
            )
        if lone_lemma and common:
            reasons.append(
                phrase(
                    "{ours} occurs nowhere else as {tag}, but {rival_phrase} occurs {times_phrase}.",
                    "stored",
                    ours=ours,
                    tag=tag,
                    rival_phrase=rival,
                    times_phrase=times(common),
                )
                if tag
                else phrase(
                    "{ours} occurs nowhere else, but {rival_phrase} occurs {times_phrase}.",
                    "stored",
                    ours=ours,
                    rival_phrase=rival,
                    times_phrase=times(common),
                )
            )
        if lone_rule and rules > 1:
            reasons.append(
                phrase(
                    "No other word changes its ending as “{word}” does for {ours}, but {n} do "
                    "as for {theirs}.",
                    "stored",
                    rules,
                    word=word,
                    ours=ours,
                    theirs=theirs,
                )
            )
        return reasons or [weak_doubt(theirs)]
