"""A project's text in memory: a column for each property of a token."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np

from tagproof.corpus import LayerValues, Sentence, Status
from tagproof.corpus.keys import DOCUMENT_SHIFT, ORIGIN_BITS, PIECE_BITS, document_range
from tagproof.project.core.blocks import Blocks, block_pieces
from tagproof.project.core.cells import (
    DISPUTED_MARK,
    PREDICTION_COLUMNS,
    Cells,
    split_statuses,
)
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.project.core.word_places import WordPlaces
from tagproof.storage.records import Prompt, TokenChange
from tagproof.tagging.text import NO_TAG, Array, Bools, Floats, Ints, gather_runs, offsets_of

STALE = -1


@dataclass(frozen=True)
class Tokens:
    """Tags and predictions change in place. A change of words or boundaries makes a new `Tokens`.

    It holds every layer, and is seen through one: `tag`, `status` and the like are that row of `cells`.
    """

    vocabulary: Vocabulary
    starts: Array  # Each sentence's first token, and then the number of tokens.
    stamp: Array  # For each sentence, the version of the model that last tagged it.
    key: Array
    word: Array
    cells: Cells
    # Figures about anything, and those that no prediction changes. A `span` has its own.
    blocks: Blocks = field(default_factory=Blocks, repr=False, kw_only=True)
    tag_blocks: Blocks = field(default_factory=Blocks, repr=False, kw_only=True)
    _places: WordPlaces = field(default_factory=WordPlaces, repr=False, kw_only=True)

    def __len__(self) -> int:
        return len(self.key)

    @staticmethod
    def untagged_by_model(
        vocabulary: Vocabulary, starts: Ints, key: Ints, word: Ints, cells: Cells
    ) -> "Tokens":
        return Tokens(vocabulary, starts, np.full(len(starts) - 1, STALE), key, word, cells)

    def on(self, layer: int) -> "Tokens":
        """The same tokens, seen through another layer."""
        return self if layer == self.vocabulary.layer else replace(self, vocabulary=self.vocabulary.on(layer))

    def each_layer(self) -> list["Tokens"]:
        return [self.on(layer) for layer in range(len(self.cells.tag))]

    def _row(self, column: Array) -> Array:
        row: Array = column[self.vocabulary.layer]
        return row

    @property
    def tag(self) -> Array:
        return self._row(self.cells.tag)

    @property
    def status(self) -> Array:
        return self._row(self.cells.status)

    @property
    def predicted(self) -> Array:
        return self._row(self.cells.predicted)

    @property
    def quotient(self) -> Array:
        return self._row(self.cells.quotient)

    @property
    def support(self) -> Array:
        return self._row(self.cells.support)

    @property
    def draft(self) -> Array:
        return self._row(self.cells.draft)

    @property
    def muted(self) -> Array:
        return self._row(self.cells.muted)

    @property
    def contradicted(self) -> Array:
        return self._row(self.cells.contradicted)

    @property
    def disputed(self) -> Bools:
        disputed: Bools = self.contradicted == DISPUTED_MARK
        return disputed

    def least_quotient(self, where: slice = slice(None)) -> Floats:
        """Over the layers. A token is flagged if any of its layers is."""
        return _least(self.cells.quotient[:, where])

    def least_status(self, where: slice = slice(None)) -> Ints:
        """Over the layers. A token is open if any of its layers is."""
        return _least(self.cells.status[:, where])

    def occurrences(self, word: int) -> Array:
        return self._places.of(word, self.word)

    def index_words(self) -> None:
        """Makes `occurrences` quick in a large text."""
        self._places.index(self.word)

    def count_flagged(self, threshold: float, low: int, high: int) -> int:
        def count(piece: slice) -> int:
            return int(np.count_nonzero(self.least_quotient(piece) < threshold))

        return sum(self.blocks.figures(("flagged", threshold), block_pieces(low, high), count))

    def count_decided(self, low: int, high: int) -> int:
        def count(piece: slice) -> int:
            return int(np.count_nonzero(self.least_status(piece) >= Status.ACCEPTED.value))

        return sum(self.tag_blocks.figures("decided", block_pieces(low, high), count))

    @staticmethod
    def join(vocabulary: Vocabulary, parts: Sequence["Tokens"]) -> "Tokens":
        if not parts:
            keys, words, cells = (
                np.zeros(0, np.int64),
                np.zeros(0, np.int32),
                Cells.blank(len(vocabulary.layers), 0),
            )
            return Tokens.untagged_by_model(vocabulary, offsets_of([]), keys, words, cells)
        starts = offsets_of(np.concatenate([np.diff(part.starts) for part in parts]))
        stamp, key, word = (
            np.concatenate([getattr(part, name) for part in parts]) for name in ("stamp", "key", "word")
        )
        return Tokens(vocabulary, starts, stamp, key, word, Cells.join([part.cells for part in parts]))

    def copy(self) -> "Tokens":
        return Tokens.join(self.vocabulary, [self])

    def in_layers_of(self, vocabulary: Vocabulary) -> "Tokens":
        """A copy with that vocabulary's layers. Those that are new have no values."""
        own = self.vocabulary.labels
        padded = Cells.join([self.cells, Cells.blank(1, len(self))], axis=0)
        rows = [own.index(label) if label in own else len(own) for label in vocabulary.labels]
        cells = padded.each(lambda column: column[rows])
        return Tokens.untagged_by_model(vocabulary, self.starts, self.key, self.word, cells)

    def span(self, first: int, last: int) -> "Tokens":
        """A view of a range of sentences."""
        where, starts = slice(self.starts[first], self.starts[last]), self.starts[first : last + 1]
        cells = self.cells.each(lambda column: column[:, where])
        return Tokens(
            self.vocabulary,
            starts - starts[0],
            self.stamp[first:last],
            self.key[where],
            self.word[where],
            cells,
        )

    def pick(self, sentences: Array) -> tuple["Tokens", Array]:
        """A copy of the chosen sentences, and where their tokens are."""
        places, starts = gather_runs(self.starts, sentences)
        cells = self.cells.each(
            lambda column: (
                column.take(places, axis=1) if column.flags.c_contiguous else column[:, places].copy()
            )
        )
        return Tokens(
            self.vocabulary, starts, self.stamp[sentences], self.key[places], self.word[places], cells
        ), places

    def retag(self, indices: Ints, changes: Sequence[TokenChange]) -> None:
        """Makes changes of this layer."""
        status, contradicted = split_statuses(np.array([change.status_after for change in changes], np.int8))
        support = np.array([change.support for change in changes], np.float32)
        self.tag[indices] = self.vocabulary.tags.optional_numbers(change.tag_after for change in changes)
        self.status[indices], self.contradicted[indices] = status, contradicted
        self.support[indices], self.muted[indices] = support, False
        # A token that is open again gets a rough quotient until the model has looked at it.
        doubted = (self.shown(indices) == NO_TAG) | (contradicted > 0)
        odds = np.where(doubted, 0, support / np.maximum(1 - support, 1e-6))
        self.quotient[indices] = np.where(status >= Status.ACCEPTED, np.inf, odds)

    def put(self, sentences: Array, source: "Tokens") -> None:
        places = gather_runs(self.starts, sentences)[0]
        self._put(places, source, Cells._fields)
        self.tag_blocks.touch(places)

    def put_predictions(self, places: Array, source: "Tokens") -> None:
        self._put(places, source, PREDICTION_COLUMNS)

    def _put(self, places: Array, source: "Tokens", names: Sequence[str]) -> None:
        for name in names:
            getattr(self.cells, name)[:, places] = getattr(source.cells, name)
        self.blocks.touch(places)

    def spliced(self, first: int, last: int, middle: "Tokens") -> "Tokens":
        return Tokens.join(self.vocabulary, [self.span(0, first), middle, self.span(last, len(self.stamp))])

    def exchanged(self, sentences: Ints, others: "Tokens") -> "Tokens":
        """A copy with one of the others in the place of each of these sentences."""
        order = np.arange(len(self.stamp))
        order[sentences] = len(order) + np.arange(len(sentences))
        return Tokens.join(self.vocabulary, [self, others]).pick(order)[0]

    def sentences_with(self, keys: Sequence[int]) -> Ints:
        """For each key, the sentence of the token that is `nearest`."""
        return self.sentences_of(np.maximum(self.key.searchsorted(keys, "right") - 1, 0))

    def find(self, key: int) -> int | None:
        index = self.nearest(key)
        return index if index >= 0 and self.key[index] == key else None

    def nearest(self, key: int) -> int:
        """The token with this key, else the one before where it would be. -1 when there are no tokens."""
        return min(max(int(self.key.searchsorted(key, "right")) - 1, 0), len(self) - 1)

    def find_all(self, keys: Array) -> tuple[Array, Array]:
        """The indices of those keys that are present, and which keys those are."""
        indices = self.key.searchsorted(keys)
        present = indices < len(self)
        present[present] = self.key[indices[present]] == keys[present]
        return indices[present], present

    def sentence_of(self, index: int) -> int:
        return int(self.starts.searchsorted(index, "right")) - 1

    def sentences_of(self, indices: Array) -> Array:
        return self.starts.searchsorted(indices, "right") - 1

    def sentence_range(self, sentence: int) -> tuple[int, int]:
        return int(self.starts[sentence]), int(self.starts[sentence + 1])

    def position(self, index: int) -> tuple[int, int]:
        """The token's sentence within its document, and its place in that sentence, both from 0."""
        sentence = self.sentence_of(index)
        first, _ = self.document_sentences(self.document_of(index))
        return sentence - first, index - int(self.starts[sentence])

    def document_of(self, index: int) -> int:
        return int(self.key[index]) >> DOCUMENT_SHIFT

    def document_sentences(self, document_id: int) -> tuple[int, int]:
        first, last = self.starts.searchsorted(self.key.searchsorted(document_range(document_id))).tolist()
        return first, last

    def ranges(self, bounds: Iterable[Sequence[int]]) -> list[tuple[int, int]]:
        """The tokens from each first key to before each second one. Runs that meet are joined."""
        ranges: list[tuple[int, int]] = []
        for low, high in self.key.searchsorted(np.array(list(bounds), np.int64)).tolist():
            if ranges and ranges[-1][1] == low:
                low = ranges.pop()[0]
            if low < high:
                ranges.append((low, high))
        return ranges

    def document(self, document_id: int) -> "Tokens":
        return self.span(*self.document_sentences(document_id))

    def all_in_sentence(self, mask: Array) -> Array:
        """For each sentence, whether the mask holds for all its tokens."""
        return np.asarray(np.logical_and.reduceat(mask, self.starts[:-1])) if len(self) else mask

    def shown(self, where: Any = slice(None)) -> Array:
        """The tag that stands, else the predicted one."""
        tags: Array = self.tag[where]
        return np.asarray(np.where(tags == NO_TAG, self.predicted[where], tags))

    def word_at(self, index: int) -> str:
        return self.vocabulary.words.names[int(self.word[index])]

    def shown_at(self, index: int) -> str | None:
        return self.vocabulary.tag_name(
            int(self.predicted[index] if self.tag[index] == NO_TAG else self.tag[index])
        )

    def changes(
        self,
        indices: Array,
        tags: Sequence[str | None],
        status: Status | None = None,
        prompt: Prompt = Prompt.NONE,
    ) -> list[TokenChange]:
        """What giving these tokens these tags would change. Without a status, each keeps its own."""
        vocabulary = self.vocabulary
        before = self._row(self.cells.stored_status(indices)).tolist()
        columns = zip(
            self.key[indices].tolist(),
            vocabulary.word_names(self.word[indices]),
            vocabulary.tag_names(self.tag[indices]),
            before,
            tags,
            before if status is None else [status] * len(before),
            vocabulary.tag_names(self.shown(indices)),
            self.support[indices].tolist(),
            strict=True,
        )
        return [TokenChange._make((*change, prompt, vocabulary.label, "")) for change in columns]

    def sentences(self, predictions: bool) -> list[Sentence]:
        """As plain data, tied by `origins` to the imported file where they no longer match it."""
        sentences = []
        for first in range(0, len(self.stamp), 2_000):  # In parts, so that other threads get their turn.
            part = self.span(first, min(first + 2_000, len(self.stamp)))
            words = self.vocabulary.word_names(part.word)
            tags = self.vocabulary.tag_names(part.shown() if predictions else part.tag)
            origins = (part.key >> PIECE_BITS) & ((1 << ORIGIN_BITS) - 1)
            plain = (origins == np.arange(len(part)) + self.starts[first]).all()
            sentences += [
                Sentence(words[low:high], tags[low:high], None if plain else origins[low:high].tolist())
                for low, high in pairwise(part.starts.tolist())
            ]
            if part.starts[-1] + self.starts[first] == len(self):
                # Only this tells a merge of the last two tokens from a text that stops short.
                sentences[-1].origins = origins[part.starts[-2] :].tolist()
        return sentences

    def layered_sentences(
        self, predictions: bool, statuses: bool = False, quotients: bool = False
    ) -> list[Sentence]:
        """As `sentences`, with every layer."""
        sentences, named = self.on(0).sentences(predictions), list(Status)
        for own in self.each_layer():
            label = own.vocabulary.label
            values = own.vocabulary.tag_names(own.shown() if predictions else own.tag) if label else []
            bounds = pairwise(self.starts.tolist()) if label or statuses or quotients else iter(())
            for sentence, (low, high) in zip(sentences, bounds, strict=False):
                holder: Sentence | LayerValues = sentence
                if label:
                    sentence.layers = sentence.layers or {}
                    holder = sentence.layers[label] = LayerValues(values[low:high])
                if statuses:
                    holder.statuses = list(map(named.__getitem__, own.status[low:high].tolist()))
                if quotients:
                    holder.quotients = own.quotient[low:high].tolist()
        return sentences

    def tagged_words(self) -> list[list[tuple[str, str | None]]]:
        return [list(zip(each.words, each.tags, strict=True)) for each in self.sentences(predictions=False)]


def _least(rows: Array) -> Array:
    least: Array = rows[0] if len(rows) == 1 else rows.min(axis=0)
    return least
