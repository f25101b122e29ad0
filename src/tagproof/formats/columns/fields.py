"""The columns after the word in TnT, vertical and CoNLL-2000 files, as fields that hold layers."""

import re
from collections.abc import Callable

from tagproof.formats.base.column_fields import SAMPLE_ROWS, ColumnFields
from tagproof.formats.base.fields import Context
from tagproof.formats.base.markup import unescape
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Memo, Parsed, Source

POSITIONAL_ATTRIBUTES = re.compile(r"<!--\s*(?:#vrt\s+)?positional[- ]attributes:([^<>\r\n]*?)\s*-->", re.I)
_SENTENCE_START = re.compile(r"(?i)<(?:s|sent|sentence)\s([^<>]*)>")
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_COMMENT = re.compile(r"(?:#|%%)\s*([\w.]+) = (.*)")
_IDENTIFIERS = ("sent_id", "id", "xml:id", "n")


def declared_names(source: Source) -> list[str]:
    """The names of CWB's positional attributes, if a comment at the top lists them."""
    if source.options.column_names is not None:
        return source.options.column_names.split("\t")
    found = POSITIONAL_ATTRIBUTES.search(source.text, 0, 1 << 12)
    return [name.removesuffix("/") for name in found[1].split()] if found else []


def word_index(options: ReadOptions) -> int:
    return options.word_column - 1 if isinstance(options.word_column, int) else 0


class LineFields(ColumnFields):
    def __init__(
        self, source: Source, parsed: Parsed, split: Callable[[str], list[str]], grows: bool
    ) -> None:
        """Unless the format `grows`, a file holds only the layers that it has columns for."""
        super().__init__(source, parsed)
        self._split, self._grows = split, grows
        self.header = declared_names(source)
        self.word_column = word_index(parsed.options)
        self.tag_column = int(parsed.options.column or 2) - 1

    def read_rows(self) -> list[list[str]]:
        lines, rows = self.source.lines, Memo(self._split)
        return [rows[lines[place]] for place in self.parsed.places]

    @property
    def _is_plain(self) -> bool:
        """Then the words and tags are all that the lines hold, and none has to be split again."""
        return self.parsed.is_plain and (self.word_column, self.tag_column) == (0, 1)

    @property
    def sample(self) -> list[list[str]]:
        if not self._is_plain:
            return super().sample
        return [
            [word, tag or ""]
            for word, tag in zip(self.parsed.words[:SAMPLE_ROWS], self.parsed.tags, strict=False)
        ]

    @property
    def widest_row(self) -> int:
        return 2 if self._is_plain else super().widest_row

    def cells(self, name: str) -> list[str]:
        if self._is_plain and name == self.tag:
            return [tag or "" for tag in self.parsed.tags]
        return super().cells(name)

    def new_name(self, layer: str) -> str | None:
        return super().new_name(layer) if self._grows else None

    def describe_sentences(self, context: Context) -> None:
        places, lines = self.parsed.places, self.source.lines
        for sentence, start in enumerate(context.sentence_starts):
            notes: dict[str, str] = {}
            for line in lines[places[start - 1] + 1 if start else 0 : places[start]]:
                if element := _SENTENCE_START.search(line):
                    notes |= {name: unescape(a or b) for name, a, b in _ATTRIBUTE.findall(element[1])}
                elif comment := _COMMENT.fullmatch(line.strip()):
                    notes[comment[1]] = comment[2]
            context.describe(sentence, notes, _IDENTIFIERS)
