"""The signs that a tag is wrong, and how much each one weighs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.analysis.clues import beside, hashed
from tagproof.analysis.second_opinion import Candidates, second_opinion
from tagproof.analysis.variation import Surroundings, Variation
from tagproof.progress import Progress, part
from tagproof.tagging.kernels.forms import describe
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Array, Numbering, Text, offsets_of

TaggedSentences = Sequence[Sequence[tuple[str, str | None]]]

# A logistic regression on errors planted in corpora of five languages; benchmarks/audit.py repeats it.
WEIGHTS = {
    "held-out odds": 0.76,
    "rival's probability": 0.18,
    # The HMM is too sure of itself, so its dissent is discounted where the other models do not share it.
    "odds by the HMM": -0.32,
    "odds after learning": 0.2,
    # Errors that repeat vouch for each other one by one, but stand out together.
    "odds of its like as new words": 0.17,
    "odds of its like in the passage": 0.3,
    "odds of the tag in this construction": 0.17,
    "odds in the same surroundings": 0.11,
    # The models already lean towards a word's usual tag, so their dissent says more where it goes against it.
    "odds for the word anywhere": -0.45,
    "the word never has the rival": -1.19,
    "the word never has the tag again": 1.5,
    "frequency of the word": 0.14,
    "constant": -2.65,
}
_FLOOR = 1e-3  # Smaller probabilities say more about pruning than about the token.
_WEAKEST_RIVAL = 0.005
_PASSAGE = 2_500  # Tokens.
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
    """None for a corpus with too few tags to compare."""
    rows = [row for row, sentence in enumerate(sentences) if any(tag for _, tag in sentence)]
    if not rows:
        return None
    words, tags = Numbering(), Numbering()
    text = _encode([sentences[row] for row in rows], words, tags, part(progress, 0, 0.03))
    opinion = second_opinion(text, tags, part(progress, 0.03, 0.9))
    if opinion is None:
        return None
    candidates, consensus = opinion.candidates, opinion.consensus()
    tokens, pairs = _rivalries(candidates, consensus, text.tags)
    rival = candidates.tags[pairs[:, 0]]
    tallies = {}
    for number, surroundings in enumerate(Surroundings):
        progress(0.9 + 0.05 * number / len(Surroundings))
        variation = Variation(text, words, surroundings)
        others = variation.runs(tokens, text.tags[tokens])[1] - 1
        tallies[surroundings] = Tally(variation, *variation.runs(tokens, rival), others)
    odds = {kind: np.log((tally.rival + 1) / (tally.given + 1)) for kind, tally in tallies.items()}
    anywhere = tallies[Surroundings.ANY]

    def odds_of_its_like(probabilities: Array, *likeness: Array, prior: float) -> Array:
        """Summed over the other tokens with the same tag that are alike in these ways."""
        progress(0.95)
        groups = hashed(hashed(text.tags, *likeness)[candidates.tokens], candidates.tags)
        groups = np.unique(groups, return_inverse=True)[1]
        sums = np.bincount(groups, probabilities)[groups[pairs]] - probabilities[pairs]
        return _odds(sums, prior)

    beside_tags = [odds_of_its_like(consensus, beside(text, text.tags, side), prior=2) for side in (-1, 1)]
    signs = {
        "held-out odds": _odds(consensus[pairs]),
        "odds by the HMM": _odds(opinion.hmm[pairs]),
        "odds after learning": _odds(opinion.after_learning[pairs]),
        "rival's probability": np.log(consensus[pairs[:, 0]] + _FLOOR),
        "odds of its like as new words": odds_of_its_like(opinion.as_new_word, text.types, prior=0.5),
        "odds of its like in the passage": odds_of_its_like(
            consensus, text.types, np.arange(len(text)) // _PASSAGE, prior=0.5
        ),
        "odds of the tag in this construction": np.mean(beside_tags, axis=0)
        - odds_of_its_like(consensus, prior=0.1),
        "odds for the word anywhere": odds.pop(Surroundings.ANY),
        "odds in the same surroundings": np.mean(list(odds.values()), axis=0),
        "the word never has the rival": anywhere.rival == 0,
        "the word never has the tag again": anywhere.given == 0,
        "frequency of the word": np.log(1 + anywhere.rival + anywhere.given),
        "constant": np.ones(len(tokens)),
    }
    lengths = np.diff(text.starts)
    places = [np.repeat(rows, lengths), np.arange(len(text)) - np.repeat(text.starts[:-1], lengths)]
    return Evidence(
        np.stack(places, axis=1),
        tags.names,
        tokens,
        rival,
        consensus[pairs],
        opinion.after_learning[pairs],
        tallies,
        np.stack([signs[name] for name in WEIGHTS], axis=1),
    )


def _rivalries(candidates: Candidates, probabilities: Array, given: Array) -> tuple[Array, Array]:
    """The tokens with a rival worth naming, and for each the candidates (strongest rival, given tag)."""
    is_given = candidates.tags == given[candidates.tokens]
    own = np.flatnonzero(is_given)
    strengths = np.where(is_given, 0, probabilities)
    rivals = np.lexsort((-strengths, candidates.tokens))[candidates.offsets[candidates.tokens[own]]]
    pairs = np.stack([rivals, own], axis=1)[strengths[rivals] > _WEAKEST_RIVAL]
    return candidates.tokens[pairs[:, 1]], pairs


def _odds(chances: Array, floor: float = _FLOOR) -> Array:
    return np.log((chances[:, 0] + floor) / (chances[:, 1] + floor))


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
