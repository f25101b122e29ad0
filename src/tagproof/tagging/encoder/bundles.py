"""The classes that the head chooses among: each is a value in every layer that is not made of words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.corpus.layer import Layer, LayerKind, split_features
from tagproof.tagging.reranker_training import LARGEST_PLAIN_TAGSET, parts_of_tag
from tagproof.tagging.text import NO_TAG, Bools, Floats, Ints, Numbering


def closed_layers(layers: Sequence[Layer]) -> list[int]:
    return [number for number, layer in enumerate(layers) if layer.kind != LayerKind.WORD]


@dataclass(frozen=True)
class Bundles:
    values: Ints  # [closed layers, bundles]. NO_TAG where no token with the other values has one.
    agreeing: Bools  # [patterns, bundles]: the bundles that a token may have, given what is known of it.
    pattern: Ints  # Each token's.

    @staticmethod
    def of(known: Ints) -> "Bundles":
        """`known` is [closed layers, tokens], with NO_TAG for a value that teaches nothing."""
        patterns, pattern = np.unique(known, axis=1, return_inverse=True)
        agreeing = np.ones((patterns.shape[1],) * 2, bool)
        for row in patterns:
            agreeing &= (row[:, np.newaxis] == row) | (row == NO_TAG)[:, np.newaxis]
        fullest = agreeing.sum(axis=1) == 1
        return Bundles(patterns[:, fullest], agreeing[:, fullest], pattern.ravel())

    def parts(self, layers: Sequence[Layer], numberings: Sequence[Numbering]) -> Floats | None:
        """[parts, bundles]: what bundles have in common, so that a rare one learns from the others.

        None for a small tagset, whose tags are their own parts.
        """
        if len(self.values) == 1 and self.values.shape[1] <= LARGEST_PLAIN_TAGSET:
            return None
        names, cells = Numbering(), list[tuple[int, int]]()
        for layer, row in zip(closed_layers(layers), self.values, strict=True):
            for bundle, value in enumerate(row.tolist()):
                name = "" if value == NO_TAG else numberings[layer].names[value]
                if layers[layer].kind == LayerKind.FEATURES:
                    own = ["=".join(feature) for feature in split_features(name).items()]
                else:
                    own = parts_of_tag(name)
                cells += [(names[f"{layer} {part}"], bundle) for part in (f"is {name}", *own)]
        matrix = np.zeros((len(names), self.values.shape[1]), np.float32)
        matrix[tuple(np.array(cells).T)] = 1
        return np.asarray(matrix / np.sqrt(matrix.sum(axis=0).mean()))
