"""A 1366×768 laptop at 150% scaling, and lists that hold more than fits."""

import pytest
from gui.tour import SMALL_SCREEN, tour
from PySide6.QtCore import QPoint, QPointF, QSize, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QToolBar

from tagproof.gui.panes.disputes import in_context
from tagproof.gui.text.short_tags import fitted_tag
from tagproof.gui.token.choices import completions
from tagproof.project.exchange.added_layers import add_layers
from tagproof.project.model.upkeep import Upkeep

LONG = "VERB.finite.past.perfective.third.plural.feminine+PRON.object.first.singular"


def test_the_window_and_every_tool_and_dialog_fit(window, tmp_path, monkeypatch):
    monkeypatch.setattr(Upkeep, "start", lambda _: None)
    least = {
        name: each.minimumSizeHint().expandedTo(each.minimumSize()) for name, each in tour(window, tmp_path)
    }
    assert len(least) > 60
    assert not {name: size for name, size in least.items() if size.boundedTo(QSize(*SMALL_SCREEN)) != size}


def test_the_list_of_tags_scrolls_and_a_long_tag_is_shown_whole(tool_user):
    user = tool_user.open(" ".join(f"w/T{number:02}" for number in range(40)) + f" w/{LONG}")
    panel = user.window.view.token
    user.press("Space")
    assert panel.choices.bar.isVisible()
    no = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    panel.choices.wheelEvent(QWheelEvent(QPointF(), QPointF(), QPoint(), QPoint(0, -120), *no))
    assert panel.choices.bar.value() == 3
    user.type("plural past")
    assert panel.choices.choices[0].tag == LONG and not panel.choices.bar.isVisible()
    assert panel.reasons.text().replace("\u200b", "").startswith(LONG)


def test_a_compound_tag_is_found_by_any_of_its_parts():
    known = dict.fromkeys(["APRON", "PRON.rel", "V+PRON", "V"], "")
    assert [each.tag for each in completions("pron", known, {}, False)] == ["PRON.rel", "V+PRON", "APRON"]
    assert [each.tag for each in completions("pron v", known, {}, False)] == ["V+PRON"]
    assert [each.tag for each in completions("PRON+V", known, {}, True)] == ["PRON+V"]


@pytest.mark.parametrize("further", [[], ["feats", "lemma"], ["feats", "lemma", "xpos", "gloss", "norm"]])
def test_typing_and_questions_do_not_make_the_window_grow(tool_user, further):
    user = tool_user.open()
    if further:
        add_layers(user.workspace, further)
    user.settle()
    user.window.resize(*SMALL_SCREEN)
    for typed in ("n", "=nothing", "NEW") if further else ("n", "NEW"):
        user.press("Esc")
        user.type(typed)
    user.press("Return")
    assert user.window.view.token.question.isVisible()
    user.press("Y")
    assert user.window.size() == QSize(*SMALL_SCREEN)


def test_advice_leaves_a_short_window_to_the_text(tool_user):
    user = tool_user.open()
    view = user.window.view
    assert view.name.isVisible() and view.hints.isVisible()
    user.window.resize(*SMALL_SCREEN)
    user.wait_until(view.hints.isHidden)
    user.press("Ctrl+F")
    assert view.name.isHidden() and user.pane.form.word.width() > 200
    user.press("Esc", "Esc")
    user.click(view.name.keep)
    user.wait_until(view.hints.isVisible)


def test_every_tab_is_in_sight_at_1100_pixels(tool_user):
    user = tool_user.open()
    user.window.resize(1100, 700)
    user.settle()
    strip = user.window.view.tools.findChild(QToolBar)
    assert all(strip.widgetForAction(tab).isVisible() for tab in strip.actions())


def test_a_context_is_cut_around_its_word(tool_user):
    tokens = tool_user.open("We/X all/X often/X fish/X over/X there/X").workspace.tokens
    assert in_context(tokens, int(tokens.key[3])) == "We all often [fish] over there"
    assert in_context(tokens, int(tokens.key[3]), lambda text: len(text) < 20) == "often [fish] over there"


def test_long_features_lose_their_names_and_not_their_values(window):
    tag, metrics = "Case=Abl|Gender=Fem|Number=Plur", window.fontMetrics()
    assert fitted_tag(tag, metrics, 1000) == tag
    assert fitted_tag(tag, metrics, metrics.horizontalAdvance(tag) // 2) == "Abl.Fem.Plur"


def test_a_message_that_is_cut_off_shows_it(tool_user):
    window = tool_user.open().window
    window.session.message.emit("word " * 200)
    assert window.view.status.message.shown_text().endswith("…")


def test_the_preview_of_a_table_is_in_sight(tool_user):
    user = tool_user.open("")
    dialog = user.begin_import(user.write("a.tsv", "We\tPRON\nfish\tVERB\nhere\tADV\n"))
    dialog.resize(720, SMALL_SCREEN[1])
    user.settle()
    assert dialog.preview.visibleRegion().boundingRect().height() >= 3 * dialog.fontMetrics().height()


def test_the_cursors_document_stays_in_sight_above_a_tool(reviewer):
    view = reviewer.window.view
    reviewer.press("Ctrl+T")
    reviewer.settle()
    shown = view.documents.visualRect(view.documents.currentIndex())
    assert view.documents.viewport().rect().contains(shown.center())


def test_typing_leaves_the_windows_least_size_alone(tool_user):
    user = tool_user.open()
    add_layers(user.workspace, ["feats", "lemma"])
    user.settle()
    least = user.window.minimumSize()
    user.type("n")
    assert user.window.minimumSize() == least
