"""CoNLL-U, CoNLL-U Plus and CoNLL-X."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tagproof.corpus.layer import Layer
from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.extras import STATUS
from tagproof.formats.base.lines import PADDING, is_blank, numbered_lines, sample_lines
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
from tagproof.formats.base.revision import Passage, Revision
from tagproof.formats.conll.fields import ConllFields
from tagproof.formats.conll.layout import (
    CONLLU_FIELDS,
    CONLLX_FIELDS,
    EMPTY_NODE,
    RANGE,
    Layout,
    comment_key,
    is_other_comment,
    layout_of,
)
from tagproof.formats.conll.misc import (
    KEYS,
    LINES_TO_JUDGE,
    extras_in,
    has_other_columns,
    keys_of,
    misc_value,
    named_column,
)
from tagproof.formats.conll.objections import conll_objection
from tagproof.formats.conll.rendering import render_conll
from tagproof.formats.conll.retokenising import Retokeniser
from tagproof.formats.conll.revising import Reviser
from tagproof.formats.conll.tag_fields import default_index, tag_columns, tag_index
from tagproof.progress import Progress
from tagproof.wording import phrase

_WORTH_BULK = 30_000  # Characters.
_WORD_NUMBER = re.compile(r"[1-9][0-9]{0,17}")


def declared_fields(lines: Sequence[str]) -> list[str] | None:
    for line in lines:
        if line.lstrip(PADDING).startswith("#"):
            if comment_key(line).lower() == "global.columns":
                return line.partition("=")[2].split()
        elif not is_blank(line):
            break
    return None


def _further_columns(lines: Sequence[str]) -> list[str]:
    """Names for the columns that every word has after the usual ten."""
    if all(line.count("\t") < 10 for line in lines):
        return []
    rows = [line.split("\t") for line in lines if line.partition("\t")[0].isdecimal()]
    filled = max((at + 1 for row in rows for at, cell in enumerate(row) if not is_blank(cell)), default=0)
    return [f"COLUMN{number}" for number in range(11, min([filled, *map(len, rows)]) + 1)]


def _read_extras(source: Source, parsed: Parsed, named: str | None) -> None:
    """Statuses that are about another tag column are ordinary content, and so are the extras beside them."""
    layout = layout_of(parsed)
    keys = keys_of(source.text, parsed.options.column or "")
    found = extras_in(source.text, keys) if layout.index("MISC") is not None else ()
    if STATUS in found:
        about = tag_index(layout, named) if named else default_index(source, parsed)
        if keys is KEYS and about != tag_index(layout, parsed.options.column or ""):
            return
        rows = (source.lines[place].split("\t") for place in parsed.places)
        parsed.read_statuses(misc_value(layout, cells, keys[STATUS]) for cells in rows)
    parsed.extras = found


class Conll(Codec):
    renders_layers = True

    def __init__(self, name: str) -> None:
        self.name = name
        self._usual_fields = CONLLX_FIELDS if name == "conllx" else CONLLU_FIELDS

    def _layout(self, source: Source) -> Layout:
        if source.options.field_names:
            return Layout(source.options.field_names.split())
        lines = sample_lines(source.text)
        if self.name == "conllx":
            rows = [line for line in lines if not is_blank(line) and not line.startswith("#")]
            short = bool(rows) and all(line.rstrip().count("\t") == 7 for line in rows)
            return Layout(self._usual_fields[:8] if short else self._usual_fields)
        declared = declared_fields(lines)
        if declared is None and self.name == "conllup":
            raise source.error(
                phrase("CoNLL-U Plus must begin with “# global.columns = …”. Add that line."), 0
            )
        layout = Layout(declared or [*self._usual_fields, *_further_columns(lines)])
        if layout.index("FORM") is None or not tag_columns(layout):
            raise source.error(
                phrase("global.columns must name FORM and a column for tags, such as UPOS."), 0
            )
        return layout

    def parse(self, source: Source, progress: Progress) -> Parsed:
        layout = self._layout(source)
        columns = tag_columns(layout)
        named = named if (named := named_column(source.text)) in columns else None
        wanted = source.options.column or named or columns[0]
        fallback = (
            "xpos" if not (source.options.column or named) and columns[:2] == ["upos", "xpos"] else wanted
        )
        try:
            first, second = tag_index(layout, wanted), tag_index(layout, fallback)
        except Unreadable as error:
            raise source.error(str(error)) from None
        parsed = Parsed(source.options, columns=columns)
        other_tags = None
        if len(source.text) > _WORTH_BULK:
            from tagproof.formats.conll.bulk import read_in_bulk  # It loads numpy.

            other_tags = read_in_bulk(source, parsed, layout, first, second, progress)
        if other_tags is None:
            parsed = Parsed(source.options, columns=columns)
            other_tags = _read_rows(source, parsed, layout, first, second, progress)
        if not any(parsed.tags) and any(other_tags):
            parsed.tags, wanted = other_tags, fallback
        wanted = next((name for name in columns if layout.index(name) == tag_index(layout, wanted)), wanted)
        parsed.options = replace(
            source.options, column=wanted, field_names=" ".join(layout.names), boundaries="marks"
        )
        _read_extras(source, parsed, named)
        parsed.finish()
        return parsed

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        if self.name == "conllx" and " " in word:
            return phrase("CoNLL-X cannot hold a space inside a token.")
        return phrase("A CoNLL token cannot hold two spaces in a row.") if re.search(r"\s\s", word) else None

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        Retokeniser(source, parsed, layout_of(parsed), Output(source.name)).blocks(passage)

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        return Reviser(source, revision, output).apply()

    def retag(self, source: Source, parsed: Parsed, tags: Sequence[str | None], output: Output) -> Content:
        return Reviser(source, Revision(parsed, [], output.extras), output).retagged(tags)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Iterator[str]:
        return render_conll(sentences, self.name, output)

    def fields(self, source: Source, parsed: Parsed) -> ConllFields:
        return ConllFields(source, parsed)

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        layout = Layout((options.field_names or "").split() or self._usual_fields)
        return conll_objection(self.name == "conllx", layout, layer, value)


def _read_rows(
    source: Source, parsed: Parsed, layout: Layout, first: int, second: int, progress: Progress
) -> list[str | None]:
    """Fill `parsed` with the tags of column `first`, and return those of column `second`."""
    width, form, numbering = len(layout.names), layout.index("FORM") or 0, layout.index("ID")
    words, tags = Memo(tidy), Memo(tidy_tag)
    numbers = Memo(_word_number)
    other_tags: list[str | None] = []
    add_word, add_tag, add_place = parsed.words.append, parsed.tags.append, parsed.places.append
    count = range_end = range_line = 0
    seen: set[str] = set()
    gap = ""

    def end_sentence() -> None:
        if range_end > count:
            cause = phrase(
                "the range ends at word {range_end}, but the sentence at {count}. Mend the range.",
                range_end=range_end,
                count=count,
            )
            raise source.error(cause, range_line)
        parsed.end_sentence()

    for index, line in numbered_lines(source.text, source.name, progress):
        cells = line.split("\t")
        try:
            if len(cells) != width or numbering is None or numbers[cells[numbering]] != count + 1:
                line = line.strip(PADDING)
                if not line:
                    end_sentence()
                    count = range_end = 0
                    continue
                if line[0] == "#" and (numbering == 0 or len(cells) != width):
                    if is_other_comment(line):
                        seen.add(phrase("comments"))
                    continue
                cells = _mended_cells(cells, width)
                label = str(count + 1) if numbering is None else cells[numbering].strip(PADDING)
                if span := RANGE.fullmatch(label):
                    if not max(count, range_end) < int(span[1]) <= int(span[2]):
                        raise Unreadable(
                            phrase(
                                "the range {label} does not fit after word {count}. Mend it.",
                                label=label,
                                count=count,
                            )
                        )
                    range_end, range_line = int(span[2]), index
                    seen.add(phrase("multiword tokens"))
                    continue
                if EMPTY_NODE.fullmatch(label):
                    seen.add(phrase("empty nodes"))
                    continue
                if label.isascii() and label.isdigit() and len(label) < 10 and int(label) > count + 1:
                    gap = gap or phrase(
                        "Word IDs skip from {count} to {label} in line {index}. Is a line missing?",
                        count=count,
                        label=label,
                        index=index + 1,
                    )
                    count = int(label) - 1
                elif label != str(count + 1):
                    remedy = (
                        phrase("Put a blank line before a new sentence.")
                        if label == "1"
                        else phrase("Mend the numbering.")
                    )
                    raise Unreadable(
                        phrase(
                            "the ID is {label} where {count} should follow. {remedy}",
                            label=shown(label),
                            count=count + 1,
                            remedy=remedy,
                        )
                    )
            if not (word := words[cells[form]]):
                if not (cells[form] or "_SP" in cells):
                    raise Unreadable(phrase("the FORM column is empty. Add the word."))
                gap = gap or phrase(
                    "Tokens that are only white space are left out, first in line {index}.", index=index + 1
                )
                count += 1
                continue
            add_tag(tag := tags[cells[first]])
            add_word(word)
            add_place(index)
            other_tags.append(tag if first == second else tags[cells[second]])
        except Unreadable as error:
            raise source.error(str(error), index) from None
        count += 1
        if index < LINES_TO_JUDGE and OTHER_COLUMNS not in seen and has_other_columns(cells, width):
            seen.add(OTHER_COLUMNS)
    end_sentence()
    parsed.other_content = sorted(seen)
    if gap:
        parsed.warnings.append(gap)
    return other_tags


def _word_number(label: str) -> int:
    """0 for any other ID."""
    return int(label) if _WORD_NUMBER.fullmatch(label) else 0


def _mended_cells(cells: list[str], width: int) -> list[str]:
    if len(cells) >= width and all(map(is_blank, cells[width:])):
        return cells
    if 10 == len(cells) < width and not cells[0].isdecimal():  # A range, without the further columns.
        return cells
    if len(cells) == 1 and len(cells[0].split()) >= width:
        raise Unreadable(phrase("the columns are separated by spaces. CoNLL needs tabs between them."))
    count = phrase("1 column") if len(cells) == 1 else phrase("{count} columns", count=len(cells))
    raise Unreadable(
        phrase(
            "the line has {count} instead of {width}. Separate them by tabs, with _ for an empty one.",
            count=count,
            width=width,
        )
    )
