"""From bytes to text. Byte-order marks stay in the text, so that encoding it again gives the same bytes."""

import codecs
import re

from tagproof.errors import EncodingError, FormatError
from tagproof.formats.base.code_pages import guess_code_page
from tagproof.formats.base.lines import line_at
from tagproof.wording import phrase

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
]
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)["']""")
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "utf-7"}
_CHUNK = 1 << 22


def unmarked_wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark shows in where the zero bytes of spaces and line ends fall."""
    head = data[:4096]
    if b"\0" not in head:
        return None
    best, most = None, 0
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(head)
        except UnicodeDecodeError:
            continue
        plain = len(re.findall(r"[\t\n\r -~]", text))
        if plain > max(most, 1, len(text) // 50) and not re.search(r"[\x00-\x08\x0e-\x19]", text):
            best, most = encoding, plain
    return best


def marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _named_encoding(given: str, data: bytes, name: str) -> str:
    try:
        encoding = codecs.lookup(given.strip()).name
        if encoding in _NOT_FOR_FILES:
            raise LookupError(given)
        "a".encode(encoding)
    except (LookupError, ValueError):
        cause = phrase(
            "“{given}” is not a known encoding. Give one such as utf-8 or cp1252 (--encoding).", given=given
        )
        raise FormatError(name, cause) from None
    if encoding in ("utf-16", "utf-32"):
        found = marked_encoding(data) or unmarked_wide_encoding(data) or ""
        return found if found.startswith(encoding) else f"{encoding}-le"
    return "utf-8" if encoding == "utf-8-sig" else encoding


def _utf8_error(data: bytes, complete: bool) -> int | None:
    """The offset of the first byte that is not UTF-8."""
    view = memoryview(data)
    start = 0
    while start < len(data):
        last = start + _CHUNK >= len(data)
        try:
            start += codecs.utf_8_decode(view[start : start + _CHUNK], "strict", last and complete)[1]
        except UnicodeDecodeError as error:
            return start + error.start
        if last:
            break
    return None


def choose_encoding(
    data: bytes, name: str, given: str | None, complete: bool = True
) -> tuple[str, list[str]]:
    """The encoding's name, and a warning if it is a guess."""
    marked = marked_encoding(data)
    if given:
        encoding = _named_encoding(given, data, name)
        if marked and marked != encoding:
            cause = phrase(
                "begins with the byte-order mark of {marked}, not {given}. Leave out --encoding.",
                marked=marked,
                given=given,
            )
            raise FormatError(name, cause)
        return encoding, []
    if found := marked or unmarked_wide_encoding(data):
        return found, []
    bad = _utf8_error(data, complete)
    if declared := _DECLARATION.match(data[:300]):
        encoding = _named_encoding(declared[1].decode(), data, name)
        # Editors save as UTF-8 without touching the declaration, and other text is never valid UTF-8.
        if not encoding.startswith("utf-") and (bad is not None or data.isascii()):
            return encoding, []
    if bad is None:
        return "utf-8", []
    line = line_at(data[:bad].decode("utf-8"), bad)
    sample = data[max(0, bad - _CHUNK // 4) : bad + _CHUNK // 4].decode("utf-8", "replace")
    damaged = sample.count("\ufffd")
    if len(sample) - len(sample.encode("ascii", "ignore")) - damaged >= damaged:
        raise EncodingError(
            name,
            phrase(
                "the file is UTF-8, but the byte 0x{data:02X} here is not: it is damaged or "
                "mixes two encodings. Mend this line, or name the encoding (--encoding).",
                data=data[bad],
            ),
            line,
        )
    return guess_code_page(data[max(data.rfind(b"\n", 0, bad) + 1, bad - 1000) :], name, line)


def decode_as(data: bytes, name: str, encoding: str) -> str:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        parts = [decoder.decode(data[at : at + _CHUNK]) for at in range(0, len(data), _CHUNK)]
        text = "".join([*parts, decoder.decode(b"", True)])
    except UnicodeError:
        text = data.decode(encoding, "replace")
        cause = phrase(
            "this line is not valid {encoding}. Mend it, or choose another encoding (--encoding).",
            encoding=encoding,
        )
        raise EncodingError(name, cause, line_at(text, max(text.find("\ufffd"), 0))) from None
    if (zero := text.find("\0")) >= 0:
        cause = phrase("has a zero byte, as only binary or damaged files do. Save it as UTF-8 text.")
        raise FormatError(name, cause, line_at(text, zero))
    return text
