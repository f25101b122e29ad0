"""WebAnno TSV 3, as WebAnno and INCEpTION write it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from tagproof.corpus.layer import FEATS, LEMMA, UPOS, XPOS
from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.lines import PADDING, EditableLines, numbered_lines, sample_lines
from tagproof.formats.base.parsed import Parsed, Source, shown, tidy
from tagproof.formats.base.tag_column import are_universal
from tagproof.formats.interlinear.tiers import (
    IDENTIFIER,
    Changes,
    ParsedTiers,
    TierCodec,
    asked_tags,
    chosen_tier,
    first_named,
)
from tagproof.progress import Progress
from tagproof.wording import phrase

_POS, _COARSE = "PosValue", "coarseValue"
_DKPRO = "de.tudarmstadt.ukp.dkpro.core.api."
_NEW_LAYERS = {
    _POS: f"#T_SP={_DKPRO}lexmorph.type.pos.POS|PosValue",
    LEMMA: f"#T_SP={_DKPRO}segmentation.type.Lemma|value",
    FEATS: f"#T_SP={_DKPRO}lexmorph.type.morph.MorphologicalFeatures|value",
}
_NAMES = {
    "POS.PosValue": _POS,
    "POS.coarseValue": _COARSE,
    "Lemma.value": LEMMA,
    "MorphologicalFeatures.value": FEATS,
}
_FORMAT = re.compile(r'[\s\ufeff"]*#\s*FORMAT=WebAnno TSV (\d)')
_ROW = re.compile(r"(\d+)-\d+(\.\d+)?\t\d+-\d+\t")
_FIRST_VALUE = re.compile(r"((?:\\.|[^\\|])*?)(\[\d+\])?(\|.*)?", re.DOTALL)
_RESERVED = re.compile(r"[\\\[\]|_;*]|->")
_ESCAPED = re.compile(r"\\([\\\[\]|_;*tnr]|->)")
_FIRST_COLUMN = 3


def is_webanno(source: Source) -> bool:
    """Also with a few lines above its header, so that they are reported and no table is read."""
    return any(map(_FORMAT.match, [source.text[:10_000], *sample_lines(source.text, 5)]))


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda found: " " if found[1] in "tnr" else found[1], text)


class _Cell(NamedTuple):
    """The first annotation in a cell, its number such as [3], and the annotations stacked on it."""

    value: str
    number: str
    stacked: str

    @classmethod
    def of(cls, text: str) -> "_Cell":
        found = _FIRST_VALUE.fullmatch(text)
        return cls(*found.groups("")) if found else cls(text, "", "")


@dataclass(kw_only=True)
class ParsedWebAnno(ParsedTiers):
    places_of: dict[str, tuple[int, range]] = field(default_factory=dict)
    """Each tier's column, and all the columns of its layer."""
    width: int = _FIRST_COLUMN
    last_span_line: int = 0
    after_spans: int = _FIRST_COLUMN
    """The column at which a new span layer goes."""
    rows: list[int] = field(default_factory=list)
    """The lines of tokens and sub-tokens."""

    def declare(self, line: str, index: int) -> None:
        kind, *features = line[len("#T_SP=") :].split("|")
        features = [feature for feature in features if feature] or [""]
        columns = range(self.width, self.width + len(features))
        self.width = columns.stop
        if not line.startswith("#T_SP="):
            return
        self.last_span_line, self.after_spans = index, columns.stop
        layer = kind.rpartition(".")[2]
        for column, feature, before in zip(columns, features, ["", *features], strict=False):
            # A slot feature takes two columns, which point to other annotations.
            if feature and not feature.startswith("ROLE_") and not before.startswith("ROLE_"):
                name = _NAMES.get(f"{layer}.{feature}", layer if feature == "value" else f"{layer}.{feature}")
                name = f"{kind}.{feature}" if name in self.places_of else name
                self.places_of[name], self.tiers[name] = (column, columns), {}


class WebAnno(TierCodec):
    program = phrase("WebAnno or INCEpTION")
    tags_punctuation = True

    def new_tier(self, layer: str) -> str | None:
        return layer if layer in _NEW_LAYERS else None

    def read(self, source: Source, progress: Progress) -> ParsedWebAnno:
        if not (version := _FORMAT.match(source.text[:10_000])) or version[1] != "3":
            raise source.error(
                phrase("does not begin with #FORMAT=WebAnno TSV 3. Export it as WebAnno TSV 3.")
            )
        parsed = ParsedWebAnno(source.options)
        sentence, identifier = "", ""
        for index, padded in numbered_lines(source.text, source.name, progress):
            line = padded.strip(PADDING)
            if row := _ROW.match(line):
                if row[1] != sentence:
                    parsed.end_sentence()
                    parsed.add_note(IDENTIFIER, identifier)
                    sentence, identifier = row[1], ""
                _read_row(source, parsed, line.split("\t"), index, is_token=not row[2])
            elif line.startswith(("#T_SP=", "#T_CH=", "#T_RL=")) and not parsed.rows:
                parsed.declare(line, index)
            elif line.startswith("#FORMAT=") and not parsed.rows:
                parsed.last_span_line = index
            elif line.startswith("#Sentence.id="):
                identifier = _unescaped(line.partition("=")[2])
            elif line.startswith(("#FORMAT=", "#T_SP=")):
                raise source.error(
                    phrase("a second WebAnno file begins here. Keep each in a file of its own."), index
                )
            elif line and not line.startswith("#"):
                raise source.error(
                    phrase("{line} is not a row of WebAnno TSV 3. Mend this line.", line=shown(line)), index
                )
        parsed.settle(_tag_tier(source, parsed), None)
        _warn(source, parsed)
        return parsed

    def write(self, source: Source, parsed: Parsed, changes: Changes, output: Output) -> Content:
        assert isinstance(parsed, ParsedWebAnno)
        lines = EditableLines(source.text, source.name)
        rows = {index: lines[index].split("\t") for index in parsed.rows}
        names = dict.fromkeys(name for cells in changes.values() for name in cells)
        added = [name for name in names if name not in parsed.places_of]
        for name in names:
            if name not in added:
                _write_tier(parsed, rows, name, changes, output)
        tokens = {line: token for token, line in enumerate(parsed.places)}
        for index, row in rows.items():
            cells = changes.get(tokens.get(index, -1), {})
            row[parsed.after_spans : parsed.after_spans] = [
                _escaped(cells.get(name, "")) or "_" for name in added
            ]
            lines[index] = "\t".join(row)
        lines[parsed.last_span_line] = "\n".join(
            [lines[parsed.last_span_line], *map(_NEW_LAYERS.__getitem__, added)]
        )
        return lines.blocks()


def _escaped(value: str) -> str:
    return _RESERVED.sub(r"\\\g<0>", value)


def _read_row(source: Source, parsed: ParsedWebAnno, row: list[str], index: int, is_token: bool) -> None:
    # A file without layers may still have one column of _.
    if len(row) < parsed.width or set(row[parsed.width :]) - {"_"} or source.lines[index].startswith("\t"):
        cause = phrase(
            "this row has {count} columns, but the WebAnno header declares {width}. Mend it.",
            count=len(row),
            width=parsed.width,
        )
        raise source.error(cause, index)
    parsed.rows.append(index)
    if is_token and tidy(word := _unescaped(row[2])):
        values = ((name, row[column]) for name, (column, _) in parsed.places_of.items())
        firsts = ((name, _Cell.of(text).value) for name, text in values if text != "_")
        parsed.add_token(word, {name: _unescaped(value) for name, value in firsts if value != "*"}, index)


def _tag_tier(source: Source, parsed: ParsedWebAnno) -> str:
    fine, coarse = (list(parsed.tiers.get(name, {}).values()) for name in (_POS, _COARSE))
    if fine and are_universal(coarse):
        parsed.standard |= {UPOS: _COARSE, XPOS: _POS}
    filled = [name for name, cells in parsed.tiers.items() if cells]
    custom = (name for name in filled if first_named(name.split("."), ["pos", "postag", "partofspeech"]))
    declared = (
        first_named(filled, [_POS, _COARSE])
        or next(custom, None)
        or first_named(parsed.tiers, [_POS, _COARSE])
    )
    usual = parsed.standard.get((source.options.column or "").lower()) or declared or _POS
    asked = asked_tags(source) or usual
    choices = list(dict.fromkeys([usual, *parsed.tiers]))
    return chosen_tier(source, usual if asked.lower() == "pos" else asked, choices, "--column")


def _warn(source: Source, parsed: ParsedWebAnno) -> None:
    if parsed.columns[0] not in parsed.places_of:
        return
    column, tokens = parsed.places_of[parsed.columns[0]][0], set(parsed.places)
    cells = {index: _Cell.of(source.lines[index].split("\t")[column]) for index in parsed.rows}
    numbers = [cell.number for index, cell in cells.items() if cell.number and index in tokens]
    for found, warning in (
        (
            any(cell.stacked for cell in cells.values()),
            phrase("Of tags stacked on one token, the first is read."),
        ),
        (
            len(set(numbers)) < len(numbers),
            phrase("A tag that spans several tokens is given to each of them."),
        ),
        (
            any(cell.value != "_" for index, cell in cells.items() if index not in tokens),
            phrase("Tags on parts of tokens are not read."),
        ),
    ):
        parsed.warnings += [warning] if found else []


def _write_tier(
    parsed: ParsedWebAnno, rows: dict[int, list[str]], name: str, changes: Changes, output: Output
) -> None:
    column, layer = parsed.places_of[name]
    spans = defaultdict(list)
    for row in rows.values():
        for number in re.findall(r"(?<!\\)\[\d+\]", row[column]):
            spans[number].append(row)
    by_number = {}
    for token, cells in changes.items():
        if name not in cells:
            continue
        row, value = rows[parsed.places[token]], _escaped(cells[name]) or "*"
        number = _Cell.of(row[column]).number
        if len(spans[number]) > 1:
            output.lose(
                phrase("An annotation that spans several tokens has one value for all"), parsed.words[token]
            )
        if number:
            by_number[number] = value
        else:
            row[column] = value + _Cell.of(row[column]).stacked
            # A feature without a value is * where the layer has an annotation.
            row[layer.start : layer.stop] = ["*" if row[at] == "_" else row[at] for at in layer]
    for number, value in by_number.items():
        for each in spans[number]:
            stack = map(_Cell.of, re.findall(r"(?:\\.?|[^\\|])+", each[column]))
            each[column] = "|".join(
                (value if old.number == number else old.value) + old.number for old in stack
            )
