"""The review loop without a window: a cursor, the order it moves in, and the decisions made at it."""

from dataclasses import dataclass, field
from enum import StrEnum
from itertools import pairwise
from random import Random
from typing import NamedTuple

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project import decisions
from tagproof.project.workspace import Workspace
from tagproof.storage.records import Prompt
from tagproof.tagging.text import Array

_MOST_SECOND_LOOKS = 8
_STRIDE = 50_000
_NEAR_TIE = 1.1
_TURNS_A_SAMPLE, _TURNS_UNDER_A_GOAL = 6, 2  # With an accuracy to reach, the estimate says when to stop.
_FEWEST_TAGS_TO_RANK = 200


class Order(StrEnum):
    READING = "reading"
    UNCERTAIN = "uncertain"


@dataclass(frozen=True)
class Item:
    """A token in a queue, with why it is there."""

    key: int
    proposal: str | None = None  # A tag to offer first.
    reasons: tuple[str, ...] = ()
    examples: tuple[int, ...] = ()  # The keys of tokens that contradict this one.


@dataclass
class Queue:
    """Tokens that take the place of the flagged ones for a while."""

    kind: str  # "audit", "compare", "spot check" or "list".
    title: str
    items: list[Item]
    position: int = 0
    settled: set[int] = field(default_factory=set)


class _Plan(NamedTuple):
    """The least certain token, as it was when it was found."""

    key: int
    quotient: float
    version: int


class Review:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.key: int = workspace.settings.get("cursor", 0)
        self.order = Order(workspace.settings.get("order", Order.UNCERTAIN))
        self.queue: Queue | None = None
        self._skipped: list[int] = []
        self._turns, self._seed = 0, self.key
        self._plan: _Plan | None = None
        self._dealt: int | None = None  # The flagged token that the program, not the person, moved to.
        self._revisited: int | None = None  # The token that undo, or a step back, returned to.

    @property
    def index(self) -> int:
        """The cursor's token; -1 in an empty project."""
        return self.workspace.tokens.nearest(self.key)

    @property
    def item(self) -> Item | None:
        """The queue's entry for the cursor's token."""
        queue = self.queue
        if queue and queue.items and queue.items[queue.position].key == self.key:
            return queue.items[queue.position]
        return None

    def move_to(self, index: int) -> None:
        if len(tokens := self.workspace.tokens):
            self.key = int(tokens.key[min(max(index, 0), len(tokens) - 1)])

    def remember(self) -> None:
        self.workspace.remember("cursor", self.key)
        self.workspace.remember("order", self.order.value)

    def start(self, queue: Queue | None) -> bool:
        self.queue = queue
        if queue:
            queue.position = len(queue.items) - 1
        return queue is not None and self.advance()

    def decide(self, tag: str | None = None) -> None:
        """Checks the cursor's token, as `tag` or else as the tag on show."""
        index, tokens = self.index, self.workspace.tokens
        tag = tokens.shown_at(index) if tag is None else tag
        if tag is None:
            raise EditRefused("This token has no suggestion yet. Type its tag.")
        prompt = Prompt.FLAG if self._dealt == self.key else Prompt.NONE
        if self.queue and self.item and self.queue.kind == "spot check":
            prompt = Prompt.SPOT_CHECK
        if tokens.status[index] == Status.CHECKED:
            prompt = Prompt.NONE
        decisions.set_tag(self.workspace, index, tag, prompt)
        self.settle()

    def settle(self) -> None:
        if self.queue and self.item:
            self.queue.settled.add(self.key)

    def return_to(self, key: int) -> None:
        """Goes to a token whose decision was undone, and reopens it in the queue."""
        self.key = self._revisited = key
        if self.queue and key in self.queue.settled:
            self.queue.settled.remove(key)
            self.queue.position = [item.key for item in self.queue.items].index(key)

    def confirm_sentence(self) -> None:
        decisions.confirm_sentence(self.workspace, self.workspace.tokens.sentence_of(self.index))

    def advance(self, backwards: bool = False) -> bool:
        """Moves to the next token to check, and tells whether there is one."""
        if self.queue:
            return self._advance_in(self.queue, -1 if backwards else 1)
        if self.order == Order.UNCERTAIN and backwards and self._skipped:
            self.key = self._revisited = self._skipped.pop()
            return True
        by_doubt = self._goes_by_doubt() and not backwards
        if by_doubt and self.key in (self._dealt, self._revisited) and self._is_flagged(self.index):
            self._skipped.append(self.key)
        index = self._following(self._skipped, backwards)
        if index is None and self._skipped:  # Only what was passed over is left, so it comes round again.
            self._skipped.clear()
            index = self._following([self.key], backwards)
            if index is None:
                index = self._following([], backwards)
        if index is not None:
            self.move_to(index)
            self._dealt, self._revisited, self._plan = self.key, None, None
            self._turns += by_doubt
        return index is not None

    def upcoming(self) -> int | None:
        """The flagged token that `advance` will probably move to."""
        self._plan = None
        return None if self.queue else self._following([*self._skipped, self.key], backwards=False)

    def _following(self, passed_over: list[int], backwards: bool) -> int | None:
        tokens, by_doubt = self.workspace.tokens, self._goes_by_doubt() and not backwards
        # Answers at one level of doubt cannot tell how often the model errs at the others.
        aiming = "accuracy" in self.workspace.settings.get("goal", {})
        at_random = by_doubt and (self._turns + 1) % (_TURNS_UNDER_A_GOAL if aiming else _TURNS_A_SAMPLE) == 0
        start = Random(self._seed + self._turns).randrange(len(tokens) or 1) if at_random else self.index
        index = None
        # The model may have learned the answer since it flagged a token, so it looks again first.
        for _ in range(_MOST_SECOND_LOOKS):
            if by_doubt and not at_random:
                index = self._least_certain(passed_over)
            else:
                index = self._next_flagged(start, backwards)
                if at_random and index is not None and int(tokens.key[index]) in passed_over:
                    index = self._least_certain(passed_over)
            if index is None or not self.refresh(np.array([tokens.sentence_of(index)])):
                break
        return index

    def refresh(self, sentences: Array) -> bool:
        """Re-tags these sentences if the model has changed, unless a long edit is under way."""
        workspace = self.workspace
        if not workspace.learner or not workspace.lock.acquire(timeout=0.005):
            return False
        try:
            return workspace.learner.retag(sentences[sentences < len(workspace.tokens.stamp)])
        finally:
            workspace.lock.release()

    def _goes_by_doubt(self) -> bool:
        """A model that doubts everything cannot rank its doubts, and whole sentences teach it more."""
        tagged = sum(self.workspace.tag_counts().values())
        return self.order == Order.UNCERTAIN and tagged >= _FEWEST_TAGS_TO_RANK

    def _is_flagged(self, index: int) -> bool:
        return index >= 0 and bool(self.workspace.tokens.quotient[index] < self.workspace.threshold)

    def _advance_in(self, queue: Queue, step: int) -> bool:
        for _ in queue.items:
            queue.position = (queue.position + step) % len(queue.items)
            key = queue.items[queue.position].key
            if key not in queue.settled and self.workspace.tokens.find(key) is not None:
                self.key = key
                return True
        return False

    def _next_flagged(self, index: int, backwards: bool) -> int | None:
        quotients = self.workspace.tokens.quotient
        if backwards:
            quotients, index = quotients[::-1], len(quotients) - 1 - index
        for first, last in ((index + 1, len(quotients)), (0, index + 1)):
            for start in range(first, last, _STRIDE):
                flagged = quotients[start : min(start + _STRIDE, last)] < self.workspace.threshold
                if flagged.any():
                    found = start + int(flagged.argmax())
                    return len(quotients) - 1 - found if backwards else found
        return None

    def _least_certain(self, passed_over: list[int]) -> int | None:
        tokens, threshold = self.workspace.tokens, self.workspace.threshold
        # Each decision nudges every quotient, and that alone is no reason to search the whole text again.
        plan = self._plan
        if plan and plan.key not in passed_over and self.workspace.version <= plan.version + 1:
            planned, limit = tokens.find(plan.key), min(threshold, _NEAR_TIE * plan.quotient)
            if planned is not None and tokens.quotient[planned] < limit:
                return planned
        cuts = [-1, *np.unique(tokens.find_all(np.array(passed_over, np.int64))[0]).tolist(), len(tokens)]
        quotients = tokens.quotient
        bests = [
            low + 1 + int(quotients[low + 1 : high].argmin())
            for low, high in pairwise(cuts)
            if high > low + 1
        ]
        index = min(bests, key=quotients.__getitem__, default=None)
        if index is None or not quotients[index] < threshold:
            return None
        self._plan = _Plan(int(tokens.key[index]), float(quotients[index]), self.workspace.version)
        return index
