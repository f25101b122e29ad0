"""Runs an encoder on the processor, and gives each word its vector."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import onnxruntime

from tagproof.memory import return_to_system
from tagproof.tagging.encoder.graph import EMBEDDINGS, LENGTHS, build_graph
from tagproof.tagging.encoder.pieces import Splitter, Window
from tagproof.tagging.encoder.vectors import compressed, taps_of
from tagproof.tagging.encoder.weights import Weights, read_shape, unsupported
from tagproof.tagging.text import Floats, Ints, offsets_of
from tagproof.wording import phrase

_LONGEST_WINDOW = 256  # Attention grows with the square of the length, and distant words tell little.
_BATCH = 256  # Pieces at once, so that the states stay in the processor's cache.
_TYPES, _POSITIONS = "embeddings.token_type_embeddings.weight", "embeddings.position_embeddings.weight"


class Network:
    """Threads may share it. A call keeps to the caller's thread, and computes without the GIL."""

    def __init__(self, folder: Path, quantised: bool = True) -> None:
        shape, self._weights = read_shape(folder), Weights(folder)
        self.taps = taps_of(shape.layers, shape.width)
        self._positions = self._weights[_POSITIONS][shape.first_position :][:_LONGEST_WINDOW]
        if _TYPES in self._weights:
            self._positions = self._positions + self._weights[_TYPES][0]
        self.splitter = Splitter(folder, len(self._positions))
        pieces, width = self._weights.word_table_shape()
        if self.splitter.size > pieces or width != shape.width or len(self._positions) < 8:
            raise unsupported(folder, phrase("its tokenizer, settings and weights do not belong together"))
        self.size = width * len(self.taps)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level, options.enable_mem_pattern = 4, False
        onnxruntime.disable_telemetry_events()
        graph = build_graph(self._weights, shape, self.taps, quantised)
        try:
            self._session = onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])
            self.states([[0, 0]])
        except Exception as error:  # The library's errors have no common class.
            raise unsupported(folder, phrase("its settings and weights do not belong together")) from error
        del graph
        return_to_system()

    def states(self, windows: Sequence[Sequence[int]]) -> list[Floats]:
        """For each tapped layer, an array [windows, pieces, width]."""
        lengths = np.array(list(map(len, windows)), np.int32)
        pieces = np.zeros((len(windows), lengths.max()), np.int64)
        for row, own in zip(pieces, windows, strict=True):
            row[: len(own)] = own
        embeddings = self._weights.word_rows(pieces) + self._positions[: pieces.shape[1]]
        return list(self._session.run(None, {EMBEDDINGS: embeddings, LENGTHS: lengths}))

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[Ints]:
        """For each sentence, the compressed vectors [words, size]. A word's is the mean of its pieces'."""
        starts = offsets_of(list(map(len, sentences)))
        vectors = np.empty((starts[-1], self.size), np.int8)
        windows = [
            (window, start)
            for words, start in zip(sentences, starts.tolist(), strict=False)
            for window in self.splitter.windows(words)
        ]
        windows.sort(key=lambda each: len(each[0].pieces))  # So that a batch needs little padding.
        while windows:
            batch = _next_batch(windows)
            states = np.concatenate(self.states([window.pieces for window, _ in batch]), axis=2)
            for own, (window, start) in zip(states, batch, strict=True):
                sums = np.add.reduceat(own[: window.bounds[-1]], window.bounds[:-1])
                first = start + window.first_word
                vectors[first : first + len(sums)] = compressed(
                    sums / np.diff(window.bounds).astype(np.float32)[:, np.newaxis]
                )
        return np.split(vectors, starts[1:-1]) if sentences else []


def _next_batch(windows: list[tuple[Window, int]]) -> list[tuple[Window, int]]:
    """Takes the longest windows off the list, as long as they are nearly as long as the first."""
    batch = [windows.pop()]
    longest = len(batch[0][0].pieces)
    while windows and longest * (len(batch) + 1) <= _BATCH and 8 * len(windows[-1][0].pieces) >= 7 * longest:
        batch.append(windows.pop())
    return batch
