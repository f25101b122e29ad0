"""The quality report: one HTML file with no outside references, to publish beside a corpus."""

import math
from collections.abc import Sequence
from datetime import date
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from tagproof import __version__
from tagproof.analysis.coefficients import Agreement
from tagproof.corpus import LayerKind, Status
from tagproof.files import replacing
from tagproof.progress import Progress, part, silent
from tagproof.project.core.sources import check_destination
from tagproof.project.core.workspace import Workspace
from tagproof.project.model import estimates
from tagproof.project.quality import studies
from tagproof.project.quality.standing import (
    DOCUMENT_COLUMNS,
    LAYER_COLUMNS,
    Standing,
    prepare_estimates,
    standing_of,
)
from tagproof.project.quality.studies import Score, Study
from tagproof.project.team import agreement
from tagproof.project.team.disputes import disputed_count
from tagproof.project.team.rounds import round_figures
from tagproof.shares import percent
from tagproof.tagging.settings import PRESETS
from tagproof.wording import phrase

STATUS_MEANINGS = {
    Status.CHECKED: phrase("decided one by one, or imported as checked"),
    Status.ACCEPTED: phrase("confirmed with their sentence"),
    Status.IMPORTED: phrase("from a file, not yet checked"),
    Status.PREDICTED: phrase("left to the model, or to a draft"),
}
PRESET_COLUMNS = (
    "Preset",
    phrase("Accuracy"),
    phrase("Against the highest"),
    phrase("On new words"),
    phrase("To check for 99%"),
)
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 640, 280, 52, 30, 16, 46


class _Chart(NamedTuple):
    """A learning curve in the coordinates of its picture."""

    points: list[tuple[float, float, int]]  # With the tokens learned.
    levels: list[tuple[float, int]]  # Each grid line's height, and its percentage.
    width: int = _WIDTH
    height: int = _HEIGHT
    left: int = _LEFT
    right: int = _WIDTH - _RIGHT
    base: int = _HEIGHT - _BOTTOM


def save_report(
    workspace: Workspace, path: Path, study: Study | None = None, progress: Progress = silent
) -> Study | None:
    """Measures the models anew unless `study` is up to date. Returns the one reported, if there is one."""
    check_destination(workspace, path)
    prepare_estimates(workspace, part(progress, 0, 0.05))
    if estimates.current_outlook(workspace) is None:
        estimates.update_outlook(workspace)
    standing = standing_of(workspace)
    if study is None or study.revision != standing.revision:
        try:
            study = studies.study(workspace, part(progress, 0.05, 1))
        except studies.TooLittleEvidence:
            study = None
    page = _render(workspace, standing, study)
    with replacing(path) as stream:
        stream.write(page.encode(errors="replace"))
    return study


def _render(workspace: Workspace, standing: Standing, study: Study | None) -> str:
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    environment.filters.update(count="{:,}".format, preset=_title)
    template = environment.from_string(files(__package__).joinpath("report.html.jinja").read_text("utf-8"))
    page = template.render(
        name=workspace.path.stem,
        version=__version__,
        today=date.today().isoformat(),
        standing=standing,
        study=study,
        progress_rows=_progress_rows(standing),
        document_rows={
            layer: [document.cells(layer) for document in standing.documents]
            for layer in (None, *standing.scope.layers)
        },
        without_matrix=[layer.name for layer in workspace.layers if layer.kind is not LayerKind.TAG],
        disputed=disputed_count(workspace),
        agreements=_agreements(workspace),
        agreement=agreement,
        preset_rows=preset_rows,
        curve_rows=lambda study: [[f"{size:,}", percent(share)] for size, share in study.curve],
        confusion_rows=lambda listed: [[*pair, f"{count:,}"] for *pair, count in listed],
        chart=_chart,
        DOCUMENT_COLUMNS=DOCUMENT_COLUMNS,
        LAYER_COLUMNS=LAYER_COLUMNS,
        PRESET_COLUMNS=PRESET_COLUMNS,
        FOLDS=studies.FOLDS,
    )
    return page.lstrip()


def _agreements(workspace: Workspace) -> dict[str | None, dict[str, Agreement]]:
    """By layer: for the whole project under None, and for each revealed round under its name."""
    names = [each.name for each in round_figures(workspace) if each.revealed]
    return {name: layers for name in (None, *names) if (layers := agreement.team_agreement(workspace, name))}


def preset_rows(study: Study) -> list[list[str]]:
    """Returns the texts to put under `PRESET_COLUMNS`."""
    ties = sum(score.shortfall.is_tie for score in study.scores)
    return [
        [
            _title(score.preset) + (" – in use" if score.preset == study.preset else ""),
            percent(score.accuracy),
            _verdict(score, ties),
            phrase("too few") if score.new_words is None else percent(score.new_words),
            phrase("out of reach") if score.effort is None else percent(score.effort),
        ]
        for score in study.scores
    ]


def _verdict(score: Score, ties: int) -> str:
    shortfall = score.shortfall
    if shortfall.margin == 0:
        return phrase("tied") if ties > 1 else phrase("best")
    verdict = phrase("tied") if shortfall.is_tie else phrase("behind")
    return verdict + f": −{100 * shortfall.size:.2f} ± {100 * shortfall.margin:.2f}"


def _title(preset: str) -> str:
    return PRESETS[preset].title.removesuffix(" (recommended)")


def _progress_rows(standing: Standing) -> list[list[str]]:
    scope = standing.scope
    counts = [
        *(
            (f"{status.name.capitalize()}: {STATUS_MEANINGS[status]}", count)
            for status, count in scope.by_status.items()
        ),
        (f"Still flagged, at threshold {standing.threshold:,.5g}", scope.flagged),
    ]
    return [[name, f"{count:,}", percent(count / max(1, scope.tokens))] for name, count in counts]


def _chart(points: Sequence[tuple[int, float]]) -> _Chart:
    """Accuracy against the logarithm of the tokens learned."""
    lowest = min(share for _, share in points)
    step = 2 if lowest >= 0.9 else 5 if lowest >= 0.7 else 10
    floor = min(100 - step, step * math.floor(100 * lowest / step))
    least, span = points[0][0], math.log(points[-1][0] / points[0][0]) or 1
    right, base = _WIDTH - _RIGHT, _HEIGHT - _BOTTOM

    def across(size: int) -> float:
        return round(_LEFT + (right - _LEFT) * math.log(size / least) / span, 1)

    def down(height: float) -> float:
        return round(base - (base - _TOP) * (height - floor) / (100 - floor), 1)

    return _Chart(
        [(across(size), down(100 * share), size) for size, share in points],
        [(down(height), height) for height in range(floor, 101, step)],
    )
