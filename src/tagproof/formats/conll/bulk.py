"""Reading a CoNLL file that has no flaw, with no Python code run for a word.

Whatever is in the least unusual is left to the careful reader, which has the messages.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from tagproof.formats.base.lines import BOM, text_blocks
from tagproof.formats.base.parsed import OTHER_COLUMNS, Memo, Parsed, Source, Unreadable, tidy, tidy_tag
from tagproof.formats.conll.layout import EMPTY_NODE, RANGE, Layout, is_other_comment
from tagproof.formats.conll.misc import LINES_TO_JUDGE, has_other_columns
from tagproof.progress import Progress
from tagproof.wording import phrase

Indices = NDArray[np.intp]
_TAB, _LINE_FEED, _HASH, _ZERO = b"\t\n#0"
_MOST_DIGITS = 3
_LONGEST_SENTENCE_CHARS = 1 << 20


def read_in_bulk(
    source: Source, parsed: Parsed, layout: Layout, first: int, second: int, progress: Progress
) -> list[str | None] | None:
    """Fills `parsed` with the tags of column `first`, and gives those of `second` if that is another.

    None if the file is unusual, and then `parsed` is spoilt.
    """
    form = layout.index("FORM")
    if layout.index("ID") != 0 or not (form and first and second):
        return None
    words, tags = Memo(tidy), Memo(tidy_tag)
    other_tags: list[str | None] = []
    seen: set[str] = set()
    lines_before = 0
    try:
        for text in _whole_sentences(source, progress):
            block = _Block(text, len(layout.names))
            block.check_other_rows(seen)
            if "comments" not in seen and any(map(is_other_comment, block.lines(block.comments))):
                seen.add(phrase("comments"))
            early = block.words[block.words < LINES_TO_JUDGE - lines_before]
            if any(has_other_columns(line.split("\t"), block.width) for line in block.lines(early)):
                seen.add(OTHER_COLUMNS)
            starts = np.flatnonzero(block.numbers == 1) + len(parsed.words)
            parsed.starts += starts[starts > 0].tolist()
            parsed.words += map(words.__getitem__, block.column(form))
            parsed.tags += map(tags.__getitem__, block.column(first))
            if second != first:
                other_tags += map(tags.__getitem__, block.column(second))
            parsed.places.frombytes((block.words + lines_before).astype(np.int64).tobytes())
            lines_before += len(block.starts)
    except Unreadable:
        return None
    parsed.other_content = sorted(seen)
    return other_tags if all(words.values()) else None


def _whole_sentences(source: Source, progress: Progress) -> Iterator[str]:
    rest = ""
    for number, block in enumerate(text_blocks(source.text, source.name, progress)):
        text, blank, rest = (rest + (block if number else block.removeprefix(BOM))).rpartition("\n\n")
        if len(rest) > _LONGEST_SENTENCE_CHARS:
            raise Unreadable
        if blank:
            yield text + blank
    if rest:
        yield rest + "\n"


class _Block:
    """Whole sentences as bytes. Lines are named by their index in it."""

    def __init__(self, text: str, width: int) -> None:
        self.width = width
        self._data = text.encode(errors="surrogatepass")
        self._bytes = data = np.frombuffer(self._data, np.uint8)
        self._cell_ends = np.flatnonzero(data <= _LINE_FEED)
        signs = data[self._cell_ends]
        lasts = np.flatnonzero(signs == _LINE_FEED)
        self._firsts = np.concatenate([[0], lasts[:-1] + 1])
        self._ends = self._cell_ends[lasts]
        self.starts = np.concatenate([[0], self._ends[:-1] + 1])
        is_blank, is_comment = data[self.starts] == _LINE_FEED, data[self.starts] == _HASH
        rows = np.flatnonzero(~(is_blank | is_comment))
        if signs.min() < _TAB or ((lasts - self._firsts)[rows] != width - 1).any():
            raise Unreadable
        numbers = self._numbers(rows)
        self.comments = np.flatnonzero(is_comment)
        self.words, self._others, self.numbers = rows[numbers > 0], rows[numbers == 0], numbers[numbers > 0]
        sentences = np.cumsum(is_blank)[self.words]
        following = np.where(sentences[1:] == sentences[:-1], self.numbers[:-1] + 1, 1)
        if (self.numbers[:1] != 1).any() or (self.numbers[1:] != following).any():
            raise Unreadable

    def _numbers(self, rows: Indices) -> Indices:
        """Each row's ID, or 0 if that is not a word's number."""
        starts = self.starts[rows]
        lengths = self._cell_ends[self._firsts[rows]] - starts
        valid = (lengths <= _MOST_DIGITS) & (self._bytes[starts] != _ZERO)
        numbers = np.zeros(len(rows), np.intp)
        for at in range(_MOST_DIGITS):
            digits = self._bytes.take(starts + at, mode="clip").astype(np.intp) - _ZERO
            valid &= (lengths <= at) | ((digits >= 0) & (digits <= 9))
            numbers = np.where(lengths > at, 10 * numbers + digits, numbers)
        return np.where(valid, numbers, 0)

    def check_other_rows(self, seen: set[str]) -> None:
        """They must be empty nodes, or ranges that stand directly above their words."""
        covered = 0
        tokens = np.searchsorted(self.words, self._others).tolist()
        for index, token, line in zip(self._others.tolist(), tokens, self.lines(self._others), strict=True):
            label = line.partition("\t")[0]
            if EMPTY_NODE.fullmatch(label):
                seen.add(phrase("empty nodes"))
                continue
            if not (span := RANGE.fullmatch(label)) or token < covered:
                raise Unreadable
            covered = token + int(span[2]) - int(span[1]) + 1
            if (
                not token < covered <= len(self.words)
                or self.words[token] != index + 1
                or (self.numbers[token], self.numbers[covered - 1]) != (int(span[1]), int(span[2]))
            ):
                raise Unreadable
            seen.add(phrase("multiword tokens"))

    def lines(self, indices: Indices) -> Iterator[str]:
        for start, end in zip(self.starts[indices].tolist(), self._ends[indices].tolist(), strict=True):
            yield self._data[start:end].decode(errors="surrogatepass")

    def column(self, at: int) -> list[str]:
        """The words' cells. Each is gathered with the tab or line feed after it, and then all are split."""
        cells = self._firsts[self.words] + at
        starts = self._cell_ends[cells - 1] + 1
        lengths = self._cell_ends[cells] + 1 - starts
        shifts = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
        text: str = self._bytes[shifts + np.arange(len(shifts))].tobytes().decode(errors="surrogatepass")
        return text.split("\n" if at == self.width - 1 else "\t")[:-1]
