"""Adds tokens to the count table and takes them out again.

Some rows depend on a word's whole entry, such as whether it is rare. A change therefore withdraws
what its words gave those rows, counts the tokens, and deposits the words again. Each kernel stops
when the table must grow, and returns where to go on from.
"""

from tagproof.tagging.kernels.contexts import (
    AFTER,
    ALL_ENDINGS,
    BEFORE,
    BIGRAM,
    BOUNDARY,
    FOLDED,
    LISTED,
    LISTED_WORDS,
    MOST_TIMES_TRACKED,
    SEEN_TIMES,
    TAGS,
    TRIGRAM,
    UNIGRAM,
    WORD,
    ending_context,
    expect_word,
    mix3,
    neighbour_key,
    plain_state,
    states_of,
    thede_harper_ending,
)
from tagproof.tagging.kernels.forms import LONGEST_ENDING
from tagproof.tagging.kernels.jit import Array, Record, inlined, kernel, leaf
from tagproof.tagging.kernels.prefetch import prefetch
from tagproof.tagging.kernels.table import add_count, count_in, count_of, expect_row, find_row, has_room, mix
from tagproof.tagging.settings import UNIT, Lexicon

_RARE = 10 * UNIT  # Brants, section 2.3.
_UNCOMMON = 80 * UNIT  # The open lexicon learns endings from words up to this count.
_SHORTEST_SUFFIXED_WORD = 5  # Thede and Harper, section 2.2.


@leaf
def times_seen(count: int) -> int:
    return (count + UNIT - 1) // UNIT


@kernel
def deposit_words(
    heads: Array,
    cells: Array,
    settings: Record,
    widest: int,
    first: int,
    forms: Array,
    words: Array,
    sign: int,
) -> int:
    for index in range(first, len(words)):
        if not has_room(heads, cells, widest):
            return index
        expect_word(heads, settings, forms[words[min(index + 2, len(words) - 1)]])
        form = forms[words[index]]
        row = find_row(heads, mix(WORD, form.key))
        entry = heads[row]
        for cell in cells[entry.start : entry.start + entry.width]:
            tag, count = cell.entry, cell.count
            add_count(heads, cells, TAGS, tag, sign * count)
            if times_seen(count) <= MOST_TIMES_TRACKED:
                add_count(heads, cells, mix(SEEN_TIMES, times_seen(count)), tag, sign)
            if settings.lexicon == Lexicon.OPEN:
                add_count(heads, cells, mix(FOLDED, form.folded), tag, sign * count)
                if entry.total > _UNCOMMON:
                    continue
                count = min(count, UNIT)  # Types resemble new words more than tokens do.
            elif settings.lexicon == Lexicon.THEDE_HARPER or entry.total > _RARE:
                continue
            add_count(heads, cells, ALL_ENDINGS, tag, sign * count)
            for size in range(min(LONGEST_ENDING, form.length) + 1):
                add_count(heads, cells, ending_context(settings, form, False, size), tag, sign * count)
        listed = heads[find_row(heads, mix(LISTED, form.key))]
        for cell in cells[listed.start : listed.start + listed.width]:
            if count_of(heads, cells, mix(WORD, form.key), cell.entry) == 0:
                add_count(heads, cells, mix(SEEN_TIMES, 0), cell.entry, sign)
    return len(words)


@leaf
def _count_endings(
    heads: Array, cells: Array, settings: Record, form: Record, initial: bool, tag: int, weight: int,
    before: int, pair_weight: int,
) -> None:  # fmt: skip
    # Short words still tell which tags their class takes.
    longest = 0 if form.length < _SHORTEST_SUFFIXED_WORD else thede_harper_ending(form)
    for size in range(longest + 1):
        context = ending_context(settings, form, initial, size)
        add_count(heads, cells, context, tag, weight)
        if settings.second_order_emissions:
            add_count(heads, cells, mix3(BEFORE, context, tag), before, pair_weight)


@inlined
def _look_ahead(
    heads: Array, cells: Array, settings: Record, forms: Array, types: Array, tags: Array, token: int
) -> None:  # fmt: skip
    """Fetches a later token's form, then its rows, then their cells."""
    if token + 9 >= len(types):
        return
    prefetch(forms, types[token + 9])
    for later in (token + 6, token + 3):
        form, tag = forms[types[later]], tags[later]
        before, earlier = forms[types[later - 1]], forms[types[later - 2]]
        for context in (
            mix(WORD, form.key),
            mix3(BEFORE, neighbour_key(settings, form), tag),
            mix3(AFTER, form.folded, tag),
            mix3(
                TRIGRAM,
                plain_state(settings, earlier, tags[later - 2]),
                plain_state(settings, before, tags[later - 1]),
            ),
        ):
            if later == token + 6:
                expect_row(heads, context)
            else:
                prefetch(cells, heads[find_row(heads, context)].start)


@kernel
def count_tokens(
    heads: Array, cells: Array, settings: Record, widest: int, first: int, forms: Array, types: Array,
    starts: Array, tags: Array, weights: Array, sign: int,
) -> int:  # fmt: skip
    """A token of weight 0 is a gap. An n-gram counts as much as its least trusted token."""
    sentence = 0
    for token in range(first, len(types)):
        if weights[token] == 0:
            continue
        if not has_room(heads, cells, widest):
            return token
        _look_ahead(heads, cells, settings, forms, types, tags, token)
        while starts[sentence + 1] <= token:
            sentence += 1
        position = token - starts[sentence]
        form, tag = forms[types[token]], tags[token]
        weight = pair_weight = triple_weight = weights[token]
        before = earlier = BOUNDARY
        if position >= 1:
            pair_weight = triple_weight = min(weight, weights[token - 1])
            before = states_of(heads, cells, settings, forms[types[token - 1]], tags[token - 1])[1]
        if position >= 2:
            triple_weight = min(pair_weight, weights[token - 2])
            earlier = states_of(heads, cells, settings, forms[types[token - 2]], tags[token - 2])[1]
        weight, pair_weight, triple_weight = sign * weight, sign * pair_weight, sign * triple_weight
        state, context = states_of(heads, cells, settings, form, tag)

        add_count(heads, cells, mix(WORD, form.key), tag, weight)
        add_count(heads, cells, UNIGRAM, state, weight)
        add_count(heads, cells, mix(BIGRAM, before), state, pair_weight)
        if settings.order == 2:
            add_count(heads, cells, mix3(TRIGRAM, earlier, before), state, triple_weight)
        if settings.second_order_emissions:
            add_count(heads, cells, mix3(BEFORE, neighbour_key(settings, form), tag), before, pair_weight)
        if settings.lexicon == Lexicon.OPEN and position >= 1:
            previous = forms[types[token - 1]].folded
            add_count(heads, cells, mix3(AFTER, previous, tags[token - 1]), state, pair_weight)
        if settings.lexicon == Lexicon.THEDE_HARPER:
            _count_endings(heads, cells, settings, form, position == 0, tag, weight, before, pair_weight)
        if token + 1 == starts[sentence + 1]:
            add_count(heads, cells, UNIGRAM, BOUNDARY, weight)
            add_count(heads, cells, mix(BIGRAM, context), BOUNDARY, weight)
            if settings.order == 2:
                add_count(heads, cells, mix3(TRIGRAM, before, context), BOUNDARY, pair_weight)
            if settings.lexicon == Lexicon.OPEN:
                add_count(heads, cells, mix3(AFTER, form.folded, tag), BOUNDARY, weight)
    return len(types)


@kernel
def list_entries(
    heads: Array,
    cells: Array,
    settings: Record,
    widest: int,
    first: int,
    forms: Array,
    types: Array,
    tags: Array,
) -> int:
    """Adds dictionary entries. One that two dictionaries share counts once."""
    for entry in range(first, len(types)):
        if not has_room(heads, cells, widest):
            return entry
        key, tag = forms[types[entry]].key, tags[entry]
        if count_in(heads, cells, find_row(heads, mix(LISTED, key)), tag) == 0:
            add_count(heads, cells, mix(LISTED, key), tag, 1)
            add_count(heads, cells, LISTED_WORDS, tag, 1)
            if count_of(heads, cells, mix(WORD, key), tag) == 0:
                add_count(heads, cells, mix(SEEN_TIMES, 0), tag, 1)
    return len(types)


@kernel
def add_to_word_rows(
    heads: Array, cells: Array, settings: Record, widest: int, first: int, kind: int, forms: Array,
    types: Array, tags: Array, amounts: Array,
) -> int:  # fmt: skip
    for entry in range(first, len(types)):
        if not has_room(heads, cells, widest):
            return entry
        form, tag = forms[types[entry]], tags[entry]
        add_count(heads, cells, mix(kind, form.key), tag, amounts[entry])
        if kind == WORD:
            add_count(heads, cells, UNIGRAM, states_of(heads, cells, settings, form, tag)[0], amounts[entry])
            if settings.lexicon == Lexicon.THEDE_HARPER:
                _count_endings(heads, cells, settings, form, False, tag, amounts[entry], BOUNDARY, 0)
    return len(types)


@kernel
def add_ngrams(heads: Array, cells: Array, settings: Record, widest: int, first: int, ngrams: Array) -> int:
    """Each row is two states of context, the next state and a count. -1 stands for no context."""
    for index in range(first, len(ngrams)):
        if not has_room(heads, cells, widest):
            return index
        earlier, before, state, count = ngrams[index]
        if before < 0:
            context = UNIGRAM
        else:
            context = mix(BIGRAM, before) if earlier < 0 else mix3(TRIGRAM, earlier, before)
        add_count(heads, cells, context, state, count)
    return len(ngrams)
