"""Runs kernels on more than one core. They release the GIL, so threads are enough."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

THREADS = min(2, os.cpu_count() or 1)  # Each thread of a refit holds its own copy of the counts.


def in_parallel(function: Callable[[_Item], _Result], items: Sequence[_Item]) -> list[_Result]:
    if len(items) < 2 or THREADS == 1:
        return [function(item) for item in items]
    pool = ThreadPoolExecutor(THREADS, "tagproof-kernel")
    try:
        return list(pool.map(function, items))
    finally:
        pool.shutdown(cancel_futures=True)
