"""Quotients, statuses and alternative tags, as an export spells them."""

from collections.abc import Sequence
from dataclasses import dataclass

from tagproof.corpus.sentence import Sentence


def _quotients(values: Sequence[float]) -> list[str]:
    """Either format spells infinity as inf."""
    return [f"{value:.2f}" if value < 1e9 else f"{value:.3e}" for value in values]


@dataclass(frozen=True, slots=True)
class Extras:
    """Which extras an export has, and how a token's alternatives are put together."""

    names: tuple[str, ...] = ()
    within: str = ":"
    between: str = " "

    @classmethod
    def of(cls, sentences: Sequence[Sentence]) -> "Extras":
        present = {
            "quotient": any(sentence.quotients is not None for sentence in sentences),
            "status": any(sentence.statuses is not None for sentence in sentences),
            "alternatives": any(sentence.alternatives is not None for sentence in sentences),
        }
        return cls(tuple(name for name, found in present.items() if found))

    def __bool__(self) -> bool:
        return bool(self.names)

    def spelled(self, within: str, between: str) -> "Extras":
        return Extras(self.names, within, between)

    def columns(self, sentence: Sentence, missing: str = "_") -> list[list[str]]:
        """One list an extra, with one cell a token."""
        return [self._column(name, sentence, missing) for name in self.names]

    def rows(self, sentence: Sentence, missing: str = "_") -> Sequence[Sequence[str]]:
        if not self.names:
            return [()] * len(sentence.words)
        return list(zip(*self.columns(sentence, missing), strict=True))

    def _column(self, name: str, sentence: Sentence, missing: str) -> list[str]:
        if name == "quotient" and sentence.quotients is not None:
            return _quotients(sentence.quotients)
        if name == "status" and sentence.statuses is not None:
            return [status.name.lower() for status in sentence.statuses]
        if name == "alternatives" and sentence.alternatives is not None:
            return [
                self.between.join([f"{tag}{self.within}{share:.4g}" for tag, share in ranked]) or missing
                for ranked in sentence.alternatives
            ]
        return [missing] * len(sentence.words)
