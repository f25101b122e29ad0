"""Which rows the text has under its words, and the files' context that some of them show."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu

from tagproof.corpus import LayerKind
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.text.short_tags import short_features
from tagproof.gui.widgets import literal_caption
from tagproof.project.core.settings import Setting
from tagproof.project.review.context import FileContext, is_interlinear, is_translation

_MOST_KEPT = 12


@dataclass(frozen=True)
class Chosen:
    """The user's choices, by name. What has not been chosen follows the defaults."""

    layers: dict[str, bool] = field(default_factory=dict)
    columns: dict[str, bool] = field(default_factory=dict)
    notes: dict[str, bool] = field(default_factory=dict)
    multiword: bool | None = None


ROWS = Setting("rows", Chosen(), lambda stored: Chosen(**stored), asdict)


@dataclass(frozen=True)
class Rows:
    """One document's rows: layers, then columns of its file, then the surface forms of multiword tokens."""

    layers: tuple[int, ...]
    captions: tuple[Callable[[str], str], ...]  # For each of those layers, how it writes a value.
    context: FileContext | None = None
    columns: tuple[str, ...] = ()
    multiword: bool = False

    def __len__(self) -> int:
        return len(self.layers) + len(self.columns) + self.multiword


class RowChooser(QObject):
    """A project of one layer reads no file, except an interlinear one, until the user asks for something."""

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._workspace = session, session.workspace
        self._contexts: dict[int, FileContext | None] = {}  # None while it is being read.

    @property
    def _layered(self) -> bool:
        return len(self._workspace.layers) > 1

    @property
    def _chosen(self) -> Chosen:
        return self._workspace.settings[ROWS]

    def _shown_layers(self) -> tuple[int, ...]:
        layers = enumerate(self._workspace.layers)
        return tuple(at for at, layer in layers if self._chosen.layers.get(layer.name, True)) or (0,)

    def _shows_column(self, context: FileContext, name: str) -> bool:
        return self._chosen.columns.get(name, context.is_interlinear and name == "gloss")

    def _wants_multiword(self) -> bool:
        return self._layered if self._chosen.multiword is None else self._chosen.multiword

    def context(self, document: int, needed: bool = False) -> FileContext | None:
        """None until it has been read, which `changed` then tells."""
        chosen = self._chosen
        wanted = any(
            [needed, self._layered, chosen.multiword, *chosen.columns.values(), *chosen.notes.values()]
        )
        if document not in self._contexts and (wanted or is_interlinear(self._workspace, document)):
            for oldest in list(self._contexts)[:-_MOST_KEPT]:
                del self._contexts[oldest]
            self._contexts[document] = None
            self._session.jobs.start(
                lambda _: FileContext(self._workspace, document),
                partial(self._keep, document),
                lambda error: self._session.message.emit(translated(error)),
            )
        return self._contexts.get(document)

    def _keep(self, document: int, context: FileContext) -> None:
        self._contexts[document] = context
        self.changed.emit()

    def rows(self, document: int) -> Rows:
        layers, context = self._shown_layers(), self.context(document)
        kinds = [self._workspace.layers[at].kind for at in layers]
        captions = tuple(short_features if kind == LayerKind.FEATURES else str for kind in kinds)
        if context is None:
            return Rows(layers, captions)
        columns = tuple(name for name in context.columns if self._shows_column(context, name))
        return Rows(
            layers, captions, context, columns, context.has_multiword_tokens and self._wants_multiword()
        )

    def notes(self, context: FileContext) -> list[str]:
        """The names of the sentence notes to show."""
        chosen, translated = self._chosen.notes, self._layered or context.is_interlinear
        return [name for name in context.notes if chosen.get(name, translated and is_translation(name))]

    def fill(self, menu: QMenu) -> None:
        """Lists what can be shown for the cursor's document."""
        chosen, index, shown = self._chosen, self._session.review.index, self._shown_layers()
        menu.clear()

        def add(title: str, checked: bool, toggled: Chosen) -> None:
            action = menu.addAction(literal_caption(title), partial(self._choose, toggled))
            action.setCheckable(True)
            action.setChecked(checked)

        for at, layer in enumerate(self._workspace.layers):
            add(
                layer.name, at in shown, replace(chosen, layers=chosen.layers | {layer.name: at not in shown})
            )
            menu.actions()[-1].setEnabled(shown != (at,))  # One layer always stays.
        menu.addSeparator()
        context = self.context(self._workspace.tokens.document_of(index), needed=True) if index >= 0 else None
        if context is None:
            menu.addAction(tr("Reading the file…") if index >= 0 else tr("No file yet")).setEnabled(False)
            return
        for name in context.columns:
            on = self._shows_column(context, name)
            add(tr("Column {name}", name=name), on, replace(chosen, columns=chosen.columns | {name: not on}))
        if context.has_multiword_tokens:
            on = self._wants_multiword()
            add(tr("Multiword tokens"), on, replace(chosen, multiword=not on))
        for name in context.notes:
            on = name in self.notes(context)
            add(tr("Sentence's {name}", name=name), on, replace(chosen, notes=chosen.notes | {name: not on}))

    def _choose(self, chosen: Chosen) -> None:
        if self._session.attempt(lambda: self._workspace.remember(ROWS, chosen)):
            self.changed.emit()
