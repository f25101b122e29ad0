"""Turns what SQLite and the system report into what a user can act on."""

import errno
import json
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy.exc import DBAPIError, NoResultFound

from tagproof.errors import ProjectDamaged, ProjectError, reason_of
from tagproof.wording import joined, phrase

_FULL = phrase("the disk is full, so nothing was changed. Free some space and try again.")
_CAUSES = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: phrase(
        "the file or its folder is read-only, so nothing was changed. Make it writable."
    ),
    sqlite3.SQLITE_BUSY: phrase(
        "another program is using the file, so nothing was changed. Close it and try again."
    ),
    sqlite3.SQLITE_IOERR: phrase(
        "the disk failed or is full, so nothing was changed. Check it and try again."
    ),
    sqlite3.SQLITE_CANTOPEN: phrase("the file cannot be opened. Check that you may use it and its folder."),
}
_SIGNS_OF_DAMAGE = ("no such ", "has no column", "Could not decode", "unsupported file format")


def damaged(path: Path) -> ProjectDamaged:
    return ProjectDamaged(
        phrase("{path}: the project is damaged. Open it in the window to restore a backup.", path=path)
    )


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (DBAPIError, sqlite3.Error) as error:
        cause = error.orig if isinstance(error, DBAPIError) else error
        code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
        corrupt = code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
        if corrupt or any(sign in str(cause) for sign in _SIGNS_OF_DAMAGE):
            raise damaged(path) from error
        reason = _CAUSES.get(code) or phrase("{cause}. Nothing was changed.", cause=cause)
        raise ProjectError(joined(": ", (str(path), reason))) from error
    except OSError as error:
        reason = _FULL if error.errno == errno.ENOSPC else reason_of(error) + "."
        raise ProjectError(joined(": ", (str(path), reason))) from error
    except UnicodeEncodeError as error:
        raise ProjectError(
            phrase("{path}: the text is not valid Unicode, so nothing was changed.", path=path)
        ) from error
    except (NoResultFound, UnicodeDecodeError, json.JSONDecodeError, zlib.error) as error:
        raise damaged(path) from error
