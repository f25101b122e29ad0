"""When to stop: progress, the spot check, the models measured on this project, and the report."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QSizePolicy, QStackedWidget, QWidget

from tagproof.gui.dialogs import choosers
from tagproof.gui.jobs import LatestJob
from tagproof.gui.language import tr, translated
from tagproof.gui.panes.layer_box import LayerBox
from tagproof.gui.panes.pane import Pane
from tagproof.gui.panes.quality_pages import ProgressPage, SpotCheckPage
from tagproof.gui.panes.study_views import ConfusionMatrix, LearningCurve, PresetTable
from tagproof.gui.panes.task_bar import TaskBar, await_kernels
from tagproof.gui.session import Session
from tagproof.gui.widgets import LineLabel, button, column, label, literal_tip, row
from tagproof.progress import Progress
from tagproof.project.core.changes import Change
from tagproof.project.quality import report, studies
from tagproof.project.quality.standing import ALL_LAYERS, Standing, standing_of
from tagproof.project.quality.studies import Study
from tagproof.project.query.search import Listing

_SECTIONS = (tr("Progress"), tr("Spot check"), tr("Learning curve"), tr("Confusions"), tr("Models"))
_FIRST_OF_STUDY = _SECTIONS.index(tr("Learning curve"))
_HINTS = {
    tr("Learning curve"): tr("While the curve still rises, more checked text will improve the model."),
    tr("Confusions"): tr(
        "Rows are your tags, columns the model's. Click a cell, or press Enter, for its tokens."
    ),
    tr("Models"): tr(
        "A model is tied when it falls short of the highest accuracy by no more than the "
        "margin (±). “Out of reach” means that over 1% of the tokens are wrong and flagged at "
        "no threshold."
    ),
}
_INVITATION = tr(
    "Press Measure to train models on parts of this project and test them on the rest. "
    "That gives the learning curve, the confusion matrix and the models compared."
)


class QualityPane(Pane):
    watches = Change.EDIT | Change.THRESHOLD | Change.OUTLOOK

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.study: Study | None = None
        self._standing: Standing | None = None
        self._counting = LatestJob(session.jobs)
        self.sections = QListWidget()
        self.sections.setAccessibleName(tr("Sections"))
        self.sections.addItems(_SECTIONS)
        self.sections.setSpacing(2)
        self.sections.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, _SECTIONS)) + 36)
        self.layer = LayerBox(session, translated(ALL_LAYERS))
        self.layer.show_layer(None)
        self.layer.chosen.connect(self._show_layer)
        self.save = button(tr("Save report…"), self._save)
        self.progress, self.spot_check = ProgressPage(session), SpotCheckPage(session)
        self.curve, self.matrix, self.presets = LearningCurve(), ConfusionMatrix(), PresetTable()
        self.matrix.opened.connect(self._list_tokens)
        self._pages = QStackedWidget()
        for page in (self.progress, self.spot_check, self._study_page()):
            self._pages.addWidget(page)
        layout = row(column(self.sections, self.layer, self.save), self._pages)
        layout.setContentsMargins(8, 2, 8, 6)
        layout.setSpacing(8)
        self.setLayout(layout)
        self.setTabOrder(self.presets, self.save)
        self.sections.activated.connect(self._enter_section)
        self.sections.currentRowChanged.connect(self._show_section)
        self.sections.setCurrentRow(0)

    def _study_page(self) -> QWidget:
        self.measure = button(tr("Measure"), self._measure)
        self.task = TaskBar(self.session, tr("Measuring the models"), self.measure)
        self.task.stopped.connect(self._explain)
        self.hint, self.basis = LineLabel(), label(role="muted", wrap=True)
        self.basis.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.basis.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.advice = label(_INVITATION, "muted", wrap=True)
        self.advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._views = QStackedWidget()
        for view in (self.curve, self.matrix, self.presets, self.advice):
            self._views.addWidget(view)
        self._views.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        controls = row(self.task, self.hint)
        controls.setStretchFactor(self.hint, 1)
        page, layout = QWidget(), column(controls, self._views, self.basis)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        page.setLayout(layout)
        return page

    def present(self, subject: object) -> None:
        self.sections.setFocus()

    def refresh(self) -> None:
        workspace = self.workspace
        self._counting.start(lambda _: standing_of(workspace), self._show_standing)

    def _show_standing(self, standing: Standing) -> None:
        self._standing = standing
        self.progress.show_standing(standing, self._layer_name() if standing.scope.layers else None)
        self.spot_check.show_standing(standing)
        self.save.setEnabled(standing.scope.tokens > 0)
        self._show_basis()

    def _layer_name(self) -> str | None:
        return None if self.layer.all_chosen else self.layer.currentText()

    def _layer_study(self) -> Study | None:
        """The chosen layer's, or the first's while all are chosen."""
        study = self.study
        return (
            study.layers.get(self.layer.itemText(self.layer.layer))
            if study and (study.layers or self.layer.layer)
            else study
        )

    def _show_layer(self) -> None:
        if self._standing:
            self._show_standing(self._standing)
        if study := self._layer_study():
            self.curve.show_study(study)
            self.matrix.show_study(study)
        self._show_section()

    def _show_section(self) -> None:
        section = self.sections.currentRow()
        self._pages.setCurrentIndex(min(section, _FIRST_OF_STUDY))
        presets = _SECTIONS[section] == tr("Models")
        shown = self.study if presets else self._layer_study()
        name = self.layer.itemText(0 if presets else self.layer.layer)
        scope = tr("{layer} alone", layer=name) if presets else name
        prefix = f"{scope}: " if self.layer.count() > 1 else ""
        self.hint.setText(prefix + _HINTS.get(_SECTIONS[section], "") if shown else "")
        if shown:
            self._views.setCurrentIndex(max(0, section - _FIRST_OF_STUDY))
            return
        if self.study:
            self.advice.setText(
                tr("Too little evidence: too few sentences had {name} throughout.", name=name)
            )
        self._views.setCurrentWidget(self.advice)

    def _enter_section(self) -> None:
        page, view = self._pages.currentWidget(), self._views.currentWidget()
        if page is self.spot_check:
            (
                self.spot_check.resume if self.spot_check.resume.isVisible() else self.spot_check.draw
            ).setFocus()
        elif view and view in (self.matrix, self.presets) and view.isVisible():
            view.setFocus()
        elif page is self.progress:
            self.progress.scope.setFocus()
        else:
            self.task.take_focus()

    def _show_basis(self) -> None:
        study, standing = self._layer_study() or self.study, self._standing
        outdated = study and standing and study.revision != standing.revision
        self.basis.setText(
            ((tr("The project has changed since.") + " ") if outdated else "")
            + (translated(study.basis) if study else "")
        )
        self.basis.setToolTip(literal_tip(self.basis.text()))

    def _list_tokens(self, listing: Listing) -> None:
        keys = np.sort(self.workspace.current_keys(listing.keys))
        self.session.tool_wanted.emit("search", Listing(listing.title, keys))

    def _measure(self) -> None:
        workspace = self.workspace

        def work(progress: Progress) -> Study:
            await_kernels(workspace, progress)
            return studies.study(workspace, progress)

        self.advice.setText(tr("Training and testing models. You can go on working meanwhile."))
        self.task.start(work, self._show_study)

    def _explain(self, text: str) -> None:
        self.advice.setText(text)
        if self.study:
            self.session.message.emit(text)

    def _show_study(self, study: Study) -> None:
        self.study = study
        self.presets.show_study(study)
        self.measure.setText(tr("Measure again"))
        self._show_layer()
        self._show_basis()

    def _save(self) -> None:
        if self.session.jobs.busy:  # A second Enter, before the progress dialog has come up.
            return
        workspace, study = self.workspace, self.study
        path = choosers.choose_destination(
            self,
            tr("Save the quality report"),
            tr("{project}-quality", project=workspace.path.stem) + ".html",
            tr("Web page (*.html)"),
        )
        if path is None:
            return

        def work(progress: Progress) -> Study | None:
            await_kernels(workspace, progress)
            return report.save_report(workspace, path, study, progress)

        def saved(reported: Study | None) -> None:
            if reported and reported is not study:
                self._show_study(reported)
            self.session.message.emit(tr("Saved the report as {path}.", path=path))

        self.session.jobs.run(tr("Measuring the models for the report"), work, saved)
