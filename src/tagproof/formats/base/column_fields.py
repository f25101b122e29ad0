"""The fields of files with a row to a token. Columns without names are known by their content."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property

from tagproof.corpus.layer import FEATS, LEMMA, STANDARD_LAYERS, is_feature_list
from tagproof.formats.base.codec import Output
from tagproof.formats.base.extras import QUOTIENT, STATUS
from tagproof.formats.base.fields import Fields, is_layer_extra, name_key
from tagproof.formats.base.revision import Revision
from tagproof.formats.base.tag_column import (
    DASHES,
    Rows,
    cell_at,
    column_label,
    column_number,
    filled_cells,
    looks_like_lemmas,
    looks_like_tags,
    share,
    tag_candidates,
)
from tagproof.wording import phrase

_LABELLED = re.compile(rf"([^\s=]+_(?:{STATUS}|{QUOTIENT}))=\S+")
SAMPLE_ROWS = 2000
_DASH = re.compile(r"[-\u2010-\u2015\u2212]+")
_PARSE_BIT = re.compile(r"(?:\([^\s()*]+)*\*\)*")


def labelled_columns(rows: Rows) -> dict[str, int]:
    """Where there is no header, a further layer's extras say what they are: `lemma_status=checked`."""
    found = (
        _LABELLED.fullmatch(cell) and (cell, at) for row in rows[:20] for at, cell in enumerate(row) if at
    )
    return {cell.partition("=")[0]: at for cell, at in filter(None, found)}


class ColumnFields(Fields, ABC):
    header: Sequence[str] = ()
    word_column = 0
    tag_column = 1
    other_columns: Sequence[int | None] = ()
    """Those that are neither the word nor fields, such as a sentence's number."""
    labels_extras = True
    """Whether the cells of further layers' extras name their column, because no header does."""

    @abstractmethod
    def read_rows(self) -> list[list[str]]:
        """The cells of each token."""

    @cached_property
    def rows(self) -> list[list[str]]:
        return self.read_rows()

    @property
    def sample(self) -> list[list[str]]:
        """The first rows, by which columns are recognised."""
        return self.rows[:SAMPLE_ROWS]

    @property
    def widest_row(self) -> int:
        return max(map(len, self.rows), default=0)

    @cached_property
    def indices(self) -> dict[str, int]:
        """The column of each field, and of each further layer's extras."""
        width = max(len(self.header), self.tag_column + 1, self.widest_row)
        taken = {self.word_column, *self.other_columns, *self.parsed.extra_columns.values()}
        labelled = labelled_columns(self.sample) if self.labels_extras else {}
        taken.update(labelled.values())
        return {column_label(self.header, at): at for at in range(width) if at not in taken} | labelled

    @property
    def tag(self) -> str:
        return column_label(self.header, self.tag_column)

    def names(self) -> list[str]:
        return [name for name in self.indices if not is_layer_extra(name)]

    def has(self, name: str) -> bool:
        return name in self.indices

    def cells(self, name: str) -> list[str]:
        index = self.indices.get(name, -1)
        cells = [cell_at(row, index) for row in self.rows]
        if name != self.tag and any(dash in cells for dash in DASHES) and name in self._unnamed.values():
            is_lemma = name == self._unnamed.get(LEMMA)
            return [
                "" if cell in DASHES and not (is_lemma and _DASH.fullmatch(word)) else cell
                for cell, word in zip(cells, self.parsed.words, strict=True)
            ]
        labelled = self.labels_extras and is_layer_extra(name)
        return [cell.rpartition("=")[2] for cell in cells] if labelled else cells

    def spelled(self, name: str, value: str) -> str:
        """The cell that holds this value of the field."""
        return f"{name}={value}" if value and self.labels_extras and is_layer_extra(name) else value

    def find(self, layer: str) -> str | None:
        if number := column_number(layer):
            return next((name for name in self.names() if self.indices[name] == number - 1), None)
        return super().find(layer) or self._unnamed.get(layer)

    def tag_fields(self) -> list[str]:
        sample, known = self.sample, self._unnamed.values()
        candidates = tag_candidates(sample, self.word_column) if len(self.names()) > 1 else []
        unnamed = [
            name
            for name in map(str, (at + 1 for at in candidates if looks_like_tags(filled_cells(sample, at))))
            if name in self.indices and name not in known
        ]
        return list(dict.fromkeys([*super().tag_fields(), *unnamed]))

    @cached_property
    def _unnamed(self) -> dict[str, str]:
        """The lemmas and features among the columns that have only a number."""
        sample = self.sample
        free = {name: at for name, at in self.indices.items() if name.isdecimal() and name != self.tag}
        found: dict[str, str] = {}
        # CoNLL-2012 gives lemmas to predicates only, which may be too few or too irregular to recognise.
        if (
            self.word_column == 3
            and "7" in free
            and share(filled_cells(sample, 5), _PARSE_BIT.fullmatch) > 0.9
        ):
            found[LEMMA] = "7"
        for name, index in free.items():
            filled = [cell for cell in filled_cells(self.rows, index) if cell not in DASHES]
            if share(filled[:SAMPLE_ROWS], is_feature_list) > 0.5:
                found.setdefault(FEATS, name)
            elif looks_like_lemmas(sample, self.word_column, index):
                found.setdefault(LEMMA, name)
        # In TreeTagger's layout, the third column has the lemmas even where they do not resemble the words.
        if (self.word_column, self.tag_column) == (0, 1) and "3" in free and "3" not in found.values():
            cells = filled_cells(sample, 2)
            if not cells or (2 in tag_candidates(sample, 0) and not looks_like_tags(cells)):
                found.setdefault(LEMMA, "3")
        return found

    def new_name(self, layer: str) -> str | None:
        taken = name_key(layer) in map(name_key, self.header) or column_number(layer) or is_layer_extra(layer)
        return None if taken else layer

    def extra_name(self, name: str, extra: str) -> str | None:
        if self.labels_extras and self.has(name):
            name = self.layer_name(name)
        return f"{'_'.join(name.split())}_{extra}"

    def column_option(self, name: str) -> str | None:
        return str(self.indices[name] + 1)


def column_fields(revision: Revision) -> ColumnFields | None:
    """The file's fields, if the revision has further layers."""
    if revision.layers is None:
        return None
    assert isinstance(revision.layers.fields, ColumnFields)
    return revision.layers.fields


def report_unnamed(added: Sequence[str], output: Output) -> None:
    """For the columns that a file without a header gains, and that their content will not identify."""
    for name in added:
        if name not in STANDARD_LAYERS and not is_layer_extra(name):
            output.lose(
                phrase(
                    "This file's columns have no names, so that of the layer {name} has only a number",
                    name=name,
                )
            )
