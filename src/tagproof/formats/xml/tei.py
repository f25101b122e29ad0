"""TEI with <w> and <pc> elements."""

import re
from collections.abc import Iterator, Sequence
from unicodedata import category

from tagproof.corpus.layer import NO_FEATURES, UPOS, XPOS, Layer
from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.editing import Editor
from tagproof.formats.base.extras import Cell, Extras
from tagproof.formats.base.layer_writing import Cells, attribute_value, means
from tagproof.formats.base.markup import NOT_XML, escape, escape_attribute, unescape, writable, xml_objection
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Memo, Parsed, Source, shown
from tagproof.formats.base.revision import Passage, Piece, Revision
from tagproof.formats.base.splices import Splice, spliced
from tagproof.formats.xml.fields import TeiFields, attribute_name
from tagproof.formats.xml.tei_reading import EXTRAS_PREFIX, PACKED_TAG, ParsedTei, TeiReader, unpacked
from tagproof.progress import Progress
from tagproof.wording import phrase

_START_TAG = re.compile(rb"""<([^\s/>]+)(?:"[^"]*"|'[^']*'|[^>"'])*+>""")
_ATTRIBUTE = re.compile(r"""(\s+)([^\s=]+)(\s*=\s*)("[^"]*"|'[^']*')""")
_SENTENCE_JOINT = re.compile(
    rb"""</(?:\w+:)?s\s*>\s*<(?:\w+:)?s(?:\s[^>]*)?>|<(?:\w+:)?milestone\s[^>]*unit=["']s(?:entence)?["'][^>]*/>"""
)
_SENTENCE_EDGE = re.compile(rb"</?(?:\w+:)?(?:s|p|ab|head|u|sp|speaker|stage|item|cell|lg|div|text)[\s>]")
_EXTRAS_NAMESPACE = "urn:tagproof"
_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"{namespace}>
  <teiHeader>
    <fileDesc>
      <titleStmt><title>{title}</title></titleStmt>
      <publicationStmt><p>Unpublished</p></publicationStmt>
      <sourceDesc><p>Converted by Tagproof</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <ab>
"""
_TAIL = "      </ab>\n    </body>\n  </text>\n</TEI>\n"


def _with_attribute(start_tag: str, name: str, value: str | None) -> str:
    for found in _ATTRIBUTE.finditer(start_tag):
        if found[2] == name:
            quote = found[4][0]
            new = f"{found[1]}{name}{found[3]}{quote}{escape_attribute(value)}{quote}" if value else ""
            return start_tag[: found.start()] + new + start_tag[found.end() :]
    end = -2 if start_tag.endswith("/>") else -1
    return f'{start_tag[:end]} {name}="{escape_attribute(value)}"{start_tag[end:]}' if value else start_tag


def _with_extras(start_tag: str, names: Sequence[str], cells: Sequence[Cell], prefix: str) -> str:
    for name, cell in zip(names, cells, strict=False):
        if cell is not None:
            start_tag = _with_attribute(start_tag, prefix + name, None if cell == "_" else cell)
    return start_tag


def _with_cells(start_tag: str, cells: Cells) -> str:
    old = {found[2]: unescape(found[4][1:-1]) for found in _ATTRIBUTE.finditer(start_tag)} if cells else {}
    for name, cell in cells.items():
        value = attribute_value(name, cell)
        if not means(old.get(name, ""), value):
            start_tag = _with_attribute(start_tag, name, NOT_XML.sub("\ufffd", value))
    return start_tag


def _with_packed_cells(start_tag: str, cells: Cells) -> str:
    """The same, where `msd` holds both the part of speech and the features."""
    old = next((unescape(each[4][1:-1]) for each in _ATTRIBUTE.finditer(start_tag) if each[2] == "msd"), "")
    parts = unpacked(old)
    for name in parts.keys() & cells.keys():
        value = "" if cells[name] == NO_FEATURES else cells[name]
        parts[name] = parts[name] if means(parts[name], value) else value
    new = "|".join(filter(None, [parts["upos"] and PACKED_TAG + parts["upos"], parts["msd"]]))
    start_tag = start_tag if new == old else _with_attribute(start_tag, "msd", NOT_XML.sub("\ufffd", new))
    return _with_cells(start_tag, {name: cell for name, cell in cells.items() if name not in parts})


class Tei(Codec):
    is_xml = True
    renders_layers = True

    def parse(self, source: Source, progress: Progress) -> Parsed:
        return TeiReader(source, detailed=source.options.layers is not None).read(progress)

    def fields(self, source: Source, parsed: Parsed) -> TeiFields:
        assert isinstance(parsed, ParsedTei)
        return TeiFields(source, parsed)

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        return xml_objection(word)

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        return xml_objection(value)

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        assert isinstance(parsed, ParsedTei)
        _TeiEditor(parsed, Extras()).rebuild(passage, Extras(), Revision(parsed, [passage], Extras()))

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        assert isinstance(revision.parsed, ParsedTei)
        editor = _TeiEditor(revision.parsed, output.extras, revision.layers.added if revision.layers else ())
        editor.apply(revision, output.extras, output.progress)
        return spliced(revision.parsed.utf8, editor.splices)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Iterator[str]:
        def element(word: str) -> tuple[str, str]:
            name = "pc" if all(category(character)[0] == "P" for character in word) else "w"
            return f"<{name}", escape(writable(word, output)) + f"</{name}>\n"

        elements = Memo(element)
        named = output.slots and output.first_layer not in (UPOS, XPOS, "tag") and output.first_layer
        first = attribute_name(named or "pos")
        attributes = Memo(lambda tag: _with_attribute(">", first, writable(tag, output)))
        names = output.extras.names
        further = [attribute_name(*slot) for slot in output.slots]

        def write(_: int, sentence: Sentence) -> str:
            lines = []
            columns = [slot.cells(sentence) for slot in output.slots]
            rows = zip(sentence.words, sentence.tags, output.extras.rows(sentence), *columns, strict=True)
            for word, tag, extras, *cells in rows:
                opening, rest = elements[word]
                start_tag = opening + attributes[tag or ""]
                if cells:
                    start_tag = _with_cells(start_tag, dict(zip(further, cells, strict=True)))
                lines.append("          " + _with_extras(start_tag, names, extras, EXTRAS_PREFIX) + rest)
            return "        <s>\n" + "".join(lines) + "        </s>\n"

        if not output.sentences_before:
            has_extras = output.extras or any(slot.extra for slot in output.slots)
            namespace = f' xmlns:tagproof="{_EXTRAS_NAMESPACE}"' if has_extras else ""
            yield _HEAD.format(namespace=namespace, title=escape(output.title))
        yield from output.each(sentences, write)
        if not output.continues:
            yield _TAIL


class _TeiEditor(Editor):
    def __init__(self, parsed: ParsedTei, extras: Extras, added: Sequence[str] = ()) -> None:
        super().__init__(parsed)
        self._tei = parsed
        self._data = parsed.utf8
        self._extras = extras
        self._attribute = parsed.options.column or "pos"
        self._packed = parsed.options.item_layout == PACKED_TAG
        self._with_cells = _with_packed_cells if self._packed else _with_cells
        self.splices: list[Splice] = []
        if (extras and not parsed.extras) or any(name.startswith(EXTRAS_PREFIX) for name in added):
            prolog = re.compile(rb"(?s)(?:[^<]|<!--.*?-->|<[?!][^<>]*>?)*+").match(self._data)
            if root := _START_TAG.match(self._data, prolog.end() if prolog else 0):
                declared = _with_attribute(root[0].decode(), "xmlns:tagproof", _EXTRAS_NAMESPACE)
                self.splices.append(Splice(*root.span(), declared))

    def _start_tag(self, token: int) -> re.Match[bytes]:
        found = _START_TAG.match(self._data, self.parsed.places[token])
        assert found, "expat has seen a start tag here"
        return found

    def _end(self, token: int) -> int:
        if token in self._tei.contracted and (found := self._start_tag(token))[0].endswith(b"/>"):
            return found.end()
        return self._data.index(b">", self.parsed.ends[token]) + 1

    def _rewrite_continuations(self, token: int, pieces: list[Piece]) -> None:
        """The later parts of a divided word change in the attributes that they repeat."""
        for start, end in self._tei.continuations.get(token, ()):
            found = _START_TAG.match(self._data, start)
            assert found, "expat has seen a start tag here"
            if not pieces:
                self.splices.append(Splice(start, self._data.index(b">", end) + 1, ""))
                continue
            start_tag, cells = found[0].decode(), dict(pieces[0].cells)
            if pieces[0].tag != self.parsed.tags[token]:
                cells[self._attribute] = pieces[0].tag or ""
            own = {attribute[2] for attribute in _ATTRIBUTE.finditer(start_tag)}
            own |= {"upos"} if self._packed and "msd" in own else set()
            repeated = {name: cell for name, cell in cells.items() if name in own}
            self.splices.append(Splice(*found.span(), self._with_cells(start_tag, repeated)))

    def _indent(self, offset: int) -> str:
        """The white space before an offset."""
        before = self._data[max(0, offset - 200) : offset]
        return before[len(before.rstrip()) :].decode()

    def _boundary(self, token: int) -> str:
        prefix = self._start_tag(token)[1].decode().rpartition(":")
        sentence, milestone = (f"{prefix[0]}{prefix[1]}{name}" for name in ("s", "milestone"))
        return f"</{sentence}><{sentence}>" if self._tei.in_sentence[token] else f'<{milestone} unit="s"/>'

    def _tagged(self, start_tag: str, tag: str | None) -> str:
        if self._packed:
            return _with_packed_cells(start_tag, {self._attribute: tag or ""})
        return _with_attribute(start_tag, self._attribute, tag)

    def _annotated(self, start_tag: str, piece: Piece) -> str:
        start_tag = self._with_cells(start_tag, piece.cells)
        return _with_extras(start_tag, self._extras.names, piece.extras, self._tei.extras_prefix)

    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        found, end = self._start_tag(token), self._end(token)
        indent = self._indent(found.start())
        self._rewrite_continuations(token, pieces)
        if not pieces:
            self.splices.append(Splice(found.start() - len(indent), end, ""))
            return
        start_tag, name = found[0].decode(), found[1].decode()
        content_end = end if end == found.end() else self.parsed.ends[token]
        content = self._data[found.end() : content_end].decode()
        if pieces[0].word != self.parsed.words[token]:
            if "<" in content:
                raise EditRefused(
                    phrase(
                        "{words} has markup inside, which a new spelling would lose.",
                        words=shown(self.parsed.words[token]),
                    )
                )
            content = escape(pieces[0].word)
        if pieces[0].tag != self.parsed.tags[token]:
            start_tag = self._tagged(start_tag, pieces[0].tag)
        text = self._boundary(token) + indent if pieces[0].opens else ""
        text += self._annotated(start_tag, pieces[0]) + content
        text += self._data[content_end:end].decode()
        for piece in pieces[1:]:
            implied = piece.tag == self.parsed.options.implied_tag and name.rpartition(":")[2] != "w"
            start_tag = self._tagged(f"<{name}>", None if implied else piece.tag)
            text += (indent + self._boundary(token) if piece.opens else "") + indent
            text += f"{self._annotated(start_tag, piece)}{escape(piece.word)}</{name}>"
        self.splices.append(Splice(found.start(), end, text))

    def rebuild(self, passage: Passage, extras: Extras, revision: Revision) -> None:
        if passage.retokenised:
            surviving = {origin for origins in passage.origins for origin in origins}
            for token in sorted(set(range(passage.start, passage.end)) - surviving):
                self._refuse_if_referenced(self._start_tag(token)[0])
            self._refuse_if_composite(passage)
        super().rebuild(passage, extras, revision)

    def _refuse_if_composite(self, passage: Passage) -> None:
        """A divided word and the words of a contraction stay as they are."""
        revised: dict[int, list[str]] = {}
        for sentence, origins in zip(passage.sentences, passage.origins, strict=True):
            for word, origin in zip(sentence.words, origins, strict=True):
                revised.setdefault(origin, []).append(word)
        for token in range(passage.start, passage.end):
            composite = token in self._tei.contracted or token in self._tei.continuations
            if composite and revised.get(token) != [word := self.parsed.words[token]]:
                raise EditRefused(
                    phrase(
                        "{word} is divided or part of a contraction in the XML, so it must stay as it is.",
                        word=shown(word),
                    )
                )

    def _refuse_if_referenced(self, start_tag: bytes) -> None:
        found = re.search(rb"""xml:id\s*=\s*["']([^"']+)""", start_tag)
        if found and re.search(b"#" + re.escape(found[1]) + rb"""[\s"')]""", self._data):
            raise EditRefused(
                phrase(
                    "The merge would remove {decode}, which other elements point to.",
                    decode=shown(found[1].decode()),
                )
            )

    def join(self, token: int) -> None:
        start, end = self._end(token - 1), self.parsed.places[token]
        joint = _SENTENCE_JOINT.search(self._data, start, end)
        if not joint or _SENTENCE_EDGE.search(
            self._data[start : joint.start()] + self._data[joint.end() : end]
        ):
            raise EditRefused(
                phrase(
                    "These sentences are not neighbours in one element of the XML, so they cannot be merged."
                )
            )
        self._refuse_if_referenced(joint[0])
        self.splices.append(Splice(joint.start() - len(self._indent(joint.start())), joint.end(), ""))

    def mark(self, token: int) -> None:
        place = self.parsed.places[token]
        self.splices.append(Splice(place, place, self._boundary(token) + self._indent(place)))

    def drop(self, start: int, end: int) -> None:
        """Remove the sentence's <s>, if its tokens were directly inside."""
        first, last = self.parsed.places[start], self._end(end - 1)
        opening = re.search(rb"\s*<(?:\w+:)?s(?:\s[^<>]*)?>\s*\Z", self._data[max(0, first - 2000) : first])
        closing = re.compile(rb"\s*</(?:\w+:)?s\s*>").match(self._data, last)
        if opening and closing:
            self.splices.append(Splice(first - len(opening[0]), closing.end(), ""))
