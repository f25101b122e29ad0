"""Search, bulk correction, the lexicon, control lists, the audit and the comparison, on several layers."""

import csv
import shutil
from contextlib import closing

import numpy as np
import pytest
from project.examples import add_tagged, contents, exported, new_workspace
from project.layered import add_conllu, conllu, sentences

from tagproof.corpus import Kind, LayerKind, Status
from tagproof.errors import EditRefused
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, tagset_editing
from tagproof.project.edits.decisions import FeatureChange
from tagproof.project.edits.tagset import read_descriptions
from tagproof.project.quality.auditing import audit_project, saved_audit
from tagproof.project.quality.comparing import compare_layers, saved_comparison
from tagproof.project.query import history
from tagproof.project.query.conditions import Among
from tagproof.project.query.hit_table import export_hits
from tagproof.project.query.lexicon import Selection, lexicon_of
from tagproof.project.query.patterns import PatternError
from tagproof.project.query.retag_preview import preview_feature, preview_retag
from tagproof.project.query.search import Query, find

TEXT = sentences(80)
WORD, LEMMA, UPOS, _, FEATS = range(5)


@pytest.fixture
def bank(workspace):
    add_conllu(workspace, "bank.conllu", conllu(TEXT), Kind.IMPORTED)
    return workspace


def table(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("query", "length", "fits"),
    [
        (Query("the old"), 2, lambda a, b: (a[WORD], b[WORD]) == ("the", "old")),
        (Query("old [] [upos=VERB]", chosen=2), 3, lambda a, _, c: a[WORD] == "old" and c[UPOS] == "VERB"),
        (Query(". the"), 2, lambda *_: False),
        (Query("[] []", chosen=1), 2, lambda *_: True),
        (Query("[lemma=fish upos!=NOUN] ."), 2, lambda a, _: a[LEMMA : UPOS + 1] == ("fish", "VERB")),
        (Query("[VerbForm=Fin status=imported]"), 1, lambda a: "VerbForm=Fin" in a[FEATS]),
        (Query("[lemma.status=checked]"), 1, lambda _: False),
        (Query(values=("verbform=fin Tense",)), 1, lambda a: "Past" in a[FEATS]),
        (Query(values=('"VerbForm=Fin"',)), 1, lambda a: a[WORD] == "will"),
        (
            Query("old []", "NOUN", values=("", "boat"), chosen=1),
            2,
            lambda a, b: (a[WORD], b[LEMMA]) == ("old", "boat"),
        ),
        (Query("[^ ]+s [VerbForm=F.n|Inf]", regex=True), 2, lambda a, _: a[WORD][-1] == "s"),
    ],
)
def test_phrases_are_found_as_by_reading(bank, query, length, fits):
    expected, start = [], 0
    for sentence in TEXT:
        places = range(len(sentence) - length + 1)
        expected += [start + at + query.chosen for at in places if fits(*sentence[at : at + length])]
        start += len(sentence)
    assert find(bank, query).indices.tolist() == expected


@pytest.mark.parametrize("text", ["[lema=fish]", "[upos=NOUN", "[upos=NOUN Plur]", "[status=odd]"])
def test_a_malformed_phrase_is_explained(bank, text):
    with pytest.raises(PatternError, match=r"Use |Write "):
        find(bank, Query(text))


def test_a_token_with_a_space_or_bracket_is_still_a_word(workspace):
    words = ["10 000", "10", "000", "[", "[]", "]"]
    add_conllu(workspace, "odd.conllu", conllu([[(word, word, "X", "X", "_") for word in words]]))
    found = [
        find(workspace, Query(text)).indices.tolist()
        for text in ("10 000", "[word=10] 000", "[", "[]", "000 [")
    ]
    assert found == [[0], [1], [3], [4], [2]]


def test_hits_are_exported_with_their_layers(bank, tmp_path):
    hits = find(bank, Query("the [Number=Plur]", chosen=1))
    export_hits(bank, hits, tmp_path / "hits.csv")
    rows = table(tmp_path / "hits.csv")
    sentence = TEXT[int(rows[0]["sentence"]) - 1]
    assert len(rows) == len(hits)
    assert f"{rows[0]['hit']} {rows[0]['right context']}" == " ".join(token[WORD] for token in sentence)
    assert (rows[0]["token"], rows[0]["lemma"]) == ("1", f"the {sentence[1][LEMMA]}")
    assert rows[0]["feats status"] == "imported imported"


def test_one_feature_is_changed_in_one_step(bank, tmp_path):
    feats, before, keys = bank.on("feats"), contents(bank), find(bank, Query(tag="VERB")).keys
    assert preview_feature(feats, keys, FeatureChange("Mood", "Ind"), False).replaced == {"no Mood": 80}
    assert decisions.change_feature(feats, keys, FeatureChange("Mood", "Ind")) == 80
    assert decisions.change_feature(feats, keys, FeatureChange("VerbForm")) == 0
    assert decisions.change_feature(feats, keys, FeatureChange("VerbForm"), include_checked=True) == 80
    shown = {feats.tokens.shown_at(index) for index in feats.tokens.find_all(keys)[0]}
    assert shown == {"Mood=Ind", "Mood=Ind|Tense=Past"}
    history.export_history(bank, tmp_path / "log.csv")
    assert list(table(tmp_path / "log.csv")[-1].items())[-1] == ("layer", "feats")
    bank.step(), bank.step()
    assert contents(bank) == before
    with pytest.raises(EditRefused, match="one feature"):
        decisions.change_feature(feats, keys, FeatureChange("Mood", "Ind|Case=Abl"))


def test_the_preview_counts_what_will_be_contradicted(bank):
    keys = find(bank, Query("otters")).keys
    foreseen = preview_retag(bank, keys, "VERB", False).contradicted
    decisions.retag(bank, keys, "VERB")
    assert foreseen == np.count_nonzero(bank.tokens.cells.contradicted) >= len(keys)
    assert find(bank, Query(among=Among.CONTRADICTED, layer=1)).keys.tolist() == keys.tolist()


def test_a_lemma_is_listed_with_its_forms(bank):
    lexicon = lexicon_of(bank.on("lemma"), Selection("fish", by_value=True))
    assert {form for form, _ in lexicon.uses(0)} == {
        token[WORD] for one in TEXT for token in one if token[LEMMA] == "fish"
    }


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("NOMcom,VERcjg,ADJqua\n", LayerKind.TAG, {"NOMcom": "", "VERcjg": "", "ADJqua": ""}),
        ("$,\n", LayerKind.TAG, {"$,": ""}),
        ("label\treadable\nNOMB.=s\tsingulier\n", LayerKind.FEATURES, {"NOMB.=s": "singulier"}),
        ("res publica\r\namo\tlove\n", LayerKind.WORD, {"res publica": "", "amo": "love"}),
    ],
)
def test_control_lists_are_read(tmp_path, text, kind, expected):
    (tmp_path / "list.txt").write_bytes(text.encode())
    assert read_descriptions(tmp_path / "list.txt", kind) == expected


def test_a_saved_list_keeps_the_names_of_positions(bank, tmp_path):
    tagset_editing.load_tagset(bank, {"v3": "verb", "@2": "person"}, "positional")
    tagset_editing.save_tagset(bank, tmp_path / "tags.tsv")
    assert read_descriptions(tmp_path / "tags.tsv") == {"v3": "verb", "@2": "person"}


def test_each_layer_has_its_own_audit_and_dismissals(workspace):
    slip = [("otters", "ottre", "NOUN", "NNS", "Number=Plur|Tense=Past"), (".", ".", "PUNCT", ".", "_")]
    add_conllu(workspace, "bank.conllu", conllu([slip, *TEXT]), Kind.IMPORTED)
    feats, lemma = workspace.on(1), workspace.on(2)
    first = [audit_project(view, 5).disputes.entries[0] for view in (feats, lemma)]
    assert [(each.key, each.proposal) for each in first] == [
        (workspace.tokens.key[0], value) for value in ("Number=Plur", "otter")
    ]
    marks.dismiss(lemma, 0)
    assert [saved_audit(view).disputes.still_open()[0] for view in (feats, lemma)] == [True, False]
    assert saved_audit(lemma).disputes.queue().layer == 2
    assert saved_audit(workspace) is None


def decide(workspace, layer, indices, value):
    decisions.retag(workspace.on(layer), workspace.tokens.key[indices], value, include_checked=True)


def test_decisions_from_before_a_copy_are_left_out_in_each_layer(tmp_path):
    with closing(new_workspace(tmp_path / "a.tagproof")) as first:
        add_conllu(first, "bank.conllu", conllu(TEXT), Kind.IMPORTED)
        for sentence in range(10):
            decisions.confirm_sentence(first, sentence)
        done = int(first.tokens.starts[10])
    shutil.copy(tmp_path / "a.tagproof", tmp_path / "b.tagproof")
    with closing(Workspace(tmp_path / "b.tagproof")) as second:
        decide(second, "lemma", slice(done, done + 8), "one")
    with closing(Workspace(tmp_path / "a.tagproof")) as first:
        decide(first, "lemma", slice(done + 3, done + 20), "other")
        tags, _, lemmas = (each.figures for each in compare_layers(first, tmp_path / "b.tagproof"))
        assert (lemmas.compared, lemmas.agreement, lemmas.shared) == (5, 0, done)
        assert (tags.compared, tags.shared) == (0, done)
        assert saved_comparison(first.on(2)).figures == lemmas


@pytest.mark.parametrize("from_export", [True, False])
def test_checked_values_that_a_file_carried_over_are_left_out(workspace, tmp_path, from_export):
    text = "".join(f"w{at}/N x{at}/V\n" for at in range(100))
    add_tagged(workspace, text, checked=not from_export)
    if from_export:
        for sentence in range(100):
            decisions.confirm_sentence(workspace, sentence)
    (tmp_path / "theirs.conllu").write_bytes(exported(workspace, "tagged.txt", to="conllu", statuses=True))
    with closing(new_workspace(tmp_path / "b.tagproof")) as second:
        add_conllu(second, "theirs.conllu", (tmp_path / "theirs.conllu").read_bytes() + b"\n", layers=None)
        assert (second.tokens.status >= Status.ACCEPTED).all()
        (whole,) = compare_layers(second, workspace.path)
        assert (whole.figures.compared, whole.figures.from_file) == (200, 200)
        decide(second, 0, slice(0, 10), "X")
        (own,) = compare_layers(second, workspace.path if from_export else tmp_path / "theirs.conllu")
        assert (own.figures.compared, own.figures.agreement, own.figures.copied) == (10, 0, 190)
