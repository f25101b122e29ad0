"""The learning curve, the confusion matrix and the presets of a `Study`."""

import math
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QTableView, QWidget

from tagproof.gui.language import tr
from tagproof.gui.panes.plots import new_plot, recolour
from tagproof.gui.tables import LEFT, RIGHT, Column, Index, Table
from tagproof.gui.terms import MODELS
from tagproof.gui.theme import colours
from tagproof.gui.widgets import column, literal_tip
from tagproof.project.quality.report import PRESET_COLUMNS, preset_rows
from tagproof.project.quality.studies import NO_VALUE, Study
from tagproof.project.query.search import Listing
from tagproof.shares import percent

_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_WIDEST_TAG = 140  # Pixels. The tooltip has the rest of a longer one.


class LearningCurve(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.plot = new_plot(tr("Learning curve"))
        self.plot.showGrid(y=True, alpha=0.5)
        self.plot.setLabel("bottom", tr("Accuracy on unseen text, by tokens learned"))
        self.line = self.plot.plot(symbol="o", symbolSize=7)
        layout = column(self.plot)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self._recolour()

    def show_study(self, study: Study) -> None:
        places = [math.log(size) for size, _ in study.curve]
        percents = [100 * accuracy for _, accuracy in study.curve]
        self.line.setData(places, percents)
        marks = [(math.log(size), f"{size:,}: {percent(accuracy)}") for size, accuracy in study.curve]
        self.plot.getAxis("bottom").setTicks([[(place, text.split(":")[0]) for place, text in marks]])
        self.plot.setAccessibleDescription("; ".join(text for _, text in marks))
        self.plot.setToolTip("\n".join(text for _, text in marks))
        step = 5 if min(percents) >= 75 else 10
        floor = min(100 - step, step * math.floor(min(percents) / step))
        self.plot.getAxis("left").setTicks([[(each, f"{each}%") for each in range(floor, 101, step)]])
        self.plot.setXRange(places[0], places[-1], padding=0.06)
        self.plot.setYRange(floor, 100, padding=0.08)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.layout():
            self._recolour()

    def _recolour(self) -> None:
        recolour(self.plot)
        self.line.setPen(colours().accent, width=2 * self.devicePixelRatioF())
        self.line.setSymbolPen(colours().accent)
        self.line.setSymbolBrush(colours().accent)


def _named(value: str) -> str:
    return tr("(none)", "where the model chose no value") if value == NO_VALUE else value


class _Cells(QAbstractTableModel):
    def __init__(self, parent: QTableView, study: Study) -> None:
        super().__init__(parent)
        self.study = study
        self._greatest = max((len(keys) for (a, b), keys in study.cells.items() if a != b), default=1)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.study.tags)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return self.rowCount(parent)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.ToolTipRole:
            return literal_tip(_named(self.study.tags[section]))
        return _named(self.study.tags[section]) if role == _Role.DisplayRole else None

    def pair(self, index: Index) -> tuple[str, str]:
        return self.study.tags[index.row()], self.study.tags[index.column()]

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        given, predicted = self.pair(index)
        count = self.study.count(given, predicted)
        if role == _Role.DisplayRole:
            return f"{count:,}" if count else ""
        if role in (_Role.ToolTipRole, _Role.AccessibleTextRole):
            text = tr(
                "{n} token(s) tagged {given}, where the model chose {predicted}",
                "",
                count,
                given=given,
                predicted=_named(predicted),
            )
            return literal_tip(text) if role == _Role.ToolTipRole else text
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role == _Role.ForegroundRole and given == predicted:
            return QColor(colours().muted)
        if role == _Role.BackgroundRole and count and given != predicted:
            shade = QColor(colours().flag)
            shade.setAlphaF(0.8 * math.sqrt(count / self._greatest))
            return shade
        return None


class ConfusionMatrix(QTableView):
    opened = Signal(object)  # A `Listing`, by Enter or a click.

    def __init__(self) -> None:
        super().__init__()
        self._cells: _Cells | None = None
        self.setAccessibleName(tr("Confusion matrix"))
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setWordWrap(False)
        self.setMinimumHeight(60)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionsClickable(False)
            header.setMinimumSectionSize(1)
            header.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.verticalHeader().setMaximumWidth(_WIDEST_TAG)
        self.clicked.connect(self._open)

    def show_study(self, study: Study) -> None:
        old, self._cells = self._cells, _Cells(self, study)
        self.setModel(self._cells)
        if old:
            old.deleteLater()
        for number, tag in enumerate(study.tags):
            width = max(map(self.fontMetrics().horizontalAdvance, (tag, "00,000")))
            self.setColumnWidth(number, min(_WIDEST_TAG, width + 18))
        listed = set(study.tags)
        if pair := next((each[:2] for each in study.confusions() if listed.issuperset(each[:2])), None):
            given, predicted = pair
            self.setCurrentIndex(self._cells.index(study.tags.index(given), study.tags.index(predicted)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._open(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _open(self, index: Index) -> None:
        if self._cells and index.isValid():
            given, predicted = self._cells.pair(index)
            if (keys := self._cells.study.cells.get((given, predicted))) is not None:
                self.opened.emit(
                    Listing(
                        tr("Tagged {given}, predicted {predicted}", given=given, predicted=_named(predicted)),
                        keys,
                    )
                )


class PresetTable(Table):
    def __init__(self) -> None:
        def cells(number: int, width: int) -> Column:
            align = RIGHT if number else LEFT
            return Column(titles[number], lambda row: self._rows[row][number], width, align)

        titles, widths = (tr("Model"), *PRESET_COLUMNS[1:]), (0, 11, 21, 15, 17)
        super().__init__(tr("Models compared"), [cells(*each) for each in enumerate(widths)])
        self._rows: list[list[str]] = []

    def show_study(self, study: Study) -> None:
        self._rows = preset_rows(study)
        for row, score in zip(self._rows, study.scores, strict=True):
            model = MODELS[score.preset][0]
            row[0] = tr("{model} – in use", model=model) if score.preset == study.preset else model
        self.show_rows(len(self._rows), [score.preset for score in study.scores].index(study.preset))
