"""Softmax regression over a token's candidates, with hashed weights and AdaGrad.

A feature has a weight for each tag and for each family of tags. They lie side by side, from the
feature's hash on, so that they share cache lines.
"""

import math

import numpy as np

from tagproof.tagging.kernels.candidates import insert_ranked
from tagproof.tagging.kernels.jit import Array, inlined, kernel, vector_kernel
from tagproof.tagging.kernels.prefetch import prefetch
from tagproof.tagging.kernels.table import mix

_NEGLIGIBLE = 0.002  # A smaller gradient is not worth its trip to memory.
_MOST_CANDIDATES = 64
_TINY = 1e-30

# A tag's row of `families` lists the columns that it shares with other tags, padded with NO_FAMILY.
MOST_FAMILIES = 6
NO_FAMILY = -1
UNFITTED = -2  # Fills the row of a tag that the weights know nothing of.


@inlined
def _softmax(scores: Array, size: int) -> None:
    top = scores[0]
    for index in range(size):
        top = max(top, scores[index])
    total = 0.0
    for index in range(size):
        scores[index] = math.exp(scores[index] - top)
        total += scores[index]
    for index in range(size):
        scores[index] /= total


@inlined
def _place(feature: int, column: int, mask: int) -> int:
    return np.uint64(feature + column) & np.uint64(mask)  # type: ignore[return-value]


@inlined
def _sum(weights: Array, features: Array, size: int, column: int) -> float:
    total = np.float32(0)
    for index in range(size):
        total += weights[_place(features[index], column, len(weights) - 1)]
    return total  # type: ignore[return-value]


@inlined
def _is_fitted(families: Array, tag: int) -> bool:
    return tag < len(families) and families[tag, 0] != UNFITTED


@inlined
def _score(weights: Array, families: Array, features: Array, size: int, tags: Array, out: Array) -> None:
    for index in range(len(tags)):
        if _is_fitted(families, tags[index]):
            out[index] = _sum(weights, features, size, tags[index])
            for place in range(families.shape[1]):
                if families[tags[index], place] < 0:
                    break
                out[index] += _sum(weights, features, size, families[tags[index], place])
        else:
            out[index] = 0.0


@inlined
def _expect_weights(
    weights: Array, families: Array, rows: Array, tokens: Array, offsets: Array, tags: Array, example: int
) -> None:  # fmt: skip
    features = rows[example]
    for tag in tags[offsets[tokens[example]] : offsets[tokens[example] + 1]]:
        if _is_fitted(families, tag):
            for feature in features:
                prefetch(weights, _place(feature, tag, len(weights) - 1))
            if families[tag, 0] >= 0:
                for feature in features:
                    prefetch(weights, _place(feature, families[tag, 0], len(weights) - 1))


@inlined
def _expect_example(
    features: Array, tokens: Array, offsets: Array, tags: Array, priors: Array, order: Array, step: int
) -> None:  # fmt: skip
    """Fetches what leads to the weights of a later step, each link a step before the next one is read."""
    if step + 4 < len(order):
        prefetch(tokens, order[step + 4])
        prefetch(offsets, tokens[order[step + 3]])
        example = order[step + 2]
        prefetch(tags, offsets[tokens[example]])
        prefetch(priors, offsets[tokens[example]])
        for at in range(0, features.shape[1] + 15, 16):
            prefetch(features, example * features.shape[1] + at)


@vector_kernel
def score_linear(
    weights: Array, families: Array, features: Array, tokens: Array, offsets: Array, tags: Array,
    order: Array, scores: Array,
) -> None:  # fmt: skip
    for step, example in enumerate(order):
        _expect_weights(
            weights, families, features, tokens, offsets, tags, order[min(step + 1, len(order) - 1)]
        )
        low, high = offsets[tokens[example]], offsets[tokens[example] + 1]
        _score(weights, families, features[example], features.shape[1], tags[low:high], scores[low:high])


@inlined
def _step(
    weights: Array, squares: Array, features: Array, size: int, column: int, gradient: float, rate: float
) -> None:
    for index in range(size):
        at = _place(features[index], column, len(weights) - 1)
        squares[at] += gradient * gradient
        weights[at] -= rate * gradient / math.sqrt(squares[at])


@vector_kernel
def train_linear(
    weights: Array, squares: Array, families: Array, features: Array, tokens: Array, offsets: Array,
    tags: Array, priors: Array, answers: Array, trust: Array, order: Array, rate: float, dropout: float,
    seed: int,
) -> None:  # fmt: skip
    """One step for each example in `order`, on a random part of its features."""
    scores, kept = np.empty(_MOST_CANDIDATES, np.float32), np.empty(features.shape[1], np.uint32)
    for step, example in enumerate(order):
        _expect_example(features, tokens, offsets, tags, priors, order, step)
        _expect_weights(
            weights, families, features, tokens, offsets, tags, order[min(step + 1, len(order) - 1)]
        )
        low, high = offsets[tokens[example]], offsets[tokens[example] + 1]
        size = 0
        for feature in range(len(kept)):
            if feature % 7 == 0:
                seed = mix(seed, feature)
            kept[size] = features[example, feature]
            size += (seed >> (8 + 8 * (feature % 7))) & 0xFF >= 256 * dropout
        _score(weights, families, kept, size, tags[low:high], scores)
        for index in range(high - low):
            scores[index] += priors[low + index]
        _softmax(scores, high - low)
        for index in range(high - low):
            tag = tags[low + index]
            gradient = np.float32(trust[example] * (scores[index] - (tag == answers[example])))
            if abs(gradient) >= _NEGLIGIBLE:
                _step(weights, squares, kept, size, tag, gradient, np.float32(rate))  # type: ignore[arg-type]
                for place in range(families.shape[1]):
                    if families[tag, place] < 0:
                        break
                    _step(weights, squares, kept, size, families[tag, place], gradient, np.float32(rate))  # type: ignore[arg-type]


@kernel
def rerank(
    offsets: Array, tags: Array, probabilities: Array, ranks: Array, families: Array, tokens: Array,
    scores: Array,
) -> None:  # fmt: skip
    """Gives `tokens` the probabilities that their candidates' scores imply, in falling order.

    A tag that is newer than the weights keeps the probability that it has, and the others share the rest.
    """
    for token in tokens:
        low, high = offsets[token], offsets[token + 1]
        shared = 0.0
        for at in range(low, high):
            if _is_fitted(families, tags[at]):
                shared += probabilities[at]
            else:
                scores[at] = -1 / _TINY
        _softmax(scores[low:high], high - low)
        for at in range(low, high):
            fitted = _is_fitted(families, tags[at])
            probability = np.float32(max(shared * scores[at], _TINY)) if fitted else probabilities[at]
            insert_ranked(tags[low:high], probabilities[low:high], at - low, ranks, tags[at], probability)  # type: ignore[arg-type]
