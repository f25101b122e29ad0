"""What a tagger says about a text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from tagproof.tagging.text import Array, Prediction

_Value = TypeVar("_Value")


@dataclass(frozen=True, slots=True)
class TaggedToken:
    word: str
    tag: str
    quotient: float  # Best over second-best probability; infinite with one candidate.
    candidates: list[tuple[str, float]]  # Tags with their probabilities, the likeliest first.


class TaggedText:
    """Iterates as a list of `TaggedToken` a sentence. The other methods are much faster on a large text."""

    def __init__(
        self, sentences: Sequence[Sequence[str]], starts: Array, prediction: Prediction, names: list[str]
    ) -> None:
        self._sentences, self._starts = sentences, starts.tolist()
        self._prediction, self._names = prediction, names

    def __len__(self) -> int:
        return len(self._sentences)

    def __iter__(self) -> Iterator[list[TaggedToken]]:
        for fields in zip(self._sentences, self.tags(), self.quotients(), self.alternatives(), strict=True):
            yield [TaggedToken(*token) for token in zip(*fields, strict=True)]

    def tags(self) -> list[list[str]]:
        return self._by_sentence(list(map(self._names.__getitem__, self._prediction.chosen.tolist())))

    def quotients(self) -> list[list[float]]:
        return self._by_sentence(self._prediction.quotients().tolist())

    def alternatives(self, threshold: float = float("inf")) -> list[list[list[tuple[str, float]]]]:
        """For each token, the candidates at most `threshold` times less likely than the best."""
        return self._by_sentence(self._prediction.alternatives(self._names, threshold))

    def _by_sentence(self, values: list[_Value]) -> list[list[_Value]]:
        return [values[low:high] for low, high in zip(self._starts, self._starts[1:], strict=False)]
