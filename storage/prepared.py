"""The few statements that every command runs."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, Insert, Select, Update
from sqlalchemy.dialects import sqlite


class Prepared:
    """On SQLite it goes straight to the driver, since SQLAlchemy takes longer over a statement than SQLite does.

    So every value must be a `bindparam` or a column, each call must name the same ones, and a boolean may be 0 or 1.
    """

    def __init__(self, statement: Select[*tuple[Any, ...]] | Insert | Update) -> None:
        self._statement, self._sql = statement, ""

    def __call__(self, connection: Connection, values: Mapping[str, Any]) -> Sequence[Sequence[Any]]:
        """Run it, and return any rows."""
        if connection.dialect.name != "sqlite":
            result = connection.execute(self._statement, values)
            return result.all() if result.returns_rows else ()
        if not self._sql:
            self._sql = str(self._statement.compile(dialect=sqlite.dialect(paramstyle="named"), column_keys=[*values]))
        driver: Any = connection.connection.dbapi_connection
        rows: list[tuple[Any, ...]] = driver.execute(self._sql, values).fetchall()
        return rows
