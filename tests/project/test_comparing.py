"""A document against a second person's file or project."""

from contextlib import closing

import pytest
from project.examples import FILES, add_file, add_tagged, add_untagged, index_of, new_workspace
from project.regular_text import SLIPS, regular_text

from tagproof.analysis.agreement import Difference, NotComparable
from tagproof.formats import ReadOptions, read_bytes
from tagproof.project import importing
from tagproof.project.comparing import compare_document


def compared(workspace, path):
    return compare_document(workspace, workspace.documents()[-1].id, path)


def test_disagreements_after_a_retokenised_word_stay_on_their_tokens(workspace, tmp_path):
    add_file(workspace, "boats.tt")
    add_tagged(workspace, "We/PRON do/AUX n't/PART row/VERB\n" + regular_text(20, slips=True))
    (tmp_path / "theirs.txt").write_text("We/PRON don't/AUX row/VERB\n" + regular_text(20))
    opinion, tokens = compared(workspace, tmp_path / "theirs.txt"), workspace.tokens
    assert {item.key: item.proposal for item in opinion.disputes.items} == {
        tokens.key[index_of(workspace, word)]: right for word, (_, right) in SLIPS.items()
    }
    assert opinion.comparison.agreement == pytest.approx(119 / 122)
    assert [each.kind for each in opinion.comparison.misalignments] == [Difference.TOKENISATION]
    assert opinion.difference_keys == [tokens.key[index_of(workspace, "do")]]


def test_words_past_the_end_are_reported_at_the_last_token(workspace, tmp_path):
    add_tagged(workspace, regular_text(5))
    (tmp_path / "longer.txt").write_text(regular_text(5) + "More/ADJ words/NOUN\n")
    assert compared(workspace, tmp_path / "longer.txt").difference_keys == [workspace.tokens.key[-1]]


def test_a_projects_document_is_found_by_its_text_even_while_it_is_open(workspace, tmp_path):
    add_tagged(workspace, regular_text(20, slips=True), "mine.txt")
    with closing(new_workspace(tmp_path / "bo.tagproof")) as other:
        with pytest.raises(NotComparable, match="no documents"):
            compared(workspace, other.path)
        add_file(other, "market.txt")
        add_tagged(other, regular_text(20), "renamed.txt")
        opinion = compared(workspace, other.path)
    assert (opinion.source, len(opinion.disputes.items)) == ("renamed.txt in bo.tagproof", 3)


def test_the_column_with_the_documents_tagset_is_read(workspace, tmp_path):
    path = tmp_path / "story.conllu"
    path.write_bytes(FILES[path.name])
    importing.add_documents(workspace, [read_bytes(FILES[path.name], path.name, ReadOptions(column="xpos"))])
    opinion = compared(workspace, path)
    assert (opinion.source, opinion.comparison.agreement) == ("story.conllu (column xpos)", 1)


def test_another_tagset_is_noticed(workspace, tmp_path):
    add_tagged(workspace, regular_text(5))
    (tmp_path / "other.txt").write_text(regular_text(5).replace("/", "/X"))
    assert not compared(workspace, tmp_path / "other.txt").same_tagset


def test_what_cannot_be_compared_is_refused_with_the_reason(workspace, tmp_path):
    path = tmp_path / "boats.tt"
    path.write_bytes(FILES[path.name])
    add_tagged(workspace, regular_text(5))
    with pytest.raises(NotComparable, match=r"tagged\.txt and boats\.tt: These are not the same text"):
        compared(workspace, path)
    with pytest.raises(NotComparable, match="That is this project"):
        compared(workspace, workspace.path)
    add_untagged(workspace, "Boats leave .")
    with pytest.raises(NotComparable, match="only predictions"):
        compared(workspace, path)
