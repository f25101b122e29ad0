"""Carrying a revision into a file with a token to a line."""

import re
from collections.abc import Sequence
from typing import Protocol

from tagproof.formats.base.codec import Output
from tagproof.formats.base.column_fields import ColumnFields, column_fields, report_unnamed
from tagproof.formats.base.editing import LineEditor
from tagproof.formats.base.extra_columns import ExtraColumns
from tagproof.formats.base.extras import ALTERNATIVES, ORDER, STATUS, Cell, status_named
from tagproof.formats.base.fields import is_layer_extra
from tagproof.formats.base.layer_writing import Cells, means
from tagproof.formats.base.lines import PADDING, is_blank, refill
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.revision import Piece, Revision, changed_tokens
from tagproof.formats.base.tag_column import cell_at
from tagproof.formats.columns.fields import POSITIONAL_ATTRIBUTES, word_index


class Spelling(Protocol):
    """What the editor needs of a `ColumnCodec`."""

    missing_tag: str
    spreads_alternatives: bool

    def separator(self, delimiter: str) -> re.Pattern[str]: ...
    def value(self, cell: str) -> str: ...
    def spell(self, value: str, delimiter: str, output: Output) -> str: ...
    def guard(self, line: str) -> str: ...


def extras_shift(cells: Sequence[str], extras: ExtraColumns) -> int:
    """How much further right than usual the extras stand, in a line with more cells than the others."""
    following = cells[extras[STATUS] :] if STATUS in extras else ()
    return next((at for at, cell in enumerate(following) if status_named(cell) is not None), 0)


class ColumnEditor(LineEditor):
    def __init__(self, codec: Spelling, source: Source, parsed: Parsed, output: Output) -> None:
        super().__init__(source, parsed)
        self._codec = codec
        self._output = output
        self._delimiter = parsed.options.delimiter or "\t"
        self._separator = codec.separator(self._delimiter)
        self._tag = int(parsed.options.column or 2) - 1
        self._word = word_index(parsed.options)
        self._width = len(parsed.columns) + len(parsed.extra_columns) + 1
        self._retagged: dict[object, str] = {}
        self._fields: ColumnFields | None = None
        self._added: list[str] = []
        self._added_at = 0

    def prepare_layers(self, revision: Revision) -> None:
        """New columns go before the extras, and are named if the file names its columns."""
        if not (revision.layers and (fields := column_fields(revision))):
            return
        self._fields, self._added = fields, revision.layers.added
        extras = [*self.parsed.extra_columns.values()]
        extras += [index for name, index in fields.indices.items() if is_layer_extra(name)]
        self._added_at = at = min(extras, default=max(fields.indices.values()) + 1)
        if not fields.header:
            report_unnamed(self._added, self._output)
        for index in range(self.parsed.places[0]) if self._added else ():
            if found := POSITIONAL_ATTRIBUTES.search(line := self.lines[index]):
                names = found[1].split()
                names += [f"column{number + 1}" for number in range(len(names), at)]
                names[at:at] = ["_".join(name.split()) for name in self._added]
                self.lines[index] = f"{line[: found.start(1)]} {' '.join(names)}{line[found.end(1) :]}"

    def boundary(self, token: int) -> str:
        """The lines that end a sentence before this token."""
        return ""

    def retag(self, start: int, tags: Sequence[str | None]) -> None:
        lines, known, words, places = self.lines.lines, self._retagged, self.parsed.words, self.parsed.places
        key: object
        for token in changed_tokens(self.parsed, start, tags):
            place, word, tag = places[token], words[token], tags[token - start]
            line = lines[place] or ""
            if line == word:
                head, key = word, tag
            else:
                # What follows a word repeats far more.
                head = word if not self._word and line.startswith(word) else ""
                key = line[len(head) :], bool(head), tag
            if (rest := known.get(key)) is None:
                rest = known[key] = self._line(token, Piece(word, tag, False), True)[len(head) :]
            lines[place] = head + rest

    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        lines = []
        for number, piece in enumerate(pieces):
            if piece.opens:
                lines.append(self.boundary(token))
            lines.append(self._line(token, piece, number == 0))
        self.lines[self.parsed.places[token]] = "\n".join(lines) if lines else None

    def _line(self, token: int, piece: Piece, inherits: bool) -> str:
        line = self.lines[self.parsed.places[token]]
        body = line.strip(PADDING)
        lead, _, trail = line.partition(body)
        parts = self._separator.split(body)
        if not inherits:
            lead = ""
            parts[2::2] = ["_"] * (len(parts) // 2)
        if not inherits or piece.word != self.parsed.words[token]:
            parts[2 * self._word] = refill(parts[2 * self._word], self._spell(piece.word))
        if not inherits or piece.tag != self.parsed.tags[token]:
            if len(parts) <= 2 * self._tag:
                trail = trail.lstrip("\t")
            self._pad(parts, self._tag + 1)
            missing = (
                "_"
                if len(parts) > 2 * self._tag + 1 or piece.extras or piece.cells
                else self._codec.missing_tag
            )
            parts[2 * self._tag] = refill(parts[2 * self._tag], self._spell(piece.tag or missing))
        if piece.cells and self._fields:
            self._put_cells(self._fields, parts, piece.cells)
        if piece.extras:
            self._put_extras(parts, piece.extras)
        return self._codec.guard(lead + "".join(parts) + trail)

    def _spell(self, value: str) -> str:
        return self._codec.spell(value, self._delimiter, self._output)

    def _pad(self, parts: list[str], width: int) -> None:
        parts += [self._delimiter, "_"] * (width - (len(parts) + 1) // 2)

    def _put_cells(self, fields: ColumnFields, parts: list[str], cells: Cells) -> None:
        spelled = {name: fields.spelled(name, value) for name, value in cells.items()}
        for name, cell in spelled.items():
            index = fields.indices.get(name)
            if index is not None and not means(self._codec.value(cell_at(parts, 2 * index)), cell):
                self._pad(parts, index + 1)
                parts[2 * index] = refill(parts[2 * index], self._spell(cell or "_"))
        if self._added:
            self._pad(parts, self._added_at)
            added = [self._delimiter + self._spell(spelled[name] or "_") for name in self._added]
            parts[2 * self._added_at - 2] += "".join(added)  # So that the other cells keep their places.

    def _put_extras(self, parts: list[str], cells: Sequence[Cell]) -> None:
        """Overwrites the extras that the file has, and inserts the others in their usual order."""
        self._pad(parts, self._width)
        shift = extras_shift(parts[::2], self.parsed.extra_columns)
        places = {name: 2 * (index + shift) for name, index in self.parsed.extra_columns.items()}
        values = zip(self._output.extras.names, cells, strict=True)
        written = {name: self._spell(cell) for name, cell in values if cell is not None}
        for name in written.keys() & places.keys():
            if name == ALTERNATIVES and self._codec.spreads_alternatives:
                del parts[places[name] + 1 :]
            parts[places[name]] = refill(parts[places[name]], written[name])
        for name in written:
            if name not in places:
                later = [places[other] for other in ORDER[ORDER.index(name) :] if other in places]
                # Appended to the cell before, so that the places stay as they are.
                parts[min(later, default=len(parts) + 1) - 2] += self._delimiter + written[name]

    def join(self, token: int) -> None:
        for index in range(self.parsed.places[token - 1] + 1, self.parsed.places[token]):
            if is_blank(self.lines[index]):
                self.lines[index] = None

    def mark(self, token: int) -> None:
        place = self.parsed.places[token]
        self.lines[place] = f"{self.boundary(token)}\n{self.lines[place]}"
