"""Keeps the model in step with a project.

There are two copies of the counts. `model` learns each edit at once and re-tags what is on screen. The
background works on `_twin`, which catches up from a journal, so that neither waits for the other.
"""

import operator
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from tagproof.corpus import Status
from tagproof.progress import Progress, part, silent
from tagproof.project.core.changes import Change, Outcome
from tagproof.project.core.settings import ENCODER, RECIPE
from tagproof.project.core.tokens import STALE, Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.draft_evidence import DraftEvidence, Opinion
from tagproof.project.model.hearing import Ear, HintTable
from tagproof.project.model.held_out import HeldOut
from tagproof.project.model.judging import Judge
from tagproof.project.model.model_cache import (
    LastFit,
    model_identity,
    restore_fit,
    save_fit,
    tagged_documents,
)
from tagproof.project.model.muting import Muter
from tagproof.project.model.teaching import Lesson, Teacher, add_dictionaries, sentences_to_fit, snapshot_of
from tagproof.tagging.analyses import Analyses
from tagproof.tagging.encoder.encoder import release_encoder
from tagproof.tagging.encoder.evidence import Evidence
from tagproof.tagging.model import Fitted, Model, fit
from tagproof.tagging.settings import UNIT
from tagproof.tagging.text import Bools, Ints, cuts

_MOST_RETAGGED_AT_ONCE = 100  # Sentences; the background does the rest of a larger edit.
_MOST_FOLLOWED = 500_000  # Tokens. After a larger edit, counting anew takes less time and far less memory.
_FEWEST_CHANGES = 20
_SWEEP_PIECE = 20_000


class Learner:
    """Serves one set of layers. When the project gains or loses one, it retires."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace = workspace.on(0)
        self._store, self._vocabulary = workspace.store, workspace.vocabulary
        self._teacher = Teacher(workspace.vocabulary.words)
        drafts = [DraftEvidence(workspace.on(layer)) for layer in range(len(workspace.layers))]
        self.judge = Judge(workspace, self._teacher, drafts)
        self.model: Model | None = None
        self.outdated = True  # The counts must be built anew.
        self.retired = False
        self.ear = Ear(None)
        self.has_new_vectors = False
        self._hinted: Tokens | None = None  # The text whose open sentences were last given their hints.
        self.focus_key = 0  # Background work starts here.
        self.has_keeper = False  # Whether a background thread does the refitting.
        self._twin: Model | None = None
        self._journal: list[Lesson] = []
        self._background = threading.RLock()
        self._identity: list[Any] | None = None  # Of the model that was last built.
        self._latest: tuple[tuple[int, int], Analyses | None] = (0, 0), None  # By first key and version.
        self._last_fit = LastFit()
        self._asked = False  # For a refit.
        self._changed = 0  # Tokens, since the last fit.
        self._muter = Muter(workspace)
        self._counting: object = None  # Names the counts that follow edits. None while there are none.
        workspace.followers.append(self._follow_edit)

    @property
    def has_learned(self) -> bool:
        return self.model is not None and self.model.hmm.weight > 0 and not self.retired

    # Under the workspace's lock.

    def _follow_edit(self, outcome: Outcome) -> None:
        self.outdated |= outcome.model_changed
        if outcome.change & Change.LAYERS:
            self.retired = True
            self._workspace.followers.remove(self._follow_edit)
            return
        if sum(len(each.before) + len(each.after) for each in outcome.rewrites) > _MOST_FOLLOWED:
            self.model = self._counting = None
            self.outdated = self._asked = True
        for rewrite in outcome.rewrites:
            self._muter.follow(rewrite.after)
            self._follow(*rewrite)

    def _follow(self, before: Tokens, after: Tokens, sentences: Ints) -> None:
        if self._counting:
            self._journal.append((before, after))
        same_shape = len(before) == len(after)
        if same_shape and self.judge.hints:
            self.has_new_vectors |= bool((after.cells.status < before.cells.status).any())
        self._changed += int((before.cells.tag != after.cells.tag).any(axis=0).sum()) if same_shape else 1
        if self.model:
            self._teacher.teach(self.model, [(before, after)])
            # A window asks for what it shows.
            if len(sentences) <= _MOST_RETAGGED_AT_ONCE and not self.has_keeper:
                self.retag(sentences)

    def retag(self, sentences: Ints) -> bool:
        """Brings these sentences up to date, and tells whether any was behind."""
        tokens, version = self._store.tokens, self._store.version
        sentences = sentences[tokens.stamp[sentences] < version]
        if self.model is None or self.retired or len(sentences) == 0:
            return False
        first, last = int(sentences[0]), int(sentences[-1]) + 1
        if last - first == len(sentences):
            analyses = self.judge.predict_into(self.model, tokens.span(first, last))
            tokens.blocks.touch(slice(tokens.starts[first], tokens.starts[last]))
            if len(sentences) == 1:
                self._latest = (int(tokens.key[tokens.starts[first]]), version), analyses
        else:
            picked, places = tokens.pick(sentences)
            self.judge.predict_into(self.model, picked)
            tokens.put_predictions(places, picked)
        tokens.stamp[sentences] = version
        return True

    def analyse(
        self, tokens: Tokens, released: int | None = None, layers: Collection[int] | None = None
    ) -> Analyses | None:
        """With decided values pinned, except in these layers (by default all) of the token `released`.

        None while there is no model.
        """
        if self.model is None or not self.has_learned:
            return None
        layers = range(len(self._vocabulary.layers)) if layers is None else layers
        if released is not None and (tokens.cells.status[list(layers), released] < Status.ACCEPTED).all():
            sentence, analyses = self._latest
            if analyses and sentence == (tokens.key[0], self._store.version):
                return analyses
        return self.judge.analyse(self.model, tokens, released, layers)

    # On any thread, without the lock.

    def build(self, progress: Progress = silent) -> None:
        """Brings the counts in line with the recipe and the copies, and weighs the drafts again."""
        with self._in_turn(progress):
            self._build(progress)

    def _build(self, progress: Progress) -> None:
        self._mute_copies(progress)
        if self.outdated:
            self._recount(progress)
        while not self._counting:  # A large edit came meanwhile.
            self._mute_copies(progress)
            self._recount(progress)
        self._give_hints(progress)
        for drafts in self.judge.drafts:
            self._weigh(drafts)

    @contextmanager
    def _in_turn(self, progress: Progress) -> Iterator[None]:
        """Waits for other background work, and can be cancelled meanwhile."""
        while not self._background.acquire(timeout=0.05):
            progress(0)
        try:
            yield
        except (IndexError, ValueError):
            if not self.retired:  # Work that retirement overtakes meets text with other layers, and is moot.
                raise
        finally:
            self._background.release()

    def _mute_copies(self, progress: Progress) -> None:
        if self._muter.find_copies(self._teacher.forms):
            self.judge = self.judge.with_copies(self._muter.copies)
        self._muter.mute(self._set_muted, progress)

    def _set_muted(self, text: Tokens, indices: Ints, muted: Bools) -> None:
        """Under the lock."""
        if self.retired or not self._counting:
            text.cells.muted[:, indices] = muted
            return
        sentences = np.unique(text.sentences_of(indices))
        before, _ = text.pick(sentences)
        text.cells.muted[:, indices] = muted
        self._store.version += self.model is not None
        self._follow(before, text.pick(sentences)[0], sentences[:0])

    def _give_hints(self, progress: Progress) -> None:
        """In the window, only from vectors that are ready: another thread does the encoding."""
        tokens, table = self._store.tokens, self.judge.hints
        if table is None or (tokens is self._hinted and not self.has_new_vectors):
            return
        self.has_new_vectors, self._hinted, table = False, None, table.following(tokens)
        self.judge = replace(self.judge, hints=table)
        first = tokens.sentence_of(tokens.nearest(self.focus_key))
        for sentences in table.fill(self.ear, tokens, first, not self.has_keeper, progress):
            with self._workspace.lock:
                tokens.stamp[sentences], self._latest = STALE, ((0, 0), None)
        self._hinted = tokens

    def _weigh(self, drafts: DraftEvidence) -> None:
        keys, judge = drafts.new_answers(), self.judge
        with self._workspace.lock:  # So that the twin will have learned just these tags.
            if not self._counting:
                return
            tokens, lessons, self._journal = drafts.workspace.tokens, self._journal, []
            answered, _ = tokens.pick(np.unique(tokens.sentences_of(tokens.find_all(keys)[0])))
        twin = self._caught_up(lessons)

        def without(known: Tokens, unknown: Tokens) -> Opinion | None:
            self._teacher.teach(twin, [(known, unknown)])
            try:
                return judge.opinion(twin, unknown) if twin.hmm.weight else None
            finally:
                self._teacher.teach(twin, [(unknown, known)])

        if len(keys):
            drafts.examine(keys, answered, without)
        if twin.hmm.weight and drafts.refit_if_due(lambda each: judge.opinion(twin, each)):
            with self._workspace.lock:
                self._store.version += 1

    def _recount(self, progress: Progress, lexicalised: list[tuple[str, str]] | None = None) -> None:
        self.outdated = False  # First, so that a change of recipe or dictionary meanwhile is not forgotten.
        try:
            self._count(progress, lexicalised)
        except BaseException:
            self.outdated, self._twin = True, None
            raise

    def _count(self, progress: Progress, lexicalised: list[tuple[str, str]] | None) -> None:
        workspace, judge = self._workspace, self.judge
        if self.ear.choice != workspace.settings[ENCODER] or self.ear.trouble or self.ear.is_stale:
            self.ear = Ear(workspace.settings[ENCODER])
            if self.ear.choice is None:
                release_encoder()
        with workspace.lock:
            settings, identity = workspace.settings[RECIPE].settings, model_identity(workspace, self.ear)
            snapshot, self._journal, self._counting = snapshot_of(self._texts()), [], (counting := object())
        if self._identity is None and (restored := restore_fit(judge, identity)):
            judge, self._last_fit, lexicalised = restored
            self._asked |= self.ear.encoder is not None and judge.hints is None  # Saved before the vectors.
        elif lexicalised is None or identity != self._identity:
            self._last_fit = replace(self._last_fit, weight=0)
        if self._identity not in (None, identity):
            judge = replace(judge, fitted=Fitted(), held_out=(), hints=None)
            for drafts in judge.drafts:
                drafts.restore({})
        if lexicalised is None:
            lexicalised = self._teacher.lexical_states(snapshot, settings)
        twin = self._teacher.trained(snapshot, settings, lexicalised, progress)
        add_dictionaries(twin, workspace)
        model, judge = twin.copy(), judge.with_copies(self._muter.copies)
        if model.hmm.weight:  # Loads the kernels here, and not under the user's next key.
            judge.opinion(model, max(snapshot, key=len).span(0, 1))
        with workspace.lock:
            if self._counting is not counting:
                return
            self._teacher.teach(model, self._journal)
            if self._identity is not None:
                self._store.version += 1
            self.model, self._twin, self.judge, self._identity = model, twin, judge, identity
        workspace.notify(Change.PREDICTIONS)

    def sweep(self, start_key: int = 0, progress: Progress = silent) -> None:
        """Re-tags what is behind, once round the project from `start_key`."""
        workspace, store = self._workspace, self._store
        with self._in_turn(progress):
            self.focus_key = start_key
            self._build(part(progress, 0, 0.8 if self.judge.hints else 0))
            tokens = store.tokens
            pieces = cuts(tokens.starts, _SWEEP_PIECE // len(self._vocabulary.layers))
            start = tokens.sentence_of(tokens.nearest(start_key))
            pieces.sort(key=lambda piece: piece[1] <= start)
            for done, (first, last) in enumerate(pieces):
                progress(done / len(pieces))
                with workspace.lock:
                    if store.tokens is not tokens or self.outdated or self.retired:
                        return
                    version, lessons, self._journal = store.version, self._journal, []
                    span = tokens.span(first, last)
                    span.stamp[span.all_in_sentence(span.least_status() >= Status.ACCEPTED)] = version
                    sentences = first + np.flatnonzero(span.stamp < version)
                    picked, places = tokens.pick(sentences)
                self.judge.predict_into(self._caught_up(lessons), picked)
                with workspace.lock:
                    # Newer results stay, and so does any decision made in the meantime.
                    current, cells = tokens.stamp[sentences] < version, tokens.cells
                    same = cells.stored_status(places) == picked.cells.stored_status()
                    untouched = (same & (cells.tag[:, places] == picked.cells.tag)).all(axis=0)
                    kept, chosen = picked.pick(np.flatnonzero(current & picked.all_in_sentence(untouched)))
                    tokens.put_predictions(places[chosen], kept)
                    tokens.stamp[sentences[current]] = version
                if len(sentences):
                    workspace.notify(Change.PREDICTIONS)

    def ask_for_refit(self) -> None:
        self._asked = True

    def refit_is_due(self) -> bool:
        weight = self.model.hmm.weight if self.model else 0
        changed = max(self._changed, abs(weight - self._last_fit.weight) // UNIT)
        # With other documents, the held-out verdicts are about others.
        if self._asked or self._last_fit.documents != tagged_documents(self._workspace):
            return weight >= _FEWEST_CHANGES * UNIT
        return weight > 0 and changed >= min(2_000, max(_FEWEST_CHANGES, 0.08 * weight / UNIT))

    def refit(self, progress: Progress = silent) -> None:
        """Makes the slow choices again: lexicalised states, the rerankers, and held-out verdicts."""
        with self._in_turn(progress):
            self._build(part(progress, 0, 0))
            self._choose_states_again(part(progress, 0, 0.1))
            texts = self._texts()
            chosen = sentences_to_fit(texts)  # Without the lock, since it goes through the whole project.
            with self._workspace.lock:
                if not self._counting:
                    return
                if any(map(operator.is_not, texts, self._texts())):
                    chosen = sentences_to_fit(texts := self._texts())
                parts = [text.pick(own)[0] for text, own in zip(texts, chosen, strict=True)]
                lessons, self._journal, changed = self._journal, [], self._changed
                documents, self._asked = tagged_documents(self._workspace), False
            twin, taught = self._caught_up(lessons), Tokens.join(self._vocabulary, parts)
            text, plain_share = self._teacher.text(taught), 0.3 if self.ear.encoder else 1
            result = fit(twin, text, part(progress, 0.1, plain_share))
            evidence, result = self.ear.fit(
                twin,
                taught,
                text,
                result,
                not self.has_keeper,
                part(progress, plain_share, max(plain_share, 0.8)),
            )
            hints = self._first_hints(evidence, part(progress, 0.8, 1)) if evidence else None
            held_out = tuple(
                HeldOut.of(own, result.held_out.of_layer(layer), result.judged)
                for layer, own in enumerate(taught.each_layer())
                if result.held_out
            )
            judge = replace(self.judge, fitted=result.fitted, held_out=held_out, hints=hints)
            judge = judge.with_copies(self._muter.copies)
            with self._workspace.lock:
                self.judge, self._last_fit = judge, LastFit(twin.hmm.weight, documents)
                self._changed -= changed
                self._store.version += 1
            if self._identity and not self.retired:
                save_fit(judge, self._identity, self._last_fit, twin.hmm.lexicalised)

    def _first_hints(self, evidence: Evidence, progress: Progress) -> HintTable:
        """Filled before it is used, so that the text on screen never goes without."""
        tokens, self._hinted = self._store.tokens, None
        table = HintTable.blank(evidence, tokens)
        for _ in table.fill(self.ear, tokens, 0, not self.has_keeper, progress):
            pass
        return table

    def _choose_states_again(self, progress: Progress) -> None:
        assert self._twin
        hmm = self._twin.hmm
        if hmm.settings.lexical_states:
            with self._workspace.lock:
                snapshot = snapshot_of(self._texts())
            chosen = self._teacher.lexical_states(snapshot, hmm.settings)
            if chosen != hmm.lexicalised and not self.outdated:
                self._recount(progress, chosen)

    def _texts(self) -> list[Tokens]:
        if self.retired:
            raise ValueError("the project has other layers now")
        return [self._store.head_start, self._store.tokens]

    def _caught_up(self, lessons: list[Lesson]) -> Model:
        assert self._twin
        self._teacher.teach(self._twin, lessons)
        return self._twin
