"""The concordance: tokens and phrases found by their words, values and statuses, and how they are sorted."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from tagproof.corpus import Status
from tagproof.progress import Progress, part, silent
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.marks import notes
from tagproof.project.query.conditions import OUTSIDE, Among, Tester, by_name, with_status
from tagproof.project.query.patterns import alphabetical_ranks, folded, matching
from tagproof.project.query.phrases import WORD, Condition, parse_phrase
from tagproof.tagging.text import Array

_SORTED_REACH = 3


class SortKey(Enum):
    POSITION = auto()
    LEFT = auto()
    WORD = auto()
    RIGHT = auto()
    TAG = auto()
    STATUS = auto()
    QUOTIENT = auto()


@dataclass(frozen=True)
class Query:
    """Each text must match a whole word or tag; an empty one matches all. Neighbours share the sentence.

    `word` may be a phrase, as `phrases.parse_phrase` reads it. Then `tag`, `values` and `among` are about its
    token `chosen`, and the neighbours stand beside the whole phrase. The tags are the first layer's.
    """

    word: str = ""
    tag: str = ""
    among: Among = Among.ALL
    word_before: str = ""
    tag_before: str = ""
    word_after: str = ""
    tag_after: str = ""
    regex: bool = False
    match_case: bool = False
    values: tuple[str, ...] = ()  # For the layers after the first.
    layer: int = 0  # The one that `among` is about, and that the hits are seen through.
    chosen: int = 0

    def is_blank(self) -> bool:
        blank = Query(regex=self.regex, match_case=self.match_case, layer=self.layer)
        return not any(self.values) and replace(self, values=()) == blank

    def with_value(self, layer: int, text: str) -> "Query":
        """The query in that layer, with this as its only condition on values."""
        values = (*[""] * (layer - 1), text) if layer else ()
        return replace(self, tag="" if layer else text, values=values, layer=layer)


@dataclass(frozen=True, eq=False)
class Listing:
    """A fixed list of tokens, with a tag that may suit them."""

    title: str
    keys: Array
    proposal: str | None = None
    layer: int | None = None  # The one that the list is about; None for whole tokens.


@dataclass(frozen=True, eq=False)
class Hits:
    """Indices mean something only in the `Tokens` that they were found in."""

    tokens: Tokens
    indices: Array  # Of a phrase, its chosen token.
    before: int = 0  # How many tokens of each phrase stand before that.
    after: int = 0

    def span(self, index: int) -> range:
        """The tokens of the hit whose chosen token this is."""
        return range(index - self.before, index + self.after + 1)

    def __len__(self) -> int:
        return len(self.indices)

    @property
    def keys(self) -> Array:
        return np.asarray(self.tokens.key[self.indices])


def find(workspace: Workspace, subject: Query | Listing, progress: Progress = silent) -> Hits:
    """A query's hits in reading order, or those of a listing's tokens that still exist, in its order."""
    tokens = workspace.tokens
    if subject.layer is not None:
        tokens = tokens.on(subject.layer if subject.layer < len(tokens.vocabulary.layers) else 0)
    if isinstance(subject, Listing):
        return Hits(tokens, tokens.find_all(workspace.current_keys(np.asarray(subject.keys, np.int64)))[0])
    if _is_one_token(tokens, subject):
        return _find_phrase(workspace, tokens, subject, [[Condition(WORD, subject.word)]], progress)
    return _find_phrase(workspace, tokens, subject, parse_phrase(subject.word, subject.regex), progress)


def _is_one_token(tokens: Tokens, query: Query) -> bool:
    """Whether the text has a token, such as “New York” or “[]”, that would be taken for a phrase."""
    if query.regex or (len(query.word.split()) < 2 and "[" not in query.word):
        return False
    odd = [name for name in tokens.vocabulary.words.names[:] if "[" in name or len(name.split()) > 1]
    fitting = np.flatnonzero(matching(odd, query.word, match_case=query.match_case)).tolist()
    return any((tokens.word == tokens.vocabulary.words[odd[at]]).any() for at in fitting)


def _find_phrase(
    workspace: Workspace, tokens: Tokens, query: Query, phrase: list[list[Condition]], progress: Progress
) -> Hits:
    before = min(query.chosen, len(phrase) - 1)
    after, names = len(phrase) - 1 - before, [layer.name for layer in tokens.vocabulary.layers]
    fields = [
        *(
            (0, name, text)
            for name, text in zip(["tag", *names[1:]], (query.tag, *query.values), strict=False)
        ),
        (-before - 1, "tag", query.tag_before),
        (after + 1, "tag", query.tag_after),
        (-before - 1, WORD, query.word_before),
        (after + 1, WORD, query.word_after),
    ]
    conditions = [(place - before, each) for place, own in enumerate(phrase) for each in own]
    conditions += [(offset, Condition(name, text)) for offset, name, text in fields if text]
    # Words come last: there are few tags to match, and each condition leaves fewer words for the next.
    conditions.sort(key=lambda pair: pair[1].name == WORD)
    offsets = [-before, after, *(offset for offset, _ in conditions)]
    possible = with_status(workspace, tokens, query.among)
    first, end = tokens.starts[:-1], tokens.starts[1:]
    for step in range(-min(offsets)):
        possible[np.minimum(first + step, end - 1)] = False
    for step in range(max(offsets)):
        possible[np.maximum(end - 1 - step, first)] = False
    indices = np.flatnonzero(possible)
    for number, (offset, condition) in enumerate(conditions):
        share = part(progress, number / len(conditions), (number + 1) / len(conditions))
        tester = Tester(workspace, tokens, query.regex, query.match_case, share)
        indices = indices[tester.passes(condition, indices + offset)]
    return Hits(tokens, indices, before, after)


def noted(workspace: Workspace, text: str = "") -> Hits:
    """The marked tokens whose note or word contains the text."""
    tokens, written, wanted = workspace.tokens, notes(workspace), folded(text)
    indices, _ = tokens.find_all(np.array(sorted(written), np.int64))
    keys, words = tokens.key[indices].tolist(), tokens.vocabulary.word_names(tokens.word[indices])
    fits = [wanted in folded(f"{word}\n{written[key]}") for key, word in zip(keys, words, strict=True)]
    return Hits(tokens, indices[np.array(fits, bool)])


def sorted_hits(hits: Hits, by: SortKey, descending: bool = False, layer: int | None = None) -> Hits:
    """Contexts sort by the word nearest the hit, then outwards. Ties keep their order."""
    tokens, indices = hits.tokens if layer is None else hits.tokens.on(layer), hits.indices
    match by:
        case SortKey.POSITION:
            values = indices
        case SortKey.STATUS:
            values = tokens.status[indices]
        case SortKey.QUOTIENT:
            values = tokens.quotient[indices]
        case SortKey.TAG:
            values = _ranks(tokens.shown(indices), tokens.vocabulary.tags.names)
        case SortKey.WORD:
            values = _ranks(tokens.word[indices], tokens.vocabulary.words.names)
        case SortKey.LEFT | SortKey.RIGHT:
            side = -1 if by == SortKey.LEFT else 1
            beyond = hits.before if by == SortKey.LEFT else hits.after
            offsets = [side * (beyond + distance) for distance in range(1, _SORTED_REACH + 1)]
            ranks = _ranks(
                neighbours(tokens, tokens.word.take, indices, offsets), tokens.vocabulary.words.names
            )
            # One number sorts much faster than three, and is exact up to two million different words.
            values = (ranks[0] << 42) + (ranks[1] << 21) + ranks[2]
    return replace(hits, indices=indices[np.argsort(-values if descending else values, kind="stable")])


def _ranks(numbers: Array, names: list[str]) -> Array:
    return by_name(numbers, names, lambda used: alphabetical_ranks(used) + 1)


def neighbours(tokens: Tokens, values: Callable[[Array], Array], indices: Array, offsets: list[int]) -> Array:
    """A row for each offset, with the value of the token that far from each, or OUTSIDE its sentence."""
    sentences = tokens.sentences_of(indices)
    low, high = tokens.starts[sentences], tokens.starts[sentences + 1] - 1
    rows = []
    for offset in offsets:
        inside = (indices + offset).clip(low, high)
        rows.append(np.where(inside == indices + offset, values(inside), OUTSIDE))
    return np.array(rows)


def context(tokens: Tokens, index: int, reach: int, length: int = 1) -> tuple[list[str], list[str]]:
    """Up to `reach` words of the sentence before `length` tokens from `index`, and as many after them."""
    low, high = tokens.sentence_range(tokens.sentence_of(index))
    names = tokens.vocabulary.word_names
    return (
        names(tokens.word[max(low, index - reach) : index]),
        names(tokens.word[index + length : min(high, index + length + reach)]),
    )


def place_name(workspace: Workspace, tokens: Tokens, index: int) -> str:
    """The token's document and the number of its sentence there."""
    return f"{workspace.document_rows[tokens.document_of(index)].name}:{tokens.position(index)[0] + 1}"


def status_at(tokens: Tokens, index: int) -> str:
    if tokens.contradicted[index] == DISPUTED_MARK:
        return Among.DISPUTED.value
    return (
        Among.CONTRADICTED.value if tokens.contradicted[index] else Status(tokens.status[index]).name.lower()
    )
