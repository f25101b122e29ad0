"""Messages, questions, and what every dialog has in common."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QWidget,
)

from tagproof.gui.keyboard import is_letter
from tagproof.gui.language import tr, translated
from tagproof.gui.widgets import Scroller, column, label

_MOST_LISTED = 8
_FRAME = QSize(8, 42)  # A window's borders and title bar.
_LETTERS = {QMessageBox.ButtonRole.YesRole: "Y", QMessageBox.ButtonRole.NoRole: "N"}


class _Box(QMessageBox):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Y and N answer at once. macOS has no mnemonics, and elsewhere they act after a delay."""
        for each in self.buttons():
            letter = _LETTERS.get(self.buttonRole(each))
            if letter and is_letter(event, letter) and not event.isAutoRepeat():
                each.click()
                return
        super().keyPressEvent(event)


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = _Box(icon, "Tagproof", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(translated(text))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def show_error(parent: QWidget | None, text: str) -> QMessageBox:
    box = _box(parent, QMessageBox.Icon.Warning, text)
    box.open()
    return box


def inform(parent: QWidget, text: str, details: Sequence[str] = ()) -> None:
    box = _box(parent, QMessageBox.Icon.Information, "\n\n".join([translated(text), *abridged(details)]))
    if len(details) > _MOST_LISTED:
        box.setDetailedText("\n".join(map(translated, details)))
    box.open()


def abridged(lines: Sequence[str], most: int = _MOST_LISTED) -> list[str]:
    return [
        *map(translated, lines[:most]),
        *([tr("… and {n} more.", "", len(lines) - most)] if len(lines) > most else []),
    ]


def ask(parent: QWidget, question: str, agree: Callable[[], object]) -> None:
    """Y agrees. Enter does not, so that a hurried key confirms nothing."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    box.setOption(QMessageBox.Option.DontUseNativeDialog)  # That of macOS would keep the keys to itself.
    yes = box.addButton(tr("Yes (Y)"), QMessageBox.ButtonRole.YesRole)
    no = box.addButton(tr("No (N)"), QMessageBox.ButtonRole.NoRole)
    box.setDefaultButton(no)
    box.setEscapeButton(no)
    box.finished.connect(lambda: agree() if box.clickedButton() is yes else None)
    box.open()


class Dialog(QDialog):
    """Deletes itself when it closes. `buttons` has Cancel and `confirm`."""

    def __init__(self, parent: QWidget, title: str, action: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = self.buttons.addButton(action, QDialogButtonBox.ButtonRole.AcceptRole)
        self.confirm.setDefault(True)
        # Otherwise Cancel would take Enter over once the keyboard had passed through it.
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setAutoDefault(False)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def open(self) -> None:
        """At the size that it was given or would like, as far as the screen allows."""
        given = self.testAttribute(Qt.WidgetAttribute.WA_Resized)
        wanted = self.size() if given else self.sizeHint().expandedTo(self.minimumSize())
        room = self.screen().availableSize() - _FRAME
        if given or self.findChild(Scroller) or wanted.boundedTo(room) != wanted:
            self.resize(wanted.boundedTo(room))
        super().open()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses Cancel only while the keyboard is on it."""
        cancel = self.buttons.button(QDialogButtonBox.StandardButton.Cancel)
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and cancel.hasFocus():
            cancel.click()
        elif is_enter and not any(each.isDefault() for each in self.findChildren(QPushButton)):
            self.confirm.click()  # Qt can forget the default button once the keyboard has passed it.
        else:
            super().keyPressEvent(event)


def ask_text(
    parent: QWidget,
    title: str,
    prompt: str,
    initial: str,
    take: Callable[[str], object],
    fits: Callable[[str], bool] | None = None,
    selected: bool = False,
) -> None:
    """OK waits for a text that `fits`. If the initial one is `selected`, typing replaces it."""
    dialog, field = Dialog(parent, title, tr("OK")), QLineEdit(initial)
    if fits:
        field.textChanged.connect(lambda text: dialog.confirm.setEnabled(fits(text)))
        dialog.confirm.setEnabled(fits(initial))
    field.setAccessibleName(prompt)
    field.setMinimumWidth(380)
    if selected:
        field.selectAll()
    dialog.setLayout(column(label(prompt, wrap=True), field, dialog.buttons))
    dialog.accepted.connect(lambda: take(field.text()))
    dialog.open()
