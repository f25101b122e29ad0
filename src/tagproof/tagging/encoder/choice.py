"""Which encoder is meant, and where Tagproof keeps encoders and their vectors. Nothing here loads one."""

import hashlib
import os
import re
import shutil
import time
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_path

from tagproof.errors import EncoderError, reason_of
from tagproof.wording import phrase

DEFAULT_ENCODER = "FacebookAI/xlm-roberta-base"
QUICK_ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
SHORT_NAMES = {"default": DEFAULT_ENCODER, "quick": QUICK_ENCODER}
_LIBRARIES = ("onnxruntime", "onnx", "tokenizers", "safetensors", "huggingface_hub", "ml_dtypes")
_PATIENCE = 2  # Seconds, for a file that is in use.
_OWN_ENTRY = re.compile(r"[A-Za-z0-9-]*-[0-9a-f]{12}(-\w+\.sqlite(-journal)?)?")  # Named after a `key`.


@dataclass(frozen=True)
class EncoderChoice:
    """Model files and projects store this."""

    name: str  # On Hugging Face, or the absolute path of a folder.
    revision: str  # The commit there, or a digest of the folder's files.
    is_folder: bool = False

    @property
    def title(self) -> str:
        return self.name.replace("\\", "/").rpartition("/")[2] if self.is_folder else self.name

    @property
    def pinned(self) -> str:
        """The name that asks for just this revision."""
        return self.name if self.is_folder else f"{self.name}@{self.revision}"

    @staticmethod
    def from_json(stored: dict[str, object]) -> "EncoderChoice":
        return EncoderChoice(str(stored["name"]), str(stored["revision"]), bool(stored["is_folder"]))

    @property
    def key(self) -> str:
        """Fit for a file name, whatever a file from elsewhere says."""
        readable = "".join(each if each.isalnum() and each.isascii() else "-" for each in self.title)[-48:]
        return f"{readable}-{hashlib.sha256(self.revision.encode(errors='replace')).hexdigest()[:12]}"


def why_unavailable() -> str | None:
    """Why no encoder can run on this computer, if so."""
    missing = [name for name in _LIBRARIES if find_spec(name) is None]
    if not missing:
        return None
    return phrase(
        "Encoders need {names}, which this installation lacks, most likely because none "
        "is published for this kind of computer and this version of Python. All else "
        "works without an encoder.",
        names=", ".join(missing),
    )


def require_libraries() -> None:
    if reason := why_unavailable():
        raise EncoderError(reason)


def _root() -> Path:
    return Path(
        os.environ.get("TAGPROOF_ENCODERS") or os.environ.get("TAGPROOF_CACHE") or user_cache_path("tagproof")
    )


def downloads_folder() -> Path:
    return _root() / "encoders"


def vectors_folder() -> Path:
    return _root() / "vectors"


def _own_entries(folder: Path) -> list[Path]:
    """TAGPROOF_ENCODERS may name a place where the user keeps models or vectors of their own."""
    return [path for path in folder.glob("*") if _OWN_ENTRY.fullmatch(path.name)]


def folder_size(folder: Path) -> int:
    """In bytes, of what Tagproof put there. A file may vanish while it is counted."""
    total = 0
    for path in (path for entry in _own_entries(folder) for path in (entry, *entry.glob("*"))):
        try:
            total += path.stat().st_size if path.is_file() else 0
        except OSError:
            continue
    return total


def clear_folder(folder: Path) -> None:
    """Removes only what Tagproof put there."""
    try:
        for entry in _own_entries(folder):
            _remove(entry)
        with suppress(OSError):
            folder.rmdir()
    except OSError as error:
        raise EncoderError(
            phrase(
                "{folder}: it cannot be emptied ({reason}). Close Tagproof's other windows.",
                folder=folder,
                reason=reason_of(error),
            )
        ) from error


def _remove(entry: Path) -> None:
    """Windows refuses for as long as another thread has a file open, which one that encodes briefly does."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            return shutil.rmtree(entry) if entry.is_dir() else entry.unlink(missing_ok=True)
        except OSError:
            if time.monotonic() > deadline:
                raise
        time.sleep(0.01)


def megabytes(size: int) -> str:
    return f"{size / 1e9:.2f} GB" if size >= 1e9 else f"{-(-size // 1_000_000):,} MB"
