"""A project with several layers: deciding, predicting, importing, exporting and undoing."""

from contextlib import closing

import numpy as np
import pytest
from project.examples import assert_counts_are_exact, contents, contents_on_disk, exported, index_of
from project.layered import add_conllu, add_treebank_and_text, analysis, conllu, sentences, values

from tagproof import Project, TagproofError
from tagproof.corpus import Kind, Status
from tagproof.errors import EditRefused
from tagproof.project.core import loading
from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.threshold import flagged_count
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, model_settings, retokenising, tagset
from tagproof.project.edits.reverting import revert
from tagproof.project.exchange import exporting, head_start
from tagproof.project.exchange.added_layers import add_layers
from tagproof.project.exchange.documents import change_document
from tagproof.project.exchange.importing import Duplicates
from tagproof.project.model.upkeep import bring_up_to_date
from tagproof.project.query import history
from tagproof.project.review.cursor import Review

CHECKED, IMPORTED, PREDICTED = Status.CHECKED, Status.IMPORTED, Status.PREDICTED
FISH = [[("the", "the", "DET", "DT", "Definite=Def"), ("fish", "fish", "VERB", "VB", "VerbForm=Inf")]]


def last(workspace):
    return len(workspace.tokens) - 1


def test_every_layer_is_predicted_and_exported(workspace):
    truth = add_treebank_and_text(workspace, "upos,xpos,feats,lemma")
    assert exported(workspace, "text.conllu") == conllu(truth)
    assert exported(workspace, "bank.conllu") == conllu(sentences(150))
    assert_counts_are_exact(workspace)


def test_a_decision_predicts_the_other_layers_again(workspace):
    add_treebank_and_text(workspace)
    add_conllu(workspace, "new.conllu", conllu(FISH, ("lemma", "upos", "feats")))
    bring_up_to_date(workspace)
    decisions.set_tag(workspace, last(workspace), "VERB")
    assert analysis(workspace, last(workspace)) == [
        ("VERB", CHECKED),
        ("VerbForm=Inf", PREDICTED),
        ("fish", PREDICTED),
    ]
    workspace.step()
    decisions.set_tag(workspace.on("feats"), last(workspace), "Number=Sing")
    assert analysis(workspace, last(workspace))[:2] == [("NOUN", PREDICTED), ("Number=Sing", CHECKED)]


def test_a_predicted_layer_agrees_with_an_imported_one(workspace):
    add_treebank_and_text(workspace)
    add_conllu(workspace, "new.conllu", conllu(FISH, ("lemma", "feats")), Kind.IMPORTED)
    bring_up_to_date(workspace)
    assert analysis(workspace, last(workspace))[:2] == [("VERB", IMPORTED), ("VerbForm=Inf", PREDICTED)]
    assert workspace.tokens.quotient[-1] < 1


@pytest.mark.parametrize("kind", [Kind.CHECKED, Kind.IMPORTED])
@pytest.mark.parametrize("with_treebank", [True, False])
def test_a_contradicted_value_is_flagged_and_kept(workspace, kind, with_treebank):
    if with_treebank:
        add_conllu(workspace, "bank.conllu", conllu(sentences(150)), layers="upos,xpos,feats,lemma")
    add_conllu(workspace, "new.conllu", conllu(FISH), kind, layers="upos,xpos,feats,lemma")
    before, fish = contents(workspace), last(workspace)
    decisions.set_tag(workspace, fish, "NOUN")
    for _ in range(2):
        assert values(workspace, fish) == ["NOUN", "VB", "VerbForm=Inf", "fish"]
        assert (workspace.tokens.cells.quotient[:, fish] < 1).tolist() == [False, True, True, False]
        bring_up_to_date(workspace)
    assert_counts_are_exact(workspace)
    assert contents_on_disk(workspace.path) == contents(workspace)
    written = exporting.render(workspace, workspace.document_named("new.conllu"), exporting.ExportOptions())
    assert "contradicts" in written.losses[0]
    workspace.step()
    assert contents(workspace) == before


def test_mending_the_decision_lifts_the_flag(workspace):
    add_conllu(workspace, "bank.conllu", conllu(sentences(150) + FISH))
    for tag in ("NOUN", "VERB"):
        decisions.set_tag(workspace, last(workspace), tag)
    assert analysis(workspace, last(workspace)) == [
        ("VERB", CHECKED),
        ("VerbForm=Inf", CHECKED),
        ("fish", CHECKED),
    ]
    decisions.set_tag(workspace, last(workspace), "NOUN")
    decisions.set_tag(workspace.on("feats"), last(workspace), "Number=Sing")
    assert flagged_count(workspace) == 0


def test_a_bulk_correction_flags_what_it_contradicts(workspace):
    add_conllu(workspace, "bank.conllu", conllu(sentences(150)))
    tokens = workspace.tokens
    drifted = tokens.word == workspace.vocabulary.words["drifted"]
    decisions.retag(workspace, tokens.key[drifted], "NOUN", include_checked=True)
    assert (tokens.cells.contradicted[1:] > 0).tolist() == [drifted.tolist()] * 2


def test_typing_a_new_analysis_layer_by_layer_flags_nothing(workspace):
    add_treebank_and_text(workspace)
    bring_up_to_date(workspace)
    for layer, value in enumerate(("INTJ", "Style=Expr", "oh dear")):
        decisions.set_tag(workspace.on(layer), last(workspace), value)
    assert analysis(workspace, last(workspace)) == [
        ("INTJ", CHECKED),
        ("Style=Expr", CHECKED),
        ("oh dear", CHECKED),
    ]


def test_the_lemmatiser_learns_from_one_answer(workspace):
    add_treebank_and_text(workspace)
    swam = [[("the", *"____"), (noun, *"____"), ("swam", *"____")] for noun in ("otter", "boats")]
    add_conllu(workspace, "new.conllu", conllu(swam))
    decisions.set_values(
        workspace, index_of(workspace, "swam"), {0: "VERB", 1: "Tense=Past|VerbForm=Fin", 2: "swim"}
    )
    bring_up_to_date(workspace)
    assert values(workspace, last(workspace)) == ["VERB", "Tense=Past|VerbForm=Fin", "swim"]


def test_a_dictionary_gives_lemmas(workspace, tmp_path):
    add_treebank_and_text(workspace)
    add_conllu(workspace, "new.conllu", conllu([[("the", *"____"), ("geese", *"____"), ("waited", *"____")]]))
    (tmp_path / "words.txt").write_text("geese\tNOUN goose\nmice\tNOUN mouse\nwent\tVERB go\n")
    model_settings.add_dictionary(workspace, tmp_path / "words.txt")
    bring_up_to_date(workspace)
    assert values(workspace, last(workspace) - 1)[2] == "goose"


def test_a_token_is_dealt_for_a_doubt_in_any_layer(workspace):
    add_conllu(workspace, "bank.conllu", conllu(sentences(150) + FISH))
    decisions.set_tag(workspace, last(workspace), "NOUN")
    review = Review(workspace)
    assert review.advance() and review.index == last(workspace)
    review.decide_values({0: "NOUN", 1: "Number=Sing", 2: "fish"})
    assert not review.advance()


@pytest.mark.parametrize(
    ("layer", "value"),
    [("lemma", "a\tb"), ("lemma", ""), ("feats", "plural"), ("feats", "A=b|A=c"), ("upos", "_")],
)
def test_what_the_file_cannot_hold_is_refused(workspace, layer, value):
    add_conllu(workspace, "new.conllu", conllu(FISH))
    before = contents(workspace)
    with pytest.raises(EditRefused):
        decisions.set_tag(workspace.on(layer), 1, value)
    assert contents(workspace) == before


def test_a_control_list_of_features_names_single_ones(workspace):
    add_conllu(workspace, "new.conllu", conllu(FISH))
    feats = workspace.on("feats")
    tagset.set_tagset(feats, Tagset(dict.fromkeys(["Case=Nom", "Number=Sing"], ""), closed=True))
    decisions.set_tag(feats, 1, "Number=Sing|Case=Nom")
    assert values(workspace, 1)[1] == "Case=Nom|Number=Sing"
    with pytest.raises(EditRefused, match="closed"):
        decisions.set_tag(feats, 1, "Case=Acc")
    decisions.set_tag(workspace, 1, "ANYTHING")


def test_a_layer_added_later_comes_from_the_files_and_keeps_the_work(workspace, tmp_path):
    truth = add_treebank_and_text(workspace, layers=None)
    (tmp_path / "head.conllu").write_bytes(conllu(sentences(5, seed=2)))
    head_start.add_from_file(workspace, tmp_path / "head.conllu")
    bring_up_to_date(workspace)
    decisions.set_tag(workspace, last(workspace), "PUNCT")
    marks.set_note(workspace, 3, "Look")
    before = contents(workspace)

    add_layers(workspace, ["feats", "lemma"])
    assert [layer.name for layer in workspace.layers] == ["upos", "feats", "lemma"]
    assert exported(workspace, "text.conllu") == conllu(truth, ["xpos"])
    assert analysis(workspace, last(workspace))[0] == ("PUNCT", CHECKED)
    assert marks.notes(workspace)[int(workspace.tokens.key[3])] == "Look"
    assert (workspace.head_start.cells.status == CHECKED).all()
    after = contents(workspace)
    assert contents_on_disk(workspace.path) == after
    for redo, expected in ((False, before), (True, after)):
        workspace.step(redo)
        bring_up_to_date(workspace)
        assert contents(workspace) == expected
        assert_counts_are_exact(workspace)


def test_an_import_with_more_layers_gives_them_to_the_whole_project(workspace):
    add_conllu(workspace, "bank.conllu", conllu(sentences(20)), layers=None)
    add_conllu(workspace, "new.conllu", conllu(FISH), layers="lemma,upos")
    assert [row.name for row in workspace.documents()] == ["bank.conllu", "new.conllu"]
    assert (workspace.tokens.cells.status == CHECKED).all() and len(workspace.layers) == 2
    workspace.step()
    assert (len(workspace.documents()), len(workspace.layers)) == (1, 1)


def test_edits_of_every_kind_keep_all_layers_and_can_be_undone(workspace):
    add_treebank_and_text(workspace)
    lemma, row, states = workspace.on("lemma"), workspace.document_named("bank.conllu"), []
    updated = conllu(FISH + sentences(150))
    for edit in (
        lambda: decisions.set_tag(lemma, 0, "a lemma"),
        lambda: decisions.confirm_sentence(workspace, len(workspace.tokens.stamp) - 1),
        lambda: retokenising.split_token(workspace, index_of(workspace, "herons"), ["heron", "s"]),
        lambda: retokenising.respell(workspace, 0, "The"),
        lambda: tagset.rename_tag(lemma, "otter", "lutra"),
        lambda: change_document(workspace, row, kind=Kind.IMPORTED),
        lambda: add_conllu(workspace, "bank.conllu", updated, None, duplicates=Duplicates.UPDATE),
    ):
        bring_up_to_date(workspace)
        states.append(contents(workspace))
        edit()
        assert contents_on_disk(workspace.path) == contents(workspace) != states[-1]
        assert_counts_are_exact(workspace)
    first = workspace.tokens.document(workspace.document_named("bank.conllu").id).key[2]
    assert analysis(workspace, workspace.tokens.find(first)) == [
        ("DET", IMPORTED),
        ("Definite=Def", IMPORTED),
        ("a lemma", CHECKED),
    ]
    assert "otter" not in lemma.inventory.tag_counts()
    while states:
        workspace.step()
        assert contents(workspace) == states.pop()


def test_reverting_uses_the_layers_present_names(workspace):
    add_conllu(workspace, "bank.conllu", conllu(sentences(20)))
    lemma = workspace.on("lemma")
    decisions.set_tag(lemma, 0, "a")
    decided = history.next_step(workspace)
    tagset.rename_tag(lemma, "the", "THE")
    revert(workspace, decided)
    assert values(workspace, 0) == ["DET", "Definite=Def", "THE"]


def test_a_draft_guides_every_layer_and_teaches_none(workspace):
    add_conllu(workspace, "bank.conllu", conllu(sentences(150)))
    taught = [inventory.tag_counts() for inventory in workspace.store.inventories]
    geese = [[FISH[0][0], ("geese", "goose", "NOUN", "NNS", "Number=Plur"), sentences(1)[0][-1]]]
    add_conllu(workspace, "draft.conllu", conllu(sentences(40, seed=3) + geese), Kind.DRAFT)
    bring_up_to_date(workspace)
    assert analysis(workspace, last(workspace) - 1) == [
        (value, PREDICTED) for value in ("NOUN", "Number=Plur", "goose")
    ]
    assert [inventory.tag_counts() for inventory in workspace.store.inventories] == taught


def test_statuses_of_every_layer_survive_an_export(workspace, tmp_path):
    add_treebank_and_text(workspace)
    decisions.set_tag(workspace.on("lemma"), last(workspace), "stop")
    data = exported(workspace, "text.conllu", statuses=True)
    add_conllu(workspace, "back.conllu", data)
    assert workspace.tokens.cells.status[:, -1].tolist() == [PREDICTED, PREDICTED, CHECKED]
    assert values(workspace, last(workspace))[2] == "stop"


def test_the_caches_hold_every_layer(workspace, monkeypatch):
    monkeypatch.setattr(loading, "_FEWEST_CACHED_TOKENS", 0)
    add_treebank_and_text(workspace)
    decisions.set_tag(workspace, index_of(workspace, "drifted"), "NOUN")
    bring_up_to_date(workspace)
    expected, quotients = contents(workspace), workspace.tokens.cells.quotient
    workspace.close()
    with closing(Workspace(workspace.path)) as again:
        assert contents(again) == expected and again.store.is_tagged()
        assert np.array_equal(again.tokens.cells.quotient < 20, quotients < 20)


def test_the_interface_for_scripts(tmp_path):
    (tmp_path / "bank.conllu").write_bytes(data := conllu(sentences(30)))
    with Project.create(tmp_path / "work.tagproof") as project:
        (name,) = project.import_files(tmp_path / "bank.conllu", layers=["upos", "lemma"])
        project.set_tag(name, 0, 0, "New York", layer="lemma")
        token = project.sentences(name, layer="lemma")[0][0]
        assert (token.tag, token.status, project.sentences(name)[0][0].status) == (
            "New York",
            "checked",
            "imported",
        )
        assert (project.status("lemma")["checked"], project.status()["checked"]) == (1, 0)
        with pytest.raises(TagproofError, match="no layer “feats”"):
            project.set_tag(name, 0, 0, "_", layer="feats")
        project.add_layers("feats")
        assert project.layers == ["upos", "lemma", "feats"]
        project.export(tmp_path / "out.conllu", name)
    assert (tmp_path / "out.conllu").read_bytes() == data.replace(b"the\tthe", b"the\tNew York", 1)


def test_another_case_in_a_positional_tag_contradicts_only_the_features(workspace):
    te = [[("te", "tu", "PRON", "p-s---fa-", "Case=Acc"), ("amo", "amo", "VERB", "v1spia---", "Person=1")]]
    add_conllu(workspace, "latin.conllu", conllu(te), layers="upos,xpos,feats,lemma")
    decisions.set_tag(workspace.on("xpos"), 0, "p-s---fb-")
    assert (workspace.tokens.cells.contradicted[:, 0] > 0).tolist() == [False, False, True, False]


def test_an_export_says_when_it_fills_a_gap_in_a_checked_file(workspace):
    add_conllu(
        workspace, "bank.conllu", conllu(sentences(30)).replace(b"\tDT\t", b"\t_\t", 1), layers="upos,xpos"
    )
    (loss,) = exporting.render(workspace, workspace.documents()[0], exporting.ExportOptions()).losses
    assert "prediction now: 1 " in loss
