"""Verified copies of a project, kept in the user's data folder and thinned out with age."""

import hashlib
import os
import shutil
import sqlite3
import threading
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from platformdirs import user_data_path

from tagproof.errors import ProjectError
from tagproof.files import replacing
from tagproof.progress import Progress, silent
from tagproof.storage.connections import connect, format_revision, sidecar
from tagproof.storage.failures import damaged, explained
from tagproof.storage.lock import WriteLock

ROUTINE = "routine"
_NEWEST_KEPT, _DAYS_KEPT, _WEEKS_KEPT = 6, 7, 8
_STAMP = "%Y-%m-%dT%H-%M-%S-%f"
_one_at_a_time = threading.Lock()  # A backup clears away unfinished ones.


@dataclass(frozen=True)
class Backup:
    path: Path
    time: datetime
    reason: str


def backup_folder(project: Path) -> Path:
    """Named after the project's path, which can be found even when the file is unreadable."""
    root = os.environ.get("TAGPROOF_BACKUPS") or user_data_path("tagproof") / "backups"
    digest = hashlib.sha256(os.fsencode(project.resolve())).hexdigest()[:10]
    return Path(root) / f"{project.stem[:40]}-{digest}"


def list_backups(project: Path) -> list[Backup]:
    """Newest first."""
    found = []
    for path in backup_folder(project).glob("*.tagproof"):
        stamp, _, reason = path.stem.partition(" ")
        with suppress(ValueError):
            found.append(Backup(path, datetime.strptime(stamp, _STAMP).replace(tzinfo=UTC), reason))
    return sorted(found, key=lambda backup: backup.time, reverse=True)


def back_up(project: Path, reason: str = ROUTINE, progress: Progress = silent) -> Path:
    folder = backup_folder(project)
    with _one_at_a_time, explained(folder):
        target = _new_path(project, reason, ".tagproof")
        draft = target.with_suffix(".part")
        folder.mkdir(parents=True, exist_ok=True)
        for stale in list(folder.iterdir()):
            if stale.suffix.startswith(".part"):
                stale.unlink()
        try:
            with explained(project):
                copy_database(project, draft, progress)
                _verify(draft, project, progress)
            draft.rename(target)
        finally:
            draft.unlink(missing_ok=True)
        for backup in surplus(list_backups(project)):
            if backup.path != target:  # It looks old if the clock has been put back.
                backup.path.unlink()
    return target


def surplus(backups: list[Backup]) -> list[Backup]:
    """Routine backups beyond the newest few, and beyond the last of each recent day and week of work."""
    routine = [backup for backup in backups if backup.reason == ROUTINE]
    kept = set(routine[:_NEWEST_KEPT])
    for period, count in (("%Y %j", _DAYS_KEPT), ("%G %V", _WEEKS_KEPT)):
        last_of: dict[str, Backup] = {}
        for backup in routine:
            last_of.setdefault(backup.time.strftime(period), backup)
        kept.update(list(last_of.values())[:count])
    return [backup for backup in routine if backup not in kept]


def restore(project: Path, backup: Path) -> None:
    """Replaces a closed project, after putting its present state among the backups."""
    project = project.resolve()
    with explained(project):
        lock = WriteLock(project)
        try:
            with explained(backup):
                format_revision(backup)
                _verify(backup, backup, silent)
            logs = [sidecar(project, kind) for kind in ("wal", "shm", "journal")]
            try:
                back_up(project, "before restore")
            except ProjectError:  # A damaged file is kept as it is, for whoever can salvage it.
                for file in filter(Path.exists, [project, *logs]):
                    backup_folder(project).mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(file, _new_path(project, file.name, ".damaged"))
            with backup.open("rb") as source, replacing(project) as target:
                shutil.copyfileobj(source, target)
                for log in logs:
                    log.unlink(missing_ok=True)
        finally:
            lock.release()


def copy_database(source: Path, target: Path, progress: Progress = silent) -> None:
    with closing(connect(source, "rw")) as reader, closing(connect(target, "rwc")) as writer:
        # One snapshot, or each decision would restart the copy.
        reader.execute("BEGIN")
        reader.execute("SELECT count(*) FROM sqlite_master").fetchall()
        reader.backup(writer, pages=2000, progress=lambda _, left, total: progress(1 - left / max(total, 1)))
        writer.execute("PRAGMA journal_mode = DELETE")


def _verify(copy: Path, original: Path, progress: Progress) -> None:
    with closing(connect(copy, "ro")) as connection:
        try:
            sound = connection.execute("PRAGMA integrity_check(1)").fetchall() == [("ok",)]
        except (sqlite3.DatabaseError, UnicodeDecodeError):
            sound = False
    if not sound:
        raise damaged(original)
    progress(1)


def _new_path(project: Path, reason: str, suffix: str) -> Path:
    return backup_folder(project) / f"{datetime.now(UTC).strftime(_STAMP)} {reason}{suffix}"
