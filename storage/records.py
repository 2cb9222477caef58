"""What storage hands out: plain, frozen values."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, ClassVar, Literal, NamedTuple, Self

from pydantic import Field, ValidationError
from pydantic_core import to_json

from rules.errors import Refusal
from rules.homebrew import NO_HOMEBREW, Homebrew
from rules.released import AsTuple
from rules.report import Report
from rules.sheet import Frozen
from rules.system import AnySystem
from rules.systems import SYSTEMS
from storage import sheet_texts


class Status(StrEnum):
    PLAYING = "playing"
    PENDING = "awaiting approval"
    RETIRED = "retired"
    REMOVED = "removed"
    DELETED = "deleted"


@dataclass(frozen=True)
class Character:
    id: int
    owner_id: int | None
    system: AnySystem
    sheet: Any
    """A sheet of the system's own type."""
    status: Status = Status.PLAYING
    locked: bool = False
    unmet: bool = False
    """An NPC that a GM has only prepared. Players don't know that it exists."""

    @property
    def name(self) -> str:
        return str(self.sheet.name)

    @property
    def hidden(self) -> bool:
        """An NPC has no owner, and its numbers are for GMs alone."""
        return self.owner_id is None

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)

    @property
    def _json(self) -> str:
        """Kept once it is known. `cached_property` would have every thread wait on one lock."""
        if "_text" not in (kept := vars(self)):
            kept["_text"] = self.sheet.model_dump_json()
        return str(kept["_text"])

    def columns(self) -> dict[str, Any]:
        """Everything that an undo restores, as it is stored."""
        return {
            "owner_id": self.owner_id,
            "system": self.system.key,
            "status": self.status.value,
            "locked": self.locked,
            "sheet": self._json,
            "unmet": self.unmet,
        }

    def check(self) -> None:
        """Refuse a sheet that would not load again. Rules functions skip validation, and play can push past a bound."""
        with _within_limits(f"{self.name}'s"):
            sheet_texts.read_afresh(self.system.sheet_type, self._json)

    @classmethod
    def from_columns(cls, id_: int, row: Mapping[Any, Any]) -> Self:
        system = SYSTEMS[row["system"]]
        sheet = sheet_texts.read(system.sheet_type, row["sheet"])
        unmet = bool(row.get("unmet"))  # older snapshots lack it
        character = cls(id_, row["owner_id"], system, sheet, Status(row["status"]), bool(row["locked"]), unmet)
        vars(character)["_text"] = row["sheet"]
        return character

    def snapshot(self) -> str:
        return to_json(self.columns()).decode()

    @classmethod
    def from_snapshot(cls, id_: int, snapshot: str) -> Self:
        return cls.from_columns(id_, json.loads(snapshot))


@dataclass(slots=True, unsafe_hash=True)  # not frozen, which would slow the listing of a large server
class Listed(AsTuple):
    """A character without its sheet."""

    unpacks_as = ("id", "name", "owner_id", "system", "status")

    id: int
    name: str
    owner_id: int | None
    system: str
    status: str
    unmet: bool = False


LogPause = Literal["untold", "told"]


class Settings(Frozen):
    """A server's settings."""

    gm_roles: tuple[int, ...] = ()
    default_system: str | None = None
    rolled_for_gms: bool = False
    approval: bool = False
    auto_defence: bool = False
    log_channel: int | None = None
    log_pause: LogPause | None = None
    """Set once the log channel has refused a post. It says whether a GM has been told."""
    house_rules: dict[str, dict[str, Any]] = Field(default_factory=dict)
    """By system, as JSON."""

    def rules(self, system: AnySystem, homebrew: Homebrew = NO_HOMEBREW) -> Any:
        """Homebrew is stored apart. `Transaction.rules` gives them with the server's."""
        return system.rules_type.model_validate(self.house_rules.get(system.key, {}) | {"homebrew": homebrew})

    def with_rules(self, system: AnySystem, rules: Frozen) -> Self:
        with _within_limits("this server's"):
            system.rules_type.model_validate_json(rules.model_dump_json())
        return self.but(house_rules=self.house_rules | {system.key: rules.model_dump(mode="json")})


class Document(Frozen):
    """Something other than a character that a server keeps, under a key such as a channel's id."""

    kind: ClassVar[str]


@dataclass(frozen=True)
class Origin:
    """Who sent a command, where and when."""

    server_id: int
    channel_id: int
    actor_id: int
    interaction_id: int | None
    command: str
    at: int


class Change(NamedTuple):
    """`before` and `after` are the same for a character who only took part."""

    before: Character
    after: Character


@dataclass(frozen=True)
class Entry:
    id: int
    origin: Origin
    report: Report
    dice: Sequence[Sequence[int]]
    secret: bool
    by_hand: bool
    undoable: bool
    undone: bool
    answered: bool
    answer_id: int | None = None


@contextmanager
def _within_limits(whose: str) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        wrong = error.errors()[0]
        field = " ".join(map(str, wrong["loc"])).replace("_", " ") or "sheet"
        raise Refusal(f"That would take {whose} {field} past its limit: {wrong['msg'].lower()}.") from None
