"""Pairs the tokens of two versions of a text."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import pairwise

_ANCHOR = 5  # So many words, found once in each text, fix a point of the alignment.
_CONVINCING = 3  # Fewer equal words between unrelated passages are chance.
_SMALL_GAP = 40


@dataclass(frozen=True)
class Version:
    words: Sequence[str]
    breaks: frozenset[int]  # Where sentences begin, and the end of the text.


@dataclass(slots=True)
class Run:
    """`length` equal words, from these tokens of the two texts on."""

    first: int
    second: int
    length: int


def align(first: Version, second: Version) -> list[Run]:
    """Runs in rising order. The first begins both texts and the last ends them; these two may be empty."""
    one, other = first.words, second.words
    runs = [Run(0, 0, 0)]
    points = [(0, 0), *([] if one == other else _anchors(one, other)), (len(one), len(other))]
    for (low, other_low), (high, other_high) in pairwise(points):
        for run in _match(one[low:high], other[other_low:other_high]):
            _append(runs, Run(low + run.first, other_low + run.second, run.length))
    _append(runs, Run(len(one), len(other), 0))
    for before, after in pairwise(runs):
        _slide_to_break(before, after, first, second)
    return _without_coincidences(runs, first, second)


def gap(before: Run, after: Run) -> tuple[slice, slice]:
    """The tokens of each text between two runs."""
    return slice(before.first + before.length, after.first), slice(
        before.second + before.length, after.second
    )


def same_letters(one: Sequence[str], other: Sequence[str]) -> bool:
    return "".join(one).replace(" ", "") == "".join(other).replace(" ", "")


def _append(runs: list[Run], run: Run) -> None:
    last = runs[-1]
    if (last.first + last.length, last.second + last.length) == (run.first, run.second):
        last.length += run.length
    else:
        runs.append(run)


def _unique_phrases(words: Sequence[str]) -> dict[tuple[str, ...], int]:
    places: dict[tuple[str, ...], int] = {}
    for at, phrase in enumerate(zip(*(words[shift:] for shift in range(_ANCHOR)), strict=False)):
        places[phrase] = -1 if phrase in places else at
    return places


def _anchors(one: Sequence[str], other: Sequence[str]) -> list[tuple[int, int]]:
    """The longest chain of unique phrases that stand in the same order in both texts (patience diff)."""
    places = _unique_phrases(other)
    pairs = [(at, places.get(phrase, -1)) for phrase, at in _unique_phrases(one).items() if at >= 0]
    pairs = [pair for pair in pairs if pair[1] >= 0]
    ends: list[int] = []  # For each length of chain, the lowest place at which one ends.
    ranks = []
    for _, place in pairs:
        ranks.append(rank := bisect_left(ends, place))
        ends[rank : rank + 1] = [place]
    chain: list[tuple[int, int]] = []
    for pair, rank in zip(reversed(pairs), reversed(ranks), strict=True):
        if rank == len(ends) - 1 - len(chain):
            chain.append(pair)
    chain.reverse()
    # An anchor that only continues the one before adds nothing.
    return chain[:1] + [now for was, now in pairwise(chain) if now != (was[0] + 1, was[1] + 1)]


def _match(one: Sequence[str], other: Sequence[str]) -> Iterator[Run]:
    """Walks both texts, and after each difference goes on where they agree again."""
    head = _equal_words(one, other, 0, 0)
    tail = _equal_words(one[head:][::-1], other[head:][::-1], 0, 0)
    one, other = one[: len(one) - tail], other[: len(other) - tail]
    at = other_at = 0
    while at < len(one) and other_at < len(other):
        if length := _equal_words(one, other, at, other_at):
            yield Run(at, other_at, length)
            at, other_at = at + length, other_at + length
        elif resumed := _end_of_retokenised(one, other, at, other_at):
            at, other_at = resumed
        else:
            end, other_end = _next_agreement(one, other, at, other_at)
            if max(end - at, other_end - other_at) <= _SMALL_GAP:
                matcher = SequenceMatcher(None, one[at:end], other[other_at:other_end], autojunk=False)
                for block in matcher.get_matching_blocks()[:-1]:
                    yield Run(at + block.a, other_at + block.b, block.size)
            at, other_at = end, other_end
    if tail:
        yield Run(len(one), len(other), tail)


def _equal_words(one: Sequence[str], other: Sequence[str], at: int, other_at: int) -> int:
    length, most = 0, min(len(one) - at, len(other) - other_at)
    while length < most and one[at + length] == other[other_at + length]:
        length += 1
    return length


def _end_of_retokenised(
    one: Sequence[str], other: Sequence[str], at: int, other_at: int
) -> tuple[int, int] | None:
    """Where the same letters, cut differently from here on, next end a token in both texts."""
    letters = other_letters = ""
    last = at + _SMALL_GAP
    while not letters or letters != other_letters:
        if other_letters.startswith(letters) and at < min(last, len(one)):
            letters, at = letters + one[at].replace(" ", ""), at + 1
        elif letters.startswith(other_letters) and other_at < len(other):
            other_letters, other_at = other_letters + other[other_at].replace(" ", ""), other_at + 1
        else:
            return None
    return at, other_at


def _next_agreement(one: Sequence[str], other: Sequence[str], at: int, other_at: int) -> tuple[int, int]:
    """The nearest places where a few words are equal again, or else the ends of the texts."""
    seen: dict[tuple[str, ...], int] = {}
    other_seen: dict[tuple[str, ...], int] = {}
    for step in range(max(len(one) - at, len(other) - other_at)):
        phrase = tuple(one[at + step : at + step + _CONVINCING])
        other_phrase = tuple(other[other_at + step : other_at + step + _CONVINCING])
        seen.setdefault(phrase, at + step)
        other_seen.setdefault(other_phrase, other_at + step)
        shared = [key for key in (phrase, other_phrase) if key and key in seen and key in other_seen]
        if shared:
            return min(((seen[key], other_seen[key]) for key in shared), key=sum)
    return len(one), len(other)


def _slide_to_break(before: Run, after: Run, first: Version, second: Version) -> None:
    """A sentence that one text lacks may begin or end like its neighbour. Moves the gap to cover just it."""
    missing, other_missing = gap(before, after)
    if missing.start < missing.stop and other_missing.start < other_missing.stop:
        return
    text, span = (first, missing) if missing.start < missing.stop else (second, other_missing)
    words, start, stop = text.words, span.start, span.stop
    left = right = 0
    while left < before.length and words[start - left - 1] == words[stop - left - 1]:
        left += 1
    while right < after.length and words[start + right] == words[stop + right]:
        right += 1
    fitting = [by for by in range(-left, right + 1) if start + by in text.breaks and stop + by in text.breaks]
    shift = min(fitting, key=abs, default=0)
    before.length += shift
    after.first, after.second, after.length = after.first + shift, after.second + shift, after.length - shift


def _without_coincidences(runs: list[Run], first: Version, second: Version) -> list[Run]:
    """A “the” in the middle of two different passages is not the same token."""
    spans = [gap(before, after) for before, after in pairwise(runs)]
    passages = [(first.words[span], second.words[other_span]) for span, other_span in spans]
    foreign = [max(map(len, pair)) >= _CONVINCING and not same_letters(*pair) for pair in passages]
    kept = []
    for number, run in enumerate(runs):
        beside = foreign[max(0, number - 1) : number + 1]
        whole = {run.first, run.first + run.length} <= first.breaks
        whole = whole and {run.second, run.second + run.length} <= second.breaks
        if run.length >= _CONVINCING or (run.length and (whole or not beside or not all(beside))):
            kept.append(run)
        elif number == 0:
            kept.append(Run(0, 0, 0))
        elif number == len(runs) - 1:
            kept.append(Run(len(first.words), len(second.words), 0))
    return kept
