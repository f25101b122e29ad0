"""Reading and editing a format of spans. A subclass finds the tokens and says how values are spelled."""

import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType

from tagproof.corpus.layer import Layer, LayerKind
from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused, FormatError
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.editing import Editor
from tagproof.formats.base.extras import Extras
from tagproof.formats.base.headings import columns_named
from tagproof.formats.base.layer_writing import attribute_value, means
from tagproof.formats.base.lines import line_at, newline_of
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import OTHER_COLUMNS, Parsed, Source, Unreadable, shown
from tagproof.formats.base.revision import Passage, Piece, Revision
from tagproof.formats.base.spans import NOWHERE, TAG, WORD, ParsedSpans, SpanFields
from tagproof.formats.base.splices import Splice, spliced
from tagproof.progress import Progress
from tagproof.wording import clause, phrase

_REST_OF_LINE = re.compile(r"[ \t]*(?:\r*\n|\r)+")


class SpanCodec(Codec):
    title: str
    usual_tag = TAG
    tag_headings = ""
    """In a format whose files name their fields, what they may call the tags. See `headings`."""
    blank = "_"
    """How a field without a value is spelled."""
    forbidden: re.Pattern[str] | None = None
    """The characters that no word or value can hold."""
    joint: re.Pattern[str] | None = None
    """What may stand between two tokens that are merged. Without it, tokens cannot be split or merged."""
    gap = " "
    """What is written between the parts of a split token."""
    addable: Mapping[str, str] = MappingProxyType({})
    """The fields that `addition` can give a file, by layer."""

    @abstractmethod
    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        """Adds the tokens and sentences, and yields the offset of each thing before reading it."""

    def spell(self, value: str, name: str) -> str:
        """The value as it is written in this field."""
        return value

    def addition(self, text: str, parsed: ParsedSpans, token: int, name: str, value: str) -> Splice | None:
        """What gives the token a field that it lacks, if the format has a place for it."""
        return None

    def declarations(self, text: str, added: set[str]) -> Iterable[Splice]:
        """What the file's header must say once tokens have gained these fields."""
        return ()

    def sentence_break(self, options: ReadOptions) -> str | None:
        """What ends a sentence in the place of a joint. Without it, sentences cannot be split or merged."""
        return None

    def surroundings(self, text: str, start: int, end: int) -> tuple[int, int]:
        """A token's offsets, widened by what goes with it when its sentence is left out."""
        joint = self.joint.match(text, end) if self.joint else None
        return start, joint.end() if joint else end

    def tag_field(self, parsed: ParsedSpans) -> str:
        names = list(parsed.spans)
        return next((names[at] for at in columns_named(names, self.tag_headings)), self.usual_tag)

    def objection(self, options: ReadOptions, name: str, value: str) -> str | None:
        """Why the field could not hold the value."""
        if found := self.forbidden and self.forbidden.search(value):
            character = phrase("a space") if found[0].isspace() else f"“{found[0]}”"
            return phrase(
                "{title} cannot hold {character} in a word or value.", title=self.title, character=character
            )
        return None

    def parse(self, source: Source, progress: Progress) -> Parsed:
        parsed, text = ParsedSpans(source.options), source.text
        offset: int | None = None
        try:
            for step, offset in enumerate(self.scan(source, parsed)):
                if step % 4096 == 0:
                    progress(offset / max(1, len(text)))
            offset = None
            parsed.choose_tags(self.tag_field(parsed))
        except Unreadable as error:
            raise source.error(str(error), None if offset is None else line_at(text, offset) - 1) from None
        if len(parsed.columns) > 1:
            parsed.note_content(OTHER_COLUMNS)
        parsed.finish()
        return parsed

    def fields(self, source: Source, parsed: Parsed) -> SpanFields:
        assert isinstance(parsed, ParsedSpans)
        return SpanFields(source, parsed, self.addable)

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        return self.objection(options, WORD, word)

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        name = options.column if layer.kind is LayerKind.TAG else None
        return self.objection(options, name or layer.name, value)

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        super().check(source, parsed, passage)
        editor = _SpanEditor(self, source.text, parsed, Output(source.name))
        editor.rebuild(passage, Extras(), Revision(parsed, [passage], Extras()))

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        output.lose_extras(self.title)
        editor = _SpanEditor(self, source.text, revision.parsed, output)
        editor.apply(revision, Extras(), output.progress)
        splices = [*editor.splices, *self.declarations(source.text, editor.added)]
        return spliced(source.text, splices)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        cause = phrase("cannot be converted to {title}, which is only edited in place", title=self.title)
        raise FormatError(
            output.name, phrase("{cause}. Choose another format (--to), such as conllu.", cause=cause)
        )


class _SpanEditor(Editor):
    def __init__(self, codec: SpanCodec, text: str, parsed: Parsed, output: Output) -> None:
        super().__init__(parsed)
        assert isinstance(parsed, ParsedSpans)
        self._codec, self._text, self._spans, self._output = codec, text, parsed, output
        self._newline = newline_of(text)
        self._leaving_out = False
        self.splices: list[Splice] = []
        self.added: set[str] = set()

    def rebuild(self, passage: Passage, extras: Extras, revision: Revision) -> None:
        self._leaving_out = not any(passage.kept)
        super().rebuild(passage, extras, revision)

    def _refusal(self, what: str) -> EditRefused:
        return EditRefused(
            phrase(
                "{title} cannot show {what} here without breaking its structure.",
                title=self._codec.title,
                what=what,
            )
        )

    def _gap_before(self, token: int, what: str) -> tuple[int, int]:
        start, end = self.parsed.ends[token - 1], self.parsed.places[token]
        if not (token and self._codec.joint and self._codec.joint.fullmatch(self._text, start, end)):
            raise self._refusal(what)
        return start, end

    def _break(self) -> str:
        if (text := self._codec.sentence_break(self.parsed.options)) is None:
            raise self._refusal(phrase("a split or merge of sentences"))
        return text.replace("\n", self._newline)

    def _changes(self, token: int, piece: Piece) -> Iterator[Splice]:
        codec, parsed = self._codec, self._spans
        values = {WORD: piece.word} if piece.word != parsed.words[token] else {}
        if piece.tag != parsed.tags[token]:
            values[parsed.options.column or ""] = piece.tag or ""
        for name, cell in piece.cells.items():
            value = attribute_value(name, cell)
            if not means(parsed.span(name, token).value, value):
                values[name] = value
        for name, value in values.items():
            old = parsed.span(name, token)
            if name == WORD and old.start == NOWHERE:
                raise self._refusal(phrase("a new spelling of {value}", value=shown(old.value)))
            if value and (reason := codec.objection(parsed.options, name, value)):
                self._output.lose(
                    phrase("{value}, so the file keeps what it had", value=clause(reason)), value
                )
            elif old.start != NOWHERE:
                yield Splice(old.start, old.end, codec.spell(value, name) if value else codec.blank)
            elif value and not old.value and (new := codec.addition(self._text, parsed, token, name, value)):
                self.added.add(name)
                yield new
            elif value:
                self._output.lose(
                    phrase("Some tokens of this file have no place for their {name}", name=name), piece.word
                )

    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        start, end = self.parsed.places[token], self.parsed.ends[token]
        if not pieces:
            if self._leaving_out:
                self.splices.append(Splice(*self._codec.surroundings(self._text, start, end), ""))
            else:
                self.splices.append(Splice(self._gap_before(token, phrase("a merge of tokens"))[0], end, ""))
            return
        if len(pieces) > 1 and not self._codec.joint:
            raise self._refusal(phrase("a split of a token"))
        if pieces[0].opens:
            self.mark(token)
        parts = []
        for number, piece in enumerate(pieces):
            if number:
                parts.append(self._break() if piece.opens else self._codec.gap.replace("\n", self._newline))
            parts += spliced(self._text, self._changes(token, piece), start, end)
        self.splices.append(Splice(start, end, "".join(parts)))

    def join(self, token: int) -> None:
        self._break()
        gap = self._codec.gap.replace("\n", self._newline)
        self.splices.append(Splice(*self._gap_before(token, phrase("a merge of sentences")), gap))

    def mark(self, token: int) -> None:
        text = self._break()
        self.splices.append(Splice(*self._gap_before(token, phrase("a split of a sentence")), text))

    def drop(self, start: int, end: int) -> None:
        if extent := self._spans.extents.get(start):
            rest = _REST_OF_LINE.match(self._text, extent[1])
            self.splices.append(Splice(extent[0], rest.end() if rest else extent[1], ""))
