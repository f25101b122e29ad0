"""What taggers print: Apertium's stream, CG-3's cohorts and the SGML of the first BNC."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.lines import LINE_END, PADDING
from tagproof.formats.base.markup import escape, unescape
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.pattern_codec import PatternCodec
from tagproof.formats.base.spans import WORD, ParsedSpans
from tagproof.formats.base.splices import Splice
from tagproof.wording import phrase

_BLANK_LINE = re.compile(r"(?>\r*\n|\r)[ \t]*[\r\n]")


class Apertium(PatternCodec):
    title = phrase("Apertium's stream")
    token = re.compile(
        r"(?<!\\)\^(?P<word>(?:\\.|[^\\/^$<\r\n])++)"
        r"(?:/(?:\*(?:\\.|[^\\^$\r\n])*+|(?P<lemma>(?:\\.|[^\\/^$<\r\n])*+)(?=<))|(?=<))"
        r"(?:<(?P<tag>[^<>\s]*+)>(?:\\.|[^\\/^$\r\n])*+)?(?P<more>/(?:\\.|[^\\^$\r\n])*+)?\$"
    )
    filler = re.compile(r"\[(?:\\.|[^\\\[\]])*+\]")
    sentence_end = LINE_END

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        parsed.note_content(phrase("further tags and readings"))
        yield from super().scan(source, parsed)
        if parsed.words and LEMMA not in parsed.spans and "tag" in parsed.spans:
            parsed.warnings.append(
                phrase("The stream has no surface forms, so its lemmas are read as the words.")
            )
        if len(parsed.starts) >= len(parsed.words) > 1:  # A token to a line.
            parsed.starts = [0]

    def decode(self, spelling: str) -> str:
        return re.sub(r"\\(.)", r"\1", spelling)

    def spell(self, value: str, name: str) -> str:
        return value if name == "tag" else re.sub(r"[\\/^$<>@*\[\]{}]", r"\\\g<0>", value)

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        reserved = name == "tag" and re.search(r"[\s\\<>]", value)
        return phrase("A tag in Apertium's stream cannot hold a space, \\, < or >.") if reserved else None

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        """An unknown word, ^x/*x$, gets a reading whose lemma is the word."""
        word = parsed.span(WORD, token)
        reading = f"/{text[word.start : word.end]}<{value}>"
        return Splice(word.end, parsed.ends[token] - 1, reading) if name == "tag" else None


class Cg3(PatternCodec):
    title = phrase("CG-3's stream")
    # The tag is the first that is neither secondary (<…>) nor syntactic. A ; begins a removed reading.
    token = re.compile(
        r'(?<![^\r\n\ufeff])"<(?P<word>[^\r\n]+?)>"[^\r\n]*+(?:[\r\n]++;[^\r\n]*+)*+'
        r'(?:[\r\n]++[ \t]++"(?P<lemma>[^\r\n]+?)"(?!\S)(?:[ \t]++<[^\s>]*+>(?!\S))*+'
        r"(?:[ \t]++(?P<tag>[^\s@#]\S*+))?[^\r\n]*+)?"
        r'(?:[\r\n]++(?:(?P<more>\t| {1,8})"|[;\t ]++")[^\r\n]*+)*'
    )
    filler = re.compile(r"<[^<>\r\n]*>|(?<![^\r\n])[:#][^\r\n]*")
    sentence_end = re.compile(rf"{_BLANK_LINE.pattern}|</s>|<STREAMCMD:FLUSH>")
    gap = "\n"

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        parsed.note_content(phrase("further tags and readings"))
        yield from super().scan(source, parsed)
        if len(parsed.starts) >= len(parsed.words) > 1:  # A blank line after every cohort.
            parsed.starts = [0]

    def recognises(self, text: str) -> bool:
        return '"<' in text[:4000] and bool(
            re.search(r'(?<![^\r\n\ufeff])"<.{1,200}>".{0,200}[\r\n]+;?[ \t]+"', text[:4000])
        )

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        if name == "tag" and re.search(r"\s|^[@#]|^<.*>$", value):
            return phrase("A part of speech in CG-3 cannot hold a space, begin with @ or #, or stand in < >.")
        return (
            phrase("CG-3 cannot hold a quotation mark before a space.")
            if re.search(r'"\s|>"', value)
            else None
        )

    def sentence_break(self, options: ReadOptions) -> str:
        return "\n\n"

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        after_lemma = parsed.span(LEMMA, token).end + 1
        return Splice(after_lemma, after_lemma, f" {value}") if after_lemma and name == "tag" else None


class BncSgml(PatternCodec):
    title = phrase("The BNC's SGML")
    token = re.compile(r"<[wc] (?P<tag>[^\s<>=]++)>[ ]*+(?P<word>[^<\s]++(?:[ ]++[^<\s]++)*+)")
    filler = re.compile(r"(?s)<(teiHeader|header)\b.*?(?:</\1>|\Z)|<[^<>]*>")
    sentence_end = re.compile(r"<s[\s>]")
    has_named_tags = False

    def recognises(self, text: str) -> bool:
        sample = text[: 1 << 18]
        return (
            sample.lstrip(PADDING + "\r\n").startswith("<")
            and "</w>" not in sample
            and bool(self.token.search(sample))
        )

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        if self.sentence_end.search(source.text):
            parsed.options = replace(parsed.options, boundaries="marks")
        parsed.note_content(phrase("header and markup"))
        return super().scan(source, parsed)

    def decode(self, spelling: str) -> str:
        return unescape(spelling.replace("&bquo;", "“").replace("&equo;", "”"))

    def spell(self, value: str, name: str) -> str:
        return escape(value)

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        reserved = name == "tag" and re.search(r"[\s=]", value)
        return phrase("A tag in the BNC's SGML cannot hold a space or =.") if reserved else None
