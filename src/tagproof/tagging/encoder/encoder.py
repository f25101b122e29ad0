"""An encoder on this computer: it gives sentences their vectors, from the cache where it can."""

import threading
from collections.abc import Sequence
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from tagproof.errors import EncoderError
from tagproof.progress import Progress, part, silent
from tagproof.tagging.encoder.cache import VectorCache, sentence_key
from tagproof.tagging.encoder.choice import EncoderChoice, require_libraries, vectors_folder
from tagproof.tagging.encoder.vectors import VECTOR_VERSION, taps_of
from tagproof.tagging.text import Bools, Ints, cuts, offsets_of
from tagproof.tagging.threads import in_parallel
from tagproof.wording import phrase

if TYPE_CHECKING:
    from tagproof.tagging.encoder.network import Network

Sentences = Sequence[Sequence[str]]
_SORTED_TOGETHER = 20_000  # Tokens, among which sentences of like length are batched.
_READ_TOGETHER = 4_000
_SHARE = 250  # Tokens between chances to cancel.


class Encoder:
    """Threads may share it."""

    def __init__(self, choice: EncoderChoice, folder: Path, cache_folder: Path) -> None:
        from tagproof.tagging.encoder.weights import read_shape

        shape = read_shape(folder)
        self.choice, self._folder = choice, folder
        self.size = shape.width * len(taps_of(shape.layers, shape.width))
        self.cache = VectorCache(cache_folder / f"{choice.key}-{VECTOR_VERSION}.sqlite", self.size)
        self._network: Network | None = None
        self._loading = threading.Lock()

    def network(self) -> "Network":
        """Loads it, which takes a few seconds, and so checks that it can run."""
        with self._loading:
            if self._network is None:
                try:
                    from tagproof.tagging.encoder.network import Network
                except ImportError as error:
                    raise EncoderError(
                        phrase("The encoder cannot start on this computer ({error}).", error=error)
                    ) from error
                self._network = Network(self._folder)
            return self._network

    def uncached(self, sentences: Sentences) -> list[int]:
        """Those whose vectors are missing or damaged."""
        missing = []
        for first, last in cuts(offsets_of(list(map(len, sentences))), _READ_TOGETHER):
            keys = list(map(sentence_key, sentences[first:last]))
            present = self.cache.read(keys)
            missing += [number for number, key in enumerate(keys, first) if key not in present]
        return missing

    def vectors(self, sentences: Sentences, progress: Progress = silent) -> Ints:
        """The compressed vectors [tokens, size] of all the sentences' words."""
        starts = offsets_of(list(map(len, sentences)))
        vectors = np.empty((starts[-1], self.size), np.int8)
        for first, last in cuts(starts, _SORTED_TOGETHER):
            low, high = int(starts[first]), int(starts[last])
            own = [words for words in sentences[first:last] if words]
            keys = list(map(sentence_key, own))
            found = self.cache.read(keys)
            missing = {
                key: words
                for key, words in zip(keys, own, strict=True)
                if len(found.get(key, ())) != len(words)
            }
            found |= self._encode(
                missing, part(progress, low / max(1, len(vectors)), high / max(1, len(vectors)))
            )
            if keys:
                np.concatenate([found[key] for key in keys], out=vectors[low:high])
        return vectors

    def cached_vectors(self, sentences: Sentences, progress: Progress = silent) -> tuple[Bools, Ints]:
        """Which of the sentences are in the cache, and their vectors."""
        starts = offsets_of(list(map(len, sentences)))
        present = np.zeros(len(sentences), bool)
        vectors = np.empty((starts[-1], self.size), np.int8)
        filled = 0
        for first, last in cuts(starts, _READ_TOGETHER):
            progress(first / len(starts))
            keys = list(map(sentence_key, sentences[first:last]))
            found = self.cache.read(keys)
            for number, key in enumerate(keys, first):
                if key in found and len(found[key]) == len(sentences[number]):
                    present[number], vectors[filled : filled + len(found[key])] = True, found[key]
                    filled += len(found[key])
        return present, vectors[:filled]

    def _encode(self, sentences: dict[bytes, Sequence[str]], progress: Progress) -> dict[bytes, Ints]:
        """Saves as it goes, so that stopping loses little."""
        keys = sorted(sentences, key=lambda key: sum(map(len, sentences[key])))
        starts = offsets_of([len(sentences[key]) for key in keys])
        shares = [keys[first:last] for first, last in cuts(starts, _SHARE) if last > first]
        made = dict[bytes, Ints]()

        def encode(share: list[bytes]) -> None:
            progress(int(starts[len(made)]) / int(starts[-1]))
            own = dict(zip(share, self.network().encode([sentences[key] for key in share]), strict=True))
            self.cache.write(own)
            made.update(own)

        in_parallel(encode, shares)
        return made


def open_encoder(choice: EncoderChoice) -> Encoder:
    """Raises `EncoderError` if this revision is not on this computer. It never uses the network."""
    require_libraries()
    from tagproof.tagging.encoder.fetching import local_folder

    if (folder := local_folder(choice)) is None:
        raise EncoderError(
            phrase(
                "The encoder {name} is no longer in that folder, or has changed. Put it back, "
                "or choose it anew: under Settings for a project, or with `--encoder FOLDER`.",
                name=choice.name,
            )
            if choice.is_folder
            else phrase(
                "The encoder {name} is not on this computer. Fetch it under Settings, or with "
                "`tagproof encoder --fetch {pinned}`.",
                name=choice.name,
                pinned=choice.pinned,
            )
        )
    return _shared(choice, folder, vectors_folder())


def fetch_encoder(name: str | PathLike[str] | EncoderChoice, progress: Progress = silent) -> Encoder:
    """The encoder with this Hugging Face name or in this folder, downloaded if need be."""
    require_libraries()
    from tagproof.tagging.encoder.fetching import download, look_up

    if isinstance(name, EncoderChoice):
        return open_encoder(name)
    offer = look_up(name)
    download(offer, progress)
    return open_encoder(offer.choice)


def release_encoder() -> None:
    """The encoder that was opened last leaves the memory as soon as nothing uses it."""
    _shared.cache_clear()


@lru_cache(maxsize=1)
def _shared(choice: EncoderChoice, folder: Path, cache_folder: Path) -> Encoder:
    return Encoder(choice, folder, cache_folder)
