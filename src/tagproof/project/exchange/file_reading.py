"""Reads files the way that suits a project, and says what a user should know about them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from tagproof.corpus import Kind, Status
from tagproof.corpus.layer import STANDARD_LAYERS, parse_layer_names
from tagproof.formats import Document, ReadOptions, check_layers, clitic_style, read_bytes, read_document
from tagproof.formats.plain.tokeniser import SPLIT
from tagproof.formats.segmenting import is_running_text, segmented
from tagproof.progress import Progress, part, silent
from tagproof.project.core.settings import LAYERS
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.tagset import known_tags
from tagproof.project.exchange.layering import options_for
from tagproof.project.exchange.new_documents import digest_of
from tagproof.project.exchange.segmentation import segmenter_of
from tagproof.storage.records import DocumentRow
from tagproof.wording import phrase

_MOST_TAGS_NAMED = 8


def read_for(
    workspace: Workspace, paths: Sequence[Path | str], options: ReadOptions, progress: Progress = silent
) -> list[Document]:
    """Where the options leave it open, files are split and their tags taken as the project's were."""
    options = _with_clitics(workspace, options)
    own = workspace.settings[LAYERS]
    if options.layers is None and own and own[0].name in STANDARD_LAYERS:
        options = options_for(own, options)  # This only saves `add_documents` from reading them again.
    documents = [_as_learned(workspace, each) for each in read_files(paths, options, progress)]
    if options.layers:
        if not {*parse_layer_names(options.layers)} <= {layer.name for layer in own}:
            check_layers(documents)
        return documents
    usual = {ReadOptions.from_json(row.options).column for row in workspace.documents()} & {"upos", "xpos"}
    if options.column is None and len(usual) == 1:
        column, known = usual.pop(), known_tags(workspace)
        for at, each in enumerate(documents):
            if each.source and column in each.columns and each.options.column != column:
                tags = {tag for sentence in each.sentences for tag in sentence.tags if tag}
                if 2 * len(tags & known.keys()) <= len(tags):
                    documents[at] = read_bytes(each.source, each.name, replace(options, column=column))
    return documents


def _as_learned(workspace: Workspace, document: Document) -> Document:
    if not is_running_text(document):
        return document
    segmenter = segmenter_of(workspace, document.options.clitics or SPLIT)
    return segmented(document, segmenter) if segmenter else document


def _with_clitics(workspace: Workspace, options: ReadOptions) -> ReadOptions:
    if options.clitics is not None:
        return options
    words = [
        tokens.word[tokens.status >= Status.ACCEPTED][:200_000]
        for tokens in (workspace.tokens, workspace.head_start)
    ]
    return replace(options, clitics=clitic_style(workspace.vocabulary.word_names(np.concatenate(words))))


def read_files(
    paths: Sequence[Path | str], options: ReadOptions, progress: Progress = silent
) -> list[Document]:
    steps = [part(progress, done / len(paths), (done + 1) / len(paths)) for done in range(len(paths))]
    return [read_document(path, options, step) for path, step in zip(paths, steps, strict=True)]


def read_like(workspace: Workspace, document: Document, row: DocumentRow, asked: ReadOptions) -> Document:
    """Reads a new version with the old one's tag column and tokeniser, unless `asked` says otherwise."""
    old, options = ReadOptions.from_json(row.options), document.options
    if options.tokeniser and asked.clitics is None and old.format == options.format and old.tokeniser:
        if digest_of(document) == row.digest and asked.encoding is None:
            return read_bytes(document.source, document.name, replace(old, layers=options.layers))
        if (old.clitics, old.tokeniser) != (options.clitics, options.tokeniser):
            options = replace(options, clitics=old.clitics, tokeniser=old.tokeniser, exceptions=None)
            return _as_learned(workspace, read_bytes(document.source, document.name, options))
    if asked.column is None and old.column in document.columns:
        options = replace(options, column=old.column, tags_apart=None)
    return document if options == document.options else read_bytes(document.source, document.name, options)


def concerns(workspace: Workspace, documents: Sequence[Document], kind: Kind = Kind.IMPORTED) -> list[str]:
    """What a user should know before importing these, apart from their being duplicates."""
    found, tags, known = [], set[str | None](), known_tags(workspace)
    for document in documents:
        found += [
            each if document.name in each else f"{document.name}: " + each for each in document.warnings
        ]
        if any(sentence.statuses for sentence in document.sentences):
            found.append(
                phrase(
                    "{name} records the status of each tag, and each keeps it. A tag that was "
                    "only predicted counts as a draft.",
                    name=document.name,
                )
            )
        for sentence in document.sentences if known else ():
            tags.update(sentence.tags)
    foreign = sorted(tag for tag in tags if tag is not None and tag not in known)
    if foreign:
        more = len(foreign) - _MOST_TAGS_NAMED
        listed = ", ".join(foreign[:_MOST_TAGS_NAMED])
        listed = phrase("{listed} and {more} more", listed=listed, more=more) if more > 0 else listed
        advice = (
            (" " + phrase("It looks like another tagset: check the tag column."))
            if 2 * len(foreign) > len(tags)
            else ""
        )
        if kind == Kind.DRAFT:
            advice = " " + phrase("Tagproof learns from your answers what they stand for.")
        found.append(phrase("Tags that the project does not have: {listed}.", listed=listed) + advice)
    return found
