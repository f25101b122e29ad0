"""The decorators that compile kernels, and the types they share."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numpy.typing import NDArray

from tagproof.tagging.kernel_cache import cache_folder

Array = NDArray[Any]
Record = Any  # A numpy record, whose fields numba reads as attributes.
_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function, **options: Any) -> _Function:
    """For a function that Python calls. It runs without the GIL."""
    host_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder())
    try:
        compiled = numba.njit(cache=True, nogil=True, error_model="numpy", **options)(function)
    finally:
        numba.config.CACHE_DIR = host_folder
    return cast(_Function, compiled)


def vector_kernel(function: _Function) -> _Function:
    """A kernel whose sums may be reordered, so that they vectorise."""
    return kernel(function, fastmath=True)


def leaf(function: _Function, **options: Any) -> _Function:
    """For a function that kernels call and that allocates nothing: it skips reference counting."""
    compiled = numba.njit(_nrt=False, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    return cast(_Function, compiled)


def inlined(function: _Function) -> _Function:
    """A leaf on a hot path, where passing its arrays would cost more than its work."""
    return leaf(function, forceinline=True)
