"""A key decides the token and the value that were on screen when it was pressed."""

import threading
from dataclasses import dataclass, field
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest
from project.examples import add_samples, add_tagged, contents, new_workspace
from project.layered import add_treebank_and_text
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tagproof.corpus import Status
from tagproof.corpus.layer import join_features, split_features
from tagproof.gui import input_clock
from tagproof.gui.text import lines
from tagproof.gui.text.view import TextView
from tagproof.gui.token.analysis_views import AnalysisList
from tagproof.gui.token.choices import ChoiceList
from tagproof.project.edits import decisions, marks
from tagproof.project.model.state import running_learner
from tagproof.project.query import history
from tagproof.project.review.cursor import Item, Queue
from tagproof.storage import log

_SYSTEM_CLOCK_AHEAD = 86_400


class WindowSystem:
    """Stamps keys when they are pressed and delivers them later, by a clock that only the test moves."""

    def __init__(self, user, monkeypatch):
        self.user, self.time = user, input_clock.now() + 1
        monkeypatch.setattr(input_clock, "time", SimpleNamespace(perf_counter=lambda: self.time))
        self.deliver(self.press("F12"))
        self.deliver(self.click(QPoint(1, 1), QEvent.Type.MouseMove))

    def wait(self, seconds=0.01):
        self.time += seconds

    def _stamped(self, event):
        self.wait()
        event.setTimestamp(round(1000 * (self.time + _SYSTEM_CLOCK_AHEAD)))
        return event

    def press(self, name):
        keys = QKeySequence(name)[0]
        text = name if len(name) == 1 else ""
        return self._stamped(QKeyEvent(QEvent.Type.KeyPress, keys.key(), keys.keyboardModifiers(), text))

    def click(self, point, kind=QEvent.Type.MouseButtonPress):
        button = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseMove else Qt.MouseButton.LeftButton
        held = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseButtonRelease else button
        place = QPointF(self.user.window.mapToGlobal(point))
        event = QMouseEvent(kind, QPointF(point), place, button, held, Qt.KeyboardModifier.NoModifier)
        return self._stamped(event)

    def deliver(self, *events, late=0.0):
        for event in events:
            self.wait(late)
            QApplication.sendEvent(self.user.window.windowHandle(), event)
            QApplication.processEvents()

    def ahead(self, *names):
        """All are pressed before the first is handled."""
        self.deliver(*[self.press(name) for name in names], late=0.02)

    def in_time(self, *names):
        for name in names:
            self.deliver(self.press(name))


@pytest.fixture
def system(reviewer, monkeypatch):
    return WindowSystem(reviewer, monkeypatch)


def answers(workspace, since=0):
    """The tokens' changes in the log after the entry `since`, the oldest first."""
    with workspace.database.reading() as connection:
        return [change for entry, change in log.everything(connection) if change and entry.id > since]


@pytest.mark.parametrize(
    "keys",
    [["Return"], ["2"], ["Ctrl+Return"], [*"noun", "Return"], ["Space", "Return"], ["Ctrl+J"], ["Ctrl+M"]],
    ids="".join,
)
def test_a_key_typed_ahead_decides_nothing_and_the_user_is_told(reviewer, system, keys):
    first, size = reviewer.focus, len(reviewer.workspace.tokens)
    system.ahead("Return", *keys)
    reviewer.settle()
    assert [change.token_key for change in answers(reviewer.workspace)] == [first.key]
    assert len(reviewer.workspace.tokens) == size and QApplication.activeModalWidget() is None
    assert f"before “{reviewer.focus.word}” was on screen" in reviewer.message
    system.in_time("Return")
    assert len(answers(reviewer.workspace)) == 2
    assert "was on screen" in reviewer.message


def test_a_tag_begun_ahead_is_not_stored_though_enter_came_in_time(reviewer, system):
    system.ahead("Return", "n")
    system.in_time(*"oun", "Return")
    assert len(answers(reviewer.workspace)) == 1
    assert "You began to type “noun”" in reviewer.message


def test_navigation_may_be_typed_ahead_and_so_may_the_rest_of_a_tag(reviewer, system):
    start = reviewer.window.session.review.index
    system.ahead("Right", "Right", "Left")
    system.ahead(*"intj", "Return")
    assert reviewer.workspace.tokens.shown_at(start + 1) == "INTJ"


def test_enter_typed_ahead_does_not_take_back_a_correction_that_stays_in_place(reviewer, system):
    reviewer.window.session.move_to(0)
    system.ahead(*"intj", "Return", "Return")
    assert reviewer.workspace.tokens.shown_at(0) == "INTJ"
    assert "as it is now" in reviewer.message


def test_a_click_made_ahead_chooses_no_candidate(reviewer, system):
    point = reviewer.window.view.token.choices.mapTo(reviewer.window, QPoint(50, 10))
    kinds = QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonRelease
    system.deliver(system.press("Return"), *[system.click(point, kind) for kind in kinds], late=0.05)
    assert len(answers(reviewer.workspace)) == 1
    for kind in kinds:
        system.deliver(system.click(point, kind))
    assert len(answers(reviewer.workspace)) == 2


def test_delete_typed_ahead_dismisses_one_suspicion(reviewer, system):
    keys = reviewer.workspace.tokens.key[[3, 50, 90]].tolist()
    reviewer.window.session.start_queue(Queue("audit", "Audit", [Item(key, "X") for key in keys]))
    system.ahead("Delete", "Delete")
    assert list(reviewer.workspace.marks[marks.DISMISSED]) == keys[:1]


def test_keys_during_a_job_are_refused_aloud_and_do_not_cancel_it(reviewer):
    release, before, done = threading.Event(), contents(reviewer.workspace), []
    reviewer.window.jobs.run("Sorting", lambda progress: release.wait(30) and progress(1), done.append)
    for wait_for_dialog, key in ((False, "Return"), (False, "2"), (True, "Space")):
        reviewer.window.session.message.emit("Nothing yet")
        if wait_for_dialog:
            reviewer.dialog()
        reviewer.press(key)
        assert "busy (Sorting)" in reviewer.message
    release.set()
    reviewer.settle()
    assert done and contents(reviewer.workspace) == before


def test_timestamps_survive_a_clock_that_jumps_back():
    stamps = input_clock.Timestamps()
    assert stamps.moment(2**32 - 1000, 50.0, 0) == 50
    assert stamps.moment(2**32 - 900, 50.6, 0) == pytest.approx(50.1, abs=0.003)
    assert stamps.moment(9_000, 60.0, 59.9) == pytest.approx(59.9, abs=0.003)


def test_a_sentence_is_confirmed_only_when_all_of_it_has_been_in_sight(user):
    user.new_project()
    add_tagged(user.workspace, " ".join(f"word{number}/NOUN" for number in range(200)), checked=False)
    user.settle()
    view, tokens = user.window.view.text, user.workspace.tokens
    view.setFocus()
    in_sight = set()
    for presses in range(10):
        assert (tokens.status == Status.IMPORTED).all()
        in_sight |= {index for index in range(200) if view.token_rect(index)}
        user.press("Ctrl+Return")
        if (tokens.status == Status.ACCEPTED).all():
            assert presses > 0 and len(in_sight) == 200
            return
        assert "was out of sight" in user.message
    pytest.fail("The sentence was never confirmed.")


def test_the_keys_after_yes_go_to_the_next_token(reviewer, system):
    first = reviewer.focus.key
    system.in_time(*"NEW", "Return", "y")
    second = reviewer.focus.key
    system.in_time(*"sym", "Return")
    stored = [(change.token_key, change.tag_after) for change in answers(reviewer.workspace)]
    assert stored == [(first, "NEW"), (second, "SYM")]


@pytest.mark.parametrize(("answer", "added"), [("y", ["NUON"]), ("Esc", [])])
def test_keys_typed_over_the_question_are_kept_and_neither_answer_nor_decide(reviewer, system, answer, added):
    panel = reviewer.window.view.token
    system.in_time(*"NUON", "Return", *"sym", "Return", "2", "Return")
    assert "“NUON” is a new tag" in panel.question.text.text() and "sym⏎2⏎" in panel.question.kept.text()
    assert answers(reviewer.workspace) == []
    system.in_time(answer)
    assert not panel.question.isVisible() and "sym⏎2⏎" in reviewer.message
    key = reviewer.focus.key
    system.in_time("Return")
    assert [change.tag_after for change in answers(reviewer.workspace)] == [*added, "SYM"]
    assert answers(reviewer.workspace)[-1].token_key == key


def test_a_y_pressed_before_the_question_appeared_is_no_answer(reviewer, system):
    system.ahead(*"NEW", "Return", "y")
    assert answers(reviewer.workspace) == []
    system.in_time("y")
    assert [change.tag_after for change in answers(reviewer.workspace)] == ["NEW"]


def test_the_question_is_withdrawn_when_the_cursor_leaves(reviewer):
    reviewer.give("NEW")
    QTest.mouseClick(reviewer.window.view.text.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(80, 20))
    assert not reviewer.window.view.token.question.isVisible()
    assert reviewer.message == "“NEW” was not added."


@dataclass
class Screen:
    """What the painting code was given to draw, read without the window's own record of it."""

    cursor: int = 0
    tags: dict = field(default_factory=dict)  # By key: the tag and the status.
    supports: dict = field(default_factory=dict)
    candidates: dict = field(default_factory=dict)  # By digit: the tag and its probability.
    cells: dict = field(default_factory=dict)  # By key and layer: the value and the status.
    analyses: dict = field(default_factory=dict)  # By digit.


@pytest.fixture
def screen(monkeypatch):
    screen, drawn, drawn_cells, used = Screen(), {}, {}, []
    paint_analysis = AnalysisList._paint_row
    render, images_of = lines._render, lines.LineImages.of
    paint_text, paint_row = TextView.paintEvent, ChoiceList._paint_row

    def spy_render(scene, palette, line, paragraph, looks):
        image, tokens = render(scene, palette, line, paragraph, looks), scene.layout.tokens
        drawn[image.cacheKey()] = {
            paragraph.first + place: (tokens.vocabulary.tag_name(look[0]), look[1])
            for place, look in zip(paragraph.places(line[1]), looks.rows[0], strict=True)
        }
        drawn_cells[image.cacheKey()] = {
            (int(own.key[paragraph.first + place]), own.vocabulary.label): (
                own.vocabulary.tag_name(look[0]),
                look[1],
            )
            for own, row in zip(scene.layout.row_tokens, looks.rows, strict=True)
            for place, look in zip(paragraph.places(line[1]), row, strict=True)
        }
        return image

    def spy_analysis(analyses, painter, box, number, candidate, texts):
        paint_analysis(analyses, painter, box, number, candidate, texts)
        screen.analyses = (screen.analyses if number > 1 else {}) | {str(number): candidate.values}

    def spy_images(*arguments):
        used[:] = images_of(*arguments)
        return used[:]

    def spy_text(view, event):
        paint_text(view, event)
        tokens = view._workspace.tokens
        painted = {index: look for image in used for index, look in drawn[image.cacheKey()].items()}
        for image in used:
            screen.cells = screen.cells | drawn_cells[image.cacheKey()]
        screen.cursor = view._session.review.key
        screen.tags = screen.tags | {int(tokens.key[index]): look for index, look in painted.items()}
        screen.supports = screen.supports | {int(tokens.key[at]): float(tokens.support[at]) for at in painted}

    def spy_row(choices, painter, box, choice, selected):
        paint_row(choices, painter, box, choice, selected)
        earlier = screen.candidates if box.top() else {}
        screen.candidates = earlier | {choice.key: (choice.tag, choice.probability)}

    monkeypatch.setattr(lines, "_render", spy_render)
    monkeypatch.setattr(lines.LineImages, "of", spy_images)
    monkeypatch.setattr(TextView, "paintEvent", spy_text)
    monkeypatch.setattr(ChoiceList, "_paint_row", spy_row)
    monkeypatch.setattr(AnalysisList, "_paint_row", spy_analysis)
    return screen


def change_the_models_mind(session, random):
    """The model learns a word of the cursor's sentence elsewhere, and the background re-tags the text."""
    workspace = session.workspace
    tokens = workspace.tokens
    low, high = tokens.sentence_range(tokens.sentence_of(session.review.index))
    word = tokens.word[random.choice([session.review.index, random.randrange(low, high)])]
    taught = np.flatnonzero((tokens.word == word) & (tokens.status == Status.CHECKED))
    taught = taught[(taught < low) | (taught >= high)]
    keys = tokens.key[taught if len(taught) else [random.randrange(50)]]
    decisions.retag(workspace, keys, random.choice(["NOUN", "VERB", "ADJ"]), include_checked=True)
    running_learner(workspace).sweep()


@pytest.mark.parametrize("seed", range(2))
def test_every_stored_value_was_painted_when_its_key_was_pressed(screen, user, monkeypatch, seed):
    workspace, random = new_workspace(user.folder / "random.tagproof"), Random(seed)
    add_samples(workspace, checked=1, untagged=3)
    user.window.show_project(workspace)
    user.settle()
    session, tokens = user.window.session, workspace.tokens
    session.upkeep.stop()  # The test decides when the background works.
    monkeypatch.setattr(session.upkeep, "stop", lambda: None)
    user.press("Tab")
    system, stored, refused = WindowSystem(user, monkeypatch), 0, 0
    gestures = [["Return"], ["Return"], ["1"], ["2"], ["Ctrl+Return"], [*"adj", "Return"], ["Tab"], ["Right"]]
    for _ in range(45):
        system.in_time("F12")
        seen = Screen(**vars(screen))
        burst = [random.choice(gestures) for _ in range(random.choice([1, 1, 2, 3]))]
        pressed = [(keys, [system.press(key) for key in keys]) for keys in burst]
        for number, (keys, events) in enumerate(pressed):
            system.wait(random.choice([0.005, 0.03, 0.4]))
            if random.random() < 0.4:
                change_the_models_mind(session, random)
                if random.random() < 0.5:  # It is painted while the key waits.
                    session._flush()
                    QApplication.sendPostedEvents(user.window, QEvent.Type.UpdateRequest)
            since = history.entries(workspace, 1)[0].id
            session.message.emit("Nothing yet")
            system.deliver(*events)
            changes = answers(workspace, since)
            for change in changes:
                check_against(seen, keys, change, tokens)
            stored += bool(changes)
            if not changes and keys not in (["Tab"], ["Right"]) and number == 0:
                # It was pressed in time, so only a token that is decided already is left as it is.
                assert seen.tags[seen.cursor][1] >= Status.ACCEPTED or "no candidate" in user.message
            refused += "was on screen" in user.message
    assert stored > 20 and refused > 5


def test_every_layer_stores_what_was_painted_when_its_key_was_pressed(screen, user, monkeypatch):
    workspace, random = new_workspace(user.folder / "layers.tagproof"), Random(3)
    add_treebank_and_text(workspace)
    user.window.show_project(workspace)
    user.settle()
    session, tokens, stored, refused = user.window.session, workspace.tokens, set(), 0
    session.upkeep.stop()
    monkeypatch.setattr(session.upkeep, "stop", lambda: None)
    user.press("Ctrl+Shift+O", "Tab")
    user.wait_until(lambda: user.window.jobs.idle)
    system = WindowSystem(user, monkeypatch)
    gestures = [["Return"], ["1"], ["2"], ["Ctrl+Return"], [*"=plur", "Return"], [*"noun", "Return"], ["Tab"]]
    for _ in range(25):
        system.in_time("F12")
        seen = Screen(**vars(screen))
        burst = [random.choice(gestures) for _ in range(random.choice([1, 1, 2]))]
        for keys, events in [(keys, [system.press(key) for key in keys]) for keys in burst]:
            system.wait(random.choice([0.005, 0.4]))
            if random.random() < 0.4:
                word, bank = tokens.word[session.review.index], tokens.document(1)
                layer, value = random.choice([(0, "ADJ"), (1, "Number=Sing"), (2, "other")])
                decisions.retag(workspace.on(layer), bank.key[bank.word == word], value, include_checked=True)
                running_learner(workspace).sweep()
            since = history.entries(workspace, 1)[0].id
            system.deliver(*events)
            refused += "was on screen" in user.message
            for change in answers(workspace, since):
                value, status = seen.cells[change.token_key, change.layer]
                if change.status_after not in (Status.ACCEPTED, Status.CHECKED) or status == Status.IMPORTED:
                    assert change.tag_after == value or keys[0] in "12=n"  # A contradiction's flag.
                    continue
                assert change.shown == value and (keys == ["Ctrl+Return"] or change.token_key == seen.cursor)
                if keys[0].isdigit():
                    value = seen.analyses[keys[0]][workspace.vocabulary.labels.index(change.layer)]
                elif keys[0] == "=":
                    value = join_features(split_features(value) | {"Number": "Plur"})
                assert change.tag_after == ("NOUN" if keys[0] == "n" and not change.layer else value)
                stored.add((keys[0], change.layer))
            if session.window.view.token.entry.hasFocus():
                system.in_time("Esc")
                break
    assert {("Return", "lemma"), ("1", "feats"), ("Ctrl+Return", "lemma")} <= stored and refused


def check_against(seen, keys, change, tokens):
    tag, status = seen.tags[change.token_key]
    assert (change.shown, change.status_before) == (tag, status)
    if keys == ["Ctrl+Return"]:
        places = tokens.find(change.token_key), tokens.find(seen.cursor)
        assert tokens.sentence_of(places[0]) == tokens.sentence_of(places[1])
    else:
        assert change.token_key == seen.cursor
    if keys[0].isdigit():
        tag = seen.candidates[keys[0]][0]
    assert change.tag_after == ("ADJ" if keys[0] == "a" else tag)
    if status == Status.PREDICTED:
        on_cursor = change.token_key == seen.cursor
        support = (
            dict(seen.candidates.values())[change.shown] if on_cursor else seen.supports[change.token_key]
        )
        assert change.support == pytest.approx(support, abs=1e-5)
