"""`tagproof merge`: brings other copies' work into a project."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from tagproof.cli import options
from tagproof.cli.console import counted, print_json, print_lines, progress_bar
from tagproof.cli.workspaces import back_up, opened


def merge(
    project: Annotated[Path, Argument(metavar="PROJECT", help="The project that takes the work in.")],
    others: Annotated[list[Path], Argument(metavar="OTHER...", help="Copies of it, which are only read.")],
    as_json: options.AsJson = False,
) -> None:
    """Bring the work of other copies into a project, all or none."""
    from tagproof.project.team import merging
    from tagproof.project.team.conflicts import conflicts
    from tagproof.project.team.disputes import disputed_count

    with opened(project) as workspace:
        back_up(workspace)
        with progress_bar("Merging") as progress:
            arrival = merging.merge(workspace, others, progress)
        disputed, collided = disputed_count(workspace), [each.text for each in conflicts(workspace)]
    if as_json:
        came = {name: getattr(arrival, name) for name in ("entries", "decisions", "documents", "people")}
        print_json({**came, "disputed": disputed, "conflicts": collided})
        return
    verb = "is" if disputed == 1 else "are"
    remark = f"{counted(disputed, 'token')} {verb} disputed. Open the project in the window to adjudicate."
    print_lines([arrival.describe(), *[remark] * bool(disputed), *(f"Conflict: {text}" for text in collided)])
