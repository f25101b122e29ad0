"""The weight of a step from one token's candidates to the next token's."""

from tagproof.tagging.kernels.contexts import BOUNDARY
from tagproof.tagging.kernels.emissions import ending_likelihood
from tagproof.tagging.kernels.jit import Array, Record, inlined, leaf
from tagproof.tagging.kernels.table import count_in
from tagproof.tagging.kernels.transitions import by_count, first_order
from tagproof.tagging.settings import UNIT, Lexicon

# Tokens of prior for each different neighbour that a word has had.
_BEFORE_PRIOR = 16.0
_AFTER_PRIOR = 8.0


@leaf
def _second_order_emission(
    heads: Array, cells: Array, settings: Record, form: Record, before: Record, candidate: Record
) -> float:
    """P(word | tag before, tag) over P(word | tag): Thede and Harper, section 3.2.2."""
    if heads[candidate.before_row].total == 0 and not candidate.guessed:
        return 1.0
    pair_count = count_in(heads, cells, before.bigram_row, candidate.state)
    if candidate.guessed:
        initial = before.context == BOUNDARY
        plain = ending_likelihood(heads, cells, settings, form, initial, candidate.tag, -1, 0)
        if plain == 0:
            return 1.0
        return (
            ending_likelihood(
                heads, cells, settings, form, initial, candidate.tag, before.context, pair_count
            )
            / plain
        )
    count = count_in(heads, cells, candidate.before_row, before.context)
    expected = heads[candidate.before_row].total * pair_count / (candidate.unigram * settings.token_count)
    return by_count(count, expected, 1.0)


@inlined
def _neighbour_ratio(
    heads: Array, cells: Array, row: int, state: int, expected: float, strength: float
) -> float:
    """How much likelier the state is beside this word than `expected`, as far as the counts bear it out."""
    head = heads[row]
    prior = UNIT * strength * (head.width + 0.25)
    return (prior * expected + count_in(heads, cells, row, state)) / ((prior + head.total) * expected)  # type: ignore[no-any-return]


@inlined
def weigh_pairs(
    heads: Array, cells: Array, settings: Record, memo: Array, form: Record, previous: Array, current: Array,
    transitions: Array, emissions: Array,
) -> None:  # fmt: skip
    """For each pair of candidates, the first-order transition and all that depends on the two words."""
    for row in range(len(previous)):
        before = previous[row]
        for column in range(len(current)):
            candidate = current[column]
            transition = first_order(heads, cells, settings, memo, before, candidate)
            factor = candidate.emission
            if settings.lexicon != Lexicon.OPEN:
                if settings.second_order_emissions:
                    factor *= _second_order_emission(heads, cells, settings, form, before, candidate)
            else:
                if settings.second_order_emissions and candidate.has_before:
                    expected = transition * before.unigram / candidate.unigram
                    factor *= _neighbour_ratio(
                        heads, cells, candidate.before_row, before.context, expected, _BEFORE_PRIOR
                    )
                if before.has_after:  # Kim, Lee and Rim's pseudo splitting, for every word.
                    factor *= _neighbour_ratio(
                        heads, cells, before.after_row, candidate.state, transition, _AFTER_PRIOR
                    )
            transitions[row, column], emissions[row, column] = transition, factor
