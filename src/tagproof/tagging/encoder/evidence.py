"""The encoder as evidence: a head and the weights of its blend, fitted to text that neither has seen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from tagproof.corpus import Layer
from tagproof.progress import Progress, part, silent
from tagproof.tagging.analyses import Analyses
from tagproof.tagging.encoder.blend import SIGNS, Candidates
from tagproof.tagging.encoder.bundles import Bundles, closed_layers
from tagproof.tagging.encoder.head import NO_HINT, Head, Hints, one_thread_a_product
from tagproof.tagging.encoder.head_training import Examples, HeadTrainer
from tagproof.tagging.encoder.vectors import VECTOR_VERSION
from tagproof.tagging.held_out import FOLDS, fold_cuts, order_of_copies
from tagproof.tagging.layered_text import LayeredText
from tagproof.tagging.model import Fit, Model
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import NO_TAG, Array, Bools, Floats, Ints, Numbering
from tagproof.tagging.threads import in_parallel

HEAD_VERSION = (VECTOR_VERSION, 1)
FEWEST_TAUGHT, MOST_TAUGHT = 100, 220_000  # Tokens. The most bounds the memory of their vectors.
_ENOUGH_WITNESSES, _MOST_WITNESSES = 1_000, 60_000
_HEAD_FOLDS = 3
_LAST_SHARE = 0.6  # Of a training: the head of one fold goes on to learn all the text.
_LEAST_HELP = 0.05  # Of the log loss.
_PIECE = 20_000
_PREFIX = "encoder."


@dataclass(frozen=True)
class Evidence:
    head: Head
    bundles: Ints  # [closed layers, bundles]
    weights: Floats
    gain: float  # The share of the log loss that it removed from held-out text.

    @property
    def helps(self) -> bool:
        return self.gain >= _LEAST_HELP

    def heard(self, model: Model, text: LayeredText, analyses: Analyses, hints: Hints) -> Analyses:
        """The analyses of the text in the light of its hints. Tokens without any keep theirs."""
        words, places = np.unique(text.types, return_inverse=True)
        seen = model.hmm.word_counts(text.forms[words])[places]
        pins = np.where(text.pinned, text.values, NO_TAG)
        return self.blended(analyses, hints, closed_layers(model.layers), pins, seen)

    def blended(
        self, analyses: Analyses, hints: Hints, closed: list[int], pins: Ints, seen: Floats
    ) -> Analyses:
        heard = np.flatnonzero((hints.bundles[:, 0] != NO_HINT) & (pins[closed] == NO_TAG).any(axis=0))
        if not len(heard):
            return analyses
        parts = [
            Candidates.of(
                analyses.pick(own), hints.pick(own), self.bundles, closed, pins[:, own], seen[own]
            ).blended(self.weights)
            for own in np.array_split(heard, len(heard) // _PIECE + 1)
        ]
        order = np.arange(len(analyses))
        order[heard] = len(analyses) + np.arange(len(heard))
        return Analyses.join([analyses, *parts]).pick(order)

    def to_arrays(self) -> dict[str, Array]:
        own = {
            "bundles": self.bundles,
            "weights": self.weights,
            "gain": np.array(self.gain),
            "version": np.array(HEAD_VERSION),
        }
        return {_PREFIX + name: array for name, array in (own | self.head.to_arrays()).items()}

    @staticmethod
    def from_arrays(
        arrays: Mapping[str, Array], layers: Sequence[Layer], numberings: Sequence[Numbering]
    ) -> "Evidence | None":
        """None without any of this version. Raises `KeyError` or `ValueError` for impossible arrays."""
        own = {
            name.removeprefix(_PREFIX): array for name, array in arrays.items() if name.startswith(_PREFIX)
        }
        if "version" not in own or tuple(own["version"].tolist()) != HEAD_VERSION:
            return None
        evidence = Evidence(
            Head.from_arrays(own),
            own["bundles"].astype(np.int32),
            own["weights"].astype(float),
            float(own["gain"]),
        )
        sizes = np.array([[len(numberings[layer])] for layer in closed_layers(layers)])
        if (
            evidence.bundles.shape != (len(sizes), len(evidence.head.outer_bias))
            or not ((evidence.bundles >= NO_TAG) & (evidence.bundles < sizes)).all()
            or evidence.weights.shape != (SIGNS,)
            or not (np.abs(evidence.weights) < 100).all()
        ):
            raise ValueError("the head does not match the model")
        return evidence


def fit_evidence(
    model: Model, text: LayeredText, plain: Fit, encoded: Ints, vectors: Ints, progress: Progress = silent
) -> tuple[Evidence | None, Fit]:
    """The evidence, and the model's fit with the hints of heads that had not seen the sentence or its copies.

    `vectors` has a row for each of the tokens `encoded`. There is no evidence if too few of them teach.
    """
    closed, folds = closed_layers(model.layers), _folds(text)
    known, weights = np.where(text.weights > 0, text.values, NO_TAG)[closed], text.weights[closed].max(axis=0)
    rows = np.flatnonzero(weights[encoded])
    taught = encoded[rows]
    if plain.held_out is None or len(taught) < FEWEST_TAUGHT or len(np.unique(folds[taught])) < 2:
        return None, plain
    bundles = Bundles.of(known[:, taught])
    examples = Examples(
        vectors,
        rows,
        bundles,
        bundles.parts(model.layers, model.numberings),
        (weights[taught] / weights[taught].mean()).astype(np.float32),
    )
    head, unseen = _cross_trained(
        examples, np.unique(folds[taught], return_inverse=True)[1] % _HEAD_FOLDS, progress
    )
    hints, judged = Hints.none(len(text)), np.zeros(len(text), bool)
    hints.put(taught, unseen)
    judged[taught] = True if plain.judged is None else plain.judged[taught]
    seen = _seen_elsewhere(text, folds)
    free = np.full(text.values.shape, NO_TAG)
    witnesses = _witnesses(weights, judged, text.starts)
    if not len(witnesses):
        return None, plain
    candidates = Candidates.of(
        plain.held_out.pick(witnesses),
        hints.pick(witnesses),
        bundles.values,
        closed,
        free[:, witnesses],
        seen[witnesses],
    )
    evidence = Evidence(head, bundles.values, *candidates.fit(known[:, witnesses]))
    return evidence, Fit(plain.fitted, evidence.blended(plain.held_out, hints, closed, free, seen), judged)


def _cross_trained(examples: Examples, folds: Ints, progress: Progress) -> tuple[Head, Hints]:
    """The head, and each example's hints from a head that has not seen its fold."""
    hints, done = Hints.none(len(folds)), [0.0] * (int(folds.max()) + 1)

    def train(fold: int) -> Head:
        def report(share: float) -> None:
            done[fold] = share
            progress(sum(done) / (len(done) + 1))

        trainer = HeadTrainer(examples, seed=fold)
        trainer.train(np.flatnonzero(folds != fold), report)
        head = trainer.head()
        for unseen in np.array_split(np.flatnonzero(folds == fold), len(folds) // _PIECE + 1):
            hints.put(unseen, head.hints(examples.vectors[examples.rows[unseen]]))
        if fold == 0:
            trainer.train(np.arange(len(folds)), part(report, 1, 2), _LAST_SHARE)
        return trainer.head()

    with one_thread_a_product():
        return in_parallel(train, range(len(done)))[0], hints


def taught_tokens(model: Model, text: LayeredText) -> Bools:
    return np.asarray(text.weights[closed_layers(model.layers)].any(axis=0))


def _folds(text: LayeredText) -> Ints:
    """Each token's fold among those that the model's own held-out analyses come from."""
    order, groups = order_of_copies(text.taught())
    arranged, places = text.taught().pick(order)
    folds = np.zeros(len(text), np.int32)
    for fold, (first, last) in enumerate(fold_cuts(arranged, FOLDS, groups)):
        folds[places[arranged.starts[first] : arranged.starts[last]]] = fold
    return folds


def _seen_elsewhere(text: LayeredText, folds: Ints) -> Floats:
    weights = text.weights[0] / UNIT
    _, cells = np.unique(text.types.astype(np.int64) * (folds.max() + 1) + folds, return_inverse=True)
    return np.asarray(
        np.maximum(np.bincount(text.types, weights)[text.types] - np.bincount(cells, weights)[cells], 0)
    )


def _witnesses(weights: Ints, judged: Bools, starts: Ints) -> Ints:
    """The tokens that the blend is fitted to: the fully trusted ones, unless they are few.

    A token that was checked alone was picked for being hard, and would make the blend doubt every token.
    So wholly checked sentences serve alone where there are enough of them.
    """
    trusted = weights == UNIT
    lengths = np.diff(starts)
    whole = np.repeat(np.logical_and.reduceat(trusted, starts[:-1]), lengths) & judged
    chosen = trusted if 4 * trusted.sum() >= np.count_nonzero(weights) else weights > 0
    tokens = np.flatnonzero(whole if whole.sum() >= _ENOUGH_WITNESSES else chosen & judged)
    return tokens[:: len(tokens) // _MOST_WITNESSES + 1]
