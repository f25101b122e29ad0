"""The result of a spot check, and how it is put into words."""

import math
from dataclasses import dataclass, field

from tagproof.project.model.baseline import Drift
from tagproof.shares import percent
from tagproof.wording import phrase

_Z = 1.959964  # For 95% confidence.
FEWEST_ANSWERS = 30
CAUSES = {
    Drift.DOCUMENTS: phrase("Documents have been added, removed or replaced"),
    Drift.RENAMING: phrase("A tag has been renamed or merged"),
    Drift.BULK: phrase("Tags have been changed in bulk or reverted"),
    Drift.MODEL: phrase("The model has been changed"),
    Drift.UNDO: phrase("Earlier decisions have been undone"),
}


@dataclass(frozen=True)
class Measurement:
    """Accuracies are of the documents in `title`, counting checked and flagged tokens as right.

    An error is a token that is wrong in any layer.
    """

    title: str
    tokens: int
    dealt: int
    answered: int
    errors: int
    population: int  # The unflagged, unchecked tokens that the sample was drawn from.
    flagged: int  # At the time of drawing.
    accuracy: float | None  # None with too few answers.
    low: float
    high: float
    stale: str | None  # What has happened since the drawing that makes the figure out of date.
    layers: dict[str, "Measurement"] = field(default_factory=dict)  # By name, if there are several.

    @property
    def figure(self) -> str | None:
        """The accuracy with its condition and its interval."""
        if self.accuracy is None:
            return None
        if self.answered == self.population:
            return (
                phrase("no token left unchecked once the flagged tokens are checked")
                if self.flagged
                else phrase("no token left unchecked")
            )
        share = percent(self.accuracy, estimate=True)
        found = (
            phrase("{share} right in all layers", share=share)
            if self.layers
            else phrase("{share} right", share=share)
        )
        if self.flagged:
            return phrase(
                "{found} once the flagged tokens are checked (95% confidence interval {interval})",
                found=found,
                interval=self._interval,
            )
        return phrase("{found} (95% confidence interval {interval})", found=found, interval=self._interval)

    def layer_figures(self) -> list[str]:
        """Each layer's accuracy with its interval, while the whole has a current one."""
        if self.stale or self.answered == self.population:
            return []
        return [
            phrase(
                "{name}: {share} right ({interval}), {n} wrong in the sample.",
                "",
                own.errors,
                name=name,
                share=percent(own.accuracy, estimate=True),
                interval=own._interval,
            )
            for name, own in self.layers.items()
            if own.accuracy is not None
        ]

    @property
    def summary(self) -> str:
        """The result in a few words, for a table."""
        if self.stale or self.accuracy is None:
            return phrase("stale") if self.stale else phrase("unfinished")
        found = phrase("all checked") if self.answered == self.population else self._interval
        return phrase("after flags: {found}", found=found) if self.flagged else found

    @property
    def _interval(self) -> str:
        """Rounded outwards, so that it still holds what it should."""
        return phrase(
            "{share} to {share2}",
            share=percent(self.low, estimate=True),
            share2=percent(math.ceil(1000 * self.high) / 1000),
        )

    @property
    def headline(self) -> str | None:
        if self.figure is None:
            return None
        if self.stale:
            return phrase(
                "The spot check of {scope_phrase} is stale. Draw a new sample.", scope_phrase=self.title
            )
        return phrase("Spot check of {scope_phrase}: {figure}", scope_phrase=self.title, figure=self.figure)

    def explanation(self) -> list[str]:
        """Says what the figure rests on, or why there is none."""
        if self.accuracy is None:
            lines = [
                phrase(
                    "Too little evidence: {answered:,} of the {n} tokens sampled from "
                    "{scope_phrase} are checked, and a figure needs {fewest}.",
                    "",
                    self.dealt,
                    answered=self.answered,
                    scope_phrase=self.title,
                    fewest=min(FEWEST_ANSWERS, self.population),
                )
            ]
            return lines + [
                phrase("{stale} since, so the sample is stale. Draw a new one.", stale=self.stale)
            ] * bool(self.stale)
        if self.stale:
            return [
                phrase(
                    "{stale} since the sample was drawn. For the earlier text it found {figure}.",
                    stale=self.stale,
                    figure=self.figure,
                )
            ]
        found = (
            phrase(
                "{errors:,} of {n} tokens drawn at random were wrong in some layer.",
                "",
                self.answered,
                errors=self.errors,
            )
            if self.layers
            else phrase(
                "{errors:,} of {n} tokens drawn at random had a wrong tag.",
                "",
                self.answered,
                errors=self.errors,
            )
        )
        basis = phrase(
            "They stand for the {population:,} of {n} that were neither flagged nor "
            "checked. Checked tokens count as right.",
            "",
            self.tokens,
            population=self.population,
        )
        lines = [*self.layer_figures(), found + " " + basis]
        if self.answered < self.dealt:
            lines.append(
                phrase(
                    "The sample is unfinished: {answered:,} of {n} are checked.",
                    "",
                    self.dealt,
                    answered=self.answered,
                )
            )
        if self.flagged:
            lines.append(
                phrase(
                    "The figure takes the tokens flagged at the time ({flagged:,}) as right "
                    "too. For one without that condition, draw a new sample when none is "
                    "flagged.",
                    flagged=self.flagged,
                )
            )
        return lines


def wilson_interval(hits: int, trials: int) -> tuple[float, float]:
    if trials == 0:
        return 0.0, 1.0
    centre = hits + _Z**2 / 2
    spread = _Z * math.sqrt(hits * (trials - hits) / trials + _Z**2 / 4)
    return max(0.0, (centre - spread) / (trials + _Z**2)), min(1.0, (centre + spread) / (trials + _Z**2))
