"""For a project of several layers: the state of each layer of the cursor's token, and its candidates."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QPaintEvent, QStaticText, QTransform
from PySide6.QtWidgets import QSizePolicy, QWidget

from tagproof.corpus import Layer, LayerKind
from tagproof.gui.language import tr
from tagproof.gui.text.short_tags import short_feature
from tagproof.gui.theme import colours
from tagproof.gui.token.choices import percentage
from tagproof.project.review.focus import Candidate, Focus
from tagproof.project.review.whole_token import MOST_ANALYSES

_GAP, _MOST_SHAPED = 6, 5_000


class Piece(NamedTuple):
    text: str
    colour: str
    bold: bool = False
    marked: bool = False  # On an amber ground.


class _Flow(QWidget):
    """Paints rows of short texts that wrap. The same texts come up at every key, so each is shaped once."""

    pressed = Signal(int)  # A row's number.

    def __init__(self) -> None:
        super().__init__()
        self._shaped: dict[tuple[str, bool, int], tuple[QStaticText, int]] = {}
        self._bottoms: list[int] = []
        self._line = self.fontMetrics().height() + 1
        self._fonts = self.font(), self.font()
        self._fonts[True].setBold(True)

    def _shape(self, piece: Piece, room: int) -> tuple[QStaticText, int]:
        key = piece.text, piece.bold, room
        if key not in self._shaped:
            if len(self._shaped) > _MOST_SHAPED:
                self._shaped.clear()
            font = self._fonts[piece.bold]
            text = QStaticText(QFontMetrics(font).elidedText(piece.text, Qt.TextElideMode.ElideMiddle, room))
            text.setTextFormat(Qt.TextFormat.PlainText)
            text.prepare(QTransform(), font)
            self._shaped[key] = text, round(text.size().width())
        return self._shaped[key]

    def _placed(self, pieces: Sequence[Piece], room: int) -> Iterator[tuple[int, int, int, QStaticText]]:
        """Each piece's x, y and width, and its shaped text."""
        x = y = 0
        for piece in pieces:
            text, width = self._shape(piece, room)
            if x and x + width > room:
                x, y = 0, y + self._line
            yield x, y, width, text
            x += width + _GAP

    def _height(self, pieces: Sequence[Piece], room: int) -> int:
        return max((y + self._line for _, y, _, _ in self._placed(pieces, room)), default=0)

    def _write(self, painter: QPainter, pieces: Sequence[Piece], left: int, top: int, room: int) -> None:
        style = None
        for piece, (x, y, width, text) in zip(pieces, self._placed(pieces, room), strict=True):
            if piece.marked:
                wash = QColor(colours().flag)
                wash.setAlphaF(0.35)
                painter.fillRect(left + x - 2, top + y, width + 4, self._line - 1, wash)
            if style != (piece.bold, piece.colour):
                style = piece.bold, piece.colour
                painter.setFont(self._fonts[piece.bold])
                painter.setPen(QColor(piece.colour))
            painter.drawStaticText(left + x, top + y, text)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row = sum(bottom <= event.position().y() for bottom in self._bottoms)
        if event.button() == Qt.MouseButton.LeftButton and row < len(self._bottoms):
            self.pressed.emit(row)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click would otherwise decide the next token, unseen."""


class LayerRow(NamedTuple):
    layer: Layer
    value: str | None
    state: str
    doubted: bool
    key: str  # The one that opens its editor.


class LayerStates(_Flow):
    """Each layer's name and state, and under them its whole value."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[LayerRow] = []
        self.setAccessibleName(tr("Layers of this token"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_rows(self, rows: list[LayerRow]) -> None:
        """The widget grows when it must and never shrinks, so that what is under it holds still."""
        usual = sum((2 + (row.layer.kind == LayerKind.FEATURES)) * self._line + 3 for row in rows)
        least = self.minimumHeight() if len(rows) == len(self.rows) else 0
        self.rows = rows
        needed = sum(self._line + self._height(self._value(row), self._room) + 3 for row in rows)
        self.setFixedHeight(max(usual, least, needed if self.isVisible() else 0))
        self.setAccessibleDescription("; ".join(f"{row.layer.name} {row.value}, {row.state}" for row in rows))
        self.update()

    @property
    def _room(self) -> int:
        return self.width() - 4

    def _value(self, row: LayerRow) -> list[Piece]:
        value = row.value or "?"
        parts = value.split("|") if row.layer.kind == LayerKind.FEATURES else [value]
        return [Piece(part, colours().text, bold=len(parts) == 1) for part in parts]

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, top, self._bottoms = colours(), 0, []
        with QPainter(self) as painter:
            for row in self.rows:
                name = Piece(f"{row.layer.name} ({row.key})", palette.accent)
                indent = self._shape(name, self._room)[1] + _GAP
                self._write(painter, [name], 2, top, self._room)
                state = Piece(row.state, palette.text if row.doubted else palette.muted, marked=row.doubted)
                self._write(painter, [state], 2 + indent, top, self._room - indent)
                self._write(painter, value := self._value(row), 2, top + self._line, self._room)
                top += self._line + self._height(value, self._room) + 3
                self._bottoms.append(top)


class AnalysisList(_Flow):
    """The numbered analyses. Parts that they all share are faint, and changes to the one on show amber."""

    def __init__(self) -> None:
        super().__init__()
        self._focus: Focus | None = None
        self._layers: Sequence[Layer] = ()
        self.setAccessibleName(tr("Candidate analyses"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Expanding)
        self.setMinimumHeight(2 * (2 * self._line + 9))  # A digit chooses only among those that fit.

    def sizeHint(self) -> QSize:
        return QSize(240, MOST_ANALYSES * (2 * self._line + 9))

    def offer(self, focus: Focus | None, layers: Sequence[Layer]) -> None:
        self._focus, self._layers = focus, layers
        spoken = (" ".join(filter(None, each.values)) for each in (focus.analyses if focus else ()))
        self.setAccessibleDescription(", ".join(f"{number} {text}" for number, text in enumerate(spoken, 1)))
        self.update()

    def fits(self, focus: Focus, number: int) -> bool:
        """Whether the candidate with this number is wholly in sight."""
        return number <= len(self._rows(focus))

    def _rooms(self) -> tuple[int, int]:
        """The widths of a candidate's first line, which ends in its probability, and of the others."""
        room = self.width() - self._line - 8
        return room - 3 * self._line, room

    def _rows(self, focus: Focus) -> list[tuple[Candidate, list[Piece], list[Piece], int]]:
        """The candidates that fit, each with its words and tags, its features, and its height."""
        palette, rows, left = colours(), [], self.height()
        shown = set(self._parts([state.shown for state in focus.layers]))
        parted = [self._parts(each.values) for each in focus.analyses]
        shared = set.intersection(*map(set, parted)) if len(parted) > 1 else set()
        for candidate, parts in zip(focus.analyses, parted, strict=True):
            head, tail = list[Piece](), list[Piece]()
            for part in parts:
                is_feature, common = self._layers[part[0]].kind == LayerKind.FEATURES, part in shared
                text = short_feature(part[1]) if is_feature else part[1]
                piece = Piece(text, palette.muted if common else palette.text, not common, part not in shown)
                (tail if is_feature else head).append(piece)
            height = sum(map(self._height, (head, tail), self._rooms())) + 9 + self._line * (not head)
            if (left := left - height) < 0:
                break
            rows.append((candidate, head, tail, height))
        return rows

    def _parts(self, values: Sequence[str | None]) -> list[tuple[int, str]]:
        """Each with its layer's number. The lemma comes first, as in a dictionary."""
        layers = sorted(enumerate(self._layers), key=lambda pair: pair[1].kind != LayerKind.WORD)
        return [
            (at, part)
            for at, layer in layers
            if at < len(values) and (value := values[at])
            for part in (value.split("|") if layer.kind == LayerKind.FEATURES else [value])
        ]

    def paintEvent(self, event: QPaintEvent) -> None:
        top, self._bottoms = 0, []
        if focus := self._focus:
            with QPainter(self) as painter:
                for number, (candidate, head, tail, height) in enumerate(self._rows(focus), 1):
                    box = QRectF(0, top, self.width(), height - 2)
                    self._paint_row(painter, box, number, candidate, (head, tail))
                    top += height
                    self._bottoms.append(top)

    def _paint_row(
        self, painter: QPainter, box: QRectF, number: int, candidate: Candidate, lines: Sequence[list[Piece]]
    ) -> None:
        palette, top, left, (narrow, room) = colours(), int(box.top()) + 1, self._line + 2, self._rooms()
        on_show = self._focus and all(
            value in (None, state.shown)
            for value, state in zip(candidate.values, self._focus.layers, strict=True)
        )
        painter.fillRect(box, QColor(palette.accent_wash if on_show else palette.base))
        self._write(painter, [Piece(str(number), palette.muted)], 4, top, room)
        self._write(painter, lines[0], left, top, narrow)
        self._write(painter, lines[1], left, top + max(self._line, self._height(lines[0], narrow)), room)
        if candidate.probability is not None:
            share = Piece(percentage(candidate.probability), palette.text)
            self._write(painter, [share], left + room - self._shape(share, room)[1], top, room)
            track = QRectF(left, box.bottom() - 5, room, 3)
            painter.fillRect(track, QColor(palette.line))
            track.setWidth(room * candidate.probability)
            painter.fillRect(track, QColor(palette.accent))
