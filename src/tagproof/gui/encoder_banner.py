"""The strip about the encoder: its offer, its download, and whatever is amiss with it."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QPushButton

from tagproof.errors import TagproofError
from tagproof.gui import preferences
from tagproof.gui.banners import Banner
from tagproof.gui.dialogs import choosers
from tagproof.gui.encoder_switch import EncoderSwitch
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.project.core.settings import ENCODER, Setting
from tagproof.project.model.state import EncoderFault, encoder_fault, encoder_would_help
from tagproof.tagging.encoder.choice import DEFAULT_ENCODER, megabytes, why_unavailable

_TRIED = Setting[bool]("encoder_tried", False)  # Whoever switches it off again needs no offer.
_DECLINED = "encoder_declined"
_OFFER = tr(
    "A pretrained language model (an encoder) can spare you much of the checking. It runs "
    "on this computer, and you are asked before anything is downloaded."
)
_unavailable = cache(why_unavailable)


class EncoderBanner(Banner):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._switch = session, EncoderSwitch.of(session)
        self._declined = bool(preferences.number(_DECLINED))
        self._dismissed: set[str] = set()
        self._buttons: list[QPushButton] = []
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedSize(120, 8)
        self.bar.setAccessibleName(tr("Download"))
        self._row.addWidget(self.bar)
        self.accept = self._add(tr("Switch it on…"), lambda: self._switch.ask_for(DEFAULT_ENCODER))
        self.decline = self._add(tr("No, thanks"), self._decline)
        self.cancel = self._add(tr("Cancel"), self._switch.cancel)
        self.retry = self._add(tr("Try again"), self._retry)
        self.fetch = self._add(tr("Fetch it…"), self._fetch)
        self.choose = self._add(tr("Choose its folder…"), self._choose)
        self.off = self._add(tr("Switch it off"), self._switch.switch_off)
        self.dismiss = self._add(tr("Dismiss"), self._dismiss)
        self._switch.changed.connect(self.refresh)
        timer = QTimer(self, interval=400)  # Other threads change the state, and a key should not pay for it.
        timer.timeout.connect(self.refresh)
        timer.start()

    def _add(self, text: str, act: Callable[[], object]) -> QPushButton:
        def press() -> None:
            self._session.text_wanted.emit()
            act()

        self._buttons.append(self.add_button(text, press))
        return self._buttons[-1]

    def refresh(self) -> None:
        if self._session.closed:
            return
        text, buttons = self._content()
        if text in self._dismissed:
            text, buttons = "", []
        job, offer = self._switch.job, self._switch.offer
        self.bar.setVisible(job is not None)
        if job and offer:
            self.bar.setMaximum(100 if 0 < job.share < 1 else 0)
            self.bar.setValue(round(100 * job.share))
        for each in self._buttons:
            if each.hasFocus() and each not in buttons:
                self._session.text_wanted.emit()
            each.setVisible(each in buttons)
        if buttons:
            self.setFocusProxy(buttons[0])
            self.setToolTip(tr("{key} brings the keyboard here.", key=key_name("F6")))
        self.text.setText(text)
        if self.can_wait != (text == _OFFER):
            self.can_wait = text == _OFFER
            self.toggled.emit()
        self.set_wanted(bool(text))

    def _content(self) -> tuple[str, list[QPushButton]]:
        switch, workspace = self._switch, self._session.workspace
        if switch.failure:
            return switch.failure, [self.retry, self.dismiss]
        if switch.job and (offer := switch.offer):
            if offer.files and switch.job.share < 1:
                done, size = megabytes(int(switch.job.share * offer.size)), megabytes(offer.size)
                return tr(
                    "Downloading {title}: {done} of {size}.", title=offer.choice.title, done=done, size=size
                ), [self.cancel]
            return tr("Starting the encoder {title}…", title=offer.choice.title), [self.cancel]
        choice, editable = workspace.settings[ENCODER], not workspace.read_only
        if choice is None:
            is_new = editable and not self._declined and not workspace.settings[_TRIED]
            due = is_new and encoder_would_help(workspace) and not _unavailable()
            return (_OFFER, [self.accept, self.decline]) if due else ("", [])
        if not workspace.settings[_TRIED] and not self._session.jobs.busy:
            with suppress(TagproofError):
                workspace.remember(_TRIED, True)
        if (found := encoder_fault(workspace)) is None:
            return "", []
        missing = found[0] == EncoderFault.MISSING and not _unavailable()
        remedies = {
            self.fetch: missing and not choice.is_folder,
            self.choose: missing and editable,
            self.off: editable,
            self.dismiss: True,
        }
        return translated(found[1]), [each for each, applies in remedies.items() if applies]

    def _decline(self) -> None:
        self._declined = True
        preferences.keep(_DECLINED, 1)
        self._session.message.emit(tr("You can switch an encoder on at any time under Settings."))
        self.refresh()

    def _retry(self) -> None:
        if self._switch.offer:
            self._switch.take(self._switch.offer)

    def _fetch(self) -> None:
        if choice := self._switch.wanted:
            self._switch.ask_for(choice.pinned)

    def _choose(self) -> None:
        if folder := choosers.choose_folder(self, tr("The encoder's folder")):
            self._switch.ask_for(str(folder))

    def _dismiss(self) -> None:
        if not self._switch.failure:
            self._dismissed.add(self.text.text())
        self._switch.cancel()
