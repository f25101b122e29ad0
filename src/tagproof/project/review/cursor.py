"""The review loop without a window: a cursor, the order it moves in, and the decisions made at it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial
from random import Random
from typing import NamedTuple

import numpy as np

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.settings import Setting
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions
from tagproof.project.edits.decisions import Shown
from tagproof.project.model.estimates import accuracy_goal
from tagproof.project.model.state import running_learner
from tagproof.project.review.answers import LookBack, recent_answers
from tagproof.project.review.places import followed_keys, place_of
from tagproof.project.review.reading_order import ReadingOrder, Stretches
from tagproof.storage.records import Prompt
from tagproof.tagging.text import Array
from tagproof.wording import phrase

_MOST_SECOND_LOOKS, _MOST_LOOKS_AHEAD = 8, 16
_MOST_ALIKE = 100
_NEAR_TIE = 1.1
_TURNS_A_SAMPLE, _TURNS_UNDER_A_GOAL = 6, 2  # With an accuracy to reach, the estimate says when to stop.
_FEWEST_TAGS_TO_RANK = 200
DISPUTES = "disputes"  # The kind of queue in which they are settled.


class Order(StrEnum):
    READING = "reading"
    UNCERTAIN = "uncertain"
    EVERY = "every"  # Every token that is still open, flagged or not, in reading order.


CURSOR = Setting[int | None]("cursor", None)
_ORDER = Setting("order", Order.UNCERTAIN, Order)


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

    kind: str  # "audit", "compare", "spot check", "list" or DISPUTES.
    title: str
    items: list[Item]
    position: int = 0
    settled: set[int] = field(default_factory=set)
    layer: int | None = None  # The layer that the items and their proposals are about; None for whole tokens.


class _Plan(NamedTuple):
    """The least certain token, as it was when it was found."""

    key: int
    quotient: float
    version: int


class Review:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.key = workspace.settings[CURSOR] or 0
        self.order = workspace.settings[_ORDER]
        self.queue: Queue | None = None
        self._skipped: list[int] = []
        self._turns, self._seed = 0, self.key
        self._plan: _Plan | None = None
        self._dealt: int | None = None  # The flagged token that the program, not the person, moved to.
        self._revisited: int | None = None  # The token that undo, or a step back, returned to.
        self._look_back: LookBack | None = None
        self._reading_order = ReadingOrder(workspace)
        self._documents: object = None  # The documents' rows, when the keys last followed them.
        self.follow_documents()

    @property
    def reading_order(self) -> ReadingOrder:
        if not self._reading_order.is_current():
            self._reading_order, self._plan = ReadingOrder(self.workspace), None
        return self._reading_order

    @property
    def look_back(self) -> LookBack | None:
        """The walk through recent answers, while the cursor is in the sentence that it has come to."""
        walk, tokens = self._look_back, self.workspace.tokens
        index = tokens.find(walk.keys[walk.position]) if walk else None
        return (
            walk
            if index is not None and tokens.sentence_of(index) == tokens.sentence_of(self.index)
            else None
        )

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

    @property
    def asked_layer(self) -> int | None:
        """The one layer that the queue asks about at the cursor's token, if it does."""
        layer = self.queue.layer if self.queue and self.item else None
        return layer if layer is not None and layer < len(self.workspace.layers) else None

    @property
    def was_dealt(self) -> bool:
        """Whether the program, not the person, moved the cursor to its token."""
        return self._dealt == self.key

    def is_answered(self) -> bool:
        """Whether the cursor's token is decided, or else the one layer that the queue asks about."""
        cells, index, layer = self.workspace.tokens.cells, self.index, self.asked_layer
        if self.queue and self.item and self.queue.kind == DISPUTES:
            return not is_disputed(self.workspace.tokens, index)
        if layer is None:
            return not _is_open(self.workspace.tokens, index)
        return bool(cells.status[layer, index] >= Status.ACCEPTED and not cells.contradicted[:, index].any())

    def move_to(self, index: int) -> None:
        if len(tokens := self.workspace.tokens):
            self.key = int(tokens.key[min(max(index, 0), len(tokens) - 1)])

    def follow_documents(self) -> None:
        """Carries the cursor, the skipped tokens and the queue over to new versions of their documents."""
        workspace = self.workspace
        if self._documents is workspace.document_rows:
            return
        self._documents, self._plan, self._look_back = workspace.document_rows, None, None

        def current(keys: list[int]) -> list[int]:
            return list(followed_keys(workspace, np.array(keys, np.int64)).tolist())

        self.key, self._skipped = place_of(workspace, self.key), current(self._skipped)
        self._dealt = None if self._dealt is None else current([self._dealt])[0]
        if queue := self.queue:
            pairs = zip(queue.items, current([item.key for item in queue.items]), strict=True)
            queue.items = [item if item.key == key else replace(item, key=key) for item, key in pairs]
            queue.settled = set(current(list(queue.settled)))

    def remember(self) -> None:
        self.workspace.remember(CURSOR, self.key)
        self.workspace.remember(_ORDER, self.order)

    def start(self, queue: Queue | None) -> bool:
        self.queue, self._look_back, self._documents = queue, None, None
        if queue:
            queue.position = len(queue.items) - 1
        return queue is not None and self.advance()

    def decide(self, tag: str | None = None, shown: Shown | None = None) -> None:
        """Checks the cursor's token, as `tag` or else as the tag on show: `shown`, or the present one."""
        index, tokens = self.index, self.workspace.tokens
        if tag is None:
            tag = shown.tag if shown else tokens.shown_at(index)
        if tag is None:
            raise EditRefused(phrase("This token has no suggestion yet. Type its tag."))
        layer = self.workspace.layer
        self.decide_values({layer: tag}, {layer: shown} if shown else {})

    def decide_values(self, values: Mapping[int, str], shown: Mapping[int, Shown] | None = None) -> None:
        """Checks some layers of the cursor's token, given by number."""
        prompt = Prompt.FLAG if self._dealt == self.key else Prompt.NONE
        if self.queue and self.item and self.queue.kind == "spot check":
            prompt = Prompt.SPOT_CHECK if self.asked_layer in (None, *values) else Prompt.NONE
        with self.workspace.lock:  # A colleague's edit could move the token to another index.
            decisions.set_values(self.workspace, self.index, values, prompt, shown)
        if self.asked_layer in values or (self.asked_layer is None and self.is_answered()):
            self.settle()

    def settle(self) -> None:
        if self.queue and self.item:
            self.queue.settled.add(self.key)

    def return_to(self, key: int) -> None:
        """Goes to a token whose decision was undone, and reopens it in the queue."""
        self.key = self._revisited = key = self.workspace.current_key(key)
        self._look_back = None
        if self.queue and key in self.queue.settled:
            self.queue.settled.remove(key)
            self.queue.position = [item.key for item in self.queue.items].index(key)

    def confirm_sentence(self, shown: Mapping[int, Mapping[int, Shown]] | None = None) -> None:
        with self.workspace.lock:
            decisions.confirm_sentence(self.workspace, self.workspace.tokens.sentence_of(self.index), shown)

    def step_through_answers(self, backwards: bool) -> bool:
        """Moves to an older answer or a newer one, and tells whether there was one.

        After the newest comes the token from which the walk set out.
        """
        walk = self.look_back
        if not backwards and (walk is None or walk.position == 0):
            return self.stop_looking_back()
        walk = walk or LookBack(self.key, [answer.key for answer in recent_answers(self.workspace)], -1)
        position = walk.position + (1 if backwards else -1)
        if position == len(walk.keys):
            return False
        self._look_back, walk.position, self.key = walk, position, walk.keys[position]
        return True

    def look_back_at(self, key: int) -> None:
        """Moves to one of the recent answers."""
        walk, keys = self.look_back, [answer.key for answer in recent_answers(self.workspace)]
        if key in keys:
            self._look_back = LookBack(walk.origin if walk else self.key, keys, keys.index(key))
        self.key = key

    def stop_looking_back(self) -> bool:
        """Returns to where the walk through recent answers set out, and tells whether there was one."""
        walk, self._look_back = self.look_back, None
        if walk:
            self.key = walk.origin
        return walk is not None

    def advance(self, backwards: bool = False) -> bool:
        """Moves to the next token to check, and tells whether there is one."""
        self.follow_documents()
        if self.stop_looking_back():
            return True
        if self.queue:
            return self._advance_in(self.queue, -1 if backwards else 1)
        if self.order == Order.UNCERTAIN and backwards and self._forget_settled_skips():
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

    def _forget_settled_skips(self) -> bool:
        """Drops the latest skipped tokens while they are decided or gone, and tells whether any is left."""
        tokens = self.workspace.tokens
        while self._skipped:
            index = tokens.find(self._skipped[-1])
            if index is not None and index in self.reading_order and _is_open(tokens, index):
                return True
            self._skipped.pop()
        return False

    def upcoming(self) -> int | None:
        """The flagged token that `advance` will probably move to."""
        self._plan = None
        if self.queue or self.index < 0:
            return None
        # The present answer will probably settle the token's copies too.
        alike = _between_the_same_words(self.workspace.tokens, self.index) if self._goes_by_doubt() else []
        return self._following([*self._skipped, self.key, *alike], False, _MOST_LOOKS_AHEAD)

    def _following(
        self, passed_over: list[int], backwards: bool, looks: int = _MOST_SECOND_LOOKS
    ) -> int | None:
        order = self.reading_order
        # Every token of a blind passage is dealt, since each person's model would flag different ones.
        index = order.blind.following(self.index, self._unanswered, backwards)
        for turn in order.turns:
            if index is None:
                index = self._following_in(turn, passed_over, backwards, looks)
        return index

    def _following_in(
        self, turn: Stretches, passed_over: list[int], backwards: bool, looks: int
    ) -> int | None:
        tokens, by_doubt = self.workspace.tokens, self._goes_by_doubt() and not backwards
        # Answers at one level of doubt cannot tell how often the model errs at the others.
        aiming = accuracy_goal(self.workspace) is not None
        at_random = by_doubt and (self._turns + 1) % (_TURNS_UNDER_A_GOAL if aiming else _TURNS_A_SAMPLE) == 0
        draw = Random(self._seed + self._turns).randrange
        start = turn.token_at(draw) if at_random else self.index
        index = None
        # The model may have learned the answer since it flagged a token, so it looks again first.
        for _ in range(looks):
            if by_doubt and not at_random:
                index = self._least_certain(turn, passed_over)
            else:
                index = turn.following(start, self._wanted, backwards)
                if at_random and index is not None and int(tokens.key[index]) in passed_over:
                    index = self._least_certain(turn, passed_over)
            if index is None or not self.refresh(np.array([tokens.sentence_of(index)])):
                break
        return index

    def refresh(self, sentences: Array) -> bool:
        """Re-tags these sentences if the model has changed, unless a long edit is under way."""
        workspace = self.workspace
        learner = running_learner(workspace)
        if not learner or not workspace.lock.acquire(timeout=0.005):
            return False
        try:
            return learner.retag(sentences[sentences < len(workspace.tokens.stamp)])
        finally:
            workspace.lock.release()

    def _goes_by_doubt(self) -> bool:
        """A model that doubts everything cannot rank its doubts, and whole sentences teach it more."""
        tagged = self.workspace.inventory.tagged
        return self.order == Order.UNCERTAIN and tagged >= _FEWEST_TAGS_TO_RANK

    def _is_flagged(self, index: int) -> bool:
        return index >= 0 and bool(_doubt(self.workspace.tokens, index) < self.workspace.threshold)

    def _advance_in(self, queue: Queue, step: int) -> bool:
        tokens = self.workspace.tokens
        for _ in queue.items:
            queue.position = (queue.position + step) % len(queue.items)
            key = queue.items[queue.position].key
            index = tokens.find(key)
            if queue.kind == DISPUTES and (index is None or not is_disputed(tokens, index)):
                queue.settled.add(key)  # By a colleague, meanwhile.
            if key not in queue.settled and index is not None:
                self.key = key
                return True
        return False

    def _unanswered(self, piece: slice) -> Array:
        tokens = self.workspace.tokens
        return (tokens.least_status(piece) < Status.ACCEPTED.value) & ~_disputed(tokens, piece)

    def _wanted(self, piece: slice) -> Array:
        if self.order == Order.EVERY:
            return self._unanswered(piece)
        return _doubts(self.workspace.tokens, piece) < self.workspace.threshold

    def _least_certain(self, turn: Stretches, passed_over: list[int]) -> int | None:
        tokens, threshold = self.workspace.tokens, self.workspace.threshold
        # Each decision nudges every quotient, and that alone is no reason to search the whole text again.
        plan = self._plan
        if plan and plan.key not in passed_over and self.workspace.store.version <= plan.version + 1:
            planned, limit = tokens.find(plan.key), min(threshold, _NEAR_TIE * plan.quotient)
            if planned is not None and planned in turn and _doubt(tokens, planned) < limit:
                return planned
        left_out = tokens.find_all(np.array(passed_over, np.int64))[0].tolist()
        index = turn.least("doubt", partial(_doubts, tokens), left_out)
        if index is None or not _doubt(tokens, index) < threshold:
            return None
        self._plan = _Plan(int(tokens.key[index]), _doubt(tokens, index), self.workspace.store.version)
        return index


def _between_the_same_words(tokens: Tokens, index: int) -> list[int]:
    """The keys of some tokens of this word whose neighbours are this token's too."""
    places = tokens.occurrences(int(tokens.word[index]))
    for offset in (-1, 1):
        places = places[
            tokens.word.take(places + offset, mode="clip") == tokens.word.take(index + offset, mode="clip")
        ]
    return list(tokens.key[places[:_MOST_ALIKE]].tolist())


def is_disputed(tokens: Tokens, index: int) -> bool:
    """In any layer."""
    return DISPUTED_MARK in tokens.cells.contradicted[:, index].tolist()


def _disputed(tokens: Tokens, piece: slice) -> Array:
    return np.asarray((tokens.cells.contradicted[:, piece] == DISPUTED_MARK).any(axis=0))


def _doubts(tokens: Tokens, piece: slice) -> Array:
    """Disputes have their own queue. Dealt to everyone, each would be settled again by either side."""
    quotients = tokens.least_quotient(piece)
    if tokens.cells.contradicted[:, piece].max() < DISPUTED_MARK:
        return quotients
    return np.where(_disputed(tokens, piece), np.float32(np.inf), quotients)


def _doubt(tokens: Tokens, index: int) -> float:
    return np.inf if is_disputed(tokens, index) else float(tokens.cells.quotient[:, index].min())


def _is_open(tokens: Tokens, index: int) -> bool:
    return bool(tokens.cells.status[:, index].min() < Status.ACCEPTED)
