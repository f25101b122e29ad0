"""Keeping what refers to a sheet's cells right when they change: shared formulas, comments and links."""

import re
from collections.abc import Callable

from lxml.etree import _Element as Element
from openpyxl.formula.translate import Translator

from tagproof.formats.base.codec import Output
from tagproof.wording import phrase

NewNumber = Callable[[int], int | None]
"""The number that a row has now, or None if it is gone. Both count from 1."""

_SHAPE = re.compile(rb"(?s)<(\w+):shape\b.*?</\1:shape>")
_NOTE_ROW = re.compile(rb"(<\w+:Row>\s*)(\d+)")


def unshare_formulas(sheet: Element) -> None:
    """Give each cell its own formula, since the one cell that spells a shared one may be overwritten."""
    shared = [
        (formula, cell.get("r"))
        for cell in sheet.iter("{*}c")
        for formula in cell.iterfind("{*}f[@t='shared']")
    ]
    masters = {
        each.get("si"): Translator(f"={each.text}", place) for each, place in shared if each.text and place
    }
    for formula, place in shared:
        if master := masters.get(formula.get("si")):
            formula.text = formula.text or master.translate_formula(place)[1:]
            for name in ("t", "si", "ref"):
                formula.attrib.pop(name, "")


def move_references(root: Element, new_number: NewNumber, output: Output) -> None:
    """For comments, links and merged cells."""
    for each in list(root.iter("{*}comment", "{*}threadedComment", "{*}hyperlink", "{*}mergeCell")):
        corners = re.findall(r"([A-Z]+)(\d+)", each.get("ref", ""))
        moved = [(letters, new_number(int(row))) for letters, row in corners]
        if all(row for _, row in moved):
            each.set("ref", ":".join(f"{letters}{row}" for letters, row in moved))
        elif (parent := each.getparent()) is not None:
            parent.remove(each)
            parent.attrib.pop("count", "")
            if not len(parent) and parent.tag.endswith(("hyperlinks", "mergeCells")):
                root.remove(parent)
            output.lose(
                phrase("A comment, link or merged cell in a removed row is left out"), each.get("ref")
            )


def move_note_shapes(drawing: bytes, new_number: NewNumber) -> bytes:
    """The boxes of comments are in VML, which is not always well-formed XML and counts rows from 0."""

    def moved(shape: re.Match[bytes]) -> bytes:
        if not (row := _NOTE_ROW.search(shape[0])):
            return shape[0]
        number = new_number(int(row[2]) + 1)
        return shape[0].replace(row[0], row[1] + b"%d" % (number - 1), 1) if number else b""

    return _SHAPE.sub(moved, drawing)
