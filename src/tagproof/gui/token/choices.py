"""The tags on offer for the cursor's token: its candidates, or those that match what is being typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QStaticText,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QScrollBar, QSizePolicy, QWidget

from tagproof.gui.language import tr
from tagproof.gui.text.short_tags import fitted_tag
from tagproof.gui.theme import colours
from tagproof.gui.widgets import literal_tip
from tagproof.project.review.focus import MOST_CANDIDATES

_MOST_SHAPED = 5_000
_BETWEEN_PARTS = re.compile(r"[\W_]+")
_ROOMY, _TIGHT = 14, 7  # Pixels that a row has beyond its text.
_WHEEL_NOTCH = 40  # For one row.
_BOLDER = 1.15  # The most by which bold type is wider.
_CUT_END = Qt.TextElideMode.ElideRight
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True)
class Choice:
    tag: str
    description: str
    probability: float | None = None
    key: str = ""
    layer: int = 0
    title: str = ""  # Shown in place of the tag, for a change to one part of it.
    question: str | None = None  # To be agreed to first. None asks only about a tag that is not known.
    exact: bool = False  # Whether what was typed names that part in full.
    leads_to: str = ""  # Choosing it only puts this in the box.


def completions(
    typed: str, known: Mapping[str, str], chances: Mapping[str, float | None], may_add: bool
) -> list[Choice]:
    """The exact tag first, then tags that begin so, that have such a part, or that contain it.

    Last come those whose description does, and those that have all the typed parts in any order.
    """
    folded = typed.casefold()
    terms = list(filter(None, _BETWEEN_PARTS.split(folded)))

    def closeness(tag: str) -> int | None:
        name = tag.casefold()
        if name.startswith(folded):
            return 0 if tag == typed else 1 if name == folded else 2
        if folded in name:
            return 3 if folded in _BETWEEN_PARTS.split(name) else 4
        described = f"{name} {known[tag].casefold()}"
        if folded in described:
            return 5
        # Without a space, what is typed may be a new compound tag, which Enter must be able to add.
        return 6 if " " in typed and terms and all(term in described for term in terms) else None

    ranked = sorted(
        (rank, -(chances.get(tag) or 0), tag) for tag in known if (rank := closeness(tag)) is not None
    )
    choices = [Choice(tag, known[tag], chances.get(tag)) for _, _, tag in ranked]
    if may_add and typed and typed not in known:
        choices.append(Choice(typed, tr("add as a new tag")))
    return choices


def percentage(probability: float) -> str:
    """Never 0% or 100%, since the model rules nothing out."""
    if probability < 0.001:
        return "<0.1%"
    return ">99.9%" if probability > 0.999 else f"{probability:.1%}"


class ChoiceList(QWidget):
    """Has a scroll bar while some rows are out of sight."""

    chosen = Signal(Choice)
    selection_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.choices: list[Choice] = []
        self.selected: int | None = None
        self.bar = QScrollBar(self)
        self.bar.setCursor(Qt.CursorShape.ArrowCursor)
        self.bar.hide()
        self.bar.valueChanged.connect(lambda: self.update())
        self._wheel = 0
        self._shaped: dict[tuple[str, int, bool], QStaticText] = {}
        self.setAccessibleName(tr("Candidate tags"))
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Expanding)

    def keep_room(self, for_digits: bool) -> None:
        """A digit must not choose a row out of sight. Other rows can be scrolled to."""
        self.setMinimumHeight((MOST_CANDIDATES if for_digits else 2) * (self.fontMetrics().height() + _TIGHT))

    @property
    def row_height(self) -> int:
        text = self.fontMetrics().height()
        return min(text + _ROOMY, max(text + _TIGHT, self.height() // MOST_CANDIDATES))

    @property
    def _first(self) -> int:
        return self.bar.value()

    @property
    def _row_width(self) -> int:
        return self.width() - (0 if self.bar.isHidden() else self.bar.width())

    def sizeHint(self) -> QSize:
        return QSize(240, MOST_CANDIDATES * (self.fontMetrics().height() + _ROOMY))

    def offer(self, choices: list[Choice], selected: int | None) -> None:
        self.choices = choices
        self._fit_bar()
        self.bar.setValue(0)
        self.setAccessibleDescription(
            ", ".join(f"{choice.key} {choice.title or choice.tag}".strip() for choice in choices[:9])
        )
        self.select(selected)

    def select(self, row: int | None) -> None:
        self.selected = row
        if row is not None:
            self.bar.setValue(min(max(self._first, row + 1 - self.bar.pageStep()), row))
        self.update()
        self.selection_changed.emit()

    def cut_off(self) -> str:
        """The selected row in full, if there is no room for its tag."""
        if self.selected is None or self.selected >= len(self.choices):
            return ""
        choice, metrics = self.choices[self.selected], self.fontMetrics()
        name = choice.title or choice.tag
        room = self._row_width - metrics.height() - 16
        if choice.probability is not None:
            room -= metrics.horizontalAdvance(">99.9%")
        return f"{name}  {choice.description}" if _BOLDER * metrics.horizontalAdvance(name) > room else ""

    def _fit_bar(self) -> None:
        rows, width = max(1, self.height() // self.row_height), self.bar.sizeHint().width()
        self.bar.setRange(0, max(0, len(self.choices) - rows))
        self.bar.setPageStep(rows)
        self.bar.setGeometry(self.width() - width, 0, width, rows * self.row_height - 2)
        self.bar.setVisible(len(self.choices) > rows)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._wheel += event.angleDelta().y()
        rows = int(self._wheel / _WHEEL_NOTCH)
        self._wheel -= rows * _WHEEL_NOTCH
        self.bar.setValue(self._first - rows)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            rows = self.height() // self.row_height
            for row, choice in enumerate(self.choices[self._first : self._first + rows]):
                box = QRectF(0, row * self.row_height, self._row_width, self.row_height - 2)
                self._paint_row(painter, box, choice, row + self._first == self.selected)

    def _paint_row(self, painter: QPainter, box: QRectF, choice: Choice, selected: bool) -> None:
        palette, metrics = colours(), self.fontMetrics()
        painter.fillRect(box, QColor(palette.accent_wash if selected else palette.base))
        below = (self.row_height - metrics.height()) // 2
        line = box.adjusted(metrics.height() + 8, 0, -8, 1 - below)
        painter.setPen(QColor(palette.muted))
        self._write(painter, choice.key, line.adjusted(-metrics.height(), 0, 0, 0))
        if choice.probability is not None:
            track = QRectF(line.left(), box.bottom() - below, line.width(), (below + 1) // 2)
            painter.fillRect(track, QColor(palette.line))
            track.setWidth(track.width() * choice.probability)
            painter.fillRect(track, QColor(palette.accent))
            painter.setPen(QColor(palette.text))
            painter.drawText(line, _RIGHT, percentage(choice.probability))
            line.setRight(line.right() - metrics.horizontalAdvance(">99.9%"))
        painter.setPen(QColor(palette.text))
        line.setLeft(line.left() + self._write(painter, choice.title or choice.tag, line, bold=True) + 8)
        painter.setPen(QColor(palette.muted))
        self._write(painter, choice.description, line)

    def _write(self, painter: QPainter, text: str, line: QRectF, bold: bool = False) -> float:
        """Returns the width taken. The same few texts come up at every key, so each is shaped once."""
        font, key = self.font(), (text, int(line.width()), bold)
        font.setBold(bold)
        if key not in self._shaped:
            if len(self._shaped) > _MOST_SHAPED:
                self._shaped.clear()
            metrics = QFontMetrics(font)
            self._shaped[key] = QStaticText(
                fitted_tag(text, metrics, key[1]) if bold else metrics.elidedText(text, _CUT_END, key[1])
            )
            self._shaped[key].setTextFormat(Qt.TextFormat.PlainText)
            self._shaped[key].prepare(QTransform(), font)
        size = self._shaped[key].size()
        painter.setFont(font)
        painter.drawStaticText(
            int(line.left()), int(line.center().y() - size.height() / 2), self._shaped[key]
        )
        return size.width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._shaped.clear()
        self._fit_bar()

    def _at(self, event: QMouseEvent) -> Choice | None:
        row = int(event.position().y()) // self.row_height
        in_sight = 0 <= row < min(self.height() // self.row_height, len(self.choices) - self._first)
        return self.choices[self._first + row] if in_sight else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        choice = self._at(event)
        self.setToolTip(literal_tip(f"{choice.tag}  {choice.description}") if choice else "")
        self.setCursor(Qt.CursorShape.PointingHandCursor if choice else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (choice := self._at(event)) and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(choice)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click would otherwise decide the next token, unseen."""
