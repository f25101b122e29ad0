"""Whether each batch of drafted or imported tags has had enough answers for an estimate.

A batch is the documents whose tags came in one import. Answers on one say little about another.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.scope import Scope
from tagproof.tagging.text import NO_TAG, Bools, Ints, counted
from tagproof.wording import phrase

FEWEST_DRAFTED, _FEWEST_OF_A_SORT = 150, 50
_MOST_UNKNOWN = 0.04  # The share of a scope whose estimate may rest on other batches' answers.
_SMALL_SHARE = 0.05  # Of a scope. Batches under it err independently, so one answer in each will do.


class Gap(NamedTuple):
    """Why there is no estimate."""

    reason: str
    wants_flags: bool  # Whether answers on flagged tokens are enough to close it.


class _Lack(NamedTuple):
    advice: Callable[[str], str]  # Takes the name of the files.
    wants_flags: bool


_DRAFT_UNANSWERED = _Lack(
    lambda name: phrase(
        "To learn how good the draft of {name} is, check more of its flagged tokens, or do a spot check.",
        name=name,
    ),
    True,
)
_DRAFT_UNSAMPLED = _Lack(
    lambda name: phrase("To learn how good the draft of {name} is, do a spot check there.", name=name), False
)
_IMPORTED_UNANSWERED = _Lack(
    lambda name: phrase(
        "To learn how good the imported tags of {name} are, do a spot check and check "
        "some flagged tokens there.",
        name=name,
    ),
    False,
)


@dataclass(frozen=True)
class Tally:
    """Counts of tokens or of answers, by batch."""

    drafted: Counter[int] = field(default_factory=Counter)
    flagged: Counter[int] = field(default_factory=Counter)  # Imported, and flagged.
    unflagged: Counter[int] = field(default_factory=Counter)  # Imported. Only a spot check deals these.
    unflagged_drafted: Counter[int] = field(default_factory=Counter)


def batch_table(workspace: Workspace) -> Ints:
    """Each document's batch, by its id. Earlier versions of documents are included."""
    rows = workspace.document_rows
    table = np.zeros(max(rows, default=0) + 2, np.int64)
    table[list(rows)] = [row.batch for row in rows.values()]
    return table


def batches_of(table: Ints, keys: Ints) -> Ints:
    return table.take(keys >> DOCUMENT_SHIFT, mode="clip")


def is_the_models(tokens: Tokens) -> Bools:
    return np.asarray((tokens.status == Status.PREDICTED.value) | (tokens.status == Status.ACCEPTED.value))


def is_imported(tokens: Tokens) -> Bools:
    """Leaves out values that only count as imported because another layer contradicts them."""
    return np.asarray((tokens.status == Status.IMPORTED.value) & (tokens.contradicted == 0))


def count_open(tally: Tally, table: Ints, tokens: Tokens, threshold: float) -> None:
    """Adds the tokens' unchecked drafted and imported values to the tally."""
    imported, flagged = is_imported(tokens), tokens.least_quotient() < threshold
    drafted = is_the_models(tokens) & (tokens.draft != NO_TAG)
    for counts, chosen in (
        (tally.drafted, drafted),
        (tally.unflagged_drafted, drafted & ~flagged),
        (tally.flagged, imported & flagged),
        (tally.unflagged, imported & ~flagged),
    ):
        counts.update(counted(batches_of(table, tokens.key[chosen])))


def batch_gap(scope: Scope, unchecked: Tally, answered: Tally) -> Gap | None:
    """Names the batch that most needs answers, if too much of the scope lacks them.

    A batch needs answers in proportion to its share of the scope, and a short one needs fewer, so that
    neither many batches nor a small one withholds the estimate for ever.
    """
    size = max(1, scope.size)
    lacking: list[tuple[float, int, _Lack]] = []

    def unmet(answers: int, fewest: float, most: float, share: float) -> float:
        needed = min(fewest, most, 1 if share < _SMALL_SHARE else most)
        return 1 - answers / needed if answers < needed else 0.0

    for batch, count in unchecked.drafted.items():
        share = count / size
        lack = unmet(answered.drafted[batch], FEWEST_DRAFTED * share, count / 10, share)
        lacking.append((count * lack, batch, _DRAFT_UNANSWERED))
        # Trust that another draft has earned hides this one's errors among the unflagged tokens.
        if not lack and answered.drafted.keys() - {batch}:
            most = unchecked.unflagged_drafted[batch] / 10
            lack = unmet(answered.unflagged_drafted[batch], _FEWEST_OF_A_SORT * share, most, share)
            lacking.append((count * lack, batch, _DRAFT_UNSAMPLED))
    for batch, count in (unchecked.flagged + unchecked.unflagged).items():
        share = count / size
        fewest = _FEWEST_OF_A_SORT * min(1, 2 * share)
        # A spot check draws no flagged token, so it cannot tell how many of those are wrong.
        lack = max(
            unmet(answered.unflagged[batch], fewest, unchecked.unflagged[batch] / 10, share),
            unmet(answered.flagged[batch], fewest, unchecked.flagged[batch], share),
        )
        lacking.append((count * lack, batch, _IMPORTED_UNANSWERED))
    if sum(tokens for tokens, _, _ in lacking) <= _MOST_UNKNOWN * size:
        return None
    _, batch, gap = max(lacking, key=lambda each: (*each[:2], each[2].advice("")))
    names = [row.name for row in scope.documents if row.batch == batch]
    name = phrase("{name} and the files imported with it", name=names[0]) if len(names) > 1 else names[0]
    return Gap(gap.advice(name), gap.wants_flags)
