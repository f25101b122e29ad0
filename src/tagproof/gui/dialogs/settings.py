"""The annotator's name, the project's model, its dictionaries and its encoder."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QSpinBox,
)

from tagproof.gui.dialogs import choosers, prompts
from tagproof.gui.dialogs.encoder import EncoderRows
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.team.naming import set_name
from tagproof.gui.terms import MODELS
from tagproof.gui.widgets import Scroller, button, column, label, row
from tagproof.project.core.settings import MEMBER, RECIPE
from tagproof.project.edits import model_settings
from tagproof.project.model.state import running_learner
from tagproof.tagging.settings import Recipe

_SPLITTINGS = {"pseudo": tr("What follows the word"), "full": tr("What follows it and what comes before it")}
_INTEGRATIONS = {
    "good-turing": tr("As rare words: best for a large dictionary (Good-Turing)"),
    "add-one": tr("As one occurrence each (Adding One)"),
}


def _choice(titles: dict[str, str], current: str) -> QComboBox:
    box = QComboBox()
    for name, title in titles.items():
        box.addItem(title, name)
    box.setCurrentIndex(max(0, box.findData(current)))
    return box


class SettingsDialog(prompts.Dialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, tr("Settings"), tr("OK"))
        self._session, self._workspace = session, session.workspace
        recipe = self._workspace.settings[RECIPE]
        self.annotator = QLineEdit(self._workspace.annotator)
        self.annotator.setEnabled(MEMBER not in self._workspace.settings)  # The server knows it.
        self.preset = _choice({name: title for name, (title, _) in MODELS.items()}, recipe.preset)
        self.explanation = label(role="muted", wrap=True)
        self.explanation.setMinimumHeight(3 * self.fontMetrics().height())
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.trigrams = QCheckBox(tr("A tag depends on the &two tags before it, not one"))
        self.emissions = QCheckBox(tr("A &word depends on the tag before its own too"))
        self.states = QSpinBox(maximum=5_000, singleStep=10)
        self.splitting, self.integration = (
            _choice(_SPLITTINGS, recipe.splitting),
            _choice(_INTEGRATIONS, recipe.integration),
        )
        self.chosen = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.chosen.setMaximumHeight(56)
        learner = running_learner(self._workspace)
        pairs = learner.model.hmm.lexicalised if learner and learner.model else []
        self.chosen.setPlainText("  ".join(f"{word}/{tag}" for word, tag in pairs))
        self.chosen.setPlaceholderText(
            tr("None. With a number above 0, the model picks the words and lists them here.")
        )
        self.dictionaries = QListWidget()
        self.dictionaries.setMaximumHeight(72)
        self.dictionaries.setAccessibleName(tr("Dictionaries"))
        self.add, self.remove = (
            button(tr("&Add…"), self._add_dictionary),
            button(tr("&Remove"), self._remove_dictionary),
        )
        form = QFormLayout()
        form.addRow(tr("Your &name, for the history"), self.annotator)
        form.addRow(tr("&Model"), self.preset)
        for widget in (self.explanation, self.trigrams, self.emissions):
            form.addRow("", widget)
        self.states.setToolTip(
            tr("The model learns separately about words that behave unlike others with their tag.")
        )
        form.addRow(tr("&Special words, at most"), self.states)
        form.addRow(tr("Learn &for each"), self.splitting)
        form.addRow(tr("Words &chosen"), self.chosen)
        form.addRow(tr("Dictionaries"), row(self.dictionaries, column(self.add, self.remove, None)))
        form.addRow(tr("Count their entr&ies"), self.integration)
        self.encoder = EncoderRows(session, self, form)
        self.setLayout(column(Scroller(form), self.buttons))
        self.setMinimumWidth(660)
        self.preset.currentIndexChanged.connect(lambda: self._show_recipe(Recipe(self.preset.currentData())))
        self.states.valueChanged.connect(self._offer_splitting)
        self._show_recipe(recipe)
        self._offer_splitting()
        self._list_dictionaries()

    def _offer_splitting(self) -> None:
        self.splitting.setEnabled(self.states.value() > 0)

    def _show_recipe(self, recipe: Recipe) -> None:
        self.explanation.setText(MODELS[recipe.preset][1])
        self.trigrams.setChecked(recipe.settings.order == 2)
        self.emissions.setChecked(recipe.settings.second_order_emissions)
        self.states.setValue(recipe.settings.lexical_states)

    def _list_dictionaries(self) -> None:
        self.dictionaries.clear()
        for name, size in model_settings.dictionaries(self._workspace).items():
            QListWidgetItem(tr("{name} ({n} entries)", "", size, name=name), self.dictionaries).setData(
                Qt.ItemDataRole.UserRole, name
            )
        for each in (self.remove, self.integration):
            each.setEnabled(self.dictionaries.count() > 0)
        self.dictionaries.setCurrentRow(0)
        if not self.dictionaries.count():
            QListWidgetItem(tr("Add a list of words with their possible tags."), self.dictionaries).setFlags(
                Qt.ItemFlag.NoItemFlags
            )

    def _add_dictionary(self) -> None:
        def report(foreign: list[str]) -> None:
            self._list_dictionaries()
            if foreign:
                listed = ", ".join(prompts.abridged(foreign, 30))
                prompts.inform(
                    self,
                    tr(
                        "The project does not use these tags of the dictionary, so their "
                        "entries are idle: {listed}",
                        listed=listed,
                    ),
                )

        if path := choosers.choose_file(self, tr("Add a dictionary")):
            self._session.jobs.run(
                tr("Reading the dictionary"),
                lambda _: model_settings.add_dictionary(self._workspace, path),
                report,
            )

    def _remove_dictionary(self) -> None:
        name = self.dictionaries.currentItem().data(Qt.ItemDataRole.UserRole)
        self._session.attempt(lambda: model_settings.remove_dictionary(self._workspace, name))
        self._list_dictionaries()

    def done(self, result: int) -> None:
        if not self._session.jobs.busy:  # Work that reports to this dialog is still running.
            super().done(result)

    def accept(self) -> None:
        self.encoder.apply(self._save)

    def _save(self) -> bool:
        recipe = Recipe(
            self.preset.currentData(), self.integration.currentData(), splitting=self.splitting.currentData()
        )
        wanted = {
            "order": 1 + self.trigrams.isChecked(),
            "second_order_emissions": self.emissions.isChecked(),
            "lexical_states": self.states.value(),
        }
        departures: dict[str, Any] = {
            name: value for name, value in wanted.items() if value != getattr(recipe.settings, name)
        }
        name = self.annotator.text().strip()
        if name != self._workspace.annotator:
            set_name(self._session, name)
        if saved := self._session.attempt(
            lambda: model_settings.set_recipe(self._workspace, replace(recipe, **departures))
        ):
            super().accept()
        return saved
