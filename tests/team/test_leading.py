"""Assignments, blind rounds, adjudication and agreement, among copies that are merged."""

import json
from collections import Counter
from itertools import combinations

import pytest
from project.examples import add_samples, add_tagged, index_of
from project.layered import add_conllu, conllu, sentences
from pytest import approx
from team.colleagues import TEXTS, decide, open_copies

from tagproof.cli.app import run
from tagproof.corpus import Kind
from tagproof.errors import EditRefused
from tagproof.project.core.plan import LEADS, PLAN
from tagproof.project.edits.decisions import set_values
from tagproof.project.exchange.importing import Duplicates
from tagproof.project.quality.report import save_report
from tagproof.project.review.cursor import Order, Review
from tagproof.project.team import assignments, rounds
from tagproof.project.team.adjudication import dispute_queue, team_focus
from tagproof.project.team.agreement import team_agreement
from tagproof.project.team.merging import merge


@pytest.fixture
def copies(tmp_path):
    opened = []

    def make(*people, **options):
        opened.extend(open_copies(tmp_path, *people, **options))
        return opened

    yield make
    for each in opened:
        each.close()


def dealt_words(workspace, order=Order.EVERY, most=100):
    review, words = Review(workspace), []
    review.order = order
    while len(words) < most and review.advance():
        words.append(workspace.tokens.word_at(review.index))
        review.decide()
    return words


def holders(workspace):
    return [each.person for each in assignments.assignments(workspace)]


def test_own_documents_are_dealt_first_then_nobodys_then_colleagues(copies):
    awa, bo = copies("awa", "bo")
    assignments.assign(awa, [awa.document_named("one.txt")], "awa")
    assignments.assign(awa, [awa.document_named("three.txt")], "bo")
    merge(bo, [awa.path])
    words = dealt_words(bo)
    assert (words[:3], words[10], len(words)) == (["Nobody", "haggles", "They"], "We", 16)


def test_the_least_certain_token_is_sought_among_ones_own_first(copies):
    (awa,) = copies("awa", fill=lambda workspace: add_samples(workspace, checked=1, untagged=2))
    _, other, own = awa.documents()
    assignments.assign(awa, [own], "awa")
    doubts = awa.tokens.quotient
    doubts[:] = 1_000
    first = awa.tokens.key.searchsorted(awa.tokens.document(own.id).key[0])
    doubts[[first - 5, first + 3, first + 9]] = 1, 5, 2
    review, dealt = Review(awa), []
    for _ in range(3):
        review.advance()
        dealt.append(review.index - first)
        review.decide("NOUN")
    assert dealt == [9, 3, -5] and awa.tokens.document_of(review.index) == other.id


def test_sharing_out_evens_the_open_tokens_and_outlasts_an_update(copies):
    (awa,) = copies("awa")
    assert assignments.share_out(awa, ["awa", " bo"]) == 3
    add_tagged(awa, TEXTS["two.txt"] + " on/ADV", "two.txt", checked=False, duplicates=Duplicates.UPDATE)
    assert holders(awa) == ["bo", "awa", "bo"]
    with pytest.raises(EditRefused, match="assigned already"):
        assignments.share_out(awa, ["cy"])
    awa.remember(LEADS, False)
    with pytest.raises(EditRefused, match="leader"):
        assignments.assign(awa, awa.documents(), None)


def test_a_round_draws_its_share_from_open_text_and_every_pair_meets(copies):
    (awa,) = copies("awa", fill=lambda workspace: add_samples(workspace, checked=1, untagged=5))
    people = ["awa", "bo", "cy", "di"]
    first = rounds.start_round(awa, people, 0.4, seed=1)
    unchecked = len(awa.tokens) - len(awa.tokens.document(awa.documents()[0].id))
    assert first.tokens == approx(0.4 * unchecked, abs=200) and first.own == first.own_left > 0
    passages = awa.settings[PLAN].rounds["round 1"].passages
    assert {each.people for each in passages} == set(combinations(people, 2))
    turns = Counter(person for each in passages for person in each.people).values()
    assert max(turns) - min(turns) <= 1
    rest = rounds.start_round(awa, people, 1, readers=4)
    assert first.tokens + rest.tokens == unchecked
    for wrong, reason in (((people, 0.1), "another blind round"), ((["awa"], 0.1), "at least 2")):
        with pytest.raises(EditRefused, match=reason):
            rounds.start_round(awa, *wrong)


def test_blind_work_is_dealt_whole_hidden_until_revealed_and_then_measured(copies):
    awa, bo = copies("awa", "bo")
    rounds.start_round(awa, ["awa", "bo"], 1, name="pilot", documents=[awa.document_named("two.txt")])
    merge(bo, [awa.path])
    decide(bo, swim="NOUN", fish="VERB")
    decide(awa, fish="VERB")
    assert dealt_words(awa, Order.READING) == [word.split("/")[0] for word in TEXTS["two.txt"].split()]
    assert len(dealt_words(bo, Order.UNCERTAIN)) == 7
    merge(awa, [bo.path])
    assert not dispute_queue(awa).items and not team_agreement(awa, "pilot")
    rounds.reveal(awa, "pilot")
    merge(awa, [bo.path])
    assert len(dispute_queue(awa).items) == 1
    decide(awa, swim="NOUN")
    add_tagged(awa, "Look/VERB\n" + TEXTS["two.txt"], "two.txt", checked=False, duplicates=Duplicates.UPDATE)
    (pilot,), (whole,) = team_agreement(awa, "pilot").values(), team_agreement(awa).values()
    # By chance they would agree on (1 + 1 + 1 + 2 × 3 + 3 × 2) / 64 of the tokens.
    assert (pilot.overall.tokens, pilot.overall.cohen) == (8, approx((56 - 15) / (64 - 15)))
    assert whole.overall.tokens == 9


def test_a_third_persons_answers_in_a_passage_stay_hidden_and_out_of_the_rounds_figures(copies):
    awa, bo, cy = copies("awa", "bo", "cy")
    rounds.start_round(awa, ["awa", "bo"], 1, name="pilot", documents=[awa.document_named("two.txt")])
    for other in (bo, cy):
        merge(other, [awa.path])
    decide(cy, swim="NOUN", fish="VERB")
    for reader in (awa, bo):
        assert merge(reader, [cy.path]).decisions == 1
        assert dealt_words(reader, most=8) == [word.split("/")[0] for word in TEXTS["two.txt"].split()]
    rounds.reveal(awa, "pilot")
    merge(awa, [bo.path, cy.path])
    (pilot,), (whole,) = team_agreement(awa, "pilot").values(), team_agreement(awa).values()
    assert (list(pilot.people), pilot.overall.tokens, pilot.overall.unanimous) == (["awa", "bo"], 8, 8)
    assert (whole.overall.unanimous, len(dispute_queue(awa).items)) == (7, 1)


def test_disputes_are_left_to_their_queue_where_the_majority_comes_first(copies):
    awa, bo, cy = copies("awa", "bo", "cy")
    decide(awa, fish="NOUN", swim="VERB", follow="VERB")
    decide(bo, fish="VERB", swim="NOUN", follow="NOUN")
    decide(cy, fish="VERB")
    merge(awa, [bo.path, cy.path])
    assert not {"fish", "swim", "follow"} & {*dealt_words(awa)}
    review = Review(awa)
    review.start(dispute_queue(awa))
    focus = team_focus(review)
    assert focus.sides == (("VERB", ("bo", "cy")), ("NOUN", ("awa",)))
    assert focus.candidates[:2] == [("VERB", None), ("NOUN", None)]
    review.decide("VERB")
    merge(bo, [awa.path])
    decide(bo, swim="VERB")
    merge(awa, [bo.path])
    assert review.advance() and review.index == index_of(awa, "follow")


def test_each_disputed_layer_is_asked_in_turn(copies):
    awa, bo = copies(
        "awa",
        "bo",
        fill=lambda workspace: add_conllu(workspace, "a.conllu", conllu(sentences(3)), Kind.IMPORTED),
    )
    set_values(awa, 0, {0: "DET", 2: "the"})
    set_values(bo, 0, {0: "ADJ", 2: "thee"})
    merge(awa, [bo.path])
    review = Review(awa)
    review.start(dispute_queue(awa))
    assert [each.values for each in team_focus(review).analyses][:2] == [
        ("ADJ", None, None),
        ("DET", None, None),
    ]
    review.decide_values({0: "DET"})
    assert not review.is_answered() and team_focus(review).asked == [2]
    review.decide_values({2: "the"})
    assert not review.advance()


def test_the_report_gives_agreement_with_names_as_plain_text(copies, tmp_path):
    awa, bo = copies("awa", "<b>bo")
    decide(awa, fish="NOUN", swim="VERB", boats="NOUN")
    decide(bo, fish="VERB", swim="VERB", boats="NOUN")
    merge(awa, [bo.path])
    save_report(awa, tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (
        "&lt;b&gt;bo and awa</th><td>3</td><td>66.7%</td><td>0.400</td><td>0.333</td><td>0.444</td>" in page
    )
    assert "still disputed, in all documents: 1." in page


def test_the_commands_run_a_team_that_has_no_server(copies, capsys):
    awa, bo = copies("awa", "bo")
    decide(awa, fish="NOUN", boats="NOUN")
    decide(bo, fish="VERB", boats="NOUN")
    merge(awa, [bo.path])
    awa.close()

    def team(command, *arguments):
        return run(["team", command, str(awa.path), *arguments]), *capsys.readouterr()

    _, listed, warning = team("assign", "bo", "cy")
    assert listed.splitlines()[1].split() == ["one.txt", "cy", "6", "16.7%"] and "know cy" in warning
    assert "cy" not in team("assign", "--nobody")[1]
    assert "one name" in team("assign", "awa", "bo", "--document", "one.txt")[2]
    assert "blind  10 tokens" in team("blind", "awa", "bo", "--share", "100")[1]
    assert "no round “x”" in team("reveal", "x")[2]
    assert "revealed" in team("reveal")[1]
    assert json.loads(team("disputes", "--json")[1])[0]["judgements"] == {"NOUN": ["awa"], "VERB": ["bo"]}
    (figures,) = json.loads(team("agreement", "--json")[1])["layers"].values()
    assert (figures["tokens"], figures["unanimous"], figures["pairs"][0]["people"]) == (2, 1, ["awa", "bo"])
    assert "awa and bo" in team("agreement")[1]
