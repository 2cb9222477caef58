"""Reaching a database as it stands, to check, copy or migrate it. All of this blocks, so a bot does it on a thread."""

import asyncio
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from sqlalchemy import URL, Connection
from sqlalchemy.exc import SQLAlchemyError

from rules.errors import Refusal
from storage.engines import address, sqlite
from storage.engines.outages import Outage, outage

T = TypeVar("T")


def read(where: URL, work: Callable[[Connection], T]) -> T:
    """The work sees the database as it was at one instant."""
    if path := address.file(where):
        return sqlite.once(path, work, "ro")
    return asyncio.run(_on_postgres(where, work, writing=False))


def write(where: URL, work: Callable[[Connection], T]) -> T:
    """All of the work is done, or none. A missing SQLite file is created, for its owner's eyes only."""
    if path := address.file(where):
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch(0o600)
        return sqlite.once(path, work, "rw")
    return asyncio.run(_on_postgres(where, work, writing=True))


async def _on_postgres(where: URL, work: Callable[[Connection], T], *, writing: bool) -> T:
    from storage.engines.postgres import Postgres  # here, since it brings SQLAlchemy's ORM with it

    server = Postgres(where, serving=False)
    try:
        return await (server.write if writing else server.read)(work)
    except TypeError as error:
        if "connect()" in str(error):  # the driver takes the URL's options as arguments
            raise Refusal(f"The database's URL has an option that asyncpg doesn't know: {error}.") from None
        raise
    finally:
        await server.close()


@contextmanager
def explained(failure: str) -> Iterator[None]:
    """Turn a failure of the disk or the database into one sentence for the host, which begins with `failure`."""
    try:
        yield
    except (Outage, OSError, SQLAlchemyError, sqlite3.Error) as error:
        found = outage(error)
        detail = found.detail if found else str(getattr(error, "orig", None) or error)
        raise Refusal(f"{failure}: {' '.join(detail.split()).rstrip('.')}.") from None
