import pytest
from project.examples import add_tagged, add_untagged

from tagproof.project.edits import decisions
from tagproof.project.query.conditions import Among
from tagproof.project.query.lexicon import LexiconOrder, Selection, lexicon_of


@pytest.fixture
def project(workspace):
    add_tagged(workspace, "We/PRON fish/VERB\nthe/DET fish/NOUN\nthe/DET fish/NOUN bite/VERB", checked=False)
    add_untagged(workspace, "the end")
    decisions.set_tag(workspace, 1, "VERB")
    return workspace


def words(lexicon):
    return [lexicon.word(row) for row in range(len(lexicon))]


def test_each_word_has_its_tags_the_commonest_first(project):
    lexicon = lexicon_of(project, Selection())
    assert [(word, lexicon.uses(row)) for row, word in enumerate(words(lexicon))] == [
        ("fish", [("NOUN", 2), ("VERB", 1)]),
        ("the", [("DET", 2), (None, 1)]),
        ("We", [("PRON", 1)]),
        ("bite", [("VERB", 1)]),
        ("end", [(None, 1)]),
    ]
    assert lexicon.checked[lexicon.words].tolist() == [1, 0, 0, 0, 0]
    assert (lexicon.row_of("We"), lexicon.row_of("absent")) == (2, None)


@pytest.mark.parametrize(
    ("selection", "listed"),
    [
        (Selection(text="I"), ["fish", "bite"]),
        (Selection(tag="verb"), ["fish", "bite"]),
        (Selection(tag="absent"), []),
        (Selection(ambiguous_only=True), ["fish"]),
        (Selection(among=Among.PREDICTED), ["the", "end"]),
    ],
)
def test_selections(project, selection, listed):
    assert words(lexicon_of(project, selection)) == listed


@pytest.mark.parametrize(
    ("by", "listed"),
    [
        (LexiconOrder.WORD, "bite end fish the We"),
        (LexiconOrder.TOKENS, "We bite end fish the"),
        (LexiconOrder.CHECKED, "the We bite end fish"),
        (LexiconOrder.TAG_COUNT, "end the We bite fish"),
        (LexiconOrder.COMMONEST_TAG, "end the fish We bite"),
    ],
)
def test_orders(project, by, listed):
    assert words(lexicon_of(project, Selection()).sorted(by)) == listed.split()


def test_an_empty_project_has_an_empty_lexicon(workspace):
    assert not any(len(lexicon_of(workspace, Selection("a", "B")).sorted(by)) for by in LexiconOrder)
