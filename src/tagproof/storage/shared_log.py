"""Questions to the log of a shared project, whose entries come from many copies."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from tagproof.corpus import Status
from tagproof.storage.judgements import CLOCK, IS_DONE, IS_FLAGGING, in_batches
from tagproof.storage.records import DECISIONS, EditKind
from tagproof.storage.tables import changes, edits

_IS_STEP = edits.c.kind.in_([kind for kind in EditKind if kind not in DECISIONS])


class StepRow(NamedTuple):
    """An entry that is no decision on values. They sort alike in every copy."""

    clock: int
    uid: str
    id: int
    annotator: str
    kind: str
    summary: str
    token_key: int | None
    layer: str
    cancels: str
    renames: str
    saw: str
    detail: str | None


def step_states(connection: Connection) -> dict[int, bool]:
    """By id, whether each step is done."""
    return {row[0]: row[1] for row in connection.execute(select(edits.c.id, IS_DONE).where(_IS_STEP)).all()}


def any_step(connection: Connection, numbers: Sequence[int]) -> bool:
    kinds = select(edits.c.kind).distinct()
    return any(
        kind not in DECISIONS
        for batch in in_batches(numbers)
        for kind in connection.scalars(kinds.where(edits.c.id.in_(batch))).all()
    )


def done_steps(connection: Connection) -> Sequence[str]:
    return connection.scalars(select(edits.c.uid).where(_IS_STEP, IS_DONE)).all()


def read_steps(connection: Connection, numbers: Sequence[int]) -> Iterator[StepRow]:
    query = select(CLOCK, *edits.c[StepRow._fields[1:]])
    for batch in in_batches(numbers):
        yield from map(StepRow._make, connection.execute(query.where(edits.c.id.in_(batch))).all())


def entry_with(connection: Connection, uid: str) -> int | None:
    number: int | None = connection.scalar(select(edits.c.id).filter_by(uid=uid))
    return number


def changed_keys(connection: Connection, numbers: Sequence[int]) -> set[int]:
    query = select(changes.c.token_key)
    return {
        key
        for batch in in_batches(numbers)
        for key in connection.scalars(query.where(changes.c.edit_id.in_(batch))).all()
    }


def is_layer_used(connection: Connection, label: str, cancelled: Collection[str]) -> bool:
    query = select(edits.c.uid).select_from(changes.join(edits))
    query = query.where(changes.c.layer == label, IS_DONE, edits.c.kind.in_(DECISIONS), ~IS_FLAGGING)
    return any(uid not in cancelled for uid in connection.scalars(query).all())


def decisions_by_person(connection: Connection, cancelled: Collection[str]) -> dict[str, int]:
    """How many tokens each person has checked or accepted, in steps that are in force."""
    query = (
        select(edits.c.annotator, func.count(changes.c.token_key.distinct()))
        .select_from(changes.join(edits))
        .where(IS_DONE, edits.c.kind.in_(DECISIONS), ~IS_FLAGGING, edits.c.uid.not_in(list(cancelled)))
        .where(changes.c.status_after.in_((Status.ACCEPTED.value, Status.CHECKED.value)))
        .group_by(edits.c.annotator)
    )
    return {row[0]: row[1] for row in connection.execute(query)}
