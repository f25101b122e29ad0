"""Letting go of a large corpus's memory without holding up the window."""

import ctypes
import sys
import time
from contextlib import suppress
from typing import Any

_PIECE = 5_000


def empty_gradually(items: list[Any]) -> None:
    """Freeing a million strings in one go would keep every other thread waiting."""
    while items:
        del items[-_PIECE:]
        if items:
            time.sleep(0)


def return_to_system() -> None:
    """glibc keeps what one thread has freed, where no other thread can use it."""
    if sys.platform == "linux":
        with suppress(AttributeError):
            ctypes.CDLL(None).malloc_trim(0)
