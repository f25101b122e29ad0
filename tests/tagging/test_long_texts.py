"""The paths for long texts give exactly what the paths for one sentence give."""

from itertools import islice, repeat

import numpy as np
import pytest
from tagging.texts import samples, words_of

from tagproof import Tagger
from tagproof.corpus import Sentence
from tagproof.errors import ModelError
from tagproof.formats import Document, write_document
from tagproof.tagging import word_cache
from tagproof.tagging.results import TaggedText
from tagproof.tagging.settings import PRESETS
from tagproof.tagging.text import Prediction

SENTENCES = [*words_of(samples()[40:240]), [], ["The", "The", "Zürich", "Zu\u0308rich"], ["Zürich"], []]


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("most_words", [50, 100_000])
def test_batches_are_tagged_as_their_sentences_are(preset, most_words, monkeypatch):
    monkeypatch.setattr(word_cache, "_MOST_WORDS", most_words)
    monkeypatch.setattr(word_cache, "_SMALLEST_SHARE", 20)
    monkeypatch.setattr("tagproof.tagging.tagger._LARGEST_PIECE", 2_500)
    tagger = Tagger.train(samples()[:80], preset)
    expected = [tagger.tag(words) for words in SENTENCES]
    batches = [[], *(SENTENCES[first : first + 7] for first in range(0, len(SENTENCES), 7))]
    assert [tokens for text in tagger.tag_batches(batches) for tokens in text] == expected
    assert list(tagger.tag_many(SENTENCES * 4)) == expected * 4


def test_batches_may_be_endless():
    tagger = Tagger.train(samples()[:20], "hmm")
    assert [len(text) for text in islice(tagger.tag_batches(repeat(SENTENCES[:2])), 3)] == [2, 2, 2]


@pytest.mark.parametrize("batch", [["a string"], [["word", 3]]])
def test_a_batch_must_hold_lists_of_words(batch):
    with pytest.raises(ModelError, match="list of words"):
        list(Tagger.train(samples()[:20], "hmm").tag_batches([batch]))


@pytest.mark.parametrize("quotients", [False, True])
def test_columns_are_spelled_as_the_tnt_format_spells_them(quotients):
    edges = [1, 1.125, 1.375, 9.995, 9.999, 99.999, 999_999_936, 1e9, 1e30]
    values = np.concatenate([edges, 10 ** np.random.default_rng(0).uniform(0, 11, 5000)])
    # The last token has one candidate.
    probabilities = np.append(np.column_stack([values, np.ones(len(values))]), 1).astype(np.float32)
    offsets = np.append(np.arange(0, len(probabilities), 2), len(probabilities))
    tags = np.arange(len(probabilities), dtype=np.int32) % 3
    words = [["naïve", "New York"], ["語"] * (len(values) - 1)]
    prediction = Prediction(tags[offsets[:-1]], offsets, tags, probabilities)
    text = TaggedText(words, np.array([0, 2, len(values) + 1]), prediction, ["A", "Ü", "LONGER"])
    sentences = [
        Sentence(*fields, quotients=own if quotients else None)
        for *fields, own in zip(words, text.tags(), text.quotients(), strict=True)
    ]
    assert text.as_columns(quotients) == write_document(Document("text", sentences), to="tnt").data


def test_columns_cannot_hold_a_line_break():
    with pytest.raises(ValueError, match="line break"):
        Tagger.train(samples()[:20], "hmm").tag_many([["two\nlines"]]).as_columns()
