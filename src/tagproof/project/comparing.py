"""Holds one of a project's documents against a second person's file or project."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from tagproof.analysis.agreement import Comparison, NotComparable, compare
from tagproof.corpus import Sentence
from tagproof.errors import FormatError
from tagproof.formats import ReadOptions, read_bytes, read_document
from tagproof.progress import Progress, part, silent
from tagproof.project.queues import Disputes, key_at, snapshot
from tagproof.project.reading import read_project
from tagproof.project.review import Item
from tagproof.project.workspace import Workspace


@dataclass(frozen=True)
class SecondOpinion:
    document: str
    source: str  # What was read, in words.
    comparison: Comparison
    disputes: Disputes
    difference_keys: list[int]  # The project's token at each of `comparison.misalignments`.
    same_tagset: bool


def compare_document(
    workspace: Workspace, document_id: int, path: Path, progress: Progress = silent
) -> SecondOpinion:
    """Predictions are nobody's opinion, so on both sides they count as untagged."""
    tokens, name = snapshot(workspace, document_id), workspace.document_rows[document_id].name
    own = tokens.sentences(predictions=False)
    if not _tags(own):
        raise NotComparable(f"{name} has only predictions. Check some of it, or choose a tagged document.")
    if path.resolve() == workspace.path.resolve():
        raise NotComparable("That is this project. Choose the other annotator's file or project.")
    if path.suffix.lower() == ".tagproof":
        source, other = _from_project(path, name, own)
    else:
        source, other = _from_file(path, own, part(progress, 0, 0.6))
    progress(0.6)
    try:
        comparison = compare(_pairs(own), _pairs(other))
    except NotComparable as error:
        raise NotComparable(f"{name} and {source}: {error}") from None
    progress(0.95)
    items = [
        Item(
            key_at(tokens, *each.first),
            each.second_tag,
            (f"You have {each.first_tag}, and {source} has {each.second_tag}.",),
        )
        for each in comparison.disagreements
    ]
    return SecondOpinion(
        name,
        source,
        comparison,
        Disputes(tokens, "compare", f"Comparison with {path.name}", items),
        [key_at(tokens, *each.first) for each in comparison.misalignments],
        _alike(own, other),
    )


def _from_project(path: Path, name: str, own: list[Sentence]) -> tuple[str, list[Sentence]]:
    """The document of the same name, else the one with the most text in common."""
    documents = read_project(path)
    if not documents:
        raise NotComparable(f"{path.name} has no documents. Choose another project or file.")
    if name not in documents:
        phrases = _phrases(own)
        name = max(documents, key=lambda other: len(phrases & _phrases(documents[other])))
    return f"{name} in {path.name}", documents[name]


def _from_file(path: Path, own: list[Sentence], progress: Progress) -> tuple[str, list[Sentence]]:
    """Of a file with several tag columns, the one in the document's own tagset."""
    document = read_document(path, progress=progress)
    if not _alike(own, document.sentences):
        for column in document.columns:
            progress(1)
            options = ReadOptions(document.options.format, document.options.encoding, column)
            # Nobody asked for this column, so its faults are not worth a message.
            with suppress(FormatError):
                sentences = read_bytes(document.source, document.name, options).sentences
                if _alike(own, sentences):
                    return f"{document.name} (column {column})", sentences
    return document.name, document.sentences


def _alike(own: list[Sentence], other: list[Sentence]) -> bool:
    tags, other_tags = _tags(own), _tags(other)
    return 2 * len(tags & other_tags) >= max(1, min(len(tags), len(other_tags)))


def _tags(sentences: Iterable[Sentence]) -> set[str]:
    return {tag for sentence in sentences for tag in sentence.tags if tag}


def _phrases(sentences: Iterable[Sentence]) -> set[tuple[str, str]]:
    return {pair for sentence in sentences for pair in pairwise(sentence.words)}


def _pairs(sentences: Iterable[Sentence]) -> list[list[tuple[str, str | None]]]:
    return [list(zip(sentence.words, sentence.tags, strict=True)) for sentence in sentences]
