"""Positional tags, such as Perseus's `v3sria---`, in which each character is one category."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from tagproof.gui.editors.parts import PartEdit, chained, closeness
from tagproof.gui.language import tr
from tagproof.gui.terms import tag_meaning
from tagproof.gui.token.choices import Choice
from tagproof.project.edits.tagset import POSITION, built_in

BLANK = "-"
_BUILT_IN, _SHORTEST, _MOST = "perseus", 5, 0.9
_NUMBERED = re.compile(r"(\d+)=(.?)|(\d+)(\D?)")


@dataclass
class Position:
    name: str
    values: dict[str, str] = field(default_factory=dict)  # Each character's meaning, which may be empty.


class Positions:
    def __init__(self, positions: list[Position]) -> None:
        self._positions = positions

    @staticmethod
    def of(tags: Collection[str], descriptions: Mapping[str, str]) -> "Positions | None":
        """From a tagset's own lines, else the built-in ones if they fit, and from the characters in use.

        None if the tags are not positional.
        """
        positions, lengths = _described(descriptions), [len(tag) for tag in tags]
        length = max(len(positions), max(set(lengths), key=lengths.count, default=0))
        regular = [tag for tag in tags if len(tag) == length]
        if not positions:
            padded = sum(BLANK * 2 in tag for tag in regular)
            if length < _SHORTEST or len(regular) < _MOST * len(tags) or 2 * padded < len(regular):
                return None
            standard = Positions(_described(built_in(_BUILT_IN)))
            if sum(map(standard._knows, regular)) >= _MOST * len(regular):
                positions = standard._positions
        positions += [_unnamed(at) for at in range(len(positions), length)]
        for at, position in enumerate(positions):
            for character in sorted({tag[at] for tag in regular}):
                position.values.setdefault(character, "")
            position.values.setdefault(BLANK, "")
        return Positions(positions)

    def _knows(self, tag: str) -> bool:
        pairs = zip(tag, self._positions, strict=False)
        return len(tag) == len(self._positions) and all(each in [BLANK, *at.values] for each, at in pairs)

    def describe(self, tag: str) -> str:
        if len(tag) != len(self._positions):
            return ""
        return " ".join(filter(None, (at.values.get(c) for c, at in zip(tag, self._positions, strict=True))))

    def choices(self, typed: str, tag: str | None) -> list[Choice]:
        """With nothing typed, the positions, each of which leads to its values."""
        tag = (tag or "").ljust(len(self._positions), BLANK)
        if typed:
            return chained(typed, tag, self._edits, lambda result: result)
        return [
            Choice(tag, f"{own} {at.values.get(own, '')}", title=f"{number} {at.name}", leads_to=f"{number}=")
            for number, (own, at) in enumerate(zip(tag, self._positions, strict=False), 1)
        ]

    def _edits(self, term: str, tag: str) -> list[PartEdit]:
        """A term is a position's number and a character, or begins the name of a value or a position."""
        numbered, found = _NUMBERED.fullmatch(term), []
        for at, position in enumerate(self._positions):
            for character, meaning in position.values.items():
                if numbered and int(numbered[1] or numbered[3]) == at + 1:
                    rank = 0 if (numbered[2] or numbered[4] or character) == character else None
                elif character == BLANK and term.startswith(BLANK):
                    rank = closeness(term[1:], [position.name])
                else:
                    rank = closeness(term, [meaning, position.name, *meaning.split()[1:]])
                if rank is not None:
                    setting = meaning or (tr("none") if character == BLANK else character)
                    title = f"{position.name}: {setting}"
                    found.append((rank, PartEdit(title, tag[:at] + character + tag[at + 1 :], rank <= 1)))
        return [edit for _, edit in sorted(found, key=lambda pair: pair[0])]


def _described(descriptions: Mapping[str, str]) -> list[Position]:
    positions: list[Position] = []
    for entry, text in descriptions.items():
        if match := POSITION.fullmatch(entry):
            number = int(match[1])
            positions += [_unnamed(at) for at in range(len(positions), number)]
            if match[2]:
                positions[number - 1].values[match[2]] = tag_meaning(text)
            elif text:
                positions[number - 1].name = tag_meaning(text)
    return positions


def _unnamed(at: int) -> Position:
    return Position(tr("position {number}", number=at + 1))
