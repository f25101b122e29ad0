"""An encoder as evidence for a tagger and for a project."""

import gc
import json
import shutil
import time
import weakref
from contextlib import closing

import numpy as np
import pytest
from encoder import tiny
from project.examples import add_samples, add_untagged, as_document, assert_counts_are_exact, sample_documents

from tagproof import Project, Tagger
from tagproof.bundled import SAMPLES
from tagproof.cli.app import run
from tagproof.corpus import Kind
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, retokenising
from tagproof.project.edits.model_settings import set_encoder
from tagproof.project.exchange.importing import add_documents
from tagproof.project.model.state import encoder_remark, running_learner
from tagproof.project.model.upkeep import Upkeep, bring_up_to_date
from tagproof.tagging.encoder import choice
from tagproof.tagging.encoder.encoder import fetch_encoder
from tagproof.tagging.encoder.head import NO_HINT

TRAIN, TEST = tiny.tagged()[:80], tiny.tagged()[300:450]


def accuracy(tagger, test=TEST, layer=None, column=1):
    tagged = tagger.tag_many(tiny.words_of(test))
    predicted = tagged.values(layer) if layer else tagged.tags()
    return np.mean(
        [
            tag == token[column]
            for tags, own in zip(predicted, test, strict=True)
            for tag, token in zip(tags, own, strict=True)
        ]
    )


@pytest.mark.parametrize("preset", ["stacked", "tnt"])
def test_an_encoder_that_knows_the_language_helps(tiny_encoder, preset):
    plain, tagger = Tagger.train(TRAIN, preset), Tagger.train(TRAIN, preset, encoder=tiny_encoder)
    assert tagger.encoder_helps and accuracy(tagger) > accuracy(plain) + 0.06


def test_one_that_does_not_does_no_harm(tmp_path):
    tagger = Tagger.train(TRAIN, encoder=tiny.build(tmp_path / "other", knows_the_language=False))
    assert not tagger.encoder_helps and accuracy(tagger) > accuracy(Tagger.train(TRAIN)) - 0.01


def test_the_head_proposes_a_tag_that_the_model_rules_out(tiny_encoder):
    misled = [*TRAIN, [("the", "DET"), ("quickly", "NOUN")]]
    plain, tagger = Tagger.train(misled, "tnt"), Tagger.train(misled, "tnt", encoder=tiny_encoder)
    words = ["She", "left", "quickly"]
    assert plain.tag(words)[2].candidates == [("NOUN", 1)]
    assert dict(tagger.tag(words)[2].candidates)["ADV"] > 0.05
    assert tagger.tag(words, {2: "X"})[2].candidates == [("X", 1)]


def test_every_layer_hears_it_and_the_layers_agree(tiny_encoder, tmp_path):
    def layered(sentences):
        return [
            [(word, tag, f"Class={tag.title()}", word.lower()) for word, tag in each] for each in sentences
        ]

    train, test, layers = layered(TRAIN), layered(TEST), ["upos", "feats", "lemma"]
    train[:20] = [[(word, tag, None, lemma) for word, tag, _, lemma in each] for each in train[:20]]
    Tagger.train(train, layers=layers, encoder=tiny_encoder).save(tmp_path / "layers.model")
    tagger = Tagger.load(tmp_path / "layers.model")
    assert (
        accuracy(tagger, test, "feats", 2)
        > accuracy(Tagger.train(train, layers=layers), test, "feats", 2) + 0.05
    )
    assert accuracy(tagger, test, "feats", 2) == pytest.approx(accuracy(tagger, test), abs=0.005)
    assert tagger.tag(["the", "market"], {1: {"feats": "Class=Verb"}})[1].values["feats"] == "Class=Verb"


@pytest.mark.parametrize("sentences", [1, 3, 12])
def test_very_little_text_is_no_error(tiny_encoder, sentences):
    tagger = Tagger.train(TRAIN[:sentences], encoder=tiny_encoder)
    assert [len(each) for each in tagger.tag_many([[], ["the"], []])] == [0, 1, 0]


def test_a_model_file_remembers_its_encoder_and_works_without_it(tiny_encoder, tmp_path, caplog):
    folder, path = shutil.copytree(tiny_encoder, tmp_path / "own"), tmp_path / "my.model"
    tagger = Tagger.train(TRAIN, encoder=folder)
    tagger.save(path)
    assert (Tagger.load(path).encoder, accuracy(Tagger.load(path))) == (
        str(folder.resolve()),
        accuracy(tagger),
    )
    away = folder.rename(tmp_path / "away")
    without = Tagger.load(path)
    assert accuracy(without) == accuracy(Tagger.train(TRAIN)) and "tags without it" in caplog.text
    without.save(path)
    away.rename(folder)
    assert accuracy(Tagger.load(path)) == accuracy(tagger)


def share_right(workspace, truth):
    tokens = workspace.tokens
    is_open = tokens.status == 0
    return (np.array(tokens.vocabulary.tag_names(tokens.shown())) == truth)[is_open].mean()


@pytest.fixture
def truth(workspace):
    return np.array(add_samples(workspace, checked=2, untagged=3))


def has_hints(workspace):
    return running_learner(workspace).judge.hints.of(workspace.tokens).bundles[:, 0] != NO_HINT


def test_switching_it_on_is_a_step_that_survives_a_restart(workspace, truth, tiny_encoder):
    bring_up_to_date(workspace)
    plain = share_right(workspace, truth)
    set_encoder(workspace, fetch_encoder(tiny_encoder).choice)
    bring_up_to_date(workspace)
    helped = share_right(workspace, truth)
    assert helped > plain + 0.05 and encoder_remark(workspace) is None
    assert_counts_are_exact(workspace)
    workspace.close()
    choice.clear_folder(choice.vectors_folder())
    with closing(Workspace(workspace.path)) as again:
        decisions.set_tag(again, len(truth) - 1, str(truth[-1]))
        bring_up_to_date(again)
        assert share_right(again, truth) == pytest.approx(helped, abs=0.005)
        again.step(), again.step()
        bring_up_to_date(again)
        assert share_right(again, truth) == plain


def test_switching_it_off_frees_its_network(workspace, truth, tiny_encoder):
    network = weakref.ref(fetch_encoder(tiny_encoder).network())
    for chosen in (fetch_encoder(tiny_encoder).choice, None):
        set_encoder(workspace, chosen)
        bring_up_to_date(workspace)
        gc.collect()
        assert (network() is None) == (chosen is None)


def test_a_changed_sentence_is_encoded_again(workspace, truth, tiny_encoder):
    add_untagged(workspace, "She left the old market early .")
    set_encoder(workspace, fetch_encoder(tiny_encoder).choice)
    bring_up_to_date(workspace)
    last = len(workspace.tokens) - 2
    retokenising.respell(workspace, last, "quickly")
    assert not has_hints(workspace)[last]
    retokenising.merge_tokens(workspace, last - 3)
    bring_up_to_date(workspace)
    assert has_hints(workspace)[workspace.tokens.status == 0].all()


def test_a_project_works_on_without_its_encoder(workspace, truth, tiny_encoder, tmp_path):
    folder = shutil.copytree(tiny_encoder, tmp_path / "own")
    set_encoder(workspace, fetch_encoder(folder).choice)
    bring_up_to_date(workspace)
    workspace.close()
    shutil.rmtree(folder)
    with closing(Workspace(workspace.path)) as again:
        decisions.set_tag(again, len(truth) - 1, str(truth[-1]))
        bring_up_to_date(again)
        assert share_right(again, truth) > 0.7 and "works without it" in encoder_remark(again)


def test_a_draft_and_an_encoder_are_both_heard(workspace, tiny_encoder):
    start, text = sample_documents()[0], sample_documents()[5]
    add_documents(workspace, [start], Kind.CHECKED)
    add_documents(workspace, [as_document("draft.tt", text.sentences)], Kind.DRAFT)
    truth = np.array([tag for each in (*start.sentences, *text.sentences) for tag in each.tags])
    set_encoder(workspace, fetch_encoder(tiny_encoder).choice)
    bring_up_to_date(workspace)
    alone = accuracy(
        Tagger.train(tiny.tagged()[: len(start.sentences)], encoder=tiny_encoder),
        [list(zip(each.words, each.tags, strict=True)) for each in text.sentences],
    )
    assert share_right(workspace, truth) > alone


def test_the_background_encodes_while_decisions_are_made(workspace, truth, tiny_encoder):
    failures = []
    upkeep = Upkeep(workspace, lambda *_: None, failures.append)
    upkeep.start()
    try:
        set_encoder(workspace, fetch_encoder(tiny_encoder).choice)
        for index in range(len(truth) - 20, len(truth)):
            decisions.set_tag(workspace, index, str(truth[index]))
            time.sleep(0.02)
        deadline = time.monotonic() + 120
        while not upkeep.is_idle() and time.monotonic() < deadline:
            time.sleep(0.02)
    finally:
        upkeep.stop()
    assert failures == [] and workspace.store.is_tagged()
    assert has_hints(workspace)[workspace.tokens.status == 0].all() and share_right(workspace, truth) > 0.9


def test_the_commands_and_the_interface_for_scripts(tiny_encoder, tmp_path, capsys):
    first, second = map(str, sorted((SAMPLES / "english/tagged").iterdir())[:2])
    flag, project = ["--encoder", str(tiny_encoder)], str(tmp_path / "work.tagproof")

    def printed(*arguments):
        assert run(arguments) == 0
        return capsys.readouterr().out

    scoring = ["evaluate", first, "--test", second, "--no-learning-curve", "--json"]
    assert json.loads(printed(*scoring, *flag))["accuracy"] > json.loads(printed(*scoring))["accuracy"] + 0.05
    looping = ["simulate", first, second, "--start-tokens", "400", "--json"]
    assert (
        json.loads(printed(*looping, *flag))["checked_share"] < json.loads(printed(*looping))["checked_share"]
    )
    printed("train", first, "-o", str(tmp_path / "my.model"), *flag)
    assert Tagger.load(tmp_path / "my.model").encoder_helps
    printed("import", project, first, "--checked", *flag)
    with Project.open(project) as opened:
        assert opened.encoder == str(tiny_encoder.resolve())
        opened.encoder = None
        opened.import_files(second, draft=True, encoder=tiny_encoder)
        assert opened.encoder == str(tiny_encoder.resolve())
    assert json.loads(printed("encoder", "--json"))["vectors"]["bytes"] > 0
    assert json.loads(printed("encoder", "--clear-vectors", "--json"))["vectors"]["bytes"] == 0
    assert run(["import", str(tmp_path / "new.tagproof"), first, "--encoder", str(tmp_path)]) == 1
    assert "no supported encoder" in capsys.readouterr().err and not (tmp_path / "new.tagproof").exists()
