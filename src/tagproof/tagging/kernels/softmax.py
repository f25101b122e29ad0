"""What both halves of the stacked layer share."""

import math

import numpy as np

from tagproof.tagging.kernels.candidates import insert_ranked
from tagproof.tagging.kernels.jit import Array, inlined, kernel

_TINY = 1e-30


@inlined
def softmax(scores: Array, size: int) -> None:
    top = scores[0]
    for index in range(size):
        top = max(top, scores[index])
    total = 0.0
    for index in range(size):
        scores[index] = math.exp(scores[index] - top)
        total += scores[index]
    for index in range(size):
        scores[index] /= total


@kernel
def rerank(
    offsets: Array, tags: Array, probabilities: Array, ranks: Array, tokens: Array, scores: Array
) -> None:
    """Gives `tokens` the probabilities that their candidates' scores imply, in falling order."""
    for token in tokens:
        low, high = offsets[token], offsets[token + 1]
        softmax(scores[low:high], high - low)
        for at in range(low, high):
            probability = np.float32(max(scores[at], _TINY))
            insert_ranked(tags[low:high], probabilities[low:high], at - low, ranks, tags[at], probability)  # type: ignore[arg-type]
