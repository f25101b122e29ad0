"""Reads from the log who has decided which tokens."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from sqlalchemy import ColumnElement, Connection, func, select

from tagproof.corpus import Status
from tagproof.corpus.keys import document_range
from tagproof.storage.records import DECISIONS, EditKind, State, short
from tagproof.storage.tables import changes, edits

# As `TokenChange.is_flagging`.
IS_FLAGGING = changes.c.shown.is_(None) & changes.c.tag_before.is_not_distinct_from(changes.c.tag_after)
IS_DONE = edits.c.state.in_((State.DONE.value, State.FIXED.value))
CLOCK = func.coalesce(edits.c.clock, edits.c.id)
_Item = TypeVar("_Item")


class Judgement(NamedTuple):
    """One person's decision on one layer of one token, or a flag that a decision put on another layer.

    They sort alike in every copy of the project, the oldest first.
    """

    clock: int
    entry: str  # The uid of its log entry, which copies of the project share.
    token_key: int
    layer: str
    word: str
    value: str
    status: int
    support: float
    value_before: str | None
    status_before: int
    replaces: str
    annotator: str
    renames: str
    made_here: bool
    is_flag: bool
    is_done: bool


_JUDGEMENTS = (
    select(
        CLOCK,
        edits.c.uid,
        *changes.c["token_key", "layer", "word", "tag_after", "status_after", "support"],
        *changes.c["tag_before", "status_before", "replaces"],
        *edits.c["annotator", "renames"],
        edits.c.clock.is_(None),
        IS_FLAGGING,
        IS_DONE,
    )
    .select_from(changes.join(edits))
    # The empty string keeps SQLite from going through all entries by their kind.
    .where((edits.c.kind + "").in_(DECISIONS) | ((edits.c.kind + "" == EditKind.REVERT) & IS_FLAGGING))
    .where(changes.c.tag_after.is_not(None))
)


class Reverts(NamedTuple):
    cancelled: frozenset[str]  # The uids of the entries that a revert in force takes back.
    renames: str  # The renames in force, as an entry lists them.


def read_reverts(connection: Connection) -> Reverts:
    query = select(edits.c.uid, edits.c.kind, edits.c.cancels, IS_DONE).where(
        edits.c.kind.in_((EditKind.REVERT, EditKind.RENAME))
    )
    cancelled, renames = set[str](), []
    for uid, kind, cancels, is_done in connection.execute(query.order_by(CLOCK.desc(), edits.c.uid.desc())):
        if is_done and uid not in cancelled:
            if kind == EditKind.REVERT:
                cancelled.add(cancels)
            else:
                renames.append(uid)
    return Reverts(frozenset(cancelled), listed(renames))


def listed(uids: Iterable[str]) -> str:
    return " ".join(sorted(set(map(short, uids))))


def in_batches(items: Sequence[_Item]) -> Iterator[Sequence[_Item]]:
    """Each is small enough for the parameters of one query."""
    return (items[first : first + 900] for first in range(0, len(items), 900))


def _read(connection: Connection, *conditions: ColumnElement[bool]) -> Iterator[Judgement]:
    return map(Judgement._make, connection.execute(_JUDGEMENTS.where(*conditions)).all())


def on_tokens(connection: Connection, keys: Sequence[int]) -> Iterator[Judgement]:
    """Undone ones too."""
    for batch in in_batches(keys):
        yield from _read(connection, changes.c.token_key.in_(batch))


def in_document(connection: Connection, document_id: int) -> Iterator[Judgement]:
    """Undone ones too."""
    low, high = document_range(document_id)
    return _read(connection, changes.c.token_key.between(low, high - 1))


def judgements(connection: Connection, layer: str) -> list[Judgement]:
    """The decisions on a layer that have been neither undone nor reverted, the oldest first."""
    cancelled = read_reverts(connection).cancelled
    decided = changes.c.status_after.in_((Status.ACCEPTED.value, Status.CHECKED.value))
    found = _read(
        connection, changes.c.layer == layer, edits.c.state + 0 == State.DONE, ~IS_FLAGGING, decided
    )
    return sorted(each for each in found if each.entry not in cancelled)
