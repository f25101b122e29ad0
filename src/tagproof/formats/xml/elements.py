"""XML elements with their offsets in the text, for formats whose values are edited in place."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.markup import NOT_XML, escape_attribute
from tagproof.formats.base.parsed import Source, Unreadable
from tagproof.formats.base.span_codec import SpanCodec
from tagproof.formats.base.spans import Span
from tagproof.formats.base.xml_parsing import GuardedParser, check_depth
from tagproof.wording import phrase

START_TAG = re.compile(r"""<(?:"[^"]*"|'[^']*'|[^>"']++)*+>""")
_ATTRIBUTE = re.compile(r"""\s([^\s=]++)\s*=\s*(?:"([^"]*)"|'([^']*)')""")


@dataclass(slots=True)
class Element:
    name: str
    """Without its prefix."""
    attributes: dict[str, str]
    parent: "Element | None"
    start: int
    content_start: int
    content_end: int = 0
    end: int = 0
    text: str = ""
    """All the text in it. Like `children`, it is kept only in an element that is read whole."""
    children: list["Element"] = field(default_factory=list)
    text_offset: int = 0
    """Where its text begins in its parent's."""

    @property
    def identifier(self) -> str | None:
        return next(
            (self.attributes[name] for name in ("xml:id", "id", "n") if name in self.attributes), None
        )

    def ancestors(self) -> Iterator[str]:
        """Their names, the nearest first."""
        above = self.parent
        while above:
            yield above.name
            above = above.parent

    def is_inside(self, names: Container[str]) -> bool:
        return any(name in names for name in self.ancestors())

    def attribute_spans(self, text: str) -> dict[str, Span]:
        found = _ATTRIBUTE.finditer(text, self.start, self.content_start)
        offsets = {each[1]: each.span(each.lastindex or 0) for each in found}
        return {name: Span(value, *offsets.get(name, ())) for name, value in self.attributes.items()}

    def content_span(self) -> Span:
        """Its text, which cannot be rewritten if it has markup inside or is an empty-element tag."""
        plain = not self.children and self.content_end < self.end
        return Span(self.text, self.content_start, self.content_end) if plain else Span(self.text)


def elements(source: Source, whole: Container[str], muted: Container[str] = ()) -> Iterator[Element]:
    """The elements in the order in which they end. Those named in `whole` come with all that is in them.

    The text of those named in `muted` is no part of their parents' text.
    """
    builder = _Builder(source, whole, muted)
    for _ in builder.parser.run():
        yield from builder.ended
        builder.ended.clear()


class _Builder:
    def __init__(self, source: Source, whole: Container[str], muted: Container[str]) -> None:
        self._text, self._whole, self._muted = source.text, whole, muted
        self._open: list[Element] = []
        self._whole_depth = 0
        self._bytes_done = self._characters_done = 0
        self.ended: list[Element] = []
        self.parser = GuardedParser(source)
        self.parser.expat.StartElementHandler = self._start
        self.parser.expat.EndElementHandler = self._end
        self.parser.expat.CharacterDataHandler = self._characters

    def _offset(self) -> int:
        """The parser's offset in characters, where it counts bytes."""
        offset = self.parser.offset
        self._characters_done += len(self.parser.utf8[self._bytes_done : offset].decode())
        self._bytes_done = offset
        return self._characters_done

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        start = self._offset()
        tag = START_TAG.match(self._text, start)
        if tag is None:
            raise Unreadable(phrase("an entity holds markup. Write it out."))
        parent = self._open[-1] if self._open else None
        element = Element(qualified.rpartition(":")[2], attributes, parent, start, tag.end())
        self._open.append(element)
        check_depth(len(self._open))
        if parent and self._whole_depth:
            parent.children.append(element)
            element.text_offset = len(parent.text)
        elif element.name in self._whole:
            self._whole_depth = len(self._open)

    def _characters(self, text: str) -> None:
        if self._whole_depth:
            self._open[-1].text += text

    def _end(self, _: str) -> None:
        element = self._open.pop()
        if self._text[element.content_start - 2] == "/":
            element.content_end = element.end = element.content_start
        else:
            element.content_end = self._offset()
            element.end = self._text.index(">", element.content_end) + 1
        if 0 < self._whole_depth <= len(self._open):
            if element.name not in self._muted:
                self._open[-1].text += element.text
        else:
            self._whole_depth = 0
            self.ended.append(element)


class XmlCodec(SpanCodec):
    is_xml = True
    usual_tag = "pos"
    blank = ""
    forbidden = NOT_XML
    addable = {LEMMA: LEMMA}  # noqa: RUF012

    def spell(self, value: str, name: str) -> str:
        return escape_attribute(value)
