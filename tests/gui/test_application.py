"""What the program sets up around its window."""

import gc
import signal
import weakref

from tagproof.gui import application


def test_a_closed_project_gives_its_memory_back(reviewer, monkeypatch):
    monkeypatch.setattr(application, "_COLLECTION_INTERVAL", 10)
    tokens = weakref.ref(reviewer.workspace.tokens)
    application._collect_on_this_thread(reviewer.window)
    try:
        reviewer.press("Ctrl+W")
        reviewer.qtbot.waitUntil(lambda: tokens() is None)
    finally:
        gc.unfreeze()


def test_a_signal_closes_the_window_only_between_edits(reviewer, monkeypatch):
    handlers = {}
    monkeypatch.setattr(signal, "signal", handlers.__setitem__)
    application._close_on_signals(reviewer.window)
    handlers[signal.SIGTERM](signal.SIGTERM, None)
    assert reviewer.window.review
    reviewer.wait_until(lambda: reviewer.window.review is None)
