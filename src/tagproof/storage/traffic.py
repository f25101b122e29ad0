"""Reads and writes whole log entries as they go to other copies and come from them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Row, bindparam, func, select

from tagproof.storage.judgements import CLOCK, in_batches
from tagproof.storage.records import EditKind, Owed, State
from tagproof.storage.tables import changes, dictionaries, edits, waiting

ADDED_DICTIONARY, REMOVED_DICTIONARY = "Added the dictionary ", "Removed the dictionary "
_IS_OWED = edits.c.owed.in_((Owed.TURN.value, Owed.ALL.value))


class Known(NamedTuple):
    uid: str
    id: int
    annotator: str
    kind: str
    state: int
    turn: int
    owed: int
    blind: str


class Waiting(NamedTuple):
    id: int
    content: bytes
    sender: str
    from_leader: bool


_KNOWN = select(*edits.c[Known._fields])


def known_entries(connection: Connection, uids: Sequence[str]) -> dict[str, Known]:
    return {
        row[0]: Known._make(row)
        for batch in in_batches(uids)
        for row in connection.execute(_KNOWN.where(edits.c.uid.in_(batch))).all()
    }


def public_entries(connection: Connection) -> list[Known]:
    """In the order that all copies share."""
    return _listed(connection, edits.c.owed != Owed.NEVER)


def owed_entries(connection: Connection, annotator: str | None) -> list[Known]:
    return _listed(connection, *_owed_by(annotator))


def owed_count(connection: Connection, annotator: str | None) -> int:
    return connection.scalar(select(func.count()).where(*_owed_by(annotator))) or 0


def _owed_by(annotator: str | None) -> list[ColumnElement[bool]]:
    return [_IS_OWED, *([] if annotator is None else [edits.c.annotator == annotator])]


def _listed(connection: Connection, *conditions: ColumnElement[bool]) -> list[Known]:
    query = _KNOWN.where(*conditions).order_by(CLOCK, edits.c.uid)
    return list(map(Known._make, connection.execute(query).all()))


def entry_rows(connection: Connection, numbers: Sequence[int]) -> list[tuple[Row[Any], list[Any]]]:
    """Each with its rows of `changes`. A rename's are left out, since every copy works out its own."""
    found: list[tuple[Row[Any], list[Any]]] = []
    for batch in in_batches(numbers):
        rows = connection.execute(select(edits).where(edits.c.id.in_(batch))).all()
        wanted, made = [row.id for row in rows if row.kind != EditKind.RENAME], defaultdict(list)
        for number, *change in connection.execute(select(changes).where(changes.c.edit_id.in_(wanted))).all():
            made[number].append(tuple(change))
        found += [(row, made[row.id]) for row in rows]
    return found


def dictionary_name(summary: str) -> str:
    return summary.removeprefix(
        ADDED_DICTIONARY if summary.startswith(ADDED_DICTIONARY) else REMOVED_DICTIONARY
    )


def latest_dictionary_entries(connection: Connection) -> dict[str, str]:
    """For each dictionary's name, the uid of the entry that has the last word on it."""
    query = select(edits.c.summary, edits.c.uid).filter_by(kind=EditKind.DICTIONARY)
    return {
        dictionary_name(summary): uid
        for summary, uid in connection.execute(query.order_by(CLOCK, edits.c.uid))
    }


def packed_dictionary(connection: Connection, name: str) -> bytes | None:
    content: bytes | None = connection.scalar(select(dictionaries.c.entries).filter_by(name=name))
    return content


def set_turn(connection: Connection, number: int, turn: int, time: float | None, by: str | None) -> None:
    """What was undone elsewhere cannot be redone here."""
    state = State.ABANDONED if turn % 2 else State.DONE
    values = {"turn": turn, "state": state, "undone_time": time, "undone_by": by}
    connection.execute(edits.update().where(edits.c.id == number), values)


def set_owed(connection: Connection, entries: Iterable[tuple[int, int]], owed: Owed) -> None:
    """Each entry is an id and a turn. One that has been turned since is still owed that."""
    if values := [(owed.value, turn, number) for number, turn in entries]:
        since = max(owed, Owed.TURN).value
        query = f"UPDATE edits SET owed = CASE turn WHEN ?2 THEN ?1 ELSE {since} END WHERE id = ?3"
        connection.exec_driver_sql(query, values)


def owe_everything(connection: Connection) -> None:
    connection.execute(edits.update().where(edits.c.owed != Owed.NEVER), {"owed": Owed.ALL})


def waiting_parcels(connection: Connection) -> list[Waiting]:
    return list(map(Waiting._make, connection.execute(select(waiting)).all()))


def keep_waiting(connection: Connection, content: bytes, sender: str, from_leader: bool) -> None:
    connection.execute(waiting.insert(), {"content": content, "sender": sender, "from_leader": from_leader})


def stop_waiting(connection: Connection, number: int) -> None:
    connection.execute(waiting.delete().where(waiting.c.id == bindparam("number")), {"number": number})
