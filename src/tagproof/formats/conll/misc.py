"""Quotients, statuses and alternatives in the MISC column of the CoNLL-U family."""

import re
from collections.abc import Mapping, Sequence

from tagproof.formats.base.extras import ALTERNATIVES, QUOTIENT, STATUS, Cell
from tagproof.formats.conll.layout import Layout

KEYS = {QUOTIENT: "Quotient", STATUS: "TagStatus", ALTERNATIVES: "Alternatives"}
COLUMN_KEY = "TagColumn"
"""Names the tag column that the statuses are about, unless that is the one read by default."""
LINES_TO_JUDGE = 1000
"""Only so many are searched for other columns."""
_NAMED_COLUMN = re.compile(rf"[\t|]{COLUMN_KEY}=([^|\s]+)")
_BOOKKEEPING = re.compile(rf".*(Status|Quotient|Alternatives)|{COLUMN_KEY}|Spaces?(After|Before|InToken)")
WHITESPACE = re.compile(r"\s+")


def keys_of(text: str, column: str) -> Mapping[str, str]:
    """The keys for a tag column's extras. One that was exported as a further layer has its own."""
    own = {name: layer_key(column, name) for name in KEYS}
    return own if STATUS in extras_in(text, {STATUS: own[STATUS]}) else KEYS


def extras_in(text: str, keys: Mapping[str, str] = KEYS) -> tuple[str, ...]:
    """The names of the extras that the file has."""
    present = {name: key for name, key in keys.items() if key in text}
    return tuple(name for name, key in present.items() if f"\t{key}=" in text or f"|{key}=" in text)


def named_column(text: str) -> str | None:
    found = _NAMED_COLUMN.search(text) if COLUMN_KEY in text else None
    return found[1] if found else None


def misc_value(layout: Layout, cells: Sequence[str], key: str) -> str:
    items = (item.partition("=") for item in layout.misc(cells))
    return next((value for name, _, value in items if name == key), "")


def has_only_extras(misc: str) -> bool:
    return all(item.partition("=")[0] in (*KEYS.values(), COLUMN_KEY) for item in misc.split("|"))


def has_other_columns(cells: Sequence[str], width: int) -> bool:
    """Whether a row has more than its ID, its word, one tag and an export's extras."""
    return cells.count("_") + has_only_extras(cells[-1]) < width - 3


def is_bookkeeping(key: str) -> bool:
    """Whether the key is about spacing or an export's extras, and so is no layer."""
    return _BOOKKEEPING.fullmatch(key) is not None


def layer_key(layer: str, extra: str = "") -> str:
    """`Gloss` for the layer gloss, and `LemmaStatus` for the statuses of lemma."""
    name = re.sub(r"[\s|=]", "", layer)
    return name[:1].upper() + name[1:] + extra.capitalize()


def misc_items(misc: str) -> dict[str, str]:
    items = (item.partition("=") for item in misc.strip().split("|"))
    return {key: value.replace("%7C", "|") for key, _, value in items if value}


def with_value(items: Sequence[str], key: str, value: str) -> list[str]:
    """MISC's items with this value in place of the key's old one. An empty value removes it."""
    others = [item for item in items if not item.startswith(f"{key}=")]
    if value:
        place = next((at for at, item in enumerate(items) if item.startswith(f"{key}=")), len(others))
        others.insert(place, f"{key}={WHITESPACE.sub(' ', value).replace('|', '%7C')}")
    return others


def with_item(items: Sequence[str], key: str, value: str) -> list[str]:
    """The same for an extra, which has no spaces and is removed by _."""
    return with_value(items, key, "" if value == "_" else WHITESPACE.sub("_", value))


def with_extras(
    items: list[str], names: Sequence[str], cells: Sequence[Cell], keys: Mapping[str, str] = KEYS
) -> list[str]:
    for name, cell in zip(names, cells, strict=False):
        if cell is not None:
            items = with_item(items, keys[name], cell)
    return items
