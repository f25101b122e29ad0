"""Figures about a long text, kept block by block, so that an edit costs only its own block's recount."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import numpy as np

from tagproof.tagging.text import Ints

_Figure = TypeVar("_Figure")
_BLOCK = 65_536  # Tokens.
_MOST_KEPT = 256  # Figures for one block. Each position of the threshold's slider adds one.


class Blocks:
    """Whoever changes tokens in place calls `touch` afterwards. Any thread may ask for figures."""

    def __init__(self) -> None:
        self._known: dict[int, dict[Hashable, Any]] = {}

    def touch(self, places: Ints | slice) -> None:
        if not self._known:
            return
        if isinstance(places, slice):
            places = np.append(np.arange(places.start, places.stop, _BLOCK), places.stop - 1)
        for block in np.flatnonzero(np.bincount(places // _BLOCK)).tolist():
            self._known.pop(block, None)

    def figures(
        self, question: Hashable, pieces: list[slice], count: Callable[[slice], _Figure]
    ) -> list[_Figure]:
        """What `count` gives for each of the `block_pieces`. Equal questions must have equal answers."""
        found = []
        for piece in pieces:
            # A touch during the count drops this dictionary, and the outdated figure with it.
            known, key = (
                self._known.setdefault(piece.start // _BLOCK, {}),
                (question, piece.start, piece.stop),
            )
            if (figure := known.get(key)) is None:
                if len(known) >= _MOST_KEPT:
                    known.clear()
                figure = known[key] = count(piece)
            found.append(figure)
        return found


def block_pieces(low: int, high: int) -> list[slice]:
    """The tokens from `low` to before `high`, cut where blocks end."""
    edges = [low, *range(low - low % _BLOCK + _BLOCK, high, _BLOCK), high]
    return list(map(slice, edges, edges[1:])) if low < high else []
