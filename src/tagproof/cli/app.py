"""The table of commands, and the choice between a command and the window."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated

import typer
from typer.core import TyperGroup

from tagproof import __version__
from tagproof.cli import leading
from tagproof.cli.audit import audit
from tagproof.cli.compare import compare
from tagproof.cli.console import print_lines, use_utf8
from tagproof.cli.convert import convert
from tagproof.cli.corpora import is_project
from tagproof.cli.doctor import doctor
from tagproof.cli.encoders import encoder
from tagproof.cli.evaluate import evaluate
from tagproof.cli.failures import UsageError, exit_status
from tagproof.cli.merge import merge
from tagproof.cli.projects import export, import_files, status
from tagproof.cli.simulate import simulate
from tagproof.cli.tag import tag
from tagproof.cli.team import team
from tagproof.cli.train import train
from tagproof.errors import TagproofError
from tagproof.wording import for_a_shell

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command("import")(import_files)
app.command()(export)
app.command()(status)
app.command()(merge)
app.command()(simulate)
app.command()(convert)
app.command()(train)
app.command()(tag)
app.command()(evaluate)
app.command()(audit)
app.command()(compare)
app.command()(encoder)
app.command()(doctor)
for command in (leading.assign, leading.blind, leading.reveal, leading.disputes, leading.agreement):
    team.command()(command)
app.add_typer(team, name="team")


def _print_version(wanted: bool) -> None:
    if wanted:
        print_lines([f"tagproof {__version__}"])
        raise typer.Exit


@app.callback(subcommand_metavar="[PROJECT | FILE... | COMMAND ...]")
def _tagproof(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Correct part-of-speech tags by checking only the doubtful ones.

    Without a command, opens the window, on PROJECT if one is given. Given corpus files or a folder, the
    window offers to start a project from them.
    """


def run(arguments: Sequence[str]) -> int:
    """Does what a command line asks, and returns the exit status."""
    use_utf8()
    return exit_status(lambda: _dispatch(list(arguments)))


def _dispatch(arguments: list[str]) -> int:
    group = typer.main.get_command(app)
    assert isinstance(group, TyperGroup)
    if not arguments:
        return _open_window(None)
    first = arguments[0]
    if first.startswith("-") or first in group.commands:
        with _rare_collections():
            group.main(arguments, prog_name="tagproof")
        return 0
    paths = [Path(argument) for argument in arguments]
    if not is_project(paths[0]):  # Which spares a project's start the import of the formats.
        from tagproof.formats.paths import expand_patterns, is_pattern

        if not (paths[0].exists() or is_pattern(paths[0])):
            raise UsageError(_neither_command_nor_file(first, list(group.commands)))
        paths = expand_patterns(paths)
    if not (projects := list(filter(is_project, paths))):
        return _start_project(paths, arguments)
    if len(paths) > 1:
        example = f"tagproof status {for_a_shell(projects[0])}"
        raise UsageError(f"The window opens one project. A command comes first: `{example}`.")
    return _open_window(paths[0])


def _start_project(corpora: list[Path], arguments: list[str]) -> int:
    command = f"tagproof import NAME.tagproof {arguments[0]}{' ...' * (len(arguments) > 1)}"
    for path in corpora:
        if not path.exists():
            raise UsageError(
                f"{path}: there is no such file. To use options, a command comes first: `{command}`."
            )
    try:
        return _open_window(None, corpora)
    except TagproofError as error:
        raise UsageError(f"{error} To make a project without the window, run `{command}`.") from error


@contextmanager
def _rare_collections() -> Iterator[None]:
    """A corpus is millions of objects without cycles, which the garbage collector would keep scanning."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _neither_command_nor_file(word: str, commands: list[str]) -> str:
    if near := get_close_matches(word.lower(), commands, 1):
        return f"There is no command “{word}”. Did you mean `tagproof {near[0]}`?"
    return f"“{word}” is neither a command nor a file. `tagproof --help` lists the commands."


def _open_window(project: Path | None, corpora: Sequence[Path] = ()) -> int:
    gc.disable()  # Collections would take a sixth of the time until the window shows.
    from tagproof.gui.application import run as run_window

    return run_window(project, corpora)
