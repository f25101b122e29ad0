"""Takes back one entry of the log and leaves the later ones as they are."""

from dataclasses import asdict
from typing import Any

import numpy as np

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import EditRefused
from tagproof.progress import Progress, silent
from tagproof.project.core.provenance import decided_here
from tagproof.project.core.rows import from_rows, to_rows
from tagproof.project.core.settings import SHARED
from tagproof.project.core.tagsets import TAGSET, Tagset
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.contradictions import consequences
from tagproof.project.edits.renames import Renaming, standing_renames
from tagproof.project.edits.tagset import tagset_of
from tagproof.storage import log, log_queries, log_reverts
from tagproof.storage.judgements import read_reverts
from tagproof.storage.records import CONTRADICTED, Edit, EditKind, SentenceRow, State, TokenChange
from tagproof.wording import phrase

_NEW_VERSION_KINDS = (EditKind.UPDATE, EditKind.DOCUMENT, EditKind.LAYERS)
_CHANGED_SINCE = phrase("What this entry changed has been changed again since. Revert the later entry first.")


def revert(workspace: Workspace, number: int, progress: Progress = silent) -> int:
    """Takes back one entry, as a new one. Returns how many of its tokens stay, having changed since."""
    with workspace.lock:
        with workspace.database.reading() as connection:
            original, state = log.read_edit(connection, number)
            uid, annotator, made_here = log.maker(connection, number)
            is_reverted = uid in read_reverts(connection).cancelled
        if state != State.DONE:
            raise EditRefused(
                phrase("This entry cannot be reverted.")
                if state == State.FIXED
                else phrase("This entry is already undone.")
            )
        if original.kind != EditKind.REMOVE and not workspace.person.owns(annotator, made_here):
            raise EditRefused(
                phrase("This entry is {annotator}’s, and only they can revert it.", annotator=annotator)
            )
        edit = original.inverse()
        edit.kind, edit.cancels = EditKind.REVERT, uid
        edit.summary = phrase("Reverted: {summary_phrase}", "stored", summary_phrase=original.summary)
        if workspace.settings[SHARED]:
            if is_reverted:
                raise EditRefused(phrase("This entry has been reverted already."))
            _refuse_if_taken_over(workspace, original, uid)
            return _cancel(workspace, original, edit, progress)
        layers = [workspace.on(layer) for layer in range(len(workspace.layers))]
        renamings = [Renaming.between(standing_renames(own, number), standing_renames(own)) for own in layers]
        if edit.layer not in workspace.vocabulary.labels:
            raise EditRefused(phrase("The project no longer has the layer {layer}.", layer=edit.layer))
        if original.kind == EditKind.RENAME:
            _refuse_after_new_versions(workspace, number)
        if edit.removals:
            _refuse_dropping_layers(workspace, edit, number)
            _refuse_hiding_work(workspace, edit, number)
        else:
            _follow_versions(workspace, edit)
        for own, renaming in zip(layers, renamings, strict=True):
            _follow_renames(own, edit, renaming)
        edit.tokens = [change for own in layers for change in _still_standing(own.tokens, edit.tokens)]
        restored = {change.token_key for change in edit.tokens if not change.is_flagging}
        edit.tokens = [change for change in edit.tokens if change.token_key in restored]
        if (original.tokens and not edit.tokens) or not _rest_still_stands(workspace, edit):
            raise EditRefused(_CHANGED_SINCE)
        if original.kind in (EditKind.TAG, EditKind.RETAG):
            edit.tokens += _contradicted_decisions(workspace, edit.tokens)
        workspace.on(edit.layer).perform(edit, progress)
        for own, renaming in zip(layers[: len(workspace.layers)], renamings, strict=False):
            _rename_in_restored(own, edit, renaming)
        return len({change.token_key for change in original.tokens}) - len(
            {change.token_key for change in edit.tokens}
        )


def _refuse_if_taken_over(workspace: Workspace, original: Edit, uid: str) -> None:
    """A version that was made in sight of a split has the pieces in its first state."""
    if original.kind != EditKind.TOKENISE or not original.sentences:
        return
    with workspace.database.reading() as connection:
        shelf = workspace.scene(connection).shelf
    versions = {shelf.present.get(row.document_id) for row in original.sentences[0]}
    for version in filter(None, versions):
        if shelf.makers[version].saw(uid):
            raise _of_earlier_version(shelf.rows[version].name)


def _of_earlier_version(name: str) -> EditRefused:
    return EditRefused(
        phrase("This entry belongs to an earlier version of {name}. Make the change in the text.", name=name)
    )


def _cancel(workspace: Workspace, original: Edit, edit: Edit, progress: Progress) -> int:
    """In a shared project the log is replayed without the entry. The new one's tokens are for the history."""
    moved = [] if original.kind == EditKind.RENAME else _forwarded(workspace, edit.tokens)
    edit.sentences = None
    edit.tokens = [change for own in workspace.tokens.each_layer() for change in _still_standing(own, moved)]
    if original.kind in (EditKind.TAG, EditKind.RETAG):
        edit.tokens += _contradicted_decisions(workspace, edit.tokens)
    workspace.on(0).perform(edit, progress)
    return len({change.token_key for change in moved} - {change.token_key for change in edit.tokens})


def _forwarded(workspace: Workspace, changes: list[TokenChange]) -> list[TokenChange]:
    keys = workspace.current_keys(np.array([change.token_key for change in changes], np.int64)).tolist()
    return [change._replace(token_key=key) for change, key in zip(changes, keys, strict=True)]


def _contradicted_decisions(workspace: Workspace, changes: list[TokenChange]) -> list[TokenChange]:
    """Flags the decisions in other layers that went with the values which are taken back."""
    flags = [change for change in consequences(workspace, changes) if change.status_after > CONTRADICTED]
    layers = {change.layer for change in flags}
    decided = {
        label: set(workspace.tokens.key[decided_here(workspace.on(label))].tolist()) for label in layers
    }
    return [change for change in flags if change.token_key in decided[change.layer]]


def _refuse_after_new_versions(workspace: Workspace, number: int) -> None:
    """A new version's own tags took the new name too, and the entry does not list them."""
    with workspace.database.reading() as connection:
        latest = max(log_queries.latest_entry(connection, kind, State.DONE) for kind in _NEW_VERSION_KINDS)
    if latest > number:
        raise EditRefused(
            phrase("A document has been updated since. Rename the tag again under Tagset instead.")
        )


def _refuse_dropping_layers(workspace: Workspace, edit: Edit, number: int) -> None:
    if workspace.store.vocabulary_after(edit).layers != workspace.layers:
        with workspace.database.reading() as connection:
            if log.next_step(connection, redo=False) != number:
                raise EditRefused(
                    phrase("This entry added a layer, which later entries may use. Undo those first.")
                )


def _refuse_hiding_work(workspace: Workspace, edit: Edit, number: int) -> None:
    with workspace.database.reading() as connection:
        for document, _, hidden in edit.removals:
            row = workspace.document_rows[document]
            if hidden and not row.removed and log_reverts.worked_on_since(connection, number, document):
                raise EditRefused(
                    phrase(
                        "{name} has been worked on since, and reverting this entry would take "
                        "that work with it. Update or remove the document instead.",
                        name=row.name,
                    )
                )


def _follow_versions(workspace: Workspace, edit: Edit) -> None:
    """Points the edit at the present versions of its documents."""
    edit.tokens = _forwarded(workspace, edit.tokens)
    edit.marks = [(kind, workspace.current_key(key), old, new) for kind, key, old, new in edit.marks]
    if edit.token_key is not None:
        edit.token_key = workspace.current_key(edit.token_key)
    present = {row.lineage: row.id for row in workspace.document_rows.values() if not row.removed}
    edit.names = [
        (present.get(workspace.document_rows[document].lineage, document), before, after)
        for document, before, after in edit.names
    ]
    keys = [change.token_key for change in edit.tokens] + [key for _, key, _, _ in edit.marks]
    keys += [row.first_key for row in edit.sentences[0]] if edit.sentences else []
    rows = [workspace.document_rows[document] for document in {key >> DOCUMENT_SHIFT for key in keys}]
    if rows and all(row.removed for row in rows):
        if rows[0].lineage in present:
            raise _of_earlier_version(rows[0].name)
        raise EditRefused(
            phrase("{name} has been removed since. Revert its removal first.", name=rows[0].name)
        )


def _follow_renames(workspace: Workspace, edit: Edit, renaming: Renaming) -> None:
    """Gives the edit's tags their present names."""
    if not renaming.steps:
        return
    name, label = renaming.optional_name, workspace.vocabulary.label
    edit.tokens = [
        change._replace(
            tag_before=name(change.tag_before), tag_after=name(change.tag_after), shown=name(change.shown)
        )
        if change.layer == label
        else change
        for change in edit.tokens
    ]

    def renamed(rows: list[SentenceRow]) -> list[SentenceRow]:
        tokens = from_rows(workspace.vocabulary, rows)
        names = tokens.vocabulary.tag_names(tokens.tag)
        tokens.tag[:] = tokens.vocabulary.tags.optional_numbers(map(name, names))
        return to_rows(tokens)

    if edit.sentences:
        edit.sentences = renamed(edit.sentences[0]), renamed(edit.sentences[1])
    for at, (setting, before, after) in enumerate(edit.settings):
        if setting == TAGSET.of_layer(label).name:
            if _renamed_tagset(before, renaming) != tagset_of(workspace):
                raise EditRefused(_CHANGED_SINCE)
            edit.settings[at] = (
                setting,
                workspace.settings.stored(setting),
                asdict(_renamed_tagset(after, renaming)),
            )


def _renamed_tagset(setting: Any, renaming: Renaming) -> Tagset:
    tagset = Tagset(**setting or {})
    for old, new in renaming.steps:
        tagset = tagset.renamed(old, new)
    return tagset


def _rename_in_restored(workspace: Workspace, edit: Edit, renaming: Renaming) -> None:
    """A document that was out of sight missed the renames. Its tokens can change only once it is back."""
    changes: list[TokenChange] = []
    for document, _, removed in edit.removals if renaming.steps else ():
        if not removed:
            tokens, names = workspace.tokens.document(document), workspace.vocabulary.tags.names
            outdated = [number for number, name in enumerate(names) if renaming.name(name) != name]
            indices = np.flatnonzero(np.isin(tokens.tag, outdated))
            tags = tokens.vocabulary.tag_names(tokens.tag[indices])
            changes += tokens.changes(indices, list(map(renaming.optional_name, tags)))
    if changes:
        workspace.perform(
            Edit(
                EditKind.RENAME,
                phrase("Gave the restored text the tags' present names", "stored"),
                tokens=changes,
            )
        )


def _still_standing(tokens: Tokens, changes: list[TokenChange]) -> list[TokenChange]:
    changes = [change for change in changes if change.layer == tokens.vocabulary.label]
    indices, present = tokens.find_all(np.array([change.token_key for change in changes], np.int64))
    found = [change for change, here in zip(changes, present, strict=True) if here]
    statuses = tokens.cells.stored_status(indices)[tokens.vocabulary.layer].tolist()
    now = zip(tokens.vocabulary.tag_names(tokens.tag[indices]), statuses, strict=True)
    return [
        change
        for change, state in zip(found, now, strict=True)
        if state == (change.tag_before, change.status_before)
    ]


def _without_supports(tokens: Tokens) -> list[SentenceRow]:
    tokens.cells.support[:] = 0
    return to_rows(tokens)


def _rest_still_stands(workspace: Workspace, edit: Edit) -> bool:
    if edit.sentences:
        tokens, (expected, restored) = workspace.tokens, edit.sentences
        sentences = tokens.sentences_with([row.first_key for row in expected])
        if not len(tokens) or _without_supports(tokens.pick(sentences)[0]) != _without_supports(
            from_rows(tokens.vocabulary, expected)
        ):
            return False
        from tagproof.project.edits.retokenising import check_exportable  # The formats are slow to load.

        check_exportable(workspace, sentences, from_rows(tokens.vocabulary, restored))
    return (
        all(workspace.marks.get(kind, {}).get(key) == value for kind, key, value, _ in edit.marks)
        and all(workspace.settings.stored(name) == value for name, value, _ in edit.settings)
        and all(workspace.document_rows[document].name == name for document, name, _ in edit.names)
        and all(workspace.document_rows[document].removed == value for document, value, _ in edit.removals)
    )
