"""The parts of the text under review, in the order in which they are dealt, and searches through them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush

import numpy as np

from tagproof.corpus.keys import document_range
from tagproof.project.core.blocks import block_pieces
from tagproof.project.core.plan import PLAN, blind_ranges
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.scope import SCOPE, chosen_document
from tagproof.project.review.own_work import assignee
from tagproof.storage.records import DocumentRow
from tagproof.tagging.text import Array


class Stretches:
    """Runs of tokens, in the order in which they are read."""

    def __init__(self, tokens: Tokens, bounds: Iterable[Sequence[int]]) -> None:
        """Each of the `bounds` is a first key and the one after the last."""
        self._ranges, self._blocks = tokens.ranges(bounds), tokens.blocks
        self._whole = list(self._pieces(-1, backwards=False))

    def __bool__(self) -> bool:
        return bool(self._ranges)

    def __contains__(self, index: int) -> bool:
        return any(low <= index < high for low, high in self._ranges)

    def token_at(self, draw: Callable[[int], int]) -> int:
        """The token whose number `draw` picks from those under review; -1 if there are none."""
        number = draw(sum(high - low for low, high in self._ranges) or 1)
        for low, high in self._ranges:
            if number < high - low:
                return low + number
            number -= high - low
        return -1

    def following(self, index: int, wanted: Callable[[slice], Array], backwards: bool) -> int | None:
        """The next token that the mask `wanted` marks. The search goes round, and ends at `index` itself."""
        for piece in self._pieces(index, backwards):
            found = np.flatnonzero(wanted(piece))
            if len(found):
                return int(piece.start + found[-1 if backwards else 0])
        return None

    def least(self, name: str, values: Callable[[slice], Array], left_out: list[int]) -> int | None:
        """The token with the smallest finite value, and of several the first. `name` stands for `values`."""

        def least_in(piece: slice, others: Sequence[int] = ()) -> tuple[float, int]:
            own = values(piece)
            if others:
                own = own.copy()
                own[[index - piece.start for index in others if piece.start <= index < piece.stop]] = np.inf
            at = int(own.argmin())
            return float(own[at]), piece.start + at

        found = self._blocks.figures(name, self._whole, least_in)
        heap = [(value, at, index) for at, (value, index) in enumerate(found) if value < np.inf]
        heapify(heap)
        while heap:
            _, at, index = heappop(heap)
            if index not in left_out:
                return index
            value, index = least_in(self._whole[at], left_out)
            if value < np.inf:
                heappush(heap, (value, at, index))
        return None

    def _pieces(self, index: int, backwards: bool) -> Iterator[slice]:
        ranges, cut = self._ranges, index if backwards else index + 1
        for number, (low, high) in enumerate(self._ranges):
            if low <= index < high:
                ranges = [(cut, high), *ranges[number + 1 :], *ranges[:number], (low, cut)]
                break
        step = -1 if backwards else 1
        for low, high in ranges[::step]:
            yield from block_pieces(low, high)[::step]


class ReadingOrder:
    """Covers the document that the user chose for the figures, else all documents.

    `blind` has the person's passages in rounds not yet revealed. `turns` has their own documents, then
    nobody's, then their colleagues'.
    """

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._tokens, self._rows = workspace, workspace.tokens, workspace.document_rows
        self._choices = self._present_choices()
        self.chosen = chosen_document(workspace)
        rows, person = [self.chosen] if self.chosen else workspace.documents(), workspace.annotator
        turns: dict[str | None, list[DocumentRow]] = {person: [], None: []}
        others: list[DocumentRow] = []
        for row in rows:
            turns.get(assignee(workspace, row), others).append(row)
        self._all = self._documents(rows)
        self.turns = list(filter(None, map(self._documents, [*turns.values(), others])))
        rounds = blind_ranges(self._rows, workspace.settings[PLAN], person)
        passages = sorted((first, last + 1) for own in rounds.values() for first, last in own.tolist())
        if self.chosen:
            passages = [each for each in passages if each[0] in range(*document_range(self.chosen.id))]
        self.blind = Stretches(self._tokens, passages)

    def _documents(self, rows: Sequence[DocumentRow]) -> Stretches:
        return Stretches(self._tokens, (document_range(row.id) for row in rows))

    def _present_choices(self) -> tuple[object, ...]:
        settings = self._workspace.settings
        return settings[SCOPE], settings[PLAN], self._workspace.annotator

    def is_current(self) -> bool:
        workspace = self._workspace
        same_text = workspace.tokens is self._tokens and workspace.document_rows is self._rows
        return same_text and self._present_choices() == self._choices

    def __contains__(self, index: int) -> bool:
        return index in self._all
