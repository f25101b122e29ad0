"""The Shakti Standard Format of Indian treebanks. A line has an address, a token, a tag and features."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.pattern_codec import SAMPLE_CHARS, PatternCodec
from tagproof.formats.base.spans import WORD, ParsedSpans, Span
from tagproof.formats.base.splices import Splice
from tagproof.wording import phrase

_ADDRESS = r"(?<![^\r\n])[ \t]*+\d[\d.]*+\t"
_NO_WORD = r"(?:\(\(|NULL)(?!\S)"  # A chunk's opening, or an empty element.
_OWN_MARKS = re.compile(rf"{_ADDRESS}(?:\(\(|[^\t\r\n]++\t(?:unk\s|[^\t\r\n]*+\t<fs\s))")


class Ssf(PatternCodec):
    title = "SSF"
    token = re.compile(
        rf"{_ADDRESS}(?!{_NO_WORD})(?P<word>[^\t\r\n]++)(?:\t(?P<tag>[^\t\r\n]*+))?"
        r"""(?:\t<fs\s[^\r\n]*?(?<!\w)af=['"](?P<lemma>[^,\r\n]*+),)?[^\r\n]*+"""
    )
    filler = re.compile(rf"(?s)<head>.*?(?:</head>|\Z)|{_ADDRESS}{_NO_WORD}[^\r\n]*|<[^<>]*>")
    sentence_end = re.compile(r"<Sentence[\s>]")
    joint = None
    blank = "unk"

    def recognises(self, text: str) -> bool:
        """Without its own marks, it is a vertical file like any other."""
        return bool(
            self.sentence_end.search(text, 0, SAMPLE_CHARS) and _OWN_MARKS.search(text, 0, SAMPLE_CHARS)
        )

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        parsed.options = replace(parsed.options, boundaries="marks")
        parsed.note_content(phrase("chunks and features"))
        return super().scan(source, parsed)

    def spans(self, found: re.Match[str]) -> dict[str, Span]:
        spans = super().spans(found).items()
        return {
            name: span._replace(value="") if name != WORD and span.value == self.blank else span
            for name, span in spans
        }

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        if name == WORD:
            return (
                phrase("SSF takes {value} for no word.", value=value) if re.match(_NO_WORD, value) else None
            )
        if value == self.blank:
            return phrase("SSF takes {value} for no value.", value=value)
        reserved = name == "lemma" and re.search(r"""[,'"]""", value)
        return phrase("A lemma in SSF cannot hold a comma or a quotation mark.") if reserved else None

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        after_word = parsed.span(WORD, token).end
        return Splice(after_word, after_word, f"\t{value}") if name == "tag" else None
