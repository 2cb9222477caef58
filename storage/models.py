"""Each table's row as a SQLModel class, for programs that want an ORM session.

The bot never imports this, which spares it the ORM's memory and start-up.
"""

from types import new_class
from typing import Any

from sqlalchemy import Table
from sqlmodel import Field, SQLModel

from storage import tables


class Row(SQLModel):
    metadata = tables.metadata


def _model(name: str, table: Table) -> Any:
    """With a field for each column. A row's number may be left out, since the database gives it."""
    body: dict[str, Any] = {"__module__": __name__, "__tablename__": table.name, "__table__": table}
    types = body["__annotations__"] = {}
    for column in table.columns:
        numbered = column is table.autoincrement_column
        types[column.name] = column.type.python_type | None if column.nullable or numbered else column.type.python_type
        body[column.name] = Field(default=None, sa_column=column) if numbered else Field(sa_column=column)
    return new_class(name, (Row,), {"table": True}, lambda namespace: namespace.update(body))


ServerRow = _model("ServerRow", tables.servers)
MemberRow = _model("MemberRow", tables.members)
CharacterRow = _model("CharacterRow", tables.characters)
NameEndingRow = _model("NameEndingRow", tables.name_endings)
DocumentRow = _model("DocumentRow", tables.documents)
HomebrewRow = _model("HomebrewRow", tables.homebrew)
EntryRow = _model("EntryRow", tables.entries)
ChangeRow = _model("ChangeRow", tables.changes)
FactRow = _model("FactRow", tables.facts)
