"""Completes lemmas from the project's text, its dictionaries and the control list."""

import unicodedata
from bisect import bisect_left, insort
from collections.abc import Iterable

from tagproof.corpus.layer import LEMMA_NAMES
from tagproof.gui.language import tr
from tagproof.gui.token.choices import Choice
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.model_settings import dictionary_contents
from tagproof.project.edits.tagset import tagset_of

_MOST_OFFERED = 40


def _folded(text: str) -> str:
    """Without capitals and accents, so that neither has to be typed."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class Lemmas:
    """A sorted index. Making it takes long, and looking a beginning up does not."""

    def __init__(self, view: Workspace) -> None:
        self._view = view
        is_lemma = view.layers[view.layer].name.lower() in LEMMA_NAMES
        self._in_dictionaries = {lemma for *_, lemma in dictionary_contents(view)[1]} if is_lemma else set()
        known = {*view.inventory.tag_counts(), *self._in_dictionaries, *tagset_of(view).descriptions}
        self._sorted = sorted((_folded(lemma), lemma) for lemma in known)

    def note(self, lemma: str) -> None:
        entry = _folded(lemma), lemma
        if entry not in self._sorted[(at := bisect_left(self._sorted, entry)) : at + 1]:
            insort(self._sorted, entry)

    def beginning(self, typed: str) -> list[str]:
        start = _folded(typed)
        at = bisect_left(self._sorted, (start, ""))
        found = (lemma for key, lemma in self._sorted[at : at + _MOST_OFFERED] if key.startswith(start))
        return [lemma for lemma in found if lemma_source(self._view, lemma, self)]

    def in_dictionary(self, lemma: str) -> bool:
        return lemma in self._in_dictionaries


def lemma_source(view: Workspace, lemma: str, index: Lemmas | None) -> str:
    """Where the lemma is known from. Empty for a new one."""
    listed = tagset_of(view).descriptions
    if lemma in listed:
        return listed[lemma] or tr("in the control list")
    if view.inventory.uses(lemma):
        return tr("in the text")
    return tr("in a dictionary") if index and index.in_dictionary(lemma) else ""


def lemma_choices(view: Workspace, index: Lemmas | None, typed: str, likely: Iterable[str]) -> list[Choice]:
    """What was typed comes first, so that Enter never stores a completion that was not chosen.

    With a closed control list only its lemmas are offered.
    """
    tagset, start = tagset_of(view), _folded(typed)
    lemmas = [typed, *(each for each in likely if _folded(each).startswith(start))]
    lemmas += index.beginning(typed) if index and typed else []
    choices = []
    for lemma in dict.fromkeys(filter(None, lemmas)):
        unlisted = bool(tagset.descriptions) and lemma not in tagset.descriptions
        if not (unlisted and tagset.closed):
            asks = unlisted and not view.inventory.uses(lemma)
            question = (
                tr("“{lemma}” is not in the control list. Add it all the same?", lemma=lemma) if asks else ""
            )
            choices.append(Choice(lemma, lemma_source(view, lemma, index) or tr("new"), question=question))
    return choices
