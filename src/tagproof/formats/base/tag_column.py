"""Judging columns by their cells, and finding the tags among columns that have no names."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import filterfalse
from typing import TypeVar
from unicodedata import normalize

from tagproof.formats.base.parsed import Unreadable, shown
from tagproof.wording import phrase

_UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
UNIVERSAL_TAGS = frozenset(_UPOS.split())
JUDGED_COLUMNS = 60
"""Only so many of a wide table's columns are searched for a role."""
_NUMBER = re.compile(r"[-+]?[\d.,]*\d(e[-+]?\d+)?|inf")
_CHUNK_LABEL = re.compile(r"O|[BIES][-:].+")
_BATCH = 24
DASHES = ("-", "--")  # What some files write for a missing lemma, as CoNLL-2012 does in most rows.

Rows = Sequence[Sequence[str]]
Item = TypeVar("Item")


def cell_at(row: Sequence[str], index: int) -> str:
    return row[index] if 0 <= index < len(row) else ""


def share(cells: Sequence[str], test: Callable[[str], object]) -> float:
    return len(list(filter(test, cells))) / len(cells) if cells else 0.0


def exceeds(cells: Sequence[Item], test: Callable[[Item], object], needed: float) -> bool:
    """Whether the `share` is above `needed`. It stops as soon as the other cells could not change that."""
    passed, total = 0, len(cells)
    for start in range(0, total, _BATCH):
        passed += len(list(filter(test, cells[start : start + _BATCH])))
        if passed / total > needed or (passed + total - start - _BATCH) / total <= needed:
            break
    return bool(total) and passed / total > needed


def column_number(column: str | None) -> int | None:
    return int(column) if column and column.isascii() and column.isdigit() and len(column) < 9 else None


def column_label(header: Sequence[str], index: int) -> str:
    """The column's name if that identifies it, and otherwise its number."""
    name = cell_at(header, index)
    unique = [cell.casefold() for cell in header].count(name.casefold()) == 1
    return name if name and unique and column_number(name) is None else str(index + 1)


def filled_cells(rows: Rows, index: int) -> list[str]:
    return [cell for row in rows if len(row) > index >= 0 and (cell := row[index]) and cell != "_"]


def looks_like_tags(cells: Sequence[str]) -> bool:
    """Whether these are plainly labels and not words: capitals and signs, or very few different ones."""
    others = list(filterfalse(str.islower, cells))
    if len(others) > 0.6 * len(cells):
        lettered = {cell: count for cell, count in Counter(others).items() if any(map(str.isalpha, cell))}
        capitals = sum(
            count
            for cell, count in lettered.items()
            if (cell[:2].isupper() or cell.isupper()) and " " not in cell
        )
        if capitals and capitals / (len(cells) - len(others) + sum(lettered.values())) > 0.6:
            return True
    return len(cells) >= 30 and len(set(cells)) <= len(cells) * 0.3 and exceeds(cells, str.isascii, 0.9)


def are_universal(tags: Sequence[str]) -> bool:
    return share(tags, UNIVERSAL_TAGS.__contains__) > 0.7


def _stem(word: str) -> str:
    return (word if word.isascii() else normalize("NFD", word)).lower()[:2]


def looks_like_lemmas(rows: Rows, word: int, index: int) -> bool:
    """Whether most cells of the column begin as their words do."""
    last = max(word, index)
    filled = [
        row
        for row in rows
        if len(row) > last and row[index] not in ("", "_", *DASHES) and row[word][:1].isalpha()
    ]
    return exceeds(
        filled, lambda row: _stem(row[word]) == _stem(row[index]) or row[index] == "<unknown>", 0.5
    )


def tag_candidates(rows: Rows, word: int, taken: Sequence[int] = ()) -> list[int]:
    """The columns that hold neither numbers, lemmas nor chunk labels, the likeliest first."""
    found = []
    for index in range(max(map(len, rows), default=0)):
        cells = filled_cells(rows, index)
        if index == word or index in taken or not cells:
            continue
        if (
            not looks_like_lemmas(rows, word, index)
            and max(share(cells, _NUMBER.fullmatch), share(cells, _CHUNK_LABEL.fullmatch)) < 0.9
        ):
            found.append(index)
    return sorted(found, key=lambda index: not looks_like_tags(filled_cells(rows, index)))


def choose_tag_column(
    rows: Rows, column: str | None, warnings: list[str], word: int = 0, taken: Sequence[int] = ()
) -> int:
    """The index of the tag column. In an untagged file it is the one after the last."""
    width = max([word + 1, *map(len, rows)])
    if (number := column_number(column)) is not None:
        if number - 1 == word:
            raise Unreadable(
                phrase(
                    "column {number} holds the words. Choose another one for the tags (--column).",
                    number=number,
                )
            )
        if not 1 <= number <= width + 1:
            raise Unreadable(
                phrase(
                    "there is no column {number}. Choose one from 1 to {width} (--column).",
                    number=number,
                    width=width,
                )
            )
        return number - 1
    if column and column.lower() not in ("upos", "xpos"):
        raise Unreadable(
            phrase(
                "the columns have no names, so none is {column}. Give a number (--column).",
                column=shown(column),
            )
        )
    others = [index for index in range(width) if index != word and index not in taken]
    if len(others) <= 1 and not (others and _is_no_tag_column(rows, word, others[0])):
        return others[0] if others else width
    candidates = tag_candidates(rows, word, taken)
    if column:
        universal = column.lower() == "upos"
        fitting = [
            i
            for i in candidates
            if (exceeds(filled_cells(rows, i), UNIVERSAL_TAGS.__contains__, 0.9)) == universal
        ]
        candidates = fitting or candidates
    if not candidates:
        empty = [index for index in others if not filled_cells(rows, index)]
        if not empty:
            warnings.append(
                phrase("No column looks like tags, so the file is read as untagged (see --column).")
            )
        return empty[0] if empty else width
    lettered = [at for at in candidates[1:] if any(map(str.isalpha, "".join(filled_cells(rows, at))))]
    if lettered:
        rest = ", ".join(str(index + 1) for index in sorted(lettered))
        warnings.append(
            phrase(
                "Tags are read from column {candidates}. Others that may hold tags: {rest} (--column).",
                candidates=candidates[0] + 1,
                rest=rest,
            )
        )
    return candidates[0]


def _is_no_tag_column(rows: Rows, word: int, index: int) -> bool:
    """Whether a lone second column is one of lemmas, of scores or of falling frequencies."""
    cells = filled_cells(rows, index)
    if len(cells) >= 5 and all(map(_NUMBER.fullmatch, cells)):
        counts = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 15]
        return counts == sorted(counts, reverse=True) and len(set(counts)) != 1
    long = [row for row in rows if len(row) > word and len(row[word]) > 3]
    return len(long) >= 5 and exceeds(
        long, lambda row: row[word].lower()[:3] == cell_at(row, index).lower()[:3], 0.7
    )


def numbered_columns(width: int, tag: int, skipped: Sequence[int] = (0,)) -> list[str]:
    return [str(index + 1) for index in range(max(width, tag + 1)) if index not in skipped]
