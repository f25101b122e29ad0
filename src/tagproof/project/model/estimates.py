"""What a threshold means for the documents being worked on, and the threshold that meets a goal."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import Setting
from tagproof.project.core.threshold import (
    DEFAULT_THRESHOLD,
    set_threshold,
)
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.baseline import baseline_of
from tagproof.project.model.batches import Gap, Tally, batch_gap, count_open, is_the_models
from tagproof.project.model.calibration import Calibration, calibrate
from tagproof.project.model.outlook import THRESHOLDS, Origin, Outlook
from tagproof.project.model.overlap import learn_overlap, risk_in_any
from tagproof.project.model.scope import Scope, chosen_document, scope_of
from tagproof.project.model.state import model_state, running_learner
from tagproof.storage import log_queries
from tagproof.tagging.text import Floats, cuts
from tagproof.wording import phrase

_FLAGS_FOR_EVIDENCE = 50  # Kept flagged under a goal, for as long as the estimate needs more answers.
_PIECE = 100_000  # Tokens copied under the lock at a time.
_TOO_FEW_ANSWERS = Gap(
    phrase("Too little has been checked to estimate errors. Check some more flagged tokens."), True
)


@dataclass(frozen=True)
class Estimator:
    """What the evidence says of the errors in each layer, and of how they overlap."""

    layers: list[Calibration]
    overlap: float

    @staticmethod
    def of(workspace: Workspace) -> "Estimator":
        layers = [calibrate(workspace.on(layer)) for layer in range(len(workspace.layers))]
        return Estimator(layers, learn_overlap([each.verdicts for each in layers]))


def update_outlook(workspace: Workspace) -> Outlook:
    """Works out the estimates for the present scope, and moves the threshold to meet any goal."""
    origin = _origin(workspace)
    outlook = outlook_of(workspace, Estimator.of(workspace), scope_of(workspace))
    model_state(workspace).outlook = outlook = replace(outlook, origin=origin)
    follow_goal(workspace)
    workspace.notify(Change.OUTLOOK)
    return outlook


def outlook_of(workspace: Workspace, estimator: Estimator, scope: Scope) -> Outlook:
    """A token is flagged if any layer is, and checking it settles them all."""
    # Fewer than either has, for the moment in which layers come or go.
    layers = list(zip(scope.tokens.vocabulary.layers, estimator.layers, strict=False))
    size = len(THRESHOLDS) + 1
    counts, errors = np.zeros(size), np.zeros((len(layers) + 1, size))
    unlearned, tallies = set(), [Tally() for _ in layers]
    for piece in _pieces(workspace, scope):
        bins, risks = THRESHOLDS.searchsorted(piece.least_quotient(), "right"), []
        counts += np.bincount(bins, piece.least_status() != Status.CHECKED.value, size)
        for number, (_, calibration) in enumerate(layers):
            own = piece.on(number)
            risks.append(calibration.risks(own))
            count_open(tallies[number], calibration.batches, own, workspace.threshold)
            if calibration.own is None and is_the_models(own).any():
                unlearned.add(number)
        errors += [
            np.bincount(bins, row, size) for row in (*risks, risk_in_any(np.array(risks), estimator.overlap))
        ]

    def outlook(found: Floats, gap: Gap | None) -> Outlook:
        return Outlook(
            tokens=scope.size,
            unchecked=int(counts.sum()),
            flagged=counts.cumsum()[:-1],
            errors=None if gap else found.cumsum()[:-1],
            all_errors=float(found.sum()),
            gap=gap.reason if gap else None,
            wants_flags=bool(gap and gap.wants_flags),
        )

    gaps = {
        layer.name: _TOO_FEW_ANSWERS
        if at in unlearned
        else batch_gap(scope, tallies[at], calibration.answered)
        for at, (layer, calibration) in enumerate(layers)
    }
    each_layer = {name: outlook(errors[at], gap) for at, (name, gap) in enumerate(gaps.items())}
    return replace(outlook(errors[-1], _joint_gap(gaps)), layers=each_layer if len(layers) > 1 else {})


def _joint_gap(gaps: dict[str, Gap | None]) -> Gap | None:
    lacking = {name: gap for name, gap in gaps.items() if gap}
    first = next(iter(lacking.values()), None)
    if first is None or len(lacking) == len(gaps):
        return first
    return first._replace(
        reason=phrase("No estimate yet for {names}. {reason}", names=", ".join(lacking), reason=first.reason)
    )


def current_outlook(workspace: Workspace) -> Outlook | None:
    """Returns the latest outlook, unless more than single decisions have changed what it describes."""
    outlook = model_state(workspace).outlook
    origin = outlook.origin if outlook else None
    if origin is None or (origin.chosen, origin.shape) != (_chosen_id(workspace), _shape(workspace)):
        return None
    return outlook if origin.upheavals == workspace.store.upheavals else None


def flagged_in(workspace: Workspace, scope: Scope) -> int:
    return sum(scope.tokens.count_flagged(workspace.threshold, *each) for each in scope.ranges)


def _pieces(workspace: Workspace, scope: Scope) -> Iterator[Tokens]:
    """Copies the scope's tokens a part at a time, so that an edit never waits long."""
    for span in scope.spans():
        for first, last in cuts(span.starts, _PIECE):
            with workspace.lock:
                piece = span.span(first, last).copy()
            yield piece


def _origin(workspace: Workspace) -> Origin | None:
    upheavals, chosen, shape = workspace.store.upheavals, _chosen_id(workspace), _shape(workspace)
    baseline, learner = baseline_of(workspace), running_learner(workspace)
    just_retagged = baseline.bulk_edit == baseline.tag_edit != 0
    if learner and (learner.outdated or (just_retagged and not workspace.store.is_tagged())):
        return None
    return Origin(upheavals, chosen, shape)


def _chosen_id(workspace: Workspace) -> int | None:
    chosen = chosen_document(workspace)
    return chosen.id if chosen else None


def _shape(workspace: Workspace) -> tuple[int, int, int]:
    return len(workspace.tokens), len(workspace.tokens.stamp), len(workspace.layers)


@dataclass(frozen=True)
class Goal:
    """An accuracy to reach, or a count of tokens to check after a log entry."""

    accuracy: float | None = None
    count: int = 0
    after: int = 0
    checked: int | None = None  # In format 1, the total of checked tokens to reach.


GOAL = Setting[Goal | None]("goal", None, lambda stored: Goal(**stored), lambda goal: vars(goal))


def goal_of(workspace: Workspace) -> tuple[str, float] | None:
    """Returns ("accuracy", a share), ("tokens", how many are still to check), or None."""
    goal = workspace.settings[GOAL]
    if goal is None:
        return None
    if goal.accuracy is not None:
        return "accuracy", goal.accuracy
    if goal.checked is not None:
        checked = int(np.count_nonzero(workspace.tokens.least_status() == Status.CHECKED))
        return "tokens", max(0, goal.checked - checked)
    with workspace.database.reading() as connection:
        return "tokens", max(0, goal.count - log_queries.checked_after(connection, goal.after))


def accuracy_goal(workspace: Workspace) -> float | None:
    goal = workspace.settings[GOAL]
    return goal.accuracy if goal else None


def aim_at_accuracy(workspace: Workspace, accuracy: float) -> None:
    if not 0 < accuracy <= 1:
        raise EditRefused(
            phrase("An accuracy is a share between 0 and 1, such as 0.99, not {accuracy}.", accuracy=accuracy)
        )
    workspace.remember(GOAL, Goal(accuracy))
    follow_goal(workspace)


def aim_at_count(workspace: Workspace, count: int) -> None:
    """Only decisions from now on count towards it, and no text that is imported as checked."""
    with workspace.database.reading() as connection:
        latest = log_queries.latest_tag_edit(connection)
    workspace.remember(GOAL, Goal(count=count, after=latest))
    follow_goal(workspace)


def drop_goal(workspace: Workspace) -> None:
    workspace.remember(GOAL, None)


def follow_goal(workspace: Workspace) -> None:
    with workspace.lock:
        goal = goal_of(workspace)
        if goal and (outlook := current_outlook(workspace)):
            kind, value = goal
            threshold = (
                outlook.threshold_for_accuracy(value)
                if kind == "accuracy"
                else outlook.threshold_for_count(value)
            )
            # Without an estimate, a threshold that an earlier success lowered would make the goal look met.
            least = outlook.threshold_for_count(_FLAGS_FOR_EVIDENCE if outlook.wants_flags else 0)
            set_threshold(workspace, threshold or max(workspace.threshold, DEFAULT_THRESHOLD, least))
