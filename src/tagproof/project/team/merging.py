"""Brings the work of other copies of a project into it. The other files are only read."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from tagproof.errors import ProjectError
from tagproof.progress import Progress, part, silent
from tagproof.project.core.plan import PLAN, Plan
from tagproof.project.core.settings import IDENTITY
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.added_layers import add_missed_layers, lacking_layers
from tagproof.project.sharing.arrival import Arrival
from tagproof.project.sharing.packing import Packer
from tagproof.project.sharing.receiving import Delivery, receive_whole
from tagproof.storage import traffic
from tagproof.storage.database import Database
from tagproof.storage.failures import damaged
from tagproof.wording import for_a_shell, phrase


def merge(workspace: Workspace, paths: Sequence[Path], progress: Progress = silent) -> Arrival:
    """All of them or none. Work that the project has already is passed over."""
    deliveries: list[Delivery] = []
    with workspace.database.reading() as connection:
        turns = {each.uid: each.turn for each in traffic.public_entries(connection)}
    withheld = 0
    for done, path in enumerate(paths):
        if path.exists() and path.samefile(workspace.path):
            raise ProjectError(
                phrase("{path}: this is the project itself. Name a colleague's copy of it.", path=path)
            )
        withheld += _read(
            workspace,
            path,
            turns,
            deliveries,
            part(progress, 0.4 * done / len(paths), 0.4 * (done + 1) / len(paths)),
        )
    with workspace.lock:
        arrival = receive_whole(workspace, deliveries, part(progress, 0.4, 1))
        if arrival.entries:
            add_missed_layers(workspace, lacking_layers(workspace))
    arrival.withheld = withheld
    return arrival


def _read(
    workspace: Workspace, path: Path, turns: dict[str, int], deliveries: list[Delivery], progress: Progress
) -> int:
    """Adds what the file has beyond `turns` to both. Returns how many entries stay out as blind work."""
    with closing(Database(path, read_only=True)) as database, database.reading() as connection:
        try:
            packer = Packer(connection)
            if packer.settings[IDENTITY] != workspace.settings[IDENTITY]:
                raise ProjectError(
                    phrase(
                        "{path}: this is another project, not a copy of {name}, so nothing "
                        "was merged. To bring in its documents, export them with their "
                        "statuses and import the files: `tagproof export {other} --status -o "
                        "FOLDER`, then `tagproof import {own} FOLDER`.",
                        path=path,
                        name=workspace.path.name,
                        other=for_a_shell(path.name),
                        own=for_a_shell(workspace.path.name),
                    )
                )
            blind = _unrevealed(workspace.settings[PLAN], packer.settings[PLAN])
            later = [
                each for each in traffic.public_entries(connection) if each.turn > turns.get(each.uid, -1)
            ]
            wanted = [
                each for each in later if each.blind not in blind or each.annotator == workspace.annotator
            ]
            done = 0
            for entries in packer.in_parcels(wanted):
                progress(done / len(wanted))
                whole = [each.id for each in entries if each.uid not in turns]
                turned = [each.id for each in entries if each.uid in turns]
                deliveries.append(Delivery(packer.pack(whole, turned), str(path), True))
                done += len(entries)
        except (ValueError, TypeError, KeyError, AttributeError, OverflowError) as error:
            raise damaged(path) from error
    turns |= {each.uid: each.turn for each in wanted}
    return len(later) - len(wanted)


def _unrevealed(own: Plan, other: Plan) -> set[str]:
    revealed = {name for plan in (own, other) for name, each in plan.rounds.items() if each.revealed}
    return (own.rounds.keys() | other.rounds.keys()) - revealed
