"""A person at the tools under the text, with a keyboard and a mouse."""

from gui.user import User
from project.examples import add_tagged, new_workspace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

TEXT = """\
We/PRON fish/NOUN here/ADV
The/DET fish/NOUN swim/VERB
They/PRON fish/NOUN there/ADV
A/DET Fish/NOUN bites/VERB
<s>/X &amp;/A&B"""


class ToolUser(User):
    """Waits after each action for the job that it started, though not for the model."""

    def open(self, text=TEXT):
        workspace = new_workspace(self.folder / "tools.tagproof")
        if text:
            add_tagged(workspace, text, checked=False)
        self.window.show_project(workspace)
        return self

    @property
    def pane(self):
        return self.window.view.tools.panes[self.window.view.tools.current]

    def _await_jobs(self):
        QApplication.processEvents()
        self.wait_until(lambda: self.window.jobs.idle)

    def press(self, *keys):
        for key in keys:
            super().press(key)
            self._await_jobs()

    def type(self, text):
        super().type(text)
        self._await_jobs()

    def click(self, widget):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=QPoint(8, widget.height() // 2))
        self._await_jobs()

    def click_cell(self, row, column, modifier=Qt.KeyboardModifier.NoModifier, double=False):
        table = self.pane.table
        box = table.visualRect(table.model().index(row, column))
        point = QPoint(box.left() + 10, box.center().y())
        for click in (QTest.mouseClick, QTest.mouseDClick)[: 1 + double]:
            click(table.viewport(), Qt.MouseButton.LeftButton, modifier, point)
        self._await_jobs()

    def click_heading(self, title):
        header = self.pane.table.horizontalHeader()
        section = _column_number(self.pane.table, title)
        point = QPoint(header.sectionViewportPosition(section) + header.sectionSize(section) // 2, 8)
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=point)
        self._await_jobs()

    def column(self, title, role=Qt.ItemDataRole.DisplayRole):
        """Of the dialog's table if one is open, else of the pane's."""
        table = (QApplication.activeModalWidget() or self.pane).table
        model, number = table.model(), _column_number(table, title)
        return [model.index(row, number).data(role) for row in range(model.rowCount())]

    def tags(self, *indices):
        return [self.workspace.tokens.shown_at(index) for index in indices]

    def is_at(self, index):
        return self.window.session.review.index == index and self._keyboard() is self.window.view.text


def _column_number(table, title):
    model = table.model()
    return [model.headerData(at, Qt.Orientation.Horizontal) for at in range(model.columnCount())].index(title)
