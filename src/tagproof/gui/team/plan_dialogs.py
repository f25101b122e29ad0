"""The leader's dialogs: who gets which documents, and who reads a blind round."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from tagproof.errors import TagproofError
from tagproof.gui.dialogs.prompts import Dialog
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.widgets import column, label
from tagproof.project.core.plan import PLAN
from tagproof.project.team import assignments, rounds
from tagproof.storage.records import DocumentRow


class PeopleChooser(QWidget):
    """Without a server, a colleague whose work has never come in is known only by a name typed here."""

    def __init__(self, people: Sequence[str]) -> None:
        super().__init__()
        self.known, self.others = (
            QListWidget(),
            QLineEdit(placeholderText=tr("Other names, with commas between")),
        )
        self.known.setAccessibleName(tr("People"))
        self.others.setAccessibleName(tr("Other names"))
        self.known.setMaximumHeight(7 * self.fontMetrics().lineSpacing())
        for name in people:
            QListWidgetItem(name, self.known).setCheckState(Qt.CheckState.Checked)
        self.known.setCurrentRow(0)
        self.setFocusProxy(self.known if len(people) > 1 else self.others)  # One person is no team yet.
        layout = column(self.known, self.others)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def names(self) -> list[str]:
        items = map(self.known.item, range(self.known.count()))
        ticked = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        return ticked + list(filter(None, map(str.strip, self.others.text().split(","))))


class _PlanDialog(Dialog):
    """Stays open until the plan has been changed, so that a refusal can be mended."""

    def __init__(self, session: Session, title: str, action: str, advice: str) -> None:
        super().__init__(session.window, title, action)
        self._session, self._workspace = session, session.workspace
        self._form, self.remark = QFormLayout(), label(role="warning", wrap=True)
        self.setLayout(column(label(advice, wrap=True), self._form, self.remark, self.buttons))
        self.setMinimumWidth(520)

    def _change(self, change: Callable[[], str]) -> None:
        def done(message: str) -> None:
            Dialog.accept(self)
            self._session.message.emit(message)

        def refused(error: TagproofError) -> None:
            self.remark.setText(translated(error))

        self._session.jobs.run(tr("Changing the plan"), lambda _: change(), done, refused)

    def reject(self) -> None:
        if not self._session.jobs.busy:
            super().reject()


class AssignDialog(_PlanDialog):
    def __init__(self, session: Session, people: Sequence[str], document: DocumentRow) -> None:
        advice = tr(
            "Who works on {name}? Choose or type a name. Leave it empty for nobody.", name=document.name
        )
        super().__init__(session, tr("Assign a document"), tr("Assign"), advice)
        self._document, self.person = document, QComboBox(editable=True)
        self.person.addItems(people)
        self.person.setCompleter(None)  # type: ignore[arg-type]  # It would turn a new “Al” into “alia”.
        self._form.addRow(tr("&Person"), self.person)
        self.person.setFocus()

    def accept(self) -> None:
        name, document = self.person.currentText().strip() or None, self._document

        def change() -> str:
            assignments.assign(self._workspace, [document], name)
            return (
                tr("{document} is assigned to {name}.", document=document.name, name=name)
                if name
                else tr("{document} is assigned to nobody.", document=document.name)
            )

        self._change(change)


class ShareDialog(_PlanDialog):
    def __init__(self, session: Session, people: Sequence[str]) -> None:
        advice = tr(
            "The unfinished documents that nobody has are dealt out, so that each has about as much to do."
        )
        super().__init__(session, tr("Share out the documents"), tr("Share out"), advice)
        self.people = PeopleChooser(people)
        self._form.addRow(tr("&People"), self.people)
        self.people.setFocus()

    def accept(self) -> None:
        names = self.people.names()
        self._change(
            lambda: tr("Shared out {n} document(s).", "", assignments.share_out(self._workspace, names))
        )


class RoundDialog(_PlanDialog):
    def __init__(self, session: Session, people: Sequence[str]) -> None:
        advice = tr(
            "Passages are drawn at random from the text in which nothing is decided. Each "
            "goes to several people, who do not see each other's answers until you reveal "
            "the round."
        )
        super().__init__(session, tr("Start a blind round"), tr("Start"), advice)
        self.people, self.name = (
            PeopleChooser(people),
            QLineEdit(rounds.next_name(self._workspace.settings[PLAN], translated)),
        )
        self.share = QSpinBox(minimum=1, maximum=100, value=10, suffix="%")
        self.readers = QSpinBox(minimum=2, maximum=99)
        self.scope = QComboBox()
        self.scope.addItem(tr("The documents being worked on"))
        self._documents = self._workspace.documents()
        self.scope.addItems([row.name for row in self._documents])
        self.scope.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._form.addRow(tr("&People"), self.people)
        self._form.addRow(tr("&Share of the text"), self.share)
        self._form.addRow(tr("&From"), self.scope)
        self._form.addRow(tr("People for &each passage"), self.readers)
        self._form.addRow(tr("&Name"), self.name)
        self.people.setFocus()

    def accept(self) -> None:
        choices = self.people.names(), self.share.value() / 100, self.readers.value(), self.name.text()
        documents = self._documents[self.scope.currentIndex() - 1 :][:1] if self.scope.currentIndex() else []

        def change() -> str:
            made = rounds.start_round(self._workspace, *choices, documents)
            return tr(
                "“{name}” has {n} token(s) in {passages}.",
                "",
                made.tokens,
                name=made.name,
                passages=tr("{n} passage(s)", "", made.passages),
            )

        self._change(change)
