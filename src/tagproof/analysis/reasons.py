"""Reasons in which the tags are marked, so that they can follow a tag's renaming."""

from collections.abc import Callable

from tagproof.wording import phrase

_MARK = "\x1f"  # No word or tag can hold a control character.


def marked(tag: str) -> str:
    return f"{_MARK}{tag}{_MARK}"


def spelled(reason: str, name_of: Callable[[str], str] = str) -> str:
    """The reason as plain text, with `name_of` each marked tag."""
    return "".join(name_of(part) if at % 2 else part for at, part in enumerate(reason.split(_MARK)))


def times(count: int) -> str:
    return (
        (phrase("never", "stored"), phrase("once", "stored"), phrase("twice", "stored"))[count]
        if count < 3
        else phrase("{n} times", "stored", count)
    )


def weak_doubt(proposed: str) -> str:
    """The reason where no single piece of evidence speaks for the proposed value."""
    return phrase(
        "This is a weak doubt: the rest of the corpus leaves some room for {proposed} here.",
        "stored",
        proposed=proposed,
    )
