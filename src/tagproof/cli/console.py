"""Results go to standard output; progress and messages go to standard error. Nothing is read as markup."""

import io
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tagproof.errors import FormatError
from tagproof.files import replacing
from tagproof.progress import Progress, silent


def use_utf8() -> None:
    """Words come out the same whatever the locale and the system."""
    if sys.stdout is sys.__stdout__ and isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        # Under `python -u`, what a full disk or a closed pipe did not take would be dropped in silence.
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(io.FileIO(1, "w", closefd=False)))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")


def on_terminal() -> bool:
    """Whether a person is watching standard error."""
    return sys.stderr is not None and sys.stderr.isatty()


def say(message: str) -> None:
    if sys.stderr:
        print(message, file=sys.stderr, flush=True)


def report(message: str) -> None:
    """Tells a watching person what was done. A script hears nothing."""
    if on_terminal():
        say(message)


def caution(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"Warning: {warning}")


def warn(file: str, warnings: Iterable[str]) -> None:
    caution(f"{file}: {warning}" for warning in warnings)


def print_lines(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{line}\n" for line in lines)


def print_json(value: object) -> None:
    print_lines([json.dumps(value, ensure_ascii=False, indent=2, allow_nan=False)])


def table(rows: Sequence[Sequence[str]], alignment: str) -> list[str]:
    """Lines with padded columns. `alignment` has a `<` or a `>` for each."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(alignment, widths, strict=True))
    return [layout.format(*row).rstrip() for row in rows]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def is_file(path: Path | None) -> bool:
    """Whether `destination` writes a file, and not to standard output."""
    return path is not None and str(path) != "-"


@contextmanager
def destination(path: Path | None) -> Iterator[BinaryIO]:
    """Standard output for None or `-`; otherwise a file that appears only when it is complete."""
    if path and is_file(path):
        with replacing(path) as stream:
            yield stream
        return
    try:
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = f"cannot be written ({error.strerror or error}). Send it to another place."
        raise FormatError("Standard output", cause) from error


@contextmanager
def progress_bar(description: str, shown: bool = True) -> Iterator[Progress]:
    """A bar that vanishes when the block ends. It pulses until the first report, and is absent in a pipe."""
    if not (shown and on_terminal()):
        yield silent
        return
    from rich import progress as bars
    from rich.console import Console

    with bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=Console(file=sys.stderr, markup=False, emoji=False, highlight=False, soft_wrap=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(description, total=None)
        yield lambda share: bar.update(task, total=1, completed=share)


def prepare_kernels() -> None:
    """On first use, tells a watching person why nothing happens yet. Otherwise kernels compile as needed."""
    if not on_terminal():
        return
    from tagproof.tagging.warm_up import compile_in_a_process, is_compiled

    if not is_compiled():
        say("Compiling the tagger's kernels for this computer. This happens only once.")
        with progress_bar("Compiling") as progress:
            compile_in_a_process(progress)
