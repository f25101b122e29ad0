"""An open project: documents, text and token side by side, with the tools below."""

from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QSplitter, QStackedWidget, QWidget

from tagproof.gui import preferences
from tagproof.gui.banners import HintBanner, QueueBanner, TagsetBanner, file_banners, show_banners
from tagproof.gui.documents_list import DocumentsList
from tagproof.gui.encoder_banner import EncoderBanner
from tagproof.gui.language import tr
from tagproof.gui.panes.catalogue import TOOLS
from tagproof.gui.session import Session
from tagproof.gui.status_line import StatusLine
from tagproof.gui.team.judgements import JudgementStrip
from tagproof.gui.team.naming import NameBanner
from tagproof.gui.text.sentence_strip import SentenceStrip
from tagproof.gui.text.view import TextView
from tagproof.gui.threshold_bar import ThresholdBar
from tagproof.gui.token.panel import TokenPanel
from tagproof.gui.tool_tabs import ToolTabs
from tagproof.gui.widgets import button, column, label, row
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import Setting

_ZOOM_STEP, _LEAST_ZOOM, _GREATEST_ZOOM = 1.1, -4, 12
_NARROW, _SHORT = 1200, 560  # Pixels.
_LEAST_TEXT = 160  # The height that a tool leaves the text.
_EMPTY = tr(
    "This project has no text yet. Import tagged or untagged files, or drop them on this "
    "window.\nTraining text from a treebank, a model or another project gives suggestions "
    "from the first word."
)

LAYOUT = Setting[dict[str, Any]]("layout", {})  # The sizes of the panes, as Qt gives them.


class ReviewScreen(QWidget):
    command_wanted = Signal(str)  # An action's id.

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.threshold, self.documents = ThresholdBar(session), DocumentsList(session)
        self.text = TextView(session, _ZOOM_STEP ** preferences.number("zoom"))
        self.token, self.tools, self.status = TokenPanel(session), ToolTabs(session), StatusLine(session)
        self.sentence = SentenceStrip(session, self.text.chooser)
        self.queue = QueueBanner(session)
        self.no_tags = TagsetBanner(session, lambda: self.command_wanted.emit("head_start"))
        self.encoder = EncoderBanner(session)
        self.hints = HintBanner(self.queue, self.no_tags, self.encoder)
        self.judgements, self.name = JudgementStrip(session), NameBanner(session)
        self.warnings = file_banners(session.workspace.database)
        self._pages = QStackedWidget()
        self._pages.addWidget(
            _packed(
                self.hints, self.no_tags, self.queue, self.text, self.sentence, self.judgements, stretching=3
            )
        )
        self._empty = self._empty_page()
        self._pages.addWidget(self._empty)
        # An empty project needs the warnings too.
        middle = _packed(*self.warnings, self.name, self.encoder, self._pages)
        self._upper = _splitter(Qt.Orientation.Horizontal, 1, self.documents, middle)
        self._down = _splitter(Qt.Orientation.Vertical, 0, self._upper, self.tools)
        self._across = _splitter(Qt.Orientation.Horizontal, 0, self._down, self.token)
        layout = column(self._across, self.status)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._banners = self.queue, self.no_tags, self.encoder, self.name, self.hints  # By urgency.
        for banner in self._banners:
            banner.toggled.connect(self._make_room)
        self.hints.show_hint(preferences.number("hint"))
        self._make_room()

        saved = session.workspace.settings[LAYOUT]
        self._tools_height: int = saved.get("tools_height", 290)
        usual = [200, 860, 290] if len(session.workspace.layers) == 1 else [170, 840, 340]
        documents, text, token = saved.get("across", usual)
        self._upper.setSizes([documents, text])
        self._across.setSizes([documents + text, token])
        self.tools.toggled.connect(self._size_tools)
        self._down.splitterMoved.connect(self._note_tools_height)
        if saved.get("tool") in [tool.id for tool in TOOLS]:  # The text appears first.
            QTimer.singleShot(150, self, lambda: self.tools.unfold(saved["tool"]))
        self.text.typed.connect(self.token.take)
        self.judgements.chosen.connect(self.token.take)
        self.text.zoomed.connect(self.zoom)
        session.text_wanted.connect(self.take_focus)
        session.tool_wanted.connect(self.tools.present)
        session.changed.connect(self._on_change)
        self._on_change(Change.TEXT)

    def _empty_page(self) -> QWidget:
        advice = label(_EMPTY, "muted", wrap=True)
        advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        importer = button(tr("Import files…"), lambda: self.command_wanted.emit("import"), primary=True)
        starter = button(tr("Add training text…"), lambda: self.command_wanted.emit("head_start"))
        page = QWidget()
        page.setFocusProxy(importer)
        page.setLayout(column(None, advice, row(None, importer, starter, None), None))
        return page

    def _on_change(self, change: Change) -> None:
        self.no_tags.follow(change)
        if change & Change.TEXT:
            page = 0 if len(self.session.workspace.tokens) else 1
            if page != self._pages.currentIndex():
                in_a_tool = self.tools.isAncestorOf(self.window().focusWidget())
                self._pages.setCurrentIndex(page)
                if not in_a_tool:
                    self.take_focus()

    def take_focus(self) -> None:
        (self._empty if self._pages.currentWidget() is self._empty else self.text).setFocus()

    def zoom(self, steps: int | None) -> None:
        """None goes back to the usual size."""
        level = (
            0 if steps is None else min(max(preferences.number("zoom") + steps, _LEAST_ZOOM), _GREATEST_ZOOM)
        )
        preferences.keep("zoom", level)
        self.text.set_zoom(_ZOOM_STEP**level)

    def cycle_focus(self) -> None:
        pane = self.tools.panes.get(self.tools.current or "")
        stops: list[QWidget] = [self.text, pane] if pane else [self.text]
        stops += [
            each
            for each in (self.documents, self.threshold, self.encoder, self.status.stop)
            if each.isVisible()
        ]
        focused = QApplication.focusWidget()
        holds = [bool(focused and (stop is focused or stop.isAncestorOf(focused))) for stop in stops]
        here = holds.index(True) if any(holds) else -1
        following = stops[(here + 1) % len(stops)]
        if pane and following is pane:
            pane.present(None)
        else:
            (self.threshold.slider if following is self.threshold else following).setFocus()

    def escape(self) -> None:
        """One step back: to the text, then out of the queue, then the tools away."""
        if not self.text.hasFocus() and self.text.isVisible():
            self.text.setFocus()
        elif self.session.review.queue:
            self.session.start_queue(None)
        else:
            self.tools.fold()

    def layout_state(self) -> dict[str, object]:
        return {
            "across": [*self._upper.sizes(), self._across.sizes()[1]],
            "tools_height": self._tools_height,
            "tool": self.tools.current,
        }

    def _note_tools_height(self) -> None:
        if self.tools.current:
            self._tools_height = self._down.sizes()[1]

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def _make_room(self) -> None:
        """In a narrow window an open tool takes the place of the documents, and in a short one of advice."""
        show_banners(self._banners, self.height() < _SHORT, self.tools.current is not None)
        self.documents.setVisible(self.tools.current is None or self.width() >= _NARROW)

    def _size_tools(self, unfolded: bool) -> None:
        self._make_room()
        most = sum(self._down.sizes()) - _LEAST_TEXT
        height = min(self._tools_height, most) if unfolded else self.tools.maximumHeight()
        self._down.setSizes([max(100, sum(self._down.sizes()) - height), height])


def _packed(*widgets: QWidget, stretching: int = -1) -> QWidget:
    layout, box = column(*widgets), QWidget()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(1)
    layout.setStretch(stretching % len(widgets), 1)
    box.setLayout(layout)
    return box


def _splitter(orientation: Qt.Orientation, stretching: int, *widgets: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=1)
    for number, widget in enumerate(widgets):
        splitter.addWidget(widget)
        splitter.setStretchFactor(number, number == stretching)
    return splitter
