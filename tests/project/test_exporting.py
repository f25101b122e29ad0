import os
from contextlib import suppress

import pytest
from project.examples import FILES, add_file, add_tagged, cancel_at, contents_on_disk, exported, files_in

from tagproof.errors import Cancelled, FormatError
from tagproof.project.edits import decisions
from tagproof.project.exchange.exporting import ExportOptions, export_document, export_folder
from tagproof.project.project import Project


def export_all(workspace, folder, **options):
    return export_folder(workspace, workspace.documents(), folder, ExportOptions(**options))


def test_only_the_edit_differs_from_the_imported_file(workspace):
    add_file(workspace, "market.txt")
    decisions.set_tag(workspace, 6, "AUX")
    assert exported(workspace, "market.txt") == FILES["market.txt"].replace(b"buy/VERB", b"buy/AUX")


def test_only_checked_sentences(workspace):
    add_file(workspace, "boats.tt")
    decisions.set_tag(workspace, 0, "NOUN")
    decisions.confirm_sentence(workspace, 1)
    assert exported(workspace, "boats.tt", to="slash", only_checked=True) == b"Gulls/NOUN follow/VERB\n"


def test_quotients_alternatives_and_statuses(workspace):
    add_tagged(workspace, ("fish/NOUN ./.\n" * 2 + "fish/VERB ./.\n") * 20, "head.txt", training_only=True)
    add_tagged(workspace, "fish/NOUN ./.\nfish/VERB ./.\n", checked=False)
    decisions.set_tag(workspace, 2, "VERB")
    data = exported(workspace, "tagged.txt", to="tsv", quotients=True, alternatives=10, statuses=True)
    header, *rows = (line.split("\t") for line in data.decode().splitlines() if line)
    imported, checked = (dict(zip(header, row, strict=True)) for row in rows[::2])
    assert (imported["status"], checked["status"], checked["quotient"]) == ("imported", "checked", "inf")
    assert 1 < float(imported["quotient"]) < 10
    assert "VERB" in imported["alternatives"]


def test_plain_text_becomes_conllu_and_says_so(workspace, tmp_path):
    add_file(workspace, "market.txt")
    add_file(workspace, "letter.txt")
    result = export_all(workspace, tmp_path / "new" / "folder")
    assert [path.name for path in result.paths] == ["market.txt", "letter.conllu"]
    (loss,) = result.losses
    assert "letter.txt" in loss


def test_names_that_would_collide_are_numbered(workspace, tmp_path):
    for number, name in enumerate(["a.txt", "a.pos", "A.txt", "a (2).txt", "\u00e9.txt", "e\u0301.txt"]):
        add_tagged(workspace, f"word{number}/X", name)
    paths = export_all(workspace, tmp_path / "out", to="tnt").paths
    assert [path.stem for path in paths] == ["a", "a (2)", "A (3)", "a (2) (2)", "\u00e9", "e\u0301 (2)"]
    assert [path.read_text().split()[0] for path in paths] == [f"word{number}" for number in range(6)]


@pytest.mark.parametrize("to", [None, "conllu"])
def test_no_name_steers_an_export_out_of_its_folder(workspace, tmp_path, to):
    names = ["../up.txt", str(tmp_path / "absolute.txt"), "..", ".", "", "a\\..\\b", "con.txt", "new\nline"]
    names += ["nul\0.txt", "é" * 400 + ".txt", "bad\udcff.txt", ".hidden", "work.tagproof"]
    for name in names:
        add_tagged(workspace, "word/X", name)
    before, folder = files_in(tmp_path), tmp_path / "out"
    paths = export_all(workspace, folder, to=to).paths
    assert sorted(folder.iterdir()) == sorted(paths)
    assert len(paths) == len(names)
    assert files_in(tmp_path) == sorted([*before, "out"])


@pytest.mark.parametrize("name", ["work.tagproof", "other.TAGPROOF", "work.tagproof-wal", "link"])
def test_an_export_never_takes_the_place_of_a_project(workspace, tmp_path, name):
    add_file(workspace, "market.txt")
    if name == "link":
        with suppress(OSError):
            (tmp_path / name).symlink_to(workspace.path)
        if os.name == "nt" and not (tmp_path / name).is_symlink():
            pytest.skip("Windows makes links only with special rights, and Wine 8 makes none")
    with pytest.raises(FormatError, match="place of a project"):
        export_document(workspace, workspace.documents()[0], tmp_path / name, ExportOptions())
    assert contents_on_disk(workspace.path)["documents"] == workspace.documents()


def test_a_cancelled_export_leaves_the_old_file(workspace, tmp_path):
    add_file(workspace, "market.txt")
    (path := tmp_path / "old.txt").write_text("old")
    with pytest.raises(Cancelled):
        export_document(workspace, workspace.documents()[0], path, ExportOptions(), cancel_at(1))
    assert path.read_text() == "old"


def test_impossible_exports_are_explained(workspace, tmp_path):
    with pytest.raises(FormatError, match="no documents"):
        export_all(workspace, tmp_path / "out")
    add_file(workspace, "market.txt")
    with pytest.raises(FormatError, match="cannot be made a folder"):
        export_all(workspace, workspace.path)
    with pytest.raises(FormatError, match="cannot be written"):
        export_document(workspace, workspace.documents()[0], tmp_path / "no" / "a.txt", ExportOptions())


def test_a_sent_id_in_two_files_is_named(workspace, tmp_path):
    def add(name, *ids):
        rows = (f"# sent_id = {each}\n1\t{name}\t_\tX\t_\t_\t0\troot\t_\t_\n\n" for each in ids)
        path = tmp_path / f"{name}.conllu"
        path.write_text("".join(rows))
        Project(workspace).import_files([path], checked=True)

    add("a", "s1", "s2")
    add("b", "s3")
    assert export_all(workspace, tmp_path / "apart").losses == []
    add("c", "s2", "s3")
    (loss,) = export_all(workspace, tmp_path / "colliding").losses
    assert "“s2” is in both a.conllu and c.conllu, and 1 more is repeated" in loss
    assert not any("sent_id" in loss for loss in export_all(workspace, tmp_path / "tnt", to="tnt").losses)
