"""`tagproof import`, `export` and `status`: a project without its window."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tagproof.cli import options
from tagproof.cli.console import (
    caution,
    counted,
    destination,
    is_file,
    prepare_kernels,
    print_json,
    print_lines,
    progress_bar,
    report,
    say,
    table,
)
from tagproof.cli.corpora import refuse_project
from tagproof.cli.encoders import fetched
from tagproof.cli.failures import UsageError
from tagproof.cli.workspaces import back_up, opened

if TYPE_CHECKING:
    from tagproof.project.core.workspace import Workspace
    from tagproof.project.exchange.importing import Imported
    from tagproof.project.quality.standing import DocumentFigures, Figures


def import_files(
    project: options.Project,
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Files or folders; - is standard input.")],
    checked: Annotated[
        bool, Option("--checked", help="Trust the files' tags, and do not review them.")
    ] = False,
    draft: Annotated[
        bool, Option("--draft", help="The tags are another program's: evidence, but never learned from.")
    ] = False,
    head_start: Annotated[
        bool, Option("--head-start", help="Only learn from the files; never review or export them.")
    ] = False,
    update: Annotated[
        bool, Option("--update", help="Replace documents by new versions, keeping decisions and notes.")
    ] = False,
    skip_duplicates: Annotated[
        bool, Option("--skip-duplicates", help="Leave out files whose text the project already has.")
    ] = False,
    layers: options.Layers = None,
    encoder: options.Encoder = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """Add files to a project, all or none. Creates the project if it is absent."""
    from tagproof.formats import ReadOptions, find_files
    from tagproof.project.edits.model_settings import set_encoder
    from tagproof.project.exchange.file_reading import read_for
    from tagproof.project.exchange.importing import Duplicates, add_documents, kind_of
    from tagproof.project.model.upkeep import bring_up_to_date
    from tagproof.storage.database import create_file

    if draft and (checked or head_start):
        raise UsageError(
            f"A draft is never learned from. Give --draft or --{'checked' if checked else 'head-start'}."
        )
    if update and skip_duplicates:
        raise UsageError("Give --update or --skip-duplicates, not both.")
    duplicates = Duplicates.UPDATE if update else Duplicates.SKIP if skip_duplicates else Duplicates.ADD
    paths = find_files(files)
    asked = ReadOptions(format, encoding, column, layers=layers, word_column=word_column)
    for path in paths:
        refuse_project(path)
    choice = fetched(encoder)
    created = not project.exists()
    if created:
        create_file(project)
    with opened(project) as workspace:
        try:
            with progress_bar("Reading") as progress:
                documents = read_for(workspace, paths, asked, progress)
            back_up(workspace)
            with progress_bar("Importing") as progress:
                kind = kind_of(checked, draft)
                imported = add_documents(workspace, documents, kind, head_start, progress, duplicates, asked)
        except BaseException:
            # Not one that another program has taken, or filled, since it was created.
            if created and not workspace.document_rows:
                workspace.close()
                project.unlink(missing_ok=True)
            raise
        _tell(imported)
        if encoder is not None:
            set_encoder(workspace, choice)
        if choice:
            prepare_kernels()
            with progress_bar("Encoding") as progress:
                bring_up_to_date(workspace, progress)
            _warn_of_encoder(workspace)


def _warn_of_encoder(workspace: "Workspace") -> None:
    from tagproof.project.model.state import encoder_remark

    if remark := encoder_remark(workspace):
        say(f"Warning: {remark}")


def _tell(imported: "Imported") -> None:
    caution(imported.warnings)
    if imported.duplicates:
        say("The text is now there twice. To avoid that, import with --skip-duplicates or --update.")
    for line in imported.reports:
        say(line)
    caution(f"could not place {work}" for work in imported.unplaced)
    if imported.unplaced:
        say("That work is still in the earlier version, which Undo in the window brings back.")
    verb = "Updated" if 0 < imported.updated == len(imported.names) else "Imported"
    report(f"{verb} {counted(len(imported.names), 'document')}, {counted(imported.tokens, 'token')}.")


def export(
    project: options.Project,
    output: Annotated[
        Path, Option("--output", "-o", metavar="PATH", help="A folder; with --document, a file or -.")
    ],
    document: Annotated[str | None, Option("--document", metavar="NAME", help="Only this document.")] = None,
    to: Annotated[
        str | None, Option("--to", metavar="FORMAT", help="Instead of each document's own.")
    ] = None,
    only_checked: Annotated[
        bool, Option("--only-checked", help="Only sentences whose every tag is checked or accepted.")
    ] = False,
    quotients: Annotated[bool, Option("--quotients", help="Add each token's quotient.")] = False,
    alternatives: Annotated[
        float | None,
        Option("--alternatives", metavar="THRESHOLD", min=1, help="Add every tag within this quotient."),
    ] = None,
    statuses: Annotated[bool, Option("--status", help="Add each token's status.")] = False,
) -> None:
    """Write documents with their corrections, and the model's tags where they had none."""
    from tagproof.formats import format_named
    from tagproof.project.exchange import exporting

    choices = exporting.ExportOptions(
        to and format_named(to).name, only_checked, quotients, alternatives, statuses, is_file(output)
    )
    if document is None and str(output) == "-":
        raise UsageError("Standard output takes one document. Name it with --document.")
    with opened(project, read_only=True) as workspace:
        row = None if document is None else workspace.document_named(document)
        prepare_kernels()
        with progress_bar("Exporting") as progress:
            if row is None:
                losses = exporting.export_folder(
                    workspace, workspace.documents(), output, choices, progress
                ).losses
            elif str(output) != "-":
                losses = exporting.export_document(workspace, row, output, choices, progress).losses
            else:
                written = exporting.render(workspace, row, choices, progress)
                losses = written.losses
                with destination(None) as stream:
                    stream.write(written.data)
        _warn_of_encoder(workspace)
    caution(losses)


def status(
    project: options.Project,
    as_json: options.AsJson = False,
    by_document: Annotated[
        bool, Option("--by-document", help="Add each document's counts and estimated accuracy.")
    ] = False,
) -> None:
    """Count a project's documents and tokens, and what is checked and flagged."""
    from tagproof.project.project import status_of
    from tagproof.project.quality.standing import DOCUMENT_COLUMNS, LAYER_COLUMNS, document_figures

    with opened(project, read_only=True) as workspace:
        prepare_kernels()
        with progress_bar("Tagging") as progress:
            documents = document_figures(workspace, progress) if by_document else []
            counts = status_of(workspace, progress)
            layers = {
                layer.name: _layer_counts(status_of(workspace.on(at), whole_tokens=False))
                for at, layer in enumerate(workspace.layers)
                if len(workspace.layers) > 1
            }
        threshold = workspace.threshold
        _warn_of_encoder(workspace)
    if as_json:
        listed = {"by_document": list(map(_as_json, documents))} if by_document else {}
        counts.setdefault("disputed", 0)
        print_json({**counts, "threshold": threshold, **({"layers": layers} if layers else {}), **listed})
        return
    rows = [(name.capitalize(), f"{count:,}") for name, count in counts.items()]
    print_lines(table([*rows, ("Threshold", f"{threshold:,.5g}")], "<>"))
    if layers:
        cells = [[name, *(f"{count:,}" for count in own.values())] for name, own in layers.items()]
        heading = ["Layer", *map(str.capitalize, _layer_counts(counts))]
        print_lines(["", *table([heading, *cells], "<".ljust(len(heading), ">"))])
    if documents:
        print_lines(["", *table([DOCUMENT_COLUMNS, *(each.cells() for each in documents)], "<<>>>><")])
    if documents and layers:
        cells = [[each.name, *row] for each in documents for row in each.layer_rows()]
        print_lines(["", *table([("Document", *LAYER_COLUMNS), *cells], "<<>>>>>>")])


def _layer_counts(counts: dict[str, int]) -> dict[str, int]:
    return {name: count for name, count in counts.items() if name not in ("documents", "sentences", "tokens")}


def _as_json(figures: "DocumentFigures") -> dict[str, object]:
    layers = {name: _counts_and_estimate(own) for name, own in figures.layers.items()}
    return {
        "name": figures.name,
        "kind": figures.kind.value,
        "sentences": figures.sentences,
        "tokens": figures.tokens,
        **_counts_and_estimate(figures),
        **({"layers": layers} if layers else {}),
    }


def _counts_and_estimate(figures: "Figures") -> dict[str, object]:
    return {
        **{status.name.lower(): count for status, count in figures.by_status.items()},
        "flagged": figures.flagged,
        "estimated_accuracy": figures.estimate,
    }
