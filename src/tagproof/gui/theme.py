"""Light and dark colours. Meaning rests on blue against amber, which colour-blind eyes tell apart."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from tagproof.gui.language import tr

THEMES = {"system": tr("Follow the system"), "light": tr("Light"), "dark": tr("Dark")}


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    stripe: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    accent_wash: str
    flag: str
    flag_mark: str
    imported: str
    dispute: str


LIGHT = Colours(
    window="#f3f4f6",
    base="#ffffff",
    stripe="#f5f8fe",
    line="#d7dbe2",
    text="#1a202c",
    muted="#4d5564",
    accent="#2563eb",
    on_accent="#ffffff",
    accent_wash="#dce8fd",
    flag="#f59e0b",
    flag_mark="#b45309",
    imported="#86338f",
    dispute="#be123c",
)
DARK = Colours(
    window="#1c2028",
    base="#14171d",
    stripe="#1a202b",
    line="#363d4a",
    text="#e8ebf0",
    muted="#c0c7d2",
    accent="#7fb0ff",
    on_accent="#0d1526",
    accent_wash="#233a61",
    flag="#b8730a",
    flag_mark="#fbbf24",
    imported="#dfa6e8",
    dispute="#fda4af",
)

_STYLE = """
QToolBar {{ border: none; border-bottom: 1px solid {line}; padding: 4px 6px; spacing: 4px; }}
QToolBar[role="tabs"] {{ border: none; padding: 2px; spacing: 0; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QSlider::groove:horizontal {{ height: 4px; border-radius: 2px; background: {line}; }}
QSlider::sub-page:horizontal {{ border-radius: 2px; background: {flag}; }}
QSlider::handle:horizontal {{
    width: 12px; margin: -6px 0; border: 2px solid {muted}; border-radius: 8px; background: {base};
}}
QSlider::handle:horizontal:focus {{ border-color: {accent}; background: {accent}; }}
QSplitter::handle {{ background: {line}; }}
QLabel[role="muted"] {{ color: {muted}; }}
QLabel[role="heading"] {{ color: {muted}; font-weight: 600; }}
QLabel[role="warning"] {{ color: {flag_mark}; }}
QFrame[role="banner"] {{ background: {accent_wash}; border: none; }}
QToolButton[role="tab"] {{ border: none; border-radius: 5px; padding: 4px 2px; color: {muted}; }}
QToolButton[role="tab"]:hover {{ color: {text}; background: {line}; }}
QToolButton[role="tab"]:checked {{ color: {text}; background: {accent_wash}; }}
QToolButton[sign] {{ border: none; padding: 0 4px; color: {muted}; }}
QToolButton[sign="warning"] {{ color: {flag_mark}; }}
QToolButton[sign="dispute"] {{ color: {dispute}; }}
QToolButton[sign]:hover {{ background: {line}; }}
QPushButton[role="primary"] {{
    background: {accent}; color: {on_accent}; border: 2px solid {accent}; border-radius: 5px;
    padding: 6px 14px; font-weight: 600;
}}
QPushButton[role="primary"]:focus {{ border-color: {text}; }}
QPushButton[role="primary"]:disabled {{ background: {line}; border-color: {line}; color: {muted}; }}
"""
_DARK_STYLE = "QFileDialog QToolButton { background: #8a94a6; border-radius: 3px; }"  # Its arrows are black.
# Fusion draws an outline as a darker shade of the window's colour: too faint, above all in the dark.
_OUTLINED = ("QLineEdit", "QAbstractSpinBox", "QComboBox", "QCheckBox", "QRadioButton", "QTableView")
_OUTLINE_SOURCES = {LIGHT: "#d0d5de", DARK: "#8f99ab"}


def colours() -> Colours:
    """Those in force. A widget that paints itself asks each time."""
    return DARK if QGuiApplication.palette().color(QPalette.ColorRole.Base).lightness() < 128 else LIGHT


def apply_theme(name: str) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if name == "dark" or (name != "light" and system_is_dark) else LIGHT
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.window))
    for colour, roles in (
        (chosen.window, (role.Window, role.Button)),
        (chosen.base, (role.Base, role.ToolTipBase)),
        (chosen.stripe, (role.AlternateBase,)),
        (chosen.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (chosen.muted, (role.PlaceholderText,)),
        (chosen.accent, (role.Highlight, role.Link, role.Accent)),
        (chosen.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#7f8794"))
    style = _STYLE.format(**vars(chosen)) + (_DARK_STYLE if chosen is DARK else "")
    if application.styleSheet() != style:
        application.setStyleSheet("")
        application.setStyle("Fusion")
        application.setPalette(palette)
        palette.setColor(role.Window, QColor(_OUTLINE_SOURCES[chosen]))
        for kind in _OUTLINED:
            application.setPalette(palette, kind)  # type: ignore[arg-type]  # It wants str.
        application.setStyleSheet(style)
