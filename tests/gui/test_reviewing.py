from dataclasses import replace

import numpy as np
import pytest
from project.examples import contents, contents_on_disk, index_of, shown
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tagproof.corpus import Status
from tagproof.gui import deciding
from tagproof.gui.project_commands import sample_path
from tagproof.project.core.threshold import flagged_count


def test_one_click_opens_the_sample_at_a_flagged_token(user):
    user.click(user.window.welcome.sample)
    user.settle()
    assert user.workspace.path == sample_path()
    assert user.focus.shown and user.focus.quotient < user.workspace.threshold
    assert 0 < flagged_count(user.workspace) < len(user.workspace.tokens) / 10
    user.press("Ctrl+W")
    assert user.window.welcome.recent.item(0).text().startswith("Sample")
    user.press("Return")
    user.settle()
    assert user.workspace.path == sample_path()


def test_enter_accepts_and_a_digit_corrects_and_both_are_on_disk(reviewer):
    first = reviewer.focus
    reviewer.press("Return")
    second = reviewer.focus
    reviewer.type("2")
    tokens = reviewer.workspace.tokens
    places = [tokens.find(each.key) for each in (first, second)]
    assert [tokens.shown_at(at) for at in places] == [first.shown, second.candidates[1][0]]
    assert tokens.status[places].tolist() == [Status.CHECKED] * 2
    assert reviewer.focus.key not in (first.key, second.key)
    assert contents_on_disk(reviewer.workspace.path) == contents(reviewer.workspace)


def test_typing_completes_a_tag_or_its_description(reviewer):
    for typed, tag in (("scon", "SCONJ"), ("interj", "INTJ")):
        index = reviewer.window.session.review.index
        reviewer.give(typed)
        assert reviewer.workspace.tokens.shown_at(index) == tag


def test_a_new_tag_needs_a_yes_and_enter_is_not_one(reviewer):
    index = reviewer.window.session.review.index
    reviewer.give("NUON")
    reviewer.press("Return", "Esc")
    assert "NUON" not in reviewer.workspace.inventory.tag_counts()
    reviewer.give("NUON")
    reviewer.press("Y")
    assert reviewer.workspace.tokens.shown_at(index) == "NUON"


def test_confirming_a_sentence_is_one_undoable_step(reviewer):
    tokens = reviewer.workspace.tokens
    sentence = slice(*tokens.sentence_range(tokens.sentence_of(reviewer.window.session.review.index)))
    for key, status in (("Ctrl+Return", "ACCEPTED"), ("Ctrl+Z", "PREDICTED"), ("Ctrl+Y", "ACCEPTED")):
        reviewer.press(key)
        assert set(tokens.status[sentence].tolist()) == {Status[status]}


def test_the_two_orders(reviewer):
    tokens, review = reviewer.workspace.tokens, reviewer.window.session.review
    assert review.index == tokens.quotient.argmin()
    reviewer.press("Ctrl+R")
    flagged = np.flatnonzero(tokens.quotient < reviewer.workspace.threshold).tolist()
    reviewer.window.session.move_to(flagged[0])
    visited = []
    for key in ("Tab", "Tab", "Shift+Tab"):
        reviewer.press(key)
        visited.append(review.index)
    assert visited == [flagged[1], flagged[2], flagged[1]]


def test_the_background_never_moves_the_cursor(reviewer):
    reviewer.type("2")
    focus = reviewer.focus
    reviewer.settle()
    assert reviewer.workspace.store.is_tagged()
    assert reviewer.focus == focus


def test_the_mouse_picks_a_token_and_a_candidate(reviewer):
    view, index = reviewer.window.view, reviewer.window.session.review.index + 1
    QTest.mouseClick(
        view.text.viewport(), Qt.MouseButton.LeftButton, pos=view.text.token_rect(index).center().toPoint()
    )
    assert reviewer.window.session.review.index == index
    tag, choices = reviewer.focus.candidates[1][0], view.token.choices
    QTest.mouseClick(choices, Qt.MouseButton.LeftButton, pos=QPoint(50, int(1.5 * choices.row_height)))
    assert reviewer.workspace.tokens.shown_at(index) == tag


def test_a_project_without_tags_suggests_from_the_first_decision(user):
    user.new_project()
    user.import_file(user.write("new.txt", "Owls hoot at night. Owls sleep by day.\n"))
    assert (user.focus.word, user.focus.shown) == ("Owls", None)
    user.press("Return")
    assert "no suggestion" in user.message
    for tag, following in (("N", "hoot"), ("V", "at")):
        user.give(tag)
        user.press("Y")
        user.wait_until(lambda following=following: user.focus.word == following)
    user.settle()
    assert shown(user.workspace, "Owls", 1) == "N"


def test_tokenisation_is_edited_by_keyboard(user):
    user.new_project()
    user.import_file(user.write("a.tt", "We\tPRON\ncannot\tAUX\nswimm\tVERB\n\n"))
    for word, key, text in (("cannot", "Ctrl+K", "can not"), ("swimm", "F2", "swim")):
        user.go_to(word)
        user.press(key, "Ctrl+A")
        user.give(text)
        user.settle()
    assert [user.workspace.tokens.word_at(at) for at in range(4)] == ["We", "can", "not", "swim"]
    user.go_to("can")
    for key, count, sentences in (("Ctrl+J", 3, 1), ("Ctrl+Shift+K", 3, 2), ("Ctrl+Z", 3, 1)):
        user.press(key)
        user.settle()
        assert (len(user.workspace.tokens), len(user.workspace.tokens.stamp)) == (count, sentences)
    assert user.workspace.tokens.shown_at(index_of(user.workspace, "swim")) == "VERB"


def test_the_project_reopens_with_its_token_and_layout(reviewer):
    reviewer.press("Right", "Ctrl+R", "Ctrl+T")
    key, layout = reviewer.focus.key, reviewer.window.view.layout_state()
    reviewer.reopen()
    reviewer.wait_until(lambda: reviewer.window.view.layout_state() == layout)
    assert (reviewer.focus.key, reviewer.window.session.review.order) == (key, "reading")


@pytest.mark.parametrize("key", ["Ctrl+T", "Ctrl+F", "Ctrl+Shift+Y"])
def test_the_window_fits_a_small_screen(reviewer, key):
    reviewer.press(key)
    reviewer.settle()
    least = reviewer.window.minimumSizeHint()
    assert least.width() <= 1366 and least.height() <= 700


def test_hints_stay_dismissed(reviewer):
    assert reviewer.window.view.hints.isVisible()
    reviewer.click(reviewer.window.view.hints.dismiss)
    reviewer.reopen()
    assert not reviewer.window.view.hints.isVisible()


def test_enter_does_not_accept_a_first_suggestion_that_is_not_yet_on_show(reviewer):
    session = reviewer.window.session
    index = session.review.index
    session.focus = replace(session.focus, shown=None)
    reviewer.window.view.text.viewport().repaint()
    deciding.decide(session)
    assert reviewer.workspace.tokens.status[index] == Status.PREDICTED
    assert reviewer.focus.shown == reviewer.workspace.tokens.shown_at(index)
