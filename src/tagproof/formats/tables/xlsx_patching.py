"""Changing cells in a workbook's XML. Saving through openpyxl would drop charts and computed values."""

import io
import posixpath
import re
import zipfile
from bisect import bisect_left
from collections.abc import Mapping
from itertools import accumulate

from lxml.etree import SubElement, XMLParser, fromstring, tostring
from lxml.etree import _Element as Element
from openpyxl.utils import column_index_from_string, get_column_letter

from tagproof.errors import FormatError
from tagproof.formats.base.codec import Output
from tagproof.formats.base.limits import MAX_SHEET_ROWS
from tagproof.formats.tables.spreadsheets import escaped
from tagproof.formats.tables.table import NewRow
from tagproof.formats.tables.xlsx_references import (
    NewNumber,
    move_note_shapes,
    move_references,
    unshare_formulas,
)
from tagproof.wording import phrase

_CALCULATION_ORDER = "xl/calcChain.xml"


def _parse(data: bytes) -> Element:
    return fromstring(data, XMLParser(resolve_entities=False, no_network=True))


def _sheet_path(archive: zipfile.ZipFile, title: str) -> str:
    sheet = next(
        each for each in _parse(archive.read("xl/workbook.xml")).iter("{*}sheet") if each.get("name") == title
    )
    key = next(value for name, value in sheet.items() if str(name).endswith("}id"))
    link = next(each for each in _parse(archive.read("xl/_rels/workbook.xml.rels")) if each.get("Id") == key)
    return posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


def _cells(row: Element) -> dict[int, Element]:
    cells = {}
    column = -1
    for cell in row.iterfind("{*}c"):
        letters = cell.get("r", "").rstrip("0123456789")
        column = column_index_from_string(letters) - 1 if letters else column + 1
        cells[column] = cell
    return cells


def _fill(row: Element, number: int, changes: Mapping[int, str]) -> None:
    """Give the row its number and its new values, as strings that no spreadsheet will compute."""
    space = row.tag.removesuffix("row")
    cells = _cells(row)
    for column, value in changes.items():
        if column not in cells:
            cells[column] = SubElement(row, f"{space}c")
        cell = cells[column]
        for child in list(cell):
            cell.remove(child)
        cell.set("t", "inlineStr" if value else "n")
        if value:
            SubElement(SubElement(cell, f"{space}is"), f"{space}t").text = escaped(value)
    row.set("r", str(number))
    if "spans" in row.attrib:
        del row.attrib["spans"]
    for position, (column, cell) in enumerate(sorted(cells.items())):
        cell.set("r", f"{get_column_letter(column + 1)}{number}")
        if changes:
            row.insert(position, cell)


def _revise(sheet: Element, plan: Mapping[int, list[NewRow]], output: Output) -> None:
    table = next(sheet.iter("{*}sheetData"))
    # Empty rows are usually absent from the XML, but removing one still moves those below.
    rows: dict[int, Element | None] = dict.fromkeys(plan)
    index = -1
    unshare_formulas(sheet)
    for row in table.iterfind("{*}row"):
        index = int(row.get("r", index + 2)) - 1
        rows[index] = row
    shift = 0
    for done, (index, old) in enumerate(sorted(rows.items())):
        if done % 2048 == 0:
            output.progress(1.0)
        news = plan.get(index, [NewRow(inherits=True)])
        if index + shift + len(news) > MAX_SHEET_ROWS:
            raise FormatError(
                output.name, phrase("would have more rows than a sheet can. Choose tsv or csv.")
            )
        if old is not None and (shift or index in plan):
            last = old
            for number, new in enumerate(news, index + shift + 1):
                if new.inherits:
                    _fill(old, number, new.changes)
                elif new.changes:
                    _fill(added := old.makeelement(old.tag), number, new.changes)
                    last.addnext(added)
                    last = added
            if not any(new.inherits for new in news):
                table.remove(old)
        shift += len(news) - 1
    if any(len(news) != 1 for news in plan.values()):
        _freeze_formulas(sheet, output)
        move_references(sheet, _new_numbers(plan), output)
    for size in sheet.findall("{*}dimension"):
        sheet.remove(size)


def _new_numbers(plan: Mapping[int, list[NewRow]]) -> NewNumber:
    changed = sorted(plan)
    shifts = [0, *accumulate(len(plan[index]) - 1 for index in changed)]

    def new_number(number: int) -> int | None:
        news = plan.get(number - 1, [NewRow(inherits=True)])
        first = number + shifts[bisect_left(changed, number - 1)]
        return next((first + at for at, new in enumerate(news) if new.inherits), None)

    return new_number


def _comment_paths(archive: zipfile.ZipFile, sheet: str) -> list[str]:
    """The parts that hold the sheet's comments and their boxes."""
    folder, name = posixpath.split(sheet)
    links = f"{folder}/_rels/{name}.rels"
    return [
        posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        for link in (_parse(archive.read(links)) if links in archive.namelist() else ())
        if link.get("Type", "").endswith(("/comments", "/threadedComment", "/vmlDrawing"))
    ]


def _freeze_formulas(sheet: Element, output: Output) -> None:
    """Rows have moved, so references are out of date: a computed value is safer than its formula."""
    for formula in list(sheet.iter("{*}f")):
        cell = formula.getparent()
        if cell is not None and cell.findtext("{*}v"):
            cell.remove(formula)
        output.lose(
            phrase(
                "Rows have moved, so the sheet's formulas are replaced by their values where these are known"
            )
        )


def patch_sheet(data: bytes, title: str, plan: Mapping[int, list[NewRow]], output: Output) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        path = _sheet_path(old, title)
        moves = any(len(news) != 1 for news in plan.values())
        comments = _comment_paths(old, path) if moves else []
        for member in old.infolist():
            content = old.read(member)
            if member.filename == path:
                _revise(sheet := _parse(content), plan, output)
                content = tostring(sheet, xml_declaration=True, encoding="UTF-8", standalone=True)
            elif member.filename in comments and member.filename.endswith(".vml"):
                content = move_note_shapes(content, _new_numbers(plan))
            elif member.filename in comments:
                move_references(notes := _parse(content), _new_numbers(plan), output)
                content = tostring(notes, xml_declaration=True, encoding="UTF-8", standalone=True)
            elif member.filename == _CALCULATION_ORDER:
                continue  # Excel rebuilds it, but reports damage if it lists a cell that has no formula.
            elif member.filename in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
                content = re.sub(rb"<[^<>]*calcChain\.xml[^<>]*/>", b"", content)
            new.writestr(member, content)
    return stream.getvalue()
