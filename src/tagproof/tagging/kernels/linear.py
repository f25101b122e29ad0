"""Softmax regression over a token's candidates, with hashed weights and AdaGrad."""

import math

import numpy as np

from tagproof.tagging.kernels.features import FEATURES
from tagproof.tagging.kernels.jit import Array, inlined, vector_kernel
from tagproof.tagging.kernels.softmax import softmax

_NEGLIGIBLE = 0.002  # A smaller gradient is not worth its trip to memory.


@inlined
def _score(weights: Array, stride: int, features: Array, tags: Array, tag_count: int, priors: Array, out: Array) -> None:
    """A feature's weights for all tags lie side by side, so they share cache lines."""
    mask = np.uint64(len(weights) // stride - 1)
    for index in range(len(tags)):
        total = np.float32(0)
        if tags[index] < tag_count:
            for feature in range(FEATURES):
                total += weights[((np.uint64(features[feature]) + np.uint64(tags[index])) & mask) * np.uint64(stride)]
        out[index] = total + priors[index]


@vector_kernel
def score_linear(
    weights: Array, tag_count: int, features: Array, tokens: Array, offsets: Array, tags: Array, priors: Array,
    order: Array, scores: Array,
) -> None:  # fmt: skip
    for example in order:
        low, high = offsets[tokens[example]], offsets[tokens[example] + 1]
        _score(weights, 1, features[example], tags[low:high], tag_count, priors[low:high], scores[low:high])


@vector_kernel
def train_linear(
    state: Array, tag_count: int, features: Array, tokens: Array, offsets: Array, tags: Array, priors: Array,
    answers: Array, trust: Array, order: Array, rate: float, damping: float,
) -> None:  # fmt: skip
    """One step for each example in `order`. `state` holds each weight beside its squared gradients."""
    mask = np.uint64(len(state) // 2 - 1)
    scores = np.empty(64, np.float32)
    for example in order:
        low, high = offsets[tokens[example]], offsets[tokens[example] + 1]
        _score(state, 2, features[example], tags[low:high], tag_count, priors[low:high], scores)
        softmax(scores, high - low)
        for index in range(high - low):
            tag = tags[low + index]
            gradient = np.float32(trust[example] * (scores[index] - (tag == answers[example])))
            if abs(gradient) < _NEGLIGIBLE:
                continue
            for feature in range(FEATURES):
                at = ((np.uint64(features[example, feature]) + np.uint64(tag)) & mask) * np.uint64(2)
                state[at + np.uint64(1)] += gradient * gradient
                state[at] -= np.float32(rate) * gradient / math.sqrt(state[at + np.uint64(1)] + np.float32(damping))
