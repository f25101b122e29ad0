"""Each word with its tags and counts. A row opens its occurrences."""

from collections.abc import Callable
from itertools import islice

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox

from tagproof.corpus import LayerKind
from tagproof.gui.jobs import LatestJob
from tagproof.gui.language import tr
from tagproof.gui.panes.layer_box import LayerBox
from tagproof.gui.panes.listing import NO_TEXT, changes_affecting, filter_field, lay_out, summary_label
from tagproof.gui.panes.pane import Pane
from tagproof.gui.panes.query_form import AmongBox
from tagproof.gui.session import Session
from tagproof.gui.tables import CENTRE, RIGHT, Column, Table, muted
from tagproof.gui.widgets import button, isolated, row
from tagproof.progress import Progress
from tagproof.project.query.lexicon import Lexicon, LexiconOrder, Selection, lexicon_of
from tagproof.project.query.phrases import exactly
from tagproof.project.query.search import Query
from tagproof.tagging.text import Array

_TYPING_PAUSE = 150
_MOST_USES = 100
_NO_MATCH = tr("No word fits. Clear the fields above, or choose another status.")


class LexiconPane(Pane):
    _lexicon: Lexicon  # Set before the table has its first row.

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._job = LatestJob(session.jobs)
        self._to_top = True
        self.text, self.tag = (
            filter_field(tr("Part of a word"), tr("part of a word")),
            filter_field(tr("Words with this tag"), tr("tag")),
        )
        self.status, self.ambiguous = AmongBox(session), QCheckBox(tr("With &several tags"))
        self.summary = summary_label(tr("Words listed"))
        self.occurrences = button(tr("Show &occurrences"), self._open)
        self.layer_box, self.by_value = LayerBox(session), QCheckBox(self)
        self._shape = (
            "",
            False,
        )  # The layer's name, unless it is the first, and whether its values are the rows.
        self.table = Table(tr("Words"), self._columns())
        self.table.allow_sorting()
        self.table.show_sorting((list(LexiconOrder).index(LexiconOrder.TOKENS), True))
        self.table.follow(self.text, self.tag)
        lay_out(
            self,
            row(self.text, self.tag, self.layer_box, self.by_value, self.status, self.ambiguous, None),
            self.table,
            row(self.summary, self.occurrences),
        )
        self._pause = QTimer(self, interval=_TYPING_PAUSE, singleShot=True)
        self._pause.timeout.connect(self._start_over)
        for each in (self.text, self.tag):
            each.textChanged.connect(lambda: self._pause.start())
            each.returnPressed.connect(self.table.setFocus)
        for signal in (self.status.activated, self.ambiguous.clicked, self.table.sort_wanted):
            signal.connect(self._start_over)
        self.table.opened.connect(self._open)
        for signal in (self.layer_box.chosen, self.by_value.clicked):
            signal.connect(self._rename_parts)
            signal.connect(self._start_over)
        self._rename_parts()

    def _columns(self) -> list[Column]:
        layer, by_value = self._shape
        head, several, uses = (
            tr("Word"),
            tr("Values") if layer else tr("Tags"),
            layer.capitalize() or tr("Tagged as"),
        )
        if by_value:
            head, several, uses = layer.capitalize() or tr("Tag"), tr("Forms"), tr("Written as")
        return [
            Column(head, lambda row: self._lexicon.word(row), 22, bold=True),
            Column(tr("Tokens"), self._figure(lambda: self._lexicon.totals), 11, RIGHT),
            Column(tr("Checked"), self._figure(lambda: self._lexicon.checked), 11, RIGHT, colour=muted),
            Column(several, self._figure(lambda: self._lexicon.tag_counts), 8, CENTRE, colour=muted),
            Column(uses, self._uses),
        ]

    def _rename_parts(self) -> None:
        """For the chosen layer."""
        layers, number = self.workspace.layers, self.layer_box.layer
        self.by_value.setText(tr("&By {layer}", layer=layers[number].name))
        self.by_value.setVisible(len(layers) > 1)
        self.by_value.setChecked(self.by_value.isChecked() and len(layers) > 1)
        before = self._shape
        self._shape = layer, by_value = layers[number].name if number else "", self.by_value.isChecked()
        if before != self._shape:
            self.tag.clear()
            self.table.set_columns(self._columns())
        self.text.setPlaceholderText(tr("part of a value") if by_value else tr("part of a word"))
        self.tag.setPlaceholderText(tr("form") if by_value else layer or tr("tag"))
        if len(layers) > 1:
            self.tag.setFixedWidth(self.text.width() * 2 // 3)
        several = tr("With &several values") if layer else tr("With &several tags")
        self.ambiguous.setText(tr("With &several forms") if by_value else several)

    def present(self, subject: object) -> None:
        self.text.setFocus()
        self.text.selectAll()

    def refresh(self) -> None:
        selection = Selection(
            self.text.text().strip(),
            self.tag.text().strip(),
            self.status.among,
            self.ambiguous.isChecked(),
            self.by_value.isChecked(),
        )
        self.watches = changes_affecting(selection.among)
        assert self.table.sorting
        (column, descending), view = self.table.sorting, self.layer_box.workspace

        def build(_: Progress) -> Lexicon:
            return lexicon_of(view, selection).sorted(list(LexiconOrder)[column], descending)

        self._job.start(build, self._show)

    def _start_over(self) -> None:
        self._to_top = True
        self.refresh()

    def _show(self, lexicon: Lexicon) -> None:
        row, to_top, self._to_top = self.table.row, self._to_top, False
        current = 0 if to_top or row is None else lexicon.row_of(self._lexicon.word(row))
        self._lexicon = lexicon
        self.table.advice = _NO_MATCH if len(self.workspace.tokens) else NO_TEXT
        self.table.show_rows(len(lexicon), current)
        if to_top:
            self.table.scrollToTop()
        tokens = int(lexicon.totals[lexicon.words].sum())
        listed = (
            tr("{n} value(s)", "", len(lexicon))
            if self.by_value.isChecked()
            else tr("{n} word(s)", "", len(lexicon))
        )
        self.summary.setText(tr("{listed}, {n} token(s) in all documents", "", tokens, listed=listed))
        self.occurrences.setEnabled(len(lexicon) > 0)

    def _figure(self, column: Callable[[], Array]) -> Callable[[int], str]:
        return lambda row: f"{column()[self._lexicon.words[row]]:,}"

    def _uses(self, row: int) -> str:
        untagged = tr("no tag yet")
        uses = (f"{isolated(tag or untagged)} {count:,}" for tag, count in self._lexicon.uses(row))
        return "  ·  ".join(islice(uses, _MOST_USES))

    def _open(self) -> None:
        if (row := self.table.row) is not None:
            typed, tags = self.tag.text().strip(), [tag for tag, _ in self._lexicon.uses(row) if tag]
            alike = (tag for tag in tags if tag.casefold() == typed.casefold())
            tag = typed if typed in tags else next(alike, "")
            word, layer, by_value = self._lexicon.word(row), self.layer_box.layer, self.by_value.isChecked()
            word, tag = (tag, word) if by_value else (word, tag)
            if self.workspace.layers[layer].kind == LayerKind.FEATURES:
                tag = exactly(tag) if by_value else typed
            query = Query(word, among=self.status.among, match_case=True).with_value(layer, tag)
            self.session.tool_wanted.emit("search", query)
