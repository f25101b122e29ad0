"""Everything that a model is made from."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from numbers import Integral

import numpy as np

from tagproof.errors import ModelError
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Array, Numbering, offsets_of

Pair = tuple[str, str]
TaggedWords = Sequence[tuple[str, str | None]]
Ngram = tuple[str | None, ...]  # None is the sentence boundary.
_TOKEN_BYTES = 8
_MOST_COUNTED = 10**15  # Keeps every sum of counts within 64 bits.


@dataclass
class Material:
    words: Numbering = field(default_factory=Numbering)
    tags: Numbering = field(default_factory=Numbering)
    sentences: list[bytes] = field(default_factory=list)  # Each a run of (word, tag) numbers.
    dictionary: list[Pair] = field(default_factory=list)
    # Counts that came without their text.
    lexicon: dict[Pair, int] = field(default_factory=dict)
    ngrams: dict[Ngram, int] = field(default_factory=dict)

    def encode(self, sentences: Iterable[TaggedWords]) -> list[bytes]:
        given = list(sentences)  # Outside the `try`, so that a reader's own errors pass through.
        try:
            sentences = [sentence for sentence in map(list, given) if sentence]
            if any(isinstance(sentence[0], str) for sentence in sentences):
                raise TypeError
            words = [word for sentence in sentences for word, _ in sentence]
            tags = [tag for sentence in sentences for _, tag in sentence]
            if not _are_names(set(words) | (set(tags) - {None})):
                raise TypeError
        except (TypeError, ValueError):
            raise ModelError("A sentence must be a list of (word, tag) pairs of non-empty text.") from None
        tokens = np.empty((len(words), 2), np.int32)
        tokens[:, 0], tokens[:, 1] = self.words.numbers(words), self.tags.optional_numbers(tags)
        return split_tokens(tokens, offsets_of([len(sentence) for sentence in sentences]))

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
        tokens, _ = join_tokens(self.sentences)
        return UNIT * (int(np.count_nonzero(tokens[:, 1] != NO_TAG)) + sum(self.lexicon.values()))

    def decode(self) -> list[list[tuple[str, str | None]]]:
        tokens, starts = join_tokens(self.sentences)
        words, tags = self.words.names, [*self.tags.names, None]
        pairs = [(words[word], tags[tag]) for word, tag in tokens.tolist()]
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


def checked_pairs(entries: Iterable[Pair]) -> list[Pair]:
    pairs = []
    for entry in entries:
        if not (isinstance(entry, tuple | list) and len(entry) == 2 and _are_names(entry)):
            raise ModelError(f"An entry must be a (word, tag) pair of non-empty text, not {entry!r}.")
        pairs.append((entry[0], entry[1]))
    return pairs


def join_tokens(sentences: Sequence[bytes]) -> tuple[Array, Array]:
    """A (word, tag) row for each token, and the offsets of the sentences."""
    tokens = np.frombuffer(b"".join(sentences), np.int32).reshape(-1, 2)
    return tokens, offsets_of([len(sentence) // _TOKEN_BYTES for sentence in sentences])


def split_tokens(tokens: Array, starts: Array) -> list[bytes]:
    data, bounds = tokens.astype(np.int32).tobytes(), (starts * _TOKEN_BYTES).tolist()
    return [data[low:high] for low, high in pairwise(bounds)]


def is_consistent(material: Material, tokens: Array, starts: Array) -> bool:
    """Kernels trust their input, so numbers from a file are checked first."""
    return bool(
        _are_names(material.words.names + material.tags.names)
        and len(material.words) == len(material.words.names)
        and len(material.tags) == len(material.tags.names)
        and tokens.dtype.kind == starts.dtype.kind == "i"
        and tokens.ndim == 2
        and starts.ndim == 1
        and tokens.shape[1] == 2
        and starts[0] == 0
        and starts[-1] == len(tokens)
        and (np.diff(starts) > 0).all()
        and (tokens >= (0, NO_TAG)).all()
        and (tokens < (len(material.words), len(material.tags))).all()
    )
