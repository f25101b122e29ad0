"""What every format provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from tagproof.corpus.layer import Layer
from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused
from tagproof.formats.base.extra_columns import columns_option
from tagproof.formats.base.extras import NOUNS, Extras
from tagproof.formats.base.fields import Fields
from tagproof.formats.base.layer_reading import settled_layers
from tagproof.formats.base.layer_writing import Slot
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Parsed, Source, Unreadable, shown, tidy
from tagproof.formats.base.revision import Passage, Revision
from tagproof.progress import Progress, silent
from tagproof.wording import phrase, with_or


@dataclass
class Output:
    """The circumstances of one export, and the losses that it meets."""

    name: str
    extras: Extras = field(default_factory=Extras)
    progress: Progress = silent
    sentences_before: int = 0
    """Above zero in a later piece of a stream, which must not repeat a header."""
    continues: bool = False
    to_file: bool = True
    glued: Sequence[Sequence[bool]] | None = None
    """For each token, whether the next one follows without a space, if the source tells."""
    multiword: Sequence[Sequence[tuple[int, int, str]]] | None = None
    """For each sentence, its contractions' first words, last words and forms, if the source tells."""
    slots: Sequence[Slot] = ()
    """In a conversion, the columns of the further layers."""
    first_layer: str | None = None
    """The name of the layer in `Sentence.tags`, if it was given."""
    id_prefix: str = ""
    losses: list[str] = field(default_factory=list)
    _reported: set[str] = field(default_factory=set)

    @property
    def title(self) -> str:
        """The document's name, fit for XML."""
        return "".join(filter(str.isprintable, self.name))

    def lose(self, description: str, example: str | None = None) -> None:
        """Report a kind of loss once, with its first example."""
        if description not in self._reported:
            self._reported.add(description)
            self.losses.append(
                description + (phrase(", as in {example}.", example=shown(example)) if example else ".")
            )

    def lose_extras(self, holder: str) -> None:
        if self.extras:
            self.lose(
                phrase(
                    "{holder} has no place for {names}",
                    holder=holder,
                    names=with_or(NOUNS[name] for name in self.extras.names),
                )
            )

    def each(self, sentences: Sequence[Sentence], write: Callable[[int, Sentence], str]) -> Iterator[str]:
        """The written sentences in blocks, with progress."""
        for start in range(0, len(sentences), 500):
            self.progress(start / len(sentences))
            yield "".join([write(*entry) for entry in enumerate(sentences[start : start + 500], start)])


Content = Iterable[str] | bytes


class Codec(ABC):
    renders_layers = False
    """Whether `render` writes `Output.slots`. Otherwise they are reported as lost."""
    has_named_tags = True
    """Whether the file can tell one layer of tags from another. If not, its tags answer to any name."""
    is_xml = False
    """Whether a character that the file's encoding lacks can be written as a reference."""

    @abstractmethod
    def parse(self, source: Source, progress: Progress) -> Parsed:
        """Find the tokens, and settle every option that is still open."""

    @abstractmethod
    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        """The source with the revision in it, and otherwise unchanged."""

    @abstractmethod
    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        """The sentences in this format's canonical form."""

    def retag(
        self, source: Source, parsed: Parsed, tags: Sequence[str | None], output: Output
    ) -> Content | None:
        """A quicker `revise` for when only tags have changed, or None if the format has none."""
        return None

    def fields(self, source: Source, parsed: Parsed) -> Fields:
        """Where the file has further layers and context."""
        return Fields(source, parsed)

    def value_objection(self, options: ReadOptions, layer: Layer, value: str) -> str | None:
        """Why a file read with these options could not hold the value in this layer."""
        return None

    def word_objection(self, word: str, options: ReadOptions) -> str | None:
        """Why a file read with these options could not hold the word."""
        return None

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        """Raise `EditRefused` if the retokenised passage could not be written."""
        known = set(parsed.words[passage.start : passage.end])
        for sentence in passage.sentences:
            for word in sentence.words:
                if word not in known and (
                    reason := text_objection(word, phrase("token"))
                    or self.word_objection(word, parsed.options)
                ):
                    raise EditRefused(reason)

    def continuation(self, parsed: Parsed) -> ReadOptions:
        """The options for the next piece of a stream."""
        extras = columns_option(parsed.extra_columns)
        names = "\t".join(name.replace("\t", " ") for name in parsed.column_names) or None
        return replace(
            parsed.options, extra_columns=extras, settled_layers=settled_layers(parsed), column_names=names
        )


def text_objection(text: str, noun: str) -> str | None:
    """Why no format could hold this text. The noun says what it is."""
    if not text.strip():
        return phrase("A {noun} cannot be empty.", noun=noun)
    if text != text.strip():
        return phrase("A {noun} cannot begin or end with a space.", noun=noun)
    try:
        tidy(text)
    except Unreadable as error:
        return phrase("This {noun} cannot be saved: {error}", noun=noun, error=error)
    if any(character in text for character in "\t\n\x0b\x0c\r\x85\u2028\u2029\ufeff"):
        return phrase("A {noun} cannot hold a tab or a line break.", noun=noun)
    return None
