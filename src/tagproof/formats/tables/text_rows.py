"""A table with a sentence or a longer text in each row, which is read as plain text."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise
from pathlib import PurePosixPath

from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused, FormatError
from tagproof.formats.base import headings
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.lines import numbered_lines, sample_lines
from tagproof.formats.base.parsed import OTHER_COLUMNS, Parsed, Source, Unreadable, shown
from tagproof.formats.base.revision import Revision
from tagproof.formats.base.roles import counts_up, given_column, holds_sentences
from tagproof.formats.base.tag_column import (
    JUDGED_COLUMNS,
    Rows,
    cell_at,
    column_label,
    exceeds,
    filled_cells,
    looks_like_tags,
)
from tagproof.formats.plain.text import Text
from tagproof.formats.tables.delimited import most_regular, records, regularity, sample_rows, with_delimiter
from tagproof.progress import Progress
from tagproof.wording import phrase

_LABEL = re.compile(r"(?:\S+ )?\S*\d\S*")
HEADING = re.compile(r"(?:[^\W\d][\w.#-]{0,30}(?: [\w.#-]{1,30})?)?")
_TITLE_ROWS = 10
_LEFT = "left leftcontext contextleft contextbefore before pre"
_RIGHT = "right rightcontext contextright contextafter after post"


def row_delimiter(lines: Sequence[str]) -> str:
    """Sentences have commas in them, so the others win a tie."""
    return most_regular(lines, "\t;|,")


def without_title(lines: Sequence[str]) -> list[str]:
    """The lines, with empty ones for code fences and for a title or notes above the header."""
    lines = ["" if line.startswith("```") else line for line in lines]
    rows = [row for row in sample_rows(lines, row_delimiter(lines), True) if any(row[1])]
    usual = sum(map(bool, rows[len(rows) * 3 // 4][1])) if rows else 0
    names = {
        index: bool(headings.columns_named(cells, f"{headings.WORD} {headings.TEXT} {headings.NUMBERING}"))
        for index, cells in rows[:_TITLE_ROWS]
        if sum(map(bool, cells)) >= max(2, usual) and all(map(HEADING.fullmatch, cells))
    }
    header = next((index for index, known in names.items() if known), 0)
    above = [cells for index, cells in rows if index < header]
    if any(sum(map(bool, cells)) >= usual and holds_sentences([max(cells, key=len)]) for cells in above):
        return lines  # Those are data, and files were joined here.
    return [""] * header + lines[header:]


def _text_columns(body: Rows) -> list[int]:
    """Those with another text in nearly every row."""
    columns = {
        at: filled_cells(body, at) for at in range(min(JUDGED_COLUMNS, max(map(len, body), default=0)))
    }
    return [at for at, cells in columns.items() if holds_sentences(cells) and _varies(cells, len(body))]


def _varies(cells: Sequence[str], rows: int) -> bool:
    return 1 + sum(a != b for a, b in pairwise(cells)) > 0.7 * rows


def _has_header(rows: Rows) -> bool:
    """A short name stands above the texts."""
    first, columns = rows[0], _text_columns(rows[1:])
    if not columns or any(map(str.isdecimal, first)):
        return False
    name = cell_at(first, columns[0])
    return bool(name) and name.count(" ") < 2 and name[-1] not in ".!?。！？"


def _concordance(header: Sequence[str]) -> list[int]:
    """The columns of the left context, the hit and the right context, if the header has them."""
    lefts, rights = (headings.columns_named(header, names) for names in (_LEFT, _RIGHT))
    return [*range(lefts[0], rights[0] + 1)] if lefts and rights and rights[0] - lefts[0] == 2 else []


def has_text_rows(source: Source, sample: Sequence[str]) -> bool:
    text = "".join(sample)
    if source.options.column or (text.isascii() and " " not in text):
        return False
    sample = without_title(sample)
    delimiter = row_delimiter(sample)
    numbered = sample_rows(sample, delimiter, True)
    rows = [cells for _, cells in numbered if any(cells)]
    if len(rows) < 2:
        return False
    header = rows[0] if _has_header(rows) else []
    body = rows[bool(header) :]
    if not (texts := _text_columns(body)):
        return False
    # A concordance has a word and its tag beside each sentence.
    others = [filled_cells(body, at) for at in range(min(JUDGED_COLUMNS, len(body[0]))) if at not in texts]
    worded = [cells for cells in others if sum(map(str.isalpha, cells)) * 2 > len(body)]
    if set(headings.columns_named(header, headings.WORD)) - {*texts} or (
        len(worded) > 1 and any(map(looks_like_tags, worded)) and not header
    ):
        return False
    is_table = PurePosixPath(source.name).suffix.lower() in (".csv", ".tsv")
    named = bool({*headings.columns_named(header, headings.TEXT)} & {*texts})
    if regularity(numbered) < 0.9:
        return is_table and named
    # Between commas, a number may as well begin a line of prose.
    labelled = delimiter == "\t" and not header and exceeds(filled_cells(body, 0), _LABEL.fullmatch, 0.9)
    return labelled or (
        named
        or bool(_concordance(header))
        or (is_table and bool(header))
        or (texts[0] > 0 and counts_up(filled_cells(body, 0)))
    )


class TextRows(Codec):
    has_named_tags = False

    def parse(self, source: Source, progress: Progress) -> Parsed:
        options = source.options
        lines = without_title(sample_lines(source.text))
        if options.header_row is None:
            first_row = next((number for number, line in enumerate(lines, 1) if line), None)
            source.options = replace(options, first_row=first_row)
        delimiter = options.delimiter or row_delimiter(lines)
        source.options = with_delimiter(source, delimiter)
        skipped = (source.options.first_row or 1) - 1
        found = records(source, islice(numbered_lines(source.text, source.name), skipped, None))
        rows = [(first, [cell.strip(" \ufeff") for cell in cells]) for first, _, cells in found if any(cells)]
        sample = [cells for _, cells in rows[:400]] or [[""]]
        headed = _has_header(sample) if options.header_row is None else bool(options.header_row)
        header = sample[0] if headed else []
        texts = _text_columns(sample[headed:]) or [0]
        at = next((at for at in headings.columns_named(header, headings.TEXT) if at in texts), texts[0])
        if options.word_column is not None:
            try:
                at = given_column(options.word_column, header, max(map(len, sample)))
            except Unreadable as error:
                raise source.error(str(error)) from None
        for first, cells in rows:
            if any(cells[len(sample[0]) :]):
                cause = phrase(
                    "the row has more cells than the first. Put quotes around a text with {delimiter} in it.",
                    delimiter=delimiter,
                )
                raise source.error(cause, first)
        if options.word_column is None and (concordance := _concordance(header)):
            source.options = replace(
                source.options, item_layout=" ".join(str(each + 1) for each in concordance)
            )
        joined = [int(number) - 1 for number in (source.options.item_layout or str(at + 1)).split()]
        text = Source(source.name, b"", replace(source.options, header_row=int(headed), word_column=at + 1))
        texts_of_rows = (" ".join(cell_at(cells, each) for each in joined) for _, cells in rows[headed:])
        text.text = "".join(" ".join(each.split()) + "\n\n" for each in texts_of_rows)
        parsed = Text().parse(text, progress)
        parsed.column_names, parsed.first_rows = header, sample[headed : headed + 50]
        named = ", ".join(shown(column_label(header, each)) for each in joined)
        subject = (
            phrase("columns {named} are", named=named)
            if len(joined) > 1
            else phrase("column {named} is", named=named)
        )
        parsed.warnings.append(
            phrase("The {subject} read as plain text (see --word-column).", subject=subject)
        )
        for other in texts:
            if other not in joined and looks_like_tags(
                " ".join(filled_cells(sample[headed:], other)).split()
            ):
                label = shown(column_label(header, other))
                parsed.warnings.append(
                    phrase("The column {label} is not read: it lacks one tag for each word.", label=label)
                )
        if len(sample[0]) > 1:
            parsed.note_content(OTHER_COLUMNS)
        return parsed

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        raise EditRefused(
            phrase("Its rows hold plain text, which has no place for tags or token boundaries.")
        )

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        raise FormatError(
            output.name, phrase("cannot be converted to this format. Choose text, conllu or tsv.")
        )
