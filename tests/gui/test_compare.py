"""Comparing two annotators, at the keyboard."""

import pytest
from project.examples import add_tagged, new_workspace, shown
from project.regular_text import regular_text


def compare_with(user, text):
    user.will_choose(user.write("theirs.txt", text))
    user.press("Ctrl+Shift+C")
    pane = user.window.view.tools.panes["compare"]
    if pane.document.hasFocus():
        user.press("Tab", "Return")
    else:
        user.click(pane.choose)
    user.settle()
    return pane


def row_of(table, row):
    return [table.model().index(row, column).data() for column in range(table.model().columnCount())]


@pytest.fixture
def annotator(user, tmp_path):
    workspace = new_workspace(tmp_path / "mine.tagproof")
    add_tagged(workspace, regular_text(10, slips=True) + "We/PRON do/AUX n't/PART row/VERB\n")
    user.window.show_project(workspace)
    return user


THEIRS = regular_text(10) + "We/PRON don't/AUX row/VERB\n"


def test_each_disagreement_is_settled_with_one_key(annotator):
    pane = compare_with(annotator, THEIRS)
    assert pane.figures.text().startswith(f"Agreement {59 / 62:.2%} · Cohen's kappa 0.9")
    assert pane.minimumSizeHint().width() <= 800
    assert pane.minimumSizeHint().height() <= 6 * pane.fontMetrics().height() + 100  # Lines, and padding.
    (_, mine, _, _), (_, _, theirs, _) = row_of(pane.table, 0), row_of(pane.table, 1)

    annotator.press("Return")
    kept = annotator.focus.word
    annotator.press("Return")
    taken = annotator.focus.word
    annotator.press("1", "Esc")
    assert (shown(annotator.workspace, kept), shown(annotator.workspace, taken)) == (mine, theirs)
    annotator.wait_until(lambda: pane.review.text() == "Review 1")
    assert [row_of(pane.table, row)[3] for row in range(3)] == ["kept", f"now {theirs}", ""]

    annotator.click(pane.review)
    annotator.press("1")
    assert annotator.window.session.review.queue is None


def test_a_difference_of_tokenisation_is_reported_and_leads_to_its_place(annotator):
    pane = compare_with(annotator, THEIRS)
    assert "2 of yours unaligned, 1 of theirs unaligned" in pane.details.text()
    annotator.press("Shift+Tab", "Right", "Right", "Tab")
    assert row_of(pane.differences, 0) == ["tagged.txt:11", "tokenisation", "do | n't", "don't"]
    annotator.press("Return")
    assert annotator.focus.word == "do"


def test_a_confusion_opens_its_tokens(annotator):
    pane = compare_with(annotator, THEIRS)
    annotator.press("Shift+Tab", "Right", "Tab", "Return")
    annotator.settle()
    _, mine, theirs = row_of(pane.confusions, 0)
    search = annotator.window.view.tools.panes["search"]
    assert f"Yours {mine}, theirs {theirs}: 1 hit" in search.summary.text()


def test_another_text_is_refused_and_the_old_figures_go(annotator):
    compare_with(annotator, THEIRS)
    pane = compare_with(annotator, "Quite/ADV different/ADJ words/NOUN\n")
    assert "not the same text" in pane.table.advice
    assert (pane.figures.text(), pane.table.count, pane.review.isEnabled()) == ("", 0, False)


def test_an_empty_project_is_told_to_import(user):
    user.new_project()
    user.press("Ctrl+Shift+C")
    pane = user.window.view.tools.panes["compare"]
    assert "Import" in pane.table.advice
    assert not pane.choose.isEnabled()


def test_a_comparison_is_there_after_a_restart_with_what_was_settled(annotator):
    figures = compare_with(annotator, THEIRS).figures.text()
    annotator.press("Return", "Return")
    annotator.reopen()
    annotator.press("Ctrl+Shift+C")
    annotator.settle()
    pane = annotator.window.view.tools.panes["compare"]
    assert (pane.figures.text(), pane.review.text()) == (figures, "Review 2")
    assert figures.endswith("62 tokens tagged in both")
    assert (row_of(pane.table, 0)[3], pane.confusions.count, pane.differences.count) == ("kept", 3, 1)
