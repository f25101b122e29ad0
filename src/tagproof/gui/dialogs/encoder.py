"""The encoder's rows in Settings: the switch, and what encoders keep on the disk."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QLineEdit

from tagproof.gui.dialogs import choosers, prompts
from tagproof.gui.encoder_switch import EncoderSwitch
from tagproof.gui.jobs import LatestJob
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, column, label, row
from tagproof.project.model.state import EncoderFault, encoder_fault
from tagproof.tagging.encoder.choice import (
    DEFAULT_ENCODER,
    QUICK_ENCODER,
    clear_folder,
    downloads_folder,
    folder_size,
    megabytes,
    vectors_folder,
    why_unavailable,
)

_NAME, _FOLDER = "name", "folder"
_KINDS = {
    DEFAULT_ENCODER: tr("Default: XLM-RoBERTa, the more accurate"),
    QUICK_ENCODER: tr("Quick: MiniLM, smaller and faster"),
    _NAME: tr("Another model on Hugging Face"),
    _FOLDER: tr("A model in a folder"),
}
_EXPLANATION = tr(
    "An encoder is a language model that has read text in many languages, and helps to "
    "choose tags. It runs on this computer. You see its size and licence before anything "
    "is downloaded."
)


class EncoderRows(QObject):
    def __init__(self, session: Session, dialog: QDialog, form: QFormLayout) -> None:
        super().__init__(dialog)
        self._session, self._dialog, self._switch = session, dialog, EncoderSwitch.of(session)
        self._reason, present = why_unavailable(), self._switch.wanted
        self.on = QCheckBox(tr("&Use a pretrained encoder"))
        self.on.setChecked(present is not None and not self._reason)
        self.on.setEnabled(not self._reason and not session.workspace.read_only)
        self.kind, self.name = QComboBox(), QLineEdit()
        self.kind.setAccessibleName(tr("Encoder"))
        for kind, title in _KINDS.items():
            self.kind.addItem(title, kind)
        self.name.setAccessibleName(tr("The encoder's name or folder"))
        self.browse = button(tr("&Browse…"), self._browse)
        self.explanation, self.sizes = label(self._reason or _EXPLANATION, "muted", wrap=True), label()
        self.clear_vectors = button(tr("Clear &encoded text"), self._clear_vectors)
        self.clear_downloads = button(tr("Clear &downloads"), self._clear_downloads)
        form.addRow(tr("Encoder"), row(self.on, self.kind))
        form.addRow("", row(self.name, self.browse))
        form.addRow("", self.explanation)
        form.addRow(
            tr("On this computer"), column(self.sizes, row(self.clear_vectors, self.clear_downloads, None))
        )
        self._typed = {_NAME: "", _FOLDER: ""}
        if present:
            kind = _FOLDER if present.is_folder else present.name if present.name in _KINDS else _NAME
            self._typed[kind] = present.name
            self.kind.setCurrentIndex(self.kind.findData(kind))
        self.on.toggled.connect(self._show_kind)
        self.kind.currentIndexChanged.connect(self._show_kind)
        self.name.textChanged.connect(lambda text: self._typed.update({self.kind.currentData(): text}))
        self._show_kind()
        self._measuring = LatestJob(session.jobs)
        dialog.finished.connect(self._measuring.cancel)
        self._measure()

    def _show_kind(self) -> None:
        kind, on = self.kind.currentData(), self.on.isChecked() and self.on.isEnabled()
        self.kind.setEnabled(on)
        self.name.setEnabled(on and kind in (_NAME, _FOLDER))
        self.name.setText(self._typed[kind] if kind in (_NAME, _FOLDER) else kind)
        self.name.setPlaceholderText(
            tr("The folder with model.safetensors") if kind == _FOLDER else tr("owner/model")
        )
        self.browse.setEnabled(on and kind == _FOLDER)

    def _browse(self) -> None:
        if folder := choosers.choose_folder(self._dialog, tr("The encoder's folder")):
            self.name.setText(str(folder))

    def apply(self, save_the_rest: Callable[[], bool]) -> None:
        """If the encoder cannot be found, nothing is saved and the dialog stays."""
        switch, name, present = self._switch, self.name.text().strip(), self._switch.wanted
        if not self.on.isChecked():
            if save_the_rest() and not self._reason:  # The project keeps its encoder for other computers.
                switch.switch_off()
        elif not name:
            prompts.show_error(self._dialog, tr("Give the encoder's name or folder, or switch it off."))
        elif self.kind.currentData() == _FOLDER and not Path(name).expanduser().is_dir():
            prompts.show_error(
                self._dialog, tr("{name}: there is no such folder. Choose one with Browse.", name=name)
            )
        elif present and name == present.name and (switch.job or not self._is_missing()):
            save_the_rest()
        elif present and name == present.name:
            if save_the_rest():
                switch.ask_for(present.pinned)
        else:
            switch.look_up(
                name, lambda offer: switch.propose(offer) if save_the_rest() else None, self._dialog
            )

    def _is_missing(self) -> bool:
        found = encoder_fault(self._session.workspace)
        return found is not None and found[0] == EncoderFault.MISSING

    def _measure(self) -> None:
        def show(sizes: list[int]) -> None:
            self.sizes.setText(
                tr(
                    "Encoded text {encoded}, downloads {downloads}",
                    encoded=megabytes(sizes[0]),
                    downloads=megabytes(sizes[1]),
                )
            )

        self._measuring.start(
            lambda _: [folder_size(vectors_folder()), folder_size(downloads_folder())], show
        )

    def _clear_vectors(self) -> None:
        self._clear(
            vectors_folder(),
            tr("Clear what the encoder has worked out for all projects? It will read their text again."),
        )

    def _clear_downloads(self) -> None:
        if self._switch.job:
            prompts.inform(
                self._dialog, tr("An encoder is being fetched. Cancel that first, or let it finish.")
            )
        else:
            self._clear(
                downloads_folder(),
                tr("Remove the downloaded encoders? Projects work without theirs until it is fetched again."),
            )

    def _clear(self, folder: Path, question: str) -> None:
        def done(failure: object) -> None:
            self._session.upkeep.reopen_encoder()
            self._measure()
            if failure:
                prompts.show_error(self._dialog, translated(failure))

        prompts.ask(
            self._dialog,
            question,
            lambda: self._session.jobs.run(tr("Clearing"), lambda _: clear_folder(folder), done, done),
        )
