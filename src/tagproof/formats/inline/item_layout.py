"""Working out how the items of tagged text are built: their separator, and the order of their fields."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.lines import sample_lines
from tagproof.formats.base.parsed import Unreadable
from tagproof.formats.base.spans import TAG, WORD
from tagproof.formats.base.tag_column import exceeds, looks_like_lemmas, looks_like_tags, share
from tagproof.wording import phrase

COMPOUND_TAG = "tags"
"""A tag that may have the separator in it, as N_NN has."""
JOINED_TAG = "morphs"
"""A tag after which + may begin the next token, as in 나/NP+는/JX."""
JOINT = re.compile(r"/[A-Z]\w*+\+(?=.+?/[A-Z])")
TAG_FIELDS = (TAG, COMPOUND_TAG, JOINED_TAG)
_USUAL = "/_"
_SEPARATORS = _USUAL + "\\|#^+=:@~§¦"
_SIGN = f"[{re.escape(_SEPARATORS)}]"
# TreeTagger's lemma <unknown> is no markup.
_MARKUP = rf"(?!<unknown>)(?:</?[A-Za-z][\w:.-]*+(?:\s++[\w:.-]++=[^<>]*+)?\s*+/?>|<[?!][^<>]*+>)(?!{_SIGN})"
ITEM = re.compile(rf"(?P<markup>{_MARKUP}|\^(?!\S))|(?:(?!{_MARKUP})[^ \t-\r\x1a\u3000\ufeff])++")
"""A token, an XML tag, or the ^ with which CLAWS begins a sentence."""
COMPOUND_END = re.compile(r"(?<=[A-Za-z])\]/?[A-Za-z]+$")
_TAG_PART = re.compile(r"[A-Z][A-Z\d$-]*")
RULES = "rules"
"""The value of `ReadOptions.skipped` for text in which CLAWS's row of dashes begins each sentence."""
RULE = re.compile(r"-{5,}_\w*+(?!\S)")
LABELS = "labels"
"""The value of `ReadOptions.skipped` for text that has them."""
# The Penn historical corpora's notes and IDs, and a line's number or speaker, with a tag or without.
LABEL = re.compile(
    r"(?<![^\s\ufeff])(?:[<{]\S*[/_]CODE|\S+,[\w.:]*\d[/_]ID)(?!\S)"
    r"|(?<![^\r\n\ufeff])(?:\d++(?:-\d++){3,}/[a-z]++|[A-Za-z.(\[-]*+\d[A-Za-z\d.:)\]-]*+(?=[ \t]++\S))(?!\S)"
)


@dataclass(frozen=True)
class ItemLayout:
    separator: str
    fields: tuple[str, ...]

    def __str__(self) -> str:
        return self.separator.join(self.fields)

    @classmethod
    def named(cls, name: str) -> "ItemLayout":
        """The layout that `str` gave this name, such as word_tag_lemma."""
        separator = name[len(WORD) : len(WORD) + 1]
        if not name.startswith(WORD) or not separator:
            raise Unreadable(phrase("the stored layout of its tokens is damaged. Import the file again."))
        return cls(separator, tuple(name.split(separator)))

    def split(self, item: str) -> list[str] | None:
        """The text of each field. Separators beyond the layout's belong to the word and its lemma."""
        parts = item.split(self.separator)
        extra = len(parts) - len(self.fields)
        if extra < 0:
            return None
        if self.fields[-1] == COMPOUND_TAG:
            first = len(parts) - 1
            while first > 1 and _TAG_PART.fullmatch(parts[first - 1]) and parts[: first - 1] != [""]:
                first -= 1
            return [self.separator.join(parts[:first]), self.separator.join(parts[first:])]
        if not extra:
            return parts
        if LEMMA not in self.fields or TAG not in self.fields:
            return self._grouped(parts, 0)
        # A lemma mostly has as many separators as its word, but one such as @card@ has none.
        readings = [self._grouped(parts, in_lemma) for in_lemma in (extra // 2, 0, extra)]
        tag = self.fields.index(TAG)
        return next((cells for cells in readings if _TAG_PART.fullmatch(cells[tag])), readings[0])

    def _grouped(self, parts: list[str], in_lemma: int) -> list[str]:
        extra = len(parts) - len(self.fields)
        sizes = {WORD: 1 + extra - in_lemma, LEMMA: 1 + in_lemma}
        rest = iter(parts)
        return [self.separator.join(islice(rest, sizes.get(name, 1))) for name in self.fields]


def has_rules(text: str) -> bool:
    """Whether the first item, but for markup, is a row of dashes."""
    first = next((item for item in islice(ITEM.finditer(text, 0, 4000), 20) if not item["markup"]), None)
    return bool(first and RULE.fullmatch(first[0]))


def has_labels(text: str) -> bool:
    """Whether there are notes and IDs, or most lines begin with a number, before items that have tags."""
    lines = [line for line in sample_lines(text) if line.strip()]
    found = [label[0] for line in lines for label in LABEL.finditer(line)]
    numbered = exceeds(lines, LABEL.match, 0.8) and exceeds(lines, lambda line: len(line.split()) > 2, 0.5)
    return numbered or any(label.endswith(("CODE", "ID")) and re.search("[/_]", label) for label in found)


def _sample(text: str) -> tuple[list[str], bool]:
    """The first items, and whether there is markup among them."""
    return _items_in("\n".join(sample_lines(text)))


@lru_cache(2)
def _items_in(head: str) -> tuple[list[str], bool]:
    found = list(islice(ITEM.finditer(LABEL.sub("<x>", head) if has_labels(head) else head), 1000))
    items = [each[0] for each in found if not each["markup"]]
    return items, len(items) < len(found)


def _separator(items: Sequence[str]) -> str | None:
    """The sign that nearly every item has. Of several, the others are inside the tags, and so come later."""
    text = "".join(items)
    common = [
        sign
        for sign in _SEPARATORS
        if sign in text and exceeds(items, re.compile(f".{re.escape(sign)}.").search, 0.9)
    ]
    firsts = Counter(min(common, key=(item[1:] + "".join(common)).find) for item in items) if common else None
    return firsts.most_common(1)[0][0] if firsts else None


def _fields(items: Sequence[str], separator: str) -> tuple[str, ...]:
    if separator == "/" and exceeds(items, re.compile(r"/[A-Z]+\+[^/+]+/[A-Z]").search, 0.1):
        return WORD, JOINED_TAG
    rows = [item.split(separator) for item in items]
    width, count = Counter(map(len, rows)).most_common(1)[0]
    regular = [row for row in rows if len(row) == width]
    uniform = 2 < width < 10 and count > 0.85 * len(rows) and count > 1
    lemma = next((at for at in range(1, width) if uniform and looks_like_lemmas(regular, 0, at)), None)
    compound = sum(
        len(row) > 2 and not row[0].isupper() and all(map(_TAG_PART.fullmatch, row[1:])) for row in rows
    )
    if lemma is None and compound > max(1, 0.15 * len(rows)) and (separator == "_" or not uniform):
        return WORD, COMPOUND_TAG
    if not uniform:
        return WORD, TAG
    columns = {at: [row[at] for row in regular] for at in range(1, width) if at != lemma}
    tag = next((at for at, cells in columns.items() if looks_like_tags(cells)), min(columns))
    names = {0: WORD, tag: TAG, lemma: LEMMA}
    return tuple(names.get(at, str(at + 1)) for at in range(width))


def find_layout(text: str) -> ItemLayout | None:
    items = _sample(text)[0]
    separator = _separator(items)
    return ItemLayout(separator, _fields(items, separator)) if separator else None


def inline_format(text: str) -> str | None:
    """Names the format of tagged text if it is not plain word/TAG or word_TAG, or might be taken for more."""
    lines = [line for line in sample_lines(text) if line.strip()]
    if exceeds(lines, lambda line: "\t" in line.strip(), 0.5) or not (layout := find_layout(text)):
        return None
    items, has_markup = _sample(text)
    if layout.separator in _USUAL and layout.fields == (WORD, TAG) and not has_markup:
        # Only compounds, rules or tags with _ in them could make it more than word/TAG.
        joined_items = " ".join(items)
        if (
            "]" not in joined_items
            and not has_rules(text)
            and 2 * joined_items.count("_" if layout.separator == "/" else "/") < len(items)
        ):
            return None
    at = next(at for at, name in enumerate(layout.fields) if name in TAG_FIELDS)
    rows = [row for item in items if (row := layout.split(item))]
    tags = [row[at] for row in rows]
    labels = looks_like_tags(tags) or exceeds(tags, re.compile(r"[A-Z][A-Z\d]?(?![a-z]{3})").match, 0.6)
    labels = labels and share(tags, re.compile(r"[\d.,:]+$|.*[;\"].*[;\"]").match) < 0.5
    running = len(items) > 1.5 * len(lines)
    if not running and exceeds(items, re.compile(r".+[,;].*\w").match, 0.5):  # Rows of a table.
        return None
    if layout.separator not in _USUAL:
        short = running and len(items) > 4 and exceeds(tags, re.compile(r"[a-z]{1,5}$|\W+$").match, 0.9)
        in_columns = not running and layout.separator == "|"
        return "inline" if (labels or short or LEMMA in layout.fields) and not in_columns else None
    if layout.fields != (WORD, TAG):
        return "inline" if labels or (running and LEMMA in layout.fields) else None
    compounds = any(map(COMPOUND_END.search, items)) and any(re.match(r"\[[^/_]", item) for item in items)
    if compounds or has_markup or has_rules(text):
        return "inline"
    joined = layout.separator == "/" and exceeds(tags, re.compile("[A-Z]+_[A-Z]+").match, 0.9)
    return "slash" if joined else None
