"""Everything that a model is made from."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from tagproof.errors import ModelError
from tagproof.tagging.text import NO_TAG, Array, Numbering, offsets_of

Pair = tuple[str, str]
TaggedWords = Sequence[tuple[str, str | None]]
Ngram = tuple[str | None, ...]  # None is the sentence boundary.
_TOKEN_BYTES = 8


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
        sentences = [sentence for sentence in map(list, sentences) if sentence]
        tokens = np.empty((sum(map(len, sentences)), 2), np.int32)
        try:
            if any(isinstance(sentence[0], str) for sentence in sentences):
                raise TypeError
            words = [word for sentence in sentences for word, _ in sentence]
            tags = [tag for sentence in sentences for _, tag in sentence]
            if not all(isinstance(name, str) and name for name in set(words) | (set(tags) - {None})):
                raise TypeError
        except (TypeError, ValueError):
            raise ModelError("A sentence must be a list of (word, tag) pairs of non-empty text.") from None
        tokens[:, 0], tokens[:, 1] = self.words.numbers(words), self.tags.optional_numbers(tags)
        return split_tokens(tokens, offsets_of([len(sentence) for sentence in sentences]))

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
        tokens.ndim == 2
        and tokens.shape[1] == 2
        and starts[0] == 0
        and starts[-1] == len(tokens)
        and (np.diff(starts) > 0).all()
        and (tokens >= (0, NO_TAG)).all()
        and (tokens < (len(material.words), len(material.tags))).all()
    )
