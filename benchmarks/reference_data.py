"""The reference corpora, found through TAGPROOF_DATA, and the figures that they are held to."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tagproof.formats import ReadOptions, read_document


@dataclass(frozen=True)
class Corpus:
    """The figures are percentages. Accuracy targets are lower bounds, and effort an upper one."""

    train_file: str
    test_file: str
    column: str | None
    nltk_accuracy: float
    hmm_accuracy: float
    stacked_accuracy: float
    stacked_effort: float

    def train(self):
        return read_sentences(self.train_file, self.column)

    def test(self):
        return read_sentences(self.test_file, self.column)


def _treebank(name, train_part, column, *figures):
    return Corpus(f"ud/{name}-ud-{train_part}.conllu", f"ud/{name}-ud-test.conllu", column, *figures)


CORPORA = {
    "EWT-U": _treebank("en_ewt", "train", "upos", 92.59, 94.0, 95.7, 12.0),
    "EWT-X": _treebank("en_ewt", "train", "xpos", 92.68, 93.8, 95.1, 13.2),
    "German": _treebank("de_gsd", "dev", "xpos", 90.31, 92.3, 93.0, 19.8),
    "Spanish": _treebank("es_gsd", "dev", "upos", 91.64, 93.0, 93.8, 17.6),
    "Wolof": _treebank("wo_wtb", "train", "upos", 89.71, 91.3, 93.6, 19.8),
    "Galician": _treebank("gl_treegal", "train", "xpos", 89.41, 91.4, 91.9, 22.4),
    "Brown": Corpus("brown/train.tt", "brown/test.tt", None, 96.44, 96.9, 97.7, 3.6),
}


def corpus_path(relative):
    root = os.environ.get("TAGPROOF_DATA")
    if not root:
        raise SystemExit("Set TAGPROOF_DATA to the folder that holds corpora/ud and corpora/brown.")
    return Path(root) / "corpora" / relative


@cache
def read_sentences(relative, column=None):
    """Lists of (word, tag) pairs."""
    document = read_document(corpus_path(relative), ReadOptions(column=column))
    return [list(zip(sentence.words, sentence.tags, strict=True)) for sentence in document.sentences]


def original_brown():
    """Brown as it is distributed, with all its tags."""
    files = sorted(corpus_path("brown/original").glob("c[a-r][0-9][0-9]"))
    lines = (line.split() for file in files for line in file.read_text(encoding="ascii").splitlines())
    return [[tuple(token.rsplit("/", 1)) for token in line] for line in lines if line]


def words_of(sentences):
    return [[word for word, _ in sentence] for sentence in sentences]


def entries_of(sentences):
    """The text as a dictionary."""
    return sorted({pair for sentence in sentences for pair in sentence})
