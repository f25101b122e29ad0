"""Naming the fields of tokens that are rows of values, such as Python's tuples, by what is in them."""

from collections.abc import Sequence
from dataclasses import replace

from tagproof.corpus.layer import LEMMA, UPOS, XPOS
from tagproof.formats.base import headings
from tagproof.formats.base.fields import name_key
from tagproof.formats.base.parsed import shown
from tagproof.formats.base.roles import Roles, counts_up, find_roles, given_column
from tagproof.formats.base.spans import TAG, WORD, ParsedSpans
from tagproof.formats.base.tag_column import (
    Rows,
    choose_tag_column,
    column_label,
    filled_cells,
    looks_like_lemmas,
    looks_like_tags,
    tag_candidates,
)
from tagproof.wording import phrase


def stored_names(parsed: ParsedSpans) -> list[str] | None:
    layout = parsed.options.item_layout
    return layout.split("\t") if layout else None


def settle_names(parsed: ParsedSpans, rows: Rows, header: Sequence[str]) -> tuple[list[str], Roles]:
    """A name for each column of the first rows, which the options keep for later readings."""
    width, asked = max(map(len, [header, *rows])), parsed.options.word_column
    roles = find_roles(rows, header, word=None if asked is None else given_column(asked, header, width))
    parsed.warnings += roles.warnings
    labels = [column_label(header, at) for at in range(width)]
    names = [
        str(at + 1)
        if label == WORD or (label.lower() == "pos" and counts_up(filled_cells(rows, at)))
        else label
        for at, label in enumerate(labels)
    ]
    names[roles.word] = WORD
    if not header:
        others = (at for at in range(width) if at != roles.word and width > 2)
        taken = [at for at in others if looks_like_lemmas(rows, roles.word, at)][:1]
        tag = choose_tag_column(rows, None, parsed.warnings, roles.word, [*taken, *roles.not_tags])
        names = [LEMMA if at in taken else TAG if at == tag else name for at, name in enumerate(names)]
    elif not headings.columns_named(names, headings.TAG) and parsed.options.column in (None, UPOS, XPOS):
        known = [at for at, name in enumerate(names) if name_key(name) in headings.KNOWN]
        candidates = tag_candidates(rows, roles.word, [*known, *roles.not_tags])
        for tag in [at for at in candidates if looks_like_tags(filled_cells(rows, at))][:1]:
            parsed.warnings.append(
                phrase("Tags are read from the column {labels} (see --column).", labels=shown(labels[tag]))
            )
            parsed.options = replace(parsed.options, column=names[tag])
    parsed.options = replace(parsed.options, item_layout="\t".join(names), word_column=roles.word + 1)
    return names, roles
