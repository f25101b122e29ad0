"""TSV and CSV. Cells are split here, not by `csv`, because untouched ones must keep their spelling."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import chain

from tagproof.corpus.layer import Layer
from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.limits import MAX_COLUMNS
from tagproof.formats.base.lines import (
    BOM,
    PADDING,
    EditableLines,
    is_blank,
    numbered_lines,
    refill,
    sample_lines,
)
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Memo, Parsed, Source
from tagproof.formats.base.revision import Passage, Revision
from tagproof.formats.tables.fields import TableFields
from tagproof.formats.tables.header import Row, find_header
from tagproof.formats.tables.quoting import is_quoted_tsv
from tagproof.formats.tables.spreadsheets import is_formula
from tagproof.formats.tables.table import (
    NewRow,
    ParsedTable,
    TableEditor,
    canonical_header,
    canonical_rows,
    check_table,
    read_table,
)
from tagproof.progress import Progress, silent
from tagproof.wording import phrase

_MOST_LINES_IN_A_CELL = 200


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    sign = re.escape(delimiter)
    return re.compile(rf'[ \ufeff]*+"(?:[^"]++|"")*+"[ \x1a]*+(?={sign}|\Z)|(?![ \ufeff]*")[^{sign}]*+')


def raw_cells(record: str, delimiter: str, quoted: bool) -> list[str] | None:
    """The cells as they are spelled, or `None` while a quote is open."""
    if not quoted or '"' not in record:
        return record.split(delimiter)
    cells = []
    position = 0
    while position <= len(record):
        if not (cell := _cell_pattern(delimiter).match(record, position)):
            return None
        cells.append(cell[0])
        position = cell.end() + 1
    return cells


def _is_enclosed(cell: str) -> bool:
    return cell.lstrip(PADDING).startswith('"')


def _values(cells: list[str]) -> list[str]:
    return [cell.strip(PADDING)[1:-1].replace('""', '"') if _is_enclosed(cell) else cell for cell in cells]


def sample_rows(lines: Sequence[str], delimiter: str, quoted: bool) -> list[Row]:
    """Detection asks for the same rows many times. They are shared, so they must not be changed."""
    return _sample_rows(tuple(lines), delimiter, quoted)


@lru_cache(16)
def _sample_rows(lines: tuple[str, ...], delimiter: str, quoted: bool) -> list[Row]:
    rows = []
    for index, line in enumerate(lines):
        if delimiter not in line and '"' not in line:
            rows.append((index, [line.strip(PADDING)]))
            continue
        cells = raw_cells(line, delimiter, quoted) if '"' in line else None
        values = line.split(delimiter) if cells is None else _values(cells) if quoted else cells
        rows.append((index, [value.strip(PADDING) for value in values]))
    return rows


def most_regular(lines: Sequence[str], delimiters: str) -> str:
    """The first of the delimiters with the highest `regularity`."""
    best, highest, text = delimiters[0], 0.0, "".join(lines)
    for delimiter in delimiters:
        if (
            highest < 1
            and delimiter in text
            and (found := regularity(sample_rows(lines, delimiter, True))) > highest
        ):
            best, highest = delimiter, found
    return best


def regularity(rows: Sequence[Row]) -> float:
    """The share of rows that have the commonest number of cells, if that is above one."""
    lengths = [len(cells) for _, cells in rows if any(cells)]
    return max((lengths.count(length) for length in set(lengths) - {1}), default=0) / max(1, len(lengths))


def choose_delimiter(lines: Sequence[str], column: str | None) -> str:
    text = "".join(lines)

    def merit(delimiter: str) -> tuple[bool, float]:
        if delimiter not in text:
            return False, 0.0
        rows = sample_rows(lines, delimiter, True)
        header = find_header(rows, column)
        return header is not None and len(header[1]) > 1, regularity(rows)

    return max(",;|\t", key=merit)


def with_delimiter(source: Source, delimiter: str) -> ReadOptions:
    """The options with this delimiter, and with whether quotes enclose cells."""
    quoted = source.options.quoted
    if quoted is None:
        quoted = delimiter in ",;" or (delimiter == "\t" and is_quoted_tsv(source.text))
    return replace(source.options, delimiter=delimiter, quoted=quoted)


def records(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, int, list[str]]]:
    """The first line, the last line and the values of each row."""
    delimiter, quoted = source.options.delimiter or ",", bool(source.options.quoted)
    lines = iter(lines)
    for first, record in lines:
        if not quoted or '"' not in record:
            yield first, first, record.split(delimiter)
            continue
        last = first
        while (cells := raw_cells(record, delimiter, True)) is None:
            following = next(lines, None)
            if following is None or last - first > _MOST_LINES_IN_A_CELL or record.count('"') % 2 == 0:
                raise source.error(
                    phrase('a quote is not closed. Write a quotation mark that is a word as """".'), first
                )
            last, record = following[0], f"{record}\n{following[1]}"
        values = _values(cells)
        if last > first and any(value.startswith(delimiter) and "\n" in value for value in values):
            raise source.error(
                phrase('a quotation mark opens a cell here. If it is a word, write it as """".'), first
            )
        yield first, last, values


def rows_of(source: Source, progress: Progress = silent) -> Iterator[Row]:
    found = records(source, numbered_lines(source.text, source.name, progress))
    return ((first, cells) for first, _, cells in found)


def _quote(value: str) -> str:
    return '"' + value.replace('"', '""') + '"'


def _note_formula(value: str, output: Output) -> None:
    if is_formula(value):
        output.lose(
            phrase("Text tables cannot stop a spreadsheet from taking a word for a formula; xlsx can"), value
        )


def _columns(sentences: Sequence[Sentence]) -> Iterator[Sequence[str | None]]:
    """The words and the further layers' values of each."""
    for each in sentences:
        yield each.words
        yield from (layer.values for layer in (each.layers or {}).values())


def _is_ascii(sentences: Sequence[Sentence]) -> bool:
    columns = chain(_columns(sentences), (each.tags for each in sentences))
    return all("".join(filter(None, column)).isascii() for column in columns)


class Delimited(Codec):
    renders_layers = True

    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter

    def parse(self, source: Source, progress: Progress) -> Parsed:
        options = source.options
        lines = sample_lines(source.text)
        delimiter = options.delimiter or (
            "\t" if self._delimiter == "\t" else choose_delimiter(lines, options.column)
        )
        for index, line in enumerate(lines):
            if line.count(delimiter) > MAX_COLUMNS * 20:
                raise source.error(
                    phrase("the row has more than {n} cells. Check the format.", "", MAX_COLUMNS * 20), index
                )
        source.options = with_delimiter(source, delimiter)
        return read_table(source, rows_of(source, progress), strict=delimiter != "\t")

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        if not options.quoted and (options.delimiter or "\t") in word:
            return phrase(
                "This file separates its columns by {delimiter}, so a token cannot hold one.",
                delimiter=options.delimiter,
            )
        return None

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        if not options.quoted and (options.delimiter or "\t") in value:
            return phrase(
                "This file separates its columns by {delimiter}, so a value cannot hold one.",
                delimiter=options.delimiter,
            )
        return None

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        check_table(parsed, passage)

    def fields(self, source: Source, parsed: Parsed) -> TableFields:
        assert isinstance(parsed, ParsedTable)
        return TableFields(source, parsed, rows_of(source))

    def continuation(self, parsed: Parsed) -> ReadOptions:
        assert isinstance(parsed, ParsedTable)
        # Until a quotation mark has been met, it is open how this file writes one.
        quoted = parsed.options.quoted or (False if any('"' in word for word in parsed.words) else None)
        return replace(
            super().continuation(parsed),
            header_row=0,
            first_row=1,
            column=str(parsed.layout.tag + 1),
            quoted=quoted,
        )

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        return with_rows(source, TableEditor(revision, output.extras).revise(output), output)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Iterator[str]:
        delimiter = self._delimiter
        quoted = delimiter != "\t" or is_quoted_tsv(
            "\n".join([cell for column in _columns(sentences) for cell in column if cell and cell[0] == '"'])
        )

        def spell(value: str) -> str:
            _note_formula(value, output)
            return _quote(value) if quoted and ('"' in value or delimiter in value) else value

        spelled = Memo(spell)

        def write(number: int, sentence: Sentence) -> str:
            rows = canonical_rows(number, sentence, output)
            return "".join([delimiter.join([spelled[cell] for cell in row]) + "\n" for row in rows])

        if not output.sentences_before:
            # Without the mark, Excel reads the system's code page. A later piece may need it too.
            if delimiter == "," and output.to_file and (output.continues or not _is_ascii(sentences)):
                yield BOM
            yield delimiter.join([spelled[name] for name in canonical_header(output)]) + "\n"
        yield from output.each(sentences, write)


def with_rows(source: Source, changed: Mapping[int, list[NewRow]], output: Output) -> Content:
    """The table with new rows in the place of those that begin on these lines."""
    lines = EditableLines(source.text, source.name)
    if source.options.quoted and '"' in source.text:
        for first, last, _ in records(source, numbered_lines(source.text, source.name)):
            if last > first:
                lines.fuse(first, last)
    for number, (index, rows) in enumerate(changed.items()):
        if number % 4096 == 0:
            output.progress(1.0)
        lines.set_rows(index, [_revised_row(lines[index], row, source.options, output) for row in rows])
    return lines.blocks()


def _revised_row(record: str, row: NewRow, options: ReadOptions, output: Output) -> str:
    delimiter, quoted = options.delimiter or ",", bool(options.quoted)
    cells = raw_cells(record, delimiter, quoted) or [record]
    if not row.inherits:
        cells = [""] * (len(cells) if row.changes or delimiter != "\t" else 1)
    for index, value in sorted(row.changes.items()):
        cells += [""] * (index + 1 - len(cells))
        if quoted and ('"' in value or delimiter in value or _is_enclosed(cells[index])):
            value = _quote(value)
        elif delimiter in value:
            output.lose(
                phrase(
                    "This file cannot hold {delimiter} inside a cell, so it is written as _",
                    delimiter=delimiter,
                ),
                value,
            )
            value = value.replace(delimiter, "_")
        cells[index] = value if is_blank(cells[index]) else refill(cells[index], value)
    return delimiter.join(cells)
