"""What the tools that list things share: their layout, and the ways from a list into the text."""

from PySide6.QtWidgets import QLabel, QLayout, QLineEdit, QWidget

from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.tables import Table
from tagproof.gui.widgets import LineLabel, column
from tagproof.progress import Progress
from tagproof.project.core.changes import Change
from tagproof.project.query.conditions import Among
from tagproof.project.query.search import Listing
from tagproof.project.review.cursor import Item, Queue

NO_TEXT = tr("This project has no text yet. Import some with File › Import files.")
TABLE_FILES = tr("Excel workbook, or tab- or comma-separated text (*.xlsx *.tsv *.csv)")
_BATCH = 20_000


def changes_affecting(among: Among = Among.ALL) -> Change:
    """Of tokens and their tags. Predictions come too often to follow, but an outlook ends each round."""
    return Change.EDIT | Change.OUTLOOK | (Change.THRESHOLD if among == Among.FLAGGED else Change(0))


def summary_label(name: str) -> QLabel:
    widget = LineLabel("muted")
    widget.setAccessibleName(name)
    widget.setIndent(6)
    return widget


def filter_field(name: str, placeholder: str) -> QLineEdit:
    widget = QLineEdit(placeholderText=placeholder, clearButtonEnabled=True)
    widget.setAccessibleName(name)
    widget.setFixedWidth(widget.fontMetrics().horizontalAdvance(placeholder) + 50)
    return widget


def lay_out(pane: QWidget, above: QWidget | QLayout, table: Table, below: QLayout | None = None) -> None:
    layout = column(above, table, *([] if below is None else [below]))
    layout.setContentsMargins(8, 2, 8, 6)
    layout.setSpacing(4)
    layout.setStretchFactor(table, 1)
    pane.setLayout(layout)


def visit(session: Session, key: int) -> None:
    """The keyboard goes along, so that the token can be corrected at once."""
    session.go_to(key)
    session.text_wanted.emit()


def review_keys(session: Session, listing: Listing) -> None:
    def build(progress: Progress) -> Queue:
        items: list[Item] = []
        for first in range(0, len(listing.keys), _BATCH):
            progress(first / len(listing.keys))
            keys = listing.keys[first : first + _BATCH].tolist()
            items += [Item(key, listing.proposal) for key in keys]
        return Queue("list", listing.title, items, layer=listing.layer)

    session.jobs.run(tr("Making the queue"), build, session.start_queue)
