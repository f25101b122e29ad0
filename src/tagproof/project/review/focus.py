"""What a person is told about the token under the cursor."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np

from tagproof.corpus import Status
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.tagset import tagset_of
from tagproof.project.model.state import held_out_of, running_learner
from tagproof.project.review.cursor import Review
from tagproof.tagging.analyses import Analyses
from tagproof.tagging.text import NO_TAG
from tagproof.wording import joined, phrase

_Choice = TypeVar("_Choice")
_RARE = 3
_FEWEST_CANDIDATES, MOST_CANDIDATES = 5, 9
_MOST_LISTED = 5
_NEGLIGIBLE = 0.001
_CLOSE = 10
_DISPUTERS = ("audit", "compare")


class LayerState(NamedTuple):
    """One layer of a token."""

    shown: str | None
    status: Status
    quotient: float
    support: float
    draft: str | None = None
    contradicted: bool = False
    disputed: bool = False  # By colleagues. It is then `contradicted` too.

    @property
    def is_open(self) -> bool:
        return self.status < Status.ACCEPTED


class Candidate(NamedTuple):
    """A whole analysis. It has None for a layer that it leaves alone."""

    values: tuple[str | None, ...]
    probability: float | None


class Side(NamedTuple):
    """One value of a disputed token, with everyone who gave it."""

    value: str
    people: tuple[str, ...]


@dataclass(frozen=True)
class Focus:
    """Fixed when the cursor arrives, so that no background result changes what a key will choose."""

    key: int
    word: str
    shown: str | None
    status: Status
    quotient: float
    support: float
    # A probability is None where the model has given none, or only after learning the disputed tag.
    candidates: list[tuple[str, float | None]]
    reasons: list[str]
    settled: bool  # False while the model has yet to give its opinion.
    draft: str | None = None
    rival: str | None = None  # The tag that the model prefers to an imported one.
    dispute: str | None = None  # What the audit or a second annotator says.
    # With several layers, the fields above are about the first, and `analyses` replaces `candidates`.
    states: tuple[LayerState, ...] = ()
    analyses: list[Candidate] = field(default_factory=list)
    only_layer: int | None = None  # The one that a queue asks about, or that colleagues dispute.
    sides: tuple[Side, ...] = ()  # Of that dispute. They are the first candidates too.

    @property
    def layers(self) -> tuple[LayerState, ...]:
        return self.states or (LayerState(self.shown, self.status, self.quotient, self.support, self.draft),)

    @property
    def asked(self) -> list[int]:
        """The layers that Enter decides."""
        return list(range(len(self.layers))) if self.only_layer is None else [self.only_layer]

    def chances(self, layer: int) -> dict[str, float | None]:
        """A layer's values among the candidates, with their probabilities there."""
        chances = dict(self.candidates)
        for values, probability in self.analyses:
            if value := values[layer]:
                chances[value] = ((chances.get(value) or 0) + (probability or 0)) or None
        return chances

    def stands_in(self, workspace: Workspace) -> bool:
        """Whether the token is as it was, but for its predictions."""
        texts, index = workspace.store.texts, workspace.tokens.find(self.key)
        if index is None or len(texts) != len(self.layers) or texts[0].word_at(index) != self.word:
            return False
        return all(
            own.status[index] == state.status
            and (state.status == Status.PREDICTED or own.shown_at(index) == state.shown)
            for own, state in zip(texts, self.layers, strict=True)
        )


def focus_of(review: Review) -> Focus | None:
    if (index := refreshed_index(review)) is None:
        return None
    workspace, item = review.workspace, review.item
    shown, status, quotient, support, draft, *_ = layer_state(workspace, index)
    opinion = _opinion(workspace, index)
    proposal = present_name(workspace, item.proposal) if item and item.proposal else None
    dispute, given = item_reasons(review, proposal)
    tags, chances, rival = list(opinion or filter(None, [shown])), opinion, None
    reasons = [usage(workspace, index)] if opinion else []
    if opinion and status == Status.IMPORTED and tags[0] != shown:
        rival = tags[0]
        reasons.append(
            phrase("The file says {shown}, but the model prefers {rival}.", shown=shown, rival=rival)
        )
    elif rival := held_out_rival(workspace, index):
        tags, chances = [*tags[:1], rival, *tags], {}
        reasons.append(
            phrase("Had it not learned from this passage, the model would choose {rival}.", rival=rival)
        )
    elif status < Status.ACCEPTED and len(tags) > 1 and opinion[tags[0]] < _CLOSE * opinion[tags[1]]:
        reasons.append(phrase("Both {tags} and {tags2} fit this context.", tags=tags[0], tags2=tags[1]))
    if dispute:
        tags, chances, reasons = [*filter(None, [shown]), *tags], {}, []
    elif proposal:
        reasons = [phrase("Proposed: {proposal}. Press 1 to take it.", proposal=proposal)]
    ranked, required = [*filter(None, [proposal]), *tags], filter(None, [proposal, shown, rival, draft])
    offered = shortlist(ranked, opinion, required, _FEWEST_CANDIDATES, MOST_CANDIDATES)
    return Focus(
        key=review.key,
        word=workspace.tokens.word_at(index),
        shown=shown,
        status=status,
        quotient=quotient,
        support=support,
        candidates=[(tag, chances.get(tag)) for tag in offered],
        reasons=[*given, *reasons],
        settled=bool(opinion and (learner := running_learner(workspace)) and not learner.outdated),
        draft=draft,
        rival=rival,
        dispute=dispute,
    )


def refreshed_index(review: Review) -> int | None:
    """Puts the cursor on a token that exists, and re-tags its sentence if needed. None without any text."""
    review.follow_documents()
    if (index := review.index) < 0:
        return None
    review.move_to(index)
    review.refresh(np.array([review.workspace.tokens.sentence_of(index)]))
    return index


def layer_state(view: Workspace, index: int) -> LayerState:
    tokens = view.tokens
    shown, status = tokens.shown_at(index), Status(tokens.status[index])
    return LayerState(
        present_name(view, shown) if shown and status == Status.PREDICTED else shown,
        status,
        float(tokens.quotient[index]),
        float(tokens.support[index]),
        view.inventory.draft_at(tokens, index),
        bool(tokens.contradicted[index]),
        bool(tokens.contradicted[index] == DISPUTED_MARK),
    )


def item_reasons(review: Review, proposal: str | None) -> tuple[str | None, list[str]]:
    """What the audit or a second annotator says of the cursor's token, and the queue's other reasons."""
    kind = review.queue.kind if review.queue else ""
    reasons = list(review.item.reasons if review.item else ())
    if not proposal or kind not in _DISPUTERS:
        return None, reasons
    if kind == "compare" and reasons:  # The first already names both annotators' values.
        return reasons[0], reasons[1:]
    return (
        phrase("The audit proposes {proposal}.", proposal=proposal)
        if kind == "audit"
        else phrase("The other annotator has {proposal}.", proposal=proposal),
        reasons,
    )


def present_name(workspace: Workspace, tag: str) -> str:
    """The name that a tag has had since any renaming, unless its old name is in use again."""
    name = workspace.inventory.current_name(tag)
    if name == tag or workspace.inventory.uses(tag) or tag in tagset_of(workspace).descriptions:
        return tag
    return name


def analyses_at(workspace: Workspace, index: int, free: list[int] | None = None) -> Analyses | None:
    """The token's, as if its `free` layers, or all, were open. None if the model is missing or busy."""
    learner = running_learner(workspace)
    if not (learner and workspace.lock.acquire(timeout=0.005)):
        return None
    try:
        tokens = workspace.tokens
        sentence = tokens.sentence_of(index)
        place = index - int(tokens.starts[sentence])
        analyses = learner.analyse(tokens.span(sentence, sentence + 1), place, free)
        return analyses.pick(np.array([place])) if analyses else None
    finally:
        workspace.lock.release()


def _opinion(workspace: Workspace, index: int) -> dict[str, float]:
    """The model's probabilities, the highest first."""
    analyses, chances = analyses_at(workspace, index), dict[str, float]()
    for tag, chance in analyses.of_layer(workspace.layer).candidates(0) if analyses else ():
        chances.setdefault(present_name(workspace, workspace.vocabulary.tags.names[tag]), chance)
    return chances


def shortlist(
    ranked: list[_Choice], chances: dict[_Choice, float], required: Iterable[_Choice], fewest: int, most: int
) -> list[_Choice]:
    """The first few of the ranked tags or analyses, with room made for the required ones."""
    kept = list(dict.fromkeys(required))[:most]
    ranked = list(dict.fromkeys([*ranked, *kept]))
    likely = [
        each
        for rank, each in enumerate(ranked)
        if each not in kept and (rank < fewest or chances.get(each, 0) >= _NEGLIGIBLE)
    ]
    kept += likely[: most - len(kept)]
    return [each for each in ranked if each in kept]


def held_out_rival(workspace: Workspace, index: int) -> str | None:
    tokens, held_out = workspace.tokens, held_out_of(workspace)
    if not held_out or tokens.status[index] != Status.IMPORTED:
        return None
    sentence = tokens.sentence_of(index)
    places, rows = held_out.disputes(tokens.span(sentence, sentence + 1))
    rivals = held_out.rival[rows[places == index - tokens.starts[sentence]]]
    return present_name(workspace, workspace.vocabulary.tags.names[int(rivals[0])]) if len(rivals) else None


def usage(workspace: Workspace, index: int) -> str:
    """How people have tagged the word elsewhere. A word is rare only if it is so with other capitals too."""
    word = workspace.tokens.word_at(index)
    uses = {word: _uses(workspace, word, index)}
    if sum(uses[word].values()) <= _RARE:
        cases = (word, word.lower(), word.capitalize(), word.title(), word.upper())
        for other in (unicodedata.normalize(form, each) for each in cases for form in ("NFC", "NFD")):
            if other not in uses:
                uses[other] = _uses(workspace, other, index)
    total = sum(sum(counts.values()) for counts in uses.values())
    if total == 0:
        return phrase("New word: nobody has tagged this spelling anywhere else in the text.")
    sentences = [
        phrase("Elsewhere it is tagged {counts}", counts=_listed(counts))
        if spelling == word
        else phrase("“{spelling}” is tagged {counts}", spelling=spelling, counts=_listed(counts))
        for spelling, counts in uses.items()
        if counts
    ]
    return joined(" ", [phrase("Rare word."), *sentences] if total <= _RARE else sentences)


def _listed(counts: dict[str, int]) -> str:
    most = 2 if any("|" in tag for tag in counts) else _MOST_LISTED  # Lists of features are long.
    listed = ", ".join(f"{tag} {count:,}×" for tag, count in list(counts.items())[:most])
    return listed + (", …" if len(counts) > most else ".")


def _uses(workspace: Workspace, spelling: str, left_out: int) -> dict[str, int]:
    """The tags that a spelling bears, the commonest first, without the token `left_out`."""
    tokens, names = workspace.tokens, workspace.vocabulary.tags.names
    word = workspace.vocabulary.words.get(spelling)
    if word is None:
        return {}
    found = np.concatenate([text.tag.take(text.occurrences(word)) for text in (tokens, workspace.head_start)])
    sizes = np.bincount(found - NO_TAG)
    counts = Counter({tag + NO_TAG: int(sizes[tag]) for tag in np.flatnonzero(sizes).tolist()})
    if tokens.word[left_out] == word:
        counts[int(tokens.tag[left_out])] -= 1
    return {names[tag]: count for tag, count in counts.most_common() if count and tag != NO_TAG}
