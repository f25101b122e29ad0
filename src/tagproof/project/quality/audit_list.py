"""The rows of an audit, ranked anew as the user's verdicts come."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tagproof.analysis.verdicts import Case, Cases
from tagproof.corpus import Status
from tagproof.project.edits.marks import dismissals
from tagproof.project.edits.renames import Renaming, standing_renames
from tagproof.project.quality.disputes import Disputes
from tagproof.tagging.text import Bools, Floats


class Verdict(NamedTuple):
    key: int
    case: Case
    wrong: bool  # Whether the tag was changed, and not kept or dismissed.


class Audit:
    def __init__(
        self,
        disputes: Disputes,
        cases: Sequence[Case],
        earlier: Sequence[Verdict],
        audited: int,
        more: bool,
        remark: str = "",
    ) -> None:
        """`cases` go with the rows as they were made, and `earlier` has the verdicts on former audits."""
        self.disputes, self.cases, self.earlier = disputes, cases, earlier
        self.audited = audited  # How many tokens had a tag.
        self.more = more  # Whether the limit left suspicions out.
        self.remark = remark  # What the user should know about the encoder.
        self._model = Cases([*cases, *(verdict.case for verdict in earlier)])
        self._earlier_wrong = np.array([verdict.wrong for verdict in earlier], bool)
        self._learned = np.zeros((2, len(cases)), bool)
        self._scores = self._scores_after(*self._learned)

    @property
    def scores(self) -> list[float]:
        """Row by row."""
        return list(self._scores[self.disputes.numbers].tolist())

    def _scores_after(self, judged: Bools, wrong: Bools) -> Floats:
        judged = np.concatenate([judged, np.ones(len(self.earlier), bool)])
        return self._model.scores(judged, np.concatenate([wrong, self._earlier_wrong]))[: len(self.cases)]

    def rerank(self, first: int = 0) -> bool:
        """Sorts the open rows from `first` on, if the verdicts have changed, and tells whether they have."""
        disputes = self.disputes
        verdicts = np.zeros_like(self._learned)
        verdicts[:, disputes.numbers] = disputes.verdicts()
        if (verdicts == self._learned).all():
            return False
        self._learned, judged = verdicts, verdicts[0]
        self._scores = np.where(judged, self._scores, self._scores_after(*verdicts))
        rows = first + np.flatnonzero(disputes.still_open()[first:])
        numbers, order = disputes.numbers[rows], np.arange(len(judged))
        order[rows] = rows[np.lexsort((numbers, -self._scores[numbers]))]
        disputes.reorder(order)
        return True

    def standing_verdicts(self) -> list[Verdict]:
        """Those on this list and on earlier ones that have not been undone, with present keys and tags."""
        disputes, workspace = self.disputes, self.disputes.view
        tokens, dismissed = workspace.tokens, dismissals(workspace)
        name = Renaming.between(disputes.origin.renames, standing_renames(workspace)).name

        def renamed(case: Case) -> Case:
            return case._replace(given=name(case.given), proposed=name(case.proposed))

        standing = {}
        keys = workspace.current_keys(np.array([verdict.key for verdict in self.earlier], np.int64))
        for key, (_, case, _) in zip(keys.tolist(), self.earlier, strict=True):
            if (index := tokens.find(key)) is not None:
                wrong = tokens.shown_at(index) != name(case.given)
                if wrong or key in dismissed or tokens.status[index] == Status.CHECKED:
                    standing[key] = Verdict(key, renamed(case), wrong)
        judged, changed = disputes.verdicts()
        for row in np.flatnonzero(judged).tolist():
            key, case = int(disputes.keys[row]), self.cases[disputes.numbers[row]]
            standing[key] = Verdict(key, renamed(case), bool(changed[row]))
        return [verdict for verdict in standing.values() if verdict.case.given != verdict.case.proposed]
