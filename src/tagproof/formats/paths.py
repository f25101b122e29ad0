"""Finding files to read, and naming files to write."""

import glob
import os
import re
from collections.abc import Iterable
from pathlib import Path

from tagproof.errors import FormatError, reason_of
from tagproof.wording import phrase

_FORBIDDEN = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff\u202a-\u202e\u2066-\u2069]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")
_WILDCARD = re.compile(r"[*?]|\[.+\]")
_CLUTTER = {"thumbs.db", "desktop.ini", "__macosx"}
# Systems allow 255 bytes; the rest is room for a counter and another suffix.
_LONGEST_NAME_BYTES = 200


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _CLUTTER


def _refuse_folder(error: OSError) -> None:
    raise FormatError(
        str(error.filename),
        phrase("cannot be read ({reason}). Check that you may open it.", reason=reason_of(error)),
    )


def is_pattern(path: Path) -> bool:
    """Whether it has wildcards that are not part of an existing name."""
    return bool(_WILDCARD.search(str(path.relative_to(_existing_part(path)))))


def _existing_part(path: Path) -> Path:
    return next(filter(os.path.lexists, [path, *path.parents]), Path(path.anchor))


def expand_patterns(paths: Iterable[Path]) -> list[Path]:
    """Replaces each pattern such as *.conllu by its sorted matches, which shells on Windows do not do."""
    return [match for path in paths for match in (_matches(path) if is_pattern(path) else [path])]


def _matches(pattern: Path) -> list[Path]:
    folder = _existing_part(pattern)
    # Unlike Path.glob, this leaves hidden folders out of **, as shells do.
    names = glob.glob(str(pattern.relative_to(folder)), root_dir=folder, recursive=True)  # noqa: PTH207
    matches = sorted(folder / name for name in names)
    matches = [path for path in matches if _is_hidden(pattern.name) or not _is_hidden(path.name)]
    if not matches:
        raise FormatError(
            str(pattern), phrase("no file matches this pattern. Check the name and the folder.")
        )
    return matches


def find_files(paths: Iterable[Path | str]) -> list[Path]:
    """The given or matching files, and the visible files in and below the given folders, each once."""
    found: list[Path] = []
    for path in expand_patterns(map(Path, paths)):
        if str(path) == "-" or not path.is_dir():
            if str(path) != "-" and not path.exists():
                raise FormatError(str(path), phrase("does not exist. Check the name and the folder."))
            found.append(path)
            continue
        before = len(found)
        for folder, folders, names in os.walk(path, onerror=_refuse_folder):
            folders[:] = sorted(name for name in folders if not _is_hidden(name))
            files = [Path(folder, name) for name in sorted(names) if not _is_hidden(name)]
            found += [file for file in files if file.is_file()]
        if len(found) == before:
            raise FormatError(str(path), phrase("is a folder with no files in it. Choose another one."))
    return list(dict.fromkeys(found))


def safe_file_name(name: str) -> str:
    """A name that is one ordinary, visible file on Windows, macOS and Linux."""
    name = _FORBIDDEN.sub("_", name).strip(" .")
    if len(name.encode()) > _LONGEST_NAME_BYTES:
        suffix = Path(name).suffix[:12]
        room = _LONGEST_NAME_BYTES - len(suffix.encode())
        name = (name.encode()[:room].decode(errors="ignore") + suffix).rstrip(" .")
    return f"_{name}" if _DEVICE.match(name) else name or "document"
