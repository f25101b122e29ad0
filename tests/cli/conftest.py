import io
import sys
from dataclasses import dataclass

import pytest

from tagproof.bundled import SAMPLES
from tagproof.cli.app import run


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return [line.split("\t") for line in self.out.splitlines() if line]

    def failed_with(self, *phrases):
        """Whether it failed with one line that has the phrases."""
        line, *more = self.err.splitlines()
        return self.status != 0 and not more and all(phrase in line for phrase in ("Error: ", *phrases))


@pytest.fixture
def tagproof(capsys, monkeypatch, tmp_path):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run_command(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return run_command


@pytest.fixture
def write(tmp_path):
    def write_file(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return write_file


@pytest.fixture(scope="session")
def english():
    return SAMPLES / "english" / "tagged"


@pytest.fixture(scope="session")
def model(english, tmp_path_factory):
    path = tmp_path_factory.mktemp("models") / "english.model"
    assert run(["train", str(english), "-o", str(path), "--preset", "hmm"]) == 0
    return path
