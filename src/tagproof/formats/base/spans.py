"""Tokens whose words and values are spans of the source text, for formats that are edited in place."""

from array import array
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tagproof.corpus.layer import UPOS, XPOS
from tagproof.formats.base.fields import Context, Fields
from tagproof.formats.base.limits import MAX_COLUMNS
from tagproof.formats.base.parsed import Memo, Parsed, Source, Unreadable, shown, tidy
from tagproof.formats.base.tag_column import column_number
from tagproof.wording import phrase

WORD, TAG = "word", "tag"
NOWHERE = -1


class Span(NamedTuple):
    """A value without its escapes, and the offsets of its spelling. `NOWHERE` if it cannot be rewritten."""

    value: str
    start: int = NOWHERE
    end: int = NOWHERE


_ABSENT = Span("")


class SpanColumn:
    """One field of every token. It is filled up lazily, since most tokens may lack the field."""

    def __init__(self) -> None:
        self.values: list[str] = []
        self._offsets = array("q")

    def put(self, token: int, value: str, start: int, end: int) -> None:
        if missing := token - len(self.values):
            self.values += [""] * missing
            self._offsets.extend([NOWHERE, NOWHERE] * missing)
        self.values.append(value)
        self._offsets.extend((start, end))

    def __getitem__(self, token: int) -> Span:
        if token >= len(self.values):
            return _ABSENT
        return Span(self.values[token], self._offsets[2 * token], self._offsets[2 * token + 1])


@dataclass
class ParsedSpans(Parsed):
    """`places` and `ends` have the offsets of each whole token in `Source.text`."""

    spans: dict[str, SpanColumn] = field(default_factory=dict)
    extents: dict[int, tuple[int, int]] = field(default_factory=dict)
    """The offsets of a sentence with all its markup, by its first token."""
    identifiers: dict[int, str] = field(default_factory=dict)
    """Those of the sentences, by their first tokens."""
    _tidied: Memo[str] = field(default_factory=lambda: Memo(tidy))

    def add_token(self, start: int, end: int, spans: Mapping[str, Span]) -> None:
        """Adds a token with its fields, `WORD` among them. One without a word is left out."""
        if not (word := self._tidied[spans[WORD].value]):
            return
        for name, (value, first, last) in spans.items():
            if name not in self.spans:
                if len(self.spans) >= MAX_COLUMNS:
                    raise Unreadable(
                        phrase("tokens have more than {n} fields. Check the format.", "", MAX_COLUMNS)
                    )
                self.spans[name] = SpanColumn()
            self.spans[name].put(len(self.words), self._tidied[value], first, last)
        self.add(word, None, start)
        self.ends.append(end)

    def close_sentence(self, start: int, end: int, identifier: str | None = None) -> None:
        """Ends a sentence that stands between these offsets."""
        if len(self.words) > (first := self.starts[-1]):
            if start <= self.places[first]:
                self.extents[first] = start, end
            if identifier:
                self.identifiers[first] = identifier
            self.end_sentence()

    def span(self, name: str, token: int) -> Span:
        return self.spans[name][token] if name in self.spans else _ABSENT

    def cells(self, name: str) -> list[str]:
        values = self.spans[name].values[: len(self.words)] if name in self.spans else []
        return values + [""] * (len(self.words) - len(values))

    def choose_tags(self, usual: str) -> None:
        """Takes the tags from the field that the options name or number, or else from the usual one."""
        self.columns = list(dict.fromkeys([usual, *(name for name in self.spans if name != WORD)]))
        wanted = self.options.column or usual
        named = {name.lower(): name for name in self.columns}
        named |= {str(number): name for number, name in enumerate(self.spans, 1) if name != WORD}
        chosen = wanted if wanted in self.columns else named.get(str(column_number(wanted) or wanted.lower()))
        if chosen is None and wanted.lower() not in (UPOS, XPOS):
            raise Unreadable(
                phrase(
                    "no token has the field {wanted}. Choose one of {names} (--column).",
                    wanted=shown(wanted),
                    names=", ".join(self.columns),
                )
            )
        self.options = replace(self.options, column=chosen or usual)
        self.tags = [None if tag in ("", "_") else tag for tag in self.cells(chosen or usual)]


class SpanFields(Fields):
    def __init__(self, source: Source, parsed: ParsedSpans, addable: Mapping[str, str]) -> None:
        super().__init__(source, parsed)
        self._spans = parsed
        self._addable = addable

    def names(self) -> list[str]:
        return self.parsed.columns

    def cells(self, name: str) -> list[str]:
        return self._spans.cells(name)

    def new_name(self, layer: str) -> str | None:
        return self._addable.get(layer)

    def describe_sentences(self, context: Context) -> None:
        context.sentence_ids = [self._spans.identifiers.get(start) for start in context.sentence_starts]
