"""What people see after their copies of a project have met."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest
from project.examples import add_tagged, cancel_at, contents, exported, index_of, new_workspace, shown
from team.copies import (
    DATA,
    assert_same,
    common_state,
    copies_of,
    exchange,
    key_of,
    opinions,
    start,
    tag,
    update,
    words,
)

from tagproof import Project
from tagproof.errors import Cancelled, EditRefused, ProjectError
from tagproof.project.core.plan import PLAN, Passage, Plan, Round
from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, model_settings, retokenising, tagset
from tagproof.project.exchange import added_layers, documents, exporting, restoring
from tagproof.project.model.upkeep import bring_up_to_date, loaded_learner
from tagproof.project.query import history
from tagproof.project.team.conflicts import conflicts, dismiss_conflict
from tagproof.project.team.disputes import disputed_count, independent_opinions
from tagproof.project.team.merging import merge
from tagproof.storage.records import Edit, EditKind


@pytest.fixture
def team(tmp_path):
    copies = start(tmp_path, "ann", "bo", "cy")
    yield copies
    for each in copies:
        each.close()


def test_a_merge_says_what_came_in_and_changes_nothing_the_second_time(team):
    ann, bo, cy = team
    tag(bo, "late", "ADJ")
    marks.set_note(bo, index_of(bo, "soon"), "Really?")
    add_tagged(cy, "Terns/NOUN dive/VERB", "terns.txt")
    bo.close(), cy.close()
    files = [each.path.read_bytes() for each in (bo, cy)]
    arrival = merge(ann, [bo.path, cy.path])
    assert arrival.describe() == "Brought in 1 decision, 1 document and 1 other edit from bo and cy."
    assert (shown(ann, "late"), marks.notes(ann)) == ("ADJ", {key_of(ann, "soon"): "Really?"})
    state, log = contents(ann), history.entries(ann, 99)
    assert merge(ann, [cy.path, bo.path]).describe() == "Nothing new came in."
    assert (contents(ann), history.entries(ann, 99)) == (state, log)
    assert [each.path.read_bytes() for each in (bo, cy)] == files
    team[1:] = []


def test_differing_judgements_are_disputed_until_someone_adjudicates(team):
    ann, bo, cy = team
    for workspace, value in ((ann, "ADJ"), (bo, "ADV")):
        tag(workspace, "late", value)
        tag(workspace, "boats", "NOUN")
    exchange(ann, bo)
    assert (disputed_count(ann), opinions(bo, "late")) == (1, {"ann": "ADJ", "bo": "ADV"})
    tag(bo, "late", "ADJ")
    exchange(ann, bo)
    assert (disputed_count(ann), shown(ann, "late"), opinions(ann, "late")) == (0, "ADJ", {"bo": "ADJ"})
    assert independent_opinions(ann)[key_of(ann, "late")] == {"ann": "ADJ", "bo": "ADV"}

    tag(cy, "late", "X")  # Which the adjudicator never saw.
    exchange(*team)
    assert (disputed_count(ann), opinions(ann, "late")) == (1, {"bo": "ADJ", "cy": "X"})
    assert bo.step() and cy.step()
    exchange(*team)
    assert opinions(cy, "late") == {"ann": "ADJ", "bo": "ADV"}


def test_nobody_replaces_a_judgement_by_changing_it_later(team):
    ann, bo, _ = team
    tag(ann, "late", "ADJ")
    tag(ann, "late", "X")
    exchange(ann, bo)
    assert opinions(bo, "late") == {"ann": "X"}
    tag(bo, "late", "ADV")
    assert (disputed_count(bo), opinions(bo, "late")) == (1, {"ann": "X", "bo": "ADV"})


def test_two_people_who_take_turns_at_one_file_are_a_team_too(team):
    ann = team[0]
    tag(ann, "late", "ADJ")
    ann.close()
    team[0] = bo = Workspace(ann.path, annotator="bo")
    assert bo.step() is None
    tag(bo, "late", "ADV")
    assert opinions(bo, "late") == {"ann": "ADJ", "bo": "ADV"}


def test_one_name_on_two_computers_loses_neither_judgement(team):
    first, second = copies_of(team[2].path.with_stem("first"), "one", "two")
    with closing(first), closing(second):
        for workspace, value in ((first, "ADJ"), (second, "ADV")):
            workspace.call_me("user")
            tag(workspace, "late", value)
        merge(first, [second.path])
        assert disputed_count(first) == 1


def test_a_disputed_value_is_flagged_and_warned_of_and_teaches_nothing(team):
    ann, bo, _ = team
    learner = loaded_learner(ann)
    untaught = learner.model.hmm.weight
    tag(ann, "late", "ADJ"), tag(bo, "late", "ADV"), tag(bo, "soon", "ADV")
    merge(ann, [bo.path])
    bring_up_to_date(ann)
    assert ann.tokens.quotient[index_of(ann, "late")] < 1
    weight = learner.model.hmm.weight
    assert ann.step()
    assert learner.model.hmm.weight - weight == weight - untaught > 0  # One of bo's answers each.
    assert ann.step(redo=True)
    decisions.confirm_sentence(ann, ann.tokens.sentence_of(index_of(ann, "late")))
    assert decisions.retag(ann, ann.tokens.key[[index_of(ann, "late")]], "X") == 0
    losses = exporting.render(ann, ann.document_named("letter.txt"), exporting.ExportOptions()).losses
    assert losses[-1].startswith("1 token is disputed")
    assert Project(ann).status().items() >= {"disputed": 1, "checked": 2}.items()


def test_undo_and_revert_take_back_only_ones_own_steps(team):
    ann, bo, _ = team
    tag(bo, "late", "ADJ"), tag(ann, "soon", "X")
    exchange(ann, bo)
    theirs = next(each.id for each in history.entries(bo, 9) if each.summary.startswith("“soon”"))
    with pytest.raises(EditRefused, match="ann’s"):
        restoring.revert(bo, theirs)
    assert bo.step().summary.startswith("“late”") and bo.step() is None
    exchange(ann, bo)
    assert (opinions(ann, "late"), opinions(ann, "soon")) == ({}, {"ann": "X"})
    assert ann.step(redo=True) is None and bo.step(redo=True)
    exchange(ann, bo)
    assert opinions(ann, "late") == {"bo": "ADJ"}


def test_wrong_clocks_change_nothing(team, monkeypatch):
    ann, bo, _ = team
    for time, value in ((4e9, "ADJ"), (0.0, "ADV")):
        monkeypatch.setattr("time.time", lambda time=time: time)
        tag(ann, "late", value)
    merge(bo, [ann.path])
    assert opinions(bo, "late") == {"ann": "ADV"}


def test_different_edits_of_one_sentence_all_take_effect(team):
    ann, bo, cy = team
    retokenising.split_token(ann, index_of(ann, "Nobody"), ["No", "body"])
    retokenising.respell(bo, index_of(bo, "haggles"), "bargains")
    retokenising.merge_sentences(bo, bo.tokens.sentence_of(index_of(bo, "there")))
    retokenising.split_token(cy, index_of(cy, "Nobody"), ["No", "body"])
    tag(cy, "haggles", "X"), tag(cy, "body", "NOUN")
    exchange(*team)
    assert words(ann, "market.txt").endswith("there . No body bargains")
    assert (shown(ann, "bargains"), shown(ann, "body"), conflicts(ann)) == ("X", "NOUN", [])


def test_colliding_splits_are_shown_and_the_other_can_be_had(team):
    ann, bo, cy = team
    for workspace, pieces in ((ann, ["No", "body"]), (bo, ["Nob", "ody"])):
        retokenising.split_token(workspace, index_of(workspace, "Nobody"), pieces)
        tag(workspace, pieces[1], "NOUN")
    tag(cy, "Nobody", "X")
    exchange(*team)
    assert_same(*team)
    winner, lost = (ann, "ody") if "No body" in words(ann, "market.txt") else (bo, "body")
    texts = " ".join(each.text for each in conflicts(cy))
    assert all(part in texts for part in ("could not be made", f"“{lost}” the tag NOUN", "cy gave “Nobody”"))
    assert winner.step() and winner.step()
    exchange(*team)
    (conflict,) = conflicts(cy)
    assert shown(cy, lost) == "NOUN"
    dismiss_conflict(cy, conflict)
    exchange(*team)
    assert conflicts(ann) == []


def test_a_rename_reaches_the_decisions_that_were_made_meanwhile(team):
    ann, bo, cy = team
    tagset.rename_tag(ann, "ADV", "RB")
    tag(ann, "late", "RB"), tag(bo, "late", "ADV"), tag(bo, "soon", "ADV")
    add_tagged(cy, "Dive/VERB deep/ADV", "new.txt")
    exchange(*team)
    assert [shown(cy, word) for word in ("late", "soon", "deep", "early")] == ["RB"] * 4
    assert disputed_count(cy) == 0


def test_work_follows_an_update_that_was_made_meanwhile(team):
    ann, bo, _ = team
    tag(ann, "opens", "X")
    update(ann, b"The/DET", b"Good/ADJ day/NOUN\r\nThe/DET")
    tag(bo, "opens", "AUX"), tag(bo, "buy", "X")
    marks.set_note(bo, index_of(bo, "café"), "A loan")
    retokenising.split_token(bo, index_of(bo, "Nobody"), ["No", "body"])
    exchange(ann, bo)
    assert (
        words(bo, "market.txt") == "Good day / The café opens early . / We buy fish there . / No body haggles"
    )
    assert (shown(bo, "buy"), opinions(bo, "opens")) == ("X", {"ann": "X", "bo": "AUX"})
    assert marks.notes(ann) == {key_of(ann, "café"): "A loan"}


def test_of_two_updates_one_stands_with_the_decisions_of_both(team):
    ann, bo, _ = team
    update(ann, b"early/ADV", b"late/ADV"), update(bo, b"there/ADV", b"often/ADV")
    tag(ann, "haggles", "X"), tag(bo, "Nobody", "X")
    exchange(ann, bo)
    assert_same(ann, bo)
    assert (shown(ann, "haggles"), shown(ann, "Nobody")) == ("X", "X")
    assert ["gave way to" in each.text for each in conflicts(ann)] == [True]


def test_layers_that_were_added_apart_get_their_values_from_the_file(team):
    ann, bo, _ = team
    added_layers.add_layers(ann, ["lemma"]), added_layers.add_layers(bo, ["xpos"])
    tag(ann.on("lemma"), "Herons", "egret"), tag(bo.on("xpos"), "Herons", "NN")
    exchange(ann, bo)
    assert_same(ann, bo)
    assert b"Herons\tegret\tNOUN\tNN\t" in (story := exported(bo, "story.conllu"))
    assert b"n't\tnot\tPART\tRB\t" in story and conflicts(bo) == []


def test_a_document_stays_for_work_that_its_remover_had_not_seen(team):
    ann, bo, _ = team
    documents.remove_document(ann, ann.document_named("letter.txt").id)
    tag(bo, "late", "ADJ")
    exchange(ann, bo)
    assert shown(ann, "late") == "ADJ" and "ann removed letter.txt while bo" in conflicts(ann)[0].text
    documents.remove_document(bo, bo.document_named("letter.txt").id)
    exchange(ann, bo)
    assert (len(ann.documents()), conflicts(ann)) == (3, [])


def test_an_import_with_a_colleagues_work_in_it_is_not_undone(team):
    ann, bo, cy = team
    tag(bo, "late", "ADJ")
    merge(ann, [bo.path])
    with pytest.raises(EditRefused, match="work by bo rests on it"):
        ann.step()
    cy.call_me("ann")
    assert cy.step().summary == "Imported letter.txt"
    merge(cy, [bo.path])
    assert shown(cy, "late") == "ADJ" and "stays for the work of bo" in conflicts(cy)[0].text


def test_notes_names_tagsets_and_dictionaries_of_both_are_kept(team, tmp_path):
    ann, bo, _ = team
    for workspace, name in ((ann, "A"), (bo, "B")):
        marks.set_note(workspace, index_of(workspace, "late"), f"Ask {name}")
        add_tagged(workspace, f"{name}/NOUN", "new.txt")
        tagset.set_tagset(workspace, Tagset({name: "Mine"}))
        (path := tmp_path / f"{name}.tsv").write_text("late\tADV\n")
        model_settings.add_dictionary(workspace, path)
    exchange(ann, bo)
    assert_same(ann, bo)
    assert sorted(marks.notes(ann)[key_of(ann, "late")].split(" / ")) == ["Ask A", "Ask B"]
    assert [row.name for row in ann.documents()][-2:] == ["new.txt", "new (2).txt"]
    assert tagset.tagset_of(ann).descriptions == {"A": "Mine", "B": "Mine"}
    assert list(model_settings.dictionaries(bo)) == ["A.tsv", "B.tsv"]


def test_blind_work_stays_in_its_file_until_the_round_is_revealed(team):
    ann, bo, _ = team

    def plan(revealed):
        passage = Passage(ann.document_named("letter.txt").uid, 0, 4 << 16, ("ann", "bo"))
        change = ann.settings.change(PLAN, Plan({}, {"first": Round((passage,), revealed)}))
        ann.perform_for_good(Edit(EditKind.PLAN, "A round", settings=[change]))

    plan(revealed=False)
    exchange(ann, bo)
    tag(bo, "late", "ADJ"), tag(bo, "soon", "ADV")
    with pytest.raises(EditRefused, match="annotated blind"):
        update(bo, b"boats", b"ships", "letter.txt")
    assert "Blind work stays out" in merge(ann, [bo.path]).describe()
    assert (opinions(ann, "late"), opinions(ann, "soon")) == ({}, {"bo": "ADV"})
    plan(revealed=True)
    merge(ann, [bo.path])
    assert opinions(ann, "late") == {"bo": "ADJ"}


def test_a_merge_is_all_or_nothing(team, tmp_path):
    ann, bo, _ = team
    tag(bo, "late", "ADJ")
    new_workspace(tmp_path / "other.tagproof").close()
    (tmp_path / "text.tagproof").write_text("No project")
    before = contents(ann)
    for name, cause in (
        ("other", r"other\.tagproof: this is another project.*tagproof import"),
        ("text", r"text\.tagproof"),
        ("absent", r"absent\.tagproof"),
        ("ann", "the project itself"),
    ):
        with pytest.raises(ProjectError, match=cause):
            merge(ann, [bo.path, tmp_path / f"{name}.tagproof"])
    with pytest.raises(Cancelled):
        merge(ann, [bo.path], cancel_at(1))
    assert contents(ann) == before
    assert merge(ann, [bo.path]).decisions == 1


def test_copies_of_format_1_merge(tmp_path):
    """Each was worked on apart, by the release that wrote that format."""
    paths = [Path(shutil.copy(DATA / f"format-0001-{name}.tagproof", tmp_path)) for name in ("ann", "bo")]
    untouched = paths[1].read_bytes()
    with closing(Workspace(paths[0], annotator="ann")) as ann:
        assert merge(ann, paths[1:]).people == ["bo"] and paths[1].read_bytes() == untouched
        assert opinions(ann, "late") == {"ann": "ADJ", "bo": "RB"} and disputed_count(ann) == 1
        assert [shown(ann, word) for word in ("boats", "no", "Terns", "Crabs")] == ["N", "DET", "N", "N"]
        with closing(Workspace(paths[1], annotator="bo")) as bo:
            merge(bo, paths[:1])
            assert_same(ann, bo)


@pytest.mark.parametrize("name", ["format-0001", "format-0001-worked", "format-0002"])
def test_replaying_an_old_project_gives_what_it_held(tmp_path, name):
    path = shutil.copy(DATA.parents[1] / "storage" / "data" / f"{name}.tagproof", tmp_path)
    with closing(Workspace(Path(path))) as workspace:
        before = common_state(workspace)
        workspace.share()
        assert (common_state(workspace), conflicts(workspace)) == (before, [])
