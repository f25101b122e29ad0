"""Chooses what to export, in which format, and with which extras."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout

from tagproof.formats import FORMATS, ReadOptions, format_named, own_suffix, safe_file_name
from tagproof.gui.dialogs import choosers, prompts
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.team.syncer import Syncer
from tagproof.gui.terms import CERTAINTY
from tagproof.gui.widgets import column, label
from tagproof.project.exchange import exporting


class ExportDialog(prompts.Dialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, tr("Export"), tr("Export…"))
        self._session, workspace = session, session.workspace
        self._row = workspace.document_rows[workspace.tokens.document_of(session.review.index)]
        self.scope, self.format = QComboBox(), QComboBox()
        self.scope.addItem(self._row.name)
        if (count := len(workspace.documents())) > 1:
            self.scope.addItem(tr("All {n} documents, into a folder", "", count))
        self._own_format = format_named(ReadOptions.from_json(self._row.options).format or "")
        self.format.addItem("")
        self._name_own_format()
        self.scope.currentIndexChanged.connect(self._name_own_format)
        for each in FORMATS:
            if each.writable:
                self.format.addItem(translated(each.title), each.name)
        self.only_checked = QCheckBox(tr("&Only sentences that are wholly checked or accepted"))
        self.quotients = QCheckBox(tr("Add each token's &certainty (as “quotient”)"))
        self.alternatives = QCheckBox(tr("Add the &alternative tags within the threshold"))
        self.statuses = QCheckBox(tr("Add each token's &status"))
        self.quotients.setToolTip(CERTAINTY)
        form = QFormLayout()
        form.addRow(tr("&Document"), self.scope)
        form.addRow(tr("&Format"), self.format)
        advice = label(tr("A token that has no tag of its own gets the model's."), "muted", wrap=True)
        held = Syncer.of(session).held_back
        waiting = tr("Not yet taken in: {n} edit(s) by colleagues. Choose Team › Sync now first.", "", held)
        self.remark = label(waiting, "warning", wrap=True)
        self.setLayout(
            column(
                form,
                self.only_checked,
                self.quotients,
                self.alternatives,
                self.statuses,
                advice,
                self.remark,
                self.buttons,
            )
        )
        self.remark.setVisible(held > 0)
        self.setMinimumWidth(460)

    def _name_own_format(self) -> None:
        kept = self._own_format.holds_tags or self.scope.currentIndex() == 1
        self.format.setItemData(0, None if kept else "conllu")
        self.format.setItemText(
            0,
            tr("As imported, with only the changes")
            if kept
            else tr("CoNLL-U, since plain text holds no tags"),
        )

    def _suggested_name(self) -> str:
        name, own = Path(safe_file_name(self._row.name)), self._own_format
        target = self.format.currentData() or own.name
        return tr("{name} (tagged)", name=name.stem) + (
            own_suffix(name.suffix, own) if target == own.name else format_named(target).suffix
        )

    def accept(self) -> None:
        session, workspace, row = self._session, self._session.workspace, self._row
        options = exporting.ExportOptions(
            self.format.currentData(),
            self.only_checked.isChecked(),
            self.quotients.isChecked(),
            workspace.threshold if self.alternatives.isChecked() else None,
            self.statuses.isChecked(),
        )
        everything = self.scope.currentIndex() == 1
        if everything:
            path = choosers.choose_folder(self, tr("Export into a folder"), choosers.Place.EXPORTS)
        else:
            path = choosers.choose_destination(self, tr("Export"), self._suggested_name())
        if path is None:
            return
        super().accept()

        def report(exported: exporting.Exported) -> None:
            text = tr("Exported {n} document(s) to {path}", "", len(exported.paths), path=path)
            session.message.emit(text)
            if exported.losses:
                prompts.inform(session.window, tr("{text}. Please note:", text=text), exported.losses)

        def export() -> None:
            session.jobs.run(
                tr("Exporting"),
                lambda progress: (
                    exporting.export_folder(workspace, workspace.documents(), path, options, progress)
                    if everything
                    else exporting.export_document(workspace, row, path, options, progress)
                ),
                report,
            )

        stems = {Path(safe_file_name(each.name)).stem.casefold() for each in workspace.documents()}
        if everything and path.is_dir() and any(file.stem.casefold() in stems for file in path.iterdir()):
            prompts.ask(
                session.window,
                tr("{path} has files named like these documents. Replace them?", path=path),
                export,
            )
        else:
            export()
