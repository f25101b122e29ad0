"""Graña, Chappelier and Vilares: what a word's count becomes when dictionaries list its tag."""

from tagproof.tagging.kernels.contexts import LISTED_WORDS, MOST_TIMES_TRACKED, SEEN_TIMES, TAGS
from tagproof.tagging.kernels.counting import times_seen
from tagproof.tagging.kernels.jit import Array, Record, leaf
from tagproof.tagging.kernels.table import count_of, mix
from tagproof.tagging.settings import UNIT, Integration

_MUCH_MORE = 1.5  # The paper asks for n0 ≫ n1 ≫ n2 and gives no factor.


@leaf
def _words_seen(heads: Array, cells: Array, tag: int, times: int) -> int:
    return count_of(heads, cells, mix(SEEN_TIMES, times), tag)


@leaf
def _good_turing(heads: Array, cells: Array, tag: int, count: int, tag_count: int) -> float:
    """Section 3.2. Negative where the formulas do not apply to the tag."""
    unseen = _words_seen(heads, cells, tag, 0)
    once, twice = _words_seen(heads, cells, tag, 1), _words_seen(heads, cells, tag, 2)
    if twice == 0 or unseen < _MUCH_MORE * once or once < _MUCH_MORE * twice:
        return -1.0
    limit, scale, last = -1, 0.0, 0.0
    above = tag_count / UNIT
    for times in range(MOST_TIMES_TRACKED):
        words, more = _words_seen(heads, cells, tag, times), _words_seen(heads, cells, tag, times + 1)
        above -= times * words
        if words == 0 or above <= 0 or (times + 1) * more / words <= last:
            break
        last = (times + 1) * more / words
        alpha = (above - (times + 1) * more) / above
        if last < alpha * (times + 1):  # The largest M that keeps the estimates increasing.
            limit, scale = times, alpha
    if limit < 0:
        return -1.0
    times = times_seen(count)
    if times > limit:
        return scale * count
    return (
        UNIT * (times + 1) * _words_seen(heads, cells, tag, times + 1) / _words_seen(heads, cells, tag, times)
    )


@leaf
def integrated_count(
    heads: Array, cells: Array, settings: Record, tag: int, count: int, listed: bool
) -> float:
    """P(word | tag) times the tag's count, so that it can stand in for the word's count."""
    listed_words = count_of(heads, cells, LISTED_WORDS, tag)
    if listed_words == 0:
        return float(count)
    tag_count = count_of(heads, cells, TAGS, tag)
    if settings.integration == Integration.GOOD_TURING:
        estimate = _good_turing(heads, cells, tag, count, tag_count)
        if estimate >= 0:
            return estimate
    return (count + UNIT * listed) * tag_count / (tag_count + UNIT * listed_words)  # Section 3.1.
