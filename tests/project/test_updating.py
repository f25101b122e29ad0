"""A document's new version, name, kind or column loses no work."""

import random

import pytest
from project.examples import (
    FILES,
    add_file,
    add_tagged,
    as_document,
    assert_counts_are_exact,
    contents,
    contents_on_disk,
    exported,
    index_of,
    sample_documents,
    shown,
)

from tagproof.corpus import Kind, Sentence, Status
from tagproof.errors import EditRefused
from tagproof.formats import ReadOptions, read_bytes
from tagproof.project.edits import decisions, marks, retokenising, tagset
from tagproof.project.edits.reverting import revert
from tagproof.project.exchange.documents import change_document
from tagproof.project.exchange.importing import Duplicates, add_documents
from tagproof.project.model.calibration import answers
from tagproof.project.model.state import running_learner
from tagproof.project.model.upkeep import bring_up_to_date
from tagproof.project.query import history
from tagproof.storage.records import Prompt

ONE = "The/DET old/ADJ ferry/NOUN leaves/NOUN at/ADP six/NUM ./PUNCT\n"
TWO = "Nobody/PRON has/AUX seen/VERB it/PRON late/ADJ ./PUNCT\n"
THREE = "Gulls/NOUN follow/VERB the/DET boat/NOUN out/ADP ./PUNCT\n"
THANKS = "Thanks/NOUN ./PUNCT\n"


def update(workspace, text, name="tagged.txt", kind=None, duplicates=Duplicates.UPDATE):
    document = read_bytes(text.encode(), name, ReadOptions(format="slash"))
    return add_documents(workspace, [document], kind, duplicates=duplicates)


def status(workspace, word, occurrence=0):
    return workspace.tokens.status[index_of(workspace, word, occurrence)]


@pytest.fixture
def worked(workspace):
    add_tagged(workspace, ONE + TWO + THREE, checked=False)
    add_file(workspace, "boats.tt")
    decisions.set_tag(workspace, index_of(workspace, "leaves"), "VERB", Prompt.FLAG)
    decisions.set_tag(workspace, index_of(workspace, "late"), "ADV")
    marks.set_note(workspace, index_of(workspace, "out"), "A particle?")
    return workspace


def test_work_follows_its_sentences_and_the_rest_follows_the_file(worked):
    before, text = contents(worked), THREE + THANKS + ONE.replace("six/NUM", "six/NOUN") + TWO
    result = update(worked, text)
    assert (result.reports, result.unplaced) == (
        ["Updated tagged.txt, keeping 2 decisions."],
        [],
    )
    assert [row.name for row in worked.documents()] == ["tagged.txt", "boats.tt"]
    corrected = text.replace("leaves/NOUN", "leaves/VERB").replace("late/ADJ", "late/ADV")
    assert exported(worked, "tagged.txt") == corrected.encode()
    assert marks.notes(worked)[int(worked.tokens.key[index_of(worked, "out")])] == "A particle?"
    assert [(change.word, wrong) for change, wrong in answers(worked)] == [("leaves", True)]
    after = contents(worked)
    assert contents_on_disk(worked.path) == after
    worked.step()
    assert contents(worked) == before
    worked.step(redo=True)
    assert contents(worked) == after


def test_a_reworded_sentence_keeps_what_it_can_and_the_rest_is_named(worked):
    result = update(worked, ONE.replace("old/", "new/") + TWO.replace("late/", "early/"))
    assert (shown(worked, "leaves"), status(worked, "early")) == ("VERB", Status.IMPORTED)
    assert result.unplaced == [
        "tagged.txt, sentence 2, “has seen it [late] .”: the tag ADV",
        "tagged.txt, sentence 3, “follow the boat [out] .”: the note “A particle?”",
    ]


def test_sentences_that_the_file_has_joined_keep_their_work(worked):
    assert not update(worked, ONE.rstrip() + " " + TWO + THREE).unplaced
    assert (shown(worked, "leaves"), shown(worked, "late")) == ("VERB", "ADV")


def test_a_repeated_sentence_stays_with_its_neighbour(workspace):
    add_tagged(workspace, ONE + THANKS + TWO + THANKS, checked=False)
    decisions.set_tag(workspace, index_of(workspace, "Thanks", 1), "INTJ")
    update(workspace, TWO + THANKS + ONE + THANKS)
    assert [shown(workspace, "Thanks", at) for at in (0, 1)] == ["INTJ", "NOUN"]


@pytest.mark.parametrize("from_export", [False, True])
def test_splits_merges_and_spellings_stay(worked, from_export):
    retokenising.split_token(worked, index_of(worked, "Nobody"), ["No", "body"])
    for word, tag in (("No", "DET"), ("body", "NOUN")):
        decisions.set_tag(worked, index_of(worked, word), tag)
    retokenising.respell(worked, index_of(worked, "Gulls"), "Terns")
    retokenising.merge_sentences(worked, 1)
    expected = exported(worked, "tagged.txt").decode()
    assert not update(worked, THANKS + (expected if from_export else ONE + TWO + THREE)).unplaced
    assert exported(worked, "tagged.txt").decode() == THANKS + expected
    assert status(worked, "body") == Status.CHECKED


def test_a_split_in_a_sentence_that_has_changed_is_named(worked):
    retokenising.split_token(worked, index_of(worked, "Nobody"), ["No", "body"])
    (unplaced,) = update(worked, ONE + TWO.replace("it/", "her/") + THREE).unplaced
    assert unplaced.endswith("a change of spelling or tokenisation")
    assert shown(worked, "late") == "ADV"


def test_an_untagged_version_keeps_the_tags_of_the_old_file(worked):
    add_documents(
        worked, [read_bytes(b"Gulls follow the boat out.\n", "tagged.txt")], duplicates=Duplicates.UPDATE
    )
    assert (shown(worked, "boat"), status(worked, "boat")) == ("NOUN", Status.IMPORTED)


def test_an_update_keeps_the_kind_the_column_and_renamed_tags(workspace):
    story = FILES["story.conllu"]
    add_documents(workspace, [read_bytes(story, "story.conllu", ReadOptions(column="xpos"))], Kind.CHECKED)
    tagset.rename_tag(workspace, "NNS", "PLURAL")
    newer = read_bytes(story.replace(b"upstream", b"downstream"), "story.conllu", ReadOptions(column="upos"))
    add_documents(workspace, [newer], duplicates=Duplicates.UPDATE)
    assert (shown(workspace, "Herons"), status(workspace, "downstream")) == ("PLURAL", Status.CHECKED)


def test_an_entry_from_before_an_update_can_be_reverted(worked):
    entry = history.entries(worked, 3)[-1]
    update(worked, TWO + ONE + THREE)
    revert(worked, entry.id)
    assert (shown(worked, "leaves"), status(worked, "leaves")) == ("NOUN", Status.IMPORTED)


def test_a_duplicate_is_known_by_its_text_under_any_name(worked):
    before, text = contents(worked), THANKS + ONE + TWO + THREE
    skipped = update(worked, text, "other.txt", duplicates=Duplicates.SKIP)
    assert skipped.reports == [
        "90% of the text of other.txt is already in the project, in tagged.txt. It was skipped."
    ]
    assert update(worked, ONE + TWO + THREE).reports == ["tagged.txt is up to date."]
    assert contents(worked) == before
    assert update(worked, text, "other.txt").names == ["tagged.txt"]
    assert update(worked, THANKS, "new.txt").names == ["new.txt"]


def test_two_files_cannot_replace_one_document(worked):
    files = [read_bytes(text.encode(), "tagged.txt", ReadOptions(format="slash")) for text in (ONE, TWO)]
    with pytest.raises(EditRefused, match="would replace tagged"):
        add_documents(worked, files, duplicates=Duplicates.UPDATE)


def test_every_kind_keeps_the_decisions(worked):
    text = exported(worked, "tagged.txt")
    for kind, expected in ((Kind.DRAFT, 0), (Kind.CHECKED, 3), (Kind.IMPORTED, 1)):
        assert change_document(worked, worked.document_named("tagged.txt"), kind=kind) == []
        assert (worked.document_named("tagged.txt").kind, status(worked, "ferry")) == (kind, expected)
        assert (shown(worked, "leaves"), status(worked, "leaves")) == ("VERB", Status.CHECKED)
        bring_up_to_date(worked)
        assert_counts_are_exact(worked)
    assert exported(worked, "tagged.txt") == text


def test_another_column_keeps_the_decisions_and_says_which_do_not_fit(workspace):
    add_file(workspace, "story.conllu")
    decisions.set_tag(workspace, index_of(workspace, "Herons"), "PROPN")
    (note,) = change_document(workspace, workspace.documents()[0], "tale.conllu", column="xpos")
    assert "1 of them" in note
    assert exported(workspace, "tale.conllu") == FILES["story.conllu"].replace(b"NNS", b"PROPN")
    workspace.step()
    assert (workspace.documents()[0].name, shown(workspace, "swim")) == ("story.conllu", "VERB")


def test_renaming(worked):
    row = worked.document_named("tagged.txt")
    for name in ("boats.tt", " ", "a\tb"):
        with pytest.raises(EditRefused, match="name"):
            change_document(worked, row, name)
    change_document(worked, row, "ferry.txt")
    assert [each.name for each in contents_on_disk(worked.path)["documents"]] == ["ferry.txt", "boats.tt"]
    worked.step()
    assert worked.documents()[0] == row


@pytest.mark.parametrize("seed", range(4))
def test_no_decision_is_lost_or_misplaced_in_shuffled_versions(workspace, seed):
    chooser, sentences, given = random.Random(seed), list(sample_documents()[seed].sentences), {}
    sentences = [Sentence([f"{at}", *each.words], ["NUM", *each.tags]) for at, each in enumerate(sentences)]
    add_documents(workspace, [as_document("text.tt", sentences)])
    for _ in range(4):
        for index in chooser.sample(range(len(workspace.tokens)), 15):
            sentence, place = workspace.tokens.position(index)
            given[sentences[sentence].words[0], place] = tag = f"T{chooser.randrange(9)}"
            decisions.set_tag(workspace, index, tag)
        chooser.shuffle(sentences)
        dropped = sentences.pop().words[0]
        result = add_documents(workspace, [as_document("text.tt", sentences)], duplicates=Duplicates.UPDATE)
        assert len(result.unplaced) == sum(number == dropped for number, _ in given)
        given = {place: tag for place, tag in given.items() if place[0] != dropped}
        found = {
            (each.words[0], place): tag
            for each in workspace.tokens.sentences(predictions=False)
            for place, tag in enumerate(each.tags)
            if tag[1:].isdigit()
        }
        assert found == given


def tag_counts(workspace, *tags):
    return [workspace.inventory.tag_counts().get(tag, 0) for tag in tags]


def update_from_own_export(workspace, name, kind=None):
    document = read_bytes(exported(workspace, name), name)
    return add_documents(workspace, [document], kind, duplicates=Duplicates.UPDATE)


@pytest.mark.parametrize(
    ("first", "then"), [(Kind.CHECKED, None), (Kind.DRAFT, None), (Kind.DRAFT, Kind.DRAFT)]
)
def test_predictions_in_an_export_return_neither_as_work_nor_as_evidence(workspace, first, then):
    start, text = sample_documents()[:2]
    add_documents(workspace, [start], Kind.CHECKED)
    tags = [
        each.tags if at < 5 else ["X" if first == Kind.DRAFT else None] * len(each.tags)
        for at, each in enumerate(text.sentences)
    ]
    add_documents(workspace, [as_document("text.tt", text.sentences, tags)], first)
    decisions.set_tag(workspace, len(workspace.tokens) - 1, "PUNCT")
    bring_up_to_date(workspace)
    before, row = workspace.tokens.copy(), workspace.document_named("text.tt")
    (report,) = update_from_own_export(workspace, "text.tt", then).reports
    assert "own predictions" in report
    after, new_row = workspace.tokens, workspace.document_named("text.tt")
    assert (after.status.tolist(), after.draft.tolist()) == (before.status.tolist(), before.draft.tolist())
    assert (new_row.kind, new_row.batch) == (row.kind, row.batch)


def test_another_draft_starts_without_the_answers_on_the_last(workspace):
    add_tagged(workspace, ONE + TWO, checked=Kind.DRAFT)
    decisions.set_tag(workspace, 0, "DET", Prompt.FLAG)
    batch = workspace.documents()[0].batch
    update(workspace, (ONE + TWO).replace("NOUN", "VERB").replace("ADJ", "ADV"))
    assert workspace.documents()[0].batch != batch
    assert [workspace.inventory.draft_at(workspace.tokens, at) for at in (0, 1)] == [None, "ADV"]


def test_a_new_kind_keeps_a_renaming_whose_old_name_is_in_use_again(worked):
    tagset.rename_tag(worked, "ADP", "PREP")
    tagset.rename_tag(worked, "DET", "ADP")
    before = tag_counts(worked, "PREP", "ADP", "DET")
    change_document(worked, worked.document_named("tagged.txt"), kind=Kind.CHECKED)
    assert tag_counts(worked, "PREP", "ADP", "DET") == before
    update(worked, ONE + TWO + THREE + THANKS)
    assert tag_counts(worked, "PREP", "ADP", "DET") == before
    update_from_own_export(worked, "tagged.txt")
    assert tag_counts(worked, "PREP", "ADP", "DET") == before


def test_a_renaming_is_not_half_reverted_after_an_update(worked):
    tagset.rename_tag(worked, "NOUN", "N")
    renamed = history.next_step(worked)
    update(worked, ONE + TWO + THREE + THANKS)
    with pytest.raises(EditRefused, match="updated since"):
        revert(worked, renamed)


def test_an_update_finds_its_document_by_its_text_before_its_name(workspace):
    add_tagged(workspace, ONE + THANKS)
    add_tagged(workspace, TWO + THREE)
    assert update(workspace, TWO + THREE + THANKS).names == ["tagged (2).txt"]
    assert exported(workspace, "tagged.txt").decode() == ONE + THANKS


def test_a_new_kind_keeps_the_tags_that_the_file_has_lost(workspace):
    sentences = sample_documents()[0].sentences[:4]
    add_documents(workspace, [as_document("a.tt", sentences)], Kind.CHECKED)
    tags = [[None] * len(sentences[0].tags), *(each.tags for each in sentences[1:])]
    add_documents(workspace, [as_document("a.tt", sentences, tags)], duplicates=Duplicates.UPDATE)
    change_document(workspace, workspace.document_named("a.tt"), kind=Kind.IMPORTED)
    assert (workspace.tokens.status == Status.IMPORTED).all()


def test_a_reverted_decision_does_not_overrule_the_file(workspace):
    add_tagged(workspace, ONE)
    decisions.set_tag(workspace, 0, "X")
    revert(workspace, history.next_step(workspace))
    update(workspace, ONE.replace("The/DET", "The/PRON"))
    assert shown(workspace, "The") == "PRON"


def test_undoing_an_update_keeps_the_evidence_on_its_draft(workspace):
    start, text = sample_documents()[:2]
    add_documents(workspace, [start], Kind.CHECKED)
    tags = [
        [tag if len(word) != 4 else "NOUN" for word, tag in zip(each.words, each.tags, strict=True)]
        for each in text.sentences
    ]
    add_documents(workspace, [as_document("text.tt", text.sentences, tags)], Kind.DRAFT)
    truth = [tag for each in text.sentences for tag in each.tags]
    for place in range(-1, -len(truth), -9):
        decisions.set_tag(workspace, len(workspace.tokens) + place, truth[place])
        bring_up_to_date(workspace)
    (drafts,) = running_learner(workspace).judge.drafts
    evidence = {name: array.tolist() for name, array in drafts.to_arrays().items()}
    add_documents(
        workspace, [as_document("text.tt", text.sentences[::-1], tags[::-1])], duplicates=Duplicates.UPDATE
    )
    bring_up_to_date(workspace)
    workspace.step()
    bring_up_to_date(workspace)
    assert {name: array.tolist() for name, array in drafts.to_arrays().items()} == evidence
