"""Graña, Chappelier and Vilares's two ways to use a dictionary."""

from random import Random

import pytest
from tagging.oracle import Oracle
from tagging.texts import accuracy, marginals, parse, sample_split, trained, unpruned

from tagproof import Tagger
from tagproof.errors import ModelError
from tagproof.tagging.settings import INTEGRATIONS, PRESETS, Recipe

# For each tag: how many words are seen once, twice, three times..., and how many are only listed.
SPARSE = {"N": ([24, 10, 6, 4, 3, 0, 0, 0, 5], 90), "V": ([12, 4, 0, 0, 0, 0, 3], 40)}
DENSE = {"D": ([1, 2, 0, 0, 0, 0, 0, 4], 2), "A": ([8, 3, 1], 5)}


def corpus_and_dictionary(random):
    vocabulary = [f"{first}{second}able" for first in "bcdfghjklmnp" for second in "abcdefghijkl"]
    tokens, dictionary = [], []
    for tag, (seen, only_listed) in {**SPARSE, **DENSE}.items():
        words = random.sample(vocabulary, sum(seen) + only_listed)
        dictionary += [(words.pop(), tag) for _ in range(only_listed)]
        dictionary += [(word, tag) for word in words[::2]]
        for times, number in enumerate(seen, 1):
            tokens += [(words.pop(), tag) for _ in range(number)] * times
    random.shuffle(tokens)
    return [tokens[at : at + 5] for at in range(0, len(tokens), 5)], dictionary, vocabulary


@pytest.mark.parametrize("integration", INTEGRATIONS)
@pytest.mark.parametrize("preset", ["bigram", "tnt", "thede-harper", "hmm"])
def test_probabilities_follow_the_formulas(preset, integration):
    random = Random(1)
    corpus, dictionary, vocabulary = corpus_and_dictionary(random)
    settings = unpruned(Recipe(preset, integration).settings)
    hmm, oracle = trained(settings, corpus, dictionary=dictionary), Oracle(settings, corpus, (), dictionary)
    random.shuffle(vocabulary)
    for words in zip(vocabulary[::2], vocabulary[1::2], strict=True):
        for row, expected in zip(marginals(hmm, words)[1], oracle.decode(words, {})[1], strict=True):
            assert row == pytest.approx(expected, rel=1e-4)


def test_good_turing_covers_sparse_tags_and_keeps_their_probabilities_whole():
    corpus, dictionary, vocabulary = corpus_and_dictionary(Random(1))
    oracle = Oracle(Recipe("tnt").settings, corpus, (), dictionary)
    assert {tag for tag in oracle.tag_counts if oracle.good_turing(tag)} == set(SPARSE)
    for tag in oracle.tag_counts:
        assert sum(oracle.emission(word, tag) for word in vocabulary) == pytest.approx(1)


def test_tags_that_are_not_sparse_fall_back_to_adding_one():
    corpus, dictionary, vocabulary = corpus_and_dictionary(Random(1))

    def results(entries):
        return [
            Tagger.train(corpus, "tnt", dictionary=entries, integration=name).tag(vocabulary)
            for name in INTEGRATIONS
        ]

    good_turing, add_one = results([entry for entry in dictionary if entry[1] in DENSE])
    assert good_turing == add_one
    good_turing, add_one = results(dictionary)
    assert good_turing != add_one


@pytest.mark.parametrize("integration", INTEGRATIONS)
@pytest.mark.parametrize("preset", PRESETS)
def test_a_dictionary_helps_every_preset(preset, integration):
    train, test = sample_split()
    dictionary = [token for sentence in train[100:] for token in sentence]
    helped = Tagger.train(train[:100], preset, dictionary=dictionary, integration=integration)
    assert accuracy(helped, test) > accuracy(Tagger.train(train[:100], preset), test) + 0.01


@pytest.mark.parametrize("preset", PRESETS)
def test_a_capitalised_word_finds_its_entry_in_lower_case(preset):
    corpus = parse("dogs/N bark/V\ncats/N purr/V\nrun/V home/N")
    tagger = Tagger.train(corpus, preset, dictionary=[("pots", "V"), ("stop", "N")])
    assert [tagger.tag([word, "bark"])[0].tag for word in ("Pots", "Stop")] == ["V", "N"]


@pytest.mark.parametrize("preset", PRESETS)
def test_a_tag_that_only_the_dictionary_has_is_never_predicted(preset):
    tagger = Tagger.train(parse("dogs/N bark/V"), preset, dictionary=[("miaow", "FOREIGN")])
    assert {tag for tag, _ in tagger.tag(["miaow"])[0].candidates} <= {"N", "V"}
    assert tagger.tagset == ["N", "V"]
    assert tagger.knows(["miaow"]) == [False]


def test_a_repeated_entry_counts_once():
    corpus, dictionary, vocabulary = corpus_and_dictionary(Random(1))
    once, twice = (Tagger.train(corpus, "tnt", dictionary=dictionary * times) for times in (1, 2))
    assert once.tag(vocabulary) == twice.tag(vocabulary)


@pytest.mark.parametrize("entry", ["to", ("word",), ("word", ""), ("word", None), ("word", "lemma", "N")])
def test_a_malformed_entry_is_refused(entry):
    with pytest.raises(ModelError, match="pair"):
        Tagger.train(parse("a/A"), dictionary=[entry])
