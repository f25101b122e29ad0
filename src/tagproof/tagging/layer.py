"""The stacked layer: a linear model and a small network that correct the HMM's probabilities."""

from dataclasses import dataclass

import numpy as np

from tagproof.tagging.examples import Examples
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.linear import score_linear
from tagproof.tagging.kernels.network import score_network
from tagproof.tagging.kernels.softmax import rerank
from tagproof.tagging.text import Array, Prediction, Text

LAYER_VERSION = 1
"""Stored layers of another version are fitted again from their text."""


@dataclass(frozen=True)
class Layer:
    """Valid for any numbering of tags that begins with `tag_names`. Later tags get the HMM's score alone."""

    tag_names: list[str]
    parts: Array  # For each tag, rows of `outputs`, padded with -1.
    weights: Array
    inputs: Array
    outputs: Array
    blend: Array  # The weights of the HMM, the linear model and the network.

    def predict(self, hmm: Hmm, text: Text) -> Prediction:
        examples = Examples.of(hmm, text)
        rows = np.arange(len(examples.tokens))
        return reranked(examples.prediction, examples.tokens, self.scores(examples, rows), self.blend, hmm.ranks)

    def scores(self, examples: Examples, rows: Array) -> Array:
        """For every candidate, the three scores that `blend` weighs. Only `rows` of the examples get all."""
        prediction = examples.prediction
        scores = np.zeros((3, len(prediction.tags)), np.float32)
        scores[0] = examples.priors()
        score_linear(
            self.weights, len(self.parts), examples.features, examples.tokens, prediction.offsets,
            prediction.tags, scores[0], rows, scores[1],
        )  # fmt: skip
        score_network(
            self.inputs, self.outputs, self.parts, examples.features, examples.tokens, examples.bounds,
            prediction.offsets, prediction.tags, prediction.probabilities, scores[0], rows, scores[2],
        )  # fmt: skip
        return scores


def reranked(prediction: Prediction, tokens: Array, scores: Array, blend: Array, ranks: Array) -> Prediction:
    tags, probabilities = prediction.tags.copy(), prediction.probabilities.copy()
    blended = blend[0] * scores[0] + blend[1] * scores[1] + blend[2] * scores[2]
    rerank(prediction.offsets, tags, probabilities, ranks, tokens, blended.astype(np.float32, copy=False))
    return Prediction(tags[prediction.offsets[:-1]], prediction.offsets, tags, probabilities)
