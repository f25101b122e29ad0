"""Floors under the accuracy on the reference corpora, which catch a change that makes the tagger worse."""

from functools import cache

import pytest
from reference import reference_path

from tagproof.analysis.evaluation import evaluate
from tagproof.formats import ReadOptions, read_document
from tagproof.tagging.settings import INTEGRATIONS, Recipe

# Files, the part to train on, column; then, in percent, the accuracy of NLTK's TnT, floors for the accuracy
# of hmm and of stacked, and a ceiling for stacked's effort.
CORPORA = {
    "EWT-U": ("ud/en_ewt-ud-{}.conllu", "train", "upos", 92.59, 94.0, 95.7, 12.0),
    "EWT-X": ("ud/en_ewt-ud-{}.conllu", "train", "xpos", 92.68, 93.8, 95.1, 13.2),
    "German": ("ud/de_gsd-ud-{}.conllu", "dev", "xpos", 90.31, 92.3, 93.0, 19.8),
    "Spanish": ("ud/es_gsd-ud-{}.conllu", "dev", "upos", 91.64, 93.0, 93.8, 17.6),
    "Wolof": ("ud/wo_wtb-ud-{}.conllu", "train", "upos", 89.71, 91.3, 93.6, 19.8),
    "Galician": ("ud/gl_treegal-ud-{}.conllu", "train", "xpos", 89.41, 91.4, 91.9, 22.4),
    "Brown": ("brown/{}.tt", "train", None, 96.44, 96.9, 97.7, 3.6),
}


@pytest.fixture(scope="module", autouse=True)
def forget_corpora():
    yield
    split.cache_clear()


@cache
def split(name):
    pattern, training_part, column = CORPORA[name][:3]
    paths = (reference_path("corpora") / pattern.format(part) for part in (training_part, "test"))
    documents = (read_document(path, ReadOptions(column=column)) for path in paths)
    return [
        [list(zip(one.words, one.tags, strict=True)) for one in document.sentences] for document in documents
    ]


@cache
def figures(name, preset):
    return evaluate(*split(name), Recipe(preset))


def accuracy(name, preset):
    return 100 * figures(name, preset).overall.mean


@pytest.mark.parametrize("name", CORPORA)
def test_tnt_is_close_to_nltks(name):
    assert accuracy(name, "tnt") == pytest.approx(CORPORA[name][3], abs=0.4)


@pytest.mark.parametrize("name", CORPORA)
def test_hmm_is_accurate_and_shows_its_errors(name):
    assert accuracy(name, "hmm") >= CORPORA[name][4]
    assert figures(name, "hmm").hidden_errors < 0.01


# The two that take longest to fit are left to benchmarks/accuracy.py.
@pytest.mark.parametrize("name", [name for name in CORPORA if name not in ("EWT-X", "Brown")])
def test_stacked_is_accurate_and_saves_effort(name):
    assert accuracy(name, "stacked") >= CORPORA[name][5]
    assert 100 * figures(name, "stacked").effort <= CORPORA[name][6]


@pytest.mark.parametrize(("preset", "gain"), [("thede-harper", 0.3), ("lexicalized", 0.1)])
def test_the_papers_gain_over_bigram_on_brown(preset, gain):
    assert accuracy("Brown", preset) >= accuracy("Brown", "bigram") + gain


@pytest.mark.parametrize("integration", INTEGRATIONS)
@pytest.mark.parametrize("preset", ["tnt", "hmm"])
def test_a_dictionary_gains_a_point(preset, integration):
    train, test = split("EWT-U")
    dictionary = sorted({token for sentence in train[1000:] for token in sentence})
    plain, helped = (
        evaluate(train[:1000], test, Recipe(preset, integration), dictionary=entries)
        for entries in ((), dictionary)
    )
    assert helped.overall.mean >= plain.overall.mean + 0.01
