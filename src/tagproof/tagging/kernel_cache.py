"""Where compiled kernels are kept."""

import hashlib
import os
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path


@cache
def cache_folder() -> Path:
    """A folder named after all kernel sources, since numba alone misses changes in other files."""
    package = Path(__file__).parent
    digest = hashlib.sha256(f"{package} {sys.version} {version('numba')}".encode())
    for source in [package / "settings.py", *sorted((package / "kernels").glob("*.py"))]:
        digest.update(source.read_bytes())
    root = os.environ.get("TAGPROOF_CACHE") or user_cache_path("tagproof")
    return Path(root) / f"kernels-{digest.hexdigest()[:16]}"


def ready_marker() -> Path:
    """Exists once every kernel has been compiled into the cache."""
    return cache_folder() / "ready"
