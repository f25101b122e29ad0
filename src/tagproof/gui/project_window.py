"""A window that holds the welcome screen or one open project. `MainWindow` adds the commands."""

from contextlib import suppress

from PySide6.QtCore import QByteArray, Signal
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QStackedWidget, QWidget

from tagproof.errors import TagproofError
from tagproof.gui import preferences
from tagproof.gui.input_clock import InputClock
from tagproof.gui.jobs import Jobs
from tagproof.gui.language import tr
from tagproof.gui.review_screen import LAYOUT, ReviewScreen
from tagproof.gui.session import Session
from tagproof.gui.welcome import Welcome, application_icon
from tagproof.project.core.workspace import Workspace


class ProjectWindow(QMainWindow):
    project_opened = Signal()  # Before its first painting.
    project_closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.jobs, self._clock = Jobs(self), InputClock(self)
        self.review: ReviewScreen | None = None
        self.manual: QWidget | None = None  # A window of its own, made when it is first wanted.
        self.welcome, self._pages = Welcome(), QStackedWidget()
        self._pages.addWidget(self.welcome)
        self.setCentralWidget(self._pages)
        QApplication.setWindowIcon(application_icon())  # The manual's window has it too.
        if not self.restoreGeometry(QByteArray.fromBase64(preferences.text("geometry").encode())):
            room = self.screen().availableGeometry()
            self.resize(min(1400, room.width()), min(860, room.height() - 30))
        self._show_welcome()

    @property
    def view(self) -> ReviewScreen:
        assert self.review, "no project is open"
        return self.review

    @property
    def session(self) -> Session:
        return self.view.session

    def show_project(self, workspace: Workspace) -> None:
        self.close_project()
        session = Session(workspace, self.jobs, self, self._clock)
        self.review = review = ReviewScreen(session)
        self._pages.addWidget(review)
        self._pages.setCurrentWidget(review)
        self.project_opened.emit()
        name = workspace.path.stem
        self.setWindowTitle(
            (tr("{name} (read-only)", name=name) if workspace.read_only else name) + " – Tagproof"
        )
        preferences.note_recent(workspace.path)
        review.take_focus()
        session.sight.paint_now()
        session.begin()

    def close_project(self) -> None:
        if self.review is None:
            return
        review, self.review = self.review, None
        self.jobs.shut_down()
        for dialog in self.findChildren(QDialog):
            dialog.close()
        with suppress(TagproofError):  # A layout is not worth keeping the user from leaving.
            review.session.workspace.remember(LAYOUT, review.layout_state())
        review.session.close()
        self.project_closed.emit()
        self._pages.removeWidget(review)
        review.deleteLater()
        review.session.deleteLater()
        self._show_welcome()

    def _show_welcome(self) -> None:
        self.setWindowTitle("Tagproof")
        self.welcome.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.windowHandle().installEventFilter(self._clock)

    def closeEvent(self, event: QCloseEvent) -> None:
        preferences.keep("geometry", bytes(self.saveGeometry().toBase64().data()).decode())
        self.hide()
        if self.manual:
            self.manual.close()
        self.close_project()
        self.jobs.shut_down()
        event.accept()
