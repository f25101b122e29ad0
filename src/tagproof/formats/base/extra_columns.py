"""Recognising the columns of quotients, statuses and alternatives that an export has added to a file."""

import re
from collections.abc import Sequence

from tagproof.formats.base.extras import ALTERNATIVES, QUOTIENT, STATUS, status_named
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.tag_column import JUDGED_COLUMNS, Rows, cell_at, exceeds, filled_cells

ExtraColumns = dict[str, int]
"""The index of each extra's column. In TnT's layout, alternatives fill theirs and all that follow."""

_UNMISTAKABLE_QUOTIENT = re.compile(r"\d\.\d{3}e\+\d+|inf")
_QUOTIENT = re.compile(rf"\d+(\.\d\d?)?|{_UNMISTAKABLE_QUOTIENT.pattern}")
_PROBABILITY = re.compile(r"[01](\.\d+)?|\d(\.\d+)?e-\d+")
_FIRST_ALTERNATIVE = re.compile(rf"(.+?):(?:{_PROBABILITY.pattern})(?:[ ,]|$)")


def find_extra_columns(rows: Rows, header: Sequence[str] = (), skipped: Sequence[int] = ()) -> ExtraColumns:
    """Finds them by their content, since an export overwrites them and must not mistake a user's own."""
    indices = range(1, min(max(map(len, [header, *rows])), JUDGED_COLUMNS))
    columns = {index: filled_cells(rows, index) for index in indices}
    found: ExtraColumns = {}
    for index in (index for index in indices if index not in skipped):
        name, cells = cell_at(header, index), columns[index]
        common = name == STATUS or (not name and 2 * len(cells) >= len(rows))
        if (common and exceeds(cells, lambda cell: status_named(cell) is not None, 0.9)) or (
            name == STATUS and not cells
        ):
            found[STATUS] = index
        elif ALTERNATIVES not in found and _holds_alternatives(rows, index, name, found):
            found[ALTERNATIVES] = index
    beside = {index + step for index in found.values() for step in (-1, 1)}
    if ALTERNATIVES in found and not any(
        map(_FIRST_ALTERNATIVE.match, filled_cells(rows, found[ALTERNATIVES]))
    ):
        indices = indices[: len(indices) if header else found[ALTERNATIVES]]  # Their probabilities follow.
    for index in indices:
        cells = columns[index]
        if index in found.values() or not all(map(_QUOTIENT.fullmatch, cells)):
            continue
        if header:
            certain = cell_at(header, index) == QUOTIENT
        else:
            decimals = bool(cells) and not any(map(str.isdigit, cells))
            certain = decimals and (index in beside or any(map(_UNMISTAKABLE_QUOTIENT.fullmatch, cells)))
        if certain:
            found[QUOTIENT] = index
            break
    return found


def _holds_alternatives(rows: Rows, index: int, name: str, found: ExtraColumns) -> bool:
    """Whether the column lists tags with probabilities, most often beginning with the token's own tag."""
    firsts = []
    for row in rows:
        if len(row) > index and row[index] not in ("", "_"):
            if (first := _first_alternative(row, index)) is None:
                return False
            firsts.append((first, row))
    if name:
        return name == ALTERNATIVES
    if found.get(STATUS) == index - 1:
        return bool(firsts) or all(row[index:] == ["_"] for row in rows)
    return 2 * sum(tag in row[1:index] for tag, row in firsts) > len(firsts)


def _first_alternative(row: Sequence[str], index: int) -> str | None:
    if listed := _FIRST_ALTERNATIVE.match(row[index]):
        return listed[1]
    return row[index] if _PROBABILITY.fullmatch(cell_at(row, index + 1)) else None


def settled_columns(options: ReadOptions) -> ExtraColumns | None:
    """The columns that an earlier piece of a stream had, or None for a first piece."""
    if options.extra_columns is None:
        return None
    pairs = (item.split("=") for item in options.extra_columns.split())
    return {name: int(index) for name, index in pairs}


def columns_option(columns: ExtraColumns) -> str:
    """The value of `ReadOptions.extra_columns` for these columns."""
    return " ".join(f"{name}={index}" for name, index in columns.items())
