"""The `tagproof` command. Its modules import heavy packages inside commands, so that `--help` is instant."""

import gc
import os
import signal
import sys
from typing import NoReturn


def main() -> NoReturn:
    try:
        from tagproof.cli.app import run
        from tagproof.cli.failures import INTERRUPTED

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        _end_as_interrupted()
    if status == INTERRUPTED:
        _end_as_interrupted()
    gc.freeze()  # Spares a last search through all of numba's objects.
    sys.exit(status)


def _end_as_interrupted() -> NoReturn:
    """Does not wait for threads, which may be compiling kernels for half a minute."""
    os._exit(128 + signal.SIGINT)
