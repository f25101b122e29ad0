"""A network with one hidden layer, which finds the combinations of features that matter.

Its input is a sum of rows of `inputs`: one for each hashed feature, and one for each part of each
likely tag of the nearby tokens, in proportion to its probability. A candidate's score is the hidden
layer times the rows of `outputs` for the parts of its tag.
"""

import math

import numpy as np

from tagproof.tagging.kernels.features import SHARED_FEATURES
from tagproof.tagging.kernels.jit import Array, inlined, vector_kernel, vector_leaf
from tagproof.tagging.kernels.softmax import softmax
from tagproof.tagging.kernels.table import mix

HIDDEN = 64
MOST_PARTS = 8
NEARBY = 5  # The token and two on each side.
_LIKELY = 0.05
_MOST_LIKELY = 3
_MOST_ROWS = SHARED_FEATURES + NEARBY * _MOST_LIKELY * MOST_PARTS
_NEGLIGIBLE = 0.002


@inlined
def _list_inputs(
    hashed_rows: int, parts: Array, features: Array, token: int, start: int, end: int, offsets: Array,
    tags: Array, probabilities: Array, rows: Array, amounts: Array,
) -> int:  # fmt: skip
    for feature in range(SHARED_FEATURES):
        rows[feature], amounts[feature] = features[feature] & (hashed_rows - 1), 1.0
    size = SHARED_FEATURES
    for place in range(NEARBY):
        other = token + place - NEARBY // 2
        if not start <= other < end:
            continue
        for at in range(offsets[other], min(offsets[other + 1], offsets[other] + _MOST_LIKELY)):
            if probabilities[at] > _LIKELY and tags[at] < len(parts):
                for slot in range(parts.shape[1]):
                    if parts[tags[at], slot] >= 0:
                        rows[size] = hashed_rows + NEARBY * parts[tags[at], slot] + place
                        amounts[size] = probabilities[at]
                        size += 1
    return size


@vector_leaf
def _forward(
    inputs: Array, outputs: Array, parts: Array, rows: Array, amounts: Array, size: int, tags: Array,
    priors: Array, hidden: Array, scores: Array,
) -> None:  # fmt: skip
    for unit in range(HIDDEN):
        hidden[unit] = 0
    for index in range(size):
        row, amount = inputs[rows[index]], amounts[index]
        for unit in range(HIDDEN):
            hidden[unit] += amount * row[unit]
    for unit in range(HIDDEN):
        hidden[unit] = max(hidden[unit], np.float32(0))
    for index in range(len(tags)):
        total = np.float32(0)
        for slot in range(parts.shape[1] if tags[index] < len(parts) else 0):
            if parts[tags[index], slot] >= 0:
                row = outputs[parts[tags[index], slot]]
                for unit in range(HIDDEN):
                    total += hidden[unit] * row[unit]
        scores[index] = total + priors[index]


@vector_kernel
def score_network(
    inputs: Array, outputs: Array, parts: Array, features: Array, tokens: Array, bounds: Array, offsets: Array,
    tags: Array, probabilities: Array, priors: Array, order: Array, scores: Array,
) -> None:  # fmt: skip
    hashed_rows = len(inputs) - NEARBY * len(outputs)
    rows, amounts = np.empty(_MOST_ROWS, np.int64), np.empty(_MOST_ROWS, np.float32)
    hidden = np.empty(HIDDEN, np.float32)
    for example in order:
        token = tokens[example]
        low, high = offsets[token], offsets[token + 1]
        size = _list_inputs(
            hashed_rows, parts, features[example], token, bounds[example, 0], bounds[example, 1], offsets, tags,
            probabilities, rows, amounts,
        )  # fmt: skip
        _forward(inputs, outputs, parts, rows, amounts, size, tags[low:high], priors[low:high], hidden, scores[low:high])


@vector_kernel
def train_network(
    inputs: Array, outputs: Array, input_sums: Array, output_sums: Array, parts: Array, features: Array,
    tokens: Array, bounds: Array, offsets: Array, tags: Array, probabilities: Array, priors: Array,
    answers: Array, trust: Array, order: Array, seed: int, rate: float, dropout: float, damping: float,
) -> None:  # fmt: skip
    """One step for each example in `order`, by AdaGrad with one sum of squared gradients a row."""
    hashed_rows = len(inputs) - NEARBY * len(outputs)
    rows, amounts = np.empty(_MOST_ROWS, np.int64), np.empty(_MOST_ROWS, np.float32)
    hidden, blame = np.empty(HIDDEN, np.float32), np.empty(HIDDEN, np.float32)
    scores = np.empty(64, np.float32)
    for example in order:
        token = tokens[example]
        low, high = offsets[token], offsets[token + 1]
        listed = _list_inputs(
            hashed_rows, parts, features[example], token, bounds[example, 0], bounds[example, 1], offsets, tags,
            probabilities, rows, amounts,
        )  # fmt: skip
        size = 0
        for index in range(listed):
            seed = mix(seed, index)
            rows[size], amounts[size] = rows[index], amounts[index] / (1 - dropout)
            size += (seed >> 48) & 0xFF >= 256 * dropout
        _forward(inputs, outputs, parts, rows, amounts, size, tags[low:high], priors[low:high], hidden, scores)
        softmax(scores, high - low)
        activity = np.float32(0)
        for unit in range(HIDDEN):
            blame[unit] = 0
            activity += hidden[unit] * hidden[unit]
        for index in range(high - low):
            tag = tags[low + index]
            gradient = np.float32(trust[example] * (scores[index] - (tag == answers[example])))
            if abs(gradient) < _NEGLIGIBLE:
                continue
            for slot in range(parts.shape[1]):
                part = parts[tag, slot]
                if part >= 0:
                    output_sums[part] += gradient * gradient * activity / HIDDEN
                    step = np.float32(rate * gradient / math.sqrt(output_sums[part] + damping))
                    row = outputs[part]
                    for unit in range(HIDDEN):
                        blame[unit] += gradient * row[unit]
                    for unit in range(HIDDEN):
                        row[unit] -= step * hidden[unit]
        magnitude = np.float32(0)
        for unit in range(HIDDEN):
            blame[unit] = blame[unit] if hidden[unit] > 0 else np.float32(0)
            magnitude += blame[unit] * blame[unit]
        if magnitude == 0:
            continue
        for index in range(size):
            input_sums[rows[index]] += amounts[index] * amounts[index] * magnitude / HIDDEN
            step = np.float32(rate * amounts[index] / math.sqrt(input_sums[rows[index]] + damping))
            row = inputs[rows[index]]
            for unit in range(HIDDEN):
                row[unit] -= step * blame[unit]
