"""Where people's work differs: disputed values, and changes to the text that collided."""

from functools import partial

from PySide6.QtCore import QTimer

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.concordance import Lines
from tagproof.gui.panes.listing import visit
from tagproof.gui.session import Session
from tagproof.gui.tables import Column
from tagproof.gui.team.commands import settle_disputes
from tagproof.gui.team.page import Page
from tagproof.gui.text.direction import quoting
from tagproof.gui.widgets import button, isolated
from tagproof.progress import Progress
from tagproof.project.query.search import Hits
from tagproof.project.review.focus import Side
from tagproof.project.team import disputes
from tagproof.project.team.adjudication import dispute_at
from tagproof.project.team.conflicts import Conflict, conflicts, dismiss_conflict


class DisputesPage(Page[int]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Disputes"))
        self._lines = Lines(self.workspace)
        # Judgements are read from the log, so only those of the rows that have been in sight, by key.
        self._known: dict[int, tuple[Side, ...]] = {}
        self._fresh: set[int] = set()
        self._wanted: set[int] = set()
        self._reader = QTimer(self, interval=0, singleShot=True)
        self._reader.timeout.connect(self._read_sides)
        self.settle = button(tr("&Settle one by one"), lambda: settle_disputes(session))
        sides = [
            Column(tr("One says"), partial(self._sides, slice(1)), 15),
            Column(tr("Another says"), partial(self._sides, slice(1, None)), 15),
        ]
        self.table.least_share = 9  # The judgements matter more than the context.
        self.arrange([*self._lines.columns()[:3], *sides], self.settle)
        self.table.advice = tr(
            "No token is disputed. A dispute arises where two people give different values."
        )
        self.table.opened.connect(lambda row: settle_disputes(session, self._lines.key(row)))

    def refresh(self) -> None:
        def find(_: Progress) -> Hits:
            tokens = self.workspace.tokens
            return Hits(tokens, tokens.find_all(disputes.disputed_keys(self.workspace))[0])

        self.read(find, self._show)

    def _show(self, hits: Hits) -> None:
        self._lines.hits = hits
        self._lines.orient(self.table)
        self._fresh.clear()
        summary = tr("{n} disputed token(s). Enter begins to settle them from this row.", "", len(hits))
        self.show_rows(range(len(hits)), summary if len(hits) else "")
        self.settle.setEnabled(len(hits) > 0)

    def _sides(self, which: slice, row: int) -> str:
        if (key := self._lines.key(row)) not in self._fresh:
            self._fresh.add(key)
            self._wanted.add(key)
            self._reader.start()
        return "; ".join(
            f"{isolated(side.value)} ({', '.join(map(isolated, side.people))})"
            for side in self._known.get(key, ())[which]
        )

    def _read_sides(self) -> None:
        def keep(found: dict[int, tuple[Side, ...]]) -> None:
            self._known |= found
            self.table.viewport().update()

        keys, self._wanted = self._wanted, set()
        if not self.session.closed:
            self.session.jobs.start(lambda _: {key: dispute_at(self.workspace, key)[1] for key in keys}, keep)


class ConflictsPage(Page[Conflict]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Conflicts"))
        self.dismiss = button(tr("&Dismiss"), self._dismiss)
        self.arrange(
            [self.text_column(tr("What collided"), lambda each: quoting(translated(each.text)))], self.dismiss
        )
        self.table.advice = tr(
            "No conflicts. One is listed here when two people's changes collide, such as "
            "splitting the same word in different ways."
        )
        self.table.opened.connect(self._visit)
        self.table.row_changed.connect(
            lambda: self.show_details(quoting(translated(self.current.text)) if self.current else "")
        )

    def refresh(self) -> None:
        self.read(lambda _: conflicts(self.workspace), self._show)

    def _show(self, conflicts: list[Conflict]) -> None:
        summary = tr("{n} conflict(s). Enter goes to its place in the text.", "", len(conflicts))
        self.show_rows(conflicts, summary if conflicts else "")
        self.dismiss.setEnabled(bool(conflicts))

    def _visit(self, row: int) -> None:
        key = self.rows[row].key
        if (
            key is None
            or self.workspace.document_rows[self.workspace.current_key(key) >> DOCUMENT_SHIFT].removed
        ):
            self.session.message.emit(tr("This conflict is about no place in the text."))
        else:
            visit(self.session, self.workspace.current_key(key))

    def _dismiss(self) -> None:
        if (chosen := self.current) and self.session.attempt(
            partial(dismiss_conflict, self.workspace, chosen)
        ):
            self.refresh()
