"""What a person is told about the cursor's token in a project of several layers."""

from collections.abc import Sequence

from tagproof.corpus import LayerKind, Status
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.state import running_learner
from tagproof.project.review.cursor import Review
from tagproof.project.review.focus import (
    Candidate,
    Focus,
    LayerState,
    analyses_at,
    focus_of,
    held_out_rival,
    item_reasons,
    layer_state,
    present_name,
    refreshed_index,
    shortlist,
    usage,
)
from tagproof.wording import phrase, with_and

MOST_ANALYSES = 6
_FEWEST_ANALYSES, _MOST_READ = 3, 40
_Values = tuple[str | None, ...]


def token_focus(review: Review) -> Focus | None:
    """The focus on the cursor's token, however many layers the project has."""
    workspace = review.workspace
    if len(workspace.layers) == 1:
        return focus_of(review)
    if (index := refreshed_index(review)) is None:
        return None
    views = [workspace.on(layer) for layer in range(len(workspace.layers))]
    states = tuple(layer_state(view, index) for view in views)
    item, only = review.item, review.asked_layer
    asked = list(range(len(views))) if only is None else [only]
    # Decided layers hold while others are open. Once all are decided, all may be reconsidered.
    free = [layer for layer in asked if states[layer].is_open] or asked
    shown = tuple(state.shown if layer in asked else None for layer, state in enumerate(states))
    opinion = _opinion(views, index, free, shown)

    def having(layer: int, value: str | None) -> list[_Values]:
        """The likeliest analysis with this value, else the one on show with the value put in."""
        changed = (*shown[:layer], value, *shown[layer + 1 :])
        return [next((each for each in opinion if each[layer] == value), changed)] if value else []

    proposal = present_name(views[only or 0], item.proposal) if item and item.proposal else None
    first = having(only or 0, proposal)
    drafted = tuple((states[at].draft if at in free else None) or value for at, value in enumerate(shown))
    rivals = {layer: rival for layer in free if (rival := held_out_rival(views[layer], index))}
    required = [*first, shown, drafted, *(each for pair in rivals.items() for each in having(*pair))]
    dispute, reasons = item_reasons(review, proposal)
    reasons[:0] = _contradictions(workspace, states)
    if proposal and not dispute:
        reasons.append(phrase("Proposed: {proposal}. Press 1 to take it.", proposal=proposal))
    elif opinion and not dispute:
        reasons += _doubts(views, index, states, next(iter(opinion)), rivals)
    learner = running_learner(workspace)
    ranked = [each for each in (*first, *([shown] if dispute else []), *opinion) if any(each)]
    offered = shortlist(ranked, opinion, filter(any, required), _FEWEST_ANALYSES, MOST_ANALYSES)
    return Focus(
        review.key,
        workspace.tokens.word_at(index),
        *states[0][:4],
        candidates=[],
        reasons=reasons,
        settled=bool(opinion and learner and not learner.outdated),
        dispute=dispute,
        states=states,
        analyses=[Candidate(values, None if dispute else opinion.get(values)) for values in offered],
        only_layer=only,
    )


def _opinion(views: Sequence[Workspace], index: int, free: list[int], shown: _Values) -> dict[_Values, float]:
    """The likeliest analyses that differ from `shown` only in the free layers. Empty without a model."""
    if (analyses := analyses_at(views[0], index, free)) is None:
        return {}
    rows = analyses.values[:, :_MOST_READ]
    columns = [
        [name and present_name(view, name) for name in view.vocabulary.tag_names(rows[layer])]
        if layer in free
        else [shown[layer]] * rows.shape[1]
        for layer, view in enumerate(views)
    ]
    chances: dict[_Values, float] = {}
    for values, chance in zip(zip(*columns, strict=True), analyses.probabilities.tolist(), strict=False):
        chances[values] = chances.get(values, 0) + chance
    return dict(sorted(chances.items(), key=lambda pair: -pair[1]))


def _contradictions(workspace: Workspace, states: Sequence[LayerState]) -> list[str]:
    """Features and lemmas are contradicted only by tags, and a tag by any layer."""
    layers, found = list(zip(workspace.layers, states, strict=True)), []
    for layer, state in layers:
        if state.contradicted and not state.disputed:
            causes = [
                f"{other.name} {decided.shown}"
                for other, decided in layers
                if not decided.is_open and other.kind == LayerKind.TAG
            ] or [
                f"{other.name} {decided.shown}"
                for other, decided in layers
                if not decided.is_open and layer.kind == LayerKind.TAG
            ]
            cause = with_and(causes) or phrase("a decision in another layer")
            found.append(
                phrase(
                    "The {name} value {shown} is contradicted by {cause}. Choose a candidate, "
                    "or press Enter to keep it.",
                    name=layer.name,
                    shown=state.shown,
                    cause=cause,
                )
            )
    return found


def _doubts(
    views: Sequence[Workspace],
    index: int,
    states: Sequence[LayerState],
    best: _Values,
    rivals: dict[int, str],
) -> list[str]:
    found = []
    for layer, (state, preferred) in enumerate(zip(states, best, strict=True)):
        name = views[0].layers[layer].name
        if state.status != Status.IMPORTED or state.contradicted:
            continue
        if preferred not in (None, state.shown):
            found.append(
                phrase(
                    "The file's {name} is {shown}, but the model prefers {preferred}.",
                    name=name,
                    shown=state.shown,
                    preferred=preferred,
                )
            )
        elif rival := rivals.get(layer):
            found.append(
                phrase(
                    "Had it not learned from this passage, the model would choose the {name} {rival}.",
                    name=name,
                    rival=rival,
                )
            )
    least_sure = min(range(len(states)), key=lambda layer: states[layer].quotient)
    return [*found, usage(views[least_sure], index)]
