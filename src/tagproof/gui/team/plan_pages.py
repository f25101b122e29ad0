"""The leader's plan: assigned documents, and blind rounds. Members see it, and cannot change it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QDialog

from tagproof.gui.dialogs.prompts import ask
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.team.naming import with_name
from tagproof.gui.team.page import Page
from tagproof.gui.team.plan_dialogs import AssignDialog, RoundDialog, ShareDialog
from tagproof.gui.widgets import button
from tagproof.project.core.plan import LEADS
from tagproof.project.team import assignments, rounds
from tagproof.project.team.assignments import Assignment
from tagproof.project.team.rounds import RoundFigures
from tagproof.project.team.server_notes import membership_of
from tagproof.shares import percent


def _leads(session: Session) -> bool:
    return session.workspace.settings[LEADS] and not session.workspace.read_only


def _open_with_people(session: Session, build: Callable[[list[str]], QDialog]) -> None:
    def find_people() -> None:
        session.jobs.run(
            tr("Listing the team"),
            lambda _: assignments.known_people(session.workspace),
            lambda people: build(people).open(),
        )

    with_name(session, find_people)


class DocumentsPage(Page[Assignment]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Assignments"))
        self.assign = button(tr("&Assign…"), self._assign)
        self.assign.setToolTip(tr("Enter in the table"))
        self.share = button(
            tr("&Share out…"), lambda: _open_with_people(session, partial(ShareDialog, session))
        )
        columns = [
            self.text_column(tr("Document"), lambda each: each.document.name),
            self.text_column(tr("Assigned to"), lambda each: each.person or ""),
            self.number_column(tr("Tokens"), lambda each: f"{each.tokens:,}"),
            self.number_column(tr("Decided"), lambda each: percent(each.decided / (each.tokens or 1))),
        ]
        self.arrange(columns, self.assign, self.share)
        self.table.advice = tr("The project has no documents yet.")
        self.table.opened.connect(self._assign)

    def refresh(self) -> None:
        for each in (self.assign, self.share):
            each.setVisible(_leads(self.session))
        self.read(lambda _: assignments.assignments(self.workspace), self._show)

    def _show(self, rows: Sequence[Assignment]) -> None:
        own = sum(each.person == self.workspace.annotator for each in rows)
        before = {each.document.id: each.person for each in self.rows}
        moved = [
            at for at, each in enumerate(rows) if before.get(each.document.id, each.person) != each.person
        ]
        self.show_rows(rows, tr("You have {n} document(s). Each person is dealt their own first.", "", own))
        if moved:  # Finished documents may fill the table above them.
            for at in (moved[-1], moved[0]):
                self.table.scrollTo(self.table.model().index(at, 0))

    def _assign(self) -> None:
        if _leads(self.session) and (chosen := self.current):
            _open_with_people(
                self.session, lambda people: AssignDialog(self.session, people, chosen.document)
            )


class RoundsPage(Page[RoundFigures]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Blind rounds"))
        self.start = button(
            tr("&Start a round…"), lambda: _open_with_people(session, partial(RoundDialog, session))
        )
        self.reveal = button(tr("Revea&l…"), self._reveal)
        columns = [
            self.text_column(tr("Round"), lambda each: each.name, 14),
            self.text_column(tr("State"), lambda each: tr("revealed") if each.revealed else tr("blind"), 9),
            self.text_column(tr("People"), lambda each: ", ".join(each.people)),
            self.number_column(tr("Tokens"), lambda each: f"{each.tokens:,}", 9),
            self.number_column(tr("Left for you"), _left, 16),
        ]
        self.arrange(columns, self.start, self.reveal)
        self.table.advice = tr(
            "In a blind round, several people annotate the same passages without seeing "
            "each other's answers. That shows how far they agree."
        )
        self.table.row_changed.connect(self._offer_reveal)

    def refresh(self) -> None:
        for each in (self.start, self.reveal):
            each.setVisible(_leads(self.session))
        self.read(lambda _: rounds.round_figures(self.workspace), self._show)

    def _show(self, rows: Sequence[RoundFigures]) -> None:
        self.show_rows(
            rows, tr("Each person is dealt every token of their blind passages first.") if rows else ""
        )

    def _offer_reveal(self) -> None:
        self.reveal.setEnabled(self.current is not None and not self.current.revealed)

    def _reveal(self) -> None:
        def reveal(name: str) -> None:
            self.session.jobs.run(
                tr("Revealing"),
                lambda _: rounds.reveal(self.workspace, name),
                lambda _: self.session.message.emit(
                    tr("Revealed “{name}”. Its answers come with the next sync.", name=name)
                    if membership_of(self.workspace)
                    else tr("Revealed “{name}”. Its answers come with the next merge.", name=name)
                ),
            )

        if chosen := self.current:
            question = tr(
                "Reveal “{name}”? Do so once everyone has finished. It cannot be undone.", name=chosen.name
            )
            ask(self, question, partial(reveal, chosen.name))


def _left(figures: RoundFigures) -> str:
    return (
        tr("{own_left:,} of {own:,}", own_left=figures.own_left, own=figures.own)
        if figures.own and not figures.revealed
        else ""
    )
