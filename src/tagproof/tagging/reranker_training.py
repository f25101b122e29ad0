"""Fits the reranker to the mistakes that the HMM makes on text it has not seen."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from tagproof.progress import Progress, part, silent
from tagproof.tagging.examples import Examples
from tagproof.tagging.held_out import across_folds, with_copies_together
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.linear import MOST_FAMILIES, NO_FAMILY, UNFITTED, train_linear
from tagproof.tagging.reranker import Reranker
from tagproof.tagging.settings import UNIT
from tagproof.tagging.softmax import fit_softmax
from tagproof.tagging.text import NO_TAG, Array, Numbering, Prediction, Text, gather_runs
from tagproof.tagging.threads import in_parallel

_FEWEST_EXAMPLES = 300
_PASSES, _RATE, _DAMPING, _DROPOUT = 5, 0.06, 0.04, 0.25
_ENOUGH_STEPS, _FEWEST_PASSES = 800_000, 2  # On a large text, further passes gained nothing.
_STEP = 20_000  # Examples between chances to cancel.
_RERANKER_FOLDS = 3
_MOST_CROSS_FITTED = 60_000  # With more examples, one fold is evidence enough.
_PLAIN_BLEND = (1.2, 0.6)
_BLEND_DEVIATION = 20**-0.5
_MOST_BLEND_EXAMPLES = 30_000
LARGEST_PLAIN_TAGSET = 25
_SHORTEST_POSITIONAL_TAG = 4

Families = Callable[[Sequence[str], int], Array]  # As `tag_families`.


@dataclass(frozen=True)
class Fit:
    reranker: Reranker | None  # None for a preset without one, or a text too small to fit one.
    held_out: Prediction | None  # For the text, from models that had not seen the token.
    judged: Array | None = None  # The tokens for which `held_out` is the whole model's word, if not all.


@dataclass(frozen=True)
class Method:
    """What a reranker sees, and how it is trained."""

    families_of: Families
    examples_of: Callable[[Any, Text, Array], Examples] = Examples.of  # Given a copy of the HMM.
    passes: int = _PASSES
    rate: float = _RATE
    dropout: float = _DROPOUT


def fit(hmm: Hmm, text: Text, progress: Progress = silent, method: Method | None = None) -> Fit:
    """`hmm` has learned `text`. Only fully trusted tags calibrate the reranker.

    A sentence and its copies are always held out together, so that they cannot vouch for each other.
    """
    arranged, places, groups = with_copies_together(text)
    result, back = (
        _fit_arranged(hmm, arranged, groups, progress, method or Method(tag_families)),
        np.argsort(places),
    )
    judged = None if result.judged is None else result.judged[back]
    return Fit(result.reranker, result.held_out and result.held_out.pick(back), judged)


def _fit_arranged(hmm: Hmm, text: Text, groups: Array, progress: Progress, method: Method) -> Fit:
    def read(model: Hmm, piece: Text) -> Prediction:
        return model.predict(piece.untagged())

    def examine(model: Hmm, piece: Text) -> Examples:
        return method.examples_of(model, piece.untagged(), piece.tags != NO_TAG)

    if not hmm.settings.stacked:
        parts = across_folds(hmm, text, read, progress, groups=groups)
        return Fit(None, Prediction.join(parts) if parts else None)
    pieces = across_folds(hmm, text, examine, part(progress, 0, 0.4), groups=groups)
    if not pieces:
        return Fit(None, None)
    examples = Examples.join(pieces)
    del pieces
    prediction = examples.prediction
    learnable = ((prediction.probability_of(text.tags) > 0) & (text.weights > 0))[examples.tokens]
    if learnable.sum() < _FEWEST_EXAMPLES:
        return Fit(None, prediction)

    learned = hmm.tags.numbers(hmm.tag_counts())
    shared = method.families_of([hmm.tags.names[tag] for tag in learned], learned.max() + 1)
    families = np.full((learned.max() + 1, shared.shape[1]), UNFITTED, np.int32)
    families[learned] = shared
    answers, priors = text.tags[examples.tokens], examples.priors()
    trust = (text.weights[examples.tokens] / UNIT).astype(np.float32)
    group_starts = np.repeat(text.starts[groups.searchsorted(groups)], np.diff(text.starts))
    blocks = group_starts * (8 * _RERANKER_FOLDS) // len(text) % _RERANKER_FOLDS
    folds = blocks[examples.tokens]
    rounds = _RERANKER_FOLDS if len(answers) <= _MOST_CROSS_FITTED else 1
    scores = np.zeros(len(prediction.tags), np.float32)
    passes = min(method.passes, max(_FEWEST_PASSES, round(_ENOUGH_STEPS / len(answers))))
    done = [0.0]

    def train(left_out: int) -> Array:
        """Fits all but one fold and scores that fold. The final reranker leaves none out."""
        rows = np.flatnonzero(learnable & (folds != left_out))
        weights = np.zeros(1 << min(22, len(answers).bit_length() + 7), np.float32)
        squares = np.full(len(weights), _DAMPING, np.float32)
        random = np.random.default_rng(0)
        for _ in range(passes):
            for order in np.array_split(random.permutation(rows), len(rows) // _STEP + 1):
                train_linear(
                    weights, squares, families, examples.features, examples.tokens, prediction.offsets,
                    prediction.tags, priors, answers, trust, order, method.rate, method.dropout,
                    int(random.integers(1 << 62)),
                )  # fmt: skip
                done[0] += len(order) / (max(1, len(rows)) * passes * (rounds + 1))
                progress(0.4 + 0.6 * done[0])
        Reranker(families, weights, _PLAIN_BLEND).score(examples, np.flatnonzero(folds == left_out), scores)
        return weights

    weights = in_parallel(train, range(-1, rounds))[0]
    # A trusted tag among half-trusted ones was picked for being doubtful, and would make all look so.
    half_trusted = np.logical_or.reduceat((text.weights > 0) & (text.weights < UNIT), text.starts[:-1])
    fair = ~np.repeat(half_trusted, np.diff(text.starts))[examples.tokens]
    witnesses = examples.tokens[learnable & fair & (folds < rounds)]
    witnesses = witnesses[:: len(witnesses) // _MOST_BLEND_EXAMPLES + 1]
    blend = _calibrated_blend(prediction, witnesses, text.tags, priors, scores)
    held_out = examples.reranked(examples.tokens[folds < rounds], scores, blend, hmm.ranks, families)
    return Fit(Reranker(families, weights, blend), held_out, blocks < rounds)


def tag_families(names: Sequence[str], first_column: int) -> Array:
    """In a large tagset, tags with a part in common (`VB`, `VBD`; `N.pl`, `ADJ.pl`) share some weights."""
    large = len(names) > LARGEST_PLAIN_TAGSET
    return shared_columns(
        [parts_of_tag(name) if large else [] for name in names], first_column, MOST_FAMILIES
    )


def shared_columns(parts: Sequence[Sequence[str]], first_column: int, width: int) -> Array:
    """For each tag, a column of weights for each of its parts that another tag has too."""
    families, columns = np.full((len(parts), width), NO_FAMILY, np.int32), Numbering()
    owners = Counter(piece for pieces in parts for piece in pieces)
    for row, pieces in zip(families, parts, strict=True):
        shared = [piece for piece in pieces if owners[piece] > 1][:width]
        row[: len(shared)] = first_column + columns.numbers(shared)
    return families


def parts_of_tag(name: str) -> list[str]:
    """A long tag without separators is taken as positional: its class first, and its inflection last."""
    head, *rest = re.split(r"[-+|.:_,;/ ]", name)
    if not head:
        return []
    if any(rest) or len(head) < _SHORTEST_POSITIONAL_TAG:
        return [f"{head[:2]} first", *dict.fromkeys(filter(None, rest))]
    return [f"{head[0]} initial", f"{head[:2]} first", f"{head[-2:]} last"]


def _calibrated_blend(
    prediction: Prediction, tokens: Array, answers: Array, priors: Array, scores: Array
) -> tuple[float, float]:
    """The likeliest weights of the two scores, held towards the usual ones."""
    candidates, offsets = gather_runs(prediction.offsets, tokens)
    values = np.stack([priors[candidates], scores[candidates]]).astype(np.float64)
    right = prediction.tags[candidates] == np.repeat(answers[tokens], np.diff(offsets))
    prior, own = fit_softmax(values, offsets, right, np.array(_PLAIN_BLEND), np.full(2, _BLEND_DEVIATION))
    return float(prior), float(own)
