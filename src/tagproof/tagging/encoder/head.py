"""The head: a network with one hidden layer that turns a word's vector into hints at its analysis."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from tagproof.tagging.encoder.vectors import expanded
from tagproof.tagging.text import Array, Floats, Ints

MOST_HINTS = 8
NO_HINT = -1
_AT_ONCE = 1_024
_WEIGHTS = ("inner", "inner_bias", "outer", "outer_bias")


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


def one_thread_a_product() -> AbstractContextManager[object]:
    """Left alone, numpy's matrix products would take the window's core too."""
    limit: AbstractContextManager[object] = _thread_pools().limit(limits=1, user_api="blas")
    return limit


class Hints(NamedTuple):
    """Each token's likeliest bundles. Both arrays are [tokens, MOST_HINTS]."""

    bundles: Ints  # NO_HINT for a token that has not been encoded.
    logs: Floats  # Of their probabilities.

    @staticmethod
    def none(tokens: int) -> "Hints":
        shape = tokens, MOST_HINTS
        return Hints(np.full(shape, NO_HINT, np.int16), np.full(shape, -np.inf, np.float16))

    def pick(self, tokens: slice | Ints) -> "Hints":
        return Hints(self.bundles[tokens], self.logs[tokens])

    def put(self, tokens: slice | Ints, source: "Hints") -> None:
        self.logs[tokens] = source.logs  # First, since another thread may be reading.
        self.bundles[tokens] = source.bundles


@dataclass(frozen=True)
class Head:
    inner: Floats  # [vector, hidden]
    inner_bias: Floats
    outer: Floats  # [hidden, bundles]
    outer_bias: Floats

    def hints(self, vectors: Ints) -> Hints:
        with one_thread_a_product():
            return self._hints(vectors)

    def _hints(self, vectors: Ints) -> Hints:
        hints, count = Hints.none(len(vectors)), min(MOST_HINTS, len(self.outer_bias))
        for first in range(0, len(vectors), _AT_ONCE):
            own = slice(first, first + _AT_ONCE)
            scores = (
                np.maximum(expanded(vectors[own]) @ self.inner + self.inner_bias, 0) @ self.outer
                + self.outer_bias
            )
            scores -= scores.max(axis=1, keepdims=True)
            scores -= np.log(np.exp(scores).sum(axis=1, keepdims=True))
            best = np.argpartition(-scores, count - 1, axis=1)[:, :count]
            hints.bundles[own, :count] = best
            hints.logs[own, :count] = np.take_along_axis(scores, best, axis=1)
        return hints

    def to_arrays(self) -> dict[str, Array]:
        return {name: getattr(self, name) for name in _WEIGHTS}

    @staticmethod
    def from_arrays(arrays: Mapping[str, Array]) -> "Head":
        """Raises `KeyError` or `ValueError` for impossible arrays."""
        weights = [arrays[name].astype(np.float32) for name in _WEIGHTS]
        head = Head(*weights)
        (_, hidden), (bundles,) = head.inner.shape, head.outer_bias.shape
        fitting = head.inner_bias.shape == (hidden,) and head.outer.shape == (hidden, bundles)
        if not (fitting and 0 < bundles < 1 << 15):
            raise ValueError("the head's weights do not fit together")
        if not all((np.abs(each) < 1e6).all() for each in weights):
            raise ValueError("the head has impossible weights")
        return head
