"""What models trained on a corpus think of its own tags."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from tagproof.progress import Progress, part
from tagproof.tagging.held_out import across_folds
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.layer import Layer, predict
from tagproof.tagging.layer_training import fit
from tagproof.tagging.settings import Recipe
from tagproof.tagging.text import NO_TAG, Array, Numbering, Prediction, Text, cuts, gather_runs

_LAYER_FOLDS = 3
_HMM_FOLDS = 2  # Within each of the layer's folds.
_LESSON = 100_000  # Tokens between chances to cancel.
_STRIDE = 3  # Every third token is hidden at once, so each keeps two given tags on either side.


@dataclass(frozen=True)
class Opinion:
    """For each token, the best rival of its tag, and rows of (the rival's probability, the tag's)."""

    rival: Array
    from_words: Array  # By a model that has not seen that part of the corpus.
    from_neighbours: Array  # By such a model, when it is told the tags around the token.
    as_new_word: Array  # The same, as if the word were new: it may be wrong wherever it stands.
    after_learning: Array  # By a model that has learned the sentence.


def second_opinion(text: Text, tags: Numbering, progress: Progress) -> Opinion:
    """A token that cannot be judged has probabilities of zero."""
    hmm = Hmm(Recipe("stacked").settings, tags)
    for first, last in cuts(text.starts, _LESSON):
        progress(0.0)
        hmm.learn(text.span(first, last))
    rival, chances = np.full(len(text), NO_TAG, np.int32), np.zeros((4, len(text), 2), np.float32)
    # Contiguous, so that an error repeated through one document cannot vouch for itself.
    folds = np.array_split(np.arange(len(text.starts) - 1), min(_LAYER_FOLDS, len(text.starts) - 1))
    disguised = replace(text, forms=np.concatenate([text.forms, _as_new_words(text.forms)]))
    for number, fold in enumerate(folds if len(folds) > 1 else ()):
        step = part(progress, number / len(folds), (number + 1) / len(folds))
        others, _ = text.pick(np.concatenate(folds[:number] + folds[number + 1 :]))
        layer = fit(hmm, others, part(step, 0, 0.6)).layer
        judged, tokens = disguised.pick(fold)
        if pieces := across_folds(hmm, judged, partial(_judge, hmm, layer), part(step, 0.6, 1), _HMM_FOLDS):
            rival[tokens] = np.concatenate([piece[0] for piece in pieces])
            chances[:, tokens] = np.concatenate([piece[1] for piece in pieces], axis=1)
    return Opinion(rival, *chances)


def _as_new_words(forms: Array) -> Array:
    """The same shapes and endings under keys that no lexicon has."""
    twins = forms.copy()
    twins["key"], twins["folded"] = ~forms["key"], ~forms["folded"]
    return twins


def _judge(whole: Hmm, layer: Layer | None, unseen: Hmm, piece: Text) -> tuple[Array, Array]:
    """The second half of the piece's forms are the twins of the first."""

    def as_new_words(masked: Text) -> Prediction:
        types = np.where(masked.tags == NO_TAG, masked.types + len(masked.forms) // 2, masked.types)
        return predict(unseen, layer, replace(masked, types=types))

    predictions = [
        predict(unseen, layer, piece.untagged()),
        _among_given_tags(unseen.predict, piece),
        _among_given_tags(as_new_words, piece),
        predict(whole, layer, piece.untagged()),
    ]
    rival = _best_rival(predictions[:2], piece.tags, len(whole.tags))
    return rival, np.stack([_chances(prediction, rival, piece.tags) for prediction in predictions])


def _chances(prediction: Prediction, rival: Array, given: Array) -> Array:
    return np.stack([prediction.probability_of(rival), prediction.probability_of(given)], axis=1)


def _among_given_tags(decode: Callable[[Text], Prediction], piece: Text) -> Prediction:
    """Each token's candidates while its neighbours keep their tags."""
    tokens = np.arange(len(piece))
    turns = tokens % _STRIDE
    hidden = (np.where(turns == turn, NO_TAG, piece.tags).astype(np.int32) for turn in range(_STRIDE))
    joined = Prediction.join([decode(replace(piece, tags=tags)) for tags in hidden])
    rows = turns * len(piece) + tokens
    candidates, offsets = gather_runs(joined.offsets, rows)
    return Prediction(joined.chosen[rows], offsets, joined.tags[candidates], joined.probabilities[candidates])


def _best_rival(predictions: list[Prediction], given: Array, tag_count: int) -> Array:
    """The tag other than the given one with the greatest summed probability; NO_TAG if there is none."""
    firsts = np.arange(len(given)) * tag_count
    keys = np.concatenate([np.repeat(firsts, np.diff(p.offsets)) + p.tags for p in predictions])
    keys, places = np.unique(keys, return_inverse=True)
    sums = np.bincount(places, np.concatenate([p.probabilities for p in predictions]))
    tokens, tags = np.divmod(keys, tag_count)
    tags[tags == given[tokens]] = NO_TAG
    sums[tags == NO_TAG] = -1
    return tags[np.lexsort((-sums, tokens))[np.searchsorted(keys, firsts)]]
