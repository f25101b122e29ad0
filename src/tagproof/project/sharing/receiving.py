"""Takes parcels from other copies into a project, in any order and any number of times."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from sqlalchemy import Connection

from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import EditRefused, ProjectError
from tagproof.progress import Progress, part, reported, silent
from tagproof.project.core.editor import Written
from tagproof.project.core.settings import IDENTITY
from tagproof.project.core.versions import Routes
from tagproof.project.core.workspace import Workspace
from tagproof.project.sharing import wire
from tagproof.project.sharing.arrival import Arrival
from tagproof.project.sharing.checking import check_contents
from tagproof.project.sharing.parcels import OwnSettings, saving
from tagproof.project.sharing.storing import Storer, plausible
from tagproof.project.sharing.wire import BadParcel
from tagproof.storage import shared_log, traffic
from tagproof.storage.records import DECISIONS, EditKind, Owed, State
from tagproof.storage.traffic import Known
from tagproof.wording import phrase

_Item = TypeVar("_Item")
_GREATEST_LEAP = 10**9  # Of the clock. With more, one entry could use up the ids of the log.


class Delivery(NamedTuple):
    content: bytes
    sender: str
    from_leader: bool  # Or from a file. Either may pass on other people's entries.


@dataclass
class _Opened:
    delivery: Delivery
    contents: wire.Contents
    waiting_as: int | None = None
    must_wait: bool = False


def receive(
    workspace: Workspace,
    deliveries: Sequence[Delivery],
    own: OwnSettings,
    progress: Progress = silent,
    spared_key: Callable[[], int | None] | None = None,
) -> Arrival:
    """From the server, in one transaction. A parcel that is not in order is left out, and reported.

    An entry waits for a later call if it builds on one that has not come, or touches the spared token.
    """
    arrival, parcels = Arrival(), []
    with workspace.database.reading() as connection:
        waiting = traffic.waiting_parcels(connection)
    pending = [(Delivery(*each[1:]), each.id) for each in waiting]
    for done, (delivery, number) in enumerate([*pending, *((each, None) for each in deliveries)]):
        progress(0.3 * done / (len(pending) + len(deliveries)))
        try:
            parcels.append(_Opened(delivery, _checked(workspace, delivery), number))
        except BadParcel as fault:
            arrival.refused.append(_refusal(delivery, fault))
    if not (parcels or own):
        return arrival

    def record(connection: Connection) -> Written:
        spared = spared_key() if spared_key else None
        written = _Intake(workspace, connection, arrival, Owed.NOTHING, spared).take(
            parcels, part(progress, 0.3, 0.65)
        )
        for parcel in parcels:
            if parcel.must_wait and parcel.waiting_as is None:
                traffic.keep_waiting(connection, *parcel.delivery)
            elif parcel.waiting_as and not parcel.must_wait:
                traffic.stop_waiting(connection, parcel.waiting_as)
        save(connection)
        return written

    with saving(workspace, own) as save:
        workspace.take_in(record, part(progress, 0.3, 1))
    return arrival


def receive_whole(
    workspace: Workspace, deliveries: Sequence[Delivery], progress: Progress = silent
) -> Arrival:
    """From files: all of it, or nothing."""
    arrival, parcels = Arrival(), list[_Opened]()
    for delivery in deliveries:
        progress(0.3 * len(parcels) / len(deliveries))
        try:
            parcels.append(_Opened(delivery, _checked(workspace, delivery)))
        except BadParcel as fault:
            raise ProjectError(
                phrase("{sender}: nothing was merged, because {fault}.", sender=delivery.sender, fault=fault)
            ) from fault

    def record(connection: Connection) -> Written:
        written = _Intake(workspace, connection, arrival, Owed.ALL, None).take(
            parcels, part(progress, 0.3, 0.65)
        )
        if faulty := next((each for each in parcels if each.must_wait), None):
            raise EditRefused(
                phrase(
                    "{sender}: nothing was merged, because its history has a gap.",
                    sender=faulty.delivery.sender,
                )
            )
        if arrival.refused:
            raise EditRefused(phrase("{refused} Nothing was merged.", refused=arrival.refused[0]))
        return written

    workspace.take_in(record, part(progress, 0.3, 1))
    return arrival


def _checked(workspace: Workspace, delivery: Delivery) -> wire.Contents:
    opened = wire.decode(delivery.content)
    if opened.identity != workspace.settings[IDENTITY]:
        raise BadParcel(phrase("it belongs to another project"))
    check_contents(opened, None if delivery.from_leader else delivery.sender)
    return opened


def _refusal(delivery: Delivery, fault: BadParcel) -> str:
    return phrase(
        "Some work from {sender} was left out, because {fault}.", sender=delivery.sender, fault=fault
    )


class _Intake:
    """Judges each entry against the log, and stores it."""

    def __init__(
        self, workspace: Workspace, connection: Connection, arrival: Arrival, owed: Owed, spared: int | None
    ) -> None:
        self._connection, self._arrival, self._owed = connection, arrival, owed
        self._storer, rows = Storer(connection, owed), workspace.document_rows
        self._spared = set(
            Routes(rows).aliases(spared) if spared and spared >> DOCUMENT_SHIFT in rows else ()
        )
        self._known: dict[str, Known] = {}
        self._makers: dict[str, wire.Entry] = {}  # By the uid of a document that is on its way in.
        self._changed: set[int] = set()
        self._people: set[str] = set()

    def take(self, parcels: Sequence[_Opened], progress: Progress) -> Written:
        entries, turns = self._sorted_out(parcels)
        uids = {uid for entry, _ in entries for uid in (entry.turn.uid, entry.cancels)}
        self._known = traffic.known_entries(self._connection, list(uids | {turn.uid for turn, _ in turns}))
        turns += [(entry.turn, parcel) for entry, parcel in entries if entry.turn.uid in self._known]
        new = [each for each in entries if each[0].turn.uid not in self._known]
        # A wrong clock can put an entry before one that it builds on.
        while len(
            left := [each for each in reported(new, progress) if not self._attempt(self._add, *each)]
        ) < len(new):
            new = left
        dictionaries = self._storer.finish()
        turns.sort(key=lambda each: each[0].turn)
        for _, parcel in [*new, *(each for each in turns if not self._attempt(self._turn, *each))]:
            parcel.must_wait = True
            self._arrival.waiting += 1
        self._arrival.entries, self._arrival.people = len(self._changed), sorted(self._people)
        return Written(self._changed, dictionaries)

    def _sorted_out(
        self, parcels: Sequence[_Opened]
    ) -> tuple[list[tuple[wire.Entry, _Opened]], list[tuple[wire.Turn, _Opened]]]:
        """Each entry once, in the order of the log, and the turns.

        A uid belongs to what came first. Were it up to the clock, a member could supplant another's work.
        """
        entries: dict[str, tuple[wire.Entry, _Opened]] = {}
        turns = [(turn, parcel) for parcel in parcels for turn in parcel.contents.turns]
        for parcel in parcels:
            for entry in parcel.contents.entries:
                if entry.turn.uid in entries:
                    turns.append((entry.turn, parcel))
                    continue
                entries[entry.turn.uid] = entry, parcel
                for document in entry.detail.documents if entry.detail else ():
                    self._makers.setdefault(parcel.contents.documents[document.id], entry)
        return sorted(entries.values(), key=lambda each: (each[0].clock, each[0].turn.uid)), turns

    def _attempt(self, take: Callable[[_Item, _Opened], bool], item: _Item, parcel: _Opened) -> bool:
        """False if it must wait."""
        try:
            return take(item, parcel)
        except BadParcel as fault:
            if (refusal := _refusal(parcel.delivery, fault)) not in self._arrival.refused:
                self._arrival.refused.append(refusal)
            return True

    def _add(self, entry: wire.Entry, parcel: _Opened) -> bool:
        """False if it must wait."""
        uids, here = parcel.contents.documents, self._storer.documents
        if entry.clock > self._storer.newest + _GREATEST_LEAP:
            raise BadParcel(phrase("an entry has no place in the log"))
        if entry.cancels:
            if (target := self._known.get(entry.cancels)) is None or self._is_spared(target):
                return False
            if target.state == State.FIXED:
                raise BadParcel(phrase("it reverts what cannot be reverted"))
            if target.kind != EditKind.REMOVE:
                self._check_right(target, parcel)
        new = [uids[each.id] for each in entry.detail.documents] if entry.detail else []
        if len(set(new)) < len(new) or any(uid in here or self._makers[uid] is not entry for uid in new):
            raise BadParcel(phrase("it holds a document twice"))
        if (
            new
            and entry.detail
            and any(each.replaces and uids[each.replaces] in new for each in entry.detail.documents)
        ):
            raise BadParcel(phrase("a document replaces itself"))
        needed = {
            theirs: here.get(uids[theirs]) for theirs in entry.documents_named() if uids[theirs] not in new
        }
        if None in needed.values():
            return False
        if self._spared and not new:
            moved = wire.key_mover({theirs: row.id for theirs, row in needed.items() if row})
            if not self._spared.isdisjoint(map(moved, _keys_changed(entry))):
                return False
        self._count(entry, stored := self._storer.store(entry, uids))
        self._known[stored.uid] = stored
        return True

    def _turn(self, turn: wire.Turn, parcel: _Opened) -> bool:
        if (known := self._known.get(turn.uid)) is None:
            return False
        self._check_right(known, parcel)
        if is_later := turn.turn > known.turn and known.state != State.FIXED:
            if self._is_spared(known):
                return False
            traffic.set_turn(
                self._connection, known.id, turn.turn, turn.time and plausible(turn.time), turn.by
            )
            known = self._known[known.uid] = known._replace(turn=turn.turn)
            self._arrival.taken_back += known.id not in self._changed
            self._changed.add(known.id)
            self._people.add(turn.by or known.annotator)
        if self._owed == Owed.NOTHING and known.owed > Owed.NOTHING:  # The server has it.
            traffic.set_owed(self._connection, [(known.id, turn.turn)], Owed.NOTHING)
        elif is_later and self._owed == Owed.ALL and known.owed == Owed.NOTHING:
            traffic.set_owed(self._connection, [(known.id, turn.turn)], Owed.TURN)
        return True

    def _check_right(self, known: Known, parcel: _Opened) -> None:
        if not parcel.delivery.from_leader and known.annotator != parcel.delivery.sender:
            raise BadParcel(phrase("it takes back another person's work"))

    def _is_spared(self, known: Known) -> bool:
        return bool(self._spared and self._spared & shared_log.changed_keys(self._connection, [known.id]))

    def _count(self, entry: wire.Entry, stored: Known) -> None:
        arrival, made = self._arrival, entry.detail.documents if entry.detail else []
        self._changed.add(stored.id)
        self._people.add(entry.annotator)
        if stored.state == State.ABANDONED:
            arrival.taken_back += 1
        elif entry.kind in DECISIONS:
            arrival.decisions += sum(
                status in (Status.ACCEPTED, Status.CHECKED) and (shown is not None or before != value)
                for _, _, _, before, _, value, status, shown, *_ in entry.changes
            )
        elif made and entry.kind != EditKind.LAYERS:
            arrival.documents += [each.name for each in made if each.name not in arrival.documents]
        else:
            arrival.steps += 1


def _keys_changed(entry: wire.Entry) -> list[int]:
    before = entry.detail.before if entry.detail else []
    return [change[0] for change in entry.changes] + [key for words in before for key, _ in words]
