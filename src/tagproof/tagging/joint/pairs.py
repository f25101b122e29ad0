"""A Markov model and a reranker whose tags are pairs: a first layer's tag with a further layer's value.

The parts of the pairs share the reranker's weights, as in MarMoT (Müller, Schmid and Schütze 2013).
"""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from zlib import crc32

import numpy as np

from tagproof.corpus.layer import LayerKind, split_features
from tagproof.progress import Progress
from tagproof.tagging import reranker_training
from tagproof.tagging.examples import Examples
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.joint.rules import with_room
from tagproof.tagging.joint.sharing import shared
from tagproof.tagging.kernels.joint.estimating import Rows
from tagproof.tagging.kernels.joint.wider_context import widen
from tagproof.tagging.kernels.linear import UNFITTED
from tagproof.tagging.layered_text import LayeredText
from tagproof.tagging.reranker import Reranker
from tagproof.tagging.settings import Settings
from tagproof.tagging.text import NO_TAG, Array, Bools, Ints, Numbering, Prediction, Text

MOST_PARTS = 10
_MOST_FAMILIES = MOST_PARTS + 2
_SHORTEST_POSITIONAL_TAG = 4
_MOST_CANDIDATES, _CANDIDATE_FLOOR, _BEAM = 16, 1e-4, 0.03
_PASSES, _RATE, _DROPOUT = 6, 0.03, 0.5  # So many features and tags are easily overfitted.


def _hashed(name: str) -> int:
    """Positive, and the same in every process."""
    return crc32(name.encode("utf-8", "surrogatepass")) >> 1 or 1


def features_of(value: str, kind: LayerKind) -> dict[str, str]:
    """A positional tag, such as `n-s---fa-`, has a feature in each place."""
    if kind == LayerKind.FEATURES:
        return split_features(value)
    if len(value) < _SHORTEST_POSITIONAL_TAG:
        return {}
    return {f"{value[0] * (len(value) < 8)}{place}": code for place, code in enumerate(value) if code != "-"}


class Parts:
    """Hashes of each value's features and of their names. Threads may share it."""

    def __init__(self, values: Numbering, kind: LayerKind) -> None:
        self._values, self._kind, self._lock = values, kind, threading.Lock()
        self._hashes, self._done = np.zeros((1, MOST_PARTS, 2), np.int32), 0

    def hashes(self) -> Ints:
        """[values, parts, 2], padded with 0. The last row is all 0, and serves NO_TAG."""
        with self._lock:
            for value in self._values.names[self._done :]:
                self._hashes = with_room(self._hashes, self._done + 2)
                features = list(features_of(value, self._kind).items())[:MOST_PARTS]
                for place, (name, setting) in enumerate(features):
                    self._hashes[self._done, place] = _hashed(f"{name}={setting}"), _hashed(name)
                self._done += 1
            return self._hashes[: self._done + 1]


class _Pairs(Numbering):
    """Numbers the pairs as they are met, so another process may number them otherwise."""

    def __init__(self, tags: Numbering, values: Numbering) -> None:
        super().__init__()
        self.tags, self.values_of_layer, self._lock = tags, values, threading.Lock()
        self._by_key: dict[int, int] = {}
        # Each pair's tag and value, and hashes of the tag and itself.
        self.table = np.zeros((0, 4), np.int32)

    def of(self, tags: Ints, values: Ints, known: Bools) -> Ints:
        numbers = np.full(len(tags), NO_TAG, np.int32)
        if known.any():
            keys, places = np.unique(
                (tags[known].astype(np.int64) << 32) + values[known], return_inverse=True
            )
            found = [self._by_key[key] if key in self._by_key else self._add(key) for key in keys.tolist()]
            numbers[known] = np.array(found)[places]
        return numbers

    def _add(self, key: int) -> int:
        tag, value = divmod(key, 1 << 32)
        name = repr((self.tags.names[tag], self.values_of_layer.names[value]))
        with self._lock:
            if key not in self._by_key:
                self.table = with_room(self.table, len(self) + 1)
                self.table[len(self)] = tag, value, _hashed(self.tags.names[tag]), _hashed(name)
                self._by_key[key] = self[name]
        return self._by_key[key]


@dataclass(frozen=True)
class PairReranker:
    reranker: Reranker
    aliases: Ints  # The hash of the pair that each of the reranker's tags stood for.

    def predict(self, hmm: "PairHmm", text: Text) -> Prediction:
        examples, own = hmm.examples(text), self.reranker
        ranks = hmm.ranks
        order = np.argsort(self.aliases, kind="stable")
        aliases = hmm.aliases
        columns = order.take(self.aliases[order].searchsorted(aliases), mode="clip").astype(np.int32)
        fitted = self.aliases[columns] == aliases
        renumbered = replace(examples.prediction, tags=columns[examples.prediction.tags])
        scores = np.zeros(len(renumbered.tags), np.float32)
        own.score(replace(examples, prediction=renumbered), np.arange(len(examples.tokens)), scores)
        families = np.where(fitted[:, np.newaxis], own.families[columns, :1], np.int32(UNFITTED))
        return examples.reranked(examples.tokens, scores, own.blend, ranks, families)

    def to_arrays(self) -> dict[str, Array]:
        return self.reranker.to_arrays() | {"aliases": self.aliases}

    @staticmethod
    def from_arrays(arrays: Mapping[str, Array]) -> "PairReranker | None":
        reranker = Reranker.from_arrays(arrays, _MOST_FAMILIES)
        if reranker is None:
            return None
        if arrays["aliases"].shape != (len(reranker.families),) or not len(reranker.families):
            raise ValueError("the reranker does not match its tags")
        return PairReranker(reranker, arrays["aliases"].astype(np.int32))


class PairHmm(Hmm):
    def __init__(
        self, settings: Settings, layer: int, kind: LayerKind, numberings: Sequence[Numbering]
    ) -> None:
        self._layer, self._kind, self._pairs = layer, kind, shared(_Pairs, numberings[0], numberings[layer])
        settings = replace(settings, lexical_states=0)
        if settings.stacked:
            settings = replace(
                settings,
                max_candidates=_MOST_CANDIDATES,
                candidate_floor=_CANDIDATE_FLOOR,
                beam=_BEAM,
                detail=_BEAM,
            )
        super().__init__(settings, self._pairs)

    @property
    def aliases(self) -> Array:
        count = len(self._pairs)
        return np.ascontiguousarray(self._pairs.table[:count, 3])

    def taught(self, text: LayeredText) -> Text:
        weights = np.minimum(text.weights[0], text.weights[self._layer])
        return self._paired(text, weights > 0, weights)

    def examples(self, text: Text, wanted: Bools | None = None) -> Examples:
        examples = Examples.of(self, text, wanted)
        best = examples.prediction.tags[examples.prediction.offsets[:-1]]
        guesses = self._pairs.table[best, 2:].astype(np.int64, order="C")
        features = widen(examples.features, text.forms, text.types, text.starts, guesses, examples.tokens)
        return Examples(examples.prediction, examples.tokens, features)

    def analyse(self, reranker: PairReranker | None, text: LayeredText) -> Prediction:
        pinned = self._paired(text, text.pinned[0] & text.pinned[self._layer], np.zeros(len(text), np.int32))
        return reranker.predict(self, pinned) if reranker else self.predict(pinned)

    def fit(self, text: LayeredText, progress: Progress) -> tuple[PairReranker | None, reranker_training.Fit]:
        method = reranker_training.Method(self._families, PairHmm.examples, _PASSES, _RATE, _DROPOUT)
        fit = reranker_training.fit(self, self.taught(text), progress, method)
        if fit.reranker is None:
            return None, fit
        return PairReranker(fit.reranker, self.aliases[: len(fit.reranker.families)]), fit

    def rows(self, prediction: Prediction) -> Rows:
        table = self._pairs.table
        return Rows(
            prediction.offsets, table[prediction.tags, 0], table[prediction.tags, 1], prediction.probabilities
        )

    def _paired(self, text: LayeredText, known: Bools, weights: Ints) -> Text:
        tags, values = text.values[0], text.values[self._layer]
        pairs = self._pairs.of(tags, values, known & (tags != NO_TAG) & (values != NO_TAG))
        return Text(text.forms, text.types, text.starts, pairs, weights)

    def _families(self, names: Sequence[str], first_column: int) -> Array:
        parts = []
        for tag, value in self._pairs.table[self._pairs.numbers(names), :2].tolist():
            spelled = self._pairs.values_of_layer.names[value]
            features = [f"{name}={code}" for name, code in features_of(spelled, self._kind).items()]
            parts.append([f"tag {tag}", *(features or [f"value {value}"])])
        return reranker_training.shared_columns(parts, first_column, _MOST_FAMILIES)
