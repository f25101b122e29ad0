"""How well quotients tell right tags from wrong ones.

Every function takes two arrays with an entry a token: its quotient, and whether its tag was right.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.tagging.text import Array

THRESHOLDS = (1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000)
HIGHEST_THRESHOLD = THRESHOLDS[-1]
EFFORT_TARGET = 0.99


@dataclass(frozen=True)
class Reliability:
    """A token is reliable if its quotient is at least the threshold. An accuracy of no tokens is None."""

    threshold: float
    reliable_share: float
    reliable_accuracy: float | None
    rest_accuracy: float | None


def share_of(flags: Array) -> float | None:
    return float(flags.mean()) if len(flags) else None


def reliability_table(
    quotients: Array, right: Array, thresholds: Sequence[float] = THRESHOLDS
) -> list[Reliability]:
    """Brants, section 3.4."""
    rows = []
    for threshold in thresholds:
        reliable = quotients >= threshold
        accuracies = share_of(right[reliable]), share_of(right[~reliable])
        rows.append(Reliability(threshold, share_of(reliable) or 0.0, *accuracies))
    return rows


def effort(quotients: Array, right: Array, target: float = EFFORT_TARGET) -> float:
    """The share of tokens to check, least certain first, until `target` of all are right.

    Tokens with equal quotients come in no order, so their errors count as spread evenly among them.
    """
    to_find = np.count_nonzero(~right) - (1 - target) * len(right)
    if to_find <= 1e-9:
        return 0.0
    _, group_of, sizes = np.unique(quotients, return_inverse=True, return_counts=True)
    errors = np.bincount(group_of, ~right)
    found = np.cumsum(errors)
    last = int(np.searchsorted(found, to_find - 1e-9))
    spared = (found[last] - to_find) / errors[last] * sizes[last]
    return float((sizes[: last + 1].sum() - spared) / len(right))


def hidden_error_share(quotients: Array, right: Array) -> float:
    """The share of the errors that no threshold shows."""
    return share_of(quotients[~right] > HIGHEST_THRESHOLD) or 0.0
