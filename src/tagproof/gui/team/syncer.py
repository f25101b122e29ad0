"""Syncs a team's project in the background, and knows how that stands."""

import math
import time
from enum import Enum, auto
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from tagproof.errors import Offline, PasswordNeeded, TagproofError
from tagproof.gui.dialogs.prompts import show_error
from tagproof.gui.input_clock import now
from tagproof.gui.jobs import Job, LatestJob
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.team.passwords import ask_password
from tagproof.progress import Progress
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import Setting
from tagproof.project.sharing.parcels import unsent_count
from tagproof.project.team.server_notes import membership_of

if TYPE_CHECKING:
    from tagproof.project.team.sync import Synced

ON_REQUEST = Setting("sync_on_request", False)  # For a connection that is paid for by the megabyte.
_SOON, _AFTER_AN_EDIT = 1_000, 4_000  # Milliseconds.
_PAUSE, _LONGEST_WAIT = 0.4, 5.0  # Seconds: without a key before work is taken in, and of waiting for that.


class State(Enum):
    ALONE = auto()  # The project is on no server.
    UNTRIED = auto()
    SYNCED = auto()
    OFFLINE = auto()
    PASSWORD = auto()
    STOPPED = auto()  # Somebody must act on `problem`.


# Milliseconds until the next try. A refused password is not tried again, which could lock the account.
_INTERVALS = {State.UNTRIED: _SOON, State.SYNCED: 15_000, State.OFFLINE: 30_000, State.STOPPED: 300_000}


class _Postponed(TagproofError):
    """A dialog or a long edit relies on the project staying as it is."""


class Syncer(QObject):
    changed = Signal()
    _crashed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._workspace = session, session.workspace
        self.state, self.problem, self.unsent = State.ALONE, "", 0
        self.held_back = 0  # Incoming edits that wait, mostly for the cursor to leave their token.
        self._spared = 0
        self._pause_began, self._deadline = math.inf, 0.0  # After the deadline, a batch gives way no more.
        self.asked = False  # Whether a sync is under way that the user asked for.
        self._job: Job | None = None
        self._in_a_dialog = False
        self.cautions: list[str] = []  # Since the project was opened.
        self._counting = LatestJob(session.jobs)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._sync_when_due)
        self._counter = QTimer(self, interval=_SOON, singleShot=True)
        self._counter.timeout.connect(self._count_unsent)
        self._crashed.connect(self._note_crash)
        session.changed.connect(self._follow)
        session.moved.connect(self._follow_cursor)
        self.restart()

    @staticmethod
    def of(session: Session) -> "Syncer":
        return session.findChild(Syncer) or Syncer(session)

    def restart(self) -> None:
        """For when the project's server, or the way to it, has changed."""
        self.cancel()
        on_server = membership_of(self._workspace) and not self._workspace.read_only
        self._enter(State.UNTRIED if on_server else State.ALONE)

    def cancel(self) -> None:
        """Makes way for another use of the server."""
        if self._job:
            self._job.cancel()
            self._enter(self.state, self.problem)

    def set_on_request(self, on_request: bool) -> None:
        if self._session.attempt(lambda: self._workspace.remember(ON_REQUEST, on_request)):
            self.restart()

    def sync_now(self, password: str | None = None) -> None:
        """Says how it went. The cursor's token is brought up to date too, unless the user works on."""
        self.cancel()
        self._start(True, password)

    def _sync_when_due(self) -> None:
        if self._job or self._session.closed or self._workspace.settings[ON_REQUEST]:
            return
        self._look_for_dialogs()
        if self._in_a_dialog or self._session.jobs.busy:
            self._timer.start(_SOON)
        else:
            self._start(False, None)

    def _start(self, asked: bool, password: str | None) -> None:
        session, began = self._session, now()

        def spared_key() -> int | None:
            self._spared = session.review.key
            return None if asked and session.sight.clock.last_press < began else self._spared

        def work(progress: Progress) -> "Synced":
            from tagproof.project.team.sync import sync

            # At the usual priority, since a key may be waiting for the lock that this thread holds.
            try:
                with session.arriving():
                    return sync(
                        session.workspace,
                        progress,
                        password=password,
                        spared_key=spared_key,
                        before_applying=lambda: self._await_pause(progress),
                        is_in_the_way=lambda: session.sight.clock.last_press > self._pause_began,
                    )
            except Exception as error:
                if not isinstance(error, TagproofError):  # `Jobs` reports it, but calls nobody back.
                    self._crashed.emit()
                raise

        self._timer.stop()
        self.asked, self._in_a_dialog, self._pause_began = asked, False, math.inf
        self._job = session.jobs.start(
            work,
            self._succeed,
            self._fail,
            lambda _: self._look_for_dialogs(),
        )
        self.changed.emit()

    def _look_for_dialogs(self) -> None:
        """A message that is left on screen must not keep the work from being sent."""
        dialog = QApplication.activeModalWidget()
        self._in_a_dialog = dialog is not None and not isinstance(dialog, QMessageBox)

    def _await_pause(self, progress: Progress) -> None:
        """On the sync's thread, so that a run of keys does not wait for the project's lock."""
        if self._session.sight.clock.last_press <= self._pause_began:  # Else the last batch gave way.
            self._deadline = now() + _LONGEST_WAIT
        deadline = self._deadline
        while now() < min(deadline, self._session.sight.clock.last_press + _PAUSE):
            progress(0)
            time.sleep(0.02)
        self._pause_began = now() if now() < deadline else math.inf
        if self._in_a_dialog or self._session.jobs.busy:
            raise _Postponed

    def _succeed(self, synced: "Synced") -> None:
        restored = [
            tr("The server had lost some work, and has been sent what this copy has.")
        ] * synced.restored
        cautions = [each for each in (*synced.cautions, *restored) if each not in self.cautions]
        self.cautions += cautions
        self.held_back = synced.arrivals[-1].waiting if synced.arrivals else 0
        if self.asked or cautions:
            remark = (" " + tr("There is a note under Team › Members and status.")) if cautions else ""
            self._session.message.emit(translated(synced.describe()) + remark)
        self._enter(State.SYNCED)

    def _fail(self, error: TagproofError) -> None:
        session, asked = self._session, self.asked
        if isinstance(error, _Postponed):
            self._enter(self.state, self.problem)
            self._timer.start(_SOON)
            if asked:
                session.message.emit(tr("The sync was put off, since Tagproof was busy with something else."))
        elif isinstance(error, Offline):
            self._enter(State.OFFLINE, translated(error))
            if asked:
                session.message.emit(translated(error))
        elif isinstance(error, PasswordNeeded):
            self._enter(State.PASSWORD, translated(error))
            if asked:
                ask_password(session.window, error, self.sync_now)
        else:
            self._enter(State.STOPPED, translated(error))
            if asked:
                show_error(session.window, translated(error))

    def _note_crash(self) -> None:
        self._enter(State.STOPPED, tr("The last sync met an unexpected error."))

    def _enter(self, state: State, problem: str = "") -> None:
        self.state, self.problem, self.asked, self._job = state, problem, False, None
        self._timer.start(_INTERVALS[state]) if state in _INTERVALS else self._timer.stop()
        self._count_unsent()
        self.changed.emit()

    def _follow(self, change: Change) -> None:
        if change & Change.EDIT and self.state != State.ALONE and not self._counter.isActive():
            self._counter.start()

    def _count_unsent(self) -> None:
        if self.state != State.ALONE and not self._session.closed:
            self._counting.start(lambda _: unsent_count(self._workspace), self._note_unsent)

    def _note_unsent(self, unsent: int) -> None:
        self.unsent = unsent
        if unsent:
            self._hurry(_AFTER_AN_EDIT)
        self.changed.emit()

    def _follow_cursor(self) -> None:
        if self.held_back and self._session.review.key != self._spared:
            self._hurry(_SOON)

    def _hurry(self, delay: int) -> None:
        if self.state == State.SYNCED and self._timer.remainingTime() > delay:
            self._timer.start(delay)
