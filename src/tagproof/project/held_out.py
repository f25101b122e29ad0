"""The model's verdicts on checked tokens, from a time when it had not seen them."""

from dataclasses import dataclass

from tagproof.tagging.text import Array


@dataclass(frozen=True)
class HeldOut:
    key: Array
    predicted: Array
    support: Array
