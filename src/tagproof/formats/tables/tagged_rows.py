"""A table with a tagged sentence in each row: word/TAG in one cell, or the words and the tags in two."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from tagproof.corpus.layer import UPOS, XPOS, Layer, LayerKind
from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused, FormatError
from tagproof.formats.base import headings
from tagproof.formats.base.boundaries import is_terminal
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.fields import name_key
from tagproof.formats.base.lines import PADDING, sample_lines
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
from tagproof.formats.base.revision import Passage, Revision, moves_tokens
from tagproof.formats.base.roles import given_column
from tagproof.formats.base.tag_column import Rows, cell_at, column_label, filled_cells, share
from tagproof.formats.inline.item_layout import TAG_FIELDS, ItemLayout
from tagproof.formats.tables.delimited import regularity, rows_of, sample_rows, with_delimiter, with_rows
from tagproof.formats.tables.header import Row, is_comment_row
from tagproof.formats.tables.sentence_cells import Item, SentenceLayout, find_sentence_layout
from tagproof.formats.tables.table import NewRow
from tagproof.formats.tables.text_rows import HEADING, row_delimiter, without_title
from tagproof.progress import Progress
from tagproof.wording import clause, phrase

_SAMPLE_LINES = 60
_TAGGED = re.compile(r"_[A-Z]{2}.* ")
_MORPHEMES = re.compile(r"\S+(?: \+ \S+)*")


def _sample(source: Source, delimiter: str) -> tuple[int, list[str], Rows]:
    """The header's row from 1 or else 0, the header, and the first rows below it."""
    rows = sample_rows(without_title(sample_lines(source.text, _SAMPLE_LINES)), delimiter, True)
    rows = [(index, cells) for index, cells in rows if len(cells) > 1 and any(cells)]
    first = rows[0][1] if rows else []
    if first and all(HEADING.fullmatch(cell) and not _TAGGED.search(cell) for cell in first):
        return rows[0][0] + 1, first, [cells for _, cells in rows[1:]]
    return 0, [], [cells for _, cells in rows]


def _find(source: Source, header: Sequence[str], body: Rows) -> SentenceLayout | None:
    options, width = source.options, max(map(len, [header, *body]))
    general = options.column in (UPOS, XPOS) and options.column not in map(name_key, header)
    words, tags = (
        None if column is None else given_column(column, header, width)
        for column in (options.word_column, None if general else options.column)
    )
    return find_sentence_layout(header, body, words, tags)


def has_tagged_rows(source: Source, sample: Sequence[str]) -> bool:
    lines = without_title(sample[:_SAMPLE_LINES])
    delimiter = row_delimiter(lines)
    if regularity(sample_rows(lines, delimiter, True)) < (0.6 if delimiter == "\t" else 0.9):
        return False
    _, header, body = _sample(source, delimiter)
    with suppress(Unreadable):
        if len(body) > 1 and (layout := _find(source, header, body)):
            return _stands_alone(layout, header, body)
    return False


def _stands_alone(layout: SentenceLayout, header: Sequence[str], body: Rows) -> bool:
    """Not so if the sentence is the context of a word in each row, or is only cut at its commas."""
    cells = filled_cells(body, layout.words)
    repeated = 2 * len(list(groupby(cells))) <= len(cells) and not _is_by_word(body, layout)
    worded = (filled_cells(body, at) for at in headings.columns_named(header, headings.WORD))
    if repeated or any(each and not share(each, lambda cell: " " in cell or "," in cell) for each in worded):
        return False
    sign = layout.items.separator if layout.items and not header else None
    others = [cell for row in body for at, cell in enumerate(row) if at != layout.words and cell]
    return not sign or (bool(others) and share(others, lambda cell: sign in cell) < 0.3)


def _is_by_word(body: Rows, layout: SentenceLayout) -> bool:
    """Whether a row has only one word's morphemes, as in the Sejong corpus."""
    return bool(layout.items) and share(filled_cells(body, layout.words), _MORPHEMES.fullmatch) > 0.9


def _settle(source: Source) -> Parsed:
    source.options = with_delimiter(
        source, source.options.delimiter or row_delimiter(without_title(sample_lines(source.text)))
    )
    if source.options.header_row is not None:
        return Parsed(source.options)
    row, header, body = _sample(source, source.options.delimiter or ",")
    if not (layout := _find(source, header, body)):
        raise Unreadable(phrase("has no column of tagged sentences. Choose another format (--format)."))
    options = replace(
        source.options,
        header_row=row,
        word_column=layout.words + 1,
        column=str(layout.tags + 1),
        item_layout=str(layout.items) if layout.items else None,
        boundaries="punctuation" if _is_by_word(body, layout) else "lines",
    )
    words, tags = (shown(column_label(header, at)) for at in (layout.words, layout.tags))
    how = (
        phrase("as {items}", items=layout.items)
        if layout.items
        else phrase("with the tags in the column {tags}", tags=tags)
    )
    return Parsed(
        options,
        warnings=[phrase("The column {words} is read {how} (see --word-column).", words=words, how=how)],
    )


def _layout(options: ReadOptions) -> SentenceLayout:
    items = ItemLayout.named(options.item_layout) if options.item_layout else None
    return SentenceLayout(int(options.word_column or 1) - 1, int(options.column or 1) - 1, items)


def _rows(source: Source, options: ReadOptions, progress: Progress) -> Iterator[Row]:
    rows = (
        (index, cells) for index, cells in rows_of(source, progress) if index >= (options.header_row or 0)
    )
    return ((index, cells) for index, cells in rows if not is_comment_row(cells))


def _is_cut_short(cells: Sequence[str], layout: SentenceLayout) -> bool:
    """Whether the row ends before its sentence, and is neither empty, markup nor a comment."""
    return len(cells) == 1 and layout.words > 0 and cells[0].strip(PADDING)[:1] not in "<#"


def _objection(options: ReadOptions, value: str, is_tag: bool) -> str | None:
    if " " in value or "\u3000" in value or (not options.quoted and (options.delimiter or "\t") in value):
        return phrase(
            "A word or tag in this table's sentences cannot hold a space, or the sign between its columns."
        )
    if layout := _layout(options).items:
        cells = [
            value if (name in TAG_FIELDS if is_tag else not at) else "x"
            for at, name in enumerate(layout.fields)
        ]
        if layout.split(layout.separator.join(cells)) != cells:
            return phrase(
                "A sentence of {layout} cannot hold {separator} there.",
                layout=layout,
                separator=layout.separator,
            )
    return None


class TaggedRows(Codec):
    has_named_tags = False

    def parse(self, source: Source, progress: Progress) -> Parsed:
        index: int | None = None
        words, tags = Memo(tidy), Memo(tidy_tag)
        try:
            parsed = _settle(source)
            layout, by_row = _layout(parsed.options), parsed.options.boundaries == "lines"
            for index, cells in _rows(source, parsed.options, progress):
                if by_row and _is_cut_short(cells, layout):
                    raise Unreadable(
                        phrase("the row has only one cell. Mend it, or put quotes around a broken text.")
                    )
                tokens = [token for token in layout.tokens(cells) if words[token[0].value]]
                for word, tag in tokens:
                    parsed.add(words[word.value], tags[tag.value], index)
                if by_row or not tokens or is_terminal(parsed.words[-1]):
                    parsed.end_sentence()
        except Unreadable as error:
            raise source.error(str(error), index) from None
        parsed.end_sentence()
        parsed.note_content(OTHER_COLUMNS)
        return parsed

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        return _objection(options, word, False)

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        return _objection(options, value, True) if layer.kind is LayerKind.TAG else None

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        if moves_tokens(parsed, passage):
            raise EditRefused(
                phrase(
                    "This table's rows would no longer fit their sentences. To split or "
                    "merge, convert it to CoNLL-U and import that."
                )
            )

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        output.lose_extras(phrase("A table of sentences"))
        parsed, layout = revision.parsed, _layout(revision.parsed.options)
        revised: dict[int, list[tuple[str, str | None]]] = {}
        changed: dict[int, list[NewRow]] = {}
        for passage in revision.passages:
            self.check(source, parsed, passage)
            sentence, places = passage.sentences[0], parsed.places[passage.start : passage.end]
            for place, word, tag in zip(places, sentence.words, sentence.tags, strict=True):
                changed[place] = []
                if passage.kept[0]:
                    revised.setdefault(place, []).append((word, tag))
        for index, cells in _rows(source, parsed.options, output.progress):
            if index in revised:
                old = [token for token in layout.tokens(cells) if tidy(token[0].value)]
                new = _new_spellings(old, revised[index], parsed.options, output)
                changed[index] = [NewRow(_respelled(cells, list(new)), inherits=True)]
        return with_rows(source, changed, output)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        raise FormatError(
            output.name, phrase("cannot be converted to this format. Choose conllu, slash or tsv.")
        )


def _new_spellings(
    old: Sequence[tuple[Item, Item]],
    new: Sequence[tuple[str, str | None]],
    options: ReadOptions,
    output: Output,
) -> Iterator[Item]:
    for (old_word, old_tag), (word, tag) in zip(old, new, strict=True):
        if word != tidy(old_word.value):
            yield old_word._replace(value=word)
        if tag == tidy_tag(old_tag.value):
            continue
        if reason := tag and _objection(options, tag, True):
            output.lose(phrase("{value}, so the file keeps what it had", value=clause(reason)), tag)
        else:
            yield old_tag._replace(value=tag or ("" if options.item_layout else "_"))


def _respelled(cells: Sequence[str], items: Sequence[Item]) -> dict[int, str]:
    """The cells that the items change."""
    changed: dict[int, str] = {}
    for value, column, start, end, is_literal in reversed(items):
        cell = changed.get(column, cell_at(cells, column))
        bare = not is_literal or (value.isdecimal() and cell[start].isdecimal())
        changed[column] = cell[:start] + (value if bare else repr(value)) + cell[end:]
    return {column: cell.strip(PADDING) for column, cell in changed.items()}
