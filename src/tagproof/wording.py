"""English texts that the window can translate. See docs/translating.md."""

import re
import shlex
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from operator import methodcaller

_PLURAL = re.compile(r"\((?:s|(\w+)\|(\w+))\)")


class Phrase(str):
    """An English string that remembers its template and values. Adding keeps that; f-strings do not."""

    source: str
    note: str
    number: int
    values: Mapping[str, object]
    change: Callable[[str], str] | None = None

    def __str__(self) -> str:
        """Keeps the template through `str(error)`."""
        return self

    def __add__(self, other: str) -> str:
        return joined("", (self, other)) if other else self

    def __radd__(self, other: str) -> str:
        return joined("", (other, self)) if other else self


def phrase(source: str, note: str = "", number: int = -1, /, **values: object) -> str:
    """Fills in a template, whose `{n}` is `number`. lupdate reads these calls as it does Qt's `tr`."""
    return _made(source, note, number, values) if values or number >= 0 else _constant(source, note)


@cache
def _constant(source: str, note: str) -> str:
    """Checks that run for every token name their fault before they know whether there is one."""
    return _made(source, note, -1, {})


def _made(source: str, note: str, number: int, values: Mapping[str, object]) -> str:
    made = Phrase(filled(in_english(source, number), number, values))
    # An error's traceback would keep a whole file alive.
    kept = {name: str(each) if isinstance(each, Exception) else each for name, each in values.items()}
    made.source, made.note, made.number, made.values = source, note, number, kept
    return made


def joined(separator: str, parts: Iterable[str]) -> str:
    """As `str.join`, but each part can still be translated."""
    values = {f"p{at}": part for at, part in enumerate(parts)}
    template = "{between}".join(f"{{{name}}}" for name in values)
    return phrase(template, between=separator, **values)


def altered(text: str, change: Callable[[str], str]) -> str:
    """As `change(text)`, but the text can still be translated, and is then changed in the same way."""
    made = Phrase(change(text))
    made.source, made.note, made.number, made.values, made.change = "{text}", "", -1, {"text": text}, change
    return made


def clause(sentence: str) -> str:
    """Without its full stop, so that another sentence can go on from it."""
    return altered(sentence, methodcaller("rstrip", "."))


def in_english(source: str, number: int) -> str:
    """Chooses between the forms in "{n} token(s) (is|are)"."""
    if number < 0:
        return source
    return _PLURAL.sub(lambda form: (form[1] or "") if number == 1 else (form[2] or "s"), source)


def filled(template: str, number: int, values: Mapping[str, object]) -> str:
    return template.format_map(values if number < 0 else {**values, "n": f"{number:,}"})


def with_or(parts: Iterable[str]) -> str:
    return joined(" " + phrase("or") + " ", parts)


def with_and(parts: Iterable[str]) -> str:
    return joined(" " + phrase("and", "between two names") + " ", parts)


def for_a_shell(value: object) -> str:
    """A word of a command that the user may copy. It prefers double quotes, the only ones on Windows."""
    word = str(value)
    if shlex.quote(word) == word:
        return word
    return shlex.quote(word) if re.search(r'["$`!]|\\$', word) else f'"{word}"'
