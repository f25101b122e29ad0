"""The tagset, and each further layer's control list, with descriptions, keys and counts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import attrgetter

from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton

from tagproof.corpus import LayerKind
from tagproof.gui.dialogs import choosers
from tagproof.gui.dialogs.tags import RenameDialog, TagDialog
from tagproof.gui.jobs import LatestJob
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.layer_box import LayerBox
from tagproof.gui.panes.listing import changes_affecting, filter_field, lay_out, summary_label
from tagproof.gui.panes.pane import Pane
from tagproof.gui.session import Session
from tagproof.gui.tables import CENTRE, RIGHT, Column, Table
from tagproof.gui.terms import tag_meaning
from tagproof.gui.theme import colours
from tagproof.gui.widgets import button, row
from tagproof.project.edits import tagset_editing as editing
from tagproof.project.edits.tagset import BUILT_IN, built_in, outside_tokens, read_descriptions, tagset_of
from tagproof.project.edits.tagset_editing import TagEntry
from tagproof.project.query.phrases import exactly
from tagproof.project.query.search import Listing, Query
from tagproof.tagging.text import Array

_NO_TAGS = tr("There are no tags yet. Load a tagset, add tags one by one, or just type them as you annotate.")
_NO_MATCH = tr("No tag or description contains that. Clear the field to see them all.")
_SHORT = 2_000  # Entries, up to which a list is filtered and saved without a job.
_FILES = tr("Tagsets (*.tsv *.txt *.csv);;All files (*)")
_SORT_FIELDS = ("tag", "key", "tokens", "declared", "description")


def _worded(entry: TagEntry) -> TagEntry:
    return replace(entry, description=tag_meaning(entry.description))


class TagsetPane(Pane):
    watches = changes_affecting()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._job, self._filtering = LatestJob(session.jobs), LatestJob(session.jobs)
        self.layer_box = LayerBox(session)
        self._entries: list[TagEntry] = []
        self._listed: list[TagEntry] = []
        self.text, self.summary = (
            filter_field(tr("Find a tag"), tr("tag, or what it means")),
            summary_label(tr("Tags listed")),
        )
        self.summary.setToolTip(
            tr("Tokens are counted in all documents, with predictions but no training text.")
        )
        self.closed = QCheckBox(tr("&Closed"))
        self.closed.setToolTip(tr("A closed tagset refuses every tag that it does not list"))
        self.outside = button("", self._list_outside)
        self.load, self.save = QPushButton(tr("&Load")), button(tr("&Save…"), self._save)
        self.load.setMenu(self._load_menu())
        self.add = button(tr("&Add…"), lambda: TagDialog(session, None, self.layer_box.layer).open())
        self.edit = button(tr("E&dit…"), self._edit)
        self.rename = button(tr("Re&name or merge…"), self._rename)
        self.remove = button(tr("Rem&ove"), self._remove)
        self.remove.setToolTip(tr("From the tagset only: tokens keep the tag"))
        self.show_tokens = button(tr("Show to&kens"), self._show_tokens)
        self.table = Table(
            tr("Tags"),
            [
                Column(tr("Tag"), lambda row: self._listed[row].tag, 14, bold=True),
                Column(tr("Key"), lambda row: self._listed[row].key, 6, CENTRE),
                Column(tr("Tokens"), lambda row: f"{self._listed[row].tokens:,}", 10, RIGHT),
                Column(tr("In the tagset"), self._membership, 15, CENTRE, colour=self._membership_colour),
                Column(tr("Description"), lambda row: self._listed[row].description),
            ],
        )
        self.table.allow_sorting()
        self.table.follow(self.text)
        lay_out(
            self,
            row(self.text, self.layer_box, self.summary, self.outside, self.closed, self.load, self.save),
            self.table,
            row(self.add, self.edit, self.rename, self.remove, None, self.show_tokens),
        )
        self.outside.hide()
        self.text.textChanged.connect(self._start_over)
        self.text.returnPressed.connect(self.table.setFocus)
        self.table.sort_wanted.connect(self._start_over)
        self.table.opened.connect(self._edit)
        self.closed.clicked.connect(self._set_closed)
        self.layer_box.chosen.connect(self._change_layer)
        self._tag_width = self.table.columnWidth(0)

    def _counted(self, count: int) -> str:
        return tr("{n} value(s)", "", count) if self.layer_box.layer else tr("{n} tag(s)", "", count)

    def _change_layer(self) -> None:
        self._filtering.cancel()
        self._entries, self._listed = [], []
        self.table.show_rows(0)
        layer = self.workspace.layers[self.layer_box.layer]
        self.table.setColumnWidth(
            0, self._tag_width * {LayerKind.FEATURES: 5, LayerKind.WORD: 2}.get(layer.kind, 1)
        )
        self.table.setColumnHidden(_SORT_FIELDS.index("key"), self.layer_box.layer > 0)
        for action in self.load.menu().actions()[: len(BUILT_IN)]:
            action.setEnabled(layer.kind == LayerKind.TAG)
        self.refresh()

    def _change(self, edit: Callable[[], object], message: str = "", size: int = 0) -> None:
        """Makes an edit of the list, which has or gets `size` entries."""
        if max(size, len(self._entries)) > _SHORT:
            self.session.jobs.run(
                tr("Saving the list"), lambda _: edit(), lambda _: self.session.message.emit(message)
            )
        elif self.session.attempt(edit) and message:
            self.session.message.emit(message)

    def _load_menu(self) -> QMenu:
        menu = QMenu(self)
        for name, title in BUILT_IN.items():
            menu.addAction(translated(title), partial(self._load_built_in, name))
        menu.addSeparator()
        menu.addAction(tr("From a &file…"), self._load_file)
        return menu

    def present(self, subject: object) -> None:
        self.text.setFocus()
        self.text.selectAll()

    def refresh(self) -> None:
        workspace = self.layer_box.workspace
        self.closed.setChecked(tagset_of(workspace).closed)
        self._job.start(
            lambda _: (list(map(_worded, editing.tag_entries(workspace))), len(outside_tokens(workspace))),
            lambda found: self._show(*found),
        )

    def _show(self, entries: list[TagEntry], outside: int) -> None:
        self._entries = entries
        self.outside.setText(tr("List {n} token(s) o&utside", "", outside))
        self.outside.setVisible(outside > 0)
        strays = sum(not entry.declared for entry in entries)
        listed = self._counted(len(entries) - strays)
        summary = (
            tr("{tags} in the tagset, and {n} in use outside it", "", strays, tags=listed)
            if strays
            else tr("{tags} in the tagset", tags=listed)
        )
        self.summary.setText(summary if entries else "")
        self.save.setEnabled(len(entries) > strays)
        self._list()

    def _list(self, to_top: bool = False) -> None:
        entries, text, sorting = self._entries, self.text.text().strip().casefold(), self.table.sorting

        def select() -> list[TagEntry]:
            listed = [each for each in entries if text in f"{each.tag}\n{each.description}".casefold()]
            if sorting:
                return sorted(listed, key=attrgetter(_SORT_FIELDS[sorting[0]]), reverse=sorting[1])
            # The tag that was typed comes before those that merely mention it.
            return sorted(listed, key=lambda each: not each.tag.casefold().startswith(text))

        if len(entries) > _SHORT:
            self._filtering.start(lambda _: select(), lambda listed: self._show_listed(listed, to_top))
        else:
            self._filtering.cancel()
            self._show_listed(select(), to_top)

    def _show_listed(self, listed: list[TagEntry], to_top: bool) -> None:
        chosen = self._chosen()
        self._listed, tags = listed, [each.tag for each in listed]
        self.table.advice = _NO_MATCH if self._entries else _NO_TAGS
        self.table.show_rows(len(tags), tags.index(chosen.tag) if chosen and chosen.tag in tags else None)
        for each in (self.edit, self.rename, self.remove, self.show_tokens):
            each.setEnabled(bool(tags))
        if to_top:
            self.table.show_rows(len(tags), 0)
            self.table.scrollToTop()

    def _start_over(self) -> None:
        self._list(to_top=True)

    def _membership(self, row: int) -> str:
        return tr("yes") if self._listed[row].declared else tr("no")

    def _membership_colour(self, row: int) -> str:
        return colours().muted if self._listed[row].declared else colours().flag_mark

    def _chosen(self) -> TagEntry | None:
        return None if self.table.row is None else self._listed[self.table.row]

    def _edit(self) -> None:
        if entry := self._chosen():
            TagDialog(self.session, entry, self.layer_box.layer).open()

    def _rename(self) -> None:
        if entry := self._chosen():
            RenameDialog(self.session, entry.tag, self.layer_box.layer).open()

    def _remove(self) -> None:
        if entry := self._chosen():
            rest = (" " + tr("Its tokens keep it until you retag them or merge it.")) if entry.tokens else ""
            withdraw = partial(editing.withdraw_tag, self.layer_box.workspace, entry.tag)
            self._change(withdraw, tr("Removed {tag} from the tagset.", tag=entry.tag) + rest)

    def _show_tokens(self) -> None:
        if entry := self._chosen():
            layer = self.layer_box.layer
            whole = self.workspace.layers[layer].kind == LayerKind.FEATURES and "|" in entry.tag
            query = Query(match_case=True).with_value(layer, exactly(entry.tag) if whole else entry.tag)
            self.session.tool_wanted.emit("search", query)

    def _set_closed(self, closed: bool) -> None:
        self._change(partial(editing.set_closed, self.layer_box.workspace, closed))
        self.refresh()

    def _list_outside(self) -> None:
        view = self.layer_box.workspace

        def show(keys: Array) -> None:
            self.session.tool_wanted.emit("search", Listing(tr("Outside the tagset"), keys, layer=view.layer))

        self.session.jobs.run(tr("Finding the tokens"), lambda _: outside_tokens(view), show)

    def _load(self, title: str, descriptions: dict[str, str]) -> None:
        loaded = tr(
            "Loaded {tags} from {title}. Undo brings back the old tagset.",
            tags=self._counted(len(descriptions)),
            title=title,
        )
        self._change(
            partial(editing.load_tagset, self.layer_box.workspace, descriptions, title),
            loaded,
            len(descriptions),
        )

    def _load_built_in(self, name: str) -> None:
        self._load(BUILT_IN[name], built_in(name))

    def _load_file(self) -> None:
        if path := choosers.choose_file(self, tr("Load a tagset"), _FILES):
            kind = self.workspace.layers[self.layer_box.layer].kind
            self.session.jobs.run(
                tr("Reading {name}", name=path.name),
                lambda _: read_descriptions(path, kind),
                partial(self._load, path.name),
            )

    def _save(self) -> None:
        path = choosers.choose_destination(
            self,
            tr("Save the tagset"),
            tr("{project} tags", project=self.workspace.path.stem) + ".tsv",
            _FILES,
        )
        if path and self.session.attempt(lambda: editing.save_tagset(self.layer_box.workspace, path)):
            self.session.message.emit(tr("The tagset is in {path}.", path=path))
