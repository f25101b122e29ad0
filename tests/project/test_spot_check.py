"""Whether the spot check's figure can be trusted."""

from contextlib import closing

import numpy as np
import pytest
from project.examples import add_tagged, add_untagged
from project.regular_text import regular_text

from tagproof.corpus import Status
from tagproof.project.core.threshold import set_threshold
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, model_settings, tagset
from tagproof.project.edits.reverting import revert
from tagproof.project.exchange.documents import remove_document
from tagproof.project.model.scope import choose_document
from tagproof.project.quality import spot_check
from tagproof.project.quality.report import save_report
from tagproof.project.query.history import next_step
from tagproof.storage.records import Edit, EditKind, Prompt
from tagproof.tagging.settings import Recipe


def drawn(workspace, size, seed=1):
    keys = [item.key for item in spot_check.deal(workspace, size, seed).items]
    return workspace.tokens.find_all(np.array(keys))[0]


def answer(workspace, indices, tags):
    changes = workspace.tokens.changes(indices, tags, Status.CHECKED, Prompt.SPOT_CHECK)
    workspace.perform(Edit(EditKind.TAG, "Answers", changes[0].token_key, changes))


def present_tags(workspace, indices=slice(None)):
    return workspace.vocabulary.tag_names(workspace.tokens.tag[indices])


@pytest.fixture(autouse=True)
def imported_text(workspace):
    add_tagged(workspace, regular_text(250), checked=False)


def test_the_interval_covers_the_true_accuracy(workspace):
    add_tagged(workspace, regular_text(250), "checked.txt")
    truth = np.array(present_tags(workspace))
    truth[np.flatnonzero(np.random.default_rng(1).random(1500) < 0.1)] = "X"
    covered, misses, widths = [], [], []
    for seed in range(60):
        indices = drawn(workspace, 60, seed)
        answer(workspace, indices, truth[indices].tolist())
        measured, accuracy = spot_check.measure(workspace), (truth == present_tags(workspace))[:1500].mean()
        covered.append(measured.low <= accuracy <= measured.high)
        misses.append(measured.accuracy - accuracy)
        widths.append(measured.high - measured.low)
        workspace.step()
        workspace.tokens.quotient[:] = np.inf  # Undo leaves them flagged until a model has looked again.
    assert sum(covered) >= 54
    assert abs(np.mean(misses)) < 0.01
    assert np.mean(widths) < 0.16  # A wide interval would cover anything.


def test_too_few_answers_give_no_figure(workspace):
    indices = drawn(workspace, 100)[:29]
    answer(workspace, indices, present_tags(workspace, indices))
    measured = spot_check.measure(workspace)
    assert measured.headline is None
    assert "%" not in " ".join(measured.explanation())


def test_an_error_mended_outside_the_queue_counts_when_its_turn_comes(workspace):
    indices = drawn(workspace, 50)
    decisions.set_tag(workspace, indices[40], "X")
    answer(workspace, indices[:35], present_tags(workspace, indices[:35]))
    measured = spot_check.measure(workspace)
    assert (measured.answered, measured.errors) == (35, 0)
    rest = np.delete(indices, 40)[35:]
    answer(workspace, rest, present_tags(workspace, rest))
    measured = spot_check.measure(workspace)
    assert (measured.answered, measured.errors) == (50, 1)


def test_the_figure_names_its_conditions(workspace):
    workspace.tokens.quotient[:7] = 1
    indices = drawn(workspace, 40)
    answer(workspace, indices, present_tags(workspace, indices))
    assert "once the flagged tokens are checked" in spot_check.measure(workspace).headline
    assert not spot_check.measure(workspace).stale
    add_tagged(workspace, "More/ADJ words/NOUN", "later.txt")
    assert "earlier text" in spot_check.measure(workspace).explanation()[-1]


def finished_check(workspace, size=40):
    """Answers a new sample, with one error in it."""
    indices = drawn(workspace, size)
    answer(workspace, indices, ["X", *present_tags(workspace, indices[1:])])
    return indices


def unchecked(workspace, count):
    return np.flatnonzero(workspace.tokens.status != Status.CHECKED)[:count]


def correct_one_by_one(workspace, count):
    for index in unchecked(workspace, count):
        decisions.set_tag(workspace, index, "X")


def add_dictionary(workspace):
    (path := workspace.path.with_name("words.txt")).write_text("heron\tVERB\n")
    model_settings.add_dictionary(workspace, path)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda w: add_untagged(w, "more words"), "Documents"),
        (lambda w: remove_document(w, w.documents()[1].id), "Documents"),
        (lambda w: decisions.retag(w, w.tokens.key[unchecked(w, 5)], "X"), "in bulk"),
        (lambda w: tagset.rename_tag(w, "ADJ", "NOUN"), "renamed or merged"),
        (lambda w: model_settings.set_recipe(w, Recipe("tnt")), "model"),
        (lambda w: add_tagged(w, "More/ADJ words/NOUN", "start.txt", training_only=True), "model"),
        (add_dictionary, "model"),
        (lambda w: correct_one_by_one(w, 30), "Many tags"),
    ],
)
def test_a_change_that_matters_makes_the_figure_stale(workspace, change, cause):
    add_tagged(workspace, regular_text(5), "second.txt", checked=False)
    finished_check(workspace)
    assert spot_check.measure(workspace).stale is None
    change(workspace)
    measured = spot_check.measure(workspace)
    assert cause in measured.stale
    assert "stale" in measured.headline and "%" not in measured.headline + measured.summary


def test_undoing_the_change_makes_the_figure_current_again(workspace):
    finished_check(workspace)
    before = spot_check.measure(workspace)
    tagset.rename_tag(workspace, "ADJ", "NOUN")
    workspace.step()
    assert spot_check.measure(workspace) == before


def test_its_own_answers_and_a_few_corrections_leave_it_current(workspace):
    indices = drawn(workspace, 40)
    for index in indices:
        answer(workspace, np.array([index]), ["X"])
    workspace.step()
    revert(workspace, next_step(workspace))
    measured = spot_check.measure(workspace)
    assert (measured.answered, measured.errors, measured.stale) == (38, 38, None)
    correct_one_by_one(workspace, 3)
    assert spot_check.measure(workspace).stale is None


def test_undoing_a_decision_from_before_the_drawing_makes_it_stale(workspace):
    correct_one_by_one(workspace, 1)
    drawn(workspace, 40)
    workspace.step()
    finished = workspace.tokens.find_all(np.array([item.key for item in spot_check.resume(workspace).items]))[
        0
    ]
    answer(workspace, finished, present_tags(workspace, finished))
    assert "undone" in spot_check.measure(workspace).stale


def test_lowering_the_threshold_breaks_the_figures_condition(workspace):
    workspace.tokens.quotient[:200] = 10
    finished_check(workspace)
    set_threshold(workspace, 5)
    assert "lost their flag" in spot_check.measure(workspace).stale


def test_each_document_keeps_a_spot_check_of_its_own(workspace):
    add_tagged(workspace, regular_text(50), "second.txt", checked=False)
    first, second = workspace.documents()
    choose_document(workspace, second)
    assert finished_check(workspace).min() >= 1500
    choose_document(workspace, first)
    assert spot_check.measure(workspace) is None
    assert finished_check(workspace, 50).max() < 1500
    add_tagged(workspace, regular_text(5), "third.txt", checked=False)
    with closing(Workspace(workspace.path, read_only=True)) as reopened:
        found = [
            (each.title, each.tokens, each.answered, each.stale)
            for each in spot_check.measure_documents(reopened).values()
        ]
    assert found == [("second.txt", 300, 40, None), ("tagged.txt", 1500, 50, None)]


def test_a_sample_in_the_older_form_is_about_the_documents_being_worked_on(workspace):
    add_tagged(workspace, regular_text(250), "checked.txt")
    indices = np.arange(0, 1500, 30)
    tags = present_tags(workspace, indices)
    saved = {"keys": workspace.tokens.key[indices].tolist(), "tags": tags, "population": 1500, "flagged": 0}
    workspace.settings.put(
        "spot_check", saved | {"tokens": 3000, "documents": [row.id for row in workspace.documents()]}
    )
    answer(workspace, indices, ["X"] * 5 + tags[5:])
    measured = spot_check.measure(workspace)
    assert (measured.title, measured.stale) == ("tagged.txt", None)
    assert measured.accuracy == pytest.approx(1 - 0.1 * 1450 / 1500)
    model_settings.set_recipe(workspace, Recipe("tnt"))
    assert "model" in spot_check.measure(workspace).stale
    add_untagged(workspace, "more words")
    assert spot_check.measure(workspace).headline.startswith("The spot check of the whole project as it was")


def test_the_report_calls_a_stale_spot_check_stale(workspace, tmp_path):
    remove_document(workspace, workspace.documents()[0].id)
    add_tagged(workspace, regular_text(20), "short.txt", checked=False)
    finished_check(workspace)
    tagset.rename_tag(workspace, "ADJ", "A")
    save_report(workspace, tmp_path / "report.html")
    assert '"headline">The spot check of short.txt is stale' in (tmp_path / "report.html").read_text("utf-8")
