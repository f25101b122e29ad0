"""Excel workbooks. openpyxl reads and creates them; `xlsx_patching` changes one and leaves the rest alone."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import islice
from typing import TYPE_CHECKING, Any

from tagproof.corpus.layer import Layer
from tagproof.corpus.sentence import Sentence
from tagproof.errors import FormatError, TagproofError
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.limits import MAX_COLUMNS, MAX_SHEET_ROWS, MAX_UNPACKED_BYTES
from tagproof.formats.base.markup import writable, xml_objection
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Parsed, Source, shown
from tagproof.formats.base.revision import Passage, Revision
from tagproof.formats.base.signatures import BOUNDED_METHODS
from tagproof.formats.tables.fields import TableFields
from tagproof.formats.tables.header import Row, find_header
from tagproof.formats.tables.spreadsheets import text_cell
from tagproof.formats.tables.table import (
    SAMPLE_ROWS,
    ParsedTable,
    TableEditor,
    canonical_header,
    canonical_rows,
    check_table,
    read_table,
    trimmed,
)
from tagproof.progress import Progress, silent
from tagproof.wording import phrase

if TYPE_CHECKING:
    from openpyxl import Workbook

_CHUNK_BYTES = 1 << 20
_PICTURE = re.compile(r"xl/media/[^/]+\.svg")
_STYLES = "xl/styles.xml"
_PERCENT_STYLE = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
_ERRORS = ("#NAME?", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NULL!", "#N/A", "#SPILL!")
_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")


@contextmanager
def _damage_reported(source: Source) -> Iterator[None]:
    """openpyxl fails on a damaged file with whatever exception the damage happens to cause."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            yield
    except TagproofError:
        raise
    except Exception as error:
        cause = phrase(
            "is damaged, or is not an Excel workbook. Open it in a spreadsheet and save it again as .xlsx."
        )
        raise source.error(cause) from error


def _open(source: Source, computed: bool) -> "Workbook":
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(source.data), read_only=True, data_only=computed, keep_links=False)


def _chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """They overlap so that no mark is cut in two, and lack the zeros of UTF-16."""
    chunk = b""
    with archive.open(member) as stream:
        while more := stream.read(_CHUNK_BYTES):
            chunk = chunk[-16:] + more.replace(b"\0", b"")
            yield chunk


def _inspect(source: Source) -> bool:
    """Refuse what would unpack beyond the limit, and tell whether there are formulas."""
    formulas = False
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise source.error(
                phrase(
                    "unpacks to more than the limit of {max_unpacked_bytes} MB. Split it.",
                    max_unpacked_bytes=MAX_UNPACKED_BYTES // 10**6,
                )
            )
        for member in archive.infolist():
            if member.compress_type not in BOUNDED_METHODS:
                raise source.error(
                    phrase("is packed in a way that no spreadsheet uses. Save it again as .xlsx.")
                )
            for chunk in _chunks(archive, member):
                formulas = formulas or b"</f>" in chunk or b":f>" in chunk
                # Any part may be XML, whatever its name. Drawing programs put entities in their SVG.
                if b"<!ENTITY" in chunk and not _PICTURE.fullmatch(member.filename):
                    raise source.error(
                        phrase("declares XML entities, as no spreadsheet does. Save it again.")
                    )
    return formulas


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def _values(sheet: Any, progress: Progress = silent) -> Iterator[Sequence[object]]:
    total = sheet.max_row or MAX_SHEET_ROWS
    sheet.reset_dimensions()  # Some programs state a wrong size, which would cut the table short.
    for index, values in enumerate(islice(sheet.iter_rows(values_only=True), MAX_SHEET_ROWS)):
        if index % 1024 == 0:
            progress(min(1.0, index / total))
        yield values[:MAX_COLUMNS]


def _choose_sheet(source: Source, book: "Workbook", notes: list[str]) -> str:
    if (wanted := source.options.sheet) is not None:
        if wanted not in book.sheetnames:
            raise source.error(
                phrase(
                    "has no sheet {wanted}. Its sheets are {names}.",
                    wanted=shown(wanted),
                    names=", ".join(book.sheetnames),
                )
            )
        return wanted
    merits = {}
    for sheet in book.worksheets:
        rows = trimmed(enumerate([*map(_text, values)] for values in islice(_values(sheet), SAMPLE_ROWS)))
        if filled := sum(any(cells) for _, cells in rows):
            headed = find_header(rows, source.options.column) is not None
            merits[sheet.title] = sheet.sheet_state == "visible", headed, headed or min(filled, 20)
    chosen = max(merits, key=merits.__getitem__, default=book.worksheets[0].title)
    if others := [shown(title) for title in merits if title != chosen]:
        notes.append(
            phrase(
                "Only the sheet {chosen} is read, and not {names}.",
                chosen=shown(chosen),
                names=", ".join(others),
            )
        )
    return chosen


def _percentages(source: Source, sheet: str) -> dict[tuple[int, int], str]:
    """The cells in which 50% has become 0.5, by row and column."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        styles = archive.read(_STYLES) if _STYLES in archive.namelist() else b""
    if not _PERCENT_STYLE.search(styles):
        return {}
    cells = _open(source, computed=True)[sheet]
    cells.reset_dimensions()
    return {
        (index, column): f"{cell.value * 100:.12g}%"
        for index, row in enumerate(islice(cells.iter_rows(), MAX_SHEET_ROWS))
        for column, cell in enumerate(row[:MAX_COLUMNS])
        if isinstance(cell.value, int | float) and "%" in cell.number_format
    }


def _rows(
    source: Source, formulas: bool, converted: dict[tuple[int, int], str], progress: Progress
) -> Iterator[Row]:
    """The chosen sheet as text. `converted` receives the cells that the spreadsheet has changed."""
    sheet, restores = source.options.sheet or "", source.options.restores_cells
    typed = _values(_open(source, computed=False)[sheet]) if formulas else None
    percentages = _percentages(source, sheet) if restores else {}
    for index, values in enumerate(_values(_open(source, computed=True)[sheet], progress)):
        if typed:  # A formula that was never computed is read as it was typed.
            values = [b if a is None else a for a, b in zip(values, next(typed), strict=False)]
        cells = [*map(_text, values)]
        for column, value in enumerate(values):
            if isinstance(value, bool | date | time | timedelta) or value in _ERRORS:
                converted[index, column] = cells[column]
            elif percentages and (index, column) in percentages:
                converted[index, column] = cells[column] = percentages[index, column]
            elif restores and "_x00" in cells[column]:
                cells[column] = _unescaped(cells[column])
        yield index, cells


def sheet_as_csv(source: Source, most_rows: int | None = None) -> tuple[bytes, list[str]]:
    """The text of the chosen sheet's cells, and a warning if there are other sheets."""
    notes: list[str] = []
    with _damage_reported(source):
        _inspect(source)
        book = _open(source, computed=True)
        sheet = book[_choose_sheet(source, book, notes)]
        rows = [
            [" ".join(_unescaped(_text(value)).split()) for value in values]
            for values in islice(_values(sheet), most_rows)
        ]
    text, width = io.StringIO(), max(map(len, rows), default=0)
    csv.writer(text, lineterminator="\n").writerows(row + [""] * (width - len(row)) for row in rows)
    return text.getvalue().encode(), notes


class Xlsx(Codec):
    renders_layers = True

    def parse(self, source: Source, progress: Progress) -> Parsed:
        notes: list[str] = []
        converted: dict[tuple[int, int], str] = {}

        with _damage_reported(source):
            formulas = _inspect(source)
            sheet = _choose_sheet(source, _open(source, computed=True), notes)
            restores = source.options.restores_cells or source.options.header_row is None
            source.options = replace(source.options, sheet=sheet, restores_cells=restores or None)
            parsed = read_table(source, _rows(source, formulas, converted, progress), strict=False)
        first = (parsed.options.first_row or 1) - 1
        for at, noun in ((parsed.layout.word, phrase("words")), (parsed.layout.tag, phrase("tags"))):
            if found := [row for row, column in converted if column == at and row >= first]:
                notes.append(
                    phrase(
                        "The spreadsheet has turned {count:,} of the {noun} into dates or "
                        "truth values, percentages or errors, first {converted} in row "
                        "{found}. Check them.",
                        count=len(found),
                        noun=noun,
                        converted=shown(converted[found[0], at]),
                        found=found[0] + 1,
                    )
                )
        parsed.warnings += notes
        return parsed

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        check_table(parsed, passage)

    def fields(self, source: Source, parsed: Parsed) -> TableFields:
        assert isinstance(parsed, ParsedTable)

        def rows() -> Iterator[Row]:
            with _damage_reported(source):
                yield from _rows(source, _inspect(source), {}, silent)

        return TableFields(source, parsed, rows())

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        return xml_objection(word)

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        return xml_objection(value)

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        from tagproof.formats.tables.xlsx_patching import patch_sheet  # It loads lxml and openpyxl.

        rows = TableEditor(revision, output.extras).revise(output)
        if not rows:
            return source.data
        with _damage_reported(source):
            return patch_sheet(source.data, source.options.sheet or "", rows, output)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        from openpyxl import Workbook

        if sum(len(sentence.words) for sentence in sentences) >= MAX_SHEET_ROWS:
            raise FormatError(
                output.name,
                phrase("has more tokens than a sheet's {n} rows. Choose tsv or csv.", "", MAX_SHEET_ROWS),
            )
        book = Workbook(write_only=True)
        sheet = book.create_sheet("Tokens")
        sheet.freeze_panes = "A2"

        stream = io.BytesIO()
        try:
            sheet.append(canonical_header(output))
            for number, sentence in enumerate(sentences):
                output.progress(0.9 * number / len(sentences))
                for label, *cells in canonical_rows(number, sentence, output):
                    sheet.append([int(label), *(text_cell(sheet, writable(cell, output)) for cell in cells)])
        finally:
            book.save(stream)  # Only saving removes openpyxl's temporary file.
        return stream.getvalue()
