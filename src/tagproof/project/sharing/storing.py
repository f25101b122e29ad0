"""Writes checked entries from elsewhere into a project's log, with this copy's ids."""

import json
from collections.abc import Callable
from typing import Any

from sqlalchemy import Connection

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import ProjectError
from tagproof.project.core.replay.passage import blank_row
from tagproof.project.sharing import wire
from tagproof.project.sharing.checking import dictionary_size
from tagproof.storage import bases, contents, log, tables, traffic
from tagproof.storage.records import DocumentRow, Edit, EditKind, Owed, SentenceRow, State, to_json
from tagproof.storage.traffic import Known
from tagproof.wording import phrase

_LATEST_TIME = 3e10  # Windows cannot show a later one.


class Storer:
    """Call `finish` before the log is read again."""

    def __init__(self, connection: Connection, owed: Owed) -> None:
        self._connection, self._owed = connection, owed
        self.newest = log.newest(connection)
        self.documents = {row.uid: row for row in contents.read_documents(connection)}
        self._last_document = max((row.id for row in self.documents.values()), default=0)
        self._edits: list[tuple[Any, ...]] = []
        self._changes: list[tuple[Any, ...]] = []
        self._dictionaries: dict[str, bytes | None] = {}  # By the uid of its entry.

    def store(self, entry: wire.Entry, uids: dict[int, str]) -> Known:
        """`uids` names the sender's documents, each of which is here already or comes with this entry."""
        number = self.newest = max(self.newest + 1, entry.clock)
        for document in entry.detail.documents if entry.detail else ():
            self._add_document(document, uids, number)
        own = {theirs: self.documents[uids[theirs]].id for theirs in entry.documents_named()}
        moved, turn = wire.key_mover(own), entry.turn
        state = State.FIXED if entry.is_fixed else State.ABANDONED if turn.turn % 2 else State.DONE
        self._edits.append(
            (
                *(number, plausible(entry.time), entry.annotator, entry.kind.value, entry.summary),
                *(entry.token_key and moved(entry.token_key), state.value),
                *(turn.time and plausible(turn.time), turn.by, _detail(entry, own, moved), entry.layer),
                *(turn.uid, entry.clock, turn.turn, entry.cancels, entry.renames, entry.saw, entry.blind),
                self._owed.value,
            )
        )
        self._changes += [(number, moved(key), *rest) for key, *rest in entry.changes]
        if entry.kind == EditKind.DICTIONARY:
            self._dictionaries[turn.uid] = entry.detail.dictionary if entry.detail else None
        return Known(turn.uid, number, entry.annotator, entry.kind, state, turn.turn, self._owed, entry.blind)

    def finish(self) -> bool:
        """Tells whether a dictionary has changed."""
        contents.insert_rows(self._connection, tables.edits, self._edits)
        contents.insert_rows(self._connection, tables.changes, self._changes)
        latest = traffic.latest_dictionary_entries(self._connection) if self._dictionaries else {}
        changed = {name: self._dictionaries[uid] for name, uid in latest.items() if uid in self._dictionaries}
        for name, packed in changed.items():
            contents.write_packed_dictionary(
                self._connection, name, packed, dictionary_size(packed) if packed else 0
            )
        return bool(changed)

    def _add_document(self, document: wire.Document, uids: dict[int, str], entry: int) -> None:
        number = self._last_document = self._last_document + 1
        if number >= wire.MOST_DOCUMENTS:
            raise ProjectError(
                phrase("A project cannot hold more than {n} documents and versions of them.", "", number - 1)
            )
        old = self.documents[uids[document.replaces]] if document.replaces else None
        batch = self.documents.get(uids[document.batch])
        shift = number - document.id << DOCUMENT_SHIFT
        old_shift = old.id - (document.replaces or 0) << DOCUMENT_SHIFT if old else 0
        moves = [
            [first + old_shift, last + old_shift, by + shift - old_shift]
            for first, last, by in document.moves
        ]
        row = self.documents[uids[document.id]] = DocumentRow(
            id=number,
            name=document.name,
            training_only=old.training_only if old else document.training_only,
            removed=True,  # Until the log is replayed.
            digest=document.digest,
            options=document.options,
            kind=document.kind,
            lineage=old.lineage if old else number,
            replaces=old and old.id,
            moves=to_json(moves) if old else None,
            batch=batch.id if batch else number,
            uid=uids[document.id],
            entry=entry,
            given_name=document.name,
        )
        sentences = [
            SentenceRow(
                first + shift,
                number,
                words,
                tags,
                statuses,
                keys and to_json([key + shift for key in json.loads(keys)]),
                *rest,
            )
            for first, _, words, tags, statuses, keys, *rest in document.sentences
        ]
        contents.add_document(self._connection, row, document.source)
        contents.add_sentences(self._connection, sentences)
        bases.copy_from_sentences(self._connection, number)


def plausible(time: float) -> float:
    """Times are only shown, so a clock that was wrong is no reason to refuse someone's work."""
    return min(time, _LATEST_TIME) if time > 86_400 else 86_400.0


def _detail(entry: wire.Entry, documents: dict[int, int], moved: Callable[[int], int]) -> str | None:
    if not (detail := entry.detail):
        return None
    before, after = (
        [blank_row([moved(key) for key, _ in words], [word for _, word in words]) for words in side]
        for side in (detail.before, detail.after)
    )
    edit = Edit(
        entry.kind,
        entry.summary,
        sentences=(before, after) if before else None,
        marks=[(kind, moved(key), old, new) for kind, key, old, new in detail.marks],
        settings=json.loads(detail.settings),
        removals=[(documents[number], False, True) for number in detail.removals],
        names=[(documents[number], old, new) for number, old, new in detail.names],
        renaming=detail.renaming,
    )
    return edit.detail()
