"""Turns a project's tokens into text for a model, and teaches it edit by edit or from scratch."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tagproof.corpus import Status
from tagproof.progress import Progress, reported
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.model_settings import dictionary_contents
from tagproof.tagging.kernels.forms import describe
from tagproof.tagging.layered_text import LayeredText
from tagproof.tagging.lexicalisation import choose_states
from tagproof.tagging.material import Pair
from tagproof.tagging.model import Model
from tagproof.tagging.settings import UNIT, Settings
from tagproof.tagging.text import NO_TAG, Array, Ints, Numbering, cuts, evenly_spread, offsets_of

WEIGHTS = np.array([0, 20, 20, UNIT], np.int32)
"""How much a tag teaches, by its status. `docs/development/constants.md` has the runs that chose them."""

_TAUGHT = ("tag", "status", "contradicted", "muted")
_MOST_FITTED = 400_000  # Tokens; bounds the memory of a refit.
_TEXT_PIECE, _DICTIONARY_PIECE = 200_000, 20_000

Lesson = tuple[Tokens, Tokens]
"""Sentences before and after an edit."""


class Teacher:
    def __init__(self, words: Numbering) -> None:
        self._words = words.names
        self._forms = describe([])

    def forms(self) -> Array:
        """A record for each word of the vocabulary."""
        forms = self._forms
        while len(forms) < len(self._words):
            newer = describe(self._words[len(forms) : len(forms) + 20_000])
            self._forms = forms = np.concatenate([forms, newer])
        return forms

    def text(self, tokens: Tokens) -> LayeredText:
        """A contradicted value neither stands nor teaches, but stays among the candidates."""
        cells = tokens.cells
        values, proposals, weights = cells.tag, cells.draft, WEIGHTS[cells.status] * ~cells.muted
        if cells.contradicted.any():
            doubted = cells.contradicted > 0
            values, proposals = np.where(doubted, NO_TAG, values), np.where(doubted, values, proposals)
            weights[doubted] = 0
        pinned = cells.status >= Status.ACCEPTED.value
        return LayeredText(
            self.forms(), self._words, tokens.word, tokens.starts, values, weights, pinned, proposals
        )

    def teach(self, model: Model, lessons: Sequence[Lesson]) -> None:
        for sign, texts in ((1, [after for _, after in lessons]), (-1, [before for before, _ in lessons])):
            if texts:  # All additions first, so that no count is ever below zero.
                joined = texts[0] if len(texts) == 1 else Tokens.join(texts[0].vocabulary, texts)
                model.learn(self.text(joined), sign)

    def lexical_states(self, texts: list[Tokens], settings: Settings) -> list[Pair]:
        if not settings.lexical_states:
            return []
        vocabulary = texts[0].vocabulary
        text = self.text(Tokens.join(vocabulary, texts)).taught()
        return choose_states(text, self._words, vocabulary.tags.names[:], settings)

    def trained(
        self, texts: list[Tokens], settings: Settings, lexicalised: list[Pair], progress: Progress
    ) -> Model:
        numberings = [each.vocabulary.tags for each in texts[0].each_layer()]
        model = Model(settings, texts[0].vocabulary.layers, numberings, lexicalised)
        pieces = [text.span(*cut) for text in texts for cut in cuts(text.starts, _TEXT_PIECE)]
        for piece in reported(pieces, progress, 1):
            if piece.cells.status.any() and not piece.cells.muted.all():
                model.learn(self.text(piece))
        return model


def add_dictionaries(model: Model, workspace: Workspace) -> None:
    entries, lemmas = dictionary_contents(workspace)
    for first in range(0, max(len(entries), len(lemmas)), _DICTIONARY_PIECE):
        some = slice(first, first + _DICTIONARY_PIECE)
        model.add_dictionary(entries[some], lemmas[some])


def snapshot_of(texts: list[Tokens]) -> list[Tokens]:
    """Only what the model learns from is copied. The rest goes on changing."""
    copied = [{name: getattr(text.cells, name).copy() for name in _TAUGHT} for text in texts]
    return [replace(text, cells=text.cells._replace(**own)) for text, own in zip(texts, copied, strict=True)]


def sentences_to_fit(texts: list[Tokens]) -> list[Ints]:
    """For the head start and the documents, the sentences with some value, or an even share of them."""
    bare = [text.all_in_sentence(text.cells.status.max(axis=0) == Status.PREDICTED.value) for text in texts]
    starts = offsets_of(np.concatenate([np.diff(text.starts) for text in texts]))
    chosen, first = evenly_spread(starts, np.flatnonzero(~np.concatenate(bare)), _MOST_FITTED), len(bare[0])
    return [chosen[chosen < first], chosen[chosen >= first] - first]
