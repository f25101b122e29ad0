"""Tokens as the stacked layer sees them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.tagging.hmm import Hmm
from tagproof.tagging.kernels.features import extract, profile_words
from tagproof.tagging.text import Array, Prediction, Text, offsets_of

SETTLED = 3e3  # Above this quotient the HMM is too seldom wrong for the layer to be worth its time.
_PRIOR_WEIGHT = 0.6
_FLOOR = 1e-4  # Added to the HMM's probabilities, so that the layer can overrule any of them.


@dataclass(frozen=True, slots=True)
class Examples:
    """The HMM's prediction for a text, and a row of the other arrays for each token left open."""

    prediction: Prediction
    tokens: Array
    features: Array
    bounds: Array  # Where the token's sentence starts and ends.

    @staticmethod
    def of(hmm: Hmm, text: Text, wanted: Array | None = None) -> "Examples":
        prediction = hmm.predict(text)
        unsettled = prediction.quotients() < SETTLED
        tokens = np.flatnonzero(unsettled if wanted is None else unsettled & wanted)
        profiles = profile_words(*hmm.arrays, text.forms, text.types)
        features = extract(
            text.forms, text.types, text.starts, profiles, prediction.offsets, prediction.tags, tokens
        )
        sentences = np.searchsorted(text.starts, tokens, "right") - 1
        bounds = np.stack([text.starts[sentences], text.starts[sentences + 1]], axis=1)
        return Examples(prediction, tokens, features, bounds)

    @staticmethod
    def join(parts: Sequence["Examples"]) -> "Examples":
        shifts = offsets_of([len(part.prediction.chosen) for part in parts])
        return Examples(
            Prediction.join([part.prediction for part in parts]),
            np.concatenate([part.tokens + shift for part, shift in zip(parts, shifts, strict=False)]),
            np.concatenate([part.features for part in parts]),
            np.concatenate([part.bounds + shift for part, shift in zip(parts, shifts, strict=False)]),
        )

    def priors(self) -> Array:
        """Each candidate's score before the layer adds to it."""
        return np.float32(_PRIOR_WEIGHT) * np.log(self.prediction.probabilities + np.float32(_FLOOR))
