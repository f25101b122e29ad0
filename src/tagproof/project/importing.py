"""Bringing documents and dictionaries into a project, and taking them out again."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from tagproof.corpus import Sentence, Status
from tagproof.corpus.keys import TOKEN_STEP, document_range
from tagproof.errors import EditRefused, FormatError
from tagproof.formats import Document, ReadOptions, clitic_style, read_bytes, read_document
from tagproof.progress import Progress, part, silent
from tagproof.project.tagset import known_tags
from tagproof.project.tokens import Tokens
from tagproof.project.workspace import Change, Workspace
from tagproof.storage import contents, log
from tagproof.storage.records import DocumentRow, Edit, SentenceRow, State, to_json

_BATCH = 2_000


@dataclass(frozen=True)
class Imported:
    names: list[str]
    tokens: int
    warnings: list[str]


def read_for(
    workspace: Workspace, paths: Sequence[Path | str], options: ReadOptions, progress: Progress = silent
) -> list[Document]:
    """Where the options leave it open, files are split and their tags taken as the project's were."""
    options = _with_clitics(workspace, options)
    documents = read_files(paths, options, progress)
    usual = {ReadOptions.from_json(row.options).column for row in workspace.documents()} & {"upos", "xpos"}
    if options.column is None and len(usual) == 1:
        column, known = usual.pop(), known_tags(workspace)
        for at, each in enumerate(documents):
            if each.source and column in each.columns and each.options.column != column:
                tags = {tag for sentence in each.sentences for tag in sentence.tags if tag}
                if 2 * len(tags & known.keys()) <= len(tags):
                    documents[at] = read_bytes(each.source, each.name, replace(options, column=column))
    return documents


def _with_clitics(workspace: Workspace, options: ReadOptions) -> ReadOptions:
    if options.clitics is not None:
        return options
    words = [
        tokens.word[tokens.status >= Status.ACCEPTED][:200_000]
        for tokens in (workspace.tokens, workspace.head_start)
    ]
    return replace(options, clitics=clitic_style(workspace.vocabulary.word_names(np.concatenate(words))))


def read_files(
    paths: Sequence[Path | str], options: ReadOptions, progress: Progress = silent
) -> list[Document]:
    steps = [part(progress, done / len(paths), (done + 1) / len(paths)) for done in range(len(paths))]
    return [read_document(path, options, step) for path, step in zip(paths, steps, strict=True)]


def concerns(workspace: Workspace, documents: Sequence[Document]) -> list[str]:
    """What a user should know before importing these."""
    present = {row.digest: row.name for row in workspace.documents()}
    known, found = known_tags(workspace), []
    for document in documents:
        found += [
            warning if document.name in warning else f"{document.name}: {warning}"
            for warning in document.warnings
        ]
        if twin := present.get(_digest(document)):
            found.append(
                f"{document.name} is already in the project{'' if twin == document.name else f', as {twin}'}."
            )
    tags: set[str | None] = set()
    for document in documents:
        for sentence in document.sentences:
            tags.update(sentence.tags)
    foreign = sorted(tag for tag in tags if tag is not None and tag not in known)
    if known and foreign:
        listed = ", ".join(foreign[:8]) + (f" and {len(foreign) - 8} more" if len(foreign) > 8 else "")
        advice = (
            " It looks like another tagset: check the tag column." if 2 * len(foreign) > len(tags) else ""
        )
        found.append(f"Tags that the project does not have: {listed}.{advice}")
    return found


def add_documents(
    workspace: Workspace, documents: Sequence[Document], checked: bool = False, training_only: bool = False,
    progress: Progress = silent,
) -> Imported:  # fmt: skip
    """All of them, or none."""
    if not documents:
        raise EditRefused("There are no files to import.")
    for document in documents:
        if not document.sentences:
            raise FormatError(document.name, "holds no text to import.")
    warnings = concerns(workspace, documents)
    status = Status.CHECKED if checked or training_only else Status.IMPORTED
    total = sum(len(document.sentences) for document in documents)
    added: list[DocumentRow] = []
    parts: list[Tokens] = []
    done = 0
    with workspace.changing():
        rows = dict(workspace.document_rows)
        with workspace.database.writing() as connection:
            for document in documents:
                name = document.name.encode(errors="replace").decode()
                for other in [row for row in rows.values() if row.name == name and row.removed]:
                    rows[other.id] = other._replace(name=_free_name(name, rows))
                    contents.update_document(connection, other.id, name=rows[other.id].name)
                number = max(rows, default=0) + 1
                options = document.options.to_json()
                row = rows[number] = DocumentRow(
                    number, _free_name(name, rows), training_only, False, _digest(document), options
                )
                contents.add_document(connection, row, b"" if training_only else document.source)
                added.append(row)
                key = document_range(number)[0]
                for first in range(0, len(document.sentences), _BATCH):
                    progress(done / total)
                    batch = _sentence_rows(document.sentences[first : first + _BATCH], number, key, status)
                    contents.add_sentences(connection, batch)
                    parts.append(Tokens.from_rows(workspace.vocabulary, batch))
                    key, done = key + len(parts[-1]) * TOKEN_STEP, done + len(batch)
            what = added[0].name if len(added) == 1 else f"{len(added):,} documents"
            how = " as a head start" if training_only else " as checked" if checked else ""
            edit = Edit(
                "import", f"Imported {what}{how}", None if training_only else document_range(added[0].id)[0]
            )
            log.append(connection, edit, workspace.annotator, State.FIXED)
            progress(1)
        tokens = Tokens.join(workspace.vocabulary, parts)
        workspace.place_documents(added, tokens)
        workspace.document_rows = rows
    workspace.notify(Change.TEXT)
    return Imported([row.name for row in added], len(tokens), warnings)


def remove_document(workspace: Workspace, document_id: int, progress: Progress = silent) -> None:
    """The document stays in the file, out of sight, so that undo can bring it back."""
    with workspace.lock:
        row = workspace.document_rows[document_id]
        if not row.removed:
            workspace.perform(
                Edit("remove", f"Removed {row.name}", removals=[(row.id, False, True)]), progress
            )


def _sentence_rows(
    sentences: Sequence[Sentence], document_id: int, key: int, status: Status
) -> list[SentenceRow]:
    tagged, untagged, rows = str(status.value), str(Status.PREDICTED.value), []
    for sentence in sentences:
        statuses = "".join([untagged if tag is None else tagged for tag in sentence.tags])
        rows.append(
            SentenceRow(
                key, document_id, to_json(sentence.words), to_json(sentence.tags), statuses, None, None
            )
        )
        key += len(statuses) * TOKEN_STEP
    return rows


def _digest(document: Document) -> str:
    return hashlib.sha256(document.source).hexdigest()


def _free_name(name: str, rows: dict[int, DocumentRow]) -> str:
    taken = {row.name for row in rows.values()}
    stem, dot, suffix = name.rpartition(".") if "." in name[1:] else (name, "", "")
    number = 1
    while name in taken:
        number += 1
        name = f"{stem} ({number}){dot}{suffix}"
    return name
