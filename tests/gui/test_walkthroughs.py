"""Follows the manual's five walk-throughs. `scripts/screenshots` takes its pictures on the way."""

import os
import shutil

import pytest
from gui.reader import Reader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tagproof.gui import preferences
from tagproof.gui.banners import HINTS


@pytest.fixture
def reader(window, qtbot, monkeypatch, tmp_path):
    reader = Reader(window, qtbot, monkeypatch, tmp_path)
    window.resize(1200, 720)
    preferences.keep("annotator", "annotator")
    preferences.keep("hint", len(HINTS))
    reader.choose("Help › Copy the sample files", tmp_path)
    reader.read_box()
    return reader


def import_checked_english(reader):
    reader.choose("File › Import a folder", "english/tagged")
    reader.push("People have checked them")
    reader.push("Import")


def test_a_language_with_no_tagger(reader):
    reader.choose("File › New project", "market")
    reader.choose("File › Import files", "english/untagged/saturday_market.txt")
    reader.push("Import")
    reader.push("Pick a tagset")
    assert reader.window.view.no_tags.menu.activeAction().text() == "Universal (UPOS)"
    QTest.keyClick(reader.window.view.no_tags.menu, Qt.Key.Key_Return)
    reader.choose("Review › Every token")
    for tag in ("det", "propn", "punct", "adv", "sconj", "pron", "verb", "adj", "punct", "propn", "propn"):
        reader.answer(tag)
    for word, tag in (("parks", "verb"), ("his", "pron"), ("van", "noun")):
        assert reader.focus.word == word
        reader.answer(tag)
    reader.press("Ctrl+Z")
    reader.settle()
    assert reader.focus.word == "van"
    reader.answer("noun")
    reader.picture("no-tagger")
    reader.choose("Review › Least certain first")
    assert "\tvan\t_\tNOUN\t" in reader.export("market.conllu")


def test_correcting_a_programs_output(reader):
    reader.choose("File › New project", "draft")
    import_checked_english(reader)
    reader.choose("File › Import files", "english/draft.txt")
    reader.push("A program made them")
    reader.picture("import")
    reader.push("Import")
    assert (reader.focus.word, reader.value()) == ("Every", "DET")
    reader.sees("The draft said ADJ")
    reader.picture("draft")
    reader.click_word("light")
    reader.answer("adj")
    assert reader.focus.word != "light"
    corrected = reader.export("corrected.txt")
    assert corrected.startswith("Every\tDET\n") and "gets\tVERB\nlight\tADJ\n" in corrected


def test_lemmas_and_features(reader):
    reader.choose("File › New project", "lemmas")
    reader.choose("File › Import files", "latin/tagged.conllu")
    for caption in ("lemma", "feats", "People have checked them", "Import"):
        reader.push(caption)
    reader.choose("File › Import files", "latin/untagged.txt")
    reader.push("Import")
    reader.click_word("nauta")
    assert "Case=Nom" in reader.value("feats")
    reader.picture("layers")
    for word, typed in (("nauta", "abl"), ("equis", "/equus"), ("lupos", "noun")):
        if reader.focus.word != word:
            reader.click_word(word)
        assert typed.strip("/") not in (reader.value().lower(), reader.value("lemma"))
        reader.answer(typed)
        assert reader.focus.word == word
        reader.answer("")
    reader.click_word("Puella")
    written = reader.export("latin.conllu")
    assert "\tnauta\tnauta\tNOUN\t_\tCase=Abl|Gender=Masc|Number=Sing\t" in written
    assert "\tequis\tequus\tNOUN\t" in written and "\tlupos\tlupus\tNOUN\t_\tCase=Acc|" in written


def test_auditing_a_finished_corpus(reader):
    reader.choose("File › New project", "audit")
    reader.choose("File › Import files", "english/with_errors.txt")
    reader.push("People made them, but they are not trusted yet")
    reader.push("Import")
    reader.choose("Tools › Audit")
    reader.push("Run audit")
    reader.picture("audit")
    reader.push("Review")
    assert (reader.focus.word, reader.value()) == ("the", "PRON")
    reader.press("1", "Esc")
    reader.choose("Tools › Quality")
    reader.pane.sections.setCurrentRow(1)
    reader.settle()
    reader.pane.spot_check.sample_size.setValue(30)
    reader.push("Draw a sample")
    reader.press(*["Return"] * 30)
    reader.sees("confidence interval")
    reader.push("Save report", "audit-quality.html")
    assert (reader.samples / "audit-quality.html").is_file()
    original = (reader.samples / "english/with_errors.txt").read_text(encoding="utf-8")
    assert reader.export("audited.txt") == original.replace("the/PRON", "the/DET")


def test_a_team(reader):
    reader.choose("File › New project", "awa")
    reader.give_name("Awa")
    import_checked_english(reader)
    reader.choose("File › Import a folder", "english/untagged")
    reader.push("Import")
    reader.choose("Team › Who has which document")
    reader.push("Share out")
    reader.dialog()
    reader.answer("Moussa")
    assert reader.message == "Shared out 3 documents."
    reader.choose("File › Close project")
    shutil.copy(reader.samples / "awa.tagproof", reader.samples / "moussa.tagproof")
    reader.choose("File › Open project", "awa.tagproof")
    reader.click_word("When")
    reader.answer("adv")
    reader.choose("File › Open project", "moussa.tagproof")
    reader.give_name("Moussa")
    reader.click_word("When")
    reader.answer("sconj")
    reader.choose("File › Merge other copies", "awa.tagproof")
    assert "Disputed tokens: 1" in reader.read_box()
    reader.choose("Team › Settle disputes")
    assert dict(reader.window.view.judgements.sides) == {"ADV": ("Awa",), "SCONJ": ("Moussa",)}
    reader.picture("disputes")
    reader.press("1")
    assert reader.message == "Disputes: all done."


@pytest.mark.skipif("TAGPROOF_SCREENSHOTS" not in os.environ, reason="It only takes pictures.")
def test_pictures_of_the_sample_project(reader):
    reader.push("Try the sample project")
    reader.picture("window")
    reader.choose("Tools › Threshold")
    reader.picture("threshold")
    reader.choose("Tools › Search")
    reader.answer("that")
    reader.picture("search")
