"""Finding the words and tags of a sentence that stands in one row of a table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from tagproof.formats.base import headings
from tagproof.formats.base.parsed import Unreadable, shown
from tagproof.formats.base.spans import WORD
from tagproof.formats.base.tag_column import (
    JUDGED_COLUMNS,
    Rows,
    cell_at,
    filled_cells,
    looks_like_tags,
    share,
)
from tagproof.formats.inline.item_layout import JOINED_TAG, JOINT, TAG_FIELDS, ItemLayout, find_layout
from tagproof.formats.inline.python_lists import string_value
from tagproof.wording import phrase

_STRING = r"""'(?:\\.|[^\\'])*+'|"(?:\\.|[^\\"])*+\""""
_LIST = re.compile(rf"\s*+\[(?:\s*+(?:{_STRING}|\d++)\s*+,?)*+\s*+\]\s*+")
_LIST_ITEM = re.compile(rf"{_STRING}|\d++")
_ITEM = re.compile(r"[^ \t-\r\x1a\u3000\ufeff]+")
_SEPARATORS = "/_\\|#"


class Item(NamedTuple):
    """A word or tag, and where it is spelled."""

    value: str
    column: int
    start: int
    end: int
    is_literal: bool = False
    """Whether it is written as in Python."""


def items_of(row: Sequence[str], column: int) -> list[Item]:
    """A cell has them with spaces between, or in a list such as ['a', 'dog']."""
    cell = cell_at(row, column)
    if not _LIST.fullmatch(cell):
        return [Item(found[0], column, *found.span()) for found in _ITEM.finditer(cell)]
    return [Item(_literal(found[0]), column, *found.span(), True) for found in _LIST_ITEM.finditer(cell)]


def _literal(spelling: str) -> str:
    return spelling if spelling.isdecimal() else string_value(spelling)


@dataclass(frozen=True)
class SentenceLayout:
    """Columns count from 0. With `items`, one column has both, as in word/TAG."""

    words: int
    tags: int
    items: ItemLayout | None = None

    def tokens(self, row: Sequence[str]) -> list[tuple[Item, Item]]:
        words = items_of(row, self.words)
        if self.items:
            return [token for item in words if item.value != "+" for token in _parts(item, self.items)]
        if len(tags := items_of(row, self.tags)) != len(words):
            raise Unreadable(
                phrase(
                    "the row has {count} words and {count2} tags. Give each word one tag, or _ for none.",
                    count=len(words),
                    count2=len(tags),
                )
            )
        return list(zip(words, tags, strict=True))


def _parts(item: Item, layout: ItemLayout) -> Iterator[tuple[Item, Item]]:
    joints = [joint.end() for joint in JOINT.finditer(item.value)] if JOINED_TAG in layout.fields else []
    for start, end in pairwise([0, *joints, len(item.value) + 1]):
        cells = None if item.is_literal else layout.split(item.value[start : end - 1])
        if not cells or not cells[0]:
            raise Unreadable(
                phrase(
                    "{value} is not written as {layout}, as the others are. Mend it.",
                    value=shown(item.value),
                    layout=layout,
                )
            )
        found, offset = {}, item.start + start
        for name, cell in zip(layout.fields, cells, strict=True):
            found[name in TAG_FIELDS or name] = Item(cell, item.column, offset, offset + len(cell))
            offset += len(cell) + 1
        yield found[WORD], found[True]


def _are_labels(tags: Sequence[str]) -> bool:
    return looks_like_tags(tags) or share(tags, re.compile(r"[a-z]{1,3}|\W+").fullmatch) > 0.9


def _tagged_column(body: Rows, column: int) -> SentenceLayout | None:
    cells = [cell.replace(" + ", " ") for cell in filled_cells(body, column)]
    if sum(len(cell.split()) + len(JOINT.findall(cell)) for cell in cells) < 1.5 * len(body):
        return None
    if not (items := find_layout("\n".join(cells))) or items.separator not in _SEPARATORS:
        return None
    at = next(at for at, name in enumerate(items.fields) if name in TAG_FIELDS)
    tags = [parts[at] for item in " ".join(cells).split() if (parts := items.split(item))]
    return SentenceLayout(column, column, items) if _are_labels(tags) else None


def _parallel_columns(
    header: Sequence[str], body: Rows, words: int | None, tags: int | None
) -> SentenceLayout | None:
    width = min(JUDGED_COLUMNS, max(map(len, body)))
    items = [[[item.value for item in items_of(row, at)] for row in body] for at in range(width)]
    values = [[value for row in column for value in row] for column in items]
    several = [at for at in range(width) if share([" ".join(row) for row in items[at]], _has_space) > 0.6]
    named = headings.columns_named(header, headings.TAG)
    # Without a name it takes more than two items, which may as well be a field's name and value.
    plain = [at for at in several if looks_like_tags(values[at]) and len(values[at]) > 2.2 * len(body)]
    labels = [*(at for at in named if at in several), *plain]
    others = [*headings.columns_named(header, f"{headings.WORD} {headings.TEXT}"), *several]
    for tag in labels if tags is None else [at for at in several if at == tags]:
        for word in [at for at in others if at not in labels] if words is None else [words]:
            if word != tag and word in several:
                fitting = sum(len(a) == len(b) for a, b in zip(items[word], items[tag], strict=True))
                if fitting > 0.8 * len(body):
                    return SentenceLayout(word, tag)
    return None


def _has_space(text: str) -> bool:
    return " " in text


def find_sentence_layout(
    header: Sequence[str], body: Rows, words: int | None = None, tags: int | None = None
) -> SentenceLayout | None:
    """From the first rows. `words` and `tags` are the columns that the user has named."""
    if not body:
        return None
    columns = range(min(JUDGED_COLUMNS, max(map(len, body))))
    tagged = [found for at in columns if words in (None, at) and (found := _tagged_column(body, at))]
    tagged = [each for each in tagged if tags in (None, each.tags)]
    return tagged[0] if tagged else _parallel_columns(header, body, words, tags)
