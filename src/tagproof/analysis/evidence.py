"""The signs that a tag is wrong, and how much each one weighs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.analysis.second_opinion import second_opinion
from tagproof.analysis.variation import Surroundings, Variation
from tagproof.progress import Progress, part
from tagproof.tagging.kernels.forms import describe
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Array, Numbering, Text, offsets_of

TaggedSentences = Sequence[Sequence[tuple[str, str | None]]]

# A logistic regression on errors planted in corpora of five languages; benchmarks/audit.py repeats it.
WEIGHTS = {
    "held-out odds": 0.17,
    "odds after learning": 0.32,
    "rival's probability": 0.35,
    # Averaged over all tokens with this word and tag, since errors that repeat vouch for each other.
    "held-out odds of its like": 0.05,
    "odds of its like as new words": 0.13,
    "odds in the same surroundings": 0.32,
    # The models already lean towards a word's usual tag, so their dissent says more where it goes against it.
    "odds for the word anywhere": -0.31,
    "rarity of the word": -0.8,
    "constant": -1.54,
}
_FLOOR = 1e-3  # Smaller probabilities say more about pruning than about the token.
_WEAKEST_RIVAL = 0.01
_BLOCK = 2_000  # Sentences between chances to cancel.


@dataclass(frozen=True)
class Tally:
    """How often the word has the rival tag and the given one elsewhere, in one kind of surroundings."""

    variation: Variation
    first_rival: Array
    rival: Array
    given: Array


@dataclass(frozen=True)
class Evidence:
    """Every array has a row for each tagged token that has a rival worth naming."""

    places: Array  # Unlike the rest, for every token of the judged text: (sentence, token) in the corpus.
    tag_names: list[str]
    tokens: Array
    rival: Array
    held_out: Array  # The probabilities of the rival and of the given tag.
    after_learning: Array
    tallies: dict[Surroundings, Tally]
    signs: Array  # A column for each of WEIGHTS.

    def scores(self) -> Array:
        """The chance that each tag is wrong, in a corpus with about one error in a hundred tokens."""
        return 1 / (1 + np.exp(-self.signs @ np.array(list(WEIGHTS.values()))))  # type: ignore[no-any-return]


def gather_evidence(sentences: TaggedSentences, progress: Progress) -> Evidence | None:
    """None for a corpus without tags."""
    rows = [row for row, sentence in enumerate(sentences) if any(tag for _, tag in sentence)]
    if not rows:
        return None
    words, tags = Numbering(), Numbering()
    text = _encode([sentences[row] for row in rows], words, tags, part(progress, 0, 0.03))
    opinion = second_opinion(text, tags, part(progress, 0.03, 0.95))
    held_out = (opinion.from_words + opinion.from_neighbours) / 2
    tokens = np.flatnonzero((text.tags != NO_TAG) & (held_out[:, 0] > _WEAKEST_RIVAL))
    rival = opinion.rival[tokens]
    tallies = {}
    for number, surroundings in enumerate(Surroundings):
        progress(0.95 + 0.05 * number / len(Surroundings))
        variation = Variation(text, words, surroundings)
        others = variation.runs(tokens, text.tags[tokens])[1] - 1
        tallies[surroundings] = Tally(variation, *variation.runs(tokens, rival), others)
    odds = {kind: np.log((tally.rival + 1) / (tally.given + 1)) for kind, tally in tallies.items()}
    anywhere = tallies[Surroundings.ANY]
    held_out_odds = (_odds(opinion.from_words) + _odds(opinion.from_neighbours)) / 2
    like = np.unique(text.types * np.int64(len(tags) + 1) + text.tags, return_inverse=True)[1]
    signs = {
        "held-out odds": held_out_odds[tokens],
        "held-out odds of its like": _means(held_out_odds, like)[tokens],
        "odds of its like as new words": _means(_odds(opinion.as_new_word), like)[tokens],
        "odds after learning": _odds(opinion.after_learning[tokens]),
        "rival's probability": np.log(held_out[tokens, 0] + _FLOOR),
        "odds for the word anywhere": odds.pop(Surroundings.ANY),
        "odds in the same surroundings": np.mean(list(odds.values()), axis=0),
        "rarity of the word": 1 / (1 + anywhere.rival + anywhere.given),
        "constant": np.ones(len(tokens)),
    }
    lengths = np.diff(text.starts)
    places = [np.repeat(rows, lengths), np.arange(len(text)) - np.repeat(text.starts[:-1], lengths)]
    return Evidence(
        np.stack(places, axis=1),
        tags.names,
        tokens,
        rival,
        held_out[tokens],
        opinion.after_learning[tokens],
        tallies,
        np.stack([signs[name] for name in WEIGHTS], axis=1),
    )


def _odds(chances: Array) -> Array:
    return np.log((chances[:, 0] + _FLOOR) / (chances[:, 1] + _FLOOR))


def _means(values: Array, groups: Array) -> Array:
    """For each value, the mean of its group."""
    return (np.bincount(groups, values) / np.bincount(groups))[groups]


def _encode(sentences: TaggedSentences, words: Numbering, tags: Numbering, progress: Progress) -> Text:
    types, numbers = [], []
    for first in range(0, len(sentences), _BLOCK):
        progress(first / len(sentences))
        block = sentences[first : first + _BLOCK]
        types.append(words.numbers(word for sentence in block for word, _ in sentence))
        numbers.append(tags.optional_numbers(tag or None for sentence in block for _, tag in sentence))
    given = np.concatenate(numbers)
    starts = offsets_of([len(sentence) for sentence in sentences])
    weights = np.where(given == NO_TAG, 0, UNIT).astype(np.int32)
    return Text(describe(words.names), np.concatenate(types), starts, given, weights)
