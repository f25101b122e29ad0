"""Chooses each layer's editor, and keeps what the editors know of the project up to date."""

from collections.abc import Mapping
from dataclasses import replace

from tagproof.corpus import LayerKind
from tagproof.gui.editors.features import FeatureUse
from tagproof.gui.editors.lemmas import Lemmas, lemma_choices
from tagproof.gui.editors.positions import Positions
from tagproof.gui.jobs import LatestJob
from tagproof.gui.session import Session
from tagproof.gui.terms import tag_meaning
from tagproof.gui.token.choices import Choice, completions
from tagproof.project.core.changes import Change
from tagproof.project.edits.tagset import known_tags, tagset_of
from tagproof.project.review.focus import Focus

EDITOR_KEYS = {"=": LayerKind.FEATURES, "/": LayerKind.WORD}
_Indexes = dict[int, FeatureUse | Lemmas]


class Offers:
    def __init__(self, session: Session) -> None:
        self._workspace, self._reader = session.workspace, LatestJob(session.jobs)
        self._indexes: _Indexes = {}
        self._positions: dict[int, tuple[int, Positions | None]] = {}  # With the number of tags then in use.
        self.follow(Change.TEXT)

    def follow(self, change: Change) -> None:
        if change & Change.LAYERS:
            self._indexes = {}
        if change & (Change.TEXT | Change.SETTINGS):
            self._positions = {}
            if any(layer.kind != LayerKind.TAG for layer in self._workspace.layers):
                self._reader.start(lambda _: self._read(), self._keep)

    def _read(self) -> _Indexes:
        makers: dict[LayerKind, type[FeatureUse | Lemmas]] = {
            LayerKind.FEATURES: FeatureUse,
            LayerKind.WORD: Lemmas,
        }
        views = [(layer.kind, self._workspace.on(at)) for at, layer in enumerate(self._workspace.layers)]
        return {view.layer: makers[kind](view) for kind, view in views if kind in makers}

    def _keep(self, indexes: _Indexes) -> None:
        self._indexes = indexes

    def note(self, values: Mapping[int, str], tag: str | None) -> None:
        """Learns from a decision on a token that has this part of speech."""
        for layer, value in values.items():
            if isinstance(index := self._indexes.get(layer), FeatureUse):
                index.note(tag, value)
            elif index:
                index.note(value)

    def layer_of(self, kind: LayerKind | None) -> int | None:
        return next((at for at, layer in enumerate(self._workspace.layers) if layer.kind == kind), None)

    def positions(self, layer: int) -> Positions | None:
        view = self._workspace.on(layer)
        if self._positions.get(layer, (None,))[0] != (count := view.inventory.tags_in_use):
            self._positions[layer] = count, Positions.of(known_tags(view), tagset_of(view).descriptions)
        return self._positions[layer][1]

    def described_tags(self, layer: int) -> dict[str, str]:
        """The known tags of a layer. A positional one without a description gets that of its parts."""
        known, positions = known_tags(self._workspace.on(layer)), self.positions(layer)
        known = {tag: tag_meaning(text) for tag, text in known.items()}
        return {tag: text or positions.describe(tag) for tag, text in known.items()} if positions else known

    def choices(self, layer: int, typed: str, focus: Focus) -> list[Choice]:
        """What may be meant by `typed` in this layer's box. Edits start from the values in `focus`."""
        view, index = self._workspace.on(layer), self._indexes.get(layer)
        kind = view.layers[layer].kind
        if kind == LayerKind.WORD:
            likely = [focus.layers[layer].shown or "", *focus.chances(layer), focus.word]
            found = lemma_choices(view, index if isinstance(index, Lemmas) else None, typed, likely)
        elif kind == LayerKind.FEATURES:
            value = focus.layers[layer].shown
            found = index.choices(typed, value, focus.shown) if isinstance(index, FeatureUse) else []
        else:
            return self._tags(layer, typed, focus)
        return [replace(choice, layer=layer) for choice in found]

    def _tags(self, layer: int, typed: str, focus: Focus) -> list[Choice]:
        """Tags that begin as typed come first, then parts named so, then other matches."""
        view, parts = self._workspace.on(layer), []
        known = self.described_tags(layer)
        if positions := self.positions(layer):
            parts = [
                replace(each, layer=layer) for each in positions.choices(typed, focus.layers[layer].shown)
            ]
        if typed and layer == 0 and (features := self.layer_of(LayerKind.FEATURES)):
            parts += self.choices(features, typed, focus)
        tags = completions(typed, known, focus.chances(layer), not tagset_of(view).closed)
        if layer:
            tags = [replace(choice, layer=layer) for choice in tags]
        if not parts:
            return tags
        start = typed.casefold()
        ranked = [(1 if each.exact or not typed else 2, each) for each in parts]
        for each in tags:
            begins = typed and each.tag.casefold().startswith(start)
            ranked.append((4 if each.tag not in known else 0 if begins else 3, each))
        return [choice for _, choice in sorted(ranked, key=lambda pair: pair[0])]
