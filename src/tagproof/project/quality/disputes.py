"""A list of tags that an audit or a second annotator disputes, and the queue that settles it."""

import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tagproof.analysis.reasons import spelled
from tagproof.corpus import Status
from tagproof.errors import ProjectError
from tagproof.project.core.settings import Setting
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.marks import dismissals
from tagproof.project.edits.renames import Rename, Renaming, standing_renames
from tagproof.project.model.baseline import Baseline, Drift, baseline_of, drift_since
from tagproof.project.review.cursor import Item, Queue
from tagproof.storage import log_queries
from tagproof.storage.records import EditKind, State
from tagproof.tagging.text import NO_TAG, Array, Bools, Ints
from tagproof.wording import phrase

_UNKNOWN_TAG = NO_TAG - 1


class Dispute(NamedTuple):
    """A token as it was when the list was made."""

    key: int
    given: str
    proposal: str
    was_checked: bool
    reasons: tuple[str, ...]  # With their tags marked, as by `analysis.reasons`.
    examples: tuple[int, ...] = ()


@dataclass(frozen=True)
class Origin:
    """The project as it was when a list was made."""

    time: float
    baseline: Baseline
    retokenised: int  # The id of the log's latest split or merge.
    renames: list[Rename]


def list_name(workspace: Workspace, kind: str) -> str:
    """The name under which the layer's list of this kind is saved."""
    return f"{kind} {workspace.vocabulary.label}".rstrip()


def origin_now(workspace: Workspace) -> Origin:
    return Origin(time.time(), baseline_of(workspace), _retokenised(workspace), standing_renames(workspace))


def _retokenised(workspace: Workspace) -> int:
    with workspace.database.reading() as connection:
        return log_queries.latest_entry(connection, EditKind.TOKENISE, State.DONE)


class _Kept(NamedTuple):
    """The items of one list whose checked tag was kept."""

    list_time: float
    items: list[int]


class Disputes:
    """What became of each token is read from the project, so undo reopens it.

    `items`, `keys` and `given` have the present keys and names of tags, as of the last `follow`.
    The list is about one layer, and `view` is the project as seen through that.
    """

    def __init__(
        self, workspace: Workspace, kind: str, title: str, entries: list[Dispute], origin: Origin
    ) -> None:
        self.kind, self.title, self.entries, self.origin = kind, title, entries, origin
        self.view, self.label = workspace, workspace.vocabulary.label
        self.items: list[Item] = []
        self.numbers = np.arange(len(entries))  # Each row's place when the list was made.
        self._first_keys = self.keys = np.array([entry.key for entry in entries], np.int64)
        self._was_checked = np.array([entry.was_checked for entry in entries], bool)
        self._examples = np.zeros(0, np.int64)
        self._renaming: Renaming | None = None
        self._followed: tuple[object, object] = (None, None)
        self._kept = np.zeros(len(entries), bool)
        self._setting = Setting(
            f"{list_name(workspace, kind)} kept", _Kept(0, []), lambda stored: _Kept(*stored), tuple
        )
        kept = workspace.settings[self._setting]
        if kept.list_time == origin.time:
            self._kept[kept.items] = True
        self.follow()

    def follow(self) -> None:
        """Catches up with renamed tags and updated documents. If there are any, `items` is a new list."""
        renamed, rows = self.view.inventory.renamed, self.view.document_rows
        if renamed is self._followed[0] and rows is self._followed[1]:
            return
        self._followed = renamed, rows
        renaming = Renaming.between(self.origin.renames, standing_renames(self.view))
        keys, name = self.view.current_keys(self._first_keys), renaming.name
        examples = np.array([key for entry in self.entries for key in entry.examples], np.int64)
        examples = self.view.current_keys(examples)
        if renaming == self._renaming and (keys == self.keys).all() and (examples == self._examples).all():
            return
        self._renaming, self.keys, self._examples = renaming, keys, examples
        following = iter(examples.tolist())
        self.given = [name(entry.given) for entry in self.entries]
        self.items = []
        for key, given, entry in zip(keys.tolist(), self.given, self.entries, strict=True):
            proposal, elsewhere = name(entry.proposal), tuple(next(following) for _ in entry.examples)
            if proposal == given:
                reason = phrase(
                    "{given} and {proposal} are now one tag.", given=entry.given, proposal=entry.proposal
                )
                self.items.append(Item(key, given, (reason,)))
            else:
                self.items.append(
                    Item(key, proposal, tuple(spelled(each, name) for each in entry.reasons), elsewhere)
                )
        self._tags = np.array(
            [self.view.vocabulary.tags.get(tag, _UNKNOWN_TAG) for tag in self.given], np.int32
        )
        self._merged = np.array(
            [item.proposal == tag for item, tag in zip(self.items, self.given, strict=True)], bool
        )

    def reorder(self, order: Ints) -> None:
        """Puts the rows in this order. `items` is then a new list."""
        rows = order.tolist()
        self.entries, self.items = [self.entries[row] for row in rows], [self.items[row] for row in rows]
        self.given = [self.given[row] for row in rows]
        self.numbers = self.numbers[order]
        self._first_keys, self.keys = self._first_keys[order], self.keys[order]
        self._was_checked, self._kept = self._was_checked[order], self._kept[order]
        self._tags, self._merged = self._tags[order], self._merged[order]
        self._renaming = None  # `_examples` is in the old order, so the next `follow` must not compare it.

    def verdicts(self) -> tuple[Bools, Bools]:
        """Masks over the items: those that a person has settled, and those whose tag they changed."""
        closed, tokens = ~self.still_open(), self.view.tokens
        indices, present = tokens.find_all(self.keys)
        tags = np.full(len(closed), NO_TAG)
        tags[present] = tokens.tag[indices]
        judged = closed & (tags != NO_TAG) & ~self._merged
        return judged, judged & (tags != self._tags)

    def is_older_than_text(self) -> bool:
        """Whether words or tags have changed since, other than by settling the list. Reads the log."""
        own = {*self._first_keys.tolist(), *self.keys.tolist()}
        drift = drift_since(self.view, self.origin.baseline, own) & ~Drift.MODEL
        return bool(drift) or _retokenised(self.view) != self.origin.retokenised

    def still_open(self) -> Array:
        """A mask over the items."""
        return np.asarray(self._untouched() & ~self._kept)

    def _untouched(self) -> Array:
        self.follow()
        tokens = self.view.tokens
        indices, present = tokens.find_all(self.keys)
        checked_since = (tokens.status[indices] == Status.CHECKED) & ~self._was_checked[present]
        untouched = np.zeros(len(self.items), bool)
        untouched[present] = (tokens.tag[indices] == self._tags[present]) & ~checked_since
        return np.asarray(untouched & ~self._merged & ~np.isin(self.keys, list(self._dismissed())))

    def note_kept(self, queue: Queue) -> None:
        """Keeping a tag that was checked already changes nothing in the project: only the queue knows."""
        passed = self._was_checked & np.isin(self.keys, list(queue.settled))
        kept = passed & (self._kept | self._untouched())
        if (kept != self._kept).any():
            self._kept, numbers = kept, self.numbers[kept].tolist()
            with suppress(ProjectError):  # They would only be open again after a restart.
                self.view.remember(self._setting, _Kept(self.origin.time, numbers))

    def outcome(self, number: int) -> str:
        """Of an item that is no longer open."""
        key, tokens = self.items[number].key, self.view.tokens
        index = tokens.find(key)
        if index is None:
            return phrase("token removed")
        if tokens.tag[index] != self._tags[number]:
            return (
                phrase("now untagged")
                if tokens.tag[index] == NO_TAG
                else phrase("now {tag}", tag=tokens.shown_at(index))
            )
        if self._merged[number]:
            return phrase("tags merged")
        return phrase("dismissed") if key in self._dismissed() else phrase("kept")

    def queue(self, first: int | None = None) -> Queue:
        """Begins at the item `first`, even if that is settled, and else at the first open one."""
        closed = ~self.still_open()
        settled, items = set(self.keys[closed].tolist()), self.items
        if first is not None:
            settled.discard(items[first].key)
            items = items[first:] + items[:first]
        return Queue(self.kind, self.title, items, settled=settled, layer=self.view.layer)

    def _dismissed(self) -> Collection[int]:
        return dismissals(self.view) if self.kind == "audit" else ()
