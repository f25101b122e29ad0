"""Reads and writes the sentences of each document as it was made, and reads the present ones."""

from collections.abc import Iterable, Sequence

from sqlalchemy import Connection, select

from tagproof.corpus.keys import document_range
from tagproof.storage.contents import insert_rows
from tagproof.storage.judgements import in_batches
from tagproof.storage.records import SentenceRow, to_json
from tagproof.storage.tables import bases, sentences

# One query for many keys: a list of parameters could not name a subquery for each.
_HOMES = "SELECT value, (SELECT max(first_key) FROM bases WHERE first_key <= value) FROM json_each(?)"
_WITH_NEXT = """
    SELECT own.*, (SELECT min(first_key) FROM bases WHERE first_key > own.first_key)
    FROM json_each(?) JOIN bases own ON own.first_key = value
"""


def copy_from_sentences(connection: Connection, document_id: int) -> None:
    """For a document that nothing has been done to."""
    low, high = document_range(document_id)
    own = select(sentences).where(sentences.c.first_key.between(low, high - 1))
    connection.execute(bases.insert().from_select(SentenceRow._fields, own))


def add(connection: Connection, rows: Sequence[SentenceRow]) -> None:
    insert_rows(connection, bases, rows)


def of_document(connection: Connection, document_id: int) -> list[SentenceRow]:
    low, high = document_range(document_id)
    query = select(bases).where(bases.c.first_key.between(low, high - 1)).order_by(bases.c.first_key)
    return list(map(SentenceRow._make, connection.execute(query).all()))


def homes(connection: Connection, keys: Iterable[int]) -> dict[int, int]:
    """For each key, the first key of the sentence that held it at first."""
    found = connection.exec_driver_sql(_HOMES, (to_json(list(keys)),)).all()
    return {key: home for key, home in found if home is not None}


def with_limits(connection: Connection, first_keys: Iterable[int]) -> list[tuple[SentenceRow, int]]:
    """These sentences in order, each with the key before which it ends."""
    found = []
    for *columns, following in connection.exec_driver_sql(_WITH_NEXT, (to_json(sorted(first_keys)),)).all():
        row = SentenceRow._make(columns)
        end = document_range(row.document_id)[1]
        found.append((row, min(end, following or end)))
    return sorted(found)


def mentioning(connection: Connection, document_id: int, value: str) -> Sequence[int]:
    """The first keys of the sentences that may have this value in some layer."""
    low, high = document_range(document_id)
    query = (
        "SELECT first_key FROM bases WHERE first_key BETWEEN ? AND ? AND (instr(tags, ?) OR instr(layers, ?))"
    )
    return connection.exec_driver_sql(query, (low, high - 1, to_json(value), to_json(value))).scalars().all()


def present_rows(connection: Connection, first_keys: Sequence[int]) -> dict[int, SentenceRow]:
    return {
        row[0]: SentenceRow._make(row)
        for batch in in_batches(first_keys)
        for row in connection.execute(select(sentences).where(sentences.c.first_key.in_(batch))).all()
    }


def present_between(connection: Connection, low: int, high: int) -> list[SentenceRow]:
    query = select(sentences).where(sentences.c.first_key.between(low, high - 1))
    return list(map(SentenceRow._make, connection.execute(query.order_by(sentences.c.first_key))))
