"""What someone who has read no manual runs into."""

import sys
import threading

import pytest
from project.examples import FILES, shown
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QProgressBar

from tagproof.formats import ReadOptions
from tagproof.gui.dialogs.choosers import choose_destination
from tagproof.gui.theme import DARK
from tagproof.project.edits.tagset import known_tags
from tagproof.project.exchange.file_reading import read_for
from tagproof.project.exchange.importing import add_documents
from tagproof.project.quality import report, spot_check


@pytest.fixture
def starter(user):
    """At a project of raw text, without a tag."""
    user.new_project()
    user.import_file(user.write("new.txt", "Owls hoot at night. Owls sleep by day.\n"))
    return user


def test_enter_presses_the_focused_button_of_an_empty_project(user):
    user.new_project()
    user.will_choose(user.write("boats.tt", FILES["boats.tt"]))
    assert user.window.focusWidget().text() == "Import files…"
    user.press("Return")
    assert user.dialog().windowTitle() == "Import"


def test_a_project_without_tags_offers_a_tagset_that_spares_the_confirmations(starter):
    view = starter.window.view
    assert view.no_tags.isVisible() and not view.hints.isVisible()
    starter.click(view.no_tags.load)
    QTest.keyClick(view.no_tags.menu, Qt.Key.Key_Return)
    starter.wait_until(view.hints.isVisible)
    assert not view.no_tags.isVisible() and len(known_tags(starter.workspace)) == 17
    starter.give("noun")
    assert shown(starter.workspace, "Owls") == "NOUN"
    starter.press("Ctrl+Z", "Ctrl+Z")
    starter.wait_until(view.no_tags.isVisible)


def test_the_offer_of_a_tagset_ends_with_a_tag_of_ones_own(starter):
    starter.give("N")
    starter.press("Y")
    starter.wait_until(lambda: starter.focus.word == "hoot")
    assert not starter.window.view.no_tags.isVisible()


def test_hints_give_way_to_a_queue(reviewer):
    hints = reviewer.window.view.hints
    reviewer.window.session.start_queue(spot_check.deal(reviewer.workspace, 30))
    assert not hints.isVisible()
    reviewer.press("Esc")
    assert hints.isVisible()


def test_a_split_that_misspells_the_word_stays_open_to_be_mended(starter):
    starter.press("Ctrl+K", "Ctrl+A")
    starter.give("Owl z")
    assert starter.dialog().windowTitle() == "Split token"
    starter.press("Backspace")
    starter.give("s")
    starter.settle()
    assert [starter.workspace.tokens.word_at(at) for at in range(2)] == ["Owl", "s"]


def test_a_split_is_offered_for_the_undecided_occurrences(starter):
    workspace, file = starter.workspace, starter.folder / "more.txt"
    file.write_text("Owls hoot. Cats do not. Owls fly.")
    add_documents(workspace, read_for(workspace, [file], ReadOptions()))
    starter.settle()
    before = len(workspace.tokens)
    starter.press("Ctrl+K", "Ctrl+A")
    starter.give("Owl s")
    starter.settle()
    assert "3 more undecided places" in starter.dialog().text()
    starter.press("Y")
    starter.settle()
    assert len(workspace.tokens) == before + 4
    starter.press("Ctrl+Z")
    starter.settle()
    assert len(workspace.tokens) == before + 1


def test_raw_text_is_exported_as_conllu_and_named_so(starter):
    starter.will_choose(starter.folder / "out")
    starter.press("Ctrl+E")
    assert starter.dialog().format.currentText().startswith("CoNLL-U")
    starter.press("Return")
    starter.settle()
    assert "1\tOwls\t" in (starter.folder / "out.conllu").read_text()


def test_an_added_ending_replaces_no_file_unasked(user, monkeypatch):
    mine, suggested = user.write("out.html", "mine"), []
    answers = iter([str(user.folder / "out"), ""])

    def chooser(parent, title, suggestion, kinds):
        suggested.append(suggestion)
        return next(answers), ""

    monkeypatch.setattr(QFileDialog, "getSaveFileName", chooser)
    assert choose_destination(user.window, "Save", "report.html") is None
    assert suggested[1] == str(mine)


def test_tab_leads_from_a_quality_section_into_its_page(reviewer):
    reviewer.press("Ctrl+Shift+Y", "Down", "Tab")
    assert QApplication.focusWidget() is reviewer.window.view.tools.panes["quality"].spot_check.draw


def test_a_second_press_asks_for_no_second_report(reviewer, monkeypatch):
    reviewer.press("Ctrl+Shift+Y")
    reviewer.settle()
    asked, pressed = [], threading.Event()
    answer = (str(reviewer.folder / "report.html"), "")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: asked.append(answer) or answer)
    monkeypatch.setattr(report, "save_report", lambda *_: pressed.wait(30) and None)
    for _ in range(2):
        reviewer.window.view.tools.panes["quality"].save.click()
    pressed.set()
    reviewer.settle()
    assert len(asked) == 1


def test_the_threshold_legend_names_only_the_curves_on_show(starter):
    starter.press("Ctrl+T")
    starter.settle()
    pane = starter.window.view.tools.panes["threshold"]
    (legend,) = [each.text() for each in pane.findChildren(QLabel) if "Bars: tokens" in each.text()]
    assert "Right among" not in legend


def test_work_of_unknown_length_shows_a_moving_bar(starter):
    starter.window.session.activity.emit("Preparing", 0.0)
    status = starter.window.view.status
    starter.wait_until(lambda: status.activity.text() == "Preparing…")
    assert status.findChild(QProgressBar).maximum() == 0


@pytest.mark.skipif(sys.platform != "linux", reason="other systems report the Latin letter themselves")
def test_shortcuts_work_on_a_russian_layout(starter):
    cyrillic_a, place_of_f = 0x410, 41
    event = QKeyEvent(QEvent.Type.KeyPress, cyrillic_a, Qt.KeyboardModifier.ControlModifier, place_of_f, 0, 0)
    QApplication.sendEvent(starter.window.view.text, event)
    assert starter.window.view.tools.current == "search"


def test_a_field_has_a_visible_border_in_the_dark(starter):
    starter.window.trigger("dark")
    QApplication.processEvents()
    picture = starter.window.view.token.entry.grab().toImage()
    edge = max(picture.pixelColor(picture.width() // 2, y).lightness() for y in range(2))
    assert edge > QColor(DARK.window).lightness() + 40
