"""An open project as the widgets see it: its state, its signals, and the way to change it."""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import EditRefused, TagproofError
from tagproof.gui import session_texts as texts
from tagproof.gui.dialogs.prompts import ask, show_error
from tagproof.gui.input_clock import InputClock
from tagproof.gui.jobs import Jobs
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import recalled, tr, translated
from tagproof.gui.sight import Frame, Sight
from tagproof.gui.terms import summary_text
from tagproof.gui.widgets import isolated
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.changes import Change
from tagproof.project.core.threshold import save_threshold, set_threshold
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import marks
from tagproof.project.edits.decisions import Shown
from tagproof.project.edits.tagset import check_tag, known_tags
from tagproof.project.model.estimates import GOAL, drop_goal
from tagproof.project.model.state import running_learner
from tagproof.project.model.upkeep import Upkeep
from tagproof.project.query import history
from tagproof.project.query.history import next_step
from tagproof.project.review.cursor import Order, Queue, Review
from tagproof.project.review.focus import Focus, present_name
from tagproof.project.team.adjudication import dispute_at, misstates_blindness, team_focus
from tagproof.storage.records import Edit, EditKind

_LONGEST_WAIT = 0.1  # Seconds.


class Session(QObject):
    """Signals arrive on the GUI thread, whichever thread caused them."""

    changed = Signal(object)  # A `Change`.
    moved = Signal()  # `focus` is new.
    queue_changed = Signal()
    corrected = Signal(
        object, str, int
    )  # The key of a token that the user changed, the value, and its layer.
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

    def with_tag(self, tag: str, use: Callable[[], object]) -> None:
        """Calls `use` if the tag is known, or once the user has confirmed that it is meant as a new one."""
        if tag in known_tags(self.workspace):
            use()
        elif self.attempt(lambda: check_tag(self.workspace, tag)):
            ask(self.window, tr("“{tag}” is a new tag. Add it to this project?", tag=tag), use)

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

    def _is_overtaken(self) -> bool:
        """Whether colleagues' work has changed the cursor's token, or the judgements on it."""
        focus = self.focus
        if not (focus and self.still_stands(focus)):
            return True
        return dispute_at(self.workspace, focus.key, self.review.asked_layer)[1] != focus.sides

    def decide(self) -> None:
        """Checks the cursor's token as it was shown when the key was pressed."""
        if not (frame := self.seen()):
            return
        focus, index = frame.focus, self.review.index
        values = {at: value for at in focus.asked if (value := focus.layers[at].shown)}
        lacking = [at for at in focus.asked if at not in values]
        if any(self.workspace.on(at).tokens.shown_at(index) for at in lacking):
            self.refocus()
            self.message.emit(
                tr("The first suggestion has only just come. Look at it, and press Enter again.")
            )
        elif lacking and not any(focus.layers[at].is_open for at in values):
            layer = self.workspace.layers[lacking[0]].name
            self.message.emit(
                tr("This token has no suggestion yet. Type its {layer}.", layer=layer)
                if focus.states
                else tr("This token has no suggestion yet. Type its tag.")
            )
            if focus.states:
                self.editor_wanted.emit(lacking[0])
        else:
            self.decide_on(focus, values, accepting=True)

    def decide_on(self, focus: Focus, values: Mapping[int, str], accepting: bool = False) -> None:
        """Checks layers of the token that the user saw as `focus`.

        The cursor stays while any of the token is open, and after mending a token that was not flagged.
        """
        review, states = self.review, focus.layers
        shown = {at: Shown(states[at].shown, states[at].support) for at in values}

        def decide() -> None:
            with self.workspace.lock:  # Colleagues' work may have come in while the key waited for it.
                if not self.still_stands(focus) or self._is_overtaken():
                    raise EditRefused(
                        tr(
                            "“{word}” has changed meanwhile, so nothing was stored.",
                            word=isolated(focus.word),
                        )
                    )
                review.decide_values(values, shown)

        if not self.attempt(decide):
            return
        self.message.emit("")
        self.decided.emit(values, values.get(0, focus.shown))
        every = review.order == Order.EVERY or (
            review.was_dealt and review.index in review.reading_order.blind
        )
        dealt = review.item or review.look_back or every
        flagged = min(state.quotient for state in states) < self.workspace.threshold
        # An earlier decision on this token may have taken its flag away.
        resumed = review.was_dealt and any(state.is_open for state in focus.states)
        if review.is_answered() and (accepting or dealt or flagged or resumed):
            self.advance()
        else:
            self.refocus()
        if changed := [at for at in sorted(values) if values[at] != states[at].shown]:
            self.corrected.emit(focus.key, values[changed[0]], changed[0])

    def confirm_sentence(self) -> None:
        """Accepts the sentence's values as they were painted. Any that never were are brought into sight.

        Layers that have no row in the text stay open.
        """
        if frame := self.seen():
            with self.workspace.lock:  # Colleagues' work must not come between the look and the edit.
                shown = self._painted_values(frame)
                confirmed = shown is not None and self.attempt(lambda: self.review.confirm_sentence(shown))
            if confirmed and shown is not None:
                layers = enumerate(self.workspace.layers)
                hidden = ", ".join(layer.name for at, layer in layers if at not in shown)
                self.message.emit("")
                self.advance()
                if hidden:
                    self.message.emit(
                        tr("Not confirmed, because not shown in the text: {hidden}.", hidden=hidden)
                    )

    def _painted_values(self, frame: Frame) -> dict[int, dict[int, Shown]] | None:
        """The sentence's open values, by layer and key. None if one has yet to be seen."""
        shown: dict[int, dict[int, Shown]] = {}
        for layer, painted in frame.open_tokens.items():
            workspace = self.workspace.on(layer)
            tokens, shown[layer] = workspace.tokens, {}
            for index in range(*tokens.sentence_range(tokens.sentence_of(self.review.index))):
                key, status = int(tokens.key[index]), tokens.status[index]
                if status >= Status.ACCEPTED or tokens.contradicted[index] == DISPUTED_MARK:
                    continue
                seen = painted.get(key)
                if seen is None or (status == Status.IMPORTED and seen.tag != tokens.shown_at(index)):
                    self._bring_into_sight(index)
                    return None
                shown[layer][key] = Shown(seen.tag and present_name(workspace, seen.tag), seen.support)
        return shown

    def _bring_into_sight(self, index: int) -> None:
        self.sight_wanted.emit(index)
        self.message.emit(
            tr(
                "“{word}” was out of sight, so nothing was confirmed. Read on, and press {key} again.",
                word=isolated(self.workspace.tokens.word_at(index)),
                key=key_name("Ctrl+Return"),
            )
        )
        self.sight.paint_now()

    def dismiss(self) -> None:
        """Passes over an audit's suspicion for good."""
        queue = self.review.queue
        if not (queue and queue.kind == "audit" and self.review.item):
            self.message.emit(tr("Only a suspicion in the audit's queue can be dismissed."))
        elif self.seen() and self.attempt(
            lambda: marks.dismiss(self.workspace.on(queue.layer or 0), self.review.index)
        ):
            self.review.settle()
            self.advance()

    def step_through_answers(self, backwards: bool) -> None:
        if self.review.step_through_answers(backwards):
            self._show_look_back()
        else:
            self.message.emit(texts.no_further_answer(self.review, backwards))

    def look_back_at(self, key: int) -> None:
        self.review.look_back_at(key)
        self.text_wanted.emit()
        self._show_look_back()

    def stop_looking_back(self) -> bool:
        if stopped := self.review.stop_looking_back():
            self._show_look_back()
        return stopped

    def _show_look_back(self) -> None:
        self.message.emit(texts.place_among_answers(self.review))
        self.refocus()

    def step(self, redo: bool = False) -> None:
        """Undo or redo."""
        number = next_step(self.workspace, redo)

        def show(edit: Edit | None) -> None:
            if edit:
                self.review.follow_documents()
                imported = redo and edit.kind == EditKind.IMPORT
                if edit.token_key is not None and (imported or not edit.kind.is_of_documents):
                    self.review.return_to(edit.token_key)
                self.refocus()
                self.queue_changed.emit()
                summary = summary_text(edit.summary)
                self.message.emit(
                    tr("Redone: {summary}", summary=summary)
                    if redo
                    else tr("Undone: {summary}", summary=summary)
                )

        if number is None:
            self.message.emit(tr("There is nothing to redo.") if redo else tr("There is nothing to undo."))
        elif history.entries(self.workspace, 1, number + 1)[0].kind.is_quick:
            self.attempt(lambda: show(self.workspace.step(redo)))
        else:
            self.jobs.run(
                tr("Redoing") if redo else tr("Undoing"),
                lambda progress: self.workspace.step(redo, progress),
                show,
            )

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
            edited or waiting or replanned or (change & Change.EDIT and self._is_overtaken())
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
