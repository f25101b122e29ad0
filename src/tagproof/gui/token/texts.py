"""The token panel's wording."""

import math

from tagproof.corpus import Status
from tagproof.gui.language import recalled, tr
from tagproof.gui.terms import quotient_text, status_name
from tagproof.gui.text.direction import quoting, running
from tagproof.project.edits.marks import notes
from tagproof.project.review.cursor import Review
from tagproof.project.review.focus import Focus

_EXAMPLE_REACH = 4


def _rival_text(tag: str | None, quotient: float) -> str:
    """For a tag whose quotient is under 1."""
    times = 1 / quotient if quotient else math.inf
    if times < 1.1:
        return tr("The model finds another tag slightly likelier than {tag}.", tag=tag)
    return tr(
        "The model finds another tag {times} times likelier than {tag}.", times=quotient_text(times), tag=tag
    )


def layer_state_text(focus: Focus, layer: int) -> str:
    """Short, since it shares a line with the layer's name."""
    state = focus.layers[layer]
    if state.shown is None:
        return tr("no suggestion yet")
    if state.contradicted:
        return tr("disputed") if state.disputed else tr("contradicted")
    status = status_name(state.status)
    if (state.is_open and state.quotient < 1) or (focus.dispute and layer == (focus.only_layer or 0)):
        return tr("{status} · doubted", status=status) if focus.settled or focus.dispute else status
    judged = state.is_open and (focus.settled or math.isfinite(state.quotient))
    return (
        tr("{status} · certainty {certainty}×", status=status, certainty=quotient_text(state.quotient))
        if judged
        else status
    )


def state_text(focus: Focus) -> str:
    if focus.shown is None:
        return tr("No suggestion yet")
    status = tr("{status} as {tag}", status=status_name(focus.status).capitalize(), tag=focus.shown)
    if focus.sides:
        values = (" " + tr("or") + " ").join(side.value for side in focus.sides)
        return tr("Disputed: {values}", values=values)
    if focus.dispute:
        return tr("{status} · doubted", status=status)
    if focus.status >= Status.ACCEPTED:
        return status
    if focus.quotient >= 1:
        judged = focus.settled or math.isfinite(focus.quotient)
        return (
            tr("{status} · certainty {certainty}×", status=status, certainty=quotient_text(focus.quotient))
            if judged
            else status
        )
    return tr("{status} · doubted", status=status) if focus.rival else status


def about(review: Review, focus: Focus) -> list[str]:
    workspace, lines = review.workspace, list(map(recalled, focus.reasons))
    if focus.dispute:
        lines.insert(0, recalled(focus.dispute))
    elif focus.rival and focus.quotient < 1:
        lines.append(_rival_text(focus.shown, focus.quotient))
    for layer, state in reversed(list(zip(workspace.layers, focus.layers, strict=False))):
        if state.draft not in (None, state.shown):
            lines.insert(
                0,
                tr("The draft said {draft} for {layer}.", draft=state.draft, layer=layer.name)
                if focus.states
                else tr("The draft said {draft}.", draft=state.draft),
            )
    if focus.shown is None:
        lines.append(
            tr("Type this word's tag and press Enter. Suggestions begin once the model is ready.")
            if workspace.inventory.tag_counts()
            else tr("Type this word's tag and press Enter. Suggestions begin with your first decision.")
        )
    if (note := notes(workspace).get(focus.key)) is not None:
        lines.insert(0, tr("Note: {note}", note=note) if note else tr("Marked to come back to."))
    item, tokens = review.item, workspace.on(review.asked_layer or 0).tokens
    for index in map(tokens.find, map(workspace.current_key, item.examples if item else ())):
        if index is None:
            continue
        low, high = tokens.sentence_range(tokens.sentence_of(index))
        near = range(max(low, index - _EXAMPLE_REACH), min(high, index + _EXAMPLE_REACH + 1))
        words = [
            f"[{tokens.word_at(at)}/{tokens.shown_at(at)}]" if at == index else tokens.word_at(at)
            for at in near
        ]
        lines.append(f"… {running(words)} …")
    return list(map(quoting, lines))
