"""`tagproof tag`: tags a file of any size, piece by piece."""

import sys
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tagproof.cli import options
from tagproof.cli.console import destination, is_file, prepare_kernels, progress_bar, warn
from tagproof.cli.corpora import refuse_project
from tagproof.cli.failures import UsageError
from tagproof.cli.models import clitics_of, layer_names, load_model, segmenter_of
from tagproof.corpus import LayerValues, Sentence
from tagproof.corpus.layer import parse_layer_names

if TYPE_CHECKING:
    from tagproof.formats import Document, Format, ReadOptions, Written
    from tagproof.tagging.material import TaggedWords
    from tagproof.tagging.results import TaggedText
    from tagproof.tagging.tagger import Tagger


def tag(
    model: Annotated[Path, Argument(metavar="MODEL", help="From `tagproof train`, or TnT's NAME.lex.")],
    file: options.InputFile,
    to: Annotated[str, Option("--to", metavar="FORMAT", help="The format to write.")] = "tnt",
    quotients: Annotated[
        bool, Option("--quotients", help="Add how many times likelier each tag is than the next best.")
    ] = False,
    alternatives: Annotated[
        float | None,
        Option(
            "--alternatives",
            metavar="THRESHOLD",
            help="Add the tags at most this many times less likely than the best, with probabilities.",
        ),
    ] = None,
    output: options.OutputFile = None,
    layers: Annotated[
        str | None,
        Option("--layers", metavar="NAME,...", help="The model's layers to fill. All, if not given."),
    ] = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """Tag a file with a model.

    Tags that the file already has are ignored, except in the layers that --layers leaves out.
    """
    from tagproof.formats import ReadOptions, format_named, write_document

    target = format_named(to)
    if not target.holds_tags:
        raise UsageError(f"{target.title} cannot hold tags. Choose another format for --to, such as tnt.")
    if alternatives is not None and not alternatives >= 1:
        raise UsageError(
            f"--alternatives must be a quotient of 1 or more, such as 100, not {alternatives:g}."
        )
    chosen = None if layers is None else parse_layer_names(layers)
    refuse_project(file)
    prepare_kernels()
    size, done = file.stat().st_size if file.is_file() else 0, 0
    said: set[str] = set()
    # A bar would be drawn over results on the same screen.
    shown = output is not None or not sys.stdout.isatty()
    with progress_bar("Tagging", shown) as progress, destination(output) as stream:
        reading = ReadOptions(format, encoding, column, word_column=word_column)
        for piece, result, tagger in _tagged_pieces(model, file, reading, target, chosen):
            if tagger.layers[1:]:
                sentences = _layered(piece, result, tagger.layers, chosen, quotients, alternatives)
                written = write_document(
                    piece, sentences, target.name, clean=target.name == "tnt", to_file=is_file(output)
                )
            else:
                written = _written(piece, result, target, quotients, alternatives, is_file(output))
            stream.write(written.data)
            for message in [*piece.warnings, *written.losses]:
                kind = message.partition(", as in ")[0]
                if kind not in said and " no tag, first " not in message:
                    said.add(kind)
                    warn(piece.name, [message])
            done += len(piece.source)
            if size:
                progress(done / size)


def _tagged_pieces(
    model: Path, file: Path, reading: "ReadOptions", target: "Format", chosen: list[str] | None
) -> Iterator[tuple["Document", "TaggedText", "Tagger"]]:
    """Another thread loads the model while this one reads the first piece and starts numba."""
    from tagproof.tagging.tagger import start_kernels

    loader = ThreadPoolExecutor(1, "tagproof-load")
    loading = loader.submit(load_model, model)
    loader.shutdown(wait=False)
    if names := layer_names(model):
        reading = replace(reading, layers=",".join(names))
    if missing := [name for name in chosen or () if name not in names]:
        loading.result()  # A damaged model has no layers either.
        remedy = f"Choose among {', '.join(names)}." if names else "Train one with --layers."
        raise UsageError(f"{model}: the model has no layer “{missing[0]}”. {remedy}")
    pieces = _pieces(model, file, reading, target, loading)
    start_kernels()
    tagger = loading.result()
    if chosen and len(chosen) < len(names):
        for piece in pieces:
            yield piece, tagger.complete(_kept_values(piece, names, chosen)), tagger
        return
    waiting: deque[Document] = deque()

    def batches() -> Iterator[list[list[str]]]:
        for piece in pieces:
            waiting.append(piece)
            yield [sentence.words for sentence in piece.sentences]

    for result in tagger.tag_batches(batches()):
        yield waiting.popleft(), result, tagger


def _pieces(
    model: Path, file: Path, reading: "ReadOptions", target: "Format", loading: "Future[Tagger]"
) -> Iterator["Document"]:
    """The file's pieces. They wait for the model only where it has a say in how they are read."""
    from tagproof.formats import read_document, stream_documents

    def read(chosen: "ReadOptions") -> Iterator["Document"]:
        return stream_documents(file, chosen) if target.streams else iter([read_document(file, chosen)])

    if str(file) == "-" or not file.is_file():  # A pipe cannot be read again.
        reading = _with_rules_of(loading.result(), reading)
    pieces = read(reading)
    first = next(pieces)
    pieces = chain([first], pieces)
    if first.reading()[1].paragraphs:
        from tagproof.formats.segmenting import is_running_text, segmented

        wanted = _with_rules_of(loading.result(), reading)
        if (wanted.clitics, wanted.tokeniser) != (first.options.clitics, first.options.tokeniser):
            pieces = read(wanted)
        segmenter = None if first.options.pretokenised else segmenter_of(loading.result(), model)
        return (
            segmented(each, segmenter) if segmenter and is_running_text(each) else each for each in pieces
        )
    if reading.column is None and reading.layers is None and target.name == "conllu" == first.options.format:
        column = _conllu_column(loading.result())
        return (_with_column(piece, column) for piece in pieces)
    return pieces


def _with_rules_of(tagger: "Tagger", reading: "ReadOptions") -> "ReadOptions":
    """A model of an earlier release goes on splitting raw text as it did."""
    from tagproof.formats.plain.tokeniser import VERSION

    return replace(reading, clitics=clitics_of(tagger), tokeniser=VERSION if tagger.spacing else 1)


def _conllu_column(tagger: "Tagger") -> str:
    """Tags of another tagset must not replace the file's universal ones."""
    from tagproof.formats.base.tag_column import UNIVERSAL_TAGS

    return "upos" if 2 * len(UNIVERSAL_TAGS.intersection(tagger.tagset)) > len(tagger.tagset) else "xpos"


def _with_column(piece: "Document", column: str) -> "Document":
    from tagproof.formats import read_bytes

    if piece.options.column == column:
        return piece
    again = read_bytes(piece.source, piece.name, replace(piece.options, column=column))
    again.sentences_before, again.continues = piece.sentences_before, piece.continues
    return again


def _written(
    piece: "Document",
    result: "TaggedText",
    target: "Format",
    quotients: bool,
    alternatives: float | None,
    to_file: bool,
) -> "Written":
    from tagproof.formats import write_document

    if target.name == "tnt" and alternatives is None and (data := _plain_columns(result, quotients)):
        # Writing no sentences still tells what the conversion leaves out.
        return replace(write_document(piece, [], "tnt", clean=True), data=data)
    sentences = _sentences(piece, result, quotients, alternatives)
    return write_document(piece, sentences, target.name, clean=target.name == "tnt", to_file=to_file)


def _file_values(sentence: Sentence, names: list[str], name: str) -> list[str | None]:
    return sentence.tags if name == names[0] else sentence.values(name)


def _kept_values(piece: "Document", names: list[str], chosen: list[str]) -> Iterator["TaggedWords"]:
    """The file's values in the layers that are not to be filled, so that the others agree with them."""
    for sentence in piece.sentences:
        nothing = [None] * len(sentence.words)
        columns = (nothing if name in chosen else _file_values(sentence, names, name) for name in names)
        yield list(zip(sentence.words, *columns, strict=True))


def _layered(
    piece: "Document",
    result: "TaggedText",
    names: list[str],
    chosen: list[str] | None,
    quotients: bool,
    alternatives: float | None,
) -> list[Sentence]:
    if names[0] in (chosen or names):
        sentences = _sentences(piece, result, quotients, alternatives)
    else:
        sentences = [Sentence(old.words, old.tags) for old in piece.sentences]
    for sentence, old in zip(sentences, piece.sentences, strict=True):
        sentence.layers = {name: LayerValues(old.values(name)) for name in names[1:]}
    for name in names[1:]:
        predicted = result.values(name)
        # A layer that has learned nothing must not wipe the file's values.
        if name in (chosen or names) and any(map(any, predicted)):
            for sentence, values, own in zip(sentences, predicted, result.quotients(name), strict=True):
                sentence.layers = {
                    **(sentence.layers or {}),
                    name: LayerValues(values, own if quotients else None),
                }
    return sentences


def _plain_columns(result: "TaggedText", quotients: bool) -> bytes | None:
    """None where the format's own writer must keep a line from becoming a comment, or report an error."""
    try:
        data = result.as_columns(quotients)
    except ValueError:
        return None
    return None if b"%%" in data else data


def _sentences(
    piece: "Document", result: "TaggedText", quotients: bool, alternatives: float | None
) -> list[Sentence]:
    sentences = [
        Sentence(old.words, [*tags]) for old, tags in zip(piece.sentences, result.tags(), strict=True)
    ]
    if quotients:
        for sentence, values in zip(sentences, result.quotients(), strict=True):
            sentence.quotients = values
    if alternatives is not None:
        for sentence, ranked in zip(sentences, result.alternatives(alternatives), strict=True):
            sentence.alternatives = ranked
    return sentences
