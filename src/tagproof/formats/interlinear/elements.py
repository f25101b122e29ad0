"""An XML file as elements that know where they stand, so that an edit changes nothing else."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from tagproof.formats.base.codec import Output
from tagproof.formats.base.markup import escape, escape_attribute, writable
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.splices import Splice, spliced
from tagproof.formats.base.xml_parsing import GuardedParser, check_depth
from tagproof.progress import Progress

_TAG = re.compile(rb"""<(?:"[^"]*"|'[^']*'|[^>"'])*+>""")


@dataclass(slots=True, eq=False)
class Element:
    """`start` is the offset of the start tag in the UTF-8 text, and `close` that of the end tag."""

    name: str
    attributes: dict[str, str]
    start: int
    close: int = 0
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def all(self, *path: str) -> Iterator["Element"]:
        """The descendants at the end of this path of names."""
        for child in self.children:
            if child.name == path[0]:
                yield from child.all(*path[1:]) if path[1:] else [child]


def read_elements(source: Source, progress: Progress) -> Element:
    path = [Element("", {}, 0)]
    parser = GuardedParser(source, has_entities=False)

    def start(name: str, attributes: dict[str, str]) -> None:
        check_depth(len(path))
        element = Element(name, attributes, parser.offset)
        path[-1].children.append(element)
        path.append(element)

    def end(_: str) -> None:
        path.pop().close = parser.offset

    def text(characters: str) -> None:
        if not path[-1].children:
            path[-1].text += characters

    parser.expat.StartElementHandler = start
    parser.expat.EndElementHandler = end
    parser.expat.CharacterDataHandler = text
    for done in parser.run():
        progress(done)
    return path[0].children[0]


def start_tag(name: str, attributes: dict[str, str], end: str = ">") -> str:
    return (
        f"<{name}" + "".join(f' {key}="{escape_attribute(value)}"' for key, value in attributes.items()) + end
    )


class ElementEditor:
    def __init__(self, source: Source, output: Output) -> None:
        self._data = source.text.encode()
        self._output = output
        self._splices: list[Splice] = []

    def escaped(self, text: str) -> str:
        return escape(writable(text, self._output))

    def _tag_end(self, offset: int) -> int:
        found = _TAG.match(self._data, offset)
        assert found
        return found.end()

    def _is_empty_tag(self, element: Element) -> bool:
        return self._data.endswith(b"/>", 0, self._tag_end(element.start))

    def margin(self, element: Element) -> str:
        """The line end and the indentation before the element."""
        before = self._data[max(0, element.start - 200) : element.start]
        return found[0].decode() if (found := re.search(rb"(?:\r*\n|\r)[ \t]*\Z", before)) else ""

    def set_content(self, element: Element, markup: str) -> None:
        inside = self._tag_end(element.start)
        if self._is_empty_tag(element):
            self._splices.append(Splice(inside - 2, inside, f">{markup}</{element.name}>"))
        else:
            self._splices.append(Splice(inside, element.close, markup))

    def set_attribute(self, element: Element, name: str, value: str | None) -> None:
        """Changes or removes an attribute that the element has."""
        pattern = re.compile(rb"""(\s+([^\s=]+)\s*=\s*)(?:"[^"]*"|'[^']*')""")
        for found in pattern.finditer(self._data, element.start, self._tag_end(element.start)):
            if found[2].decode() == name:
                new = f'{found[1].decode()}"{escape_attribute(value)}"' if value else ""
                self._splices.append(Splice(*found.span(), new))

    def add_after(self, element: Element, markup: str) -> None:
        """Adds a sibling, on a line of its own if the element has one."""
        end = self._tag_end(element.start if self._is_empty_tag(element) else element.close)
        self._splices.append(Splice(end, end, self.margin(element) + markup))

    def blocks(self) -> Iterator[str]:
        return spliced(self._data, self._splices)
