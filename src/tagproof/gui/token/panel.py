"""The cursor's token: its candidates, why the model is unsure, and the box that completes any tag."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QScrollArea, QSizePolicy, QWidget

from tagproof.corpus import LayerKind
from tagproof.errors import EditRefused
from tagproof.gui import deciding
from tagproof.gui.editors.offers import EDITOR_KEYS, Offers
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.sight import Frame
from tagproof.gui.terms import CERTAINTY
from tagproof.gui.token.analysis_views import AnalysisList, LayerRow, LayerStates
from tagproof.gui.token.choices import Choice, ChoiceList
from tagproof.gui.token.question import TagQuestion
from tagproof.gui.token.texts import about, layer_state_text, state_text
from tagproof.gui.widgets import Scroller, StillLabel, breakable, column, isolated, label
from tagproof.project.core.changes import Change
from tagproof.project.edits.tagset import known_tags, tagset_of
from tagproof.project.edits.values import storable_value
from tagproof.project.review.focus import Focus

_PROMPTS = {
    LayerKind.TAG: tr("Type a tag, or what it means"),
    LayerKind.FEATURES: tr("Type abl to set it, or -case to remove"),
    LayerKind.WORD: tr("Type it, or its beginning"),
}
_STEPS = {Qt.Key.Key_Down: 1, Qt.Key.Key_Tab: 1, Qt.Key.Key_Up: -1, Qt.Key.Key_Backtab: -1}


class TokenPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._workspace = session, session.workspace
        self._descriptions: dict[str, str] = {}
        self._shown: Focus | None = None
        self._typing = False
        self._layer = 0  # The one that `entry` edits.
        self._offers = Offers(session)
        self._begun_on: Frame | None = None  # What was on screen at the first letter in `entry`.
        self.question = TagQuestion(session)
        self.question.resumed.connect(self._resume)
        self.word, self.state = StillLabel(scale=1.7), StillLabel(muted=True)
        self.entry = QLineEdit()
        self.refusal = label(role="warning", wrap=True)
        self.refusal.hide()
        self.layers, self.analyses = LayerStates(), AnalysisList()
        self._layer_scroller = Scroller(self.layers)
        self.layers.pressed.connect(self.edit_layer)
        self.analyses.pressed.connect(lambda row: self._click(Choice("", "", key=str(row + 1))))
        self.entry.installEventFilter(self)
        self.entry.textEdited.connect(self._complete)
        self.choices = ChoiceList()
        self.choices.chosen.connect(self._click)
        self.choices.selection_changed.connect(self._show_reasons)
        self._about: list[str] = []
        self.reasons = label(wrap=True)
        self.reasons.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.reasons.setAccessibleName(tr("About this token"))
        self.reasons.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._reason_scroller = scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        scroller.setWidget(self.reasons)
        for each in (self.state, self.layers):
            each.setToolTip(CERTAINTY)
        state, lists = (self.word, self.state, self._layer_scroller), (self.choices, self.analyses)
        layout = column(*state, self.question, self.entry, self.refusal, *lists, scroller)
        layout.setStretchFactor(self._layer_scroller, 100)  # It takes what it needs first.
        layout.setStretchFactor(self.analyses, 1)
        layout.setStretchFactor(self.choices, 1)
        layout.setStretchFactor(scroller, 1)
        layout.setContentsMargins(12, 8, 12, 8)
        self.setLayout(layout)
        self.setMinimumWidth(230)
        session.moved.connect(self._show_focus)
        session.changed.connect(self._on_change)
        session.decided.connect(self._offers.note)
        session.editor_wanted.connect(self.edit_layer)
        self.question.toggled.connect(self._share_room)
        self._share_room()
        self._set_layer(0)
        self._show_focus()

    def _share_room(self, asking: bool = False) -> None:
        """Whatever appears in the panel, it must not make the window taller than a small screen."""
        if len(self._workspace.layers) == 1:
            self.choices.keep_room(for_digits=not asking)
        else:  # The two lists take turns. On X11 at 150%, each change of its least size shrinks the window.
            self.choices.setMinimumHeight(self.analyses.minimumHeight())
        self._reason_scroller.setVisible(not asking)

    def take(self, typed: str) -> None:
        """A character typed in the text: a digit, a tag's or an editor's key, or the start of a tag."""
        if (focus := self._session.focus) is None:
            return
        if typed.isdecimal():
            self._choose_candidate(int(typed))
        elif keyed := self._keyed(typed):
            self.choose(keyed)
        elif (layer := self._offers.layer_of(EDITOR_KEYS.get(typed))) is not None:
            self.edit_layer(layer)
        else:
            self.edit_layer(focus.only_layer or 0, typed)

    def _keyed(self, typed: str) -> Choice | None:
        for layer in range(len(self._workspace.layers)):
            if tag := tagset_of(self._workspace.on(layer)).keys.get(typed):
                return Choice(tag, "", layer=layer)
        return None

    def edit_layer(self, layer: int | None, typed: str = "") -> None:
        """Gives the keyboard to the box, for this layer."""
        if layer is None or layer >= len(self._workspace.layers):
            self._session.message.emit(tr("The project has no such layer. File › Layers adds one."))
            return
        self._set_layer(layer)
        self._typing = False
        self.entry.setText(typed)
        if self.entry.hasFocus():
            self._complete()
        else:
            self.entry.setFocus()
        if not self.entry.hasFocus():  # The window is not the active one.
            self._complete()

    def _set_layer(self, number: int) -> None:
        self._layer, layer = number, self._workspace.layers[number]
        self.entry.setPlaceholderText(f"{layer.name}: " * bool(number) + _PROMPTS[layer.kind])
        self.entry.setAccessibleName(layer.name if number else tr("Tag"))

    def choose(self, choice: Choice) -> None:
        session = self._session
        session.text_wanted.emit()
        if frame := session.seen():
            self._give(frame.focus, choice)

    def _choose_candidate(self, number: int) -> None:
        if not (frame := self._session.seen()):
            return
        focus = frame.focus
        if 1 <= number <= len(focus.candidates):
            self._give(focus, Choice(focus.candidates[number - 1][0], ""))
        elif number and focus.analyses and self.analyses.fits(focus, number):
            self._decide(
                focus, {at: value for at, value in enumerate(focus.analyses[number - 1].values) if value}
            )
        else:
            self._session.message.emit(
                tr("There is no candidate {number}. Press Space to see every tag.", number=number)
            )

    def _choose_typed(self, choice: Choice) -> None:
        """A tag whose first letter was typed ahead was meant for some other word."""
        session, begun_on, typed = self._session, self._begun_on, self.entry.text().strip()
        if choice.leads_to:
            self.entry.setText(choice.leads_to)
            self._complete()
        elif self._typing and session.focus and not (begun_on and session.still_stands(begun_on.focus)):
            session.text_wanted.emit()
            word = isolated(session.focus.word)
            session.warning.emit(
                tr(
                    "You began to type “{typed}” before “{word}” was on screen, so it was not stored.",
                    typed=typed,
                    word=word,
                )
            )
        elif self.refusal.text() and choice.tag == typed:
            session.warning.emit(self.refusal.text())  # The text stays, to be mended.
        else:
            self.choose(choice)

    def _click(self, choice: Choice) -> None:
        if choice.key:
            self._session.text_wanted.emit()
            self._choose_candidate(int(choice.key))
        elif choice.leads_to:
            self._choose_typed(choice)
        else:
            self.choose(choice)

    def _decide(self, focus: Focus, values: Mapping[int, str]) -> None:
        session = self._session
        if session.still_stands(focus):
            deciding.decide_on(session, focus, values)
        else:
            lost = " ".join(values.values())
            session.warning.emit(
                tr(
                    "“{word}” has changed meanwhile, so {lost} was not stored.",
                    word=isolated(focus.word),
                    lost=lost,
                )
            )

    def _give(self, focus: Focus, choice: Choice) -> None:
        view, tag, asks = self._workspace.on(choice.layer), choice.tag, bool(choice.question)
        if choice.question is None and view.layers[choice.layer].kind == LayerKind.TAG:
            asks = tag != focus.layers[choice.layer].draft and tag not in known_tags(view)
        if not asks:
            self._decide(focus, {choice.layer: tag})
        elif self._session.attempt(lambda: self._check(choice.layer, tag)):
            self.question.ask(tag, lambda: self._decide(focus, {choice.layer: tag}), choice.question or "")

    def _check(self, layer: int, value: str) -> None:
        document = self._workspace.tokens.document_of(self._session.review.index)
        storable_value(self._workspace.on(layer), value, [document])

    def _resume(self, typed: str) -> None:
        """Puts back what was typed during the question, to be stored with Enter or typed over."""
        self.entry.setFocus()
        self.entry.setText(typed)
        self.entry.selectAll()
        self._complete()
        self._typing = False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._complete()
        elif event.type() == QEvent.Type.FocusOut and self.window().focusWidget() is not self.entry:
            self.entry.clear()
            self._typing = False
            self._show_refusal("")
            if not self.question.isVisible():
                self._set_layer(0)
            self._show_candidates()
        elif event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            choices, selected = self.choices.choices, self.choices.selected or 0
            step = _STEPS.get(Qt.Key(event.key()))
            if step and choices:
                self.choices.select((selected + step) % len(choices))
            elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                return False
            elif choices:
                self._choose_typed(self._as_seen(choices[selected]))
            elif self.refusal.text():
                self._session.warning.emit(self.refusal.text())
            elif self.entry.text().strip():
                refused = Choice(self.entry.text().strip(), "", layer=self._layer)
                self.choose(refused)  # It gives the reason.
            return True
        return False

    def _as_seen(self, choice: Choice) -> Choice:
        """A change to one part applies to the value that was on screen, whatever has been predicted since."""
        frame = self._session.sight.at_press()
        if not (choice.title and frame and self._session.still_stands(frame.focus)):
            return choice
        seen = self._offers.choices(self._layer, self.entry.text().strip(), frame.focus)
        return next((each for each in seen if each.title == choice.title), choice)

    def _complete(self) -> None:
        if not self._typing:
            self._begun_on = self._session.sight.at_press()
        self._typing, typed, focus = bool(self.entry.text()), self.entry.text().strip(), self._session.focus
        choices = self._offers.choices(self._layer, typed, focus) if focus else []
        self.analyses.hide()
        self.choices.show()
        self.choices.offer(choices, 0)
        self._show_refusal(self._objection(typed, choices) if typed and focus and focus.states else "")

    def _objection(self, typed: str, choices: list[Choice]) -> str:
        """Why Enter would not store what is being typed."""
        if not choices and self._workspace.layers[self._layer].kind == LayerKind.FEATURES:
            return tr(
                "No feature that goes with this part of speech is named so. Type any other as Name=Value."
            )
        first = choices[0] if choices else Choice(typed, "", layer=self._layer)
        try:
            self._check(first.layer, first.tag)
        except EditRefused as error:
            return translated(error)
        return ""

    def _show_refusal(self, text: str) -> None:
        self.refusal.setText(text)
        self.refusal.setVisible(bool(text))

    def _on_change(self, change: Change) -> None:
        self._offers.follow(change)
        if change & Change.LAYERS:
            self._share_room(self.question.isVisible())
            self._set_layer(0)
            self._show_focus()
        if change & (Change.SETTINGS | Change.TEXT):
            self._descriptions = {}
            self._show_candidates()
        if change & Change.THRESHOLD:
            self._show_state()

    def _show_focus(self) -> None:
        focus = self._session.focus
        if not (self._shown and self._session.still_stands(self._shown)):
            self.question.withdraw()
        self._shown = focus
        self.setEnabled(focus is not None)
        self.word.setText(focus.word if focus else "")
        self._show_state()
        self._about = about(self._session.review, focus) if focus else []
        self._show_candidates()
        self._show_reasons()

    def _show_reasons(self) -> None:
        """Headed by a tag that is too long for its row."""
        whole = "" if self.choices.isHidden() else breakable(self.choices.cut_off())
        self.reasons.setText("\n\n".join(filter(None, [whole, *self._about])))

    def _show_state(self) -> None:
        focus, rows = self._session.focus, []
        if focus and focus.states:
            keys = {self._offers.layer_of(kind): key for key, kind in EDITOR_KEYS.items()}
            for at, (layer, state) in enumerate(zip(self._workspace.layers, focus.states, strict=False)):
                doubted, key = (
                    state.quotient < self._workspace.threshold,
                    keys.get(at) or key_name(f"Alt+{at + 1}"),
                )
                rows.append(LayerRow(layer, state.shown, layer_state_text(focus, at), doubted, key))
            self.layers.show_rows(rows)
            self._layer_scroller.setMaximumHeight(self.layers.height())
        else:
            self.state.setText(state_text(focus) if focus else "")
        self._layer_scroller.setVisible(bool(rows))
        self.state.setVisible(not rows)

    def _show_candidates(self) -> None:
        if self.window().focusWidget() is self.entry:
            return
        focus = self._session.focus
        whole = bool(focus and focus.states)
        (self.choices if whole else self.analyses).hide()
        (self.analyses if whole else self.choices).show()
        if whole:
            self.analyses.offer(focus, self._workspace.layers)
            self._show_reasons()
            return
        candidates = focus.candidates if focus else []
        if not all(tag in self._descriptions for tag, _ in candidates):
            self._descriptions = self._offers.described_tags(0)
        choices = [
            Choice(tag, self._describe(tag), chance, str(row))
            for row, (tag, chance) in enumerate(candidates, 1)
        ]
        shown = [row for row, choice in enumerate(choices) if focus and choice.tag == focus.shown]
        self.choices.offer(choices, shown[0] if shown else None)

    def _describe(self, tag: str) -> str:
        focus, description = self._session.focus, self._descriptions.get(tag, "")
        if people := [side.people for side in focus.sides if side.value == tag] if focus else None:
            return ", ".join(map(isolated, people[0]))
        return " · ".join(filter(None, [tr("draft") if focus and focus.draft == tag else "", description]))
