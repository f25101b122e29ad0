"""Finds likely errors among the tags that a corpus already has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import TYPE_CHECKING

import numpy as np

from tagproof.analysis.copies import (
    DistinctText,
    Outvoted,
    Place,
    TaggedSentences,
    distinct_text,
    outvoted_in_copies,
)
from tagproof.analysis.evidence import Evidence, gather_evidence
from tagproof.analysis.other_layers import OtherLayers
from tagproof.analysis.reasons import marked, spelled, times, weak_doubt
from tagproof.analysis.variation import Surroundings
from tagproof.progress import Progress, part, silent
from tagproof.wording import phrase

if TYPE_CHECKING:
    from tagproof.tagging.encoder.encoder import Encoder

LOWEST_SCORE = 0.005
MOST_CONFLICTS = 5
_BLOCK = 1_000  # Suspects between chances to cancel.
_TELLING, _LOPSIDED = 1.5, 4  # The log odds, and the ratio of counts, from which another layer is a reason.
_VIEWS = (
    phrase("the words of the sentence", "stored"),
    phrase("the tags beside it", "stored"),
    phrase("its surroundings, shape and ending", "stored"),
)


@dataclass(frozen=True, slots=True)
class Suspect:
    sentence: int
    token: int
    word: str
    given: str
    proposed: str
    score: float
    """From 0 to 1; the higher, the likelier that the given tag is wrong."""
    marked_reasons: tuple[str, ...]
    """Only what speaks for the proposed tag, as `analysis.reasons` marks it."""
    conflicts: tuple[Place, ...]
    """The same word with the proposed tag, the most similar surroundings first."""
    kind: str = "rules"
    """The most telling kind of evidence among the reasons."""

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(map(spelled, self.marked_reasons))


def audit(
    sentences: TaggedSentences,
    progress: Progress = silent,
    limit: int | None = None,
    others: OtherLayers | None = None,
    encoder: "Encoder | None" = None,
) -> list[Suspect]:
    """The doubtful tags, most suspect first, in every copy of a sentence. Positions count from 0."""
    progress(0.0)
    suspects: list[Suspect] = []
    others = others or {}
    variants = [hash(tuple(map(tuple, values))) for values in zip(*others.values(), strict=True)]
    if corpus := distinct_text(sentences, part(progress, 0, 0.04), variants):
        evidence = gather_evidence(corpus, part(progress, 0.04, 0.92), others, encoder)
        doubts = _Doubts(sentences, corpus, evidence)
        for suspect in islice(doubts.ranked(), limit):
            if len(suspects) % _BLOCK == 0:
                progress(min(1, 0.92 + 0.08 * len(suspects) / len(corpus.text)))
            suspects.append(suspect)
    progress(1.0)
    return suspects


class _Doubts:
    """Each token's score and proposal, from the models or from the copies of its sentence."""

    def __init__(self, sentences: TaggedSentences, corpus: DistinctText, evidence: Evidence | None) -> None:
        self._sentences, self._corpus, self._evidence = sentences, corpus, evidence
        self._scores = np.zeros(len(corpus.text))
        self._rivals, self._rows = np.full((2, len(corpus.text)), -1)
        if evidence:
            self._scores[evidence.tokens], self._rivals[evidence.tokens] = evidence.scores(), evidence.rival
            self._rows[evidence.tokens] = np.arange(len(evidence.tokens))
        self._outvoted: dict[int, Outvoted] = {}
        for vote in outvoted_in_copies(corpus):
            token, score = vote.token, _score_of(vote)
            if score > self._scores[token]:
                if vote.rival != self._rivals[token]:
                    self._rows[token] = -1  # The models' evidence is about another tag.
                self._scores[token], self._rivals[token] = score, vote.rival
            if vote.rival == self._rivals[token]:
                self._outvoted[token] = vote

    def ranked(self) -> Iterator[Suspect]:
        count = np.count_nonzero(self._scores >= LOWEST_SCORE)
        for token in np.argsort(-self._scores, kind="stable")[:count].tolist():
            suspect = self._suspect(token)
            yield from (replace(suspect, sentence=sentence) for sentence, _ in self._corpus.places(token))

    def _suspect(self, token: int) -> Suspect:
        corpus, evidence, row, rival = self._corpus, self._evidence, self._rows[token], self._rivals[token]
        sentence, at = corpus.places(token)[0]
        word, given = self._sentences[sentence][at]
        assert given is not None
        proposed = corpus.tags.names[rival]
        wording = _Wording(self._sentences[sentence], at, marked(given), marked(proposed))
        by_kind: dict[str, list[str]] = {}
        conflicts: list[Iterator[Place]] = []
        if vote := self._outvoted.get(token):
            by_kind["copies"] = [wording.of_copies(vote)]
            conflicts.append(chain.from_iterable(map(corpus.places, vote.rival_tokens)))
        if evidence and row >= 0:
            by_kind["layers"] = [*wording.of_layers(evidence, row)]
            by_kind["encoder"] = [*wording.of_encoder(evidence, row)]
            by_kind["models"] = [*wording.of_models(evidence, row)]
            by_kind["counts"] = [*wording.of_counts(evidence, row)]
            tallies = (tally for tally in evidence.tallies.values() if tally.rival[row])
            examples = (islice(tally.variation.examples(token, rival), MOST_CONFLICTS) for tally in tallies)
            conflicts.append(corpus.places(example)[0] for example in chain.from_iterable(examples))
        places: dict[Place, None] = {}
        for place in chain.from_iterable(conflicts):
            places[place] = None
            if len(places) == MOST_CONFLICTS:
                break
        score = float(self._scores[token])
        reasons = tuple(chain.from_iterable(by_kind.values())) or (weak_doubt(wording.proposed),)
        kind = next((kind for kind, own in by_kind.items() if own), "weak")
        return Suspect(sentence, at, word, given, proposed, score, reasons, (*places,), kind)


def _score_of(vote: Outvoted) -> float:
    """From 0.11 for a tie to nearly 0.9 for a lone dissenter, whether or not the corpus is doubled."""
    return 0.9 * (vote.rival_count / (vote.rival_count + vote.given_count)) ** 3


@dataclass(frozen=True)
class _Wording:
    """Puts into words the evidence that favours the proposed tag, and no other."""

    sentence: Sequence[tuple[str, str | None]]
    token: int
    given: str
    proposed: str

    def of_copies(self, vote: Outvoted) -> str:
        return phrase(
            "In other copies of this sentence, {counts_phrase}.",
            "stored",
            counts_phrase=self._counts(vote.rival_count, vote.given_count - 1),
        )

    def of_layers(self, evidence: Evidence, row: int) -> Iterator[str]:
        for layer in evidence.layers:
            if layer.odds[row] < _TELLING:
                continue
            name, value = layer.source.name, layer.source.value_at(evidence.tokens[row])
            rivals, own = layer.of_value[row].tolist()
            if rivals > _LOPSIDED * own:
                yield phrase(
                    "Elsewhere, a token with {layer} “{value}” is tagged {proposed} "
                    "{times_phrase} and {given} {own_phrase}.",
                    "stored",
                    layer=name,
                    value=value,
                    proposed=self.proposed,
                    times_phrase=times(rivals),
                    given=self.given,
                    own_phrase=times(own),
                )
                continue
            rivals, own = layer.of_word_and_value[row].tolist()
            if rivals > own:
                yield phrase(
                    "Elsewhere with {layer} “{value}”, {counts_phrase}.",
                    "stored",
                    layer=name,
                    value=value,
                    counts_phrase=self._counts(rivals, own),
                )

    def of_encoder(self, evidence: Evidence, row: int) -> Iterator[str]:
        if evidence.by_encoder is not None and (chances := self._chances(*evidence.by_encoder[row].tolist())):
            yield phrase(
                "By the encoder's reading of the sentence, {chances_phrase}.",
                "stored",
                chances_phrase=chances,
            )

    def _chances(self, rival: float, own: float) -> str | None:
        if rival <= own or _percent(rival) == _percent(own):
            return None
        return phrase(
            "{proposed} has a chance of {share_phrase} here, and {given} {own_phrase}",
            "stored",
            proposed=self.proposed,
            share_phrase=_percent(rival),
            given=self.given,
            own_phrase=_percent(own),
        )

    def of_models(self, evidence: Evidence, row: int) -> Iterator[str]:
        views = zip(_VIEWS, evidence.judged, strict=True)
        if stated := self._chances(*evidence.held_out[row].tolist()):
            yield phrase(
                "Judging by the rest of the corpus, {chances_phrase}.", "stored", chances_phrase=stated
            )
        elif view := next((view for view, chances in views if chances[row, 0] > chances[row, 1]), None):
            yield phrase(
                "Judging only by {view_phrase}, {proposed} fits better than {given}.",
                "stored",
                view_phrase=view,
                proposed=self.proposed,
                given=self.given,
            )
        rival, own = evidence.after_learning[row].tolist()
        if rival > own:
            yield phrase(
                "The model prefers {proposed} even after learning from this sentence.",
                "stored",
                proposed=self.proposed,
            )

    def of_counts(self, evidence: Evidence, row: int) -> Iterator[str]:
        """For the most similar surroundings that favour the proposed tag, and for the whole corpus."""
        said = False
        for surroundings, tally in evidence.tallies.items():
            rivals, own = int(tally.rival[row]), int(tally.given[row])
            if rivals > own and (not said or surroundings is Surroundings.ANY):
                said = True
                place = _describe(surroundings, self.sentence, self.token)
                yield phrase(
                    "Elsewhere {place_phrase}, “{word}” is tagged {proposed} {times_phrase} "
                    "and {given} {own_phrase}.",
                    "stored",
                    place_phrase=place,
                    word=self.sentence[self.token][0],
                    proposed=self.proposed,
                    times_phrase=times(rivals),
                    given=self.given,
                    own_phrase=times(own),
                )

    def _counts(self, rivals: int, own: int) -> str:
        word = self.sentence[self.token][0]
        return phrase(
            "“{word}” is tagged {proposed} {times_phrase} and {given} {own_phrase}",
            "stored",
            word=word,
            proposed=self.proposed,
            times_phrase=times(rivals),
            given=self.given,
            own_phrase=times(own),
        )


def _describe(surroundings: Surroundings, sentence: Sequence[tuple[str, str | None]], token: int) -> str:
    def beside(at: int, by_tag: bool = False) -> str:
        if not 0 <= at < len(sentence):
            return (
                phrase("the start of a sentence", "stored")
                if at < 0
                else phrase("the end of a sentence", "stored")
            )
        word, tag = sentence[at]
        return (marked(tag) if tag else phrase("an untagged word", "stored")) if by_tag else f"“{word}”"

    match surroundings:
        case Surroundings.WORD_BEFORE:
            return (
                phrase("after {word}", "stored", word=beside(token - 1))
                if token
                else phrase("at the start of a sentence", "stored")
            )
        case Surroundings.WORD_AFTER:
            return (
                phrase("before {word}", "stored", word=beside(token + 1))
                if token + 1 < len(sentence)
                else phrase("at the end of a sentence", "stored")
            )
        case Surroundings.ANY:
            return phrase("in the corpus", "stored")
    by_tag = surroundings is Surroundings.BOTH_TAGS
    return phrase(
        "between {left_phrase} and {right_phrase}",
        "stored",
        left_phrase=beside(token - 1, by_tag),
        right_phrase=beside(token + 1, by_tag),
    )


def _percent(chance: float) -> str:
    return (
        phrase("under 1%", "stored")
        if chance < 0.01
        else phrase("over 99%", "stored")
        if chance > 0.99
        else f"{chance:.0%}"
    )
