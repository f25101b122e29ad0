"""Reading a file of any size in pieces of whole sentences."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from tagproof.errors import FormatError
from tagproof.formats.base.decoding import choose_encoding, decode_as
from tagproof.formats.base.limits import MAX_LINE_CHARS, check_file_size, line_too_long
from tagproof.formats.base.lines import LINE_END, line_at
from tagproof.formats.base.options import DETECT, ReadOptions
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.signatures import is_zip, refuse_binary
from tagproof.formats.catalogue import format_named
from tagproof.formats.document import Document
from tagproof.formats.reading import name_of, no_tokens, opened, parse_source, read_bytes, read_rest
from tagproof.formats.sniffing.choice import detect_format

PIECE_TOKENS = 50_000
FIRST_READ_BYTES = 400_000
_LAST_BLANK_LINE = re.compile(r"(?s).*(?:\n[ \t\r]*\n|\r[ \t]*\r(?![\r\n]))")
_SENTENCE_TAIL = re.compile(r"(?:(?:[ \t]*|</[^>\r\n]*>[ \t]*)(?:\r\r\n|\r\n|\n|\r))*")


def stream_documents(path: Path | str, options: ReadOptions = DETECT) -> Iterator[Document]:
    """Pieces whose written forms concatenate to a whole file. XML, xlsx and trees come as one piece."""
    name = name_of(path)
    with opened(path) as stream:
        head = stream.read(FIRST_READ_BYTES)
        if len(head) == FIRST_READ_BYTES and not is_zip(head):
            refuse_binary(head, name)
            encoding, _ = choose_encoding(head, name, options.encoding, complete=False)
            sample = Source(name, _whole_characters(head, encoding), replace(options, encoding=encoding))
            sample.text = sample.text[: max(map(sample.text.rfind, "\r\n")) + 1] or sample.text
            chosen = format_named(options.format or detect_format(sample)).name
            if chosen not in ("tei", "xlsx", "textrows") and format_named(chosen).writable:
                yield from _Stream(stream, name, options.with_format(chosen), head).documents()
                return
        data = read_rest(stream, name, head)
    yield read_bytes(data, name, options)


def _whole_characters(data: bytes, encoding: str) -> bytes:
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    decoder.decode(data)
    return data[: len(data) - len(decoder.getstate()[0])]


class _Stream:
    def __init__(self, stream: BinaryIO, name: str, options: ReadOptions, head: bytes) -> None:
        self._stream = stream
        self._name = name
        self._options = options
        self._is_conll = format_named(options.format or "").is_conll
        self._buffer = head
        self._encoding = options.encoding
        self._lines_before = 0

    def documents(self) -> Iterator[Document]:
        held: Document | None = None
        sentences = 0
        size = FIRST_READ_BYTES
        ended = False
        while True:
            try:
                piece = self._take(ended)
            except FormatError as error:
                line = None if error.line is None else error.line + self._lines_before
                raise FormatError(error.file, error.cause, line) from None
            if piece and held and not piece.sentences:
                held.source += piece.source
                held.reading()[0].data = held.source
            elif piece and piece.sentences:
                if held:
                    held.continues = True
                    yield held
                held, piece.sentences_before = piece, sentences
                sentences += len(piece.sentences)
                size = min(1 << 23, len(piece.source) * PIECE_TOKENS // len(piece.reading()[1].words))
            if ended:
                break
            # A sentence longer than the buffer doubles it, so that the work stays linear.
            more = self._stream.read(max(size, len(self._buffer)) if piece is None else size)
            self._buffer += more
            check_file_size(self._name, len(self._buffer))
            ended = not more
        if held is None:
            raise no_tokens(self._name)
        yield held

    def _take(self, ended: bool) -> Document | None:
        """The whole sentences in the buffer, if there are any."""
        encoding, warnings = self._encoding, list[str]()
        if encoding is None or not self._lines_before:
            encoding, warnings = choose_encoding(self._buffer, self._name, self._options.encoding, ended)
        text = decode_as(
            self._buffer if ended else _whole_characters(self._buffer, encoding), self._name, encoding
        )
        if not ended and not (text := text[: self._readable_end(text)]):
            return None
        source = Source(self._name, b"", replace(self._options, encoding=encoding))
        source.text = text
        parsed = parse_source(source)
        if not ended and not self._is_conll:
            if len(parsed.starts) < 3:
                return None
            text = text[: self._cut_last_sentence(text, parsed)]
        elif not ended and not parsed.words:
            return None
        size = len(self._buffer) if ended else len(text.encode(encoding))
        data, self._buffer = self._buffer[:size], self._buffer[size:]
        # While the text is plain ASCII, it may yet turn out to be in any code page.
        self._encoding = encoding if self._encoding or encoding != "utf-8" or not data.isascii() else None
        parsed.warnings[:0] = warnings
        following = format_named(self._options.format or "").codec.continuation(parsed)
        self._options = replace(following, encoding=self._encoding)
        self._lines_before += line_at(text, len(text)) - 1
        return Document.of(self._name, data, parsed)

    def _readable_end(self, text: str) -> int:
        """How much of the text can be parsed without meeting half a line, a cell or a tree."""
        end = max(text.rfind("\n"), text.rfind("\r", 0, len(text) - 2)) + 1
        if len(text) - end > MAX_LINE_CHARS and self._options.format != "text":
            raise line_too_long(self._name, line_at(text, end))
        if self._is_conll:
            return blank.end() if (blank := _LAST_BLANK_LINE.match(text, 0, end)) else 0
        if self._options.format == "text" and not end:
            return text.rfind(" ") + 1
        if self._options.format == "csv" or self._options.quoted:
            open_quote = text.count('"', 0, end) % 2
            while open_quote and end:
                start = max(text.rfind("\n", 0, end - 1), text.rfind("\r", 0, max(0, end - 2))) + 1
                open_quote ^= text.count('"', start, end) % 2
                end = start
        return end

    def _share_line(self, text: str, one: int, other: int) -> bool:
        return not LINE_END.search(text, one, other) if self._options.format == "text" else one == other

    def _cut_last_sentence(self, text: str, parsed: Parsed) -> int:
        """Leave the last sentence, which may go on, to the next piece."""
        token = parsed.starts[-2]
        place, previous = parsed.places[token], parsed.places[token - 1]
        # Markup in raw text may be known by beginning a line, so such text is cut between lines too.
        by_line = self._options.format != "text" or bool(parsed.options.skipped)
        while by_line and self._share_line(text, previous, place) and len(parsed.starts) > 3:
            parsed.drop_last_sentence()
            token = parsed.starts[-2]
            place, previous = parsed.places[token], parsed.places[token - 1]
        parsed.drop_last_sentence()
        if self._options.format == "text":
            end_of_line = LINE_END.search(text, previous, place) if by_line else None
            return end_of_line.end() if end_of_line else place
        if self._options.format in ("csv", "tsv"):  # A row may be several lines, so count from the next one.
            return _line_end(text, place - 1)
        end = _line_end(text, previous)
        return tail.end() if (tail := _SENTENCE_TAIL.match(text, end)) else end


def _line_end(text: str, index: int) -> int:
    if "\r" not in text and (later := text.count("\n") - index) > 0:  # The line is near the end.
        return len(text.rsplit("\n", later)[0]) + 1
    return next(islice(LINE_END.finditer(text), index, None)).end()
