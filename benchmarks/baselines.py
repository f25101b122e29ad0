"""The taggers that ours is timed against. Install them with the `benchmark` extra."""

import re

import pycrfsuite
from nltk.tag.tnt import TnT


def train_nltk(sentences):
    tagger = TnT(C=True)
    tagger.train(sentences)
    return tagger


def tag_with_nltk(tagger, sentences):
    return [[tag for _, tag in tagger.tag(words)] for words in sentences]


def _shape(word):
    classes = "".join("X" if c.isupper() else "x" if c.isalpha() else "d" if c.isdigit() else c for c in word)
    return re.sub(r"(.)\1+", r"\1", classes)


def _crf_features(words):
    padded = ["<s>", "<s>", *(word.lower() for word in words), "</s>", "</s>"]
    rows = []
    for at, word in enumerate(words, 2):
        lower = padded[at]
        row = ["bias", f"word={lower}", f"shape={_shape(word)}"]
        row += [f"ending={lower[-size:]}" for size in (1, 2, 3, 4)]
        row += [f"beginning={lower[:size]}" for size in (1, 2, 3)]
        row += [f"word{step:+}={padded[at + step]}" for step in (-2, -1, 1, 2)]
        rows.append(row)
    return rows


def train_crf(sentences, path):
    """Word, affix, shape and neighbour features; 100 iterations of L-BFGS."""
    trainer = pycrfsuite.Trainer("lbfgs", {"c1": 0.05, "c2": 0.05, "max_iterations": 100}, verbose=False)
    for sentence in sentences:
        words, tags = zip(*sentence, strict=True)
        trainer.append(_crf_features(words), tags)
    trainer.train(str(path))
    tagger = pycrfsuite.Tagger()
    tagger.open(str(path))
    return tagger


def tag_with_crf(tagger, sentences):
    return [tagger.tag(_crf_features(words)) for words in sentences]
