"""The pages of the quality pane that describe the corpus itself: its progress, and the spot check."""

from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QGridLayout, QProgressBar, QSizePolicy, QSpinBox, QWidget

from tagproof.corpus import Kind
from tagproof.gui.dialogs.prompts import ask
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.scope_box import ScopeBox
from tagproof.gui.session import Session
from tagproof.gui.tables import LEFT, RIGHT, Column, Table
from tagproof.gui.terms import status_name
from tagproof.gui.widgets import LineLabel, button, column, label, literal_tip, row
from tagproof.project.model.outlook import GOAL_SLACK
from tagproof.project.quality import spot_check
from tagproof.project.quality.measurement import FEWEST_ANSWERS
from tagproof.project.quality.report import STATUS_MEANINGS
from tagproof.project.quality.standing import DOCUMENT_COLUMNS, Figures, Standing
from tagproof.shares import percent

_NO_TEXT = tr("Import some text, and this shows how far its checking has come.")
_KINDS = {
    Kind.CHECKED: tr("checked"),
    Kind.PARTLY_CHECKED: tr("partly checked"),
    Kind.IMPORTED: tr("imported"),
    Kind.DRAFT: tr("draft"),
    Kind.RAW: tr("raw", "a text that came without tags"),
}
_STEPS = 1000
_WIDTHS = (0, 12, 8, 8, 8, 11, 20)  # Of `DOCUMENT_COLUMNS`.


class ProgressPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.summary, self.advice = LineLabel(), label(wrap=True)
        self.summary.setStyleSheet("font-weight: 600")
        self.advice.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.advice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.advice.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.scope = ScopeBox(session)
        self.counts = {status: label() for status in STATUS_MEANINGS}
        self._bars = {status: QProgressBar(maximum=_STEPS, textVisible=False) for status in STATUS_MEANINGS}
        self._cells: list[list[str]] = []
        self.table = Table(tr("Progress by document"), [self._column(*each) for each in enumerate(_WIDTHS)])
        self.table.setMinimumHeight(0)
        self.table.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        heading = row(self.summary, self.scope)
        heading.setStretch(0, 1)
        layout = column(heading, self._status_grid(), self.advice, self.table)
        layout.setStretch(3, 1)
        layout.setSpacing(4)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def _status_grid(self) -> QGridLayout:
        grid = QGridLayout()
        for number, (status, meaning) in enumerate(STATUS_MEANINGS.items()):
            bar, name = self._bars[status], label(status_name(status).capitalize())
            bar.setAccessibleName(name.text())
            bar.setFixedHeight(10)
            for each in (name, bar):
                each.setToolTip(translated(meaning).capitalize())
            line, first = number % 2, 3 * (number // 2)
            grid.addWidget(name, line, first)
            grid.addWidget(bar, line, first + 1)
            grid.addWidget(self.counts[status], line, first + 2, Qt.AlignmentFlag.AlignRight)
            grid.setColumnStretch(first + 1, 1)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(1)
        return grid

    def _column(self, number: int, width: int) -> Column:
        align = LEFT if number < 2 else RIGHT
        return Column(DOCUMENT_COLUMNS[number], lambda row: self._cells[row][number], width, align)

    def show_standing(self, standing: Standing, layer: str | None) -> None:
        """Shows one layer, or else all together."""
        scope = standing.scope.on(layer)
        self.summary.setText(
            tr("{n} token(s) in {scope}", "", scope.tokens, scope=scope.name) + f": {layer}" * bool(layer)
        )
        for status, count in scope.by_status.items():
            share = count / max(1, scope.tokens)
            self._bars[status].setValue(int(_STEPS * share))
            self.counts[status].setText(f"{count:,} ({percent(share)})")
        self.advice.setText(_estimate(scope, layer) + _next_step(standing))
        self.advice.setToolTip(literal_tip(self.advice.text()))
        self._cells = [document.cells(layer) for document in standing.documents]
        for cells, document in zip(self._cells, standing.documents, strict=True):
            cells[1] = _KINDS[document.kind]
        self.table.show_rows(len(self._cells))


def _estimate(scope: Figures, layer: str | None) -> str:
    if not scope.estimate:
        return ""
    share = scope.estimate_text
    if layer:
        return tr("By the estimate, {share} are right now in {layer}.", share=share, layer=layer) + " "
    if each := ", ".join(f"{name} {_brief_estimate(own)}" for name, own in scope.layers.items()):
        return (
            tr("By the estimate, {share} are right now in all layers ({each}).", share=share, each=each) + " "
        )
    return tr("By the estimate, {share} are right now.", share=share) + " "


def _brief_estimate(figures: Figures) -> str:
    if figures.estimate is None or not figures.unchecked:
        return translated(figures.estimate_text)
    return percent(figures.estimate, estimate=True)


def _next_step(standing: Standing) -> str:
    scope, measurement = standing.scope, standing.scope.measurement
    if not scope.tokens:
        return _NO_TEXT
    if not scope.unchecked:
        return tr("Every token is checked. An audit may still find slips.")
    state = (
        tr("{n} token(s) still flagged.", "", scope.flagged) if scope.flagged else tr("No token is flagged.")
    )
    if standing.goal and not scope.flagged:
        if scope.estimate is None:
            state = tr("No token is flagged, but without an estimate the goal may not be met.")
        elif scope.estimate < standing.goal - GOAL_SLACK:
            state = tr("No token is flagged, but the estimate is short of the goal.")
    if standing.goal and scope.estimate and scope.estimate >= standing.goal - GOAL_SLACK:
        state = (tr("The goal of {share} is reached.", share=percent(standing.goal)) + " ") + state
    if measurement and measurement.stale:
        return state + (" " + tr("The last spot check is stale. {stale} since.", stale=measurement.stale))
    if scope.flagged:
        return state + (" " + tr("When none is left, a spot check measures the accuracy."))
    if measurement and measurement.figure:
        return state + (" " + tr("The last spot check found {figure}.", figure=measurement.figure))
    return state + (" " + tr("A spot check measures the accuracy."))


def _invitation(scope: str) -> str:
    return tr(
        "A spot check deals out a random sample of the tokens that are neither flagged nor "
        "checked. From your answers it measures the accuracy of {scope}. It is best made when "
        "no token is flagged any more.",
        scope=scope,
    )


class SpotCheckPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._unfinished = False
        self.headline, self.explanation = label(wrap=True), label(wrap=True)
        self.headline.setStyleSheet("font-weight: 600")
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.explanation.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.sample_size = QSpinBox(minimum=FEWEST_ANSWERS, maximum=5_000, singleStep=100, value=300)
        self.sample_size.setLocale(QLocale(QLocale.Language.English))
        self.sample_size.setSuffix(" " + tr("tokens"))
        self.sample_size.setAccessibleName(tr("Size of the sample"))
        self.draw = button(tr("Draw a sample"), self._draw)
        self.resume = button(
            tr("Continue"), lambda: session.start_queue(spot_check.resume(session.workspace)), primary=True
        )
        self.scope = ScopeBox(session)
        controls = row(self.resume, self.draw, self.sample_size, None, self.scope)
        layout = column(controls, self.headline, self.explanation)
        layout.setStretch(2, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.resume.hide()
        self.headline.hide()

    def show_standing(self, standing: Standing) -> None:
        measurement = standing.scope.measurement
        self._unfinished = bool(
            measurement and measurement.answered < measurement.dealt and not measurement.stale
        )
        self.resume.setVisible(self._unfinished)
        self.draw.setText(tr("Draw a new sample") if measurement else tr("Draw a sample"))
        self.headline.setText(translated((measurement and measurement.headline) or ""))
        self.headline.setVisible(bool(self.headline.text()))
        lines = measurement.explanation() if measurement else [_invitation(standing.scope.name)]
        self.explanation.setText("\n".join(map(translated, lines)))

    def _draw(self) -> None:
        if self._unfinished:
            ask(self, tr("The last sample is unfinished. Give it up and draw a new one?"), self._deal)
        else:
            self._deal()

    def _deal(self) -> None:
        session, size = self._session, self.sample_size.value()
        session.jobs.run(
            tr("Drawing a sample"), lambda _: spot_check.deal(session.workspace, size), session.start_queue
        )
