"""Tokens as Python prints them: NLTK's tuples, and lists, named tuples or dictionaries of the same kind."""

import ast
import re
from collections.abc import Iterator
from itertools import islice
from warnings import catch_warnings

from tagproof.formats.base import headings
from tagproof.formats.base.field_names import settle_names, stored_names
from tagproof.formats.base.parsed import Source, Unreadable, shown
from tagproof.formats.base.pattern_codec import SAMPLE_CHARS, PatternCodec
from tagproof.formats.base.spans import TAG, WORD, ParsedSpans, Span
from tagproof.formats.base.tag_column import filled_cells, looks_like_tags
from tagproof.wording import phrase

_STRING = r"""u?(?:'(?:\\.|[^\\'\r\n])*+'|"(?:\\.|[^\\"\r\n])*+")"""
_VALUE = rf"(?:{_STRING}|None|True|False|-?\d[\d.e-]*+)"
_KEY = r"(?:u?'\w++'\s*+:\s*+|[^\W\d]\w*+=)"
_ITEM = re.compile(rf"({_KEY})?({_VALUE})")
_ITEMS = rf"\s*+{_KEY}?{_VALUE}(?:\s*+,\s*+{_KEY}?{_VALUE}){{1,59}}+\s*+"
_SAMPLE_TOKENS = 400
_FIRST_NAMES = [WORD, TAG, "third"]
"""Those of a document that was stored without its own."""


def string_value(spelling: str) -> str:
    """The text of a string as Python writes it, with its quotes."""
    if "\\" not in spelling:
        return spelling.removeprefix("u")[1:-1]
    try:
        with catch_warnings(action="ignore"):
            return str(ast.literal_eval(spelling)).encode().decode()
    except (SyntaxError, ValueError):
        raise Unreadable(
            phrase("{spelling} has a broken escape. Mend its backslash.", spelling=shown(spelling))
        ) from None


def _items(found: re.Match[str]) -> Iterator[tuple[str, re.Match[str]]]:
    """Each value of a token, with its key if it has one."""
    for item in _ITEM.finditer(found.string, found.start("items"), found.end("items")):
        yield (item[1] or "").removeprefix("u'").strip("'=: \t\r\n"), item


class PythonList(PatternCodec):
    title = phrase("A printed Python list")
    token = re.compile(rf"(?:(?<!\w)[A-Z]\w*+\(|[(\[{{])(?P<items>{_ITEMS})[)\]}}]")
    filler = re.compile(r"[\[\],]")
    sentence_end = re.compile(r"\]")
    joint = re.compile(r"\s*,?\s*")
    gap = ", "
    blank = "None"
    has_named_tags = False
    tag_headings = headings.TAG

    def recognises(self, text: str) -> bool:
        """Rows of bare words are sentences, not tokens. JSON, whose quotes are all double, is not Python."""
        first = self.token.search(text, 0, SAMPLE_CHARS)
        if not first or not super().recognises(text) or ("'" not in first[0] and first[0][0] != "("):
            return False
        try:
            header, rows = self._sample(text[:SAMPLE_CHARS])
        except Unreadable:
            return True
        if header:
            return bool(headings.columns_named(header, headings.WORD))
        widths = set(map(len, rows))
        tagged = any(looks_like_tags(filled_cells(rows, at)) for at in range(max(widths)))
        has_strings = any(sign in first[0] for sign in "'\"")
        return has_strings and ((first[0][0] == "(" and max(widths) <= 3) or (tagged and len(widths) == 1))

    def _sample(self, text: str) -> tuple[list[str], list[list[str]]]:
        """The keys, if there are any, and the values of the first tokens."""
        tokens = [
            {key or at: self.decode(item[2]) for at, (key, item) in enumerate(_items(found))}
            for found in islice(self.token.finditer(text), _SAMPLE_TOKENS)
        ]
        if keys := list(dict.fromkeys(key for token in tokens for key in token if isinstance(key, str))):
            return keys, [[token.get(key, "") for key in keys] for token in tokens]
        return [], [list(token.values()) for token in tokens]

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        header, rows = self._sample(source.text)
        names = stored_names(parsed) or _FIRST_NAMES
        if rows and parsed.options.boundaries is None:
            names = settle_names(parsed, rows, header)[0]
        named: dict[str | int, str] = dict(enumerate(names)) | dict(zip(header, names, strict=False))

        def spans(found: re.Match[str]) -> dict[str, Span]:
            fields = {
                named.get(key or at, key or str(at + 1)): Span(self.decode(item[2]), *item.span(2))
                for at, (key, item) in enumerate(_items(found))
            }
            if WORD not in fields:
                raise Unreadable(
                    phrase("{found} has no word where the other tokens have. Add it.", found=shown(found[0]))
                )
            return fields

        return self.read_tokens(source.text, parsed, spans)

    def decode(self, spelling: str) -> str:
        if spelling[-1] not in "'\"":
            return "" if spelling == self.blank else spelling
        return string_value(spelling)

    def spell(self, value: str, name: str) -> str:
        return repr(value)
