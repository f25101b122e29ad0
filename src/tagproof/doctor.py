"""Checks an installation, and gathers what a bug report needs. It reads none of the user's work."""

import getpass
import os
import platform
import re
import sqlite3
import sys
import tempfile
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from tagproof import __version__, bundled
from tagproof.errors import TagproofError
from tagproof.progress import Progress, silent

_TEXT_LIBRARIES = (
    "charset_normalizer",
    "jinja2",
    "lxml.etree",
    "markdown_it",
    "msgspec",
    "openpyxl",
    "pyexpat",
    "regex",
    "rich.progress",
)


@dataclass(frozen=True)
class Finding:
    name: str
    works: bool
    detail: str

    def __str__(self) -> str:
        return f"{'ok' if self.works else 'BROKEN':<8}{self.name:<11}{self.detail}"


def examine(describe_qt: Callable[[], str], progress: Progress = silent) -> list[Finding]:
    """Runs every check. The caller supplies that of Qt, which only the window's package may import."""
    checks = {
        "tagproof": _program,
        "system": _system,
        "processor": _processor,
        "kernels": _kernels,
        "tagger": _tagger,
        "projects": _projects,
        "files": _files,
        "window": describe_qt,
        "encoder": _encoder,
        "server": _server,
        "keyring": _keyring,
    }
    findings = []
    for done, (name, check) in enumerate(checks.items()):
        progress(done / len(checks))
        try:
            works, detail = True, check()
        except Exception as error:  # A damaged library may raise anything.
            works, detail = False, f"{type(error).__name__}: {error}"
        findings.append(Finding(name, works, _anonymous(" ".join(detail.splitlines()))))
    return findings


def _anonymous(text: str) -> str:
    """Replaces the folders whose names could tell who the user is."""
    folders = {sys.prefix: "<python>", str(Path(__file__).parent): "<tagproof>"}
    folders |= {value: f"<{name}>" for name, value in os.environ.items() if name.startswith("TAGPROOF_")}
    with suppress(OSError, RuntimeError):
        folders |= {str(Path.home()): "~"}
        folders |= {tempfile.gettempdir(): "<temporary>"}
    for folder in sorted(folders, key=len, reverse=True):
        if Path(folder).is_absolute() and Path(folder).name:
            # An error may quote a path with its backslashes doubled.
            text = text.replace(folder, folders[folder]).replace(repr(folder)[1:-1], folders[folder])
    with suppress(OSError, KeyError, ImportError):  # An account may have no name.
        text = re.sub(rf"(?<=[/\\]){re.escape(getpass.getuser())}\b", "<user>", text, flags=re.IGNORECASE)
    return text


def _versions(*modules: str) -> str:
    return ", ".join(f"{name} {import_module(name).__version__}" for name in modules)


def _program() -> str:
    origin = "a bundle" if bundled.FROZEN else "from source"
    return f"{__version__}, {origin}, Python {platform.python_version()}"


def _system() -> str:
    return f"{platform.platform()}, file names in {sys.getfilesystemencoding()}"


def _processor() -> str:
    from llvmlite.binding import get_host_cpu_name  # type: ignore[import-untyped]

    return f"{platform.machine()}, {get_host_cpu_name()}, {os.cpu_count()} cores"


def _kernels() -> str:
    from tagproof.tagging.kernel_cache import cache_folder
    from tagproof.tagging.shipped_kernels import shipped_folder

    if shipped := shipped_folder():
        origin = f"shipped for {shipped.name}"
    elif bundled.FROZEN:
        raise TagproofError("None are shipped for this processor, so each is compiled when first needed.")
    else:
        origin = (
            "compiled here and kept" if cache_folder() else "compiled at every start, for want of a cache"
        )
    return f"{origin}; {_versions('numba', 'llvmlite', 'numpy')}"


def _tagger() -> str:
    from tagproof.tagging.tagger import Tagger

    tagger = Tagger.train([[("the", "DET"), ("dog", "NOUN"), ("barks", "VERB")]] * 3)
    if (tags := [token.tag for token in tagger.tag(["the", "dog", "barks"])]) != ["DET", "NOUN", "VERB"]:
        raise TagproofError(f"“the dog barks” was tagged {tags}.")
    return "learned a sentence and tagged it"


def _projects() -> str:
    from tagproof.storage.database import create_file

    with tempfile.TemporaryDirectory() as folder:
        create_file(path := Path(folder, "trial.tagproof"))
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute("CREATE TABLE trial AS SELECT 'ŋ' AS word")
        with closing(sqlite3.connect(path)) as connection:
            if connection.execute("SELECT word FROM trial").fetchall() != [("ŋ",)]:
                raise TagproofError("A project did not keep what was written to it.")
    return (
        f"wrote one and read it back; SQLite {sqlite3.sqlite_version}, {_versions('sqlalchemy', 'alembic')}"
    )


def _files() -> str:
    for folder in (
        bundled.RESOURCES / "tagsets",
        bundled.RESOURCES / "translations",
        bundled.SAMPLES,
        bundled.MANUAL,
    ):
        if not folder.is_dir():
            raise TagproofError(f"The folder {folder.name} is missing.")
    for name in _TEXT_LIBRARIES:
        import_module(name)
    return "the tagsets, translations, samples, manual and libraries for file formats are there"


def _encoder() -> str:
    from tagproof.tagging.encoder.choice import why_unavailable

    # Intel Macs may have no onnxruntime, and all else works without it.
    if (reason := why_unavailable()) and sys.platform == "darwin":
        return reason
    for name in ("fetching", "graph", "network", "pieces", "weights"):
        import_module(f"tagproof.tagging.encoder.{name}")
    return _versions("onnxruntime", "onnx", "tokenizers", "safetensors", "huggingface_hub")


def _server() -> str:
    from psycopg import pq

    return f"{_versions('psycopg')}, libpq {pq.version() // 10_000}"


def _keyring() -> str:
    import keyring

    backend = keyring.get_keyring()
    return backend.name if backend.priority > 0 else "this computer has none, so passwords are not kept"
