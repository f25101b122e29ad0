"""Spells results as tab-separated text, without a Python object for each cell."""

import numpy as np

from tagproof.tagging.kernels.jit import Array, inlined, kernel

_TAB, _LINE_FEED, _POINT, _ZERO = b"\t\n.0"
FIXED_POINT_LIMIT = 1e9
FIXED_POINT_BYTES = 13


@inlined
def _copy_cell(cells: Array, offsets: Array, cell: int, text: Array, end: int) -> int:
    for at in range(offsets[cell], offsets[cell + 1]):
        text[end] = cells[at]
        end += 1
    return end


@inlined
def _spell_fixed_point(value: float, text: Array, end: int) -> int:
    """As the format `.2f`: a hundred times a 32-bit float is exact in 64 bits, and ties go to even."""
    hundredths = int(np.rint(np.float64(value) * 100))
    size, limit = 4, 1000
    while hundredths >= limit:
        size, limit = size + 1, limit * 10
    for back in range(1, size + 1):
        if back == 3:
            text[end + size - back] = _POINT
        else:
            text[end + size - back] = _ZERO + hundredths % 10
            hundredths //= 10
    return end + size


@kernel
def spell_rows(
    words: Array, starts: Array, cells: Array, offsets: Array, tags: Array, quotients: Array, spelled: Array,
    text: Array,
) -> int:  # fmt: skip
    """Fills `text` and returns its length. Each of `words` ends in a line feed. `quotients` may be empty.

    `tags` and `spelled` number the `cells`. A quotient that has no cell, but -1, is spelled here.
    """
    read = end = 0
    for sentence in range(len(starts) - 1):
        for token in range(starts[sentence], starts[sentence + 1]):
            while words[read] != _LINE_FEED:
                text[end] = words[read]
                read, end = read + 1, end + 1
            read += 1
            text[end] = _TAB
            end = _copy_cell(cells, offsets, tags[token], text, end + 1)
            if len(quotients):
                text[end] = _TAB
                if spelled[token] < 0:
                    end = _spell_fixed_point(quotients[token], text, end + 1)
                else:
                    end = _copy_cell(cells, offsets, spelled[token], text, end + 1)
            text[end] = _LINE_FEED
            end += 1
        text[end] = _LINE_FEED
        end += 1
    return end
