"""A sparse table of counts: a 64-bit context names a row, which holds sorted (item, count) cells.

`heads` is an open-addressed hash table of rows and `cells` their pool. Looking up an absent context
gives an empty slot, which reads as a row with no counts, so readers need no special case.
"""

import numpy as np

from tagproof.tagging.kernels.jit import Array, inlined, kernel, leaf
from tagproof.tagging.kernels.prefetch import prefetch

HEAD = np.dtype([("context", "i8"), ("total", "i8"), ("start", "i8"), ("width", "i4"), ("room", "i4")])
CELL = np.dtype([("entry", "i8"), ("count", "i8")])
# The first cell of the pool keeps the table's own bookkeeping: rows in `entry`, cells in `count`.


@leaf
def mix(seed: int, value: int) -> int:
    """Folds a value into a hash (the splitmix64 finaliser). Never 0, which marks an empty slot."""
    bits = np.uint64(seed) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(value)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return int(np.int64((bits ^ (bits >> np.uint64(31))) | np.uint64(1)))


@leaf
def find_row(heads: Array, context: int) -> int:
    mask = len(heads) - 1
    row = (context >> 1) & mask
    while heads[row].context != context and heads[row].context != 0:
        row = (row + 1) & mask
    return row


@inlined
def expect_row(heads: Array, context: int) -> None:
    """Starts to fetch a row that will soon be looked up."""
    prefetch(heads, (context >> 1) & (len(heads) - 1))


@inlined
def _place(cells: Array, start: int, size: int, item: int) -> int:
    """The last cell whose item is at most `item`, else the first."""
    while size > 1:
        half = size >> 1
        start += half if cells[np.uint64(start + half)].entry <= item else 0
        size -= half
    return start


@inlined
def count_in(heads: Array, cells: Array, row: int, item: int) -> int:
    head = heads[row]
    if head.width == 0:
        return 0
    cell = cells[_place(cells, head.start, np.int64(head.width), item)]  # type: ignore[arg-type]
    return cell.count if cell.entry == item else 0


@leaf
def count_of(heads: Array, cells: Array, context: int, item: int) -> int:
    return count_in(heads, cells, find_row(heads, context), item)


@leaf
def add_count(heads: Array, cells: Array, context: int, item: int, amount: int) -> None:
    """The caller makes sure with `has_room` that the table need not grow."""
    if amount == 0:
        return
    head = heads[find_row(heads, context)]
    if head.context == 0:
        head.context = context
        cells[0].entry += 1
    head.total += amount
    offset = 0
    if head.width > 0:
        at = _place(cells, head.start, np.int64(head.width), item)  # type: ignore[arg-type]
        if cells[at].entry == item:
            cells[at].count += amount
            if cells[at].count == 0:
                head.width -= 1
                for moved in range(at, head.start + head.width):
                    cells[moved] = cells[moved + 1]
            return
        offset = at - head.start + (cells[at].entry < item)
    if head.width == head.room:
        start = cells[0].count
        for moved in range(head.width):
            cells[start + moved] = cells[head.start + moved]
        head.start = start
        head.room = max(1, 2 * head.room)
        cells[0].count += head.room
    for moved in range(head.start + head.width, head.start + offset, -1):
        cells[moved] = cells[moved - 1]
    cells[head.start + offset].entry = item
    cells[head.start + offset].count = amount
    head.width += 1


_ROWS_A_STEP = 32


@leaf
def has_room(heads: Array, cells: Array, widest_row: int) -> bool:
    """Whether one token's or one word's counts are sure to fit."""
    return bool(
        2 * (cells[0].entry + _ROWS_A_STEP) < len(heads)
        and cells[0].count + 4 * _ROWS_A_STEP * widest_row < len(cells)
    )


@kernel
def _rehash(old: Array, new: Array) -> None:
    for row in range(len(old)):
        if old[row].context != 0:
            new[find_row(new, old[row].context)] = old[row]


@kernel
def _fill_rows(heads: Array, cells: Array, contexts: Array, widths: Array) -> None:
    """Gives each context the next run of cells."""
    start = 1
    for index in range(len(contexts)):
        expect_row(heads, contexts[min(index + 8, len(contexts) - 1)])
        head = heads[find_row(heads, contexts[index])]
        head.context, head.start = contexts[index], start
        head.width = head.room = widths[index]
        for at in range(start, start + head.width):
            head.total += cells[at].count
        start += head.width
    cells[0].entry, cells[0].count = len(contexts), start


class Table:
    """Owns the two arrays and grows them between kernel calls."""

    def __init__(self) -> None:
        self.heads: Array = np.zeros(1 << 10, HEAD)
        self.cells: Array = np.zeros(1 << 12, CELL)
        self.cells["count"][0] = 1

    @classmethod
    def of_rows(cls, contexts: Array, widths: Array, entries: Array, counts: Array) -> "Table":
        """The caller makes sure that the rows are sound."""
        table = cls()
        table.heads = np.zeros(1 << (2 * (len(contexts) + _ROWS_A_STEP)).bit_length(), HEAD)
        table.cells = np.zeros(2 << len(entries).bit_length(), CELL)
        used = table.cells[1 : len(entries) + 1]
        used["entry"], used["count"] = entries, counts
        _fill_rows(table.heads, table.cells, contexts, widths)
        return table

    def copy(self) -> "Table":
        twin = Table()
        twin.overwrite(self)
        return twin

    def overwrite(self, other: "Table") -> None:
        """Copies as plain numbers, since numpy copies records field by field, and only the cells in use."""
        if (len(self.heads), len(self.cells)) != (len(other.heads), len(other.cells)):
            self.heads, self.cells = np.empty_like(other.heads), np.zeros(len(other.cells), CELL)
        used = other.cells["count"][0]
        self.heads.view(np.int64)[:] = other.heads.view(np.int64)
        self.cells[:used].view(np.int64)[:] = other.cells[:used].view(np.int64)

    def grow(self) -> None:
        """Enlarges whichever array made `has_room` fail."""
        rows, used = self.cells[0].item()
        if 2 * (rows + _ROWS_A_STEP) >= len(self.heads):
            heads = np.zeros(2 * len(self.heads), HEAD)
            _rehash(self.heads, heads)
            self.heads = heads
        else:
            cells = np.zeros(2 * len(self.cells), CELL)
            cells.view(np.int64)[: 2 * used] = self.cells.view(np.int64)[: 2 * used]
            self.cells = cells
