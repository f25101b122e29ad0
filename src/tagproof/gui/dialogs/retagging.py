"""The preview that stands between ticking hits and retagging them."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QCompleter, QLineEdit

from tagproof.corpus import LayerKind
from tagproof.errors import EditRefused, TagproofError
from tagproof.gui.dialogs.prompts import Dialog, ask
from tagproof.gui.jobs import LatestJob
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.concordance import Lines
from tagproof.gui.panes.listing import summary_label
from tagproof.gui.session import Session
from tagproof.gui.tables import Column, Table, muted
from tagproof.gui.terms import tag_meaning
from tagproof.gui.widgets import column, label, row
from tagproof.progress import Progress
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions
from tagproof.project.edits.decisions import FeatureChange
from tagproof.project.edits.tagset import check_tag, known_tags
from tagproof.project.edits.values import storable_value
from tagproof.project.query.retag_preview import Preview, preview_feature, preview_retag
from tagproof.tagging.text import Array

_MOST_NAMED = 6
_WAYS = _SET, _REMOVE, _REPLACE = tr("Set one feature"), tr("Remove one feature"), tr("Replace all features")


def preview_text(preview: Preview) -> str:
    untagged = tr("untagged")
    changing = [f"{count:,} {translated(tag or untagged)}" for tag, count in preview.replaced.items()]
    listed = ", ".join(changing[:_MOST_NAMED]) + (", …" if len(changing) > _MOST_NAMED else "")
    tag, sentences = translated(preview.tag), []
    if count := sum(preview.replaced.values()):
        sentences.append(
            tr("{n} token(s) will change to {tag} ({listed}).", "", count, tag=tag, listed=listed)
        )
    if count := preview.confirmed:
        sentences.append(tr("{n} token(s) will keep {tag} and become checked.", "", count, tag=tag))
    if count := preview.left_out:
        sentences.append(tr("{n} token(s) will be left out, as checked with another tag.", "", count))
    if count := preview.settled:
        sentences.append(tr("{n} token(s) already checked as {tag}.", "", count, tag=tag))
    if preview.contradicted is None:
        sentences.append(tr("Values of other layers that this contradicts will be flagged and counted."))
    elif count := preview.contradicted:
        sentences.append(tr("This contradicts {n} value(s) in other layers, to be flagged.", "", count))
    return " ".join(sentences)


class _Offer(NamedTuple):
    """What can be typed."""

    meanings: dict[str, str]
    ordered: list[str]
    by_folded: dict[str, list[str]]


def _offer(view: Workspace, way: str) -> _Offer:
    meanings, by_folded = known_tags(view), dict[str, list[str]]()
    if way != _REPLACE:
        items: Iterable[str] = (item for each in meanings for item in each.split("|") if "=" in item)
        meanings = {
            (item if way == _SET else item.partition("=")[0]): meanings.get(item, "") for item in items
        }
    for name in meanings:
        by_folded.setdefault(name.casefold(), []).append(name)
    return _Offer(meanings, sorted(meanings, key=str.casefold), by_folded)


class RetagDialog(Dialog):
    def __init__(self, session: Session, keys: Array, tag: str, layer: int = 0) -> None:
        super().__init__(session.window, tr("Retag ticked hits"), tr("Retag"))
        self._session, self._keys, self._view = session, keys, session.workspace.on(layer)
        self._layer = session.workspace.layers[layer]
        self._known = _Offer({}, [], {})
        self._preview: Preview | None = None
        self._asked: tuple[str, bool, str] | None = None
        self._job, self._offering, self._lines = (
            LatestJob(session.jobs),
            LatestJob(session.jobs),
            Lines(self._view),
        )
        self.entry, self.meaning = QLineEdit(tag), summary_label(tr("What the tag means"))
        self.entry.setAccessibleName(tr("New tag"))
        self.entry.setMaximumWidth(400 if layer else 180)
        self.way = QComboBox(self)
        self.way.setAccessibleName(tr("How to change the features"))
        self.way.addItems(_WAYS)
        self.way.setCurrentText(_SET if self._layer.kind == LayerKind.FEATURES and not tag else _REPLACE)
        self.way.setVisible(self._layer.kind == LayerKind.FEATURES)
        self.include_checked = QCheckBox(tr("Also change &checked tokens"))
        self.summary = label(wrap=True)
        self.summary.setAccessibleName(tr("What will change"))
        self.table = Table(
            tr("Tokens to retag"),
            [
                *self._lines.columns(),
                Column(
                    tr("Becomes"),
                    lambda _: self._preview.tag if self._preview else "",
                    18 if layer else 11,
                    bold=True,
                ),
                Column(tr("Status"), self._lines.status, 9, colour=muted),
            ],
        )
        self.table.follow(self.entry)
        prompt = label(
            tr("The {layer} of {n} ticked hit(s):", "", len(keys), layer=self._layer.name)
            if layer
            else tr("Tag {n} ticked hit(s) as", "", len(keys))
        )
        self.setLayout(
            column(
                row(prompt, self.way, self.entry, self.meaning, self.include_checked),
                self.table,
                self.summary,
                row(
                    label(tr("One step: {key} takes it all back.", key=key_name("Ctrl+Z")), "muted"),
                    self.buttons,
                ),
            )
        )
        self.resize(1000 if layer else 820, 420)
        self.way.activated.connect(self._gather_offer)
        self.finished.connect(lambda: self._offering.cancel())
        self.entry.textChanged.connect(self._look_ahead)
        self.entry.returnPressed.connect(self.confirm.click)  # A completion keeps Enter from the dialog.
        self.include_checked.toggled.connect(self._look_ahead)
        self.table.opened.connect(self.confirm.click)
        self.finished.connect(lambda: self._job.cancel())
        self.accepted.connect(self._retag)
        self.entry.selectAll()
        self.entry.setFocus()
        self._gather_offer()

    def _gather_offer(self) -> None:
        view, way = self._view, self.way.currentText()
        if view.layer:  # It may have tens of thousands of values.
            self._look_ahead()
            self._offering.start(lambda _: _offer(view, way), self._take_offer)
        else:
            self._take_offer(_offer(view, way))

    def _take_offer(self, offer: _Offer) -> None:
        self._known, self._asked = offer, None
        completer = QCompleter(offer.ordered, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        if self._layer.kind == LayerKind.WORD:  # A new lemma often begins like an old one.
            completer.setModelSorting(QCompleter.ModelSorting.CaseInsensitivelySortedModel)
        else:
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        self.entry.setCompleter(completer)
        self._look_ahead()

    def _tag(self) -> str:
        """What was typed, in a known tag's own capitals. Those of a lemma are the user's to choose."""
        typed = self.entry.text().strip()
        alike = self._known.by_folded.get(typed.casefold(), [])
        return alike[0] if len(alike) == 1 and self._layer.kind != LayerKind.WORD else typed

    def _feature_change(self) -> FeatureChange | None:
        name, _, setting = self._tag().partition("=")
        way = self.way.currentText()
        if way == _REMOVE and setting:
            raise EditRefused(
                tr("Type only the feature's name, {name}: it is removed whatever its value.", name=name)
            )
        if way == _SET and not setting:
            name, _, setting = self._feature_meant(name).partition("=")
        return None if way == _REPLACE else FeatureChange(name, setting if way == _SET else None)

    def _feature_meant(self, typed: str) -> str:
        """The one feature in use that has this value, as `Case=Abl` has "abl"; else what was typed."""
        used = {feature for bundle in self._view.inventory.tag_counts() for feature in bundle.split("|")}
        meant = [feature for feature in used if feature.partition("=")[2].casefold() == typed.casefold()]
        return meant[0] if len(meant) == 1 else typed

    def _look_ahead(self) -> None:
        view, tag, include_checked = self._view, self._tag(), self.include_checked.isChecked()
        asked = tag, include_checked, self.way.currentText()
        if self._asked == asked:
            return
        self._asked = asked
        self._job.cancel()
        self.confirm.setEnabled(False)
        new = tr("a new value") if view.layer else tr("a new tag")
        self.meaning.setText(tag_meaning(self._known.meanings.get(tag, new if tag else "")))
        try:
            change = self._feature_change()
            if not tag and change:
                raise EditRefused(tr("Type the feature, to see what would change."))
            if not tag and view.layer:
                raise EditRefused(
                    tr("Type the value that these tokens should have, to see what would change.")
                )
            if not tag:
                raise EditRefused(tr("Type the tag that these tokens should have, to see what would change."))
            if not change:
                tag = storable_value(view, tag)
        except EditRefused as error:
            self._refuse(error)
            return

        def foresee(_: Progress) -> Preview:
            if change:
                return preview_feature(view, self._keys, change, include_checked)
            return preview_retag(view, self._keys, tag, include_checked)

        self._job.start(foresee, self._show, self._refuse)

    def _refuse(self, error: TagproofError) -> None:
        self.meaning.clear()
        self.summary.clear()
        self.table.advice, self.table.warns = translated(error), bool(self._tag())
        self.table.show_rows(0)

    def _show(self, preview: Preview) -> None:
        self._preview, self._lines.hits = preview, preview.targets
        self.table.advice, self.table.warns = tr("Nothing would change."), False
        if preview.left_out:
            self.table.advice += " " + tr("To overrule earlier decisions, tick “Also change checked tokens”.")
        self.table.show_rows(len(preview.targets))
        self._lines.fit(self.table, 0)
        self.summary.setText(preview_text(preview))
        self.confirm.setEnabled(len(preview.targets) > 0)

    def _retag(self) -> None:
        assert self._preview
        session, tag, keys = self._session, self._preview.tag, self._preview.targets.keys
        view, include_checked, change = self._view, self.include_checked.isChecked(), self._feature_change()

        def correct(progress: Progress) -> str:
            with view.lock:
                sound = view.tokens.cells.contradicted == 0
                if change:
                    count = decisions.change_feature(view, keys, change, include_checked, progress)
                else:
                    count = decisions.retag(view, keys, tag, include_checked, progress)
                flagged = int((sound & (view.tokens.cells.contradicted > 0)).sum())
            done = (
                tr("Gave {n} token(s) {tag}.", "", count, tag=tag)
                if view.layer
                else tr("Tagged {n} token(s) as {tag}.", "", count, tag=tag)
            )
            if flagged:
                done += " " + tr("Flagged {n} contradicted value(s) in other layers.", "", flagged)
            return done + (" " + tr("{key} takes it back.", key=key_name("Ctrl+Z")))

        def retag() -> None:
            session.jobs.run(tr("Retagging"), correct, session.message.emit)

        if view.layer or tag in known_tags(view):  # In a further layer, the preview has said if it is new.
            retag()
        elif session.attempt(lambda: check_tag(view, tag)):
            ask(session.window, tr("“{tag}” is a new tag. Add it to this project?", tag=tag), retag)
