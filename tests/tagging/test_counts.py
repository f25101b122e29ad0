"""Models made from bare counts, as TnT's files hold them."""

import pytest
from tagging.texts import accuracy, parse, sample_split, words_of

from tagproof import Tagger
from tagproof.errors import ModelError


@pytest.fixture(scope="module")
def counts():
    return Tagger.train(sample_split()[0], "tnt").counts()


def test_counts_include_boundaries_and_skip_gaps():
    lexicon, ngrams = Tagger.train(parse("a/A b/B\na/A gap"), "tnt").counts()
    assert lexicon == {("a", "A"): 2, ("b", "B"): 1}
    assert ngrams == {
        ("A",): 2, ("B",): 1, (None,): 2,
        (None, "A"): 2, ("A", "B"): 1, ("B", None): 1,
        (None, None, "A"): 2, (None, "A", "B"): 1, ("A", "B", None): 1,
    }  # fmt: skip


@pytest.mark.parametrize("preset", ["tnt", "hmm", "bigram", "thede-harper"])
def test_a_rebuilt_model_tags_about_as_well(counts, preset):
    train, test = sample_split()
    assert (
        accuracy(Tagger.from_counts(*counts, preset), test)
        > accuracy(Tagger.train(train, preset), test) - 0.025
    )


def test_without_capitals_tnt_is_rebuilt_exactly():
    train, test = ([[(word.lower(), tag) for word, tag in line] for line in part] for part in sample_split())
    original = Tagger.train(train, "tnt")
    rebuilt = Tagger.from_counts(*original.counts(), "tnt")
    assert list(rebuilt.tag_many(words_of(test))) == list(original.tag_many(words_of(test)))


def test_counts_without_boundaries_are_enough(counts):
    lexicon, ngrams = counts
    inner = {ngram: count for ngram, count in ngrams.items() if None not in ngram}
    assert accuracy(Tagger.from_counts(lexicon, inner), sample_split()[1]) > 0.8
    assert accuracy(Tagger.from_counts(lexicon, {("STRAY", "NOUN"): 3}), sample_split()[1]) > 0.7


def test_it_goes_on_learning_and_can_be_saved(counts, tmp_path):
    tagger = Tagger.from_counts(*counts, "stacked")
    assert tagger.counts() == counts
    before = accuracy(tagger, sample_split()[1][55:])
    for sentence in sample_split()[1][:55]:
        tagger.add(sentence)
    tagger.refit()
    tagger.save(tmp_path / "model")
    loaded = Tagger.load(tmp_path / "model")
    assert (
        accuracy(loaded, sample_split()[1][55:]) == accuracy(tagger, sample_split()[1][55:]) >= before - 0.01
    )
    assert loaded.counts() == tagger.counts() != counts


@pytest.mark.parametrize(
    ("lexicon", "ngrams"),
    [
        ({}, {("A",): 1}),
        ({("a", "A"): 0}, {}),
        ({("a", "A"): -1}, {}),
        ({("a", "A"): 1.5}, {}),
        ({("a", "A"): 10**18}, {}),
        ({"a": 1}, {}),
        ({("a", "A"): 1}, {("A",) * 4: 1}),
        ({("a", "A"): 1}, {"A": 1}),
    ],
)
def test_impossible_counts_are_refused(lexicon, ngrams):
    with pytest.raises(ModelError):
        Tagger.from_counts(lexicon, ngrams)
