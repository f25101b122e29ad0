"""The pages of the quality pane that describe the corpus itself: its progress, and the spot check."""

from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QGridLayout, QProgressBar, QSizePolicy, QSpinBox, QWidget

from tagproof.corpus import Status
from tagproof.gui.dialogs.prompts import ask
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, column, counted, label, row
from tagproof.project import spot_check
from tagproof.project.quality import Standing
from tagproof.project.report import STATUS_MEANINGS

_INVITATION = (
    "A spot check deals out a random sample of the tokens that are neither flagged nor checked. From your "
    "answers it measures the accuracy of the whole corpus. It is best made when no token is flagged any more."
)
_NO_TEXT = "Import some text, and this shows how far its checking has come."
_STEPS = 1000


class ProgressPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.summary, self.advice = label(), label(wrap=True)
        self.summary.setStyleSheet("font-weight: 600")
        self.advice.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.advice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.counts = {status: label() for status in STATUS_MEANINGS}
        self._bars = {status: QProgressBar(maximum=_STEPS, textVisible=False) for status in STATUS_MEANINGS}
        grid = QGridLayout()
        for line, (status, meaning) in enumerate(STATUS_MEANINGS.items()):
            bar, name = self._bars[status], status.name.capitalize()
            bar.setAccessibleName(name)
            bar.setFixedHeight(10)
            grid.addWidget(label(name), line, 0)
            grid.addWidget(bar, line, 1)
            grid.addWidget(self.counts[status], line, 2, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(label(meaning, "muted"), line, 3)
        grid.setColumnStretch(1, 1)
        grid.setHorizontalSpacing(12)
        layout = column(self.summary, grid, self.advice)
        layout.setStretch(2, 1)
        layout.setContentsMargins(0, 4, 0, 0)
        self.setLayout(layout)

    def show_standing(self, standing: Standing) -> None:
        self.summary.setText(
            f"{counted(standing.tokens, 'token')} in {counted(standing.documents, 'document')}"
        )
        for status, count in standing.by_status.items():
            share = count / max(1, standing.tokens)
            self._bars[status].setValue(round(_STEPS * share))
            self.counts[status].setText(f"{count:,} ({share:.1%})")
        self.advice.setText(self._next_step(standing))

    def _next_step(self, standing: Standing) -> str:
        if not standing.tokens:
            return _NO_TEXT
        if standing.flagged:
            return (
                f"{counted(standing.flagged, 'token')} still flagged at this threshold. When none is left, "
                "a spot check tells how accurate the corpus is."
            )
        if standing.by_status[Status.CHECKED] == standing.tokens:
            return "Every token is checked. An audit may still find slips."
        if standing.measurement and standing.measurement.headline:
            return f"No token is flagged. The last spot check found {standing.measurement.headline}."
        return "No token is flagged at this threshold. A spot check tells how accurate the corpus is."


class SpotCheckPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._unfinished = False
        self.headline, self.explanation = label(wrap=True), label(_INVITATION, wrap=True)
        self.headline.setStyleSheet("font-weight: 600")
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.explanation.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.sample_size = QSpinBox(
            minimum=spot_check.FEWEST_ANSWERS, maximum=5_000, singleStep=100, value=300
        )
        self.sample_size.setLocale(QLocale(QLocale.Language.English))
        self.sample_size.setSuffix(" tokens")
        self.sample_size.setAccessibleName("Size of the sample")
        self.draw = button("Draw a sample", self._draw)
        self.resume = button(
            "Continue", lambda: session.start_queue(spot_check.resume(session.workspace)), primary=True
        )
        layout = column(row(self.resume, self.draw, self.sample_size, None), self.headline, self.explanation)
        layout.setStretch(2, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.resume.hide()
        self.headline.hide()

    def show_standing(self, standing: Standing) -> None:
        measurement = standing.measurement
        self._unfinished = measurement is not None and measurement.answered < measurement.dealt
        self.resume.setVisible(self._unfinished)
        self.draw.setText("Draw a new sample" if measurement else "Draw a sample")
        self.headline.setText((measurement and measurement.headline) or "")
        self.headline.setVisible(bool(self.headline.text()))
        self.explanation.setText("\n".join(measurement.explanation()) if measurement else _INVITATION)

    def _draw(self) -> None:
        if self._unfinished:
            ask(self, "The last sample is unfinished. Give it up and draw a new one?", self._deal)
        else:
            self._deal()

    def _deal(self) -> None:
        session, size = self._session, self.sample_size.value()
        session.jobs.run(
            "Drawing a sample", lambda _: spot_check.deal(session.workspace, size), session.start_queue
        )
