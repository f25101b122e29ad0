"""Likely errors among the tags that the project already has, with the examples that speak against them."""

from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QSizePolicy, QSpinBox

from tagproof.corpus import Status
from tagproof.gui.language import recalled, tr
from tagproof.gui.panes.disputes import DisputesPane, in_context
from tagproof.gui.panes.listing import summary_label, visit
from tagproof.gui.panes.task_bar import TaskBar, await_kernels
from tagproof.gui.session import Session
from tagproof.gui.tables import CENTRE, Column, Fits, Table, muted
from tagproof.gui.text.direction import quoting
from tagproof.gui.widgets import button, column, label, literal_tip, row
from tagproof.progress import Progress
from tagproof.project.edits import marks
from tagproof.project.quality.audit_list import Audit
from tagproof.project.quality.auditing import audit_project, saved_audit

_INVITATION = tr(
    "An audit looks for mistakes among the tags that are already there, by holding each "
    "one against the rest of the project. Press Run audit; you can go on working "
    "meanwhile."
)
_RUNNING = tr("Auditing. You can go on working meanwhile.")
_NOTHING_FOUND = tr("No tag looks suspect. A spot check, under Quality, measures what an audit cannot see.")


class AuditPane(DisputesPane):
    def __init__(self, session: Session) -> None:
        score = Column(tr("Score"), lambda row: f"{self._scores[row]:.2f}", 7, CENTRE, colour=muted)
        super().__init__(session, tr("Suspicions"), (tr("Tag"), tr("Proposed")), [score])
        self._scores: list[float] = []
        self._examples: tuple[int, ...] = ()
        self._audits: dict[str, Audit] = {}  # By the layer's label.
        self.table.advice = _INVITATION
        self.run = button(tr("Run audit"), self._run)
        self.task = TaskBar(session, tr("Audit"), self.run)
        self.task.stopped.connect(self._explain)
        self.limit = QSpinBox(
            minimum=1, maximum=20_000, singleStep=500, value=1_000, prefix=tr("At most") + " "
        )
        self.limit.setLocale(QLocale(QLocale.Language.English))
        self.limit.setAccessibleName(tr("The most suspicions to list"))
        self.skip_checked = QCheckBox(tr("Skip checked tokens"))
        self.skip_checked.setChecked(bool((self.workspace.tokens.status == Status.IMPORTED).any()))
        self.summary, self.reasons = summary_label(tr("What the audit found")), label(wrap=True)
        self.reasons.setAccessibleName(tr("Why this tag is suspect"))
        self.reasons.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.reasons.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.reasons.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 2)
        self.examples = Table(
            tr("Conflicting examples"),
            [
                Column(tr("The same word elsewhere"), self._example_context, fitted=self._example_context),
                Column(tr("Tag"), self._example_tag, 8, bold=True),
            ],
        )
        self._tag_width = self.examples.columnWidth(1)
        self.examples.advice = tr("This word has the proposed tag nowhere else.")
        self.examples.opened.connect(lambda row: visit(session, self._examples[row]))
        self.table.row_changed.connect(self._show_evidence)
        for key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            shortcut = QShortcut(QKeySequence(key), self.table)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            shortcut.setAutoRepeat(False)
            shortcut.activated.connect(self._dismiss)
        controls = row(
            self.layer_box, self.task, self.limit, self.skip_checked, self.summary, self.outdated, self.review
        )
        lists = row(self.table, self.examples)
        lists.setStretch(0, 5)
        lists.setStretch(1, 3)
        self.remark = label(role="warning", wrap=True)
        layout = column(controls, self.remark, lists, self.reasons)
        layout.setContentsMargins(8, 2, 8, 4)
        self.setLayout(layout)
        # `refresh` is not enough: a queue goes on learning while the pane is hidden.
        self._learning = QTimer(self, interval=100, singleShot=True)
        self._learning.timeout.connect(self._learn)
        session.changed.connect(lambda change: self._learning.start() if change & self.watches else None)
        session.queue_changed.connect(self._learning.start)
        self.layer_box.chosen.connect(self._show_layer)
        self._show_layer()

    def _show_layer(self) -> None:
        view = self.layer_box.workspace
        self.show_disputes(None)
        self.summary.clear()
        self.remark.hide()
        self._explain(_RUNNING if self.task.running else _INVITATION)
        if audit := self._audits.get(view.vocabulary.label):
            self._show_audit(audit)
        else:
            self.session.jobs.start(lambda _: saved_audit(view), self._show_saved)

    def present(self, subject: object) -> None:
        if self.table.count:
            self.table.setFocus()
        else:
            self.task.take_focus()

    def refresh(self) -> None:
        super().refresh()
        self._learning.start()
        self._show_evidence()

    def _learn(self) -> None:
        """Ranks the open rows below the current one by the verdicts so far."""
        disputes = self.disputes
        if disputes is None or disputes.label not in self.workspace.vocabulary.labels:
            return
        if not (self._queue or self.isVisible()):
            return
        self._note_kept()
        audit, queue, started = self._audits[disputes.label], self._queue, self._started
        rows = [self.table.row or 0, *(disputes.keys == self.session.review.key).nonzero()[0].tolist()]
        if queue and started and queue.items:
            rows.append((queue.position + (started.first or 0)) % len(queue.items))
        if audit.rerank(max(rows) + 1):
            self._scores = audit.scores
            if queue and started:
                first = started.first or 0
                started.items, queue.items = disputes.items, disputes.items[first:] + disputes.items[:first]
            self.table.viewport().update()

    def _run(self) -> None:
        workspace, limit, skip_checked = (
            self.layer_box.workspace,
            self.limit.value(),
            self.skip_checked.isChecked(),
        )

        self._note_kept()
        former = self._audits.get(workspace.vocabulary.label)
        earlier = former.standing_verdicts() if former else None

        def work(progress: Progress) -> Audit:
            await_kernels(workspace, progress)
            return audit_project(workspace, limit, skip_checked, progress, earlier)

        self._explain(_RUNNING)
        self.task.start(work, self._show_audit)

    def _explain(self, text: str) -> None:
        """In the empty list, or beside one that is still of use."""
        self.summary.setText(text if self.table.count else "")
        self.table.advice = text
        self.table.viewport().update()

    def _show_saved(self, audit: Audit | None) -> None:
        if audit and audit.disputes.label not in self._audits and not self.task.running:
            self._show_audit(audit)

    def _show_audit(self, audit: Audit) -> None:
        label = audit.disputes.label
        self._audits[label] = audit
        if label != self.layer_box.workspace.vocabulary.label:
            self._show_layer()
            return
        self._scores, self.table.advice = audit.scores, _NOTHING_FOUND
        self.show_disputes(audit.disputes)
        self.examples.setColumnWidth(1, self.table.columnWidth(2) if label else self._tag_width)
        self.remark.setText(recalled(audit.remark))
        self.remark.setVisible(bool(audit.remark))
        found = len(self._scores)
        among = tr("{n} value(s)", "", audit.audited) if label else tr("{n} tag(s)", "", audit.audited)
        self.summary.setText(
            tr("The {n} most suspect of {tags}.", "", found, tags=among)
            if audit.more
            else tr("{n} suspicion(s) among {tags}.", "", found, tags=among)
        )
        if found and self.run.hasFocus():
            self.table.setFocus()

    def _show_evidence(self) -> None:
        item = None if self.table.row is None else self.item(self.table.row)
        self._examples = item.examples if item else ()
        self.examples.show_rows(len(self._examples))
        self.reasons.setText(" ".join(quoting(recalled(each)) for each in item.reasons) if item else "")
        self.reasons.setToolTip(literal_tip(self.reasons.text()))
        self.examples.setVisible(self.table.count > 0)
        self.reasons.setVisible(self.table.count > 0)

    def _example_context(self, row: int, fits: Fits = lambda _: True) -> str:
        return in_context(self.workspace.tokens, self._examples[row], fits)

    def _example_tag(self, row: int) -> str:
        index = self.workspace.tokens.find(self._examples[row])
        return "" if index is None else self.layer_box.workspace.tokens.shown_at(index) or ""

    def _dismiss(self) -> None:
        number, review = self.table.row, self.session.review
        index = None if number is None else self.workspace.tokens.find(self.item(number).key)
        if number is None or index is None:
            return
        if self.session.attempt(lambda: marks.dismiss(self.layer_box.workspace, index)):
            if review.queue and review.queue is self._queue:
                review.queue.settled.add(self.item(number).key)
                self.session.queue_changed.emit()
            self.table.selectRow(min(number + 1, self.table.count - 1))
