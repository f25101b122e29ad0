"""The cursor's token: its candidates, why the model is unsure, and the box that completes any tag."""

import math

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QScrollArea, QWidget

from tagproof.corpus import Status
from tagproof.gui.choices import Choice, ChoiceList, completions
from tagproof.gui.session import Session
from tagproof.gui.widgets import StillLabel, column, isolated, label
from tagproof.project.focus import Focus
from tagproof.project.marks import notes
from tagproof.project.tagset import known_tags, tagset_of
from tagproof.project.workspace import GREATEST_THRESHOLD, Change

_EXAMPLE_REACH = 4
_STEPS = {Qt.Key.Key_Down: 1, Qt.Key.Key_Tab: 1, Qt.Key.Key_Up: -1, Qt.Key.Key_Backtab: -1}


def quotient_text(quotient: float) -> str:
    if quotient > GREATEST_THRESHOLD:
        return "infinite" if math.isinf(quotient) else "over 10,000"
    return (
        f"{quotient:,.0f}" if quotient >= 100 else f"{quotient:.1f}" if quotient >= 1 else f"{quotient:.2f}"
    )


class TokenPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._workspace = session, session.workspace
        self._descriptions: dict[str, str] = {}
        self.word, self.state = StillLabel(scale=1.7), StillLabel(muted=True)
        self.entry = QLineEdit(placeholderText="Type a tag, or what it means")
        self.entry.setAccessibleName("Tag")
        self.entry.installEventFilter(self)
        self.entry.textEdited.connect(self._complete)
        self.choices = ChoiceList()
        self.choices.chosen.connect(self.choose)
        self.reasons = label(wrap=True)
        self.reasons.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.reasons.setAccessibleName("About this token")
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setWidget(self.reasons)
        layout = column(self.word, self.state, self.entry, self.choices, scroller)
        layout.setStretchFactor(self.choices, 1)
        layout.setStretchFactor(scroller, 1)
        layout.setContentsMargins(12, 8, 12, 8)
        self.setLayout(layout)
        self.setMinimumWidth(230)
        session.moved.connect(self._show_focus)
        session.changed.connect(self._on_change)
        self._show_focus()

    def take(self, typed: str) -> None:
        """A character typed in the text: a candidate's digit, a tag's own key, or the start of a tag."""
        focus = self._session.focus
        if focus is None:
            return
        if typed.isdecimal():
            if 1 <= int(typed) <= len(focus.candidates):
                self.choose(focus.candidates[int(typed) - 1][0])
            else:
                self._session.message.emit(f"There is no candidate {typed}. Press Space to see every tag.")
        elif tag := tagset_of(self._workspace).keys.get(typed):
            self.choose(tag)
        else:
            self.entry.setFocus()
            self.entry.setText(typed)
            self._complete()

    def choose(self, tag: str) -> None:
        self._session.text_wanted.emit()
        self._session.with_tag(tag, lambda: self._session.decide(tag))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._complete()
        elif event.type() == QEvent.Type.FocusOut and self.window().focusWidget() is not self.entry:
            self.entry.clear()
            self._show_candidates()
        elif event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            choices, selected = self.choices.choices, self.choices.selected or 0
            step = _STEPS.get(Qt.Key(event.key()))
            if step and choices:
                self.choices.select((selected + step) % len(choices))
            elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                return False
            elif choices:
                self.choose(choices[selected].tag)
            elif self.entry.text().strip():
                self.choose(self.entry.text().strip())  # Refused, with the reason.
            return True
        return False

    def _complete(self) -> None:
        chances = dict(self._session.focus.candidates) if self._session.focus else {}
        may_add = not tagset_of(self._workspace).closed
        self.choices.offer(
            completions(self.entry.text().strip(), known_tags(self._workspace), chances, may_add), 0
        )

    def _on_change(self, change: Change) -> None:
        if change & (Change.SETTINGS | Change.TEXT):
            self._descriptions = {}
            self._show_candidates()
        if change & Change.THRESHOLD and self._session.focus:
            self.state.setText(self._state(self._session.focus))

    def _show_focus(self) -> None:
        focus = self._session.focus
        self.setEnabled(focus is not None)
        self.word.setText(focus.word if focus else "")
        self.state.setText(self._state(focus) if focus else "")
        self.reasons.setText("\n\n".join(self._about(focus)) if focus else "")
        self._show_candidates()

    def _show_candidates(self) -> None:
        if self.window().focusWidget() is self.entry:
            return
        focus, known = self._session.focus, self._descriptions
        candidates = focus.candidates if focus else []
        if not all(tag in known for tag, _ in candidates):
            self._descriptions = known = known_tags(self._workspace)
        choices = [
            Choice(tag, known.get(tag, ""), chance, str(row))
            for row, (tag, chance) in enumerate(candidates, 1)
        ]
        shown = [row for row, choice in enumerate(choices) if focus and choice.tag == focus.shown]
        self.choices.offer(choices, None)
        self.choices.selected = shown[0] if shown else None

    def _state(self, focus: Focus) -> str:
        if focus.shown is None:
            return "No suggestion yet"
        parts = [f"{focus.status.name.capitalize()} as {focus.shown}"]
        if focus.status < Status.ACCEPTED:
            parts.append(f"quotient {quotient_text(focus.quotient)}")
        return " · ".join(parts)

    def _about(self, focus: Focus) -> list[str]:
        lines = list(focus.reasons)
        if focus.shown is None:
            when = "once the model is ready" if self._workspace.tag_counts() else "with your first decision"
            lines.append(f"Type this word's tag and press Enter. Suggestions begin {when}.")
        if (note := notes(self._workspace).get(focus.key)) is not None:
            lines.insert(0, f"Note: {note}" if note else "Marked to come back to.")
        item, tokens = self._session.review.item, self._workspace.tokens
        for index in map(tokens.find, item.examples if item else ()):
            if index is None:
                continue
            low, high = tokens.sentence_range(tokens.sentence_of(index))
            near = range(max(low, index - _EXAMPLE_REACH), min(high, index + _EXAMPLE_REACH + 1))
            words = [
                f"[{tokens.word_at(at)}/{tokens.shown_at(at)}]" if at == index else tokens.word_at(at)
                for at in near
            ]
            lines.append(f"… {isolated(' '.join(words))} …")
        return lines
