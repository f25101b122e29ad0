"""Commands that create, open and fill projects."""

from collections.abc import Callable, Sequence
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtWidgets import QWidget

from tagproof.errors import ProjectDamaged, ProjectInUse, TagproofError
from tagproof.files import can_write_in
from tagproof.gui import preferences
from tagproof.gui.dialogs import choosers, prompts
from tagproof.gui.dialogs.choosers import Place
from tagproof.gui.dialogs.restoring import RestoreDialog
from tagproof.gui.language import tr, translated
from tagproof.gui.project_window import ProjectWindow
from tagproof.progress import Progress
from tagproof.project.core.workspace import Workspace, login_name
from tagproof.project.model.upkeep import PREPARING
from tagproof.storage import backups
from tagproof.storage.access import ReadOnlyReason
from tagproof.storage.database import create_file
from tagproof.tagging.warm_up import is_compiled

SUFFIX = ".tagproof"
_UNNAMED = tr("My corpus")
_KINDS = tr("Tagproof projects (*.tagproof)")


def open_project(
    window: ProjectWindow,
    path: Path,
    prepare: Callable[[Progress], object] | None = None,
    in_use: bool = False,
    then: Callable[[], object] | None = None,
    title: str = "",
) -> None:
    """The project on screen stays there unless the new one opens. One that is `in_use` opens for reading."""
    if window.review and window.review.session.workspace.path == path.resolve():
        window.close_project()

    def load(progress: Progress) -> Workspace:
        if prepare:
            prepare(progress)
        workspace = Workspace(path, in_use, preferences.text("annotator") or None, [login_name()])
        if in_use:
            workspace.database.read_only_reason = ReadOnlyReason.IN_USE
        return workspace

    def show(workspace: Workspace) -> None:
        window.show_project(workspace)
        if workspace.path != sample_path().resolve():  # Its folder is hidden.
            choosers.start_in(workspace.path.parent)
        if then:
            then()

    def failed(error: TagproofError) -> None:
        if isinstance(error, ProjectInUse):
            question = tr(
                "{name} is open in another window or program. Open it here for reading only?", name=path.name
            )
            prompts.ask(window, question, lambda: open_project(window, path, in_use=True))
        elif isinstance(error, ProjectDamaged) and backups.list_backups(path):
            prompts.ask(
                window,
                tr("{name} is damaged. Choose a backup to restore?", name=path.name),
                lambda: restore(window, path),
            )
        else:
            prompts.show_error(window, translated(error))

    window.jobs.run(title or tr("Opening {name}", name=path.name), load, show, failed)


def choose_project(window: ProjectWindow) -> None:
    if path := choosers.choose_file(window, tr("Open project"), choosers.PROJECT_FILES, Place.PROJECTS):
        open_project(window, path)


def new_project(
    window: ProjectWindow, then: Callable[[], object] | None = None, name: str = _UNNAMED + SUFFIX
) -> None:
    if path := choose_new_project(window, tr("New project"), name):
        open_project(window, path, lambda _: create_file(path), then=then)


def choose_new_project(parent: QWidget, title: str, name: str) -> Path | None:
    chosen = choosers.choose_destination(parent, title, name, _KINDS, Place.PROJECTS)
    return chosen.with_name(chosen.name + SUFFIX) if chosen and chosen.suffix.lower() != SUFFIX else chosen


def start_from(window: ProjectWindow, corpora: Sequence[Path]) -> None:
    """Offers a new project beside the files, or opens the one that is there. The import dialog follows."""
    from tagproof.gui.dialogs.starting import StartDialog

    def offer_import() -> None:
        if not window.session.workspace.read_only:
            import_files(window, corpora)

    path = _project_beside(corpora)
    if path.exists():
        open_project(window, path, then=offer_import)
        return
    dialog = StartDialog(window, corpora, path if can_write_in(path.parent) else None)
    dialog.accepted.connect(
        lambda: open_project(window, path, lambda _: create_file(path), then=offer_import)
    )
    dialog.elsewhere_wanted.connect(lambda: new_project(window, offer_import, path.name))
    dialog.open()


def _project_beside(corpora: Sequence[Path]) -> Path:
    """Named after the one file or folder, or after the folder of several."""
    first = corpora[0].resolve()
    name = first.parent.name if len(corpora) > 1 else first.name if first.is_dir() else first.stem
    return first.parent / f"{name or _UNNAMED}{SUFFIX}"


def sample_path() -> Path:
    return user_data_path("tagproof") / "Sample.tagproof"


def open_sample(window: ProjectWindow) -> None:
    from tagproof.project.sample import ensure_sample

    path, title = sample_path(), "" if is_compiled() else PREPARING
    open_project(window, path, lambda progress: ensure_sample(path, progress), title=title)


def copy_sample_files(window: ProjectWindow) -> None:
    """File choosers then open on the copy, where the manual's walk-throughs look for their files."""
    from tagproof.project.sample import copy_samples

    def copied(folder: Path) -> None:
        choosers.start_in(folder)
        prompts.inform(window, tr("The sample files are in {folder}.", folder=folder))

    if parent := choosers.choose_folder(window, tr("Choose where to put the sample files"), Place.PROJECTS):
        window.jobs.run(tr("Copying the sample files"), lambda _: copy_samples(parent), copied)


def import_files(window: ProjectWindow, paths: Sequence[Path] = ()) -> None:
    from tagproof.gui.dialogs.importing import ImportDialog

    if window.review is None:
        new_project(window, lambda: import_files(window, paths))
    elif paths := paths or choosers.choose_files(window, tr("Import files")):
        ImportDialog(window.review.session, paths).open()


def import_folder(window: ProjectWindow) -> None:
    if folder := choosers.choose_folder(window, tr("Import a folder")):
        import_files(window, [folder])


def take_dropped(window: ProjectWindow, paths: Sequence[Path]) -> None:
    if len(paths) == 1 and paths[0].suffix.lower() == SUFFIX:
        open_project(window, paths[0])
    else:
        import_files(window, paths)


def export(window: ProjectWindow) -> None:
    from tagproof.gui.dialogs.exporting import ExportDialog

    ExportDialog(window.session).open()


def head_start(window: ProjectWindow) -> None:
    from tagproof.gui.dialogs.head_start import HeadStartDialog

    HeadStartDialog(window.session).open()


def edit_settings(window: ProjectWindow) -> None:
    from tagproof.gui.dialogs.settings import SettingsDialog

    SettingsDialog(window.session).open()


def edit_document(window: ProjectWindow) -> None:
    from tagproof.gui.dialogs.document import DocumentDialog

    DocumentDialog(window.session).open()


def edit_layers(window: ProjectWindow) -> None:
    from tagproof.gui.dialogs.layers import LayersDialog

    LayersDialog(window.session).open()


def remove_document(window: ProjectWindow) -> None:
    from tagproof.project.exchange import documents

    session = window.session
    row = session.workspace.document_rows[session.workspace.tokens.document_of(session.review.index)]

    def remove() -> None:
        session.jobs.run(
            tr("Removing"), lambda progress: documents.remove_document(session.workspace, row.id, progress)
        )

    prompts.ask(window, tr("Remove {name} from the project? Undo will bring it back.", name=row.name), remove)


def back_up(window: ProjectWindow) -> None:
    session = window.session
    session.jobs.run(
        tr("Backing up"),
        lambda progress: backups.back_up(session.workspace.path, "on request", progress),
        lambda path: session.message.emit(tr("Backed up to {path}", path=path)),
    )


def restore(window: ProjectWindow, path: Path) -> None:
    RestoreDialog(
        window, path, lambda backup: open_project(window, path, lambda _: backups.restore(path, backup))
    ).open()
