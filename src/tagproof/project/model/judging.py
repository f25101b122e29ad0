"""From the model's opinion and the drafts to each open token's prediction, quotient and support."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from tagproof.corpus import Status
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.copies import Copies
from tagproof.project.model.draft_evidence import DraftEvidence, Opinion
from tagproof.project.model.hearing import HintTable
from tagproof.project.model.held_out import HeldOut
from tagproof.project.model.teaching import Teacher
from tagproof.tagging.analyses import Analyses
from tagproof.tagging.layered_text import LayeredText
from tagproof.tagging.model import Fitted, Model, predict
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Bools, Prediction

_CONTRADICTED_QUOTIENT = 0.5  # Under every threshold.


@dataclass(frozen=True)
class Judge:
    """The slow evidence of one moment. A refit makes a new one, so threads may share it."""

    workspace: Workspace
    teacher: Teacher
    drafts: list[DraftEvidence]  # For each layer.
    fitted: Fitted = field(default_factory=Fitted)
    held_out: tuple[HeldOut, ...] = ()  # For each layer, or none.
    hints: HintTable | None = None

    def with_copies(self, copies: Copies | None) -> "Judge":
        if copies is None:
            return self
        return replace(self, held_out=tuple(each.with_copies(copies) for each in self.held_out))

    def analyse(
        self, model: Model, tokens: Tokens, released: int | None = None, layers: Collection[int] = ()
    ) -> Analyses:
        """With decided values pinned, except these `layers` of the token `released`."""
        text = self.teacher.text(tokens)
        if released is not None:
            text.pinned[list(layers), released] = False
        if (tokens.cells.draft == NO_TAG).all():
            return self._predict(model, tokens, text)
        text = self._with_present_names(text)
        analyses = self._predict(model, tokens, text)
        for layer, (drafts, own) in enumerate(zip(self.drafts, tokens.each_layer(), strict=True)):
            if (own.draft != NO_TAG).any():
                heard = drafts.heard(own, ~text.pinned[layer], _opinion(model, text, analyses, layer))
                analyses = analyses.reweighted(layer, heard)
        return analyses

    def opinion(self, model: Model, tokens: Tokens) -> Opinion:
        """What the model thinks of the tokens' layer, without the drafts."""
        text = self._with_present_names(self.teacher.text(tokens))
        return _opinion(model, text, self._predict(model, tokens, text), tokens.vocabulary.layer)

    def _predict(self, model: Model, tokens: Tokens, text: LayeredText) -> Analyses:
        analyses, table = predict(model, self.fitted, text), self.hints
        return table.evidence.heard(model, text, analyses, table.of(tokens)) if table else analyses

    def _with_present_names(self, text: LayeredText) -> LayeredText:
        pairs = list(zip(self.workspace.store.inventories, text.proposals, strict=True))
        if not any(inventory.renamed for inventory, _ in pairs):
            return text
        return replace(
            text, proposals=np.stack([inventory.renamed_numbers()[row] for inventory, row in pairs])
        )

    def predict_into(self, model: Model, tokens: Tokens) -> Analyses | None:
        """A predicted value agrees with the token's imported ones. An imported one is judged without them."""
        cells = tokens.cells
        undecided = cells.status < Status.ACCEPTED.value
        if not undecided.any() or model.hmm.weight == 0:
            return None  # Without a model the store shows the drafts, if any.
        agreeing = analyses = self.analyse(model, tokens)
        imported = cells.status == Status.IMPORTED.value
        if len(imported) > 1 and imported.any():
            agreeing = analyses.given(np.where(cells.contradicted > 0, NO_TAG, cells.tag))
        for layer, own in enumerate(tokens.each_layer()):
            if agreeing is analyses:
                self._record(model, own, analyses.of_layer(layer), undecided[layer])
                continue
            for source, chosen in (
                (analyses, imported[layer]),
                (agreeing, undecided[layer] & ~imported[layer]),
            ):
                if chosen.any():
                    self._record(model, own, source.of_layer(layer), chosen)
        return analyses

    def _record(self, model: Model, tokens: Tokens, prediction: Prediction, chosen: Bools) -> None:
        tokens.predicted[chosen] = prediction.chosen[chosen]
        shown = tokens.shown()
        support, quotient = prediction.probability_of(shown), prediction.quotients()
        best = prediction.probabilities[prediction.offsets[:-1]]
        disputed = (tokens.status == Status.IMPORTED) & (support < best)
        quotient[disputed] = support[disputed] / best[disputed]
        if self.held_out:
            held_out = self.held_out[tokens.vocabulary.layer]
            indices, rows = held_out.disputes(tokens)
            odds = held_out.odds[rows]
            quotient[indices] = np.minimum(quotient[indices], odds)
            support[indices] = np.minimum(support[indices], odds / (1 + odds))
        if len(tokens.cells.tag) > 1 or tokens.contradicted.any():
            doubted = tokens.contradicted > 0
            quotient[doubted] = np.minimum(quotient[doubted], _CONTRADICTED_QUOTIENT)
            support[doubted] = np.minimum(
                support[doubted], _CONTRADICTED_QUOTIENT / (1 + _CONTRADICTED_QUOTIENT)
            )
            quotient[shown == NO_TAG], support[shown == NO_TAG] = 0, 0
        tokens.support[chosen] = support[chosen]
        tokens.quotient[chosen] = np.minimum(quotient, self._greatest_quotient(model, tokens))[chosen]

    def _greatest_quotient(self, model: Model, tokens: Tokens) -> float:
        """A model of a few sentences has not met all the tags, so it may not be sure of anything."""
        inventories = self.workspace.store.inventories
        learned = min(model.hmm.weight / UNIT, inventories[tokens.vocabulary.layer].tagged)
        limit = (learned / (inventories[0].tags_in_use + 5)) ** 2
        return max(1.0, limit) if limit < 1e4 else np.inf


def _opinion(model: Model, text: LayeredText, analyses: Analyses, layer: int) -> Opinion:
    words, places = np.unique(text.types, return_inverse=True)
    return Opinion(analyses.of_layer(layer), model.hmm.word_counts(text.forms[words])[places])
