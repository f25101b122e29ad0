"""Work that meets other work in rarer ways is neither lost nor given away."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from project.examples import add_tagged, index_of, shown
from team.copies import DATA, assert_same, exchange, key_of, opinions, start, tag, update, words

from tagproof.errors import EditRefused
from tagproof.project.core.plan import PLAN, Passage, Plan, Round
from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, retokenising, tagset
from tagproof.project.exchange import added_layers, restoring
from tagproof.project.model.baseline import Drift, baseline_of, drift_since
from tagproof.project.query import history
from tagproof.project.sharing import wire
from tagproof.project.sharing.parcels import unsent
from tagproof.project.team.conflicts import conflicts, dismiss_conflict
from tagproof.project.team.merging import merge
from tagproof.storage import log
from tagproof.storage.records import Edit, EditKind


@pytest.fixture
def team(tmp_path):
    copies = start(tmp_path, "ann", "bo")
    yield copies
    for each in copies:
        each.close()


def note(workspace, word, text):
    marks.set_note(workspace, index_of(workspace, word), text)


def plan(leader, revealed=(), **rounds):
    """Each round is the first sentence of a document."""
    made = {
        name: Round((Passage(leader.document_named(own).uid, 0, 4 << 16, ("ann", "bo")),), name in revealed)
        for name, own in rounds.items()
    }
    change = leader.settings.change(PLAN, Plan({}, made))
    leader.perform_for_good(Edit(EditKind.PLAN, "A round", settings=[change]))


@pytest.fixture
def blind(team):
    plan(team[0], first="letter.txt")
    exchange(*team)
    return team


def public(workspace):
    """All that the others would be sent."""
    return repr([wire.decode(each.content).entries for each in unsent(workspace) if not each.round])


def test_a_shortened_note_is_not_taken_for_the_one_that_a_colleague_replaced(team):
    ann, bo = team
    note(ann, "late", "Ask Cy about this")
    exchange(*team)
    note(ann, "late", "Ask Cy")
    tag(bo, "soon", "X"), tag(bo, "buy", "X"), note(bo, "late", "An adverb")
    exchange(*team)
    assert marks.notes(ann) == {key_of(ann, "late"): "Ask Cy / An adverb"}
    note(bo, "late", None)
    assert marks.notes(bo) == {}


@pytest.mark.parametrize(("first", "second"), [("buy", "fish"), ("there", ".")])
def test_a_note_on_a_merged_word_outlives_an_update(team, first, second):
    ann, bo = team
    index = index_of(ann, first)
    retokenising.merge_tokens(ann, index), marks.set_note(bo, index + 1, "Sure?")
    exchange(*team)
    update(ann, b"Nobody/PRON", b"Good/ADJ day/NOUN\r\nNobody/PRON")
    exchange(*team)
    assert marks.notes(ann) == {key_of(ann, first + second): "Sure?"}
    assert_same(*team)
    note(bo, first + second, None)
    assert (marks.notes(bo), conflicts(bo)) == ({}, [])


def in_order(first, second):
    """The next step of `first` will come before that of `second` in the log."""
    exchange(first, second)
    for text in "abcdefgh":
        note(second, "soon", text)


@pytest.mark.parametrize("order", [1, -1])
def test_a_rename_reaches_a_tagset_that_was_declared_meanwhile(team, order):
    ann, bo = team
    in_order(*team[::order])
    tagset.rename_tag(ann, "ADV", "RB")
    tagset.set_tagset(bo, Tagset({"ADV": "adverb"}, {"a": "ADV"}, closed=True))
    exchange(*team)
    assert tagset.tagset_of(ann) == Tagset({"RB": "adverb"}, {"a": "RB"}, closed=True)
    assert_same(*team)


@pytest.mark.parametrize("order", [1, -1])
def test_a_tag_that_is_merged_into_a_renamed_one_gets_the_new_name(team, order):
    ann, bo = team
    in_order(*team[::order])
    tagset.rename_tag(ann, "ADV", "RB"), tagset.rename_tag(bo, "NOUN", "ADV")
    tag(ann, "late", "NOUN"), tag(bo, "late", "ADV")
    exchange(*team)
    assert [shown(ann, word) for word in ("early", "café")] == ["RB", "RB"]
    assert opinions(ann, "late") == {"ann": "RB", "bo": "RB"}
    assert ann.inventory.renamed == {"ADV": "RB", "NOUN": "RB"}
    assert_same(*team)


def test_a_decision_follows_its_word_into_a_sentence_that_was_reworded(team):
    ann, bo = team
    update(ann, b"early/ADV", b"very/ADV early/ADV"), tag(bo, "early", "X")
    exchange(*team)
    assert ([shown(ann, "very"), shown(ann, "early")], conflicts(ann)) == (["ADV", "X"], [])


def test_a_sentence_is_not_joined_to_one_that_an_update_put_between(team):
    ann, bo = team
    update(ann, b"Nobody/PRON", b"Good/ADJ day/NOUN\r\nNobody/PRON")
    for word in ("there", "early"):
        retokenising.merge_sentences(bo, bo.tokens.sentence_of(index_of(bo, word)))
    exchange(*team)
    assert words(ann, "market.txt").endswith("early . We buy fish there . / Good day / Nobody haggles")
    assert ["at “Nobody”” could not be made" in each.text for each in conflicts(ann)] == [True]


def test_a_revert_of_format_1_takes_back_the_right_change_of_the_tagset(tmp_path):
    path = shutil.copy(DATA / "format-0001-ann.tagproof", tmp_path)
    one, two, three = ({"descriptions": {name: ""}, "keys": {}, "closed": False} for name in "ABC")
    with closing(sqlite3.connect(path)) as file, file:
        for before, after in ((one, two), (two, three), (three, two), (two, one)):
            kind, prefix = ("revert", "Reverted: ") if after == one else ("tagset", "")
            file.execute(
                "INSERT INTO edits (time, annotator, kind, summary, state, detail) "
                "VALUES (1, 'ann', ?, ?, 0, ?)",
                (kind, prefix + "Changed the tagset", json.dumps({"settings": [["tagset", before, after]]})),
            )
    with closing(Workspace(Path(path))) as workspace, workspace.database.reading() as connection:
        revert, _, _, first = (each.id for each in history.entries(workspace, 4))
        assert log.read_edit(connection, revert)[0].cancels == log.maker(connection, first)[0]


def test_a_redo_at_one_file_never_overwrites_a_colleagues_step(team):
    path = team[0].path.with_stem("first")

    def as_person(name, action):
        with closing(Workspace(path, annotator=name)) as workspace:
            return action(workspace)

    as_person("ann", lambda own: (tag(own, "haggles", "X"), own.step()))
    as_person("bo", lambda own: (retokenising.respell(own, index_of(own, "Nobody"), "None"), own.step()))
    assert as_person("ann", lambda own: own.step(redo=True)) is None
    assert as_person("bo", lambda own: own.step(redo=True))


def test_a_split_that_an_update_took_over_cannot_be_reverted(team):
    ann, bo = team
    retokenising.split_token(bo, index_of(bo, "Nobody"), ["No", "body"])
    split = history.next_step(bo)
    exchange(*team)
    update(ann, b"early/ADV", b"late/ADV")
    exchange(*team)
    with pytest.raises(EditRefused, match=r"earlier version of market\.txt"):
        restoring.revert(bo, split)
    assert words(bo, "market.txt").endswith("No body haggles")


def test_the_revert_of_blind_work_is_blind(blind):
    ann, bo = blind
    tag(bo, "late", "SECRET")
    first = history.next_step(bo)
    tag(bo, "late", "ADV"), tag(bo, "soon", "ADV")
    restoring.revert(bo, first)
    assert "SECRET" not in public(bo)
    assert merge(ann, [bo.path]).decisions == 1


def test_a_dismissed_conflict_does_not_quote_blind_work(blind):
    ann, bo = blind
    tag(bo, "boats", "SECRET"), retokenising.split_token(ann, index_of(ann, "boats"), ["boat", "s"])
    merge(bo, [ann.path])
    dismiss_conflict(bo, *conflicts(bo))
    assert "SECRET" not in public(bo) and conflicts(bo) == []


def test_merging_two_words_does_not_quote_a_blind_note(blind):
    _, bo = blind
    note(bo, "late", "SECRET")
    retokenising.merge_tokens(bo, index_of(bo, "are"))
    assert "SECRET" not in public(bo)
    assert marks.notes(bo) == {key_of(bo, "arelate"): "SECRET"}


def test_one_step_cannot_span_two_blind_rounds(team):
    ann, _ = team
    plan(ann, first="letter.txt", second="market.txt")
    keys = ann.tokens.key[[index_of(ann, "late"), index_of(ann, "early")]]
    with pytest.raises(EditRefused, match="“first” and “second”"):
        decisions.retag(ann, keys, "X")


def test_layers_wait_for_a_blind_round_without_failing_the_merge(team):
    ann, bo = team
    add_tagged(ann, "Terns/NOUN dive/VERB very/ADV deep/ADV ./PUNCT", "terns.txt")
    plan(ann, first="terns.txt")
    added_layers.add_layers(bo, ["lemma"]), tag(bo, "soon", "X")
    assert merge(ann, [bo.path]).decisions == 1
    assert opinions(ann, "soon") == {"bo": "X"}
    plan(ann, revealed=["first"], first="terns.txt"), tag(bo, "late", "X")
    merge(ann, [bo.path])
    assert added_layers.lacking_layers(ann) == []


@pytest.mark.parametrize("opening", [b"Good/ADJ day/NOUN\r\nThe/DET", b"A/DET"])
def test_work_stays_blind_in_a_document_that_was_updated_as_the_round_began(team, opening):
    ann, bo = team
    plan(ann, first="market.txt"), update(bo, b"The/DET", opening)
    exchange(*team)
    tag(bo, "opens", "SECRET"), tag(bo, "buy", "OPEN")
    assert "SECRET" not in public(bo) and "OPEN" in public(bo)


def test_a_figure_turns_stale_when_a_colleague_undoes_an_older_step(team):
    ann, bo = team
    tag(bo, "opens", "X")
    merge(ann, [bo.path]), tag(ann, "buy", "X")
    baseline = baseline_of(ann)
    assert not drift_since(ann, baseline)
    bo.step(), merge(ann, [bo.path])
    assert drift_since(ann, baseline) == Drift.UNDO
