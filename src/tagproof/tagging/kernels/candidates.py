"""Chooses the tags that each token may take, and gathers what the lattice needs to know of them."""

import numpy as np

from tagproof.tagging.kernels.contexts import (
    AFTER,
    BEFORE,
    BIGRAM,
    BOUNDARY,
    UNIGRAM,
    expect_word,
    mix3,
    neighbour_key,
    plain_state,
    states_of,
)
from tagproof.tagging.kernels.emissions import score_tags
from tagproof.tagging.kernels.forms import CAPITAL
from tagproof.tagging.kernels.jit import Array, Record, inlined, kernel, leaf
from tagproof.tagging.kernels.table import count_in, expect_row, find_row, mix
from tagproof.tagging.settings import UNIT

CANDIDATE = np.dtype(
    [
        ("emission", "f8"),
        ("unigram", "f8"),
        ("state", "i8"),
        ("context", "i8"),
        ("bigram_context", "i8"),
        ("tag", "i4"),
        ("plain", "i4"),  # The state that it would have without lexicalisation.
        ("bigram_row", "i4"),
        ("before_row", "i4"),
        ("after_row", "i4"),
        ("support", "f4"),  # P(tag | word), over that of the word's best tag.
        ("guessed", "i2"),
        ("has_before", "i1"),
        ("has_after", "i1"),
    ],
    align=True,
)
_UNSEEN_STATE = 0.01 * UNIT  # Stands in for a count of 0, so that no path is impossible.


@leaf
def _fill(heads: Array, cells: Array, candidate: Record, state: int, context: int) -> None:
    unigrams = find_row(heads, UNIGRAM)
    candidate.state, candidate.context = state, context
    candidate.unigram = max(count_in(heads, cells, unigrams, state), _UNSEEN_STATE) / heads[unigrams].total
    candidate.bigram_context = mix(BIGRAM, context)
    candidate.bigram_row = find_row(heads, candidate.bigram_context)
    candidate.before_row = candidate.after_row = find_row(heads, 0)
    candidate.has_before = candidate.has_after = 0
    candidate.support = 1.0
    candidate.emission, candidate.guessed, candidate.tag, candidate.plain = 1.0, 0, -1, BOUNDARY


@leaf
def _fill_for_word(
    heads: Array, cells: Array, settings: Record, candidate: Record, form: Record, tag: int
) -> None:
    state, context = states_of(heads, cells, settings, form, tag)
    _fill(heads, cells, candidate, state, context)
    candidate.tag, candidate.plain = tag, plain_state(settings, form, tag)
    candidate.before_row = find_row(heads, mix3(BEFORE, neighbour_key(settings, form), tag))
    candidate.after_row = find_row(heads, mix3(AFTER, form.folded, tag))
    candidate.has_before = heads[candidate.before_row].total > 0
    candidate.has_after = heads[candidate.after_row].total > 0


@inlined
def insert_ranked(tags: Array, values: Array, size: int, ranks: Array, tag: int, value: float) -> int:
    """Keeps the largest values that fit, in falling order, and returns how many there are.

    Ties go by the tags' names, in `ranks`, so that results never depend on the order of learning.
    """
    at = size
    while at > 0 and (
        values[at - 1] < value or (values[at - 1] == value and ranks[tags[at - 1]] > ranks[tag])
    ):
        if at < len(tags):
            tags[at], values[at] = tags[at - 1], values[at - 1]
        at -= 1
    if at < len(tags):
        tags[at], values[at] = tag, value
    return min(size + 1, len(tags))


@leaf
def _best_tags(settings: Record, scores: Array, ranks: Array, tags: Array, values: Array) -> int:
    best = second = 0.0
    for score in scores:
        if score > second:
            best, second = max(best, score), min(best, score)
    # The runner-up always stays, or pruning would pass for certainty.
    floor = 0.999999 * min(second, best * settings.candidate_floor)
    size = 0
    for tag in range(len(scores)):
        if scores[tag] > floor:
            size = insert_ranked(tags, values, size, ranks, tag, np.float32(scores[tag] / best))  # type: ignore[arg-type]
        scores[tag] = 0.0
    if size == 0:  # Only unsound counts from a file do this, but the lattice must have a candidate.
        tags[0], values[0], size = 0, 1.0, 1
    return size


@kernel
def find_candidates(
    heads: Array, cells: Array, settings: Record, ranks: Array, forms: Array, types: Array, starts: Array,
    pinned: Array,
) -> tuple[Array, Array]:  # fmt: skip
    """A pool of candidates, whose first is the sentence boundary, and each token's (start, end) in it."""
    pool = np.empty(4 * len(types) + settings.max_candidates + 1, CANDIDATE)
    _fill(heads, cells, pool[0], BOUNDARY, BOUNDARY)
    used = 1
    spans = np.empty((len(types), 2), np.int64)
    first_token = np.zeros(2 * len(forms), np.int32)  # Tokens of one word share their candidates.
    scores = np.zeros(len(ranks))
    tags, values = np.empty(settings.max_candidates, np.int32), np.empty(settings.max_candidates, np.float32)
    for sentence in range(len(starts) - 1):
        for token in range(starts[sentence], starts[sentence + 1]):
            form = forms[types[token]]
            initial = token == starts[sentence] and form.traits & CAPITAL != 0
            word = 2 * types[token] + initial
            if pinned[token] < 0 and first_token[word] > 0:
                spans[token, 0] = spans[first_token[word] - 1, 0]
                spans[token, 1] = spans[first_token[word] - 1, 1]
                continue
            if used + settings.max_candidates > len(pool):
                larger = np.empty(2 * len(pool), CANDIDATE)
                for index in range(used):
                    larger[index] = pool[index]
                pool = larger
            spans[token, 0] = used
            if pinned[token] >= 0:
                _fill_for_word(heads, cells, settings, pool[used], form, pinned[token])
                used += 1
            else:
                first_token[word] = token + 1
                # Words are numbered as they first occur, so the next new one is known.
                expect_word(heads, settings, forms[min(types[token] + 1, len(forms) - 1)])
                guessed = score_tags(heads, cells, settings, form, initial, scores)
                size = _best_tags(settings, scores, ranks, tags, values)
                for index in range(size):
                    expect_row(heads, mix3(BEFORE, neighbour_key(settings, form), tags[index]))
                    expect_row(heads, mix3(AFTER, form.folded, tags[index]))
                for index in range(size):
                    candidate = pool[used]
                    _fill_for_word(heads, cells, settings, candidate, form, tags[index])
                    candidate.emission = values[index] / candidate.unigram  # Bayes' rule.
                    candidate.support, candidate.guessed = values[index], guessed
                    used += 1
            spans[token, 1] = used
    return pool, spans
