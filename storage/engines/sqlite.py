"""SQLite: one writer, a few readers, and each piece of work run whole on its connection's thread.

Awaiting each statement would cross between threads four times a statement, which costs more than the statements do.
Work on a thread also leaves the event loop free to defer, however long the work takes.
"""

import asyncio
import sqlite3
import time
from collections import deque
from collections.abc import Callable
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar

import aiosqlite
from sqlalchemy import Connection, Engine, NullPool, create_engine

from storage.engines import outages
from storage.engines.outages import Outage, outage

T = TypeVar("T")

_READERS = 4
_LONGEST_BATCH = 0.02  # seconds of work that one commit waits for
_SERVING = (
    "journal_mode = WAL",
    "synchronous = FULL",
    "foreign_keys = ON",
    "secure_delete = ON",
    "cache_size = -64",  # KiB; the system caches the file anyway, and any commit empties a reader's cache
    f"journal_size_limit = {16 << 20}",  # or one large import would leave the log large for good
)
_WRITERS_CACHE = 512  # KiB


def engine(path: Path, mode: str = "rw", pragmas: tuple[str, ...] = ()) -> Engine:
    """Connections on which transactions are begun by hand. `mode` is ro or rw, and neither creates the file."""

    def connect() -> sqlite3.Connection:
        connection = sqlite3.connect(f"{path.absolute().as_uri()}?mode={mode}", outages.PATIENCE, uri=True)
        for pragma in pragmas:
            _insist(connection, f"PRAGMA {pragma}")
        return connection

    return create_engine(
        "sqlite://", creator=connect, poolclass=NullPool, isolation_level="AUTOCOMMIT", hide_parameters=True
    )


def _insist(connection: sqlite3.Connection, statement: str) -> None:
    """SQLite won't wait for the lock that turning to WAL needs, which another process that is starting may hold."""
    deadline = time.monotonic() + outages.PATIENCE
    while True:
        try:
            connection.execute(statement)
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)


def once(path: Path, work: Callable[[Connection], T], mode: str) -> T:
    """Do some work in a transaction, on a connection of its own.

    Foreign keys are off, since a migration that rebuilds a table would otherwise delete all that refers to it.
    """
    with engine(path, mode).connect() as connection:
        connection.exec_driver_sql("BEGIN" if mode == "ro" else "BEGIN IMMEDIATE")
        result = work(connection)
        connection.exec_driver_sql("COMMIT")
        return result


class _Thread(aiosqlite.Connection):
    """A connection and the thread that owns it."""

    def __init__(self, source: Engine) -> None:
        def connect() -> Any:
            self.connection = source.connect()
            return self.connection.connection.driver_connection

        super().__init__(connect, iter_chunk_size=1)

    async def run(self, function: Callable[..., T], *arguments: Any) -> T:
        result: T = await self._execute(function, self.connection, self._conn, *arguments)  # type: ignore[no-untyped-call]
        return result

    async def finish(self) -> None:
        await self.run(lambda connection, _: connection.invalidate())
        await self.close()


@dataclass
class _Write:
    work: Callable[[Connection], Any]
    answer: asyncio.Future[Any]
    result: Any = None
    error: BaseException | None = None


class Sqlite:
    def __init__(self, path: Path, writer: _Thread, *readers: _Thread) -> None:
        self._path, self._file = path, _identity(path)
        self._writer, self._threads = writer, [writer, *readers]
        self._idle: asyncio.LifoQueue[_Thread] = asyncio.LifoQueue()
        for reader in readers:
            self._idle.put_nowait(reader)
        self._waiting: deque[_Write] = deque()
        self._writing: asyncio.Task[None] | None = None

    @classmethod
    async def open(cls, path: Path) -> Self:
        source, threads = engine(path, pragmas=_SERVING), []
        async with AsyncExitStack() as on_failure:
            for _ in range(1 + _READERS):
                threads.append(thread := _Thread(source))
                await thread
                on_failure.push_async_callback(thread.finish)
            await threads[0].run(lambda _, driver: _insist(driver, f"PRAGMA cache_size = -{_WRITERS_CACHE}"))
            opened = cls(path, *threads)
            on_failure.pop_all()
        return opened

    async def close(self) -> None:
        """Writes that are waiting are done first, and no more work is taken."""
        threads, self._threads = self._threads, []
        if self._writing:
            await asyncio.wait([self._writing])
        for thread in reversed(threads):
            await thread.finish()

    async def read(self, work: Callable[[Connection], T]) -> T:
        reader = await self._idle.get()
        try:
            self._check_open()
            return await reader.run(self._read, work)
        except Exception as error:
            if found := outage(error):
                raise found from None
            raise
        finally:
            self._idle.put_nowait(reader)

    async def write(self, work: Callable[[Connection], T], server_id: int | None = None) -> T:
        """Every write takes its turn here, so no server needs locking."""
        self._check_open()
        answer: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.append(_Write(work, answer))
        if not self._writing or self._writing.done():
            self._writing = asyncio.create_task(self._write_all())
        return await answer

    async def _write_all(self) -> None:
        while self._waiting:
            for write in await self._writer.run(self._write_batch):
                if write.answer.cancelled():
                    continue
                if write.error:
                    write.answer.set_exception(write.error)
                else:
                    write.answer.set_result(write.result)

    def _check_open(self) -> None:
        if not self._threads:
            raise Outage(outages.GONE, "the bot is stopping")

    # On a connection's thread

    def _read(self, connection: Connection, driver: sqlite3.Connection, work: Callable[[Connection], T]) -> T:
        driver.execute("BEGIN")
        try:
            return work(connection)
        finally:
            driver.rollback()

    def _write_batch(self, connection: Connection, driver: sqlite3.Connection) -> list[_Write]:
        """Writes that wait together share one commit, and so one wait for the disk. None is answered before it."""
        batch: list[_Write] = []
        committing = False
        try:
            self._check_file()
            driver.execute("BEGIN IMMEDIATE")  # so that what is read can't change before the write
            deadline = time.perf_counter() + _LONGEST_BATCH
            while self._waiting and not (batch and time.perf_counter() > deadline):
                batch.append(self._waiting.popleft())
                _attempt(batch[-1], connection, driver)
            committing = True
            driver.commit()
        except BaseException as error:  # noqa: BLE001 (passed to each writer)
            with suppress(sqlite3.Error):
                driver.rollback()
            # Even a refusal is withdrawn, since it may have rested on an earlier write that now never happened.
            batch = batch or [self._waiting.popleft() for _ in range(len(self._waiting))]
            for write in batch:
                write.error = outage(error, committing=committing) or error
        return batch

    def _check_file(self) -> None:
        """SQLite would go on writing to a deleted file, and all of that would be lost."""
        if _identity(self._path) != self._file:
            raise Outage(outages.GONE, f"{self._path} has been moved or replaced. Put it back, or restart the bot.")


def _attempt(write: _Write, connection: Connection, driver: sqlite3.Connection) -> None:
    """Work that fails takes back only its own changes, unless the database itself has failed."""
    if write.answer.cancelled():
        return
    driver.execute("SAVEPOINT work")
    try:
        write.result = write.work(connection)
    except Exception as error:
        if outage(error) or not driver.in_transaction:
            raise
        write.error = RuntimeError(error) if isinstance(error, StopIteration) else error  # no future can hold that
        driver.execute("ROLLBACK TO work")
    driver.execute("RELEASE work")


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_dev, found.st_ino
