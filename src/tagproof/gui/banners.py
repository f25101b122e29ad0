"""Strips above the text: first hints, the queue under review, and a read-only warning."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from tagproof.gui import preferences
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, label, row

HINTS = (
    "Amber tokens are the ones the model is unsure of. Enter accepts a tag and jumps to the next of them.",
    "To correct a tag, press a candidate's digit, or just start typing the tag. Ctrl+Z takes anything back.",
    "The slider decides how much is flagged. Under Threshold, below the text, you can aim at an "
    "accuracy instead.",
    "There is no Save button: each decision is on disk at once. F1 lists every key.",
)
_QUEUE_KEYS = {
    "audit": "Enter keeps the tag, 1 takes the proposal, Delete dismisses the suspicion.",
    "compare": "Enter keeps your tag, 1 takes the other annotator's.",
    "spot check": "Check each token with care: Enter if its tag is right, else correct it.",
}


class Banner(QFrame):
    def __init__(self, text: str = "") -> None:
        super().__init__()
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


class HintBanner(Banner):
    def __init__(self) -> None:
        super().__init__()
        self.next = self.add_button("Next hint", lambda: self.show_hint(preferences.number("hint") + 1))
        self.dismiss = self.add_button("Dismiss", lambda: self.show_hint(len(HINTS)))

    def show_hint(self, number: int) -> None:
        preferences.keep("hint", number)
        self.setVisible(0 <= number < len(HINTS))
        self.next.setVisible(number + 1 < len(HINTS))
        if 0 <= number < len(HINTS):
            self.text.setText(HINTS[number])


class QueueBanner(Banner):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.leave = self.add_button("Back to flagged tokens", lambda: session.start_queue(None))
        session.queue_changed.connect(self._show)
        self.hide()

    def _show(self) -> None:
        queue = self._session.review.queue
        self.setVisible(queue is not None)
        if queue:
            keys = _QUEUE_KEYS.get(queue.kind, "Enter accepts the tag, Tab skips it.")
            self.text.setText(f"{queue.title}: {len(queue.settled):,} of {len(queue.items):,} done. {keys}")
