"""Starts the program's window."""

import gc
import os
import signal
import sys
from pathlib import Path

from tagproof.errors import TagproofError

try:
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication
except ImportError as error:
    raise TagproofError(
        f"The window cannot open, since a library is missing ({error}). On Debian or Ubuntu, "
        "install libegl1, "
        "libgl1, libxcb-cursor0, libxcb-icccm4, libxcb-keysyms1, libxcb-shape0 and libxkbcommon-x11-0."
    ) from error

from tagproof.gui.crashes import CrashReporter
from tagproof.gui.main_window import MainWindow
from tagproof.project.upkeep import prepare_tagger
from tagproof.tagging.warm_up import is_compiled

_SWITCH_INTERVAL = 0.0005  # Seconds that the window may wait for the GIL; each call into Qt may wait again.
_COLLECTION_INTERVAL = 2_000
_MOST_COLLECTED = 50_000


def run(project: Path | None) -> int:
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        raise TagproofError("There is no screen to open the window on. `tagproof --help` lists the commands.")
    application = QApplication(sys.argv[:1])
    window = open_window(project)
    signal.signal(signal.SIGINT, lambda *_: window.close())
    signal.signal(signal.SIGTERM, lambda *_: window.close())
    return application.exec()


def open_window(project: Path | None) -> MainWindow:
    QApplication.setApplicationName("Tagproof")
    QApplication.setDesktopFileName("tagproof")
    sys.setswitchinterval(_SWITCH_INTERVAL)
    window = MainWindow()
    CrashReporter(window).install()
    _collect_on_this_thread(window)
    window.show()
    if project:
        window.open_project(project)
    elif not is_compiled():  # While the user reads the welcome screen.
        window.jobs.start(prepare_tagger, lambda _: None)
    return window


def _collect_on_this_thread(window: MainWindow) -> None:
    """A collection on another thread could destroy a widget there, and one during an import is slow."""

    def collect() -> None:
        if window.jobs.idle and gc.get_count()[0] > _MOST_COLLECTED:
            gc.freeze()  # So many new objects are a library that has been loaded, and are here to stay.
        elif window.jobs.idle:
            gc.collect(0)

    gc.disable()
    gc.freeze()
    timer = QTimer(window, interval=_COLLECTION_INTERVAL)
    timer.timeout.connect(collect)
    timer.start()
