"""Settling disputes: their queue, and the judgements as a token's first candidates."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.workspace import Workspace
from tagproof.project.review.cursor import DISPUTES, Item, Queue, Review
from tagproof.project.review.focus import MOST_CANDIDATES, Candidate, Focus, Side, usage
from tagproof.project.review.whole_token import MOST_ANALYSES, token_focus
from tagproof.project.team.disputes import disputed_keys, opinions_on
from tagproof.wording import joined, phrase

_BLIND = phrase("This passage is blind. Your colleagues get your answers here once its round is revealed.")


def dispute_queue(workspace: Workspace, first_key: int = 0) -> Queue:
    """In reading order, from `first_key` on and then round."""
    keys = disputed_keys(workspace)
    keys = np.roll(keys, -int(keys.searchsorted(first_key)))
    return Queue(DISPUTES, phrase("Disputes"), [Item(key) for key in keys.tolist()])


def dispute_at(workspace: Workspace, key: int, only: int | None = None) -> tuple[int, tuple[Side, ...]]:
    """The token's first disputed layer, or only the one given, and the sides there: none without a dispute.

    The value with the most people comes first. Ties go by the value, so that every copy has the same order.
    """
    texts = workspace.store.texts
    index = texts[0].find(key)
    marks = [] if index is None else texts[0].cells.contradicted[:, index].tolist()
    layers = [at for at, mark in enumerate(marks) if mark == DISPUTED_MARK and only in (None, at)]
    if not layers:
        return 0, ()
    people: dict[str, set[str]] = {}
    for opinion in opinions_on(workspace.on(layers[0]), key):
        people.setdefault(opinion.value, set()).add(opinion.person)
    sides = [Side(value, tuple(sorted(names))) for value, names in people.items()]
    return layers[0], tuple(sorted(sides, key=lambda side: (-len(side.people), side.value)))


def sides_text(sides: Sequence[Side]) -> str:
    return joined(
        "; ", (phrase("{value} by {names}", value=side.value, names=", ".join(side.people)) for side in sides)
    )


def misstates_blindness(review: Review, focus: Focus) -> bool:
    """Whether a round has been started or revealed at the cursor since this focus was made."""
    return not focus.sides and (_BLIND in focus.reasons) != (review.index in review.reading_order.blind)


def team_focus(review: Review) -> Focus | None:
    """The focus on the cursor's token, with what the team's work adds to it."""
    if (focus := token_focus(review)) is None:
        return None
    workspace = review.workspace
    layer, sides = dispute_at(workspace, focus.key, review.asked_layer)
    if not sides:
        blind = review.index in review.reading_order.blind
        return replace(focus, reasons=[*focus.reasons, _BLIND]) if blind else focus
    # The model's probabilities are left out: it may have learned from one side's other answers.
    values = list(dict.fromkeys([*(side.value for side in sides), *focus.chances(layer)]))[:MOST_CANDIDATES]
    dispute = (
        phrase(
            "People differ on the {layer}: {sides}. Your decision settles it.",
            layer=workspace.layers[layer].name,
            sides=sides_text(sides),
        )
        if focus.states
        else phrase("People differ: {sides}. Your decision settles it.", sides=sides_text(sides))
    )
    focus = replace(
        focus,
        sides=sides,
        dispute=dispute,
        reasons=[usage(workspace.on(layer), review.index)],
        rival=None,
        settled=True,
    )
    if not focus.states:
        return replace(focus, candidates=[(value, None) for value in values])
    layers = range(len(focus.states))
    analyses = [Candidate(tuple(value if at == layer else None for at in layers), None) for value in values]
    return replace(focus, analyses=analyses[: max(len(sides), MOST_ANALYSES)], only_layer=layer)
