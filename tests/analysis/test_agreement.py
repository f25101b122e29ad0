import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import reference_path

from tagproof.analysis.agreement import Difference, Disagreement, Misalignment, NotComparable
from tagproof.analysis.annotations import Annotation, compare_annotations
from tagproof.corpus import Sentence
from tagproof.formats import read_document


def compare(*texts):
    sides = ([Sentence([word for word, _ in own], [tag for _, tag in own]) for own in text] for text in texts)
    return compare_annotations(*([Annotation("text", sentences)] for sentences in sides)).comparison


def text(*sentences):
    """Sentences of words, each tagged X unless it is written word/TAG or word/."""
    tokens = [[item.partition("/") for item in sentence.split()] for sentence in sentences]
    return [[(word, tag or None if slash else "X") for word, slash, tag in row] for row in tokens]


def random_text(seed, sentences):
    """Each token has a tag of its own, so that any shift shows as a disagreement."""
    chance = random.Random(seed)
    words = [f"w{int(chance.paretovariate(0.4))}" for _ in range(12 * sentences)]
    return [[(words[at], str(at)) for at in range(first, first + 12)] for first in range(0, len(words), 12)]


def test_figures_match_a_table_worked_by_hand():
    pairs = [("A", "A")] * 20 + [("A", "B")] * 5 + [("B", "A")] * 10 + [("B", "B")] * 15
    result = compare(*([[("word", pair[side]) for pair in pairs]] for side in (0, 1)))
    assert (result.agreement, result.kappa) == pytest.approx((0.7, 0.4))
    assert result.confusions == [("B", "A", 10), ("A", "B", 5)]


def test_one_tag_throughout_is_perfect_agreement():
    assert compare(text("a b"), text("a b")).kappa == 1


def test_untagged_tokens_are_counted_but_not_compared():
    result = compare(text("a/ b c d/"), text("a b/ c d/"))
    assert (result.compared, result.untagged, result.agreement) == (1, 3, 1)


def test_tokenisation_is_reported_and_later_tokens_keep_their_partners():
    result = compare(text("I do n't like/V it ."), text("I don't like/P it ."))
    assert result.misalignments == [
        Misalignment(Difference.TOKENISATION, (0, 1), (0, 1), ("do", "n't"), ("don't",))
    ]
    assert result.disagreements == [Disagreement((0, 3), (0, 2), "like", "V", "P")]
    assert (result.compared, result.unaligned_first, result.unaligned_second) == (4, 2, 1)


def test_a_sentence_break_is_reported_and_costs_no_token():
    result = compare(text("Stop !", "Go/V on"), text("Stop ! Go/N on"))
    assert result.misalignments == [Misalignment(Difference.SENTENCE_BREAK, (1, 0), (0, 2), ("Go",), ("Go",))]
    assert (result.compared, result.disagreements[0].second) == (4, (0, 2))


def test_a_sentence_break_beside_other_tokenisation_is_reported_too():
    result = compare(text("We sold pens etc .", "Then we left"), text("We sold pens etc. Then we left"))
    assert [one.kind for one in result.misalignments] == [Difference.TOKENISATION, Difference.SENTENCE_BREAK]


@pytest.mark.parametrize("at", [0, 1, 2])
def test_a_missing_sentence_lends_no_words_to_a_similar_one(at):
    whole = text("The/A dog/A barks ./A", "The/B dog/B sleeps ./B", "The/C dog/C eats ./C")
    rest = whole[:at] + whole[at + 1 :]
    result = compare(whole, rest)
    [missing] = result.misalignments
    assert (missing.kind, missing.first, len(missing.first_words)) == (Difference.ONLY_FIRST, (at, 0), 4)
    assert result.agreement == compare(rest, whole).agreement == 1


def test_a_common_word_inside_different_passages_is_not_compared():
    first = text("We all came home early", "then she fed the/A cat some fish", "and so to bed")
    second = text("We all came home early", "nobody could find the/B key that night", "and so to bed")
    result = compare(first, second)
    assert ([one.kind for one in result.misalignments], result.agreement) == ([Difference.WORDS], 1)


def test_composed_and_decomposed_accents_are_one_word():
    assert compare(text("caf\u00e9 noir"), text("cafe\u0301 noir")).misalignments == []


def test_repetitive_text_is_not_shifted_by_a_period():
    first = [[(word, str(row)) for word in ["I", "do", "n't", "know", "."]] for row in range(2_000)]
    second = [[own[0], ("don't", "X"), *own[3:]] if row % 7 == 0 else own for row, own in enumerate(first)]
    result = compare(first, second)
    assert (result.agreement, len(result.misalignments)) == (1, 286)


def test_a_long_text_survives_many_edits_and_a_missing_chapter():
    first = random_text(0, 3_000)
    second = [
        [*own[:5], (own[5][0] + own[6][0], "merged"), *own[7:]] if row % 5 == 2 else own
        for row, own in enumerate(first[:1_000] + first[1_500:])
    ]
    result = compare(first, second)
    assert (result.agreement, result.compared, len(result.misalignments)) == (1, 29_000, 501)


@pytest.mark.parametrize(
    ("first", "second", "phrase"),
    [
        (text("The dog barks ."), text("A cat sleeps here ."), "not the same text"),
        (text("a b"), [], "not the same text"),
        ([], [], "not the same text"),
        (text("a/ b"), text("a b/"), "No token has a tag in both"),
    ],
)
def test_texts_with_nothing_to_compare_are_refused(first, second, phrase):
    with pytest.raises(NotComparable, match=phrase):
        compare(first, second)


_sentences = st.lists(st.lists(st.sampled_from(["a", "b", "ab", "ba", "c", "."]), max_size=8), max_size=6)


@given(_sentences, _sentences, _sentences, _sentences)
def test_every_token_is_either_paired_with_its_own_word_or_reported(start, one, other, end):
    shared = [[f"w{at}" for at in range(40)]]
    first = [[(word, "A") for word in row] for row in start + one + shared + other + end]
    second = [[(word, "B") for word in row] for row in start + other + shared + end]
    result = compare(first, second)
    gaps = [gap for gap in result.misalignments if gap.kind is not Difference.SENTENCE_BREAK]
    assert all(gap.first_words or gap.second_words for gap in gaps)
    for side, sentences in (("first", first), ("second", second)):
        pieces = [(getattr(pair, side), (pair.word,)) for pair in result.disagreements]
        assert pieces == sorted(pieces)
        assert all(sentences[row][at][0] == word for (row, at), (word,) in pieces)
        pieces += [(getattr(gap, side), getattr(gap, f"{side}_words")) for gap in gaps]
        rebuilt = [word for _, words in sorted(pieces) for word in words]
        assert rebuilt == [word for row in sentences for word, _ in row]


def test_real_texts_agree_with_themselves_and_not_with_others():
    def read(name):
        sentences = read_document(reference_path(f"corpora/ud/{name}.conllu")).sentences
        return [list(zip(sentence.words, sentence.tags, strict=True)) for sentence in sentences]

    test, development = read("en_ewt-ud-test"), read("en_ewt-ud-dev")
    assert compare(test, test[:500] + development[:300] + test[500:]).compared == sum(map(len, test))
    with pytest.raises(NotComparable):
        compare(test, development)
