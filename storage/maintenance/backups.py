"""Backups. Each is a SQLite file, whichever database it came from, and can be restored into either."""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL, Connection
from sqlalchemy.exc import SQLAlchemyError

from rules.errors import Refusal
from storage.engines import address, sqlite
from storage.maintenance import copying, direct_access, integrity, migrate

MANUAL, DAILY, MIGRATION, RESTORE = "manual", "daily", "before-migration", "before-restore"
SAFETY_COPIES_LAST = timedelta(days=30)

_MIGRATIONS_KEPT = 3
_STAMP = "%Y%m%dT%H%M%SZ"
_UNFINISHED = ".unfinished-"
_SIDE_FILES = ("-wal", "-shm", "-journal")


class Backups:
    """One database's backups, by default in a folder beside it. Every method blocks."""

    def __init__(self, where: URL, folder: Path | None = None) -> None:
        self._where, self._file = where, address.file(where)
        self.folder = folder or (self._file.parent if self._file else Path()) / "backups"
        self._stem = self._file.stem if self._file else where.database or "grognard"

    def take(self, kind: str = MANUAL, *, to: Path | None = None, now: datetime | None = None) -> Path:
        """Copy the database as it is at one instant, even while the bot is writing to it."""
        if self._file and not self._file.is_file():
            raise Refusal(f"There is no database at {self._file} to back up.")
        if to and to.exists():
            raise Refusal(f"{to} already exists. Choose another name.")
        target = to or self._unused_name(kind, now)
        with direct_access.explained("No backup was made"), _staged(target) as draft:
            if self._file:
                _snapshot(self._file, draft)
            else:
                direct_access.read(
                    self._where, lambda from_: sqlite.once(draft, lambda to: copying.overwrite(from_, to), "rw")
                )
        return target

    def before_migration(self) -> Path:
        """Only the last few are kept, or a migration that fails at every restart would fill the disk."""
        made = self.take(MIGRATION)
        for _, path in self.taken(MIGRATION)[:-_MIGRATIONS_KEPT]:
            _delete(path)
        return made

    def taken(self, *kinds: str) -> list[tuple[datetime, Path]]:
        """The backups of those kinds in the folder, oldest first."""
        found = []
        for path in self.folder.glob("*.db"):
            for kind in kinds:
                with suppress(ValueError):
                    stamp = path.name.removeprefix(f"{self._stem}-").removesuffix(f"-{kind}.db")
                    found.append((datetime.strptime(stamp, _STAMP).replace(tzinfo=UTC), path))
        return sorted(found)

    def tend(self, keep: int, now: datetime) -> Path | None:
        """Take today's backup if it is due, and only then delete the old. One taken by hand is never deleted."""
        due = keep and all(at.date() != now.date() for at, _ in self.taken(DAILY))
        made = self.take(DAILY, now=now) if due else None
        old = [path for _, path in self.taken(DAILY)[:-keep]]  # with `keep` at 0, none
        old += [path for at, path in self.taken(MIGRATION, RESTORE) if now - at > SAFETY_COPIES_LAST]
        with direct_access.explained("An old backup can't be deleted"):
            for path in old:
                _delete(path)
            for left in self.folder.glob(f"{_UNFINISHED}*"):  # by a process that was killed
                if now.timestamp() - left.stat().st_mtime > timedelta(days=1).total_seconds():
                    shutil.rmtree(left)
        return made

    def restore(self, backup: Path) -> Path | None:
        """Put a backup in the database's place, and return a copy of what was there."""
        source = address.of_file(backup)
        if not backup.is_file():
            raise Refusal(f"There is no file at {backup}.")
        with direct_access.explained(f"{backup} can't be restored"):
            if not direct_access.read(source, migrate.revision):
                raise Refusal(f"{backup} is empty, so nothing was restored.")
            if problems := direct_access.read(source, integrity.damage):
                raise Refusal(f"{backup} can't be restored. {problems[0]}")
            return self._restore_file(backup, self._file) if self._file else self._restore_server(source)

    def _restore_file(self, backup: Path, file: Path) -> Path | None:
        """What is there is kept byte for byte, since it may be damaged or of a newer release."""
        kept, used = None, {}
        with _staged(file) as draft:
            _snapshot(backup, draft)
            if file.exists():
                _require_unused(file)
                _take_after(file, draft)
                with suppress(SQLAlchemyError):
                    used = sqlite.once(file, copying.last_ids, "ro")
                kept = self._unused_name(RESTORE, None)
                with _staged(kept) as copy:
                    shutil.copyfile(file, copy)
                if _beside(file, "-wal").exists() and _beside(file, "-wal").stat().st_size:
                    shutil.copy(_beside(file, "-wal"), _beside(kept, "-wal"))
            sqlite.once(draft, lambda connection: copying.reserve_ids(connection, used), "rw")
            for suffix in _SIDE_FILES:  # the old file's log would corrupt the new
                _beside(file, suffix).unlink(missing_ok=True)
        return kept

    def _restore_server(self, source: URL) -> Path | None:
        from storage.engines import postgres  # here, since it brings SQLAlchemy's ORM with it

        if direct_access.read(self._where, postgres.in_use):
            raise Refusal(f"{address.shown(self._where)} is in use. Stop the bot, then restore.")
        kept = self.take(RESTORE) if direct_access.read(self._where, migrate.revision) else None

        def replace(to: Connection) -> None:
            migrate.take_turn(to)
            direct_access.read(source, lambda from_: copying.overwrite(from_, to))

        direct_access.write(self._where, replace)
        return kept

    def _unused_name(self, kind: str, now: datetime | None) -> Path:
        at = now or datetime.now(UTC)
        while (path := self.folder / f"{self._stem}-{at:{_STAMP}}-{kind}.db").exists():
            at += timedelta(seconds=1)
        return path


@contextmanager
def _staged(target: Path) -> Iterator[Path]:
    """An empty private file, which takes the target's name only once it is whole and on disk."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=_UNFINISHED, dir=target.parent) as folder:
        draft = Path(folder, "draft")
        draft.touch(0o600)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written)
        draft.replace(target)
    with suppress(OSError):  # Windows can't open a folder, and needs no sync of one
        descriptor = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _snapshot(source: Path, draft: Path) -> None:
    with sqlite.engine(source, "ro").connect() as connection:
        connection.exec_driver_sql("VACUUM INTO ?", (str(draft),))


def _require_unused(file: Path) -> None:
    """Any other connection to a file in WAL mode stands in the way of an exclusive lock."""
    try:
        with closing(sqlite3.connect(file, timeout=0)) as connection:
            connection.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK")
    except sqlite3.Error as error:  # damage is no reason not to restore
        if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
            raise Refusal(f"{file} is in use. Stop the bot, then restore.") from None


def _take_after(file: Path, draft: Path) -> None:
    """Restoring as root must not lock the bot's own user out."""
    found = file.stat()
    draft.chmod(found.st_mode | 0o600)
    if os.name == "posix":
        with suppress(PermissionError):
            os.chown(draft, found.st_uid, found.st_gid)


def _beside(file: Path, suffix: str) -> Path:
    return file.with_name(file.name + suffix)


def _delete(file: Path) -> None:
    for suffix in ("", *_SIDE_FILES):
        _beside(file, suffix).unlink(missing_ok=True)
