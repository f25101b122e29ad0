"""Reads files before they are imported, and says what was found."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from tagproof.corpus import Kind, Sentence
from tagproof.formats import Document, ReadOptions, find_files, format_named
from tagproof.formats.overview import ColumnView, column_overview
from tagproof.gui.language import tr, translated
from tagproof.gui.text.direction import is_right_to_left
from tagproof.gui.widgets import isolated
from tagproof.progress import Progress
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.file_reading import concerns, read_for
from tagproof.project.exchange.twins import Twin, find_twins

_PREVIEWED, _LOOKED_AT = 12, 5
_SENTENCES_LOOKED_AT = 20_000


@dataclass(frozen=True)
class Reading:
    documents: list[Document]
    concerns: dict[Kind, list[str]]
    twins: list[tuple[Document, Twin]]
    tokens: int
    asks_for_kind: bool  # Whether some tag has no status in its file.
    layers: list[str]  # Those that the first files have values for.
    descriptions: list[str]
    columns: list[ColumnView]  # Those of the first file.


def read_ahead(
    workspace: Workspace, paths: Sequence[Path], options: ReadOptions, progress: Progress
) -> Reading:
    documents = read_for(workspace, find_files(paths), options, progress)
    sentences = [sentence for document in documents for sentence in document.sentences]
    twins = zip(documents, find_twins(workspace, documents), strict=True)
    sizes = accumulate((len(each.sentences) for each in documents[:_LOOKED_AT]), initial=0)
    looked_at = [
        each for each, before in zip(documents, sizes, strict=False) if before < _SENTENCES_LOOKED_AT
    ]
    reading = Reading(
        documents,
        {kind: concerns(workspace, documents, kind) for kind in (Kind.IMPORTED, Kind.DRAFT)},
        [(document, twin) for document, twin in twins if twin],
        sum(len(each.words) for each in sentences),
        any(any(each.tags) and not each.statuses for each in sentences),
        list(dict.fromkeys(layer.name for each in looked_at[:_LOOKED_AT] for layer in each.offered_layers)),
        list(dict.fromkeys(map(_described, documents))),
        column_overview(documents[0]) if documents else [],
    )
    for document in documents if len(sentences) > _SENTENCES_LOOKED_AT else ():
        document.forget_reading()
    return reading


def preview_of(documents: Sequence[Document]) -> str:
    lines = []
    for document in documents[:3]:
        lines += [f"{document.name}:"] * (len(documents) > 1)
        lines += map(_previewed, document.sentences[: _PREVIEWED // min(3, len(documents))])
    return "\n\n".join(lines)


def _previewed(sentence: Sentence) -> str:
    """Each word with its values after it. With several layers, a word to a line."""
    layers = [sentence.tags, *(each.values for each in (sentence.layers or {}).values())]
    tokens = list(zip(sentence.words[:60], *layers, strict=False))
    # The mark gives the paragraph its direction, whichever script its first word has.
    mark = "\u200f" if is_right_to_left(sentence.words) else ""
    if sentence.layers:
        lines = ("\t".join(isolated(each or "") for each in token) for token in tokens)
        return "\n".join(mark + line for line in lines)
    between = f"{mark}/{mark}"
    return mark + f"{mark}  ".join(between.join(map(isolated, filter(None, token))) for token in tokens)


def _described(document: Document) -> str:
    options, column = document.options, document.options.column
    tagged = any(any(sentence.tags) for sentence in document.sentences)
    parts = [translated(format_named(options.format or "").title), options.encoding]
    if not tagged:
        parts.append(tr("no tags"))
    elif column:
        parts.append(
            tr("tags from column {column}", column=column)
            if column.isdecimal()
            else tr("tags from {column}", column=column)
        )
    return ", ".join(filter(None, parts))
