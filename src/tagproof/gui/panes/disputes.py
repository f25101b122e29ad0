"""What the audit and the comparison share: a list of disputed tags that opens as a queue."""

from collections.abc import Sequence

import numpy as np

from tagproof.gui.panes.pane import Pane
from tagproof.gui.panes.tables import Column, Table, muted
from tagproof.gui.session import Session
from tagproof.gui.theme import colours
from tagproof.gui.widgets import button, isolated
from tagproof.project.queues import Disputes
from tagproof.project.review import Item, Queue
from tagproof.project.tokens import Tokens
from tagproof.project.workspace import Change

_WORDS_BEFORE, _WORDS_AFTER = 3, 8
_LONGEST_TAG = 12  # Letters. The tooltip has the rest.


def in_context(tokens: Tokens, key: int) -> str:
    index = tokens.find(key)
    if index is None:
        return "This token is no longer in the project."
    low, high = tokens.sentence_range(tokens.sentence_of(index))
    near = range(max(low, index - _WORDS_BEFORE), min(high, index + _WORDS_AFTER + 1))
    return isolated(" ".join(f"[{tokens.word_at(at)}]" if at == index else tokens.word_at(at) for at in near))


class DisputesPane(Pane):
    """Moving through `table` moves the text's cursor, and Enter starts the queue at that row."""

    def __init__(
        self, session: Session, name: str, tag_titles: tuple[str, str], leading: Sequence[Column] = ()
    ) -> None:
        super().__init__(session)
        self.disputes: Disputes | None = None
        self._open = np.zeros(0, bool)
        self._queue: Queue | None = None
        self._refreshing = False
        self.table = Table(
            name,
            [
                *leading,
                Column("In context", self._context, colour=self._ink),
                Column(tag_titles[0], self._given, 9, bold=True, colour=self._ink),
                Column(tag_titles[1], lambda row: self.item(row).proposal or "", 9, colour=self._ink),
                Column("Outcome", self._outcome, 11, colour=muted),
            ],
        )
        self.table.opened.connect(self.start_queue)
        self.table.row_changed.connect(self._visit_row)
        self.table.clicked.connect(lambda: self._visit_row())
        self.review = button("Review", self.start_queue, primary=True)
        self.review.setEnabled(False)
        session.queue_changed.connect(self._follow_queue)

    @property
    def open_count(self) -> int:
        return int(self._open.sum())

    def item(self, row: int) -> Item:
        assert self.disputes
        return self.disputes.items[row]

    def show_disputes(self, disputes: Disputes | None) -> None:
        self.table.show_rows(0)
        self.disputes, self._queue = disputes, None
        self._fit_tag_columns()
        self.refresh()

    def _fit_tag_columns(self) -> None:
        """Long tags often differ only at the end."""
        length = min(max(map(len, self.workspace.tag_counts()), default=0), _LONGEST_TAG)
        width = self.fontMetrics().horizontalAdvance("0" * max(9, length + 2)) + 8
        last = self.table.horizontalHeader().count() - 1
        for number in (last - 2, last - 1):
            self.table.setColumnWidth(number, width)

    def refresh(self) -> None:
        disputes, current = self.disputes, None
        if disputes and self._queue:
            disputes.note_kept(self.workspace, self._queue)
            rows = np.flatnonzero(disputes.keys == self.session.review.key)
            current = int(rows[0]) if len(rows) else None
        self._open = disputes.still_open(self.workspace) if disputes else np.zeros(0, bool)
        self._refreshing = True
        self.table.show_rows(len(self._open), current)
        self._refreshing = False
        self.review.setText(f"Review {self.open_count:,}" if self.open_count else "Review")
        self.review.setEnabled(self.open_count > 0)

    def start_queue(self, first: int | None = None) -> None:
        if self.disputes:
            if self._queue:
                self.disputes.note_kept(self.workspace, self._queue)
            self._queue = self.disputes.queue(self.workspace, first)
            self.session.start_queue(self._queue)

    def _follow_queue(self) -> None:
        if self.disputes and self._queue:
            if self.session.review.queue is not self._queue:
                self.disputes.note_kept(self.workspace, self._queue)
                self._queue = None
            self._on_change(Change.MARKS)

    def _visit_row(self) -> None:
        if self._refreshing or self.table.row is None or not self.table.hasFocus():
            return
        item = self.item(self.table.row)
        if self._queue:  # Else the keys would act on the token without its proposal.
            self._queue.position = self._queue.items.index(item)
        if self.workspace.tokens.find(item.key) is not None:
            self.session.go_to(item.key)

    def _context(self, row: int) -> str:
        return in_context(self.workspace.tokens, self.item(row).key)

    def _given(self, row: int) -> str:
        assert self.disputes
        return self.workspace.vocabulary.tag_name(int(self.disputes.tags[row])) or ""

    def _outcome(self, row: int) -> str:
        assert self.disputes
        return "" if self._open[row] else self.disputes.outcome(self.workspace, row)

    def _ink(self, row: int) -> str:
        return colours().text if self._open[row] else colours().muted
