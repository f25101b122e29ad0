"""What the tiered formats share: named values for each token, which an export changes in place."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from unicodedata import category

from tagproof.corpus.layer import FEATS, LEMMA, NO_FEATURES, TAG_NAMES, UPOS, XPOS
from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused, FormatError
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.fields import Context, Fields, name_key
from tagproof.formats.base.layer_writing import means
from tagproof.formats.base.parsed import Memo, Parsed, Source, Unreadable, shown, tidy, tidy_tag
from tagproof.formats.base.revision import Passage, Revision
from tagproof.progress import Progress
from tagproof.wording import phrase

GLOSS, TRANSLATION, IDENTIFIER = "gloss", "translation", "id"
TAG_TIERS = ("pos", "ps", "p", "partofspeech", "postag", "tag", "upos", "xpos", "wordclass", "cat", "msa")
GLOSS_TIERS = (GLOSS, "ge", "gl", "g", "gls", "glosses", "gn", "gr", "eng")
LEMMA_TIERS = (LEMMA, "lem", "lx", "cf", "lexeme")
TRANSLATION_TIERS = (TRANSLATION, "ft", "fte", "fe", "f", "fn", "ftn", "free", "trans", "tf")

Changes = dict[int, dict[str, str]]
"""For each token that changes, its new text in some tiers. An empty one clears the value."""


@dataclass(kw_only=True)
class ParsedTiers(Parsed):
    tiers: dict[str, dict[int, str]] = field(default_factory=dict)
    """Each tier's text by token."""
    standard: dict[str, str] = field(default_factory=dict)
    """The tier that a usual name of a layer, such as lemma, stands for."""
    shown_tiers: dict[str, dict[int, str]] = field(default_factory=dict)
    """Those that are only context, because they belong to another level."""
    notes: dict[int, dict[str, str]] = field(default_factory=dict)
    """Translations and the like, by a sentence's first token."""

    def add_token(self, word: str, cells: Mapping[str, str], place: int = 0) -> None:
        for name, cell in cells.items():
            self.tiers.setdefault(name, {})[len(self.words)] = cell
        self.add(word, None, place)

    def add_note(self, name: str, text: str) -> None:
        """Describes the sentence that is being read."""
        if text := " ".join(text.split()):
            notes = self.notes.setdefault(self.starts[-1], {})
            notes[name] = f"{notes[name]} {text}" if name in notes else text

    def group_from(self, first: int, form: str) -> None:
        """Records that the tokens from `first` on are the morphemes of one word."""
        if len(self.words) - first > 1 and form.strip():
            self.multiword.append((first, len(self.words) - 1, tidy(form)))

    def settle(self, tag_tier: str, word_tier: str | None) -> None:
        """Takes the tags from their tier, and stores the choices in the options."""
        self.end_sentence()
        cells, tags = self.tiers.setdefault(tag_tier, {}), Memo(tidy_tag)
        self.words = list(map(Memo(tidy).__getitem__, self.words))
        self.tags = [tags[cells.get(token, "")] for token in range(len(self.words))]
        self.columns = list(dict.fromkeys([tag_tier, *self.tiers]))
        self.options = replace(self.options, column=tag_tier, word_column=word_tier, boundaries="marks")
        for layer, names in ((GLOSS, GLOSS_TIERS), (LEMMA, LEMMA_TIERS)):
            if found := first_named(self.tiers, names):
                self.standard.setdefault(layer, found)
        self.standard |= dict.fromkeys(TAG_NAMES, first_named(self.tiers, TAG_TIERS) or tag_tier)
        self.note_content(phrase("other tiers"))


def first_named(names: Iterable[str], wanted: Iterable[str]) -> str | None:
    """The name that is earliest among the wanted ones, whatever its case and punctuation."""
    keys = {name_key(name): name for name in reversed(list(names))}
    return next((keys[key] for key in map(name_key, wanted) if key in keys), None)


def chosen_tier(source: Source, wanted: str, names: Sequence[str], option: str) -> str:
    if found := wanted if wanted in names else first_named(names, [wanted]):
        return found
    raise source.error(
        phrase(
            "has no tier {wanted} to use. Choose one of {names} ({option}).",
            wanted=shown(wanted),
            names=", ".join(names),
            option=option,
        )
    )


def asked_tags(source: Source) -> str | None:
    """The tier that the options name for the tags. UPOS and XPOS ask for the usual one."""
    column = source.options.column
    return None if column is None or column.lower() in (UPOS, XPOS) else column


def asked_words(source: Source) -> str | None:
    return str(source.options.word_column or "") or None


def is_punctuation(word: str) -> bool:
    return all(category(character)[0] == "P" or character in "` " for character in word)


class TierFields(Fields):
    def __init__(self, source: Source, parsed: ParsedTiers, codec: "TierCodec") -> None:
        super().__init__(source, parsed)
        self._tiered = parsed
        self._codec = codec

    def names(self) -> list[str]:
        return [name for name in self.parsed.columns if name in self._tiered.tiers]

    def cells(self, name: str) -> list[str]:
        return [cell or "" for cell in self._by_token(self._tiered.tiers.get(name, {}))]

    def _by_token(self, cells: Mapping[int, str]) -> list[str | None]:
        return list(map(cells.get, range(len(self.parsed.words))))

    def _named(self, layer: str) -> str | None:
        return super()._named(layer) or self._tiered.standard.get(layer)

    def layer_name(self, name: str) -> str:
        return GLOSS if name == self._tiered.standard.get(GLOSS) else super().layer_name(name)

    def new_name(self, layer: str) -> str | None:
        return self._codec.new_tier(layer)

    def describe_sentences(self, context: Context) -> None:
        for sentence, start in enumerate(context.sentence_starts):
            notes = dict(self._tiered.notes.get(start, {}))
            if name := first_named(notes, TRANSLATION_TIERS):
                notes = {TRANSLATION: notes.pop(name), **notes}
            context.describe(sentence, notes, [IDENTIFIER])
        gloss = self._tiered.standard.get(GLOSS)
        context.columns = {GLOSS if name == gloss else name: cells for name, cells in context.columns.items()}
        context.columns |= {name: self._by_token(cells) for name, cells in self._tiered.shown_tiers.items()}
        super().describe_sentences(context)


class TierCodec(Codec):
    """Such a file takes new values, but its words and sentences belong to the program that made it."""

    program: str
    tags_punctuation = False
    """Whether punctuation gets values even in a file where none has any."""

    @abstractmethod
    def read(self, source: Source, progress: Progress) -> ParsedTiers: ...

    @abstractmethod
    def write(self, source: Source, parsed: Parsed, changes: Changes, output: Output) -> Content: ...

    def new_tier(self, layer: str) -> str | None:
        """The tier that is made for a layer which the file lacks."""
        return "-".join(layer.split())

    def parse(self, source: Source, progress: Progress) -> Parsed:
        try:
            return self.read(source, progress)
        except Unreadable as error:
            raise source.error(str(error)) from None

    def fields(self, source: Source, parsed: Parsed) -> TierFields:
        assert isinstance(parsed, ParsedTiers)
        return TierFields(source, parsed, self)

    def check(self, source: Source, parsed: Parsed, passage: Passage) -> None:
        raise EditRefused(
            phrase(
                "Other tiers depend on this file's words and sentences, so change those in {program}.",
                program=self.program,
            )
        )

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        cause = phrase(
            "cannot be made into a new file for {program}. Choose another format, such as conllu.",
            program=self.program,
        )
        raise FormatError(output.name, cause)

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        parsed = revision.parsed
        assert isinstance(parsed, ParsedTiers)
        output.lose_extras(phrase("A file for {program}", program=self.program))
        changes: Changes = {}
        bare = Memo(lambda name: self._leaves_punctuation_bare(parsed, name))
        features = {FEATS, parsed.layers[FEATS].field_name} if FEATS in parsed.layers else {FEATS}
        for passage in revision.passages:
            if passage.retokenised:
                self.check(source, parsed, passage)
            if not passage.kept[0]:
                cause = phrase(
                    "cannot leave sentences out for {program}. Export all, or choose another format.",
                    program=self.program,
                )
                raise FormatError(source.name, cause)
            rows = zip(passage.sentences[0].tags, revision.cells(passage), strict=True)
            for token, (tag, cells) in enumerate(rows, passage.start):
                for name, cell in {parsed.columns[0]: tag or "", **cells}.items():
                    value = "" if cell == NO_FEATURES and name in features else tidy(cell)
                    if means(parsed.tiers.get(name, {}).get(token, ""), value):
                        continue
                    if is_punctuation(parsed.words[token]) and bare[name]:
                        output.lose(phrase("Punctuation is not annotated in this file, and stays so"))
                    else:
                        changes.setdefault(token, {})[name] = value
        return self.write(source, parsed, changes, output) if changes else source.data

    def _leaves_punctuation_bare(self, parsed: ParsedTiers, name: str) -> bool:
        cells = parsed.tiers.get(name, {})
        return not self.tags_punctuation and not any(
            cell and is_punctuation(parsed.words[token]) for token, cell in cells.items()
        )
