"""Shortcuts on a keyboard layout without Latin letters. Qt finds them only if a Latin one is set up too."""

import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence

# X11 and Wayland number the keys by their place. Windows and macOS report the Latin letter themselves.
_LETTER_AT = {
    first + place: letter
    for first, letters in ((24, "QWERTYUIOP"), (38, "ASDFGHJKL"), (52, "ZXCVBNM"))
    for place, letter in enumerate(letters)
}
_FIRST_NOT_LATIN = 0x370


def latin_shortcut(event: QKeyEvent) -> QKeySequence | None:
    """For Ctrl with a letter of another script: what the same keys are on a US keyboard."""
    letter, held = _LETTER_AT.get(event.nativeScanCode()), event.modifiers()
    other_script = _FIRST_NOT_LATIN <= event.key() < Qt.Key.Key_Escape.value
    if sys.platform in ("win32", "darwin") or not (letter and other_script):
        return None
    return QKeySequence(held.value | ord(letter)) if held & Qt.KeyboardModifier.ControlModifier else None
