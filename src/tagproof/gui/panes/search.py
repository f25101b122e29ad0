"""The concordance: search, tick the hits, then retag them at once or review them one by one."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QCheckBox

from tagproof.errors import TagproofError
from tagproof.gui.dialogs import choosers
from tagproof.gui.dialogs.retagging import RetagDialog
from tagproof.gui.jobs import LatestJob
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.concordance import Concordance
from tagproof.gui.panes.listing import (
    NO_TEXT,
    TABLE_FILES,
    changes_affecting,
    lay_out,
    review_keys,
    summary_label,
    visit,
)
from tagproof.gui.panes.pane import Pane
from tagproof.gui.panes.query_form import QueryForm
from tagproof.gui.session import Session
from tagproof.gui.widgets import button, row
from tagproof.progress import Progress
from tagproof.project.core.changes import Change
from tagproof.project.query.hit_table import export_hits
from tagproof.project.query.search import Hits, Listing, Query, find, sorted_hits

_TYPING_PAUSE = 200
_INVITATION = tr(
    "Type a word or a tag, or choose a status, to see every occurrence in its context.\n"
    "Then tick the wrong ones and retag them together."
)


class SearchPane(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._subject: Query | Listing | None = None
        self._failure = ""  # Why the last pattern was dropped.
        self._fresh = self._resorted = False  # What the search under way owes the table.
        self._search = LatestJob(session.jobs)
        self.form, self.table = QueryForm(session), Concordance(self.workspace)
        self.all, self.summary = QCheckBox(tr("&All")), summary_label(tr("Hits found"))
        self.all.setAccessibleName(tr("Tick all hits"))
        self.all.setToolTip(
            tr("Tick all hits or none ({key} in the table). Space ticks one.", key=key_name("Ctrl+A"))
        )
        self.review = button(tr("Review as a &queue"), self._review)
        self.retag = button(tr("Retag t&icked…"), self._retag)
        self.retag.setToolTip(tr("{key} in the table", key=key_name("Ctrl+Return")))
        self.export = button(tr("Ex&port hits…"), self._export)
        self.export.setToolTip(tr("Writes the ticked hits as a table for spreadsheets"))
        lay_out(
            self, self.form, self.table, row(self.all, self.summary, self.review, self.retag, self.export)
        )
        self._pause = QTimer(self, interval=_TYPING_PAUSE, singleShot=True)
        self._pause.timeout.connect(self._take_query)
        self.form.edited.connect(self._pause.start)
        self.form.submitted.connect(self._take_query)
        self.form.submitted.connect(self.table.setFocus)
        self.table.follow(*self.form.fields, *self.form.values)
        self.form.field_added.connect(self.table.follow)
        self.form.layer_box.chosen.connect(self._take_layer)
        self.table.opened.connect(lambda row: visit(session, self.table.lines.key(row)))
        self.table.sort_wanted.connect(self._sort)
        self.table.retag_wanted.connect(self._retag)
        self.table.ticks_changed.connect(self._show_ticks)
        self.all.clicked.connect(lambda: self.table.tick_all(self.table.ticked_count() < self.table.count))
        session.changed.connect(lambda: self.table.viewport().update())

    def present(self, subject: object) -> None:
        if isinstance(subject, Query | Listing):
            self.form.show_query(subject if isinstance(subject, Query) else Query(layer=subject.layer or 0))
            self.table.show_sorting(None)
            self._look_for(subject)
        if subject is None:
            self.form.word.setFocus()
            self.form.word.selectAll()
        else:
            self.table.setFocus()

    def refresh(self) -> None:
        subject, order = self._subject, self.table.order()
        flagged = isinstance(subject, Query) and "status" in subject.word
        self.watches = changes_affecting(self.form.status.among) | (
            Change.THRESHOLD if flagged else Change(0)
        )
        if subject is None:
            self._show_nothing(self._failure or (_INVITATION if len(self.workspace.tokens) else NO_TEXT))
            return

        def search(progress: Progress) -> Hits:
            hits = find(self.workspace, subject, progress)
            progress(1)
            sortable = order and (order[2] or 0) < len(hits.tokens.vocabulary.layers)
            return sorted_hits(hits, *order) if order and sortable else hits

        self._search.start(search, self._show_hits, self._show_failure)

    def _take_query(self) -> None:
        self._pause.stop()
        query = self.form.query()
        if query != self._subject:
            self._look_for(None if query.is_blank() else query)

    def _take_layer(self) -> None:
        """The ticks stay, so that the same hits can be corrected in one layer after another."""
        subject, layer = self._subject, self.form.layer_box.layer
        if isinstance(subject, Listing):
            proposal = subject.proposal if layer == (subject.layer or 0) else None
            self._subject = replace(subject, layer=layer, proposal=proposal)
        elif subject:
            self._subject = replace(subject, layer=layer, values=self.form.query().values)
        self.refresh()

    def _look_for(self, subject: Query | Listing | None) -> None:
        self._pause.stop()
        self._subject, self._fresh, self._failure = subject, True, ""
        self._show_ticks()
        self.refresh()

    def _sort(self) -> None:
        self._resorted = True
        self.refresh()

    def _show_hits(self, hits: Hits) -> None:
        fresh, resorted, self._fresh, self._resorted = self._fresh, self._resorted, False, False
        self.table.advice, self.table.warns = self._why_none(), False
        self.table.show_hits(hits, fresh, resorted)
        self.form.show_length(hits.before + 1 + hits.after)

    def _why_none(self) -> str:
        if not isinstance(self._subject, Query):
            return tr("None of these tokens is left in the project. Type a word to search for others.")
        if self._subject.regex:
            return tr(
                "Nothing matches. A pattern must cover the whole word or tag: put .* where more may stand."
            )
        return tr(
            "Nothing matches. Each field is a whole word or tag: for part of one, tick Regex and try .*ing"
        )

    def _show_failure(self, error: TagproofError) -> None:
        """The pattern is dropped, or each edit would run it again."""
        self._subject, self._failure = None, translated(error)
        self.refresh()

    def _show_nothing(self, advice: str) -> None:
        self._search.cancel()
        self._fresh = False
        self.table.advice, self.table.warns = advice, bool(self._failure)
        self.table.show_hits(Hits(self.workspace.tokens, np.zeros(0, np.int64)), fresh=True)

    def _show_ticks(self) -> None:
        ticked, count, state = self.table.ticked_count(), self.table.count, Qt.CheckState
        self.all.setCheckState(
            state.Unchecked if not ticked else state.Checked if ticked == count else state.PartiallyChecked
        )
        self.all.setEnabled(count > 0)
        for each in (self.review, self.retag, self.export):
            each.setEnabled(ticked > 0 and not self._fresh)
        title = f"{self._subject.title}: " if isinstance(self._subject, Listing) else ""
        found = title + tr("{n} hit(s), {ticked:,} ticked", "", count, ticked=ticked) if count else ""
        self.summary.setText(tr("Searching…") if self._fresh else found)

    def _proposal(self) -> str | None:
        return self._subject.proposal if isinstance(self._subject, Listing) else None

    def _review(self) -> None:
        title = self._subject.title if isinstance(self._subject, Listing) else tr("Search hits")
        layer = self.form.layer_box.layer
        whole = layer == 0 and not self._proposal()
        review_keys(
            self.session, Listing(title, self.table.ticked_keys(), self._proposal(), None if whole else layer)
        )

    def _retag(self) -> None:
        if self.retag.isEnabled():
            RetagDialog(
                self.session, self.table.ticked_keys(), self._proposal() or "", self.form.layer_box.layer
            ).open()

    def _export(self) -> None:
        hits, name = (
            self.table.ticked_hits(),
            tr("{project} hits", project=self.workspace.path.stem) + ".xlsx",
        )
        if path := choosers.choose_destination(self, tr("Export the ticked hits"), name, TABLE_FILES):
            self.session.jobs.run(
                tr("Exporting the hits"),
                lambda progress: export_hits(self.workspace, hits, path, progress),
                lambda _: self.session.message.emit(
                    tr("Wrote {n} hit(s) to {path}.", "", len(hits), path=path)
                ),
            )
