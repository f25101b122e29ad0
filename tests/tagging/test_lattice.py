"""The kernels against the formulas, decoded by brute force."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from tagging.oracle import Oracle, unnormalised_transition
from tagging.texts import marginals, parse, random_corpus, sample_split, text_of, trained, unpruned

from tagproof import Tagger
from tagproof.tagging.kernels.transitions import by_count
from tagproof.tagging.settings import PRESETS, UNIT, Recipe

RECIPES = {
    **{preset: Recipe(preset) for preset in PRESETS},
    "second-order emissions only": Recipe("thede-harper", order=1),
    "second-order transitions only": Recipe("thede-harper", second_order_emissions=False),
    "full splitting": Recipe("lexicalized", splitting="full"),
    "second-order pseudo splitting": Recipe("lexicalized", order=2),
    "second-order full splitting": Recipe("lexicalized", order=2, splitting="full"),
    "first-order tnt": Recipe("tnt", order=1),
    "first-order hmm": Recipe("hmm", order=1),
    "hmm with first-order emissions": Recipe("hmm", second_order_emissions=False),
}
NEW_WORDS = ("talked", "Cables", "un-stabling", "1942s", "WALK", "Running", "zq", "?")


def assert_agrees(hmm, oracle, words, pinned):
    chosen, rows = marginals(hmm, words, pinned)
    paths, expected = oracle.decode(words, pinned)
    for row, expected_row in zip(rows, expected, strict=True):
        assert row == pytest.approx(expected_row, rel=1e-4), (words, pinned)
        assert list(row.values()) == sorted(row.values(), reverse=True)
    if hmm.settings.viterbi:
        assert paths[tuple(chosen)] == pytest.approx(max(paths.values()), rel=1e-5, abs=0)
    else:
        assert chosen == [next(iter(row)) for row in rows]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", RECIPES)
def test_marginals_path_and_pins_match_enumeration(name, seed):
    random = Random(seed)
    corpus, settings = random_corpus(random, 60), unpruned(RECIPES[name].settings)
    known = [token for sentence in corpus for token in sentence]
    lexicalised = sorted(set(random.sample(known, 12))) if settings.lexical_states else []
    hmm, oracle = trained(settings, corpus, lexicalised), Oracle(settings, corpus, lexicalised)
    for _ in range(16):
        words = [
            random.choice(NEW_WORDS) if random.random() < 0.3 else random.choice(known)[0]
            for _ in range(random.randint(1, 4))
        ]
        assert_agrees(hmm, oracle, words, {})
        assert_agrees(hmm, oracle, words, {random.randrange(len(words)): random.choice("ABCD")})


def test_thede_and_harpers_worked_example():
    n1, n2, n3, c0, c1, c2 = 33_277, 4_335, 0, 1_056_892, 46_994, 160
    bigram = by_count(float(n2 * UNIT), float(c1 * UNIT), n1 / c0)
    trigram = by_count(float(n3 * UNIT), float(c2 * UNIT), bigram)
    assert round(trigram, 3) == 0.041
    assert trigram == pytest.approx(unnormalised_transition(n3, c2, n2, c1, n1, c0))


def test_only_second_order_transitions_see_two_tags_back():
    corpus = parse("a/A m/M x/X\nb/B m/M x/Y") * 20
    for order, expected in ((1, 1), (2, 2)):
        tagger = Tagger.train(corpus, "thede-harper", order=order)
        assert len({tagger.tag([first, "m", "x"])[2].tag for first in "ab"}) == expected


def test_only_second_order_emissions_tie_a_word_to_the_tag_before():
    corpus = parse("a/A x/X\na/A y/Y\nb/B x/Y\nb/B y/X") * 20
    plain = Tagger.train(corpus, "bigram")
    assert plain.tag(["a", "x"])[1].quotient == pytest.approx(1)
    tagger = Tagger.train(corpus, "bigram", second_order_emissions=True)
    assert [tagger.tag([first, "x"])[1].tag for first in "ab"] == ["X", "Y"]


@pytest.mark.parametrize("preset", PRESETS)
def test_pruning_keeps_quotients_inside_the_sliders_range(preset):
    train, test = sample_split()
    settings = PRESETS[preset].settings
    pruned, exact = (
        hmm.predict(text_of(test, hmm.tags).untagged())
        for hmm in (trained(settings, train), trained(unpruned(settings), train))
    )
    inside = exact.quotients() <= 10_000
    drift = np.abs(np.log(pruned.quotients()[inside] / exact.quotients()[inside]))
    assert inside.sum() > 300
    assert np.isfinite(drift).all()
    assert drift.max() < math.log(100)
    assert np.quantile(drift[exact.quotients()[inside] <= 100], 0.95) < math.log(1.5)
    assert (pruned.chosen == exact.chosen).mean() > 0.99


def test_the_narrowest_beam_keeps_a_tag_that_only_the_next_word_supports():
    corpus = parse("x/A p/P") * 3000 + parse("x/B q/Q") + parse("b/B q/Q") * 30
    settings = PRESETS["tnt"].settings
    narrow, exact = (
        marginals(trained(replace(settings, beam=beam, viterbi=False), corpus), ["x", "q"])[1][0]
        for beam in (1.0, 1e-30)
    )
    assert exact["B"] > 0.5
    assert narrow == pytest.approx(exact, abs=0.05)
