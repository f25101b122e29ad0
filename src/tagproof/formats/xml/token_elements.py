"""Other XML with an element to a token, as in CoreNLP, XCES, Perseus, PROIEL and TEITOK."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base import headings
from tagproof.formats.base.markup import escape_attribute
from tagproof.formats.base.parsed import Source, Unreadable, shown
from tagproof.formats.base.spans import WORD, ParsedSpans, Span
from tagproof.formats.base.splices import Splice
from tagproof.formats.base.xml_parsing import root_name
from tagproof.formats.xml.elements import START_TAG, Element, XmlCodec, elements
from tagproof.formats.xml.spelling import SPELLING_RULES, spelt
from tagproof.formats.xml.tei_reading import BLOCKS, settled_rules
from tagproof.wording import phrase

_TOKEN = re.compile(r"<(?:\w+:)?(token|tok|word|W|w(?=>\s*<ana\s))[\s>]")
_TEI_WORD = re.compile(r"<(?:\w+:)?w[\s>]")
_SAMPLE_CHARS = 1 << 20
_SENTENCES = ("s", "S", "se", "sent", "sentence")
_WORD_NAMES = ("form", WORD, "orth", "text", "wordform", "string")
_LEMMA_NAMES = ("base", "baseform", "lex", "hw")
_IDENTIFIERS = ("id", "xml:id", "ID")
_MARKUP = re.compile(r"(?s)<!--.*?-->|<[^<>]*>")


def token_name(text: str) -> str | None:
    """The name of the elements that are tokens, in XML that is neither TEI's <w> nor a vertical file."""
    if root_name(text) is None or not (found := _TOKEN.search(text, 0, _SAMPLE_CHARS)):
        return None
    return found[1] if found[1] == "w" or not _TEI_WORD.search(text, 0, _SAMPLE_CHARS) else None


def _is_chosen(element: Element) -> bool:
    return any(element.attributes.get(name) in ("1", "yes", "true") for name in ("disamb", "selected"))


def _parts(element: Element) -> Iterator[Element]:
    """It and all that is in it. Of children with one name, only the chosen reading or else the first."""
    yield element
    named: dict[str, list[Element]] = {}
    for child in element.children:
        named.setdefault(child.name, []).append(child)
    for alike in named.values():
        yield from _parts(next(filter(_is_chosen, alike), alike[0]))


def _is_ambiguous(token: Element) -> bool:
    readings = [child for child in token.children if child.name in ("ana", "lex")]
    return len(readings) > 1 and sum(map(_is_chosen, readings)) != 1


def _own_text(token: Element, text: str) -> Span:
    """Its text, which can be respelled if only empty elements stand before it."""
    start = token.children[-1].end if token.children else token.content_start
    plain = token.children and text[start : token.content_end].strip() == token.text.strip()
    return Span(token.text, start, token.content_end) if plain else token.content_span()


def _spans(token: Element, text: str, rules: int) -> dict[str, Span]:
    fields: dict[str, Span] = {}
    word = None
    for part in _parts(token):
        if part is not token and not part.children and (part.text or not part.attributes):
            if word is None and part.name in _WORD_NAMES:
                word = part.content_span()
            else:
                fields.setdefault(part.name, part.content_span())
        for name, span in part.attribute_spans(text).items():
            fields.setdefault(name, span)
    named = next((name for name in _WORD_NAMES if name in token.attributes), None)
    in_children = "".join(child.text for child in token.children).split()
    if word is None and named and token.text.split() == in_children:
        word = fields.pop(named)
    elif word is None:
        word = _own_text(token, text)
        if token.children and rules >= SPELLING_RULES:
            word = spelt(token, word)
    if lemma := LEMMA not in fields and next((name for name in _LEMMA_NAMES if name in fields), None):
        fields[LEMMA] = fields.pop(lemma)
    return {WORD: word} | {name: span for name, span in fields.items() if name not in (WORD, *_IDENTIFIERS)}


def _is_sentence(element: Element) -> bool:
    return element.name in _SENTENCES or (element.name == "chunk" and element.attributes.get("type") == "s")


class TokenElements(XmlCodec):
    title = phrase("This XML")
    tag_headings = f"{headings.TAG} gr"

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        text = source.text
        if not (name := parsed.options.item_layout or token_name(text)):
            raise Unreadable(
                phrase("has no <token>, <tok> or <word> elements. Choose another format (--format).")
            )
        rules = settled_rules(source)
        parsed.options = replace(parsed.options, item_layout=name, tei_rules=rules)
        parsed.note_content(phrase("markup"))
        ambiguous, loose, last = 0, "", None
        for element in elements(source, (name, "teiHeader")):
            yield element.start
            if last and not loose and (element is last.parent or element.parent is last.parent):
                until = element.content_end if element is last.parent else element.start
                loose = _MARKUP.sub("", text[last.end : until]).strip()
            last = element if element.name == name else None
            if last and "artificial" not in element.attributes:  # Perseus marks so what is not in the text.
                # TEITOK has the words of a contraction inside it.
                for token in [child for child in element.children if child.name == "dtok"] or [element]:
                    parsed.add_token(token.start, token.end, _spans(token, text, rules or 1))
                ambiguous += _is_ambiguous(element)
            elif _is_sentence(element):
                parsed.options = replace(parsed.options, boundaries="marks")
                parsed.close_sentence(element.start, element.end, element.identifier)
            elif element.name in BLOCKS and not element.is_inside(_SENTENCES):
                parsed.end_sentence()
        if loose:
            parsed.warnings.append(
                phrase("Text outside <{name}> is not read, such as {loose}.", name=name, loose=shown(loose))
            )
        if ambiguous:
            parsed.warnings.append(
                phrase("Where a token has several readings ({n} do), the first is read.", "", ambiguous)
            )
        others = [field for field in parsed.spans if field not in (WORD, LEMMA)]
        if others and not parsed.options.column and self.tag_field(parsed) not in others:
            parsed.warnings.append(
                phrase(
                    "No field is named as tags. One of {names} may be (--column).",
                    names=", ".join(others[:12]),
                )
            )

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        """Only as an attribute, and so not where the file keeps its values in children."""
        tag = START_TAG.match(text, parsed.places[token])
        if not tag or text.count("<", tag.end(), parsed.ends[token]) > 1:
            return None
        end = tag.end() - (2 if tag[0].endswith("/>") else 1)
        return Splice(end, end, f' {name}="{escape_attribute(value)}"')
