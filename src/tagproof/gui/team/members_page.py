"""Who is in the team, what each has done, and how this copy stands with the server."""

from PySide6.QtWidgets import QCheckBox

from tagproof.gui.dialogs.prompts import abridged
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.team import commands, server_commands
from tagproof.gui.team.page import Page
from tagproof.gui.team.syncer import ON_REQUEST, State, Syncer
from tagproof.gui.widgets import button
from tagproof.project.core.workspace import Workspace
from tagproof.project.team.assignments import documents_by_person, known_people
from tagproof.project.team.disputes import decisions_by_person
from tagproof.project.team.server_notes import membership_of
from tagproof.project.team.status import MemberStatus, team_status

_ROLES = {
    "leader": tr("leader"),
    "member": tr("member"),
    "removed": tr("removed"),
    "other": tr("not a member"),
}


def _standing(workspace: Workspace) -> tuple[list[MemberStatus], str, str]:
    """The people, a summary, and a line about the server."""
    if membership_of(workspace) is None:
        decisions, assigned = decisions_by_person(workspace), documents_by_person(workspace)
        people = [
            MemberStatus(name, "", decisions.get(name, 0), assigned[name]) for name in known_people(workspace)
        ]
        return people, tr("On no server."), tr("Work comes together when copies of this project are merged.")
    found = team_status(workspace)
    when = f"{found.last_sync.astimezone():%Y-%m-%d %H:%M}" if found.last_sync else tr("never")
    return (
        found.members,
        tr(
            "{done:,} of {n} token(s) done, {disputed:,} disputed",
            "",
            found.tokens,
            done=found.done,
            disputed=found.disputed,
        ),
        tr(
            "Last sync: {when}. Not yet sent: {n} edit(s). Server: {url}",
            "",
            found.unsent,
            when=when,
            url=found.membership.url,
        ),
    )


class MembersPage(Page[MemberStatus]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Members"))
        self._syncer = Syncer.of(session)
        self.merge = button(tr("Merge &copies…"), lambda: commands.merge(session))
        self.create_team = button(tr("Put on a &server…"), lambda: server_commands.create_team(session))
        self.add = button(tr("&Add…"), lambda: server_commands.add_member(session))
        self.remove = button(tr("Rem&ove…"), self._remove)
        self.automatic = QCheckBox(tr("&Sync in the background"))
        self.automatic.clicked.connect(lambda on: self._syncer.set_on_request(not on))
        columns = [
            self.text_column(
                tr("Name"),
                lambda each: (
                    tr("{name} (you)", name=each.name) if each.name == self.workspace.annotator else each.name
                ),
            ),
            self.text_column(tr("Role"), lambda each: _ROLES.get(each.role, ""), 14),
            self.number_column(tr("Decisions"), lambda each: f"{each.decisions:,}"),
            self.number_column(tr("Documents"), lambda each: f"{each.assigned:,}"),
        ]
        self.arrange(columns, self.merge, self.create_team, self.automatic, self.add, self.remove)
        self._syncer.changed.connect(self.fall_behind)

    def refresh(self) -> None:
        membership, writable = membership_of(self.workspace), not self.workspace.read_only
        for each in (self.merge, self.create_team):
            each.setVisible(writable and membership is None)
        for each in (self.add, self.remove):
            each.setVisible(writable and membership is not None and membership.leads)
        self.automatic.setVisible(self._syncer.state != State.ALONE)
        self.automatic.setChecked(not self.workspace.settings[ON_REQUEST])
        self.read(lambda _: _standing(self.workspace), lambda found: self._show(*found))

    def _show(self, people: list[MemberStatus], summary: str, server: str) -> None:
        self.show_rows(people, summary)
        lines = [server, self._syncer.problem, *abridged(self._syncer.cautions[::-1], 2)]
        self.show_details("\n".join(filter(None, lines)))

    def _remove(self) -> None:
        server_commands.remove_member(self.session, self.current.name if self.current else "")
