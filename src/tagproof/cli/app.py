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
from tagproof.cli.audit import audit
from tagproof.cli.compare import compare
from tagproof.cli.console import print_lines, use_utf8
from tagproof.cli.convert import convert
from tagproof.cli.corpora import is_project
from tagproof.cli.evaluate import evaluate
from tagproof.cli.failures import UsageError, exit_status
from tagproof.cli.projects import export, import_files, status
from tagproof.cli.simulate import simulate
from tagproof.cli.tag import tag
from tagproof.cli.train import train

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command("import")(import_files)
app.command()(export)
app.command()(status)
app.command()(simulate)
app.command()(convert)
app.command()(train)
app.command()(tag)
app.command()(evaluate)
app.command()(audit)
app.command()(compare)


def _print_version(wanted: bool) -> None:
    if wanted:
        print_lines([f"tagproof {__version__}"])
        raise typer.Exit


@app.callback(subcommand_metavar="[PROJECT | COMMAND ...]")
def _tagproof(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Correct part-of-speech tags by checking only the doubtful ones.

    Without a command, opens the window, on PROJECT if one is given.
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
    if not is_project(Path(first)):
        raise UsageError(_neither_command_nor_project(first, list(group.commands)))
    if len(arguments) > 1:
        raise UsageError(f"The window opens one project. A command comes first: `tagproof status {first}`.")
    return _open_window(Path(first))


@contextmanager
def _rare_collections() -> Iterator[None]:
    """A corpus is millions of objects without cycles, which the garbage collector would keep scanning."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _neither_command_nor_project(word: str, commands: list[str]) -> str:
    if Path(word).exists():
        return f"{word}: this is not a project. Make one with `tagproof import NAME.tagproof {word}`."
    if near := get_close_matches(word.lower(), commands, 1):
        return f"There is no command “{word}”. Did you mean `tagproof {near[0]}`?"
    return f"“{word}” is neither a command nor a project. `tagproof --help` lists the commands."


def _open_window(project: Path | None) -> int:
    gc.disable()  # Collections would take a sixth of the time until the window shows.
    from tagproof.gui.application import run as run_window

    return run_window(project)
