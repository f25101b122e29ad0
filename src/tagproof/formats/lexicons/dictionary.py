"""External dictionaries: word-and-tags lists, TreeTagger lexicons and form-lemma-tag files."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, repeat
from pathlib import Path
from typing import NamedTuple

from tagproof.corpus.layer import LEMMA_NAMES
from tagproof.errors import FormatError
from tagproof.formats.base import headings
from tagproof.formats.base.lines import PADDING, numbered_lines
from tagproof.formats.base.parsed import Memo, Source, Unreadable, shown, tidy
from tagproof.formats.base.roles import find_roles, is_lemma_of
from tagproof.formats.base.tag_column import (
    cell_at,
    looks_like_lemmas,
    looks_like_tags,
    share,
    tag_candidates,
)
from tagproof.formats.reading import name_of, read_list
from tagproof.formats.tables.delimited import sample_rows
from tagproof.formats.tables.header import column_named, find_header
from tagproof.wording import phrase

Row = list[str]
_NUMBER = re.compile(r"\d+([.,]\d+)?(e-?\d+)?")
_NO_LEMMA = ("", "-", "_", "<unknown>", "NA")
_UNIMORPH_TAG = re.compile(r"(?:[A-Z0-9.+]+;)*(?:N|V|ADJ|V\.[A-Z]+);[A-Z0-9]")


def _entry_lines(source: Source) -> list[tuple[int, str]]:
    """Without blank lines and comments. A word may be #, so only “# ” with prose after it is a comment."""
    found = []
    for index, raw in numbered_lines(source.text, source.name):
        line = raw.strip(PADDING)
        if line and not (line[0] in "%#" and _is_comment(line)):
            found.append((index, raw.strip(PADDING.replace("\t", ""))))
    return found


def _is_comment(line: str) -> bool:
    prose = "\t" not in line and any(word.islower() and len(word) > 3 for word in line.split()[1:])
    return line.startswith("%%") or not line.strip("#") or (line[0] == "#" and prose)


def _splitter(lines: Sequence[str]) -> Callable[[str], Row]:
    """Its rows have their empty cells too."""
    if share(lines, lambda line: "\t" in line.strip()) > 0.5:
        return lambda line: [cell.strip() for cell in line.split("\t")]
    for sign in ";,":
        if share(lines, re.compile(rf"[^\s{sign}]+( \w+)* ?{sign} ?\S").match) > 0.9:
            return partial(_delimited_cells, sign)
    return str.split


def _delimited_cells(sign: str, line: str) -> Row:
    return sample_rows([line], sign, quoted=True)[0][1]


def _arranger(rows: Sequence[Row]) -> Callable[[Row], Row]:
    """For a file without a header: what puts the word first, and leaves out numbering and padding."""
    if len({len(row) for row in rows}) > 1:
        return lambda row: [cell for cell in row if cell]
    used = [at for at in range(len(rows[0])) if any(row[at] for row in rows)]
    while len(used) > 2 and share([row[used[0]] for row in rows], _NUMBER.fullmatch) > 0.95:
        del used[0]
    if len(used) > 2 and _has_lemma_first(rows, *used[:3]):
        used = [used[1], used[0], used[2]]

    def arrange(row: Row) -> Row:
        if len(row) != len(rows[0]):
            return [cell for cell in row if cell]
        return [row[at] or "_" for at in used]

    return arrange


def _has_lemma_first(rows: Sequence[Row], first: int, second: int, third: int) -> bool:
    """UniMorph's order, which its tags give away even where forms do not resemble their lemmas."""
    if share([row[third] for row in rows], _UNIMORPH_TAG.match) > 0.8:
        return not looks_like_tags([row[second] for row in rows]) and not is_lemma_of(rows, second, first)
    return is_lemma_of(rows, first, second)


class _Layout(NamedTuple):
    """How to get the tags from a row, and a lemma for each of them."""

    tags: Callable[[Row], Sequence[str]]
    lemmas: Callable[[Row], Sequence[str]] = lambda _: ()
    word: int = 0


def _named_layout(rows: Sequence[Row]) -> _Layout | None:
    """If the first row is a header."""
    header, body = rows[0], rows[1:]
    found = find_header(list(enumerate(rows)))
    if not found or found[0] or len(header) < 2:
        return None
    word = find_roles(body, header).word
    lemma = column_named(header, " ".join(LEMMA_NAMES))
    named = [at for at in headings.columns_named(header, headings.TAG) if at != word]
    candidates = tag_candidates(body, word, [] if lemma is None else [lemma])
    if (column := min(named, default=next(iter(candidates), None))) is None:
        return None
    if lemma is None:
        others = (at for at in range(len(header)) if at not in (word, column))
        lemma = next((at for at in others if looks_like_lemmas(body, word, at)), None)
    end = None if column == len(header) - 1 else column + 1

    def tags(row: Row) -> list[str]:
        return " ".join(row[column:end]).split()

    return _Layout(tags, lambda row: () if lemma is None else row[lemma : lemma + 1] * len(tags(row)), word)


def _guessed_layout(rows: Sequence[Row]) -> _Layout:
    cells = [cell for row in rows for cell in row[1:]]
    pairs = [[row[0], *row[1].split()] for row in rows if len(row) > 1]
    if share(cells, lambda cell: len(cell.split()) == 2) > 0.8 and _has_lemmas(pairs, 2):
        return _Layout(  # TreeTagger: tag and lemma in each cell.
            lambda row: [cell.split()[0] for cell in row[1:]],
            lambda row: [" ".join(cell.split()[1:]) for cell in row[1:]],
        )
    if share([row[1] for row in rows if len(row) > 2], _NUMBER.fullmatch) > 0.9:
        return _Layout(lambda row: row[2::2])  # TnT: a total, then tags with counts.
    if _has_lemmas(rows, 1):
        if all(len(row) % 2 for row in rows) and _has_lemmas([[row[0], *row[3:]] for row in rows], 1):
            return _Layout(lambda row: row[2::2], lambda row: row[1::2])  # FreeLing: lemma and tag, repeated.
        return _Layout(lambda row: row[2:3], lambda row: row[1:2])
    if _has_lemmas(rows, 2):
        return _Layout(lambda row: row[1::2], lambda row: row[2::2])
    if share([row[2] for row in rows if len(row) > 2], _NUMBER.fullmatch) > 0.9:
        return _Layout(lambda row: row[1::2])
    return _Layout(lambda row: " ".join(row[1:]).split())


def _has_lemmas(rows: Sequence[Row], index: int) -> bool:
    rows = [row for row in rows if len(row) > index]
    if not rows or (index == 1 and all(len(row) == 2 for row in rows)):
        return False
    cells = [row[index] for row in rows]
    if share(cells, _NUMBER.fullmatch) > 0.9 or share(cells, str.isupper) > 0.7:
        return False
    if share(cells, "-".__eq__) > 0.9 or index not in tag_candidates(rows, 0):
        return True
    # Irregular forms do not resemble their lemmas, but lemmas are in lower case where tags are not.
    neighbour = [row[3 - index] for row in rows if index < 3 and len(row) > 2]
    return share(cells, str.islower) > 0.7 and share(neighbour, lambda cell: cell[:1].isupper()) > 0.7


def read_dictionary(path: Path | str) -> list[tuple[str, str]]:
    """Each pair of a word and one of its tags, once, in the file's order."""
    return list(dict.fromkeys((word, tag) for word, tag, _ in _entries(path)))


def read_lemmas(path: Path | str) -> list[tuple[str, str, str]]:
    """Each word, tag and lemma that go together, once. Empty if the dictionary has no lemmas."""
    return [
        (word, tag, lemma) for word, tag, lemma in _entries(path) if lemma not in _NO_LEMMA or lemma == word
    ]


def _entries(path: Path | str) -> list[tuple[str, str, str]]:
    source = read_list(path, name_of(path))
    lines = _entry_lines(source)
    if not lines:
        raise FormatError(
            source.name, phrase("has no entries. Give each word a line, with its tags after it.")
        )
    sample = [line for _, line in lines[:: max(1, len(lines) // 500)]]
    split = _splitter(sample)
    first_rows = [split(line) for _, line in lines[:500]]
    arrange: Callable[[Row], Row] = list
    if layout := _named_layout(first_rows):
        del lines[0]
    else:
        arrange = _arranger(first_rows)
        layout = _guessed_layout([row for line in sample if (row := arrange(split(line)))])
    is_table = arrange is list and len(first_rows[0]) > 2
    tidied = Memo(tidy)
    entries: dict[tuple[str, str, str], None] = {}
    for index, line in lines:
        if not any(row := arrange(split(line))):
            continue
        try:
            if not (tags := layout.tags(row)) and not is_table:
                raise Unreadable(
                    phrase(
                        "{line} has no tag. Add its tags, laid out as on the other lines.", line=shown(line)
                    )
                )
            if not (word := tidy(cell_at(row, layout.word))):
                raise Unreadable(
                    phrase("{line} has no word. Add the word or remove the line.", line=shown(line))
                )
            for tag, lemma in zip(tags, chain(layout.lemmas(row), repeat("")), strict=False):
                if tag != "_" and not (is_table and tag == "NA"):
                    entries[word, tidied[tag], tidied[lemma]] = None
        except Unreadable as error:
            raise source.error(str(error), index) from None
    return list(entries)
