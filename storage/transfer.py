"""A whole server's rows, read out and written in. Only here are many written at once, outside `Transaction`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import ColumnElement, Select, Table, func, or_, select

from rules import names
from rules.errors import Refusal
from rules.homebrew import Cells
from rules.released import AsTuple
from storage import name_endings
from storage.documents import MOST_IN_A_PARTY, Party
from storage.homebrew import MOST_HOMEBREW, Place
from storage.records import Character, Document, Settings, Status
from storage.tables import changes, characters, documents, entries, members
from storage.transaction import MOST_FOR_A_PLAYER, MOST_FOR_A_SERVER, Transaction

MOST_ENTRIES = 50_000
HISTORY = ("actor_id", "at", "command", "report", "dice", "secret", "by_hand", "undone")
"""What travels of a ledger entry. The sheets before and after stay behind, so nothing can be undone to them."""

_BATCH = 500  # on PostgreSQL, the event loop gets a turn between batches

Row = Mapping[Any, Any]


@dataclass(frozen=True)
class Holdings(AsTuple):
    """As stored, with the JSON still text: parsing it is left for another thread."""

    unpacks_as = ("settings", "characters", "active", "documents", "entries", "parts", "older_entries")

    settings: Settings
    characters: Sequence[Row]
    """With those deleted ones who are in the entries, since an entry is hidden if an NPC took part."""
    active: Mapping[int, int]
    documents: Sequence[Row]
    entries: Sequence[Row]
    """The newest, oldest first."""
    parts: Mapping[int, Sequence[int]]
    """For each entry, who took part."""
    older_entries: int
    homebrew: Mapping[Place, Cells] = field(default_factory=dict)


@dataclass
class Cargo:
    """What is to be added to a server, already checked. Characters go by the ids that they had in the file."""

    characters: dict[int, Row] = field(default_factory=dict)
    active: dict[int, int] = field(default_factory=dict)
    parties: dict[int, Party] = field(default_factory=dict)
    documents: dict[tuple[str, int], str] = field(default_factory=dict)
    """Those that hold no character's id, by kind and key."""
    entries: list[tuple[Row, Sequence[int]]] = field(default_factory=list)
    homebrew: dict[Place, Cells] = field(default_factory=dict)

    def add_character(self, character: Character) -> None:
        folded = None if character.status is Status.DELETED else names.fold(character.name)
        self.characters[character.id] = character.columns() | {"name": character.name, "folded_name": folded}

    def add_document(self, key: int, document: Document) -> None:
        self.documents[document.kind, key] = document.model_dump_json()


def gather(tx: Transaction) -> Holdings:
    history, parts = _newest_entries(tx)
    oldest = history[0]["id"] if history else 0
    older = tx.connection.scalar(select(func.count()).where(_here(tx, entries), entries.c.id < oldest)) or 0
    choices = {user_id: id_ for user_id, id_ in _choices(tx).items() if id_}
    kept = _rows(tx, select(documents).where(_here(tx, documents)).order_by(documents.c.kind, documents.c.key))
    in_history = select(changes).where(changes.c.character_id == characters.c.id, changes.c.entry_id >= oldest).exists()
    wanted = select(characters).where(_here(tx, characters), or_(characters.c.folded_name.is_not(None), in_history))
    people = _rows(tx, wanted.order_by(characters.c.id))
    return Holdings(tx.settings, people, choices, kept, history, parts, older, tx.shelf.everything())


def _newest_entries(tx: Transaction) -> tuple[list[Row], dict[int, list[int]]]:
    found: list[Row] = []
    parts: dict[int, list[int]] = {}
    newest = left = select(*entries.c["id", *HISTORY]).where(_here(tx, entries)).order_by(entries.c.id.desc())
    while batch := _rows(tx, left.limit(min(_BATCH, MOST_ENTRIES - len(found)))):
        found += batch
        left = newest.where(entries.c.id < found[-1]["id"])
        theirs = select(changes.c.entry_id, changes.c.character_id).order_by(changes.c.entry_id, changes.c.place)
        for entry_id, id_ in tx.connection.execute(theirs.where(changes.c.entry_id.in_([e["id"] for e in batch]))):
            parts.setdefault(entry_id, []).append(id_)
    return found[::-1], parts


def land(tx: Transaction, cargo: Cargo) -> None:
    """Nothing that is there is overwritten: a member keeps their choice and documents, and a party is joined."""
    _require_room(tx, [row for row in cargo.characters.values() if row["folded_name"] is not None])
    here = {"server_id": tx.origin.server_id}
    ids = dict(zip(cargo.characters, _numbered(tx, characters, list(cargo.characters.values())), strict=True))
    name_endings.add(tx.connection, list(ids.values()))

    closed = {"interaction_id": None, "channel_id": 0, "documents": "[]", "undoable": False, "answered": True}
    entry_ids = _numbered(tx, entries, [{**row, **closed} for row, _ in cargo.entries])
    parts = [
        {"entry_id": entry_id, "place": place, "character_id": ids[id_], "before": None, "after": None}
        for entry_id, (_, took_part) in zip(entry_ids, cargo.entries, strict=True)
        for place, id_ in enumerate(took_part)
    ]
    _insert(tx, changes, parts)

    known = _choices(tx)
    choices = [here | {"user_id": user_id, "active_id": ids[id_]} for user_id, id_ in cargo.active.items()]
    _insert(tx, members, [choice | {"muted_until": 0} for choice in choices if choice["user_id"] not in known])
    for user_id in cargo.active.keys() & known.keys():
        chosen = tx.roster.get(known[user_id] or 0)
        if not chosen or chosen.status is Status.DELETED:
            tx.set_member(user_id, active_id=ids[cargo.active[user_id]])

    _land_documents(tx, cargo, ids)
    tx.shelf.adopt(cargo.homebrew)
    if cargo.homebrew and tx.shelf.count() > MOST_HOMEBREW:
        raise Refusal(
            f"A server can have at most {MOST_HOMEBREW:,} entries of homebrew, and with the file's it would pass that."
        )


def _land_documents(tx: Transaction, cargo: Cargo, ids: Mapping[int, int]) -> None:
    """Not through `tx.put`, which would let an undo take these back and leave the characters."""
    mine = _here(tx, documents)
    taken = {(kind, key) for kind, key in tx.connection.execute(select(documents.c.kind, documents.c.key).where(mine))}
    bodies = {place: body for place, body in cargo.documents.items() if place not in taken}
    for channel_id, party in cargo.parties.items():
        there = tx.roster.several((tx.document(Party, channel_id) or Party()).members)
        joined = (
            *(each.id for each in there if each.status is not Status.DELETED),
            *map(ids.__getitem__, party.members),
        )
        if len(joined) > MOST_IN_A_PARTY:
            raise Refusal(
                f"With the file's, a party here would have more than {MOST_IN_A_PARTY} members. Empty it first."
            )
        tx.connection.execute(
            documents.delete().where(mine, documents.c.kind == Party.kind, documents.c.key == channel_id)
        )
        bodies[Party.kind, channel_id] = Party(members=joined).model_dump_json()
    here = {"server_id": tx.origin.server_id}
    _insert(tx, documents, [here | {"kind": kind, "key": key, "body": body} for (kind, key), body in bodies.items()])


def _require_room(tx: Transaction, arriving: Sequence[Row]) -> None:
    there = tx.roster.everyone()
    taken = {names.fold(each.name) for each in there}
    if same := [row["name"] for row in arriving if row["folded_name"] in taken]:
        listed = names.either([*same[:5], *([f"{len(same) - 5:,} more"] if same[5:] else [])], "and")
        raise Refusal(f"This server already has {listed}. Rename or delete them here, then import again.")
    if len(there) + len(arriving) > MOST_FOR_A_SERVER:
        raise Refusal(
            f"A server can have at most {MOST_FOR_A_SERVER:,} characters, and with the file's it would pass that."
        )
    owned = Counter([*(each.owner_id for each in there), *(row["owner_id"] for row in arriving)])
    if over := next((row for row in arriving if row["owner_id"] and owned[row["owner_id"]] > MOST_FOR_A_PLAYER), None):
        raise Refusal(
            f"A player can have at most {MOST_FOR_A_PLAYER} characters, and {over['name']}'s would have more."
        )


def _numbered(tx: Transaction, table: Table, rows: Sequence[Row]) -> Sequence[int]:
    """Insert rows, and return their ids. Ids only rise, and nobody else writes to the server meanwhile.

    Asked to return them in order, SQLAlchemy would send SQLite one row at a time.
    """
    ids = select(table.c.id).where(_here(tx, table))
    last = tx.connection.scalar(ids.order_by(table.c.id.desc()).limit(1)) or 0
    _insert(tx, table, [{**row, "server_id": tx.origin.server_id} for row in rows])
    return tx.connection.scalars(ids.where(table.c.id > last).order_by(table.c.id)).all()


def _insert(tx: Transaction, table: Table, rows: Sequence[Row]) -> None:
    for start in range(0, len(rows), _BATCH):
        tx.connection.execute(table.insert(), rows[start : start + _BATCH])


def _choices(tx: Transaction) -> dict[int, int | None]:
    return {row["user_id"]: row["active_id"] for row in _rows(tx, select(members).where(_here(tx, members)))}


def _rows(tx: Transaction, query: Select[Any]) -> Sequence[Row]:
    return tx.connection.execute(query).mappings().all()


def _here(tx: Transaction, table: Table) -> ColumnElement[bool]:
    return table.c.server_id == tx.origin.server_id
