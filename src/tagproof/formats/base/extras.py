"""Quotients, statuses and alternative tags, as an export spells them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tagproof.corpus.sentence import LayerValues, Sentence, Status
from tagproof.wording import phrase

QUOTIENT, STATUS, ALTERNATIVES = "quotient", "status", "alternatives"
ORDER = (QUOTIENT, STATUS, ALTERNATIVES)
NOUNS = {QUOTIENT: phrase("quotient"), STATUS: phrase("status"), ALTERNATIVES: phrase("alternatives")}
Cell = str | None
"""A token's new value of one extra. None leaves what the file has."""
STATUS_NAMES = {status: status.name.lower() for status in Status}
_STATUSES = {name: status for status, name in STATUS_NAMES.items()}


def status_named(cell: str) -> Status | None:
    return _STATUSES.get(cell.strip().lower())


def filled_statuses(values: Sequence[str | None], stated: Sequence[Status | None]) -> list[Status]:
    """In a file that has statuses, a value without one counts as imported."""
    return [
        Status.PREDICTED if value is None else Status.IMPORTED if status is None else status
        for value, status in zip(values, stated, strict=True)
    ]


def without_predictions(sentences: Sequence[Sentence]) -> list[Sentence]:
    """The sentences with no value, in any layer, where their statuses say that it is only a prediction."""
    return [_people_work(each) if each.statuses or each.layers else each for each in sentences]


def _people_work(sentence: Sentence) -> Sentence:
    layers = sentence.layers and {
        name: LayerValues(_people_tags(each.values, each.statuses), each.quotients, each.statuses)
        for name, each in sentence.layers.items()
    }
    return replace(sentence, tags=_people_tags(sentence.tags, sentence.statuses), layers=layers)


def _people_tags(tags: list[str | None], statuses: Sequence[Status] | None) -> list[str | None]:
    if not statuses:
        return tags
    return [None if status == Status.PREDICTED else tag for tag, status in zip(tags, statuses, strict=True)]


def spelled_quotients(values: Sequence[float]) -> list[str]:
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
            QUOTIENT: any(sentence.quotients is not None for sentence in sentences),
            STATUS: any(sentence.statuses is not None for sentence in sentences),
            ALTERNATIVES: any(sentence.alternatives is not None for sentence in sentences),
        }
        return cls(tuple(name for name, found in present.items() if found))

    def __bool__(self) -> bool:
        return bool(self.names)

    def spelled(self, within: str, between: str) -> "Extras":
        return Extras(self.names, within, between)

    def including(self, names: Sequence[str]) -> "Extras":
        return replace(self, names=tuple(name for name in ORDER if name in self.names or name in names))

    def columns(self, sentence: Sentence, missing: str = "_") -> list[list[str]]:
        """One list an extra, with one cell a token."""
        return [self._column(name, sentence, missing) for name in self.names]

    def rows(self, sentence: Sentence) -> Sequence[Sequence[str]]:
        if not self.names:
            return [()] * len(sentence.words)
        return list(zip(*self.columns(sentence), strict=True))

    def _column(self, name: str, sentence: Sentence, missing: str) -> list[str]:
        if name == QUOTIENT and sentence.quotients is not None:
            return spelled_quotients(sentence.quotients)
        if name == STATUS and sentence.statuses is not None:
            return [STATUS_NAMES[status] for status in sentence.statuses]
        if name == ALTERNATIVES and sentence.alternatives is not None:
            return [
                self.between.join([f"{tag}{self.within}{share:.4g}" for tag, share in ranked]) or missing
                for ranked in sentence.alternatives
            ]
        return [missing] * len(sentence.words)
