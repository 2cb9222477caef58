"""Reading one server's characters."""

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from itertools import starmap
from typing import Any

from sqlalchemy import Boolean, Connection, Select, bindparam, func, or_, select

from rules import names
from storage import name_endings
from storage.prepared import Prepared
from storage.records import Character, Listed
from storage.tables import characters

_LAST_LETTER = chr(sys.maxunicode)
_COMMON = 200
"""A part that is in this many names is found sooner by reading the names in order."""
_HERE = characters.c.server_id == bindparam("server")
_EXISTING = characters.c.folded_name.is_not(None)
_NAME = characters.c.folded_name
_COLUMNS = ("id", "owner_id", "system", "status", "locked", "sheet", "unmet")
WHOLE = characters.c[_COLUMNS]
"""The columns that make a `Character`."""
_BY_ID = Prepared(select(*WHOLE).where(_HERE, characters.c.id == bindparam("id")))
_BY_NAME = Prepared(select(*WHOLE).where(_HERE, bindparam("name") == _NAME))
_SEVERAL = select(*WHOLE).where(_HERE, characters.c.id.in_(bindparam("ids", expanding=True)))

_KNOWN = or_(~characters.c.unmet, bindparam("with_unmet", type_=Boolean))
_BRIEFLY = characters.c[tuple(field.name for field in fields(Listed))]
_LISTED = select(*_BRIEFLY).where(_HERE, _EXISTING, _KNOWN)
_OWNED = _LISTED.where(characters.c.owner_id == bindparam("owner"))
_NPCS = _LISTED.where(characters.c.owner_id.is_(None))
_EVERYONE = _LISTED.order_by(_NAME)
_BEGINNING = _EVERYONE.where(bindparam("start") <= _NAME, bindparam("end") > _NAME).limit(bindparam("most"))
_FITS = _NAME.like(bindparam("pattern"), escape="/")
_CONTAINING = _EVERYONE.where(_FITS).limit(bindparam("most"))
_AMONG = select(*_BRIEFLY).where(
    characters.c.id.in_(bindparam("ids", expanding=True)),
    characters.c.server_id + 0 == bindparam("server"),  # the sum keeps SQLite from walking the server's index instead
    _KNOWN,
    _FITS,
)


class Roster:
    """Every query is bound to the server, so no id or name reaches into another."""

    def __init__(
        self, connection: Connection, server_id: int, fresh: Callable[[Character], Character] = lambda same: same
    ) -> None:
        """`fresh` brings each character up to date with the compendium as they are read."""
        self._fresh = fresh
        self._connection, self._server = connection, {"server": server_id}
        self.with_unmet = True
        """Whether names and lists reach the NPCs that players don't know of."""
        self.read_ahead: Sequence[Any] | None = None
        """A row that came with another statement, and spares `get` its own. Whoever writes a character drops it."""

    def get(self, id_: int) -> Character | None:
        """By id, even if deleted."""
        if self.read_ahead and self.read_ahead[0] == id_:
            return self._character(self.read_ahead)
        return self._one(_BY_ID, id=id_)

    def several(self, ids: Iterable[int]) -> list[Character]:
        """Those of the ids that exist, in the order given."""
        ids = list(ids)
        rows = {row.id: row for row in self._connection.execute(_SEVERAL, self._server | {"ids": ids})}
        return [self._character(rows[id_]) for id_ in ids if id_ in rows]

    def called(self, name: str) -> Character | None:
        found = self.holder(name)
        return found if found and (self.with_unmet or not found.unmet) else None

    def holder(self, name: str) -> Character | None:
        """Whoever has the name, known to players or not."""
        return self._one(_BY_NAME, name=_key(name))

    def deleted(self, name: str) -> Character | None:
        """The newest deleted character who had this name."""
        return next(map(self.get, self.deleted_ids(name)), None)

    def deleted_ids(self, name: str) -> list[int]:
        """Of all the deleted characters who had this name, newest first."""
        query = select(characters.c.id, characters.c.name).where(_HERE, ~_EXISTING).order_by(characters.c.id.desc())
        rows = self._connection.execute(query, self._server).all()
        return [id_ for id_, called in rows if names.fold(called) == names.fold(name)]

    def everyone(self) -> list[Listed]:
        return self._listed(_EVERYONE)

    def owned_by(self, owner_id: int | None) -> list[Listed]:
        """`None` gives the NPCs."""
        return _by_name(self._listed(_NPCS) if owner_id is None else self._listed(_OWNED, owner=owner_id))

    def beginning(self, typed: str, most: int) -> list[Listed]:
        """The first names that begin so, read from the index."""
        return self._listed(_BEGINNING, start=_key(typed), end=_key(typed) + _LAST_LETTER, most=most)

    def containing(self, typed: str, most: int) -> list[Listed]:
        literal = re.sub("[%_/]", r"/\g<0>", _key(typed))
        ids = name_endings.holders(self._connection, self._server["server"], _key(typed), _COMMON)
        if len(ids) == _COMMON:
            return self._listed(_CONTAINING, pattern=f"%{literal}%", most=most)
        return _by_name(self._listed(_AMONG, pattern=f"%{literal}%", ids=ids))[:most] if ids else []

    def count(self) -> int:
        return self._connection.scalar(select(func.count()).where(_HERE, _EXISTING), self._server) or 0

    def _one(self, query: Prepared, **values: object) -> Character | None:
        rows = query(self._connection, self._server | values)
        return self._character(rows[0]) if rows else None

    def _character(self, row: Sequence[Any]) -> Character:
        return self._fresh(Character.from_columns(row[0], dict(zip(_COLUMNS, row, strict=True))))

    def _listed(self, query: Select[Any], **values: object) -> list[Listed]:
        values["with_unmet"] = self.with_unmet
        return list(starmap(Listed, self._connection.execute(query, self._server | values)))


def _by_name(found: list[Listed]) -> list[Listed]:
    """Asked to sort, SQLite would walk the whole server's index of names instead of the few rows that are wanted."""
    return sorted(found, key=lambda listed: names.fold(listed.name))


def _key(typed: str) -> str:
    """Typed text as the column holds it. No stored name has a NUL, and PostgreSQL refuses to be asked for one."""
    return names.fold(typed).replace("\0", "")
