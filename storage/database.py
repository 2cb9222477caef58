"""Opening a database, and running a command's work in one transaction."""

import asyncio
import logging
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeVar

from sqlalchemy import URL, Connection

from storage.engines import address
from storage.engines.sqlite import Sqlite
from storage.maintenance import direct_access, migrate
from storage.maintenance.backups import Backups

if TYPE_CHECKING:
    from storage.engines.postgres import Postgres

T = TypeVar("T")
log = logging.getLogger(__name__)


class Database:
    """Work is an ordinary function of a connection.

    It can't await, so nothing slow happens while a lock is held, and it may run on another thread. When the database
    itself fails, `read` and `write` raise `Outage`, and they work again as soon as it does.
    """

    def __init__(self, engine: "Sqlite | Postgres") -> None:
        self._engine = engine

    @classmethod
    async def open(cls, url: str, backup_folder: Path | None = None) -> Self:
        """Connect, creating and migrating the database as needed. One that can't be used is refused."""
        where = address.parse(url)
        with direct_access.explained(f"The database at {address.shown(where)} can't be opened"):
            await asyncio.to_thread(_prepare, where, Backups(where, backup_folder))
            if path := address.file(where):
                return cls(await Sqlite.open(path))
            from storage.engines.postgres import Postgres  # here, since it brings SQLAlchemy's ORM with it

            return cls(await Postgres.open(where))

    async def close(self) -> None:
        await self._engine.close()

    async def read(self, work: Callable[[Connection], T]) -> T:
        """The work sees the database as it was at one instant."""
        return await self._engine.read(work)

    async def write(self, work: Callable[[Connection], T], server_id: int | None = None) -> T:
        """Return once all of the work is on disk. If it raises, none of it is.

        Naming the server that the work's `Transaction` is for changes nothing, but saves PostgreSQL an exchange.
        """
        return await self._engine.write(work, server_id)


def _prepare(where: URL, copies: Backups) -> None:
    """Look before writing anything, so that a database that is refused is untouched."""
    path, latest = address.file(where), migrate.revisions()[-1]
    revision = direct_access.read(where, migrate.revision) if not path or path.exists() else None
    if revision == latest:
        return
    if revision:
        kept = copies.before_migration()
        log.info("Migrating the database from schema %s to %s. It is backed up in %s", revision, latest, kept)

    def upgrade(connection: Connection) -> None:
        migrate.take_turn(connection)
        (migrate.upgrade if migrate.revision(connection) else migrate.create)(connection)

    direct_access.write(where, upgrade)
