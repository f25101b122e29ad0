"""Fits a stage's network to the evidence that its counts give on text that they have not seen."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from tagproof.progress import Progress, part
from tagproof.tagging.analyses import Analyses
from tagproof.tagging.held_out import FOLDS, fold_cuts
from tagproof.tagging.joint.stage import Stage, plain_network
from tagproof.tagging.kernels.joint.estimating import Rows
from tagproof.tagging.kernels.joint.extending import OTHER
from tagproof.tagging.kernels.joint.network import HIDDEN, train_network
from tagproof.tagging.layered_text import LayeredText
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Bools, Floats, Ints, cuts, gather_runs, offsets_of

_PIECE = 2_000
_FEWEST_EXAMPLES, _MOST_EXAMPLES, _MOST_ROWS = 300, 60_000, 800_000
_PASSES, _RATE, _DAMPING, _SPREAD = 6, 0.08, 0.1, 0.15
_PRECISION = 3.0  # Of the normal prior on each weight.
_MOST_LOST = 0.06  # The share of tokens without a right analysis. More would teach it to pick wrong ones.
_STEP = 10_000  # Examples between chances to cancel.

_Examples = tuple[Ints, Floats, Bools, Floats]  # Each token's number of rows; columns; right rows; trust.


@dataclass(frozen=True)
class HeldOut:
    """A text with its copies together, and what models that had not seen a sentence made of it."""

    text: LayeredText
    groups: Ints
    judged: Bools
    parents: Analyses
    pairs: Rows
    coverage: float


def fit_network(stage: Stage, held_out: HeldOut, progress: Progress) -> Floats | None:
    """None if there is too little to learn from."""
    usable = held_out.judged & (held_out.text.weights[stage.layer] > 0)
    random = np.random.default_rng(0)
    wanted = min(_MOST_EXAMPLES, _MOST_ROWS * len(usable) / (3 * len(held_out.parents.probabilities)))
    usable &= random.random(len(usable)) * usable.sum() < wanted
    if usable.sum() < _FEWEST_EXAMPLES:
        return None
    parts = [
        _examples(unseen, text, parents, pairs, held_out.coverage, usable[tokens])
        for unseen, tokens, text, parents, pairs in _pieces(stage, held_out, part(progress, 0, 0.5), usable)
    ]
    lengths, columns, right, trust = (np.concatenate(column) for column in zip(*parts, strict=True))
    del parts
    if len(trust) < _FEWEST_EXAMPLES:
        return None
    start = plain_network()
    weights, squares = start.copy(), np.full_like(start, _DAMPING)
    weights[:HIDDEN] = random.normal(0, _SPREAD, weights[:HIDDEN].shape)
    examples = offsets_of(lengths), columns, right, trust
    for done in range(_PASSES):
        rate = _RATE * (1 - done / _PASSES)
        for order in np.array_split(random.permutation(len(trust)), len(trust) // _STEP + 1):
            train_network(weights, squares, start, examples, order, rate, _PRECISION / len(trust))
            progress(0.5 + 0.5 * done / _PASSES)
    return weights


def extended_unseen(stage: Stage, network: Floats | None, held_out: HeldOut, progress: Progress) -> Analyses:
    pieces = _pieces(stage, held_out, progress, np.ones(len(held_out.text), bool))
    return Analyses.join(
        [
            unseen.extended(network, text.untagged(), parents, pairs, held_out.coverage)
            for unseen, _, text, parents, pairs in pieces
        ]
    )


def _pieces(
    stage: Stage, held_out: HeldOut, progress: Progress, wanted: Bools
) -> Iterator[tuple[Stage, Ints, LayeredText, Analyses, Rows]]:
    """Each piece with a wanted token, and the stage with counts that lack the piece's fold."""
    text, unseen = held_out.text, stage.copy(with_pairs=False)
    # Every token counts a little, so that the folds also cover text that teaches nothing.
    shares = replace(text.taught(), weights=text.weights[stage.layer].astype(np.int64) * len(text) + 1)
    for first, last in fold_cuts(shares, FOLDS, held_out.groups):
        fold = text.span(first, last)
        unseen.counts.learn(fold, -1)
        for low, high in cuts(fold.starts, _PIECE):
            tokens = np.arange(text.starts[first + low], text.starts[first + high])
            if wanted[tokens].any():
                yield (
                    unseen,
                    tokens,
                    fold.span(low, high),
                    held_out.parents.pick(tokens),
                    _pick(held_out.pairs, tokens),
                )
                progress(tokens[-1] / len(text))
        unseen.counts.learn(fold)


def _pick(rows: Rows, tokens: Ints) -> Rows:
    places, offsets = gather_runs(rows.offsets, tokens)
    return Rows(offsets, rows.tags[places], rows.values[places], rows.probabilities[places])


def _nearest(parents: Analyses, wrong: Bools, values: Ints) -> Bools:
    """The analyses that are right in the most layers. Both arrays have the shape [layers, rows].

    Where none is right in a layer, all that can be learned is to doubt the likeliest value.
    """
    owners, firsts = parents.owners(), parents.offsets[:-1]
    faults = (wrong * (1 + (values == values[:, firsts[owners]]))).sum(axis=0)
    return np.asarray(faults == np.minimum.reduceat(faults, firsts)[owners])


def _examples(
    stage: Stage, text: LayeredText, parents: Analyses, pairs: Rows, coverage: float, usable: Bools
) -> _Examples:
    """A row is right if it agrees with all that is known. OTHER is right where no row beside it is."""
    rows = stage.counts.extend(text.untagged(), parents, pairs, coverage)[0]
    owners = parents.owners()
    known = np.where(text.weights > 0, text.values, NO_TAG)[stage.done][:, owners]
    so_far = parents.values[stage.done]
    wrong = (known != so_far) & (known != NO_TAG) & (so_far != NO_TAG)
    sound = _nearest(parents, wrong, so_far)
    lost = np.logical_and.reduceat(wrong.any(axis=0), parents.offsets[:-1])
    usable = usable & (~lost | (np.cumsum(lost & usable) <= _MOST_LOST * (usable & ~lost).sum()))
    matching = rows.identities == stage.counts.identities(text)[owners[rows.parents]]
    missed = np.bincount(rows.parents, matching) == 0
    right = sound[rows.parents] & (matching | (rows.items == OTHER) & missed[rows.parents])
    tokens = np.flatnonzero(usable & np.logical_or.reduceat(right, rows.offsets[:-1]))
    places, offsets = gather_runs(rows.offsets, tokens)
    trust = (text.weights[stage.layer, tokens] / UNIT).astype(np.float32)
    return np.diff(offsets), rows.columns[places], right[places], trust
