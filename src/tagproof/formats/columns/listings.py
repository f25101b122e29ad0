"""Other programs' listings with a token to a line: numbered columns, CLAWS vertical output and MeCab."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tagproof.corpus.sentence import Sentence
from tagproof.errors import FormatError
from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.extras import Extras
from tagproof.formats.base.lines import PADDING, SPACES
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.roles import counts_up
from tagproof.formats.base.tag_column import exceeds, filled_cells, looks_like_tags
from tagproof.formats.columns.token_lines import ColumnCodec, Line, uneven_row
from tagproof.formats.columns.vertical import is_markup
from tagproof.progress import Progress
from tagproof.wording import phrase

_CLAWS_LINE = re.compile(r"\d{7} \d{3} \S")
# Between the word and the two digits of the decision code, CLAWS marks contractions and doubts.
_CLAWS_GAP = re.compile(r"((?<!^\d{7} \d{3}) ++(?:(?:[<>]|ERROR\?) ++){1,3}(?=\d\d )|[ \t]+)")
_CLAWS_CHOICE = re.compile(r"\[([^\s/]+?)[@%]?/\d+\]")
_MECAB_GAP = re.compile(r"(\t|,(?=[^\t]{0,2000}+$))")
_CABOCHA_CHUNK = re.compile(r"\* \d+ -?\d+[A-Z]")


class _Listing(ColumnCodec):
    """A format that can be corrected, but that nothing is converted to."""

    missing_tag = "_"
    holds_new_tokens = False

    def delimiter(self, lines: list[str]) -> str:
        return " "

    def extras(self, output: Output) -> Extras:
        return output.extras.spelled(":", ";")

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        raise FormatError(
            output.name, phrase("cannot be converted to this format. Choose conllu, tnt or tsv.")
        )


class Numbered(_Listing):
    """Columns separated by spaces with numbers before the word, as in CoNLL-2008 and 2012 or FreeLing."""

    def kind(self, line: str) -> Line | None:
        return Line.BOUNDARY if line.lstrip(PADDING).startswith("#") or is_markup(line) else None

    def separator(self, delimiter: str) -> re.Pattern[str]:
        return SPACES

    def check_row(self, line: str, cells: list[str], width: int, tag: int) -> None:
        # The shared tasks add a column for each predicate of a sentence.
        if min(width, len(cells)) < 11:
            raise uneven_row(line, cells, width)


class ClawsVertical(_Listing):
    other_lines = phrase("sentence marks")

    def kind(self, line: str) -> Line | None:
        if re.match(r"\s*\d+ \d+ -{10}", line):
            return Line.BOUNDARY
        return Line.OTHER if line.rstrip().endswith(" NULL") else None

    def separator(self, delimiter: str) -> re.Pattern[str]:
        return _CLAWS_GAP

    def value(self, cell: str) -> str:
        return chosen[1] if (chosen := _CLAWS_CHOICE.fullmatch(cell)) else cell

    def parse(self, source: Source, progress: Progress) -> Parsed:
        options = source.options
        source.options = replace(options, word_column=options.word_column or 3, column=options.column or "5")
        return super().parse(source, progress)


class Mecab(_Listing):
    other_lines = phrase("sentence marks")

    def kind(self, line: str) -> Line | None:
        if line.strip(PADDING) in ("EOS", "BOS") or line.startswith("\u3000\t"):
            return Line.OTHER if "\t" in line.strip() or line[0] == "\u3000" else Line.BOUNDARY
        return Line.OTHER if _CABOCHA_CHUNK.match(line) else None

    def delimiter(self, lines: list[str]) -> str:
        """Sudachi's part of speech has commas in it too, but other columns follow."""
        return "," if exceeds(lines, lambda line: line.rpartition("\t")[2].count(",") > 3, 0.5) else "\t"

    def separator(self, delimiter: str) -> re.Pattern[str]:
        return _MECAB_GAP if delimiter == "," else re.compile(r"(\t)")

    def spell(self, value: str, delimiter: str, output: Output) -> str:
        if delimiter == "," and "," in value:
            output.lose(phrase("MeCab's fields cannot hold a comma, so it is written as _"), value)
            return value.replace(",", "_")
        return value

    def parse(self, source: Source, progress: Progress) -> Parsed:
        options = source.options
        column = options.column
        if column is None:
            lines = [line for line in source.text[:20_000].splitlines() if "\t" in line]
            column = "2" if self.delimiter(lines) == "," else _tabbed_tag_column(lines)
        source.options = replace(
            options, word_column=options.word_column or 1, column=column, boundaries="marks"
        )
        return super().parse(source, progress)


def _tabbed_tag_column(lines: Sequence[str]) -> str | None:
    """ChaSen and UniDic put readings before the part of speech, whose Japanese names end in 詞."""
    rows = [line.split("\t") for line in lines]
    columns = (at for at in range(1, 8) if exceeds(filled_cells(rows, at), lambda cell: "詞" in cell, 0.5))
    return next((str(at + 1) for at in columns), None)


def listing_format(lines: Sequence[str]) -> str | None:
    """The name of the listing that these lines, none of them blank, are from."""
    if exceeds(lines, _CLAWS_LINE.match, 0.9) and exceeds(lines, re.compile(r" \d\d \S").search, 0.4):
        return "clawsvertical"
    body = [line for line in lines if not _CABOCHA_CHUNK.match(line) and line.strip() not in ("EOS", "BOS")]
    if "EOS" in map(str.strip, lines) and exceeds(
        body, lambda line: line.count(",") + line.count("\t") > 2, 0.9
    ):
        return "mecab" if exceeds(body, lambda line: "\t" in line, 0.9) else None
    body = [line for line in lines if not line.lstrip(PADDING).startswith("#") and not is_markup(line)]
    rows = [line.split() for line in body]
    tabbed = [line.strip() for line in body if "\t" in line.strip()]
    # CoNLL-2012 is also written with tabs, which can be taken for spaces if no cell is empty or has one.
    is_2012 = tabbed and lines[0].lstrip(PADDING).startswith("#begin document")
    if len(rows) < 2 or (
        tabbed and not (is_2012 and all(each.split() == each.split("\t") for each in tabbed))
    ):
        return None
    widths = {len(row) for row in rows}
    if min(widths) < 3 or (len(widths) > 2 and min(widths) < 11):
        return None
    columns = [filled_cells(rows, at) for at in range(min(*widths, 8))]
    numbered = [at for at, cells in enumerate(columns[:3]) if counts_up(cells)]
    tagged = numbered and any(map(looks_like_tags, columns[numbered[0] + 2 :]))
    return "numbered" if tagged and not (widths == {10} and numbered[0] == 0 and "_" in rows[0]) else None
