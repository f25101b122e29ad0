"""Fits the stacked layer to the mistakes that the HMM makes on text it has not seen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from tagproof.progress import Progress, part, silent
from tagproof.tagging.examples import Examples
from tagproof.tagging.held_out import across_folds
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.linear import train_linear
from tagproof.tagging.kernels.network import HIDDEN, MOST_PARTS, NEARBY, train_network
from tagproof.tagging.layer import Layer, reranked
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import Array, Numbering, Prediction, Text, gather_runs
from tagproof.tagging.threads import in_parallel

_FEWEST_EXAMPLES = 300
_CALIBRATION_EXAMPLES = 12_000
_CROSS_FIT_FOLDS = 4
_LINEAR_PASSES, _LINEAR_RATE, _LINEAR_DAMPING = 3, 0.05, 0.1
_NETWORK_PASSES, _NETWORK_RATE, _NETWORK_DAMPING, _DROPOUT = 4, 0.05, 1e-3, 0.25
_STEP = 20_000  # Examples between chances to cancel.
_PLAIN_BLEND = np.array([0.0, 0.5, 0.5])
_BLEND_PRIOR = 20.0
_LARGEST_PLAIN_TAGSET = 25


@dataclass(frozen=True)
class Fit:
    layer: Layer | None  # None for a text too small to fit one.
    held_out: Prediction | None  # For the text, from models that had not seen the token.
    honest: Array  # The tokens for which that holds of the layer too.


def fit_layer(hmm: Hmm, text: Text, progress: Progress = silent) -> Fit:
    """`hmm` has learned `text`. Only fully trusted tags calibrate the layer."""
    pieces = across_folds(
        hmm, text, lambda model, piece: Examples.of(model, piece.untagged(), piece.weights > 0),
        part(progress, 0, 0.4),
    )  # fmt: skip
    if not pieces:
        return Fit(None, None, np.zeros(len(text), bool))
    examples = Examples.join(pieces)
    del pieces
    prediction = examples.prediction
    learnable = prediction.probability_of(text.tags)[examples.tokens] > 0
    if learnable.sum() < _FEWEST_EXAMPLES:
        return Fit(None, prediction, np.ones(len(text), bool))

    rows = np.arange(len(examples.tokens))
    trusted = text.weights[examples.tokens] >= UNIT
    names = hmm.tags.names[: int(max(prediction.tags.max(), text.tags.max())) + 1]
    # A small text is cross-fitted. A large one spares a sample, which the layer learns last.
    cross_fit = len(rows) < 2 * _CALIBRATION_EXAMPLES
    count = _CROSS_FIT_FOLDS if cross_fit else max(_CROSS_FIT_FOLDS, round(len(rows) / _CALIBRATION_EXAMPLES))
    blocks = np.arange(len(text)) * (8 * count) // len(text) % count
    folds = blocks[examples.tokens]
    scores = np.zeros((3, len(prediction.tags)), np.float32)
    steps = np.linspace(0.4, 1, count + 2) if cross_fit else np.array([0.4, 0.9, 1])
    for fold in range(len(steps) - 2):
        trainer = _Trainer(examples, text, names)
        trainer.learn(rows[learnable & (folds != fold)], part(progress, *steps[fold : fold + 2]))
        candidates, _ = gather_runs(prediction.offsets, examples.tokens[folds == fold])
        scores[:, candidates] = trainer.layer().scores(examples, rows[folds == fold])[:, candidates]
    if cross_fit:
        trainer = _Trainer(examples, text, names)
    scored = cross_fit | (folds == 0)
    trainer.learn(rows[learnable & scored], part(progress, steps[-2], 1))

    blend = _calibrated_blend(prediction, examples.tokens[scored & learnable & trusted], text.tags, scores)
    held_out = reranked(prediction, examples.tokens[scored], scores, blend, hmm.ranks)
    return Fit(replace(trainer.layer(), blend=blend), held_out, cross_fit | (blocks == 0))


class _Trainer:
    def __init__(self, examples: Examples, text: Text, names: list[str]) -> None:
        self._examples, self._names = examples, names
        self._answers = text.tags[examples.tokens]
        self._trust = (text.weights[examples.tokens] / UNIT).astype(np.float32)
        self._priors = examples.priors()
        self._parts = tag_parts(names)
        bits = len(examples.tokens).bit_length()
        self._linear = np.zeros(2 << min(22, bits + 6), np.float32)
        random = np.random.default_rng(0)
        outputs = int(self._parts.max()) + 1
        rows = (1 << min(16, bits + 2)) + NEARBY * outputs
        self._inputs = (random.random((rows, HIDDEN), np.float32) - np.float32(0.5)) * np.float32(0.03)
        self._outputs = random.normal(0, 0.1, (outputs, HIDDEN)).astype(np.float32)
        self._input_sums, self._output_sums = np.zeros(rows, np.float32), np.zeros(outputs, np.float32)

    def layer(self) -> Layer:
        return Layer(self._names, self._parts, self._linear[::2].copy(), self._inputs, self._outputs, _PLAIN_BLEND)

    def learn(self, rows: Array, progress: Progress) -> None:
        examples, prediction = self._examples, self._examples.prediction
        done = [0]

        def run(network: bool) -> None:
            random = np.random.default_rng(network)
            for _ in range(_NETWORK_PASSES if network else _LINEAR_PASSES):
                for order in np.array_split(random.permutation(rows), len(rows) // _STEP + 1):
                    if network:
                        train_network(
                            self._inputs, self._outputs, self._input_sums, self._output_sums, self._parts,
                            examples.features, examples.tokens, examples.bounds, prediction.offsets,
                            prediction.tags, prediction.probabilities, self._priors, self._answers, self._trust,
                            order, int(random.integers(1 << 62)), _NETWORK_RATE, _DROPOUT, _NETWORK_DAMPING,
                        )  # fmt: skip
                    else:
                        train_linear(
                            self._linear, len(self._parts), examples.features, examples.tokens,
                            prediction.offsets, prediction.tags, self._priors, self._answers, self._trust, order,
                            _LINEAR_RATE, _LINEAR_DAMPING,
                        )  # fmt: skip
                    done[0] += len(order)
                    progress(done[0] / max(1, len(rows) * (_NETWORK_PASSES + _LINEAR_PASSES)))

        in_parallel(run, [True, False])


def tag_parts(names: Sequence[str]) -> Array:
    """Tags of a large tagset share weights through their pieces, such as `N`, `sg` or a letter's place."""
    numbers = Numbering()
    parts = np.full((len(names), MOST_PARTS), -1, np.int32)
    for row, name in zip(parts, names, strict=True):
        pieces = []
        if len(names) > _LARGEST_PLAIN_TAGSET:
            pieces = [piece for piece in re.split(r"[-+|.:_,;/ ]", name) if piece]
            if len(pieces) == 1:
                pieces = [name[:1], name[:2], *(f"{name[0]} {at} {name[at]}" for at in range(2, len(name)))]
        keys = [f"whole {name}", *dict.fromkeys(pieces)][:MOST_PARTS]
        row[: len(keys)] = numbers.numbers(keys)
    return parts


def _calibrated_blend(prediction: Prediction, tokens: Array, answers: Array, scores: Array) -> Array:
    """The likeliest weights of the three scores, by Newton's method, held towards a plain average."""
    if len(tokens) == 0:
        return _PLAIN_BLEND
    candidates, offsets = gather_runs(prediction.offsets, tokens)
    starts, lengths = offsets[:-1], np.diff(offsets)
    values = scores[:, candidates].astype(np.float64)
    observed = values[:, prediction.tags[candidates] == np.repeat(answers[tokens], lengths)].sum(axis=1)
    blend = _PLAIN_BLEND
    for _ in range(10):
        logits = np.einsum("i,ij->j", blend, values)
        chances = np.exp(logits - np.repeat(np.maximum.reduceat(logits, starts), lengths))
        chances /= np.repeat(np.add.reduceat(chances, starts), lengths)
        means = np.add.reduceat(values * chances, starts, axis=1)
        gradient = observed - means.sum(axis=1) - _BLEND_PRIOR * (blend - _PLAIN_BLEND)
        curvature = np.einsum("ik,jk->ij", values * chances, values) - np.einsum("ik,jk->ij", means, means)
        step = np.linalg.solve(curvature + _BLEND_PRIOR * np.eye(3), gradient)
        blend = blend + step * min(1, 0.2 / max(np.abs(step).max(), 1e-12))
    return blend
