"""Small widgets that show text literally. Qt would take a word such as `<s>` for HTML, and `&` for a key."""

import html
import re
from collections.abc import Callable

from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import QColor, QCursor, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QDialog,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from tagproof.gui.language import translated
from tagproof.gui.theme import colours


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """`role` is "muted", "heading" or "warning"."""
    widget = QLabel(translated(text))
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    return widget


class LineLabel(QLabel):
    """Takes the room that is left in its row. A longer text ends in an ellipsis, and is its tooltip."""

    def __init__(self, role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHorizontalStretch(1)
        self.setSizePolicy(policy)

    def _room(self) -> QRect:
        return self.contentsRect().adjusted(max(0, self.indent()), 0, 0, 0)

    def shown_text(self) -> str:
        return self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self._room().width())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and not self.toolTip() and self.shown_text() != self.text():
            QToolTip.showText(QCursor.pos(), literal_tip(self.text()), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(
                self._room(), self.alignment() | Qt.AlignmentFlag.AlignAbsolute, self.shown_text()
            )


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses it, except in a dialog, where that key belongs to the default button."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or isinstance(self.window(), QDialog):
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.click()


class StillLabel(QWidget):
    """One line whose text changes at every key. A `QLabel` would lay the window out again each time."""

    def __init__(self, muted: bool = False, scale: float = 1) -> None:
        super().__init__()
        self._text, self._muted = "", muted
        if scale != 1:
            font = self.font()
            font.setPointSizeF(max(font.pointSizeF(), 10) * scale)
            font.setBold(True)
            self.setFont(font)
        self.setFixedHeight(int(self.fontMetrics().height() * 1.25))

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        self._text = text
        self.setAccessibleName(text)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(QColor(colours().muted if self._muted else colours().text))
            text = self.fontMetrics().elidedText(self._text, Qt.TextElideMode.ElideMiddle, self.width())
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignAbsolute, text
            )


class Scroller(QScrollArea):
    """Asks for the room that its content wants, and scrolls where the screen has less."""

    def __init__(self, content: QWidget | QLayout) -> None:
        super().__init__(widgetResizable=True)
        if isinstance(content, QLayout):
            layout, content = content, QWidget()
            layout.setContentsMargins(0, 0, 0, 0)
            content.setLayout(layout)
        self._content = content
        self.setWidget(content)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def sizeHint(self) -> QSize:
        return self._content.sizeHint() + QSize(self.verticalScrollBar().sizeHint().width(), 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(60, 60)


def button(text: str, act: Callable[[], object], primary: bool = False) -> QPushButton:
    widget = _Button(text)
    widget.setAutoDefault(False)
    widget.setProperty("role", "primary" if primary else "")
    widget.clicked.connect(lambda: act())
    return widget


def literal_tip(text: str) -> str:
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else ""


def literal_caption(text: str) -> str:
    """For a menu, a button or a tab."""
    return text.replace("&", "&&")


def isolated(text: str) -> str:
    """Keeps a right-to-left word from reordering the sentence that quotes it."""
    return text if text.isascii() else f"\u2068{text}\u2069"


def breakable(text: str) -> str:
    """Lets a long tag wrap between its parts, or failing that after a dozen characters."""
    return re.sub(r"[^\w\s]|_|\w{12}(?=\w)", "\\g<0>\u200b", text)


def row(*parts: QWidget | QLayout | None) -> QHBoxLayout:
    """None stretches."""
    layout = QHBoxLayout()
    _fill(layout, parts)
    return layout


def column(*parts: QWidget | QLayout | None) -> QVBoxLayout:
    layout = QVBoxLayout()
    _fill(layout, parts)
    return layout


def _fill(layout: QBoxLayout, parts: tuple[QWidget | QLayout | None, ...]) -> None:
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
