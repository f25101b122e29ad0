"""Tokens in the rows of a table, whether it is a text file or a spreadsheet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count, islice
from unicodedata import normalize

from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused
from tagproof.formats.base.codec import Output
from tagproof.formats.base.column_fields import ColumnFields, column_fields, report_unnamed
from tagproof.formats.base.editing import Editor
from tagproof.formats.base.extras import STATUS, Extras
from tagproof.formats.base.fields import is_layer_extra
from tagproof.formats.base.layer_writing import Cells, layer_columns, means
from tagproof.formats.base.lines import PADDING, is_blank
from tagproof.formats.base.parsed import (
    OTHER_COLUMNS,
    Memo,
    Parsed,
    Source,
    Unreadable,
    shown,
    tidy,
    tidy_tag,
)
from tagproof.formats.base.revision import Passage, Piece, Revision, moves_tokens
from tagproof.formats.base.tag_column import cell_at
from tagproof.formats.tables.header import Row
from tagproof.formats.tables.layout import COMMENTS, TableLayout, settle_layout
from tagproof.wording import phrase

SAMPLE_ROWS = 400
RANGE = re.compile(r"(\d{1,9})-(\d{1,9})")


@dataclass(kw_only=True)
class ParsedTable(Parsed):
    layout: TableLayout
    blank_rows: set[int] = field(default_factory=set)
    labels: dict[int, str] = field(default_factory=dict)
    """The sentence column's value at the first token of each sentence."""
    restarts_numbering: bool = False


def trimmed(rows: Iterable[Row]) -> list[Row]:
    return [(index, [cell.strip(PADDING) for cell in cells]) for index, cells in rows]


def read_table(source: Source, rows: Iterator[Row], strict: bool) -> ParsedTable:
    """`strict` refuses a row with more cells than the others, the sign of a delimiter that is not quoted."""
    sample: list[Row] = []
    for _ in range(20):  # Looks past a run of empty rows.
        sample += islice(rows, SAMPLE_ROWS)
        if sum(any(cells) for _, cells in sample) > SAMPLE_ROWS // 2:
            break
    try:
        layout = settle_layout(trimmed(sample), source.options)
    except Unreadable as error:
        raise source.error(str(error)) from None
    first = (layout.options.first_row or 1) - 1
    lengths = [len(cells) for index, cells in sample if index >= first and any(cells)] or [1]
    usual = max(set(lengths), key=lambda length: (lengths.count(length), -length))
    reader = _RowReader(layout, (len(layout.header) or usual) if strict else None)
    for index, cells in chain(sample, rows):
        if index >= first:
            try:
                reader.read(index, cells)
            except Unreadable as error:
                raise source.error(str(error), index) from None
    return reader.finish()


class _RowReader:
    def __init__(self, layout: TableLayout, most_cells: int | None) -> None:
        self._layout = layout
        self._most_cells = most_cells
        self._parsed = ParsedTable(
            layout.options, columns=layout.choices(), warnings=layout.warnings, layout=layout
        )
        self._words, self._tags = Memo(tidy), Memo(tidy_tag)
        self._header = cell_at(layout.header, layout.word), cell_at(layout.header, layout.tag)
        self._label = self._document = ""
        self._missing = (layout.options.missing or "").split()
        self._met_missing: str | None = None
        self._number = 0
        self._wordless: list[int] = []
        self._statuses: list[str] = []

    def read(self, index: int, cells: list[str]) -> None:
        layout, parsed = self._layout, self._parsed
        if layout.is_conll and any(cells) and not cells[0].strip(PADDING).isdecimal():
            # Comments, empty nodes and ranges, which a spreadsheet may have turned into dates.
            parsed.note_content(phrase("comments and multiword tokens"))
            return
        if layout.options.skipped == COMMENTS and cell_at(cells, 0).lstrip(PADDING).startswith("#"):
            parsed.note_content(phrase("comments"))
            return
        if self._most_cells and len(cells) > self._most_cells:
            self._refuse_surplus(cells, self._most_cells)
        if cells and cells[0].startswith(("# ", "```")) and is_blank("".join(cells[1:])):
            parsed.note_content(phrase("comments"))
            return
        word, tag = self._words[cell_at(cells, layout.word)], self._tags[cell_at(cells, layout.tag)]
        if tag in self._missing:
            self._met_missing, tag = tag, None
        if not word:
            self._read_wordless(index, cells, tag)
        elif (word, tag) == self._header:  # Where files were joined.
            parsed.end_sentence()
        elif layout.numbering is None or self._read_number(cell_at(cells, layout.numbering).strip(PADDING)):
            if layout.document is not None and (name := cell_at(cells, layout.document).strip(PADDING)):
                if name != self._document:
                    parsed.end_sentence()
                self._document = name
            if layout.sentence is not None:
                self._read_label(cell_at(cells, layout.sentence))
            parsed.add(word, tag, index)
            if STATUS in layout.extras:
                self._statuses.append(cell_at(cells, layout.extras[STATUS]))

    def _refuse_surplus(self, cells: list[str], width: int) -> None:
        # Two empty cells too many are a comma with a comma for its tag.
        if not is_blank("".join(cells[width:])) or (len(cells) == width + 2 and not any(cells)):
            raise Unreadable(
                phrase(
                    "the row has {count} cells where others have {width}. Put quotes around a "
                    "word that holds the separator.",
                    count=len(cells),
                    width=width,
                )
            )

    def _read_wordless(self, index: int, cells: list[str], tag: str | None) -> None:
        if tag:
            raise Unreadable(
                phrase("the tag {tag} has no word. Add the word or remove the row.", tag=shown(tag))
            )
        if not is_blank("".join(cells)):
            self._wordless.append(index)
            return
        self._parsed.blank_rows.add(index)
        if self._layout.sentence is None:  # Where a column names the sentences, an empty row is only spacing.
            self._parsed.end_sentence()

    def _read_number(self, cell: str) -> bool:
        """Whether the row is a word, and not a multiword token in CoNLL-U's manner."""
        if cell.isdecimal() and len(cell) < 10:
            if int(cell) <= min(self._number, 1) and self._parsed.words:
                self._parsed.restarts_numbering = True
                self._parsed.end_sentence()
            self._number = int(cell)
        elif span := RANGE.fullmatch(cell):
            follows = self._parsed.words and self._number and int(span[1]) in (1, self._number + 1)
            return not (follows and int(span[1]) < int(span[2]))
        return True

    def _read_label(self, cell: str) -> None:
        parsed = self._parsed
        if cell != self._label and (label := normalize("NFKC", cell).strip(PADDING)):
            if self._label and label != self._label:
                parsed.end_sentence()
            self._label = label
        if len(parsed.words) == parsed.starts[-1]:
            parsed.labels[len(parsed.words)] = self._label

    def finish(self) -> ParsedTable:
        parsed = self._parsed
        parsed.extra_columns, parsed.extras = self._layout.extras, tuple(self._layout.extras)
        parsed.column_names, parsed.first_rows = self._layout.header, self._layout.first_rows
        if self._met_missing:
            parsed.warnings.append(
                phrase("{met_missing} is read as no tag.", met_missing=shown(self._met_missing))
            )
        parsed.read_statuses(self._statuses)
        if len(parsed.columns) > 1:
            parsed.note_content(OTHER_COLUMNS)
        if self._wordless:
            skipped, first = len(self._wordless), self._wordless[0] + 1
            parsed.warnings.append(
                phrase(
                    "Rows without a word are skipped: {skipped:,}, first row {first}.",
                    skipped=skipped,
                    first=first,
                )
            )
        if parsed.options.boundaries is None and (self._label or parsed.restarts_numbering):
            parsed.options = replace(parsed.options, boundaries="marks")
        parsed.finish()
        return parsed


@dataclass
class NewRow:
    """A row of the revised table. An inheriting one keeps the old row's other cells."""

    changes: dict[int, str] = field(default_factory=dict)
    inherits: bool = False


class TableEditor(Editor):
    """Collects, for each row that changes, the rows that take its place."""

    def __init__(self, revision: Revision, extras: Extras) -> None:
        super().__init__(parsed := revision.parsed)
        assert isinstance(parsed, ParsedTable)
        self.rows: dict[int, list[NewRow]] = {}
        self._revision = revision
        self._table = parsed
        self._layout = parsed.layout
        self._fields = column_fields(revision)
        gained = revision.layers.added if revision.layers else []
        added = [*gained, *(name for name in extras.names if name not in parsed.extra_columns)]
        added.sort(key=is_layer_extra)
        self._added = dict(zip(count(max(parsed.layout.width, parsed.layout.tag + 1)), added))
        self._columns = {name: index for index, name in self._added.items()}
        self._extra_columns = [(self._columns | parsed.extra_columns)[name] for name in extras.names]
        self._labels = set(parsed.labels.values())

    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        rows = self.rows[self.parsed.places[token]] = []
        for number, piece in enumerate(pieces):
            if piece.opens and self._layout.sentence is None:
                rows.append(NewRow())
            cells = zip(self._extra_columns, piece.extras, strict=False)
            row = NewRow(
                {index: "" if cell == "_" else cell for index, cell in cells if cell is not None},
                inherits=not number,
            )
            if number or piece.word != self.parsed.words[token]:
                row.changes[self._layout.word] = piece.word
            if number or piece.tag != self.parsed.tags[token]:
                row.changes[self._layout.tag] = piece.tag or ""
            if self._fields:
                self._put_cells(self._fields, token, row, piece.cells)
            rows.append(row)

    def _put_cells(self, fields: ColumnFields, token: int, row: NewRow, cells: Cells) -> None:
        for name, value in cells.items():
            index, cell = fields.indices.get(name), fields.spelled(name, value)
            if index is None:
                row.changes[self._columns[name]] = cell
            elif index in row.changes or not (
                row.inherits and means(cell_at(fields.rows[token], index), cell)
            ):
                row.changes[index] = cell

    def join(self, token: int) -> None:
        for index in range(self.parsed.places[token - 1] + 1, self.parsed.places[token]):
            if index in self._table.blank_rows:
                self.rows[index] = []

    def mark(self, token: int) -> None:
        self._rows_of(token).insert(0, NewRow())

    def drop(self, start: int, end: int) -> None:
        index = self.parsed.places[end - 1] + 1
        while start not in self.parsed.unmarked and index in self._table.blank_rows:
            self.rows[index] = []
            index += 1

    def _rows_of(self, token: int) -> list[NewRow]:
        return self.rows.setdefault(self.parsed.places[token], [NewRow(inherits=True)])

    def revise(self, output: Output) -> dict[int, list[NewRow]]:
        revision = self._revision
        self.apply(revision, output.extras, output.progress)
        for passage in revision.passages:
            if passage.retokenised:
                self._renumber(passage)
        layout = self._layout
        names = dict(self._added)
        if layout.tag >= layout.width and any(
            layout.tag in row.changes for rows in self.rows.values() for row in rows
        ):
            names[layout.tag] = (revision.layers and output.first_layer) or "tag"
        if revision.layers and not layout.header:
            report_unnamed(revision.layers.added, output)
        if names and layout.options.header_row:
            self.rows[layout.options.header_row - 1] = [NewRow(names, inherits=True)]
        return self.rows

    def _renumber(self, passage: Passage) -> None:
        layout = self._layout
        if layout.sentence is None and layout.numbering is None:
            return
        tokens = range(passage.start, passage.end)
        rows = (row for token in tokens for row in self._rows_of(token) if row.inherits or row.changes)
        label = ""
        for sentence, origins, kept in zip(passage.sentences, passage.origins, passage.kept, strict=True):
            own = self._table.labels.get(origins[0], label)
            label = (
                self._fresh_label(own)
                if label and (own == label or origins[0] not in self._table.labels)
                else own
            )
            for number, row in enumerate(islice(rows, len(sentence.words) * kept), 1):
                if layout.sentence is not None:
                    row.changes[layout.sentence] = label
                if layout.numbering is not None and (
                    self._table.restarts_numbering or len(self.parsed.starts) == 2
                ):
                    row.changes[layout.numbering] = str(number)

    def _fresh_label(self, label: str) -> str:
        while label in self._labels:
            label += "b"
        self._labels.add(label)
        return label


def check_table(parsed: Parsed, passage: Passage) -> None:
    assert isinstance(parsed, ParsedTable)
    if parsed.layout.has_heads and moves_tokens(parsed, passage):
        raise EditRefused(
            phrase(
                "This table has a column of heads, as CoNLL-U has, which would no longer fit. "
                "To split or merge, save it as CoNLL-U with tabs between the columns and "
                "import that."
            )
        )


def canonical_header(output: Output) -> list[str]:
    values, extras = (
        [slot.name for slot in output.slots if bool(slot.extra) == kind] for kind in (False, True)
    )
    return [
        "sentence",
        "form",
        (values and output.first_layer) or "tag",
        *values,
        *output.extras.names,
        *extras,
    ]


def canonical_rows(number: int, sentence: Sentence, output: Output) -> Iterator[Sequence[str]]:
    labels = [str(output.sentences_before + number + 1)] * len(sentence.words)
    tags = [tag or "" for tag in sentence.tags]
    values, extras = (layer_columns(sentence, output.slots, kind) for kind in (False, True))
    return zip(
        labels, sentence.words, tags, *values, *output.extras.columns(sentence, ""), *extras, strict=True
    )
