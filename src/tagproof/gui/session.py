"""An open project as the widgets see it: its state, its signals, and the way to change it."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from tagproof.corpus import Status
from tagproof.errors import EditRefused, TagproofError
from tagproof.gui.dialogs.prompts import ask, show_error
from tagproof.gui.jobs import Jobs
from tagproof.project import history, marks
from tagproof.project.estimates import drop_goal
from tagproof.project.focus import Focus, focus_of
from tagproof.project.review import Queue, Review
from tagproof.project.tagset import check_tag, known_tags
from tagproof.project.upkeep import Upkeep
from tagproof.project.workspace import Change, Workspace
from tagproof.storage.records import Edit

_SMALL_EDITS = ("tag", "confirm", "tokenise", "tagset", "model", marks.NOTE, marks.DISMISSED)


class Session(QObject):
    """Signals arrive on the GUI thread, whichever thread caused them."""

    changed = Signal(object)  # A `Change`.
    moved = Signal()  # `focus` is new.
    queue_changed = Signal()
    corrected = Signal(object, str)  # The key of a token whose tag the user changed, and that tag.
    message = Signal(str)
    activity = Signal(str, float)  # What the background is doing, or "", and how far it is.
    tool_wanted = Signal(str, object)  # A pane's id, and what to pass to its `present`.
    text_wanted = Signal()  # The keyboard should go back to the text.
    _relayed = Signal(object)
    _failed = Signal(object)

    def __init__(self, workspace: Workspace, jobs: Jobs, window: QWidget) -> None:
        super().__init__(window)
        self.workspace, self.jobs, self.window = workspace, jobs, window
        self.review = Review(workspace)
        self.focus: Focus | None = focus_of(self.review)
        self.upkeep = Upkeep(workspace, self.activity.emit, self._failed.emit)
        self._pending = Change(0)
        self._failures: set[str] = set()
        self._closed = False
        self._saver = QTimer(self, interval=1_000, singleShot=True)
        self._saver.timeout.connect(self._save_place)
        self._flusher = QTimer(self, interval=0, singleShot=True)
        self._flusher.timeout.connect(self._flush)
        self._relayed.connect(self._collect)
        self._failed.connect(self._report_failure, Qt.ConnectionType.QueuedConnection)
        workspace.listeners.append(self._relayed.emit)

    def begin(self) -> None:
        """Starts the background work, once the text has had its chance to appear."""
        QTimer.singleShot(50, self, lambda: None if self._closed else self.upkeep.start())

    def set_threshold(self, threshold: float) -> None:
        """By the user's own hand, which ends any goal."""
        if "goal" not in self.workspace.settings or self.attempt(lambda: drop_goal(self.workspace)):
            self.workspace.set_threshold(threshold)
            self._flush()

    def close(self) -> None:
        self._closed = True
        self.jobs.shut_down()
        self.upkeep.stop()
        self._saver.stop()
        self._save_place()
        self.workspace.listeners.clear()
        self.workspace.close()

    def attempt(self, edit: Callable[[], object]) -> bool:
        """Makes a quick edit, and tells whether it was saved. If not, the user has been told why."""
        if self.jobs.busy:
            return False
        try:
            edit()
        except EditRefused as error:
            self.message.emit(str(error))
            return False
        except TagproofError as error:
            show_error(self.window, str(error))
            return False
        return True

    def with_tag(self, tag: str, use: Callable[[], object]) -> None:
        """Calls `use` if the tag is known, or once the user has confirmed that it is meant as a new one."""
        if tag in known_tags(self.workspace):
            use()
        elif self.attempt(lambda: check_tag(self.workspace, tag)):
            ask(self.window, f"“{tag}” is a new tag. Add it to this project?", use)

    def go_to(self, key: int) -> None:
        self.review.key = key
        self.refocus()

    def move_to(self, index: int) -> None:
        self.review.move_to(index)
        self.refocus()

    def refocus(self) -> None:
        self.focus = focus_of(self.review)
        self.upkeep.focus_key = self.review.key
        self._saver.start()
        self._flush(refocused=True)
        self.moved.emit()

    def start_queue(self, queue: Queue | None) -> None:
        """None goes back to the flagged tokens."""
        self.review.start(queue)
        self.refocus()
        self.queue_changed.emit()
        self.text_wanted.emit()

    def advance(self, backwards: bool = False) -> None:
        queue = self.review.queue
        if not self.review.advance(backwards):
            self.review.queue = None
            self.message.emit(
                f"{queue.title}: all done." if queue else "No token is flagged at this threshold."
            )
        self.refocus()
        if queue:
            self.queue_changed.emit()

    def decide(self, tag: str | None = None) -> None:
        """Checks the cursor's token, by default as it is shown. Mending an unflagged one stays in place."""
        focus = self.focus
        if focus and not (tag or focus.shown) and self.workspace.tokens.shown_at(self.review.index):
            self.refocus()  # The first suggestion has only just come, and must be seen before it is accepted.
            return
        if focus is None or not self.attempt(lambda: self.review.decide(tag or focus.shown)):
            return
        self.message.emit("")
        if tag is None or focus.quotient < self.workspace.threshold or self.review.item:
            self.advance()
        else:
            self.refocus()
        if tag is not None and focus.shown not in (tag, None):
            self.corrected.emit(focus.key, tag)

    def confirm_sentence(self) -> None:
        focus = self.focus
        if focus is None:
            return
        latest = self.workspace.tokens.shown_at(self.review.index)
        if focus.status == Status.PREDICTED and focus.shown != latest:
            self.refocus()
            self.message.emit("The model has just changed its mind on this token. Look again, then confirm.")
        elif self.attempt(self.review.confirm_sentence):
            self.advance()

    def dismiss(self) -> None:
        """Passes over an audit's suspicion for good."""
        queue = self.review.queue
        if not (queue and queue.kind == "audit" and self.review.item):
            self.message.emit("Only a suspicion in the audit's queue can be dismissed.")
        elif self.attempt(lambda: marks.dismiss(self.workspace, self.review.index)):
            self.review.settle()
            self.advance()

    def step(self, redo: bool = False) -> None:
        """Undo or redo."""
        number = self.workspace.next_step(redo)

        def show(edit: Edit | None) -> None:
            if edit:
                if edit.token_key is not None:
                    self.review.return_to(edit.token_key)
                self.refocus()
                self.queue_changed.emit()
                self.message.emit(f"{'Redone' if redo else 'Undone'}: {edit.summary}")

        if number is None:
            self.message.emit(f"There is nothing to {'redo' if redo else 'undo'}.")
        elif history.entries(self.workspace, 1, number + 1)[0].kind in _SMALL_EDITS:
            self.attempt(lambda: show(self.workspace.step(redo)))
        else:
            self.jobs.run(
                "Redoing" if redo else "Undoing", lambda progress: self.workspace.step(redo, progress), show
            )

    def _collect(self, change: Change) -> None:
        self._pending |= change
        if self._pending != Change.PREDICTIONS:
            self._flusher.start(0)
        elif not self._flusher.isActive():
            self._flusher.start(250)  # Re-tagging reports many times a second, and keys come first.

    def _flush(self, refocused: bool = False) -> None:
        change, self._pending = self._pending, Change(0)
        if not change or self._closed:
            return
        self.changed.emit(change)
        if change & Change.THRESHOLD:
            self._saver.start()
        waiting = change & Change.PREDICTIONS and not (self.focus and self.focus.settled)
        if not refocused and (change & (Change.TAGS | Change.TEXT | Change.MARKS) or waiting):
            self.refocus()

    def _save_place(self) -> None:
        if self.jobs.busy:
            self._saver.start()
            return
        try:
            self.workspace.save_threshold()
            self.review.remember()
        except TagproofError as error:
            self.message.emit(str(error))

    def _report_failure(self, error: Exception) -> None:
        if self._closed or str(error) in self._failures:
            return
        self._failures.add(str(error))
        if not isinstance(error, TagproofError):
            raise error
        show_error(self.window, f"Background work failed. Your decisions are saved.\n\n{error}")
