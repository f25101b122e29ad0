"""Reading the log, and writing it out."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

import numpy as np

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.progress import Progress, silent
from tagproof.project.core.workspace import Workspace
from tagproof.project.query.patterns import folded
from tagproof.storage import log
from tagproof.storage.answers import decided_layers
from tagproof.storage.records import EditKind, LogEntry, State, TokenChange, status_name
from tagproof.tagging.text import Array

_PACE_DECISIONS, _FEWEST_GAPS, _LONGEST_GAP = 300, 10, 90.0
_PAGE = 1_000
_OF_ONE_LAYER = (EditKind.RETAG, EditKind.RENAME, EditKind.TAGSET, EditKind.DISMISSED)
_COLUMNS = """
    entry time annotator action state document sentence token word
    tag_before status_before tag_after status_after
"""


def entries(workspace: Workspace, limit: int, before: int | None = None) -> list[LogEntry]:
    """Newest first; `before` is the id of the oldest entry already read."""
    with workspace.database.reading() as connection:
        return log.entries(connection, limit, before)


def next_step(workspace: Workspace, redo: bool = False) -> int | None:
    """The entry that undo, or redo, would take."""
    with workspace.database.reading() as connection:
        return log.next_step(connection, redo, workspace.person)


def entries_with(workspace: Workspace, text: str, limit: int, progress: Progress = silent) -> list[LogEntry]:
    """The newest entries whose annotator or summary contains the text."""
    wanted, page = folded(text), entries(workspace, _PAGE if text else limit)
    found: list[LogEntry] = []
    while page:
        progress(len(found) / limit)
        found += [entry for entry in page if wanted in folded(f"{entry.annotator} {entry.summary}")]
        page = entries(workspace, _PAGE, page[-1].id) if len(found) < limit else []
    return found[:limit]


def layer_names(workspace: Workspace, listed: list[LogEntry]) -> dict[int, str]:
    """By id, the layers that each of these entries is about, if it is about any. They come newest first."""
    if not listed or len(workspace.layers) == 1:
        return {}
    labels = {entry.id: [entry.layer] for entry in listed if entry.kind in _OF_ONE_LAYER}
    with workspace.database.reading() as connection:
        for number, label in decided_layers(connection, listed[-1].id, listed[0].id):
            labels.setdefault(number, []).append(label)
    first = workspace.layers[0].name
    return {number: ", ".join(label or first for label in sorted(own)) for number, own in labels.items()}


def changed_keys(workspace: Workspace, number: int) -> Array:
    """The tokens that an entry changed."""
    with workspace.database.reading() as connection:
        edit, _ = log.read_edit(connection, number)
    keys = [change.token_key for change in edit.tokens]
    keys = keys or ([] if edit.token_key is None else [edit.token_key])
    return np.sort(workspace.current_keys(np.array(list(set(keys)), np.int64)))


def seconds_a_token(workspace: Workspace) -> float | None:
    """The annotator's mean pace of late, breaks left out."""
    recent = entries(workspace, _PACE_DECISIONS)
    times = [
        entry.time
        for entry in recent
        if entry.kind == EditKind.TAG and entry.annotator == workspace.annotator
    ]
    gaps = -np.diff(times)
    gaps = gaps[(gaps >= 0) & (gaps < _LONGEST_GAP)]
    return float(gaps.mean()) if len(gaps) >= _FEWEST_GAPS else None


def export_history(workspace: Workspace, path: Path, progress: Progress = silent) -> None:
    """Writes a table with a row for each token that an entry changed. Positions are the present ones."""
    from tagproof.formats.tables.spreadsheets import write_table  # The formats are slow to load.
    from tagproof.project.core.sources import check_destination

    check_destination(workspace, path)
    with workspace.database.reading() as connection:
        newest, layered = log.newest(connection), len(workspace.layers) > 1

        def rows() -> Iterator[list[str | int]]:
            for entry, change in log.everything(connection):
                progress(entry.id / newest)
                label = change.layer if change else entry.layer if entry.kind in _OF_ONE_LAYER else None
                layer = "" if label is None else label or workspace.layers[0].name
                yield [*_row(workspace, entry, change), *[layer] * layered]

        write_table(path, _COLUMNS.split() + ["layer"] * layered, rows())


def _row(workspace: Workspace, entry: LogEntry, change: TokenChange | None) -> list[str | int]:
    key, tokens = change.token_key if change else entry.token_key, workspace.tokens
    place: list[str | int] = ["", "", ""]
    if key is not None:
        if workspace.document_rows[key >> DOCUMENT_SHIFT].removed:
            key = workspace.current_key(key)
        place[0] = workspace.document_rows[key >> DOCUMENT_SHIFT].name
        if (index := tokens.find(key)) is not None:
            place[1:] = (number + 1 for number in tokens.position(index))
    time = datetime.fromtimestamp(entry.time).astimezone().isoformat(timespec="seconds")
    state = "undone" if entry.state in (State.UNDONE, State.ABANDONED) else "done"
    changed = [""] * 5
    if change:
        before, after = map(status_name, (change.status_before, change.status_after))
        changed = [change.word, change.shown or "", before, change.tag_after or "", after]
    return [entry.id, time, entry.annotator, entry.summary, state, *place, *changed]
