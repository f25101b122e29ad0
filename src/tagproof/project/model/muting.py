"""Keeps the copies of a sentence from teaching the model what it teaches already."""

import operator
from collections.abc import Callable

import numpy as np

from tagproof.corpus import Kind
from tagproof.memory import return_to_system
from tagproof.progress import Progress
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.copies import Copies
from tagproof.tagging.text import Array, Bools, Ints

_AT_ONCE = 2_000  # Tokens; a key may wait that long for the lock.
_MANY = 100_000  # Tokens of one edit, from which all copies are simply judged again.
_WORTH_RETURNING = 100_000  # Tokens. The search of a shorter text leaves little memory behind.
_CAME_CHECKED = (Kind.CHECKED, Kind.PARTLY_CHECKED)


class Muter:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.copies: Copies | None = None
        self._touched: list[Ints] | None = None  # The keys of what edits have changed since; None for all.

    def follow(self, changed: Tokens) -> None:
        """Under the lock."""
        if len(changed) > _MANY:
            self._touched = None
        elif self._touched is not None:
            self._touched.append(changed.key)

    def find_copies(self, forms: Callable[[], Array]) -> bool:
        """Searches again if words or boundaries have changed, and tells whether it did."""
        with self._workspace.lock:
            texts = self._workspace.store.head_start, self._workspace.store.tokens
            if self.copies and all(map(operator.is_, texts, self.copies.texts)):
                return False
            self._touched = None
        self.copies = None  # First, since the old ones hold on to the old text.
        if is_large := sum(map(len, texts)) > _WORTH_RETURNING:
            return_to_system()
        self.copies = Copies.find(texts, forms()["folded"])
        if is_large:
            return_to_system()
        return True

    def mute(self, put: Callable[[Tokens, Ints, Bools], None], progress: Progress) -> None:
        """Calls `put`, under the lock, with tokens of a text and what their column `muted` should be."""
        assert self.copies
        store, lock = self._workspace.store, self._workspace.lock
        with lock:
            touched, self._touched = self._touched, []
        try:
            came_checked = [row.id for row in store.document_rows.values() if row.kind in _CAME_CHECKED]
            keys = None if touched is None else np.concatenate([np.zeros(0, np.int64), *touched])
            for text, indices, muted in self.copies.misjudged(came_checked, keys):
                for first in range(0, len(indices), _AT_ONCE):
                    progress(0)
                    with lock:
                        if text is not store.tokens and text is not store.head_start:
                            return
                        put(text, indices[first : first + _AT_ONCE], muted[:, first : first + _AT_ONCE])
        except BaseException:
            self._touched = None
            raise
