"""How well each tag explains a word. Scores are P(word | tag) up to a factor that all its tags share."""

import numpy as np

from tagproof.tagging.kernels.contexts import (
    ALL_ENDINGS,
    BEFORE,
    FOLDED,
    LISTED,
    LISTED_WORDS,
    SEEN_TIMES,
    TAGS,
    WORD,
    ending_context,
    mix3,
    thede_harper_ending,
)
from tagproof.tagging.kernels.dictionary import integrated_count
from tagproof.tagging.kernels.forms import CAPITAL, LONGEST_ENDING
from tagproof.tagging.kernels.jit import Array, Record, inlined, leaf
from tagproof.tagging.kernels.table import count_in, count_of, find_row, mix
from tagproof.tagging.kernels.transitions import by_count, ratio, trust
from tagproof.tagging.settings import UNIT, Lexicon

_OPEN_CLASS_SHARE = 0.002  # A tag is open if it has this share of the words seen once.
_GUESS_COUNT = 0.5  # Tokens that the open lexicon adds to every word, spread as its ending suggests.
_ENDING_PRIOR, _ENDING_PRIOR_A_TAG = 8.0, 2.0  # Words that a shorter ending is worth to a longer one.
_UNLISTED_TAG = 0.1  # What is left of the guess for a word that a dictionary lists.


@inlined
def _credit(scores: Array, tag: int, amount: float) -> None:
    """A row from a model file may hold a state where a tag belongs: its hashed context hides its kind."""
    if np.uint64(tag) < np.uint64(len(scores)):
        scores[np.uint64(tag)] += amount


@leaf
def _spread(heads: Array, cells: Array, row: int, weight: float, scores: Array) -> None:
    """Adds the row's relative frequencies, times `weight`, to the scores of its tags."""
    head = heads[row]
    scale = ratio(weight, head.total)
    for at in range(head.start, head.start + head.width):
        cell = cells[np.uint64(at)]
        _credit(scores, cell.entry, scale * cell.count)


@leaf
def _listed_row(heads: Array, form: Record) -> int:
    row = find_row(heads, mix(LISTED, form.key))
    if heads[row].width == 0 and heads[find_row(heads, mix(WORD, form.key))].width == 0:
        return find_row(heads, mix(LISTED, form.folded))
    return row


@leaf
def _add_own_counts(heads: Array, cells: Array, settings: Record, form: Record, scores: Array) -> float:
    """Adds the word's counts, as the dictionaries adjust them, and returns their sum."""
    row = find_row(heads, mix(WORD, form.key))
    entry = heads[row]
    if heads[find_row(heads, LISTED_WORDS)].width == 0:
        _spread(heads, cells, row, float(entry.total), scores)
        return float(entry.total)
    listed_row = _listed_row(heads, form)
    total = 0.0
    for at in range(entry.start, entry.start + entry.width):
        tag = cells[at].entry
        listed = count_in(heads, cells, listed_row, tag) > 0
        count = integrated_count(heads, cells, settings, tag, cells[at].count, listed)
        _credit(scores, tag, count)
        total += count
    for at in range(heads[listed_row].start, heads[listed_row].start + heads[listed_row].width):
        tag = cells[at].entry
        if count_in(heads, cells, row, tag) == 0:
            count = integrated_count(heads, cells, settings, tag, 0, True)
            _credit(scores, tag, count)
            total += count
    return total


@leaf
def _guess_by_ending(
    heads: Array, cells: Array, settings: Record, form: Record, weight: float, scores: Array
) -> None:
    """Spreads `weight` as P(tag | ending), by successive abstraction (Brants, section 2.3)."""
    for size in range(min(LONGEST_ENDING, form.length), -1, -1):
        row = find_row(heads, ending_context(settings, form, False, size))
        total = heads[row].total
        if total == 0:
            continue
        if settings.lexicon == Lexicon.OPEN:
            share = total / (total + (_ENDING_PRIOR + _ENDING_PRIOR_A_TAG * heads[row].width) * UNIT)
        else:  # The paper starts from P(tag); this starts from the rare words of the same trie.
            share = 1 / (1 + settings.theta) if size > 0 else 1.0
        _spread(heads, cells, row, weight * share, scores)
        weight *= 1 - share
    if weight > 0:
        _spread(heads, cells, find_row(heads, ALL_ENDINGS), 0.99 * weight, scores)
        _spread(heads, cells, find_row(heads, TAGS), 0.01 * weight, scores)


@leaf
def _open_lexicon(
    heads: Array, cells: Array, settings: Record, form: Record, initial: bool, scores: Array
) -> None:
    """The word's counts, and part of a count spread as its other letter cases and its ending suggest."""
    own = _add_own_counts(heads, cells, settings, form, scores)
    row, folded_row = find_row(heads, mix(WORD, form.key)), find_row(heads, mix(FOLDED, form.folded))
    weight = _GUESS_COUNT * UNIT
    if own > 0 and heads[_listed_row(heads, form)].width > 0:
        weight = _UNLISTED_TAG * min(weight, own)
    others = heads[folded_row].total - heads[row].total
    if others > 0:
        most = 1.0
        if form.traits & CAPITAL:  # A capital means little at the start of a sentence, and much elsewhere.
            most = 4.0 if initial else 0.5
        borrowed = weight * most * others / (others + UNIT)
        head = heads[folded_row]
        for at in range(head.start, head.start + head.width):
            tag = cells[at].entry
            _credit(scores, tag, borrowed * (cells[at].count - count_in(heads, cells, row, tag)) / others)
    _guess_by_ending(heads, cells, settings, form, weight, scores)


@leaf
def ending_likelihood(
    heads: Array, cells: Array, settings: Record, form: Record, initial: bool, tag: int, before: int,
    pair_count: int,
) -> float:  # fmt: skip
    """Thede and Harper, section 3.2.2. A negative `before` gives the first-order estimate."""
    tag_count = count_of(heads, cells, TAGS, tag)
    likelihood = 0.0
    longest = thede_harper_ending(form)
    for size in range(longest + 1):
        context = ending_context(settings, form, initial, size)
        row = find_row(heads, context)
        if heads[row].total == 0:
            break
        estimate = ratio(count_in(heads, cells, row, tag), tag_count)
        if before >= 0 and estimate > 0:
            count = count_of(heads, cells, mix3(BEFORE, context, tag), before)
            estimate = by_count(count, pair_count, estimate)
        # Each length is normalised first. Otherwise short endings, being commoner, would drown long ones.
        estimate /= heads[row].total
        weight = trust(heads[row].total) if size > 0 else 1.0
        if size == 1:
            weight = 0.99  # The paper starts at one letter; the class alone only keeps other tags possible.
        likelihood = weight * estimate + (1 - weight) * likelihood
    return likelihood


@leaf
def _guess_open_classes(
    heads: Array, cells: Array, settings: Record, form: Record, initial: bool, scores: Array
) -> None:
    once = heads[find_row(heads, mix(SEEN_TIMES, 1))]
    total = 0.0
    for at in range(once.start, once.start + once.width):
        tag = cells[at].entry
        if cells[at].count >= _OPEN_CLASS_SHARE * once.total:
            likelihood = ending_likelihood(heads, cells, settings, form, initial, tag, -1, 0)
            score = likelihood * count_of(heads, cells, TAGS, tag)
            _credit(scores, tag, score)
            total += score
    if total == 0:
        _spread(heads, cells, find_row(heads, TAGS), 1.0, scores)


@leaf
def score_tags(
    heads: Array, cells: Array, settings: Record, form: Record, initial: bool, scores: Array
) -> bool:
    """Fills zeroed `scores` in proportion to P(tag | word), and tells whether that is only a guess."""
    if settings.lexicon == Lexicon.OPEN:
        _open_lexicon(heads, cells, settings, form, initial, scores)
        return False
    if _add_own_counts(heads, cells, settings, form, scores) > 0:
        return False
    if settings.lexicon == Lexicon.BRANTS:
        _guess_by_ending(heads, cells, settings, form, 1.0, scores)
    else:
        _guess_open_classes(heads, cells, settings, form, initial, scores)
    return True
