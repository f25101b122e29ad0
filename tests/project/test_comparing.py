"""A document against a second person's file or project."""

from contextlib import closing

import pytest
from project.examples import FILES, add_file, add_tagged, add_untagged, exported, index_of, new_workspace
from project.regular_text import SLIPS, regular_text

from tagproof.analysis.agreement import NotComparable
from tagproof.formats import ReadOptions, read_bytes
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions
from tagproof.project.edits.tagset import rename_tag
from tagproof.project.exchange import importing
from tagproof.project.quality.comparing import compare_layers, saved_comparison


def compared(workspace, path):
    return compare_layers(workspace, path, workspace.documents()[-1].id)[0]


def test_disagreements_after_a_retokenised_word_stay_on_their_tokens(workspace, tmp_path):
    add_file(workspace, "boats.tt")
    add_tagged(workspace, "We/PRON do/AUX n't/PART row/VERB\n" + regular_text(20, slips=True))
    (tmp_path / "theirs.txt").write_text("We/PRON don't/AUX row/VERB\n" + regular_text(20))
    opinion, tokens = compared(workspace, tmp_path / "theirs.txt"), workspace.tokens
    assert {item.key: item.proposal for item in opinion.disputes.items} == {
        tokens.key[index_of(workspace, word)]: right for word, (_, right) in SLIPS.items()
    }
    assert opinion.figures.agreement == pytest.approx(119 / 122)
    (difference,) = opinion.differences
    assert (difference.kind, difference.key) == ("tokenisation", tokens.key[index_of(workspace, "do")])


def test_words_past_the_end_are_reported_at_the_last_token(workspace, tmp_path):
    add_tagged(workspace, regular_text(5))
    (tmp_path / "longer.txt").write_text(regular_text(5) + "More/ADJ words/NOUN\n")
    assert compared(workspace, tmp_path / "longer.txt").differences[0].key == workspace.tokens.key[-1]


def test_a_projects_document_is_found_by_its_text_even_while_it_is_open(workspace, tmp_path):
    add_tagged(workspace, regular_text(20, slips=True), "mine.txt")
    with closing(new_workspace(tmp_path / "bo.tagproof")) as other:
        with pytest.raises(NotComparable, match="no documents"):
            compared(workspace, other.path)
        add_file(other, "market.txt")
        add_tagged(other, regular_text(20), "renamed.txt")
        opinion = compared(workspace, other.path)
    assert (opinion.account.theirs, len(opinion.disputes.items)) == ("renamed.txt in bo.tagproof", 3)


def test_the_column_with_the_documents_tagset_is_read(workspace, tmp_path):
    path = tmp_path / "story.conllu"
    path.write_bytes(FILES[path.name])
    importing.add_documents(workspace, [read_bytes(FILES[path.name], path.name, ReadOptions(column="xpos"))])
    opinion = compared(workspace, path)
    assert (opinion.account.theirs, opinion.figures.agreement) == ("story.conllu (column xpos)", 1)


def test_another_tagset_is_noticed(workspace, tmp_path):
    add_tagged(workspace, regular_text(5))
    (tmp_path / "other.txt").write_text(regular_text(5).replace("/", "/X"))
    assert not compared(workspace, tmp_path / "other.txt").account.same_tagset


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


@pytest.fixture
def colleague(tmp_path):
    with closing(new_workspace(tmp_path / "bo.tagproof")) as other:
        yield other


@pytest.mark.parametrize("checked", [False, True])
def test_copies_of_one_text_are_compared_on_what_both_decided(workspace, colleague, checked):
    for each in (workspace, colleague):
        add_tagged(each, regular_text(50), checked=checked)
    with pytest.raises(NotComparable, match="No token has been decided by both"):
        compare_layers(workspace, colleague.path)
    decisions.retag(workspace, workspace.tokens.key[:60], "A", include_checked=True)
    decisions.retag(colleague, colleague.tokens.key[10:70], "B", include_checked=True)
    opinion = compare_layers(workspace, colleague.path)[0]
    figures = opinion.figures
    assert (figures.agreement, figures.kappa, figures.compared, figures.undecided) == (0, 0, 50, 250)
    assert (opinion.account.basis, len(opinion.disputes.items)) == ("decided", 50)


def test_a_file_counts_whole_only_without_statuses(workspace, colleague, tmp_path):
    for each in (workspace, colleague):
        add_tagged(each, regular_text(10), checked=False)
        decisions.confirm_sentence(each, 0)
    found = {}
    for statuses in (False, True):
        (path := tmp_path / "theirs.tt").write_bytes(
            exported(colleague, "tagged.txt", to="tnt", statuses=statuses)
        )
        opinion = compare_layers(workspace, path)[0]
        found[opinion.account.basis] = opinion.figures.compared
    assert found == {"mixed": 60, "decided": 6}


def test_whole_projects_are_paired_by_name_and_then_by_content(workspace, colleague):
    add_file(workspace, "market.txt")
    add_tagged(workspace, "Rain/NOUN falls/VERB today/ADV\n", "rain.txt")
    add_tagged(workspace, regular_text(20, slips=True), "mine.txt")
    add_tagged(colleague, regular_text(20), "theirs.txt")
    add_tagged(colleague, "Quite/ADV different/ADJ words/NOUN\n", "other.txt")
    add_tagged(colleague, "Rain/NOUN falls/NOUN today/ADV\n", "rain.txt")
    opinion, tokens = compare_layers(workspace, colleague.path)[0], workspace.tokens
    assert (opinion.figures.compared, opinion.differences) == (123, [])
    assert opinion.account.unpaired == ["market.txt", "other.txt"]
    assert {tokens.word_at(tokens.find(key)) for key in opinion.disputes.keys} == {"falls", *SLIPS}


def test_a_comparison_is_saved_and_follows_a_later_rename(workspace, tmp_path):
    add_tagged(workspace, regular_text(5, slips=True))
    (tmp_path / "theirs.txt").write_text(regular_text(5) + "More/ADJ words/NOUN\n")
    assert saved_comparison(workspace) is None
    made = compared(workspace, tmp_path / "theirs.txt")
    rename_tag(workspace, "NOUN", "N")
    with closing(Workspace(workspace.path, read_only=True)) as reopened:
        saved = saved_comparison(reopened)
        assert saved.disputes.still_open().all()
    assert (saved.account, saved.figures, saved.differences) == (made.account, made.figures, made.differences)
    expected = [item.reasons[0].replace("NOUN", "N") for item in made.disputes.items]
    assert [item.reasons[0] for item in saved.disputes.items] == expected
