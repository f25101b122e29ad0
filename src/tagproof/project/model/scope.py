"""The documents that a goal, an estimate, a spot check or a report is about."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Kind
from tagproof.corpus.keys import document_range
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import Setting
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.storage.records import DocumentRow
from tagproof.tagging.text import Array
from tagproof.wording import phrase, with_and

SCOPE = Setting[int | None]("scope", None)  # The lineage of the document that the user chose.
_MOST_NAMED = 2


@dataclass(frozen=True, eq=False)
class Scope:
    documents: tuple[DocumentRow, ...]
    title: str  # Fits after "of" or "in".
    tokens: Tokens  # The whole project's, in which the ranges lie.
    ranges: tuple[tuple[int, int], ...]  # Each a first token and the one after the last, in rising order.

    @property
    def size(self) -> int:
        return sum(high - low for low, high in self.ranges)

    def mask(self) -> Array:
        inside = np.zeros(len(self.tokens), bool)
        for low, high in self.ranges:
            inside[low:high] = True
        return inside

    def spans(self) -> list[Tokens]:
        """A view of each range."""
        return [self.tokens.span(*self.tokens.starts.searchsorted(each).tolist()) for each in self.ranges]


def scope_of(workspace: Workspace) -> Scope:
    """The document that the user chose, else those being worked on."""
    chosen = chosen_document(workspace)
    return document_scope(workspace, chosen) if chosen else working_scope(workspace)


def working_scope(workspace: Workspace) -> Scope:
    """All documents but those imported as checked, unless there are no others."""
    everything = workspace.documents()
    rows = [row for row in everything if row.kind != Kind.CHECKED] or everything
    if 0 < len(rows) <= _MOST_NAMED:
        return _scope(workspace, rows, with_and(row.name for row in rows))
    if len(rows) < len(everything):
        return _scope(workspace, rows, phrase("the {n} documents being worked on", "stored", len(rows)))
    return _scope(
        workspace,
        rows,
        phrase("all {n} documents", "stored", len(rows)) if rows else phrase("the project", "stored"),
    )


def document_scope(workspace: Workspace, row: DocumentRow) -> Scope:
    return _scope(workspace, [row], row.name)


def chosen_document(workspace: Workspace) -> DocumentRow | None:
    lineage = workspace.settings[SCOPE]
    if lineage is None:
        return None
    return next((row for row in workspace.documents() if row.lineage == lineage), None)


def choose_document(workspace: Workspace, row: DocumentRow | None) -> None:
    """None goes back to the documents being worked on."""
    workspace.remember(SCOPE, None if row is None else row.lineage)
    workspace.notify(Change.SETTINGS)


def _scope(workspace: Workspace, rows: Sequence[DocumentRow], title: str) -> Scope:
    tokens = workspace.tokens
    ranges = tokens.ranges(map(document_range, sorted(row.id for row in rows)))
    return Scope(tuple(rows), title, tokens, tuple(ranges))
