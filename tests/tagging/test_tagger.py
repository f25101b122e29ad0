"""The public tagger on ordinary, extreme and wrong input."""

import math
import unicodedata
from random import Random

import pytest
from tagging.texts import accuracy, parse, sample_split, samples, words_of

from tagproof import Tagger
from tagproof.errors import Cancelled, ModelError
from tagproof.tagging.settings import PRESETS, Recipe
from tagproof.tagging.text import Numbering

DEGENERATE = {
    "one token": "a/A",
    "one tag": "a/A b/A c/A\nd/A",
    "no rare word": "a/A b/B\n" * 200,
    "only capitals": "A/X B/Y",
    "only lone tags": "x a/A y\nx b/B y",
    "no repeated tag": "a/A b/B c/C d/D",
    "odd characters": "😀/E \ud800/S İ/I <s>/None ́/M",
}


@pytest.fixture(scope="module", params=PRESETS)
def tagger(request):
    return Tagger.train(sample_split()[0], request.param)


def assert_sound(tokens):
    for token in tokens:
        tags, probabilities = zip(*token.candidates, strict=True)
        assert token.tag in tags
        assert len(set(tags)) == len(tags)
        assert list(probabilities) == sorted(probabilities, reverse=True)
        assert math.isclose(sum(probabilities), 1, abs_tol=1e-4)
        quotient = probabilities[0] / probabilities[1] if len(tags) > 1 else math.inf
        assert math.isclose(token.quotient, quotient, rel_tol=1e-4)


def test_it_learns_english_from_the_samples(tagger):
    assert accuracy(tagger, sample_split()[1]) > 0.8


def test_many_sentences_are_tagged_as_each_is_alone(tagger):
    sentences = [[], *words_of(samples()), []]
    together = list(tagger.tag_many(iter(sentences)))
    assert len(together) == len(sentences)
    assert together[::7] == [tagger.tag(words) for words in sentences[::7]]
    assert_sound(token for tokens in together for token in tokens)


def test_no_text_gives_no_tags(tagger):
    assert tagger.tag([]) == []
    assert list(tagger.tag_many([])) == []
    assert tagger.tag_many([[], []]).quotients() == [[], []]
    assert tagger.knows([]) == []


def test_alternatives_are_the_candidates_within_the_threshold(tagger):
    tagged = tagger.tag_many(words_of(sample_split()[1]))
    for tokens, rows in zip(tagged, tagged.alternatives(50), strict=True):
        for token, row in zip(tokens, rows, strict=True):
            assert row == [pair for pair in token.candidates if token.candidates[0][1] / pair[1] <= 50]


def test_a_pin_is_certain_and_moves_its_neighbour(tagger):
    as_particle, as_determiner = (tagger.tag(["want", "zu", "blick"], {1: tag}) for tag in ("PART", "DET"))
    assert as_particle[1].candidates == [("PART", 1.0)]
    assert as_particle[1].quotient == math.inf
    assert dict(as_particle[2].candidates)["VERB"] > 2 * dict(as_determiner[2].candidates).get("VERB", 0)


def test_a_pin_may_be_a_new_tag(tagger):
    tokens = tagger.tag(["The", "dog", "sleeps"], {1: "BRAND-NEW"})
    assert tokens[1].tag == "BRAND-NEW"
    assert "BRAND-NEW" not in tagger.tagset
    assert_sound(tokens)


def test_a_sentence_of_ten_thousand_tokens_does_not_underflow(tagger):
    sentence = ([token for sentence in samples() for token in sentence] * 2)[:10_000]
    assert_sound(tagger.tag([word for word, _ in sentence]))
    assert accuracy(tagger, [sentence]) > 0.9
    assert_sound(tagger.tag([f"q{number}x" for number in range(10_000)]))


@pytest.mark.parametrize("preset", PRESETS)
def test_fifteen_hundred_tags(preset):
    random = Random(0)
    numbers = [*range(1500), *random.choices(range(1500), k=3000)]
    tokens = [(f"w{number}", f"T{number}") for number in numbers]
    corpus = [tokens[at : at + 10] for at in range(0, len(tokens), 10)]
    tagger = Tagger.train(corpus, preset)
    assert len(tagger.tagset) == 1500
    assert accuracy(tagger, corpus) > 0.99
    assert_sound(tagger.tag(["w7", *["unheard"] * 20, "w1499"]))
    assert sum(array.nbytes for array in tagger._hmm.arrays) < 50e6


@pytest.mark.parametrize("preset", PRESETS)
def test_composed_and_decomposed_accents_are_one_word(preset):
    composed = "le/D café/N était/V fermé/A\nun/D été/N a/V été/V\nÉté/N fermé/V"
    decomposed = unicodedata.normalize("NFD", composed)
    mixed, plain = (
        Tagger.train(parse(f"{composed}\n{decomposed}"), preset),
        Tagger.train(parse(composed) * 2, preset),
    )
    words = ["Été", "café", "été", "armé"]
    apart = [unicodedata.normalize("NFD", word) for word in words]
    assert [token.candidates for token in mixed.tag(apart)] == [
        token.candidates for token in plain.tag(words)
    ]
    assert [token.word for token in mixed.tag(apart)] == apart
    assert plain.knows(apart) == [True, True, True, False]


@pytest.mark.parametrize("name", DEGENERATE)
@pytest.mark.parametrize("preset", PRESETS)
def test_degenerate_corpora(preset, name):
    corpus = parse(DEGENERATE[name])
    tagger = Tagger.train([[], *corpus], preset)
    assert_sound(tagger.tag([*words_of(corpus)[0], "new", "New", "4-2", "", "x" * 5000]))
    for token, (_, tag) in zip(tagger.tag(words_of(corpus)[0]), corpus[0], strict=True):
        assert tag in (None, token.tag)


@pytest.mark.parametrize("sentences", [[], [[]], parse("only gaps")])
def test_nothing_to_learn_from(sentences):
    with pytest.raises(ModelError, match="nothing to learn from"):
        Tagger.train(sentences)


@pytest.mark.parametrize(
    "sentence",
    ["ab", ["to", "be"], [("a",)], [("a", "A", "x")], [("", "A")], [("a", "")], [(1, "A")], [("a", 1)], 5],
)
def test_a_malformed_sentence_is_refused_and_leaves_no_trace(sentence, tmp_path):
    tagger = Tagger.train(parse("a/A"))
    with pytest.raises(ModelError, match="pairs"):
        tagger.add(sentence)
    tagger.save(tmp_path / "model")
    assert Tagger.load(tmp_path / "model").counts() == Tagger.train(parse("a/A")).counts()


@pytest.mark.parametrize(
    ("words", "pinned"),
    [("a b", None), ([("a", "A")], None), ([None], None), (["a"], {1: "A"}), (["a"], {0: ""})],
)
def test_wrong_input_to_tag_is_refused(words, pinned):
    with pytest.raises(ModelError):
        Tagger.train(parse("a/A")).tag(words, pinned)


@pytest.mark.parametrize(
    "choice",
    [{"preset": "x"}, {"integration": "x"}, {"splitting": "x"}, {"order": 3}, {"lexical_states": -1}],
)
def test_an_impossible_recipe_is_refused(choice):
    with pytest.raises(ModelError, match=str(*choice.values())):
        Recipe(**choice)


def test_training_reports_progress_and_can_be_cancelled():
    shares = []
    Tagger.train(samples(), progress=shares.append)
    assert 0 <= min(shares) < max(shares) == pytest.approx(1)

    def cancel(share):
        if share > 0.6:
            raise Cancelled

    with pytest.raises(Cancelled):
        Tagger.train(samples(), progress=cancel)


def test_a_numbering_keeps_its_numbers():
    numbering = Numbering(["a"])
    assert numbering.optional_numbers(["b", None, "a", "b"]).tolist() == [1, -1, 0, 1]
    assert numbering.names == ["a", "b"]
