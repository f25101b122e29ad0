"""The files that a project's documents came from, and the files that it must not overwrite."""

import os
from pathlib import Path

from tagproof.errors import FormatError
from tagproof.formats import Document, ReadOptions, read_again
from tagproof.progress import Progress, silent
from tagproof.project.core.workspace import Workspace
from tagproof.storage import contents
from tagproof.storage.connections import SIDECARS, sidecar
from tagproof.storage.failures import explained
from tagproof.storage.records import DocumentRow
from tagproof.wording import phrase


def original_document(workspace: Workspace, document_id: int) -> Document:
    return as_imported(workspace.document_rows[document_id], source_of(workspace, document_id))


def source_of(workspace: Workspace, document_id: int) -> bytes:
    with workspace.database.reading() as connection:
        packed = contents.read_packed_source(connection, document_id)
    return unpacked(workspace, packed)


def unpacked(workspace: Workspace, packed: bytes) -> bytes:
    with explained(workspace.path):
        return contents.unpack_source(packed)


def as_imported(row: DocumentRow, source: bytes, progress: Progress = silent) -> Document:
    return read_again(source, row.name, ReadOptions.from_json(row.options), progress)


def check_destination(workspace: Workspace, path: Path) -> None:
    own = [workspace.path, *(sidecar(workspace.path, kind) for kind in SIDECARS)]
    real = Path(os.path.realpath(path))
    if ".tagproof" in (path.suffix.lower(), real.suffix.lower()) or real in own:
        raise FormatError(str(path), phrase("would take the place of a project. Choose another name."))
