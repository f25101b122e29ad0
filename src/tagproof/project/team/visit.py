"""One connection to a project's team, with the checks that come before any use of it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from sqlalchemy import Connection

from tagproof.errors import ProjectError, ServerError
from tagproof.progress import Progress
from tagproof.project.core.settings import IDENTITY
from tagproof.project.core.workspace import Workspace
from tagproof.project.sharing.wire import PROTOCOL
from tagproof.project.team.server_notes import required_membership
from tagproof.storage.server import teams
from tagproof.storage.server.address import Address, parse_address
from tagproof.storage.server.link import Link
from tagproof.storage.server.teams import Team
from tagproof.wording import phrase

_Result = TypeVar("_Result")


class Meter:
    """Progress that never goes back, and that can be repeated during a wait so that it may cancel."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._share = progress, 0.0

    def __call__(self, share: float = 0.0) -> None:
        self._share = max(self._share, share)
        self._progress(self._share)


class Visit:
    def __init__(self, link: Link, team: Team, meter: Meter) -> None:
        self.link, self.team, self.meter = link, team, meter
        self.leads = link.user == team.leader

    def read(self, work: Callable[[Connection], _Result], size: int = 0) -> _Result:
        return self.link.read(work, self.team.schema, size)

    def write(self, work: Callable[[Connection], _Result], size: int = 0) -> _Result:
        return self.link.write(work, self.team.schema, size)


class _Turn:
    def __init__(self) -> None:
        self.lock = threading.Lock()


@contextmanager
def taking_turn(workspace: Workspace, meter: Meter) -> Iterator[None]:
    """One visit at a time for each project. Edits do not wait for this."""
    if reason := workspace.database.read_only_reason:
        raise ProjectError(
            phrase(
                "{path}: the project is read-only, so it cannot sync. {value}",
                path=workspace.path,
                value=reason.value,
            )
        )
    lock = workspace.companion(_Turn).lock
    while not lock.acquire(timeout=0.05):
        meter()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def visiting(
    workspace: Workspace, password: str | None, progress: Progress, address: Address | None = None
) -> Iterator[Visit]:
    """Connects to the project's team, at its usual address unless another is given."""
    meter = Meter(progress)
    with taking_turn(workspace, meter):
        membership = required_membership(workspace)
        with Link((address or parse_address(membership.url)).with_password(password), meter) as link:
            check_user(workspace, link)
            schema = teams.schema_of(workspace.settings[IDENTITY])
            if not (found := link.read(lambda connection: teams.open_to_user(connection, schema))):
                raise _shut_out(link, schema, membership.leads)
            check_protocol(found[0].protocol)
            yield Visit(link, found[0], meter)


def check_user(workspace: Workspace, link: Link) -> None:
    if (user := required_membership(workspace).user) != link.user:
        raise ServerError(
            phrase(
                "{path}: this copy is {user}'s, but the address logs in as {user2}. Give an "
                "address that begins postgresql://{user}@, or join as {user2} with a new "
                "project.",
                path=workspace.path,
                user=user,
                user2=link.user,
            )
        )


def check_protocol(protocol: int) -> None:
    if protocol > PROTOCOL:
        raise ServerError(
            phrase(
                "This version of Tagproof is too old for the team. Install the newest one, "
                "and sync again. Your work is safe on this computer."
            )
        )


def _shut_out(link: Link, schema: str, leads: bool) -> ServerError:
    if not link.read(lambda connection: teams.exists(connection, schema)):
        remedy = (
            phrase("put it there again with `tagproof team create`")
            if leads
            else phrase("ask the team's leader")
        )
        return ServerError(
            phrase(
                "The server at {place} does not have this project. Check the address, or {remedy}.",
                place=link.address.place,
                remedy=remedy,
            )
        )
    if leads:
        return ServerError(
            phrase(
                "{user} has lost the rights to the team's tables, as after a restore without "
                "owners. Ask the server's administrator to make {user} the owner of the "
                "schema {schema} and its tables.",
                user=link.user,
                schema=schema,
            )
        )
    return ServerError(
        phrase(
            "{user} is not a member of this team. Your work is safe on this computer. Ask the "
            "team's leader to add you, or to sync if the server has been restored from a "
            "backup.",
            user=link.user,
        )
    )
