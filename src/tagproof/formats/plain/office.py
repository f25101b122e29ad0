"""The running text of Word (.docx) and OpenDocument (.odt) files."""

import io
import re
import zipfile
import zlib

from tagproof.errors import FormatError
from tagproof.formats.base.decoding import marked_encoding
from tagproof.formats.base.limits import MAX_OFFICE_BYTES
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.roles import NUMBER
from tagproof.formats.base.signatures import BOUNDED_METHODS, is_zip
from tagproof.formats.base.tag_column import column_number, share
from tagproof.formats.base.xml_parsing import GuardedParser, check_depth
from tagproof.wording import phrase

_CHARACTERS = {
    "tab": "\t",
    "ptab": " ",
    "s": " ",
    "br": "\n",
    "cr": "\n",
    "line-break": "\n",
    "noBreakHyphen": "-",
}
# Deleted text, comments, properties, tables of contents, ruby, and second copies for older programs.
_NOT_TEXT = frozenset(
    ["del", "moveFrom", "tracked-changes", "annotation", "pPr", "Fallback", "rt", "ruby-text", "oMath"]
) | frozenset(["table-of-content", "title", "desc", "binary-data", "number", "note-citation"])
_ASIDES = frozenset(["note", "footnoteReference", "endnoteReference", "txbxContent", "text-box"])
_GONE = ("del", "moveFrom", "vanish")
_ROWS, _CELLS = ("tr", "table-row"), ("tc", "table-cell", "covered-table-cell")
_WIDEST_SPAN = 63  # Word's limit of columns.
_TOKEN_LINE = re.compile(r"\S+(?:\t+\S+)+|\S{1,100}[/_][!-~]+")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def is_office_text(data: bytes) -> bool:
    return is_zip(data) and (b"opendocument.text" in data[:200] or _has_main_part(data))


def _has_main_part(data: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _main_part(archive) is not None
    except _DAMAGE:
        return False


def _main_part(archive: zipfile.ZipFile) -> str | None:
    names = archive.namelist()
    if (
        "content.xml" in names
        and "mimetype" in names
        and archive.getinfo("mimetype").compress_type in BOUNDED_METHODS
    ):
        with archive.open("mimetype") as member:
            return "content.xml" if b"opendocument.text" in member.read(100) else None
    return next((name for name in ("word/document.xml", "word/document2.xml") if name in names), None)


def _unpacked(data: bytes, name: str) -> tuple[str, bytes]:
    """The main part's name and content. No other is unpacked, and none beyond the limit."""
    damaged = FormatError(
        name, phrase("is a damaged or password-protected document. Save it again, or as text.")
    )
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            part = _main_part(archive)
            if not part or archive.getinfo(part).compress_type not in BOUNDED_METHODS:
                raise damaged
            if archive.getinfo(part).file_size > MAX_OFFICE_BYTES:
                limit = MAX_OFFICE_BYTES // 10**6
                raise FormatError(
                    name, phrase("unpacks to more than the limit of {limit} MB. Split it.", limit=limit)
                )
            with archive.open(part) as member:
                return part, member.read(MAX_OFFICE_BYTES)
    except _DAMAGE:
        raise damaged from None


def office_text(data: bytes, name: str, tables: bool = True) -> tuple[bytes, list[str]]:
    """The paragraphs in UTF-8 with blank lines between them, and warnings about what is left out.

    With `tables`, a document that is mostly a table, or has a tagged word to a paragraph, gives its rows.
    """
    part, content = _unpacked(data, name)
    encoding = marked_encoding(content) or "utf-8"
    reader = _Paragraphs(Source(name, content, ReadOptions(encoding=encoding)), part != "content.xml")
    for _ in reader.parser.run():
        pass
    paragraphs = [each.strip() for each in "".join(reader.parts).replace("\xad", "").split("\0")]
    text = "\n\n".join(filter(None, paragraphs)).replace("\t", " ") + "\n"
    warnings = [phrase("Footnotes, endnotes and text boxes are not read.")] if reader.has_asides else []
    if reader.has_hidden:
        warnings.append(phrase("Hidden text is not read."))
    if tables and _is_mostly_data(reader.rows, text):
        warnings.append(phrase("The document is read as a table. Text outside its tables is not read."))
        text = "".join("\t".join(row) + "\n" for row in reader.rows)
    elif reader.rows:
        warnings.append(phrase("Each cell of a table is read as a paragraph."))
    elif tables and share(list(filter(None, paragraphs)), _TOKEN_LINE.fullmatch) > 0.8:
        text = "\n".join(paragraphs)  # Only empty paragraphs end sentences.
    return text.encode(), warnings


def _is_mostly_data(rows: list[list[str]], text: str) -> bool:
    """Whether most of the text is in rows of single words, or in rows that are numbered or timed."""
    cells = [cell for row in rows for cell in row if cell]
    wide = [row for row in rows if sum(map(bool, row)) > 1]
    short = share(cells, lambda cell: cell.count(" ") < 2) > 0.8
    numbered = share([row[0] for row in wide], NUMBER.fullmatch) > 0.7
    return len(wide) > 3 and (short or numbered) and len(" ".join(cells).split()) > 0.7 * len(text.split())


def _is_on(attributes: dict[str, str]) -> bool:
    return not any(
        key.endswith(":val") and value in ("0", "false", "off") for key, value in attributes.items()
    )


class _Paragraphs:
    def __init__(self, source: Source, is_word: bool) -> None:
        self.parts: list[str] = []
        """The text, with NUL, which XML cannot hold, after each paragraph."""
        self.rows: list[list[str]] = []
        """Those of all tables. A cell that spans several columns is followed by empty ones."""
        self._cell_start = self._span = 0
        self.has_asides = self.has_hidden = False
        self._runs_on = False  # The open paragraph's end is deleted or hidden, so the next one continues it.
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._is_word = is_word
        self._path: list[str] = []
        self._ignored_from = 0
        self.parser = GuardedParser(source, has_entities=False)
        self.parser.expat.StartElementHandler = self._start
        self.parser.expat.EndElementHandler = self._end
        self.parser.expat.CharacterDataHandler = self._text

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        name = qualified.rpartition(":")[2]
        self._path.append(name)
        check_depth(len(self._path))
        if self._ignored_from:
            if self._path[self._ignored_from - 1 : -1] == ["pPr", "rPr"] and name in _GONE:
                self._runs_on |= _is_on(attributes)
            return
        if hidden_from := self._hidden_from(name, attributes):
            self._ignored_from, self.has_hidden = hidden_from, True
            return
        self.has_asides |= name in _ASIDES
        if name in _ROWS:
            self.rows.append([])
        elif name in _CELLS:
            self._cell_start, self._span = len(self.parts), 1
        elif name == "gridSpan":
            self._span = min(column_number(next(iter(attributes.values()), "")) or 1, _WIDEST_SPAN)
        if (name in _NOT_TEXT or name in _ASIDES) and qualified != "text:title":
            self._ignored_from = len(self._path)
        elif name in _CHARACTERS:
            self.parts.append(_CHARACTERS[name])

    def _hidden_from(self, name: str, attributes: dict[str, str]) -> int:
        """The depth of the element that this one hides, or 0."""
        depth = len(self._path)
        if self._is_word:
            hides_run = name == "vanish" and self._path[-3:-1] == ["r", "rPr"] and _is_on(attributes)
            return depth - 2 if hides_run else 0
        hides = attributes.get("text:display") == "none"
        if name == "style":
            self._style = attributes.get("style:name", "")
        elif name == "text-properties" and hides:
            self._hidden_styles.add(self._style)
        hidden = (name == "section" and hides) or attributes.get("text:style-name") in self._hidden_styles
        return depth if hidden else 0

    def _text(self, text: str) -> None:
        wanted = self._path[-1] == "t" if self._is_word else "p" in self._path or "h" in self._path
        if wanted and not self._ignored_from:
            self.parts.append(text.replace("\n", " "))

    def _end(self, _: str) -> None:
        if self._ignored_from == len(self._path):
            self._ignored_from = 0
        elif not self._ignored_from and self._path[-1] in ("p", "h"):
            self.parts.append("" if self._runs_on else "\0")
            self._runs_on = False
        elif not self._ignored_from and self._path[-1] in _CELLS and self.rows:
            text = "".join(self.parts[self._cell_start :]).replace("\0", " ").replace("\xad", "")
            self.rows[-1] += [" ".join(text.split()), *[""] * (self._span - 1)]
            self.parts.append("\0")  # No paragraph runs on into the next cell.
            self._cell_start = len(self.parts)
        self._path.pop()
