"""Tables with a header and with spaces between their columns, as R and pandas print their data frames."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from tagproof.formats.base.field_names import settle_names, stored_names
from tagproof.formats.base.fields import name_key
from tagproof.formats.base.headings import KNOWN, TAG
from tagproof.formats.base.limits import MAX_COLUMNS
from tagproof.formats.base.lines import LINE_END, sample_lines, with_line_feeds
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Source, Unreadable, shown
from tagproof.formats.base.roles import counts_up
from tagproof.formats.base.span_codec import SpanCodec
from tagproof.formats.base.spans import WORD, ParsedSpans, Span
from tagproof.formats.base.tag_column import cell_at, filled_cells, looks_like_tags
from tagproof.formats.tables.header import is_header
from tagproof.formats.tables.layout import missing_marks
from tagproof.wording import phrase

_LINE = re.compile(r"[^\s\ufeff\x1a][^\r\n\x1a]*")
_BARE_CELL = re.compile(r"([^ \t]+)")
_QUOTED_CELL = re.compile(r'"((?:\\.|[^"\\])*+)"(?!\S)|([^ \t]+)')
# A tibble's title and its row of types, and the size that pandas prints last.
_DECORATION = re.compile(r"# (?:A tibble|Groups): .*|(?:<[a-z]{3,5}> *){2,}|\[\d+ rows x \d+ columns\] *")
_OMISSION = re.compile(r"(?:\.{2,3} +){2}|--- *$|# .{0,9}\d+ more (?:row|variable)|\[ reached ")
_SAMPLE_ROWS = 400
_REMEDY = phrase("Write the data frame to a CSV file and import that.")
_SHORTENED = phrase(
    "this printed data frame leaves out some of its rows or columns. {remedy}", remedy=_REMEDY
)


def _lines(text: str) -> Iterator[re.Match[str]]:
    return (line for line in _LINE.finditer(text) if not _DECORATION.fullmatch(line[0]))


def _cells(line: re.Match[str], quoted: bool) -> list[Span]:
    cells = (_QUOTED_CELL if quoted else _BARE_CELL).finditer(line.string, *line.span())
    return [
        Span(re.sub(r"\\(.)", r"\1", cell[1]), *cell.span(1))
        if quoted and cell.lastindex == 1
        else Span(cell[0], *cell.span())
        for cell in islice(cells, MAX_COLUMNS + 1)
    ]


def _values(line: re.Match[str], quoted: bool) -> list[str]:
    if quoted or len(line[0]) > 2 * MAX_COLUMNS:
        return [cell.value for cell in _cells(line, quoted)]
    return _BARE_CELL.findall(line[0])


def _sample(text: str) -> tuple[list[str], list[list[str]], bool]:
    """The header, the first rows, and whether cells are quoted. Row names get an empty heading."""
    lines = list(islice(_lines(text), _SAMPLE_ROWS))
    quoted = bool(lines) and lines[0][0].startswith('"')
    header, *rows = [_values(line, quoted) for line in lines] or [[]]
    named = rows and len(rows[0]) == len(header) + 1
    return ["", *header] if named else header, rows, quoted


def is_frame(text: str) -> bool:
    lines = sample_lines(text, 60)
    if any("\t" in line.strip() for line in lines):
        return False
    header, rows, _ = _sample("\n".join(lines))
    fitting = [row for row in rows if len(row) == len(header)]
    if (
        len(header) < 2
        or len(fitting) < max(2, 0.6 * len(rows))
        or any(sign in "".join(header) for sign in ",;|<#%")
    ):
        return False
    tagged = any(looks_like_tags(filled_cells(fitting, at)) for at in range(1, len(header)))
    if header[0]:
        return is_header(header, None) and (tagged or all(name_key(name) in KNOWN for name in header))
    numbered = counts_up([row[0].removesuffix(":") for row in fitting])
    # The first line of a numbered listing may lack a cell too.
    is_token = header[1].isdecimal() and not "".join(header).isdecimal()
    return numbered and not is_token and (tagged or is_header(header, None))


def _column(number: int | None) -> int:
    """The index for an option that counts from 1. For none, it is one that no row has."""
    return (number or 0) - 1


class Frame(SpanCodec):
    title = phrase("A table with spaces between its columns")
    forbidden = re.compile(r"\s")
    tag_headings = TAG

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        text = source.text
        names = stored_names(parsed) or _settle(text, parsed)
        options = parsed.options
        missing = {"", *(options.missing or "").split()}
        groups = [_column(options.sentence_column), _column(options.document_column)]
        numbering = _column(options.id_column)
        above: list[str] = []
        done = 0
        for line in islice(_lines(text), 1, None):
            yield line.start()
            cells = _cells(line, bool(options.quoted))
            _check(line[0], len(cells), len(names))
            row = [cell.value for cell in cells]
            if (
                with_line_feeds(text[done : line.start()]).count("\n") > 1
                or any(cell_at(row, at) != cell_at(above, at) for at in groups)
                or _restarts(cell_at(above, numbering), cell_at(row, numbering))
            ):
                parsed.end_sentence()
            above, done = row, line.end()
            spans = {
                name: cell._replace(value="") if name != WORD and cell.value in missing else cell
                for name, cell in zip(names, cells, strict=True)
            }
            parsed.add_token(*line.span(), spans)

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        if options.quoted and re.search(r'["\\]', value):
            return phrase('A table with quoted cells cannot take " or \\ in a new word or value.')
        if name != WORD and value in (options.missing or "").split():
            return phrase("This table takes {value} for no value.", value=value)
        return super().objection(options, name, value)

    def surroundings(self, text: str, start: int, end: int) -> tuple[int, int]:
        while text[start - 1 : start] == " ":
            start -= 1
        return start, found.end() if (found := LINE_END.match(text, end)) else end


def _settle(text: str, parsed: ParsedSpans) -> list[str]:
    header, rows, quoted = _sample(text)
    if not (rows := [row for row in rows if len(row) == len(header)]):
        raise Unreadable(phrase("has no rows as wide as its first line. Choose another format (--format)."))
    if "".join(header).isdecimal():  # That is how pandas prints columns without names.
        header = []
    if "..." in header:
        raise Unreadable(_SHORTENED)
    names, roles = settle_names(parsed, rows, header)
    sentence, document, numbering = (
        None if at is None else at + 1 for at in (roles.sentence, roles.document, roles.numbering)
    )
    parsed.options = replace(
        parsed.options,
        quoted=quoted,
        missing=missing_marks(header, [cell for row in rows for cell in row]),
        sentence_column=sentence,
        document_column=document,
        id_column=numbering,
    )
    return names


def _check(line: str, cells: int, width: int) -> None:
    if _OMISSION.match(line):
        raise Unreadable(_SHORTENED)
    if cells != width:
        raise Unreadable(
            phrase(
                "{line} has {cells} columns where this printed data frame has {width}. {remedy}",
                line=shown(line),
                cells=cells,
                width=width,
                remedy=_REMEDY,
            )
        )


def _restarts(above: str, number: str) -> bool:
    numbers = [int(cell) for cell in (above, number) if cell.isdecimal() and len(cell) < 10]
    return len(numbers) == 2 and numbers[1] <= min(numbers[0], 1)
