"""Reads what a command line names as a corpus: files, folders, projects or standard input."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import chain
from operator import attrgetter, methodcaller
from pathlib import Path
from typing import TYPE_CHECKING

from tagproof.cli.console import progress_bar, say, warn
from tagproof.cli.failures import UsageError
from tagproof.corpus import Layer, LayerKind, Sentence
from tagproof.corpus.layer import FEATS, LEMMA, STANDARD_LAYERS, UPOS, layer_kind, parse_layer_names
from tagproof.errors import FormatError, ProjectError
from tagproof.progress import part

if TYPE_CHECKING:
    from tagproof.analysis.annotations import Annotation
    from tagproof.formats import Document
    from tagproof.formats.plain.examples import Examples
    from tagproof.tagging.material import Pair, TokenColumns, Triple


_SQLITE_SIGNATURE = b"SQLite format 3\0"


def is_project(path: Path) -> bool:
    if path.suffix.lower() == ".tagproof":
        return True
    try:
        if not path.is_file():  # Peeking into a pipe would use up its first bytes.
            return False
        with path.open("rb") as stream:
            return stream.read(len(_SQLITE_SIGNATURE)) == _SQLITE_SIGNATURE
    except OSError:
        return False


def refuse_project(path: Path) -> None:
    if is_project(path):
        raise UsageError(f"{path}: this is a project. Write its text to a file with `tagproof export`.")


def read_annotations(
    paths: Sequence[Path],
    column: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    document: str | None = None,
    layers: str | None = None,
    word_column: str | None = None,
    offered: bool = False,
    examples: "Examples | None" = None,
) -> list["Annotation"]:
    """Each document. A value that is only a prediction is left out.

    With `layers`, all the documents have the same ones. Without, a project has all of its own,
    and with `offered` the sentences of a file have all of theirs.
    Shows progress, prints the readers' warnings, and adds to the tokeniser's `examples`.
    """
    from tagproof.analysis.annotations import file_annotation
    from tagproof.formats import ReadOptions, check_layers, find_files, read_bytes, read_document
    from tagproof.formats.segmenting import teach_document

    options = ReadOptions(format, encoding, column, layers=layers, word_column=word_column)
    files = find_files(paths)
    documents: list[Annotation] = []
    layered: dict[int, Document] = {}
    with progress_bar("Reading") as progress:
        for number, file in enumerate(files):
            if is_project(file):
                documents += _project_documents(file, document)
                if examples is not None:
                    _teach_project(examples, file)
                continue
            read = read_document(
                file, options, part(progress, number / len(files), (number + 1) / len(files))
            )
            warn(read.name, read.warnings)
            if examples is not None:
                teach_document(examples, read)
            if layers is not None:
                layered[len(documents)] = read
            elif offered:
                read.add_offered_layers()
            documents.append(file_annotation(read))
    if layers is None:
        return documents
    if len(layered) == len(files):
        check_layers(layered.values())
    names = parse_layer_names(layers)
    not_tags = {layer.name for each in documents for layer in each.layers if layer.kind is not LayerKind.TAG}
    for at, read in layered.items():
        if read.layers[0].name in not_tags:  # Only another file could tell that this is no layer of tags.
            rest = ",".join(name for name in names if name not in not_tags or read.has_layer(name)) or LEMMA
            documents[at] = file_annotation(read_bytes(read.source, read.name, replace(options, layers=rest)))
    return _with_same_layers(documents, names, column is not None)


def _with_same_layers(documents: list["Annotation"], names: list[str], own_first: bool) -> list["Annotation"]:
    """A layer has the kind that it has in the first document with values for it.

    The first document's first layer comes too with `own_first`, or if none of the names is of the kind TAG.
    """
    from tagproof.analysis.annotations import choose_layers

    if not documents:
        return documents
    kinds: dict[str, Layer] = {}
    for each in documents:
        for at, layer in enumerate(each.layers):
            if any(any(one.values(layer.name) if at else one.tags) for one in each.sentences):
                kinds.setdefault(layer.name, layer)
    known = dict.fromkeys(layer.name for each in documents for layer in each.layers)
    if unknown := [name for name in names if name not in known and name not in STANDARD_LAYERS]:
        choices = ", ".join(known or STANDARD_LAYERS)
        raise UsageError(f"There is no layer “{unknown[0]}”. Choose among {choices} (--layers).")
    asked = [kinds.get(name, Layer(name, layer_kind(name))) for name in names]
    tagged = [layer for layer in asked if layer.kind is LayerKind.TAG and layer.name != FEATS]
    if tagged and not own_first:
        chosen = [tagged[0], *(layer for layer in asked if layer != tagged[0])]
        return [choose_layers(each, chosen) for each in documents]
    # Each document's own tags are the first layer, whatever they are called there.
    firsts = (
        each.layers[0]
        for each in documents
        if each.layers and kinds.get(each.layers[0].name) == each.layers[0]
    )
    first = next(firsts, tagged[0] if tagged else Layer(UPOS))
    chosen = [first, *(layer for layer in asked if layer.name != first.name)]
    return [choose_layers(replace(each, layers=[first, *each.layers[1:]]), chosen) for each in documents]


def read_tokens(
    paths: Sequence[Path],
    column: str | None,
    format: str | None,
    encoding: str | None,
    document: str | None,
    layers: str | None,
    word_column: str | None = None,
    examples: "Examples | None" = None,
) -> tuple["TokenColumns", list[Layer]]:
    """The sentences as `Tagger.train` takes them, and their layers if any were asked for."""
    from tagproof.tagging.material import TokenColumns

    documents = read_annotations(
        paths, column, format, encoding, document, layers, word_column, examples=examples
    )
    require_tags(paths, documents)
    found = documents[0].layers if layers is not None else []
    sentences = [sentence for each in documents for sentence in each.sentences]
    for layer in found[1:]:
        if not any(any(sentence.values(layer.name)) for sentence in sentences):
            say(f"Warning: {paths[0]}: no token has a value in the layer {layer.name}.")
    getters: list[Callable[[Sentence], Sequence[str | None]]] = [
        attrgetter("words"),
        attrgetter("tags"),
        *(methodcaller("values", each.name) for each in found[1:]),
    ]
    columns = [list(chain.from_iterable(map(getter, sentences))) for getter in getters]
    return TokenColumns(columns, [len(sentence.words) for sentence in sentences]), found


def read_entries(paths: Sequence[Path] | None, layers: Sequence[Layer]) -> list["Pair | Triple"]:
    """The dictionaries' (word, tag) pairs and, for a model of several layers, their lemmas too."""
    from tagproof.formats import read_dictionary, read_lemmas

    lemmas = [entry for path in paths or () for entry in read_lemmas(path)] if layers[1:] else []
    pairs = [entry for path in paths or () for entry in read_dictionary(path)]
    return [*dict.fromkeys(pairs), *dict.fromkeys(lemmas)]


def require_tags(paths: Sequence[Path], documents: Sequence["Annotation | Document"]) -> None:
    if any(any(sentence.tags) for each in documents for sentence in each.sentences):
        return
    if all(map(is_project, paths)):
        remedy = "Check some sentences in the window, or import tagged text."
    else:
        remedy = (
            "Choose a tagged file, or name its tags with --column and --format. "
            "Tags marked as predicted do not count."
        )
    names = ", ".join("stdin" if str(path) == "-" else str(path) for path in paths[:3])
    raise FormatError(names + (" and the rest" if len(paths) > 3 else ""), f"no token has a tag. {remedy}")


def require_project_for(document: str | None, paths: Sequence[Path]) -> None:
    if document is not None and not any(map(is_project, paths)):
        raise UsageError("--document chooses a document of a project, but no project was given.")


def _teach_project(examples: "Examples", path: Path) -> None:
    from tagproof.project.core.workspace import Workspace
    from tagproof.project.exchange.segmentation import teach_project

    with closing(Workspace(path, read_only=True)) as workspace:
        teach_project(examples, workspace)


def _project_documents(path: Path, document: str | None) -> list["Annotation"]:
    from tagproof.project.exchange.annotations import read_project

    documents = {each.name: each for each in read_project(path)}
    if document is None:
        return list(documents.values())
    if document not in documents:
        names = ", ".join(list(documents)[:8]) + (", …" if len(documents) > 8 else "")
        raise ProjectError(f"{path}: there is no document “{document}”. Its documents: {names or 'none'}.")
    return [documents[document]]
