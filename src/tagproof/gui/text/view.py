"""The cursor's document as running text. It paints only the lines in sight."""

import sys

import numpy as np
from PySide6.QtCore import QPoint, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QFrame

from tagproof.corpus import Status
from tagproof.gui.session import Session
from tagproof.gui.text.cells import Cells, flag_strength
from tagproof.gui.text.layout import Layout, Line, Paragraph
from tagproof.gui.theme import colours
from tagproof.project.marks import notes
from tagproof.project.tagset import known_tags, tagset_of
from tagproof.project.workspace import Change

_WHEEL_NOTCH = 120
_BEFORE_THE_ONE_KEY = 1 if sys.platform == "win32" else 9  # A scan code.
_COMMAND_KEYS = (
    Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier
)
_ALT_GR = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier  # As Windows reports it.


class TextView(QAbstractScrollArea):
    typed = Signal(str)
    zoomed = Signal(int)
    menu_wanted = Signal(QPoint)

    def __init__(self, session: Session, zoom: float) -> None:
        super().__init__()
        self._session, self._workspace = session, session.workspace
        self._layout: Layout | None = None
        self._top_key = 0  # A token of the first line in sight.
        self._follows = True  # Whether the cursor is kept in sight; not once the user scrolls away.
        self._wheel = 0
        self.setAccessibleName("Text")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.verticalScrollBar().actionTriggered.connect(self._on_scroll_bar)
        self.set_zoom(zoom)
        session.changed.connect(self._on_change)
        session.moved.connect(self._on_move)

    def set_zoom(self, zoom: float) -> None:
        self._cells = Cells(self.font(), zoom)
        self._on_change(Change.TEXT)

    def current_layout(self) -> Layout | None:
        tokens, index = self._workspace.tokens, self._session.review.index
        if not 0 <= index < len(tokens):
            return None
        wanted = tokens.document_of(index), self.viewport().width()
        old = self._layout
        if not (old and old.tokens is tokens and (old.document_id, old.width) == wanted):
            self._layout = Layout(tokens, wanted[0], self._cells, wanted[1])
        return self._layout

    def token_rect(self, index: int) -> QRectF | None:
        """In the viewport; None if the token is out of sight."""
        for row, (line, paragraph) in enumerate(self._visible()):
            if (place := index - paragraph.first) in paragraph.places(line[1]):
                return QRectF(
                    paragraph.lefts[place], self._y(row), paragraph.widths[place], self._cells.height
                )
        return None

    def scroll_lines(self, lines: int) -> None:
        if layout := self.current_layout():
            self._follows = False
            self._set_top(layout, layout.moved(self._top(layout), lines))
            self.viewport().update()

    def move_sideways(self, rightwards: bool) -> None:
        if layout := self.current_layout():
            index = self._session.review.index + (1 if rightwards != layout.right_to_left else -1)
            self._session.move_to(min(max(index, layout.low), layout.high - 1))

    def move_lines(self, lines: int) -> None:
        if layout := self.current_layout():
            index = self._session.review.index
            line = layout.line_of(index)
            paragraph = layout.paragraph(line[0])
            middle = paragraph.lefts[index - paragraph.first] + paragraph.widths[index - paragraph.first] / 2
            self._session.move_to(layout.token_near(layout.moved(line, lines), middle))

    def move_pages(self, pages: int) -> None:
        self.scroll_lines(pages * max(1, self._rows() - 1))
        self.move_lines(pages * max(1, self._rows() - 1))

    def move_to_edge(self, end: bool, of_document: bool) -> None:
        if layout := self.current_layout():
            tokens = layout.tokens
            low, high = tokens.sentence_range(tokens.sentence_of(self._session.review.index))
            if of_document:
                low, high = layout.low, layout.high
            self._session.move_to(high - 1 if end else low)

    def move_documents(self, step: int) -> None:
        if layout := self.current_layout():
            index = layout.high if step > 0 else layout.low - 1
            if 0 <= index < len(tokens := layout.tokens):
                self._session.move_to(
                    int(tokens.starts[tokens.document_sentences(tokens.document_of(index))[0]])
                )

    def _rows(self) -> int:
        """How many lines fit whole."""
        return max(1, (self.viewport().height() - self._y(0)) // self._cells.line_height)

    def _y(self, row: int) -> int:
        return 2 * self._cells.unit + row * self._cells.line_height

    def _top(self, layout: Layout) -> Line:
        return layout.line_of(min(max(layout.tokens.nearest(self._top_key), layout.low), layout.high - 1))

    def _set_top(self, layout: Layout, top: Line) -> None:
        if layout.last - top[0] <= self._rows():
            top = min(top, layout.moved(layout.line_of(layout.high - 1), 1 - self._rows()))
        self._top_key = int(layout.tokens.key[layout.first_token(top)])

    def _visible(self) -> list[tuple[Line, Paragraph]]:
        layout = self.current_layout()
        if layout is None:
            return []
        rows = self._rows()
        if self._follows:
            self._set_top(layout, self._top_for_cursor(layout, rows))
        top = self._top(layout)
        self._session.review.refresh(
            np.array(sorted({line[0] for line, _ in layout.lines_from(top, rows + 1)}))
        )
        return layout.lines_from(self._top(layout), rows + 1)

    def _top_for_cursor(self, layout: Layout, rows: int) -> Line:
        """The text moves as little as it can for a step, and after a jump shows the cursor high up."""
        cursor, tokens = layout.line_of(self._session.review.index), layout.tokens
        if abs(tokens.sentence_of(tokens.nearest(self._top_key)) - cursor[0]) <= rows:
            top, margin = self._top(layout), 1 if rows > 3 else 0
            lowest, highest = layout.moved(cursor, -margin), layout.moved(cursor, margin + 1 - rows)
            if layout.moved(highest, -1) <= top <= layout.moved(lowest, 1):
                return min(max(top, highest), lowest)
        return layout.moved(cursor, -(rows // 3))

    def paintEvent(self, event: QPaintEvent) -> None:
        lines, layout, cells, palette = self._visible(), self._layout, self._cells, colours()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(palette.base))
            if not (lines and layout):
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_margins(painter, layout, lines)
            tokens, focus, marked = layout.tokens, self._session.focus, notes(self._workspace)
            low = layout.first_token(lines[0][0])
            span = slice(low, lines[-1][1].first + lines[-1][1].places(lines[-1][0][1]).stop)
            keys, statuses = tokens.key[span].tolist(), tokens.status[span].tolist()
            names, quotients = tokens.vocabulary.tag_names(tokens.shown(span)), tokens.quotient[span].tolist()
            words: list[tuple[float, float, float, str, bool]] = []
            tags: list[list[tuple[float, float, float, str | None]]] = [[] for _ in Status]
            for row, (line, paragraph) in enumerate(lines):
                y = self._y(row)
                for place in paragraph.places(line[1]):
                    at, x, width = (
                        paragraph.first + place - low,
                        paragraph.lefts[place],
                        paragraph.widths[place],
                    )
                    current = focus and keys[at] == focus.key
                    if focus and current and focus.status == statuses[at] == Status.PREDICTED:
                        names[at], quotients[at] = focus.shown, focus.quotient
                    if strength := flag_strength(quotients[at], self._workspace.threshold):
                        cells.paint_flag(painter, palette, x, y, width, strength)
                    if keys[at] in marked:
                        cells.paint_mark(painter, palette, x, y, width)
                    if current:
                        cells.paint_cursor(painter, palette, x, y, width, self.hasFocus())
                    words.append((x, y, width, paragraph.words[place], paragraph.mirrored[place]))
                    tags[statuses[at]].append((x, y, width, names[at]))
            cells.paint_words(painter, palette, words)
            for status in Status:
                cells.paint_tags(painter, palette, status, tags[status])
        self._place_scroll_bar(layout, span)

    def _paint_margins(self, painter: QPainter, layout: Layout, lines: list[tuple[Line, Paragraph]]) -> None:
        cells, palette = self._cells, colours()
        current = layout.tokens.sentence_of(self._session.review.index)
        painter.setFont(cells.tag_font)
        painter.setPen(QColor(palette.muted))
        for row, ((sentence, number), _) in enumerate(lines):
            top = self._y(row) - cells.unit // 2
            if sentence == current:
                painter.fillRect(0, top, layout.width, cells.line_height, QColor(palette.stripe))
                painter.fillRect(
                    layout.width - 3 if layout.right_to_left else 0,
                    top,
                    3,
                    cells.line_height,
                    QColor(palette.accent),
                )
            if number == 0:
                left = layout.width - layout.gutter if layout.right_to_left else 0
                box = QRectF(left, top, layout.gutter, cells.height * 0.7)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(sentence - layout.first + 1))

    def _place_scroll_bar(self, layout: Layout, shown: slice) -> None:
        """The bar counts tokens, since the height of a million is never worked out."""
        bar, whole = self.verticalScrollBar(), layout.high - layout.low
        if not bar.isSliderDown():
            page = min(whole, shown.stop - shown.start)
            fits = (
                page == whole and len(layout.lines_from((layout.first, 0), self._rows() + 1)) <= self._rows()
            )
            bar.setRange(0, 0 if fits else max(1, whole - page))
            bar.setPageStep(page)
            bar.setValue(shown.start - layout.low)

    def _on_scroll_bar(self, number: int) -> None:
        action, bar = QAbstractSlider.SliderAction, self.verticalScrollBar()
        steps = {
            action.SliderSingleStepAdd: 1, action.SliderSingleStepSub: -1,
            action.SliderPageStepAdd: self._rows(), action.SliderPageStepSub: -self._rows(),
        }  # fmt: skip
        if action(number) in steps:
            self.scroll_lines(steps[action(number)])
        elif layout := self.current_layout():
            self._follows = False
            at_end = bar.sliderPosition() == bar.maximum()
            self._set_top(
                layout, layout.line_of(layout.high - 1 if at_end else layout.low + bar.sliderPosition())
            )
            self.viewport().update()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """The bar follows the text, not the text the bar."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        zooming = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self._wheel += event.angleDelta().y() * (1 if zooming else 2)
        steps = int(self._wheel / _WHEEL_NOTCH)
        self._wheel -= steps * _WHEEL_NOTCH
        if steps and zooming:
            self.zoomed.emit(steps)
        elif steps:
            self.scroll_lines(-steps)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        lines, layout = self._visible(), self._layout
        row = max(0, int(event.position().y() - self._y(0)) // self._cells.line_height)
        if layout and row < len(lines):
            self._session.move_to(layout.token_near(lines[row][0], event.position().x()))
            self._follows = False  # The text must not slide from under the pointer.

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.typed.emit("")

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        box = self.token_rect(self._session.review.index)
        self.menu_wanted.emit(
            self.viewport().mapToGlobal(box.bottomLeft().toPoint()) if box else event.globalPos()
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Goes by the character, not the key, so that every keyboard layout works."""
        held, text = event.modifiers() & _COMMAND_KEYS, event.text()
        if text.strip() and text.isprintable() and (not held or held == _ALT_GR) and not event.isAutoRepeat():
            self.typed.emit(self._digit_meant(event) or text)
        else:
            event.ignore()

    def _digit_meant(self, event: QKeyEvent) -> str | None:
        """French and Czech keyboards need Shift for digits. Unshifted does too, unless it may be a tag."""
        digit, text = event.nativeScanCode() - _BEFORE_THE_ONE_KEY, event.text()
        if sys.platform == "darwin" or event.modifiers() or text.isdecimal() or not 1 <= digit <= 9:
            return None
        starts = [*known_tags(self._workspace), *tagset_of(self._workspace).keys]
        return None if any(each.startswith(text) for each in starts) else str(digit)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def _on_change(self, change: Change) -> None:
        if change & Change.TEXT:
            self._cells.reserve_for(self._workspace.tag_counts())
            self._layout = None
        self.viewport().update()

    def _on_move(self) -> None:
        self._follows = True
        if focus := self._session.focus:
            self.setAccessibleDescription(
                f"{focus.word}, {focus.shown or 'no tag'}, {focus.status.name.lower()}"
            )
        self.viewport().update()
