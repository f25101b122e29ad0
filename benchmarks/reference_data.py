"""The reference corpora, found through TAGPROOF_DATA."""

import os
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, chain
from pathlib import Path
from statistics import fmean

from tagproof.corpus import Sentence
from tagproof.formats import ReadOptions, read_document


@dataclass(frozen=True)
class Corpus:
    train_file: str
    test_file: str
    column: str | None

    def train(self):
        return read_sentences(self.train_file, self.column)

    def test(self):
        return read_sentences(self.test_file, self.column)


def _treebank(name, train_part, column):
    return Corpus(f"ud/{name}-ud-{train_part}.conllu", f"ud/{name}-ud-test.conllu", column)


CORPORA = {
    "EWT-U": _treebank("en_ewt", "train", "upos"),
    "EWT-X": _treebank("en_ewt", "train", "xpos"),
    "German": _treebank("de_gsd", "dev", "xpos"),
    "Spanish": _treebank("es_gsd", "dev", "upos"),
    "Wolof": _treebank("wo_wtb", "train", "upos"),
    "Galician": _treebank("gl_treegal", "train", "xpos"),
    "Brown": Corpus("brown/train.tt", "brown/test.tt", None),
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


def as_sentences(pairs):
    return [Sentence(*map(list, zip(*sentence, strict=True))) for sentence in pairs]


def first(pairs, tokens):
    """The sentences that hold so many tokens, and the rest."""
    count = bisect_left([*accumulate(map(len, pairs))], tokens) + 1 if tokens else 0
    return pairs[:count], pairs[count:]


def share_right(tags, sentences):
    return fmean(tag == given for tag, (_, given) in zip(chain(*tags), chain(*sentences), strict=True))
