"""Carrying a revision into a file, token by token, for every format that has no syntax to keep up."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from tagproof.formats.base.extras import Extras
from tagproof.formats.base.lines import EditableLines, is_blank
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.revision import Passage, Piece, Revision, revised_extras, starts_within
from tagproof.progress import Progress


class Editor(ABC):
    """Changes a file in place. Tokens are named by their number in the file, and visited in order."""

    def __init__(self, parsed: Parsed) -> None:
        self.parsed = parsed

    @abstractmethod
    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        """Put the pieces in the token's place; without any, remove it."""

    @abstractmethod
    def join(self, token: int) -> None:
        """Remove the sentence boundary before the token."""

    @abstractmethod
    def mark(self, token: int) -> None:
        """Write a sentence boundary before a token that has already been revised."""

    @abstractmethod
    def drop(self, start: int, end: int) -> None:
        """Remove what is left of a sentence whose tokens have been removed."""

    def retag(self, start: int, tags: Sequence[str | None]) -> None:
        """Give the tokens from `start` on these tags."""
        for token, tag in enumerate(tags, start):
            if tag != self.parsed.tags[token]:
                self.rewrite(token, [Piece(self.parsed.words[token], tag, False)])

    def apply(self, revision: Revision, extras: Extras, progress: Progress) -> None:
        parsed = self.parsed
        # Punctuation no longer tells where sentences end, so from now on the file has to say.
        to_mark = set(parsed.unmarked) if parsed.unmarked and revision.moves_boundaries() else set()
        for number, passage in enumerate(revision.passages):
            if number % 256 == 0:
                progress(number / len(revision.passages))
            if passage.retokenised or extras or revision.layers or not passage.kept[0]:
                self.rebuild(passage, extras, revision)
                to_mark.difference_update(range(passage.start + any(passage.kept), passage.end))
            else:
                self.retag(passage.start, passage.sentences[0].tags)
        for token in sorted(to_mark):
            self.mark(token)

    def rebuild(self, passage: Passage, extras: Extras, revision: Revision) -> None:
        parsed = self.parsed
        fates: dict[int, list[Piece]] = {}
        for number, (sentence, origins) in enumerate(zip(passage.sentences, passage.origins, strict=True)):
            if passage.kept[number]:
                opens = bool(fates)
                rows = revised_extras(parsed, extras, sentence, origins), revision.cells(passage, number)
                for word, tag, origin, row, cells in zip(
                    sentence.words, sentence.tags, origins, *rows, strict=True
                ):
                    fates.setdefault(origin, []).append(Piece(word, tag, opens, row, cells))
                    opens = False
        marked = set(starts_within(parsed, passage)[1:]) - parsed.unmarked
        for token in range(passage.start, passage.end):
            pieces = fates.get(token, [])
            if token in marked:
                if pieces and pieces[0].opens:
                    pieces[0] = pieces[0]._replace(opens=False)
                else:
                    self.join(token)
            if pieces != [(parsed.words[token], parsed.tags[token], False, (), {})]:
                self.rewrite(token, pieces)
        if not fates:
            self.drop(passage.start, passage.end)


class LineEditor(Editor):
    """For a format in which a token's place is the index of its line."""

    def __init__(self, source: Source, parsed: Parsed) -> None:
        super().__init__(parsed)
        self.lines = EditableLines(source.text, source.name)

    def drop(self, start: int, end: int) -> None:
        index = self.parsed.places[end - 1] + 1
        # After an inferred start, the blank line is also the end of the sentence before.
        while start not in self.parsed.unmarked and index < len(self.lines) and is_blank(self.lines[index]):
            self.lines[index] = None
            index += 1
