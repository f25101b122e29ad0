"""Interlinear texts from Toolbox and Shoebox, by word or by morpheme."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.lines import LINE_END, line_at, newline_of
from tagproof.formats.base.parsed import Parsed, Source, tidy
from tagproof.formats.base.splices import Splice, spliced
from tagproof.formats.interlinear.alignment import (
    BY_BYTES,
    BY_CHARACTERS,
    CUT,
    FAILURE,
    RULERS,
    Line,
    Ruler,
    best_rulers,
    by_position,
    cells_under,
    cut_apart,
    realigned,
)
from tagproof.formats.interlinear.markers import Block, Markers, blocks_of, choose_markers, read_lines
from tagproof.formats.interlinear.tiers import IDENTIFIER, Changes, ParsedTiers, TierCodec
from tagproof.progress import Progress
from tagproof.wording import phrase

_JOINERS = ("-", "=")


class _Placed(NamedTuple):
    lines: Block
    ruler: Ruler


@dataclass(kw_only=True)
class ParsedToolbox(ParsedTiers):
    """`places` has the number of each token's block, and `ends` its column there."""

    markers: Markers
    blocks: list[_Placed] = field(default_factory=list)
    run_together: list[Line] = field(default_factory=list)
    misaligned: list[Line] = field(default_factory=list)


def _records(lines: Sequence[Line], markers: Markers) -> Iterator[list[Line]]:
    """The fields of each sentence. A long one is wrapped into several blocks."""
    free = Counter(line.name for line in lines if line.name not in markers.aligned)
    first = next((at for at, line in enumerate(lines) if line.name in markers.aligned), 0)
    most = max(free.values(), default=0)
    opening = [line.name for line in lines[:first] if 2 * free[line.name] > most]
    opener = "ref" if "ref" in opening else max(opening, key=free.__getitem__, default=None)
    wrapped = opener is not None or any(count > 1 for count in free.values())
    record: list[Line] = []
    has_text = False
    for line in lines:
        # Without a marker that opens each record, a translation or note closes it.
        follows_note = bool(record) and (not wrapped or record[-1].name in free)
        if line.name in (opener, "id") or (
            not opener and has_text and line.name == markers.text and follows_note
        ):
            yield record
            record, has_text = [], False
        record.append(Line(IDENTIFIER, line.text, line.offset) if line.name == opener else line)
        has_text |= line.name == markers.text
    yield record


def _usual_ruler(source: Source, choices: Sequence[Sequence[Ruler]]) -> Ruler:
    """The one that fits most blocks. Toolbox itself counts the bytes of UTF-8."""
    votes = Counter(ruler for rulers in choices for ruler in rulers)
    own = "\\_sh" in source.text[:20] and source.options.encoding == "utf-8"
    return max([BY_BYTES if own else BY_CHARACTERS, *RULERS], key=votes.__getitem__)


def _add_block(parsed: ParsedToolbox, block: Block, ruler: Ruler) -> None:
    markers = parsed.markers
    words = block[markers.words]
    tags = block.get(markers.tags)
    if tags and tags is not words and (cut := cut_apart(words, tags, ruler)) is not tags:
        parsed.run_together.append(tags)
        block[markers.tags] = cut
    heads: dict[int, str] = {}
    cells: dict[str, list[list[str]]] = {}
    for name, line in block.items():
        above = line.offset < words.offset and name != markers.tags and markers.words != markers.text
        if above and name == markers.text:
            heads = _words_above(line, words, ruler)
        elif line is not words and (found := cells_under(words, line, ruler)) is not None:
            cells[name] = found
        elif name == markers.tags:
            parsed.misaligned.append(line)
    first, form = len(parsed.words), ""
    for column, word in enumerate(words.items):
        if column in heads:
            parsed.group_from(first, form)
            first, form = len(parsed.words), heads[column]
        # A hyphen of its own inside a word only joins the parts of a compound.
        if tidy(word) and not (word in _JOINERS and heads and column not in heads):
            values = {name: " ".join(row[column]) for name, row in cells.items()}
            parsed.add_token(
                word, {name: value for name, value in values.items() if value != FAILURE}, len(parsed.blocks)
            )
            parsed.ends.append(column)
    parsed.group_from(first, form)
    parsed.blocks.append(_Placed(block, ruler))


def _words_above(text: Line, morphemes: Line, ruler: Ruler) -> dict[int, str]:
    """The text's words, by the column of their first morpheme."""
    heads, column = {}, 0
    for word, parts in zip(text.items, by_position(text, morphemes, ruler) or (), strict=False):
        heads[column] = word
        column += len(parts)
    return heads


class Toolbox(TierCodec):
    program = "Toolbox"

    def read(self, source: Source, progress: Progress) -> ParsedToolbox:
        if not source.lines or not (lines := read_lines(source.text)):
            raise source.error(
                phrase("has no Toolbox fields, such as \\tx. Choose another format (--format).")
            )
        markers = choose_markers(source, lines)
        parsed = ParsedToolbox(source.options, markers=markers, warnings=markers.warnings)
        records = list(_records(lines, markers))
        found: list[list[tuple[Block, list[Ruler]]]] = []
        unread = []
        for number, record in enumerate(records):
            progress(0.5 * number / len(records))
            found.append([])
            for block in blocks_of([line for line in record if line.name in markers.aligned], markers.text):
                if (words := block.get(markers.words)) and words.items:
                    found[-1].append(
                        (block, best_rulers(words, [line for line in block.values() if line is not words]))
                    )
                elif markers.text in block and block[markers.text].items:
                    unread.append(block[markers.text])
        usual = _usual_ruler(source, [rulers for blocks in found for _, rulers in blocks])
        for number, (record, blocks) in enumerate(zip(records, found, strict=True)):
            progress(0.5 + 0.5 * number / len(records))
            for block, rulers in blocks:
                _add_block(parsed, block, usual if usual in rulers else rulers[0])
            for line in record if blocks else ():
                if line.name not in markers.aligned:
                    parsed.add_note(line.name, line.text)
            parsed.end_sentence()
        for faulty, what in (
            (
                parsed.run_together,
                phrase("\\{tags} lines with tags that ran together are divided by column", tags=markers.tags),
            ),
            (
                unread,
                phrase(
                    "\\{text} lines without \\{words} are not read (see --word-column)",
                    text=markers.text,
                    words=markers.words,
                ),
            ),
            (
                parsed.misaligned,
                phrase(
                    "\\{tags} lines that do not line up with \\{words} are not read",
                    tags=markers.tags,
                    words=markers.words,
                ),
            ),
        ):
            if faulty:
                first = line_at(source.text, faulty[0].offset)
                parsed.warnings.append(
                    phrase(
                        "{what}: {count:,}, first in line {first:,}.",
                        what=what,
                        count=len(faulty),
                        first=first,
                    )
                )
        parsed.settle(markers.tags, markers.words)
        return parsed

    def write(self, source: Source, parsed: Parsed, changes: Changes, output: Output) -> Content:
        assert isinstance(parsed, ParsedToolbox)
        by_block: dict[int, dict[str, dict[int, str]]] = {}
        for token, cells in changes.items():
            block, ruler = parsed.blocks[parsed.places[token]]
            for name, value in cells.items():
                words = block[parsed.markers.words]
                if name in block and (block[name] is words or cells_under(words, block[name], ruler) is None):
                    output.lose(
                        phrase("A \\{name} line that does not line up is left as it is", name=name),
                        parsed.words[token],
                    )
                else:
                    values = by_block.setdefault(parsed.places[token], {}).setdefault(name, {})
                    values[parsed.ends[token]] = value or FAILURE
        edits = (_edits(source, parsed, parsed.blocks[number], values) for number, values in by_block.items())
        return spliced(source.text, [edit for each in edits for edit in each])


def _edits(
    source: Source, parsed: ParsedToolbox, placed: _Placed, values: dict[str, dict[int, str]]
) -> Iterator[Splice]:
    block, ruler = placed
    words = block[parsed.markers.words]
    speaker = words.marker.removeprefix(words.name)
    added = [Line(name + speaker, "", 0) for name in values if name not in block]
    if ruler.from_margin and any(len(line.marker) > words.positions(ruler)[0] for line in added):
        ruler = Ruler(ruler.width)
    texts = realigned(words, [*block.values(), *added], ruler, values)
    for name, line in block.items():
        if name in texts:
            gap = "" if source.text[line.offset - 1] in " \t" else " "
            yield Splice(line.offset, line.end, gap + texts[name].replace(CUT, ""))
    last = list(block.values())[-1]
    following = LINE_END.search(source.text, last.end)
    end = following.start() if following else last.end
    newline = following[0] if following else newline_of(source.text)
    for line in added:
        yield Splice(end, end, f"{newline}\\{line.marker} {texts[line.name]}")
