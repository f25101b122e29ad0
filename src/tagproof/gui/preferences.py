"""What belongs to the user and not to a project."""

import os
from pathlib import Path

from platformdirs import user_config_path
from PySide6.QtCore import QSettings

_MOST_RECENT = 8


def store() -> QSettings:
    folder = os.environ.get("TAGPROOF_CONFIG") or user_config_path("tagproof")
    return QSettings(str(Path(folder) / "preferences.ini"), QSettings.Format.IniFormat)


def text(name: str, default: str = "") -> str:
    return str(store().value(name, default))


def number(name: str, default: int = 0) -> int:
    try:
        return int(text(name, str(default)))
    except ValueError:
        return default


def keep(name: str, value: str | int) -> None:
    store().setValue(name, str(value))


def recent_projects() -> list[Path]:
    return [path for path in map(Path, filter(None, text("recent").split("\n"))) if path.is_file()]


def note_recent(project: Path) -> None:
    paths = dict.fromkeys([project, *recent_projects()])
    keep("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))
