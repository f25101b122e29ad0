"""The estimates for some documents at every threshold."""

from dataclasses import dataclass, field

import numpy as np

from tagproof.project.core.threshold import GREATEST_THRESHOLD, LEAST_THRESHOLD
from tagproof.shares import percent
from tagproof.tagging.text import Array
from tagproof.wording import joined, phrase

STEPS_A_DECADE = 100
THRESHOLDS = np.logspace(0, 4, 4 * STEPS_A_DECADE + 1)
GOAL_SLACK = 1e-4  # A goal's threshold is interpolated, and may stop a token short.


@dataclass(frozen=True)
class Origin:
    """What an outlook was worked out from."""

    upheavals: int  # As the token store counts them.
    chosen: int | None  # The id of the document that the user had chosen.
    shape: tuple[int, int, int]  # The project's tokens, sentences and layers.


@dataclass(frozen=True)
class Outlook:
    """The estimates for a scope at every threshold, small enough to consult at every step of the slider.

    An error is a token that is wrong in any layer.
    """

    tokens: int
    unchecked: int
    flagged: Array  # How many tokens each of `THRESHOLDS` flags.
    errors: Array | None  # How many errors to expect among those; None without enough evidence.
    all_errors: float
    gap: str | None  # Why there is no estimate.
    wants_flags: bool  # Whether answers on flagged tokens would give one.
    origin: Origin | None = None  # None if the predictions had not yet caught up with a large change.
    layers: dict[str, "Outlook"] = field(default_factory=dict)  # By name, if there are several.

    def errors_flagged(self, threshold: float) -> float | None:
        return None if self.errors is None else float(np.interp(threshold, THRESHOLDS, self.errors))

    def accuracy_after(self, threshold: float) -> float | None:
        """Estimates the share of the scope's tokens that is right once the flagged ones are checked."""
        found = self.errors_flagged(threshold)
        return None if found is None else 1 - max(0.0, self.all_errors - found) / max(1, self.tokens)

    def accuracy_now(self) -> float | None:
        return None if self.errors is None else 1 - self.all_errors / max(1, self.tokens)

    def layer_accuracies(self, threshold: float) -> str:
        """Names each layer with its accuracy once the flagged tokens are checked."""
        shares = {name: own.accuracy_after(threshold) for name, own in self.layers.items()}
        return joined(
            ", ",
            (
                f"{name} " + (phrase("no estimate yet") if share is None else percent(share, estimate=True))
                for name, share in shares.items()
            ),
        )

    def meets(self, accuracy: float | None) -> bool:
        """Tells whether there is a goal and the tags as they stand reach it, by the estimate."""
        now = self.accuracy_now()
        return accuracy is not None and now is not None and now >= accuracy - GOAL_SLACK

    def flags_everything(self, threshold: float) -> bool:
        """Tells whether no token would be left unchecked once the flagged ones are checked."""
        return bool(self.flagged[THRESHOLDS.searchsorted(threshold, "right") - 1] == self.unchecked)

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
