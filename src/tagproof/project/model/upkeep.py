"""The work that follows edits: re-tagging, refitting, estimating and backing up."""

import logging
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from tagproof.errors import Cancelled, TagproofError
from tagproof.memory import return_to_system
from tagproof.progress import Progress, part, silent
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import Setting
from tagproof.project.core.workspace import Workspace
from tagproof.project.model import estimates
from tagproof.project.model.state import model_state, running_learner
from tagproof.storage import backups, log
from tagproof.tagging import warm_up
from tagproof.tagging.threads import give_way
from tagproof.wording import phrase

if TYPE_CHECKING:
    from tagproof.project.model.encoding import Encoding
    from tagproof.project.model.learner import Learner

_PAUSE = 0.25  # Seconds without an edit before the rest of the text is re-tagged.
_LONGEST_WAIT = 3.0
_BACKUP_INTERVAL = 15 * 60
_BACKED_UP = Setting[list[int]]("backed_up", [])  # The log's revision at the last backup.
_compiling = threading.Lock()
PREPARING = phrase("Preparing the tagger for this computer (first run only)")


def prepare_tagger(progress: Progress = silent) -> None:
    """Compiles the kernels on the first run. A second caller waits for the first."""
    while not _compiling.acquire(timeout=0.05):
        progress(0)
    try:
        if not warm_up.is_compiled():
            warm_up.compile_in_a_process(progress)
    finally:
        _compiling.release()


def loaded_learner(workspace: Workspace, progress: Progress = silent, has_keeper: bool = False) -> "Learner":
    from tagproof.project.model.learner import Learner

    with workspace.lock:
        learner = model_state(workspace).learner = running_learner(workspace) or Learner(workspace)
        learner.has_keeper |= has_keeper
    learner.build(progress)
    return learner


def bring_up_to_date(workspace: Workspace, progress: Progress = silent) -> None:
    """Makes every prediction the present model's. Without a background thread, that includes refitting."""
    if workspace.store.is_tagged() or not workspace.store.inventories[0].tagged:
        return
    learner = loaded_learner(workspace, part(progress, 0, 0.1))
    if learner.refit_is_due() and not learner.has_keeper:
        learner.refit(part(progress, 0.1, 0.7))
    while not workspace.store.is_tagged():
        if learner.retired:
            learner = loaded_learner(workspace, part(progress, 0.7, 0.7))
        learner.sweep(0, part(progress, 0.7, 1))


def back_up_if_changed(workspace: Workspace, progress: Progress = silent) -> None:
    with workspace.database.reading() as connection:
        revision = log.revision(connection)
    current = workspace.settings[_BACKED_UP] == revision and backups.list_backups(workspace.path)
    if revision[0] and not current and not workspace.read_only:
        backups.back_up(workspace.path, progress=progress)
        workspace.remember(_BACKED_UP, revision)


class Upkeep:
    """A thread that does this work as it falls due. Its callbacks run on that thread."""

    def __init__(
        self, workspace: Workspace, report: Callable[[str, float], None], fail: Callable[[Exception], None]
    ) -> None:
        self._workspace, self._report, self._fail = workspace, report, fail
        self.focus_key = 0  # Re-tagging starts here.
        self._wake, self._stop = threading.Event(), threading.Event()
        self._busy = True
        self._next_backup = 0.0
        self._encoding: Encoding | None = None
        self._thread = threading.Thread(target=self._run, name="tagproof-upkeep", daemon=True)

    def start(self) -> None:
        self._workspace.listeners.append(self._on_change)
        self._thread.start()

    def stop(self) -> None:
        self._stop.set()
        self._wake.set()
        if self._thread.ident is not None:
            self._workspace.listeners.remove(self._on_change)
            self._thread.join()
        if self._encoding:
            self._encoding.stop()

    def is_idle(self) -> bool:
        encoding = self._encoding is not None and self._encoding.is_running()
        return not (encoding or self._wake.is_set() or self._busy)

    def reopen_encoder(self) -> None:
        """For when the encoder's files or its vectors have come or gone."""
        learner = running_learner(self._workspace)
        if learner and learner.ear.choice:
            learner.ear.is_stale = learner.outdated = True
            self._wake.set()

    def _on_change(self, change: Change) -> None:
        if change & (Change.TAGS | Change.TEXT | Change.SETTINGS):
            self._wake.set()

    def _run(self) -> None:
        give_way()
        while not self._stop.is_set():
            for work in (self._model, self._back_up):
                try:
                    work()
                except Cancelled:
                    return
                except Exception as error:
                    if not isinstance(error, TagproofError):
                        logging.getLogger(__name__).exception("Background work failed")
                    self._fail(error)
            self._report("", 1)
            self._busy = False
            self._wake.wait(_BACKUP_INTERVAL)
            self._busy = True
            deadline = time.monotonic() + _LONGEST_WAIT
            while self._wake.is_set() and not self._stop.is_set():
                self._wake.clear()
                if time.monotonic() < deadline:
                    self._stop.wait(_PAUSE)

    def _doing(self, activity: str) -> Progress:
        def progress(share: float) -> None:
            if self._stop.is_set():
                raise Cancelled
            self._report(activity, share)

        progress(0)
        return progress

    def _model(self) -> None:
        workspace = self._workspace
        if not warm_up.is_compiled():
            prepare_tagger(self._doing(PREPARING))
        workspace.tokens.index_words()
        workspace.head_start.index_words()
        learner = running_learner(workspace)
        if learner is None and not workspace.inventory.tagged:
            warm_up.compile_kernels()  # Loads them now, and not under the first decision.
        if learner is None or learner.outdated:
            learner = loaded_learner(
                workspace, self._doing(phrase("Learning from the tags")), has_keeper=True
            )
        learner.has_keeper = True
        self._keep_encoding(learner)
        for refit in (False, True):
            if refit:
                if not learner.refit_is_due():
                    return
                return_to_system()
                learner.refit(self._doing(phrase("Improving the model")))
                return_to_system()
            learner.sweep(self.focus_key, self._doing(phrase("Re-tagging")))
            self._keep_encoding(learner)  # Vectors may have been found missing.
            try:
                estimates.update_outlook(workspace)
            except (IndexError, ValueError):
                with workspace.lock:  # Once any edit under way is complete.
                    if not learner.retired:  # Else a layer came or went, and the next round starts afresh.
                        raise

    def _keep_encoding(self, learner: "Learner") -> None:
        if self._encoding is None and learner.ear.encoder:
            from tagproof.project.model.encoding import Encoding

            self._encoding = Encoding(self._workspace, lambda: self.focus_key, self._wake.set)
        if self._encoding:
            failure, self._encoding.failure = self._encoding.failure, None
            if failure:
                raise failure
            self._encoding.begin_if_due()

    def _back_up(self) -> None:
        if time.monotonic() >= self._next_backup and len(self._workspace.tokens):
            self._next_backup = time.monotonic() + _BACKUP_INTERVAL
            back_up_if_changed(self._workspace, self._doing(phrase("Backing up")))
