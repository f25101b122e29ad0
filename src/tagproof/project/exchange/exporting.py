"""Writing documents out, with their corrections and the model's tags for the rest."""

import unicodedata
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from tagproof.corpus import Kind, Sentence, Status
from tagproof.corpus.layer import STANDARD_LAYERS
from tagproof.errors import FormatError, reason_of
from tagproof.files import replacing
from tagproof.formats import (
    ReadOptions,
    Written,
    format_named,
    own_suffix,
    safe_file_name,
    write_document,
)
from tagproof.formats.conll.sentence_ids import SentenceIds
from tagproof.memory import empty_gradually, return_to_system
from tagproof.progress import Progress, part, silent
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.settings import SHARED
from tagproof.project.core.sources import as_imported, check_destination, source_of, unpacked
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.upkeep import bring_up_to_date, loaded_learner
from tagproof.storage import contents
from tagproof.storage.records import DocumentRow
from tagproof.tagging.text import NO_TAG
from tagproof.wording import phrase


@dataclass(frozen=True)
class ExportOptions:
    to: str | None = None  # None is each document's own format.
    only_checked: bool = False  # Only sentences whose every tag is checked or accepted.
    quotients: bool = False
    alternatives: float | None = None  # The threshold within which other tags are listed.
    statuses: bool = False  # A file that came with statuses keeps them up to date in any case.
    to_file: bool = True  # Not to another program's input.


@dataclass(frozen=True)
class Exported:
    paths: list[Path]
    losses: list[str]


def export_document(
    workspace: Workspace, row: DocumentRow, path: Path, options: ExportOptions, progress: Progress = silent
) -> Exported:
    if path.is_dir():
        return export_folder(workspace, [row], path, options, progress)
    check_destination(workspace, path)
    written = render(workspace, row, options, progress)
    _save(path, written)
    return Exported([path], written.losses)


def export_folder(
    workspace: Workspace,
    rows: Sequence[DocumentRow],
    folder: Path,
    options: ExportOptions,
    progress: Progress = silent,
) -> Exported:
    if not rows:
        raise FormatError(str(workspace.path), phrase("has no documents to export. Import some first."))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FormatError(
            str(folder),
            phrase("cannot be made a folder ({reason}). Choose another.", reason=reason_of(error)),
        ) from error
    with _predicting(workspace, rows, options, part(progress, 0, 0.2)) as (source, own):
        return _write_folder(workspace, source, own, folder, options, progress)


def _write_folder(
    project: Workspace,
    workspace: Workspace,
    rows: Sequence[DocumentRow],
    folder: Path,
    options: ExportOptions,
    progress: Progress,
) -> Exported:
    """`workspace` is the project or its fresh copy."""
    numbers = {row.id: number for number, row in enumerate(workspace.documents(), 1)}
    paths: dict[str, Path] = {}
    losses = []
    ids = SentenceIds()
    saving: Future[None] | None = None
    # One file goes to the disk while the next is made.
    with ThreadPoolExecutor(1) as saver:
        for done, (row, source) in enumerate(_with_sources(workspace, rows)):
            step = part(progress, 0.2 + 0.8 * done / len(rows), 0.2 + 0.8 * (done + 1) / len(rows))
            # UD wants each sent_id to be unique in all the files of a treebank.
            prefix = f"doc{numbers[row.id] if project.settings[SHARED] else row.id}-" if len(rows) > 1 else ""
            written = _rendered(workspace, row, source, options, step, prefix)
            path = first = folder / file_name(row, written)
            number = 1
            while _folded(path) in paths:
                number += 1
                path = first.with_stem(f"{first.stem} ({number})")
            check_destination(project, path)
            if saving:
                saving.result()
            saving = saver.submit(_save, path, written)
            paths[_folded(path)] = path
            if len(rows) > 1 and format_named(written.format).is_conll:
                ids.add(path.name, written.data)
            losses += [
                loss if len(rows) == 1 or row.name in loss else f"{row.name}: " + loss
                for loss in written.losses
            ]
    if saving:
        saving.result()
    return_to_system()
    return Exported(list(paths.values()), ids.warnings() + losses)


def _with_sources(workspace: Workspace, rows: Sequence[DocumentRow]) -> Iterator[tuple[DocumentRow, bytes]]:
    """A few at a time, since a connection costs more than a small document, and a long one blocks writers."""
    for first in range(0, len(rows), 10):
        with workspace.database.reading() as connection:
            batch = [
                (row, contents.read_packed_source(connection, row.id)) for row in rows[first : first + 10]
            ]
        yield from ((row, unpacked(workspace, packed)) for row, packed in batch)


def _save(path: Path, written: Written) -> None:
    with replacing(path) as stream:
        stream.write(written.data)


def _folded(path: Path) -> str:
    """Equal for names that some systems take for one file."""
    return unicodedata.normalize("NFD", path.name).casefold()


def file_name(row: DocumentRow, written: Written) -> str:
    name = Path(safe_file_name(row.name))
    own = written.format == ReadOptions.from_json(row.options).format
    return (
        name.stem + own_suffix(name.suffix, format_named(written.format))
        if own and name.suffix.lower() != ".tagproof"
        else name.stem + format_named(written.format).suffix
    )


def render(
    workspace: Workspace, row: DocumentRow, options: ExportOptions, progress: Progress = silent
) -> Written:
    with _predicting(workspace, [row], options, part(progress, 0, 0.2)) as (source, (own,)):
        return _rendered(source, own, source_of(source, own.id), options, progress)


def _rendered(
    workspace: Workspace,
    row: DocumentRow,
    source: bytes,
    options: ExportOptions,
    progress: Progress,
    id_prefix: str = "",
) -> Written:
    with workspace.lock:
        tokens = workspace.on(0).tokens.document(row.id).copy()
    document = as_imported(row, source, part(progress, 0.2, 0.6))
    sentences = tokens.layered_sentences(True, options.statuses or document.has_statuses, options.quotients)
    _add_alternatives(workspace, tokens, sentences, options, part(progress, 0.6, 0.6))
    keep = (
        tokens.all_in_sentence(tokens.least_status() >= Status.ACCEPTED).tolist()
        if options.only_checked
        else None
    )
    first = workspace.layers[0].name
    written = write_document(
        document,
        sentences,
        options.to,
        keep,
        part(progress, 0.6, 1),
        to_file=options.to_file,
        first_layer=first if first in STANDARD_LAYERS else None,
        id_prefix=id_prefix,
    )
    marks = tokens.cells.contradicted
    if disputed := int((marks == DISPUTED_MARK).any(axis=0).sum()):
        fate = (
            phrase("Their sentences were left out")
            if options.only_checked
            else phrase("The file has the latest judgement")
        )
        written.losses.append(
            phrase(
                "{n} token(s) (is|are) disputed: people differ. {fate}. Adjudicate, and export again.",
                "",
                disputed,
                fate=fate,
            )
        )
    if doubted := int(((marks > 0) & (marks != DISPUTED_MARK)).any(axis=0).sum()) * (
        not options.only_checked
    ):
        written.losses.append(
            phrase(
                "On {n} token(s), a value contradicts a decision in another layer. Such "
                "tokens are flagged: check them, and export again.",
                "",
                doubted,
            )
        )
    if row.kind == Kind.CHECKED and len(workspace.layers) > 1 and not options.only_checked:
        predicted = (tokens.cells.status == Status.PREDICTED) & (tokens.cells.predicted != NO_TAG)
        if filled := int(predicted.sum()):
            written.losses.append(
                phrase(
                    "Fields that the checked file left empty have a prediction now: {filled:,} of them.",
                    filled=filled,
                )
            )
    document.discard()
    empty_gradually(sentences)
    return written


@contextmanager
def _predicting(
    workspace: Workspace, rows: Sequence[DocumentRow], options: ExportOptions, progress: Progress
) -> Iterator[tuple[Workspace, Sequence[DocumentRow]]]:
    """The project to export from, with the predictions that are needed, and its rows for these documents."""
    least = Status.ACCEPTED if options.quotients else Status.IMPORTED
    needed = not options.only_checked and any(
        (workspace.tokens.document(row.id).cells.status < least).any() for row in rows
    )
    if workspace.settings[SHARED] and (needed or options.alternatives):
        from tagproof.project.exchange.common_model import fresh_copy

        with fresh_copy(workspace, part(progress, 0, 0.3)) as copy:
            bring_up_to_date(copy, part(progress, 0.3, 1))
            shown = {row.uid: row for row in copy.documents()}
            if gone := [row.name for row in rows if row.uid not in shown]:
                raise FormatError(gone[0], phrase("was updated or removed during the export. Export again."))
            yield copy, [shown[row.uid] for row in rows]
        return
    if needed:
        bring_up_to_date(workspace, progress)
    yield workspace, rows


def _add_alternatives(
    workspace: Workspace,
    tokens: Tokens,
    sentences: list[Sentence],
    options: ExportOptions,
    progress: Progress,
) -> None:
    if options.alternatives is None:
        return
    learner = loaded_learner(workspace, progress)
    for first in range(0, len(sentences), 500):
        progress(0)
        piece = tokens.span(first, min(first + 500, len(sentences)))
        with workspace.lock:
            analyses = learner.analyse(piece)
        listed = (
            analyses.of_layer(0).alternatives(tokens.vocabulary.tags.names, options.alternatives)
            if analyses
            else [[]] * len(piece)
        )
        spans = pairwise(piece.starts.tolist())
        for sentence, (low, high) in zip(sentences[first : first + 500], spans, strict=True):
            sentence.alternatives = listed[low:high]
