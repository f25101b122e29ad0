"""The probability of a state after one or two others, worked out from counts when it is needed."""

import math

import numpy as np

from tagproof.tagging.kernels.contexts import BIGRAM, FIRST_LEXICAL_STATE, TRIGRAM, UNIGRAM, mix3
from tagproof.tagging.kernels.jit import Array, Record, inlined, kernel, leaf
from tagproof.tagging.kernels.table import count_in, find_row, mix
from tagproof.tagging.settings import UNIT, Smoothing

MEMO = np.dtype([("key", "i8"), ("value", "f8")])
"""A slot of the cache that lasts for one decoding call, while the counts stand still."""

_LEAST_PROBABILITY = 1e-12
# Tokens of prior for each outcome that a context has had.
_BIGRAM_PRIOR = 8.0
_TRIGRAM_PRIOR = 16.0


@inlined
def _slot(memo: Array, key: int) -> Record:
    return memo[np.uint64((key >> 40) & (len(memo) - 1))]


@inlined
def _key(context: int, state: int) -> int:
    return (context + state) * 0x2545F4914F6CDD1D


@leaf
def trust(count: float) -> float:
    """Thede and Harper, section 3.2.1: the weight k of an estimate seen `count` times."""
    if count == 0:
        return 0.5
    logarithm = math.log10(count / UNIT + 1)
    return (logarithm + 1) / (logarithm + 2)


@leaf
def ratio(part: float, whole: float) -> float:
    return part / whole if whole > 0 else 0.0


@leaf
def by_count(count: float, total: float, lower_order: float) -> float:
    """One step of Thede and Harper's smoothing, before normalising."""
    weight = trust(count)
    return weight * ratio(count, total) + (1 - weight) * lower_order


@leaf
def witten_bell(count: float, head: Record, strength: float, lower_order: float) -> float:
    """The lower order weighs more where a context has had many different outcomes."""
    if head.total == 0:
        return lower_order
    prior = strength * UNIT * head.width
    return (count + prior * lower_order) / (head.total + prior)  # type: ignore[no-any-return]


@leaf
def _smooth_bigram(settings: Record, count: float, head: Record, unigram: float) -> float:
    if settings.smoothing == Smoothing.WITTEN_BELL:
        return witten_bell(count, head, _BIGRAM_PRIOR, unigram)
    if settings.smoothing == Smoothing.BY_COUNT:
        return by_count(count, head.total, unigram)
    return (1 - settings.bigram_share) * unigram + settings.bigram_share * ratio(count, head.total)  # type: ignore[no-any-return]


@leaf
def _by_count_sum(heads: Array, cells: Array, memo: Array, bigram_row: int, trigram_row: int) -> float:
    """What Thede and Harper's estimates add up to. A negative `trigram_row` asks for the first order."""
    row = bigram_row if trigram_row < 0 else trigram_row
    key = mix(0, row + 1)
    note = _slot(memo, key)
    if note.key == key:
        return note.value  # type: ignore[no-any-return]
    unigrams = find_row(heads, UNIGRAM)
    head = heads[row]
    value = 0.0
    for at in range(head.start, head.start + head.width):
        lower = count_in(heads, cells, unigrams, cells[at].entry) / heads[unigrams].total
        if trigram_row >= 0:
            lower = by_count(
                count_in(heads, cells, bigram_row, cells[at].entry), heads[bigram_row].total, lower
            )
        value += by_count(cells[at].count, head.total, lower) - 0.5 * lower
    note.key, note.value = key, value
    return value


@leaf
def _first_order(
    heads: Array, cells: Array, settings: Record, memo: Array, before: Record, state: int, unigram: float
) -> float:
    lexicalised = before.context >= FIRST_LEXICAL_STATE
    row = find_row(heads, mix(BIGRAM, before.plain)) if lexicalised else before.bigram_row
    count = count_in(heads, cells, row, state)
    probability = _smooth_bigram(settings, count, heads[row], unigram)
    if settings.smoothing == Smoothing.BY_COUNT:
        probability /= 0.5 + _by_count_sum(heads, cells, memo, row, -1)
    if lexicalised:  # Kim, Lee and Rim smooth a word's own state towards its tag's.
        prior = settings.lexical_prior * UNIT
        count = count_in(heads, cells, before.bigram_row, state)
        probability = (count + prior * probability) / (heads[before.bigram_row].total + prior)
    return max(probability, _LEAST_PROBABILITY)


@inlined
def first_order(
    heads: Array, cells: Array, settings: Record, memo: Array, before: Record, candidate: Record
) -> float:
    """P(candidate | before)."""
    key = _key(before.bigram_context, candidate.state)
    note = _slot(memo, key)
    if note.key != key:
        note.value = _first_order(heads, cells, settings, memo, before, candidate.state, candidate.unigram)
        note.key = key
    return note.value  # type: ignore[no-any-return]


@leaf
def _lexicalised_sum(
    heads: Array, cells: Array, settings: Record, memo: Array, before: Record, trigram_row: int
) -> float:
    """As `_by_count_sum`, after a word's own state, whose first order is smoothed in another way."""
    key = mix(0, trigram_row + 1)
    note = _slot(memo, key)
    if note.key != key:
        unigrams, head = find_row(heads, UNIGRAM), heads[trigram_row]
        value = 0.0
        for at in range(head.start, head.start + head.width):
            state = cells[at].entry
            unigram = count_in(heads, cells, unigrams, state) / heads[unigrams].total
            lower = _first_order(heads, cells, settings, memo, before, state, unigram)
            value += by_count(cells[at].count, head.total, lower) - 0.5 * lower
        note.key, note.value = key, value
    return note.value  # type: ignore[no-any-return]


@leaf
def _second_order(
    heads: Array, cells: Array, settings: Record, memo: Array, row: int, before: Record, state: int,
    lower: float,
) -> float:  # fmt: skip
    head, count = heads[row], count_in(heads, cells, row, state)
    if head.total == 0 and (settings.smoothing == Smoothing.BY_COUNT or settings.lexical_states):
        return lower
    if settings.smoothing == Smoothing.BY_COUNT:
        if before.context >= FIRST_LEXICAL_STATE:
            whole = 0.5 + _lexicalised_sum(heads, cells, settings, memo, before, row)
            return by_count(count, head.total, lower) / whole
        lower_sum = 0.5 + _by_count_sum(heads, cells, memo, before.bigram_row, -1)
        whole = 0.5 * lower_sum + _by_count_sum(heads, cells, memo, before.bigram_row, row)
        return by_count(count, head.total, lower * lower_sum) / whole
    share: float = settings.trigram_share  # Brants, equation 6, where 0/0 is 0.
    return (1 - share) * lower + share * ratio(count, head.total)


@inlined
def second_order(
    heads: Array, cells: Array, settings: Record, memo: Array, context: int, row: int, before: Record,
    state: int, lower: float,
) -> float:  # fmt: skip
    """P(state | the trigram context, which has this row), given its first-order probability `lower`."""
    if settings.smoothing == Smoothing.WITTEN_BELL:  # Quicker to work out than to remember.
        return witten_bell(count_in(heads, cells, row, state), heads[row], _TRIGRAM_PRIOR, lower)
    key = _key(context, state)
    note = _slot(memo, key)
    if note.key != key:
        note.value = _second_order(heads, cells, settings, memo, row, before, state, lower)
        note.key = key
    return note.value  # type: ignore[no-any-return]


@kernel
def deleted_interpolation(
    heads: Array, cells: Array, contexts: Array, order: int
) -> tuple[float, float, float]:
    """Brants, figure 1: the unnormalised weights of unigrams, bigrams and trigrams."""
    unigrams = find_row(heads, UNIGRAM)
    first = second = third = 0.0
    for before in contexts:
        bigrams = find_row(heads, mix(BIGRAM, before))
        if heads[bigrams].total == 0:
            continue
        for earlier in contexts[: len(contexts) if order == 2 else 1]:
            head = heads[find_row(heads, mix3(TRIGRAM, earlier, before)) if order == 2 else bigrams]
            for cell in cells[head.start : head.start + head.width]:
                one = min(UNIT, cell.count)
                single = ratio(
                    count_in(heads, cells, unigrams, cell.entry) - one, heads[unigrams].total - one
                )
                pair = ratio(count_in(heads, cells, bigrams, cell.entry) - one, heads[bigrams].total - one)
                triple = ratio(cell.count - one, head.total - one) if order == 2 else 0.0
                # The paper leaves ties open. The lower order wins them, as it rests on more counts.
                if triple > pair and triple > single:
                    third += cell.count
                elif pair > single:
                    second += cell.count
                else:
                    first += cell.count
    return first, second, third
