"""A document beside a second person's version of it: the figures, and the disagreements to settle."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSizePolicy, QTabWidget

from tagproof.analysis.annotations import Basis
from tagproof.gui.dialogs import choosers
from tagproof.gui.language import recalled, tr
from tagproof.gui.panes.disputes import DisputesPane
from tagproof.gui.panes.listing import visit
from tagproof.gui.panes.task_bar import TaskBar
from tagproof.gui.session import Session
from tagproof.gui.tables import CENTRE, Column, Table
from tagproof.gui.text.direction import directed, is_right_to_left
from tagproof.gui.widgets import LineLabel, button, column, isolated, label, literal_tip, row
from tagproof.project.quality.comparing import (
    SecondOpinion,
    TextDifference,
    compare_layers,
    saved_comparison,
)
from tagproof.project.query.search import Listing, place_name
from tagproof.project.review.cursor import Item
from tagproof.shares import percent

_INVITATION = tr(
    "Choose the whole project or one document, then Compare with… to pick a second "
    "person's project or file that has the same text."
)
_NO_DOCUMENTS = tr("Import a tagged document first. Then compare it here with a second person's version.")
_NOTHING_IN_LAYER = tr("No token can be compared in this layer. Choose another.")
_WORDS_SHOWN, _NAMES_SHOWN = 8, 5


def _excerpt(words: Sequence[str]) -> str:
    rest = (" " + tr("… ({n} tokens)", "", len(words))) if len(words) > _WORDS_SHOWN else ""
    return directed(" | ".join(words[:_WORDS_SHOWN]), is_right_to_left(words)) + rest


class ComparePane(DisputesPane):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Disagreements"), (tr("Yours"), tr("Theirs")))
        self._opinion: SecondOpinion | None = None
        self._opinions: list[SecondOpinion] = []  # Of each layer.
        self._confusions: list[tuple[str, str, int]] = []
        self._differences: list[TextDifference] = []
        self._counted_items: list[Item] = []
        self._documents: list[tuple[int, str]] = []
        self.document = QComboBox(minimumContentsLength=16)
        self.document.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.document.setAccessibleName(tr("What to compare"))
        self.choose = button(tr("Compare with…"), self._choose)
        self.task = TaskBar(session, tr("Comparison"), self.choose)
        self.task.stopped.connect(lambda text: self._explain(text, warns=True))
        self.figures, self.details = LineLabel(), label(role="muted", wrap=True)
        self.figures.setStyleSheet("font-weight: 600")
        self.details.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.details.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.details.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.confusions = Table(
            tr("Confusions"),
            [
                Column(tr("Tokens"), lambda row: f"{self._confusions[row][2]:,}", 8, CENTRE),
                Column(tr("Yours"), lambda row: self._confusions[row][0], 16, bold=True),
                Column(tr("Theirs"), lambda row: self._confusions[row][1]),
            ],
        )
        self.confusions.advice = tr("The two versions agree on every tag that was compared.")
        self.confusions.opened.connect(self._open_confusion)
        self.differences = Table(
            tr("Differences between the texts"),
            [
                Column(tr("Sentence"), self._place, 24, cut=Qt.TextElideMode.ElideMiddle),
                Column(tr("Difference"), lambda row: recalled(self._differences[row].kind), 28),
                Column(tr("Your words"), lambda row: _excerpt(self._differences[row].your_words)),
                Column(tr("Their words"), lambda row: _excerpt(self._differences[row].their_words)),
            ],
        )
        self.differences.advice = tr("Both versions have the same tokens and sentences.")
        self.differences.opened.connect(self._open_difference)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setAccessibleName(tr("Parts of the comparison"))
        self.tabs.tabBar().setExpanding(False)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setTabBarAutoHide(True)
        self.tabs.addTab(self.table, "")
        controls = row(self.document, self.task, self.layer_box, None, self.outdated, self.review)
        layout = column(controls, self.figures, self.tabs, self.details)
        layout.setStretchFactor(self.tabs, 1)
        layout.setContentsMargins(8, 2, 8, 4)
        layout.setSpacing(2)
        self.setLayout(layout)
        self.layer_box.chosen.connect(self._show_layer)
        views = [self.workspace.on(layer) for layer in range(len(self.workspace.layers))]
        session.jobs.start(lambda _: list(filter(None, map(saved_comparison, views))), self._show_saved)

    def present(self, subject: object) -> None:
        (self.tabs.currentWidget() if self._opinion else self.document).setFocus()

    def refresh(self) -> None:
        documents = [(each.lineage, each.name) for each in self.workspace.documents()]
        if documents != self._documents:
            self._list_documents(documents)
        self.choose.setEnabled(bool(documents))
        if self.table.advice in ("", _INVITATION, _NO_DOCUMENTS):
            self.table.advice = _INVITATION if documents else _NO_DOCUMENTS
        super().refresh()
        self._count_confusions()

    def _list_documents(self, documents: list[tuple[int, str]]) -> None:
        chosen = self.document.currentData()
        self._documents = documents
        self.document.clear()
        self.document.addItem(tr("The whole project"))
        for number, name in documents:
            self.document.addItem(name, number)
        self.document.setCurrentIndex(max(0, self.document.findData(chosen)))

    def _choose(self) -> None:
        if path := choosers.choose_file(self, tr("The other annotator's file or project")):
            self._compare(path)

    def _compare(self, path: Path) -> None:
        workspace, lineage = self.workspace, self.document.currentData()
        document_id = next((row.id for row in workspace.documents() if row.lineage == lineage), None)
        self._opinions = []
        self._explain(tr("Comparing with {name}…", name=path.name))
        self.task.start(
            lambda progress: compare_layers(workspace, path, document_id, progress), self._show_opinions
        )

    def _explain(self, text: str, warns: bool = False) -> None:
        """Takes the place of the last comparison, whose figures could be mistaken for the new one's."""
        self._opinion, self.table.advice, self.table.warns = None, text, warns
        while self.tabs.count() > 1:
            self.tabs.removeTab(1)
        self.figures.clear()
        self.details.clear()
        self.show_disputes(None)

    def _show_saved(self, opinions: list[SecondOpinion]) -> None:
        if opinions and self.table.advice in ("", _INVITATION):
            self._show_opinions(opinions)

    def _show_opinions(self, opinions: list[SecondOpinion]) -> None:
        self._opinions = opinions
        self._show_layer()

    def _show_layer(self) -> None:
        label = self.layer_box.workspace.vocabulary.label
        if opinion := next((each for each in self._opinions if each.disputes.label == label), None):
            self._show_opinion(opinion)
        elif self._opinions:
            self._explain(tr("The last comparison did not have this layer. Choose Compare with… again."))

    def _show_opinion(self, opinion: SecondOpinion) -> None:
        self._opinion, self._differences, figures = opinion, opinion.differences, opinion.figures
        self.differences.show_rows(len(self._differences), 0)
        self.table.advice = self.confusions.advice if figures.compared else _NOTHING_IN_LAYER
        self.tabs.setTabText(0, tr("Disagreements ({count:,})", count=len(opinion.disputes.items)))
        if self.tabs.count() == 1:
            self.tabs.addTab(self.confusions, "")
            self.tabs.addTab(self.differences, "")
        self.tabs.setTabText(2, tr("Differences between the texts ({count:,})", count=len(self._differences)))
        self.show_disputes(opinion.disputes)
        self.figures.setText(_headline(opinion))
        self.details.setText(_details(opinion))
        for each in (self.figures, self.details):
            each.setToolTip(literal_tip(each.text()))
        if self.choose.hasFocus() or self.document.hasFocus():
            self.table.setFocus()

    def _count_confusions(self) -> None:
        """Again whenever a tag has been renamed."""
        if self.disputes and self.disputes.items is not self._counted_items:
            self._counted_items = self.disputes.items
            counts = Counter(self._tag_pairs()).most_common()
            self._confusions = [(own, other, count) for (own, other), count in counts if own != other]
            self.confusions.show_rows(len(self._confusions), 0)
            self.tabs.setTabText(1, tr("Confusions ({count:,})", count=len(self._confusions)))

    def _tag_pairs(self) -> list[tuple[str, str]]:
        assert self.disputes
        return [
            (own, item.proposal or "")
            for own, item in zip(self.disputes.given, self.disputes.items, strict=True)
        ]

    def _difference_key(self, row: int) -> int:
        return self.workspace.current_key(self._differences[row].key)

    def _place(self, row: int) -> str:
        index = self.workspace.tokens.find(self._difference_key(row))
        return "" if index is None else place_name(self.workspace, self.workspace.tokens, index)

    def _open_confusion(self, row: int) -> None:
        assert self.disputes
        own, other, _ = self._confusions[row]
        keys = self.disputes.keys[[pair == (own, other) for pair in self._tag_pairs()]]
        listing = Listing(
            tr("Yours {own}, theirs {other}", own=own, other=other),
            np.sort(keys),
            other,
            self.disputes.view.layer,
        )
        self.session.tool_wanted.emit("search", listing)

    def _open_difference(self, row: int) -> None:
        visit(self.session, self._difference_key(row))


def _headline(opinion: SecondOpinion) -> str:
    figures, together = opinion.figures, opinion.all_layers
    mixed = opinion.account.basis == Basis.MIXED
    parts = [
        tr("{n} token(s) tagged in both", "", figures.compared)
        if mixed
        else tr("{n} token(s) decided by both", "", figures.compared)
    ]
    if figures.compared:
        parts[:0] = [
            tr("Agreement {share}", share=percent(figures.agreement, 2)),
            tr("Cohen's kappa {kappa:.3f}", kappa=figures.kappa),
        ]
    if together and together.compared:
        parts.append(
            tr(
                "All layers together: {share} of {n} token(s)",
                "",
                together.compared,
                share=percent(together.agreement, 2),
            )
        )
    return " · ".join(parts)


def _details(opinion: SecondOpinion) -> str:
    account, figures = opinion.account, opinion.figures
    left_out = {
        tr("not decided by both"): figures.undecided - figures.shared - figures.copied,
        tr("decided before the project was copied"): figures.shared,
        tr("copied through a file"): figures.copied,
        tr("untagged or only predicted"): figures.untagged,
        tr("of yours unaligned"): figures.unaligned_first,
        tr("of theirs unaligned"): figures.unaligned_second,
    }
    counts = ", ".join(f"{count:,} {what}" for what, count in left_out.items() if count)
    unpaired = ", ".join(account.unpaired[:_NAMES_SHOWN]) + (
        ", …" if len(account.unpaired) > _NAMES_SHOWN else ""
    )
    parts = [
        "" if account.same_tagset else tr("The two seem to use different tagsets."),
        tr(
            "Yours: {yours}. Theirs: {theirs}.",
            yours=isolated(recalled(account.yours)),
            theirs=isolated(recalled(account.theirs)),
        ),
        tr("Their file has no statuses, so all its tags count.") if account.basis == Basis.MIXED else "",
        tr("Of those compared, {n} came from a file.", "", figures.from_file) if figures.from_file else "",
        tr("Tokens left out: {counts}.", counts=counts) if counts else "",
        tr("In one project only: {unpaired}.", unpaired=isolated(unpaired)) if unpaired else "",
    ]
    return " ".join(filter(None, parts))
