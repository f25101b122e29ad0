"""Measures the corpus's accuracy on a random sample of the tokens that nobody is asked to check."""

import math
from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project.calibration import answers
from tagproof.project.review import Item, Queue
from tagproof.project.workspace import Change, Workspace
from tagproof.storage.records import Prompt

_Z = 1.959964  # For 95% confidence.
FEWEST_ANSWERS = 30


@dataclass(frozen=True)
class Measurement:
    """Accuracies are of the whole project, counting checked and flagged tokens as right."""

    dealt: int
    answered: int
    errors: int
    population: int  # The unflagged, unchecked tokens that the sample was drawn from.
    flagged: int  # At the time of drawing.
    accuracy: float | None  # None with too few answers.
    low: float
    high: float
    text_changed: bool  # Documents have come or gone since the drawing.

    @property
    def headline(self) -> str | None:
        if self.accuracy is None:
            return None
        # Rounded outwards, so that a corpus with a few errors never reads as perfect.
        low, high = math.floor(1000 * self.low) / 10, math.ceil(1000 * self.high) / 10
        condition = " once the flagged tokens are checked" if self.flagged else ""
        return f"{self.accuracy:.1%} right{condition} (95% confidence interval {low:.1f}% to {high:.1f}%)"

    def explanation(self) -> list[str]:
        """What the figure rests on, or why there is none."""
        if self.accuracy is None:
            return [
                f"Too little evidence: {self.answered:,} of the {self.dealt:,} sampled tokens are checked, "
                f"and a figure needs {min(FEWEST_ANSWERS, self.population)}."
            ]
        lines = [
            f"{self.errors:,} of {self.answered:,} tokens drawn at random had a wrong tag. They stand for "
            f"the {self.population:,} that were neither flagged nor checked. Checked tokens count as right."
        ]
        if self.answered < self.dealt:
            lines.append(f"The sample is unfinished: {self.answered:,} of {self.dealt:,} are checked.")
        if self.flagged:
            lines.append(
                f"The figure takes the tokens flagged at the time ({self.flagged:,}) as right too. "
                "For one without that condition, draw a new sample when none is flagged."
            )
        if self.text_changed:
            lines.append("Documents have been added or removed since. The figure describes the earlier text.")
        return lines


def deal(workspace: Workspace, size: int, seed: int | None = None) -> Queue:
    with workspace.lock:
        tokens = workspace.tokens
        population = np.flatnonzero(
            (tokens.status != Status.CHECKED) & ~(tokens.quotient < workspace.threshold)
        )
        if len(population) == 0:
            raise EditRefused("Every token is checked or flagged, so there is nothing to sample.")
        # In random order, so that an unfinished check is a random sample too.
        sample = np.random.default_rng(seed).choice(population, min(size, len(population)), replace=False)
        facts = {"population": len(population), "flagged": workspace.flagged_count(), "tokens": len(tokens)}
        drawn = {
            "keys": tokens.key[sample].tolist(),
            "tags": tokens.vocabulary.tag_names(tokens.shown(sample)),
            "documents": [row.id for row in workspace.documents()],
        }
        workspace.remember("spot_check", drawn | facts)
    workspace.notify(Change.SETTINGS)
    return resume(workspace)


def resume(workspace: Workspace) -> Queue:
    keys = np.array(workspace.settings.get("spot_check", {}).get("keys", []), np.int64)
    tokens = workspace.tokens
    indices, _ = tokens.find_all(keys)
    items = [
        Item(key, reasons=("Drawn at random for the spot check.",)) for key in tokens.key[indices].tolist()
    ]
    done = tokens.key[indices[tokens.status[indices] == Status.CHECKED]]
    return Queue("spot check", "Spot check", items, settled=set(done.tolist()))


def measure(workspace: Workspace) -> Measurement | None:
    """Of the latest sample, if one has been dealt."""
    check = workspace.settings.get("spot_check")
    if check is None:
        return None
    population, verdicts = check["population"], _verdicts(workspace, check["keys"], check["tags"])
    answered, errors = len(verdicts), sum(verdicts)
    low, high = wilson_interval(errors, answered)
    unseen = (population - answered) / check["tokens"]  # The sample's own errors have been corrected.
    accuracy = 1 - errors / answered * unseen if answered >= min(FEWEST_ANSWERS, population) else None
    return Measurement(
        len(check["keys"]),
        answered,
        errors,
        population,
        check["flagged"],
        accuracy,
        1 - high * unseen,
        1 - low * unseen,
        check["documents"] != [row.id for row in workspace.documents()],
    )


def _verdicts(workspace: Workspace, keys: list[int], drawn_tags: list[str]) -> list[bool]:
    """Whether each checked token of the sample had a wrong tag.

    One that was checked outside the queue may have caught the eye because it was wrong. It counts only
    once its turn has come, so that neither counting it early nor leaving it out tilts the sample.
    """
    asked = {
        change.token_key: wrong for change, wrong in answers(workspace) if change.prompt == Prompt.SPOT_CHECK
    }
    last_asked = max((place for place, key in enumerate(keys) if key in asked), default=-1)
    tokens, used, verdicts = workspace.tokens, workspace.tag_counts(), []
    for place, (key, drawn) in enumerate(zip(keys, drawn_tags, strict=True)):
        index = tokens.find(key)
        if index is None:
            continue
        if tokens.status[index] == Status.CHECKED:
            name = drawn if drawn in used else workspace.current_name(drawn)
            verdicts.append(asked.get(key, tokens.shown_at(index) != name))
        elif place > last_asked:
            break
    return verdicts


def wilson_interval(hits: int, trials: int) -> tuple[float, float]:
    if trials == 0:
        return 0.0, 1.0
    centre = hits + _Z**2 / 2
    spread = _Z * math.sqrt(hits * (trials - hits) / trials + _Z**2 / 4)
    return max(0.0, (centre - spread) / (trials + _Z**2)), min(1.0, (centre + spread) / (trials + _Z**2))
