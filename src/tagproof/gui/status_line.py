"""The bottom line: messages, the offer of similar tokens, background work and the legend."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressBar, QWidget

from tagproof.corpus import Status
from tagproof.gui.encoder_switch import EncoderSwitch
from tagproof.gui.jobs import LatestJob
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.team.signs import DisputeSign, SyncSign
from tagproof.gui.text.legend import Legend
from tagproof.gui.widgets import LineLabel, button, isolated, label, row
from tagproof.project.model.state import model_state
from tagproof.project.query.search import Listing
from tagproof.project.query.similar import similar_occurrences
from tagproof.project.review.focus import present_name

_WARNING_TIME = 6_000  # Milliseconds for which the next decisions leave a warning in sight.
_OFFER_DELAY = 50  # Milliseconds.


class StatusLine(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._correction: tuple[int, str] | None = None  # The last one's token and tag.
        self._view = session.workspace  # Through that correction's layer.
        self._search = LatestJob(session.jobs)
        self._warned = QTimer(self, interval=_WARNING_TIME, singleShot=True)
        self.message, self.activity = LineLabel(), label(role="muted")
        self.message.setAccessibleName(tr("Message"))
        self.activity.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedSize(70, 8)
        self._bar.setAccessibleName(tr("Background work"))
        self.encoding, self.stop = (
            label(role="muted"),
            button(tr("Stop"), EncoderSwitch.of(session).switch_off),
        )
        self.stop.setAccessibleName(tr("Stop encoding, and switch the encoder off"))
        self.stop.setToolTip(tr("Switches the encoder off. What it has encoded is kept."))
        self.stop.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.stop.setStyleSheet("padding: 0 8px; min-height: 0")  # The line keeps its height.
        self.disputes, self.sync = DisputeSign(session), SyncSign(session)
        background = self.activity, self._bar, self.encoding, self.stop
        layout = row(self.message, *background, self.disputes, self.sync, Legend())
        layout.setStretch(0, 1)
        layout.setContentsMargins(10, 3, 6, 3)
        self.setLayout(layout)
        self._bar.hide()
        self._latest = ("", 0.0)
        # Work that ends before this fires never flickers into view.
        self._later = QTimer(self, interval=300, singleShot=True)
        self._later.timeout.connect(self._show_activity)
        watch = QTimer(self, interval=500)
        watch.timeout.connect(self._show_encoding)
        watch.start()
        self._show_encoding()
        session.message.connect(self._say)
        session.warning.connect(self._warn)
        session.activity.connect(self._note_activity)
        session.corrected.connect(self._offer_similar)

    def _say(self, text: str) -> None:
        if text or not self._warned.isActive():
            self._warned.stop()
            self._show_message(text, "")

    def _warn(self, text: str) -> None:
        if not self._warned.isActive():
            QApplication.beep()
        self._warned.start()
        self._show_message(text, "warning")

    def _show_message(self, text: str, role: str) -> None:
        self.message.setText(text)
        if self.message.property("role") != role:
            self.message.setProperty("role", role)
            self.message.style().polish(self.message)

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

    def _show_encoding(self) -> None:
        workspace = self._session.workspace
        share = model_state(workspace).encoded
        if share is None and self.stop.hasFocus():
            self._session.text_wanted.emit()
        self.encoding.setText(
            "" if share is None else tr("Encoding the text: {percent}%", percent=int(100 * share))
        )
        self.encoding.setVisible(share is not None)
        self.stop.setVisible(share is not None and not workspace.read_only)

    def _corrected_word(self) -> str | None:
        """The word of the last correction, unless that has since been undone or changed."""
        if self._correction is None:
            return None
        workspace, (key, tag) = self._view, self._correction
        index = workspace.tokens.find(workspace.current_key(key))
        if index is None or workspace.tokens.status[index] != Status.CHECKED:
            return None
        stands = workspace.tokens.shown_at(index) == present_name(workspace, tag)
        return workspace.tokens.word_at(index) if stands else None

    def _find_similar(self, use: Callable[[str, Listing], object]) -> None:
        workspace, word = self._view, self._corrected_word()
        if self._correction and word:
            key, tag = (
                workspace.current_key(self._correction[0]),
                present_name(workspace, self._correction[1]),
            )
            self._search.start(
                lambda _: Listing(
                    tr("“{word}” in similar contexts", word=word),
                    similar_occurrences(workspace, key, tag),
                    tag,
                    workspace.layer,
                ),
                lambda listing: use(isolated(word), listing),
            )

    def _offer_similar(self, key: int, tag: str, layer: int) -> None:
        def offer(word: str, listing: Listing) -> None:
            if len(listing.keys) and self._corrected_word() and not self._warned.isActive():
                self._say(
                    tr(
                        "“{word}” may be {tag} in {n} similar place(s) too. Press {key} to look.",
                        "",
                        len(listing.keys),
                        word=word,
                        tag=tag,
                        key=key_name("F4"),
                    )
                )

        self._correction, self._view = (key, tag), self._session.workspace.on(layer)
        # The text comes first, and then the next screen.
        QTimer.singleShot(
            _OFFER_DELAY, self, lambda: None if self._session.closed else self._find_similar(offer)
        )

    def show_similar(self) -> None:
        def show(word: str, listing: Listing) -> None:
            if len(listing.keys):
                self._session.tool_wanted.emit("search", listing)
            else:
                self._say(
                    tr(
                        "No unchecked “{word}” in a similar context has another tag than {proposal}.",
                        word=word,
                        proposal=listing.proposal,
                    )
                )

        if self._correction is None:
            self._say(tr("Correct a tag first. This command then lists the same word in similar contexts."))
        elif self._corrected_word() is None:
            self._say(tr("Your last correction has been undone or changed, so there is nothing to look for."))
        else:
            self._find_similar(show)
