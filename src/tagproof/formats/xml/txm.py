"""TXM's TEI, in which a <w> has its text in <txm:form> and its values in <txm:ana>."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.markup import escape, escape_attribute
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.spans import WORD, ParsedSpans, Span, SpanFields
from tagproof.formats.base.splices import Splice
from tagproof.formats.base.xml_parsing import root_name
from tagproof.formats.xml.asides import Asides
from tagproof.formats.xml.elements import Element, XmlCodec, elements
from tagproof.formats.xml.spelling import SPELLING_RULES, spelt
from tagproof.formats.xml.tei_reading import BLOCKS, settled_rules
from tagproof.wording import phrase

_FORM = re.compile(r"<txm:form[\s>]")


def is_txm(text: str) -> bool:
    return root_name(text) is not None and bool(_FORM.search(text, 0, 1 << 20))


def _spans(word: Element, rules: int) -> dict[str, Span]:
    forms = [child for child in word.children if child.name == "form"]
    form = forms[0] if forms else word
    spans = {WORD: form.content_span()}
    if form.children and rules >= SPELLING_RULES:
        spans[WORD] = spelt(form, spans[WORD])
    for child in word.children:
        name = child.attributes.get("type", "").lstrip("#") if child.name == "ana" else ""
        # A reviser's value stands beside the tagger's, and counts for more.
        revised = child.attributes.get("resp") not in ("#txm", "#none")
        if name not in ("", WORD) and (name not in spans or revised):
            spans[name] = child.content_span()
    return spans


def _is_first_reading(element: Element, chosen: dict[int, int]) -> bool:
    """Whether it is in the first alternative with words of each <choice> and <app>, which `chosen` keeps."""
    while parent := element.parent:
        has_readings = parent.name in ("choice", "app", "rdgGrp")
        if has_readings and chosen.setdefault(parent.start, element.start) != element.start:
            return False
        element = parent
    return True


class _TxmFields(SpanFields):
    def find(self, layer: str) -> str | None:
        """TXM puts the language before a name, as in frlemma."""
        prefixed = (name for name in self.names() if layer == LEMMA and name.endswith(LEMMA))
        return super().find(layer) or next(prefixed, None)

    def layer_name(self, name: str) -> str:
        return LEMMA if name == self.find(LEMMA) else super().layer_name(name)


class Txm(XmlCodec):
    title = "TXM XML"

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        parsed.note_content(phrase("header and markup"))
        parsed.options = replace(parsed.options, tei_rules=settled_rules(source))
        asides, chosen = Asides(), dict[int, int]()
        for element in elements(source, ("w", "pc", "teiHeader")):
            yield element.start
            if element.name in ("w", "pc"):
                if parsed.options.tei_rules and not _is_first_reading(element, chosen):
                    continue
                spans = _spans(element, parsed.options.tei_rules or 1)
                parsed.add_token(element.start, element.end, spans)
                asides.see(spans[WORD].value, element.ancestors())
            elif element.name == "s":
                parsed.options = replace(parsed.options, boundaries="marks")
                parsed.close_sentence(element.start, element.end, element.identifier)
            elif element.name in BLOCKS and not element.is_inside(("s",)):
                parsed.end_sentence()
        parsed.warnings += asides.warnings()
        parsed.options = replace(parsed.options, boundaries=parsed.options.boundaries or "punctuation")

    def tag_field(self, parsed: ParsedSpans) -> str:
        named = (name for name in parsed.spans if name.lower().endswith(("pos", "tag")))
        return "pos" if "pos" in parsed.spans else next(named, "pos")

    def fields(self, source: Source, parsed: Parsed) -> SpanFields:
        assert isinstance(parsed, ParsedSpans)
        return _TxmFields(source, parsed, self.addable)

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        start, end = parsed.places[token], parsed.ends[token]
        if not _FORM.search(text, start, end):
            return None
        new = f'<txm:ana resp="#tagproof" type="#{escape_attribute(name)}">{escape(value)}</txm:ana>'
        end_tag = text.rindex("</", start, end)
        return Splice(end_tag, end_tag, new)
