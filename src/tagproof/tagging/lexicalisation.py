"""Kim, Lee and Rim, section 3: the words that behave least like the rest of their tag."""

from collections.abc import Sequence

import numpy as np

from tagproof.tagging.settings import UNIT, Settings
from tagproof.tagging.text import Text


def choose_states(
    text: Text, words: Sequence[str], tags: Sequence[str], settings: Settings
) -> list[tuple[str, str]]:
    """The (word, tag) pairs that get a state of their own, the most deviant first."""
    if settings.lexical_states == 0 or len(text) == 0:
        return []
    following = np.roll(text.tags, -1).astype(np.int64)
    weights = np.minimum(text.weights, np.roll(text.weights, -1)) / UNIT
    last = text.starts[1:] - 1
    following[last], weights[last] = len(tags), text.weights[last] / UNIT
    seen = weights > 0
    if not seen.any():
        return []
    following, weights, own = following[seen], weights[seen], text.tags[seen].astype(np.int64)
    width = len(tags) + 1

    bigrams, bigram_of = np.unique(own * width + following, return_inverse=True)
    usual = np.bincount(bigram_of, weights) / np.bincount(own, weights)[bigrams // width]
    _, pair_first, pair_of = np.unique(
        np.unique(text.forms["key"], return_inverse=True)[1][text.types[seen]] * width + own,
        return_index=True, return_inverse=True,
    )  # fmt: skip
    totals = np.bincount(pair_of, weights)
    _, cell_first, cell_of = np.unique(pair_of * width + following, return_index=True, return_inverse=True)
    observed = np.bincount(cell_of, weights) / totals[pair_of[cell_first]]
    # The square is expanded, so that tags which never follow the word need no visit.
    distance = np.bincount(pair_of[cell_first], observed * (observed - 2 * usual[bigram_of[cell_first]]))
    distance += np.bincount(bigrams // width, usual**2)[own[pair_first]]
    distance *= (totals / (totals + settings.lexical_prior)) ** 2  # The Dirichlet prior's pull.

    types, pair_tags = text.types[seen][pair_first], own[pair_first]
    order = np.lexsort((text.forms["key"][types], -distance.round(12)))[: settings.lexical_states]
    return [(words[types[pair]], tags[pair_tags[pair]]) for pair in order if distance[pair] > 1e-12]
