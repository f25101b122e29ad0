"""The count table as a model file keeps it, so that loading need not count the text again."""

import hashlib
import unicodedata
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tagproof.tagging.kernels.contexts import FIRST_LEXICAL_STATE, TAGS, UNIGRAM
from tagproof.tagging.kernels.table import Table
from tagproof.tagging.text import Array, gather_runs, offsets_of

_COUNTING_SOURCES = (
    "hmm.py", "ngrams.py", "settings.py", "stored_counts.py", "tagger.py",
    "kernels/contexts.py", "kernels/counting.py", "kernels/forms.py", "kernels/table.py",
)  # fmt: skip


@cache
def counting_version() -> str:
    """Changes with anything that could count the same text differently."""
    digest = hashlib.sha256(unicodedata.unidata_version.encode())
    for name in _COUNTING_SOURCES:
        digest.update((Path(__file__).parent / name).read_text(encoding="utf-8").encode())
    return digest.hexdigest()


class StoredCounts(NamedTuple):
    """The rows in the order of their contexts, whatever the order of learning."""

    contexts: Array
    widths: Array
    entries: Array
    counts: Array

    @classmethod
    def of(cls, table: Table) -> "StoredCounts":
        rows = np.flatnonzero(table.heads["width"])
        rows = rows[np.argsort(table.heads["context"][rows])]
        widths = table.heads["width"][rows]
        starts = offsets_of(widths)
        cells = np.repeat(table.heads["start"][rows] - starts[:-1], widths) + np.arange(starts[-1])
        entries, counts = table.cells["entry"][cells], table.cells["count"][cells]
        return cls(table.heads["context"][rows], *map(_narrowed, (widths, entries, counts)))

    def table(self, tags: int, lexical_states: int, weight: int) -> Table:
        """Raises `ValueError` unless the rows could be a model's, as kernels check no bounds."""
        if not all(array.ndim == 1 and array.dtype.kind in "iu" and len(array) for array in self):
            raise ValueError("the counts are not lists of whole numbers")
        rows = StoredCounts(*(array.astype(np.int64) for array in self))
        if not (rows._are_sound(2 * tags + 2, lexical_states) and rows._have_totals(tags, weight)):
            raise ValueError("the counts are impossible")
        return Table.of_rows(*rows)

    def _are_sound(self, plain_states: int, lexical_states: int) -> bool:
        contexts, widths, entries, counts = self
        if not (
            len(contexts) == len(widths)
            and contexts.all()
            and (contexts[1:] > contexts[:-1]).all()
            and 0 < widths.min() <= widths.max() <= plain_states + lexical_states
            and widths.sum() == len(entries) == len(counts)
        ):
            return False
        starts = offsets_of(widths)[:-1]
        rising = entries[1:] > entries[:-1]
        rising[starts[1:] - 1] = True
        own_states = entries[entries >= plain_states] - FIRST_LEXICAL_STATE
        return bool(
            rising.all()
            and entries.min() >= 0
            and ((own_states > 0) & (own_states <= lexical_states)).all()
            and counts.min() > 0
            and np.add.reduceat(counts, starts, dtype=np.float64).max() < 2**62
        )

    def _have_totals(self, tags: int, weight: int) -> bool:
        """The two rows that every probability rests on."""
        cells, _ = gather_runs(offsets_of(self.widths), np.flatnonzero(self.contexts == TAGS))
        return bool(
            UNIGRAM in self.contexts
            and (self.entries[cells] < tags).all()
            and self.counts[cells].sum() == weight
        )


def _narrowed(numbers: Array) -> Array:
    return numbers.astype(np.min_scalar_type(numbers.max(initial=0)))
