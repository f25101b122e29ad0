"""Who changed what and when, with the way to each change and the means to take it back."""

from datetime import datetime

from PySide6.QtCore import Qt

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.gui.dialogs import choosers
from tagproof.gui.jobs import LatestJob
from tagproof.gui.language import tr
from tagproof.gui.panes.listing import TABLE_FILES, filter_field, lay_out, summary_label, visit
from tagproof.gui.panes.pane import Pane
from tagproof.gui.session import Session
from tagproof.gui.tables import Column, Table, muted
from tagproof.gui.terms import summary_text
from tagproof.gui.theme import colours
from tagproof.gui.widgets import button, isolated, row
from tagproof.progress import Progress
from tagproof.project.exchange import restoring
from tagproof.project.query import history
from tagproof.project.query.search import Listing, place_name
from tagproof.storage.records import LogEntry, State
from tagproof.tagging.text import Array

_PAGE = 300
_LAYER_COLUMN = 4
_NO_ENTRIES = tr("Nothing has been changed yet. Every decision you make will be listed here.")
_NO_MATCH = tr("No entry contains that. Clear the field to see them all.")


def _moment(time: float) -> str:
    return datetime.fromtimestamp(time).strftime("%Y-%m-%d %H:%M")


def _is_undone(entry: LogEntry) -> bool:
    return entry.state in (State.UNDONE, State.ABANDONED)


class HistoryPane(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._job = LatestJob(session.jobs)
        self._entries: list[LogEntry] = []
        self._layers: dict[int, str] = {}
        self._limit = _PAGE
        self.text, self.summary = (
            filter_field(tr("Find in the history"), tr("annotator, word or tag")),
            summary_label(tr("Entries listed")),
        )
        self.list_tokens = button(tr("&List its tokens"), self._list_tokens)
        self.revert = button(tr("Revert this e&ntry"), self._revert)
        self.revert.setToolTip(tr("Takes back this entry alone, and leaves later ones as they are"))
        self.export = button(tr("E&xport…"), self._export)
        self.table = Table(
            tr("History"),
            [
                Column(tr("When"), lambda row: _moment(self._entries[row].time), 16, colour=muted),
                Column(tr("Who"), lambda row: self._entries[row].annotator, 12),
                Column(tr("What"), self._what, colour=self._colour),
                Column(tr("Place"), self._place, 18, colour=muted, cut=Qt.TextElideMode.ElideMiddle),
                Column(
                    tr("Layer"), lambda row: self._layers.get(self._entries[row].id, ""), 18, colour=muted
                ),
            ],
        )
        self.table.follow(self.text)
        lay_out(self, row(self.text, self.summary, self.list_tokens, self.revert, self.export), self.table)
        self.text.textChanged.connect(self._start_over)
        self.text.returnPressed.connect(self.table.setFocus)
        self.table.opened.connect(self._jump)
        self.table.row_changed.connect(self._enable_buttons)
        self.table.verticalScrollBar().valueChanged.connect(self._read_further)

    def present(self, subject: object) -> None:
        self.table.setFocus()

    def refresh(self) -> None:
        text, limit = self.text.text().strip(), self._limit
        self.table.setColumnHidden(_LAYER_COLUMN, len(self.workspace.layers) == 1)

        def read(progress: Progress) -> tuple[list[LogEntry], dict[int, str]]:
            entries = history.entries_with(self.workspace, text, limit, progress)
            return entries, history.layer_names(self.workspace, entries)

        self._job.start(read, lambda found: self._show(*found))

    def _start_over(self) -> None:
        self._limit = _PAGE
        self.table.show_rows(self.table.count, 0)
        self.refresh()

    def _read_further(self, scrolled: int) -> None:
        bottom = scrolled + self.table.verticalScrollBar().pageStep()
        if len(self._entries) == self._limit and bottom > self._limit - _PAGE // 2:
            self._limit *= 2
            self.refresh()

    def _show(self, entries: list[LogEntry], layers: dict[int, str]) -> None:
        """The top row follows the newest entry; any other stays with its own."""
        chosen = self._entries[self.table.row].id if self.table.row else None
        self._entries, self._layers = entries, layers
        self.table.advice = _NO_MATCH if self.text.text().strip() else _NO_ENTRIES
        self.table.show_rows(
            len(entries), next((at for at, each in enumerate(entries) if each.id == chosen), 0)
        )
        if len(entries) == self._limit:
            self.summary.setText(tr("The latest {count:,}. Scroll down for more.", count=len(entries)))
        else:
            self.summary.setText(tr("{n} change(s)", "", len(entries)) if entries else "")

    def _what(self, row: int) -> str:
        entry = self._entries[row]
        summary = summary_text(entry.summary)
        if not _is_undone(entry):
            return summary
        person, time = isolated(entry.undone_by or ""), _moment(entry.undone_time or entry.time)
        return tr("{summary}  (undone by {person}, {time})", summary=summary, person=person, time=time)

    def _colour(self, row: int) -> str:
        return colours().muted if _is_undone(self._entries[row]) else colours().text

    def _key(self, row: int) -> int | None:
        key = self._entries[row].token_key
        return None if key is None else self.workspace.current_key(key)

    def _place(self, row: int) -> str:
        key, tokens = self._key(row), self.workspace.tokens
        if key is None or self.workspace.document_rows[key >> DOCUMENT_SHIFT].removed or not len(tokens):
            return ""
        return place_name(self.workspace, tokens, tokens.nearest(key))

    def _chosen(self) -> LogEntry | None:
        return None if self.table.row is None else self._entries[self.table.row]

    def _enable_buttons(self) -> None:
        entry = self._chosen()
        self.revert.setEnabled(entry is not None and entry.state == State.DONE)
        self.list_tokens.setEnabled(entry is not None)

    def _jump(self, row: int) -> None:
        key = self._key(row)
        if key is not None and self._place(row):
            visit(self.session, key)
        else:
            self.session.message.emit(tr("This entry has no place in the text."))

    def _list_tokens(self) -> None:
        if (entry := self._chosen()) is None:
            return

        def show(keys: Array) -> None:
            if len(keys):
                labels = self.workspace.vocabulary.labels
                layer = labels.index(entry.layer) if entry.layer in labels[1:] else None
                self.session.tool_wanted.emit(
                    "search", Listing(summary_text(entry.summary), keys, layer=layer)
                )
            else:
                self.session.message.emit(tr("This entry changed no token's tag."))

        self.session.jobs.run(
            tr("Reading the entry"), lambda _: history.changed_keys(self.workspace, entry.id), show
        )

    def _revert(self) -> None:
        if (entry := self._chosen()) is None:
            return

        def report(left: int) -> None:
            text = tr("Reverted: {summary}.", summary=summary_text(entry.summary))
            if left:
                text += " " + tr("Left alone, since they were changed again: {n} token(s).", "", left)
            self.session.message.emit(text)

        self.session.jobs.run(
            tr("Reverting"), lambda progress: restoring.revert(self.workspace, entry.id, progress), report
        )

    def _export(self) -> None:
        name = tr("{project} history", project=self.workspace.path.stem) + ".xlsx"
        if path := choosers.choose_destination(self, tr("Export the history"), name, TABLE_FILES):
            self.session.jobs.run(
                tr("Exporting the history"),
                lambda progress: history.export_history(self.workspace, path, progress),
                lambda _: self.session.message.emit(tr("The history is in {path}.", path=path)),
            )
