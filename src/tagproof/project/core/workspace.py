"""An open project: its file, its token store, and those who follow its edits."""

import copy
import getpass
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from sqlalchemy import Connection

from tagproof.corpus import Layer
from tagproof.errors import EditRefused, ProjectError
from tagproof.progress import Progress, silent
from tagproof.project.core import versions
from tagproof.project.core.adding import NewDocument
from tagproof.project.core.changes import Change, Outcome
from tagproof.project.core.editor import Editor, Written
from tagproof.project.core.inventory import Inventory
from tagproof.project.core.loading import Loaded
from tagproof.project.core.replay.scene import Scene
from tagproof.project.core.settings import FORMER_NAMES, MEMBER, SHARED, THRESHOLD, Setting, Value
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.storage import contents, log
from tagproof.storage.database import Database
from tagproof.storage.failures import damaged
from tagproof.storage.log import Person
from tagproof.storage.records import DocumentRow, Edit, State
from tagproof.tagging.text import Array
from tagproof.wording import phrase

_Companion = TypeVar("_Companion")


class Workspace:
    """Any thread may read. Whoever changes something holds `lock`.

    It is seen through one layer, at first the first: `tokens`, `head_start`, `vocabulary` and `inventory` are
    that layer's. So whatever works on tags works on any layer, when it is given `workspace.on(layer)`.
    """

    def __init__(
        self,
        path: Path,
        read_only: bool = False,
        annotator: str | None = None,
        former_names: Sequence[str] = (),
    ) -> None:
        self.database = Database(path, read_only)
        self.path, self.read_only = self.database.path, self.database.read_only
        self._names = [annotator or "", *former_names]  # One list for all views.
        self.lock = threading.RLock()
        self.followers: list[Callable[[Outcome], None]] = []  # Called under the lock, before any listener.
        self.listeners: list[Callable[[Change], None]] = []  # Called on any thread.
        self._companions: dict[type, Any] = {}
        self._label = ""
        try:
            with self.database.reading() as connection:
                self._loaded = Loaded(connection)
        except BaseException as error:
            self.database.close()
            if isinstance(error, ValueError | TypeError | OverflowError):
                raise damaged(path) from error
            raise
        self.store, self.trusts_caches = self._loaded.store, self._loaded.trusts_caches
        self.settings, self.marks = self.store.settings, self.store.marks
        self._editor = Editor(self.database, self.store)

    def close(self) -> None:
        with self.lock:
            # Both can be had again, so a full disk must not keep the project from closing.
            with suppress(ProjectError):
                self.remember(THRESHOLD, self.threshold)
                if self._editor.matches_file and not self.read_only:
                    with self.database.writing() as connection:
                        self._loaded.save_caches(connection)
            self.database.close()

    @property
    def annotator(self) -> str:
        return self.settings[MEMBER] or self._names[0] or login_name()

    @property
    def person(self) -> Person:
        named, *former = self._names
        if self.settings[MEMBER]:  # Only from the leader does the server take a step under another name.
            return Person(self.annotator, self.settings[FORMER_NAMES])
        return Person(self.annotator, tuple(former), not named and not self.settings[SHARED])

    def call_me(self, name: str) -> None:
        """Names the annotator. What was done in this copy without a name stays their own."""
        self._names[:] = [name, *dict.fromkeys([*self._names[1:], login_name()])]

    def on(self, layer: int | str) -> "Workspace":
        """The same open project, seen through the layer with this number or name."""
        names = [each.name for each in self.layers]
        if isinstance(layer, str) and layer and layer not in names:
            raise EditRefused(
                phrase(
                    "The project has no layer “{layer}”. Its layers are {names}.",
                    layer=layer,
                    names=", ".join(names),
                )
            )
        label = self.store.tokens.vocabulary.labels[
            layer if isinstance(layer, int) else names.index(layer or names[0])
        ]
        if label == self._label:
            return self
        view = copy.copy(self)
        view._label = label
        return view

    @property
    def layers(self) -> tuple[Layer, ...]:
        return self.store.tokens.vocabulary.layers

    @property
    def layer(self) -> int:
        """The number of the layer in sight. It is the first again if the project loses that layer."""
        labels = self.store.tokens.vocabulary.labels if self._label else ()
        return labels.index(self._label) if self._label in labels else 0

    def check_layer(self) -> None:
        """Refuses an edit whose layer is gone, since its value would land in the first."""
        if self._label and not self.layer:
            raise EditRefused(
                phrase("The project no longer has the layer {label}. Add it again first.", label=self._label)
            )

    @property
    def tokens(self) -> Tokens:
        return self.store.texts[self.layer]

    @property
    def head_start(self) -> Tokens:
        return self.store.head_starts[self.layer]

    @property
    def vocabulary(self) -> Vocabulary:
        return self.tokens.vocabulary

    @property
    def inventory(self) -> Inventory:
        return self.store.inventories[self.layer]

    @property
    def document_rows(self) -> dict[int, DocumentRow]:
        """By id, with removed documents and earlier versions. A new dictionary after each change."""
        return self.store.document_rows

    @property
    def threshold(self) -> float:
        return self.settings[THRESHOLD]

    def documents(self, training_only: bool = False) -> list[DocumentRow]:
        """In the order of their first import."""
        rows = list(self.document_rows.values())
        rows = [row for row in rows if not row.removed and row.training_only == training_only]
        return sorted(rows, key=attrgetter("place"))

    def document_named(self, name: str) -> DocumentRow:
        documents = self.documents()
        for row in documents:
            if row.name == name:
                return row
        names = ", ".join(row.name for row in documents[:8]) + (", …" if len(documents) > 8 else "")
        raise ProjectError(
            phrase(
                "{path}: there is no document {name}. The project has {names}.",
                path=self.path,
                name=repr(name),
                names=names or phrase("none"),
            )
        )

    def current_keys(self, keys: Array) -> Array:
        """Token keys, followed through any new versions of their documents."""
        return versions.forwarded(self.document_rows, keys)

    def current_key(self, key: int) -> int:
        return int(self.current_keys(np.array([key]))[0])

    def companion(self, kind: type[_Companion]) -> _Companion:
        """The project's one object of this class, in which a higher room keeps its state."""
        found: _Companion = self._companions.get(kind) or self._companions.setdefault(kind, kind())
        return found

    def notify(self, change: Change) -> None:
        for listener in self.listeners[:]:
            listener(change)

    def remember(self, setting: Setting[Value], value: Value) -> None:
        """Keeps a preference, outside the log. A read-only project keeps it until it is closed."""
        stored = setting.to_json(value)
        with self.lock:
            if not self.settings.is_saved(setting, stored):
                if not self.read_only:
                    with self.database.writing() as connection:
                        contents.write_setting(connection, setting.name, stored)
                self.settings.put(setting.name, stored)

    def perform(self, edit: Edit, progress: Progress = silent, added: Sequence[NewDocument] = ()) -> None:
        """Makes an undoable edit, which may bring new documents."""
        edit.removals += [(each.row.id, True, False) for each in added]
        edit.layer = edit.layer or self.vocabulary.label
        self._change(lambda: self._editor.perform(edit, self.person, progress, added))

    def perform_for_good(self, edit: Edit, write: Callable[[Connection], None] | None = None) -> None:
        """Changes what the work draws on, such as a dictionary. The step is logged but cannot be undone."""
        self._change(lambda: self._editor.perform(edit, self.person, silent, (), State.FIXED, write))

    def step(self, redo: bool = False, progress: Progress = silent) -> Edit | None:
        """Undoes or redoes one of the annotator's own edits, and returns it. None if there is none."""
        with self.lock:
            with self.database.writing() as connection:
                number = log.next_step(connection, redo, self.person)
                if number is None:
                    return None
                edit, _ = log.read_edit(connection, number)
                in_line = log.is_in_line(connection, number, redo)
            self._change(lambda: self._editor.turn(number, edit, redo, in_line, self.person, progress))
            return edit

    def take_in(self, record: Callable[[Connection], Written], progress: Progress = silent) -> None:
        """Lets `record` add other people's entries to the log, and follows them, in one transaction."""
        self._change(lambda: self._editor.replay(record, progress))

    def share(self, progress: Progress = silent) -> None:
        """Makes the project ready to meet other people's work."""
        with self.lock:
            if not self.settings[SHARED]:
                self.take_in(lambda _: Written([]), progress)

    def scene(self, connection: Connection) -> Scene:
        """The outline of a shared project's log. Hold the lock."""
        return self._editor.scene(connection)

    def _change(self, make: Callable[[], Outcome]) -> None:
        with self.lock:
            outcome = make()
            for follower in self.followers[:]:
                follower(outcome)
        self.notify(outcome.change)


@cache
def login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "annotator"
