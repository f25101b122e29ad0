"""Changes a value part by part: each typed term sets one feature, or one position of a tag."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from tagproof.gui.token.choices import Choice


class PartEdit(NamedTuple):
    title: str
    result: str  # The whole value afterwards.
    exact: bool = False  # Whether the term was the part's whole name.
    question: str = ""  # To be agreed to first.


def closeness(term: str, names: Iterable[str]) -> int | None:
    """The lower, the better the term names one of these. 0 is exact, and None no match."""
    term, folded = term.casefold(), [name.casefold() for name in names]
    if term in folded:
        return 0
    return next((rank for rank, name in enumerate(folded, 1) if name.startswith(term)), None)


def chained(
    typed: str, value: str, edits: Callable[[str, str], list[PartEdit]], describe: Callable[[str], str]
) -> list[Choice]:
    """Applies the best edit for each term but the last, and offers every edit for that one."""
    *earlier, last = typed.split() or [""]
    done: list[PartEdit] = []
    for term in earlier:
        if not (found := edits(term, value)):
            return []
        done.append(found[0])
        value = found[0].result
    return [
        Choice(
            edit.result,
            describe(edit.result),
            title=", ".join(each.title for each in [*done, edit]),
            question=" ".join(each.question for each in [*done, edit] if each.question),
            exact=edit.exact,
        )
        for edit in edits(last, value)
    ]
