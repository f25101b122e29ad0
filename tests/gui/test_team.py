"""Working with colleagues whose copies are merged."""

import pytest
from project.examples import index_of, shown
from PySide6.QtGui import QColor
from team.colleagues import decide, open_copies

from tagproof.gui import preferences
from tagproof.gui.theme import colours
from tagproof.project.core.plan import PLAN
from tagproof.project.edits.retokenising import split_token
from tagproof.project.exchange.documents import remove_document
from tagproof.project.query.conditions import Among
from tagproof.project.query.search import Query
from tagproof.project.team import assignments, rounds


@pytest.fixture
def bo(tool_user, tmp_path):
    """A colleague's copy of the project in the window, which is awa's."""
    preferences.keep("annotator", "awa")
    awa, colleague = open_copies(tmp_path, "awa", "<b>bo")
    tool_user.window.show_project(awa)
    yield colleague
    colleague.close()


def merge(user, other):
    user.will_choose(other.path)
    user.window.trigger("merge")
    return user.read_box()


def page(user, section):
    user.window.view.tools.present("team", section)
    user.settle()
    return user.pane.pages.currentWidget()


def cells(table):
    model = table.model()
    return [[model.index(row, at).data() for at in range(model.columnCount())] for row in range(table.count)]


def looks_disputed(user, word):
    text = user.window.view.text
    box = text.token_rect(index_of(user.workspace, word)).toRect()
    image, colour = text.viewport().grab(box).toImage(), QColor(colours().dispute)
    return any(image.pixelColor(image.width() // 2, y) == colour for y in range(image.height()))


def test_merged_disputes_stand_out_and_are_settled_with_one_key_each(tool_user, bo):
    user, view = tool_user, tool_user.window.view
    decide(user.workspace, fish="NOUN", leave="VERB")
    decide(bo, fish="VERB", leave="NOUN", boats="NOUN")
    user.go_to("here")
    assert "Disputed tokens: 2" in merge(user, bo)
    assert user.focus.word == "here" and looks_disputed(user, "fish") and not looks_disputed(user, "boats")
    user.wait_until(lambda: view.status.disputes.text() == "2 disputed")
    table = page(user, "Disputes").table
    user.wait_until(lambda: cells(table)[1][3:] == ["NOUN (<b>bo)", "VERB (awa)"])
    user.press("Ctrl+Shift+D")
    assert view.judgements.isVisible() and view.judgements.sides == (("NOUN", ("awa",)), ("VERB", ("<b>bo",)))
    user.press("1", "Ctrl+Z")
    assert user.focus.word == "fish" and len(view.judgements.sides) == 2
    user.press("2", "2")
    assert [shown(user.workspace, word) for word in ("fish", "leave")] == ["VERB", "VERB"]
    assert user.message == "Disputes: all done." and not view.judgements.isVisible()
    agreement = page(user, "Agreement")
    agreement.view.setCurrentText("By pair")
    assert cells(agreement.table) == [["<b>bo and awa", "2", "0.0%", "-1.000", "-1.000", "-0.500"]]


def test_a_dispute_outlasts_confirming_its_sentence_and_the_export_warns(tool_user, bo, tmp_path):
    user = tool_user
    decide(user.workspace, fish="NOUN")
    decide(bo, fish="VERB")
    merge(user, bo)
    user.go_to("We")
    user.press("Ctrl+Return")
    assert user.workspace.tokens.status[:3].tolist() == [2, 1, 2] and looks_disputed(user, "fish")
    user.press("Ctrl+F")
    user.pane.present(Query(among=Among.DISPUTED))
    user.wait_until(lambda: user.column("Status") == ["disputed"])
    user.export_to(tmp_path / "out.txt")
    assert "disputed" in user.read_box()


def test_a_conflict_is_listed_visited_and_dismissed(tool_user, bo):
    user = tool_user
    split_token(user.workspace, index_of(user.workspace, "Nobody"), ["No", "body"])
    split_token(bo, index_of(bo, "Nobody"), ["Nob", "ody"])
    merge(user, bo)
    conflicts = page(user, "Conflicts")
    assert "<b>bo" in conflicts.details.text() or "awa" in conflicts.details.text()
    user.press("Return")
    assert user.focus.word in ("No", "Nob")
    user.click(conflicts.dismiss)
    assert conflicts.table.count == 0


def test_the_leader_assigns_documents_and_runs_a_round_by_keyboard(tool_user, bo):
    user = tool_user
    documents = page(user, "Documents")
    user.press("End", "Return", "Ctrl+A")
    user.type("awa")
    user.press("Return", "Ctrl+Shift+O", "Tab")
    assert user.focus.word == "Nobody"
    user.press("Alt+S")
    user.dialog()
    user.press("Shift+Tab", "Space", "Tab")
    user.type("bo, cy")
    user.press("Return")
    user.wait_until(lambda: [row[1] for row in cells(documents.table)] == ["cy", "bo", "awa"])
    rounds = page(user, "Blind rounds")
    user.press("Alt+S")
    dialog = user.dialog()
    assert dialog.width() <= 910 and dialog.height() <= 512
    dialog.readers.setValue(4)
    user.press("Return")
    assert "at least 4" in dialog.remark.text()
    dialog.readers.setValue(3)
    user.press("Return", "Esc", "Ctrl+R", "Tab")
    first = user.focus.key
    user.give("VERB")
    assert user.focus.key != first
    assert "This passage is blind" in user.window.view.token.reasons.text()
    user.wait_until(lambda: rounds.table.count)
    user.press("Alt+L")
    user.read_box("Y")
    assert user.workspace.settings[PLAN].rounds["round 1"].revealed


def test_the_name_is_asked_for_once_and_earlier_steps_stay_ones_own(tool_user):
    user = tool_user
    user.new_project()
    user.import_file(user.write("a.txt", "We/PRON fish/NOUN here/ADV\nThe/DET boats/NOUN leave/VERB"))
    user.press("Return")
    user.click(user.window.view.name.change)
    user.press("Ctrl+A")
    user.type("Awa Diop")
    user.press("Return")
    assert user.window.view.name.isHidden()
    user.reopen()
    assert user.window.view.name.isHidden() and user.workspace.annotator == "Awa Diop"
    user.press("Ctrl+Z")
    assert user.message.startswith("Undone: “")


def test_the_removal_of_the_cursors_document_is_told(tool_user, bo):
    tool_user.go_to("heron")
    remove_document(bo, bo.document_named("two.txt").id)
    merge(tool_user, bo)
    assert "removed two.txt, where your cursor was" in tool_user.message


def test_a_passage_stops_being_called_blind_when_the_reveal_arrives(tool_user, tmp_path):
    user, (awa, bo) = tool_user, open_copies(tmp_path, "awa", "bo")
    preferences.keep("annotator", "bo")
    user.window.show_project(bo)
    rounds.start_round(awa, ["awa", "bo"], 1, 2, "first", [])
    merge(user, awa)
    reasons = user.window.view.token.reasons
    user.go_to("heron")
    user.settle()
    assert "This passage is blind" in reasons.text()
    rounds.reveal(awa, "first")
    merge(user, awa)
    awa.close()
    assert "This passage is blind" not in reasons.text()


def test_a_removed_document_counts_for_nobody(tool_user, bo):
    workspace = tool_user.workspace
    assignments.assign(workspace, workspace.documents(), "awa")
    remove_document(workspace, workspace.document_named("two.txt").id)
    (awa,) = (each for each in page(tool_user, "Members").rows if each.name == "awa")
    assert awa.assigned == len(workspace.documents())
