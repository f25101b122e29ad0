"""Keeps a model from being sure of a tag that the word has never had.

A lone correction teaches no transitions, so context alone could overrule it at the word's next occurrence.
"""

import numpy as np

from tagproof.tagging.kernels.candidates import insert_ranked
from tagproof.tagging.kernels.contexts import WORD
from tagproof.tagging.kernels.jit import Array, kernel
from tagproof.tagging.kernels.table import count_in, find_row, mix
from tagproof.tagging.settings import UNIT

_MODEL_WORTH = 5 * UNIT  # The model's opinion counts as much as five tokens of the word.


@kernel
def mix_in_precedents(
    heads: Array, cells: Array, ranks: Array, forms: Array, types: Array, chosen: Array, offsets: Array,
    tags: Array, probabilities: Array,
) -> None:  # fmt: skip
    for token in range(len(types)):
        low, high = offsets[token], offsets[token + 1]
        row = find_row(heads, mix(WORD, forms[types[token]].key))
        if heads[row].total == 0 or count_in(heads, cells, row, tags[low]) > 0:
            continue
        total = _MODEL_WORTH
        for at in range(low, high):
            total += count_in(heads, cells, row, tags[at])
        for at in range(low, high):
            mixed = np.float32(
                (_MODEL_WORTH * probabilities[at] + count_in(heads, cells, row, tags[at])) / total
            )
            insert_ranked(tags[low:high], probabilities[low:high], at - low, ranks, tags[at], mixed)  # type: ignore[arg-type]
        chosen[token] = tags[low]
