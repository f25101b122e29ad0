"""The shortcuts that only a large project takes give what the plain ways give."""

import threading
from contextlib import closing

import numpy as np
import pytest
from project.examples import (
    FILES,
    add_samples,
    add_tagged,
    add_untagged,
    assert_counts_are_exact,
    cancel_at,
    index_of,
    new_workspace,
)

from tagproof.corpus import Status
from tagproof.errors import Cancelled
from tagproof.formats import read_bytes
from tagproof.project.core import adding, blocks, word_places
from tagproof.project.edits import decisions
from tagproof.project.exchange.importing import Duplicates, add_documents
from tagproof.project.model import learner as learning
from tagproof.project.model.upkeep import bring_up_to_date, loaded_learner
from tagproof.project.review.cursor import Review
from tagproof.project.review.reading_order import Stretches


@pytest.fixture
def project(tmp_path):
    with closing(new_workspace(tmp_path / "work.tagproof")) as workspace:
        add_samples(workspace, 1, 1)
        yield workspace


@pytest.mark.parametrize("midway", [False, True])
def test_after_a_large_edit_the_model_is_counted_anew(project, monkeypatch, midway):
    monkeypatch.setattr(learning, "_MOST_FOLLOWED", 100)
    learner, text = loaded_learner(project), "Terns/NOUN dive/VERB very/ADV deep/ADV ./PUNCT\n" * 30
    pending = [lambda: add_tagged(project, text, checked=False)]
    if midway:  # Of an earlier counting, whose result must then be dropped.
        learner.outdated, count = True, learner._teacher.trained
        monkeypatch.setattr(
            learner._teacher, "trained", lambda *some: (pending and pending.pop()(), count(*some))[1]
        )
        learner.build()
    else:
        pending.pop()()
        assert learner.model is None
    decisions.set_tag(project, index_of(project, "dive", 3), "NOUN")
    bring_up_to_date(project)
    assert project.store.is_tagged() and project.tokens.muted.sum() >= 29 * 5 - 1
    assert_counts_are_exact(project)


def test_figures_kept_by_block_follow_every_kind_of_change(project, monkeypatch):
    monkeypatch.setattr(blocks, "_BLOCK", 16)
    add_tagged(project, "Terns/NOUN dive/VERB deep/ADV ./PUNCT\n", checked=False)
    random, learner = np.random.default_rng(0), loaded_learner(project)
    learner.has_keeper = True

    def anywhere():
        return int(random.integers(len(project.tokens)))

    actions = [
        lambda: decisions.set_tag(project, anywhere(), "NOUN"),
        lambda: decisions.set_tag(project, anywhere(), "VERB"),
        lambda: project.step(redo=bool(random.integers(2))),
        lambda: learner.retag(project.tokens.sentences_of(np.array([anywhere()]))),
        lambda: learner.retag(np.unique(project.tokens.sentences_of(np.array([anywhere(), anywhere()])))),
        lambda: learner.sweep(),
    ]
    for action in random.choice(actions, 120):
        action()
        tokens, left_out = project.tokens, [anywhere()]
        for low, high in ((0, len(tokens)), (5, 203)):
            for threshold in (3, 1000):
                assert (
                    tokens.count_flagged(threshold, low, high)
                    == (tokens.quotient[low:high] < threshold).sum()
                )
            assert tokens.count_decided(low, high) == (tokens.status[low:high] >= Status.ACCEPTED).sum()
        least = Stretches(tokens, [(0, 1 << 62)]).least("quotient", tokens.least_quotient, left_out)
        assert least == np.where(np.arange(len(tokens)) == left_out[0], np.inf, tokens.quotient).argmin()


def test_the_index_of_words_finds_what_a_scan_finds(project, monkeypatch):
    monkeypatch.setattr(word_places, "_WORTH_INDEXING", 0)
    monkeypatch.setattr("tagproof.tagging.text._GROUPING_PIECE", 37)
    tokens = project.tokens
    tokens.index_words()
    for word in range(len(project.vocabulary.words) + 2):
        assert tokens.occurrences(word).tolist() == np.flatnonzero(tokens.word == word).tolist()


def test_files_are_emptied_on_request_whether_imported_or_skipped(project):
    for names in (["boats.tt"], []):
        document = read_bytes(FILES["boats.tt"], "boats.tt")
        assert add_documents(project, [document], duplicates=Duplicates.SKIP, discard=True).names == names
        assert not document.sentences and not document.source
    assert project.tokens.document(project.document_named("boats.tt").id).word_at(0) == "Boats"


@pytest.mark.parametrize("failure", [Cancelled, MemoryError])
def test_an_import_that_stops_between_batches_leaves_nothing(project, monkeypatch, failure):
    monkeypatch.setattr(adding, "_TOKENS_A_BATCH", 4)
    text, before, spell = (
        "Terns/NOUN dive/VERB deep/ADV ./PUNCT\n" * 40,
        project.document_rows,
        adding.to_rows,
    )
    left = [20]

    def failing(tokens):
        left[0] -= 1
        if failure is MemoryError and not left[0]:
            raise MemoryError
        return spell(tokens)

    monkeypatch.setattr(adding, "to_rows", failing)
    with pytest.raises(failure):
        add_tagged(project, text, progress=cancel_at(0.7))
    assert project.document_rows is before
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("tagproof-rows")]
    assert add_tagged(project, text).tokens == 160


def test_the_next_token_is_planned_past_the_copies_of_the_present_one(project):
    text = "Zorps blick the wug .\n"
    for number in range(3):
        add_untagged(project, text, f"{number}.tt")
    bring_up_to_date(project)
    tokens, review = project.tokens, Review(project)
    copies = tokens.occurrences(project.vocabulary.words["blick"])
    tokens.quotient[copies] = 0.5
    tokens.blocks.touch(copies)
    review.advance()
    assert review.index == copies[0] and review.upcoming() not in (None, *copies)
