"""What the audit and the comparison share: a list of disputed tags that opens as a queue."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from tagproof.corpus import LayerKind
from tagproof.gui.jobs import LatestJob
from tagproof.gui.language import tr
from tagproof.gui.panes.layer_box import LayerBox
from tagproof.gui.panes.pane import Pane
from tagproof.gui.session import Session
from tagproof.gui.tables import Column, Fits, Table, muted
from tagproof.gui.text.direction import running
from tagproof.gui.theme import colours
from tagproof.gui.widgets import button, label
from tagproof.project.core.changes import Change
from tagproof.project.core.tokens import Tokens
from tagproof.project.quality.disputes import Disputes
from tagproof.project.review.cursor import Item, Queue

_WORDS_BEFORE, _WORDS_AFTER = 3, 8
_LONGEST_TAG = 12  # Letters. The tooltip has the rest.


def in_context(tokens: Tokens, key: int, fits: Fits = lambda _: True) -> str:
    """Words before the token are dropped until it `fits`, so that only words after it are ever cut off."""
    index = tokens.find(key)
    if index is None:
        return tr("This token is no longer in the project.")
    low, high = tokens.sentence_range(tokens.sentence_of(index))
    words = [
        *map(tokens.word_at, range(max(low, index - _WORDS_BEFORE), index)),
        f"[{tokens.word_at(index)}]",
    ]
    after = [tokens.word_at(at) for at in range(index + 1, min(high, index + _WORDS_AFTER + 1))]
    while len(words) > 1 and not fits(" ".join([*words, *after[:1], "…"])):
        del words[0]
    return running(words + after)


def _without(features: str, others: str) -> str:
    own = features.split("|")
    rest = [item for item in own if item not in others.split("|")]
    return "|".join(rest + ["…"] * (len(rest) < len(own)))


@dataclass
class _Started:
    """A queue that is under way. It goes on when a newer list takes the place of its own."""

    disputes: Disputes
    items: list[Item]  # Those of `disputes` that the queue was last made from.
    queue: Queue
    first: int | None


class DisputesPane(Pane):
    """Moving through `table` moves the text's cursor, and Enter starts the queue at that row."""

    def __init__(
        self, session: Session, name: str, tag_titles: tuple[str, str], leading: Sequence[Column] = ()
    ) -> None:
        super().__init__(session)
        self.layer_box = LayerBox(session)
        self.disputes: Disputes | None = None
        self._open = np.zeros(0, bool)
        self._started: _Started | None = None
        self._age_check = LatestJob(session.jobs)
        self._refreshing = False
        self.table = Table(
            name,
            [
                *leading,
                Column(tr("In context"), self._context, colour=self._ink, fitted=self._context),
                Column(tag_titles[0], lambda row: self._values(row)[0], 9, bold=True, colour=self._ink),
                Column(tag_titles[1], lambda row: self._values(row)[1], 9, colour=self._ink),
                Column(tr("Outcome"), self._outcome, 11, colour=muted),
            ],
        )
        self.table.opened.connect(self.start_queue)
        self.table.row_changed.connect(self._visit_row)
        self.table.clicked.connect(lambda: self._visit_row())
        self.review = button(tr("Review"), self.start_queue, primary=True)
        self.review.setEnabled(False)
        self.outdated = label(tr("Older than the text"), role="warning")
        self.outdated.hide()
        session.queue_changed.connect(self._follow_queue)
        session.changed.connect(lambda _: self._follow_project())

    @property
    def open_count(self) -> int:
        return int(self._open.sum())

    @property
    def _queue(self) -> Queue | None:
        """The queue of the list on show, if it is under way."""
        return self._started.queue if self._started and self._started.disputes is self.disputes else None

    def item(self, row: int) -> Item:
        assert self.disputes
        return self.disputes.items[row]

    def show_disputes(self, disputes: Disputes | None) -> None:
        self.table.show_rows(0)
        self.disputes = disputes
        self._age_check.cancel()
        self.outdated.hide()
        if disputes:
            made = datetime.fromtimestamp(disputes.origin.time).strftime("%Y-%m-%d %H:%M")
            self.outdated.setToolTip(
                tr("This list was made on {made}. Words or tags have changed since.", made=made)
            )
        self._fit_tag_columns()
        self.refresh()

    def _fit_tag_columns(self) -> None:
        """Long tags often differ only at the end."""
        length = _LONGEST_TAG
        if not (self.disputes and self.disputes.label):
            length = min(max(map(len, self.workspace.inventory.tag_counts()), default=0), length)
        width = self.fontMetrics().horizontalAdvance("0" * max(9, length + 2)) + 8
        last = self.table.horizontalHeader().count() - 1
        for number in (last - 2, last - 1):
            self.table.setColumnWidth(number, width)

    def refresh(self) -> None:
        disputes, current = self.disputes, None
        if disputes:
            self._age_check.start(lambda _: disputes.is_older_than_text(), self.outdated.setVisible)
        if disputes and self._queue:
            self._note_kept()
            rows = np.flatnonzero(disputes.keys == self.session.review.key)
            current = int(rows[0]) if len(rows) else None
        self._open = disputes.still_open() if disputes else np.zeros(0, bool)
        self._refreshing = True
        self.table.show_rows(len(self._open), current)
        self._refreshing = False
        self.review.setText(
            tr("Review {open_count:,}", open_count=self.open_count) if self.open_count else tr("Review")
        )
        self.review.setEnabled(self.open_count > 0)

    def start_queue(self, first: int | None = None) -> None:
        if self.disputes:
            self._note_kept()
            queue = self.disputes.queue(first)
            self._started = _Started(self.disputes, self.disputes.items, queue, first)
            self.session.start_queue(queue)

    def _note_kept(self) -> None:
        self._follow_project()
        if self.disputes and self._queue:
            self.disputes.note_kept(self._queue)

    def _follow_project(self) -> None:
        """Even while the pane is hidden, its queue must not offer a tag that has been renamed."""
        if (started := self._started) is None:
            return
        disputes, queue, review = started.disputes, started.queue, self.session.review
        if disputes.label not in self.workspace.vocabulary.labels:  # Undo has taken the layer away.
            self._started = None
            if review.queue is queue:
                self.session.start_queue(None)
            return
        disputes.follow()
        if disputes.items is not started.items:
            was_on_item = review.queue is queue and review.item is not None
            started.items, queue.items = disputes.items, disputes.queue(started.first).items
            queue.settled = disputes.queue().settled
            self.session.go_to(queue.items[queue.position].key if was_on_item else review.key)

    def _follow_queue(self) -> None:
        if self._started:
            self._note_kept()
            if self.session.review.queue is not self._started.queue:
                self._started = None
            self._on_change(Change.MARKS)

    def _visit_row(self) -> None:
        if self._refreshing or self.table.row is None or not self.table.hasFocus():
            return
        self._follow_project()
        item = self.item(self.table.row)
        if self._queue:  # Else the keys would act on the token without its proposal.
            self._queue.position = self._queue.items.index(item)
        if self.workspace.tokens.find(item.key) is not None:
            self.session.go_to(item.key)

    def _context(self, row: int, fits: Fits = lambda _: True) -> str:
        return in_context(self.workspace.tokens, self.item(row).key, fits)

    def _values(self, row: int) -> tuple[str, str]:
        """The given and the proposed value. Of features, only those that differ."""
        assert self.disputes
        given, proposed, view = self.disputes.given[row], self.item(row).proposal or "", self.disputes.view
        if view.layers[view.layer].kind != LayerKind.FEATURES:
            return given, proposed
        return _without(given, proposed), _without(proposed, given)

    def _outcome(self, row: int) -> str:
        assert self.disputes
        return "" if self._open[row] else self.disputes.outcome(row)

    def _ink(self, row: int) -> str:
        return colours().text if self._open[row] else colours().muted
