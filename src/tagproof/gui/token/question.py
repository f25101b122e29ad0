"""The question whether a tag is meant as a new one. It is no dialog, since a dialog loses keys."""

import math
from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QFrame

from tagproof.gui.keyboard import is_letter, typed_text
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, column, isolated, label, row

_ENTER = "⏎"
_SIGNS = {Qt.Key.Key_Return: _ENTER, Qt.Key.Key_Enter: _ENTER, Qt.Key.Key_Tab: "⇥", Qt.Key.Key_Space: "␣"}


class TagQuestion(QFrame):
    """Y agrees and Esc declines. Other keys are kept in sight, and decide nothing until it is answered."""

    resumed = Signal(str)  # The tag that the user had begun to type meanwhile.
    toggled = Signal(bool)  # Before it is shown, and after it is hidden.

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._agree: Callable[[], object] | None = None
        self._tag = self._typed = ""
        self._painted = math.inf
        self.text, self.kept = label(wrap=True), label(role="warning", wrap=True)
        self.yes = button(tr("Add it (Y)"), lambda: self._answer(True))
        self.no = button(tr("No (Esc)"), lambda: self._answer(False))
        for each in (self.yes, self.no):
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(column(self.text, self.kept, row(self.yes, self.no)))
        self.setProperty("role", "banner")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.hide()

    def ask(self, tag: str, agree: Callable[[], object], question: str = "") -> None:
        self._tag, self._agree = tag, agree
        self.text.setText(question or tr("“{tag}” is a new tag. Add it to this project?", tag=isolated(tag)))
        self.setAccessibleName(self.text.text())
        self._keep("")
        self.toggled.emit(True)
        self.show()
        self.setFocus()
        self._painted = self._session.sight.paint_now()

    def withdraw(self) -> None:
        if self._agree:
            self._close()
            self._session.warning.emit(
                tr("“{tag}” was not added.", tag=isolated(self._tag)) + self._unstored()
            )

    def _answer(self, agreed: bool) -> None:
        agree = self._agree
        self._close()
        if agreed and agree:
            agree()
        if unstored := self._unstored():
            self._session.warning.emit(unstored.strip())
            begun = self._typed.lstrip(_ENTER).split(_ENTER)[0]
            if begun and not begun[0].isdecimal() and set(begun).isdisjoint(_SIGNS.values()):
                self.resumed.emit(begun)

    def _close(self) -> None:
        self._agree = None
        if self.window().focusWidget() is self:
            self._session.text_wanted.emit()
        self.hide()
        self.toggled.emit(False)

    def _unstored(self) -> str:
        typed = isolated(self._typed)
        return (
            (" " + tr("What you typed during the question has not been stored: {typed}", typed=typed))
            if self._typed
            else ""
        )

    def _keep(self, typed: str) -> None:
        self._typed = typed
        advice = (
            tr("Answer first.")
            if self._between_tags()
            else tr("Press Enter and then Y to add the tag, or Esc.")
        )
        self.kept.setText(tr("You have typed on: {typed}", typed=isolated(typed)) + "\n" + advice)
        self.kept.setVisible(bool(typed))

    def _between_tags(self) -> bool:
        """Whether a Y would stand alone, and not inside a tag such as SYM."""
        return not self._typed.rsplit(_ENTER, 1)[-1].strip("0123456789yY" + "".join(_SIGNS.values()))

    def event(self, event: QEvent) -> bool:
        """Takes Esc from the window's shortcut, and Tab from the move to the next widget."""
        if isinstance(event, QKeyEvent):
            if event.type() == QEvent.Type.ShortcutOverride and event.key() == Qt.Key.Key_Escape:
                event.accept()
                return True
            if event.type() == QEvent.Type.KeyPress and self._take(event):
                return True
        return super().event(event)

    def _take(self, event: QKeyEvent) -> bool:
        seen = self._session.sight.clock.pressed >= self._painted
        if event.isAutoRepeat():
            return True
        if event.key() == Qt.Key.Key_Escape:
            self._answer(False)
        elif event.key() == Qt.Key.Key_Backspace:
            self._keep(self._typed[:-1])
        elif is_letter(event, "Y") and seen and self._between_tags():
            self._typed = self._typed.rstrip("yY")  # An earlier Y came before the question was on screen.
            self._answer(True)
        elif text := _SIGNS.get(Qt.Key(event.key())) or typed_text(event):
            self._keep(self._typed + text)
        else:
            return False
        return True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self.window().focusWidget() is not self:
            self.withdraw()
