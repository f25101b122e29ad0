"""Opens and backs up the project that a command works on."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from tagproof.cli.console import caution
from tagproof.errors import ProjectError

if TYPE_CHECKING:
    from tagproof.project.core.workspace import Workspace


@contextmanager
def opened(project: Path, read_only: bool = False) -> Iterator["Workspace"]:
    from tagproof.project.core.workspace import Workspace

    with closing(Workspace(project, read_only)) as workspace:
        caution(workspace.database.cautions)
        yield workspace


def back_up(workspace: "Workspace") -> None:
    """A backup that fails does not stop the command."""
    from tagproof.project.model.upkeep import back_up_if_changed

    try:
        back_up_if_changed(workspace)
    except ProjectError as error:
        caution([f"no backup was made. {error}"])
