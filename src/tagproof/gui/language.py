"""The window's language, which is settled when the first text is asked for. See docs/translating.md."""

import os
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from string import Formatter
from xml.etree import ElementTree

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from tagproof.bundled import RESOURCES
from tagproof.gui import preferences
from tagproof.wording import Phrase, filled, in_english, phrase

CATALOGUES = RESOURCES / "translations"
PREFERENCE = "language"  # A code such as "es". Without one, the system's language is used.
_ENGLISH = "en"
_OWN_NAME = phrase("English", "Put the name of your own language here, for the list of languages.")
_STORED = "stored"  # The note on a text that is saved in English, and translated when it is read back.
_NESTED = "_phrase"  # The ending of a placeholder whose value may be such a text.


def tr(source: str, note: str = "", number: int = -1, /, **values: object) -> str:
    """Translates a template and fills it in. `number` chooses the plural form, and is its `{n}`."""
    return _say(source, note, number, values)


def translated(text: object) -> str:
    """Translates an error or a `Phrase` from a lower package. Any other text stays as it is."""
    text = str(text)
    if not isinstance(text, Phrase):
        return text
    said = _say(text.source, text.note, text.number, text.values)
    return text.change(said) if text.change else said


def looked_up(text: str, note: str) -> str:
    """Translates a text from a file of `resources`. It is no template, so it may hold braces."""
    return _template(text, note, -1)


def recalled(text: str) -> str:
    """As `translated`, but also recognises English that was saved, such as an entry of the log."""
    if isinstance(text, Phrase):
        return translated(text)
    for source, pattern in _stored_texts():
        if found := pattern.fullmatch(text):
            values = found.groupdict()
            return _say(source, _STORED, int(values.pop("n", "-1").replace(",", "")), values)
    return text


def languages() -> dict[str, str]:
    """Each language's own name, by its code."""
    found = {_ENGLISH: "English"}
    for path in sorted(CATALOGUES.glob("tagproof_*.qm")):
        code, translator = path.stem.partition("_")[2], QTranslator()
        if translator.load(str(path)) and isinstance(_OWN_NAME, Phrase):
            found[code] = translator.translate("", _OWN_NAME.source, _OWN_NAME.note) or code
    return found


@cache
def language() -> str:
    asked = os.environ.get("TAGPROOF_LANGUAGE") or preferences.text(PREFERENCE)
    known = languages()
    for name in [asked] if asked else QLocale.system().uiLanguages():
        for code in (name.replace("-", "_"), re.split("[-_]", name)[0]):
            if code in known:
                return code
    return _ENGLISH


def translate_qt(application: QCoreApplication) -> None:
    """Has Qt's own buttons, file choosers and names of keys follow the window's language."""
    translator = QTranslator(application)
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if language() != _ENGLISH and translator.load(f"qtbase_{language()}", folder):
        application.installTranslator(translator)


def _say(source: str, note: str, number: int, values: Mapping[str, object]) -> str:
    shown = {name: _value(name, value) for name, value in values.items()}
    try:
        return filled(_template(source, note, number), number, shown)
    except (LookupError, ValueError, AttributeError):  # A translator's slip must not stop the work.
        return filled(in_english(source, number), number, shown)


def _value(name: str, value: object) -> object:
    if isinstance(value, str) and name.endswith(_NESTED):
        return recalled(value)
    return translated(value) if isinstance(value, Phrase | Exception) else value


@cache
def _translator() -> QTranslator:
    translator = QTranslator()
    translator.load(str(CATALOGUES / f"tagproof_{language()}.qm"))
    return translator


@lru_cache(maxsize=4_096)
def _template(source: str, note: str, number: int) -> str:
    return _translator().translate("", source, note, number) or in_english(source, number)


@cache
def _stored_texts() -> list[tuple[str, re.Pattern[str]]]:
    """Their templates and patterns, the most specific first. A compiled catalogue cannot be listed."""
    path = CATALOGUES / f"tagproof_{language()}.ts"
    if not path.is_file():
        return []
    messages = ElementTree.parse(path).iter("message")
    sources = [each.findtext("source", "") for each in messages if each.findtext("comment") == _STORED]
    sources.sort(key=lambda source: -len(re.sub(r"\{.*?\}", "", source)))
    return [(source, _pattern(in_english(source, number))) for source in sources for number in (1, 2)]


def _pattern(template: str) -> re.Pattern[str]:
    pattern = ""
    for literal, name, _, _ in Formatter().parse(template):
        pattern += re.escape(literal)
        if name and f"(?P<{name}>" in pattern:
            pattern += f"(?P={name})"
        elif name:
            pattern += r"(?P<n>\d[\d,]*)" if name == "n" else f"(?P<{name}>.+?)"
    return re.compile(pattern, re.DOTALL)
