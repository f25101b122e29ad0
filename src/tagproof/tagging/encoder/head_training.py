"""Trains the head with AdamW and dropout."""

from typing import NamedTuple

import numpy as np

from tagproof.progress import Progress
from tagproof.tagging.encoder.bundles import Bundles
from tagproof.tagging.encoder.head import Head
from tagproof.tagging.encoder.vectors import expanded
from tagproof.tagging.kernels.adam import adam_step
from tagproof.tagging.text import Floats, Ints

_HIDDEN = 256
_RATE, _MOMENTA, _HIDDEN_DROPOUT = 1.5e-3, (0.9, 0.99), 0.2
# A small text and a large one, and the weight decay and the dropout of inputs that suit each.
_SIZES, _DECAYS, _INPUT_DROPOUTS = np.log([15_000, 150_000]), (2.0, 0.4), (0.4, 0.25)
_SMALLEST_BATCH, _LARGEST_BATCH = 128, 512
_FEWEST_PASSES, _MOST_PASSES, _ENOUGH_EXAMPLES = 5, 12, 150_000
_SAMPLE = 4_000  # Vectors from which each dimension's mean and deviation are taken.
_WARM_UP = 0.1


class Examples(NamedTuple):
    vectors: Ints
    rows: Ints  # Each example's, among the vectors.
    bundles: Bundles
    parts: Floats | None
    trust: Floats


class HeadTrainer:
    """A token whose layers are only partly known counts for all the bundles that agree with it."""

    def __init__(self, examples: Examples, seed: int) -> None:
        vectors, self._rows, bundles, parts, self._trust = examples
        self._vectors, self._bundles, self._parts = vectors, bundles, parts
        self._random = random = np.random.default_rng(seed)
        sample = expanded(vectors[:: len(vectors) // _SAMPLE + 1])
        self._mean, self._scale = sample.mean(axis=0), 1 / (sample.std(axis=0) + np.float32(1))
        size, outputs = vectors.shape[1], bundles.values.shape[1] if parts is None else len(parts)
        inner = random.standard_normal((size, _HIDDEN), np.float32) * np.float32(0.3 * size**-0.5)
        outer = random.standard_normal((_HIDDEN, outputs), np.float32) * np.float32(_HIDDEN**-0.5)
        self._weights = [inner, np.zeros(_HIDDEN, np.float32), outer, np.zeros(outputs, np.float32)]
        self._decay, dropout = (
            float(np.interp(np.log(len(self._rows)), _SIZES, ends)) for ends in (_DECAYS, _INPUT_DROPOUTS)
        )
        # Drawing a fresh mask for each batch would take as long as the products.
        self._input_masks = self._masks(size, dropout) * self._scale
        self._hidden_masks = self._masks(_HIDDEN, _HIDDEN_DROPOUT)

    def _masks(self, width: int, dropout: float) -> Floats:
        kept = self._random.random((4 * _LARGEST_BATCH, width), np.float32) >= dropout
        return kept * np.float32(1 / (1 - dropout))

    def train(self, tokens: Ints, progress: Progress, share: float = 1) -> None:
        """Goes on from the present weights, for this share of a whole training."""
        size = int(np.clip(len(tokens) // 100, _SMALLEST_BATCH, _LARGEST_BATCH))
        passes = max(1, round(share * np.clip(_ENOUGH_EXAMPLES / len(tokens), _FEWEST_PASSES, _MOST_PASSES)))
        batches = [
            batch
            for _ in range(passes)
            for batch in np.array_split(self._random.permutation(tokens), -(-len(tokens) // size))
        ]
        moments = [(np.zeros_like(each), np.zeros_like(each)) for each in self._weights]
        for step, batch in enumerate(batches, 1):
            done = step / (len(batches) + 1)
            progress(done)
            rate = _RATE * min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP))
            unbiased = rate * (1 - _MOMENTA[1] ** step) ** 0.5 / (1 - _MOMENTA[0] ** step)
            for weights, gradient, (mean, square) in zip(
                self._weights, self._gradients(batch), moments, strict=True
            ):
                adam_step(
                    weights.ravel(),
                    gradient.ravel(),
                    mean.ravel(),
                    square.ravel(),
                    unbiased,
                    1 - rate * self._decay,
                    *_MOMENTA,
                )

    def _gradients(self, batch: Ints) -> list[Floats]:
        inner, inner_bias, outer, outer_bias = self._weights
        first, second = self._random.integers(3 * _LARGEST_BATCH, size=2)
        inputs = expanded(self._vectors[self._rows[batch]])
        inputs -= self._mean
        inputs *= self._input_masks[first : first + len(batch)]
        hidden = inputs @ inner + inner_bias
        gates = (hidden > 0) * self._hidden_masks[second : second + len(batch)]
        hidden *= gates
        scores = hidden @ outer + outer_bias
        scores = scores if self._parts is None else scores @ self._parts
        chances = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -40))
        right = chances * self._bundles.agreeing[self._bundles.pattern[batch]]
        errors = chances / chances.sum(axis=1, keepdims=True) - right / right.sum(axis=1, keepdims=True)
        errors[np.abs(errors) < 1e-9] = 0  # Denormal numbers would slow the products down many times.
        errors *= (self._trust[batch] / len(batch))[:, np.newaxis]
        errors = errors if self._parts is None else errors @ self._parts.T
        back = (errors @ outer.T) * gates
        return [inputs.T @ back, back.sum(axis=0), hidden.T @ errors, errors.sum(axis=0)]

    def head(self) -> Head:
        """With the standardising of vectors and the adding up of parts folded into its weights."""
        inner, inner_bias, outer, outer_bias = self._weights
        inner = inner * self._scale[:, np.newaxis]
        if self._parts is not None:
            outer, outer_bias = outer @ self._parts, outer_bias @ self._parts
        return Head(inner, inner_bias - self._mean @ inner, outer.copy(), outer_bias.copy())
