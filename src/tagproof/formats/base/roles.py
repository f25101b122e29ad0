"""Telling from its values what each column holds. A header is only a hint."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from operator import ne

from tagproof.corpus.layer import LEMMA_NAMES, is_feature_list
from tagproof.formats.base import headings
from tagproof.formats.base.boundaries import is_terminal
from tagproof.formats.base.fields import name_key
from tagproof.formats.base.parsed import Unreadable, shown
from tagproof.formats.base.tag_column import (
    JUDGED_COLUMNS,
    Rows,
    cell_at,
    column_label,
    column_number,
    exceeds,
    filled_cells,
    looks_like_lemmas,
    looks_like_tags,
    share,
)
from tagproof.wording import phrase

NUMBER = re.compile(r"[-+]?\d+([-.,:/]\d+)*")
TIME = re.compile(r"\d+[.,]\d{2,}|\d+(:\d\d)+([.,]\d+)?")
_DIGITS = re.compile(r"\d+")
_UNSPACED_SENTENCE = re.compile(r"\w{3}[，。！？]|[\u0e00-\u0eff]{25}")
_LONGEST_MEAN_SENTENCE = 80


@dataclass
class Roles:
    """Columns are counted from 0."""

    word: int
    numbering: int | None = None
    sentence: int | None = None
    document: int | None = None
    not_tags: list[int] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether most cells are one more than the cell above, or start again."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 10]
    steps = sum(b == a + 1 for a, b in pairwise(numbers))
    restarts = sum(b <= min(a, 1) for a, b in pairwise(numbers))
    regular = steps + restarts >= 0.8 * (len(numbers) - 1)
    return 2 * len(numbers) > len(cells) and steps > 0 and steps >= restarts and regular


def _only_counts(cells: Sequence[str]) -> bool:
    """Whether each cell is 1 or one more than the cell above, however short the sentences are."""
    regular = all(
        b == "1" or (a.isdecimal() and len(a) < 10 and b == str(int(a) + 1)) for a, b in pairwise(cells)
    )
    return regular and (len(cells) < 10 or len(set(cells)) > 1)


def holds_sentences(cells: Sequence[str]) -> bool:
    text = "".join(cells)
    if text.count(" ") > len(cells) and exceeds(cells, lambda cell: cell.count(" ") >= 2, 0.5):
        return True
    return not text.isascii() and exceeds(cells, _UNSPACED_SENTENCE.search, 0.5)


def _runs(cells: Sequence[str]) -> list[str]:
    return [cell for cell, _ in groupby(cells)]


def _is_identifier(cells: Sequence[str]) -> bool:
    """As in w1, w2 or s1.t4: the same letters around changing numbers."""
    if not all(map(_DIGITS.search, cells)):
        return False
    return len(set(cells)) > 2 * len({_DIGITS.sub("0", cell) for cell in cells})


class _Columns:
    def __init__(self, rows: Rows, header: Sequence[str], skipped: Collection[int]) -> None:
        self.rows, self.header = rows, header
        width = min(max(map(len, [header, *rows])), JUDGED_COLUMNS)
        self.cells = {at: filled_cells(rows, at) for at in range(width) if at not in skipped}
        self._structures: dict[int, bool] = {}
        self._taglike: dict[int, bool] = {}

    def named(self, names: str) -> list[int]:
        return [at for at in headings.columns_named(self.header, names) if at in self.cells]

    def is_numeric(self, at: int) -> bool:
        cells = self.cells[at]
        return exceeds(cells, NUMBER.fullmatch, 0.9) and share(cells, NUMBER.fullmatch) >= 0.95

    def is_sparse(self, at: int) -> bool:
        return 2 * len(self.cells[at]) < max(map(len, self.cells.values()))

    def is_grouping(self, at: int) -> bool:
        """Whether it names stretches of rows, on each of them or on the first."""
        cells = self.cells[at]
        return self.is_sparse(at) or (
            len(cells) > 2 and 2 * (1 + sum(map(ne, cells, cells[1:]))) <= len(cells)
        )

    def is_structure(self, at: int) -> bool:
        if at not in self._structures:
            self._structures[at] = (
                self.is_numeric(at) or self.is_grouping(at) or _is_identifier(self.cells[at])
            )
        return self._structures[at]

    def is_taglike(self, at: int) -> bool:
        if at not in self._taglike:
            self._taglike[at] = looks_like_tags(self.cells[at])
        return self._taglike[at]

    def is_labels(self, at: int) -> bool:
        """Words in capitals look like tags too, but they vary more than any other column."""
        cells = self.cells[at]
        others = [other for other in self.cells if other != at and not self.is_structure(other)]
        if "=" in "".join(cells) and exceeds(cells, is_feature_list, 0.5):
            return True
        return self.is_taglike(at) and any(
            len(set(self.cells[other])) > len(set(cells))
            and not self.is_taglike(other)
            and not looks_like_lemmas(self.rows, at, other)
            for other in others
        )

    def word(self, warnings: list[str]) -> int:
        free = [at for at in self.cells if self.cells[at] and not self.is_structure(at)]
        wordy = [at for at in free if not self.is_taglike(at)]
        named = self.named(headings.WORD)
        for at in named:
            if at in free and not holds_sentences(self.cells[at]):
                return at
        if named and not wordy:
            return next((at for at in named if not self.is_numeric(at)), named[0])
        first = next((at for at, cells in self.cells.items() if cells), 0)
        if not wordy:
            # Two columns are a word and its tag, whatever they look like.
            return free[0] if free and len(self.cells) > 2 and self.is_numeric(first) else first
        others = self.named(f"{' '.join(LEMMA_NAMES)} {headings.TAG} {headings.OTHER}")
        fitting = [at for at in free if not self.is_labels(at) and not holds_sentences(self.cells[at])]
        fitting = [at for at in fitting if at not in others] or fitting or [first]
        word = fitting[0]
        # A few rows of two columns are too little to overturn the usual order, unless plain tags repeat.
        if len(self.cells) == 2 and len(self.rows) < 10 and not self.is_numeric(first):
            repeats = len(set(self.cells[first])) < len(self.cells[first]) - 1
            if not (repeats and self.is_labels(first)):
                return first
        for rival in fitting[1:2]:
            if rival == word + 1 and is_lemma_of(self.rows, word, rival):
                word = rival
                warnings.append(
                    phrase(
                        "Column {fitting} is taken for the lemmas (see --word-column).",
                        fitting=fitting[0] + 1,
                    )
                )
        if self.header or not all(self.is_numeric(at) for at in self.cells if at < word and self.cells[at]):
            label = shown(column_label(self.header, word))
            warnings.append(
                phrase("Words are read from the column {label} (see --word-column).", label=label)
            )
        return word

    def numbering(self, word: int) -> int | None:
        named = self.named(headings.NUMBERING)
        counters = [at for at, cells in self.cells.items() if at != word and counts_up(cells)]
        counters = [at for at in counters if not self.is_sparse(at) and (at < word or self.header)]
        counters = [at for at in counters if at not in self.named(f"{headings.SENTENCE} head")]
        counters += [at for at in named if at != word and _only_counts(self.cells[at])]
        # One that starts again tells where sentences begin.
        return min(counters, key=lambda at: (self.cells[at].count("1") < 2, at not in named), default=None)

    def groups(self, roles: Roles) -> list[int]:
        """The columns that may name sentences or documents, the finest first."""
        found = []
        for at, cells in self.cells.items():
            if at in (roles.word, roles.numbering) or not cells or not self.is_grouping(at):
                continue
            runs = _runs(cells)
            once = len(set(runs)) == len(runs) and not looks_like_tags([_DIGITS.sub("", c) for c in runs])
            numbered = self.is_numeric(at) or _is_identifier(cells)
            if (once or numbered) if at < roles.word else (once and numbered and len(runs) > 2):
                found.append(at)
        return sorted(found, key=lambda at: (-len(_runs(self.cells[at])), -at))

    def spans_one_sentence(self, at: int, word: int) -> bool:
        runs, ends = len(_runs(self.cells[at])), sum(map(is_terminal, filled_cells(self.rows, word)))
        return ends < 2 * runs and len(self.rows) <= _LONGEST_MEAN_SENTENCE * runs


def is_lemma_of(rows: Rows, lemma: int, form: int) -> bool:
    """Whether the first of two columns that resemble each other is clearly the less inflected."""
    if not looks_like_lemmas(rows, form, lemma):
        return False
    pairs = {(cell_at(row, lemma), cell_at(row, form)) for row in rows}
    pairs = {(a, b) for a, b in pairs if a not in ("", "_", "-") and b not in ("", "_", "<unknown>")}
    lemmas, forms = (len({pair[side] for pair in pairs}) for side in (0, 1))
    if abs(forms - lemmas) > max(1, len(pairs) // 50):
        return forms > lemmas
    if any(a != b and a == b.capitalize() for a, b in pairs):  # Only forms begin sentences.
        return False
    longer = [b for a, b in pairs if len(b) > len(a) and b.lower().startswith(a.lower())]
    shorter = [b for a, b in pairs if len(b) < len(a) and a.lower().startswith(b.lower())]
    # Lemmas may be the longer ones too, as infinitives are, but then they end alike.
    return len(longer) > 2 * len(shorter) + 1 and len({word[-1] for word in longer}) > 1


def given_column(column: int | str, header: Sequence[str], width: int) -> int:
    """The index for the value of --word-column."""
    keys = [name_key(name) for name in header]
    if (number := column_number(str(column))) is not None and 1 <= number <= width:
        return number - 1
    if number is None and name_key(str(column)) in keys:
        return keys.index(name_key(str(column)))
    choices = ", ".join(column_label(header, at) for at in range(min(width, JUDGED_COLUMNS)))
    raise Unreadable(
        phrase(
            "has no column {column}. Choose one of {choices} (--word-column).",
            column=shown(str(column)),
            choices=choices,
        )
    )


def find_words(rows: Rows, header: Sequence[str], skipped: Collection[int], warnings: list[str]) -> int:
    """The column of the words, without the work of finding the other roles."""
    columns = _Columns(rows, header, skipped)
    return columns.word(warnings) if columns.cells else 0


def find_roles(
    rows: Rows,
    header: Sequence[str] = (),
    skipped: Collection[int] = (),
    word: int | None = None,
    has_blank_rows: bool = False,
) -> Roles:
    """From the first rows. Where blank rows end the sentences, only a header makes a column name them."""
    columns = _Columns(rows, header, skipped)
    roles = Roles(word or 0)
    if not columns.cells:
        return roles
    if word is None:
        roles.word = columns.word(roles.warnings)
    roles.numbering = columns.numbering(roles.word)
    groups = columns.groups(roles)
    documents = [at for at in columns.named(headings.DOCUMENT) if at not in (roles.word, roles.numbering)]
    sentences = [at for at in columns.named(headings.SENTENCE) if at != roles.word]
    if not has_blank_rows:
        sentences += [
            at for at in groups if at not in documents and columns.spans_one_sentence(at, roles.word)
        ]
    roles.sentence = next(iter(sentences), None)
    documents = [at for at in documents if columns.is_grouping(at)] + groups
    roles.document = next((at for at in documents if at != roles.sentence), None)
    roles.not_tags = [
        at
        for at in columns.cells
        if at in (roles.numbering, roles.sentence, roles.document)
        or (at < roles.word and (columns.is_structure(at) or not columns.is_taglike(at)))
    ]
    return roles


def suspicious_words(words: Sequence[str]) -> str | None:
    """A warning if what was read as words looks like numbering, markup or whole sentences."""
    sample = words[:400]
    remedy = phrase("Check the format (--format) and the column of the words (--word-column).")
    if len(sample) > 3 and (exceeds(sample, NUMBER.fullmatch, 0.8) or _is_identifier(sample)):
        return phrase(
            "The words look like numbering, such as {sample}. {remedy}",
            sample=shown(sample[0]),
            remedy=remedy,
        )
    if markup := re.search(r"<([A-Za-z][\w:]{0,30})[^<>]{0,200}>.*?</\1>", "".join(sample)[:5000]):
        return phrase("Markup such as <{markup}> is read as words. {remedy}", markup=markup[1], remedy=remedy)
    if len(sample) > 1 and holds_sentences(sample):
        return phrase(
            "The words look like whole sentences, such as {sample}. {remedy}",
            sample=shown(sample[0]),
            remedy=remedy,
        )
    return None
