"""What a format's reader is given, and what it finds."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar
from unicodedata import normalize

from tagproof.corpus.layer import Layer
from tagproof.corpus.sentence import Status
from tagproof.errors import FormatError
from tagproof.formats.base.boundaries import starts_by_punctuation
from tagproof.formats.base.decoding import decode_as
from tagproof.formats.base.extras import filled_statuses, status_named
from tagproof.formats.base.limits import MAX_TOKEN_CHARS
from tagproof.formats.base.lines import BOM, PADDING, line_blocks
from tagproof.formats.base.options import ReadOptions
from tagproof.wording import phrase

Value = TypeVar("Value")

OTHER_COLUMNS = phrase("other columns")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_BREAKS = re.compile(r"\s*[\t-\r\x85\u2028\u2029]\s*")


@dataclass
class Source:
    name: str
    data: bytes
    options: ReadOptions

    @cached_property
    def text(self) -> str:
        return decode_as(self.data, self.name, self.options.encoding or "utf-8")

    @cached_property
    def lines(self) -> list[str]:
        return [line for _, lines in line_blocks(self.text, self.name) for line in lines]

    def error(self, cause: str, index: int | None = None) -> FormatError:
        """The error for the line with this index, from 0."""
        return FormatError(self.name, cause, None if index is None else index + 1)


class Unreadable(Exception):
    """A cause of failure, raised where the line's number is not known."""


class Memo(dict[str, Value]):
    """Corpora repeat themselves: reading each distinct line once saves both time and memory."""

    def __init__(self, compute: Callable[[str], Value]) -> None:
        super().__init__()
        self._compute = compute

    def __missing__(self, key: str) -> Value:
        value = self[key] = self._compute(key)
        return value


def check_token_length(text: str) -> None:
    if len(text) > MAX_TOKEN_CHARS:
        raise Unreadable(
            phrase(
                "a token is longer than the limit of {n} characters. Check the format.", "", MAX_TOKEN_CHARS
            )
        )


def tidy(cell: str) -> str:
    """A word or tag as the model sees it: trimmed, on one line, with composed accents."""
    if len(cell) > MAX_TOKEN_CHARS:
        check_token_length(cell)
    if not cell.isprintable():
        cell = _BREAKS.sub(" ", cell.replace(BOM, "").strip(PADDING))
        if control := _CONTROL.search(cell):
            raise Unreadable(
                phrase(
                    "a token holds the control character U+{control:04X}. Remove it.", control=ord(control[0])
                )
            )
    cell = cell.strip()
    return cell if cell.isascii() else normalize("NFC", cell)


def tidy_tag(cell: str) -> str | None:
    tag = tidy(cell)
    return tag if tag and tag != "_" else None


def shown(text: str) -> str:
    """Quoted for a message, and cut short."""
    text = " ".join(text.split())
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"


@dataclass
class FileLayer:
    """A layer as the file has it, with a value for each token."""

    layer: Layer
    field_name: str | None
    """None if the file lacks it."""
    values: list[str | None]
    statuses: list[Status] = field(default_factory=list)
    in_use: bool = False
    """Whether any token has more than _ in it."""


@dataclass
class Parsed:
    """A file's tokens in flat lists, with where each one stands."""

    options: ReadOptions
    words: list[str] = field(default_factory=list)
    tags: list[str | None] = field(default_factory=list)
    places: "array[int]" = field(default_factory=lambda: array("q"))
    """Each token's line, row or offset, as its format counts."""
    starts: list[int] = field(default_factory=lambda: [0])
    """The first token of each sentence and, once finished, the number of tokens."""
    unmarked: set[int] = field(default_factory=set)
    """The sentence starts that were inferred from punctuation."""
    ends: "array[int]" = field(default_factory=lambda: array("q"))
    """In plain text, the offset after each token."""
    running_text: str = field(default="", repr=False)
    """In plain text, what those offsets count in."""
    paragraphs: list[int] = field(default_factory=list)
    """In plain text, the first token of each."""
    multiword: list[tuple[int, int, str]] = field(default_factory=list)
    """In plain text and tiers, the first token, last token and form of each word that is several."""
    columns: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    other_content: list[str] = field(default_factory=list)
    """What the file holds besides words and tags, in words, for the report of a conversion."""
    extras: tuple[str, ...] = ()
    """Which of quotients, statuses and alternatives the file has a place for already."""
    extra_columns: dict[str, int] = field(default_factory=dict)
    """The index of each, where they are columns."""
    statuses: list[Status] = field(default_factory=list)
    """One for each token, or none at all in a file without statuses."""
    column_names: Sequence[str] = ()
    """The header, which a later piece of a stream would lack."""
    first_rows: Sequence[Sequence[str]] = ()
    """The cells of the first tokens, in a file whose columns the user may give other roles."""
    is_plain: bool = field(default=False, compare=False)
    """Whether all lines were read in bulk, so that each is empty or has only tidy cells."""
    first_layer: str | None = None
    """Its name, if the options ask for layers."""
    layers: dict[str, FileLayer] = field(default_factory=dict)
    """The further layers, and with `tags_apart` the first one too."""

    def add(self, word: str, tag: str | None, place: int) -> None:
        self.words.append(word)
        self.tags.append(tag)
        self.places.append(place)

    def end_sentence(self) -> None:
        if len(self.words) > self.starts[-1]:
            self.starts.append(len(self.words))

    def read_statuses(self, cells: Iterable[str]) -> None:
        """Takes a cell for each token."""
        stated = list(map(Memo(status_named).__getitem__, cells))
        if stated.count(None) < len(stated):
            self.statuses = filled_statuses(self.tags, stated)

    def note_content(self, description: str) -> None:
        if description not in self.other_content:
            self.other_content.append(description)

    def finish(self) -> None:
        """End the last sentence and, where the file marks no sentences, find them by punctuation."""
        self.end_sentence()
        if self.options.boundaries is None:
            self.options = replace(
                self.options, boundaries="marks" if self._marks_sentences() else "punctuation"
            )
        if self.options.boundaries == "punctuation":
            self.unmarked = set(starts_by_punctuation(self.words)).difference(self.starts)
            self.starts = sorted(self.unmarked.union(self.starts))
            if self.unmarked:
                self.warnings.append(phrase("The file does not mark its sentences, so they end at . ! and ?"))

    def _marks_sentences(self) -> bool:
        """Whether the boundaries are those of sentences, and not of paragraphs or a stray blank line."""
        blocks = len(self.starts) - 1
        if blocks <= 1:
            return False
        if len(self.words) < 30 * blocks:
            return True
        sample = self.words[:10_000]
        return len(list(starts_by_punctuation(sample))) < 2 * bisect_left(self.starts, len(sample))

    def drop_last_sentence(self) -> None:
        self.starts.pop()
        count = self.starts[-1]
        del (
            self.words[count:],
            self.tags[count:],
            self.places[count:],
            self.ends[count:],
            self.statuses[count:],
        )
        for layer in self.layers.values():
            del layer.values[count:], layer.statuses[count:]
        self.unmarked.discard(count)
        del self.paragraphs[bisect_left(self.paragraphs, count) :]
