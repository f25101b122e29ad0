"""Plots in the window's colours. Import this only from a pane, since pyqtgraph is slow to load."""

from typing import Any

import pyqtgraph
from PySide6.QtCore import Qt

from tagproof.gui.theme import colours


def new_plot(name: str) -> Any:
    """A `PlotWidget` that neither pans, zooms nor takes the keyboard."""
    plot = pyqtgraph.PlotWidget(enableMenu=False)
    plot.setAccessibleName(name)
    plot.setAntialiasing(True)
    plot.setMouseEnabled(False, False)
    plot.hideButtons()
    plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return plot


def recolour(plot: Any) -> None:
    plot.setBackground(colours().base)
    for side in ("left", "bottom", "right"):
        plot.getAxis(side).setPen(colours().line)
        plot.getAxis(side).setTextPen(colours().muted)
