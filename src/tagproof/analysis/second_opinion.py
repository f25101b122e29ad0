"""What models trained on a corpus think of its own tags."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.analysis.clues import Clues
from tagproof.progress import Progress, part
from tagproof.tagging.held_out import across_folds
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.features import profile_words
from tagproof.tagging.kernels.linear import score_linear, train_linear
from tagproof.tagging.reranker_training import tag_families
from tagproof.tagging.settings import Recipe
from tagproof.tagging.softmax import softmax
from tagproof.tagging.text import NO_TAG, Array, Ints, Numbering, Prediction, Text, cuts
from tagproof.tagging.threads import in_parallel

_HMM_FOLDS, _JUDGE_FOLDS = 8, 4
_INTERLEAVED = 8  # Stretches of the corpus in each fold.
_PASSES, _RATE, _DAMPING, _DROPOUT = 2, 0.06, 0.04, 0.3
_LEAST_TRUST = 0.2
_FLOOR = 1e-4
_STEP = 20_000  # Tokens between chances to cancel.

Proposals = Sequence[tuple[Ints, Ints]]
"""Tokens, and for each a tag to consider beside those of the HMM."""


@dataclass(frozen=True)
class Candidates:
    """Token i has those from offsets[i] to offsets[i + 1]: its own tag, the HMM's, and any proposed."""

    offsets: Array
    tokens: Array
    tags: Array

    @staticmethod
    def of(prediction: Prediction, given: Array, proposals: Proposals) -> "Candidates":
        tagged = np.flatnonzero(given != NO_TAG)
        keys = np.union1d(_keys(prediction)[prediction.probabilities > _FLOOR], tagged << 32 | given[tagged])
        for tokens, tags in proposals:
            keys = np.union1d(keys, tokens.astype(np.int64) << 32 | tags)
        tokens = keys >> 32
        return Candidates(tokens.searchsorted(np.arange(len(given) + 1)), tokens, keys.astype(np.int32))

    def probabilities(self, prediction: Prediction) -> Array:
        _, own, theirs = np.intersect1d(self.tokens << 32 | self.tags, _keys(prediction), True, True)
        probabilities = np.zeros(len(self.tags), np.float32)
        probabilities[own] = prediction.probabilities[theirs]
        return probabilities

    def softmax(self, scores: Array) -> Array:
        return softmax(scores, self.offsets)


@dataclass(frozen=True)
class Opinion:
    """Each candidate's probability. All models but the last have not seen that part of the corpus."""

    candidates: Candidates
    hmm: Array
    from_words: Array
    from_neighbours: Array
    as_new_word: Array
    after_learning: Array

    def consensus(self) -> Array:
        views = (self.hmm, self.from_words, self.from_neighbours, self.as_new_word)
        return self.candidates.softmax(np.mean([np.log(view + _FLOOR) for view in views], axis=0))


def second_opinion(
    text: Text, tags: Numbering, family: Array, progress: Progress, proposals: Proposals = ()
) -> Opinion | None:
    """None for a corpus too small to hold any of it out. `family` is that of `DistinctText`."""
    hmm = Hmm(Recipe("stacked").settings, tags)
    pieces = [text.span(*cut) for cut in cuts(text.starts, _STEP)]
    for piece in pieces:
        progress(0.0)
        hmm.learn(piece)
    results = across_folds(hmm, text, _read_unseen, part(progress, 0, 0.15), _HMM_FOLDS)
    if not results:
        return None
    unseen = Prediction.join([prediction for prediction, _ in results])

    def read_again(piece: Text) -> Prediction:
        progress(0.15)
        return hmm.predict(piece.untagged())

    learned = Prediction.join([read_again(piece) for piece in pieces])
    candidates = Candidates.of(unseen, text.tags, proposals)
    tokens = np.flatnonzero((np.diff(candidates.offsets) > 1) & (text.tags != NO_TAG))
    best = unseen.offsets[:-1]
    guesses = unseen.tags[np.stack([best, np.minimum(best + 1, unseen.offsets[1:] - 1)], axis=1)]
    clues = Clues(text, tokens, np.concatenate([profiles for _, profiles in results]), guesses)
    # Tags that the HMM finds unlikely teach less, so that an error vouches less for its like.
    trust = np.minimum(1, _LEAST_TRUST + 4 * unseen.probability_of(text.tags)[tokens]).astype(np.float32)
    trust[text.weights[tokens] == 0] = 0
    ranks = tokens.searchsorted(family[tokens])
    judge = _Judge(candidates, tokens, ranks, text.tags[tokens], trust, tag_families(tags.names, len(tags)))
    # A contiguous fold hides a document's repeated error; an interleaved one knows the genre.
    return Opinion(
        candidates,
        candidates.probabilities(unseen),
        judge.held_out(clues.from_words(), _INTERLEAVED, part(progress, 0.2, 0.46)),
        judge.held_out(clues.from_neighbours(), 1, part(progress, 0.46, 0.72)),
        judge.held_out(clues.as_new_word(), 1, part(progress, 0.72, 1)),
        candidates.probabilities(learned),
    )


def _read_unseen(hmm: Hmm, piece: Text) -> tuple[Prediction, Array]:
    return hmm.predict(piece.untagged()), profile_words(*hmm.arrays, hmm.aliases, piece.forms, piece.types)


def _keys(prediction: Prediction) -> Array:
    tokens = np.repeat(np.arange(len(prediction.chosen)), np.diff(prediction.offsets))
    return tokens << 32 | prediction.tags  # type: ignore[no-any-return]


@dataclass(frozen=True)
class _Judge:
    """A softmax regression. Unlike the reranker it starts without the HMM's scores, to err elsewhere."""

    candidates: Candidates
    tokens: Array
    ranks: Array  # Each token's place among them, which its copies share so as to be in its fold.
    answers: Array
    trust: Array
    families: Array

    def held_out(self, features: Array, stretches: int, progress: Progress) -> Array:
        """Each candidate's probability, from weights fitted to the other folds."""
        count, offsets, tags = len(self.tokens), self.candidates.offsets, self.candidates.tags
        folds = self.ranks * (stretches * _JUDGE_FOLDS) // max(1, count) % _JUDGE_FOLDS
        priors, scores = np.zeros((2, len(tags)), np.float32)
        done = [0]

        def judge(fold: int) -> None:
            weights = np.zeros(1 << min(21, count.bit_length() + 7), np.float32)
            squares = np.full(len(weights), _DAMPING, np.float32)
            model = self.families, features, self.tokens, offsets, tags
            lessons = priors, self.answers, self.trust
            rows, random = np.flatnonzero(folds != fold), np.random.default_rng(fold)
            for _ in range(_PASSES):
                for order in np.array_split(random.permutation(rows), len(rows) // _STEP + 1):
                    seed = int(random.integers(1 << 62))
                    train_linear(weights, squares, *model, *lessons, order, _RATE, _DROPOUT, seed)
                    done[0] += len(order)
                    progress(done[0] / max(1, count * _PASSES * (_JUDGE_FOLDS - 1)))
            score_linear(weights, *model, np.flatnonzero(folds == fold), scores)

        in_parallel(judge, range(_JUDGE_FOLDS))
        return self.candidates.softmax((1 - _DROPOUT) * scores)
