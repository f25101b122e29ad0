"""`tagproof team`: one project that several people work on, through a PostgreSQL server."""

import re
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option, Typer
from typer.core import TyperGroup

from tagproof.cli import options
from tagproof.cli.console import caution, counted, print_json, print_lines, say, table
from tagproof.cli.failures import UsageError
from tagproof.cli.passwords import can_ask, logged_in, new_password
from tagproof.cli.workspaces import back_up, opened
from tagproof.wording import for_a_shell

if TYPE_CHECKING:
    from tagproof.project.team.sync import Synced


class _Discreet(TyperGroup):
    """Complaints about a command line quote it, and a URL in it may hold a password."""

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except Exception as error:
            if isinstance(message := getattr(error, "message", None), str):
                vars(error)["message"] = re.sub(r"(?is)postgres(ql)?(\+\w+)?:/.*", "URL…", message)
            raise


def _no_url(path: Path) -> Path:
    from tagproof.storage.server.address import is_url

    if is_url(str(path)):
        raise UsageError(
            "A URL stands where a path belongs. The order is `team create PROJECT URL`, "
            "`team join URL PROJECT` and `team sync PROJECT`."
        )
    return path


team = Typer(cls=_Discreet, rich_markup_mode=None, help="Share a project through a PostgreSQL server.")

_Project = Annotated[Path, Argument(metavar="PROJECT", help="A .tagproof file.", callback=_no_url)]
_Url = Annotated[str, Argument(metavar="URL", help="postgresql://user@host:port/database")]
_Name = Annotated[str, Argument(metavar="NAME", help="The member's role on the server.")]


@team.command()
def create(project: _Project, url: _Url) -> None:
    """Put a project on a server. The URL's user leads the team."""
    from tagproof.project.team.membership import create_team

    with opened(project) as workspace:
        back_up(workspace)
        synced = logged_in("Sending", partial(create_team, workspace, url))
        caution(synced.cautions)
        print_lines([f"{project} is on the server, and {workspace.annotator} leads its team."])


@team.command()
def add(
    project: _Project,
    name: _Name,
    set_password: Annotated[
        bool, Option("--set-password", help="Ask for the member's password, or read it from standard input.")
    ] = False,
) -> None:
    """Add a member, and print how they join."""
    from tagproof.project.team.membership import add_member

    with opened(project) as workspace:
        adding = partial(add_member, workspace, name)
        chosen = new_password(name) if set_password else None
        invitation = logged_in("Adding", partial(adding, member_password=chosen))
        if invitation.needs_password and can_ask():
            invitation = logged_in("Adding", partial(adding, member_password=new_password(name)))
    caution(invitation.cautions)
    if invitation.needs_password:
        caution(
            [f"The new role {name} has no password. To give it one, add {name} again with --set-password."]
        )
    print_lines([f"{name} is a member, and joins with:", invitation.command])


@team.command()
def remove(project: _Project, name: _Name) -> None:
    """End a member's access. The work that they sent stays."""
    from tagproof.project.team.membership import remove_member

    with opened(project) as workspace:
        caution(logged_in("Removing", partial(remove_member, workspace, name)))
    print_lines([f"{name} is no longer a member. The work that they sent stays in the project."])


@team.command()
def join(
    url: _Url,
    project: _Project,
    chosen: Annotated[
        str | None, Option("--team", metavar="NAME_OR_CODE", help="Which team, if you are in several there.")
    ] = None,
) -> None:
    """Make a new project from a team's. Its annotator is the URL's user."""
    from tagproof.project.team.membership import join_team

    synced = logged_in("Joining", partial(join_team, url, project, team=chosen))
    caution(synced.cautions)
    print_lines([f"Made {project}. {synced.describe()}"])


@team.command()
def sync(project: _Project, as_json: options.AsJson = False) -> None:
    """Receive the team's work, and send yours."""
    from tagproof.project.team import sync as syncing
    from tagproof.project.team.server_notes import required_membership

    with opened(project) as workspace:
        required_membership(workspace)
        back_up(workspace)
        synced = logged_in("Syncing", partial(syncing.sync, workspace))
    _tell(synced, as_json)


@team.command()
def status(project: _Project, as_json: options.AsJson = False) -> None:
    """Show members, progress, disputes and unsent work."""
    from tagproof.project.team.status import team_status

    with opened(project, read_only=True) as workspace:
        found = team_status(workspace)
    when = found.last_sync
    if as_json:
        figures: dict[str, Any] = asdict(found) | {"last_sync": when and when.isoformat()}
        print_json(figures.pop("membership") | figures)
        return
    facts = [
        ("Team", found.membership.team),
        ("Server", found.membership.url),
        ("Last sync", f"{when.astimezone():%Y-%m-%d %H:%M}" if when else "never"),
        ("Done", f"{found.done:,} of {counted(found.tokens, 'token')}"),
        ("Disputed", counted(found.disputed, "token")),
        ("Not yet sent", counted(found.unsent, "edit")),
    ]
    people = [(each.name, each.role, f"{each.decisions:,}", f"{each.assigned:,}") for each in found.members]
    heading = ("Name", "Role", "Decisions", "Documents assigned")
    print_lines([*table(facts, "<<"), "", *table([heading, *people], "<<>>")])


@team.command()
def address(project: _Project, url: _Url) -> None:
    """Reach the team at another address from now on."""
    from tagproof.project.team.membership import change_address
    from tagproof.project.team.server_notes import required_membership

    with opened(project) as workspace:
        caution(logged_in("Connecting", partial(change_address, workspace, url)))
        print_lines([f"{project} now syncs with {required_membership(workspace).url}"])


@team.command()
def password(project: _Project) -> None:
    """Change your password on the server. It is asked for, or read from standard input."""
    from tagproof.project.team.membership import change_password
    from tagproof.project.team.server_notes import required_membership

    with opened(project) as workspace:
        user = required_membership(workspace).user
        caution(logged_in("Connecting", partial(change_password, workspace, new_password(user))))
    print_lines([f"{user} has a new password."])


@team.command()
def serve(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="For the server's files.", callback=_no_url)],
    leader: Annotated[
        str | None, Option("--leader", metavar="NAME", help="Of a new server; by default your login name.")
    ] = None,
    port: Annotated[int | None, Option("--port", min=1, max=65535, help="At first 5544.")] = None,
    listen: Annotated[
        str | None, Option("--listen", metavar="ADDRESS", help="At first only this computer; '*' for all.")
    ] = None,
    stop: Annotated[bool, Option("--stop", help="Stop the server.")] = False,
) -> None:
    """Start a server on this computer, and print its URL."""
    from tagproof.project.core.workspace import login_name
    from tagproof.storage.server import local, members, passwords

    if stop:
        local.stop(folder)
        return
    chosen = None
    if not local.is_set_up(folder):
        local.check_place(folder)
        members.check_name(leader := leader or login_name())
        local.set_up(folder, leader, chosen := new_password(leader))
    elif leader not in (None, local.leader_of(folder)):
        raise UsageError(f"{folder}: this server's leader is {local.leader_of(folder)}. Leave out --leader.")
    started = local.start(folder, port, listen)
    if chosen:
        caution(passwords.keep(started, chosen))
    stopping = f"tagproof team serve {for_a_shell(folder)} --stop"
    say(f"The server runs until this computer is turned off, or until `{stopping}`.")
    print_lines([started.url])


def _tell(synced: "Synced", as_json: bool) -> None:
    caution(synced.cautions)
    if synced.restored:
        say("The server had lost some work, as after a restore. It has been sent what this copy has.")
    if as_json:
        print_json({"sent": synced.sent, "received": synced.received, "restored": synced.restored})
    else:
        print_lines([synced.describe()])
