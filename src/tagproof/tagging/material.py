"""Everything that a model is made from."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise
from numbers import Integral
from operator import itemgetter
from typing import Any

import numpy as np

from tagproof.corpus.layer import Layer, LayerKind, layer_kind, parse_layer_names
from tagproof.errors import ModelError
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Array, Numbering, offsets_of
from tagproof.wording import phrase

Pair = tuple[str, str]
Triple = tuple[str, str, str]
TaggedWords = Sequence[tuple[Any, ...]]  # Each word, and then its value or None in each layer.
Ngram = tuple[str | None, ...]  # None is the sentence boundary.
_NUMBER_BYTES = 4
_MOST_COUNTED = 10**15  # Keeps every sum of counts within 64 bits.


@dataclass(frozen=True)
class TokenColumns:
    """Sentences that have been checked already, without an object for each token until they are iterated."""

    columns: list[list[Any]]  # The words, and then each layer's values.
    lengths: list[int]

    def __iter__(self) -> Iterator[TaggedWords]:
        for low, high in pairwise(offsets_of(self.lengths).tolist()):
            yield list(zip(*(column[low:high] for column in self.columns), strict=True))


@dataclass
class Material:
    words: Numbering = field(default_factory=Numbering)
    tags: Numbering = field(default_factory=Numbering)
    sentences: list[bytes] = field(default_factory=list)  # Numbers: each word's, and then its values'.
    dictionary: list[Pair] = field(default_factory=list)
    # Counts that came without their text.
    lexicon: dict[Pair, int] = field(default_factory=dict)
    ngrams: dict[Ngram, int] = field(default_factory=dict)

    layers: list[Layer] = field(default_factory=list)  # Empty for one layer without a name.
    further: list[Numbering] = field(default_factory=list)  # The values of the layers after the first.
    lemmas: list[Triple] = field(default_factory=list)  # The dictionary's.

    @property
    def numberings(self) -> list[Numbering]:
        return [self.tags, *self.further]

    def layer_number(self, name: str | None) -> int:
        """None is the first layer."""
        names = [layer.name for layer in self.layers]
        if name is not None and name not in names:
            remedy = (
                phrase("Its layers are {names}.", names=", ".join(names))
                if names
                else phrase("Train one with layers.")
            )
            raise ModelError(phrase("The model has no layer “{name}”. {remedy}", name=name, remedy=remedy))
        return 0 if name is None else names.index(name)

    def name_layers(self, layers: Sequence[str | Layer], sentences: Sequence[TaggedWords]) -> None:
        """A layer that is only named takes its kind from its name or its values."""
        given = layers.split(",") if isinstance(layers, str) else list(layers)
        if not all(isinstance(layer, str | Layer) for layer in given):
            raise ModelError('The layers must be a list of names, such as ["upos", "feats", "lemma"].')
        names = parse_layer_names(layer if isinstance(layer, str) else layer.name for layer in given)
        self.layers, self.further = list(map(Layer, names)), [Numbering() for _ in names[1:]]
        words, *columns = self._columns(sentences)[0]
        for at, (layer, name) in enumerate(zip(given, names, strict=True)):
            sample = zip(words, columns[at], strict=True) if at else ()
            self.layers[at] = Layer(name, layer_kind(name, sample)) if isinstance(layer, str) else layer
        if self.layers[0].kind != LayerKind.TAG:
            raise ModelError(
                phrase("The first layer must be a part of speech, not {name}. Put upos first.", name=names[0])
            )

    def encode(self, sentences: Iterable[TaggedWords]) -> list[bytes]:
        tokens, starts = self.numbered(sentences, self.words)
        return [sentence for sentence in split_tokens(tokens, starts) if sentence]

    def numbered(self, sentences: Iterable[TaggedWords], words: Numbering) -> tuple[Array, Array]:
        """A row of numbers for each token, and the offsets of the sentences."""
        columns, lengths = self._columns(sentences)
        values = map(Numbering.optional_numbers, self.numberings, columns[1:])
        return np.column_stack([words.numbers(columns[0]), *values]), offsets_of(lengths)

    def joined(self, sentences: Sequence[bytes] | None = None) -> tuple[Array, Array]:
        """As `numbered`, for encoded sentences or else all of its own."""
        sentences, width = self.sentences if sentences is None else sentences, 2 + len(self.further)
        tokens = np.frombuffer(b"".join(sentences), np.int32).reshape(-1, width)
        return tokens, offsets_of([len(sentence) // (_NUMBER_BYTES * width) for sentence in sentences])

    def _columns(self, sentences: Iterable[TaggedWords]) -> tuple[list[list[Any]], list[int]]:
        """The words and each layer's values, and the sentences' lengths."""
        width = 2 + len(self.further)
        if isinstance(sentences, TokenColumns) and len(sentences.columns) == width:
            return sentences.columns, sentences.lengths
        given = list(sentences)  # Outside the `try`, so that a reader's own errors pass through.
        try:
            listed = list(map(list, given))
            tokens = list(chain.from_iterable(listed))
            if any(issubclass(kind, str) for kind in set(map(type, tokens))) or set(map(len, tokens)) - {
                width
            }:
                raise TypeError
            columns = [list(map(itemgetter(at), tokens)) for at in range(width)]
            if not _are_names(set(columns[0]) | (set().union(*columns[1:]) - {None})):
                raise TypeError
        except (TypeError, ValueError, LookupError):
            shape = (
                f"(word, {', '.join(layer.name for layer in self.layers)}) tuples"
                if self.further
                else "(word, tag) pairs"
            )
            raise ModelError(f"A sentence must be a list of {shape} of non-empty text.") from None
        return columns, list(map(len, listed))

    def take_counts(self, lexicon: Mapping[Pair, int], ngrams: Mapping[Ngram, int]) -> None:
        checked_pairs(lexicon)
        for ngram in ngrams:
            if not (isinstance(ngram, tuple) and 1 <= len(ngram) <= 3 and _are_names(set(ngram) - {None})):
                raise ModelError(f"An n-gram must be a tuple of one to three tags, not {ngram!r}.")
        counts = [*lexicon.values(), *ngrams.values()]
        if not all(isinstance(count, Integral) and count >= 0 for count in counts):
            raise ModelError("A count must be a whole number, and not negative.")
        if sum(map(int, counts)) > _MOST_COUNTED:
            raise ModelError("The counts are too large for any real corpus. Check where they came from.")
        self.lexicon = {pair: int(count) for pair, count in lexicon.items() if count}
        self.ngrams = {ngram: int(count) for ngram, count in ngrams.items() if count}

    def weight(self) -> int:
        """What the counts of all tags add up to."""
        tokens, _ = self.joined()
        return UNIT * (int(np.count_nonzero(tokens[:, 1] != NO_TAG)) + sum(self.lexicon.values()))

    def decode(self) -> list[list[tuple[str, str | None]]]:
        tokens, starts = self.joined()
        words, tags = self.words.names, [*self.tags.names, None]
        pairs = [(words[word], tags[tag]) for word, tag in tokens[:, :2].tolist()]
        return [pairs[low:high] for low, high in pairwise(starts)]

    def counts(self) -> tuple[dict[Pair, int], dict[Ngram, int]]:
        """The frequencies of (word, tag) pairs and of tag n-grams."""
        lexicon, ngrams = Counter(self.lexicon), Counter(self.ngrams)
        for sentence in self.decode():
            lexicon.update((word, tag) for word, tag in sentence if tag is not None)
            tags = [None, None, *(tag or "" for _, tag in sentence), None]
            for end in range(3, len(tags) + 1):
                windows = (tuple(tags[end - size : end]) for size in (1, 2, 3))
                ngrams.update(window for window in windows if "" not in window)
        return dict(lexicon), dict(ngrams)


def _are_names(names: Iterable[object]) -> bool:
    return all(isinstance(name, str) and name for name in names)


def checked_pairs(entries: Iterable[Pair | Triple]) -> list[Pair]:
    pairs = []
    for entry in entries:
        if not (isinstance(entry, tuple | list) and len(entry) == 2 and _are_names(entry)):
            raise ModelError(f"An entry must be a (word, tag) pair of non-empty text, not {entry!r}.")
        pairs.append((entry[0], entry[1]))
    return pairs


def checked_dictionary(entries: Iterable[Pair | Triple]) -> tuple[list[Pair], list[Triple]]:
    """The (word, tag) pairs, and those entries that have a lemma too."""
    given = list(entries)
    lemmas = [entry for entry in given if isinstance(entry, tuple | list) and len(entry) == 3]
    if odd := [entry for entry in lemmas if not _are_names(entry)]:
        raise ModelError(f"An entry must be a (word, tag, lemma) triple of non-empty text, not {odd[0]!r}.")
    pairs = checked_pairs(
        entry[:2] if isinstance(entry, tuple | list) and len(entry) == 3 else entry for entry in given
    )
    return list(dict.fromkeys(pairs)) if lemmas else pairs, [
        (word, tag, lemma) for word, tag, lemma in lemmas
    ]


def split_tokens(tokens: Array, starts: Array) -> list[bytes]:
    data, bounds = tokens.astype(np.int32).tobytes(), (starts * _NUMBER_BYTES * tokens.shape[1]).tolist()
    return [data[low:high] for low, high in pairwise(bounds)]


def is_consistent(material: Material, tokens: Array, starts: Array) -> bool:
    """Kernels trust their input, so numbers from a file are checked first."""
    numberings = [material.words, *material.numberings]
    return bool(
        all(_are_names(each.names) and len(each) == len(each.names) for each in numberings)
        and len(material.further) == len(material.layers[1:])
        and all(layer.kind == LayerKind.TAG for layer in material.layers[:1])
        and tokens.dtype.kind == starts.dtype.kind == "i"
        and tokens.ndim == 2
        and starts.ndim == 1
        and tokens.shape[1] == len(numberings)
        and starts[0] == 0
        and starts[-1] == len(tokens)
        and (np.diff(starts) > 0).all()
        and (tokens[:, 0] >= 0).all()
        and (tokens >= NO_TAG).all()
        and (tokens < list(map(len, numberings))).all()
    )
