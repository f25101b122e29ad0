"""A project's account with its team's server: what it has not yet sent, and how far it has synced."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from sqlalchemy import Connection

from tagproof.project.core.plan import LEADS, PLAN
from tagproof.project.core.workspace import Workspace
from tagproof.project.sharing.packing import Packer
from tagproof.storage import contents, traffic
from tagproof.storage.records import Owed
from tagproof.storage.traffic import Known

OwnSettings = Mapping[str, Any]
"""Settings of this copy alone, by name and as JSON, which must change in the same transaction."""


class Parcel(NamedTuple):
    round: str  # Empty unless its entries are blind work.
    content: bytes
    entries: list[tuple[int, int]]  # Each one's id and turn.


def unsent(workspace: Workspace) -> list[Parcel]:
    """The leader also passes on what was merged from other people's files."""
    with workspace.database.reading() as connection:
        by_round: dict[str, list[Known]] = {}
        rounds = workspace.settings[PLAN].open_rounds
        for each in traffic.owed_entries(connection, _sender(workspace)):
            by_round.setdefault(each.blind if each.blind in rounds else "", []).append(each)
        if not by_round:
            return []
        packer = Packer(connection)
        return [
            _parcel(packer, name, own) for name, owed in by_round.items() for own in packer.in_parcels(owed)
        ]


def _parcel(packer: Packer, blind: str, entries: list[Known]) -> Parcel:
    whole, turned = ([each.id for each in entries if each.owed == owed] for owed in (Owed.ALL, Owed.TURN))
    return Parcel(blind, packer.pack(whole, turned), [(each.id, each.turn) for each in entries])


def unsent_count(workspace: Workspace) -> int:
    with workspace.database.reading() as connection:
        return traffic.owed_count(connection, _sender(workspace))


def _sender(workspace: Workspace) -> str | None:
    return None if workspace.settings[LEADS] else workspace.annotator


def mark_sent(workspace: Workspace, parcels: Sequence[Parcel], own: OwnSettings) -> None:
    entries = [entry for parcel in parcels for entry in parcel.entries]
    with workspace.lock, saving(workspace, own) as save, workspace.database.writing() as connection:
        traffic.set_owed(connection, entries, Owed.NOTHING)
        save(connection)


def forget_server(workspace: Workspace, own: OwnSettings) -> None:
    """Counts every entry as unsent, until it is seen to come from the server."""
    with workspace.lock, saving(workspace, own) as save, workspace.database.writing() as connection:
        traffic.owe_everything(connection)
        save(connection)


@contextmanager
def saving(workspace: Workspace, own: OwnSettings) -> Iterator[Callable[[Connection], None]]:
    """Gives the function that writes the settings. They hold in memory once the block has succeeded."""

    def save(connection: Connection) -> None:
        for name, value in own.items():
            contents.write_setting(connection, name, value)

    yield save
    for name, value in own.items():
        workspace.settings.put(name, value)
