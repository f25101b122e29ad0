"""Chooses, for each token that a new version of a document keeps, between the old values and the file's."""

from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Kind, Status
from tagproof.project.core.adding import NewDocument
from tagproof.project.core.cells import Cells
from tagproof.project.exchange.new_documents import give_status, judged_kind
from tagproof.storage.records import DocumentRow
from tagproof.tagging.text import NO_TAG, Bools, Ints
from tagproof.wording import phrase

_SAME_SOURCE = 0.97  # The share of tags in common from which a file is taken to repeat what was there.
_KEPT_COLUMNS = ("tag", "status", "contradicted", "support", "quotient", "predicted")


@dataclass(frozen=True)
class Keeping:
    """What the user said of the new version."""

    known_layers: int  # Any further ones are new to the project.
    kind: Kind | None = None  # None if they left it as it was.
    same_column: bool = True
    only_adds_layers: bool = False  # It is the same file, so the known layers stay just as they are.


def keep_values(
    old: DocumentRow,
    new: NewDocument,
    places: Ints,
    before: Cells,
    decided: Bools,
    keeping: Keeping,
    has_statuses: bool,
) -> str:
    """Changes `new`, and returns what the user should be told.

    `before` and `decided` have the old tokens that are at `places` in `new`. Decisions always stay. From the
    same column so do the values that the file lacks, and checked ones where the file's are not checked.
    """
    cells, remark = new.tokens.cells.each(lambda column: column[:, places]), ""
    same_kind = keeping.kind in (None, old.kind) or new.row.kind == Kind.RAW
    kept, same_source = decided.copy(), keeping.same_column and same_kind
    if keeping.same_column:
        given = np.where(cells.tag == NO_TAG, cells.draft, cells.tag)
        bare = given == NO_TAG
        if keeping.kind in (None, Kind.DRAFT):
            remark = _set_predictions_aside(keeping.known_layers, cells, before, given, has_statuses)
        drafted = (cells.draft != NO_TAG) & ~decided
        drafted[keeping.known_layers :] = False
        same_source &= _share(cells.draft == before.draft, drafted) >= _SAME_SOURCE
        imported = (cells.status == Status.IMPORTED) & (before.tag != NO_TAG) & ~decided
        same_source &= _share(cells.tag == before.tag, imported) >= _SAME_SOURCE
        cells.draft[bare] = before.draft[bare]
        kept |= bare
        if same_kind:
            kept |= (before.status >= Status.ACCEPTED) & (cells.status < Status.ACCEPTED)
            kept |= (before.contradicted > 0) & (given == before.tag)
    if keeping.only_adds_layers:
        known, same_source = slice(keeping.known_layers), True
        kept[known], cells.draft[known] = True, before.draft[known]
    for name in _KEPT_COLUMNS:
        getattr(cells, name)[kept] = getattr(before, name)[kept]
    if keeping.kind and not same_kind:
        give_status(cells, kept & ~decided & (cells.tag != NO_TAG) & (cells.contradicted == 0), keeping.kind)
    # An answer is evidence about the draft that was on show then, and about no later one.
    cells.draft[decided] = before.draft[decided] if same_source else NO_TAG
    for whole, part in zip(new.tokens.cells, cells, strict=True):
        whole[:, places] = part
    if remark and keeping.kind is None and not has_statuses and old.kind in (Kind.RAW, Kind.PARTLY_CHECKED):
        unmatched = new.tokens.cells.tag != NO_TAG  # Nothing says that people made the new sentences' values.
        unmatched[:, places] = False
        give_status(new.tokens.cells, unmatched, Kind.DRAFT)
    kind = new.row.kind
    if remark and old.kind in (Kind.RAW, Kind.DRAFT):
        kind = Kind.DRAFT if (new.tokens.cells.draft != NO_TAG).any() else old.kind
    elif remark or (kind == Kind.RAW and keeping.same_column):
        kind = old.kind
    elif kind == Kind.PARTLY_CHECKED and same_kind:
        kind = judged_kind(new.tokens, old.kind) if old.kind == Kind.CHECKED else kind
    new.row = new.row._replace(kind=kind, batch=old.batch if same_source else new.row.batch)
    return remark


def _set_predictions_aside(
    known_layers: int, cells: Cells, before: Cells, given: Ints, has_statuses: bool
) -> str:
    """An export has the model's predictions, which must return neither as people's work nor as evidence."""
    was_open = (before.status == Status.PREDICTED) & (given != NO_TAG)
    was_open[known_layers:] = False
    promoted = was_open & (cells.tag != NO_TAG) & (not has_statuses)
    give_status(cells, promoted, Kind.DRAFT)
    drafted = was_open & (cells.tag == NO_TAG)
    echoes = drafted & (given == before.predicted)
    if _share(given == before.draft, drafted) < _share(echoes, drafted) >= _SAME_SOURCE:
        cells.draft[echoes] = before.draft[echoes]
        return phrase("The file repeats this project's own predictions, which stay predictions.")
    if promoted.any():
        return phrase(
            "{n} tokens that were only predicted have values in the file. Those count as "
            "a draft, unless you say that people made them.",
            "",
            int(promoted.any(axis=0).sum()),
        )
    return ""


def _share(marked: Bools, among: Bools) -> float:
    """1 if there is nothing to count."""
    return float(marked[among].mean()) if among.any() else 1.0
