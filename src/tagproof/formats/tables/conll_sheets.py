"""CoNLL-U that has been through a spreadsheet, and is now a table without a header."""

from tagproof.formats.base.roles import counts_up
from tagproof.formats.base.tag_column import UNIVERSAL_TAGS, Rows, filled_cells, share


def is_conll_sheet(rows: Rows) -> bool:
    comments = [row for row in rows if row and row[0].startswith("#")]
    body = [row for row in rows if any(row) and not row[0].startswith("#")]
    if not body or min(map(len, body)) < 8 or not counts_up(filled_cells(body, 0)):
        return False
    if share(filled_cells(body, 1), str.isdecimal) > 0.5 or not all(
        map(str.isdecimal, filled_cells(body, 6))
    ):
        return False
    labelled = any(row[0].lstrip("# ").startswith(("sent_id", "text")) for row in comments)
    return labelled or share(filled_cells(body, 3), UNIVERSAL_TAGS.__contains__) > 0.9
