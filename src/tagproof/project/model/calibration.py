"""From the model's confidence to the chance that a tag is wrong, learned from this project's evidence.

Evidence is a verdict that the model gave before it knew the answer, on a token that was picked at
random, or for its score alone, or with its whole sentence. Fitting the chance of error to the score
is unbiased by any of these ways of picking. Errors that a person happened to notice are left out.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tagproof.corpus import Kind, Status
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.batches import (
    FEWEST_DRAFTED,
    Tally,
    batch_table,
    batches_of,
    is_imported,
    is_the_models,
)
from tagproof.project.model.state import held_out_of
from tagproof.storage import log
from tagproof.storage.records import Prompt, TokenChange
from tagproof.tagging.softmax import fit_softmax, weighted
from tagproof.tagging.text import NO_TAG, Array, Bools, Floats, Ints, counted

_SUREST = 1e-5
_FEWEST_ANSWERS, _FEWEST_ERRORS = 150, 10
_RECENT_SHARE, _MOST_RECENT = 0.35, 3_000
_RECENT_OF_A_BATCH, _FEWEST_FOR_AN_OFFSET = 100, 20
_NO_BATCH = -1  # Of a tag that is the model's alone.
_OFFSET_DEVIATION, _SCALE_DEVIATION = 2.0, 0.25  # Of the log-odds of an error, between batches.
_UNANSWERED_OFFSET = 0.5  # A worse batch adds more errors than a better one saves.
# Under this log-odds of doubt (3%), errors are mostly surprises, and fall more slowly than the doubt does.
_TAIL = -3.5
# Prior means and deviations of: intercept, slope, tail's slope, total certainty, text under review,
# accepted, drafted.
_MODEL_PRIOR = np.array([0, 1, -0.3, 0, 0, 0, 0]), np.array([1, 0.12, 0.1, 2, 0.5, 0.7, 0.7])
_IMPORTED_PRIOR = np.array([-1, 1, 0, 0, 0, 0, 0]), np.array([2, 0.5, 0.01, 1, 0.01, 0.01, 0.01])


class Evidence(NamedTuple):
    """Verdicts whose truth is known. The last axis of each array has an entry a verdict."""

    key: Ints
    features: Floats
    wrong: Bools
    batch: Ints
    sampled: Bools  # Whether a spot check dealt the token.

    def pick(self, chosen: Bools) -> "Evidence":
        return Evidence._make(column[..., chosen] for column in self)

    @staticmethod
    def join(*parts: "Evidence") -> "Evidence":
        return Evidence._make(np.concatenate(columns, axis=-1) for columns in zip(*parts, strict=True))


class Verdicts(NamedTuple):
    """The evidence that a calibration rests on, with the chance of an error that it gives each."""

    key: Ints
    risk: Floats
    wrong: Bools


@dataclass(frozen=True)
class Regression:
    """The chance of an error, given a verdict's features and its batch."""

    coefficients: Floats
    offsets: Floats  # Of the log-odds, by batch. The last is that of `_NO_BATCH`.
    scales: Floats  # The same.

    def risks(self, features: Floats, batches: Ints) -> Floats:
        odds = self.scales[batches] * weighted(self.coefficients, features) + self.offsets[batches]
        return np.asarray(1 / (1 + np.exp(-odds)))


@dataclass(frozen=True)
class Calibration:
    """Of one layer."""

    own: Regression | None  # For the model's tags. None where evidence is too thin.
    imported: Regression
    batches: Ints  # By document id.
    answered: Tally
    verdicts: Verdicts

    def risks(self, tokens: Tokens) -> Floats:
        """Each token's chance of a wrong tag. An accepted tag is no safer than it was as a prediction."""
        risks, imported = np.zeros(len(tokens)), is_imported(tokens)
        for regression, chosen in ((self.own, is_the_models(tokens)), (self.imported, imported)):
            if regression is not None:
                accepted, drafted = tokens.status[chosen] == Status.ACCEPTED, tokens.draft[chosen] != NO_TAG
                batches = batches_of(self.batches, tokens.key[chosen])
                risks[chosen] = regression.risks(
                    _features(tokens.support[chosen], True, accepted, drafted),
                    np.where(drafted | imported[chosen], batches, _NO_BATCH),
                )
        contradicted = tokens.contradicted > 0
        risks[contradicted] = 1 - tokens.support[contradicted]
        risks[tokens.shown() == NO_TAG] = 1
        return risks


def answers(workspace: Workspace) -> list[tuple[TokenChange, bool]]:
    """Each prompted decision that still stands, and whether the tag on show was wrong; oldest first.

    A change has the key that its token had then, in that version of its document.
    """
    with workspace.database.reading() as connection:
        logged = log.prompted_changes(connection, workspace.vocabulary.label)
    keys = workspace.current_keys(np.array([change.token_key for change in logged], np.int64)).tolist()
    latest = dict(zip(keys, logged, strict=True))
    tokens, used = workspace.tokens, workspace.inventory.tag_counts()
    renamed = {old: new for old, new in workspace.inventory.renamed.items() if old not in used}
    indices, present = tokens.find_all(np.array(list(latest), np.int64))
    changes = [change for change, here in zip(latest.values(), present, strict=True) if here]
    now = zip(
        changes,
        tokens.status[indices].tolist(),
        tokens.vocabulary.tag_names(tokens.tag[indices]),
        strict=True,
    )
    return [
        (change, renamed.get(change.shown, change.shown) != tag)
        for change, status, tag in now
        if status == Status.CHECKED and change.shown is not None
    ]


def calibrate(workspace: Workspace) -> Calibration:
    """Fits the workspace's layer."""
    given, table = answers(workspace), batch_table(workspace)
    before = np.array([change.status_before for change, _ in given], np.int64)
    answered = _answer_evidence(workspace, given, before, table)
    own = answered.pick((before == Status.PREDICTED) | (before == Status.ACCEPTED))
    imported = answered.pick(before == Status.IMPORTED)
    tally = Tally(
        counted(own.batch[own.batch != _NO_BATCH]),
        counted(imported.batch[~imported.sampled]),
        counted(imported.batch[imported.sampled]),
        counted(own.batch[(own.batch != _NO_BATCH) & own.sampled]),
    )
    own = Evidence.join(_held_out_evidence(workspace, answered.key), _recent(_without_guesses(own), 500))
    # One of several layers may be nearly always right, and must not withhold the estimate of them all.
    rarely_wrong = len(workspace.layers) > 1 and len(own.wrong) >= 2 * _FEWEST_ANSWERS
    enough = len(own.wrong) >= _FEWEST_ANSWERS and (own.wrong.sum() >= _FEWEST_ERRORS or rarely_wrong)
    imported = _recent(imported, 100)
    for_own, for_imported = _fit(own, table, *_MODEL_PRIOR), _fit(imported, table, *_IMPORTED_PRIOR)
    both = Evidence.join(own, imported)
    risks = [for_own.risks(own.features, own.batch), for_imported.risks(imported.features, imported.batch)]
    verdicts = Verdicts(both.key, np.concatenate(risks), both.wrong)
    return Calibration(for_own if enough else None, for_imported, table, tally, verdicts)


def _places_by_batch(evidence: Evidence) -> list[Ints]:
    return [np.flatnonzero(evidence.batch == each) for each in np.unique(evidence.batch) if each != _NO_BATCH]


def _without_guesses(given: Evidence) -> Evidence:
    """The first answers on a draft judge a trust that was only a guess."""
    kept = np.ones(len(given.key), bool)
    for places in _places_by_batch(given):
        kept[places[: min(FEWEST_DRAFTED, len(places) // 2)]] = False
    return given.pick(kept | given.sampled)


def _recent(given: Evidence, fewest: int) -> Evidence:
    """Older answers describe an older model. Those of a spot check, and each batch's last, are kept."""
    kept = given.sampled.copy()
    kept[-int(np.clip(_RECENT_SHARE * len(kept), fewest, _MOST_RECENT)) :] = True
    for places in _places_by_batch(given):
        kept[places[-_RECENT_OF_A_BATCH:]] = True
    return given.pick(kept)


def _answer_evidence(
    workspace: Workspace, given: list[tuple[TokenChange, bool]], before: Ints, table: Ints
) -> Evidence:
    """An answer belongs to the batch that was on show, even if an update has brought other tags since."""
    logged = np.array([change.token_key for change, _ in given], np.int64)
    tokens, keys, batches = workspace.tokens, workspace.current_keys(logged), batches_of(table, logged)
    drafts = [row.id for row in workspace.document_rows.values() if row.kind == Kind.DRAFT]
    drafted = (batches != batches_of(table, keys)) & np.isin(logged >> DOCUMENT_SHIFT, drafts)
    indices, present = tokens.find_all(keys)
    drafted[present] |= tokens.draft[indices] != NO_TAG
    support = np.array([change.support for change, _ in given])
    return Evidence(
        keys,
        _features(support, True, before == Status.ACCEPTED, drafted),
        np.array([wrong for _, wrong in given], bool),
        np.where(drafted | (before == Status.IMPORTED), batches, _NO_BATCH),
        np.array([change.prompt == Prompt.SPOT_CHECK for change, _ in given], bool),
    )


def _held_out_evidence(workspace: Workspace, answered: Ints) -> Evidence:
    """From wholly checked sentences. A head start is another kind of text, and is left out."""
    tokens, held_out = workspace.tokens, held_out_of(workspace)
    keys, support, wrong = np.zeros(0, np.int64), np.zeros(0), np.zeros(0, bool)
    if held_out:
        indices, present = tokens.find_all(held_out.key)
        whole = tokens.all_in_sentence(tokens.status == Status.CHECKED)[tokens.sentences_of(indices)]
        usable = whole & ~np.isin(tokens.key[indices], answered)
        keys, support = tokens.key[indices][usable], held_out.support[present][usable]
        wrong = (held_out.predicted[present] != tokens.tag[indices])[usable]
    features = _features(support, False, False, False)
    return Evidence(keys, features, wrong, np.full(len(keys), _NO_BATCH), np.zeros(len(keys), bool))


def _features(support: Array, under_review: bool, accepted: Array | bool, drafted: Array | bool) -> Array:
    doubt = np.clip(1 - support.astype(np.float64), _SUREST, 1 - _SUREST)
    odds = np.log(doubt / (1 - doubt))
    columns = (1.0, odds, np.minimum(odds - _TAIL, 0), doubt <= _SUREST, under_review, accepted, drafted)
    return np.stack(np.broadcast_arrays(*columns))


def _fit(evidence: Evidence, table: Ints, means: Floats, deviations: Floats) -> Regression:
    """Fits the shared coefficients. Where there are several batches, each has a shrunken offset and scale."""
    counts = counted(evidence.batch[evidence.batch != _NO_BATCH])
    offsets = np.append(np.full(table.max() + 1, _UNANSWERED_OFFSET if counts else 0.0), 0)
    offsets[list(counts)], scales = 0, np.ones(len(offsets))
    coefficients = _logistic(evidence.features, evidence.wrong, means, deviations)
    if len(counts) > 1:
        odds, prior = (
            weighted(coefficients, evidence.features),
            np.array([_OFFSET_DEVIATION, _SCALE_DEVIATION]),
        )
        for batch, count in counts.items():
            if count >= _FEWEST_FOR_AN_OFFSET:
                own = evidence.batch == batch
                features = np.stack([np.ones(count), odds[own]])
                offsets[batch], scales[batch] = _logistic(
                    features, evidence.wrong[own], np.arange(2.0), prior
                )
    return Regression(coefficients, offsets, scales)


def _logistic(features: Floats, wrong: Bools, means: Floats, deviations: Floats) -> Floats:
    """Logistic regression, as a choice between two candidates of which the second has no features."""
    candidates = np.stack([features, np.zeros_like(features)], axis=2).reshape(len(features), -1)
    right = np.stack([wrong, ~wrong], axis=1).ravel()
    return fit_softmax(candidates, 2 * np.arange(len(wrong) + 1), right, means, deviations)
