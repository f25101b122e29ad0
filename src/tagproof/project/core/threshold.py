"""The quotient under which tokens are flagged."""

from tagproof.errors import EditRefused
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import THRESHOLD
from tagproof.project.core.workspace import Workspace
from tagproof.wording import phrase

LEAST_THRESHOLD, GREATEST_THRESHOLD = 1.0, 10_000.0
DEFAULT_THRESHOLD = THRESHOLD.default


def set_threshold(workspace: Workspace, threshold: float) -> None:
    """In memory only, as it follows a slider. It is saved by `save_threshold`, and on closing."""
    if not LEAST_THRESHOLD <= threshold <= GREATEST_THRESHOLD:
        raise EditRefused(
            phrase("The threshold must be from 1 to 10,000, not {threshold}.", threshold=threshold)
        )
    workspace.settings.hold(THRESHOLD, float(threshold))
    workspace.notify(Change.THRESHOLD)


def save_threshold(workspace: Workspace) -> None:
    workspace.remember(THRESHOLD, workspace.threshold)


def flagged_count(workspace: Workspace) -> int:
    tokens = workspace.tokens
    return tokens.count_flagged(workspace.threshold, 0, len(tokens))
