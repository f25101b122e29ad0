"""The fields of a search, on one line, or on two with several layers or in a narrow window."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox, QWidget

from tagproof.corpus import LayerKind
from tagproof.gui.language import tr
from tagproof.gui.panes.layer_box import LayerBox
from tagproof.gui.session import Session
from tagproof.gui.terms import STATUSES
from tagproof.gui.widgets import column, label, row
from tagproof.project.core.changes import Change
from tagproof.project.query.conditions import Among
from tagproof.project.query.search import Query

_NARROW = 780  # Pixels.
_PHRASE_HELP = tr(
    "A word, or a phrase with spaces between its words.\n[] is any token, and brackets "
    "hold a token's conditions: in [tag=NOUN status=flagged]"
)


def _field(name: str, placeholder: str) -> QLineEdit:
    widget = QLineEdit(placeholderText=placeholder)
    widget.setAccessibleName(name)
    widget.setToolTip(name)
    widget.setMinimumWidth(40)
    return widget


class AmongBox(QComboBox):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._workspace = session.workspace
        self.addItems([STATUSES[among].capitalize() for among in Among])
        self.setAccessibleName(tr("Status"))
        self._follow_layers(Change.LAYERS)
        session.changed.connect(self._follow_layers)

    def _follow_layers(self, change: Change) -> None:
        """Only another layer can contradict a value."""
        if change & Change.LAYERS and (len(self._workspace.layers) > 1) != (self.count() == len(Among)):
            if self.count() < len(Among):
                self.addItem(STATUSES[Among.CONTRADICTED].capitalize())
            else:
                self.setCurrentIndex(0 if self.among == Among.CONTRADICTED else self.currentIndex())
                self.removeItem(self.count() - 1)

    @property
    def among(self) -> Among:
        return list(Among)[self.currentIndex()]


class QueryForm(QWidget):
    edited = Signal()  # By the user, and not by `show_query`.
    submitted = Signal()
    field_added = Signal(QLineEdit)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._workspace = session.workspace
        word, tag = tr("word"), tr("tag")
        self.word, self.tag = _field(tr("Word"), word), _field(tr("Tag"), tag)
        self.word_before, self.tag_before = _field(tr("Word before"), word), _field(tr("Tag before"), tag)
        self.word_after, self.tag_after = _field(tr("Word after"), word), _field(tr("Tag after"), tag)
        self.fields = (
            self.word,
            self.tag,
            self.word_before,
            self.tag_before,
            self.word_after,
            self.tag_after,
        )
        self.values: list[QLineEdit] = []  # For the layers after the first.
        self.word.setToolTip(_PHRASE_HELP)
        self.status, self.layer_box = AmongBox(session), LayerBox(session)
        self.chosen = QSpinBox(minimum=1, maximum=1, prefix=(tr("Token") + " "))
        self.chosen.setAccessibleName(tr("The token of the phrase to show and retag"))
        self.chosen.setToolTip(
            tr("The token of the phrase that the other fields are about, and that is retagged")
        )
        self.chosen.hide()
        self.regex, self.match_case = QCheckBox(tr("Rege&x")), QCheckBox(tr("&Case"))
        self.regex.setAccessibleName(tr("Regular expressions"))
        self.regex.setToolTip(tr("Read each field as a regular expression for the whole word or tag: .*ing"))
        self.match_case.setAccessibleName(tr("Match case"))
        self.match_case.setToolTip(tr("Tell capitals from small letters"))
        self._row, self._second_row = row(self.word, self.chosen, self.tag), row()
        before = label(("  " + tr("Before")), "muted"), self.word_before, self.tag_before
        after = label(("  " + tr("After")), "muted"), self.word_after, self.tag_after
        self._rest = self.layer_box, self.status, *before, *after, self.regex, self.match_case
        self._stretches: dict[QWidget, int] = dict(zip(self.fields, (6, 3, 3, 2, 3, 2), strict=True))
        layout = column(self._row, self._second_row)
        self._row.setStretchFactor(self.tag, self._stretches[self.tag])
        for each in self.fields:
            each.textEdited.connect(self.edited)
            each.returnPressed.connect(self.submitted)
        for signal in (
            self.status.activated,
            self.regex.clicked,
            self.match_case.clicked,
            self.chosen.valueChanged,
        ):
            signal.connect(self.edited)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        self.setLayout(layout)
        self._follow_layers(Change.LAYERS)
        session.changed.connect(self._follow_layers)

    def _follow_layers(self, change: Change) -> None:
        if not change & Change.LAYERS:
            return
        first, *further = self._workspace.layers
        typed = {each.accessibleName(): each.text() for each in self.values}
        for each in self.values:
            self._row.removeWidget(each)
            each.deleteLater()
        self.values = []
        self.tag.setPlaceholderText(first.name if further else tr("tag"))
        self._arrange()
        for layer in further:
            previous, field = [self.tag, *self.values][-1], _field(layer.name, layer.name)
            listed = layer.kind == LayerKind.FEATURES
            if listed:
                field.setToolTip(tr("Features that the token has, whatever its others: Case=Abl Number=Sing"))
            field.setText(typed.get(layer.name, ""))
            field.textEdited.connect(self.edited)
            field.returnPressed.connect(self.submitted)
            self._row.insertWidget(self._row.indexOf(previous) + 1, field, 5 if listed else 3)
            QWidget.setTabOrder(previous, field)
            self.values.append(field)
            self.field_added.emit(field)

    def _arrange(self) -> None:
        two_lines = len(self._workspace.layers) > 1 or self.width() < _NARROW
        self.word.setPlaceholderText(tr("word or phrase") if two_lines else tr("word"))
        self._row.setStretchFactor(self.word, 12 if two_lines else self._stretches[self.word])
        old, new = (self._row, self._second_row) if two_lines else (self._second_row, self._row)
        for widget in self._rest:
            old.removeWidget(widget)
            new.removeWidget(widget)
            new.addWidget(widget, self._stretches.get(widget, 0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if (event.oldSize().width() < _NARROW) != (event.size().width() < _NARROW):
            self._arrange()

    def show_length(self, tokens: int) -> None:
        """Offers the choice among the tokens of a phrase."""
        with QSignalBlocker(self.chosen):
            self.chosen.setMaximum(tokens)
        self.chosen.setVisible(tokens > 1)

    def query(self) -> Query:
        word, tag, *neighbours = (each.text().strip() for each in self.fields)
        word_before, tag_before, word_after, tag_after = neighbours
        return Query(
            word,
            tag,
            self.status.among,
            word_before,
            tag_before,
            word_after,
            tag_after,
            self.regex.isChecked(),
            self.match_case.isChecked(),
            tuple(each.text().strip() for each in self.values),
            self.layer_box.layer,
            self.chosen.value() - 1 if word else 0,
        )

    def show_query(self, query: Query) -> None:
        texts = (
            query.word,
            query.tag,
            query.word_before,
            query.tag_before,
            query.word_after,
            query.tag_after,
        )
        for each, text in zip(self.fields, texts, strict=True):
            each.setText(text)
        for number, each in enumerate(self.values):
            each.setText("".join(query.values[number : number + 1]))
        self.layer_box.show_layer(query.layer)
        self.show_length(1)
        self.status.setCurrentIndex(list(Among).index(query.among))
        self.regex.setChecked(query.regex)
        self.match_case.setChecked(query.match_case)
