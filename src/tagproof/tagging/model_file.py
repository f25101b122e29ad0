"""The model file: a zip of JSON and numpy arrays that holds what the model was made from.

Counts can always be rebuilt from that, so the file does not depend on how the engine keeps them.
A large model has them too, as a cache that only the same counting code reads.
"""

import hashlib
import io
import json
import zipfile
import zlib
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tagproof.corpus.layer import Layer, LayerKind, parse_layer_names
from tagproof.errors import ModelError, TagproofError, reason_of
from tagproof.files import replacing
from tagproof.tagging.encoder.choice import EncoderChoice
from tagproof.tagging.material import (
    Material,
    Pair,
    checked_dictionary,
    checked_pairs,
    is_consistent,
    split_tokens,
)
from tagproof.tagging.settings import Recipe
from tagproof.tagging.stored_counts import StoredCounts, counting_version
from tagproof.tagging.text import NO_TAG, Array, Numbering
from tagproof.wording import phrase

FORMAT_VERSION = 2
_ONE_LAYER_VERSION = 1  # Older releases can read it.
_HEADER = "tagproof-model.json"
_SPACING = "spacing.json"  # The header does not name it, so older releases pass it over.
_LAYERS_WITHIN = 32  # Bytes of the header.
_COUNT_MEMBERS = [f"table_{name}" for name in StoredCounts._fields]
_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, AttributeError,
    RuntimeError, OverflowError, OSError, TagproofError,
)  # fmt: skip


@dataclass(frozen=True)
class StoredModel:
    recipe: Recipe
    material: Material
    lexicalised: list[Pair]
    fitted_arrays: dict[str, Array]
    counts: StoredCounts | None
    encoder: EncoderChoice | None = None
    spacing: bytes = b""


def write_model(path: Path, model: StoredModel) -> None:
    material = model.material
    layers = [(layer.name, layer.kind.value) for layer in material.layers]
    header = {
        "version": FORMAT_VERSION if material.further or model.encoder else _ONE_LAYER_VERSION,
        **({"layers": layers} if layers else {}),  # Early, for `read_layer_names`.
        "recipe": asdict(model.recipe),
        **({"encoder": asdict(model.encoder)} if model.encoder else {}),
        "words": material.words.names,
        "tags": material.tags.names,
        "lexicalised": model.lexicalised,
        "dictionary": material.dictionary,
        "lexicon": list(material.lexicon.items()),
        "ngrams": list(material.ngrams.items()),
        "layer": list(model.fitted_arrays),
    }
    tokens, starts = material.joined()
    if material.layers:
        tokens, values = _without_unused_values(material, tokens)
        header |= {"values": values, "lemmas": material.lemmas}
    arrays = {"tokens": tokens, "starts": starts, **model.fitted_arrays}
    if model.counts:
        header["counts"] = _seal(header, tokens, starts)
        arrays.update(zip(_COUNT_MEMBERS, model.counts, strict=True))
    with replacing(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        _add_member(archive, _HEADER, json.dumps(header).encode())
        for name, array in arrays.items():
            content = io.BytesIO()
            np.save(content, array, allow_pickle=False)
            # Weights and hashes hardly shrink, and would be slow to pack and to unpack.
            packs = array.dtype.kind != "f" and name != "table_contexts"
            _add_member(archive, f"{name}.npy", content.getvalue(), packs)
        if model.spacing:
            _add_member(archive, _SPACING, model.spacing)


def _without_unused_values(material: Material, tokens: Array) -> tuple[Array, list[list[str]]]:
    """Renumbers the further layers, in which tagging has coined lemmas."""
    tokens, names = tokens.copy(), []
    for column, numbering, layer in zip(tokens.T[2:], material.further, material.layers[1:], strict=True):
        if layer.kind != LayerKind.WORD:  # Fitted weights refer to these by number.
            names.append(numbering.names[:])
            continue
        known = column != NO_TAG
        used, column[known] = np.unique(column[known], return_inverse=True)
        names.append([numbering.names[value] for value in used.tolist()])
    return tokens, names


def _seal(header: dict[str, Any], tokens: Array, starts: Array) -> str:
    """Ties stored counts to what was counted, and to the code that counted it."""
    digest = hashlib.sha256(json.dumps([counting_version(), header]).encode())
    for array in (tokens, starts):
        digest.update(np.ascontiguousarray(array).data)
    return digest.hexdigest()


def _add_member(archive: zipfile.ZipFile, name: str, content: bytes, packs: bool = True) -> None:
    """Without the time of day, so that the same model always gives the same bytes."""
    archive.writestr(zipfile.ZipInfo(name), content, _COMPRESSIONS[packs], compresslevel=1)


def read_model(path: Path) -> StoredModel:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ModelError(
            phrase("{path}: cannot be read ({reason}).", path=path, reason=reason_of(error))
        ) from error
    if not data.startswith(b"PK") or _HEADER.encode() not in data[:100]:
        raise ModelError(
            phrase("{path}: this is not a Tagproof model. Make one with `tagproof train`.", path=path)
        )
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if any(member.compress_type not in _COMPRESSIONS for member in archive.infolist()):
                raise ValueError("unknown compression")
            header = json.loads(archive.read(_HEADER))
            if header["version"] <= FORMAT_VERSION:
                return _read(header, archive)
    except _DAMAGE as error:
        raise damaged(path) from error
    raise ModelError(
        phrase("{path}: the model was written by a newer Tagproof. Upgrade Tagproof to use it.", path=path)
    )


def read_layer_names(path: Path) -> list[str]:
    """Empty too for a file that is no sound model, which `read_model` explains."""
    try:
        if not path.is_file():  # Peeking into a pipe would use it up.
            return []
        with zipfile.ZipFile(path) as archive, archive.open(_HEADER) as member:
            if b'"layers"' not in (start := member.read(_LAYERS_WITHIN)):
                return []
            return parse_layer_names(name for name, _ in json.loads(start + member.read())["layers"])
    except _DAMAGE:
        return []


def damaged(path: Path) -> ModelError:
    return ModelError(phrase("{path}: the model is damaged. Copy it again, or train a new one.", path=path))


def _read(header: dict[str, Any], archive: zipfile.ZipFile) -> StoredModel:
    # The header names the members, as the archive's own list of them has no checksum.
    arrays = {name: _read_array(archive, name) for name in ("tokens", "starts", *header["layer"])}
    material = Material(
        Numbering(header["words"]), Numbering(header["tags"]), dictionary=checked_pairs(header["dictionary"])
    )
    if "layers" in header:
        names, kinds = zip(*header["layers"], strict=True)
        material.layers = list(map(Layer, parse_layer_names(names), map(LayerKind, kinds)))
        material.further = list(map(Numbering, header["values"]))
        material.lemmas = checked_dictionary(header["lemmas"])[1]
    material.take_counts(
        {(word, tag): count for (word, tag), count in header["lexicon"]},
        {tuple(ngram): count for ngram, count in header["ngrams"]},
    )
    tokens, starts = arrays.pop("tokens"), arrays.pop("starts")
    if not is_consistent(material, tokens, starts):
        raise ValueError("the tokens do not match their words and tags")
    material.sentences = split_tokens(tokens, starts)
    counts = None
    if (seal := header.pop("counts", None)) and seal == _seal(header, tokens, starts):
        counts = StoredCounts(*(_read_array(archive, name) for name in _COUNT_MEMBERS))
    recipe = Recipe(**header["recipe"])
    encoder = EncoderChoice.from_json(header["encoder"]) if "encoder" in header else None
    spacing = archive.read(_SPACING) if _SPACING in archive.namelist() else b""
    return StoredModel(
        recipe, material, checked_pairs(header["lexicalised"]), arrays, counts, encoder, spacing
    )


def _read_array(archive: zipfile.ZipFile, name: str) -> Array:
    array: Array = np.load(io.BytesIO(archive.read(f"{name}.npy")), allow_pickle=False)
    return array
