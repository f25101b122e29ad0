"""What the pages of the Team tool have in common."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from PySide6.QtWidgets import QWidget

from tagproof.errors import TagproofError
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.listing import lay_out, summary_label
from tagproof.gui.panes.pane import Pane
from tagproof.gui.session import Session
from tagproof.gui.tables import LEFT, RIGHT, Column, Table
from tagproof.gui.widgets import label, row
from tagproof.progress import Progress
from tagproof.tagging.threads import give_way

_Row = TypeVar("_Row")
_Found = TypeVar("_Found")


class Page(Pane, Generic[_Row]):
    """A table of `rows` under a line of controls."""

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session)
        self.rows: Sequence[_Row] = ()
        self.summary, self.table = summary_label(tr("{name}: summary", name=name)), Table(name, [])
        self.details = label(wrap=True)
        self.details.setAccessibleName(tr("{name}: details", name=name))
        self._reading = self._wanted_again = False

    def arrange(self, columns: Sequence[Column], *controls: QWidget) -> None:
        self.table.set_columns(columns)
        lay_out(self, row(self.summary, *controls), self.table, row(self.details))
        self.details.hide()
        if layout := self.layout():
            layout.setContentsMargins(0, 0, 0, 0)

    def present(self, subject: object) -> None:
        self.table.setFocus()

    def text_column(self, title: str, text: Callable[[_Row], str], width: int = 0) -> Column:
        return Column(title, lambda at: text(self.rows[at]), width, LEFT)

    def number_column(self, title: str, text: Callable[[_Row], str], width: int = 12) -> Column:
        return Column(title, lambda at: text(self.rows[at]), width, RIGHT)

    @property
    def current(self) -> _Row | None:
        return None if self.table.row is None else self.rows[self.table.row]

    def read(self, work: Callable[[Progress], _Found], show: Callable[[_Found], object]) -> None:
        """One reading at a time: some go through the whole log, and every key asks for another."""

        def in_the_background(progress: Progress) -> _Found:
            give_way()
            return work(progress)

        def done(found: _Found) -> None:
            self._finish_reading()
            show(found)

        def failed(error: TagproofError) -> None:
            self._finish_reading()
            self.show_rows((), translated(error))

        self._wanted_again = self._reading
        if not (self._reading or self.session.closed):
            self._reading = True
            self.session.jobs.start(in_the_background, done, failed)

    def _finish_reading(self) -> None:
        self._reading = False
        if self._wanted_again:
            self.fall_behind()

    def show_details(self, text: str) -> None:
        self.details.setText(translated(text))
        self.details.setVisible(bool(text))

    def show_rows(self, rows: Sequence[_Row], summary: str = "") -> None:
        self.rows = rows
        self.table.show_rows(len(rows))
        self.summary.setText(summary)
