"""Shows how files will be read, lets the user correct that, and imports them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QProgressBar, QSizePolicy, QTextEdit

from tagproof.corpus import Kind
from tagproof.corpus.keys import document_range
from tagproof.corpus.layer import UPOS, XPOS
from tagproof.errors import TagproofError
from tagproof.formats import FORMATS, ReadOptions
from tagproof.gui.dialogs.column_roles import ColumnRoles
from tagproof.gui.dialogs.import_preview import Reading, preview_of, read_ahead
from tagproof.gui.dialogs.kinds import KindBox
from tagproof.gui.dialogs.layers import LayerBoxes, own_layers
from tagproof.gui.dialogs.prompts import Dialog, abridged, inform
from tagproof.gui.jobs import Job
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.terms import plain_words
from tagproof.gui.widgets import Scroller, column, label, row
from tagproof.progress import Progress
from tagproof.project.core.threshold import flagged_count
from tagproof.project.core.vocabulary import UNNAMED
from tagproof.project.exchange import importing
from tagproof.project.exchange.importing import Duplicates

_DETECT = tr("Detect")
_ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "iso8859-1",
    "iso8859-2",
    "iso8859-15",
    "gb18030",
)
_DUPLICATES = {
    Duplicates.SKIP: tr("Skip what is already there"),
    Duplicates.UPDATE: tr("Update the document, keeping my decisions and notes"),
    Duplicates.ADD: tr("Add it again, as another document"),
}


class ImportDialog(Dialog):
    def __init__(self, session: Session, paths: Sequence[Path]) -> None:
        super().__init__(session.window, tr("Import"), tr("Import"))
        self._session, self._paths = session, paths
        self._job: Job | None = None
        self._reading: Reading | None = None
        self._asked: ReadOptions | None = None
        self.format = QComboBox()
        self.encoding, self.column = QComboBox(editable=True), QComboBox(editable=True)
        form, choices = QFormLayout(), row()  # On one line, which leaves a small screen room for the preview.
        for title, box in (
            (tr("&Format"), self.format),
            (tr("&Encoding"), self.encoding),
            (tr("&Tag column"), self.column),
        ):
            box.addItem(_DETECT)
            box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            box.activated.connect(self._read_again)
            if editor := box.lineEdit():
                editor.editingFinished.connect(self._read_again)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(6)
            (caption := label(title)).setBuddy(box)
            choices.addWidget(caption)
            choices.addWidget(box, 2 if box is self.format else 1)
        self.roles = ColumnRoles(self.column)
        self.roles.tag_chosen.connect(lambda name: self.column.setCurrentText(name or _DETECT))
        self.roles.changed.connect(self._read_again)
        form.addRow(tr("Columns"), self.roles)
        form.setRowVisible(self.roles, False)
        self._form, self.layers, self._first_layer = form, LayerBoxes(self.column), ""
        self.layers.changed.connect(self._read_again)
        form.addRow(tr("Layers"), self.layers)
        form.setRowVisible(self.layers, False)
        for each in FORMATS:
            self.format.addItem(translated(each.title), each.name)
        self.format.view().setMinimumWidth(self.format.view().sizeHintForColumn(0) + 40)
        self.encoding.addItems(_ENCODINGS)
        self.summary, self.warnings = label(role="heading", wrap=True), label(role="warning", wrap=True)
        # A QPlainTextEdit would not align a right-to-left paragraph to the right.
        self.preview = QTextEdit(readOnly=True, tabChangesFocus=True)
        self.preview.setAccessibleName(tr("The first sentences"))
        self.preview.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.preview.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        self.kinds, self.duplicates = KindBox(), QComboBox()
        self.kinds.changed.connect(self._show_concerns)
        self.duplicates.setAccessibleName(tr("What to do with a file that the project already has"))
        self.duplicates.addItems(list(_DUPLICATES.values()))
        self.duplicates.hide()
        self.keep_kind = QCheckBox(tr("&Keep what the project says about where the tags came from"))
        self.keep_kind.setChecked(True)
        self.keep_kind.hide()
        self.keep_kind.toggled.connect(self._show_concerns)
        self.duplicates.currentIndexChanged.connect(self._show_concerns)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setMaximumHeight(6)
        parts = column(choices, form, self._bar, self.warnings, self.preview)
        parts.setStretchFactor(self.preview, 1)
        body = Scroller(parts)
        # The questions stay in sight on a small screen.
        self.setLayout(column(self.summary, body, self.duplicates, self.keep_kind, self.kinds, self.buttons))
        self.resize(720, 640)
        self.finished.connect(lambda: self._job and self._job.cancel())
        self._read_again()

    def _options(self) -> ReadOptions:
        options = ReadOptions(self.format.currentData(), _typed(self.encoding), _typed(self.column))
        options = self.roles.applied_to(options)
        first, *rest = self._fixed_layers()
        if further := [name for name in self.layers.ticked() if name not in (first, options.column)]:
            return replace(options, layers=",".join([first, *rest, *further]))
        return options

    def _fixed_layers(self) -> list[str]:
        """The project's own. In a new one, that of the tag column."""
        workspace, typed = self._session.workspace, _typed(self.column)
        if len(workspace.layers) > 1 or workspace.documents():
            return own_layers(workspace)
        return [typed if typed in (UPOS, XPOS) else self._first_layer or UNNAMED.name]

    def _offer_layers(self, reading: Reading) -> None:
        """The tag column is the first layer, and is not offered a second time."""
        first = reading.documents[0]
        has_tags = any(any(sentence.tags) for sentence in first.sentences)
        of_tags = reading.layers[0] if has_tags and reading.layers else first.options.column
        self._first_layer = of_tags if of_tags and not of_tags.isdecimal() else ""
        fixed = self._fixed_layers()
        names = list(dict.fromkeys([*fixed, *(name for name in reading.layers if name != of_tags)]))
        self.layers.offer(names, fixed)
        self._form.setRowVisible(self.layers, len(names) > 1)

    def _updates(self) -> bool:
        chosen = list(_DUPLICATES)[self.duplicates.currentIndex()]
        return bool(self._reading and self._reading.twins) and chosen == Duplicates.UPDATE

    def _read_again(self) -> None:
        options, workspace = self._options(), self._session.workspace
        if options == self._asked:
            return
        if self._job:
            self._job.cancel()
        self._asked, self._reading = options, None
        self.confirm.setEnabled(False)
        self.summary.setText(tr("Reading…"))
        self._bar.setValue(0)
        self._bar.show()
        self._job = self._session.jobs.start(
            lambda progress: read_ahead(workspace, self._paths, options, progress),
            self._show,
            self._refuse,
            lambda share: self._bar.setValue(round(100 * share)),
        )

    def _refuse(self, error: TagproofError) -> None:
        self._bar.hide()
        self.summary.setText(tr("This cannot be imported as it is. Mend the file, or change a choice below."))
        self.preview.clear()
        self._warn(translated(error))

    def _warn(self, text: str) -> None:
        self.warnings.setText(text)
        self.warnings.setVisible(bool(text))

    def _show(self, reading: Reading) -> None:
        self._reading, documents = reading, reading.documents
        self._bar.hide()
        what = documents[0].name if len(documents) == 1 else tr("{n} file(s)", "", len(documents))
        self.summary.setText(
            tr(
                "{what}: {n} token(s), read as {formats}",
                "",
                reading.tokens,
                what=what,
                formats="; ".join(reading.descriptions[:3]),
            )
        )
        self.preview.setPlainText(preview_of(documents))
        columns = [name for document in documents[:1] for name in document.columns]
        self.column.addItems([name for name in columns if self.column.findText(name) < 0])
        self._offer_layers(reading)
        self.roles.offer(reading.columns)
        self._form.setRowVisible(self.roles, len(reading.columns) > 1)
        if reading.twins and self.duplicates.isHidden():
            usual = Duplicates.SKIP if all(twin.identical for _, twin in reading.twins) else Duplicates.UPDATE
            self.duplicates.setCurrentIndex(list(_DUPLICATES).index(usual))
            self.kinds.choose(reading.twins[0][1].row.kind)
        self.duplicates.setVisible(bool(reading.twins))
        self._show_concerns()
        self.confirm.setEnabled(True)

    def _show_concerns(self) -> None:
        if reading := self._reading:
            self.keep_kind.setVisible(reading.asks_for_kind and self._updates())
            self.kinds.setVisible(
                reading.asks_for_kind and not (self._updates() and self.keep_kind.isChecked())
            )
            found = reading.concerns[Kind.DRAFT if self.kinds.kind == Kind.DRAFT else Kind.IMPORTED]
            twins = [twin.describe(document.name) for document, twin in reading.twins]
            self._warn(plain_words("\n".join([*abridged(found, 3), *abridged(twins, 2)])))

    def accept(self) -> None:
        self._read_again()  # In case a typed choice has not been previewed yet.
        if self._reading is None:
            return
        session, reading, asked = self._session, self._reading, self._options()
        duplicates = list(_DUPLICATES)[self.duplicates.currentIndex()] if reading.twins else Duplicates.ADD
        kind = self.kinds.kind if self.kinds.isVisibleTo(self) else None
        self._reading = self._job = None
        super().accept()

        def work(progress: Progress) -> importing.Imported:
            imported = importing.add_documents(
                session.workspace, reading.documents, kind, False, progress, duplicates, asked, discard=True
            )
            # The counts are kept, so the window need not make them while it first paints the text.
            flagged_count(session.workspace)
            session.workspace.tokens.count_decided(0, len(session.workspace.tokens))
            return imported

        session.jobs.run(tr("Importing"), work, lambda imported: _report(session, imported))


def _report(session: Session, imported: importing.Imported) -> None:
    if imported.names:
        first = session.workspace.document_named(imported.names[0])
        if first.replaces is None:
            session.go_to(document_range(first.id)[0])
    new, reports = len(imported.names) - imported.updated, abridged(imported.reports, 2)
    if new and imported.updated:
        reports.append(tr("Imported {n} document(s).", "", new))
    elif new:
        reports.append(
            tr("Imported {n} document(s), {tokens}.", "", new, tokens=tr("{n} token(s)", "", imported.tokens))
        )
    session.message.emit(" ".join(reports))
    session.text_wanted.emit()
    if imported.unplaced:
        text = tr(
            "The new version has no place for this part of your work. It is still in the "
            "earlier version, which Undo brings back."
        )
        inform(session.window, text, imported.unplaced)


def _typed(box: QComboBox) -> str | None:
    text = box.currentText().strip()
    return None if text in ("", _DETECT) else text
