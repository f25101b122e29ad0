"""Each column of a file with the role that it was read in, for the user to look over."""

from dataclasses import dataclass
from enum import Enum

from tagproof.corpus.layer import FEATS, LEMMA
from tagproof.formats.base.column_fields import ColumnFields
from tagproof.formats.base.roles import TIME
from tagproof.formats.base.tag_column import JUDGED_COLUMNS, column_label, filled_cells, share
from tagproof.formats.document import Document

_EXAMPLES = 3


class Role(Enum):
    WORD = "Word"
    TAG = "Tag"
    SENTENCE = "Sentence"
    NUMBER = "Token number"
    DOCUMENT = "Document"
    OTHER = "Other"


@dataclass(frozen=True)
class ColumnView:
    name: str
    examples: list[str]
    role: Role
    choices: list[Role]
    content: str = ""
    """What it holds if it has no role, where that is known: lemma, feats or time."""


def column_overview(document: Document) -> list[ColumnView]:
    """Empty for a format whose columns have fixed roles, or that has none."""
    parsed, options = document.reading()[1], document.options
    if not (rows := parsed.first_rows):
        return []
    roles = {
        options.document_column: Role.DOCUMENT,
        options.id_column: Role.NUMBER,
        options.sentence_column: Role.SENTENCE,
    }
    choices, contents = [Role.WORD, Role.OTHER], {}
    word = options.word_column if isinstance(options.word_column, int) else 1
    if isinstance(fields := document.fields(), ColumnFields):
        choices = list(Role) if options.header_row is not None else [Role.WORD, Role.TAG, Role.OTHER]
        roles[fields.tag_column + 1] = Role.TAG
        contents = {fields.indices.get(fields.find(name) or ""): name for name in (LEMMA, FEATS)}
    roles[word] = Role.WORD
    views = []
    for at in range(min(JUDGED_COLUMNS, max(map(len, rows)))):
        cells = filled_cells(rows, at)
        content = contents.get(at, "time" if share(cells, TIME.fullmatch) > 0.9 else "")
        name, role = column_label(parsed.column_names, at), roles.get(at + 1, Role.OTHER)
        views.append(ColumnView(name, cells[:_EXAMPLES], role, choices, content))
    return views
