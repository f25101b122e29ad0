"""TIGER-XML, in which each terminal is a <t> with its word and values as attributes."""

import re
from collections.abc import Iterator

from tagproof.corpus.layer import FEATS, LEMMA
from tagproof.formats.base.headings import TAG
from tagproof.formats.base.markup import escape_attribute
from tagproof.formats.base.parsed import Source, Unreadable
from tagproof.formats.base.spans import WORD, ParsedSpans
from tagproof.formats.base.splices import Splice
from tagproof.formats.base.xml_parsing import root_name
from tagproof.formats.trees.negra import UNSET, begin_treebank, clear_dashes
from tagproof.formats.xml.elements import XmlCodec, elements
from tagproof.wording import phrase

_WORD_ATTRIBUTES = (WORD, "form", "token", "orth", "text")


def is_tiger(text: str) -> bool:
    """A corpus's header may be longer than the sample, so that counts too."""
    marks = re.compile(r"<terminals[\s>]|<feature\s[^<>]*domain=")
    return root_name(text) is not None and bool(marks.search(text, 0, 1 << 18))


class Tiger(XmlCodec):
    title = "TIGER-XML"
    blank = UNSET
    tag_headings = f"{TAG} pt cat"
    addable = {LEMMA: LEMMA, FEATS: "morph"}  # noqa: RUF012

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        trace = begin_treebank(parsed)
        for element in elements(source, ("t",)):
            yield element.start
            if element.name == "t":
                spans = element.attribute_spans(source.text)
                if not (word := next((name for name in _WORD_ATTRIBUTES if name in spans), None)):
                    raise Unreadable(phrase("a <t> of this TIGER-XML has no word attribute. Give it one."))
                spans = {WORD: spans.pop(word)} | {
                    name: span for name, span in spans.items() if name not in ("id", "xml:id")
                }
                if all(span.value != trace for name, span in spans.items() if name != WORD):
                    parsed.add_token(element.start, element.end, spans)
            elif element.name == "s":
                parsed.close_sentence(element.start, element.end, element.identifier)
            elif element.name == "subcorpus" and "external" in element.attributes:
                parsed.warnings[:] = [
                    phrase("Subcorpora in other files are not read. Import those files too.")
                ]
        clear_dashes(parsed)

    def tag_field(self, parsed: ParsedSpans) -> str:
        """A corpus names its own features. One that was stored without tags has `pos` to take them."""
        has_usual = self.usual_tag in (parsed.options.column, *parsed.spans)
        return self.usual_tag if has_usual else super().tag_field(parsed)

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        after_word = parsed.span(WORD, token).end + 1
        return Splice(after_word, after_word, f' {name}="{escape_attribute(value)}"') if after_word else None

    def declarations(self, text: str, added: set[str]) -> Iterator[Splice]:
        if header := re.search(r"<annotation\s*>", text) if added else None:
            for name in sorted(added):
                if not re.search(rf"""<feature\s[^<>]*name\s*=\s*["']{re.escape(name)}["']""", text):
                    yield Splice(header.end(), header.end(), f'<feature name="{name}" domain="T"/>')
