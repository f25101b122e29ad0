"""The audit of a project, and what becomes of its suspicions."""

from contextlib import closing

import pytest
from project.examples import add_tagged, add_untagged, cancel_at, index_of
from project.regular_text import SLIPS, regular_text

from tagproof.errors import Cancelled, EditRefused
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, retokenising
from tagproof.project.edits.reverting import revert
from tagproof.project.edits.tagset import rename_tag
from tagproof.project.exchange.documents import remove_document
from tagproof.project.quality.auditing import audit_project, saved_audit
from tagproof.project.query import history
from tagproof.project.review.cursor import Review


def proposals(workspace, audit):
    tokens = workspace.tokens
    return {tokens.word_at(tokens.find(item.key)): item.proposal for item in audit.disputes.items}


def outcomes(disputes):
    return [
        None if is_open else disputes.outcome(number) for number, is_open in enumerate(disputes.still_open())
    ]


def test_slips_come_first_with_examples_of_the_proposed_tag(workspace):
    add_untagged(workspace, "a text before\nthe tagged one")
    add_tagged(workspace, regular_text(60, slips=True))
    audit, tokens = audit_project(workspace, 3), workspace.tokens
    assert proposals(workspace, audit) == {word: right for word, (_, right) in SLIPS.items()}
    assert audit.audited == 360
    for item in audit.disputes.items:
        examples = {(tokens.word_at(at), tokens.shown_at(at)) for at in map(tokens.find, item.examples)}
        assert examples == {(tokens.word_at(tokens.find(item.key)), item.proposal)}


def test_dismissed_and_checked_tokens_leave_their_places_to_others(workspace):
    add_tagged(workspace, regular_text(60, slips=True), checked=False)
    assert audit_project(workspace, 2).more
    marks.dismiss(workspace, index_of(workspace, "<s>"))
    decisions.set_tag(workspace, index_of(workspace, "sees"), "NOUN")
    with closing(Workspace(workspace.path, read_only=True)) as reopened:
        assert set(proposals(reopened, audit_project(reopened, 2))) == {"&amp;", "sees"}
        assert set(proposals(reopened, audit_project(reopened, 1, skip_checked=True))) == {"&amp;"}


@pytest.mark.parametrize("checked", [False, True])
def test_outcomes_follow_decisions_and_undo(workspace, checked):
    add_tagged(workspace, regular_text(60, slips=True), checked=checked)
    disputes, review = audit_project(workspace, 3).disputes, Review(workspace)
    queue = disputes.queue()
    review.start(queue)
    review.decide()
    review.advance()
    review.decide("X")
    review.advance()
    marks.dismiss(workspace, review.index)
    disputes.note_kept(queue)
    assert outcomes(disputes) == ["kept", "now X", "dismissed"]

    workspace.step()
    workspace.step()
    assert outcomes(disputes) == ["kept", None, None]
    assert review.start(disputes.queue())
    assert review.item == disputes.items[1]
    review.start(disputes.queue(first=0))
    assert review.item == disputes.items[0]

    remove_document(workspace, workspace.documents()[0].id)
    assert outcomes(disputes) == ["token removed"] * 3


def test_an_audit_needs_evidence_and_can_be_cancelled(workspace):
    add_tagged(workspace, regular_text(5))
    with pytest.raises(EditRefused, match="this project has 30"):
        audit_project(workspace, 10)
    add_tagged(workspace, regular_text(60))
    with pytest.raises(Cancelled):
        audit_project(workspace, 10, progress=cancel_at(0.1))


def test_an_audit_is_saved_with_what_has_been_settled(workspace):
    add_tagged(workspace, regular_text(60, slips=True))
    made, review = audit_project(workspace, 3), Review(workspace)
    review.start(queue := made.disputes.queue())
    review.decide()
    review.advance()
    review.decide("X")
    made.disputes.note_kept(queue)
    assert made.rerank()
    with closing(Workspace(workspace.path, read_only=True)) as reopened:
        saved = saved_audit(reopened)
        assert (saved.disputes.items, saved.scores) == (made.disputes.items, made.scores)
        assert outcomes(saved.disputes) == ["kept", "now X", None]
        assert not saved.disputes.is_older_than_text()
        assert outcomes(audit_project(reopened, 1).disputes) == [None]
    assert len(saved_audit(workspace).scores) == 3


@pytest.mark.parametrize(
    "change",
    [
        lambda workspace: decisions.set_tag(workspace, 300, "X"),
        lambda workspace: retokenising.merge_tokens(workspace, 300),
        lambda workspace: add_untagged(workspace, "more text"),
    ],
)
def test_a_list_knows_when_it_is_older_than_the_text(workspace, change):
    add_tagged(workspace, regular_text(60, slips=True), checked=False)
    disputes = audit_project(workspace, 3).disputes
    change(workspace)
    assert disputes.is_older_than_text()
    workspace.step()
    assert not disputes.is_older_than_text()


def test_a_list_follows_renames_merges_and_their_undoing(workspace):
    add_tagged(workspace, regular_text(60, slips=True), checked=False)
    rename_tag(workspace, "NOUN", "THING")
    audit = audit_project(workspace, 3)
    disputes, first = audit.disputes, audit.disputes.items
    workspace.step()
    assert outcomes(disputes) == [None] * 3
    assert proposals(workspace, audit) == {word: right for word, (_, right) in SLIPS.items()}
    assert [item.reasons for item in disputes.items] == [
        tuple(reason.replace("THING", "NOUN") for reason in item.reasons) for item in first
    ]
    before = disputes.items
    rename_tag(workspace, "VERB", "NOUN")
    assert sorted(outcomes(disputes), key=str) == [None, "tags merged", "tags merged"]
    revert(workspace, history.entries(workspace, 1)[0].id)
    assert (outcomes(disputes), disputes.items) == ([None] * 3, before)
