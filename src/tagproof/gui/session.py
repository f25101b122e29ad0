"""An open project as the widgets see it: its state, its signals, and the way to change it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import EditRefused, TagproofError
from tagproof.gui import session_texts as texts
from tagproof.gui.dialogs.prompts import show_error
from tagproof.gui.input_clock import InputClock
from tagproof.gui.jobs import Jobs
from tagproof.gui.language import recalled, tr, translated
from tagproof.gui.sight import Frame, Sight
from tagproof.gui.widgets import isolated
from tagproof.project.core.changes import Change
from tagproof.project.core.threshold import save_threshold, set_threshold
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.estimates import GOAL, drop_goal
from tagproof.project.model.state import running_learner
from tagproof.project.model.upkeep import Upkeep
from tagproof.project.review.cursor import Order, Queue, Review
from tagproof.project.review.focus import Focus
from tagproof.project.team.adjudication import dispute_at, misstates_blindness, team_focus

_LONGEST_WAIT = 0.1  # Seconds.


class Session(QObject):
    """Signals arrive on the GUI thread, whichever thread caused them."""

    changed = Signal(object)  # A `Change`.
    moved = Signal()  # `focus` is new.
    queue_changed = Signal()
    corrected = Signal(
        object, str, int
    )  # A token's key, the value that the user changed it to, and the layer.
    decided = Signal(object, object)  # The values that the user gave, by layer, and the token's first tag.
    editor_wanted = Signal(int)  # A layer.
    message = Signal(str)
    warning = Signal(str)  # Why a key stored nothing. It stays in sight while the user types on.
    sight_wanted = Signal(int)  # The index of a token that should be scrolled into sight.
    activity = Signal(str, float)  # What the background is doing, or "", and how far it is.
    tool_wanted = Signal(str, object)  # A pane's id, and what to pass to its `present`.
    text_wanted = Signal()  # The keyboard should go back to the text.
    _relayed = Signal(object, bool)
    _failed = Signal(object)

    def __init__(self, workspace: Workspace, jobs: Jobs, window: QWidget, clock: InputClock) -> None:
        super().__init__(window)
        self.workspace, self.jobs, self.window = workspace, jobs, window
        self.review, self.sight = Review(workspace), Sight(window, clock)
        self.focus: Focus | None = team_focus(self.review)
        self.upkeep = Upkeep(
            workspace, lambda text, share: self.activity.emit(translated(text), share), self._failed.emit
        )
        self._pending = Change(0)
        self._edited = False  # Whether any of that is this person's own edit.
        self._bringers: set[int] = set()  # The threads that are bringing colleagues' work.
        self._failures: set[str] = set()
        self._closed = False
        self._saver = QTimer(self, interval=1_000, singleShot=True)
        self._saver.timeout.connect(self._save_place)
        self._flusher = QTimer(self, interval=0, singleShot=True)
        self._flusher.timeout.connect(self._flush)
        self._relayed.connect(self._collect)
        self._failed.connect(self._report_failure, Qt.ConnectionType.QueuedConnection)
        jobs.refused.connect(self.warning)
        workspace.listeners.append(self._relay)

    @property
    def closed(self) -> bool:
        return self._closed

    def begin(self) -> None:
        """Starts the background work, once the text has had its chance to appear."""
        QTimer.singleShot(50, self, lambda: None if self._closed else self.upkeep.start())

    @contextmanager
    def arriving(self) -> Iterator[None]:
        """What this thread changes meanwhile is colleagues' work, so the cursor's token stays as shown."""
        self._bringers.add(threading.get_ident())
        try:
            yield
        finally:
            self._bringers.discard(threading.get_ident())

    @contextmanager
    def steady(self) -> Iterator[None]:
        """Keeps colleagues' work from replacing the text under code that holds an index into it.

        It does not wait out a large arrival, which would freeze the window.
        """
        held = bool(self._bringers) and self.workspace.lock.acquire(timeout=_LONGEST_WAIT)
        try:
            yield
        finally:
            if held:
                self.workspace.lock.release()

    def set_threshold(self, threshold: float) -> None:
        """By the user's own hand, which ends any goal."""
        if GOAL not in self.workspace.settings or self.attempt(lambda: drop_goal(self.workspace)):
            set_threshold(self.workspace, threshold)
            self._flush()

    def set_order(self, order: Order) -> None:
        self.review.order = order
        self._saver.start()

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
        if self.jobs.turns_away():
            return False
        try:
            edit()
        except EditRefused as error:
            self.message.emit(translated(error))
            return False
        except TagproofError as error:
            show_error(self.window, translated(error))
            return False
        return True

    def go_to(self, key: int) -> None:
        self.review.key = key
        self.refocus()

    def move_to(self, index: int) -> None:
        self.review.move_to(index)
        self.refocus()

    def refocus(self) -> None:
        with self.steady():
            self.focus = team_focus(self.review)
            self.upkeep.focus_key = self.review.key
            self._saver.start()
            self._flush(refocused=True)
            self.moved.emit()
        self.sight.paint_now()
        learner = running_learner(self.workspace)
        if self.focus and not self.focus.settled and learner and learner.has_learned:
            self._collect(Change.PREDICTIONS)  # The model was busy, and is asked again shortly.

    def start_queue(self, queue: Queue | None) -> None:
        """None goes back to the flagged tokens."""
        self.review.start(queue)
        self.refocus()
        self.queue_changed.emit()
        self.text_wanted.emit()

    def advance(self, backwards: bool = False) -> None:
        queue = self.review.queue
        if self.review.look_back:
            self.message.emit("")
        with self.steady():
            advanced = self.review.advance(backwards)
        if not advanced:
            self.review.queue = None
            self.message.emit(
                tr("{title}: all done.", title=recalled(queue.title))
                if queue
                else texts.nothing_left(self.review)
            )
        if queue:
            self.queue_changed.emit()
        self.refocus()

    def seen(self) -> Frame | None:
        """What was on screen when the present key was pressed, if that is the cursor's token as it stands.

        Otherwise the key must do nothing, and the user has been told why.
        """
        frame = self.sight.at_press()
        if self.focus is None or self.jobs.turns_away():
            return None
        if frame and self.still_stands(frame.focus):
            return frame
        if not self.still_stands(self.focus):
            self.refocus()
        if self.focus:
            has_changed = frame is not None and frame.focus.key == self.focus.key
            self.warning.emit(texts.pressed_too_early(self.focus.word, has_changed))
        return None

    def still_stands(self, focus: Focus) -> bool:
        """Whether the cursor is on this token, and at most its prediction has changed."""
        return self.review.key == focus.key and focus.stands_in(self.workspace)

    def is_overtaken(self) -> bool:
        """Whether colleagues' work has changed the cursor's token, or the judgements on it."""
        focus = self.focus
        if not (focus and self.still_stands(focus)):
            return True
        return dispute_at(self.workspace, focus.key, self.review.asked_layer)[1] != focus.sides

    def _relay(self, change: Change) -> None:
        self._relayed.emit(change, threading.get_ident() in self._bringers)

    def _collect(self, change: Change, arrived: bool = False) -> None:
        self._pending |= change
        self._edited |= bool(change & Change.EDIT) and not arrived
        if self._pending != Change.PREDICTIONS:
            self._flusher.start(0)
        elif not self._flusher.isActive():
            self._flusher.start(250)  # Re-tagging reports many times a second, and keys come first.

    def _flush(self, refocused: bool = False) -> None:
        change, self._pending = self._pending, Change(0)
        edited, self._edited = self._edited, False
        if not change or self._closed:
            return
        with self.steady():
            self._follow(change, edited, refocused)

    def _follow(self, change: Change, edited: bool, refocused: bool) -> None:
        self.review.follow_documents()
        if change & Change.TEXT and not edited and self.focus:
            row = self.workspace.document_rows.get(self.review.key >> DOCUMENT_SHIFT)
            if row and row.removed:
                self.warning.emit(
                    tr("A colleague has removed {name}, where your cursor was.", name=isolated(row.name))
                )
        if change & Change.LAYERS:
            self._follow_layers()
        self.changed.emit(change)
        if change & Change.THRESHOLD:
            self._saver.start()
        waiting = change & Change.PREDICTIONS and not (self.focus and self.focus.settled)
        replanned = change & Change.SETTINGS and self.focus and misstates_blindness(self.review, self.focus)
        if not refocused and (
            edited or waiting or replanned or (change & Change.EDIT and self.is_overtaken())
        ):
            self.refocus()

    def _follow_layers(self) -> None:
        """Nothing that names a layer by its number may outlive a change of the layers."""
        if self.review.queue and self.review.queue.layer:
            self.review.start(None)
            self.queue_changed.emit()
        self.focus = team_focus(self.review)

    def _save_place(self) -> None:
        if self.jobs.busy:
            self._saver.start()
            return
        try:
            save_threshold(self.workspace)
            self.review.remember()
        except TagproofError as error:
            self.message.emit(translated(error))

    def _report_failure(self, error: Exception) -> None:
        if self._closed or (cause := translated(error)) in self._failures:
            return
        self._failures.add(cause)
        if not isinstance(error, TagproofError):
            raise error
        show_error(
            self.window, tr("Background work failed. Your decisions are saved.\n\n{error}", error=error)
        )
