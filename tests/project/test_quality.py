"""The models measured on a project, and the report."""

import re

import numpy as np
import pytest
from lxml import html
from project.examples import add_samples, add_tagged, add_untagged, cancel_at, files_in, index_of
from project.regular_text import SLIPS, regular_text

from tagproof.errors import Cancelled, FormatError
from tagproof.project.edits import decisions
from tagproof.project.quality import spot_check, studies
from tagproof.project.quality.report import preset_rows, save_report
from tagproof.project.review.cursor import Review
from tagproof.tagging.settings import PRESETS


def test_a_study_finds_the_tokens_behind_each_confusion_and_ranks_no_tie(workspace):
    add_untagged(workspace, "a text before\nthe tagged one")
    decisions.set_tag(workspace, 0, "X")  # Alone in its sentence, so no evidence.
    add_tagged(workspace, regular_text(170, slips=True))
    study = studies.study(workspace)
    assert {pair: keys.tolist() for pair, keys in study.cells.items() if pair[0] != pair[1]} == {
        pair: [workspace.tokens.key[index_of(workspace, word)]] for word, pair in SLIPS.items()
    }
    scores = {score.preset: score for score in study.scores}
    assert list(scores) == list(PRESETS)
    assert all(row[2].startswith("tied") for row in preset_rows(study))
    assert scores[study.preset].accuracy == pytest.approx(1017 / 1020)
    assert scores[study.preset].new_words is None
    sizes = [size for size, _ in study.curve]
    assert sizes == sorted(set(sizes))
    assert 900 <= sizes[-1] < 1020
    assert "1,020 tokens" in study.basis
    assert "count as right" not in study.basis


def test_a_document_imported_twice_flatters_no_preset_and_narrows_no_margin(workspace):
    add_samples(workspace, checked=3, untagged=0)
    once = studies.study(workspace)
    add_samples(workspace, checked=3, untagged=0)
    twice = studies.study(workspace)
    for first, second in zip(once.scores, twice.scores, strict=True):
        assert second.accuracy == pytest.approx(first.accuracy, abs=0.005)
    assert max(each.shortfall.margin for each in twice.scores) > 0.8 * max(
        each.shortfall.margin for each in once.scores
    )
    assert twice.curve[-1][1] < once.curve[-1][1] + 0.02


def test_accepted_tags_serve_only_for_want_of_others_and_with_a_warning(workspace):
    add_tagged(workspace, regular_text(170), checked=False)
    for sentence in range(10):
        decisions.confirm_sentence(workspace, sentence)
    assert "flatter" in studies.study(workspace).basis
    add_tagged(workspace, regular_text(10), "more.txt")
    basis = studies.study(workspace).basis
    assert "1,020 tokens" in basis
    assert "flatter" not in basis
    assert "Imported tags count as right" in basis


def test_a_large_project_is_sampled_from_end_to_end(workspace, monkeypatch):
    monkeypatch.setattr(studies, "_MOST_TOKENS", 900)
    add_tagged(workspace, regular_text(600))
    study = studies.study(workspace)
    indices, _ = workspace.tokens.find_all(np.concatenate(list(study.cells.values())))
    assert "900 tokens (of 3,600)" in study.basis
    assert set(indices // 1200) == {0, 1, 2}


def test_the_report_is_self_contained_and_shows_markup_as_text(workspace, tmp_path):
    tag = "<script>&amp;"
    add_tagged(workspace, regular_text(170, slips=True).replace("/VERB", f"/{tag}"), checked=False)
    review = Review(workspace)
    review.start(spot_check.deal(workspace, 30, seed=1))
    for _ in range(30):
        review.decide()
        review.advance()
    study = save_report(workspace, tmp_path / "report.html")
    page = html.parse(tmp_path / "report.html").getroot()
    assert not page.xpath("//script | //*[@src or @href]")
    assert tag in page.xpath("//table[@class='matrix']//th/text()")
    assert spot_check.measure(workspace).headline in page.text_content()
    assert len(page.xpath("//svg/circle")) == len(study.curve)

    assert save_report(workspace, tmp_path / "again.html", study) is study
    decisions.set_tag(workspace, 0, "X")
    with pytest.raises(Cancelled):
        save_report(workspace, tmp_path / "later.html", study, cancel_at(0.1))
    assert "later.html" not in files_in(tmp_path)


def test_a_report_on_too_little_evidence_claims_no_accuracy(workspace, tmp_path):
    add_tagged(workspace, regular_text(20), checked=False)
    assert save_report(workspace, tmp_path / "report.html") is None
    paragraphs = " ".join(html.parse(tmp_path / "report.html").xpath("//p/text()"))
    assert "not measured" in paragraphs
    assert "Too little evidence" in paragraphs
    assert not re.search(r"\d%", paragraphs)
    with pytest.raises(FormatError, match="place of a project"):
        save_report(workspace, workspace.path)
