"""FoLiA, in which a <w> has its text in <t> and its values in the class attributes of other children."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.markup import escape_attribute
from tagproof.formats.base.parsed import Source, Unreadable, shown
from tagproof.formats.base.spans import WORD, ParsedSpans, Span
from tagproof.formats.base.splices import Splice
from tagproof.formats.base.xml_parsing import root_name
from tagproof.formats.xml.asides import Asides
from tagproof.formats.xml.elements import Element, XmlCodec, elements
from tagproof.wording import phrase

_NOT_AUTHORITATIVE = frozenset(["original", "suggestion", "alt", "altlayers", "metadata", "foreign-data"])
_BLOCKS = frozenset(["p", "head", "utt", "item", "cell", "caption", "div", "event", "text", "speech"])
# Inside <t>: the hyphen at the end of a printed line, and remarks on the markup.
_NOT_SPELLING = frozenset(["t-hbr", "desc", "comment"])
_ANNOTATIONS = ("pos", LEMMA, "sense", "lang", "domain")


def is_folia(text: str) -> bool:
    return root_name(text) == "FoLiA"


def _current(element: Element) -> Iterator[Element]:
    """The children that hold now, with those of corrections in their places."""
    for child in element.children:
        if child.name in ("correction", "new", "current"):
            yield from _current(child)
        else:
            yield child


def _spans(word: Element, text: str, sets: dict[tuple[str, str], str]) -> dict[str, Span]:
    """`sets` names the fields: the first set of <pos> is pos, the second pos2."""
    children = list(_current(word))
    texts = [child for child in children if child.name == "t"] or [c for c in children if c.name == "ph"]
    chosen = next((each for each in texts if each.attributes.get("class", "current") == "current"), None)
    spans = {WORD: (chosen or texts[0]).content_span() if texts else Span("")}
    for child in children:
        if child.name in _ANNOTATIONS and "class" in child.attributes:
            if (key := (child.name, child.attributes.get("set", ""))) not in sets:
                earlier = sum(name == child.name for name, _ in sets)
                sets[key] = f"{child.name}{earlier + 1}" if earlier else child.name
            spans.setdefault(sets[key], child.attribute_spans(text)["class"])
    return spans


class Folia(XmlCodec):
    title = "FoLiA"

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        parsed.note_content(phrase("metadata and markup"))
        sets: dict[tuple[str, str], str] = {}
        asides = Asides()
        texts: dict[int, str] = {}  # Those of the open elements, by their offsets.
        unread: list[str] = []
        for element in elements(source, ("w", "t"), _NOT_SPELLING):
            yield element.start
            if element.is_inside(_NOT_AUTHORITATIVE):
                continue
            text = texts.pop(element.start, "")
            if text and not (parsed.places and parsed.places[-1] > element.start):
                unread.append(text)
            if element.name == "t" and element.parent and element.parent.name in {"s", "note", *_BLOCKS}:
                texts[element.parent.start] = element.text.strip()
            elif element.name == "w":
                spans = _spans(element, source.text, sets)
                parsed.add_token(element.start, element.end, spans)
                asides.see(spans[WORD].value, element.ancestors())
            elif element.name == "s" and not element.is_inside(("s",)):
                parsed.options = replace(parsed.options, boundaries="marks")
                parsed.close_sentence(element.start, element.end, element.identifier)
            elif element.name in _BLOCKS and not element.is_inside(("s",)):
                parsed.end_sentence()
        if not parsed.words:
            raise Unreadable(
                phrase("this FoLiA has no <w> with a text. Tokenise it, or import its plain text.")
            )
        if unread:
            parsed.warnings.append(
                phrase("Text that has no <w> is not read, such as {unread}.", unread=shown(unread[0]))
            )
        parsed.warnings += asides.warnings()

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        if name not in _ANNOTATIONS:
            return None
        end_tag = text.rindex("</", 0, parsed.ends[token])
        prefix = text[
            end_tag + 2 : text.index("w", text.rfind(":", end_tag, parsed.ends[token]) + 1 or end_tag)
        ]
        after = text.rindex(">", 0, end_tag) + 1
        return Splice(after, after, f'<{prefix}{name} class="{escape_attribute(value)}"/>')

    def declarations(self, text: str, added: set[str]) -> Iterator[Splice]:
        if found := re.search(r"<(\w+:|)annotations\s*(/?)>", text) if added else None:
            missing = [name for name in sorted(added) if f"<{found[1]}{name}-annotation" not in text]
            declared = "".join(f"<{found[1]}{name}-annotation/>" for name in missing)
            closing = f"</{found[1]}annotations>" if found[2] else ""
            yield Splice(found.start(2), found.end(), f">{declared}{closing}")
