import threading
from pathlib import Path

import pytest
from project.examples import FILES, contents, shown
from project.loopback import NAME, serving
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLabel

from tagproof.gui.actions import shortcut_sheet
from tagproof.project.core.settings import RECIPE
from tagproof.project.edits import model_settings
from tagproof.project.exchange import importing, treebanks


@pytest.fixture
def newcomer(user):
    user.new_project()
    return user


def test_import_previews_and_lets_the_column_be_changed(newcomer):
    dialog = newcomer.begin_import(newcomer.write("story.conllu", FILES["story.conllu"]))
    assert "CoNLL-U" in dialog.summary.text() and "We/PRON" in dialog.preview.toPlainText()
    dialog.column.setFocus()
    newcomer.press("Ctrl+A")
    newcomer.type("xpos")
    newcomer.press("Tab")
    newcomer.wait_until(lambda: "We/PRP" in dialog.preview.toPlainText())
    newcomer.click(dialog.confirm)
    newcomer.settle()
    assert shown(newcomer.workspace, "We") == "PRP"
    assert "already" in newcomer.begin_import(newcomer.folder / "story.conllu").warnings.text()


def test_a_broken_file_names_its_line_and_cannot_be_imported(newcomer):
    broken = FILES["story.conllu"].replace(b"\tADV\tRB", b"")
    dialog = newcomer.begin_import(newcomer.write("broken.conllu", broken))
    assert "broken.conllu" in dialog.warnings.text() and "line 9" in dialog.warnings.text()
    assert not dialog.confirm.isEnabled()
    newcomer.press("Esc")
    assert newcomer.workspace.documents() == []


def test_a_cancelled_import_leaves_nothing(newcomer, monkeypatch):
    add, cancelled = importing.add_documents, threading.Event()

    def add_late(*arguments, **options):
        cancelled.wait(30)
        return add(*arguments, **options)

    monkeypatch.setattr(importing, "add_documents", add_late)
    dialog = newcomer.begin_import(newcomer.write("boats.tt", FILES["boats.tt"]))
    newcomer.click(dialog.confirm)
    newcomer.dialog()
    newcomer.press("Esc")
    cancelled.set()
    newcomer.settle()
    assert newcomer.workspace.documents() == []


def test_files_dropped_on_the_welcome_screen_start_a_project(user):
    user.will_choose(user.folder / "dropped")
    user.drop(*(user.write(name, FILES[name]) for name in ("boats.tt", "letter.txt")))
    user.click(user.dialog().confirm)
    user.settle()
    assert user.workspace.path.name == "dropped.tagproof"
    assert [row.name for row in user.workspace.documents()] == ["boats.tt", "letter.txt"]


def test_export_of_everything_asks_before_replacing(newcomer):
    for name in ("boats.tt", "market.txt"):
        newcomer.import_file(newcomer.write(name, FILES[name]))
    out = newcomer.folder / "out"
    out.mkdir()
    (out / "boats.tt").write_text("mine")
    newcomer.will_choose(out)
    for answer, expected in (("N", b"mine"), ("Y", FILES["boats.tt"])):
        newcomer.press("Ctrl+E")
        newcomer.dialog().scope.setCurrentIndex(1)
        newcomer.press("Return")
        assert "Replace them?" in newcomer.read_box(answer)
        newcomer.wait_until(lambda: QApplication.activeModalWidget() is None)
        newcomer.settle()
        assert (out / "boats.tt").read_bytes() == expected
    assert (out / "market.txt").read_bytes() == FILES["market.txt"]


def test_settings_change_the_model_and_add_a_dictionary(reviewer):
    reviewer.press("Ctrl+P")
    dialog = reviewer.dialog()
    assert not dialog.splitting.isEnabled() and not dialog.integration.isEnabled()
    dialog.preset.setCurrentIndex(dialog.preset.findData("lexicalized"))
    reviewer.will_choose(reviewer.write("words.txt", "zebra\tNOUN\nzoom\tVERB\nzut\tODD\n"))
    reviewer.click(dialog.add)
    assert "ODD" in reviewer.read_box()
    assert dialog.splitting.isEnabled() and dialog.integration.isEnabled()
    reviewer.click(dialog.confirm)
    reviewer.settle()
    assert model_settings.dictionaries(reviewer.workspace) == {"words.txt": 3}
    assert reviewer.workspace.settings[RECIPE].preset == "lexicalized"
    reviewer.press("Ctrl+P")
    assert "/" in reviewer.dialog().chosen.toPlainText()


def test_a_treebank_trains_the_model_but_is_not_reviewed(newcomer, monkeypatch):
    newcomer.import_file(newcomer.write("new.txt", "Herons swim here.\n"))
    monkeypatch.setenv("no_proxy", "*")
    with serving() as github:
        monkeypatch.setattr(treebanks, "GITHUB", github.url)
        github.publish({"LICENSE.txt": b"Share alike", "wo_wtb-ud-train.conllu": FILES["story.conllu"]})
        newcomer.window.trigger("head_start")
        dialog = newcomer.dialog()
        dialog.name.setEditText(NAME)
        assert github.requested == [] and not dialog.confirm.isEnabled()
        newcomer.click(dialog.look_up)
        newcomer.wait_until(dialog.confirm.isEnabled)
        assert "Share alike" in dialog.licence.toPlainText()
        newcomer.click(dialog.confirm)
        newcomer.settle()
    assert shown(newcomer.workspace, "swim") == "VERB"
    assert [row.name for row in newcomer.workspace.documents()] == ["new.txt"]


def test_restore_goes_back_to_a_backup(reviewer):
    before = contents(reviewer.workspace)
    reviewer.press("Return", "Return")
    assert contents(reviewer.workspace) != before
    reviewer.window.trigger("restore")
    reviewer.click(reviewer.dialog(QDialog).confirm)
    reviewer.settle()
    assert contents(reviewer.workspace) == before


def test_choosers_keep_exports_and_projects_apart_from_the_sources(user, monkeypatch):
    def opens_in(chooser, *keys):
        asked = []
        monkeypatch.setattr(QFileDialog, chooser, lambda *given: asked.append(Path(given[2])) or ("", ""))
        user.press(*keys)
        return asked[0] if asked[0].is_dir() else asked[0].parent

    for name in ("texts", "done"):
        (user.folder / name).mkdir()
    user.new_project()
    user.import_file(user.write("texts/a.txt", "We/PRON fish/VERB"))
    assert opens_in("getSaveFileName", "Ctrl+E", "Return", "Esc") == user.folder
    user.export_to(user.folder / "done/a.txt")
    assert opens_in("getSaveFileName", "Ctrl+E", "Return", "Esc") == user.folder / "done"
    assert opens_in("getOpenFileName", "Ctrl+O") == user.folder
    assert opens_in("getOpenFileNames", "Ctrl+I") == user.folder / "texts"


def test_the_sheet_of_shortcuts_has_every_menus_keys(user):
    user.press("F1")
    shown = {each.text() for each in user.dialog().findChildren(QLabel)}
    assert {title for keys in shortcut_sheet().values() for title, _ in keys} <= shown
