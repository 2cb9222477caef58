"""What every character sheet has, whatever the game."""

from enum import StrEnum
from fractions import Fraction
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from rules import names

MOST_ITEMS = 500
LONGEST_NOTES = 2000
LONGEST_LINK = 1000

Name = Annotated[str, AfterValidator(names.clean)]


class Frozen(BaseModel):
    """Stored data that never changes in place."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        if unknown := changes.keys() - type(self).model_fields.keys():
            raise AttributeError(f"{type(self).__name__} has no field {unknown}")
        return self.model_copy(update=changes)


class ItemKind(StrEnum):
    WEAPON = "weapon"
    ARMOUR = "armour"
    SHIELD = "shield"
    GEAR = "gear"


class Item(Frozen):
    name: Name
    kind: ItemKind = ItemKind.GEAR
    quantity: int = Field(default=1, ge=1, le=1_000_000)
    equipped: bool = False
    weight: Fraction = Fraction(0)
    """Of one, in the system's unit of load."""
    stats: dict[str, str] = Field(default_factory=dict)
    """The system's own figures for it, such as `Damage` and `1D8+1`."""

    def number(self, stat: str, default: int = 0) -> int:
        return int(self.stats.get(stat) or default)


class Profile(Frozen):
    """What a player adds to a sheet, which no rule reads."""

    portrait: str = Field(
        default="",
        max_length=LONGEST_LINK,
        # Discord refuses a whole message for one malformed link, so only the plainest are kept.
        pattern=r"^(https://([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]*[a-z0-9]/[!#-;=?-~]*)?$",
    )
    """A link to a picture. It is passed on to whoever shows the sheet, and never fetched."""
    colour: str = Field(default="", pattern=r"^(#[0-9a-f]{6})?$")
    notes: str = Field(default="", max_length=LONGEST_NOTES)


class Sheet(Frozen):
    """A character. Whatever the book derives is computed from these fields, not stored among them."""

    version: int = Field(default=1, ge=1, le=1)
    """The format. A system that changes its fields' meaning raises this and upgrades older sheets as they load."""
    name: Name
    items: tuple[Item, ...] = Field(default=(), max_length=MOST_ITEMS)
    money: int = Field(default=0, ge=0)
    """In the system's smallest coin."""
    fight: int | None = None
    """Tells which tracked fight the character is in, if any."""
    profile: Profile = Profile()

    @property
    def finished(self) -> bool:
        """False while guided creation is still under way."""
        return True

    @property
    def load(self) -> Fraction:
        return sum((item.weight * item.quantity for item in self.items), Fraction(0))

    def equipped(self, kind: ItemKind) -> list[Item]:
        return [item for item in self.items if item.equipped and item.kind is kind]


class HouseRules(Frozen):
    """A server's choices among a book's options.

    `/gm settings` offers each field that has a title and holds a yes or no, a number or a `Literal`.
    Other fields hold what a GM defines through the system's own commands.
    """
