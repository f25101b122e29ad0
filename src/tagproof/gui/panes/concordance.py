"""Tokens as keyword-in-context lines, and a table of them with a tick beside each."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QKeySequence, QMouseEvent

from tagproof.corpus import LayerKind, Status
from tagproof.gui.language import tr
from tagproof.gui.tables import CENTRE, RIGHT, Column, Table, muted
from tagproof.gui.terms import STATUSES, quotient_text
from tagproof.gui.text.direction import directed, is_right_to_left, running
from tagproof.gui.text.short_tags import short_features
from tagproof.gui.theme import colours
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.query.search import Hits, SortKey, context, place_name, status_at
from tagproof.tagging.text import Array

_REACH = 12
_SAMPLE = 60
_WIDEST = 180  # Pixels, for the word's column and the tag's.
_WIDEST_PHRASE, _WIDEST_FEATURES = 220, 130
_TICK_WIDTH = 30


class Lines:
    """What each line of some hits says. Tags are read as they are now, not as they were found."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.hits = Hits(workspace.tokens, np.zeros(0, np.int64))

    def index(self, row: int) -> int:
        return int(self.hits.indices[row])

    def key(self, row: int) -> int:
        return int(self.hits.tokens.key[self.index(row)])

    def row_of(self, key: int) -> int | None:
        index = self.hits.tokens.find(key)
        rows = np.flatnonzero(self.hits.indices == (-1 if index is None else index))
        return int(rows[0]) if len(rows) else None

    def place(self, row: int) -> str:
        return place_name(self._workspace, self.hits.tokens, self.index(row))

    def _context(self, row: int) -> tuple[list[str], list[str]]:
        span = self.hits.span(self.index(row))
        return context(self.hits.tokens, span[0], _REACH, len(span))

    def before(self, row: int) -> str:
        return directed(" ".join(self._context(row)[0]), self._right_to_left(row))

    def word(self, row: int) -> str:
        """Of a phrase, the chosen token is in brackets."""
        index, word_at = self.index(row), self.hits.tokens.word_at
        span = self.hits.span(index)
        return running([f"[{word_at(at)}]" if at == index and len(span) > 1 else word_at(at) for at in span])

    def after(self, row: int) -> str:
        return directed(" ".join(self._context(row)[1]), self._right_to_left(row))

    def _right_to_left(self, row: int) -> bool:
        before, after = self._context(row)
        return is_right_to_left([*before, self.hits.tokens.word_at(self.index(row)), *after])

    def _tokens(self, layer: int | None) -> Tokens:
        """By default, through the layer in which the hits were found."""
        return self.hits.tokens if layer is None else self.hits.tokens.on(layer)

    def tag(self, row: int, layer: int | None = None) -> str:
        return self._tokens(layer).shown_at(self.index(row)) or ""

    def _brief(self, row: int, layer: int) -> str:
        """Features go without their names, to leave room for the context."""
        value = self.tag(row, layer)
        listed = self.hits.tokens.vocabulary.layers[layer].kind == LayerKind.FEATURES
        return short_features(value) if listed else value

    def status(self, row: int) -> str:
        return STATUSES[status_at(self.hits.tokens, self.index(row))]

    def quotient(self, row: int) -> str:
        tokens, index = self.hits.tokens, self.index(row)
        decided = tokens.status[index] >= Status.ACCEPTED
        return "" if decided or not self.tag(row) else quotient_text(float(tokens.quotient[index]))

    def tag_colour(self, row: int, layer: int | None = None) -> str:
        """As in the text."""
        palette, tokens = colours(), self._tokens(layer)
        if mark := tokens.contradicted[self.index(row)]:
            return palette.dispute if mark == DISPUTED_MARK else palette.flag_mark
        status = int(tokens.status[self.index(row)])
        return (palette.muted, palette.imported, palette.accent, palette.accent)[status]

    def quotient_colour(self, row: int) -> str:
        flagged = self.hits.tokens.quotient[self.index(row)] < self._workspace.threshold
        return colours().flag_mark if flagged else colours().muted

    def columns(self, every_layer: bool = False) -> list[Column]:
        """The context, the word, and its value in the layer of the hits or in each."""
        vocabulary = self.hits.tokens.vocabulary
        values = [Column(vocabulary.label or tr("Tag"), self.tag, 8, colour=self.tag_colour)]
        if every_layer and len(vocabulary.layers) > 1:
            values = [
                Column(
                    each.name, partial(self._brief, layer=at), 8, colour=partial(self.tag_colour, layer=at)
                )
                for at, each in enumerate(vocabulary.layers)
            ]
        return [
            Column(tr("Before"), self.before, align=RIGHT),
            Column(tr("Word"), self.word, 12, CENTRE, bold=True),
            Column(tr("After"), self.after),
            *values,
        ]

    def fit(self, table: Table, first_column: int, every_layer: bool = False) -> None:
        """Suits the width and direction of `columns` to a sample of the lines."""
        rows = range(0, len(self.hits), len(self.hits) // _SAMPLE + 1)
        font = QFont(table.font())
        font.setBold(True)
        width, vocabulary = QFontMetrics(font).horizontalAdvance, self.hits.tokens.vocabulary
        _, word, _, *values = self.columns(every_layer)
        fitted = [(1, word, _WIDEST_PHRASE if self.hits.before + self.hits.after else _WIDEST)]
        for at, column in enumerate(values):
            listed = vocabulary.layers[at if every_layer else vocabulary.layer].kind == LayerKind.FEATURES
            fitted.append((3 + at, column, _WIDEST_FEATURES if listed and every_layer else _WIDEST))
        for number, column, most in fitted:
            widest = max(map(width, [f"{word.title} ▾", f"{column.title} ▾", *map(column.text, rows)]))
            table.setColumnWidth(first_column + number, min(widest + 16, most))
        table.keep_room()
        self.orient(table)

    def orient(self, table: Table) -> None:
        """Has the columns run from right to left if most lines do."""
        rows, direction = range(0, len(self.hits), len(self.hits) // _SAMPLE + 1), Qt.LayoutDirection
        mirrored = 2 * sum(map(self._right_to_left, rows)) > len(rows)
        table.setLayoutDirection(direction.RightToLeft if mirrored else direction.LeftToRight)


class Concordance(Table):
    """Space ticks the current line, Ctrl+A all of them, and Shift with a click a range."""

    ticks_changed = Signal()
    retag_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.lines = lines = Lines(workspace)
        # By token and not by row, so that ticks outlast sorting and searching again.
        self._ticks = np.zeros(len(lines.hits.tokens), bool)
        super().__init__(tr("Hits"), self._columns())
        self.allow_sorting()

    def _columns(self) -> list[Column]:
        lines, middle = self.lines, Qt.TextElideMode.ElideMiddle
        layered = len(lines.hits.tokens.vocabulary.layers) > 1
        return [
            Column(
                tr("Place"),
                lines.place,
                10 if layered else 17,
                colour=muted,
                ticked=self.is_ticked,
                cut=middle,
            ),
            *lines.columns(every_layer=True),
            Column(tr("Status"), lines.status, 9, colour=muted),
            Column(tr("Certainty"), lines.quotient, 10, RIGHT, colour=lines.quotient_colour),
        ]

    def order(self) -> tuple[SortKey, bool, int | None] | None:
        """The arguments of `sorted_hits` for the column that the user sorts by."""
        if self.sorting is None:
            return None
        layers, (column, descending) = len(self.lines.hits.tokens.vocabulary.layers), self.sorting
        keys = [SortKey.POSITION, SortKey.LEFT, SortKey.WORD, SortKey.RIGHT]
        layer = column - len(keys)
        key = [*keys, *[SortKey.TAG] * layers, SortKey.STATUS, SortKey.QUOTIENT][column]
        return key, descending, layer if key == SortKey.TAG else None

    def ticked_hits(self) -> Hits:
        """In the order of the table."""
        hits = self.lines.hits
        return replace(hits, indices=hits.indices[self._ticks[hits.indices]])

    def is_ticked(self, row: int) -> bool:
        return bool(self._ticks[self.lines.index(row)])

    def ticked_count(self) -> int:
        return int(np.count_nonzero(self._ticks[self.lines.hits.indices]))

    def ticked_keys(self) -> Array:
        return self.ticked_hits().keys

    def show_hits(self, hits: Hits, fresh: bool, to_top: bool = False) -> None:
        """Fresh hits are all ticked. Otherwise a newcomer is ticked only if every line was."""
        old, key = self.lines.hits, None if self.row is None else self.lines.key(self.row)
        if fresh or self.ticked_count() == len(old):
            self._ticks = np.zeros(len(hits.tokens), bool)
            self._ticks[hits.indices] = True
        elif hits.tokens is not old.tokens:
            kept, _ = hits.tokens.find_all(self._workspace.current_keys(old.tokens.key[self._ticks]))
            self._ticks = np.zeros(len(hits.tokens), bool)
            self._ticks[kept] = True
        self.lines.hits = hits
        if hits.tokens.vocabulary.layers != old.tokens.vocabulary.layers:
            self.set_columns(self._columns())
            self.show_sorting(None)
            to_top = True
        if fresh or to_top or key is None:
            self.show_rows(len(hits), 0)
            self.scrollToTop()
            self.lines.fit(self, 1, every_layer=True)
        else:
            self.show_rows(len(hits), self.lines.row_of(key))
        self.ticks_changed.emit()

    def tick_all(self, ticked: bool) -> None:
        self._ticks[:] = False
        self._tick(0, self.count - 1, ticked)

    def _tick(self, first: int, last: int, ticked: bool) -> None:
        self._ticks[self.lines.hits.indices[first : last + 1]] = ticked
        self.viewport().update()
        self.ticks_changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, control = self.row, event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if row is not None and event.key() == Qt.Key.Key_Space:
            self._tick(row, row, not self.is_ticked(row))
            self.show_rows(self.count, row + 1)
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self.tick_all(self.ticked_count() < self.count)
        elif control and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.retag_wanted.emit()
        else:
            super().keyPressEvent(event)

    def _tick_under(self, event: QMouseEvent) -> int | None:
        point = event.position().toPoint()
        from_edge = self.viewport().width() - point.x() if self.isRightToLeft() else point.x()
        row = self.rowAt(point.y())
        on_tick = row >= 0 and from_edge < _TICK_WIDTH and event.button() == Qt.MouseButton.LeftButton
        return row if on_tick else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (row := self._tick_under(event)) is not None:
            extends = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            anchor = self.row if extends and self.row is not None else row
            self._tick(min(anchor, row), max(anchor, row), not self.is_ticked(row))
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._tick_under(event) is None:
            super().mouseDoubleClickEvent(event)
        else:
            self.mousePressEvent(event)
