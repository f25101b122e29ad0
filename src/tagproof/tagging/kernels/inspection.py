"""Reads the count table from Python."""

import numpy as np

from tagproof.tagging.kernels.contexts import WORD, mix3
from tagproof.tagging.kernels.jit import Array, kernel
from tagproof.tagging.kernels.table import find_row, mix


@kernel
def read_row(heads: Array, cells: Array, context: int) -> Array:
    """The row's (item, count) pairs."""
    head = heads[find_row(heads, context)]
    pairs = np.empty((head.width, 2), np.int64)
    for index in range(head.width):
        pairs[index, 0], pairs[index, 1] = cells[head.start + index].entry, cells[head.start + index].count
    return pairs


@kernel
def word_totals(heads: Array, cells: Array, forms: Array) -> Array:
    totals = np.empty(len(forms), np.int64)
    for index in range(len(forms)):
        totals[index] = heads[find_row(heads, mix(WORD, forms[index].key))].total
    return totals


@kernel
def checksum(heads: Array, cells: Array) -> int:
    total = 0
    for head in heads:
        for cell in cells[head.start : head.start + head.width]:
            total ^= mix3(head.context, cell.entry, cell.count)
    return total
