"""Turns a file that has been read into a project's tokens."""

import hashlib
from collections.abc import Sequence
from itertools import chain

import numpy as np

from tagproof.corpus import Kind, LayerValues, Sentence, Status
from tagproof.corpus.keys import TOKEN_STEP, document_range
from tagproof.formats import Document
from tagproof.project.core.adding import NewDocument
from tagproof.project.core.cells import Cells
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.renames import Renaming, standing_renames
from tagproof.storage import log_queries
from tagproof.storage.records import DocumentRow, new_uid
from tagproof.tagging.text import NO_TAG, Bools, offsets_of

_SENTENCES_A_BATCH = 2_000
_WHOLLY_CHECKED = 0.9  # A treebank with a few gaps is still not the text being worked on.
_UNKNOWN_SUPPORT = 0.97  # For a tag that was accepted elsewhere: about that of an average prediction.
_STATUS_OF = {
    Kind.CHECKED: Status.CHECKED,
    Kind.PARTLY_CHECKED: Status.CHECKED,
    Kind.IMPORTED: Status.IMPORTED,
    Kind.RAW: Status.IMPORTED,
    Kind.DRAFT: Status.PREDICTED,
}


def overrule_statuses(new: NewDocument, kind: Kind) -> None:
    """Makes the values that are recorded as imported follow `kind`. Other recorded statuses stay."""
    cells = new.tokens.cells
    give_status(cells, (cells.status == Status.IMPORTED) & (cells.contradicted == 0), kind)
    new.row = new.row._replace(kind=judged_kind(new.tokens, kind))


def give_status(cells: Cells, chosen: Bools, kind: Kind) -> None:
    """Makes the chosen values count as those of a document of this kind."""
    cells.status[chosen] = status = _STATUS_OF[kind]
    if status == Status.PREDICTED:
        cells.draft[chosen] = cells.predicted[chosen] = cells.tag[chosen]
        cells.tag[chosen], cells.quotient[chosen] = NO_TAG, 0


def prepare(vocabulary: Vocabulary, document: Document, number: int, kind: Kind) -> NewDocument:
    """Statuses that the file records count before `kind`."""
    sentences, key, parts = document.sentences, document_range(number)[0], []
    for first in range(0, len(sentences), _SENTENCES_A_BATCH):
        parts.append(
            _tokens_of(vocabulary, sentences[first : first + _SENTENCES_A_BATCH], key, _STATUS_OF[kind])
        )
        key += len(parts[-1]) * TOKEN_STEP
    tokens = Tokens.join(vocabulary, parts)
    name, options = document.name.encode(errors="replace").decode(), document.options.to_json()
    row = DocumentRow(
        number, name, False, False, digest_of(document), options, judged_kind(tokens, kind), number
    )
    return NewDocument(row._replace(batch=number, uid=new_uid()), document.source, tokens)


def prepare_version(
    workspace: Workspace,
    vocabulary: Vocabulary,
    document: Document,
    number: int,
    old: DocumentRow,
    kind: Kind | None,
) -> NewDocument:
    """A new version of `old`, by default of its kind. Tags that were renamed get their new names."""
    new = prepare(vocabulary, document, number, kind or old.kind)
    if old.training_only:  # The token store renames a head start's tags whenever it reads them.
        return new
    for layer, tokens in enumerate(new.tokens.each_layer()[: len(workspace.layers)]):
        own = workspace.on(layer)
        if steps := _renamings_due(own, tokens, old, is_new_file=new.row.digest != old.digest):
            names = map(Renaming(steps).optional_name, tokens.vocabulary.tag_names(tokens.tag))
            tokens.tag[:] = tokens.vocabulary.tags.optional_numbers(names)
    return new


def _renamings_due(
    workspace: Workspace, tokens: Tokens, old: DocumentRow, is_new_file: bool
) -> tuple[tuple[str, str], ...]:
    """Those made since the document's tags first came, unless the file has the names from after them."""
    with workspace.database.reading() as connection:
        imported = log_queries.entry_that_imported(connection, old.lineage)
    steps = Renaming.between(standing_renames(workspace, imported), standing_renames(workspace)).steps
    used = set(tokens.vocabulary.tag_names(np.unique(tokens.tag)))
    if not steps or (not is_new_file and old.replaces is None):
        return steps
    # A file that was exported after some of the renamings has none of the names that those did away with.
    present = workspace.inventory.tag_counts().keys()
    suffixes = [steps[done:] for done in range(len(steps) + 1)]

    def misfits(due: tuple[tuple[str, str], ...]) -> int:
        names = {Renaming(due).name(tag) for tag in used if tag}
        return len(names ^ present)

    return min(suffixes, key=misfits)


def digest_of(document: Document) -> str:
    return hashlib.sha256(document.source).hexdigest()


def _tokens_of(vocabulary: Vocabulary, sentences: Sequence[Sentence], key: int, usual: Status) -> Tokens:
    starts = offsets_of([len(sentence.words) for sentence in sentences])
    word = vocabulary.words.numbers(chain.from_iterable(sentence.words for sentence in sentences))
    layers = [[LayerValues(each.tags, statuses=each.statuses) for each in sentences]]
    layers += [
        [(each.layers or {}).get(label) or LayerValues(each.values(label)) for each in sentences]
        for label in vocabulary.labels[1:]
    ]
    given = np.stack(
        [
            vocabulary.on(layer).tags.optional_numbers(chain.from_iterable(each.values for each in own))
            for layer, own in enumerate(layers)
        ]
    )
    status = np.full(given.shape, usual, np.int8)
    for row, own in zip(status, layers, strict=True):
        if any(each.statuses for each in own):
            row[:] = list(chain.from_iterable(each.statuses or [usual] * len(each.values) for each in own))
    status[given == NO_TAG] = Status.PREDICTED
    predicted = status == Status.PREDICTED
    tag, draft = np.where(predicted, NO_TAG, given), np.where(predicted, given, NO_TAG)
    support = np.where(status == Status.ACCEPTED, np.float32(_UNKNOWN_SUPPORT), np.float32(0))
    keys = key + np.arange(len(word)) * TOKEN_STEP
    return Tokens.untagged_by_model(
        vocabulary, starts, keys, word, Cells.unpredicted(tag, status, support, draft)
    )


def judged_kind(tokens: Tokens, asked: Kind) -> Kind:
    """The kind that the tokens' statuses show. A treebank that lacks one of the layers is partly checked."""
    checked, cells = np.count_nonzero(tokens.least_status() == Status.CHECKED), tokens.cells
    if checked >= _WHOLLY_CHECKED * len(tokens):
        return Kind.CHECKED if checked == len(tokens) or _STATUS_OF[asked] == Status.CHECKED else asked
    if (cells.status == Status.IMPORTED).any():
        return Kind.IMPORTED
    if (cells.draft != NO_TAG).any():
        return Kind.DRAFT
    return Kind.PARTLY_CHECKED if cells.status.any() else Kind.RAW
