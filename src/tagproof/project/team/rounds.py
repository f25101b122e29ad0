"""Blind rounds: passages that several people annotate without seeing each other's answers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from random import Random
from typing import NamedTuple

import numpy as np

from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT, TOKEN_STEP
from tagproof.errors import EditRefused
from tagproof.project.core.plan import PLAN, Passage, Plan, Round, blind_ranges
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.scope import working_scope
from tagproof.project.team.assignments import change_plan, checked_names
from tagproof.storage.records import DocumentRow
from tagproof.tagging.text import Bools, Ints
from tagproof.wording import phrase

_USUAL_LENGTH = 150  # Tokens: enough of a text to follow it, and still many passages to a round.
_FEWEST_PASSAGES, _MOST_PASSAGES = 4, 200
_WITHIN_DOCUMENT = (1 << DOCUMENT_SHIFT) - 1


class RoundFigures(NamedTuple):
    name: str
    revealed: bool
    people: tuple[str, ...]
    passages: int
    tokens: int
    own: int  # The tokens of this person's passages.
    own_left: int  # Those of them that are still open.


def start_round(
    workspace: Workspace,
    people: Sequence[str],
    share: float,
    readers: int = 2,
    name: str = "",
    documents: Sequence[DocumentRow] = (),
    seed: int | None = None,
) -> RoundFigures:
    """Draws that share of the documents, by default those being worked on, from undecided sentences.

    Each passage goes to `readers` of the people.
    """
    people = checked_names(people)
    if not 2 <= readers <= len(people):
        raise EditRefused(
            phrase(
                "Name at least {readers} people, and give each passage to two or more.",
                readers=max(readers, 2),
            )
        )
    if not 0 < share <= 1:
        raise EditRefused(phrase("The share of the text must be over 0% and at most 100%."))
    with workspace.lock:
        plan = workspace.settings[PLAN]
        name = name.strip() or next_name(plan)
        if name in plan.rounds or not name.isprintable():
            raise EditRefused(
                phrase(
                    "There is a round “{name}” already, or it cannot be a name. Choose another.", name=name
                )
            )
        chance = Random(seed)
        drawn = _draw(workspace, documents or working_scope(workspace).documents, share, len(people), chance)
        teams = _teams(people, readers)
        passages = tuple(_passage(workspace, low, high, next(teams)) for low, high in drawn)
        rounds = {**plan.rounds, name: Round(passages)}
        change_plan(
            workspace,
            replace(plan, rounds=rounds),
            phrase("Started the blind round “{name}”", "stored", name=name),
        )
        return _figures(workspace, name)


def next_name(plan: Plan, worded: Callable[[str], str] = "{}".format) -> str:
    """The first unused name. `worded` may translate it, and gives a plain string."""
    names = (worded(phrase("round {number}", number=number)) for number in count(1))
    return next(name for name in names if name not in plan.rounds)


def reveal(workspace: Workspace, name: str) -> None:
    """Lets everyone have the round's answers. It cannot be taken back."""
    with workspace.lock:
        plan = workspace.settings[PLAN]
        rounds = {**plan.rounds, name: replace(_round_named(plan, name), revealed=True)}
        change_plan(
            workspace,
            replace(plan, rounds=rounds),
            phrase("Revealed the blind round “{name}”", "stored", name=name),
        )


def round_figures(workspace: Workspace) -> list[RoundFigures]:
    return [_figures(workspace, name) for name in workspace.settings[PLAN].rounds]


def round_ranges(workspace: Workspace, name: str, person: str | None = None) -> Ints:
    """[passages, 2]: the first key and the last of each passage, whether or not the round is revealed."""
    hidden = replace(_round_named(workspace.settings[PLAN], name), revealed=False)
    ranges = blind_ranges(workspace.document_rows, Plan({}, {name: hidden}), person)[name]
    # Once a round is revealed, its documents may get new versions.
    whole_tokens, pieces = np.divmod(ranges, TOKEN_STEP)
    moved = workspace.current_keys(whole_tokens.ravel() * TOKEN_STEP).reshape(-1, 2) + pieces
    return np.asarray(moved[moved[:, 0] >> DOCUMENT_SHIFT == moved[:, 1] >> DOCUMENT_SHIFT])


def ranges_by_reader(workspace: Workspace, name: str) -> dict[str, Ints]:
    held = _round_named(workspace.settings[PLAN], name)
    return {person: round_ranges(workspace, name, person) for person in _readers(held)}


def _readers(held: Round) -> tuple[str, ...]:
    return tuple(sorted({person for passage in held.passages for person in passage.people}))


def _round_named(plan: Plan, name: str) -> Round:
    if name not in plan.rounds:
        raise EditRefused(
            phrase(
                "There is no round “{name}”. The project has {names}.",
                name=name,
                names=", ".join(plan.rounds) or phrase("none"),
            )
        )
    return plan.rounds[name]


def _figures(workspace: Workspace, name: str) -> RoundFigures:
    tokens, held = workspace.tokens, workspace.settings[PLAN].rounds[name]
    whole = _mask(tokens, round_ranges(workspace, name))
    own = _mask(tokens, round_ranges(workspace, name, workspace.annotator))
    left = own & _untouched(tokens).any(axis=0)
    sizes = (int(mask.sum()) for mask in (whole, own, left))
    return RoundFigures(name, held.revealed, _readers(held), len(held.passages), *sizes)


def _mask(tokens: Tokens, ranges: Ints) -> Bools:
    inside = np.zeros(len(tokens), bool)
    for low, high in tokens.key.searchsorted(ranges + np.array([0, 1])).tolist():
        inside[low:high] = True
    return inside


def _untouched(tokens: Tokens) -> Bools:
    """[layers, tokens]: the values that nobody has decided."""
    disputed = np.array([each.disputed for each in tokens.each_layer()])
    return np.asarray((tokens.cells.status < Status.ACCEPTED.value) & ~disputed)


def _draw(
    workspace: Workspace, rows: Sequence[DocumentRow], share: float, people: int, chance: Random
) -> list[tuple[int, int]]:
    """Each passage's first token and the one after its last."""
    tokens = workspace.tokens
    free = np.asarray(_untouched(tokens).all(axis=0))
    for ranges in blind_ranges(workspace.document_rows, workspace.settings[PLAN]).values():
        free &= ~_mask(tokens, ranges)
    starts, usable = tokens.starts.tolist(), tokens.all_in_sentence(free).tolist()
    spans = [tokens.document_sentences(row.id) for row in rows]
    wanted = share * sum(starts[last] - starts[first] for first, last in spans)
    length = max(min(_USUAL_LENGTH, wanted / max(_FEWEST_PASSAGES, people)), wanted / _MOST_PASSAGES)
    passages = [each for span in spans for each in _cut(starts, usable, range(*span), length)]
    if not passages:
        raise EditRefused(phrase("Every sentence has a decision already, or is in another blind round."))
    chance.shuffle(passages)
    reached = np.cumsum([high - low for low, high in passages])
    return sorted(passages[: int(reached.searchsorted(wanted)) + 1])


def _cut(starts: list[int], usable: list[bool], sentences: range, length: float) -> Iterator[tuple[int, int]]:
    low = starts[sentences.start]
    for sentence in sentences:
        high = starts[sentence + 1]
        if not usable[sentence]:
            low = high
        elif high - low >= length or sentence + 1 not in sentences or not usable[sentence + 1]:
            yield low, high
            low = high


def _teams(people: Sequence[str], readers: int) -> Iterator[tuple[str, ...]]:
    """Whoever has the fewest passages comes next, and among those whoever has met the others least."""
    met = np.zeros((len(people), len(people)), np.int64)  # The diagonal counts a person's passages.
    while True:
        team: list[int] = []
        for _ in range(readers):
            rest = [(met[at, at], met[at, team].sum(), at) for at in range(len(people)) if at not in team]
            team.append(min(rest)[2])
        met[np.ix_(team, team)] += 1
        yield tuple(sorted(people[at] for at in team))


def _passage(workspace: Workspace, low: int, high: int, people: tuple[str, ...]) -> Passage:
    tokens = workspace.tokens
    first, last = (int(tokens.key[at]) & _WITHIN_DOCUMENT for at in (low, high - 1))
    return Passage(workspace.document_rows[tokens.document_of(low)].uid, first, last, people)
