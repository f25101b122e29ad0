"""The numbers that stand for a project's words, and for the values of each of its layers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from tagproof.corpus import Layer
from tagproof.tagging.text import NO_TAG, Ints, Numbering

UNNAMED = Layer("tag")
"""The only layer of a project that was never told of any."""


@dataclass(frozen=True)
class Vocabulary:
    """Seen through one layer, whose values are called tags."""

    words: Numbering = field(default_factory=Numbering)
    numberings: dict[str, Numbering] = field(default_factory=dict)  # By `label`; of former layers too.
    layers: tuple[Layer, ...] = (UNNAMED,)
    layer: int = 0

    def __post_init__(self) -> None:
        if self.label not in self.numberings:
            self.numberings.setdefault(self.label, Numbering())

    @property
    def label(self) -> str:
        """The layer's name in the file. The first has none, so that it can be named later."""
        return self.layers[self.layer].name if self.layer else ""

    @property
    def labels(self) -> list[str]:
        return ["", *(layer.name for layer in self.layers[1:])]

    @property
    def tags(self) -> Numbering:
        return self.numberings[self.label]

    def on(self, layer: int) -> "Vocabulary":
        return self if layer == self.layer else Vocabulary(self.words, self.numberings, self.layers, layer)

    def with_layers(self, layers: Sequence[Layer]) -> "Vocabulary":
        return replace(self, layers=tuple(layers) or (UNNAMED,), layer=0)

    def tag_name(self, number: int) -> str | None:
        return None if number == NO_TAG else self.tags.names[number]

    def tag_names(self, numbers: Ints) -> list[str | None]:
        names = self.tags.names
        if len(numbers) < len(names):
            return [None if number == NO_TAG else names[number] for number in numbers.tolist()]
        return np.array([*names, None], object).take(numbers).tolist()  # type: ignore[no-any-return]

    def word_names(self, numbers: Ints) -> list[str]:
        return self.words.names_of(numbers)
