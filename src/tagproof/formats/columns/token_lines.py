"""What the formats with a token to a line have in common."""

import re
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from itertools import compress, count
from operator import itemgetter

from tagproof.corpus.layer import Layer
from tagproof.errors import EditRefused
from tagproof.formats.base import headings
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.column_fields import labelled_columns
from tagproof.formats.base.extra_columns import find_extra_columns, settled_columns
from tagproof.formats.base.extras import ALTERNATIVES, STATUS, Extras
from tagproof.formats.base.fields import name_key
from tagproof.formats.base.limits import MAX_COLUMNS
from tagproof.formats.base.lines import PADDING, is_blank, sample_lines, text_blocks
from tagproof.formats.base.options import ReadOptions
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
from tagproof.formats.base.plain_lines import collect_plain, plain_width
from tagproof.formats.base.revision import Passage, Revision, moves_tokens, tag_runs
from tagproof.formats.base.roles import find_roles, find_words, given_column
from tagproof.formats.base.tag_column import cell_at, choose_tag_column, column_number, numbered_columns
from tagproof.formats.columns.editing import ColumnEditor, extras_shift
from tagproof.formats.columns.fields import LineFields, declared_names, word_index
from tagproof.progress import Progress
from tagproof.wording import phrase

# Most lines are so plain that none of the careful steps could change them.
_PLAIN_LINE = re.compile(r"([A-Za-z0-9][A-Za-z0-9'.-]{0,99})\t([!-~]+)")
_WORTH_SHARING_WORDS = 2_000_000  # Characters. In a shorter text it costs time and saves little memory.
_WORTH_BULK = 2_000  # Characters. A shorter text is not worth loading numpy for.
# A word and its tag; empty for a sentence boundary; None for any other line.
_Entry = tuple[str, str | None] | tuple[()] | None


class Line(Enum):
    """A line that holds no token."""

    BOUNDARY = 1
    OTHER = 2


class ColumnCodec(Codec):
    other_lines = phrase("comments")
    missing_tag = ""
    spreads_alternatives = False
    """Whether each alternative and each probability has a column of its own."""
    gains_layers = False
    """Whether a file may gain a column for a further layer."""
    holds_new_tokens = True
    """Whether tokens and sentences can be split and merged, in a file that has the word first."""
    has_plain_lines = False
    """Whether every line that `plain_width` passes is a token, spelled as it is."""

    @abstractmethod
    def kind(self, line: str) -> Line | None:
        """What a line that is not blank is, or `None` for a token's."""

    @abstractmethod
    def delimiter(self, lines: list[str]) -> str:
        """A tab or a space, from the first token lines."""

    @abstractmethod
    def separator(self, delimiter: str) -> re.Pattern[str]:
        """What stands between cells, as one group."""

    def check_row(self, line: str, cells: list[str], width: int, tag: int) -> None:
        """Raise `Unreadable` if a row that has not the usual `width` would be misread."""

    def value(self, cell: str) -> str:
        return cell

    def spell(self, value: str, delimiter: str, output: Output) -> str:
        if delimiter == " " and " " in value:
            output.lose(
                phrase("Columns separated by spaces cannot hold a space, so it is written as _"), value
            )
            return value.replace(" ", "_")
        return value

    def guard(self, line: str) -> str:
        """Keep a token's line from being taken for anything else."""
        return line

    def extras(self, output: Output) -> Extras:
        return output.extras

    def editor(self, source: Source, parsed: Parsed, output: Output) -> ColumnEditor:
        return ColumnEditor(self, source, parsed, output)

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        if options.delimiter == " " and " " in word:
            return phrase("This file separates its columns by spaces, so a token cannot hold one.")
        return None

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        if options.delimiter == " " and " " in value:
            return phrase("This file separates its columns by spaces, so a value cannot hold one.")
        return None

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        if (word_index(parsed.options) or not self.holds_new_tokens) and moves_tokens(parsed, passage):
            raise EditRefused(
                phrase(
                    "This file's numbering and other columns would no longer fit its tokens. "
                    "To split or merge, convert it to CoNLL-U and import that."
                )
            )

    def fields(self, source: Source, parsed: Parsed) -> LineFields:
        separator = self.separator(parsed.options.delimiter or "\t")
        spread = parsed.extra_columns.get(ALTERNATIVES) if self.spreads_alternatives else None

        def split(line: str) -> list[str]:
            return [*map(self.value, separator.split(line.strip(PADDING), MAX_COLUMNS)[::2][:spread])]

        return LineFields(source, parsed, split, self.gains_layers)

    def parse(self, source: Source, progress: Progress) -> Parsed:
        parsed = Parsed(source.options)
        sample = list(filter(None, sample_lines(source.text)))
        delimiter = source.options.delimiter
        may_be_plain = self.has_plain_lines and delimiter in (None, "\t")
        if not (plain := may_be_plain and plain_width("\n".join(sample), len(sample))):
            sample = [line for line in sample if not is_blank(line) and not self.kind(line)]
            plain = may_be_plain and plain_width("\n".join(sample), len(sample))
        delimiter = delimiter or ("\t" if plain else self.delimiter(sample))
        separator = self.separator(delimiter)

        def split(line: str) -> list[str]:
            return separator.split(line.strip(PADDING), MAX_COLUMNS)[::2]

        # Plain lines are all alike, and their tags are no extras, so a second reading needs only one.
        if (
            plain
            and source.options.delimiter
            and source.options.column == "2"
            and not source.options.word_column
        ):
            sample = sample[:1]
        rows = [line.split("\t") for line in sample] if plain else list(map(split, sample))
        number = column_number(source.options.column)
        if (extras := settled_columns(source.options)) is None:
            extras = find_extra_columns(rows)
        if ALTERNATIVES in extras and number and number > extras[ALTERNATIVES]:
            del extras[ALTERNATIVES]
        extras = {name: index for name, index in extras.items() if index + 1 != number}
        if ALTERNATIVES in extras and self.spreads_alternatives:
            rows = [row[: extras[ALTERNATIVES] + 1] for row in rows]
        widths = list(map(len, rows)) or [1]
        width = max(set(widths), key=lambda length: (widths.count(length), length))
        try:
            if number and source.options.delimiter and number - 1 != word_index(source.options):
                at, tag = word_index(source.options), number - 1  # Settled by an earlier reading.
            else:
                rows = rows if plain else [[cell.strip() for cell in row] for row in rows]
                taken = [*extras.values(), *labelled_columns(rows).values()]
                names, asked = declared_names(source), source.options.word_column
                given = given_column(asked, names, max(widths)) if asked is not None else None
                if given is None:
                    given = 0 if source.options.delimiter else find_words(rows, names, taken, parsed.warnings)
                if at := given:
                    taken += [each for each in find_roles(rows, names, taken, at).not_tags if each < at]
                parsed.first_rows = rows[:50]
                column = _declared_column(names, source.options.column)
                tag = choose_tag_column(rows, column, parsed.warnings, at, taken)
        except Unreadable as error:
            raise source.error(str(error)) from None
        parsed.options = replace(
            source.options, delimiter=delimiter, column=str(tag + 1), word_column=at + 1 if at else None
        )
        parsed.columns = numbered_columns(max(widths), tag, [at, *extras.values()])
        parsed.extra_columns, parsed.extras = extras, tuple(extras)
        if max(widths) - len(extras) > 2:
            parsed.note_content(OTHER_COLUMNS)

        tags = Memo(lambda cell: tidy_tag(self.value(cell)))
        blank: _Entry = None if source.options.boundaries == "elements" else ()

        usual_shape = (delimiter, width, at, tag) == ("\t", 2, 0, 1)

        def read(line: str) -> _Entry:
            if usual_shape and (pair := _PLAIN_LINE.fullmatch(line)):
                return pair[1], tags[pair[2]]
            if not (body := line.strip(PADDING)):
                return blank
            if kind := self.kind(line):
                parsed.note_content(self.other_lines)
                return () if kind is Line.BOUNDARY else None
            cells = separator.split(body, MAX_COLUMNS)[::2]
            if len(cells) != width:
                self.check_row(line, cells, width, tag)
            if not (word := tidy(self.value(cell_at(cells, at)))):
                raise Unreadable(phrase("the line has no word. Add the word or remove the line."))
            return word, tags[cell_at(cells, tag)]

        known = Memo(read)
        words = dict[str, str]() if len(source.text) > _WORTH_SHARING_WORDS else None
        in_bulk = self.has_plain_lines and (usual_shape or max(widths) == 1) and blank is not None
        in_bulk = in_bulk and len(source.text) > _WORTH_BULK
        tags_follow = (delimiter, at, tag) == ("\t", 0, 1)
        first, parsed.is_plain = 0, True
        for block in text_blocks(source.text, source.name, progress):
            if in_bulk and (
                done := collect_plain(parsed, first, block, tags if tags_follow else None, words)
            ):
                first += done
            else:
                lines = block.removesuffix("\n").split("\n")
                _collect(source, parsed, first, lines, known)
                first, parsed.is_plain = first + len(lines), False
        if STATUS in extras:
            split_lines = (split(source.lines[place]) for place in parsed.places)
            parsed.read_statuses(
                cell_at(row, extras[STATUS] + extras_shift(row, extras)) for row in split_lines
            )
        parsed.finish()
        return parsed

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        editor = self.editor(source, revision.parsed, output)
        editor.prepare_layers(revision)
        editor.apply(revision, self.extras(output), output.progress)
        return editor.lines.blocks()

    def retag(self, source: Source, parsed: Parsed, tags: Sequence[str | None], output: Output) -> Content:
        editor = self.editor(source, parsed, output)
        for start, run in tag_runs(tags, output.progress):
            editor.retag(start, run)
        return editor.lines.blocks()


def uneven_row(line: str, cells: list[str], width: int) -> Unreadable:
    """The error for a format whose columns are separated by spaces."""
    return Unreadable(
        phrase(
            "{line} has {count} columns where other lines have {width}. Write _ for "
            "an empty column, and for a space inside a word.",
            line=shown(line),
            count=len(cells),
            width=width,
        )
    )


def _declared_column(names: list[str], column: str | None) -> str | None:
    """The number for a column that the file names, or for the one that it names as tags."""
    found = headings.columns_named(names, name_key(column) if column else headings.TAG)
    return str(found[0] + 1) if found and column_number(column) is None else column


def _collect(source: Source, parsed: Parsed, first: int, lines: list[str], known: Memo[_Entry]) -> None:
    """No Python code runs for a token whose line has been seen before."""
    entries: list[_Entry] = []
    try:
        entries += map(known.__getitem__, lines)
    except Unreadable as error:
        raise source.error(str(error), first + len(entries)) from None
    filled = bytes(map(bool, entries))
    index, start = -1, len(parsed.words)
    for run in filled.split(b"\0")[:-1]:
        index, start = index + len(run) + 1, start + len(run)
        if entries[index] is not None and start > parsed.starts[-1]:
            parsed.starts.append(start)
    tokens = list(filter(None, entries))
    parsed.words += map(itemgetter(0), tokens)
    parsed.tags += map(itemgetter(1), tokens)
    parsed.places.fromlist(list(compress(count(first), filled)))
