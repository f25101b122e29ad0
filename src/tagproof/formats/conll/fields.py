"""The columns and the MISC keys of the CoNLL-U family, as fields that hold layers."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from tagproof.corpus.sentence import Status
from tagproof.formats.base.extras import STATUS
from tagproof.formats.base.fields import Context, Fields
from tagproof.formats.base.lines import PADDING
from tagproof.formats.base.parsed import Memo, Parsed, Source
from tagproof.formats.conll.layout import CONLLU_FIELDS, RANGE, Layout, comment_key, layout_of, standard_name
from tagproof.formats.conll.misc import KEYS, is_bookkeeping, layer_key, misc_items, named_column

_STRUCTURE = ("ID", "FORM", "HEAD", "DEPS", "MISC", "PHEAD", "PDEPREL")
_NO_NOTES = ("text", "newdoc", "newpar", "global.columns")


def field_name(column: str) -> str:
    return standard_name(column).lower() if standard_name(column) in CONLLU_FIELDS else column


class ConllFields(Fields):
    """A name that is no column's is a key in MISC."""

    def __init__(self, source: Source, parsed: Parsed) -> None:
        super().__init__(source, parsed)
        self._layout: Layout = layout_of(parsed)
        self._columns = [field_name(name) for name in self._layout.names if name.upper() not in _STRUCTURE]

    def _column(self, name: str) -> list[str]:
        index, lines = self._layout.index(name), self.source.lines
        if index is None:
            return [""] * len(self.parsed.words)
        return [lines[place].split("\t", index + 1)[index] for place in self.parsed.places]

    @cached_property
    def _misc(self) -> list[dict[str, str]]:
        return list(map(Memo(misc_items).__getitem__, self._column("MISC")))

    @cached_property
    def _keys(self) -> list[str]:
        return list(dict.fromkeys(key for items in self._misc for key in items))

    def names(self) -> list[str]:
        keys = [key for key in self._keys if not is_bookkeeping(key) and self._layout.index(key) is None]
        return self._columns + keys

    def has(self, name: str) -> bool:
        return name in self._columns or (f"{name}=" in self.source.text and name in self._keys)

    def cells(self, name: str) -> list[str]:
        if self._layout.index(name) is not None:
            return self._column(name)
        return [items.get(name, "") for items in self._misc]

    def find(self, layer: str) -> str | None:
        if field_name(layer) in self._columns:
            return field_name(layer)
        if layer.isdecimal() and 0 < int(layer) <= len(self._layout.names):
            return self.find(self._layout.names[int(layer) - 1])
        return super().find(layer)

    def new_name(self, layer: str) -> str | None:
        key = layer_key(layer)
        free = self._layout.index(key) is None and not is_bookkeeping(key)
        return key if free and self._layout.index("MISC") is not None else None

    def extra_name(self, name: str, extra: str) -> str | None:
        return None if self._layout.index("MISC") is None else layer_key(name, extra)

    def first_status_name(self) -> str:
        return KEYS[STATUS]

    def was_first(self, name: str) -> bool:
        filled = (each for each in self.parsed.columns[:2] if set(self._column(each)) - {"_", ""})
        return name == (named_column(self.source.text) or next(filled, None))

    def tag_fields(self) -> list[str]:
        return []

    def annotated(self) -> list[bool]:
        if self.parsed.statuses:
            return [status != Status.PREDICTED for status in self.parsed.statuses]
        columns = zip(self._column("UPOS"), self._column("XPOS"), self.parsed.tags, strict=True)
        return [bool(tag or upos.strip("_ ") or xpos.strip("_ ")) for upos, xpos, tag in columns]

    def word_parts(self) -> Sequence[int]:
        relations = self._column("DEPREL") if "goeswith" in self.source.text else []
        return [token for token, relation in enumerate(relations) if relation == "goeswith"]

    def layer_name(self, name: str) -> str:
        return name if name in self._columns else super().layer_name(name)

    def describe_sentences(self, context: Context) -> None:
        parsed, lines, layout = self.parsed, self.source.lines, self._layout
        for sentence, (start, end) in enumerate(pairwise(parsed.starts)):
            notes = {}
            for token in range(start, end):
                for line in lines[parsed.places[token - 1] + 1 if token else 0 : parsed.places[token]]:
                    cells = line.split("\t")
                    if line.lstrip(PADDING).startswith("#"):
                        if (key := comment_key(line)) not in _NO_NOTES:
                            notes[key] = line.partition("=")[2].strip()
                    elif len(cells) >= len(layout.names) and (
                        span := RANGE.fullmatch(layout.get(cells, "ID"))
                    ):
                        last = min(token + int(span[2]) - int(span[1]), end - 1)
                        context.multiword.append((token, last, layout.get(cells, "FORM")))
            context.describe(sentence, notes, ["sent_id"])
