"""Sending a project's work to its team's server, and receiving the team's."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple, TypeVar

from sqlalchemy import Connection

from tagproof.errors import Cancelled, ServerError
from tagproof.progress import Progress, part, silent
from tagproof.project.core.plan import PLAN
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.added_layers import add_missed_layers, lacking_layers
from tagproof.project.sharing.arrival import Arrival
from tagproof.project.sharing.parcels import OwnSettings, forget_server, mark_sent, unsent
from tagproof.project.sharing.receiving import Delivery, receive
from tagproof.project.team.server_notes import LAST_SYNC, MEMBERSHIP, PLACES, ROSTER, required_membership
from tagproof.project.team.visit import Visit, check_protocol, visiting
from tagproof.storage import traffic
from tagproof.storage.server import members, streams, teams
from tagproof.storage.server.failures import Overtaken
from tagproof.storage.server.members import Member
from tagproof.storage.server.streams import Label, Places, Stream
from tagproof.wording import phrase

_Item = TypeVar("_Item")

_ATTEMPTS = 5
_TRANSFER = 4 * 2**20  # Bytes in one transaction on the server.
_LARGE_BATCH = 32 * 2**20  # Bytes applied at once otherwise, since each batch replays its sentences again.
_SMALL_BATCH = 4 * 2**10  # Bytes applied at once while somebody may be pressing keys.


@dataclass
class Synced:
    sent: int = 0  # Entries of the log.
    arrivals: list[Arrival] = field(default_factory=list)  # One for each batch that was applied.
    restored: bool = False  # The server had lost something, as after a restore from a backup.
    cautions: list[str] = field(default_factory=list)  # Warnings for the user, as whole sentences.

    @property
    def received(self) -> int:
        return sum(arrival.entries for arrival in self.arrivals)

    def describe(self) -> str:
        whole = Arrival(
            decisions=sum(each.decisions for each in self.arrivals),
            documents=sorted({name for each in self.arrivals for name in each.documents}),
            steps=sum(each.steps for each in self.arrivals),
            taken_back=sum(each.taken_back for each in self.arrivals),
            people=sorted({name for each in self.arrivals for name in each.people}),
        )
        return ((phrase("Sent {n} edit(s).", "", self.sent) + " ") if self.sent else "") + whole.describe()


def sync(
    workspace: Workspace,
    progress: Progress = silent,
    *,
    password: str | None = None,
    spared_key: Callable[[], int | None] | None = None,
    before_applying: Callable[[], None] | None = None,
    is_in_the_way: Callable[[], bool] | None = None,
) -> Synced:
    """Receives the team's work, then sends this copy's. Call it on any thread but the window's.

    `progress` is called many times a second, also while the network is silent, and may raise `Cancelled`.
    What was done until then stays done. The project's lock is held only while a batch is applied.
    `before_applying` is called before each batch, without that lock, and may wait or raise `Cancelled`.
    While `is_in_the_way` holds, a batch is dropped and begun again, so that a key need not wait for it.
    `spared_key` gives the key of the token under the cursor, whose value incoming work must not change.

    Raises `Offline`, which is normal; `PasswordNeeded`, after which the caller asks for the password and
    passes it once; or another `ServerError`, on which somebody must act.
    """
    with visiting(workspace, password, progress) as visit:
        return Exchange(workspace, visit, spared_key, before_applying, is_in_the_way).run()


class _GaveWay(Cancelled):
    """A batch was rolled back for a key."""


class _Survey(NamedTuple):
    roster: list[Member]
    rounds: dict[str, bool]
    news: list[Label] | None


class Exchange:
    """One sync, during a visit that is under way."""

    def __init__(
        self,
        workspace: Workspace,
        visit: Visit,
        spared_key: Callable[[], int | None] | None = None,
        before_applying: Callable[[], None] | None = None,
        is_in_the_way: Callable[[], bool] | None = None,
    ) -> None:
        self._workspace, self._visit = workspace, visit
        self._spared_key, self._before_applying = spared_key, before_applying
        self._is_in_the_way = is_in_the_way
        self._synced = Synced()

    def run(self) -> Synced:
        for attempts_left in reversed(range(_ATTEMPTS)):
            try:
                self._exchange()
                break
            except Overtaken:
                if not attempts_left:
                    raise
        self._workspace.remember(LAST_SYNC, datetime.now(UTC).isoformat(timespec="minutes"))
        self._synced.cautions = list(dict.fromkeys(self._visit.link.cautions + self._synced.cautions))
        return self._synced

    def _exchange(self) -> None:
        workspace, meter = self._workspace, self._visit.meter
        # Pulling first shows what the server already has, such as the work of a sync that was killed.
        published = self._pull(part(meter, 0, 0.7))
        if self._visit.leads and self._synced.received:  # Were it everybody, their versions would collide.
            with workspace.lock:
                add_missed_layers(workspace, lacking_layers(workspace))
        # A round is hidden before anybody hears of it, and shown only after they can hear of that.
        self._publish_rounds(published, revealed=False)
        self.push(part(meter, 0.7, 0.9))
        if self._publish_rounds(published, revealed=True):
            self._pull(part(meter, 0.9, 1))

    def _pull(self, progress: Progress) -> dict[str, bool]:
        """Returns the server's rounds."""
        roster, rounds, news = self._visit.read(partial(self._survey, self._workspace.settings[PLACES]))
        self._keep_roster(roster)
        if news is None:
            self._synced.restored = True
            forget_server(self._workspace, _as_settings({}))
            raise Overtaken
        # The leader's come first, since the others' work mostly builds on them.
        news.sort(key=lambda label: label.stream.author != self._visit.team.leader)
        batch_size = _SMALL_BATCH if self._spared_key or self._before_applying else _LARGE_BATCH
        done, total = 0, sum(label.size for label in news) or 1
        for batch, size in _batches(self._fetched(news), lambda pair: pair[0].size, batch_size):
            self._apply(batch, part(progress, done / total, (done + size) / total))
            done += size
        if not news and self._has_waiting_parcels():  # The cursor may have left the token that was spared.
            self._apply([], progress)
        return rounds

    def _fetched(self, news: list[Label]) -> Iterator[tuple[Label, bytes]]:
        for labels, size in _batches(news, lambda label: label.size, _TRANSFER):
            yield from zip(labels, self._visit.read(partial(streams.fetch, labels=labels), size), strict=True)

    def _has_waiting_parcels(self) -> bool:
        with self._workspace.database.reading() as connection:
            return bool(traffic.waiting_parcels(connection))

    def _survey(self, places: Places, connection: Connection) -> _Survey:
        check_protocol(teams.read_protocol(connection))
        rounds = teams.read_rounds(connection)
        revealed = [name for name, is_revealed in rounds.items() if is_revealed]
        news = streams.news(connection, self._visit.link.user, revealed, places)
        return _Survey(members.read_members(connection), rounds, news)

    def _keep_roster(self, roster: list[Member]) -> None:
        team, known = self._visit.team, self._workspace.settings[ROSTER]
        if self._visit.leads:
            roster, cautions = mend_roster(self._visit, roster, known)
            self._synced.cautions += cautions
        self._workspace.remember(ROSTER, roster)
        membership = required_membership(self._workspace)
        self._workspace.remember(MEMBERSHIP, replace(membership, team=team.name, leader=team.leader))

    def _apply(self, batch: list[tuple[Label, bytes]], progress: Progress) -> None:
        leader = self._visit.team.leader
        deliveries = [
            Delivery(content, label.stream.author, label.stream.author == leader) for label, content in batch
        ]
        places = {**self._workspace.settings[PLACES], **{label.stream: label.place for label, _ in batch}}

        def watched(share: float) -> None:
            if self._is_in_the_way and self._is_in_the_way():
                raise _GaveWay
            progress(share)

        arrival = None
        while arrival is None:
            if self._before_applying:
                self._before_applying()
            with suppress(_GaveWay):
                arrival = receive(
                    self._workspace, deliveries, _as_settings(places), watched, self._spared_key
                )
        self._synced.arrivals.append(arrival)
        self._synced.cautions += arrival.refused

    def push(self, progress: Progress) -> None:
        parcels = unsent(self._workspace)
        done, total = 0, sum(len(parcel.content) for parcel in parcels) or 1
        for batch, size in _batches(parcels, lambda parcel: len(parcel.content), _TRANSFER):
            if size > teams.LARGEST_PARCEL:
                raise ServerError(
                    phrase(
                        "An edit of {size:,.0f} MB is too large for the server. Start the "
                        "team from a project into which the text was imported in smaller "
                        "parts.",
                        size=size / 2**20,
                    )
                )
            places = self._workspace.settings[PLACES]
            addressed = [(Stream(self._visit.link.user, each.round), each.content) for each in batch]
            ends = self._visit.write(partial(streams.append, places=places, parcels=addressed), size)
            mark_sent(self._workspace, batch, _as_settings({**places, **ends}))
            self._synced.sent += sum(len(parcel.entries) for parcel in batch)
            done += size
            progress(done / total)

    def _publish_rounds(self, published: dict[str, bool], revealed: bool) -> bool:
        """Copies the leader's revealed rounds to the server, or the others. Returns whether any changed."""
        rounds = self._workspace.settings[PLAN].rounds
        # A round whose start was undone is no longer blind, or its parcels would never reach anybody.
        planned = dict.fromkeys(published, True) | {name: each.revealed for name, each in rounds.items()}
        changed = {name: revealed for name in planned if planned[name] == revealed != published.get(name)}
        if not (changed and self._visit.leads):
            return False
        self._visit.write(partial(teams.write_rounds, rounds=changed))
        return True


def mend_roster(visit: Visit, listed: list[Member], known: list[Member]) -> tuple[list[Member], list[str]]:
    """Adds and removes members again where a restore has undone that. Returns the roster, and cautions."""
    roster = {member.name: member for member in listed}
    cautions = []
    for member in known:
        if member.name not in roster or roster[member.name].changes < member.changes:
            cautions += visit.write(partial(members.put, schema=visit.team.schema, member=member))
            roster[member.name] = member
    return sorted(roster.values()), cautions


def _as_settings(places: Places) -> OwnSettings:
    return {PLACES.name: PLACES.to_json(places)}


def _batches(
    items: Iterable[_Item], size_of: Callable[[_Item], int], limit: int
) -> Iterator[tuple[list[_Item], int]]:
    """Runs of items with their size, which exceeds `limit` only for an item on its own."""
    batch: list[_Item] = []
    size = 0
    for item in items:
        if batch and size + size_of(item) > limit:
            yield batch, size
            batch, size = [], 0
        batch.append(item)
        size += size_of(item)
    if batch:
        yield batch, size
