"""Writing a file so that an interruption leaves the old one, and finding out where one can be written."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from tagproof.errors import FormatError, reason_of
from tagproof.wording import phrase


def draft_in(folder: Path) -> Path:
    """An unused name for a hidden, unfinished file."""
    return folder / f".tagproof-{uuid.uuid4().hex[:12]}.part"


def can_write_in(folder: Path) -> bool:
    """Tries to create a file there. Windows marks folders such as Documents read-only, yet allows that."""
    # Not with `tempfile`, which on Windows keeps trying other names in a folder that refuses it.
    probe = draft_in(folder)
    try:
        probe.touch(exist_ok=False)
    except OSError:
        return False
    with suppress(OSError):
        probe.unlink()
    return True


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content becomes `path` only when the block ends without an error."""
    target = path.resolve()
    draft = draft_in(target.parent)
    try:
        if path.exists() and not path.is_file():  # A pipe or a device must not be replaced.
            with path.open("wb") as stream:
                yield stream
            return
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):  # The target may be new, and some drives keep no modes.
            shutil.copymode(target, draft)
        draft.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FormatError(
            str(path),
            phrase("cannot be written ({reason}). Choose another place.", reason=reason_of(error)),
        ) from error
    finally:
        with suppress(OSError):
            draft.chmod(0o600)  # Windows removes no file that has taken over a read-only mark.
        with suppress(OSError):
            draft.unlink()
