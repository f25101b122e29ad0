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
        workspace.remember("spot_check", {"keys": tokens.key[sample].tolist(), **facts})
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
    keys, population = set(check["keys"]), check["population"]
    verdicts = [
        wrong
        for change, wrong in answers(workspace)
        if change.token_key in keys and change.prompt == Prompt.SPOT_CHECK
    ]
    answered, errors = len(verdicts), sum(verdicts)
    low, high = wilson_interval(errors, answered)
    unseen = (population - answered) / check["tokens"]  # The sample's own errors have been corrected.
    accuracy = 1 - errors / answered * unseen if answered >= min(FEWEST_ANSWERS, population) else None
    return Measurement(
        len(keys),
        answered,
        errors,
        population,
        check["flagged"],
        accuracy,
        1 - high * unseen,
        1 - low * unseen,
    )


def wilson_interval(hits: int, trials: int) -> tuple[float, float]:
    if trials == 0:
        return 0.0, 1.0
    centre = hits + _Z**2 / 2
    spread = _Z * math.sqrt(hits * (trials - hits) / trials + _Z**2 / 4)
    return max(0.0, (centre - spread) / (trials + _Z**2)), min(1.0, (centre + spread) / (trials + _Z**2))
