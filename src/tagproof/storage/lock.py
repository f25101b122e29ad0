"""Lets one program at a time change a project. The system releases the lock if that program dies."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from tagproof.errors import ProjectInUse
from tagproof.storage.connections import sidecar

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


class WriteLock:
    def __init__(self, project: Path) -> None:
        self._path = sidecar(project, "lock")
        while True:
            self._descriptor = os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
            try:
                _take(self._descriptor)
            except (BlockingIOError, PermissionError):
                os.close(self._descriptor)
                raise ProjectInUse(
                    f"{project}: the project is open in another window or program. Close it there first."
                ) from None
            # The last holder may have removed the file between our opening and locking it.
            with suppress(FileNotFoundError):
                if os.path.samestat(os.fstat(self._descriptor), self._path.stat()):
                    return
            os.close(self._descriptor)

    def release(self) -> None:
        if sys.platform == "win32":  # An open file cannot be removed there.
            os.close(self._descriptor)
        with suppress(OSError):
            self._path.unlink()
        if sys.platform != "win32":
            os.close(self._descriptor)
