"""What a bundle's executables run."""

import io
import os
import sys

from tagproof.cli import main


def _spare_other_programs() -> None:
    """A browser or a PostgreSQL that Tagproof starts must not load the bundle's libraries."""
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original


def _run_without_a_console() -> None:
    """Windows gives a windowed program no streams, so a failure to start is shown in a box."""
    import ctypes

    # A path of `-` stands for the bytes under these two.
    sys.stdin = io.TextIOWrapper(io.BytesIO(), "utf-8")
    sys.stdout = io.TextIOWrapper(io.BytesIO(), "utf-8")
    sys.stderr = io.StringIO()
    try:
        main()
    except SystemExit as ending:
        if ending.code and (lines := sys.stderr.getvalue().splitlines()):
            ctypes.windll.user32.MessageBoxW(None, lines[-1], "Tagproof", 0x10)
        raise


# Qt's plugins are the bundle's own: those of the desktop's Qt would not match.
for variable in ("QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH"):
    os.environ.pop(variable, None)
if sys.platform == "linux":
    _spare_other_programs()
    os.environ["QT_XCB_GL_INTEGRATION"] = "none"  # A graphics driver may need newer libraries than ours.
    if os.environ.get("QT_QPA_PLATFORM", "wayland").startswith("wayland") and os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "xcb"  # Wayland desktops show it through XWayland.
if sys.platform == "win32" and sys.stderr is None:
    _run_without_a_console()
else:
    main()
