"""Puts Tagproof in the applications menu of a Linux desktop."""

import os
import re
import sys
from pathlib import Path

from tagproof.bundled import RESOURCES
from tagproof.errors import TagproofError, reason_of
from tagproof.files import replacing
from tagproof.gui.language import tr

_VALUE_ESCAPES = str.maketrans({"\\": r"\\", "\n": r"\n", "\r": r"\r", "\t": r"\t"})


def install_desktop_entry() -> Path:
    """Writes the user's menu entry and icon for this installation, and returns the entry's path."""
    if not sys.platform.startswith("linux"):
        raise TagproofError(
            tr("A menu entry can be added only on Linux. Make a shortcut to tagproof instead.")
        )
    # Left unresolved: an environment's Python is a link to one that lacks Tagproof.
    # -P keeps the user's own Python files, in the folder where it starts, from being imported.
    command = f"{_exec_argument(sys.executable)} -P -m tagproof"
    template = (RESOURCES / "tagproof.desktop").read_text(encoding="utf-8")
    entry = template.replace("Exec=tagproof", f"Exec={command}")

    data_folder = _data_folder()
    entry_path = data_folder / "applications/tagproof.desktop"
    _write(
        data_folder / "icons/hicolor/scalable/apps/tagproof.svg", (RESOURCES / "tagproof.svg").read_bytes()
    )
    _write(entry_path, entry.encode("utf-8", "surrogateescape"))
    return entry_path


def _data_folder() -> Path:
    """The XDG specification says to ignore a setting that is empty or relative."""
    configured = Path(os.environ.get("XDG_DATA_HOME", ""))
    return configured if configured.is_absolute() else Path.home() / ".local/share"


def _exec_argument(argument: str) -> str:
    """A launcher undoes three layers: the file's escapes, the command's quotes, and % field codes."""
    if not re.fullmatch(r"[\w/.+-]+", argument):
        argument = '"' + re.sub(r'["`$\\]', r"\\\g<0>", argument) + '"'
    return argument.replace("%", "%%").translate(_VALUE_ESCAPES)


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TagproofError(
            tr(
                "{parent} cannot be created ({reason}). Check that you may write there.",
                parent=path.parent,
                reason=reason_of(error),
            )
        ) from error
    with replacing(path) as stream:
        stream.write(content)
