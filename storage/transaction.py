"""The one door through which a server's data changes."""

import json
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, Connection, and_, bindparam, select

from rules import names
from rules.action import R, S
from rules.dice import Dice
from rules.errors import Refusal
from rules.homebrew import Cells
from rules.report import Report
from rules.system import System
from storage import name_endings, new_entry, opening
from storage.documents import ChannelCharacters
from storage.homebrew import MOST_HOMEBREW, Place, Shelf
from storage.ledger import REPORT, Ledger
from storage.prepared import Prepared
from storage.records import Change, Character, Document, Entry, Origin, Settings, Status
from storage.roster import Roster
from storage.server_rules import ServerRules
from storage.tables import changes, characters, documents, entries, members, servers

D = TypeVar("D", bound=Document)

MOST_FOR_A_PLAYER = 100
MOST_FOR_A_SERVER = 10_000

_HOMEBREW = "homebrew"
"""Stands for a kind of document in the ledger, where the key is then a `Place`."""

_BODY = Prepared(
    select(documents.c.body).where(
        documents.c.server_id == bindparam("server"),
        documents.c.kind == bindparam("kind"),
        documents.c.key == bindparam("key"),
    )
)
_SAVE = Prepared(characters.update().where(characters.c.id == bindparam("character")))


class AlreadyDone(Exception):
    """Discord delivered an interaction again, and it is already in the ledger."""


class Transaction:
    """One command's dealings with one server.

    Changes to characters and documents are noted as they are made, and `record` writes them to the ledger.
    """

    def __init__(self, connection: Connection, origin: Origin, *, writing: bool) -> None:
        opened = opening.read(connection, origin, writing=writing)
        if opened.repeated:
            raise AlreadyDone
        self.connection, self.origin = connection, origin
        self.settings = _settings(opened.settings)
        self.active_id, self.muted_until, self.actor_name = opened.active_id, opened.muted_until or 0, opened.actor_name
        self.shelf = Shelf(connection, origin.server_id, empty=not opened.has_homebrew)
        self._rules = ServerRules(self.settings, self.shelf)
        self.roster = Roster(connection, origin.server_id, self._rules.refreshed)
        self.roster.read_ahead = opened.active
        self.ledger = Ledger(connection, origin.server_id)
        self._joined = opened.joined
        self._read_ahead = {(ChannelCharacters.kind, origin.actor_id): opened.choices}
        self._brewed: dict[Place, tuple[Cells | None, Cells | None]] = {}
        self._changes: dict[int, Change] = {}
        self._documents: dict[tuple[str, int], tuple[str | None, str | None]] = {}
        self._undoing = False
        self._answering: Entry | None = None

    # Characters

    def add(self, character: Character) -> Character:
        """Store a new character, and return it with its id. Undoing this deletes it."""
        self._make_room(character, arriving=True)
        row = _row(character) | {"server_id": self.origin.server_id}
        added = character.but(
            id=self.connection.execute(characters.insert().returning(characters.c.id), row).scalar_one()
        )
        name_endings.add(self.connection, [added.id])
        self._changes[added.id] = Change(added.but(status=Status.DELETED), added)
        return added

    def save(self, before: Character, after: Character) -> Character:
        """Store what became of a character. One who is unchanged is noted as having taken part."""
        if after != before:
            if after.status is not Status.DELETED:
                arriving = before.status is Status.DELETED
                if arriving or (after.name, after.owner_id) != (before.name, before.owner_id):
                    self._make_room(after, arriving=arriving)
            self.roster.read_ahead = None
            _SAVE(self.connection, _row(after) | {"character": after.id})
            if _folded(after) != _folded(before):
                name_endings.renew(self.connection, after.id)
        earlier = self._changes.get(after.id)
        self._changes[after.id] = Change(earlier.before if earlier else before, after)
        return after

    def _make_room(self, character: Character, *, arriving: bool) -> None:
        if (other := self.roster.holder(character.name)) and other.id != character.id:
            if other.unmet and not self.roster.with_unmet:
                raise Refusal("That name can't be used here. Choose another name.")
            raise Refusal(f"This server already has a character called {other.name}. Choose another name.")
        if character.owner_id is not None:
            others = [each for each in self.roster.owned_by(character.owner_id) if each.id != character.id]
            if len(others) >= MOST_FOR_A_PLAYER:
                raise Refusal(f"A player can have at most {MOST_FOR_A_PLAYER} characters here. Delete one first.")
        if arriving and self.roster.count() >= MOST_FOR_A_SERVER:
            raise Refusal(f"A server can have at most {MOST_FOR_A_SERVER:,} characters. Delete some first.")

    @property
    def changes(self) -> list[Change]:
        return list(self._changes.values())

    # Members and settings

    def active_id_of(self, user_id: int) -> int | None:
        here = (members.c.server_id == self.origin.server_id, members.c.user_id == user_id)
        active_id: int | None = self.connection.scalar(select(members.c.active_id).where(*here))
        return active_id

    def set_member(self, user_id: int, **values: int | str | None) -> None:
        """Set a member's `active_id`, `muted_until` or `name`."""
        row = {"server_id": self.origin.server_id, "user_id": user_id, "muted_until": 0} | values
        upsert = opening.upsert(self.connection, members).values(row)
        self.connection.execute(upsert.on_conflict_do_update(index_elements=["server_id", "user_id"], set_=values))

    def remember_names(self, seen: Mapping[int, str]) -> None:
        for user_id, name in seen.items():
            if (user_id, name) != (self.origin.actor_id, self.actor_name):
                self.set_member(user_id, name=name)
        self.actor_name = seen.get(self.origin.actor_id, self.actor_name)

    def names_of(self, user_ids: Collection[int]) -> dict[int, str]:
        here = (members.c.server_id == self.origin.server_id, members.c.user_id.in_(user_ids))
        rows = self.connection.execute(select(members.c.user_id, members.c.name).where(*here))
        return {user_id: name for user_id, name in rows if name}

    def note_joined(self) -> None:
        """The bot's user is a member here, so a later absence means that it was removed."""
        if not self._joined:
            here = servers.c.id == self.origin.server_id
            self.connection.execute(servers.update().where(here).values(joined=True, left_at=None))

    def configure(self, settings: Settings) -> None:
        self.settings = settings
        self._rules.follow(settings)
        here = servers.c.id == self.origin.server_id
        self.connection.execute(servers.update().where(here).values(settings=settings.model_dump_json()))

    # House rules and homebrew

    def rules(self, system: System[S, R]) -> R:
        """They read homebrew as it is asked for, so they must not outlive the transaction."""
        return self._rules.of(system)

    def detached_rules(self, system: System[S, R]) -> R:
        """With all of the game's homebrew read now, for work that goes on after the transaction."""
        rules: R = self.settings.rules(system, self.shelf.detached(system.key))
        return rules

    def brew(self, system: System[S, R], kind: str, name: str, cells: Cells | None) -> None:
        """Store one entry of homebrew, or with `None` remove it."""
        self.brew_all({Place(system.key, kind, names.key(name)): cells})

    def brew_all(self, wanted: Mapping[Place, Cells | None]) -> None:
        if len(wanted) > 1:
            self.shelf.everything()  # one query, in place of one for each
        differing = {place: cells for place, cells in wanted.items() if self.shelf.get(place) != cells}
        before = {place: self.shelf.get(place) for place in differing}
        added = [*before.values()].count(None) - [*differing.values()].count(None)
        if added > 0 and (total := self.shelf.count() + added) > MOST_HOMEBREW:
            raise Refusal(
                f"A server can have at most {MOST_HOMEBREW:,} entries of homebrew, and that would make {total:,}. "
                "Make room with /homebrew remove."
            )
        self.shelf.write(differing)
        for place, cells in differing.items():
            self._brewed[place] = self._brewed.get(place, (before[place],))[0], cells

    # Documents

    def document(self, kind: type[D], key: int) -> D | None:
        body = self._body(kind.kind, key)
        return None if body is None else kind.model_validate_json(body)

    def put(self, kind: type[D], key: int, document: D | None) -> None:
        """Store a document, or with `None` delete it."""
        self._put(kind.kind, key, None if document is None else document.model_dump_json())

    def changed_documents(self, kind: type[Document]) -> set[int]:
        return {key for name, key in self._documents if name == kind.kind}

    def _is(self, kind: str, key: int) -> ColumnElement[bool]:
        return and_(documents.c.server_id == self.origin.server_id, documents.c.kind == kind, documents.c.key == key)

    def _body(self, kind: str, key: int) -> str | None:
        if (kind, key) in self._read_ahead:
            return self._read_ahead[kind, key]
        rows = _BODY(self.connection, {"server": self.origin.server_id, "kind": kind, "key": key})
        return rows[0][0] if rows else None

    def _put(self, kind: str, key: int, body: str | None) -> None:
        if (before := self._body(kind, key)) == body:
            return
        self._read_ahead.pop((kind, key), None)
        self.connection.execute(documents.delete().where(self._is(kind, key)))
        if body is not None:
            row = {"server_id": self.origin.server_id, "kind": kind, "key": key, "body": body}
            self.connection.execute(documents.insert(), row)
        self._documents[kind, key] = self._documents.get((kind, key), (before,))[0], body

    # The ledger

    def record(self, report: Report, dice: Dice, *, secret: bool = False) -> int:
        """Write this command's entry, with every change before and after, and return its id."""
        self.roster.read_ahead = None  # another transaction may follow on this connection
        parts = [
            {"place": place, "character_id": after.id}
            | (_UNCHANGED if before == after else {"before": before.snapshot(), "after": after.snapshot()})
            for place, (before, after) in enumerate(self._changes.values())
        ]
        if report.prompts:
            places = {after.name: place for place, (_, after) in enumerate(self.changes)}
            report = replace(
                report, prompts=[replace(each, place=places.get(each.about, 0)) for each in report.prompts]
            )
        kept = [(*key, *bodies) for key, bodies in self._documents.items()]
        brewed = [(_HOMEBREW, place, *sides) for place, sides in self._brewed.items()]
        changed = bool(kept or brewed) or any(part["after"] for part in parts)
        row = vars(self.origin) | {
            "command": report.filed_under or self.origin.command,
            "report": REPORT.dump_json(report, exclude_defaults=True).decode(),
            "dice": json.dumps(dice.draws),
            "documents": json.dumps([*kept, *brewed]),
            "secret": secret,
            "by_hand": bool(dice.by_hand),
            "undoable": not self._undoing and (changed or self._asks_another(report)),
            "undone": False,
            "answered": False,
        }
        entry_id = new_entry.write(self.connection, row, parts)
        if self._answering:
            self._mark(self._answering, answered=True, answer_id=entry_id)
        return entry_id

    def _asks_another(self, report: Report) -> bool:
        """A blow that awaits its defence has changed nothing yet, but can be taken back."""
        return len(self._changes) > 1 and any(prompt.lasting for prompt in report.prompts)

    def undo(self, entry: Entry) -> None:
        """Put back what was there before an entry. A document that has moved on since is left as it is."""
        self._undoing = True
        for before, after in self.ledger.changes(entry):
            if before != after:
                latest = self.ledger.last_change_to(after.id)
                if latest and latest.id != entry.id:
                    raise Refusal(f"{after.name} has changed since then. Changes are undone latest first.")
            self.save(after, before)
        brewed = {}
        for kind, key, old, new in self.ledger.documents(entry):
            if kind == _HOMEBREW:
                brewed[Place(*key)] = old, new
            elif self._body(kind, key) == new:
                self._put(kind, key, old)
        self._unbrew(brewed)
        restored = self._documents or self._brewed or any(before != after for before, after in self.changes)
        if not restored and not self._asks_another(entry.report):
            raise Refusal(
                f"Your /{entry.origin.command} can't be undone, since others have built on it. "
                "To undo a change to a character, name them."
            )
        self._mark(entry, undoable=False, undone=True)
        theirs = select(changes.c.entry_id).where(changes.c.character_id.in_(self._changes))
        asked = entries.update().where(entries.c.id.in_(theirs), entries.c.answer_id == entry.id)
        self.connection.execute(asked.values(answered=False, answer_id=None))

    def _unbrew(self, brewed: Mapping[Place, tuple[Cells | None, Cells | None]]) -> None:
        """All of it or none, so that no import is left half undone."""
        now = self.shelf.everything() if brewed else {}
        for place, (old, new) in brewed.items():
            if now.get(place) != new:
                name = (new or old or {})["name"]
                raise Refusal(f"The homebrew {name} has changed since then. Changes are undone latest first.")
        self.brew_all({place: old for place, (old, _) in brewed.items()})

    def answer(self, entry: Entry) -> None:
        """Make this command the answer to an entry's prompts. Undoing it opens them again."""
        self._answering = entry

    def _mark(self, entry: Entry, **flags: bool | int) -> None:
        self.connection.execute(entries.update().where(entries.c.id == entry.id).values(flags))


_UNCHANGED: dict[str, Any] = {"before": None, "after": None}


@lru_cache(maxsize=64)
def _settings(stored: str) -> Settings:
    return Settings.model_validate_json(stored)


def _row(character: Character) -> dict[str, Any]:
    character.check()
    return character.columns() | {"name": character.name, "folded_name": _folded(character)}


def _folded(character: Character) -> str | None:
    return None if character.status is Status.DELETED else names.fold(character.name)
