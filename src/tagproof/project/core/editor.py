"""The one door for edits: each is written with its log entry in one transaction, and only then shown.

In a project that one person works on, an edit simply changes what it names. Once the project is shared, the
entry goes into the log and the log is replayed, since it may meet other people's entries there.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy import Connection

from tagproof.corpus import Status
from tagproof.errors import Cancelled, EditRefused
from tagproof.progress import Progress, part
from tagproof.project.core.adding import NewDocument, write_documents
from tagproof.project.core.changes import Outcome
from tagproof.project.core.loading import read_document
from tagproof.project.core.replay.adopting import adopt
from tagproof.project.core.replay.replayer import Replayer, write_bases
from tagproof.project.core.replay.scene import Scene
from tagproof.project.core.rows import to_rows
from tagproof.project.core.sealing import Sealer
from tagproof.project.core.settings import SHARED, renames
from tagproof.project.core.store import TokenStore
from tagproof.project.core.tokens import Tokens
from tagproof.storage import contents, log
from tagproof.storage.database import Database
from tagproof.storage.failures import damaged
from tagproof.storage.judgements import Reverts, read_reverts
from tagproof.storage.log import Person
from tagproof.storage.records import DECISIONS, DocumentRow, Edit, EditKind, State
from tagproof.wording import phrase


class Written(NamedTuple):
    """What has been put in the log of a shared project."""

    entries: Collection[int]  # The ids of those that are new, or have been undone or redone.
    dictionaries: bool = False  # Whether any has changed.
    taken_back: str = ""  # The uid of an entry that they are meant to undo or revert.


class Editor:
    def __init__(self, database: Database, store: TokenStore) -> None:
        self._database, self._store = database, store
        self.matches_file = True  # False once an interruption may have left the store behind the file.
        self._replayer = Replayer(store)
        self._reverts: Reverts | None = None

    def scene(self, connection: Connection) -> Scene:
        """Of a shared project."""
        return self._replayer.scene(connection)

    def perform(
        self,
        edit: Edit,
        person: Person,
        progress: Progress,
        added: Sequence[NewDocument] = (),
        state: State = State.DONE,
        write: Callable[[Connection], None] | None = None,
    ) -> Outcome:
        """The edit's removals bring the `added` documents into sight. `write` does the rest of its work."""
        is_shared, needs_replay = self._store.settings[SHARED], not _decides_open_values(edit)
        if needs_replay and edit.kind in DECISIONS:
            with self._database.writing() as connection:
                is_shared |= self._sealer(connection, person).name_replaced(edit)

        def record(connection: Connection) -> Written:
            seal = self._sealer(connection, person).seal(edit)
            write_documents(connection, added, is_shared, part(progress, 0, 0.9))
            if write:
                write(connection)
            number = log.append(connection, edit, person, seal, state, is_shared)
            return Written([number], edit.kind == EditKind.DICTIONARY, edit.cancels)

        if is_shared and needs_replay:
            return self.replay(record, progress)
        return self._apply(edit, record, progress, added)

    def turn(
        self, number: int, edit: Edit, redo: bool, in_line: bool, person: Person, progress: Progress
    ) -> Outcome:
        """Undoes or redoes the entry `number`, which holds this edit. `in_line` is as `log.is_in_line`."""
        is_simple = in_line and not self._store.settings[SHARED]

        def record(connection: Connection) -> Written:
            log.set_state(connection, number, State.DONE if redo else State.UNDONE, person.name)
            return Written([number], taken_back="" if redo or is_simple else log.maker(connection, number)[0])

        if is_simple:
            return self._apply(edit if redo else edit.inverse(), record, progress)
        return self.replay(record, progress)

    def replay(self, record: Callable[[Connection], Written], progress: Progress) -> Outcome:
        """Lets `record` write to the log, and makes the project follow. It is shared from then on."""
        store, begins = self._store, not self._store.settings[SHARED]
        with self._guarded():
            with self._database.writing() as connection:
                if begins:
                    write_bases(connection)
                    contents.write_setting(connection, SHARED.name, True)
                written = record(connection)
                replayed = self._replayer.replay(
                    connection, written.entries, begins, part(progress, 0.5, 0.95)
                )
                _refuse_if_held(self.scene(connection), written.taken_back)
                if written.dictionaries:
                    replayed.edit.kind = EditKind.DICTIONARY
                rows = store.document_rows | {row.id: row for row in replayed.documents}
                shown = self._read_shown(connection, replayed.edit, {}, rows, replayed.relayered)
                progress(1)
            store.settings.put(SHARED.name, True)
            self._reverts = None
            return adopt(store, replayed, shown)

    def _apply(
        self,
        edit: Edit,
        record: Callable[[Connection], Written],
        progress: Progress,
        added: Sequence[NewDocument] = (),
    ) -> Outcome:
        with self._guarded():
            try:
                planned = self._store.plan(edit)
            except KeyError:
                raise damaged(self._database.path) from None
            progress(0 if added else 0.2)
            with self._database.writing() as connection:
                record(connection)
                old_keys = planned.before.key[planned.before.starts[:-1]].tolist()
                contents.replace_sentences(connection, old_keys, to_rows(planned.after))
                contents.apply_edit(connection, edit)
                known = {each.row.id: each.tokens for each in added}
                # Here a new layer comes with a new version of every document that has values for it.
                shown = self._read_shown(connection, edit, known, self._store.document_rows, every=False)
                progress(1 if added else 0.7)
            if edit.kind in (EditKind.RENAME, EditKind.REVERT):
                self._reverts = None
            return self._store.apply(
                edit, planned, shown, [each.row._replace(removed=True) for each in added]
            )

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            self._replayer, self._reverts = Replayer(self._store), None
            self.matches_file &= isinstance(error, Cancelled | EditRefused)  # Those come before a commit.
            raise

    def _sealer(self, connection: Connection, person: Person) -> Sealer:
        self._reverts = self._reverts or read_reverts(connection)
        return Sealer(connection, self._store, self._reverts, person)

    def _read_shown(
        self,
        connection: Connection,
        edit: Edit,
        known: dict[int, Tokens],
        rows: dict[int, DocumentRow],
        every: bool,
    ) -> dict[int, Tokens]:
        """The documents that `TokenStore.apply` needs for the edit, or `every` one that is in sight."""
        vocabulary = self._store.vocabulary_after(edit)
        wanted = {document for document, _, removed in edit.removals if not removed}
        if every or renames(edit.settings):
            wanted |= {row.id for row in rows.values() if not row.removed and (every or row.training_only)}
        return known | {
            number: read_document(connection, vocabulary, number) for number in wanted if number not in known
        }


def _decides_open_values(edit: Edit) -> bool:
    """Such an edit is the newest in the log and meets no other judgement, so a replay would give the same."""
    return edit.kind in DECISIONS and all(
        change.status_before < Status.ACCEPTED or change.is_flagging for change in edit.tokens
    )


def _refuse_if_held(scene: Scene, uid: str) -> None:
    for step, people in scene.shelf.held.items():
        if step.row.uid == uid:
            raise EditRefused(
                phrase(
                    "“{summary_phrase}” cannot be taken back, because work by {names} rests "
                    "on it. Update or remove the document instead.",
                    summary_phrase=step.row.summary,
                    names=", ".join(sorted(people)),
                )
            )
