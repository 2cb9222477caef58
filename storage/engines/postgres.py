"""PostgreSQL, through asyncpg, directly or behind a pooler such as PgBouncer.

Each connection has a thread and an event loop of its own, so that long work leaves the bot's loop free to defer.
"""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Self, TypeVar

from sqlalchemy import URL, Connection, text
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from rules.errors import Refusal
from storage.engines import LOCKED_SERVER, outages
from storage.engines.outages import Outage, outage

T = TypeVar("T")

_SERVING = "grognard"
_CONNECTIONS = 10
_LONGEST_STATEMENT = 60
_LONGEST_QUEUE = 30  # seconds
_WRITING = "READ COMMITTED"  # so that a writer sees all that was done while it waited its turn
_READING = "REPEATABLE READ"
# A pooler may give each transaction another session, where a statement that was prepared by name is unknown.
_UNPREPARED = {"statement_cache_size": 0, "prepared_statement_cache_size": 0, "prepared_statement_name_func": str}


class _Session:
    """A connection for maintenance, in SQLAlchemy's own transactions, which can stream a large table."""

    def __init__(self, engine: AsyncEngine) -> None:
        self._engine = engine

    async def transact(self, work: Callable[[Connection], T], *, commit: bool, server_id: int | None) -> T:
        committing = False
        try:
            async with self._engine.connect() as connection:
                await connection.execution_options(isolation_level=_WRITING if commit else _READING)
                result = await connection.run_sync(work)
                if committing := commit:
                    await connection.commit()
                return result
        except Exception as error:
            if found := outage(error, committing=committing, remote=True):
                raise found from None
            raise

    async def close(self) -> None:
        await self._engine.dispose()


class _ServingSession(_Session):
    """It keeps its connection, and begins transactions by hand: in one exchange, where SQLAlchemy takes five."""

    _connection: AsyncConnection | None = None
    _driver: Any = None

    async def transact(self, work: Callable[[Connection], T], *, commit: bool, server_id: int | None) -> T:
        committing = False
        try:
            connection, status = await self._begin(_WRITING if commit else _READING, server_id)
            connection.info[LOCKED_SERVER] = server_id if status == "SELECT 1" else None
            result = await connection.run_sync(work)
            committing = commit
            await self._driver.execute("COMMIT;" if commit else "ROLLBACK;")
            return result
        except BaseException as error:
            found = outage(error, committing=committing, remote=True)
            if not found and self._driver and self._driver.is_closed():
                found = Outage(outages.GONE, str(error), uncertain=committing)
            await (self._disconnect() if found and found.state == outages.GONE else self._roll_back())
            if found:
                raise found from None
            raise

    async def close(self) -> None:
        if self._connection:
            await self._connection.close()
        await super().close()

    async def _begin(self, isolation: str, server_id: int | None) -> tuple[AsyncConnection, str]:
        """Locks the server's row too, if it has one. The status is that of the last statement."""
        # The limits are set for each transaction, since a pooler refuses them at start-up and shares its sessions
        # among clients. The second keeps a process that is cut off from holding its server's lock.
        begin = (
            f"BEGIN ISOLATION LEVEL {isolation}; SET LOCAL lock_timeout = '{outages.PATIENCE}s'; "
            f"SET LOCAL idle_in_transaction_session_timeout = '{_LONGEST_STATEMENT}s'"
        )
        if server_id is not None:
            begin += f"; SELECT id FROM servers WHERE id = {server_id:d} FOR UPDATE"
        if self._connection:
            try:
                return self._connection, await self._driver.execute(begin)
            except Exception as error:
                # The server may have restarted since the last command. A wait for the lock isn't made twice.
                if (found := outage(error)) and found.state == outages.LOCKED:
                    raise
            await self._disconnect()
        self._connection = await self._engine.connect()
        self._driver = (await self._connection.get_raw_connection()).driver_connection
        return self._connection, await self._driver.execute(begin)

    async def _roll_back(self) -> None:
        with suppress(Exception):
            await self._driver.execute("ROLLBACK;")
            return
        await self._disconnect()

    async def _disconnect(self) -> None:
        connection, self._connection, self._driver = self._connection, None, None
        if connection:
            await connection.invalidate()
            await connection.close()


class _Thread:
    """A session, and the thread and event loop that own it. None of them starts until it is needed."""

    def __init__(self, session: _Session) -> None:
        self._session = session
        self._executor, self._runner, self._used = ThreadPoolExecutor(1, "postgres"), asyncio.Runner(), False

    async def run(self, work: Callable[[Connection], T], *, commit: bool, server_id: int | None) -> T:
        self._used = True
        return await asyncio.wrap_future(
            self._executor.submit(
                lambda: self._runner.run(self._session.transact(work, commit=commit, server_id=server_id))
            )
        )

    async def finish(self) -> None:
        def disconnect() -> None:
            with self._runner:
                self._runner.run(self._session.close())

        if self._used:
            await asyncio.wrap_future(self._executor.submit(disconnect))
        self._executor.shutdown(wait=False)


class Postgres:
    def __init__(self, address: URL, *, serving: bool = True, pooled: bool = True) -> None:
        """While `serving`, a player is waiting, so no lock or statement is waited for long.

        What suits a `pooled` server works on any, and is slower.
        """
        self.pooled = pooled
        arguments: dict[str, Any] = {"timeout": outages.PATIENCE} | (_UNPREPARED if pooled else {})
        if serving:
            arguments |= {"command_timeout": _LONGEST_STATEMENT, "server_settings": {"application_name": _SERVING}}
        session, count = (_ServingSession, _CONNECTIONS) if serving else (_Session, 1)
        self._threads = [_Thread(session(_engine(address, arguments))) for _ in range(count)]
        self._idle: asyncio.LifoQueue[_Thread] = asyncio.LifoQueue()
        for thread in self._threads:
            self._idle.put_nowait(thread)

    @classmethod
    async def open(cls, address: URL) -> Self:
        """Connect for serving, and find out whether a pooler stands in between."""
        trial = cls(address)
        try:
            return cls(address, pooled=await trial.read(_is_pooled))
        finally:
            await trial.close()

    async def close(self) -> None:
        """Work that has begun is done first, and no more is taken."""
        threads, self._threads = self._threads, []
        for thread in threads:
            await thread.finish()

    async def read(self, work: Callable[[Connection], T]) -> T:
        return await self._run(work, commit=False, server_id=None)

    async def write(self, work: Callable[[Connection], T], server_id: int | None = None) -> T:
        return await self._run(work, commit=True, server_id=server_id)

    async def _run(self, work: Callable[[Connection], T], *, commit: bool, server_id: int | None) -> T:
        try:
            async with asyncio.timeout(_LONGEST_QUEUE):
                thread = await self._idle.get()
        except TimeoutError:
            raise Outage(outages.LOCKED, "every connection is in use") from None
        try:
            if not self._threads:
                raise Outage(outages.GONE, "the bot is stopping")
            return await thread.run(work, commit=commit, server_id=server_id)
        finally:
            self._idle.put_nowait(thread)


def _engine(address: URL, arguments: dict[str, Any]) -> AsyncEngine:
    try:
        return create_async_engine(
            address,
            hide_parameters=True,
            isolation_level="AUTOCOMMIT",
            pool_size=1,
            max_overflow=0,
            connect_args=arguments,
        )
    except ImportError:
        raise Refusal("PostgreSQL needs asyncpg. Install Grognard with its postgres extra.") from None


def _is_pooled(connection: Connection) -> bool:
    """A pooler greets its clients with a process id of its own making."""
    driver: Any = connection.connection.driver_connection
    return bool(driver.get_server_pid() != connection.scalar(text("SELECT pg_backend_pid()")))


def in_use(connection: Connection) -> bool:
    """Whether a running bot is connected to this database."""
    query = "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND application_name = :name"
    return bool(connection.scalar(text(query), {"name": _SERVING}))
