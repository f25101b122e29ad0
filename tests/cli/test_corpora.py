from tagproof.cli.corpora import read_annotations
from tagproof.corpus import Layer, LayerKind


def corpus(tmp_path):
    (lacking := tmp_path / "a.csv").write_text("form,pos\nDogs,NNS\nran,VBD\n")
    (having := tmp_path / "b.csv").write_text(
        "form,pos,stem,stem_status\nCats,NNS,cat,checked\nsat,VBD,sa,predicted\n"
    )
    return [lacking, having]


def test_a_layer_that_one_file_lacks_has_the_kind_that_it_has_in_another(tmp_path):
    annotations = read_annotations(corpus(tmp_path), layers="stem")
    assert [each.layers for each in annotations] == [[Layer("xpos"), Layer("stem", LayerKind.WORD)]] * 2
    assert [each.sentences[0].tags for each in annotations] == [["NNS", "VBD"]] * 2


def test_documents_keep_their_layers_without_predictions(tmp_path):
    documents = read_annotations(corpus(tmp_path), layers="xpos,stem")
    assert [each.sentences[0].values("stem") for each in documents] == [[None, None], ["cat", None]]
