"""Replacing stretches of a file, and leaving the rest as it is."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple


class Splice(NamedTuple):
    start: int
    end: int
    text: str


def spliced(
    source: str | bytes, splices: Iterable[Splice], start: int = 0, end: int | None = None
) -> Iterator[str]:
    """The text, or the UTF-8, between two offsets with the splices made.

    A removal covers the splices inside it, and an insertion comes before a replacement at its place.
    """
    for splice in sorted(splices, key=lambda each: (each.start, each.start != each.end, -each.end)):
        if splice.end > start or splice.start == splice.end == start:
            yield _text(source[start : splice.start]) + splice.text
            start = splice.end
    yield _text(source[start:end])


def _text(part: str | bytes) -> str:
    return part if isinstance(part, str) else part.decode()
