"""Reads a BERT or RoBERTa model's settings and weights, from JSON and safetensors but never a pickle."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ml_dtypes  # noqa: F401  (It teaches numpy the bfloat16 that some models are stored in.)
import numpy as np
from safetensors import SafetensorError, safe_open

from tagproof.errors import EncoderError
from tagproof.tagging.text import Floats, Ints
from tagproof.wording import phrase

_COUNTS_POSITIONS_FROM_PADDING = ("roberta", "xlm-roberta", "camembert")
_FAMILIES = ("bert", "distilbert", "electra", *_COUNTS_POSITIONS_FROM_PADDING)
_ACTIVATIONS = {"gelu": "Gelu", "gelu_new": "FastGelu", "gelu_pytorch_tanh": "FastGelu"}
_WORDS = "embeddings.word_embeddings.weight"
# From older names, and DistilBERT's, to BERT's.
_RENAMINGS = [
    (r"^.*?\b(?=embeddings\.|encoder\.layer\.|transformer\.layer\.)", ""),
    (r"\.gamma$", ".weight"),
    (r"\.beta$", ".bias"),
    (r"^transformer\.", "encoder."),
    (r"\.q_lin\.", ".self.query."),
    (r"\.k_lin\.", ".self.key."),
    (r"\.v_lin\.", ".self.value."),
    (r"\.out_lin\.", ".output.dense."),
    (r"\.sa_layer_norm\.", ".attention.output.LayerNorm."),
    (r"\.ffn\.lin1\.", ".intermediate.dense."),
    (r"\.ffn\.lin2\.", ".output.dense."),
    (r"\.output_layer_norm\.", ".output.LayerNorm."),
]


@dataclass(frozen=True)
class Shape:
    width: int
    layers: int
    heads: int
    epsilon: float
    activation: str  # The name of the ONNX operator.
    first_position: int


def read_shape(folder: Path, name: str | None = None) -> Shape:
    """A refusal calls the model by `name`, or else by its folder."""
    try:
        config = json.loads((folder / "config.json").read_text(encoding="utf-8"))
        family = config.get("model_type", "bert")
        activation = config.get("hidden_act", config.get("activation"))
        absolute = config.get("position_embedding_type", "absolute") == "absolute"
        if family not in _FAMILIES or not absolute or activation not in (None, *_ACTIVATIONS):
            raise unsupported(
                name or folder,
                phrase(
                    "its model is of the type {family}, or a variant that Tagproof cannot run", family=family
                ),
            )
        return Shape(
            width=int(config.get("hidden_size") or config["dim"]),
            layers=int(config.get("num_hidden_layers") or config["n_layers"]),
            heads=int(config.get("num_attention_heads") or config["n_heads"]),
            epsilon=float(config.get("layer_norm_eps", 1e-12)),
            activation=_ACTIVATIONS[activation or "gelu"],
            first_position=int(config.get("pad_token_id", 1)) + 1
            if family in _COUNTS_POSITIONS_FROM_PADDING
            else 0,
        )
    except FileNotFoundError:
        raise unsupported(name or folder, phrase("it has no config.json")) from None
    except (AttributeError, KeyError, OSError, TypeError, ValueError) as error:
        raise unsupported(name or folder, phrase("its config.json cannot be read")) from error


def unsupported(folder: Path | str, cause: str) -> EncoderError:
    return EncoderError(
        phrase(
            "{folder}: no supported encoder, since {cause}. Choose a BERT or RoBERTa model "
            "with config.json, a tokenizer and model.safetensors.",
            folder=folder,
            cause=cause,
        )
    )


def weight_files(folder: Path) -> list[Path]:
    single = folder / "model.safetensors"
    files = [single] if single.is_file() else sorted(folder.glob("model-*.safetensors"))
    if not files and (folder / "pytorch_model.bin").exists():
        raise unsupported(
            folder, phrase("its weights are only in pytorch_model.bin, a pickle that could run code")
        )
    if not files:
        raise unsupported(folder, phrase("it has no model.safetensors"))
    return files


class Weights:
    """Tensors under BERT's names. They stay on the disk until they are asked for.

    A file is open only during a call, since Windows can neither delete nor move one that is mapped.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._places: dict[str, tuple[Path, str]] = {}
        for path in weight_files(folder):
            with _opened(path) as file:
                names = file.keys()
            for stored in names:
                name = stored
                for old, new in _RENAMINGS:
                    name = re.sub(old, new, name, count=1)
                self._places[name] = path, stored

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def __getitem__(self, name: str) -> Floats:
        path, stored = self._place(name)
        with _opened(path) as file:
            return np.asarray(file.get_tensor(stored), np.float32)

    def word_table_shape(self) -> list[int]:
        path, stored = self._place(_WORDS)
        with _opened(path) as file:
            return list(file.get_slice(stored).get_shape())

    def word_rows(self, pieces: Ints) -> Floats:
        """The embeddings of these pieces. The whole table would take most of a gigabyte."""
        (path, stored), (distinct, places) = self._place(_WORDS), np.unique(pieces, return_inverse=True)
        with _opened(path) as file:
            table = file.get_slice(stored)
            rows = np.concatenate([table[piece : piece + 1] for piece in distinct.tolist()], dtype=np.float32)
        return rows[places.reshape(pieces.shape)]

    def _place(self, name: str) -> tuple[Path, str]:
        if name not in self._places:
            raise unsupported(self.folder, phrase("its weights lack {name}", name=name))
        return self._places[name]


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        file: Any = safe_open(str(path), "np")
        with file:
            yield file
    except (OSError, SafetensorError) as error:
        raise EncoderError(
            phrase("{path}: the file is damaged or incomplete. Fetch the encoder again.", path=path)
        ) from error
