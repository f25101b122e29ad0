"""What a model says of its own training text when it has not seen that part of it."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from tagproof.progress import Progress, silent
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.text import Array, Text, cuts
from tagproof.tagging.threads import THREADS, in_parallel

_Result = TypeVar("_Result")
FOLDS = 6
_PIECE = 20_000


def across_folds(
    hmm: Hmm,
    text: Text,
    work: Callable[[Hmm, Text], _Result],
    progress: Progress = silent,
    folds: int = FOLDS,
) -> list[_Result]:
    """`work` on consecutive pieces of a text that `hmm` has learned, each by a model without its fold.

    Folds are contiguous, since new text differs from old more than a random sample does.
    The result is empty if a fold holds all that the model knows.
    """
    spans = [text.span(*cut) for cut in _fold_cuts(text, folds)]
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
                model.learn(span)
        return results

    shares = [share for share in np.array_split(np.arange(len(spans)), THREADS) if len(share)]
    return [result for results in in_parallel(run, shares) for result in results]


def _fold_cuts(text: Text, folds: int) -> list[tuple[int, int]]:
    """Ranges of sentences with equal shares of what the text teaches."""
    taught = np.concatenate([[0], np.cumsum(text.weights, dtype=np.int64)])[text.starts]
    return cuts(taught, int(taught[-1]) // folds + 1)
