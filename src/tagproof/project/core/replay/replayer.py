"""Brings a shared project's tables in line with its log, after some entries have come or been undone."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from sqlalchemy import Connection

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.progress import Progress, part, reported
from tagproof.project.core.replay import attachments
from tagproof.project.core.replay.outline import Outline, Step
from tagproof.project.core.replay.scene import Scene
from tagproof.project.core.replay.shelf import Shelf
from tagproof.project.core.replay.text import Reading, settled
from tagproof.project.core.replay.unwinding import Unwound
from tagproof.project.core.store import TokenStore
from tagproof.storage import bases, contents, shared_log
from tagproof.storage.records import DocumentRow, Edit, EditKind, SentenceRow

_MANY_TOKENS = 500  # Of one document. From there on it is quicker to read all its judgements at once.


@dataclass
class Replayed:
    """How the project differs from the token store's."""

    edit: Edit  # Its settings, marks, and the documents that come or go.
    documents: list[DocumentRow] = field(default_factory=list)  # The rows that are new or different.
    sentences: list[tuple[list[SentenceRow], list[SentenceRow]]] = field(default_factory=list)  # Old, new.
    relayered: bool = False  # Whether it has gained or lost a layer.


def write_bases(connection: Connection) -> None:
    """Before the first entry that does not simply follow on from the others."""
    unwound = Unwound(connection)
    for row in contents.read_documents(connection):
        if unwound.is_untouched(row.id):
            bases.copy_from_sentences(connection, row.id)
        else:
            bases.add(connection, unwound.sentences(row.id))


class Replayer:
    """It remembers the outline of the log, so one whose transaction has failed must be thrown away."""

    def __init__(self, store: TokenStore) -> None:
        self._store = store
        self._scene: Scene | None = None

    def scene(self, connection: Connection) -> Scene:
        self._scene = self._scene or Scene.read(connection)
        return self._scene

    def replay(
        self, connection: Connection, entries: Collection[int], everything: bool, progress: Progress
    ) -> Replayed:
        """`entries` are the ids of those that are new, or have been undone or redone."""
        known = self._scene
        outline = known.outline if known else None
        if outline is None or shared_log.any_step(connection, list(entries)):
            outline = Outline(connection, outline)
        steps, keys = _affected(connection, outline, entries)
        shelf = known.shelf if known else None
        if (
            shelf is None
            or shelf.is_contested
            or any(step.edit.kind.is_of_documents for step in steps)
            or any(shelf.present.get(key >> DOCUMENT_SHIFT) != key >> DOCUMENT_SHIFT for key in keys)
        ):
            shelf = Shelf(connection, outline)
        elif known and outline is not known.outline:
            shelf = shelf.under(outline)
        scene = self._scene = known if known and shelf is known.shelf else Scene(outline, shelf)

        replayed = Replayed(Edit(EditKind.RETAG, ""))
        self._replay_documents(connection, scene, replayed)
        if everything or steps or replayed.documents or attachments.undone_layers(scene):
            self._replay_attachments(connection, scene, replayed.edit)
        contents.apply_edit(connection, replayed.edit)

        layers = self._store.vocabulary_after(replayed.edit).layers
        replayed.relayered = layers != self._store.tokens.vocabulary.layers
        present = [there for key in keys if (there := scene.present_key(key)) is not None]
        whole = {document for document, _, removed in replayed.edit.removals if not removed}
        whole |= {
            each
            for each, count in Counter(key >> DOCUMENT_SHIFT for key in present).items()
            if count > _MANY_TOKENS
        }
        if everything or replayed.relayered or any(step.edit.renaming for step in steps):
            whole = set(shelf.present.values())
        progress(0.1)
        reading = Reading(connection, scene, present, whole & shelf.present.keys())
        self._replay_text(connection, scene, reading, replayed, part(progress, 0.5, 1))
        return replayed

    def _replay_documents(self, connection: Connection, scene: Scene, replayed: Replayed) -> None:
        known = self._store.document_rows
        for row in scene.shelf.rows.values() if scene.shelf.rows != known else ():
            if row != (old := known.get(row.id)):
                contents.update_document(
                    connection, row.id, name=row.name, removed=row.removed, place=row.place
                )
                replayed.documents.append(row)
                if row.removed != (old is None or old.removed):
                    replayed.edit.removals.append((row.id, not row.removed, row.removed))

    def _replay_attachments(self, connection: Connection, scene: Scene, edit: Edit) -> None:
        settings = self._store.settings
        for name, value in attachments.settings_of(connection, scene).items():
            if value != settings.stored(name):
                edit.settings.append((name, settings.stored(name), value))
        old = {(kind, key): text for kind, own in self._store.marks.items() for key, text in own.items()}
        new = attachments.marks_of(connection, scene)
        edit.marks = [
            (*place, old.get(place), new.get(place))
            for place in sorted(old.keys() | new.keys())
            if old.get(place) != new.get(place)
        ]

    def _replay_text(
        self, connection: Connection, scene: Scene, reading: Reading, replayed: Replayed, progress: Progress
    ) -> None:
        plain = bases.present_rows(connection, [run.low for run in reading.runs if not run.may_be_reshaped])
        for run in reported(reading.runs, progress):
            old = (
                bases.present_between(connection, run.low, run.high)
                if run.may_be_reshaped
                else [plain[run.low]]
            )
            if (new := settled(scene, run)) != old:
                replayed.sentences.append((old, new))
        old, new = ([row for pair in replayed.sentences for row in pair[side]] for side in (0, 1))
        contents.replace_sentences(connection, [row.first_key for row in old], new)


def _affected(
    connection: Connection, outline: Outline, entries: Collection[int]
) -> tuple[list[Step], set[int]]:
    """The steps among these entries and those that they revert, and the tokens that any of them touch."""
    numbers, pending = set[int](), list(entries)
    while pending:
        if (number := pending.pop()) not in numbers:
            numbers.add(number)
            cancels = outline.by_id[number].row.cancels if number in outline.by_id else ""
            pending += filter(None, [shared_log.entry_with(connection, cancels)] if cancels else [])
    steps = [outline.by_id[number] for number in numbers if number in outline.by_id]
    numbers -= {step.row.id for step in steps if step.edit.kind == EditKind.RENAME}
    return steps, shared_log.changed_keys(connection, list(numbers)) | {
        key for step in steps for key in step.keys
    }
