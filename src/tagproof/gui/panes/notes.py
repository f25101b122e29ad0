"""The tokens that were marked to come back to, with their notes."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut

from tagproof.gui.dialogs.prompts import ask_text
from tagproof.gui.jobs import LatestJob
from tagproof.gui.keyboard import key_name, local_keys
from tagproof.gui.language import tr
from tagproof.gui.panes.concordance import Lines
from tagproof.gui.panes.listing import (
    changes_affecting,
    filter_field,
    lay_out,
    review_keys,
    summary_label,
    visit,
)
from tagproof.gui.panes.pane import Pane
from tagproof.gui.session import Session
from tagproof.gui.tables import Column, Table, muted
from tagproof.gui.text.direction import running
from tagproof.gui.widgets import button, isolated, row
from tagproof.project.edits import marks
from tagproof.project.query.search import Hits, Listing, noted

_NO_MARKS = tr(
    "No token is marked. Press {key} on a token to mark it and leave yourself a note.", key=key_name("Ctrl+M")
)
_NO_MATCH = tr("No note or marked word contains that. Clear the field to see them all.")


class NotesPane(Pane):
    watches = changes_affecting()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._job, self._lines = LatestJob(session.jobs), Lines(self.workspace)
        self.text, self.summary = (
            filter_field(tr("Find in notes"), tr("find in notes")),
            summary_label(tr("Marks listed")),
        )
        self.edit, self.remove = (
            button(tr("Edit &note…"), self._edit),
            button(tr("Rem&ove mark"), self._remove),
        )
        self.remove.setToolTip(tr("Delete in the table"))
        self.review = button(tr("Review as a &queue"), self._review)
        place = Column(tr("Place"), self._lines.place, 14, colour=muted, cut=Qt.TextElideMode.ElideMiddle)
        self.table = Table(
            tr("Marked tokens"),
            [
                place,
                *self._lines.columns(),
                Column(tr("Note"), lambda row: running(self._note(row).split(" ")), 24),
            ],
        )
        self.table.follow(self.text)
        lay_out(self, row(self.text, self.summary, self.edit, self.remove, self.review), self.table)
        self.text.textChanged.connect(self.refresh)
        self.text.returnPressed.connect(self.table.setFocus)
        self.table.opened.connect(lambda row: visit(session, self._lines.key(row)))
        delete = QShortcut(self.table)
        delete.setKeys([QKeySequence(key) for key in local_keys("Delete")])
        delete.setAutoRepeat(False)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self._remove)

    def present(self, subject: object) -> None:
        self.table.setFocus()

    def refresh(self) -> None:
        text = self.text.text().strip()
        self._job.start(lambda _: noted(self.workspace, text), self._show)

    def _show(self, hits: Hits) -> None:
        key = None if self.table.row is None else self._lines.key(self.table.row)
        self._lines.hits = hits
        self.table.advice = _NO_MATCH if self.text.text().strip() else _NO_MARKS
        self.table.show_rows(len(hits), None if key is None else self._lines.row_of(key))
        self._lines.fit(self.table, 1)
        self.summary.setText(tr("{n} mark(s)", "", len(hits)) if len(hits) else "")
        for each in (self.edit, self.remove, self.review):
            each.setEnabled(len(hits) > 0)

    def _note(self, row: int) -> str:
        return marks.notes(self.workspace).get(self._lines.key(row), "")

    def _set_note(self, key: int, note: str | None) -> None:
        index = self.workspace.tokens.find(key)
        if index is not None and self.session.attempt(lambda: marks.set_note(self.workspace, index, note)):
            self.refresh()

    def _edit(self) -> None:
        if (row := self.table.row) is not None:
            key, prompt = (
                self._lines.key(row),
                tr("The note on “{word}”:", word=isolated(self._lines.word(row))),
            )
            ask_text(
                self, tr("Note"), prompt, self._note(row), lambda note: self._set_note(key, note.strip())
            )

    def _remove(self) -> None:
        if (row := self.table.row) is not None:
            self._set_note(self._lines.key(row), None)

    def _review(self) -> None:
        review_keys(self.session, Listing(tr("Marked tokens"), self._lines.hits.keys))
