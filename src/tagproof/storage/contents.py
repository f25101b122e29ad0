"""Reads and writes every table but the log."""

import json
import zlib
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any

from sqlalchemy import Connection, Dialect, Table, bindparam, select

from tagproof.corpus import Kind
from tagproof.corpus.keys import document_range
from tagproof.storage.records import DocumentRow, Edit, SentenceRow, to_json
from tagproof.storage.tables import caches, dictionaries, documents, marks, sentences, settings, sources

_BATCH = 2_000  # Rows that one call handles, so that it holds the GIL for a few milliseconds at most.
_ROWS_A_STATEMENT = 250  # The driver waits for the GIL after each statement.
_DELETE_SENTENCE = sentences.delete().where(sentences.c.first_key == bindparam("key"))


@cache
def _insertion(table: Table, dialect: Dialect, rows: int = 1) -> str:
    head, _, values = str(table.insert().compile(dialect=dialect)).partition(" VALUES ")
    return f"{head} VALUES {', '.join([values] * rows)}"


def insert_rows(connection: Connection, table: Table, rows: Sequence[tuple[Any, ...]]) -> None:
    """Rows have every column, in order. Tuples go to the driver several times faster than dictionaries."""
    whole = len(rows) - len(rows) % _ROWS_A_STATEMENT
    for start in range(0, whole, _ROWS_A_STATEMENT):
        values = tuple(chain.from_iterable(rows[start : start + _ROWS_A_STATEMENT]))
        connection.exec_driver_sql(_insertion(table, connection.dialect, _ROWS_A_STATEMENT), values)
    if rest := [*map(tuple, rows[whole:])]:
        connection.exec_driver_sql(_insertion(table, connection.dialect), rest)


def _put(connection: Connection, table: Table, key: dict[str, Any], **values: Any) -> None:
    """Sets a row, or with no values deletes it."""
    connection.execute(table.delete().filter_by(**key))
    if values:
        connection.execute(table.insert(), key | values)


def read_documents(connection: Connection) -> list[DocumentRow]:
    rows = connection.execute(select(documents).order_by(documents.c.id))
    return [DocumentRow(*row)._replace(kind=Kind(row.kind)) for row in rows]


def pack_source(source: bytes) -> bytes:
    return zlib.compress(source, 1)


def unpack_source(packed: bytes) -> bytes:
    return zlib.decompress(packed)


def add_document(connection: Connection, row: DocumentRow, packed_source: bytes) -> None:
    insert_rows(connection, documents, [row])
    insert_rows(connection, sources, [(row.id, packed_source)])


def add_sentences(connection: Connection, rows: Sequence[SentenceRow]) -> None:
    insert_rows(connection, sentences, rows)


def update_document(connection: Connection, document_id: int, **values: Any) -> None:
    connection.execute(documents.update().where(documents.c.id == document_id), values)


def read_packed_source(connection: Connection, document_id: int) -> bytes:
    packed: bytes = connection.scalars(select(sources.c.content).filter_by(document_id=document_id)).one()
    return packed


def read_sentences(connection: Connection, first_id: int, last_id: int) -> Iterator[Sequence[Any]]:
    """Batches of rows shaped as `SentenceRow`, for a range of documents."""
    low, high = document_range(first_id)[0], document_range(last_id)[1]
    query = (
        select(sentences).where(sentences.c.first_key.between(low, high - 1)).order_by(sentences.c.first_key)
    )
    yield from connection.execute(query).partitions(_BATCH)


def replace_sentences(
    connection: Connection, old_keys: Sequence[int], new_rows: Sequence[SentenceRow]
) -> None:
    if old_keys:
        connection.execute(_DELETE_SENTENCE, [{"key": key} for key in old_keys])
    insert_rows(connection, sentences, new_rows)


def apply_edit(connection: Connection, edit: Edit) -> None:
    """All of it but its tokens and sentences."""
    for kind, key, _, value in edit.marks:
        _put(
            connection, marks, {"kind": kind, "token_key": key}, **({} if value is None else {"value": value})
        )
    for name, _, value in edit.settings:
        write_setting(connection, name, value)
    for document_id, _, removed in edit.removals:
        update_document(connection, document_id, removed=removed)
    for document_id, _, name in edit.names:
        update_document(connection, document_id, name=name)


def read_marks(connection: Connection) -> list[tuple[str, int, str]]:
    return [(kind, key, value) for kind, key, value in connection.execute(select(marks))]


def read_settings(connection: Connection) -> dict[str, Any]:
    return {name: json.loads(value) for name, value in connection.execute(select(settings))}


def write_setting(connection: Connection, name: str, value: Any) -> None:
    _put(connection, settings, {"name": name}, **({} if value is None else {"value": to_json(value)}))


def dictionary_sizes(connection: Connection) -> dict[str, int]:
    query = select(dictionaries.c.name, dictionaries.c.size).order_by(dictionaries.c.name)
    return {row.name: row.size for row in connection.execute(query)}


def read_dictionaries(connection: Connection) -> list[Sequence[str]]:
    """Each entry has a word and a tag, and then any lemmas."""
    lines = (
        zlib.decompress(blob).split(b"\n")
        for blob in connection.scalars(select(dictionaries.c.entries).order_by(dictionaries.c.name))
    )
    return [entry for batches in lines for batch in batches for entry in json.loads(batch)]


def write_dictionary(connection: Connection, name: str, entries: Sequence[Sequence[str]] | None) -> None:
    entries = entries or ()
    lines = "\n".join(to_json(entries[start : start + _BATCH]) for start in range(0, len(entries), _BATCH))
    write_packed_dictionary(connection, name, zlib.compress(lines.encode(), 1), len(entries))


def write_packed_dictionary(connection: Connection, name: str, packed: bytes | None, size: int) -> None:
    """One without entries is removed."""
    _put(connection, dictionaries, {"name": name}, **({"size": size, "entries": packed} if size else {}))


def read_cache(connection: Connection, name: str) -> bytes | None:
    content: bytes | None = connection.scalar(select(caches.c.content).filter_by(name=name))
    return content


def write_cache(connection: Connection, name: str, content: bytes) -> None:
    _put(connection, caches, {"name": name}, content=content)


def clear_caches(connection: Connection) -> None:
    connection.execute(caches.delete())
