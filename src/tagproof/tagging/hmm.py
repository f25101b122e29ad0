"""The hidden Markov model: a table of counts that learns and forgets, and decodes straight from them."""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, fields
from typing import Any, Self

import numpy as np

from tagproof.errors import ModelError
from tagproof.tagging.kernels import contexts, counting, inspection
from tagproof.tagging.kernels.candidates import find_candidates
from tagproof.tagging.kernels.forms import CAPITAL, describe
from tagproof.tagging.kernels.lattice import decode
from tagproof.tagging.kernels.precedent import mix_in_precedents
from tagproof.tagging.kernels.table import Table
from tagproof.tagging.kernels.transitions import deleted_interpolation
from tagproof.tagging.ngrams import ngram_rows
from tagproof.tagging.settings import UNIT, Lexicon, Settings, Smoothing
from tagproof.tagging.stored_counts import StoredCounts
from tagproof.tagging.text import Array, Numbering, Prediction, Text
from tagproof.wording import phrase

Pair = tuple[str, str]

# The settings, and the few numbers that are derived from all counts at once.
_RECORD = np.dtype(
    [(field.name, "f8" if field.type is float else "i8") for field in fields(Settings)]
    + [(name, "f8") for name in ("token_count", "bigram_share", "trigram_share", "theta")]
)
_LEAST_WEIGHT = 1e-6  # Keeps every order of n-gram in play in a tiny corpus.
_NO_ALIASES = np.zeros(0, np.int32)


class Hmm:
    """Tags are numbers in `tags`, which other models may share and extend."""

    def __init__(self, settings: Settings, tags: Numbering, lexicalised: Sequence[Pair] = ()) -> None:
        self.settings = settings
        self.tags = tags
        self.lexicalised = list(lexicalised)
        self._table = Table()
        self._records = np.zeros(1, _RECORD)
        for name, value in asdict(settings).items():
            self._records[name] = value
        self._ranks = np.zeros(0, np.int32)
        self._derived = False
        self.weight = 0  # Of all the tokens learned.
        if lexicalised:
            numbers = np.arange(1, len(lexicalised) + 1)
            self._run(
                counting.add_to_word_rows,
                len(numbers),
                contexts.LEXICALISED,
                *self._encode(lexicalised),
                numbers,
            )

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._table, twin._records = self._table.copy(), self._records.copy()
        return twin

    def take_counts_of(self, other: Self) -> None:
        """For a copy of `other` that has since forgotten some of its text."""
        self._table.overwrite(other._table)
        self.weight, self._derived = other.weight, False

    def stored_counts(self) -> StoredCounts:
        return StoredCounts.of(self._table)

    def restore(self, counts: StoredCounts, weight: int) -> None:
        """Replaces all counts by those of a model like this one. Raises `ValueError` for impossible ones."""
        self._table = counts.table(len(self.tags), len(self.lexicalised), weight)
        self.weight, self._derived = weight, False

    def learn(self, text: Text, sign: int = 1) -> None:
        """Adds the text's counts, or with a sign of -1 takes back counts that were added."""
        words = _distinct(text.forms, text.types[text.weights > 0])
        self._run(counting.deposit_words, len(words), text.forms, words, -1)
        self._run(
            counting.count_tokens,
            len(text),
            text.forms,
            text.types,
            text.starts,
            text.tags,
            text.weights,
            sign,
        )
        self._run(counting.deposit_words, len(words), text.forms, words, 1)
        self.weight += sign * int(text.weights.sum())

    def add_dictionary(self, entries: Sequence[Pair]) -> None:
        self._run(counting.list_entries, len(entries), *self._encode(entries))

    def add_counts(self, lexicon: Mapping[Pair, int], ngrams: Mapping[tuple[str | None, ...], int]) -> None:
        """Adds counts that come without their text. In an n-gram, None is the sentence boundary."""
        forms, types, tags = self._encode(list(lexicon))
        words = _distinct(forms, types)
        amounts = UNIT * np.array(list(lexicon.values()), np.int64)
        self._run(counting.deposit_words, len(words), forms, words, -1)
        self._run(counting.add_to_word_rows, len(types), contexts.WORD, forms, types, tags, amounts)
        self._run(counting.deposit_words, len(words), forms, words, 1)
        capitalised = (forms["traits"][types] & CAPITAL > 0) & self.settings.capital_states
        rows = ngram_rows(ngrams, self.tags, tags, capitalised, amounts)
        self._run(counting.add_ngrams, len(rows), rows)
        self.weight += int(amounts.sum())

    def predict(self, text: Text) -> Prediction:
        """Decodes the text with its tags pinned. Threads may share a model while none teaches it."""
        return self.decode(text, *self.candidates(text))

    def candidates(self, text: Text) -> tuple[Array, Array]:
        """A pool of candidates, and each token's span in it. They hold until the counts change."""
        if self.weight == 0:
            raise ModelError(phrase("The model has nothing to learn from. Give it at least one tagged word."))
        if not self._derived:
            self._derive()
        return find_candidates(
            *self.arrays, self._records[0], self.ranks, text.forms, text.types, text.starts, text.tags
        )

    def decode(self, text: Text, pool: Array, spans: Array) -> Prediction:
        arrays = (text.forms, text.types, text.starts, pool, spans)
        return Prediction(*decode(*self.arrays, self._records[0], self.ranks, *arrays))

    def heed_precedents(self, text: Text, prediction: Prediction) -> Prediction:
        """Where the best tag is new to a known word, gives the word's own tags a share. In place.

        The papers' estimators never give a known word a new tag.
        """
        if self.settings.lexicon == Lexicon.OPEN:
            candidates = prediction.offsets, prediction.tags, prediction.probabilities
            mix_in_precedents(*self.arrays, self.ranks, text.forms, text.types, *candidates)
        return prediction

    @property
    def arrays(self) -> tuple[Array, Array]:
        return self._table.heads, self._table.cells

    @property
    def ranks(self) -> Array:
        """Each tag's place in alphabetical order."""
        if len(self._ranks) != len(self.tags):
            names = self.tags.names[:]
            self._ranks = np.argsort(sorted(range(len(names)), key=names.__getitem__)).astype(np.int32)
        return self._ranks

    @property
    def aliases(self) -> Array:
        """Lasting numbers for the tags, if their own numbers may differ in another process."""
        return _NO_ALIASES

    def tag_counts(self) -> dict[str, float]:
        return {
            self.tags.names[tag]: count / UNIT
            for tag, count in inspection.read_row(*self.arrays, contexts.TAGS).tolist()
        }

    def knows(self, forms: Array) -> Array:
        """For each form, whether the training text has it."""
        return self.word_counts(forms) > 0

    def word_counts(self, forms: Array) -> Array:
        """For each form, how many tokens of it the model has learned, weighted by their trust."""
        return inspection.word_totals(*self.arrays, forms) / UNIT

    def fingerprint(self) -> tuple[int, int]:
        """Equal for models with the same counts under the same numbering of tags."""
        return self.weight, inspection.checksum(*self.arrays)

    def _encode(self, pairs: Sequence[Pair]) -> tuple[Array, Array, Array]:
        words = Numbering()
        types = words.numbers(word for word, _ in pairs)
        return describe(words.names), types, self.tags.numbers(tag for _, tag in pairs)

    def _run(self, counter: Callable[..., int], steps: int, *arguments: Any) -> None:
        self._derived = False
        widest = 2 * len(self.tags) + len(self.lexicalised) + 2
        done = 0
        while (done := counter(*self.arrays, self._records[0], widest, done, *arguments)) < steps:
            self._table.grow()

    def _derive(self) -> None:
        record = self._records[0]
        record["token_count"] = inspection.read_row(*self.arrays, contexts.UNIGRAM)[:, 1].sum()
        if self.settings.smoothing == Smoothing.DELETED_INTERPOLATION:
            own_states = contexts.FIRST_LEXICAL_STATE + 1 + np.arange(len(self.lexicalised))
            states = np.concatenate([np.arange(2 * len(self.tags) + 2), own_states])
            weights = np.array(deleted_interpolation(*self.arrays, states, self.settings.order))
            first, second, third = weights / max(weights.sum(), 1) + _LEAST_WEIGHT
            record["bigram_share"] = second / (first + second)
            record["trigram_share"] = third / (first + second + third)
            counts = np.sort(inspection.read_row(*self.arrays, contexts.TAGS)[:, 1])
            # Brants, equation 10, with the square root that the printed formula lacks.
            deviation = np.std(counts / counts.sum(), ddof=1) if len(counts) > 1 else 0.0
            record["theta"] = max(float(deviation), _LEAST_WEIGHT)
        self._derived = True


def _distinct(forms: Array, types: Array) -> Array:
    """One type for each word among `types`; spellings that differ only in composition are one word."""
    types = np.unique(types)
    return types[np.unique(forms["key"][types], return_index=True)[1]]
