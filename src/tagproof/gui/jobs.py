"""Work on other threads, with its result delivered on the GUI thread."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from tagproof.errors import Cancelled, TagproofError
from tagproof.gui.dialogs.prompts import show_error
from tagproof.gui.keyboard import typed_text
from tagproof.gui.language import tr, translated
from tagproof.gui.widgets import button, column, label, row
from tagproof.progress import Progress

_Result = TypeVar("_Result")
Failed = Callable[[TagproofError], object]
_DIALOG_DELAY = 250  # Milliseconds; quick work never shows one.
_STEPS = 1000
_DECIDING_KEYS = (
    Qt.Key.Key_Return,
    Qt.Key.Key_Enter,
    Qt.Key.Key_Space,
    Qt.Key.Key_Delete,
    Qt.Key.Key_Backspace,
)


class Job:
    def __init__(self, done: Callable[[Any], object], failed: Failed, watch: Progress | None) -> None:
        self.done, self.failed, self.watch = done, failed, watch
        self.share = 0.0
        self.cancelled = False
        self.thread: threading.Thread | None = None

    def cancel(self) -> None:
        self.cancelled = True

    def progress(self, share: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.share = share


class _ProgressDialog(QDialog):
    key_dropped = Signal()

    def __init__(self, parent: QWidget, title: str, job: Job) -> None:
        super().__init__(parent)
        self.setWindowTitle("Tagproof")
        self.job, self.title = job, title
        self.bar = QProgressBar(maximum=0, textVisible=False)
        self.bar.setMinimumWidth(340)
        self.bar.setAccessibleName(title)
        self._title = label(f"{title}…")
        cancel = button(tr("Cancel"), self.reject)
        cancel.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Esc cancels, but not a space meant for the text.
        self.setLayout(column(self._title, self.bar, row(None, cancel)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if typed_text(event) or event.key() in _DECIDING_KEYS:
            self.key_dropped.emit()
        else:
            super().keyPressEvent(event)

    def show_share(self, share: float) -> None:
        self.bar.setMaximum(_STEPS if share else 0)
        self.bar.setValue(int(_STEPS * share))

    def reject(self) -> None:
        """Stays until the work has stopped."""
        self.job.cancel()
        self._title.setText(tr("Cancelling…"))


class Jobs(QObject):
    refused = Signal(str)  # Why a key did nothing.
    _ended = Signal(object, object, object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._running: list[Job] = []
        self._dialog: _ProgressDialog | None = None
        self._ticker = QTimer(self, interval=80)
        self._ticker.timeout.connect(self._tick)
        self._delay = QTimer(self, interval=_DIALOG_DELAY, singleShot=True)
        self._delay.timeout.connect(lambda: self._dialog and self._dialog.open())
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """Whether the user is waiting for `run`. No edit may begin meanwhile."""
        return self._dialog is not None

    @property
    def idle(self) -> bool:
        return not self._running

    def turns_away(self) -> bool:
        """Whether a command must be refused because of `run`. If so, the user is told."""
        if self._dialog:
            self.refused.emit(
                tr("That key did nothing, because Tagproof was busy ({title}).", title=self._dialog.title)
            )
        return self.busy

    def start(
        self,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], object],
        failed: Failed | None = None,
        watch: Progress | None = None,
    ) -> Job:
        """Work that only reads, while the user carries on. Once it is cancelled, nothing is called back."""
        job = Job(done, failed or (lambda error: show_error(self._window, translated(error))), watch)

        def body() -> None:
            try:
                self._ended.emit(job, [work(job.progress)], None)
            except Exception as error:
                self._ended.emit(job, None, error)

        job.thread = threading.Thread(target=body, name="tagproof-job", daemon=True)
        self._running.append(job)
        self._ticker.start()
        job.thread.start()
        return job

    def run(
        self,
        title: str,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], object] | None = None,
        failed: Failed | None = None,
    ) -> None:
        """Work that the user waits for, with progress and Cancel. If it beats Cancel, it counts."""
        if not self.busy:
            job = self.start(work, done or (lambda _: None), failed)
            self._dialog = _ProgressDialog(self._window, translated(title), job)
            self._dialog.key_dropped.connect(self.turns_away)
            job.watch = self._dialog.show_share
            self._delay.start()

    def shut_down(self) -> None:
        running, self._running = self._running, []
        for job in running:
            job.cancel()
        for job in running:
            if job.thread:
                job.thread.join()
        self._ticker.stop()
        self._close_dialog()

    def _close_dialog(self) -> None:
        self._delay.stop()
        if self._dialog:
            self._dialog.accept()
            self._dialog.deleteLater()
            self._dialog = None

    def _tick(self) -> None:
        for job in self._running:
            if job.watch and not job.cancelled:
                job.watch(job.share)

    def _deliver(self, job: Job, result: list[Any] | None, error: Exception | None) -> None:
        if job not in self._running:
            return
        self._running.remove(job)
        if not self._running:
            self._ticker.stop()
        if self._dialog and self._dialog.job is job:
            self._close_dialog()
        elif job.cancelled:
            return
        if result:
            job.done(result[0])
        elif not isinstance(error, TagproofError):
            assert error
            raise error
        elif not isinstance(error, Cancelled):
            job.failed(error)


class LatestJob:
    """Background reading of which only the newest result counts."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._job: Job | None = None

    def start(
        self,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], object],
        failed: Failed | None = None,
    ) -> None:
        self.cancel()
        self._job = self._jobs.start(work, done, failed)

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
            self._job = None
