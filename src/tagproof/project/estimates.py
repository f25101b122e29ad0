"""What a threshold means for this project, and the threshold that meets a goal."""

from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project.calibration import calibrate
from tagproof.project.tokens import Tokens
from tagproof.project.workspace import GREATEST_THRESHOLD, LEAST_THRESHOLD, Change, Workspace
from tagproof.tagging.text import Array, cuts

STEPS_A_DECADE = 100
THRESHOLDS = np.logspace(0, 4, 4 * STEPS_A_DECADE + 1)


@dataclass(frozen=True)
class Outlook:
    """A snapshot, small enough to consult at every step of the slider."""

    tokens: int
    unchecked: int
    flagged: Array  # How many tokens each of `THRESHOLDS` flags.
    errors: Array | None  # How many errors to expect among those; None without enough evidence.
    all_errors: float
    gap: str | None  # Why there is no estimate.

    def errors_flagged(self, threshold: float) -> float | None:
        return None if self.errors is None else float(np.interp(threshold, THRESHOLDS, self.errors))

    def accuracy_after(self, threshold: float) -> float | None:
        """Of the whole project, once the flagged tokens are checked."""
        found = self.errors_flagged(threshold)
        return None if found is None else 1 - max(0.0, self.all_errors - found) / max(1, self.tokens)

    def accuracy_now(self) -> float | None:
        return None if self.errors is None else 1 - self.all_errors / max(1, self.tokens)

    def threshold_for_accuracy(self, accuracy: float) -> float | None:
        if self.errors is None:
            return None
        return _least_threshold(self.errors, self.all_errors - (1 - accuracy) * self.tokens)

    def threshold_for_count(self, count: float) -> float:
        return _least_threshold(self.flagged, count)

    def curves(self) -> tuple[Array, Array | None, Array | None]:
        """Brants's, over the unchecked tokens: the share reliable, its accuracy, and that of the rest."""
        reliable = self.unchecked - self.flagged
        share = reliable / max(1, self.unchecked)
        if self.errors is None:
            return share, None, None
        with np.errstate(divide="ignore", invalid="ignore"):
            sure = np.where(reliable > 0, 1 - (self.all_errors - self.errors) / reliable, np.nan)
            return share, sure, np.where(self.flagged > 0, 1 - self.errors / self.flagged, np.nan)


def _least_threshold(rising: Array, wanted: float) -> float:
    above = int(rising.searchsorted(wanted))
    if above in (0, len(rising)):
        return LEAST_THRESHOLD if above == 0 else GREATEST_THRESHOLD
    return float(np.interp(wanted, rising[above - 1 : above + 1], THRESHOLDS[above - 1 : above + 1]))


def update_outlook(workspace: Workspace) -> Outlook:
    calibration, tokens = calibrate(workspace), workspace.tokens
    counts, errors = np.zeros(len(THRESHOLDS) + 1), np.zeros(len(THRESHOLDS) + 1)
    for first, last in cuts(tokens.starts, 100_000):
        with workspace.lock:
            piece = Tokens.join(tokens.vocabulary, [tokens.span(first, last)])
        bins = THRESHOLDS.searchsorted(piece.quotient, "right")
        counts += np.bincount(bins, piece.status != Status.CHECKED, len(counts))
        errors += np.bincount(bins, calibration.risks(piece), len(errors))
    gap = calibration.gap(tokens)
    workspace.outlook = outlook = Outlook(
        len(tokens), int(counts.sum()), counts.cumsum()[:-1], None if gap else errors.cumsum()[:-1],
        float(errors.sum()), gap,
    )  # fmt: skip
    follow_goal(workspace)
    workspace.notify(Change.OUTLOOK)
    return outlook


def goal_of(workspace: Workspace) -> tuple[str, float] | None:
    """("accuracy", a share) or ("tokens", how many are still to check)."""
    goal = workspace.settings.get("goal")
    if goal is None:
        return None
    if "accuracy" in goal:
        return "accuracy", goal["accuracy"]
    return "tokens", max(0, goal["checked"] - _checked(workspace))


def aim_at_accuracy(workspace: Workspace, accuracy: float) -> None:
    if not 0 < accuracy <= 1:
        raise EditRefused(f"An accuracy is a share between 0 and 1, such as 0.99, not {accuracy}.")
    workspace.remember("goal", {"accuracy": accuracy})
    follow_goal(workspace)


def aim_at_count(workspace: Workspace, count: int) -> None:
    workspace.remember("goal", {"checked": _checked(workspace) + count})
    follow_goal(workspace)


def drop_goal(workspace: Workspace) -> None:
    workspace.remember("goal", None)


def follow_goal(workspace: Workspace) -> None:
    with workspace.lock:
        goal, outlook = goal_of(workspace), workspace.outlook
        if goal and outlook:
            kind, value = goal
            threshold = (
                outlook.threshold_for_accuracy(value)
                if kind == "accuracy"
                else outlook.threshold_for_count(value)
            )
            if threshold is not None:
                workspace.set_threshold(threshold)


def _checked(workspace: Workspace) -> int:
    return int(np.count_nonzero(workspace.tokens.status == Status.CHECKED))
