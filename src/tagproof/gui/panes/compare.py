"""A document beside a second person's version of it: the figures, and the disagreements to settle."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QSizePolicy, QTabWidget

from tagproof.analysis.agreement import Difference, Misalignment
from tagproof.gui.dialogs import prompts
from tagproof.gui.panes.disputes import DisputesPane
from tagproof.gui.panes.listing import visit
from tagproof.gui.panes.tables import CENTRE, Column, Table
from tagproof.gui.panes.task_bar import TaskBar
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, column, counted, isolated, label, literal_tip, row
from tagproof.project.comparing import SecondOpinion, compare_document
from tagproof.project.search import Listing

_INVITATION = (
    "Choose one of your documents, then Compare with… to pick a second person's file or project "
    "that has the same text."
)
_NO_DOCUMENTS = "Import a tagged document first. Then compare it here with a second person's version."
_KINDS = {Difference.ONLY_FIRST: "only in yours", Difference.ONLY_SECOND: "only in theirs"}
_WORDS_SHOWN = 8


def _excerpt(words: Sequence[str]) -> str:
    rest = f" … ({len(words):,} tokens)" if len(words) > _WORDS_SHOWN else ""
    return isolated(" | ".join(words[:_WORDS_SHOWN])) + rest


class ComparePane(DisputesPane):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Disagreements", ("Yours", "Theirs"))
        self._opinion: SecondOpinion | None = None
        self._confusions: list[tuple[str, str, int]] = []
        self._differences: list[Misalignment] = []
        self._documents: list[tuple[int, str]] = []
        self.document = QComboBox(minimumContentsLength=16)
        self.document.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.document.setAccessibleName("Your document")
        self.choose = button("Compare with…", self._choose)
        self.task = TaskBar(session, "Comparison", self.choose)
        self.task.stopped.connect(lambda text: self._explain(text, warns=True))
        self.figures, self.details = label(), label(role="muted")
        self.figures.setStyleSheet("font-weight: 600")
        for each in (self.figures, self.details):
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.confusions = Table(
            "Confusions",
            [
                Column("Tokens", lambda row: f"{self._confusions[row][2]:,}", 8, CENTRE),
                Column("Yours", lambda row: self._confusions[row][0], 16, bold=True),
                Column("Theirs", lambda row: self._confusions[row][1]),
            ],
        )
        self.confusions.advice = "The two versions agree on every tag that was compared."
        self.confusions.opened.connect(self._open_confusion)
        self.differences = Table(
            "Differences between the texts",
            [
                Column("Sentence", lambda row: f"{self._differences[row].first[0] + 1:,}", 10, CENTRE),
                Column("Difference", self._kind, 28),
                Column("Your words", lambda row: _excerpt(self._differences[row].first_words)),
                Column("Their words", lambda row: _excerpt(self._differences[row].second_words)),
            ],
        )
        self.differences.advice = "Both versions have the same tokens and sentences."
        self.differences.opened.connect(self._open_difference)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setAccessibleName("Parts of the comparison")
        self.tabs.tabBar().setExpanding(False)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setTabBarAutoHide(True)
        self.tabs.addTab(self.table, "")
        controls = row(self.document, self.task, self.figures, self.review)
        controls.setStretchFactor(self.figures, 1)
        layout = column(controls, self.tabs, self.details)
        layout.setContentsMargins(8, 2, 8, 4)
        layout.setSpacing(4)
        self.setLayout(layout)

    def present(self, subject: object) -> None:
        (self.tabs.currentWidget() if self._opinion else self.document).setFocus()

    def refresh(self) -> None:
        documents = [(each.id, each.name) for each in self.workspace.documents()]
        if documents != self._documents:
            self._list_documents(documents)
        self.choose.setEnabled(bool(documents))
        if self.table.advice in ("", _INVITATION, _NO_DOCUMENTS):
            self.table.advice = _INVITATION if documents else _NO_DOCUMENTS
        super().refresh()

    def _list_documents(self, documents: list[tuple[int, str]]) -> None:
        chosen, index = self.document.currentData(), self.session.review.index
        if chosen is None and index >= 0:
            chosen = self.workspace.tokens.document_of(index)
        self._documents = documents
        self.document.clear()
        for number, name in documents:
            self.document.addItem(name, number)
        self.document.setCurrentIndex(max(0, self.document.findData(chosen)))

    def _choose(self) -> None:
        if path := prompts.choose_file(self, "The other annotator's file or project"):
            self._compare(path)

    def _compare(self, path: Path) -> None:
        workspace, document_id = self.workspace, self.document.currentData()
        self._explain(f"Comparing with {path.name}…")
        self.task.start(
            lambda progress: compare_document(workspace, document_id, path, progress), self._show_opinion
        )

    def _explain(self, text: str, warns: bool = False) -> None:
        """Takes the place of the last comparison, whose figures could be mistaken for the new one's."""
        self._opinion, self.table.advice, self.table.warns = None, text, warns
        while self.tabs.count() > 1:
            self.tabs.removeTab(1)
        self.figures.clear()
        self.details.clear()
        self.show_disputes(None)

    def _show_opinion(self, opinion: SecondOpinion) -> None:
        self._opinion, comparison = opinion, opinion.comparison
        self._confusions, self._differences = comparison.confusions, comparison.misalignments
        self.confusions.show_rows(len(self._confusions), 0)
        self.differences.show_rows(len(self._differences), 0)
        self.table.advice = self.confusions.advice
        self.show_disputes(opinion.disputes)
        self.tabs.setTabText(0, f"Disagreements ({len(comparison.disagreements):,})")
        self.tabs.addTab(self.confusions, f"Confusions ({len(self._confusions):,})")
        self.tabs.addTab(self.differences, f"Differences between the texts ({len(self._differences):,})")
        self.figures.setText(
            f"Agreement {comparison.agreement:.2%} · Cohen's kappa {comparison.kappa:.3f} · "
            f"{counted(comparison.compared, 'token')}"
        )
        self.details.setText(self._details(opinion))
        self.details.setToolTip(literal_tip(self.details.text()))
        if self.choose.hasFocus():
            self.table.setFocus()

    def _details(self, opinion: SecondOpinion) -> str:
        comparison = opinion.comparison
        left_out = {
            "untagged": comparison.untagged,
            "of yours unaligned": comparison.unaligned_first,
            "of theirs unaligned": comparison.unaligned_second,
        }
        counts = ", ".join(f"{count:,} {what}" for what, count in left_out.items() if count)
        parts = [
            "" if opinion.same_tagset else "The two seem to use different tagsets.",
            f"Tokens left out: {counts}." if counts else "",
            f"Yours: {isolated(opinion.document)}. Theirs: {isolated(opinion.source)}.",
        ]
        return " ".join(filter(None, parts))

    def _kind(self, row: int) -> str:
        difference = self._differences[row]
        if difference.kind is Difference.SENTENCE_BREAK:
            return f"sentence break only in {'theirs' if difference.first[1] else 'yours'}"
        return _KINDS.get(difference.kind, difference.kind.value)

    def _open_confusion(self, row: int) -> None:
        assert self._opinion
        own, other, _ = self._confusions[row]
        disagreements = self._opinion.comparison.disagreements
        chosen = [each.first_tag == own and each.second_tag == other for each in disagreements]
        listing = Listing(f"Yours {own}, theirs {other}", self._opinion.disputes.keys[chosen], other)
        self.session.tool_wanted.emit("search", listing)

    def _open_difference(self, row: int) -> None:
        assert self._opinion
        visit(self.session, self._opinion.difference_keys[row])
