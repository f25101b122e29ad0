"""Carries decisions, notes and changes of tokenisation from a document to its new version."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from tagproof.analysis.sentence_matching import match_equal, match_similar
from tagproof.corpus import Sentence
from tagproof.corpus.keys import TOKEN_STEP, document_range
from tagproof.errors import EditRefused
from tagproof.formats import Document, check_revision
from tagproof.project.core import versions
from tagproof.project.core.adding import NewDocument
from tagproof.project.core.sources import original_document
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.marks import NOTE
from tagproof.project.exchange.keeping import Keeping, keep_values
from tagproof.project.query.search import context
from tagproof.storage.records import DocumentRow, Edit
from tagproof.tagging.text import Array, gather_runs, offsets_of
from tagproof.wording import phrase, with_and

_NOWHERE = -1
_CONTEXT = 3
_MOST_REWORDED = 50_000  # Tokens. Matching more of them on the mere chance of work would take too long.


@dataclass(frozen=True)
class Carried:
    decisions: int
    unplaced: list[str]  # A sentence for each decision, note or change of tokenisation that was left behind.
    remark: str = ""


@dataclass(frozen=True)
class _Passage:
    """Whole sentences of the old file, and the document's sentences that they have become."""

    in_file: range
    sentences: range
    retokenised: bool


def carry_over(
    workspace: Workspace,
    old: DocumentRow,
    new: NewDocument,
    file: Document,
    decided: Sequence[Array],
    edit: Edit,
    keeping: Keeping,
) -> Carried:
    """Makes `new`, which was prepared from `file`, the next version of `old`, and adds the rest to `edit`.

    `decided` is the result of `decided_keys`.
    """
    edit.removals.append((old.id, False, True))
    new.row = new.row._replace(name=old.name, lineage=old.lineage, replaces=old.id)
    if old.training_only:
        return Carried(0, [])
    tokens = workspace.tokens.document(old.id).in_layers_of(new.tokens.vocabulary)
    by_layer = np.zeros(tokens.cells.tag.shape, bool)
    for row, keys in zip(by_layer, decided, strict=False):
        row[:] = np.isin(tokens.key, keys)
    is_decided = by_layer.max(axis=0)
    has_work = is_decided.copy()
    for marks in workspace.marks.values():
        has_work |= np.isin(tokens.key, list(marks))

    targets, lost_passages = _place_unchanged(tokens, original_document(workspace, old.id), new, file)
    _place_changed(tokens, new.tokens, targets, has_work)
    sources = np.flatnonzero(targets != _NOWHERE)
    places = new.tokens.key.searchsorted(targets[sources])
    before = tokens.cells.each(lambda column: column[:, sources])
    remark = keep_values(old, new, places, before, by_layer[:, sources], keeping, file.has_statuses)
    new.row = new.row._replace(moves=_moves(tokens, new.tokens, targets))
    for kind, marks in workspace.marks.items():
        moved = sources[np.isin(tokens.key[sources], list(marks))]
        edit.marks += [(kind, int(targets[at]), None, marks[int(tokens.key[at])]) for at in moved]

    unplaced = [
        _describe(tokens, index, with_and(work))
        for index in np.flatnonzero(has_work & (targets == _NOWHERE)).tolist()
        if (work := _work_on(workspace, tokens, index, is_decided[index]))
    ]
    for passage in lost_passages:
        low, high = tokens.starts[[passage.sentences.start, passage.sentences.stop]]
        if not _reads_the_same(tokens, new.tokens, targets, low, high):
            unplaced.append(_describe(tokens, int(low), phrase("a change of spelling or tokenisation")))
    return Carried(int(is_decided[sources].sum()), unplaced, remark)


def _moves(tokens: Tokens, new: Tokens, targets: Array) -> str:
    """With the slightly changed sentences that nobody has worked in here, since a colleague may have."""
    targets = targets.copy()
    if 0 < np.count_nonzero(targets == _NOWHERE) <= _MOST_REWORDED:
        _place_changed(tokens, new, targets, np.ones(len(tokens), bool))
    sources = np.flatnonzero(targets != _NOWHERE)
    return versions.encode_moves(tokens.key[sources], targets[sources], tokens.key)


def _place_unchanged(
    tokens: Tokens, old_file: Document, new: NewDocument, file: Document
) -> tuple[Array, list[_Passage]]:
    """Each token's new key, where its sentence is the same in both files.

    Splits, merges and respellings are made again in `new`. Also returns the passages where they are not.
    """
    matches = match_equal(_words(old_file.sentences), _words(file.sentences))
    file_keys = document_range(tokens.document_of(0))[0] + TOKEN_STEP * offsets_of(
        [len(each.words) for each in old_file.sentences]
    )
    fresh, targets = new.tokens, np.full(len(tokens), _NOWHERE)
    redone: dict[int, tuple[int, Tokens]] = {}  # By first sentence of the new file: how many, and what for.
    lost, placed = [], []
    for passage in _passages(tokens, old_file, file_keys):
        first = matches.get(passage.in_file.start, _NOWHERE)
        if any(matches.get(number) != first + step for step, number in enumerate(passage.in_file)):
            lost += [passage] * passage.retokenised
            continue
        low, high = tokens.starts[[passage.sentences.start, passage.sentences.stop]]
        targets[low:high] = (
            tokens.key[low:high] - file_keys[passage.in_file.start] + fresh.key[fresh.starts[first]]
        )
        if passage.retokenised:
            span = tokens.span(passage.sentences.start, passage.sentences.stop)
            given = fresh.span(first, first + len(passage.in_file))
            redone[first] = len(passage.in_file), _retokenised(given, span, targets[low:high])
            placed.append(passage)
    if redone:
        revised = _spliced(fresh, redone)
        with suppress(EditRefused):  # The new file may be of a format that cannot hold them.
            check_revision(file, revised.sentences(predictions=True))
            new.tokens, placed = revised, []
        for passage in placed:
            targets[slice(*tokens.starts[[passage.sentences.start, passage.sentences.stop]])] = _NOWHERE
    return targets, lost + placed


def _passages(tokens: Tokens, file: Document, file_keys: Array) -> list[_Passage]:
    """Cuts the document wherever a sentence begins both in it and in its file."""
    _, own, theirs = np.intersect1d(tokens.key[tokens.starts[:-1]], file_keys[:-1], True, True)
    own, theirs = np.append(own, len(tokens.stamp)).tolist(), np.append(theirs, len(file.sentences)).tolist()
    sentences, passages = tokens.sentences(predictions=False), []
    for at in range(len(own) - 1):
        in_file, here = range(theirs[at], theirs[at + 1]), range(own[at], own[at + 1])
        low, high = tokens.starts[[here.start, here.stop]]
        plain = (
            len(in_file) == len(here) == 1
            and sentences[here.start].words == file.sentences[in_file.start].words
        )
        passages.append(_Passage(in_file, here, not plain or bool((tokens.key[low:high] % TOKEN_STEP).any())))
    return passages


def _retokenised(given: Tokens, model: Tokens, keys: Array) -> Tokens:
    """The words and boundaries of `model`, with the tags of `given` on the tokens that are whole."""
    origins = (keys - given.key[0]) // TOKEN_STEP
    whole = (keys % TOKEN_STEP == 0) & (np.diff(keys, append=given.key[-1] + TOKEN_STEP) == TOKEN_STEP)
    cells = given.cells.each(lambda column: column.take(origins, axis=1))
    cells.clear(~whole)
    return Tokens.untagged_by_model(given.vocabulary, model.starts, keys, model.word, cells)


def _spliced(tokens: Tokens, replacements: dict[int, tuple[int, Tokens]]) -> Tokens:
    parts, done = [], 0
    for first, (count, middle) in sorted(replacements.items()):
        parts += [tokens.span(done, first), middle]
        done = first + count
    return Tokens.join(tokens.vocabulary, [*parts, tokens.span(done, len(tokens.stamp))])


def _place_changed(tokens: Tokens, new: Tokens, targets: Array, has_work: Array) -> None:
    """Fills in `targets` for sentences that the new file has as they are now, or has slightly changed."""
    open_old = np.flatnonzero(tokens.all_in_sentence(targets == _NOWHERE))
    open_new = np.flatnonzero(new.all_in_sentence(~np.isin(new.key, targets)))
    old_words, new_words = (
        _words(each.pick(numbers)[0].sentences(predictions=False))
        for each, numbers in ((tokens, open_old), (new, open_new))
    )
    matches = match_equal(old_words, new_words)
    sources, places = (np.array(list(each), np.int64) for each in (matches, matches.values()))
    targets[gather_runs(tokens.starts, open_old[sources])[0]] = new.key[
        gather_runs(new.starts, open_new[places])[0]
    ]
    worked, taken = ~tokens.all_in_sentence(~has_work), set(matches.values())
    reworded = {at: words for at, words in enumerate(old_words) if at not in matches and worked[open_old[at]]}
    others = {at: words for at, words in enumerate(new_words) if at not in taken}
    for old, at, other, there in match_similar(reworded, others if reworded else {}):
        targets[tokens.starts[open_old[old]] + at] = new.key[new.starts[open_new[other]] + there]


def _reads_the_same(tokens: Tokens, new: Tokens, targets: Array, low: int, high: int) -> bool:
    """Whether the new version has these tokens in a row, divided into the same sentences."""
    places, present = new.find_all(targets[low:high])
    return bool(
        present.all()
        and (np.diff(places) == 1).all()
        and np.array_equal(np.isin(places, new.starts), np.isin(np.arange(low, high), tokens.starts))
    )


def _words(sentences: list[Sentence]) -> list[tuple[str, ...]]:
    return [tuple(sentence.words) for sentence in sentences]


def _work_on(workspace: Workspace, tokens: Tokens, index: int, decided: bool) -> list[str]:
    note = workspace.marks.get(NOTE, {}).get(int(tokens.key[index]))
    values = [
        (own.vocabulary.label or phrase("tag"), own.vocabulary.tag_name(own.tag[index]))
        for own in tokens.each_layer()
    ]
    work = [
        phrase("the {layer} {value}", layer=layer, value=value)
        for layer, value in values
        if value and decided
    ]
    return (
        work
        if note is None
        else [*work, phrase("the note “{note}”", note=note) if note else phrase("the mark")]
    )


def _describe(tokens: Tokens, index: int, work: str) -> str:
    before, after = context(tokens, index, _CONTEXT)
    excerpt = " ".join([*before, f"[{tokens.word_at(index)}]", *after])
    return phrase(
        "sentence {number:,}, “{excerpt}”: {work}",
        number=tokens.sentence_of(index) + 1,
        excerpt=excerpt,
        work=work,
    )
