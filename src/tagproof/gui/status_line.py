"""The bottom line: messages, the offer of similar tokens, background work and the legend."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QWidget

from tagproof.gui.session import Session
from tagproof.gui.text.legend import Legend
from tagproof.gui.widgets import counted, isolated, label, row
from tagproof.project.search import Listing, similar_occurrences


class StatusLine(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.similar: Listing | None = None
        self.message, self.activity = label(), label(role="muted")
        self.message.setAccessibleName("Message")
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.activity.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedSize(70, 8)
        self._bar.setAccessibleName("Background work")
        layout = row(self.message, self.activity, self._bar, Legend())
        layout.setStretch(0, 1)
        layout.setContentsMargins(10, 3, 6, 3)
        self.setLayout(layout)
        self._bar.hide()
        self._latest = ("", 0.0)
        # Work that ends before this fires never flickers into view.
        self._later = QTimer(self, interval=300, singleShot=True)
        self._later.timeout.connect(self._show_activity)
        session.message.connect(self.message.setText)
        session.activity.connect(self._note_activity)
        session.corrected.connect(self._look_for_similar)

    def _note_activity(self, activity: str, share: float) -> None:
        self._latest = activity, share
        if not self._later.isActive():
            self._later.start()

    def _show_activity(self) -> None:
        activity, share = self._latest
        self.activity.setText(f"{activity}…" if activity else "")
        self._bar.setVisible(bool(activity))
        self._bar.setMaximum(100 if share or not activity else 0)  # Without a share it shows mere movement.
        self._bar.setValue(round(100 * share))

    def _look_for_similar(self, key: int, tag: str) -> None:
        workspace = self._session.workspace
        word, self.similar = workspace.tokens.word_at(workspace.tokens.nearest(key)), None

        def offer(listing: Listing) -> None:
            index = workspace.tokens.find(key)
            if len(listing.keys) and index is not None and workspace.tokens.shown_at(index) == tag:
                self.similar = listing
                found = counted(len(listing.keys), "similar place")
                self.message.setText(f"“{isolated(word)}” may be {tag} in {found} too. Press F4 to look.")

        title = f"“{word}” in similar contexts"
        self._session.jobs.start(
            lambda _: Listing(title, similar_occurrences(workspace, key, tag), tag), offer
        )

    def show_similar(self) -> None:
        if self.similar:
            self._session.tool_wanted.emit("search", self.similar)
        else:
            self.message.setText("The last correction has no similar occurrences left to offer.")
