"""Turns counts of tag n-grams that came without their text into counts of states."""

from collections.abc import Mapping
from itertools import product

import numpy as np

from tagproof.tagging.kernels.contexts import BOUNDARY
from tagproof.tagging.material import Ngram
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import Array, Numbering

_NO_CONTEXT = -1


def ngram_rows(
    ngrams: Mapping[Ngram, int], names: Numbering, tags: Array, capitalised: Array, amounts: Array
) -> Array:
    """Rows of two states of context, the next state and a count. The arrays are the lexicon's entries.

    N-grams say nothing of capitals. So both states of a tag get its whole row as a context, and as
    outcomes they share its count as they do in the lexicon.
    """
    totals, capitals = np.bincount(tags, amounts), np.bincount(tags, amounts * capitalised)
    shares: dict[str | None, dict[int, float]] = {None: {BOUNDARY: 1.0}}
    for tag in np.flatnonzero(totals).tolist():
        share = float(capitals[tag] / totals[tag])
        shares[names.names[tag]] = {2 * (tag + 1): 1 - share, 2 * (tag + 1) + 1: share}
    # The lexicon has given every other unigram.
    sentences = sum(count for ngram, count in ngrams.items() if ngram[1:] == (None,))
    rows = [(_NO_CONTEXT, _NO_CONTEXT, BOUNDARY, UNIT * sentences)]
    for ngram, count in ngrams.items():
        if len(ngram) == 1 or not all(tag in shares for tag in ngram):
            continue
        contexts = [[_NO_CONTEXT]] * (3 - len(ngram))
        contexts += [[state for state, share in shares[tag].items() if share] for tag in ngram[:-1]]
        for earlier, before in product(*contexts):
            for state, share in shares[ngram[-1]].items():
                rows.append((earlier, before, state, round(UNIT * count * share)))
    return np.array(rows, np.int64)
