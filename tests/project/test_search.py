import numpy as np
import pytest
from project.examples import add_tagged, add_untagged, cancel_at, index_of

from tagproof.errors import Cancelled
from tagproof.project.edits import decisions, marks, retokenising
from tagproof.project.exchange.documents import remove_document
from tagproof.project.query.conditions import Among
from tagproof.project.query.retag_preview import preview_retag
from tagproof.project.query.search import (
    Listing,
    Query,
    SortKey,
    context,
    find,
    noted,
    place_name,
    sorted_hits,
)
from tagproof.project.query.similar import similar_occurrences

TEXT = """\
We/PRON fish/VERB here/ADV
The/DET fish/NOUN swim/VERB
Fish/NOUN bite/VERB
a/DET fish/NOUN
fishing/NOUN is/AUX a.b/X"""


@pytest.fixture
def project(workspace):
    add_tagged(workspace, TEXT, checked=False)
    return workspace


def found(workspace, **fields):
    return find(workspace, Query(**fields)).indices.tolist()


@pytest.mark.parametrize(
    ("fields", "indices"),
    [
        ({"word": "fish"}, [1, 4, 6, 9]),
        ({"word": "fish", "match_case": True}, [1, 4, 9]),
        ({"word": "fish", "tag": "noun"}, [4, 6, 9]),
        ({"tag": "noun", "match_case": True}, []),
        ({"word": "a.b"}, [12]),
        ({"word": "fis."}, []),
        ({"word": "fis.", "regex": True}, [1, 4, 6, 9]),
        ({"word": "is|swim", "regex": True}, [5, 11]),
        ({"word": r"\p{Lu}.*", "regex": True, "match_case": True}, [0, 3, 6]),
        ({"word": "fish", "tag_before": "DET"}, [4, 9]),
        ({"word_before": "the", "tag_after": "VERB"}, [4]),
        ({"word_after": "fish"}, [0, 3, 8]),
        ({"word": "fish", "tag_before": "(?!DET).*", "regex": True}, [1]),
    ],
)
def test_queries(project, fields, indices):
    assert found(project, **fields) == indices


def test_neighbours_stop_at_the_sentence_edge(project):
    assert found(project, word_before="here") == found(project, word_after="we") == []
    assert found(project, word="fish", word_after=".*", regex=True) == [1, 4, 6]


def test_each_status_selects_its_tokens(project):
    add_untagged(project, "new")
    decisions.set_tag(project, 1, "VERB")
    decisions.confirm_sentence(project, 2)
    marks.set_note(project, 4, "")
    assert {among: found(project, word="fish|new", regex=True, among=among) for among in Among} == {
        Among.CONTRADICTED: [],
        Among.DISPUTED: [],
        Among.ALL: [1, 4, 6, 9, 13],
        Among.FLAGGED: [13],
        Among.UNCHECKED: [4, 6, 9, 13],
        Among.PREDICTED: [13],
        Among.IMPORTED: [4, 9],
        Among.ACCEPTED: [6],
        Among.CHECKED: [1],
        Among.MARKED: [4],
    }


def test_a_predicted_tag_is_found_and_a_missing_one_is_not(project):
    add_untagged(project, "one two")
    project.tokens.predicted[13] = project.vocabulary.tags["AUX"]
    assert found(project, tag="AUX") == [11, 13]
    assert 14 not in found(project, tag=".*", regex=True)


def test_an_empty_project_has_no_hits_in_any_order(workspace):
    hits = find(workspace, Query("a", word_before="b", tag_after="C"))
    assert [len(sorted_hits(hits, by)) for by in SortKey] == [0] * len(SortKey)


def test_a_search_can_be_cancelled(project):
    with pytest.raises(Cancelled):
        find(project, Query(".*", regex=True), cancel_at(0))


def test_a_listing_keeps_its_order_and_drops_lost_tokens(project):
    add_tagged(project, "gone/X", name="other.txt")
    listing = Listing("some", project.tokens.key[[9, 13, 1]])
    remove_document(project, project.document_named("other.txt").id)
    assert find(project, listing).indices.tolist() == [9, 1]


@pytest.mark.parametrize(
    ("by", "descending", "indices"),
    [
        (SortKey.POSITION, True, [9, 6, 4, 1]),
        (SortKey.LEFT, False, [6, 9, 4, 1]),
        (SortKey.RIGHT, False, [9, 6, 1, 4]),
        (SortKey.TAG, False, [4, 6, 9, 1]),
        (SortKey.TAG, True, [1, 4, 6, 9]),
        (SortKey.STATUS, True, [4, 1, 6, 9]),
        (SortKey.QUOTIENT, False, [9, 1, 6, 4]),
    ],
)
def test_sorting(project, by, descending, indices):
    decisions.set_tag(project, 4, "NOUN")
    project.tokens.quotient[[1, 6, 9]] = 2, 30, 0.5
    assert sorted_hits(find(project, Query("fish")), by, descending).indices.tolist() == indices


def test_a_context_sorts_outwards_from_the_hit(workspace):
    add_untagged(workspace, "a z x\nb y x\na y x")
    assert sorted_hits(find(workspace, Query("x")), SortKey.LEFT).indices.tolist() == [8, 5, 2]


def test_words_sort_without_regard_to_case_or_accents(workspace):
    add_untagged(workspace, "Zebra ez école apple")
    hits = sorted_hits(find(workspace, Query()), SortKey.WORD)
    assert [hits.tokens.word_at(index) for index in hits.indices] == ["apple", "école", "ez", "Zebra"]


def test_context_and_place(project):
    assert context(project.tokens, 4, 5) == (["The"], ["swim"])
    assert context(project.tokens, 2, 1) == (["fish"], [])
    assert place_name(project, project.tokens, 4) == "tagged.txt:2"


def test_notes_are_found_by_their_text_or_word(project):
    marks.set_note(project, 5, "Ask Ayo")
    marks.set_note(project, 1, "")
    assert [noted(project, text).indices.tolist() for text in ("", "ayo", "FISH", "x")] == [
        [1, 5],
        [5],
        [1],
        [],
    ]


def test_similar_occurrences_come_likest_first(workspace):
    lines = [
        "we/PRON can/NOUN go/VERB",  # The one that is corrected.
        "they/PRON Can/NOUN swim/VERB",
        "we/PRON can/NOUN go/VERB",
        "a/DET can/NOUN of/ADP",  # Another context.
        "we/PRON can/AUX go/VERB",  # Right already.
        "we/PRON can/NOUN go/VERB",  # Checked.
    ]
    add_tagged(workspace, "\n".join(lines), checked=False)
    decisions.set_tag(workspace, 1, "AUX")
    decisions.set_tag(workspace, 16, "NOUN")
    keys = workspace.tokens.key
    assert similar_occurrences(workspace, keys[1], "AUX").tolist() == keys[[7, 4]].tolist()


def test_a_lost_token_has_no_similar_occurrences(project):
    key = project.tokens.key[index_of(project, "fish")]
    retokenising.merge_tokens(project, 0)
    assert len(similar_occurrences(project, key, "NOUN")) == 0


@pytest.mark.parametrize(
    ("include_checked", "expected"), [(False, ({"NOUN": 1}, 1, 1, 1)), (True, ({"NOUN": 2}, 1, 0, 1))]
)
def test_the_preview_is_what_retagging_does(project, include_checked, expected):
    decisions.set_tag(project, 4, "NOUN")
    decisions.set_tag(project, 6, "VERB")
    keys, tokens = find(project, Query("fish")).keys, project.tokens
    preview = preview_retag(project, keys, "VERB", include_checked)
    assert (preview.replaced, preview.confirmed, preview.left_out, preview.settled) == expected
    tags, statuses = tokens.tag.copy(), tokens.status.copy()
    decisions.retag(project, keys, "VERB", include_checked)
    changed = np.flatnonzero((tokens.tag != tags) | (tokens.status != statuses))
    assert sorted(preview.targets.indices) == changed.tolist()
