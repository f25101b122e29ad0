"""An open project file, with its one writing connection."""

import os
import sqlite3
import sys
import tempfile
import threading
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy import Connection, Engine, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from tagproof.errors import ProjectError, ProjectInUse
from tagproof.storage import backups, tables
from tagproof.storage.connections import connect, format_revision, sidecar
from tagproof.storage.failures import READ_ONLY, explained
from tagproof.storage.lock import WriteLock

_NETWORK_SYSTEMS = ("nfs", "cifs", "smb", "fuse.", "9p", "afs", "ceph", "vboxsf")


def create_file(path: Path) -> None:
    """The file appears whole or not at all."""
    with explained(path):
        if path.exists():
            raise ProjectError(f"{path}: a file of this name exists. Choose another name.")
        if not path.parent.is_dir():
            raise ProjectError(f"{path}: its folder does not exist. Create the folder first.")
        draft = path.with_name(f".tagproof-{uuid.uuid4().hex[:12]}.part")
        try:
            _migrate(draft, "rwc")
            draft.rename(path)
        finally:
            draft.unlink(missing_ok=True)


class Database:
    def __init__(self, path: Path, read_only: bool = False) -> None:
        self.path = path.resolve()
        self._turn = threading.RLock()
        self._writer: Connection | None = None
        self._closed = False
        with explained(path), ExitStack() as resources:
            revision = format_revision(self.path)
            self.read_only = read_only or not (_is_writable(self.path) and _is_writable(self.path.parent))
            readable = self.path
            self._identity = self.path.stat()
            if self.read_only:
                resources.callback(self._tidy_as_reader)
            else:
                resources.callback(WriteLock(self.path).release)
            if revision != tables.REVISIONS[-1]:
                readable = self._upgraded(resources)
            self._readers = _engine(readable, "rw" if _is_writable(readable) else "ro", "query_only = ON")
            if not self.read_only:
                # A write-ahead log takes one sync a decision, but needs memory shared between programs.
                journal = "DELETE" if _is_on_network(self.path) else "WAL"
                engine = _engine(self.path, "rw", "foreign_keys = ON", f"journal_mode = {journal}")
                resources.callback(self._fold_log)
                self._writer = resources.enter_context(engine.connect())
                resources.callback(self._checkpoint)
            self._resources = resources.pop_all()

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, which is on disk when the block ends."""
        with self._turn, explained(self.path):
            self._check_open()
            if self._writer is None:
                raise ProjectError(f"{self.path}: {READ_ONLY}")
            # SQLite would go on writing to a deleted file, and the work would vanish on closing.
            if not self._is_in_place():
                self._checkpoint()
                raise self._moved()
            try:
                with self._writer.begin():
                    yield self._writer
            except DBAPIError:
                self._writer.connection.rollback()  # SQLAlchemy leaves a failed commit open.
                raise

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A consistent view, for any thread."""
        self._check_open()
        with explained(self.path):
            if not self._is_in_place():
                raise self._moved()
            with self._readers.connect() as connection:
                yield connection

    def close(self) -> None:
        with self._turn:
            self._closed = True
            self._resources.close()

    def _check_open(self) -> None:
        if self._closed:
            raise ProjectError(f"{self.path}: the project has been closed.")

    def _is_in_place(self) -> bool:
        try:
            return os.path.samestat(self._identity, self.path.stat())
        except OSError:
            return False

    def _moved(self) -> ProjectError:
        return ProjectError(
            f"{self.path}: the file was moved, replaced or deleted, so nothing was changed. "
            "Put it back, or close the project and open it where it is now."
        )

    def _upgraded(self, resources: ExitStack) -> Path:
        """A reader upgrades a private copy and leaves the file alone."""
        if not self.read_only:
            backups.back_up(self.path, "before upgrade")
            _migrate(self.path, "rw")
            return self.path
        copy = Path(resources.enter_context(tempfile.TemporaryDirectory())) / self.path.name
        backups.copy_database(self.path, copy)
        _migrate(copy, "rw")
        return copy

    def _checkpoint(self) -> None:
        """A moved file has left its log behind. Only this connection can still bring the two together."""
        if self._writer is not None and not self._is_in_place():
            with suppress(sqlite3.Error):
                self._writer.connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def _fold_log(self) -> None:
        """Leaves one file that opens anywhere. If a reader is in the way, it folds the log when it leaves."""
        with suppress(sqlite3.Error, OSError):
            if self._is_in_place():
                with closing(connect(self.path, "rw", timeout=0.2)) as connection:
                    connection.execute("PRAGMA journal_mode = DELETE")
            elif not self.path.exists() and sidecar(self.path, "wal").stat().st_size == 0:
                sidecar(self.path, "wal").unlink()
                sidecar(self.path, "shm").unlink()

    def _tidy_as_reader(self) -> None:
        """Clears up after a writer that was killed, or that closed while this reader was in its way."""
        with suppress(ProjectInUse, sqlite3.Error, OSError):
            if not (self._is_in_place() and _is_writable(self.path) and _is_writable(self.path.parent)):
                return
            with closing(connect(self.path, "rw", timeout=0.2)) as connection:
                logged = connection.execute("PRAGMA journal_mode").fetchall() == [("wal",)]
            if logged or sidecar(self.path, "lock").exists():
                lock = WriteLock(self.path)
                self._fold_log()
                lock.release()


def _engine(path: Path, mode: str, *pragmas: str) -> Engine:
    def open_connection() -> sqlite3.Connection:
        connection = connect(path, mode)
        for pragma in ("synchronous = FULL", "fullfsync = ON", *pragmas):
            connection.execute(f"PRAGMA {pragma}")
        return connection

    engine = create_engine("sqlite://", creator=open_connection, poolclass=NullPool)
    # Python's driver begins no transaction before a read or a change of schema.
    event.listen(engine, "begin", lambda connection: connection.exec_driver_sql("BEGIN"))
    return engine


def _migrate(path: Path, mode: str) -> None:
    from tagproof.storage.migrations.upgrade import upgrade

    with _engine(path, mode, "foreign_keys = OFF").connect() as connection:
        upgrade(connection)


def _is_writable(path: Path) -> bool:
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & 0o222)


def _is_on_network(path: Path) -> bool:
    if sys.platform == "win32":
        return path.drive.startswith("\\\\")  # Resolving turns a mapped drive into its share.
    elif sys.platform == "darwin":
        return path.is_relative_to("/Volumes")
    else:
        try:
            mounts = [line.split()[1:3] for line in Path("/proc/mounts").read_text().splitlines()]
        except (OSError, ValueError):
            return False
        above = [mount for mount in mounts if path.is_relative_to(mount[0].replace("\\040", " "))]
        return max(above, key=lambda mount: len(mount[0]), default=["", ""])[1].startswith(_NETWORK_SYSTEMS)
