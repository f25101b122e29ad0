"""The annotator's recent answers, to go back to one and change it."""

from datetime import datetime

import numpy as np
from PySide6.QtCore import Qt

from tagproof.gui import retracing
from tagproof.gui.jobs import LatestJob
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr
from tagproof.gui.panes.concordance import Lines
from tagproof.gui.panes.listing import lay_out, summary_label
from tagproof.gui.panes.pane import Pane
from tagproof.gui.session import Session
from tagproof.gui.tables import Column, Table, muted
from tagproof.project.query.search import Hits
from tagproof.project.review.answers import recent_answers
from tagproof.storage.answers import Answer


class AnswersPane(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._job, self._lines = LatestJob(session.jobs), Lines(self.workspace)
        self._answers: list[Answer] = []
        self.summary = summary_label(tr("How to go back to an answer"))
        self.summary.setText(
            tr(
                "The newest first. In the text, {key} steps back through them and {key2} forward.",
                key=key_name("Alt+Left"),
                key2=key_name("Alt+Right"),
            )
        )
        self.table = Table(tr("Recent answers"), self._columns())
        self.table.advice = tr("The tokens that you decide will be listed here.")
        lay_out(self, self.summary, self.table)
        self.table.opened.connect(lambda row: retracing.look_back_at(session, self._lines.key(row)))
        session.moved.connect(self._follow_cursor)

    def _columns(self) -> list[Column]:
        layered = len(self._lines.hits.tokens.vocabulary.layers) > 1
        return [
            Column(tr("When"), self._when, 16, colour=muted),
            *self._lines.columns(every_layer=True),
            Column(
                tr("Answer"),
                self._verdict,
                26 if layered else 18,
                colour=muted,
                cut=Qt.TextElideMode.ElideMiddle,
            ),
        ]

    def present(self, subject: object) -> None:
        self.table.setFocus()

    def refresh(self) -> None:
        self._job.start(lambda _: recent_answers(self.workspace), self._show)

    def _show(self, answers: list[Answer]) -> None:
        tokens = self.workspace.tokens
        indices, present = tokens.find_all(np.array([answer.key for answer in answers], np.int64))
        self._answers = [answer for answer, here in zip(answers, present, strict=True) if here]
        before, self._lines.hits = self._lines.hits.tokens, Hits(tokens, indices)
        if before.vocabulary.layers != tokens.vocabulary.layers:
            self.table.set_columns(self._columns())
        self.table.show_rows(len(indices), 0)
        self._lines.fit(self.table, 1, every_layer=True)
        self._follow_cursor()

    def _follow_cursor(self) -> None:
        review = self.session.review
        if self.isVisible() and review.look_back and (row := self._lines.row_of(review.key)) is not None:
            self.table.show_rows(self.table.count, row)

    def _when(self, row: int) -> str:
        return datetime.fromtimestamp(self._answers[row].time).strftime("%Y-%m-%d %H:%M")

    def _verdict(self, row: int) -> str:
        answer = self._answers[row]
        if answer.confirmed:
            return tr("sentence confirmed")
        vocabulary = self._lines.hits.tokens.vocabulary
        layer = vocabulary.labels.index(answer.layer) if answer.layer in vocabulary.labels else 0
        verdict = (
            tr("kept")
            if answer.shown == self._lines.tag(row, layer)
            else tr("instead of {shown}", shown=answer.shown)
        )
        name = f"{vocabulary.layers[layer].name}: " if len(vocabulary.layers) > 1 else ""
        return name + (tr("typed") if answer.shown is None else verdict)
