"""The threshold's slider and number box, what it flags, and the order of review."""

import math

from PySide6.QtCore import QLocale, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractSpinBox, QDoubleSpinBox, QSlider, QWidget

from tagproof.gui.language import tr, translated
from tagproof.gui.order_box import OrderBox
from tagproof.gui.session import Session
from tagproof.gui.widgets import StillLabel, label, literal_tip, row
from tagproof.project.core.changes import Change
from tagproof.project.core.threshold import GREATEST_THRESHOLD, LEAST_THRESHOLD, flagged_count
from tagproof.project.model import estimates
from tagproof.project.model.outlook import STEPS_A_DECADE
from tagproof.project.model.scope import chosen_document, scope_of
from tagproof.shares import percent


class ThresholdBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._workspace = session, session.workspace
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, 4 * STEPS_A_DECADE)
        self.slider.setSingleStep(STEPS_A_DECADE // 20)
        self.slider.setPageStep(STEPS_A_DECADE // 4)
        self.slider.setAccessibleName(tr("Threshold"))
        self.slider.setToolTip(
            tr("A token is flagged when its best tag is less than this many times likelier than the next.")
        )
        self.slider.setMaximumWidth(340)
        self.slider.valueChanged.connect(
            lambda step: session.set_threshold(float(f"{10 ** (step / STEPS_A_DECADE):.3g}"))
        )
        self.slider.sliderReleased.connect(session.text_wanted)
        self.box = QDoubleSpinBox(decimals=1, minimum=LEAST_THRESHOLD, maximum=GREATEST_THRESHOLD)
        self.box.setLocale(QLocale(QLocale.Language.English))
        self.box.setKeyboardTracking(False)
        self.box.setStepType(QAbstractSpinBox.StepType.AdaptiveDecimalStepType)
        self.box.setAccessibleName(tr("Threshold as a number"))
        self.box.valueChanged.connect(session.set_threshold)
        self.box.lineEdit().returnPressed.connect(session.text_wanted)
        self.count, self.outlook = label(), StillLabel(muted=True)
        self.count.setAccessibleName(tr("Tokens flagged"))
        metrics = self.fontMetrics()
        self.count.setFixedSize(metrics.horizontalAdvance(_flagged(1_000_000) + " "), metrics.height() + 4)
        self.outlook.setMinimumWidth(
            metrics.horizontalAdvance(tr("then about {share} right", share="99.99%") + " ")
        )
        self.order = OrderBox(session)
        layout = row(label(tr("Threshold")), self.slider, self.box, self.count, self.outlook, self.order)
        layout.setStretchFactor(self.slider, 3)
        layout.setStretchFactor(self.outlook, 4)
        layout.setContentsMargins(10, 0, 0, 0)
        layout.setSpacing(10)
        self.setLayout(layout)
        session.changed.connect(self._show)
        self._counter = QTimer(self, interval=25, singleShot=True)  # After a decision the text comes first.
        self._counter.timeout.connect(self._show_figures)
        self._show(Change.THRESHOLD)

    def nudge(self, direction: int) -> None:
        self.slider.setValue(self.slider.value() + direction * STEPS_A_DECADE // 10)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._counter.start()

    def _show(self, change: Change) -> None:
        threshold = self._workspace.threshold
        if change & Change.THRESHOLD:
            with QSignalBlocker(self.slider), QSignalBlocker(self.box):
                if not self.slider.isSliderDown():
                    self.slider.setValue(round(STEPS_A_DECADE * math.log10(threshold)))
                self.box.setValue(threshold)
            self._show_figures()
        elif not self._counter.isActive():
            self._counter.start()

    def _show_figures(self) -> None:
        workspace, scope = self._workspace, scope_of(self._workspace)
        chosen = chosen_document(workspace)
        flagged = estimates.flagged_in(workspace, scope) if chosen else flagged_count(workspace)
        self.count.setText(_flagged(flagged))
        self.count.setToolTip(
            literal_tip(tr("In {scope}", scope=scope.title) if chosen else tr("In the whole project"))
        )
        estimate = self._estimate() if scope.size else ""
        text = (
            tr("{estimate} in {scope}", estimate=estimate, scope=scope.title).strip()
            if estimate or chosen
            else ""
        )
        room = self.outlook.width()
        self.outlook.setText(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room))
        outlook = estimates.current_outlook(workspace)
        layers = translated(outlook.layer_accuracies(workspace.threshold)) if outlook else ""
        self.outlook.setToolTip(
            literal_tip(
                "\n".join(filter(None, (text, layers, translated(outlook.gap or "") if outlook else "")))
            )
        )

    def _estimate(self) -> str:
        """Says what would be true once the flagged tokens are checked."""
        outlook, threshold = estimates.current_outlook(self._workspace), self._workspace.threshold
        if outlook and not outlook.unchecked:
            return tr("all checked")
        goal = estimates.accuracy_goal(self._workspace)
        if goal and outlook and outlook.meets(goal):
            return tr("goal of {share} reached", share=percent(goal))
        if threshold == LEAST_THRESHOLD and estimates.goal_of(self._workspace) == ("tokens", 0):
            return tr("goal reached")
        accuracy = outlook.accuracy_after(threshold) if outlook else None
        if outlook is None or accuracy is None:
            return tr("no estimate yet for the goal") if goal else ""
        if outlook.flags_everything(threshold):
            return tr("then all checked")
        share = percent(accuracy, estimate=True)
        return (
            tr("then about {share} right in all layers", share=share)
            if outlook.layers
            else tr("then about {share} right", share=share)
        )


def _flagged(count: int) -> str:
    return tr("{n} flagged", "", count)
