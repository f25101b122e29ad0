"""word_TAG_lemma and its relatives: any separator, more fields, CLAWS's markup and bracketed compounds."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.lines import sample_lines, with_line_feeds
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Memo, Source, Unreadable, check_token_length, shown
from tagproof.formats.base.span_codec import SpanCodec
from tagproof.formats.base.spans import TAG, WORD, ParsedSpans, Span
from tagproof.formats.inline.item_layout import (
    COMPOUND_END,
    COMPOUND_TAG,
    ITEM,
    JOINED_TAG,
    JOINT,
    LABEL,
    LABELS,
    RULE,
    RULES,
    TAG_FIELDS,
    ItemLayout,
    find_layout,
    has_labels,
    has_rules,
)
from tagproof.wording import phrase

_SENTENCE_MARK = re.compile(r"</?s[\s>]|\^")
_COMPOUND_REST = re.compile(r"\[[^\s\]]++\s[^\[\]]{1,1000}[A-Za-z]\]/?[A-Za-z]")
_LINE_FEEDS = {"lines": 1, "marks": 2, "punctuation": 2}
"""How many of them end a sentence."""


def _boundaries(text: str) -> str | None:
    lines = [list(ITEM.finditer(line)) for line in sample_lines(text)]
    if any(item["markup"] and _SENTENCE_MARK.match(item[0]) for line in lines for item in line):
        return "elements"
    return "lines" if any(len(line) > 1 for line in lines) else None


def _settle(source: Source, parsed: ParsedSpans) -> ItemLayout:
    stored = parsed.options.item_layout
    if not (layout := ItemLayout.named(stored) if stored else find_layout(source.text)):
        raise Unreadable(phrase("its words have no separator in common. Choose another format (--format)."))
    if not stored and has_labels(source.text) and (first := LABEL.search(source.text)):
        parsed.options = replace(parsed.options, skipped=LABELS)
        parsed.warnings.append(
            phrase("Notes and sentence IDs, such as {first}, are not read as words.", first=shown(first[0]))
        )
    elif not stored and has_rules(source.text):
        parsed.options = replace(parsed.options, skipped=RULES, boundaries="elements")
    boundaries = parsed.options.boundaries or _boundaries(source.text)
    parsed.options = replace(parsed.options, item_layout=str(layout), boundaries=boundaries)
    if COMPOUND_TAG in layout.fields:
        parsed.warnings.append(
            phrase(
                "Tags are taken to have {separator} in them. If only the last part is the "
                "tag, choose the format underscore or slash (--format).",
                separator=layout.separator,
            )
        )
    elif JOINED_TAG in layout.fields:
        parsed.warnings.append(phrase("Each part of a word that is joined with + is read as a token."))
    elif any(map(str.isdecimal, layout.fields)):
        parsed.warnings.append(
            phrase("Tokens are read as {layout}. Another field may hold the tags (--column).", layout=layout)
        )
    return layout


class Items(SpanCodec):
    title = phrase("This tagged text")
    blank = ""
    forbidden = re.compile(r"[ \u3000]")
    joint = re.compile(r"\s*")

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        text, layout = source.text, _settle(source, parsed)
        names = [TAG if name in TAG_FIELDS else name for name in layout.fields]
        needed = _LINE_FEEDS.get(parsed.options.boundaries or "marks")
        joined, labelled = JOINED_TAG in layout.fields, parsed.options.skipped == LABELS
        split, begun, done = Memo(layout.split), -1, 0
        for found in ITEM.finditer(text):
            yield found.start()
            if needed and with_line_feeds(text[done : found.start()]).count("\n") >= needed:
                _end_line(parsed, begun, done)
                begun = -1
            begun, done = found.start() if begun < 0 else begun, found.end()
            if found["markup"]:
                parsed.note_content(phrase("markup"))
                if _SENTENCE_MARK.match(found[0]):
                    parsed.end_sentence()
                continue
            if parsed.options.skipped == RULES and RULE.fullmatch(found[0]):
                parsed.note_content(phrase("sentence marks"))
                parsed.end_sentence()
                continue
            check_token_length(found[0])
            if labelled and LABEL.match(text, found.start()):
                parsed.note_content(phrase("notes and sentence IDs"))
                continue
            start, end = _without_brackets(found, layout.separator)
            if (start, end) != found.span():
                parsed.note_content(phrase("brackets of compounds"))
            joints = [joint.end() - 1 for joint in JOINT.finditer(text, start, end)] if joined else []
            for last in [*joints, end]:
                parsed.add_token(start, last, _spans(names, split[text[start:last]], start, found[0], layout))
                start = last + 1
        _end_line(parsed, begun, done)

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        """A value is fine if an item with it is read back with it."""
        layout = ItemLayout.named(options.item_layout or "word/tag")
        cells = [
            value if name == field or (name == TAG and field in TAG_FIELDS) else "x"
            for field in layout.fields
        ]
        if LEMMA in layout.fields and name in (WORD, LEMMA) and value == layout.separator:
            return None
        if layout.split(layout.separator.join(cells)) != cells:
            return phrase(
                "A file of {layout} cannot hold {separator} there.", layout=layout, separator=layout.separator
            )
        return super().objection(options, name, value)

    def sentence_break(self, options: ReadOptions) -> str | None:
        feeds = _LINE_FEEDS.get(options.boundaries or "")
        return "\n" * feeds if feeds else None

    def surroundings(self, text: str, start: int, end: int) -> tuple[int, int]:
        closing = re.compile(r"\]/?[A-Za-z]+|\+").match(text, end)
        start -= text[start - 1 : start] == "["
        return super().surroundings(text, start, closing.end() if closing else end)


def _end_line(parsed: ParsedSpans, start: int, end: int) -> None:
    """A sentence's number or ID goes with it when it is left out."""
    if parsed.options.skipped == LABELS and parsed.options.boundaries == "lines":
        parsed.close_sentence(start, end)
    else:
        parsed.end_sentence()


def _spans(
    names: list[str], cells: list[str] | None, offset: int, item: str, layout: ItemLayout
) -> dict[str, Span]:
    if not cells or not cells[0]:
        raise Unreadable(
            phrase(
                "{item} is not written as {layout}, as the other tokens are. Mend it, or read "
                "the file as plain text (--format text).",
                item=shown(item),
                layout=layout,
            )
        )
    spans = {}
    for name, cell in zip(names, cells, strict=True):
        spans[name] = Span(cell, offset, offset + len(cell))
        offset += len(cell) + 1
    return spans


def _without_brackets(item: re.Match[str], separator: str) -> tuple[int, int]:
    """The offsets of a token that may begin or end a compound, as in [城市/n 图书馆/n]nt."""
    start, end = item.span()
    if item[0][0] == "[" and item[0][1:2] != separator and _COMPOUND_REST.match(item.string, start):
        start += 1
    closing = COMPOUND_END.search(item[0]) if "]" in item[0] else None
    if closing and separator in item[0][: closing.start()] and "[" not in item[0][1:]:
        end -= len(closing[0])
    return start, end
