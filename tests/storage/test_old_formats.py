"""A file of every format, as the version that introduced it wrote it, still opens whole."""

import hashlib
import itertools
import json
import os
import shutil
from contextlib import closing

import pytest
from project.examples import FILES, assert_counts_are_exact, exported, index_of
from sqlalchemy import Engine, event
from storage.make_fixture import fixture_path

from tagproof.project.core.settings import RECIPE
from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, model_settings, tagset
from tagproof.project.model import estimates
from tagproof.project.model.upkeep import loaded_learner
from tagproof.project.project import status_of
from tagproof.project.quality import spot_check
from tagproof.project.query import history
from tagproof.project.query.history import next_step
from tagproof.storage import tables
from tagproof.storage.connections import format_revision
from tagproof.storage.judgements import judgements


@pytest.fixture(params=tables.REVISIONS)
def old(request, tmp_path):
    path = shutil.copyfile(fixture_path(request.param), tmp_path / "old.tagproof")
    assert format_revision(path) == request.param
    with closing(Workspace(path)) as workspace:
        yield workspace


def test_text_tags_and_statuses(old):
    assert [row.name for row in old.documents()] == ["story.conllu", "market.txt", "letter.txt"]
    counts = {"tokens": 41, "checked": 3, "accepted": 6, "imported": 17, "predicted": 15}
    assert status_of(old).items() >= counts.items()
    story = FILES["story.conllu"].replace(b"\t_\tRB", b"\tRB\tRB").replace(b"ADV", b"RB")
    market = FILES["market.txt"].replace(b"Nobody/PRON", b"No/DET body/NOUN").replace(b"ADV", b"RB")
    assert (exported(old, "story.conllu"), exported(old, "market.txt")) == (story, market)


def test_each_document_knows_its_kind(old):
    kinds = {row.name: row.kind for row in old.document_rows.values()}
    assert kinds == {
        "story.conllu": "imported",
        "market.txt": "imported",
        "boats.tt": "checked",
        "letter.txt": "raw",
        "head.txt": "checked",
    }


def test_marks_and_settings(old):
    loan, early = (int(old.tokens.key[index_of(old, word)]) for word in ("café", "early"))
    assert old.marks == {marks.NOTE: {loan: "A loan?"}, marks.DISMISSED: {early: "ADV"}}
    assert tagset.tagset_of(old) == Tagset({"NOUN": "A thing"}, {"n": "NOUN"})
    assert (old.settings[RECIPE].preset, old.threshold) == ("hmm", 50)


def test_what_the_model_learns_from(old):
    assert old.head_start.tagged_words()[0] == [("Otters", "NOUN"), ("dive", "VERB"), ("deep", "RB")]
    assert model_settings.dictionary_contents(old)[0] == [("late", "RB"), ("soon", "RB")]
    loaded_learner(old)
    assert_counts_are_exact(old)


def test_the_log_redoes_and_undoes_back_to_the_imported_files(old):
    assert [entry.annotator for entry in history.entries(old, 100)] == ["ann"] * 18
    assert old.step(redo=True).summary == "“haggles”: VERB → NOUN"
    while (number := next_step(old)) and history.entries(old, 1, number + 1)[0].kind != "import":
        old.step()
    for name in ("market.txt", "boats.tt"):
        assert exported(old, name) == FILES[name]
    assert status_of(old).items() >= {"documents": 4, "checked": 5, "accepted": 0, "imported": 24}.items()


@pytest.fixture
def worked(tmp_path):
    """Written in format 1, with every kind of entry, a spot check, a goal and three steps undone."""
    return shutil.copyfile(fixture_path("0001-worked"), tmp_path / "worked.tagproof")


def digest(workspace):
    """The fixture's JSON file has these, as the version that wrote it worked them out."""
    tokens, marked = (
        workspace.tokens,
        sorted((kind, sorted(own.items())) for kind, own in workspace.marks.items() if own),
    )
    state = [tokens.key.tolist(), tokens.tagged_words(), tokens.status.tolist(), marked]
    return hashlib.sha256(json.dumps(state).encode()).hexdigest()[:12]


EXPECTED = json.loads(fixture_path("0001-worked").with_suffix(".json").read_text())


def test_every_step_of_an_old_history_gives_what_it_gave(worked):
    with closing(Workspace(worked)) as workspace:
        assert digest(workspace) == EXPECTED["opened"]
        measured = spot_check.measure(workspace)
        assert (measured.answered, measured.errors, estimates.goal_of(workspace)) == (50, 2, ("tokens", 30))
        while workspace.step(redo=True):
            pass
        states = [digest(workspace)]
        while workspace.step():
            states.append(digest(workspace))
    assert states == EXPECTED["undoing"]


def test_copies_of_an_old_project_agree_on_what_they_share(worked):
    identifiers = []
    for path in (shutil.copyfile(worked, worked.with_name("copy.tagproof")), worked):
        with closing(Workspace(path)) as workspace:
            decisions.set_tag(workspace, 0, "NEW")
            with workspace.database.reading() as connection:
                entries = [each.entry for each in judgements(connection, "")]
            identifiers.append([row.uid for row in workspace.documents()] + entries)
    (*shared, own), (*theirs, their_own) = identifiers
    assert shared == theirs and own != their_own and len(set(shared)) > 60


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it kills a forked process")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_an_upgrade_survives_a_kill_at_any_statement(worked):
    original, survived = worked.read_bytes(), 0
    for statements in itertools.count(0, 3):
        worked.write_bytes(original)
        if not (child := os.fork()):
            left = itertools.count(statements, -1)
            event.listen(Engine, "after_cursor_execute", lambda *_, left=left: next(left) or os._exit(9))
            try:
                Workspace(worked)
            finally:
                os._exit(0)
        finished = os.waitpid(child, 0)[1] == 0
        with closing(Workspace(worked)) as workspace:
            assert digest(workspace) == EXPECTED["opened"]
        if finished:
            break
        survived += 1
    assert survived > 5
