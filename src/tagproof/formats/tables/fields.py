"""A table's columns, as fields that hold layers."""

from bisect import bisect_left
from collections.abc import Iterable

from tagproof.formats.base.column_fields import ColumnFields
from tagproof.formats.base.extras import STATUS
from tagproof.formats.base.fields import Context
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.tag_column import cell_at
from tagproof.formats.tables.header import Row
from tagproof.formats.tables.table import RANGE, ParsedTable


class TableFields(ColumnFields):
    def __init__(self, source: Source, parsed: ParsedTable, rows: Iterable[Row]) -> None:
        """`rows` is gone through at most once, and only when a field is needed."""
        super().__init__(source, parsed)
        self._table, self._all_rows = parsed, rows
        self._other_rows: list[Row] = []
        layout = parsed.layout
        self.header, self.word_column, self.tag_column = layout.header, layout.word, layout.tag
        self.other_columns = layout.sentence, layout.numbering
        self.labels_extras = not layout.header or layout.is_conll

    def read_rows(self) -> list[list[str]]:
        places, rows = set(self.parsed.places), []
        for index, cells in self._all_rows:
            if index in places:
                rows.append(cells)
            elif any(cells):
                self._other_rows.append((index, cells))
        return rows

    def cells(self, name: str) -> list[str]:
        missing, cells = (self.parsed.options.missing or "").split(), super().cells(name)
        return [
            "" if cell in missing and cell != word else cell
            for cell, word in zip(cells, self.parsed.words, strict=True)
        ]

    def names(self) -> list[str]:
        return [name for name in super().names() if name != STATUS or STATUS not in self.parsed.extras]

    def first_status_name(self) -> str:
        return STATUS

    def describe_sentences(self, context: Context) -> None:
        layout, count = self._table.layout, len(self.rows)
        context.sentence_ids = [self._table.labels.get(start) or None for start in context.sentence_starts]
        for index, cells in self._other_rows if layout.numbering is not None else ():
            if span := RANGE.fullmatch(cell_at(cells, layout.numbering or 0).strip()):
                first = bisect_left(self.parsed.places, index)
                if (last := first + int(span[2]) - int(span[1])) < count:
                    context.multiword.append((first, last, cell_at(cells, layout.word).strip()))
