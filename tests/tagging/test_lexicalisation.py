"""Kim, Lee and Rim's choice of words. test_lattice.py checks the states' probabilities."""

from collections import Counter, defaultdict
from random import Random

import pytest
from tagging.texts import parse, random_corpus

from tagproof import Tagger
from tagproof.tagging.settings import PRESETS

# "out" is the one preposition that a preposition follows, and "of" is more often something else.
CORPUS = (
    parse("go/V out/P of/P town/N") * 300
    + parse("go/V in/P of/X town/N\ngo/V at/P of/X town/N\ngo/V on/P of/X town/N") * 400
)


def distances(corpus):
    prior = PRESETS["lexicalized"].settings.lexical_prior
    by_tag, by_word = defaultdict(Counter), defaultdict(Counter)
    for sentence in corpus:
        for (word, tag), (_, following) in zip(sentence, [*sentence[1:], (None, None)], strict=True):
            by_tag[tag][following] += 1
            by_word[word, tag][following] += 1
    result = {}
    for (word, tag), row in by_word.items():
        usual = {following: count / by_tag[tag].total() for following, count in by_tag[tag].items()}
        smoothed = {
            following: (row[following] + prior * usual[following]) / (row.total() + prior)
            for following in usual
        }
        result[word, tag] = sum((smoothed[following] - usual[following]) ** 2 for following in usual)
    return result


@pytest.mark.parametrize("seed", range(3))
def test_the_chosen_pairs_are_the_farthest_from_their_tag(seed):
    corpus = random_corpus(Random(seed), 200)
    expected = distances(corpus)
    chosen = Tagger.train(corpus, "lexicalized", lexical_states=15).lexicalised
    assert [expected[pair] for pair in chosen] == pytest.approx(sorted(expected.values(), reverse=True)[:15])


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("splitting", ["pseudo", "full"])
def test_a_state_of_its_own_changes_what_follows_a_word(splitting, order):
    words = ["go", "out", "of", "town"]
    plain = Tagger.train(CORPUS, "lexicalized", order=order, lexical_states=0)
    split = Tagger.train(CORPUS, "lexicalized", order=order, lexical_states=2, splitting=splitting)
    assert plain.lexicalised == []
    assert set(split.lexicalised) == {("out", "P"), ("of", "P")}
    assert (plain.tag(words)[2].tag, split.tag(words)[2].tag) == ("X", "P")
    assert split.tag(["go", "in", "of", "town"])[2].tag == "X"


def test_a_word_that_behaves_like_its_tag_gets_no_state():
    assert Tagger.train(parse("a/D cat/N\nthe/D dog/N") * 9, "lexicalized").lexicalised == []


def test_gaps_give_no_evidence():
    assert Tagger.train(parse("a/D gap\nthe/D dog/N\nthe/D gap dog/N"), "lexicalized").lexicalised == []


def test_states_are_chosen_again_only_by_refitting():
    tagger = Tagger.train(CORPUS[300:], "lexicalized", lexical_states=2)
    for sentence in CORPUS[:300]:
        tagger.add(sentence)
    assert tagger.lexicalised == []
    tagger.refit()
    assert ("out", "P") in tagger.lexicalised
