"""`tagproof doctor`."""

import getpass
import json
from pathlib import Path

import pytest

from tagproof import __version__, bundled


def test_a_sound_installation_passes_every_check(tagproof):
    outcome = tagproof("doctor")
    assert outcome.status == 0, outcome.out
    assert __version__ in outcome.out
    assert {line.split()[0] for line in outcome.out.splitlines()} == {"ok"}


@pytest.mark.parametrize("part", ["SAMPLES", "MANUAL"])
def test_a_broken_part_fails_the_command_and_the_other_checks_still_run(
    tagproof, monkeypatch, tmp_path, part
):
    monkeypatch.setattr(bundled, part, tmp_path / "gone")
    outcome = tagproof("doctor", "--json")
    report = json.loads(outcome.out)
    assert (outcome.status, report["works"]) == (1, False)
    assert [check["name"] for check in report["checks"] if not check["works"]] == ["files"]
    assert report["checks"][-1]["name"] == "keyring"


def test_paths_in_errors_do_not_name_the_user(tagproof, monkeypatch, tmp_path):
    def refuse(path):
        raise PermissionError(13, "Denied", str(Path.home() / "one"), None, "/media/awa.diop/two")

    monkeypatch.setattr(Path, "home", lambda: tmp_path / "Awa Diop")
    monkeypatch.setattr(getpass, "getuser", lambda: "awa.diop")
    monkeypatch.setattr("tagproof.storage.database.create_file", refuse)
    printed = tagproof("doctor").out
    assert "/media/<user>/two" in printed
    assert "diop" not in printed.lower()
