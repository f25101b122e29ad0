"""What may go wrong with a project's file gets a clear message, and loses nothing."""

import os
import random
import shutil
import sqlite3
from contextlib import closing
from functools import partial

import pytest
from project.examples import (
    FILES,
    add_file,
    add_tagged,
    cancel_at,
    contents,
    contents_on_disk,
    exported,
    files_in,
    new_workspace,
)

from tagproof.errors import Cancelled, ProjectDamaged, ProjectError, ProjectInUse, TagproofError
from tagproof.project.core.threshold import set_threshold
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks
from tagproof.project.exchange.exporting import ExportOptions, export_folder
from tagproof.project.query import history
from tagproof.project.query.history import next_step
from tagproof.storage import database
from tagproof.storage.database import create_file

LONG_TEXT = "".join(f"word{number}/NOUN grows/VERB\n" for number in range(4_500))


def run_sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def set_pragma(workspace, pragma):
    with workspace.database.writing() as connection:
        return connection.exec_driver_sql(f"PRAGMA {pragma}").scalar()


def test_commits_are_synced(workspace):
    assert set_pragma(workspace, "synchronous") == 2
    assert set_pragma(workspace, "foreign_keys") == 1


def test_a_closed_project_is_one_file(path):
    assert files_in(path.parent) == [path.name]
    contents_on_disk(path)
    assert files_in(path.parent) == [path.name]
    assert run_sql(path, "PRAGMA journal_mode") == [("delete",)]


def test_a_reader_that_outlasts_the_writer_leaves_one_file(path):
    writer, reader = Workspace(path), Workspace(path, read_only=True)
    decisions.set_tag(writer, 1, "X")
    with reader.database.reading() as connection:
        connection.exec_driver_sql("SELECT * FROM edits").all()
        writer.close()
    reader.close()
    assert files_in(path.parent) == [path.name]
    assert run_sql(path, "PRAGMA journal_mode") == [("delete",)]
    assert contents_on_disk(path) == contents(writer)


QUESTION = pytest.param(
    "a?b.tagproof", marks=pytest.mark.skipif(os.name != "posix", reason="Windows forbids ?")
)
moves_an_open_file = pytest.mark.skipif(os.name != "posix", reason="Windows cannot move an open file")


@pytest.mark.parametrize("name", [QUESTION, "a b#c%20.tagproof", "Wörter 語.tagproof", "no suffix"])
def test_any_file_name_will_do(tmp_path, name):
    new_workspace(tmp_path / name).close()
    assert files_in(tmp_path) == [name]


def test_creating_never_overwrites(path):
    before = path.read_bytes()
    with pytest.raises(ProjectError, match="exists"):
        create_file(path)
    with pytest.raises(ProjectError, match="folder does not exist"):
        create_file(path.parent / "missing" / "new.tagproof")
    assert path.read_bytes() == before


def test_a_second_writer_is_refused_and_a_reader_is_not(path):
    if os.name == "posix":
        (link := path.with_name("link.tagproof")).symlink_to(path)
    else:  # A link takes special rights on Windows, where another case is another name for the file.
        link = path.with_name(path.name.upper())
    with closing(Workspace(path)) as first:
        contents_on_disk(path)
        for other in (path, link):
            with pytest.raises(ProjectInUse, match="open in another window"):
                Workspace(other)
        decisions.set_tag(first, 1, "X")
        assert contents_on_disk(link) == contents(first)
    Workspace(path).close()


def test_a_read_only_file_opens_for_reading(path):
    path.chmod(0o444)
    before = path.read_bytes()
    with closing(Workspace(path)) as workspace:
        state = contents(workspace)
        assert workspace.read_only
        for edit in (lambda: decisions.set_tag(workspace, 1, "X"), workspace.step):
            with pytest.raises(ProjectError, match="read-only"):
                edit()
        set_threshold(workspace, 7)
        assert contents(workspace) == state
        assert exported(workspace, "market.txt").startswith(b"The/X")
    assert path.read_bytes() == before
    assert files_in(path.parent) == [path.name]


def test_a_closed_project_refuses_edits(workspace, path):
    with pytest.raises(ProjectError, match="closed"):
        decisions.set_tag(workspace, 1, "X")


def test_a_full_disk_changes_nothing_and_work_goes_on_afterwards(workspace):
    add_tagged(workspace, LONG_TEXT, checked=False)
    before, heard = contents(workspace), []
    workspace.listeners.append(heard.append)
    set_pragma(workspace, "max_page_count = 1")  # SQLite raises this to the file's present size.
    for edit in (
        lambda: decisions.retag(workspace, workspace.tokens.key, "X"),
        lambda: add_tagged(workspace, LONG_TEXT),
        lambda: marks.set_note(workspace, 0, "long " * 9_000),
    ):
        with pytest.raises(ProjectError, match="disk is full"):
            edit()
        assert contents(workspace) == before
    assert contents_on_disk(workspace.path) == before
    assert heard == []
    assert next_step(workspace) == 1

    set_pragma(workspace, "max_page_count = 1000000")
    decisions.set_tag(workspace, 0, "X")
    assert contents_on_disk(workspace.path) == contents(workspace) != before


def test_a_commit_that_fails_is_rolled_back(path, monkeypatch):
    """On a network drive there is no write-ahead log, so a reader can block a commit."""
    monkeypatch.setattr(database, "is_on_network", lambda path: True)
    with closing(Workspace(path)) as workspace:
        monkeypatch.setattr(database, "connect", partial(database.connect, timeout=0))
        before = contents(workspace)
        with workspace.database.reading() as connection:
            connection.exec_driver_sql("SELECT * FROM edits").all()
            with pytest.raises(ProjectError, match="another program"):
                decisions.set_tag(workspace, 1, "LOST")
        assert contents(workspace) == before
        decisions.set_tag(workspace, 6, "KEPT")
        assert contents_on_disk(path) == contents(workspace)


def test_text_that_cannot_be_stored_is_refused(workspace):
    add_file(workspace, "market.txt")
    with pytest.raises(TagproofError, match="not valid Unicode"):
        marks.set_note(workspace, 0, "half a pair: \ud83d")
    assert marks.notes(workspace) == {}


@pytest.mark.parametrize("share", [0, 0.4, 1])
def test_a_cancelled_import_leaves_nothing(workspace, share):
    before = contents(workspace)
    with pytest.raises(Cancelled):
        add_tagged(workspace, LONG_TEXT, progress=cancel_at(share))
    assert contents(workspace) == contents_on_disk(workspace.path) == before
    for table in ("documents", "sources", "sentences", "edits"):
        assert run_sql(workspace.path, f"SELECT * FROM {table}") == []


@pytest.mark.parametrize("share", [0, 0.7])
def test_a_cancelled_bulk_edit_or_undo_changes_nothing(workspace, share):
    add_file(workspace, "market.txt")
    decisions.retag(workspace, workspace.tokens.key[:3], "X")
    before, log = contents(workspace), history.entries(workspace, 9)
    with pytest.raises(Cancelled):
        decisions.retag(workspace, workspace.tokens.key, "Y", progress=cancel_at(share))
    with pytest.raises(Cancelled):
        workspace.step(progress=cancel_at(share))
    assert contents(workspace) == contents_on_disk(workspace.path) == before
    assert history.entries(workspace, 9) == log


@moves_an_open_file
@pytest.mark.parametrize("tries_to_edit", [False, True])
def test_a_file_moved_while_open_takes_its_decisions_along(path, tries_to_edit):
    with closing(Workspace(path)) as workspace:
        decisions.set_tag(workspace, 1, "X")
        before = contents(workspace)
        moved = path.rename(path.with_name("moved.tagproof"))
        if tries_to_edit:
            with pytest.raises(ProjectError, match="moved"):
                decisions.set_tag(workspace, 2, "X")
            with pytest.raises(ProjectError, match="moved"):
                history.entries(workspace, 1)
            assert contents(workspace) == before
    assert contents_on_disk(moved) == before
    assert files_in(path.parent) == [moved.name]


@moves_an_open_file
def test_a_file_put_back_can_be_edited_again(path):
    with closing(Workspace(path)) as workspace:
        decisions.set_tag(workspace, 1, "X")
        moved = path.rename(path.with_name("moved.tagproof"))
        with pytest.raises(ProjectError, match="moved"):
            decisions.set_tag(workspace, 2, "X")
        moved.rename(path)
        decisions.set_tag(workspace, 2, "X")
    assert contents_on_disk(path) == contents(workspace)


@moves_an_open_file
def test_a_file_that_replaces_an_open_project_is_not_harmed(path):
    copy, expected = shutil.copy(path, path.with_name("copy")), contents_on_disk(path)
    with closing(Workspace(path)) as workspace:
        add_tagged(workspace, LONG_TEXT)
        copy.replace(path)
    assert contents_on_disk(path) == expected
    assert run_sql(path, "PRAGMA integrity_check") == [("ok",)]


def test_other_files_are_named_for_what_they_are_and_left_alone(tmp_path):
    (tmp_path / "corpus").write_bytes(FILES["story.conllu"])
    (tmp_path / "empty").touch()
    run_sql(tmp_path / "database", "CREATE TABLE other (a)")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for path in [*before, tmp_path]:
        with pytest.raises(ProjectError, match="not a Tagproof project"):
            Workspace(path)
    with pytest.raises(ProjectError, match="no such project"):
        Workspace(tmp_path / "absent")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_newer_format_is_refused_untouched(path):
    run_sql(path, "UPDATE alembic_version SET version_num = '9999'")
    before = path.read_bytes()
    with pytest.raises(ProjectError, match="newer Tagproof"):
        Workspace(path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("kept", [0.02, 0.5, 0.9])
def test_a_truncated_file_is_damaged(path, kept):
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * kept)])
    with pytest.raises(ProjectDamaged, match="restore a backup"):
        Workspace(path)
    assert files_in(path.parent) == [path.name]


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE sentences SET words = '[\"cut'",
        "UPDATE sentences SET statuses = '9' || substr(statuses, 2)",
        "UPDATE sentences SET tags = replace(tags, '\"X\"', 'null')",
        "UPDATE sentences SET words = CAST(x'5bff5d' AS TEXT)",
        "UPDATE sources SET content = x'00'",
        "DELETE FROM sources",
        "UPDATE edits SET detail = '{'",
        "UPDATE changes SET token_key = token_key + 1",
        "DROP TABLE marks",
        "DROP TABLE alembic_version",
    ],
)
def test_damaged_rows_are_reported(path, damage):
    run_sql(path, damage)
    with pytest.raises(ProjectDamaged), closing(Workspace(path)) as workspace:
        exported(workspace, "market.txt")
        workspace.step()
    assert files_in(path.parent) == [path.name]


def test_a_damaged_source_is_reported_when_all_are_exported(path):
    run_sql(path, "UPDATE sources SET content = x'00'")
    with closing(Workspace(path)) as workspace, pytest.raises(ProjectDamaged):
        export_folder(workspace, workspace.documents(), path.parent / "out", ExportOptions())


def test_random_damage_never_gives_a_traceback(path):
    sound, chance, refused = path.read_bytes(), random.Random(1), 0
    used = [place for place, byte in enumerate(sound) if byte]
    for _ in range(40):
        data = bytearray(sound)
        data[chance.choice(used)] = chance.randrange(256)
        path.write_bytes(data)
        try:
            with closing(Workspace(path)) as workspace:
                workspace.step()
        except TagproofError:
            refused += 1
    assert refused > 0
    assert files_in(path.parent) == [path.name]
