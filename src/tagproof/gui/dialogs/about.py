"""The Help menu's dialogs."""

from collections.abc import Mapping, Sequence

from PySide6.QtWidgets import QDialogButtonBox, QFormLayout, QWidget

from tagproof import __version__
from tagproof.gui.desktop_entry import install_desktop_entry
from tagproof.gui.dialogs.prompts import Dialog, inform
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr
from tagproof.gui.widgets import Scroller, column, label, row

_COLUMNS = (
    (tr("&Review"), tr("&Edit"), tr("Tea&m")),
    (tr("&Go"), tr("&View"), tr("&Help")),
    (tr("&Tools"), tr("&File")),
)


def show_shortcuts(parent: QWidget, sheet: Mapping[str, Sequence[tuple[str, tuple[str, ...]]]]) -> None:
    dialog = Dialog(parent, tr("Keyboard shortcuts"), tr("Close"))
    dialog.buttons.button(QDialogButtonBox.StandardButton.Cancel).hide()
    columns = row()
    columns.setSpacing(28)
    for groups in _COLUMNS:
        form = QFormLayout(verticalSpacing=4, horizontalSpacing=16)
        for group in (title.replace("&", "") for title in groups):
            heading = label(group, "heading")
            heading.setContentsMargins(0, 10, 0, 2)
            form.addRow(heading)
            for title, keys in sheet[group]:
                form.addRow(label(title), label(keys[0] if " " in keys[0] else key_name(keys[0]), "muted"))
        columns.addLayout(form)
    dialog.setLayout(column(Scroller(columns), dialog.buttons))
    dialog.open()


def show_about(parent: QWidget) -> None:
    inform(
        parent,
        tr(
            "Tagproof {version}\n\nCorrect part-of-speech tags by checking only the doubtful "
            "ones.\n\nIts taggers follow Brants; Thede and Harper; Kim, Lee and Rim; and Graña, "
            "Chappelier and Vilares.",
            version=__version__,
        ),
    )


def add_to_menu(parent: QWidget) -> None:
    inform(
        parent, tr("Tagproof is now in the applications menu, through {path}.", path=install_desktop_entry())
    )
