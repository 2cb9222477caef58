"""One server's own compendium entries, read one at a time as the rules ask for them."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, func, select

from rules import names
from rules.homebrew import Brewed, Cells, Homebrew
from storage.prepared import Prepared
from storage.tables import homebrew

MOST_HOMEBREW = 2000

_HERE = homebrew.c.server_id == bindparam("server")
_OF_A_KIND = (_HERE, homebrew.c.system == bindparam("system"), homebrew.c.kind == bindparam("kind"))
_AT = (*_OF_A_KIND, homebrew.c.key == bindparam("key"))
_ENTRY = Prepared(select(homebrew.c.cells).where(*_AT))
_NAMES = Prepared(select(homebrew.c.name).where(*_OF_A_KIND))
_TITLES = Prepared(select(homebrew.c.system, homebrew.c.kind, homebrew.c.name).where(_HERE))
_DELETE = homebrew.delete().where(*_AT)


class Place(NamedTuple):
    """Where an entry is kept. `key` is the `names.key` of its name."""

    system: str
    kind: str
    key: str


class Title(NamedTuple):
    """An entry without its figures."""

    system: str
    kind: str
    name: str


class Shelf:
    """It lasts as long as its transaction. Commands change it through `Transaction.brew`, which the ledger covers."""

    def __init__(self, connection: Connection, server_id: int, *, empty: bool = False) -> None:
        """One that is known to be `empty`, as most servers' are, asks the database nothing."""
        self._connection, self._here, self._empty = connection, {"server": server_id}, empty
        self._entries: dict[Place, Cells | None] = {}
        self._names: dict[tuple[str, str], Sequence[str]] = {}

    def get(self, place: Place) -> Cells | None:
        if self._empty:
            return None
        if place not in self._entries:
            rows = _ENTRY(self._connection, self._here | place._asdict()) if _storable(place.key) else ()
            self._entries[place] = json.loads(rows[0][0]) if rows else None
        return self._entries[place]

    def names(self, system: str, kind: str) -> Sequence[str]:
        if self._empty:
            return ()
        if (system, kind) not in self._names:
            rows = _NAMES(self._connection, self._here | {"system": system, "kind": kind})
            self._names[system, kind] = sorted((row[0] for row in rows), key=str.casefold)
        return self._names[system, kind]

    def titles(self) -> list[Title]:
        found = map(Title._make, _TITLES(self._connection, self._here))
        return sorted(found, key=lambda title: (title.system, title.kind, title.name.casefold()))

    def count(self) -> int:
        return self._connection.scalar(select(func.count()).where(_HERE), self._here) or 0

    def everything(self) -> dict[Place, Cells]:
        rows = self._connection.execute(select(homebrew).where(_HERE), self._here)
        found = dict(sorted((Place(row.system, row.kind, row.key), json.loads(row.cells)) for row in rows))
        self._entries |= found
        return found

    def detached(self, system: str) -> Homebrew:
        """All of one game's, in memory, for work that goes on after the transaction."""
        query = select(homebrew.c.kind, homebrew.c.cells).where(_HERE, homebrew.c.system == system)
        return Homebrew(Brewed(kind, json.loads(cells)) for kind, cells in self._connection.execute(query, self._here))

    def adopt(self, entries: Mapping[Place, Cells]) -> None:
        """Add those that it lacks, outside the ledger."""
        there = self.everything()
        self.write({place: cells for place, cells in entries.items() if place not in there})

    def write(self, entries: Mapping[Place, Cells | None]) -> None:
        """Store entries, or with `None` delete them."""
        rows = [
            {"server_id": self._here["server"], "name": cells["name"], "cells": json.dumps(dict(cells))}
            | place._asdict()
            for place, cells in entries.items()
            if cells is not None
        ]
        if entries:
            self._connection.execute(_DELETE, [self._here | place._asdict() for place in entries])
        if rows:
            self._connection.execute(homebrew.insert(), rows)
            self._empty = False
        self._entries |= entries
        self._names.clear()


class StoredHomebrew(Homebrew):
    """One game's part of a shelf."""

    def __init__(self, shelf: Shelf, system: str) -> None:
        self._shelf, self._system = shelf, system

    def get(self, kind: str, key: str) -> Cells | None:
        return self._shelf.get(Place(self._system, kind, key))

    def names(self, kind: str) -> Sequence[str]:
        return self._shelf.names(self._system, kind)


def placed(system: str, entries: Iterable[Brewed]) -> dict[Place, Cells]:
    return {Place(system, kind, names.key(cells["name"])): cells for kind, cells in entries}


def of_game(system: str, entries: Mapping[Place, Cells]) -> Homebrew:
    return Homebrew(Brewed(place.kind, cells) for place, cells in entries.items() if place.system == system)


def _storable(key: str) -> bool:
    """A typed name can hold what no stored one does, and what a database refuses to be asked about."""
    return not any(letter == "\0" or "\ud800" <= letter <= "\udfff" for letter in key)
