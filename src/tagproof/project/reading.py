"""Another project's text, read without changing it or waiting for its window."""

from contextlib import closing
from pathlib import Path

from tagproof.corpus import Sentence, Status
from tagproof.project.workspace import Workspace
from tagproof.tagging.text import NO_TAG


def read_project(path: Path) -> dict[str, list[Sentence]]:
    """Each document's sentences. A token that has only a prediction has no tag."""
    with closing(Workspace(Path(path), read_only=True)) as workspace:
        return {row.name: workspace.tokens.document(row.id).sentences(False) for row in workspace.documents()}


def checked_sentences(path: Path) -> list[Sentence]:
    """With only the tags that a person has checked or accepted."""
    with closing(Workspace(path, read_only=True)) as workspace:
        workspace.tokens.tag[workspace.tokens.status < Status.ACCEPTED] = NO_TAG
        return workspace.tokens.sentences(predictions=False)
