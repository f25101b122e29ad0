"""A file's values for each token besides the word, by name. This is all that a codec gives to hold layers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from tagproof.corpus.layer import FEATS, LEMMA, LEMMA_NAMES, TAG_NAMES, UPOS, XPOS, parse_layer_names
from tagproof.corpus.sentence import Status
from tagproof.formats.base.extras import QUOTIENT, STATUS
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.tag_column import are_universal

# Each list is in order of preference.
SYNONYMS = {
    UPOS: ["upos", "upostag", "universalpos", "cpos", "cpostag"],
    XPOS: ["xpos", "xpostag"],
    FEATS: [
        "feats",
        "features",
        "feat",
        "ufeats",
        "morph",
        "morphology",
        "morphologie",
        "morfología",
        "morpho",
        "msd",
    ],
    LEMMA: [*LEMMA_NAMES, "baseform", "dictionaryform", "grundform", "基本形", "原形"],
}
_LAYER_EXTRA = re.compile(rf"(?i).+_(?:{STATUS}|{QUOTIENT})")


@lru_cache(1024)
def name_key(name: str) -> str:
    """The name without letter case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def is_layer_extra(name: str) -> bool:
    """Whether it names a further layer's statuses or quotients, as `lemma_status` does."""
    return _LAYER_EXTRA.fullmatch(name) is not None


@dataclass
class Context:
    """What a file has besides its layers, for display. Tokens and sentences are the file's, from 0."""

    columns: dict[str, list[str | None]] = field(default_factory=dict)
    sentence_starts: list[int] = field(default_factory=list)
    sentence_ids: list[str | None] = field(default_factory=list)
    sentence_notes: dict[str, list[str | None]] = field(default_factory=dict)
    multiword: list[tuple[int, int, str]] = field(default_factory=list)
    """The first token, the last token and the surface form."""

    def describe(self, sentence: int, notes: Mapping[str, str], identifiers: Sequence[str]) -> None:
        """Gives a sentence its notes. The first of the `identifiers` that is among them is its identifier."""
        self.sentence_ids[sentence] = next((notes[name] for name in identifiers if notes.get(name)), None)
        for name, note in notes.items():
            if note and name not in identifiers:
                if name not in self.sentence_notes:
                    self.sentence_notes[name] = [None] * len(self.sentence_starts)
                self.sentence_notes[name][sentence] = note


class Fields:
    """The fields of a format that has only words and tags. A format with more overrides what it needs.

    Its editor then finds each token's changed fields in `Piece.cells`, under these names.
    """

    def __init__(self, source: Source, parsed: Parsed) -> None:
        self.source = source
        self.parsed = parsed

    @property
    def tag(self) -> str:
        """The name of the field that `parsed.tags` came from."""
        return self.parsed.options.column or "tag"

    def names(self) -> list[str]:
        """The fields that may be layers, the tag's among them."""
        return [self.tag]

    def cells(self, name: str) -> list[str]:
        """The field's text for each token, without the format's escapes; empty where there is none."""
        return [tag or "" for tag in self.parsed.tags]

    def find(self, layer: str) -> str | None:
        """The field that holds the layer."""
        if (named := self._named(layer)) or layer not in (UPOS, XPOS):
            return named
        found = self.tag_fields()
        other = XPOS if layer == UPOS else UPOS
        fitting = [name for name in found if self._tagset(name) in (layer, None)]
        contested = other in self._asked and not self._named(other)
        return next(iter(fitting if contested else fitting + found), None)

    @property
    def _asked(self) -> list[str]:
        return parse_layer_names(self.parsed.options.layers) if self.parsed.options.layers else []

    def _named(self, layer: str) -> str | None:
        names = self.names()
        keys = [name_key(name) for name in names]
        wanted = (key for key in SYNONYMS.get(layer, [name_key(layer)]) if key and key in keys)
        return layer if layer in names else next((names[keys.index(key)] for key in wanted), None)

    def tag_fields(self) -> list[str]:
        """The fields of tags whose names do not say whether they are UPOS or XPOS, the likeliest first."""
        claimed = [self._named(layer) for layer in (UPOS, XPOS, *self._asked) if layer in SYNONYMS]
        general = (name for name in self.names() if name_key(name) in TAG_NAMES)
        return [name for name in dict.fromkeys([self.tag, *general]) if name not in claimed]

    def _tagset(self, name: str) -> str | None:
        """UPOS or XPOS, by the field's content. None if it is empty."""
        sample = [tag for tag in self.cells(name)[:20_000] if tag not in ("", "_")]
        return UPOS if are_universal(sample) else XPOS if sample else None

    def new_name(self, layer: str) -> str | None:
        """The field that the file would gain for a layer, or None if the format has no place."""
        return None

    def extra_name(self, name: str, extra: str) -> str | None:
        """The field for another field's statuses or quotients, whether or not the file has it yet."""
        return None

    def has(self, name: str) -> bool:
        """Whether the file has this field, or this field of extras."""
        return name in self.names()

    def first_status_name(self) -> str | None:
        """The field in which an export puts the first layer's statuses, unless they are the tag column's."""
        return None

    def status_cells(self, name: str) -> list[str]:
        """The field's status for each token, or nothing. It may have been the first layer of an export."""
        if (own := self.extra_name(name, STATUS)) and self.has(own):
            return self.cells(own)
        first = self.first_status_name()
        return self.cells(first) if first and self.has(first) and self.was_first(name) else []

    def was_first(self, name: str) -> bool:
        """Whether the first layer's statuses are about this field."""
        return name in (self.find(UPOS), self.find(XPOS))

    def column_option(self, name: str) -> str | None:
        """The `ReadOptions.column` that makes this field the tag column, if there is one."""
        return name if name in self.parsed.columns else None

    def annotated(self) -> list[bool]:
        """For each token, whether a person has given it a part of speech."""
        statuses = self.parsed.statuses or [Status.IMPORTED] * len(self.parsed.tags)
        pairs = zip(self.parsed.tags, statuses, strict=True)
        return [tag is not None and status != Status.PREDICTED for tag, status in pairs]

    def word_parts(self) -> Sequence[int]:
        """The tokens that only continue a word, and so have no lemma or features of their own."""
        return ()

    def unannotated(self) -> Sequence[int]:
        """The tokens that the file leaves without values on purpose, and that are to be given none."""
        return ()

    def layer_name(self, name: str) -> str:
        """The standard name of the field's layer if it has one, and otherwise its own."""
        standard = [layer for layer in SYNONYMS if self.find(layer) == name]
        if standard[:2] == [UPOS, XPOS]:
            return self._tagset(name) or UPOS
        return standard[0] if standard else name.replace(",", " ")

    def context(self, columns: dict[str, list[str | None]]) -> Context:
        """These columns, and what the file says of its sentences."""
        starts = self.parsed.starts[:-1]
        context = Context(columns, starts, [None] * len(starts))
        self.describe_sentences(context)
        return context

    def describe_sentences(self, context: Context) -> None:
        """Fills in the sentences' identifiers and notes, and the multiword tokens."""
        context.multiword += self.parsed.multiword
