"""Learns after which tokens a sentence ends."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from tagproof.formats.base.parsed import Parsed
from tagproof.formats.plain.examples import CORRECTION_WEIGHT, CUT

Place = tuple[str, str, str]
"""The token before a mark, or "" for any; the last token; and the kind of the one that follows."""

_FEWEST_OF_A_WORD, _FEWEST_OF_ANY, _AGREEMENT = 2, 8, 0.85


def _places(before: str, last: str, following: str, glued: bool) -> tuple[Place, Place | None]:
    """In general, and more exactly if the last token is a mark or an abbreviation."""
    first = following[0]
    kind = "a" if first.islower() else "A" if first.isalpha() else "0" if first.isdigit() else first
    kind += CUT * (glued and first.isascii())
    if last[-1] == "." and last[0].isalnum():
        return ("", last, kind), (" ", last, kind)
    return ("", last, kind), None if last[0].isalnum() else (before or " ", last, kind)


def _tokens(text: str) -> tuple[list[str], list[bool]]:
    pieces = [piece for piece in text.replace(CUT, CUT + " ").split(" ") if piece.strip(CUT)]
    return [piece.rstrip(CUT) for piece in pieces], [piece[-1] == CUT for piece in pieces]


class Breaks:
    def __init__(self, sentences: Sequence[str], corrected: Sequence[tuple[str, str, bool]]) -> None:
        votes: Counter[tuple[Place | None, bool]] = Counter()
        texts = [found for found in map(_tokens, sentences) if found[0]]
        finals = Counter(words[-1] for words, _ in texts)
        for (words, glued), (following, _) in pairwise([*texts, ([], [])]):
            run = ["", *words, *following[:1]]
            for at, last in enumerate(run[1:-1]):
                if not last[-1].isalnum() or finals[last] >= _FEWEST_OF_ANY:
                    for place in _places(run[at], last, run[at + 2], glued[at]):
                        votes[place, at + 1 == len(words)] += 1
        for before, after, split in corrected:
            words, glued = _tokens(before)
            if words and after:
                place = _places(["", *words][-2], words[-1], after, glued[-1])[1]
                votes[place, split] += CORRECTION_WEIGHT
        self._ends: dict[Place | None, bool] = {
            place: ends
            for (place, ends), count in votes.items()
            if place
            and count >= (_FEWEST_OF_A_WORD if place[0] else _FEWEST_OF_ANY)
            and count >= _AGREEMENT * (count + votes[place, not ends])
        }
        self._lasts = {place[1] for place in self._ends if place}

    def to_state(self) -> list[Any]:
        return list(self._ends.items())

    @classmethod
    def from_state(cls, state: list[Any]) -> "Breaks":
        breaks = cls([], [])
        breaks._ends = {tuple(place): ends for place, ends in state}
        breaks._lasts = {place[1] for place, _ in state}
        return breaks

    def corrections(self, parsed: Parsed, stops: set[int]) -> list[int]:
        """The tokens at which the rules are wrong. `stops` has the offsets of the rules' full stops."""
        words, ruled = parsed.words, set(parsed.starts)
        places = ruled.union(at for at, word in enumerate(words, 1) if word in self._lasts)
        wrong = []
        for at in sorted(places.difference(parsed.paragraphs, [len(words)])):
            last, end = words[at - 1], parsed.ends[at - 1]
            general, exact = _places(
                words[at - 2] if at > 1 else "", last, words[at], end == parsed.places[at]
            )
            abbreviated = len(last) > 1 and end - 1 in stops
            if self._ends.get(exact, self._ends.get(general, at in ruled and not abbreviated)) != (
                at in ruled
            ):
                wrong.append(at)
        return wrong
