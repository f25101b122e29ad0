"""File choosers. Each opens where its kind of file was last chosen, or else beside the open project."""

from enum import Enum
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from tagproof.gui import preferences
from tagproof.gui.language import tr

PROJECT_FILES = tr("Tagproof projects (*.tagproof);;All files (*)")


class Place(Enum):
    """By the preference that holds it. Exports are kept apart, lest they land among the files to import."""

    PROJECTS = "folder"
    SOURCES = "source_folder"
    EXPORTS = "export_folder"


def start_in(folder: Path) -> None:
    for place in Place:
        preferences.keep(place.value, str(folder))


def _folder(place: Place) -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    names = preferences.text(place.value), preferences.text(Place.PROJECTS.value), documents, str(Path.home())
    return next((Path(name) for name in names if name and Path(name).is_dir()), Path())


def _chosen(name: str, place: Place) -> Path | None:
    if not name:
        return None
    preferences.keep(place.value, str(Path(name).parent))
    return Path(name)


def choose_files(parent: QWidget, title: str, kinds: str = "", place: Place = Place.SOURCES) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(_folder(place)), kinds)
    if names:
        _chosen(names[0], place)
    return [Path(name) for name in names if name]


def choose_file(parent: QWidget, title: str, kinds: str = "", place: Place = Place.SOURCES) -> Path | None:
    return _chosen(QFileDialog.getOpenFileName(parent, title, str(_folder(place)), kinds)[0], place)


def choose_folder(parent: QWidget, title: str, place: Place = Place.SOURCES) -> Path | None:
    return _chosen(QFileDialog.getExistingDirectory(parent, title, str(_folder(place))), place)


def choose_destination(
    parent: QWidget, title: str, name: str, kinds: str = "", place: Place = Place.EXPORTS
) -> Path | None:
    """A name typed without an ending gets that of `name`, which not every system's chooser sees to."""

    def choose(suggestion: Path) -> Path | None:
        return _chosen(QFileDialog.getSaveFileName(parent, title, str(suggestion), kinds)[0], place)

    path = choose(_folder(place) / name)
    if path is None or path.suffix or path.exists():
        return path
    path = path.with_name(path.name + Path(name).suffix)
    return choose(path) if path.exists() else path  # The chooser has yet to ask about replacing that one.
