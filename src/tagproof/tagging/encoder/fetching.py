"""Finds an encoder in a folder or on Hugging Face, and downloads it. No text is ever sent."""

import errno
import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import huggingface_hub as hub
from filelock import FileLock, Timeout
from huggingface_hub.errors import HfHubHTTPError
from huggingface_hub.utils import build_hf_headers  # type: ignore[attr-defined]

from tagproof.errors import EncoderError, TagproofError, reason_of
from tagproof.progress import Progress, silent
from tagproof.tagging.encoder.choice import SHORT_NAMES, EncoderChoice, downloads_folder, megabytes
from tagproof.tagging.encoder.weights import read_shape, unsupported, weight_files
from tagproof.wording import phrase

_NAME = re.compile(r"\w[\w.-]*(/\w[\w.-]*)?", re.ASCII)
_LONGEST_NAME = 200
_SMALL_FILES = (
    "config.json",
    "tokenizer.json",
    "tokenizer_config.json",
    "vocab.txt",
    "vocab.json",
    "merges.txt",
)
_TOKENIZERS = {"tokenizer.json", "vocab.txt", "merges.txt"}
_WEIGHTS = re.compile(r"model(-\d+-of-\d+)?\.safetensors")
_RECEIPT = "complete.json"  # Written last, with the choice and each file's size.
_TIMEOUT, _CHUNK, _SAMPLE = 30, 1 << 20, 1 << 16


class RemoteFile(NamedTuple):
    name: str
    size: int
    etag: str  # Of a large file, its SHA-256.


@dataclass(frozen=True)
class Offer:
    """What a user is told before an encoder is downloaded."""

    choice: EncoderChoice
    licence: str | None = None
    files: tuple[RemoteFile, ...] = ()  # None if the encoder is on this computer already.

    @property
    def size(self) -> int:
        return sum(file.size for file in self.files)


def look_up(name: str | os.PathLike[str]) -> Offer:
    """Asks Hugging Face only about a name that is neither a folder nor downloaded yet.

    A name may end in @ and a revision.
    """
    given = os.fspath(name).strip()
    if folder := _named_folder(given):
        return Offer(EncoderChoice(str(folder.resolve()), _digest(folder), is_folder=True))
    given, _, pinned = given.partition("@")
    given, revision = SHORT_NAMES.get(given.lower(), given), pinned or None
    if not _NAME.fullmatch(given) or len(given) > _LONGEST_NAME or Path(given).exists():
        raise EncoderError(
            phrase("{given}: this is neither a folder nor the name of a model on Hugging Face.", given=given)
        )
    if present := _present_choice(given, revision):
        return Offer(present)
    with _online(f"{given}@{revision}" if revision else given):
        info = hub.HfApi(endpoint=_endpoint()).model_info(given, revision=revision, timeout=_TIMEOUT)
        choice, listed = EncoderChoice(given, str(info.sha)), [each.rfilename for each in info.siblings or ()]
        if local_folder(choice):  # Asked for by a branch, a tag or a shortened commit.
            return Offer(choice)
        wanted = [each for each in listed if each in _SMALL_FILES or _WEIGHTS.fullmatch(each)]
        if not any(map(_WEIGHTS.fullmatch, wanted)):
            raise unsupported(
                given, phrase("it is published without model.safetensors, and other weights could run code")
            )
        if not _TOKENIZERS.intersection(wanted):
            raise unsupported(
                given, phrase("it is published without tokenizer.json, vocab.txt or merges.txt")
            )
        found = (
            hub.get_hf_file_metadata(_url(choice, each), timeout=_TIMEOUT, endpoint=_endpoint())
            for each in wanted
        )
        files = tuple(
            RemoteFile(file, each.size or 0, each.etag or "")
            for file, each in zip(wanted, found, strict=True)
        )
    licence = info.card_data.get("license") if info.card_data else None
    return Offer(choice, str(licence) if licence else None, files)


def _named_folder(given: str) -> Path | None:
    """A folder that happens to be called "default" or "quick" counts only if it holds a model."""
    with suppress(OSError, RuntimeError):  # Too long a name, or the home of an unknown user.
        folder = Path(given).expanduser()
        if (
            given
            and folder.is_dir()
            and (given.lower() not in SHORT_NAMES or (folder / "config.json").exists())
        ):
            return folder
    return None


def local_folder(choice: EncoderChoice) -> Path | None:
    """Where just this revision of the encoder is on this computer, whole."""
    if choice.is_folder:
        with suppress(EncoderError, OSError):
            return Path(choice.name) if _digest(Path(choice.name)) == choice.revision else None
        return None
    own = downloads_folder() / choice.key
    return own if _receipt(own) == choice else _in_hub_cache(choice.name, choice.revision)


def download(offer: Offer, progress: Progress = silent) -> None:
    """A download that is cut off or cancelled goes on from there the next time."""
    folder, done = downloads_folder() / offer.choice.key, 0
    if not offer.files:
        return
    with _online(offer.choice.name), _alone_in(folder, progress):
        needed = offer.size - sum(path.stat().st_size for path in folder.iterdir())
        if shutil.disk_usage(folder).free < needed:
            raise OSError(errno.ENOSPC, phrase("{size} are needed", size=megabytes(needed)))
        for file in sorted(offer.files, key=lambda each: (each.name != "config.json", each.size)):
            for received in _fetch(offer.choice, file, folder):
                progress(min(1, (done + received) / max(1, offer.size)))
            done += file.size
            read_shape(folder, offer.choice.name)  # An unsupported model is refused before its weights come.
        receipt = {"name": offer.choice.name, "revision": offer.choice.revision}
        (folder / _RECEIPT).write_text(
            json.dumps(receipt | {"sizes": {each.name: each.size for each in offer.files}}), encoding="utf-8"
        )


@contextmanager
def _alone_in(folder: Path, progress: Progress) -> Iterator[None]:
    """Waits for any other program that is downloading the same encoder."""
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / "lock")
    while not lock.is_locked:
        progress(0)
        with suppress(Timeout):
            lock.acquire(timeout=0.2)
    try:
        yield
    finally:
        lock.release()


def _fetch(choice: EncoderChoice, file: RemoteFile, folder: Path) -> Iterator[int]:
    """Yields the bytes that the file has so far."""
    target, partial = folder / file.name, folder / f"{file.name}.part"
    if target.exists() and target.stat().st_size == file.size:
        return
    partial.touch()
    if (have := partial.stat().st_size) < file.size:
        headers = (
            build_hf_headers()
            | {"Accept-Encoding": "identity"}
            | ({"Range": f"bytes={have}-"} if have else {})
        )
        request = hub.get_session().stream(
            "GET", _url(choice, file.name), headers=headers, follow_redirects=True, timeout=_TIMEOUT
        )
        with request as response:
            response.raise_for_status()
            with partial.open("ab" if response.status_code == 206 else "wb") as stream:
                for chunk in response.iter_bytes():
                    stream.write(chunk)
                    yield stream.tell()
                    if stream.tell() > file.size:
                        break
    if partial.stat().st_size < file.size:
        raise ConnectionError(phrase("the connection was closed early"))
    digest = hashlib.sha256()
    with partial.open("rb") as stream:
        while chunk := stream.read(_CHUNK):
            digest.update(chunk)
            yield file.size
    if partial.stat().st_size != file.size or (len(file.etag) == 64 and digest.hexdigest() != file.etag):
        partial.unlink()
        raise EncoderError(
            phrase(
                "{name}: {name2} arrived damaged, and was discarded. Try again.",
                name=choice.name,
                name2=file.name,
            )
        )
    partial.replace(target)


@contextmanager
def _online(name: str) -> Iterator[None]:
    try:
        yield
    except TagproofError:
        raise
    except Exception as error:  # The client's errors differ between its versions.
        response = error.response if isinstance(error, HfHubHTTPError) else None
        if isinstance(error, OSError) and error.errno in (
            errno.ENOSPC,
            errno.EACCES,
            errno.EROFS,
            errno.ENOTDIR,
            errno.EFBIG,
        ):
            cause = phrase(
                "it cannot be saved in {downloads_folder} ({reason}). Make room there.",
                downloads_folder=downloads_folder(),
                reason=reason_of(error),
            )
        elif response is not None and response.status_code in (401, 403, 404):
            cause = (
                phrase(
                    "there is no such folder, and Hugging Face offers no model of this "
                    "name and revision to the public. Check the spelling."
                )
                if "@" in name
                else phrase(
                    "there is no such folder, and Hugging Face offers no model of this "
                    "name to the public. Check the spelling."
                )
            )
        else:
            cause = phrase(
                "it could not be fetched from Hugging Face. Check the network and try "
                "again, which goes on where it stopped; or choose a folder with the "
                "model's files."
            )
        raise EncoderError(f"{name}: " + cause) from error


def _endpoint() -> str | None:
    return os.environ.get("HF_ENDPOINT") or None


def _url(choice: EncoderChoice, file: str) -> str:
    return hub.hf_hub_url(choice.name, file, revision=choice.revision, endpoint=_endpoint())


def _present_choice(name: str, revision: str | None) -> EncoderChoice | None:
    for choice in filter(None, map(_receipt, sorted(downloads_folder().glob("*")))):
        if choice.name == name and revision in (None, choice.revision):
            return choice
    snapshot = _in_hub_cache(name, revision)
    return EncoderChoice(name, snapshot.name) if snapshot else None


def _receipt(folder: Path) -> EncoderChoice | None:
    with suppress(AttributeError, KeyError, OSError, TypeError, ValueError):
        receipt = json.loads((folder / _RECEIPT).read_text(encoding="utf-8"))
        if all((folder / name).stat().st_size == size for name, size in receipt["sizes"].items()):
            return EncoderChoice(receipt["name"], receipt["revision"])
    return None


def _in_hub_cache(name: str, revision: str | None) -> Path | None:
    """Other programs may have downloaded the model already."""
    if not (_NAME.fullmatch(name) and _NAME.fullmatch(revision or "main")):
        return None
    with suppress(OSError, ValueError):
        found = hub.try_to_load_from_cache(name, "model.safetensors", revision=revision)
        if isinstance(found, str) and all(Path(found).with_name(each).exists() for each in _SMALL_FILES[:2]):
            return Path(found).parent
    return None


def _digest(folder: Path) -> str:
    """Of the settings and the tokenizer, and of samples from all through the weights."""
    read_shape(folder)
    digest = hashlib.sha256()
    try:
        for path in filter(Path.is_file, map(folder.joinpath, _SMALL_FILES)):
            digest.update(path.read_bytes())
        for path in weight_files(folder):
            with path.open("rb") as stream:
                for start in range(0, size := path.stat().st_size, max(_SAMPLE, size // 64)):
                    stream.seek(start)
                    digest.update(stream.read(_SAMPLE))
    except OSError as error:
        raise EncoderError(
            phrase(
                "{folder}: the encoder's files cannot be read ({reason}).",
                folder=folder,
                reason=reason_of(error),
            )
        ) from error
    return digest.hexdigest()[:40]
