"""The tables. A change here needs a migration; a test compares the two."""

from sqlalchemy import BigInteger, Boolean, Column, ForeignKey, Index, Integer, MetaData, Table, Text, false

# SQLite numbers rows by itself only in a column called INTEGER, which there has 64 bits.
SERIAL = BigInteger().with_variant(Integer, "sqlite")
# Names are searched by range, so they must sort by code point, as they do in SQLite, whatever the server's language.
BY_CODE_POINT = Text().with_variant(Text(collation="C"), "postgresql")

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)


def _link(name: str, target: str, *, key: bool = False) -> Column[int]:
    return Column(name, BigInteger, ForeignKey(target, ondelete="CASCADE"), primary_key=key, nullable=False)


def _discord_key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


servers = Table(
    "servers",
    metadata,
    _discord_key("id"),
    Column("settings", Text, nullable=False),
    Column("left_at", BigInteger),  # when the bot was removed; every time here is in Unix seconds
    Column("joined", Boolean),  # whether the bot's user was seen to be a member: a server can have the commands alone
)
"""Deleting a server's row deletes all that is stored for it."""

members = Table(
    "members",
    metadata,
    _link("server_id", "servers.id", key=True),
    _discord_key("user_id"),
    Column("active_id", BigInteger),
    Column("muted_until", BigInteger, nullable=False),
    Column("name", Text),  # their display name, when it was last seen
)

characters = Table(
    "characters",
    metadata,
    Column("id", SERIAL, primary_key=True),
    _link("server_id", "servers.id"),
    Column("owner_id", BigInteger),  # null for an NPC
    Column("name", Text, nullable=False),
    Column("folded_name", BY_CODE_POINT),  # null once deleted, which frees the name
    Column("system", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("locked", Boolean, nullable=False),
    Column("sheet", Text, nullable=False),
    Column("unmet", Boolean, nullable=False, server_default=false()),  # an NPC that players don't know of yet
    Index(None, "server_id", "folded_name", unique=True),
    Index(None, "server_id", "owner_id"),
    sqlite_autoincrement=True,  # old buttons hold ids, so none may be used twice
)

name_endings = Table(
    "name_endings",
    metadata,
    _link("character_id", "characters.id", key=True),
    Column("ending", BY_CODE_POINT, primary_key=True),
    Column("server_id", BigInteger, nullable=False),
    Index(None, "server_id", "ending"),
    sqlite_with_rowid=False,
)
"""`wolf`, `olf`, `lf` and `f`, for a character called Wolf."""

documents = Table(
    "documents",
    metadata,
    _link("server_id", "servers.id", key=True),
    Column("kind", Text, primary_key=True),
    _discord_key("key"),
    Column("body", Text, nullable=False),
)
"""Anything else that a server keeps, as JSON: a channel's party, its fight, a player's macros."""

homebrew = Table(
    "homebrew",
    metadata,
    _link("server_id", "servers.id", key=True),
    Column("system", Text, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("key", Text, primary_key=True),  # what the spellings of its name share
    Column("name", Text, nullable=False),
    Column("cells", Text, nullable=False),  # its figures as JSON: text under each column's name
)
"""A server's own entries in a game's compendium."""

entries = Table(
    "entries",
    metadata,
    Column("id", SERIAL, primary_key=True),
    _link("server_id", "servers.id"),
    Column("interaction_id", BigInteger),
    Column("channel_id", BigInteger, nullable=False),
    Column("actor_id", BigInteger, nullable=False),
    Column("at", BigInteger, nullable=False),
    Column("command", Text, nullable=False),
    Column("report", Text, nullable=False),
    Column("dice", Text, nullable=False),
    # Each changed document's kind, key, and body before and after. Changed homebrew is listed likewise.
    Column("documents", Text, nullable=False),
    Column("secret", Boolean, nullable=False),
    Column("by_hand", Boolean, nullable=False),
    Column("undoable", Boolean, nullable=False),  # it changed something, is no undo itself, and has not been undone
    Column("undone", Boolean, nullable=False),
    Column("answered", Boolean, nullable=False),
    Column("answer_id", BigInteger),  # the entry that answered its prompt
    Index(None, "interaction_id", unique=True),
    Index(None, "server_id", "id"),
    Index(None, "server_id", "actor_id", "id"),
    sqlite_autoincrement=True,
)
"""The ledger: one row for each command that rolled or changed anything."""

changes = Table(
    "changes",
    metadata,
    _link("entry_id", "entries.id", key=True),
    Column("place", Integer, primary_key=True, autoincrement=False),
    _link("character_id", "characters.id"),
    Column("before", Text),
    Column("after", Text),
    Index(None, "character_id", "entry_id"),
)
"""A character's part in an entry. If they only took part, `before` and `after` are null."""

facts = Table("facts", metadata, Column("name", Text, primary_key=True), Column("value", Text, nullable=False))
"""What the bot remembers about itself."""

EVER = frozenset(metadata.tables)
"""The tables that a backup holds. When a migration drops or renames one, add its old name here."""
