"""Tags that an audit or a second annotator disputes, and the queues that settle them."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.progress import Progress, part, silent
from tagproof.project.marks import DISMISSED
from tagproof.project.review import Item, Queue
from tagproof.project.tokens import Tokens
from tagproof.project.workspace import Workspace
from tagproof.tagging.text import NO_TAG, Array

FEWEST_AUDITED = 200


class Disputes:
    """Remembers the tokens as they were. What became of each is read from the project, so undo reopens it."""

    def __init__(self, tokens: Tokens, kind: str, title: str, items: list[Item]) -> None:
        self.kind, self.title, self.items = kind, title, items
        self.keys = np.array([item.key for item in items], np.int64)
        indices, _ = tokens.find_all(self.keys)
        self.tags, self._was_checked = tokens.tag[indices], tokens.status[indices] == Status.CHECKED
        self._kept = np.zeros(len(items), bool)

    def still_open(self, workspace: Workspace) -> Array:
        """A mask over the items."""
        tokens = workspace.tokens
        indices, present = tokens.find_all(self.keys)
        checked_since = (tokens.status[indices] == Status.CHECKED) & ~self._was_checked[present]
        untouched = np.zeros(len(self.items), bool)
        untouched[present] = (tokens.tag[indices] == self.tags[present]) & ~checked_since
        untouched &= ~self._kept & ~np.isin(self.keys, list(self._dismissed(workspace)))
        return untouched

    def note_kept(self, workspace: Workspace, queue: Queue) -> None:
        """Keeping a tag that was checked already changes nothing in the project: only the queue knows."""
        passed = self._was_checked & np.isin(self.keys, list(queue.settled))
        self._kept[:] = False
        self._kept = passed & self.still_open(workspace)

    def outcome(self, workspace: Workspace, number: int) -> str:
        """Of an item that is no longer open."""
        key, tokens = self.items[number].key, workspace.tokens
        index = tokens.find(key)
        if index is None:
            return "token removed"
        if tokens.tag[index] != self.tags[number]:
            return f"now {tokens.shown_at(index)}"
        return "dismissed" if key in self._dismissed(workspace) else "kept"

    def queue(self, workspace: Workspace, first: int | None = None) -> Queue:
        """Begins at the item `first`, even if that is settled, and else at the first open one."""
        settled = set(self.keys[~self.still_open(workspace)].tolist())
        if first is None:
            return Queue(self.kind, self.title, self.items, settled=settled)
        settled.discard(self.items[first].key)
        return Queue(self.kind, self.title, self.items[first:] + self.items[:first], settled=settled)

    def _dismissed(self, workspace: Workspace) -> Collection[int]:
        return workspace.marks.get(DISMISSED, {}) if self.kind == "audit" else ()


@dataclass(frozen=True)
class Audit:
    disputes: Disputes
    scores: list[float]
    audited: int  # How many tokens had a tag.
    more: bool  # Whether the limit left suspicions out.


def audit_project(
    workspace: Workspace, limit: int, skip_checked: bool = False, progress: Progress = silent
) -> Audit:
    """The most suspect tags that nobody has dismissed. Predictions are neither judged nor evidence."""
    from tagproof.analysis.audit import audit

    tokens = snapshot(workspace)
    audited = int(np.count_nonzero(tokens.tag != NO_TAG))
    if audited < FEWEST_AUDITED:
        raise EditRefused(
            f"An audit needs at least {FEWEST_AUDITED} tagged tokens to hold against each other, and this "
            f"project has {audited}. Import tagged text, or check some more."
        )
    skipped = np.isin(tokens.key, list(workspace.marks.get(DISMISSED, {})))
    if skip_checked:
        skipped |= tokens.status == Status.CHECKED
    suspects = audit(tokens.tagged_words(), part(progress, 0.02, 1), limit + int(skipped.sum()) + 1)
    suspects = [each for each in suspects if not skipped[tokens.starts[each.sentence] + each.token]]
    items = [
        Item(
            key_at(tokens, each.sentence, each.token),
            each.proposed,
            each.reasons,
            tuple(key_at(tokens, *place) for place in each.conflicts),
        )
        for each in suspects[:limit]
    ]
    scores = [each.score for each in suspects[:limit]]
    return Audit(Disputes(tokens, "audit", "Audit", items), scores, audited, len(suspects) > limit)


def snapshot(workspace: Workspace, document_id: int | None = None) -> Tokens:
    """A copy that stays as it is while the user carries on."""
    with workspace.lock:
        tokens = workspace.tokens
        return Tokens.join(
            tokens.vocabulary, [tokens if document_id is None else tokens.document(document_id)]
        )


def key_at(tokens: Tokens, sentence: int, token: int) -> int:
    """A place past the end is the last token."""
    return int(tokens.key[min(tokens.starts[sentence] + token, len(tokens) - 1)])
