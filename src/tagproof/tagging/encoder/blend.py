"""Weighs the head's hints together with the model's analyses."""

from dataclasses import dataclass

import numpy as np

from tagproof.tagging.analyses import Analyses
from tagproof.tagging.encoder.head import Hints
from tagproof.tagging.softmax import fit_softmax, softmax, weighted
from tagproof.tagging.text import NO_TAG, Array, Floats, Ints, gather_runs, offsets_of

_MODEL_FLOOR, _HEAD_FLOOR = 1e-3, 1e-4  # So that neither can rule out what the other is sure of.
_WORTH_PROPOSING = 1e-3
# The expected weight of each of `Candidates.signs`, and its deviation.
_MEANS, _DEVIATIONS = np.array([(0.6, 0.25), (0.5, 0.25), (0, 0.15), (0, 0.15), (0, 0.15), (0, 0.15)]).T
SIGNS = len(_MEANS)


@dataclass(frozen=True)
class Candidates:
    """Each token's bundles: those of the model's analyses, and those that only the head puts forward."""

    offsets: Ints
    values: Ints  # [closed layers, candidates]
    signs: Floats  # [SIGNS, candidates]
    rows: Ints  # [layers, rows]: the model's analyses, and one for each bundle that it lacked.
    of_row: Ints  # Each row's candidate.
    within: Floats  # Each row's share of its candidate.
    plain: Floats  # The model's own probability of each candidate.

    @staticmethod
    def of(
        analyses: Analyses, hints: Hints, bundles: Ints, closed: list[int], pins: Ints, seen: Floats
    ) -> "Candidates":
        """`pins` is [layers, tokens], and `seen` tells how often the model has met each token's word."""
        owners, firsts = analyses.owners(), analyses.offsets[:-1]
        chances = np.exp(hints.logs.astype(np.float32))
        hinted = bundles[:, hints.bundles]  # [closed layers, tokens, hints]
        fixed = pins[closed][:, :, np.newaxis]
        chances *= ((fixed == NO_TAG) | (hinted == fixed) | (hinted == NO_TAG)).all(axis=0)
        tokens, places = np.nonzero(chances >= _WORTH_PROPOSING)
        # A proposed bundle borrows the rest, such as the lemma, from the best analysis with its tag.
        proposed = analyses.values[:, _best_rows(analyses, owners, tokens, hinted[0, tokens, places])]
        proposed[closed] = np.where(
            hinted[:, tokens, places] == NO_TAG, proposed[closed], hinted[:, tokens, places]
        )
        rows = np.concatenate([analyses.values, proposed], axis=1)
        row_owners = np.concatenate([owners, tokens])
        _, examples, of_row = np.unique(
            _identities(row_owners, rows[closed]), return_index=True, return_inverse=True
        )
        owner, values, count = row_owners[examples], rows[closed][:, examples], len(owners)
        plain: Array = np.bincount(of_row[:count], analyses.probabilities, len(examples))
        kept = np.concatenate([np.arange(count), examples[examples >= count]])
        within = np.concatenate(
            [analyses.probabilities / np.maximum(plain[of_row[:count]], 1e-30), np.ones(len(kept) - count)]
        )

        same = (hinted[:, owner] == values[:, :, np.newaxis]) | (hinted[:, owner] == NO_TAG)
        head = np.log((chances[owner] * same.all(axis=0)).sum(axis=1) + _HEAD_FLOOR)
        model, novelty = np.log(plain + _MODEL_FLOOR), (1 + seen[owner]) ** -0.5
        by_tag = np.zeros((2, len(owner)))
        if len(closed) > 1:  # Either may know the tag better than it knows the rest.
            _, tags = np.unique(_identities(owner, values[:1]), return_inverse=True)
            by_tag[0] = np.log(np.bincount(tags, plain)[tags] + _MODEL_FLOOR) - model
            by_tag[1] = np.log((chances[owner] * same[0]).sum(axis=1) + _HEAD_FLOOR) - head
        signs = np.stack([model, head, model * novelty, head * novelty, *by_tag])
        return Candidates(
            offsets_of(np.bincount(owner, minlength=len(firsts))),
            values,
            signs,
            rows[:, kept],
            of_row[kept],
            within,
            plain,
        )

    def blended(self, weights: Floats) -> Analyses:
        chances = softmax(weighted(weights, self.signs), self.offsets)
        owners = np.repeat(np.arange(len(self.offsets) - 1), np.diff(self.offsets))
        return Analyses.ranked(owners[self.of_row], self.rows, chances[self.of_row] * self.within)

    def fit(self, truth: Ints) -> tuple[Floats, float]:
        """The likeliest weights, and the share of the model's log loss that they remove.

        `truth` is [closed layers, tokens]. A token counts if just one of its candidates agrees with it.
        """
        known = np.repeat(truth, np.diff(self.offsets), axis=1)
        right = ((known == self.values) | (known == NO_TAG)).all(axis=0)
        tokens = np.flatnonzero(np.add.reduceat(right.astype(np.int32), self.offsets[:-1]) == 1)
        places, offsets = gather_runs(self.offsets, tokens)
        signs, right = self.signs[:, places], right[places]
        weights = fit_softmax(signs, offsets, right, _MEANS, _DEVIATIONS)
        if not len(tokens):
            return weights, 0.0
        after = -np.log(softmax(weighted(weights, signs), offsets)[right] + _MODEL_FLOOR).sum()
        before = -np.log(self.plain[places][right] + _MODEL_FLOOR).sum()
        return weights, float(1 - after / before) if before > 1 else 0.0


def _identities(owners: Ints, values: Ints) -> Ints:
    """Numbers that sort by owner, and are equal for equal columns of `values`."""
    identities = owners.astype(np.int64)
    for row in values:
        if identities.max(initial=0) >> 40:
            identities = np.unique(identities, return_inverse=True)[1]
        identities = identities * (int(row.max(initial=0)) + 2) + row + 1
    return identities


def _best_rows(analyses: Analyses, owners: Ints, tokens: Ints, tags: Ints) -> Ints:
    """Each token's likeliest row with this tag, or else its likeliest of all."""
    if len(analyses.values) == 1:
        return np.asarray(analyses.offsets[tokens])
    keys, firsts = np.unique((owners.astype(np.int64) << 32) + analyses.values[0], return_index=True)
    wanted = (tokens.astype(np.int64) << 32) + tags
    places = keys.searchsorted(wanted).clip(max=len(keys) - 1)
    return np.where(keys[places] == wanted, firsts[places], analyses.offsets[tokens])
