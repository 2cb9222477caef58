"""Reading one server's characters."""

import sys
from collections.abc import Iterable

from sqlalchemy import ColumnElement, Connection, bindparam, func, select

from rules import names
from storage.records import Character, Listed
from storage.tables import characters

_LAST_LETTER = chr(sys.maxunicode)
_HERE = characters.c.server_id == bindparam("server")
_EXISTING = characters.c.folded_name.is_not(None)
_BY_ID = select(characters).where(_HERE, characters.c.id == bindparam("id"))
_BY_NAME = select(characters).where(_HERE, characters.c.folded_name == bindparam("name"))
_LISTED = select(*(characters.c[column] for column in Listed._fields)).where(_HERE, _EXISTING)


class Roster:
    """Every query is bound to the server, so no id or name reaches into another."""

    def __init__(self, connection: Connection, server_id: int) -> None:
        self._connection, self._server = connection, {"server": server_id}

    def get(self, id_: int) -> Character | None:
        """By id, even if deleted."""
        row = self._connection.execute(_BY_ID, self._server | {"id": id_}).mappings().first()
        return None if row is None else Character.from_columns(row["id"], row)

    def several(self, ids: Iterable[int]) -> list[Character]:
        """Those of the ids that exist, in the order given."""
        ids = list(ids)
        query = select(characters).where(_HERE, characters.c.id.in_(ids))
        rows = {row["id"]: row for row in self._connection.execute(query, self._server).mappings()}
        return [Character.from_columns(id_, rows[id_]) for id_ in ids if id_ in rows]

    def called(self, name: str) -> Character | None:
        found = self._connection.execute(_BY_NAME, {**self._server, "name": _key(name)}).mappings().first()
        return None if found is None else Character.from_columns(found["id"], found)

    def everyone(self) -> list[Listed]:
        return self._listed()

    def owned_by(self, owner_id: int | None) -> list[Listed]:
        """`None` gives the NPCs."""
        # Sorted here: asked to sort, SQLite walks the whole server's index of names instead of the owner's few rows.
        rows = self._connection.execute(_LISTED.where(characters.c.owner_id == owner_id), self._server)
        return sorted((Listed(*row) for row in rows), key=lambda listed: names.fold(listed.name))

    def beginning(self, typed: str, most: int) -> list[Listed]:
        """The first names that begin so, read from the index."""
        start, column = _key(typed), characters.c.folded_name
        return self._listed(column >= start, column < start + _LAST_LETTER, most=most)

    def containing(self, typed: str, most: int) -> list[Listed]:
        return self._listed(characters.c.folded_name.contains(_key(typed), autoescape=True), most=most)

    def count(self) -> int:
        return self._connection.scalar(select(func.count()).where(_HERE, _EXISTING), self._server) or 0

    def _listed(self, *conditions: ColumnElement[bool], most: int | None = None) -> list[Listed]:
        query = _LISTED.where(*conditions).order_by(characters.c.folded_name).limit(most)
        return [Listed(*row) for row in self._connection.execute(query, self._server)]


def _key(typed: str) -> str:
    """Typed text as the column holds it. No stored name has a NUL, and PostgreSQL refuses to be asked for one."""
    return names.fold(typed).replace("\0", "")
