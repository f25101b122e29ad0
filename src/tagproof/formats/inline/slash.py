"""word/TAG and word_TAG, with a sentence or a token to a line. The Brown Corpus is in this format."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from tagproof.corpus.layer import Layer, LayerKind
from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.editing import LineEditor
from tagproof.formats.base.extras import Extras
from tagproof.formats.base.lines import EditableLines, is_blank, numbered_lines, sample_lines
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Memo, Parsed, Source, Unreadable, shown, tidy
from tagproof.formats.base.revision import Piece, Revision
from tagproof.formats.base.tag_column import column_number
from tagproof.progress import Progress
from tagproof.wording import phrase

_GAP = re.compile(r"([ \t\x0b\x0c\x1a\u3000\ufeff]+)")


def items_of(line: str) -> list[str]:
    """A no-break space is part of its word, so `str.split` serves only where there is none."""
    if (line.isascii() and "\x1a" not in line) or line.isprintable():
        return line.split()
    return [item for item in _GAP.split(line)[::2] if item]


def refuse_column(source: Source) -> None:
    column = source.options.column
    if column and column.lower() not in ("upos", "xpos") and column_number(column) != 2:
        raise source.error(
            phrase("has no columns, so none is {column}. Leave out --column.", column=shown(column))
        )


class Slash(Codec):
    has_named_tags = False

    def __init__(self, separator: str) -> None:
        self.separator = separator
        self.title = f"word{separator}TAG"

    def token_positions(self, items: list[str]) -> Sequence[int]:
        """Which of a line's items are tokens."""
        return range(len(items))

    def read_item(self, item: str) -> tuple[str, str | None]:
        word, found, tag = item.rpartition(self.separator)
        if not found:
            raise Unreadable(
                phrase(
                    "{item} has no tag. Write it as {title}, or read the file as plain text (--format text).",
                    item=shown(item),
                    title=self.title,
                )
            )
        if not (word := tidy(word)):
            raise Unreadable(
                phrase(
                    "{item} has no word before its tag. Write it as {title}.",
                    item=shown(item),
                    title=self.title,
                )
            )
        return word, tidy(tag) or None

    def spell_word(self, word: str, output: Output) -> str:
        if " " in word or "\u3000" in word:
            output.lose(
                phrase("{title} cannot hold a space inside a token, so it is written as _", title=self.title),
                word,
            )
            return _GAP.sub("_", word)
        return word

    def spell_tag(self, tag: str | None, output: Output) -> str:
        if tag is None:
            output.lose(
                phrase(
                    "Tokens without a tag are written with nothing after the {separator}",
                    separator=self.separator,
                )
            )
            return ""
        if self.separator in tag or " " in tag:
            output.lose(
                phrase(
                    "{title} cannot hold a space or {separator} in a tag, so it is written as -",
                    title=self.title,
                    separator=self.separator,
                ),
                tag,
            )
            return tag.replace(self.separator, "-").replace(" ", "-")
        return tag

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        return (
            phrase("A {title} file cannot hold a space inside a token.", title=self.title)
            if _GAP.search(word)
            else None
        )

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        """Only for tags: other layers are annotated for another format, since this one leaves them out."""
        if layer.kind is not LayerKind.TAG:
            return None
        self.spell_tag(value, trial := Output(""))
        return (
            phrase("This file cannot hold a space or {separator} in a tag.", separator=self.separator)
            if trial.losses
            else None
        )

    def parse(self, source: Source, progress: Progress) -> Parsed:
        refuse_column(source)
        parsed = Parsed(replace(source.options, column=None))
        if parsed.options.boundaries is None and any(
            len(items_of(line)) > 1 for line in sample_lines(source.text)
        ):
            parsed.options = replace(parsed.options, boundaries="lines")
        by_line = parsed.options.boundaries == "lines"
        read = Memo(self.read_item).__getitem__
        for index, line in numbered_lines(source.text, source.name, progress):
            if line and (items := items_of(line)):
                try:
                    words, tags = zip(*map(read, items), strict=True)
                except Unreadable as error:
                    raise source.error(str(error), index) from None
                parsed.words += words
                parsed.tags += tags
                parsed.places.extend([index] * len(items))
                if not by_line:
                    continue
            parsed.end_sentence()
        parsed.finish()
        return parsed

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        output.lose_extras(self.title)
        editor = self.editor(source, revision.parsed, output)
        editor.apply(revision, Extras(), output.progress)
        return editor.finish().blocks()

    def editor(self, source: Source, parsed: Parsed, output: Output) -> "ItemEditor":
        return ItemEditor(self, source, parsed, output)

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        output.lose_extras(self.title)
        # Lines of one token each would read back as a single sentence.
        end = self.sentence_end(all(len(sentence.words) == 1 for sentence in sentences[:400]))
        words = Memo(lambda word: self.spell_word(word, output) + self.separator)
        tags = Memo(lambda tag: self.spell_tag(tag or None, output))

        def write(_: int, sentence: Sentence) -> str:
            pairs = zip(sentence.words, sentence.tags, strict=True)
            return " ".join([words[word] + tags[tag or ""] for word, tag in pairs]) + end

        return output.each(sentences, write)

    def sentence_end(self, single_tokens: bool) -> str:
        return "\n\n" if single_tokens else "\n"


class ItemEditor(LineEditor):
    def __init__(self, codec: Slash, source: Source, parsed: Parsed, output: Output) -> None:
        super().__init__(source, parsed)
        self._codec = codec
        self._output = output
        self._by_line = parsed.options.boundaries == "lines"
        self._open: dict[int, tuple[list[str], list[int], int]] = {}
        self._joined: list[int] = []

    def locate(self, token: int) -> tuple[list[str], int]:
        """The token's line, as items and the gaps between them, and the token's position in that."""
        place = self.parsed.places[token]
        if place not in self._open:
            parts = _GAP.split(self.lines[place])
            filled = [position for position in range(0, len(parts), 2) if parts[position]]
            tokens = self._codec.token_positions([parts[position] for position in filled])
            self._open[place] = (
                parts,
                [filled[index] for index in tokens],
                bisect_left(self.parsed.places, place),
            )
        parts, positions, first = self._open[place]
        return parts, positions[token - first]

    def gap(self) -> str:
        return " " if self._by_line else "\n"

    def boundary(self, token: int) -> str:
        """What replaces the gap before a token that now begins a sentence."""
        return "\n" if self._by_line else "\n\n"

    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        parts, position = self.locate(token)
        separator = self._codec.separator
        spelled_word, _, spelled_tag = parts[position].rpartition(separator)
        text = ""
        for number, piece in enumerate(pieces):
            word, tag = spelled_word, spelled_tag
            if piece.word != self.parsed.words[token]:
                word = self._codec.spell_word(piece.word, self._output)
            if piece.tag != self.parsed.tags[token]:
                tag = self._codec.spell_tag(piece.tag, self._output)
            if number:
                text += self.boundary(token) if piece.opens else self.gap()
            text += word + separator + tag
        parts[position] = text
        if not pieces:
            if position > 1 and any(parts[:position:2]):
                parts[position - 1] = ""
            elif position + 1 < len(parts):
                parts[position + 1] = ""
        elif pieces[0].opens:
            self.mark(token)

    def mark(self, token: int) -> None:
        self.break_before(*self.locate(token), self.boundary(token))

    def break_before(self, parts: list[str], position: int, boundary: str) -> None:
        if any(parts[:position:2]):
            parts[position - 1] = boundary
        else:
            parts[0] = boundary.removeprefix("\n") + parts[0]

    def join(self, token: int) -> None:
        for index in range(self.parsed.places[token - 1] + 1, self.parsed.places[token]):
            self.lines[index] = None
        if self._by_line:
            self._joined.append(token)

    def tidied(self, line: str) -> str:
        return line

    def finish(self) -> EditableLines:
        for place, (parts, _, _) in self._open.items():
            line = self.tidied("".join(parts))
            self.lines[place] = None if is_blank(line) else line
        for token in reversed(self._joined):
            above, below = self.parsed.places[token - 1], self.parsed.places[token]
            halves = [self.lines[above].rstrip(" \t"), self.lines[below].lstrip(" \t")]
            self.lines[above] = " ".join(filter(None, halves)) or None
            self.lines[below] = None
        return self.lines
