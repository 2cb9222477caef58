"""The first thing that a command reads: all that nearly every command wants, in one statement."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any, NamedTuple

from sqlalchemy import Connection, Table, and_, bindparam, exists, select

from storage.documents import ChannelCharacters
from storage.engines import LOCKED_SERVER
from storage.prepared import Prepared
from storage.records import Origin
from storage.roster import WHOLE
from storage.tables import characters, documents, entries, homebrew, members, servers


class Opening(NamedTuple):
    """The defaults are those of a server that has stored nothing."""

    settings: str = "{}"
    joined: bool | None = None
    has_homebrew: bool = False
    repeated: bool = False
    """The interaction is in the ledger already."""
    active_id: int | None = None
    muted_until: int | None = None
    actor_name: str | None = None
    choices: str | None = None
    """The caller's `ChannelCharacters`."""
    active: Sequence[Any] | None = None
    """The row of the caller's active character."""


_CALLER = and_(members.c.server_id == servers.c.id, members.c.user_id == bindparam("user"))
_ACTIVE = and_(characters.c.id == members.c.active_id, characters.c.server_id == servers.c.id)
_CHOICES = select(documents.c.body).where(
    documents.c.server_id == servers.c.id, documents.c.kind == bindparam("kind"), documents.c.key == bindparam("user")
)
_OPENING = Prepared(
    select(
        *servers.c["settings", "joined"],
        exists().where(homebrew.c.server_id == servers.c.id),
        exists().where(entries.c.interaction_id == bindparam("interaction")),
        *members.c["active_id", "muted_until", "name"],
        _CHOICES.scalar_subquery(),
        *WHOLE,
    )
    .select_from(servers.outerjoin(members, _CALLER).outerjoin(characters, _ACTIVE))
    .where(servers.c.id == bindparam("server"))
)
_BEFORE_ACTIVE = Opening._fields.index("active")
_LOCK = Prepared(select(servers.c.id).where(servers.c.id == bindparam("server")).with_for_update())


def read(connection: Connection, origin: Origin, *, writing: bool) -> Opening:
    """For `writing`, the server is locked first, so its commands take turns whichever process they reach."""
    keys = {
        "server": origin.server_id,
        "user": origin.actor_id,
        "interaction": origin.interaction_id,
        "kind": ChannelCharacters.kind,
    }
    # A row that isn't there can't be locked, so then nothing is read until it has been made and locked.
    ready = not writing or _has_its_turn(connection, origin.server_id) or _LOCK(connection, keys)
    if ready and (rows := _OPENING(connection, keys)):
        row = rows[0]
        return Opening._make([*row[:_BEFORE_ACTIVE], None if row[_BEFORE_ACTIVE] is None else row[_BEFORE_ACTIVE:]])
    if not writing:
        return Opening()
    connection.execute(upsert(connection, servers).values(id=origin.server_id, settings="{}").on_conflict_do_nothing())
    return read(connection, origin, writing=True)


def _has_its_turn(connection: Connection, server_id: int) -> bool:
    """On SQLite all commands take turns. PostgreSQL may have locked the server as it began the transaction."""
    return connection.dialect.name == "sqlite" or connection.info.get(LOCKED_SERVER) == server_id


def upsert(connection: Connection, table: Table) -> Any:
    """An INSERT that can say what to do on a conflict, which both databases spell alike."""
    return import_module(f"sqlalchemy.dialects.{connection.dialect.name}").insert(table)
