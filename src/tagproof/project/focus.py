"""What a person is told about the token under the cursor."""

from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Status
from tagproof.project.review import Review
from tagproof.project.workspace import Workspace

_RARE = 3
_FEWEST_CANDIDATES, _MOST_CANDIDATES = 5, 9
_NEGLIGIBLE = 0.001
_CLOSE = 10


@dataclass(frozen=True)
class Focus:
    """Fixed when the cursor arrives, so that no background result changes what a key will choose."""

    key: int
    word: str
    shown: str | None
    status: Status
    quotient: float
    candidates: list[tuple[str, float]]
    reasons: list[str]
    settled: bool  # False while the model has yet to give its opinion.


def focus_of(review: Review) -> Focus | None:
    workspace, index = review.workspace, review.index
    if index < 0:
        return None
    review.move_to(index)
    tokens = workspace.tokens
    sentence = tokens.sentence_of(index)
    review.refresh(np.array([sentence]))
    word, shown, status = tokens.word_at(index), tokens.shown_at(index), Status(tokens.status[index])
    candidates, reasons, settled = [(shown, float(tokens.support[index]))] if shown else [], [], False
    if workspace.learner and workspace.lock.acquire(timeout=0.005):
        try:
            place = index - int(tokens.starts[sentence])
            if prediction := workspace.learner.predict(tokens.span(sentence, sentence + 1), place):
                names = workspace.vocabulary.tags.names
                candidates = [(names[tag], chance) for tag, chance in prediction.candidates(place)]
                reasons, settled = _reasons(workspace, index, candidates), True
        finally:
            workspace.lock.release()
    candidates[_FEWEST_CANDIDATES:] = [
        each for each in candidates[_FEWEST_CANDIDATES:] if each[1] >= _NEGLIGIBLE
    ]
    if (rival := _held_out_rival(workspace, index)) and candidates[0][0] == shown:
        reasons.append(f"Had it not learned from this passage, the model would choose {rival}.")
        chances = dict(candidates)
        candidates = list((dict(candidates[:1]) | {rival: chances.get(rival, 0.0)} | chances).items())
    if item := review.item:
        reasons = [*item.reasons, *([] if item.proposal else reasons)]
        if item.proposal:
            first = {item.proposal: dict(candidates).get(item.proposal, 0.0)}
            candidates = list((first | dict(candidates)).items())
    quotient = float(tokens.quotient[index])
    return Focus(review.key, word, shown, status, quotient, candidates[:_MOST_CANDIDATES], reasons, settled)


def _held_out_rival(workspace: Workspace, index: int) -> str | None:
    tokens, held_out = workspace.tokens, workspace.learner and workspace.learner.held_out
    if not held_out or tokens.status[index] != Status.IMPORTED:
        return None
    sentence = tokens.sentence_of(index)
    places, rows = held_out.disputes(tokens.span(sentence, sentence + 1))
    rivals = held_out.rival[rows[places == index - tokens.starts[sentence]]]
    return workspace.vocabulary.tag_name(int(rivals[0])) if len(rivals) else None


def _reasons(workspace: Workspace, index: int, candidates: list[tuple[str, float]]) -> list[str]:
    tokens, reasons = workspace.tokens, []
    counts = _uses(workspace, index)
    total = sum(counts.values())
    listed = ", ".join(f"{tag} {count:,}×" for tag, count in list(counts.items())[:5])
    if total == 0:
        reasons.append(
            "New word: it has no tag anywhere else, so the model goes by its spelling and neighbours."
        )
    elif total <= _RARE:
        reasons.append(f"Rare word. Elsewhere it is tagged {listed}.")
    else:
        reasons.append(f"Elsewhere it is tagged {listed}{', …' if len(counts) > 5 else '.'}")
    best, shown = candidates[0], tokens.shown_at(index)
    status = tokens.status[index]
    if status == Status.IMPORTED and best[0] != shown:
        reasons.append(f"The file says {shown}, but the model prefers {best[0]}.")
    elif len(candidates) > 1 and best[1] < _CLOSE * candidates[1][1] and status < Status.ACCEPTED:
        reasons.append(f"Both {best[0]} and {candidates[1][0]} fit this context.")
    return reasons


def _uses(workspace: Workspace, index: int) -> dict[str, int]:
    """The tags that the same word bears elsewhere, the commonest first."""
    tokens, names = workspace.tokens, workspace.vocabulary.tags.names
    word = int(tokens.word[index])
    found = np.concatenate([text.tag[text.occurrences(word)] for text in (tokens, workspace.head_start)])
    counts = np.bincount(found + 1)  # Shifted, so that NO_TAG counts in a bin of its own.
    counts[tokens.tag[index] + 1] -= 1
    return {
        names[tag]: int(counts[tag + 1]) for tag in np.argsort(-counts[1:], kind="stable") if counts[tag + 1]
    }
