"""Text as lines, with any line ends. Work goes in blocks, so that no single call holds the GIL for long."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import cast

from tagproof.formats.base.limits import MAX_LINE_CHARS, line_too_long
from tagproof.progress import Progress, silent

BOM = "\ufeff"
# What may surround a cell without being part of it: spaces, byte-order marks, DOS's end-of-file mark.
PADDING = " \t\x0b\x0c\x1a\xa0\u2009\u202f\u3000\ufeff"

# CR CR LF is what a Windows file becomes when it is converted to Windows line ends again.
LINE_END = re.compile(r"(\r\r\n|\r\n|\n|\r)")
SPACES = re.compile(r"([ \t]+)")  # Between columns. A split keeps them.
_BLOCK_END = re.compile(r"\n|\r(?!\r?\n)")
_BLOCK_CHARS = 1 << 15
_SAMPLE_CHARS = 1 << 16


def with_line_feeds(text: str) -> str:
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def newline_of(text: str) -> str:
    return found[0] if (found := LINE_END.search(text)) else "\n"


def line_at(text: str, offset: int) -> int:
    """The number, from 1, of the line that holds the character at `offset`."""
    return with_line_feeds(text[:offset]).count("\n") + 1


def _blocks(text: str, name: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        reach = start + _BLOCK_CHARS
        found = _BLOCK_END.search(text, reach, reach + MAX_LINE_CHARS + 2)
        end = found.end() if found else len(text)
        if end - start > MAX_LINE_CHARS:
            line_start = max(text.rfind("\n", start, reach), text.rfind("\r", start, reach), start - 1) + 1
            if end - line_start > MAX_LINE_CHARS + 2:
                raise line_too_long(name, line_at(text, line_start))
        yield text[start:end]
        start = end


def text_blocks(text: str, name: str, progress: Progress = silent) -> Iterator[str]:
    """Runs of whole lines, with line feeds for their ends."""
    done = 0
    for block in _blocks(text, name):
        progress(done / len(text))
        yield with_line_feeds(block)
        done += len(block)


def line_blocks(text: str, name: str, progress: Progress = silent) -> Iterator[tuple[int, list[str]]]:
    """Runs of lines without their ends, each with the index of its first line."""
    first = 0
    for block in text_blocks(text, name, progress):
        lines = block.split("\n")
        if not lines[-1]:
            lines.pop()
        yield first, lines
        first += len(lines)


def numbered_lines(text: str, name: str, progress: Progress = silent) -> Iterator[tuple[int, str]]:
    return chain.from_iterable(enumerate(lines, first) for first, lines in line_blocks(text, name, progress))


def sample_lines(text: str, count: int = 400) -> list[str]:
    """The first lines, for detection. Blank lines at the start do not use up the sample."""
    start = len(text) - len(text.lstrip(PADDING + "\r\n")) if text[:_SAMPLE_CHARS].isspace() else 0
    end = start + _SAMPLE_CHARS
    lines = with_line_feeds(text[start:end]).replace(BOM, "").split("\n", count)
    if end < len(text) and len(lines) > 1:
        lines.pop()
    return lines[:count]


def is_blank(line: str) -> bool:
    return not line.strip(PADDING)


def refill(cell: str, value: str) -> str:
    """The cell with a new value, and the padding that it had."""
    core = cell.strip(PADDING)
    return cell.replace(core, value, 1) if core else value


class EditableLines:
    """A text whose lines can be replaced while every other character stays.

    A line that is set to `None` is removed. One that is given line feeds becomes several.
    """

    def __init__(self, text: str, name: str) -> None:
        self._mark = BOM if text.startswith(BOM) else ""
        self.lines: list[str | None] = []
        self._ends: list[str] = []
        for block in _blocks(text[len(self._mark) :], name):
            if "\r" in block:
                parts = LINE_END.split(block)
                lines, ends = parts[::2], parts[1::2]
            else:
                lines = block.split("\n")
                ends = ["\n"] * (len(lines) - 1)
            if lines[-1]:
                ends.append("")
            else:
                lines.pop()
            self.lines += lines
            self._ends += ends
        self._is_uniform = "\r" not in text
        self._newline = (self._ends[0] if self._ends else "") or "\n"

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, index: int) -> str:
        return self.lines[index] or ""

    def __setitem__(self, index: int, line: str | None) -> None:
        if line and self._newline != "\n":
            line = LINE_END.sub(lambda end: self._newline if end[0] == "\n" else end[0], line)
        self.lines[index] = line

    def set_rows(self, index: int, rows: list[str]) -> None:
        """Replace a line by rows whose own line breaks, inside quoted cells, stay as they are."""
        self.lines[index] = self._newline.join(rows) if rows else None

    def fuse(self, first: int, last: int) -> None:
        """Treat the lines from `first` to `last` as one, as a quoted cell with line breaks needs."""
        inner = "".join(self[index] + self._ends[index] for index in range(first, last))
        self.lines[first] = inner + self[last]
        self._ends[first] = self._ends[last]
        self.lines[first + 1 : last + 1] = [None] * (last - first)

    def blocks(self) -> Iterator[str]:
        yield self._mark
        for start in range(0, len(self.lines), 20_000):
            lines, ends = self.lines[start : start + 20_000], self._ends[start : start + 20_000]
            yield self._joined(lines, ends)

    def _joined(self, lines: list[str | None], ends: list[str]) -> str:
        if self._is_uniform:
            with suppress(TypeError):  # A line was removed.
                return "\n".join(cast(list[str], lines)) + ends[-1]
        return "".join([line + end for line, end in zip(lines, ends, strict=True) if line is not None])
