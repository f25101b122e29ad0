"""Which lines of the cursor's document are in sight, and where."""

import numpy as np
from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QFrame

from tagproof.gui.session import Session
from tagproof.gui.text.cells import Cells
from tagproof.gui.text.layout import Layout, Line, Paragraph
from tagproof.gui.text.rows import RowChooser

_WHEEL_NOTCH = 120


class ScrollingText(QAbstractScrollArea):
    """Follows the cursor, the scroll bar and the wheel. `TextView` adds the painting and the keys."""

    zoomed = Signal(int)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._workspace = session, session.workspace
        self.chooser = RowChooser(session)
        self._zoom, self._sizes = 1.0, dict[tuple[int, bool], Cells]()
        self._layout: Layout | None = None
        self._spare_layout: Layout | None = None
        self._in_sight = slice(0, 0)  # The tokens that were last painted.
        self._bar_mover = QTimer(self, interval=30, singleShot=True)  # The text comes first.
        self._bar_mover.timeout.connect(self._place_scroll_bar)
        self._top_key = 0  # A token of the first line in sight.
        self._follows = True  # Whether the cursor is kept in sight; not once the user scrolls away.
        self._wheel = 0
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalScrollBar().actionTriggered.connect(self._on_scroll_bar)
        session.sight_wanted.connect(self._scroll_to)

    def _forget_layouts(self) -> None:
        for cells in self._sizes.values():
            cells.reserve_for(self._workspace.inventory.tag_counts())
        self._layout = self._spare_layout = None

    def _cells_for(self, rows: int) -> Cells:
        """Documents may differ in their number of rows."""
        key = rows, len(self._workspace.layers) > 1
        if key not in self._sizes:
            self._sizes[key] = Cells(self.font(), self._zoom, *key)
            self._sizes[key].reserve_for(self._workspace.inventory.tag_counts())
        return self._sizes[key]

    @property
    def _cells(self) -> Cells:
        layout = self._layout or self.current_layout()
        return layout.cells if layout else self._cells_for(1)

    def current_layout(self) -> Layout | None:
        self._layout = self._layout_for(self._session.review.index)
        return self._layout

    def _layout_for(self, index: int) -> Layout | None:
        tokens = self._workspace.tokens
        if not 0 <= index < len(tokens):
            return None
        document, width = tokens.document_of(index), self.viewport().width()
        for old in (self._layout, self._spare_layout):
            if old and old.tokens is tokens and (old.document_id, old.width) == (document, width):
                return old
        rows, names = (
            self.chooser.rows(document),
            [each.current_name for each in self._workspace.store.inventories],
        )
        return Layout(tokens, document, self._cells_for(len(rows)), width, rows, names)

    def token_rect(self, index: int) -> QRectF | None:
        """In the viewport; None if the token is out of sight."""
        return self._rect_among(self._visible(), index)

    def _rect_among(self, lines: list[tuple[Line, Paragraph]], index: int) -> QRectF | None:
        for row, (line, paragraph) in enumerate(lines):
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

    def _scroll_to(self, index: int) -> None:
        """Shows a token of the cursor's sentence with as much of that sentence as fits."""
        if layout := self.current_layout():
            line, self._follows = layout.line_of(index), False
            lowest_top = max(0, layout.paragraph(line[0]).lines - self._rows())
            self._set_top(layout, (line[0], min(line[1], lowest_top)))
            self.viewport().update()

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
        if self._retags_after_painting:
            return layout.lines_from(self._top(layout), rows + 1)
        return self._fresh_lines(layout, self._top(layout))

    @property
    def _retags_after_painting(self) -> bool:
        """Several layers take long to predict, so a key waits only for the cursor's own sentence."""
        return len(self._workspace.layers) > 1

    def _top_for_cursor(self, layout: Layout, rows: int) -> Line:
        """The text moves as little as it can for a step, and after a jump shows the cursor high up."""
        cursor, tokens = layout.line_of(self._session.review.index), layout.tokens
        if abs(tokens.sentence_of(tokens.nearest(self._top_key)) - cursor[0]) <= rows:
            top, margin = self._top(layout), 1 if rows > 3 else 0
            lowest, highest = layout.moved(cursor, -margin), layout.moved(cursor, margin + 1 - rows)
            if layout.moved(highest, -1) <= top <= layout.moved(lowest, 1):
                return min(max(top, highest), lowest)
        return self._top_after_jump(layout, cursor)

    def _top_after_jump(self, layout: Layout, cursor: Line) -> Line:
        """Shows the whole of the cursor's sentence if it fits, so that it can be confirmed."""
        rows, length = self._rows(), layout.paragraph(cursor[0]).lines
        above = rows // 3
        if length <= rows:
            above = min(max(above, cursor[1]), rows - length + cursor[1])
        return layout.moved(cursor, -above)

    def _fresh_lines(self, layout: Layout, top: Line) -> list[tuple[Line, Paragraph]]:
        """A screenful, re-tagged if the model has changed."""
        lines = layout.lines_from(top, self._rows() + 1)
        if self._session.review.refresh(np.arange(top[0], lines[-1][0][0] + 1)):
            return layout.lines_from(layout.moved(top, 0), self._rows() + 1)
        return lines

    def _place_scroll_bar(self) -> None:
        """The bar counts tokens, since the height of a million is never worked out."""
        bar, layout, shown = self.verticalScrollBar(), self._layout, self._in_sight
        if layout and not bar.isSliderDown():
            whole = layout.high - layout.low
            page = min(whole, shown.stop - shown.start)
            rows = self._rows()
            fits = page == whole and len(layout.lines_from((layout.first, 0), rows + 1)) <= rows
            bar.setRange(0, 0 if fits else max(1, whole - page))
            bar.setPageStep(page)
            bar.setValue(shown.start - layout.low)

    def _on_scroll_bar(self, number: int) -> None:
        action, bar = QAbstractSlider.SliderAction, self.verticalScrollBar()
        steps = {
            action.SliderSingleStepAdd: 1,
            action.SliderSingleStepSub: -1,
            action.SliderPageStepAdd: self._rows(),
            action.SliderPageStepSub: -self._rows(),
        }
        if action(number) in steps:
            self.scroll_lines(steps[action(number)])
        elif layout := self.current_layout():
            self._follows = False
            at_end = bar.sliderPosition() == bar.maximum()
            index = layout.high - 1 if at_end else layout.low + bar.sliderPosition()
            self._set_top(layout, layout.line_of(index))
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
