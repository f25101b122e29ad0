"""Each kind of edit, and the history of them."""

import csv
from datetime import datetime

import pytest
from project.examples import (
    FILES,
    add_file,
    add_tagged,
    cancel_at,
    contents,
    exported,
    files_in,
    index_of,
    shown,
)

from tagproof.corpus import Status
from tagproof.errors import Cancelled, EditRefused
from tagproof.project.core.changes import Change
from tagproof.project.core.tagsets import Tagset
from tagproof.project.edits import decisions, marks, retokenising, tagset
from tagproof.project.edits.reverting import revert
from tagproof.project.exchange.documents import remove_document
from tagproof.project.query import history
from tagproof.storage.records import State


@pytest.fixture(autouse=True)
def market(workspace):
    add_file(workspace, "market.txt")


def newest(workspace):
    return history.entries(workspace, 1)[0]


def test_listeners_hear_of_an_edit_only_when_it_is_on_disk(workspace):
    heard = []
    workspace.listeners.append(lambda change: heard.append((change, newest(workspace).kind)))
    decisions.set_tag(workspace, 0, "X")
    decisions.set_tag(workspace, 0, "X")
    marks.set_note(workspace, 0, "why?")
    retokenising.respell(workspace, 0, "A")
    assert heard == [(Change.TAGS, "tag"), (Change.MARKS, "note"), (Change.TEXT, "tokenise")]


@pytest.mark.parametrize("tag", ["", " ", "A B", "A\tB", "A\n", "_", "\ud800", None, 3])
def test_what_no_file_could_hold_is_not_a_tag(workspace, tag):
    with pytest.raises(EditRefused, match="cannot be a tag"):
        decisions.set_tag(workspace, 0, tag)


def test_confirming_leaves_checked_tokens_checked(workspace):
    decisions.set_tag(workspace, 1, "X")
    decisions.confirm_sentence(workspace, 0)
    assert workspace.tokens.status[:6].tolist() == [2, 3, 2, 2, 2, 1]


def test_a_bulk_edit_spares_checked_tokens_unless_asked_and_is_one_step(workspace):
    decisions.set_tag(workspace, 0, "X")
    before, keys = contents(workspace), workspace.tokens.key[[0, 1, 1, 11]]
    assert decisions.retag(workspace, keys, "Y") == 2
    assert shown(workspace, "The") == "X"
    workspace.step()
    assert contents(workspace) == before
    assert decisions.retag(workspace, keys, "Y", include_checked=True) == 3
    assert decisions.retag(workspace, keys, "Y", include_checked=True) == 0


def test_neighbours_keep_their_decisions_when_a_token_is_split(workspace):
    decisions.retag(workspace, workspace.tokens.key[:3], "X")
    retokenising.split_token(workspace, 1, ["ca", "fé"])
    assert workspace.tokens.tagged_words()[0][:4] == [
        ("The", "X"),
        ("ca", None),
        ("fé", None),
        ("opens", "X"),
    ]


@pytest.mark.parametrize(
    ("name", "merged"), [("market.txt", "Nobodyhaggles"), ("story.conllu", "Heronswait")]
)
def test_the_last_two_tokens_of_a_document_can_be_merged(workspace, name, merged):
    if name != "market.txt":
        add_file(workspace, name)
    retokenising.merge_tokens(workspace, len(workspace.tokens) - 2)
    assert merged.encode() in exported(workspace, name)


def test_merging_tokens_joins_their_notes(workspace):
    marks.set_note(workspace, 0, "one")
    marks.set_note(workspace, 1, "two")
    retokenising.merge_tokens(workspace, 0)
    assert marks.notes(workspace) == {workspace.tokens.key[0]: "one two"}


def test_impossible_retokenising_is_refused_with_its_reason(workspace):
    add_file(workspace, "story.conllu")
    before = contents(workspace)
    for reason, edit, *arguments in [
        ("together spell", retokenising.split_token, 0, ["T", "x"]),
        ("cannot be empty", retokenising.split_token, 0, ["The", ""]),
        ("line break", retokenising.respell, 0, "a\nb"),
        ("last token", retokenising.merge_tokens, 4),
        ("already begins", retokenising.split_sentence, 0),
        ("last sentence", retokenising.merge_sentences, 2),
        ("don't", retokenising.split_sentence, index_of(workspace, "n't")),
    ]:
        with pytest.raises(EditRefused, match=reason):
            edit(workspace, *arguments)
    assert contents(workspace) == before


def test_a_closed_tagset_refuses_other_tags_and_lists_their_tokens(workspace):
    allowed = dict.fromkeys(["DET", "NOUN", "VERB", "PRON", "PUNCT"], "")
    tagset.set_tagset(workspace, Tagset(allowed, closed=True))
    assert tagset.outside_tokens(workspace).tolist() == workspace.tokens.key[[3, 8]].tolist()
    assert tagset.known_tags(workspace).keys() == allowed.keys()
    with pytest.raises(EditRefused, match="closed"):
        decisions.set_tag(workspace, 0, "ADV")
    with pytest.raises(EditRefused, match="closed"):
        decisions.confirm_sentence(workspace, 0)


def test_renaming_carries_statuses_descriptions_and_keys(workspace):
    tagset.set_tagset(workspace, Tagset({"NOUN": "a thing"}, {"n": "NOUN"}))
    decisions.set_tag(workspace, 1, "NOUN")
    statuses = workspace.tokens.status.tolist()
    tagset.rename_tag(workspace, "NOUN", "N")
    tagset.rename_tag(workspace, "PRON", "N")
    assert newest(workspace).summary == "Merged PRON into N"
    assert workspace.tokens.status.tolist() == statuses
    assert tagset.tagset_of(workspace) == Tagset({"N": "a thing"}, {"n": "N"})
    assert exported(workspace, "market.txt") == FILES["market.txt"].replace(b"NOUN", b"N").replace(
        b"PRON", b"N"
    )


def test_a_removed_document_gives_up_its_name_and_can_come_back(workspace):
    decisions.set_tag(workspace, 0, "X")
    for _ in range(2):
        remove_document(workspace, 1)
    assert add_file(workspace, "market.txt").names == ["market.txt"]
    assert exported(workspace, "market.txt") == FILES["market.txt"]
    with pytest.raises(EditRefused, match="two documents named market"):
        revert(workspace, history.entries(workspace, 2)[1].id)
    assert [workspace.step().kind for _ in range(2)] == ["import", "remove"]
    assert exported(workspace, "market.txt").startswith(b"The/X")
    assert workspace.step().kind == "tag"


def test_importing_warns_of_a_duplicate_and_of_another_tagset(workspace):
    again = add_file(workspace, "market.txt")
    assert (again.names, again.warnings) == (["market (2).txt"], ["market.txt is already in the project."])
    (warning,) = add_tagged(workspace, "Dogs/NNS bark/VBP").warnings
    assert "NNS, VBP" in warning
    assert "another tagset" in warning


def test_the_log_says_who_undid_what_and_a_new_edit_ends_redo(workspace):
    decisions.set_tag(workspace, 0, "X")
    workspace.call_me("")  # Nobody is named, so every step of an unshared project can be undone.
    bo = workspace.annotator
    workspace.step()
    decisions.set_tag(workspace, 1, "NOUN")
    assert workspace.step(redo=True) is None
    entries = history.entries(workspace, 9)
    assert [(each.annotator, each.summary, each.state, each.undone_by) for each in entries] == [
        (bo, "“café”: NOUN", State.DONE, None),
        ("ann", "“The”: DET → X", State.ABANDONED, bo),
        ("ann", "Imported market.txt", State.DONE, None),
    ]
    assert history.entries(workspace, 1, before=entries[0].id) == entries[1:2]
    with pytest.raises(EditRefused, match="already undone"):
        revert(workspace, entries[1].id)


def test_reverting_spares_later_decisions(workspace):
    decisions.retag(workspace, workspace.tokens.key[:2], "X")
    bulk = newest(workspace).id
    decisions.set_tag(workspace, 1, "Y")
    assert revert(workspace, bulk) == 1
    assert workspace.tokens.tagged_words()[0][:2] == [("The", "DET"), ("café", "Y")]
    assert workspace.tokens.status[0] == Status.IMPORTED
    with pytest.raises(EditRefused, match="changed again"):
        revert(workspace, bulk)


def test_a_split_is_not_reverted_over_a_later_decision(workspace):
    retokenising.split_token(workspace, 1, ["ca", "fé"])
    split = newest(workspace).id
    decisions.set_tag(workspace, 2, "X")
    with pytest.raises(EditRefused, match="changed again"):
        revert(workspace, split)
    revert(workspace, newest(workspace).id)
    revert(workspace, split)
    assert exported(workspace, "market.txt") == FILES["market.txt"]


def test_the_pace_leaves_out_breaks(workspace, monkeypatch):
    assert history.seconds_a_token(workspace) is None
    for number in range(12):
        moment = 4 * number + 3_600 * (number > 5)
        with monkeypatch.context() as patch:
            patch.setattr("time.time", lambda moment=moment: moment)
            decisions.set_tag(workspace, number, "X")
    assert history.seconds_a_token(workspace) == 4


def test_the_history_exports_a_row_for_each_changed_token(workspace, tmp_path):
    decisions.retag(workspace, workspace.tokens.key[[1, 7]], "X")
    marks.set_note(workspace, 0, 'a "tab"\there\nand a line')
    workspace.step()
    (path := tmp_path / "out" / "history.tsv").parent.mkdir()
    history.export_history(workspace, path)
    with pytest.raises(Cancelled):
        history.export_history(workspace, path, cancel_at(1))
    assert files_in(path.parent) == [path.name]
    with path.open(encoding="utf-8-sig", newline="") as stream:
        imported, _, second, note = csv.DictReader(stream, delimiter="\t")
    assert datetime.fromisoformat(second.pop("time")).tzinfo
    assert second == {
        "entry": "2", "annotator": "ann", "action": "Tagged 2 tokens as X", "state": "done",
        "document": "market.txt", "sentence": "2", "token": "3", "word": "fish", "tag_before": "NOUN",
        "status_before": "imported", "tag_after": "X", "status_after": "checked",
    }  # fmt: skip
    assert imported["action"] == "Imported market.txt"
    assert (note["state"], note["action"]) == ("undone", 'Marked “The”: a "tab"\there\nand a line')
