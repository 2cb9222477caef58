"""Opening a database, and running a command's work in one transaction."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, nullcontext
from pathlib import Path
from typing import Any, Self, TypeVar

from sqlalchemy import Connection, event, make_url
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from storage import migrate

T = TypeVar("T")


class Database:
    """Work is an ordinary function of a connection. It can't await, so nothing slow happens while a lock is held."""

    def __init__(self, engine: AsyncEngine) -> None:
        self._engine = engine
        self._sqlite = engine.dialect.name == "sqlite"
        # SQLite has one writer at a time. Queueing for it here is fair, and quicker than its own polling.
        self._turn: AbstractAsyncContextManager[Any] = asyncio.Lock() if self._sqlite else nullcontext()

    @classmethod
    async def open(cls, url: str) -> Self:
        """Connect, creating and migrating the database as needed."""
        address = make_url(url)
        if sqlite := address.get_backend_name() == "sqlite":
            address = address.set(drivername="sqlite+aiosqlite")
            Path(address.database or "").parent.mkdir(parents=True, exist_ok=True)
        engine = create_async_engine(address, hide_parameters=True)
        if sqlite:
            event.listen(engine.sync_engine, "connect", _prepare_sqlite)
        database = cls(engine)
        try:
            await database.write(migrate.upgrade)
        except BaseException:
            await database.close()
            raise
        return database

    async def close(self) -> None:
        await self._engine.dispose()

    async def read(self, work: Callable[[Connection], T]) -> T:
        async with self._engine.connect() as connection:
            return await connection.run_sync(work)

    async def write(self, work: Callable[[Connection], T]) -> T:
        """Return once all of the work is on disk. If it raises, none of it is."""
        async with self._turn, self._engine.begin() as connection:
            if self._sqlite:
                await connection.exec_driver_sql(
                    "BEGIN IMMEDIATE"
                )  # so that what is read can't change before the write
            return await connection.run_sync(work)


def _prepare_sqlite(connection: Any, _: object) -> None:
    connection.isolation_level = None  # transactions are begun by hand
    cursor = connection.cursor()
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON", "secure_delete = ON"):
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()
