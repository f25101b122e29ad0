"""Finds likely errors among the tags that a corpus already has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.analysis.evidence import Evidence, TaggedSentences, gather_evidence
from tagproof.analysis.variation import Surroundings
from tagproof.progress import Progress, part, silent

_LOWEST_SCORE = 0.005
_MOST_CONFLICTS = 5
_BLOCK = 1_000  # Suspects between chances to cancel.


@dataclass(frozen=True, slots=True)
class Suspect:
    sentence: int
    token: int
    word: str
    given: str
    proposed: str
    score: float
    """From 0 to 1; the higher, the likelier that the given tag is wrong."""
    reasons: tuple[str, ...]
    conflicts: tuple[tuple[int, int], ...]
    """The (sentence, token) of the same word with the proposed tag, the most similar surroundings first."""


def audit(sentences: TaggedSentences, progress: Progress = silent, limit: int | None = None) -> list[Suspect]:
    """The doubtful tags, most suspect first. Positions count from 0; untagged tokens are only context."""
    progress(0.0)
    evidence = gather_evidence(sentences, part(progress, 0, 0.92))
    suspects: list[Suspect] = []
    if evidence is not None:
        scores = evidence.scores()
        ranked = np.argsort(-scores, kind="stable")[: np.count_nonzero(scores >= _LOWEST_SCORE)][:limit]
        for row in ranked.tolist():
            if len(suspects) % _BLOCK == 0:
                progress(0.92 + 0.08 * len(suspects) / len(ranked))
            suspects.append(_suspect(sentences, evidence, row, float(scores[row])))
    progress(1.0)
    return suspects


def _suspect(sentences: TaggedSentences, evidence: Evidence, row: int, score: float) -> Suspect:
    sentence, token = evidence.places[evidence.tokens[row]].tolist()
    word, given = sentences[sentence][token]
    assert given is not None
    proposed = evidence.tag_names[evidence.rival[row]]
    reasons = list(_doubts_of_models(evidence, row, given, proposed))
    conflicts: list[int] = []
    for surroundings, tally in evidence.tallies.items():
        rivals = int(tally.rival[row])
        if not rivals:
            continue
        if not conflicts or surroundings is Surroundings.ANY:
            place = _describe(surroundings, sentences[sentence], token)
            counts = f"{proposed} {_times(rivals)} and {given} {_times(int(tally.given[row]))}"
            reasons.append(f"Elsewhere{place}, “{word}” is tagged {counts}.")
        if len(conflicts) < _MOST_CONFLICTS:
            members = tally.variation.members(tally.first_rival[row], min(rivals, _MOST_CONFLICTS))
            conflicts += [member for member in members if member not in conflicts]
    places = tuple(map(tuple, evidence.places[conflicts[:_MOST_CONFLICTS]].tolist()))
    return Suspect(sentence, token, word, given, proposed, score, tuple(reasons), places)


def _doubts_of_models(evidence: Evidence, row: int, given: str, proposed: str) -> Iterator[str]:
    rival, own = evidence.held_out[row].tolist()
    chances = f"{proposed} has a chance of {_percent(rival)} here, and {given} {_percent(own)}"
    yield f"Judging by the rest of the corpus, {chances}."
    rival, own = evidence.after_learning[row].tolist()
    if rival > own:
        yield f"The model prefers {proposed} even after learning from this sentence."


def _describe(surroundings: Surroundings, sentence: Sequence[tuple[str, str | None]], token: int) -> str:
    def beside(at: int, by_tag: bool = False) -> str:
        if not 0 <= at < len(sentence):
            return "the start of a sentence" if at < 0 else "the end of a sentence"
        word, tag = sentence[at]
        return (tag or "an untagged word") if by_tag else f"“{word}”"

    match surroundings:
        case Surroundings.WORD_BEFORE:
            return f" {'after' if token else 'at'} {beside(token - 1)}"
        case Surroundings.WORD_AFTER:
            return f" {'before' if token + 1 < len(sentence) else 'at'} {beside(token + 1)}"
        case Surroundings.ANY:
            return " in the corpus"
    by_tag = surroundings is Surroundings.BOTH_TAGS
    return f" between {beside(token - 1, by_tag)} and {beside(token + 1, by_tag)}"


def _times(count: int) -> str:
    return ("never", "once", "twice")[count] if count < 3 else f"{count:,} times"


def _percent(chance: float) -> str:
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"
