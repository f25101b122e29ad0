"""The cursor's document as running text. It paints only the lines in sight."""

import sys

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)

from tagproof.corpus import Status
from tagproof.gui.editors.offers import EDITOR_KEYS
from tagproof.gui.keyboard import typed_text
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.terms import status_name
from tagproof.gui.text.layout import Layout, Line, Paragraph
from tagproof.gui.text.lines import LineImages, Looks, Scene, looks_of
from tagproof.gui.text.scrolling import ScrollingText
from tagproof.gui.theme import colours
from tagproof.project.core.changes import Change
from tagproof.project.edits.decisions import Shown
from tagproof.project.edits.marks import notes
from tagproof.project.edits.tagset import known_tags, tagset_of

_PREPARATION_DELAY = 40  # Milliseconds; longer than the repeat of a held key.
_BEFORE_THE_ONE_KEY = 1 if sys.platform == "win32" else 9  # A scan code.


class TextView(ScrollingText):
    typed = Signal(str)
    menu_wanted = Signal(QPoint)

    def __init__(self, session: Session, zoom: float) -> None:
        super().__init__(session)
        self._images = LineImages()
        self._preparer = QTimer(self, interval=_PREPARATION_DELAY, singleShot=True)
        self._preparer.timeout.connect(self._prepare_next_screen)
        self.setAccessibleName(tr("Text"))
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.set_zoom(zoom)
        self.chooser.changed.connect(lambda: self._on_change(Change.TEXT))
        session.changed.connect(self._on_change)
        session.moved.connect(self._on_move)

    def set_zoom(self, zoom: float) -> None:
        self._zoom, self._sizes = zoom, {}
        self._on_change(Change.TEXT)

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
            documents = [row.id for row in self._workspace.documents()]
            place = documents.index(layout.document_id) + step
            if 0 <= place < len(documents):
                first, _ = layout.tokens.document_sentences(documents[place])
                self._session.move_to(int(layout.tokens.starts[first]))

    def _scene(self, layout: Layout, cursor: int) -> Scene:
        workspace, sentence = self._workspace, layout.tokens.sentence_of(cursor)
        ratio = self.devicePixelRatioF()
        return Scene(layout, sentence, self._session.focus, workspace.threshold, notes(workspace), ratio)

    def paintEvent(self, event: QPaintEvent) -> None:
        lines, layout, cells, palette = self._visible(), self._layout, self._cells, colours()
        with QPainter(self.viewport()) as painter:
            whole, lift = self.viewport().rect(), cells.unit // 2
            painter.fillRect(0, 0, whole.width(), self._y(0), QColor(palette.base))
            painter.fillRect(whole.adjusted(0, self._y(len(lines)) - lift, 0, 0), QColor(palette.base))
            if not (lines and layout):
                return
            index = layout.tokens.nearest(self._session.review.key)  # The store's text may be newer already.
            scene = self._scene(layout, index)
            looks = looks_of(scene, lines)
            for row, image in enumerate(self._images.of(scene, lines, looks)):
                painter.drawPixmap(0, self._y(row) - lift, image)
            if box := self._rect_among(lines, index):
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                cells.paint_cursor(painter, palette, box.x(), box.y(), box.width(), self.hasFocus())
        self._in_sight = slice(*layout.extent(lines))
        if event.rect().contains(self.viewport().visibleRegion().boundingRect()):
            self._record(scene, lines, looks)
        else:  # The rest of the screen may be out of date.
            self.viewport().update()
        if not self._bar_mover.isActive():
            self._bar_mover.start()
        if self._retags_after_painting or self._preparer.isActive():  # Its delay counts from the painting.
            self._preparer.start()

    def _record(self, scene: Scene, lines: list[tuple[Line, Paragraph]], looks: Looks) -> None:
        """Notes the tags of the cursor's sentence as they were painted, but not on a line that is cut off."""
        layout, tokens = scene.layout, scene.layout.tokens
        if self._y(len(lines) - 1) + self._cells.height - self._cells.unit > self.viewport().height():
            lines = lines[:-1] or lines
        (first, last), (low, high) = layout.extent(lines), tokens.sentence_range(scene.sentence)
        in_sight: dict[int, dict[int, Shown | None]] = {}
        for row, layer in enumerate(layout.rows.layers):
            name, painted = layout.row_tokens[row].vocabulary.tag_name, in_sight.setdefault(layer, {})
            for place in range(max(first, low) - first, min(last, high) - first):
                tag, status, _ = looks.rows[row][place]
                is_open = status < Status.ACCEPTED
                painted[looks.keys[place]] = Shown(name(tag), looks.supports[row][place]) if is_open else None
        if scene.focus:
            keys = range(int(tokens.key[low]), int(tokens.key[high - 1]) + 1)
            self._session.sight.record(scene.focus, keys, in_sight)

    def _prepare_next_screen(self) -> None:
        """While the user thinks, draws the surroundings of the token that will probably come next."""
        if not self._session.jobs.busy:
            with self._session.steady():
                self._look_ahead()

    def _look_ahead(self) -> None:
        stamps = self._stamps_in_sight()
        if self._retags_after_painting and (layout := self.current_layout()):
            self._fresh_lines(layout, self._top(layout))
            if self._stamps_in_sight() != stamps:
                self.viewport().update()  # The painting brings this method round again.
                return
        index = self._session.review.upcoming()
        if index is not None and (layout := self._layout_for(index)):
            lines = self._fresh_lines(layout, self._top_after_jump(layout, layout.line_of(index)))
            scene = self._scene(layout, index)
            self._images.of(scene, lines, looks_of(scene, lines))
            self._spare_layout = layout
            layout.tokens.occurrences(int(layout.tokens.word[index]))
        if self._stamps_in_sight() != stamps:  # Looking ahead has re-tagged a part of this screen.
            self.viewport().update()

    def _stamps_in_sight(self) -> bytes:
        tokens, shown = self._workspace.tokens, self._in_sight
        first, last = tokens.starts.searchsorted([shown.start + 1, shown.stop])
        return tokens.stamp[first - 1 : last].tobytes()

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
        if (text := typed_text(event)) and not event.isAutoRepeat():
            self.typed.emit(self._digit_meant(event) or text)
        else:
            event.ignore()

    def _digit_meant(self, event: QKeyEvent) -> str | None:
        """French and Czech keyboards need Shift for digits. Unshifted does too, unless it may be a tag."""
        digit, text = event.nativeScanCode() - _BEFORE_THE_ONE_KEY, event.text()
        if sys.platform == "darwin" or event.modifiers() or text.isdecimal() or not 1 <= digit <= 9:
            return None
        if text in EDITOR_KEYS and len(self._workspace.layers) > 1:
            return None
        starts = [*known_tags(self._workspace), *tagset_of(self._workspace).keys]
        return None if any(each.startswith(text) for each in starts) else str(digit)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def _on_change(self, change: Change) -> None:
        if change & (Change.TEXT | Change.SETTINGS):
            self._forget_layouts()
            self._images = LineImages()
        self.viewport().update()

    def _on_move(self) -> None:
        self._follows = True
        self._preparer.start()
        if focus := self._session.focus:
            untagged = tr("no tag")
            layers = (f"{each.shown or untagged}, {status_name(each.status)}" for each in focus.layers)
            self.setAccessibleDescription(", ".join([focus.word, *layers]))
        self.viewport().update()
