"""What every character sheet has, whatever the game."""

from enum import StrEnum
from fractions import Fraction
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, InstanceOf, model_validator
from pydantic.json_schema import SkipJsonSchema

from rules import names
from rules.durations import LONGEST
from rules.homebrew import NO_HOMEBREW, Homebrew

MOST_ITEMS = 500
MOST_EFFECTS = MOST_COUNTERS = 50
MOST_CHANGES = MOST_ABILITIES = MOST_CASTINGS = 20
MOST_TARGETS = 20
LARGEST_CHANGE = 1000
LARGEST_COUNTER = 1_000_000
LONGEST_NOTES = 2000
LONGEST_LINK = 1000

Name = Annotated[str, AfterValidator(names.stored)]


class Frozen(BaseModel):
    """Stored data that never changes in place."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed, or itself if it holds those very values."""
        fields = vars(self)
        if not changes.keys() <= fields.keys():
            raise AttributeError(f"{type(self).__name__} has no field {changes.keys() - fields.keys()}")
        for name, value in changes.items():
            if fields[name] is not value:
                return self.model_copy(update=changes)
        return self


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
    taken: dict[str, str] = Field(default_factory=dict, max_length=100)
    """What its entry in the compendium last said, if not just the book's. Figures that still match follow the entry."""

    def number(self, stat: str, default: int = 0) -> int:
        return int(self.stats.get(stat) or default)


class Adjustment(Frozen):
    """One thing that an effect does."""

    target: Name
    """A stat, a skill or a pool as the game spells it, or a kind of roll such as `attack`."""
    amount: int = Field(ge=-LARGEST_CHANGE, le=LARGEST_CHANGE)
    each_round: bool = False
    """The target is a pool, which gains or loses the amount every round."""


class Effect(Frozen):
    """A change that lasts for a time. With no changes, it is a marker."""

    name: Name
    changes: tuple[Adjustment, ...] = Field(default=(), max_length=MOST_CHANGES)
    seconds: int | None = Field(default=None, ge=1, le=LONGEST)
    """What is left of it. With none, it lasts until it is removed."""
    into_round: int = Field(default=0, ge=0, le=LONGEST)
    """Seconds toward its next change to a pool, so that time gives the same result however it is cut up."""


class Counter(Frozen):
    """A pool that a player keeps for themselves, such as arrows."""

    now: int = Field(ge=0, le=LARGEST_COUNTER)
    most: int = Field(ge=1, le=LARGEST_COUNTER)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.now > self.most:
            raise ValueError("a counter can't be over its maximum")
        return self


class Nature(Frozen):
    """What a sheet remembers of the creature that it was made from."""

    name: Name
    lacks: tuple[Name, ...] = Field(default=(), max_length=MOST_ABILITIES)
    """Characteristics."""
    abilities: tuple[Name, ...] = Field(default=(), max_length=MOST_ABILITIES)
    regeneration: str = Field(default="", pattern=r"^(([1-9][0-9]?)?[dD][1-9][0-9]?(\+[1-9][0-9]?)?|[1-9][0-9]{0,2})?$")
    """What it heals each round: a number or dice."""


class Cast(Frozen):
    """One casting of a spell: all that its result depends on."""

    spell: Name
    """As the sheet has it."""
    entry: Name | None = None
    """As the compendium has it, if it does."""
    values: dict[Name, int] = Field(default_factory=dict, max_length=50)
    """The terms of its formulas, such as the rank, and whatever else the game's own rules must remember."""
    choice: Name | None = None
    """Among the spell's `choices`."""
    times: dict[Name, Fraction] = Field(default_factory=dict, max_length=4)
    """What multiplies its `range`, `duration`, `damage` or `healing`."""
    maximum: bool = False
    """Its damage or healing is the most that the dice can show."""


class Casting(Frozen):
    """A spell that takes longer than one command."""

    targets: tuple[Name, ...] = Field(default=(), max_length=MOST_TARGETS)
    ready: Cast | None = None
    """It has succeeded, and has yet to reach them."""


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
    effects: tuple[Effect, ...] = Field(default=(), max_length=MOST_EFFECTS)
    counters: dict[Name, Counter] = Field(default_factory=dict, max_length=MOST_COUNTERS)
    nature: Nature | None = None
    castings: dict[Name, Casting] = Field(default_factory=dict, max_length=MOST_CASTINGS)

    @property
    def finished(self) -> bool:
        """False while guided creation is still under way."""
        return True

    @property
    def load(self) -> Fraction:
        return sum((item.weight * item.quantity for item in self.items), Fraction(0))

    def is_without(self, characteristic: str) -> bool:
        return self.nature is not None and characteristic in self.nature.lacks

    def equipped(self, kind: ItemKind) -> list[Item]:
        return [item for item in self.items if item.equipped and item.kind is kind]


class HouseRules(Frozen):
    """A server's choices among a book's options.

    `/gm settings` offers each field that has a title and holds a yes or no, a number or a `Literal`.
    Other fields hold what a GM defines through the system's own commands.
    """

    homebrew: SkipJsonSchema[InstanceOf[Homebrew]] = Field(default=NO_HOMEBREW, exclude=True, repr=False)
    """The server's own entries, which are stored apart from its settings."""
