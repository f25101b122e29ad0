"""Other tokens of a word that stand in a like context, and so may need the same correction."""

import numpy as np

from tagproof.corpus import LayerKind, Status
from tagproof.project.core.workspace import Workspace
from tagproof.project.query.conditions import OUTSIDE
from tagproof.project.query.patterns import folded
from tagproof.project.query.search import neighbours
from tagproof.tagging.text import NO_TAG, Array

# What a shared neighbour adds to the likeness of two contexts, by its offset. The tag before is enough.
_WORD_WEIGHTS = {-2: 1, -1: 4, 1: 4, 2: 1}
_TAG_WEIGHTS = {-2: 1, -1: 4, 1: 3, 2: 1}
_LEAST_LIKENESS = 4
_BATCH = 2_000  # Words folded before another thread may have its turn.


class _Spellings:
    """Folds each word of a project once, since that takes longer than a key press."""

    def __init__(self) -> None:
        self._hashes = np.zeros(0, np.int64)

    def like(self, word: str, names: list[str]) -> list[int]:
        """The numbers of the words that differ from this one only in case or in how accents are encoded."""
        parts, wanted = [self._hashes], folded(word)
        for first in range(len(parts[0]), len(names), _BATCH):
            parts.append(np.fromiter(map(hash, map(folded, names[first : first + _BATCH])), np.int64))
        self._hashes = hashes = np.concatenate(parts) if parts[1:] else parts[0]
        return [at for at in np.flatnonzero(hashes == hash(wanted)).tolist() if folded(names[at]) == wanted]


def similar_occurrences(workspace: Workspace, key: int, tag: str) -> Array:
    """The keys of unchecked tokens of this word that show another value in a like context, likest first.

    The value is that of the workspace's layer. Contexts are judged by their words and first layer.
    """
    tokens = workspace.tokens
    index = tokens.find(key)
    if index is None:
        return np.zeros(0, np.int64)
    words = workspace.companion(_Spellings).like(tokens.word_at(index), tokens.vocabulary.words.names)
    others = np.sort(np.concatenate([tokens.occurrences(word) for word in words]))
    others = others[(others != index) & (tokens.status[others] != Status.CHECKED)]
    others = others[tokens.shown(others) != tokens.vocabulary.tags.get(tag, OUTSIDE)]
    likeness, together, shown = np.zeros(len(others), np.int64), np.append(others, index), tokens.on(0).shown
    for values, weights in ((tokens.word.__getitem__, _WORD_WEIGHTS), (shown, _TAG_WEIGHTS)):
        around = neighbours(tokens, values, together, list(weights))
        theirs, own = around[:, :-1], around[:, -1:]
        # The sentence's edge counts once, as an adjacent tag.
        edge = (own == OUTSIDE) & (np.abs(list(weights))[:, None] == 1) & (weights is _TAG_WEIGHTS)
        likeness += np.array(list(weights.values())) @ ((theirs == own) & ((own > NO_TAG) | edge))
    if workspace.layers[workspace.layer].kind == LayerKind.WORD:  # It follows from the word and its own tag.
        likeness += _LEAST_LIKENESS * (shown(others) == shown(index))
    order = np.argsort(-likeness, kind="stable")
    return np.asarray(tokens.key[others[order[likeness[order] >= _LEAST_LIKENESS]]])
