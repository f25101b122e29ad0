"""The audit, at the keyboard."""

import shutil
import threading

import pytest
from project.examples import add_tagged, new_workspace, shown
from project.regular_text import SLIPS, regular_text

from tagproof.gui.panes import audit
from tagproof.project.edits.model_settings import set_encoder
from tagproof.project.edits.tagset import rename_tag
from tagproof.tagging.encoder.encoder import fetch_encoder


def open_audit(user):
    user.press("Ctrl+Shift+A")
    return user.window.view.tools.panes["audit"]


def run_audit(user):
    pane = open_audit(user)
    pane.limit.setValue(3)
    user.press("Return")
    user.settle()
    return pane


def cells(table, column):
    return [table.model().index(row, column).data() for row in range(table.count)]


@pytest.fixture
def auditor(user, tmp_path):
    workspace = new_workspace(tmp_path / "audit.tagproof")
    add_tagged(workspace, regular_text(60, slips=True), checked=False)
    user.window.show_project(workspace)
    return user


def test_each_suspicion_is_settled_with_one_key(auditor):
    pane = run_audit(auditor)
    assert any("[<s>]" in context for context in cells(pane.table, 1))
    assert pane.minimumSizeHint().width() <= 800
    assert pane.minimumSizeHint().height() <= 180
    auditor.press("Down")
    word = auditor.focus.word
    wrong, right = SLIPS[word]
    assert f"“{word}” is tagged {right}" in pane.reasons.text()
    assert set(cells(pane.examples, 1)) == {right}
    assert all(f"[{word}]" in context for context in cells(pane.examples, 0))

    auditor.press("Return", "1")
    assert shown(auditor.workspace, word) == right
    auditor.press("Return", "Delete")
    assert auditor.window.session.review.queue is None
    auditor.wait_until(lambda: cells(pane.table, 4) == ["dismissed", f"now {right}", "kept"])
    assert not pane.review.isEnabled()

    auditor.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    auditor.wait_until(lambda: pane.review.text() == "Review 3")
    assert shown(auditor.workspace, word) == wrong


def test_a_suspicion_dismissed_in_the_list_stays_dismissed_after_reopening(auditor):
    before = cells(run_audit(auditor).table, 1)
    auditor.press("Delete")
    auditor.reopen()
    pane = open_audit(auditor)
    auditor.settle()
    auditor.click(pane.run)
    auditor.settle()
    after = cells(pane.table, 1)
    assert after[:2] == before[1:]


def test_a_row_chosen_during_the_queue_keeps_its_proposal(auditor):
    pane = run_audit(auditor)
    auditor.click(pane.review)
    auditor.press("Ctrl+Shift+A", "End", "Esc")
    assert auditor.window.session.review.item == pane.item(2)


def test_a_cancelled_audit_stops_and_shows_nothing(auditor, monkeypatch):
    released, audit_project = threading.Event(), audit.audit_project
    monkeypatch.setattr(audit, "audit_project", lambda *given: released.wait(60) and audit_project(*given))
    pane = open_audit(auditor)
    auditor.press("Return")
    assert pane.task.bar.isVisible()
    auditor.press("Space")
    released.set()
    auditor.settle()
    assert (pane.table.count, pane.run.hasFocus()) == (0, True)
    assert "Cancelled" in pane.table.advice


def test_a_project_without_tags_is_told_what_an_audit_needs(user):
    user.new_project()
    assert "at least 200 tagged tokens" in run_audit(user).table.advice


def test_a_queue_offers_a_renamed_tag_by_its_new_name_even_with_the_list_hidden(auditor):
    pane = run_audit(auditor)
    auditor.press("Return")
    word = auditor.focus.word
    pane.hide()
    for tag in SLIPS[word]:
        rename_tag(auditor.workspace, tag, tag.lower())
    auditor.settle()
    auditor.press("1")
    assert shown(auditor.workspace, word) == SLIPS[word][1].lower()
    pane.show()
    auditor.wait_until(lambda: cells(pane.table, 4) == [f"now {SLIPS[word][1].lower()}", "", ""])
    assert not set(SLIPS[word]) & {*cells(pane.table, 2), *cells(pane.table, 3)}
    auditor.wait_until(pane.outdated.isVisible)


def test_the_list_is_there_after_a_restart(auditor):
    before = cells(run_audit(auditor).table, 1)
    auditor.press("Delete")
    auditor.reopen()
    pane = open_audit(auditor)
    auditor.settle()
    assert (cells(pane.table, 1), cells(pane.table, 4)) == (before, ["dismissed", "", ""])
    assert not pane.outdated.isVisible()


@pytest.fixture
def learner(user, tmp_path):
    """The window on an audit in which the slips of two words alternate, and the pane."""
    lines = regular_text(300).splitlines()
    for word, right, wrong in (("boat", "NOUN", "ADJ"), ("old", "ADJ", "VERB")):
        for number in [at for at, line in enumerate(lines) if f"{word}/{right}" in line][::16][:5]:
            lines[number] = lines[number].replace(f"{word}/{right}", f"{word}/{wrong}", 1)
    workspace = new_workspace(tmp_path / "audit.tagproof")
    add_tagged(workspace, "\n".join(lines) + "\n", checked=False)
    user.window.show_project(workspace)
    pane = open_audit(user)
    pane.limit.setValue(10)
    user.press("Return")
    user.settle()
    return user, pane


def test_verdicts_sink_similar_rows_but_never_move_the_current_one(learner):
    user, pane = learner
    before, scores = cells(pane.table, 2), cells(pane.table, 0)
    second = pane.item(1)
    user.press("Return", "Return")
    user.wait_until(lambda: cells(pane.table, 0) != scores)
    after = cells(pane.table, 2)
    assert after != before
    assert after[2:] == sorted(before[2:], key=lambda tag: tag == before[0])
    assert user.window.session.review.item == pane.item(1) == second
    third = pane.item(2)
    user.press("Tab")
    assert user.window.session.review.item == third

    user.press("Ctrl+Z")
    user.wait_until(lambda: cells(pane.table, 0) == scores)
    assert cells(pane.table, 2) == before


def test_later_audits_remember_a_dismissal_until_it_is_undone(learner):
    user, pane = learner
    first = cells(pane.table, 2)[0]
    user.press("Delete")
    user.reopen()
    pane = open_audit(user)
    user.settle()
    pane.limit.setValue(9)
    for _ in range(2):
        user.click(pane.run)
        user.settle()
        assert cells(pane.table, 2)[5:] == [first] * 4
    user.press("Ctrl+Z")
    user.click(pane.run)
    user.settle()
    assert cells(pane.table, 2)[0] == first


def test_a_project_whose_encoder_is_gone_is_audited_without_it(auditor, tiny_encoder, tmp_path):
    folder = shutil.copytree(tiny_encoder, tmp_path / "encoder")
    set_encoder(auditor.workspace, fetch_encoder(folder).choice)
    pane = run_audit(auditor)
    assert (pane.table.count, pane.remark.isVisible()) == (3, False)
    shutil.rmtree(folder)
    auditor.click(pane.run)
    auditor.settle()
    assert (pane.table.count, pane.remark.isVisible()) == (3, True)
    assert pane.remark.text().startswith("Audited without the encoder.")
