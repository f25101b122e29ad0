"""Texts for the tagger's tests: our own samples, and random ones."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.forms import describe
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import Numbering, Text, offsets_of

SAMPLES = Path(__file__).parents[2] / "sample_corpora" / "english" / "tagged"
STEMS = ("walk", "Walk", "run", "re-run", "table", "Table", "a", "I", "42", "stable", "cab", ".")
ENDINGS = ("", "", "", "s", "ed", "ing")


def parse(text):
    """A sentence a line, as word/TAG. A word without a tag is a gap."""
    tokens = ([token.rpartition("/") for token in line.split()] for line in text.splitlines() if line.strip())
    return [[(word, tag) if word else (tag, None) for word, _, tag in line] for line in tokens]


@cache
def samples():
    return [line for path in sorted(SAMPLES.glob("*.txt")) for line in parse(path.read_text("utf-8"))]


def sample_split():
    """(training, test) sentences."""
    return samples()[:-110], samples()[-110:]


def words_of(sentences):
    return [[word for word, _ in sentence] for sentence in sentences]


def random_corpus(random, size, tags="ABCD"):
    """Tags depend on words and on each other, so that every estimator has something to find."""
    sentences = []
    for _ in range(size):
        sentence, tag = [], 0
        for _ in range(random.randint(1, 7)):
            word = STEMS[int(len(STEMS) * random.random() ** 2)] + random.choice(ENDINGS)
            tag = random.choice([len(word), len(word), tag + 1, tag + 1, random.randrange(99)]) % len(tags)
            sentence.append((word, tags[tag]))
        sentences.append(sentence)
    return sentences


def text_of(sentences, tags):
    """A token is (word, tag) or (word, tag, weight)."""
    tokens = [token for sentence in sentences for token in sentence]
    words = Numbering()
    types = words.numbers(token[0] for token in tokens)
    weights = [0 if token[1] is None else token[2] if len(token) > 2 else UNIT for token in tokens]
    return Text(
        describe(words.names),
        types,
        offsets_of([len(sentence) for sentence in sentences]),
        tags.optional_numbers(token[1] for token in tokens),
        np.array(weights, np.int32),
    )


def trained(settings, sentences, lexicalised=(), dictionary=(), tags=None):
    hmm = Hmm(settings, Numbering() if tags is None else tags, lexicalised)
    hmm.learn(text_of(sentences, hmm.tags))
    if dictionary:
        hmm.add_dictionary(dictionary)
    return hmm


def unpruned(settings):
    return replace(settings, max_candidates=32, candidate_floor=1e-30, beam=1e-30, detail=0.0)


def marginals(hmm, words, pinned=None):
    """The chosen tags, and each token's probabilities by tag."""
    sentence = [(word, (pinned or {}).get(at)) for at, word in enumerate(words)]
    prediction, names = hmm.predict(text_of([sentence], hmm.tags)), hmm.tags.names
    rows = [{names[tag]: value for tag, value in prediction.candidates(at)} for at in range(len(words))]
    return [names[tag] for tag in prediction.chosen], rows


def accuracy(tagger, sentences):
    tags = [tag for sentence in tagger.tag_many(words_of(sentences)).tags() for tag in sentence]
    given = [tag for sentence in sentences for _, tag in sentence]
    return sum(map(str.__eq__, tags, given)) / len(given)
