"""What a model says of its own training text when it has not seen that part of it."""

from collections.abc import Callable
from itertools import pairwise
from typing import TypeVar

import numpy as np

from tagproof.progress import Progress, silent
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.repeats import find_repeats
from tagproof.tagging.text import Array, Text, cuts
from tagproof.tagging.threads import THREADS, in_parallel

_Result = TypeVar("_Result")
FOLDS = 6
_PIECE = 20_000
_MOST_COPIES, _FORMULA_SHARE = 12, 0.05


def with_copies_together(text: Text) -> tuple[Text, Array, Array]:
    """The text with each repeated sentence moved next to its original.

    Also where its tokens were, and for each of its sentences a number that only its copies share.
    """
    order, groups = order_of_copies(text)
    return *text.pick(order), groups


def order_of_copies(text: Text) -> tuple[Array, Array]:
    """The sentences with each copy after its original, and for each a number that only its copies share."""
    groups = find_repeats(text.forms["folded"][text.types], text.starts).group
    # A formula that makes up much of the text will be in new text too, and the model may rely on it.
    formula = (np.bincount(groups) > _MOST_COPIES) & (
        np.bincount(groups, np.diff(text.starts)) > _FORMULA_SHARE * len(text)
    )
    groups = np.where(formula[groups], np.arange(len(groups)), groups)
    order = np.argsort(groups, kind="stable")
    return order, groups[order]


def across_folds(
    hmm: Hmm,
    text: Text,
    work: Callable[[Hmm, Text], _Result],
    progress: Progress = silent,
    folds: int = FOLDS,
    groups: Array | None = None,
) -> list[_Result]:
    """`work` on consecutive pieces of a text that `hmm` has learned, each by a model without its fold.

    Folds are contiguous, since new text differs from old more than a random sample does. In a text that
    `with_copies_together` has arranged, `groups` keeps any fold from ending between copies.
    The result is empty if a fold holds all that the model knows.
    """
    spans = [text.span(*cut) for cut in fold_cuts(text, folds, groups)]
    if any(int(span.weights.sum()) >= hmm.weight for span in spans):
        return []
    done = [0]

    def run(share: Array) -> list[_Result]:
        model, results = hmm.copy(), []
        for fold in share:
            span = spans[fold]
            model.learn(span, -1)
            for first, last in cuts(span.starts, _PIECE):
                piece = span.span(first, last)
                results.append(work(model, piece))
                done[0] += len(piece)
                progress(done[0] / len(text))
            if fold != share[-1]:
                model.take_counts_of(hmm)
        return results

    shares = [share for share in np.array_split(np.arange(len(spans)), THREADS) if len(share)]
    return [result for results in in_parallel(run, shares) for result in results]


def fold_cuts(text: Text, folds: int, groups: Array | None) -> list[tuple[int, int]]:
    """Ranges of sentences with equal shares of what the text teaches."""
    taught = np.concatenate([[0], np.cumsum(text.weights, dtype=np.int64)])[text.starts]
    ranges = cuts(taught, int(taught[-1]) // folds + 1)
    if groups is None:
        return ranges
    ends = groups.searchsorted(groups[[last - 1 for _, last in ranges]], "right")
    return list(pairwise(sorted({0, *ends.tolist()})))
