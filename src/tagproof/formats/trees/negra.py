"""The NEGRA export format, versions 3 and 4 (Brants 1997)."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.parsed import Source, Unreadable
from tagproof.formats.base.span_codec import SpanCodec
from tagproof.formats.base.spans import WORD, ParsedSpans, Span
from tagproof.wording import phrase

UNSET = "--"
_LINE = re.compile(r"[^\r\n\ufeff\x1a]+")
_CELL = re.compile(r"[^ \t]+")
_PHRASE = re.compile(r"#(?:[5-9]\d\d|\d{4})")
_SIGNATURE = re.compile(r"(?:\A|[\r\n\ufeff])#(?:BOS[ \t]+\d|BOT[ \t]+[A-Z]+\s|FORMAT[ \t]+[34]\s)")


def is_negra(text: str) -> bool:
    return ("#BO" in text[: 1 << 16] or "#FORMAT" in text[: 1 << 16]) and bool(
        _SIGNATURE.search(text, 0, 1 << 16)
    )


def begin_treebank(parsed: ParsedSpans) -> str | None:
    """Settles the options, and gives the tag of the empty elements that are no tokens.

    Options that were stored without that choice keep those elements, as their document has them.
    """
    options = parsed.options
    skipped = options.skipped if options.boundaries else "traces"
    parsed.options = replace(options, boundaries="marks", skipped=skipped)
    parsed.note_content(phrase("trees"))
    return "-NONE-" if skipped else None


def clear_dashes(parsed: ParsedSpans) -> None:
    """Empties each -- that is a gap. As morphology, or as the lemma of punctuation, it is a value."""
    for name, column in parsed.spans.items():
        distinct = set(column.values)
        is_gap = name in ("tag", "pos") or distinct <= {UNSET, ""}
        is_gap = is_gap or (name != LEMMA and any("=" in each for each in distinct))  # These are features.
        if name != WORD and (is_gap or name == LEMMA):
            column.values = [
                "" if value == UNSET and (is_gap or any(map(str.isalnum, word))) else value
                for word, value in zip(parsed.words, column.values, strict=False)
            ]


class Negra(SpanCodec):
    title = phrase("NEGRA export")
    blank = UNSET
    forbidden = re.compile(r"\s|^%%|^#(?:\d{3}|[BE]O[ST])")

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        trace = begin_treebank(parsed)
        opened: tuple[int, str] | None = None
        for line in _LINE.finditer(source.text):
            yield line.start()
            cells = [Span(cell[0], *cell.span()) for cell in _CELL.finditer(source.text, *line.span())]
            cells = cells[: next((at for at, cell in enumerate(cells) if cell.value[:2] == "%%"), None)]
            first = cells[0].value if cells else ""
            if first == "#BOS":
                if opened:
                    raise Unreadable(phrase("a sentence begins inside another. Add the missing #EOS line."))
                opened = line.start(), cells[1].value if len(cells) > 1 else ""
            elif first == "#EOS":
                if not opened:
                    raise Unreadable(phrase("a sentence ends that never began. Add the missing #BOS line."))
                parsed.close_sentence(opened[0], line.end(), opened[1])
                opened = None
            elif opened and first and not _PHRASE.fullmatch(first):
                spans = _terminal(cells)
                if spans["tag"].value != trace:
                    parsed.add_token(*line.span(), spans)
        if opened:
            raise Unreadable(phrase("the NEGRA export ends inside a sentence. Add the missing #EOS line."))
        clear_dashes(parsed)


def _terminal(cells: list[Span]) -> dict[str, Span]:
    """Secondary edges come in pairs, so an even number of columns means that there is a lemma."""
    names = [WORD, *([] if len(cells) % 2 else [LEMMA]), "tag", "morph", "edge"]
    if len(cells) <= len(names) or not cells[len(names)].value.isdecimal():
        raise Unreadable(
            phrase(
                "a word of a NEGRA export needs a tag, morphology, an edge label and its "
                "parent's number. Write -- for what is missing."
            )
        )
    return dict(zip(names, cells, strict=False))
