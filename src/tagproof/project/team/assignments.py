"""Who works on which document. Each person's review deals their own first."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project.core.plan import LEADS, PLAN, Plan
from tagproof.project.core.workspace import Workspace
from tagproof.project.review.own_work import assignee, lasting_uid
from tagproof.project.team.disputes import decisions_by_person
from tagproof.project.team.server_notes import ROSTER, membership_of
from tagproof.storage.records import DocumentRow, Edit, EditKind
from tagproof.wording import phrase


class Assignment(NamedTuple):
    document: DocumentRow
    person: str | None
    tokens: int
    decided: int  # By anyone, in every layer.


def assignments(workspace: Workspace) -> list[Assignment]:
    return [_assignment(workspace, row) for row in workspace.documents()]


def documents_by_person(workspace: Workspace) -> Counter[str]:
    """The plan also names documents that have been removed, since Undo may bring them back."""
    return Counter(filter(None, (assignee(workspace, row) for row in workspace.documents())))


def _assignment(workspace: Workspace, row: DocumentRow) -> Assignment:
    tokens = workspace.tokens.document(row.id)
    decided = int(np.count_nonzero(tokens.least_status() >= Status.ACCEPTED.value))
    return Assignment(row, assignee(workspace, row), len(tokens), decided)


def assign(workspace: Workspace, rows: Sequence[DocumentRow], person: str | None) -> None:
    """None takes the documents back from whoever has them."""
    name = None if person is None else checked_names([person])[0]
    what = rows[0].name if len(rows) == 1 else phrase("{n} documents", "stored", len(rows))
    summary = (
        phrase("Assigned {name_phrase} to {person}", "stored", name_phrase=what, person=name)
        if name
        else phrase("Assigned {name_phrase} to nobody", "stored", name_phrase=what)
    )
    _reassign(workspace, {lasting_uid(workspace, row): name for row in rows}, summary)


def share_out(workspace: Workspace, people: Sequence[str]) -> int:
    """Deals out the unfinished documents that nobody has, to even out the tokens left. Returns how many."""
    with workspace.lock:
        listed, loads = assignments(workspace), dict.fromkeys(checked_names(people), 0)
        for each in listed:
            if each.person in loads:
                loads[each.person] += each.tokens - each.decided
        free = [each for each in listed if each.person is None and each.decided < each.tokens]
        if not free:
            raise EditRefused(phrase("Every unfinished document is assigned already."))
        dealt: dict[str, str] = {}
        for each in sorted(free, key=lambda each: each.decided - each.tokens):
            person = dealt[lasting_uid(workspace, each.document)] = min(loads, key=loads.__getitem__)
            loads[person] += each.tokens - each.decided
        _reassign(
            workspace,
            dealt,
            phrase("Shared out {n} document(s) among {names}", "stored", len(free), names=", ".join(loads)),
        )
        return len(free)


def _reassign(workspace: Workspace, people: Mapping[str, str | None], summary: str) -> None:
    with workspace.lock:
        plan = workspace.settings[PLAN]
        assigned = {uid: person for uid, person in {**plan.assigned, **people}.items() if person}
        change_plan(workspace, replace(plan, assigned=assigned), summary)


def known_people(workspace: Workspace) -> list[str]:
    """The server's members; without one, this person and all who have made a decision or are in the plan."""
    if membership := membership_of(workspace):
        return sorted({membership.leader, *(each.name for each in workspace.settings[ROSTER] if each.active)})
    plan = workspace.settings[PLAN]
    readers = {name for held in plan.rounds.values() for passage in held.passages for name in passage.people}
    return sorted({workspace.annotator, *decisions_by_person(workspace), *plan.assigned.values(), *readers})


def checked_names(people: Sequence[str]) -> list[str]:
    names = list(dict.fromkeys(person.strip() for person in people))
    if not names or not all(name and name.isprintable() for name in names):
        raise EditRefused(phrase("Give each person's name, as they give it in their own copy."))
    return names


def change_plan(workspace: Workspace, plan: Plan, summary: str) -> None:
    if not workspace.settings[LEADS]:
        raise EditRefused(
            phrase("Only the team's leader assigns documents, and starts and reveals blind rounds.")
        )
    if plan != workspace.settings[PLAN]:
        edit = Edit(EditKind.PLAN, summary, settings=[workspace.settings.change(PLAN, plan)])
        workspace.perform_for_good(edit)
