"""The project's documents, each with its progress. Only the rows in sight are counted."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame, QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from tagproof.corpus.keys import document_range
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.theme import colours
from tagproof.gui.widgets import isolated, literal_tip
from tagproof.project.core.changes import Change
from tagproof.project.core.workspace import Workspace
from tagproof.project.review.own_work import assignee
from tagproof.shares import percent

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class _Documents(QAbstractListModel):
    def __init__(self, workspace: Workspace, parent: QListView) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.rows = workspace.documents()
        self.painted: dict[int, tuple[int, int, int]] = {}  # Each row's progress when it was last painted.

    def reload(self) -> None:
        self.beginResetModel()
        self.rows, self.painted = self._workspace.documents(), {}
        self.endResetModel()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def progress(self, row: int) -> tuple[int, int, int]:
        """Its tokens, those decided, and those flagged."""
        tokens = self._workspace.tokens
        low, high = tokens.key.searchsorted(document_range(self.rows[row].id)).tolist()
        return (
            high - low,
            tokens.count_decided(low, high),
            tokens.count_flagged(self._workspace.threshold, low, high),
        )

    def person(self, row: int) -> str:
        """Whose the document is, if it is assigned."""
        name = assignee(self._workspace, self.rows[row])
        return tr("yours") if name == self._workspace.annotator else isolated(name or "")

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.rows[index.row()].name
        if role in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
            size, decided, flagged = self.progress(index.row())
            text = self.rows[index.row()].name + (
                "\n"
                + tr(
                    "{n} token(s), {decided:,} decided, {flagged:,} flagged",
                    "",
                    size,
                    decided=decided,
                    flagged=flagged,
                )
            )
            return literal_tip(text) if role == Qt.ItemDataRole.ToolTipRole else text
        return None


class _Row(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(100, 2 * option.fontMetrics.height() + 22)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        model, palette, metrics = index.model(), colours(), option.fontMetrics
        assert isinstance(model, _Documents)
        size, decided, flagged = model.painted[index.row()] = model.progress(index.row())
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & QStyle.StateFlag.State_Selected:
            focused = option.state & QStyle.StateFlag.State_HasFocus
            painter.setPen(QColor(palette.accent) if focused else Qt.PenStyle.NoPen)
            painter.setBrush(QColor(palette.accent_wash))
            painter.drawRoundedRect(QRectF(option.rect).adjusted(4.5, 1.5, -4.5, -1.5), 5, 5)
        box = QRectF(option.rect).adjusted(12, 6, -12, -7)
        painter.setPen(QColor(palette.text))
        painter.drawText(
            box, metrics.elidedText(index.data(), Qt.TextElideMode.ElideMiddle, int(box.width()))
        )
        painter.setPen(QColor(palette.muted))
        left = (
            tr("{n} flagged", "", flagged)
            if flagged
            else tr("done")
            if decided == size
            else tr("none flagged")
        )
        summary = (
            tr("{left} · {share} decided", left=left, share=percent(decided / size))
            if decided < size
            else tr("{n} token(s), {left}", "", size, left=left)
        )
        if person := model.person(index.row()):
            summary = f"{person} · {summary}"
        painter.drawText(
            box.translated(0, metrics.height()),
            metrics.elidedText(summary, Qt.TextElideMode.ElideRight, int(box.width())),
        )
        for count, colour in (
            (size, palette.line),
            (decided + flagged, palette.flag),
            (decided, palette.accent),
        ):
            painter.fillRect(
                QRectF(box.left(), box.bottom() - 4, box.width() * count / max(size, 1), 4), QColor(colour)
            )
        painter.restore()


class DocumentsList(QListView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.documents = _Documents(session.workspace, self)
        self.setModel(self.documents)
        self.setItemDelegate(_Row(self))
        self.setUniformItemSizes(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(tr("Documents"))
        self.viewport().setBackgroundRole(self.backgroundRole())
        self.setMinimumWidth(130)
        # The text comes first; these counts follow a moment later.
        self._later = QTimer(self, interval=120, singleShot=True)
        self._later.timeout.connect(self._catch_up)
        self.selectionModel().currentChanged.connect(self._open)
        self.clicked.connect(session.text_wanted)
        self.activated.connect(session.text_wanted)
        session.changed.connect(self._on_change)
        session.moved.connect(self._catch_up_later)
        self._catch_up()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A tool that opens takes half of the list's height."""
        super().resizeEvent(event)
        self.scrollTo(self.currentIndex())

    def _cursor_document(self) -> int | None:
        index = self._session.review.index
        return None if index < 0 else self._session.workspace.tokens.document_of(index)

    def _open(self, index: QModelIndex) -> None:
        if index.isValid() and (document := self.documents.rows[index.row()].id) != self._cursor_document():
            self._session.go_to(document_range(document)[0])

    def _on_change(self, change: Change) -> None:
        if change & Change.TEXT:
            self.documents.reload()
            self._catch_up()
        if change & Change.SETTINGS:  # A document may have become another person's.
            self.viewport().update()
        self._catch_up_later()

    def _catch_up_later(self) -> None:
        if not self._later.isActive():
            self._later.start()

    def _catch_up(self) -> None:
        current = self._cursor_document()
        for row, document in enumerate(self.documents.rows):
            if document.id == current and self.currentIndex().row() != row:
                self.setCurrentIndex(self.documents.index(row))
        for row, progress in list(self.documents.painted.items()):
            if self.documents.progress(row) != progress:
                del self.documents.painted[row]
                self.update(self.documents.index(row))
