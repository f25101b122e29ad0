"""Any sequence of additions and removals gives the model that training from scratch gives."""

from random import Random

import numpy as np
import pytest
from tagging.texts import parse, random_corpus, samples, text_of, trained, words_of

from tagproof import Tagger
from tagproof.errors import ModelError
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.settings import PRESETS, UNIT, Recipe
from tagproof.tagging.text import Numbering

RECIPES = [
    *(Recipe(preset) for preset in PRESETS if preset != "stacked"),
    Recipe("lexicalized", "add-one", order=2, splitting="full"),
    Recipe("hmm", "add-one", lexical_states=5),
]


def with_gaps_and_weights(random, sentence):
    return [
        (word, None) if random.random() < 0.15 else (word, tag, random.choice([UNIT, UNIT, 1, 20, 35]))
        for word, tag in sentence
    ]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: f"{recipe.preset}-{recipe.integration}")
def test_counts_and_predictions_equal_training_from_scratch(recipe, seed):
    random, settings, tags = Random(seed), recipe.settings, Numbering()
    pool = random_corpus(random, 60, "ABCDEF")
    pairs = sorted({token for sentence in random_corpus(random, 40, "ABCDEFG") for token in sentence})
    lexicalised = sorted(set(pool[0] + pool[1])) if settings.lexical_states else []
    if seed % 2:
        pool = [with_gaps_and_weights(random, sentence) for sentence in pool]
    hmm, learned, dictionary = Hmm(settings, tags, lexicalised), [], []
    probe = text_of(random_corpus(random, 10), tags).untagged()
    for step in range(120):
        if learned and random.random() < 0.35:
            gone = [learned.pop(random.randrange(len(learned))) for _ in range(min(len(learned), 2))]
            hmm.learn(text_of(gone, tags), -1)
        else:
            batch = random.choices(pool, k=random.randint(1, 6))
            hmm.learn(text_of(batch, tags))
            learned += batch
        if seed >= 2 and step % 50 == 10:
            entries = random.sample(pairs, 40)
            hmm.add_dictionary(entries)
            dictionary += entries
        if step % 20 == 19 and hmm.weight:
            scratch = trained(settings, random.sample(learned, len(learned)), lexicalised, dictionary, tags)
            assert hmm.fingerprint() == scratch.fingerprint()
            ours, theirs = hmm.predict(probe), scratch.predict(probe)
            np.testing.assert_array_equal(ours.chosen, theirs.chosen)
            np.testing.assert_array_equal(ours.probabilities, theirs.probabilities)
    hmm.learn(text_of(learned, tags), -1)
    assert hmm.fingerprint() == trained(settings, [], lexicalised, dictionary, tags).fingerprint()


@pytest.mark.parametrize("preset", [preset for preset in PRESETS if preset != "stacked"])
def test_a_refitted_tagger_equals_one_trained_from_scratch(preset):
    kept, added, removed = samples()[:12], samples()[12:20], samples()[20:30]
    tagger = Tagger.train([*parse("odd/STRANGE"), *removed, *kept], preset)
    for sentence in added:
        tagger.add(sentence)
    for sentence in [*removed, *parse("odd/STRANGE")]:
        tagger.remove(sentence)
    tagger.refit()
    scratch = Tagger.train(kept + added, preset)
    assert tagger.tagset == scratch.tagset
    assert sorted(tagger.lexicalised) == sorted(scratch.lexicalised)
    for words in words_of(samples()[25:45]):
        for ours, theirs in zip(tagger.tag(words), scratch.tag(words), strict=True):
            assert ours.tag == theirs.tag
            assert ours.quotient == pytest.approx(theirs.quotient, rel=1e-4)


@pytest.mark.parametrize("preset", PRESETS)
def test_a_lone_tag_teaches_the_lexicon_at_once(preset):
    tagger = Tagger.train(samples()[:40], preset)
    words = ["It", "was", "blorf", "."]
    assert tagger.tag(words)[2].tag != "ADV"
    tagger.add(parse("she blorf/ADV fell")[0])
    assert tagger.tag(words)[2].tag == "ADV"
    assert tagger.knows(["blorf", "fell"]) == [True, False]


def test_no_ngram_crosses_a_gap():
    settings, tags = PRESETS["hmm"].settings, Numbering()
    one = trained(settings, parse("a/A gap b/B\nc/C gap d/D"), tags=tags)
    other = trained(settings, parse("a/A gap d/D\nc/C other b/B"), tags=tags)
    assert one.fingerprint() == other.fingerprint()


def test_five_fifths_of_a_sentence_count_as_the_sentence():
    settings, tags = PRESETS["hmm"].settings, Numbering()
    fifth = [(word, tag, UNIT // 5) for word, tag in samples()[0]]
    whole = trained(settings, samples()[:1], tags=tags)
    assert trained(settings, [fifth] * 5, tags=tags).fingerprint() == whole.fingerprint()
    assert trained(settings, [fifth] * 4, tags=tags).fingerprint() != whole.fingerprint()


def test_a_copy_learns_on_its_own():
    hmm = trained(PRESETS["tnt"].settings, samples()[:5])
    before, twin = hmm.fingerprint(), hmm.copy()
    twin.learn(text_of(samples()[5:], twin.tags))
    assert hmm.fingerprint() == before != twin.fingerprint()


def test_only_a_learned_sentence_can_be_removed():
    tagger = Tagger.train(parse("a/A b/B"), "tnt")
    with pytest.raises(ModelError, match="has not learned"):
        tagger.remove([("a", "A")])
    tagger.remove([("a", "A"), ("b", "B")])
    with pytest.raises(ModelError, match="nothing to learn from"):
        tagger.tag(["a"])
    tagger.add([("a", "C")])
    assert tagger.tag(["a"])[0].tag == "C"
