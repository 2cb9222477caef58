"""Writing one entry of the ledger, in as few statements as the database allows."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, Table, bindparam, select

from storage.prepared import Prepared
from storage.tables import changes, entries

_ENTRY = Prepared(entries.insert().returning(entries.c.id))
_CHANGE = Prepared(changes.insert())


def _given(table: Table, *others: str) -> dict[str, Any]:
    """A parameter for each column but the `others`. SQLAlchemy keeps the columns' own names for itself."""
    return {each.name: bindparam(f"{each.name}_", type_=each.type) for each in table.c if each.name not in others}


def _entry_with_a_change() -> Prepared:
    """Only PostgreSQL can write to two tables at once, and there each statement is an exchange with the server."""
    entry = entries.insert().values(_given(entries, "id", "answer_id")).returning(entries.c.id).cte()
    part = _given(changes, "entry_id")
    change = changes.insert().from_select(["entry_id", *part], select(entry.c.id, *part.values()))
    return Prepared(change.returning(changes.c.entry_id))


_ENTRY_WITH_A_CHANGE = _entry_with_a_change()


def write(connection: Connection, entry: Mapping[str, Any], parts: Sequence[Mapping[str, Any]]) -> int:
    """`parts` are its rows of `changes`, without the entry's id, which this returns."""
    if parts and connection.dialect.name != "sqlite":
        first, *parts = parts
        rows = _ENTRY_WITH_A_CHANGE(connection, {f"{name}_": value for name, value in {**entry, **first}.items()})
    else:
        rows = _ENTRY(connection, entry)
    entry_id: int = rows[0][0]
    for part in parts:
        _CHANGE(connection, {"entry_id": entry_id, **part})
    return entry_id
