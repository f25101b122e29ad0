"""Naming files that are not text."""

import re

from tagproof.errors import FormatError
from tagproof.formats.base.decoding import marked_encoding, unmarked_wide_encoding
from tagproof.wording import phrase

_SAVE_AS_TEXT = phrase("Save it as plain text (UTF-8) and import that.")
_UNPACK = phrase("Unpack it and import the files in it.")
_CHOOSE = phrase("Choose a text file, a table or an XML file.")
_SIGNATURES = [
    (rb"%PDF-\d", phrase("a PDF document"), phrase("Copy its text into a plain text file and import that.")),
    (rb"\{\\rtf", phrase("an RTF document"), _SAVE_AS_TEXT),
    (rb"\x1f\x8b", phrase("a gzip archive"), _UNPACK),
    (rb"BZh\d1AY", phrase("a bzip2 archive"), _UNPACK),
    (rb"\xfd7zXZ", phrase("an xz archive"), _UNPACK),
    (rb"\x28\xb5\x2f\xfd", phrase("a Zstandard archive"), _UNPACK),
    (rb"7z\xbc\xaf", phrase("a 7-Zip archive"), _UNPACK),
    (rb"Rar!\x1a", phrase("a RAR archive"), _UNPACK),
    (rb"(?s:.{257})ustar[\0 ][0 ]", phrase("a tar archive"), _UNPACK),
    (rb"\x89PNG", phrase("a PNG image"), _CHOOSE),
    (rb"\xff\xd8\xff", phrase("a JPEG image"), _CHOOSE),
    (rb"GIF8[79]a", phrase("a GIF image"), _CHOOSE),
    (rb"\x7fELF|MZ\x90\0", phrase("a program"), _CHOOSE),
    (
        rb"SQLite format 3\0",
        phrase("a database or a Tagproof project"),
        phrase("Open a project instead of importing it."),
    ),
]
OFFICE_SUFFIXES = (".docx", ".docm", ".dotx", ".odt", ".ott")
BOUNDED_METHODS = (0, 8)
"""Stored and deflated. Office files use no others, and only these unpack no more than is asked for."""
_ANY_SIGNATURE = re.compile(b"|".join(signature for signature, _, _ in _SIGNATURES))
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1A), *range(0x1C, 0x20)])


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_workbook(data: bytes) -> bool:
    return is_zip(data) and b"xl/workbook.xml" in data


def _identify(data: bytes) -> tuple[str, str] | None:
    if is_workbook(data):
        return phrase("an Excel workbook"), phrase("Read it as xlsx, or save it as CSV.")
    if is_zip(data):
        if b"word/document" in data:
            return phrase("a Word document"), _SAVE_AS_TEXT
        if b"opendocument.spreadsheet" in data[:200]:
            return phrase("an OpenDocument spreadsheet"), phrase("Save it as .xlsx or .csv and import that.")
        if b"opendocument.text" in data[:200]:
            return phrase("an OpenDocument text"), _SAVE_AS_TEXT
        if b"xl/" in data or b"docProps/" in data:
            return phrase("a damaged or unsupported Office file"), phrase(
                "Save it again as .xlsx, .csv or plain text."
            )
        return phrase("a zip archive"), _UNPACK
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if "WordDocument".encode("utf-16-le") in data:
            return phrase("a Word document"), _SAVE_AS_TEXT
        return phrase("an old or password-protected Word or Excel file"), phrase(
            "Save it as plain text or .xlsx."
        )
    head = data[:4096]
    for signature, kind, remedy in _SIGNATURES if _ANY_SIGNATURE.match(head) else ():
        if re.match(signature, head):
            return kind, remedy
    controls = len(head) - len(head.translate(None, _CONTROLS))
    if controls > max(2, len(head) // 50) and not (marked_encoding(head) or unmarked_wide_encoding(head)):
        return phrase("a binary file"), _CHOOSE
    return None


def refuse_binary(data: bytes, name: str) -> None:
    if found := _identify(data):
        raise FormatError(name, phrase("is {found}, not text. {found2}", found=found[0], found2=found[1]))
