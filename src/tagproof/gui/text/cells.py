"""How one token is measured and painted: its word, its tag under it, and its highlight."""

import math
from collections.abc import Mapping

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QFontMetricsF,
    QPainter,
    QPen,
    QStaticText,
    QTextOption,
    QTransform,
)

from tagproof.corpus import Status
from tagproof.gui.text.short_tags import fitted_tag
from tagproof.gui.theme import Colours
from tagproof.tagging.text import Array

NO_SUGGESTION = "?"
_MOST_KEPT = 20_000
_Shaped = tuple[QStaticText, float, float]  # With its width and its height.


def flag_strengths(quotients: Array, threshold: float) -> Array:
    """0 for a token that is not flagged; towards 1 as its quotient falls to 1."""
    doubts = 1 - np.log(np.clip(quotients, 1, threshold)) / max(math.log(threshold), 1e-9)
    return np.where(quotients < threshold, np.maximum(doubts, 0.01), 0)


class Cells:
    """For one font size. A status shows in shape as well as colour: italic, dotted, outlined or filled."""

    def __init__(self, base: QFont, zoom: float, rows: int = 1, layered: bool = False) -> None:
        """`rows` counts those under the word. A project's further layers may have long values."""
        self.rows, self._widest_tag = rows, 110 if layered else 40
        size = max(base.pointSizeF(), 10) * zoom
        self.word_font, self.tag_font = QFont(base), QFont(base)
        self.word_font.setPointSizeF(size * 1.3)
        self.tag_font.setPointSizeF(size * 0.8)
        self._italic_font = QFont(self.tag_font)
        self._italic_font.setItalic(True)
        self._word_height = round(QFontMetricsF(self.word_font).height() * 1.12)
        self.tag_height = round(QFontMetricsF(self.tag_font).height() + 2)
        self.row_height = self.tag_height + 1
        self.unit = unit = max(3, round(size * 0.4))
        self.height = self._word_height + rows * self.row_height - 1 + 2 * unit
        self.line_height = self.height + unit
        self.tag_drop = self._word_height + 1.3 * unit
        self.least_tag_width = 0.0
        self._words: dict[tuple[str, bool], _Shaped] = {}
        self._tags: dict[tuple[str, bool], _Shaped] = {}

    def reserve_for(self, tag_counts: Mapping[str, int]) -> None:
        """Leaves room for most tags under every word, so that a change of tag seldom moves the text."""
        widths = sorted((self._tag(tag, False)[1], count) for tag, count in tag_counts.items())
        left = 0.9 * sum(tag_counts.values())
        for width, count in widths:
            self.least_tag_width, left = min(width, 12.0 * self.unit), left - count
            if left <= 0:
                break

    def word_width(self, word: str, right_to_left: bool) -> float:
        return max(self._word(word, right_to_left)[1], self.least_tag_width + self.unit) + 2 * self.unit

    def tag_width(self, tag: str | None, draft: str | None = None) -> float:
        """With room for the draft's tag, if that is another."""
        width = self._tag(tag or NO_SUGGESTION, False)[1] + 3 * self.unit
        return width + self._tag(draft, False)[1] + 2 * self.unit if draft and draft != tag else width

    def paint_draft(
        self, painter: QPainter, colours: Colours, centre: float, y: float, tag: str | None, draft: str
    ) -> float:
        """Strikes out the draft's tag to the right of `tag`. Returns how far left that must move for it."""
        text, width, height = self._tag(draft, False)
        right = centre + self.tag_width(tag, draft) / 2 - 1.5 * self.unit
        left, top = int(right - width), int(y + self.tag_drop)
        painter.setFont(self.tag_font)
        painter.setPen(QColor(colours.imported))
        painter.drawStaticText(left, top, text)
        painter.fillRect(left - 1, top + round(height / 2), round(width) + 2, 1, QColor(colours.imported))
        return (self.tag_width(tag, draft) - self.tag_width(tag)) / 2

    def paint_flag(
        self, painter: QPainter, colours: Colours, x: float, y: float, width: float, strength: float
    ) -> None:
        wash = QColor(colours.flag)
        wash.setAlphaF(0.14 + 0.42 * strength)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(wash)
        painter.drawRoundedRect(QRectF(x, y, width, self.height), self.unit, self.unit)
        thickness = max(1, round(self.unit * (0.2 + 0.6 * strength)))
        bar = QRectF(x + self.unit, y + self._word_height, width - 2 * self.unit, thickness)
        painter.fillRect(bar, QColor(colours.flag_mark))

    def paint_doubt(self, painter: QPainter, colours: Colours, cell: QRectF, strength: float) -> None:
        """Marks one row of a flagged token. `cell` is moved down by that row's offset."""
        wash = QColor(colours.flag)
        wash.setAlphaF(0.25 + 0.4 * strength)
        box = QRectF(cell.x() + 2, cell.y() + self.tag_drop - 1, cell.width() - 4, self.tag_height)
        painter.fillRect(box, wash)
        painter.fillRect(box.adjusted(0, 0, 2 - box.width(), 0), QColor(colours.flag_mark))

    def paint_dispute(self, painter: QPainter, colours: Colours, x: float, y: float, width: float) -> None:
        """Dashes and square corners set it apart from the other marks, also without its colour."""
        wash = QColor(colours.dispute)
        wash.setAlphaF(0.13)
        painter.setPen(QPen(QColor(colours.dispute), 1, Qt.PenStyle.DashLine))
        painter.setBrush(wash)
        painter.drawRect(QRectF(int(x) + 1.5, y + 0.5, int(width) - 3, self.height - 1))

    def paint_disputed_tags(
        self, painter: QPainter, colours: Colours, tags: list[tuple[float, float, float, str | None]]
    ) -> None:
        for x, y, width, tag in tags:
            text, own_width, _ = self._tag(tag or NO_SUGGESTION, False)
            left, top = int(x + (width - own_width) / 2), int(y + self.tag_drop)
            box = QRectF(left - self.unit, top - 1, int(own_width) + 2 * self.unit, self.tag_height)
            painter.fillRect(box, QColor(colours.dispute))
            painter.setFont(self.tag_font)
            painter.setPen(QColor(colours.on_accent))
            painter.drawStaticText(left, top, text)

    def paint_context(
        self, painter: QPainter, colours: Colours, cell: QRectF, value: str, bracket: bool = False
    ) -> None:
        """Plain text that is no layer. A bracket ties the parts of a multiword token together."""
        text, width, _ = self._tag(value, False)
        top = int(cell.y() + self.tag_drop)
        painter.setFont(self.tag_font)
        painter.setPen(QColor(colours.text))
        painter.drawStaticText(int(cell.center().x() - width / 2), top, text)
        arm = int((cell.width() - width) / 2) - 2 * self.unit
        if bracket and arm > 0:
            left, right, rise = (
                int(cell.left()) + self.unit,
                int(cell.right()) - self.unit,
                self.tag_height // 2,
            )
            for start, end in ((left, left), (right - arm, right)):
                painter.fillRect(start, top + rise, arm, 1, QColor(colours.muted))
                painter.fillRect(end, top + 1, 1, rise, QColor(colours.muted))

    def paint_cursor(
        self, painter: QPainter, colours: Colours, x: float, y: float, width: float, active: bool
    ) -> None:
        painter.setPen(QPen(QColor(colours.accent if active else colours.muted), 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(QRectF(x, y - 1, width, self.height + 2), self.unit + 1, self.unit + 1)

    def paint_mark(self, painter: QPainter, colours: Colours, x: float, y: float, width: float) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.imported))
        right, size = x + width - 1, 2.2 * self.unit
        painter.drawPolygon([QPointF(right - size, y), QPointF(right, y), QPointF(right, y + size)])

    def paint_words(
        self, painter: QPainter, colours: Colours, words: list[tuple[float, float, float, str, bool]]
    ) -> None:
        """Each is a cell's x, y and width, its word, and whether that runs right to left."""
        painter.setFont(self.word_font)
        painter.setPen(QColor(colours.text))
        for x, y, width, word, right_to_left in words:
            text, own_width, height = self._word(word, right_to_left)
            painter.drawStaticText(
                int(x + (width - own_width) / 2), int(y + 1 + (self._word_height - height) / 2), text
            )

    def paint_tags(
        self,
        painter: QPainter,
        colours: Colours,
        status: Status,
        tags: list[tuple[float, float, float, str | None]],
    ) -> None:
        """All the tags of one status together, since changing pens costs more than drawing."""
        italic = status == Status.PREDICTED
        placed = []
        for x, y, width, tag in tags:
            text, own_width, _ = self._tag(tag or NO_SUGGESTION, italic)
            placed.append((int(x + (width - own_width) / 2), int(y + self.tag_drop), own_width, text))
        if status != Status.PREDICTED:
            pen = QPen(QColor(colours.imported if status == Status.IMPORTED else colours.accent))
            pen.setStyle(Qt.PenStyle.DotLine if status == Status.IMPORTED else Qt.PenStyle.SolidLine)
            painter.setPen(Qt.PenStyle.NoPen if status == Status.CHECKED else pen)
            painter.setBrush(QColor(colours.accent) if status == Status.CHECKED else Qt.BrushStyle.NoBrush)
            for left, top, own_width, _ in placed:
                if status == Status.IMPORTED:
                    bottom = top + self.tag_height - 1.5
                    painter.drawLine(QPointF(left, bottom), QPointF(left + own_width, bottom))
                else:
                    pill = QRectF(
                        left - self.unit + 0.5, top - 0.5, int(own_width) + 2 * self.unit, self.tag_height - 1
                    )
                    painter.drawRoundedRect(pill, self.unit, self.unit)
        painter.setFont(self._italic_font if italic else self.tag_font)
        painter.setPen(QColor((colours.muted, colours.imported, colours.accent, colours.on_accent)[status]))
        for left, top, _, text in placed:
            painter.drawStaticText(left, top, text)

    def _word(self, word: str, right_to_left: bool) -> _Shaped:
        return self._words.get((word, right_to_left)) or self._shape(
            self._words, word, right_to_left, self.word_font, 110
        )

    def _tag(self, tag: str, italic: bool) -> _Shaped:
        font = self._italic_font if italic else self.tag_font
        return self._tags.get((tag, italic)) or self._shape(self._tags, tag, italic, font, self._widest_tag)

    def _shape(
        self, kept: dict[tuple[str, bool], _Shaped], text: str, variant: bool, font: QFont, units: int
    ) -> _Shaped:
        if len(kept) > _MOST_KEPT:
            kept.clear()
        shortened = text
        if len(text) > units // 4:  # A shorter text always fits, and measuring it twice is slow.
            shortened = fitted_tag(text, QFontMetrics(font), units * self.unit)
        static = QStaticText(shortened)
        static.setTextFormat(Qt.TextFormat.PlainText)
        if variant and kept is self._words:  # Brackets are then mirrored.
            option = QTextOption(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
            option.setTextDirection(Qt.LayoutDirection.RightToLeft)
            static.setTextOption(option)
        static.prepare(QTransform(), font)
        size = static.size()
        kept[text, variant] = shaped = static, size.width(), size.height()
        return shaped
