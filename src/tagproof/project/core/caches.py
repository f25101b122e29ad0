"""What can be worked out again, kept in the project so that opening need not wait for it."""

import io
import json
import zipfile
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from tagproof import __version__
from tagproof.corpus import Status
from tagproof.corpus.keys import TOKEN_STEP
from tagproof.project.core.cells import PREDICTION_COLUMNS, Cells
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.storage import contents, log
from tagproof.tagging.text import NO_TAG, Array

_CHECKSUM_BYTES = 4
_PIECE = 100_000
_LAYOUT = 2  # Of the arrays. A cache of another is ignored.


def pack(facts: dict[str, Any], arrays: dict[str, Array]) -> bytes:
    stream = io.BytesIO()
    members: dict[str, Any] = {"facts": np.array(json.dumps(facts)), **arrays}
    np.savez(stream, **members)
    return b"".join((_checksum(stream.getbuffer()), stream.getbuffer()))


def _checksum(data: bytes | memoryview) -> bytes:
    """Of the whole archive, whose own checks miss its directory and come after numpy has read a header."""
    return zlib.crc32(data).to_bytes(_CHECKSUM_BYTES)


def read(connection: Connection, name: str) -> tuple[dict[str, Any], dict[str, Array]]:
    """Both are empty where the cache is missing or unreadable."""
    try:
        content = contents.read_cache(connection, name) or b""
        checksum, data = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
        if checksum != _checksum(data):
            return {}, {}
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            arrays = dict(archive)
        return json.loads(arrays.pop("facts").item()), arrays
    except (DBAPIError, EOFError, KeyError, OSError, TypeError, ValueError, zipfile.BadZipFile):
        return {}, {}


def write(connection: Connection, name: str, content: bytes, vocabulary: Vocabulary) -> None:
    """Caches refer to tags by number. The numbering only grows, so its latest state serves them all."""
    if read_tag_names(connection) is None:
        contents.clear_caches(connection)
    names = {label: numbering.names[:] for label, numbering in list(vocabulary.numberings.items())}
    packed = np.frombuffer(json.dumps(names).encode(), np.uint8)
    contents.write_cache(connection, "tags", pack({}, {"names": packed}))
    contents.write_cache(connection, name, content)


def read_tag_names(connection: Connection) -> dict[str, list[str]] | None:
    """For each layer, by its label."""
    packed = read(connection, "tags")[1].get("names")
    return None if packed is None else json.loads(packed.tobytes())


def save_predictions(connection: Connection, tokens: Tokens, fresh: bool) -> None:
    undecided = tokens.cells.status < Status.ACCEPTED.value
    arrays = {name: getattr(tokens.cells, name)[undecided] for name in PREDICTION_COLUMNS}
    arrays["predicted"] = _narrowed(arrays["predicted"])
    if not fresh:  # They will be made again, and are only shown until then.
        arrays["quotient"] = arrays["quotient"].clip(max=np.finfo(np.float16).max).astype(np.float16)
        arrays["support"] = arrays["support"].astype(np.float16)
    facts = {"text": _identity(tokens), "state": _state(connection) if fresh else None}
    content = pack(facts, {"undecided": np.packbits(undecided), **arrays})
    del arrays, undecided  # SQLite makes two more copies.
    write(connection, "predictions", content, tokens.vocabulary)


def load_predictions(connection: Connection, tokens: Tokens) -> None:
    """After a crash they are older than the last decisions: good to show, and due to be made again."""
    facts, arrays = read(connection, "predictions")
    if facts.get("text") != _identity(tokens):
        return
    cells = tokens.cells.each(lambda column: column.reshape(-1))
    arrays["predicted"] = _widened(arrays["predicted"])
    places = np.flatnonzero(np.unpackbits(arrays["undecided"], count=len(cells.tag)))
    usable = (cells.status[places] < Status.ACCEPTED) & (arrays["predicted"] != NO_TAG)
    usable &= cells.contradicted[places] == 0
    for name in PREDICTION_COLUMNS:
        getattr(cells, name)[places[usable]] = arrays[name][usable]
    if facts["state"] == _state(connection):
        tokens.stamp[:] = 0


def _narrowed(numbers: Array) -> Array:
    """Tags' numbers in as few bytes as will hold them, with 0 for NO_TAG."""
    narrow: Array = numbers.astype(np.min_scalar_type(int(numbers.max(initial=0)) - NO_TAG))
    narrow += 1
    return narrow


def _widened(narrow: Array) -> Array:
    numbers = narrow.astype(np.int32)
    numbers += NO_TAG
    return numbers


def _identity(tokens: Tokens) -> list[object]:
    return [_LAYOUT, zlib.crc32(tokens.key.data), *tokens.vocabulary.labels]


def save_texts(connection: Connection, texts: Sequence[Tokens]) -> None:
    """The sentences table as arrays, which load twenty times as fast."""
    vocabulary = texts[0].vocabulary
    arrays: dict[str, Array] = {}
    for number, tokens in enumerate(texts):
        jumps, cells = _jumps(tokens.key), tokens.cells
        drafted = cells.draft.max(initial=NO_TAG) != NO_TAG
        columns = {
            "starts": tokens.starts,
            "word": tokens.word.astype(np.min_scalar_type(len(vocabulary.words))),
            "tag": _narrowed(cells.tag),
            "draft": _narrowed(cells.draft) if drafted else np.zeros((), np.uint8),
            "status": cells.stored_status(),
            "jumps": jumps,
            "steps": tokens.key[jumps] - np.where(jumps > 0, tokens.key[jumps - 1], 0),
            "support": cells.support[cells.status == Status.ACCEPTED.value],
        }
        arrays |= {f"{name}{number}": column for name, column in columns.items()}
    arrays["words"] = np.frombuffer(json.dumps(vocabulary.words.names).encode(), np.uint8)
    facts = {"state": _state(connection), "texts": len(texts)}
    content = pack(facts, arrays)
    del arrays, columns  # SQLite makes two more copies.
    write(connection, "texts", content, vocabulary)


def _jumps(keys: Array) -> Array:
    """The tokens whose key does not simply follow the one before."""
    pieces = range(0, len(keys) - 1, _PIECE)
    later = [
        first + 1 + np.flatnonzero(np.diff(keys[first : first + _PIECE + 1]) != TOKEN_STEP)
        for first in pieces
    ]
    return np.concatenate([np.arange(min(1, len(keys))), *later])


def load_texts(connection: Connection, vocabulary: Vocabulary) -> list[Tokens] | None:
    """Fills an empty vocabulary's words. None unless the project is just as it was when they were saved."""
    facts, arrays = read(connection, "texts")
    if facts.get("state") != _state(connection):
        return None
    words = vocabulary.words
    words.names += json.loads(arrays["words"].tobytes())
    words.update(zip(words.names, range(len(words.names)), strict=True))
    texts = []
    for number in range(facts["texts"]):
        starts, word, tag, draft, status, jumps, steps, accepted = (
            arrays[f"{name}{number}"]
            for name in ("starts", "word", "tag", "draft", "status", "jumps", "steps", "support")
        )
        key, support = np.full(len(word), TOKEN_STEP), np.zeros(tag.shape, np.float32)
        key[jumps], support[status == Status.ACCEPTED] = steps, accepted
        cells = Cells.unpredicted(_widened(tag), status, support, _widened(np.broadcast_to(draft, tag.shape)))
        texts.append(
            Tokens.untagged_by_model(vocabulary, starts, key.cumsum(out=key), word.astype(np.int32), cells)
        )
    return texts


def _state(connection: Connection) -> list[Any]:
    return [_LAYOUT, __version__, *log.revision(connection)]
