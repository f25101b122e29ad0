"""The sample project, made from the texts that ship with the program."""

from contextlib import closing
from pathlib import Path

from tagproof.bundled import SAMPLES
from tagproof.corpus import Kind
from tagproof.formats import ReadOptions, clitic_style, find_files
from tagproof.progress import Progress, part, silent
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.file_reading import read_files
from tagproof.project.exchange.importing import add_documents
from tagproof.project.model.upkeep import bring_up_to_date, prepare_tagger
from tagproof.project.review.cursor import CURSOR, Review
from tagproof.storage.database import create_file
from tagproof.storage.failures import explained

_COPY = "Tagproof samples"


def copy_samples(parent: Path) -> Path:
    """Copies the sample files into a folder under `parent`, and returns it. Files that are there stay."""
    folder = parent if parent.name == _COPY else parent / _COPY
    with explained(folder):
        for source in filter(Path.is_file, SAMPLES.rglob("*")):
            target = folder / source.relative_to(SAMPLES)
            if not target.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(source.read_bytes())  # Without an installed file's read-only mode.
    return folder


def ensure_sample(path: Path, progress: Progress = silent) -> None:
    """Leaves an existing one as the user left it."""
    if not path.exists():
        with explained(path):
            path.parent.mkdir(parents=True, exist_ok=True)
        create_file(path)
    with closing(Workspace(path)) as workspace:
        if not workspace.document_rows:
            tagged = read_files(find_files([SAMPLES / "english/tagged"]), ReadOptions())
            options = ReadOptions(
                clitics=clitic_style(
                    word for each in tagged for sentence in each.sentences for word in sentence.words
                )
            )
            untagged = read_files(find_files([SAMPLES / "english/untagged"]), options)
            add_documents(workspace, untagged + tagged, Kind.CHECKED)
        if CURSOR not in workspace.settings:
            prepare_tagger(part(progress, 0, 0.9))
            bring_up_to_date(workspace, part(progress, 0.9, 1))
            review = Review(workspace)
            review.advance()
            review.remember()
