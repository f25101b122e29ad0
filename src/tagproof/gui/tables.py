"""A table that asks for the text of a cell only when it is in sight, so that a million rows cost nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter, QPaintEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from tagproof.gui.language import tr, translated
from tagproof.gui.theme import colours
from tagproof.gui.widgets import literal_tip

Index = QModelIndex | QPersistentModelIndex
LEFT, CENTRE, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignHCenter, Qt.AlignmentFlag.AlignRight
Fits = Callable[[str], bool]  # Whether a cell has room for a text.
_ROOT = QModelIndex()
_CELL_MARGINS = 8  # Pixels.
_Role = Qt.ItemDataRole


@dataclass(frozen=True)
class Column:
    """The functions take a row's number."""

    title: str
    text: Callable[[int], str]
    width: int = 0  # In digits. Columns without one share the room that is left.
    align: Qt.AlignmentFlag = LEFT
    bold: bool = False
    colour: Callable[[int], str] | None = None
    ticked: Callable[[int], bool] | None = None
    cut: Qt.TextElideMode | None = None  # Where long text is cut; by default, away from the aligned side.
    fitted: Callable[[int, Fits], str] | None = None  # The text to paint, if only the column can shorten it.


class _Model(QAbstractTableModel):
    def __init__(self, view: QTableView, columns: Sequence[Column]) -> None:
        super().__init__(view)
        self._view = view
        self.columns, self.count = columns, 0
        self.sortable = False

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            if role == _Role.DisplayRole:
                return translated(self.columns[section].title)
            if role == _Role.TextAlignmentRole:
                side = QStyle.visualAlignment(self._view.layoutDirection(), self.columns[section].align)
                return side | Qt.AlignmentFlag.AlignVCenter
            if role == _Role.ToolTipRole and self.sortable:
                return tr("Click to sort, or press {section} in the table", section=section + 1)
        return None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        column, row = self.columns[index.column()], index.row()
        if not 0 <= row < self.count:
            return None
        if role == _Role.DisplayRole:
            return translated(column.text(row))
        if role == _Role.ToolTipRole:
            return literal_tip(translated(column.text(row)))
        if role == _Role.TextAlignmentRole:
            return column.align | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ForegroundRole and column.colour:
            return QColor(column.colour(row))
        if role == _Role.FontRole and column.bold:
            font = QFont()
            font.setBold(True)
            return font
        if role == _Role.CheckStateRole and column.ticked:
            return Qt.CheckState.Checked if column.ticked(row) else Qt.CheckState.Unchecked
        return None


class _Cutter(QStyledItemDelegate):
    def __init__(self, parent: QObject, mode: Qt.TextElideMode, column: Column) -> None:
        super().__init__(parent)
        self._mode, self._fitted = mode, column.fitted

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = self._mode
        if self._fitted and option.text:
            metrics, room = option.fontMetrics, option.rect.width() - _CELL_MARGINS
            option.text = self._fitted(index.row(), lambda text: metrics.horizontalAdvance(text) <= room)


class Table(QTableView):
    """One row is current. While there are none, `advice` says what to do."""

    opened = Signal(int)  # By Enter or a double click.
    row_changed = Signal()
    sort_wanted = Signal()

    def __init__(self, name: str, columns: Sequence[Column]) -> None:
        super().__init__()
        self.advice, self.warns = "", False
        self.least_share = 16  # In digits, for each column that shares the room.
        self.sorting: tuple[int, bool] | None = None  # A column, and whether it descends.
        self._model = _Model(self, columns)
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setMinimumHeight(60)
        metrics, rows, header = self.fontMetrics(), self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(metrics.height() + 6)
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        self._size_columns()
        self.doubleClicked.connect(self._open)
        self.selectionModel().currentRowChanged.connect(self.row_changed)

    def set_columns(self, columns: Sequence[Column]) -> None:
        """Leaves the table without rows."""
        self._model.beginResetModel()
        self._model.columns, self._model.count = columns, 0
        self._model.endResetModel()
        self._size_columns()

    def _size_columns(self) -> None:
        header, modes = self.horizontalHeader(), QHeaderView.ResizeMode
        for number, column in enumerate(self._model.columns):
            header.setSectionResizeMode(number, modes.Interactive if column.width else modes.Stretch)
            if column.width:
                widths = map(
                    self.fontMetrics().horizontalAdvance, ("0" * column.width, translated(column.title))
                )
                header.resizeSection(number, max(widths) + 10)
            usual = (
                Qt.TextElideMode.ElideLeft
                if column.align == RIGHT and not column.width
                else self.textElideMode()
            )
            mode = usual if column.cut is None else column.cut
            if mode != self.textElideMode() or column.fitted or self.itemDelegateForColumn(number):
                self.setItemDelegateForColumn(number, _Cutter(self, mode, column))

    def keep_room(self) -> None:
        """Has a narrow table scroll sideways, where it would squeeze the columns that share the room."""
        header, modes = self.horizontalHeader(), QHeaderView.ResizeMode
        sharing = [number for number, column in enumerate(self._model.columns) if not column.width]
        room = self.viewport().width() - header.length() + sum(map(header.sectionSize, sharing))
        least = self.fontMetrics().horizontalAdvance("0" * self.least_share)
        squeezed = room < least * len(sharing)
        for number in sharing:
            header.setSectionResizeMode(number, modes.Interactive if squeezed else modes.Stretch)
            if squeezed:
                header.resizeSection(number, least)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.keep_room()

    @property
    def count(self) -> int:
        return self._model.count

    @property
    def row(self) -> int | None:
        index = self.currentIndex()
        return index.row() if index.isValid() else None

    def show_rows(self, count: int, current: int | None = None) -> None:
        """Call it whenever what the columns read has changed. By default the current row keeps its number."""
        row, scrolled = self.row or 0, self.verticalScrollBar().value()
        if count != self.count:
            self._model.beginResetModel()
            self._model.count = count
            self._model.endResetModel()
            self.updateGeometries()
        if count:
            self.setCurrentIndex(self._model.index(min(row if current is None else current, count - 1), 0))
            if current in (None, row):
                self.verticalScrollBar().setValue(scrolled)
        self.setAccessibleDescription("" if count else translated(self.advice))
        self.viewport().update()
        self.row_changed.emit()

    def allow_sorting(self) -> None:
        """The owner does the sorting, when `sort_wanted` tells it to."""
        self._model.sortable = True
        self.horizontalHeader().setSectionsClickable(True)
        self.horizontalHeader().setSortIndicatorShown(True)
        self.horizontalHeader().sectionClicked.connect(self._sort_by)
        self.show_sorting(None)

    def show_sorting(self, sorting: tuple[int, bool] | None) -> None:
        self.sorting = sorting
        column, descending = sorting or (-1, False)
        order = Qt.SortOrder.DescendingOrder if descending else Qt.SortOrder.AscendingOrder
        self.horizontalHeader().setSortIndicator(column, order)

    def follow(self, *fields: QLineEdit) -> None:
        """Lets Down lead from these fields into the table."""
        for field in fields:
            field.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key()
        if isinstance(watched, QLineEdit) and pressed == Qt.Key.Key_Down:
            self.setFocus()
            return True
        return super().eventFilter(watched, event)

    def _sort_by(self, column: int) -> None:
        self.show_sorting((column, self.sorting == (column, False)))
        self.sort_wanted.emit()

    def _open(self) -> None:
        if self.row is not None:
            self.opened.emit(self.row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, typed = event.key(), event.text()
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._open()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self.selectRow(0 if key == Qt.Key.Key_Home else self.count - 1)
        elif self._model.sortable and typed.isdecimal() and 1 <= int(typed) <= len(self._model.columns):
            self._sort_by(int(typed) - 1)
        else:
            super().keyPressEvent(event)

    def initViewItemOption(self, option: QStyleOptionViewItem) -> None:
        """The current row is paler while the keyboard is elsewhere."""
        super().initViewItemOption(option)
        if not self.hasFocus():
            palette = option.palette
            palette.setColor(QPalette.ColorRole.Highlight, QColor(colours().accent_wash))
            palette.setColor(QPalette.ColorRole.HighlightedText, QColor(colours().text))
            option.palette = palette

    def keyboardSearch(self, search: str) -> None:
        """Qt's own would read every row."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.count:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().flag_mark if self.warns else colours().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(
                    self.viewport().rect().adjusted(24, 0, -24, 0), flags, translated(self.advice)
                )


def muted(row: int) -> str:
    return colours().muted
