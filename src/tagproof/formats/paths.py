"""Finding files to read, and naming files to write."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from tagproof.errors import FormatError

_FORBIDDEN = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff\u202a-\u202e\u2066-\u2069]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")
_CLUTTER = {"thumbs.db", "desktop.ini", "__macosx"}
# Systems allow 255 bytes; the rest is room for a counter and another suffix.
_LONGEST_NAME_BYTES = 200


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _CLUTTER


def _refuse_folder(error: OSError) -> None:
    raise FormatError(str(error.filename), f"cannot be read ({error.strerror}). Check that you may open it.")


def find_files(paths: Iterable[Path | str]) -> list[Path]:
    """The given files, and the visible files in and below the given folders, each once."""
    found: list[Path] = []
    for path in map(Path, paths):
        if str(path) == "-" or not path.is_dir():
            if str(path) != "-" and not path.exists():
                raise FormatError(str(path), "does not exist. Check the name and the folder.")
            found.append(path)
            continue
        before = len(found)
        for folder, folders, names in os.walk(path, onerror=_refuse_folder):
            folders[:] = sorted(name for name in folders if not _is_hidden(name))
            files = [Path(folder, name) for name in sorted(names) if not _is_hidden(name)]
            found += [file for file in files if file.is_file()]
        if len(found) == before:
            raise FormatError(str(path), "is a folder with no files in it. Choose another one.")
    return list(dict.fromkeys(found))


def safe_file_name(name: str) -> str:
    """A name that is one ordinary, visible file on Windows, macOS and Linux."""
    name = _FORBIDDEN.sub("_", name).strip(" .")
    if len(name.encode()) > _LONGEST_NAME_BYTES:
        suffix = Path(name).suffix[:12]
        room = _LONGEST_NAME_BYTES - len(suffix.encode())
        name = (name.encode()[:room].decode(errors="ignore") + suffix).rstrip(" .")
    return f"_{name}" if _DEVICE.match(name) else name or "document"
