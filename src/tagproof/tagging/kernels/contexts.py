"""Names the rows of the count table, and the lattice states that are their items."""

from tagproof.tagging.kernels.forms import CAPITAL, HAS_DIGIT, HAS_HYPHEN, LONGEST_ENDING, spelling_class
from tagproof.tagging.kernels.jit import Array, Record, leaf
from tagproof.tagging.kernels.table import count_of, expect_row, mix
from tagproof.tagging.settings import Lexicon, Splitting

# Rows whose items are tags.
TAGS = 1  # All tokens.
WORD = 3
FOLDED = 5  # A word in any letter case.
ENDING = 7
ALL_ENDINGS = 9
LISTED = 11  # A word's tags in the dictionaries.
LISTED_WORDS = 13  # How many words the dictionaries list.
SEEN_TIMES = 15  # How many words were seen so many times; listed words count as seen 0 times.
LEXICALISED = 17  # In place of a count, the number of the word's own state.
# Rows whose items are states.
UNIGRAM = 19
BIGRAM = 21
TRIGRAM = 23
BEFORE = 25  # What preceded a word, or an ending, under one tag.
AFTER = 27

BOUNDARY = 0
FIRST_LEXICAL_STATE = 1 << 32
MOST_TIMES_TRACKED = 6


@leaf
def mix3(kind: int, first: int, second: int) -> int:
    return mix(mix(kind, first), second)


@leaf
def plain_state(settings: Record, form: Record, tag: int) -> int:
    """Brants, section 2.4: capitalisation doubles the tagset."""
    return 2 * (tag + 1) + (1 if settings.capital_states and form.traits & CAPITAL else 0)


@leaf
def states_of(heads: Array, cells: Array, settings: Record, form: Record, tag: int) -> tuple[int, int]:
    """The token's state as something predicted, and as context for what follows.

    Kim, Lee and Rim, tables 1 and 2: full splitting changes both, pseudo splitting only the second.
    """
    state = plain_state(settings, form, tag)
    number = count_of(heads, cells, mix(LEXICALISED, form.key), tag) if settings.lexical_states else 0
    if number == 0:
        return state, state
    own = FIRST_LEXICAL_STATE + number
    return own if settings.splitting == Splitting.FULL else state, own


@leaf
def neighbour_key(settings: Record, form: Record) -> int:
    """The key under which a word's neighbours are counted."""
    return form.folded if settings.lexicon == Lexicon.OPEN else form.key  # type: ignore[no-any-return]


@leaf
def ending_context(settings: Record, form: Record, initial: bool, size: int) -> int:
    """The row of the word's last `size` letters, in the trie for its kind of word."""
    if settings.lexicon == Lexicon.OPEN:
        trie = spelling_class(form.traits)
    elif settings.lexicon == Lexicon.BRANTS:
        trie = form.traits & CAPITAL
    elif form.traits & HAS_DIGIT:  # Thede and Harper do not rank their classes.
        trie = 1
    elif form.traits & CAPITAL and not initial:
        trie = 2
    else:
        trie = 3 if form.traits & HAS_HYPHEN else 0
    return mix3(ENDING, trie, form.ending[size])


@leaf
def thede_harper_ending(form: Record) -> int:
    """Section 2.2: up to four letters, and two fewer than the word has."""
    return max(0, min(4, form.length - 2))


@leaf
def expect_word(heads: Array, settings: Record, form: Record) -> None:
    """Starts to fetch the rows that hold a word's own counts, and those of its endings."""
    expect_row(heads, mix(WORD, form.key))
    if settings.lexicon == Lexicon.OPEN:
        expect_row(heads, mix(FOLDED, form.folded))
        expect_row(heads, mix(LISTED, form.key))
        for size in range(2, min(LONGEST_ENDING, form.length) + 1):
            expect_row(heads, ending_context(settings, form, False, size))
