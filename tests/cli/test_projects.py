import io
import json
from contextlib import closing

import pytest
from project.examples import FILES, files_in

from tagproof import Project
from tagproof.cli.app import run
from tagproof.storage import database
from tagproof.storage.backups import list_backups

PROJECT = "work.tagproof"


@pytest.fixture
def tagproof(tmp_path, monkeypatch, capsys):
    """Runs a command in a folder with the example files, and gives its output and its messages."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "texts").mkdir()
    for name, data in FILES.items():
        (tmp_path / "texts" / name).write_bytes(data)
    (tmp_path / "broken.conllu").write_bytes(FILES["story.conllu"].replace(b"\tADV\tRB", b""))

    def command(line, status=0):
        outcome = run(line.split())
        out, err = capsys.readouterr()
        assert outcome == status, err
        return out, err

    return command


def counts(tagproof):
    return json.loads(tagproof(f"status {PROJECT} --json")[0])


def test_import_status_export(tagproof, tmp_path):
    assert tagproof(f"import {PROJECT} texts/market.txt texts/boats.tt --checked")[0] == ""
    tagproof(f"import {PROJECT} texts/letter.txt")
    expected = {"documents": 3, "tokens": 32, "checked": 17, "flagged": 15}
    assert counts(tagproof).items() >= expected.items()
    assert ["Tokens", "32"] in [line.split() for line in tagproof(f"status {PROJECT}")[0].splitlines()]
    assert "CoNLL-U" in tagproof(f"export {PROJECT} -o out")[1]
    assert files_in(tmp_path / "out") == ["boats.tt", "letter.conllu", "market.txt"]
    assert (tmp_path / "out" / "market.txt").read_bytes() == FILES["market.txt"]
    assert files_in(tmp_path) == ["broken.conllu", "out", "texts", PROJECT]
    assert len(list_backups(tmp_path / PROJECT)) == 1  # Before the second import.


def test_one_document_goes_to_a_file_or_to_standard_output(tagproof, tmp_path):
    tagproof(f"import {PROJECT} texts")
    tagproof(f"export {PROJECT} --document boats.tt -o one.tt")
    assert (tmp_path / "one.tt").read_bytes() == FILES["boats.tt"]
    out, _ = tagproof(f"export {PROJECT} --document letter.txt -o - --to tnt --quotients")
    word, tag, quotient = out.splitlines()[0].split("\t")
    assert (word, tag, float(quotient) >= 1) == ("The", "DET", True)
    assert tagproof(f"export {PROJECT} --document market.txt -o - --to tnt --only-checked")[0] == ""


def test_the_tag_column_is_remembered(tagproof):
    tagproof(f"import {PROJECT} texts/story.conllu --column xpos")
    with Project.open(PROJECT) as project:
        project.set_tag("story.conllu", 0, 3, "NN")
    out, _ = tagproof(f"export {PROJECT} --document story.conllu -o -")
    assert out == FILES["story.conllu"].decode().replace("VERB\tVB\t", "VERB\tNN\t")


def test_standard_input_and_a_head_start(tagproof, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FILES["boats.tt"])))
    tagproof(f"import {PROJECT} -")
    tagproof(f"import {PROJECT} texts/market.txt --head-start")
    assert counts(tagproof).items() >= {"documents": 1, "tokens": 5}.items()


def test_a_broken_file_leaves_things_as_they_were(tagproof, tmp_path):
    for exists in (False, True):
        before = files_in(tmp_path)
        assert "broken.conllu, line 9" in tagproof(f"import {PROJECT} texts broken.conllu", 1)[1]
        assert files_in(tmp_path) == before
        if not exists:
            tagproof(f"import {PROJECT} texts/boats.tt")
    assert counts(tagproof)["documents"] == 1


def test_a_new_project_that_another_program_has_taken_is_not_removed(tagproof, tmp_path, monkeypatch):
    create, rivals = database.create_file, []
    monkeypatch.setattr(
        database, "create_file", lambda path: (create(path), rivals.append(Project.open(path)))
    )
    assert "another window" in tagproof(f"import {PROJECT} texts", 1)[1]
    with closing(rivals[0]) as rival:
        assert rival.import_files("texts/boats.tt") == ["boats.tt"]


def test_an_open_project_can_be_read_but_not_changed(tagproof):
    tagproof(f"import {PROJECT} texts/boats.tt")
    with Project.open(PROJECT) as project:
        project.set_tag("boats.tt", 0, 0, "X")
        assert "another window" in tagproof(f"import {PROJECT} texts/market.txt", 1)[1]
        assert counts(tagproof).items() >= {"documents": 1, "checked": 1}.items()
        assert "Boats\t\tX" in tagproof(f"export {PROJECT} --document boats.tt -o -")[0]
        project.set_tag("boats.tt", 0, 1, "X")
    assert counts(tagproof)["checked"] == 2


def test_an_import_goes_ahead_without_a_backup_and_says_so(tagproof, monkeypatch):
    tagproof(f"import {PROJECT} texts/boats.tt")
    monkeypatch.setenv("TAGPROOF_BACKUPS", "broken.conllu")
    assert "no backup" in tagproof(f"import {PROJECT} texts/market.txt")[1]
    assert counts(tagproof)["documents"] == 2


def test_each_mistake_gets_one_line_and_changes_nothing(tagproof, tmp_path):
    tagproof(f"import {PROJECT} texts/boats.tt")
    before = files_in(tmp_path)
    for line, status, message in [
        ("status absent.tagproof", 1, "no such project"),
        ("export absent.tagproof -o out", 1, "no such project"),
        ("status texts/boats.tt", 1, "not a Tagproof project"),
        ("import texts/boats.tt texts/market.txt", 1, "not a Tagproof project"),
        ("import new.tagproof absent.txt", 1, "absent.txt"),
        ("import no/new.tagproof texts", 1, "folder does not exist"),
        (f"import new.tagproof {PROJECT}", 2, "this is a project"),
        (f"export {PROJECT} --document nope -o out", 1, "boats.tt"),
        (f"export {PROJECT} --to nope -o out", 1, "no such format"),
        (f"export {PROJECT} --document boats.tt -o {PROJECT}", 1, "place of a project"),
        (f"export {PROJECT} -o -", 2, "--document"),
    ]:
        out, err = tagproof(line, status)
        assert (out, err.count("\n"), message in err) == ("", 1, True), err
    assert files_in(tmp_path) == before
    assert (tmp_path / "texts" / "boats.tt").read_bytes() == FILES["boats.tt"]
