"""Strips above the text: hints, the offer of a tagset, the queue under review, and the file's warnings."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QMenu, QPushButton

from tagproof.gui import preferences
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import recalled, tr, translated
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, label, row
from tagproof.project.core.changes import Change
from tagproof.project.edits.tagset import BUILT_IN, built_in, known_tags
from tagproof.project.review.cursor import DISPUTES
from tagproof.storage.database import Database

HINTS = (
    tr(
        "Amber tokens are the ones the model is unsure of. Enter accepts a tag and jumps to the next of them."
    ),
    tr(
        "To correct a tag, press a candidate's digit, or just start typing the tag. {key} "
        "takes anything back.",
        key=key_name("Ctrl+Z"),
    ),
    tr(
        "The slider decides how much is flagged. Under Threshold, below the text, you can aim "
        "at an accuracy instead."
    ),
    tr(
        "There is no Save button: each decision is on disk at once. {key} lists every key.",
        key=key_name("F1"),
    ),
)
_NO_TAGS = tr("There are no tags yet. Pick a tagset, or type your own tags and confirm each once.")
_QUEUE_KEYS = {
    "audit": tr("Enter keeps the tag, 1 takes the proposal, Delete dismisses the suspicion."),
    "compare": tr("Enter keeps your tag, 1 takes the other annotator's."),
    DISPUTES: tr("A judgement's digit settles it, and so does typing another value. Tab skips."),
    "spot check": tr("Check each token with care: Enter if its tag is right, else correct it."),
}


class Banner(QFrame):
    """It says whether it is `wanted`, and `show_banners` decides whether there is room for it."""

    toggled = Signal()
    can_wait = False  # Whether it is only advice.

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.wanted = False
        self.setProperty("role", "banner")
        self.text = label(text, wrap=True)
        self._row = row(self.text)
        self._row.setStretch(0, 1)
        self._row.setContentsMargins(12, 5, 8, 5)
        self.setLayout(self._row)

    def add_button(self, text: str, act: Callable[[], object]) -> QPushButton:
        widget = button(text, act)
        widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._row.addWidget(widget)
        return widget

    def set_wanted(self, wanted: bool) -> None:
        if wanted != self.wanted:
            self.wanted = wanted
            self.toggled.emit()


def show_banners(banners: Sequence[Banner], short: bool, crowded: bool) -> None:
    """In a `short` window advice waits for the banners before it, and while a tool leaves it `crowded`."""
    for banner in banners:
        shown = banner.wanted and not (banner.can_wait and short and crowded)
        banner.setVisible(shown)
        crowded |= shown


def file_banners(database: Database) -> list[Banner]:
    """Why the project is read-only, and each caution about its file."""
    banners = [Banner(caution) for caution in database.cautions]
    for banner in banners:
        banner.add_button(tr("Dismiss"), banner.hide)
    if reason := database.read_only_reason:
        banners.insert(
            0,
            Banner(
                tr("This project is read-only, so no decision can be saved. {reason}", reason=reason.value)
            ),
        )
    return banners


class HintBanner(Banner):
    """Gives way to its `rivals`, whose advice it would contradict."""

    can_wait = True

    def __init__(self, *rivals: Banner) -> None:
        super().__init__()
        self._rivals = rivals
        for rival in rivals:
            rival.toggled.connect(lambda: self.show_hint(preferences.number("hint")))
        self.next = self.add_button(tr("Next hint"), lambda: self.show_hint(preferences.number("hint") + 1))
        self.dismiss = self.add_button(tr("Dismiss"), lambda: self.show_hint(len(HINTS)))

    def show_hint(self, number: int) -> None:
        preferences.keep("hint", number)
        self.set_wanted(0 <= number < len(HINTS) and not any(rival.wanted for rival in self._rivals))
        self.next.setVisible(number + 1 < len(HINTS))
        if 0 <= number < len(HINTS):
            self.text.setText(HINTS[number])


class TagsetBanner(Banner):
    def __init__(self, session: Session, want_head_start: Callable[[], object]) -> None:
        super().__init__(_NO_TAGS)
        self._session = session
        self.load = self.add_button(tr("&Pick a tagset"), self._offer)
        self.head_start = self.add_button(tr("Add training text…"), want_head_start)
        self.menu = QMenu(self)
        for name, title in BUILT_IN.items():
            self.menu.addAction(translated(title), partial(self._load, name))
        self.menu.addAction(tr("Another…"), lambda: session.tool_wanted.emit("tagset", None))

    def follow(self, change: Change) -> None:
        """Once there are tags, a decision costs no look at them."""
        if change & (Change.TEXT | Change.SETTINGS) or self.wanted:
            workspace = self._session.workspace
            self.set_wanted(not workspace.read_only and not known_tags(workspace))

    def _offer(self) -> None:
        self.menu.popup(self.load.mapToGlobal(self.load.rect().bottomLeft()))
        self.menu.setActiveAction(self.menu.actions()[0])

    def _load(self, name: str) -> None:
        from tagproof.project.edits.tagset_editing import load_tagset

        session, title = self._session, BUILT_IN[name]
        if session.attempt(lambda: load_tagset(session.workspace, built_in(name), title)):
            session.message.emit(
                tr("Loaded {title}. Type a word's tag, or press Space to see them all.", title=title)
            )
            session.text_wanted.emit()


class QueueBanner(Banner):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.add_button(tr("Back to flagged tokens"), lambda: session.start_queue(None))
        session.queue_changed.connect(self._show)

    def _show(self) -> None:
        queue = self._session.review.queue
        self.set_wanted(queue is not None)
        if queue:
            keys = _QUEUE_KEYS.get(queue.kind, tr("Enter accepts the tag, Tab skips it."))
            self.text.setText(
                tr(
                    "{title}: {done:,} of {n} done.",
                    "",
                    len(queue.items),
                    title=recalled(queue.title),
                    done=len(queue.settled),
                )
                + " "
                + keys
            )
