"""The tokens of a project that repeat one another, and which of them may teach the model."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.project.core.tokens import Tokens
from tagproof.tagging.repeats import find_repeats
from tagproof.tagging.text import NO_TAG, Array, Bools, Ints, cuts, gather_runs, grouped, offsets_of

_PIECE = 100_000  # Tokens judged at a time.
_NO_FAMILY = -1


@dataclass(frozen=True)
class Copies:
    """Good for as long as no word or boundary changes. A token's place counts through all the texts."""

    texts: tuple[Tokens, ...]
    family: Ints  # For each place, a number that only copies share.
    members: Ints  # The places of each family in turn, in rising order.
    starts: Ints  # Of the families among those.

    @staticmethod
    def find(texts: tuple[Tokens, ...], word_hashes: Array) -> "Copies":
        """`word_hashes` has an entry for each word of the vocabulary."""
        words = np.unique(word_hashes, return_inverse=True)[1].astype(np.int32)
        words = np.concatenate([words[text.word] for text in texts])
        starts = offsets_of(np.concatenate([np.diff(text.starts) for text in texts]))
        original = find_repeats(words, starts).original
        del words
        is_copied = np.zeros(len(original), bool)
        is_copied[original[original != np.arange(len(original), dtype=np.int32)]] = True
        family = np.where(is_copied, is_copied.cumsum(dtype=np.int32) - 1, np.int32(_NO_FAMILY))[original]
        del original
        return Copies(texts, family, *grouped(family, int(np.count_nonzero(is_copied))))

    def families_of(self, keys: Ints) -> tuple[Ints, Ints]:
        """The families of these tokens, and for each the place in `keys` of a token that belongs to it."""
        found = np.full(len(keys), _NO_FAMILY)
        for text, first in self._with_first_places():
            indices, present = text.find_all(keys)
            found[present] = self.family[first + indices]
        families, rows = np.unique(found, return_index=True)
        return families[families != _NO_FAMILY], rows[families != _NO_FAMILY]

    def of_keys(self, keys: Array) -> tuple[Array, Array]:
        """The keys of the copies of these tokens, and for each the place in `keys` of one that it copies."""
        families, rows = self.families_of(keys)
        members, starts = gather_runs(self.starts, families)
        own = self._column("key", 0, self.members[members])
        copies = ~np.isin(own, keys)
        return own[copies], np.repeat(rows, np.diff(starts))[copies]

    def misjudged(self, came_checked: list[int], keys: Ints | None) -> Iterator[tuple[Tokens, Ints, Bools]]:
        """Tokens of a text whose `muted` is wrong, and what it should be, in the shape [layers, tokens].

        With `keys`, only those tokens have changed since all was right.
        """
        if keys is None:
            for text, first in self._with_first_places():
                alone = text.cells.muted.any(axis=0) & (self.family[first : first + len(text)] == _NO_FAMILY)
                yield text, np.flatnonzero(alone), np.zeros((len(text.cells.tag), int(alone.sum())), bool)
            pieces = [
                self.members[self.starts[low] : self.starts[high]] for low, high in cuts(self.starts, _PIECE)
            ]
        else:
            pieces = [self.members[gather_runs(self.starts, self.families_of(keys)[0])[0]]]
        for places in map(np.sort, pieces):
            layers = range(len(self.texts[0].cells.tag))
            muted = np.stack([self._to_mute(places, layer, came_checked) for layer in layers])
            for text, first in self._with_first_places():
                own = slice(*places.searchsorted([first, first + len(text)]))
                indices = places[own] - first
                wrong = (text.cells.muted[:, indices] != muted[:, own]).any(axis=0)
                yield text, indices[wrong], muted[:, own][:, wrong]

    def _to_mute(self, places: Ints, layer: int, came_checked: list[int]) -> Bools:
        """Mutes all but one of the copies that have the same tag.

        The most trusted one teaches. So does every answer: a checked tag is
        muted only in the documents `came_checked`, and only by another document, since a model that is
        trained on a file learns the repetitions inside it too.
        """
        tag, status, key = (self._column(name, layer, places) for name in ("tag", "status", "key"))
        tagged, document = np.flatnonzero(tag != NO_TAG), key >> DOCUMENT_SHIFT
        lessons = self.family[places[tagged]].astype(np.int64) << 32 | tag[tagged]
        ranked = np.argsort(-status[tagged], kind="stable")
        _, firsts, kinds = np.unique(lessons[ranked], return_index=True, return_inverse=True)
        tokens = tagged[ranked]
        teachers, muted = tokens[firsts[kinds]], np.zeros(len(tag), bool)
        second_copy = np.isin(document[tokens], came_checked) & (document[tokens] != document[teachers])
        kept = (status[tokens] == Status.CHECKED) & ~second_copy
        muted[tokens] = (tokens != teachers) & ~kept
        return muted

    def _column(self, name: str, layer: int, places: Ints) -> Array:
        values: Array = np.empty(len(places), getattr(self.texts[0], name).dtype)
        for text, first in self._with_first_places():
            own = (first <= places) & (places < first + len(text))
            values[own] = getattr(text.on(layer), name)[places[own] - first]
        return values

    def _with_first_places(self) -> Iterator[tuple[Tokens, int]]:
        return zip(self.texts, offsets_of(list(map(len, self.texts))).tolist(), strict=False)
