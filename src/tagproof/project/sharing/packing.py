"""Puts entries of a project's log into the form in which they travel."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from sqlalchemy import Connection, Row

from tagproof.project.core.replay.unwinding import Unwound
from tagproof.project.core.rows import keys_of
from tagproof.project.core.settings import IDENTITY, SHARED, Settings
from tagproof.project.sharing import wire
from tagproof.storage import bases, contents, traffic
from tagproof.storage.records import DECISIONS, DocumentRow, Edit, EditKind, SentenceRow, State, to_json
from tagproof.storage.traffic import Known

_ENTRIES_A_PARCEL = 500


class Packer:
    """It only reads, so it serves for a colleague's file too."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self.settings = connection, Settings(contents.read_settings(connection))
        self._documents = {row.id: row for row in contents.read_documents(connection)}
        self._made_by: defaultdict[int, list[DocumentRow]] = defaultdict(list)
        for row in self._documents.values():
            self._made_by[row.entry].append(row)

    def in_parcels(self, entries: Sequence[Known]) -> Iterator[list[Known]]:
        """An entry with documents travels alone, since it may be large."""
        parcel: list[Known] = []
        for each in entries:
            if parcel and (
                len(parcel) == _ENTRIES_A_PARCEL or {each.id, parcel[-1].id} & self._made_by.keys()
            ):
                yield parcel
                parcel = []
            parcel.append(each)
        if parcel:
            yield parcel

    def pack(self, whole: Sequence[int], turned: Sequence[int] = ()) -> bytes:
        entries = [self._entry(*each) for each in traffic.entry_rows(self._connection, whole)]
        turns = [_turn(row) for row, _ in traffic.entry_rows(self._connection, turned)]
        named = {number: self._documents[number].uid for each in entries for number in each.documents_named()}
        return wire.encode(wire.Contents(self.settings[IDENTITY], named, entries, turns))

    def _entry(self, row: Row[Any], changes: list[Any]) -> wire.Entry:
        kind = EditKind(row.kind)
        return wire.Entry(
            _turn(row),
            row.clock or row.id,
            row.time,
            row.annotator,
            kind,
            row.state == State.FIXED,
            row.summary,
            row.token_key,
            row.layer,
            row.cancels,
            row.renames,
            row.saw,
            row.blind,
            changes,
            None if kind in (*DECISIONS, EditKind.REVERT) else self._detail(row),
        )

    def _detail(self, row: Row[Any]) -> wire.Detail:
        (edit := Edit(EditKind(row.kind), row.summary)).read_detail(row.detail)
        before, after = (list(map(_words, rows)) for rows in edit.sentences or ([], []))
        return wire.Detail(
            before,
            after,
            [] if edit.kind.is_of_documents else edit.marks,
            to_json(edit.settings),
            [document for document, _, _ in edit.removals if edit.kind == EditKind.REMOVE],
            edit.names,
            edit.renaming,
            list(map(self._document, self._made_by.get(row.id, ()))),
            self._dictionary(row) if edit.kind == EditKind.DICTIONARY else None,
        )

    def _dictionary(self, row: Row[Any]) -> bytes | None:
        name = traffic.dictionary_name(row.summary)
        is_latest = traffic.latest_dictionary_entries(self._connection)[name] == row.uid
        return traffic.packed_dictionary(self._connection, name) if is_latest else None

    def _document(self, row: DocumentRow) -> wire.Document:
        shared = self.settings[SHARED]
        sentences = bases.of_document(self._connection, row.id) if shared else self._unwound.sentences(row.id)
        return wire.Document(
            row.id,
            row.given_name,
            row.training_only,
            row.digest,
            row.options,
            row.kind,
            row.replaces,
            json.loads(row.moves or "[]"),
            row.batch,
            contents.read_packed_source(self._connection, row.id),
            list(sentences),
        )

    @cached_property
    def _unwound(self) -> Unwound:
        return Unwound(self._connection)


def _turn(row: Row[Any]) -> wire.Turn:
    return wire.Turn(row.uid, row.turn, row.undone_time, row.undone_by)


def _words(row: SentenceRow) -> wire.Words:
    return list(zip(keys_of(row), json.loads(row.words), strict=True))
