"""Creating a team on a server, joining it, and changing its members and its address.

Each function uses the network, and takes `progress` and raises errors as `sync` does. `password` is the
caller's own. It is needed only after `PasswordNeeded`, and is kept in the keyring once the server accepts it.
"""

from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from operator import methodcaller
from pathlib import Path

from sqlalchemy import Connection

from tagproof.errors import ProjectError, ServerError
from tagproof.files import draft_in
from tagproof.progress import Progress, silent
from tagproof.project.core.plan import LEADS
from tagproof.project.core.settings import FORMER_NAMES, IDENTITY, MEMBER
from tagproof.project.core.workspace import Workspace
from tagproof.project.sharing.wire import PROTOCOL
from tagproof.project.team.server_notes import (
    MEMBERSHIP,
    ROSTER,
    Membership,
    membership_of,
    required_membership,
)
from tagproof.project.team.sync import Exchange, Synced, mend_roster
from tagproof.project.team.visit import Meter, Visit, check_protocol, check_user, taking_turn, visiting
from tagproof.storage.database import check_new_file, create_file
from tagproof.storage.failures import explained
from tagproof.storage.server import members, teams
from tagproof.storage.server.address import parse_address
from tagproof.storage.server.link import Link
from tagproof.storage.server.members import Member
from tagproof.storage.server.teams import Team
from tagproof.wording import altered, for_a_shell, joined, phrase

_ONLY_HERE = phrase(
    "This address works only on this computer. For a member on another, put this computer's "
    "name on the network into it, and have the server listen there."
)


class SeveralTeams(ServerError):
    """The caller lets the user choose one of `teams`, and joins again with its `code`."""

    def __init__(self, user: str, found: list[Team]) -> None:
        listed = joined(
            "; ",
            (
                phrase(
                    "{name}, led by {leader} (--team {code})",
                    name=team.name,
                    leader=team.leader,
                    code=team.code,
                )
                for team in found
            ),
        )
        super().__init__(
            phrase(
                "{user} is in several teams on this server. Choose one: {listed}.", user=user, listed=listed
            )
        )
        self.teams = found


@dataclass(frozen=True)
class Invitation:
    name: str
    url: str  # The member's, without a password.
    command: str  # The command line with which they join.
    needs_password: bool  # Their role is new and has none. Adding them again with one sets it.
    cautions: list[str]


def create_team(
    workspace: Workspace, url: str, progress: Progress = silent, *, password: str | None = None
) -> Synced:
    """Puts the project on the server. The URL's user leads the team, and becomes the project's annotator.

    The leader may repeat this, to finish an interrupted attempt or to move the team to another server.
    """
    address, meter = parse_address(url).with_password(password), Meter(progress)
    if before := membership_of(workspace):
        _check_leads(workspace, phrase("put the project on a server"))
    with taking_turn(workspace, meter), Link(address, meter) as link:
        if before:
            check_user(workspace, link)
        name = before.team if before else workspace.path.stem
        wanted = Team(workspace.settings[IDENTITY], name, link.user, PROTOCOL)
        team = link.write(partial(_found_or_created, wanted), wanted.schema)
        check_protocol(team.protocol)
        become(workspace, link.user)
        workspace.remember(MEMBERSHIP, Membership(link.address.url, link.user, team.name, team.leader))
        return Exchange(workspace, Visit(link, team, meter)).run()


def join_team(
    url: str, path: Path, progress: Progress = silent, *, password: str | None = None, team: str | None = None
) -> Synced:
    """Makes a closed project at `path`, whole or not at all, whose annotator is the URL's user.

    `team` is a team's name or code. Without it, a member of several teams gets `SeveralTeams`.
    """
    address, meter = parse_address(url).with_password(password), Meter(progress)
    check_new_file(path)
    with Link(address, meter) as link:
        visit = Visit(link, _chosen(link, team), meter)
        check_protocol(visit.team.protocol)
        draft = draft_in(path.parent)
        try:
            create_file(draft)
            with closing(Workspace(draft, annotator=link.user)) as workspace:
                workspace.remember(IDENTITY, visit.team.identity)
                workspace.remember(LEADS, visit.leads)
                become(workspace, link.user)
                membership = Membership(link.address.url, link.user, visit.team.name, visit.team.leader)
                workspace.remember(MEMBERSHIP, membership)
                synced = Exchange(workspace, visit).run()
            check_new_file(path)
            with explained(path):
                draft.rename(path)
            return synced
        except ProjectError as error:
            named = altered(str(error), methodcaller("replace", draft.name, path.name))
            raise type(error)(named) from error
        finally:
            draft.unlink(missing_ok=True)


def become(workspace: Workspace, name: str) -> None:
    """From now on the project's work is done under this name, whoever opens it.

    What the annotator has done so far stays their own, to change and to undo.
    """
    before = workspace.person
    workspace.share()
    workspace.remember(FORMER_NAMES, tuple(sorted({before.name, *before.former_names} - {name})))
    workspace.remember(MEMBER, name)


def add_member(
    workspace: Workspace,
    name: str,
    progress: Progress = silent,
    *,
    password: str | None = None,
    member_password: str | None = None,
) -> Invitation:
    """Makes the role `name` a member, and creates it if the server lacks it. Only the leader may.

    `member_password` is set only on a role that this team created, now or earlier.
    """
    members.check_name(name)
    _check_leads(workspace, phrase("add members"))
    with visiting(workspace, password, progress) as visit:
        if name == visit.team.leader:
            raise ServerError(
                phrase("{name} leads the team, and so is a member already. Name somebody else.", name=name)
            )
        known = _roster(workspace, visit).get(name, Member(name))
        add = partial(members.add, schema=visit.team.schema, known=known, password=member_password)
        is_new, cautions = visit.write(add)
        _roster(workspace, visit)
        url, team = visit.link.address.of_user(name).url, visit.team
        words = ["tagproof", "team", "join", url, f"{team.name}.tagproof"]
        if visit.read(partial(teams.count_for, name=name)) > 1:
            words += ["--team", team.code]
        needs_password = is_new and member_password is None
        cautions = [*visit.link.cautions, *cautions, *[_ONLY_HERE] * visit.link.address.is_loopback]
        return Invitation(name, url, " ".join(map(for_a_shell, words)), needs_password, cautions)


def remove_member(
    workspace: Workspace, name: str, progress: Progress = silent, *, password: str | None = None
) -> list[str]:
    """Ends a member's access to the team. The work that they sent and their role stay. Returns cautions."""
    members.check_name(name)
    _check_leads(workspace, phrase("remove members"))
    with visiting(workspace, password, progress) as visit:
        if name == visit.team.leader:
            raise ServerError(
                phrase("{name} leads the team, and cannot be removed. Name another member.", name=name)
            )
        active = {each.name: each for each in _roster(workspace, visit).values() if each.active}
        if name not in active:
            raise ServerError(
                phrase(
                    "{name} is not a member. The team's members are {names}.",
                    name=name,
                    names=", ".join(active),
                )
            )
        removed = active[name]._replace(active=False, changes=active[name].changes + 1)
        visit.write(partial(members.put, schema=visit.team.schema, member=removed))
        workspace.remember(
            ROSTER, [removed if each.name == name else each for each in workspace.settings[ROSTER]]
        )
        return visit.link.cautions


def change_address(
    workspace: Workspace, url: str, progress: Progress = silent, *, password: str | None = None
) -> list[str]:
    """Keeps `url` if the team is there and its user is the same person. Returns cautions."""
    with visiting(workspace, password, progress, parse_address(url)) as visit:
        workspace.remember(MEMBERSHIP, replace(required_membership(workspace), url=visit.link.address.url))
        return visit.link.cautions


def change_password(
    workspace: Workspace, new: str, progress: Progress = silent, *, password: str | None = None
) -> list[str]:
    """Sets the password of one's own role on the server. Returns cautions."""
    with visiting(workspace, password, progress) as visit:
        visit.write(partial(members.set_password, name=visit.link.user, password=new))
        visit.link.keep_password(new)
        return list(dict.fromkeys(visit.link.cautions))


def _check_leads(workspace: Workspace, action: str) -> None:
    membership = required_membership(workspace)
    if not membership.leads:
        raise ServerError(
            phrase(
                "Only the team's leader can {action}. Ask {leader}.", action=action, leader=membership.leader
            )
        )


def _found_or_created(wanted: Team, connection: Connection) -> Team:
    if not teams.exists(connection, wanted.schema):
        teams.create(connection, wanted)
        return wanted
    for team in teams.open_to_user(connection, wanted.schema):
        if team.leader == wanted.leader:
            return team
    raise ServerError(
        phrase(
            "A copy of this project is on the server already, under another leader. Ask them "
            "to add you, join with `tagproof team join`, and bring your own work in with "
            "`tagproof merge`."
        )
    )


def _chosen(link: Link, wanted: str | None) -> Team:
    found = link.read(teams.open_to_user)
    if not found:
        raise ServerError(
            phrase(
                "{user} is in no team in this database at {place}. Check the address, or ask "
                "the team's leader to run `tagproof team add` for {user}.",
                user=link.user,
                place=link.address.place,
            )
        )
    matching = [team for team in found if wanted in (None, team.name, team.code)]
    if not matching:
        names = ", ".join(team.name for team in found)
        raise ServerError(
            phrase(
                "{user} is in no team of that name. Choose one of these: {names}.",
                user=link.user,
                names=names,
            )
        )
    if len(matching) > 1:
        raise SeveralTeams(link.user, matching)
    return matching[0]


def _roster(workspace: Workspace, visit: Visit) -> dict[str, Member]:
    """Brings the leader's list of members and the server's into step."""
    roster, _ = mend_roster(visit, visit.read(members.read_members), workspace.settings[ROSTER])
    workspace.remember(ROSTER, roster)
    return {member.name: member for member in roster}
