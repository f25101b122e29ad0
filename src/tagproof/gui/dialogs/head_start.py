"""Takes checked text from a file, or on request from a Universal Dependencies treebank."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QDialogButtonBox, QListWidget, QPlainTextEdit

from tagproof.errors import TagproofError
from tagproof.gui.dialogs import choosers, prompts
from tagproof.gui.jobs import Job
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, column, label, row
from tagproof.progress import Progress, part
from tagproof.project.exchange import head_start, importing, treebanks
from tagproof.project.exchange.documents import remove_document

_ABOUT = tr(
    "Checked text from elsewhere trains the model, so that it suggests well from your "
    "first word. It is never reviewed or exported."
)
_NETWORK = tr("Nothing is downloaded until you ask. “Show licence” contacts GitHub.")


class HeadStartDialog(prompts.Dialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, tr("Add training text"), tr("Download and learn"))
        self._session, self._workspace = session, session.workspace
        self._treebank: treebanks.Treebank | None = None
        self._job: Job | None = None
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Close"))
        self.from_file = button(tr("From a project, a model or a tagged &file…"), self._from_file)
        self.name = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.name.setAccessibleName(tr("Treebank"))
        self.name.addItems(treebanks.KNOWN_TREEBANKS)
        self.name.setCurrentIndex(-1)
        if (editor := self.name.lineEdit()) and (completer := self.name.completer()):
            editor.setPlaceholderText(tr("Type a language, or any name such as UD_Wolof-WTB"))
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        self.name.editTextChanged.connect(self._forget)
        self.column = QComboBox()
        self.column.setAccessibleName(tr("Tag column"))
        self.column.addItem(tr("Universal tags (UPOS)"), "upos")
        self.column.addItem(tr("Its own tags (XPOS)"), "xpos")
        self.look_up = button(tr("Show &licence"), self._describe)
        self.licence = QPlainTextEdit(readOnly=True, tabChangesFocus=True, placeholderText=_NETWORK)
        self.licence.setAccessibleName(tr("Licence"))
        self._rows = self._workspace.documents(training_only=True)
        self.present = QListWidget()
        self.present.setMaximumHeight(64)
        self.present.setAccessibleName(tr("Training text in use"))
        self.present.addItems([each.name for each in self._rows])
        self.present.setCurrentRow(0)
        chooser = row(self.name, self.column, self.look_up)
        chooser.setStretch(0, 1)
        layout = column(
            label(_ABOUT, wrap=True),
            row(self.from_file, None),
            label(tr("Or from Universal Dependencies"), "heading"),
            chooser,
            self.licence,
        )
        if self._rows:
            layout.addWidget(label(tr("In use"), "heading"))
            layout.addLayout(row(self.present, column(button(tr("&Remove"), self._remove), None)))
        layout.addWidget(self.buttons)
        self.setLayout(layout)
        self.resize(700, 460)
        self.finished.connect(self._forget)
        self._forget()

    def _forget(self) -> None:
        if self._job:
            self._job.cancel()
        self._treebank = None
        self.licence.clear()
        self.confirm.setEnabled(False)

    def _describe(self) -> None:
        def show(treebank: treebanks.Treebank) -> None:
            self._treebank = treebank
            self.licence.setPlainText(
                tr(
                    "{name}: {download_size:.1f} MB to download.",
                    name=treebank.name,
                    download_size=treebank.download_size / 1000000.0,
                )
                + f"\n\n{translated(treebank.licence)}"
            )
            self.confirm.setEnabled(True)

        def fail(error: TagproofError) -> None:
            self.licence.setPlainText(translated(error))

        self._forget()
        name = self.name.currentText().strip()
        self.licence.setPlainText(tr("Looking it up…"))
        self._job = self._session.jobs.start(
            lambda _: treebanks.describe_treebank(name, treebanks.GITHUB), show, fail
        )

    def _from_file(self) -> None:
        session = self._session
        if path := choosers.choose_file(self, tr("Training text from a file")):
            self.reject()
            session.jobs.run(
                tr("Reading"),
                lambda progress: head_start.add_from_file(session.workspace, path, progress),
                lambda added: _report(session, added),
            )

    def _remove(self) -> None:
        workspace, document = self._workspace, self._rows[self.present.currentRow()].id
        self.reject()
        self._session.jobs.run(
            tr("Removing"), lambda progress: remove_document(workspace, document, progress)
        )

    def accept(self) -> None:
        session, treebank, tags = self._session, self._treebank, self.column.currentData()
        if treebank is None:
            return
        super().accept()

        def work(progress: Progress) -> importing.Imported:
            files = treebanks.download_treebank(treebank, part(progress, 0, 0.8))
            return head_start.add_treebank(
                session.workspace, treebank.name, files, tags, part(progress, 0.8, 1)
            )

        session.jobs.run(
            tr("Downloading {name}", name=treebank.name), work, lambda added: _report(session, added)
        )


def _report(session: Session, added: importing.Imported) -> None:
    text = tr("Added {n} token(s) of {names} as training text.", "", added.tokens, names=added.names[0])
    session.message.emit(text)
    if added.warnings:
        prompts.inform(session.window, text, added.warnings)
