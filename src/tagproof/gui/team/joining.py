"""Joins a team, and opens the new copy of its project."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QComboBox

from tagproof.errors import ProjectError, TagproofError
from tagproof.gui import project_commands
from tagproof.gui.language import tr
from tagproof.gui.project_window import ProjectWindow
from tagproof.gui.team.server_commands import finish
from tagproof.gui.team.server_dialogs import RequestDialog
from tagproof.project.team import membership
from tagproof.project.team.sync import Synced

_JOIN = tr(
    "Give the address that the team's leader sent you. You get a copy of your own, which works offline."
)


def join_team(window: ProjectWindow) -> None:
    dialog = RequestDialog(window, window.jobs, tr("Join a team"), tr("Join…"), _JOIN)
    address, teams = dialog.add_address(), QComboBox()
    dialog.form.addRow(tr("&Team"), teams)
    dialog.form.setRowVisible(teams, False)
    path: Path | None = None

    def failed(error: TagproofError) -> None:
        nonlocal path
        dialog.show_failure(error)
        if isinstance(error, ProjectError):
            path = None
        elif isinstance(error, membership.SeveralTeams):
            for team in error.teams:
                teams.addItem(tr("{name}, led by {leader}", name=team.name, leader=team.leader), team.code)
            dialog.form.setRowVisible(teams, True)
            dialog.remark.setText(tr("You are in several teams on this server. Choose one."))
            teams.setFocus()

    def show(joined: Path, synced: Synced) -> None:
        text = tr("You have joined the team.")
        project_commands.open_project(
            window, joined, then=lambda: finish(window.session, text, synced.cautions)
        )

    def submit() -> None:
        nonlocal path
        if path := path or project_commands.choose_new_project(
            dialog, tr("Where to keep your copy"), tr("Team") + project_commands.SUFFIX
        ):
            request = partial(membership.join_team, address.text(), path, team=teams.currentData())
            dialog.send(tr("Fetching the team's project"), request, partial(show, path), failed)

    address.textEdited.connect(teams.clear)
    dialog.submit = submit
    dialog.open()
