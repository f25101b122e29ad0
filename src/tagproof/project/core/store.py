"""The token store: a project's text in memory. It knows neither the file nor who listens."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from operator import itemgetter

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project.core.changes import Change, Outcome, Rewrite
from tagproof.project.core.inventory import Inventory
from tagproof.project.core.rows import from_rows
from tagproof.project.core.settings import ENCODER, LAYERS, RECIPE, RENAMED, Settings, renames
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.storage.records import DocumentRow, Edit, EditKind
from tagproof.tagging.text import NO_TAG
from tagproof.wording import phrase

Marks = dict[str, dict[int, str]]
"""By kind and token key."""


class TokenStore:
    """`apply` is the only way in which words, tags, documents and marks change."""

    def __init__(
        self,
        tokens: Tokens,
        head_start: Tokens,
        rows: dict[int, DocumentRow],
        marks: Marks,
        settings: Settings,
        renamed: bool,
    ) -> None:
        """`renamed` tells whether the head start's tags have their present names already."""
        self.document_rows, self.marks, self.settings = rows, marks, settings
        self.upheavals = 0  # How many edits have been more than local.
        self.version = 0  # Rises whenever the model's opinion may have changed.
        self._take(tokens, head_start, renamed)
        self._show_drafts()

    def _take(self, tokens: Tokens, head_start: Tokens, renamed: bool = True) -> None:
        layers = tokens.each_layer()
        self.inventories = [
            Inventory(each.vocabulary.tags, self.settings[RENAMED.of_layer(each.vocabulary.label)])
            for each in layers
        ]
        if not renamed:
            self._rename_tags(head_start)
        self._count(tokens, 1)
        self._count(head_start, 1)
        # The documents and the head start, each as seen through every layer.
        self.texts, self.head_starts = layers, head_start.each_layer()

    @property
    def tokens(self) -> Tokens:
        return self.texts[0]

    @property
    def head_start(self) -> Tokens:
        return self.head_starts[0]

    def vocabulary_after(self, edit: Edit) -> Vocabulary:
        """With the layers that the edit leaves."""
        vocabulary = self.tokens.vocabulary
        for name, _, stored in edit.settings:
            if name == LAYERS.name:
                return vocabulary.with_layers(LAYERS.decode(stored or ()))
        return vocabulary

    def is_tagged(self) -> bool:
        """Whether every prediction is the present model's."""
        return bool((self.tokens.stamp >= self.version).all())

    def plan(self, edit: Edit) -> Rewrite:
        """The sentences that the edit would rewrite. Raises `KeyError` if one of its tokens is missing."""
        self._check_documents(edit)
        tokens = self.tokens
        if edit.sentences:
            old = tokens.sentences_with([row.first_key for row in edit.sentences[0]])
            after = from_rows(tokens.vocabulary, edit.sentences[1])
            new = old if len(old) == len(after.stamp) else old[0] + np.arange(len(after.stamp))
            return Rewrite(tokens.pick(old)[0], after, new)
        indices, present = tokens.find_all(np.array([change.token_key for change in edit.tokens], np.int64))
        if not present.all():
            raise KeyError("a token of the edit is not in the text")
        sentences = np.unique(tokens.sentences_of(indices))
        (before, places), (after, _) = tokens.pick(sentences), tokens.pick(sentences)
        layers = {label: layer for layer, label in enumerate(tokens.vocabulary.labels)}
        for label in {change.layer for change in edit.tokens}:
            own = [at for at, change in enumerate(edit.tokens) if change.layer == label]
            after.on(layers[label]).retag(places.searchsorted(indices[own]), [edit.tokens[at] for at in own])
        return Rewrite(before, after, sentences)

    def apply(
        self, edit: Edit, planned: Rewrite, shown: Mapping[int, Tokens], added: Sequence[DocumentRow] = ()
    ) -> Outcome:
        """Makes an edit that has been saved.

        `shown` has the tokens of the documents that come into sight, and of every head start if tags are
        renamed. `added` has the rows of those that are new.
        """
        outcome = Outcome()
        self.upheavals += not edit.kind.is_local
        if len(planned.before):
            self._rewrite(planned, bool(edit.sentences), outcome)
        for name, _, value in edit.settings:
            self.settings.put(name, value)
            outcome.change |= Change.SETTINGS
            outcome.model_changed |= name in (RECIPE.name, LAYERS.name, ENCODER.name) or renames(
                edit.settings
            )
        if (vocabulary := self.vocabulary_after(edit)).layers != self.tokens.vocabulary.layers:
            self._take(self.tokens.in_layers_of(vocabulary), self.head_start.in_layers_of(vocabulary))
            outcome.change |= Change.LAYERS | Change.TEXT
        if edit.kind == EditKind.DICTIONARY:
            outcome.add(Outcome(Change.SETTINGS, model_changed=True))
        for inventory, label in (
            zip(self.inventories, vocabulary.labels, strict=True) if edit.settings else ()
        ):
            inventory.renamed = self.settings[RENAMED.of_layer(label)]
        if edit.removals or edit.names or shown:
            rows = _revised(self.document_rows | {row.id: row for row in added}, edit)
            self._place_documents(
                {document for document, _, _ in edit.removals} | set(shown), rows, shown, outcome
            )
        for kind, entries in groupby(edit.marks, itemgetter(0)):
            # A new dictionary each time, since other threads may be going through the old one.
            merged = self.marks.get(kind, {}) | {key: value for _, key, _, value in entries}
            self.marks[kind] = {key: value for key, value in merged.items() if value is not None}
            outcome.change |= Change.MARKS
        if outcome.rewrites or outcome.model_changed:
            self.version += 1
            if not self.inventories[0].tagged:  # The last tag has gone, and what it suggested goes with it.
                self._show_drafts()
                cells = self.tokens.cells
                undecided = cells.status < Status.ACCEPTED.value
                cells.quotient[undecided], cells.support[undecided] = 0, 0
                self.tokens.blocks.touch(slice(0, len(self.tokens)))
        return outcome

    def reshape(self, replacements: Sequence[tuple[int, int, Tokens]]) -> Outcome:
        """Puts other sentences in the place of each of these ranges, which are in order."""
        old, kept_from, parts = self.tokens, 0, []
        for first, last, new in replacements:
            parts += [old.span(kept_from, first), new]
            kept_from = last
        self.texts = Tokens.join(old.vocabulary, [*parts, old.span(kept_from, len(old.stamp))]).each_layer()
        before = Tokens.join(old.vocabulary, [old.span(first, last) for first, last, _ in replacements])
        outcome = Outcome(Change.TEXT)
        self._record(
            Rewrite(before, Tokens.join(old.vocabulary, parts[1::2]), np.zeros(0, np.int64)), outcome
        )
        self.version += 1
        return outcome

    def _rewrite(self, planned: Rewrite, retokenised: bool, outcome: Outcome) -> None:
        if retokenised and (np.diff(planned.sentences) > 1).any():
            self.texts = self.tokens.exchanged(planned.sentences, planned.after).each_layer()
        elif retokenised:
            first = int(planned.sentences[0])
            self.texts = self.tokens.spliced(
                first, first + len(planned.before.stamp), planned.after
            ).each_layer()
        else:
            self.tokens.put(planned.sentences, planned.after)
        outcome.change |= Change.TEXT if retokenised else Change.TAGS
        self._record(planned, outcome)

    def _check_documents(self, edit: Edit) -> None:
        """Reverting an old entry must not give two documents one name, or show two versions of one."""
        if edit.removals or edit.names:
            rows = [row for row in _revised(self.document_rows, edit).values() if not row.removed]
            for field, cause in (
                ("lineage", phrase("two versions of")),
                ("name", phrase("two documents named")),
            ):
                seen = Counter(getattr(row, field) for row in rows)
                if twice := [row for row in rows if seen[getattr(row, field)] > 1]:
                    raise EditRefused(
                        phrase(
                            "The project would have {cause} {name}. Remove or rename that one first.",
                            cause=cause,
                            name=twice[0].name,
                        )
                    )

    def _place_documents(
        self, documents: set[int], rows: dict[int, DocumentRow], shown: Mapping[int, Tokens], outcome: Outcome
    ) -> None:
        """Replaces the tokens of these documents by those in `shown`, or by none."""
        vocabulary = self.tokens.vocabulary
        for training_only in (False, True):
            numbers = sorted(number for number in documents if rows[number].training_only == training_only)
            if not numbers:
                continue
            old, kept_from = self.head_start if training_only else self.tokens, 0
            parts, gone = [], []
            for number in numbers:
                first, last = old.document_sentences(number)
                if training_only and number in shown:
                    self._rename_tags(shown[number])
                parts += [old.span(kept_from, first), *([shown[number]] if number in shown else [])]
                gone.append(old.span(first, last))
                kept_from = last
            new = Tokens.join(vocabulary, [*parts, old.span(kept_from, len(old.stamp))])
            self.document_rows = rows | self.document_rows  # No token may be without its document's row.
            if training_only:
                self.head_starts = new.each_layer()
            else:
                self.texts = new.each_layer()
            nothing, nowhere = Tokens.join(vocabulary, []), np.zeros(0, np.int64)
            for come in _in_few_parts(vocabulary, [shown[number] for number in numbers if number in shown]):
                self._record(Rewrite(nothing, come, nowhere), outcome)
            for left in _in_few_parts(vocabulary, gone):
                self._record(Rewrite(left, nothing, nowhere), outcome)
        self.document_rows = rows
        outcome.change |= Change.TEXT

    def _record(self, rewrite: Rewrite, outcome: Outcome) -> None:
        self._count(rewrite.before, -1)
        self._count(rewrite.after, 1)
        outcome.rewrites.append(rewrite)

    def _count(self, tokens: Tokens, sign: int) -> None:
        for inventory, layer in zip(self.inventories, tokens.each_layer(), strict=True):
            inventory.count(layer, sign)

    def _rename_tags(self, tokens: Tokens) -> None:
        for inventory, tags in zip(self.inventories, tokens.cells.tag, strict=True):
            if inventory.renamed:
                tags[:] = inventory.renamed_numbers()[tags]

    def _show_drafts(self) -> None:
        """What there is to predict while no model has spoken."""
        for inventory, tokens in zip(self.inventories, self.texts, strict=True):
            tokens.predicted[:] = inventory.renamed_numbers()[tokens.draft] if inventory.drafted else NO_TAG


def _in_few_parts(vocabulary: Vocabulary, documents: list[Tokens]) -> list[Tokens]:
    """Small documents are quicker to follow as one. Joining large ones would only double their memory."""
    size = sum(map(len, documents))
    return documents if size > 1_000_000 else [Tokens.join(vocabulary, documents)] * bool(size)


def _revised(rows: dict[int, DocumentRow], edit: Edit) -> dict[int, DocumentRow]:
    """The rows after the edit. Those of new documents, which are not among them yet, are left out."""
    rows = dict(rows)
    for document, _, removed in edit.removals:
        if document in rows:
            rows[document] = rows[document]._replace(removed=removed)
    for document, _, name in edit.names:
        rows[document] = rows[document]._replace(name=name)
    return rows
