"""Reverting an entry after tags were renamed or documents replaced."""

import pytest
from project.examples import add_tagged, contents, contents_on_disk, shown

from tagproof.corpus import Sentence
from tagproof.errors import EditRefused
from tagproof.formats import Document
from tagproof.project.core.versions import encode_moves
from tagproof.project.edits import decisions, retokenising, tagset_editing
from tagproof.project.edits.renames import Renaming, standing_renames
from tagproof.project.edits.reverting import revert
from tagproof.project.edits.tagset import rename_tag, tagset_of
from tagproof.project.exchange.documents import remove_document
from tagproof.project.exchange.new_documents import prepare
from tagproof.project.quality.comparing import compare_layers
from tagproof.project.query import history
from tagproof.storage.records import Edit, EditKind

TEXT = "The/DET dog/NOUN barks/VERB\nA/DET cat/NOUN sleeps/VERB\n"


def newest(workspace):
    return history.entries(workspace, 1)[0].id


@pytest.fixture(autouse=True)
def _text(workspace):
    add_tagged(workspace, TEXT, checked=False)


@pytest.mark.parametrize("new", ["N", "DET"])
def test_a_token_gets_its_old_tag_under_the_present_name(workspace, new):
    decisions.set_tag(workspace, 1, "VERB")
    entry = newest(workspace)
    rename_tag(workspace, "NOUN", new)
    rename_tag(workspace, "VERB", "V")
    assert revert(workspace, entry) == 0
    assert (shown(workspace, "dog"), set(workspace.inventory.tag_counts())) == (new, {"DET", new, "V"})


def test_a_name_that_is_in_use_again_is_not_renamed(workspace):
    rename_tag(workspace, "NOUN", "N")
    decisions.set_tag(workspace, 1, "NOUN")
    decisions.set_tag(workspace, 1, "X")
    revert(workspace, newest(workspace))
    assert shown(workspace, "dog") == "NOUN"


def test_a_rename_that_was_taken_back_leaves_no_tag_behind(workspace):
    rename_tag(workspace, "NOUN", "N")
    renamed = newest(workspace)
    decisions.set_tag(workspace, 1, "VERB")
    decided = newest(workspace)
    revert(workspace, renamed)
    revert(workspace, decided)
    assert set(workspace.inventory.tag_counts()) == {"DET", "NOUN", "VERB"}


def test_names_are_followed_through_a_swap_and_its_undoing(workspace):
    for old, new in (("NOUN", "T"), ("VERB", "NOUN"), ("T", "VERB")):
        rename_tag(workspace, old, new)
    swapped = standing_renames(workspace)
    assert [*map(Renaming.between([], swapped).name, ("NOUN", "VERB"))] == ["VERB", "NOUN"]
    workspace.step()
    assert Renaming.between(swapped, standing_renames(workspace)).name("VERB") == "T"


def test_a_merge_of_tokens_is_reverted_with_the_present_names(workspace):
    retokenising.merge_tokens(workspace, 0)
    entry = newest(workspace)
    rename_tag(workspace, "NOUN", "N")
    rename_tag(workspace, "DET", "D")
    revert(workspace, entry)
    assert workspace.tokens.tagged_words()[0] == [("The", "D"), ("dog", "N"), ("barks", "VERB")]


def test_a_tagset_entry_returns_under_the_present_name(workspace):
    tagset_editing.declare_tag(workspace, "NOUN", "a thing", "n")
    tagset_editing.withdraw_tag(workspace, "NOUN")
    entry = newest(workspace)
    rename_tag(workspace, "NOUN", "N")
    revert(workspace, entry)
    tagset = tagset_of(workspace)
    assert (tagset.descriptions["N"], tagset.keys, "NOUN" in tagset.descriptions) == (
        "a thing",
        {"n": "N"},
        False,
    )


def test_a_removed_document_returns_with_the_present_names(workspace):
    add_tagged(workspace, "Birds/NOUN sing/VERB\n", "birds.txt")
    decisions.set_tag(workspace, 7, "X")
    decided = newest(workspace)
    remove_document(workspace, 2)
    removed = newest(workspace)
    rename_tag(workspace, "NOUN", "N")
    with pytest.raises(EditRefused, match=r"birds\.txt has been removed"):
        revert(workspace, decided)
    revert(workspace, removed)
    assert shown(workspace, "Birds") == "N"
    assert contents_on_disk(workspace.path) == contents(workspace)


def test_an_import_is_reverted_only_while_no_work_would_go_with_it(workspace):
    decisions.set_tag(workspace, 1, "VERB")
    with pytest.raises(EditRefused, match="worked on since"):
        revert(workspace, 1)
    workspace.step()
    revert(workspace, 1)
    assert workspace.documents() == []


def add_version(workspace):
    """Replaces the document by one with a further sentence in front, and with its present tags and notes."""
    old, tokens = workspace.documents()[0], workspace.tokens
    sentences = [Sentence(["Look"], ["VERB"]), *tokens.sentences(predictions=False)]
    new = prepare(workspace.vocabulary, Document(old.name, sentences), old.id + 1, old.kind)
    new.tokens.status[1:] = tokens.status
    moves = encode_moves(tokens.key, new.tokens.key[1:], tokens.key)
    new.row = new.row._replace(lineage=old.lineage, replaces=old.id, moves=moves)
    workspace.perform(Edit(EditKind.UPDATE, "Updated", removals=[(old.id, False, True)]), added=[new])


def test_entries_and_lists_follow_their_tokens_into_a_new_version(workspace, tmp_path):
    decisions.set_tag(workspace, 1, "VERB")
    decided = newest(workspace)
    retokenising.merge_tokens(workspace, 3)
    merged = newest(workspace)
    (tmp_path / "theirs.txt").write_text(TEXT)
    disputes = compare_layers(workspace, tmp_path / "theirs.txt")[0].disputes
    add_version(workspace)
    updated = newest(workspace)
    assert disputes.still_open().tolist() == [True]
    assert (
        disputes.keys.tolist()
        == history.changed_keys(workspace, decided).tolist()
        == [workspace.tokens.key[2]]
    )
    with pytest.raises(EditRefused, match="earlier version"):
        revert(workspace, merged)
    with pytest.raises(EditRefused, match="changed again"):
        revert(workspace, 1)
    revert(workspace, decided)
    assert shown(workspace, "dog") == "NOUN"
    with pytest.raises(EditRefused, match="worked on since"):
        revert(workspace, updated)


def test_a_documents_renaming_is_reverted_on_its_present_version(workspace):
    workspace.perform(
        Edit(EditKind.DOCUMENT, "Renamed tagged.txt to a.txt", names=[(1, "tagged.txt", "a.txt")])
    )
    renamed = newest(workspace)
    add_version(workspace)
    revert(workspace, renamed)
    assert ([row.name for row in workspace.documents()], standing_renames(workspace)) == (["tagged.txt"], [])
    with pytest.raises(EditRefused, match="changed again"):
        revert(workspace, renamed)
