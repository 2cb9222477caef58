"""Weapons, Shields, Armor (chapter 8), as the compendium holds them."""

from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, model_validator

from rules.brp.gear.weapon_damage import Harm
from rules.kit.compendium import Kind, Number, Whole, checked, one_of
from rules.kit.items import PLAIN_GEAR, ItemEntry
from rules.kit.tables import Several, Table
from rules.released import TextRow
from rules.sheet import Item, ItemKind, Name

SPECIALS = ("bleeding", "crushing", "entangling", "impaling", "knockback")
LENGTHS = ("short", "medium", "long", "missile")
"""Within a DEX rank, the later goes first."""
FAMILIES = ("Brawl", "Melee Weapon", "Missile Weapon", "Firearm", "Energy Weapon", "Shield")
Family = Literal["Brawl", "Melee Weapon", "Missile Weapon", "Firearm", "Energy Weapon", "Shield"]
EFFECTS = ("snares", "stuns", "only stuns", "stuns or grazes", "burns", "halves armour", "judged")
"""What any hit does. A weapon that is `judged` leaves its harm to the GM, by its note."""
ERAS = ("ancient", "modern", "advanced")

_Dice = Annotated[str, BeforeValidator(checked(lambda text: str(Harm.of(text))))]
_Count = Annotated[Whole, Field(ge=0, le=1000)]
_Metres = Annotated[Whole, Field(ge=1, le=1_000_000)]


class WeaponEntry(ItemEntry):
    """It needs only its damage. With a range it is a missile weapon, and with no class it is a class of its own."""

    item_kind: ClassVar[ItemKind] = ItemKind.WEAPON

    weight: Number = Field(default=Fraction(1), ge=0, le=100_000, title="ENC")
    damage: Annotated[tuple[_Dice, ...], Several] = Field(min_length=1, max_length=5)
    """One for each of the ranges."""
    base: _Count = 0
    special: Annotated[str, one_of(SPECIALS, "special")] = ""
    family: Annotated[Family, one_of(FAMILIES, "family of weapons")] = Field(default="Melee Weapon", title="Skill")
    group: Name = Field(default="", title="Class")
    modifier_share: Number = Field(default=Fraction(1), ge=0, le=2, title="Modifier share")
    length: Annotated[str, one_of(LENGTHS, "length")] = "medium"
    two_handed: bool = Field(default=False, title="Two-handed")
    hit_points: _Count = Field(default=0, title="HP")
    min_str: _Count = Field(default=0, title="STR")
    min_dex: _Count = Field(default=0, title="DEX")
    ranges: Annotated[tuple[_Metres, ...], Several] = Field(default=(), max_length=5, title="Range")
    rate: Number = Field(default=Fraction(1), ge=Fraction(1, 100), le=100)
    capacity: Annotated[Whole, Field(ge=0, le=10_000)] = 0
    malfunction: Annotated[Whole, Field(ge=0, le=100)] = 0
    duds: bool = False
    """A malfunction is a dud round, and no jam."""
    parries: bool = True
    burst: bool = False
    thrown: bool = False
    effect: Annotated[str, one_of(EFFECTS, "weapon's effect")] = ""
    blocks: Annotated[Whole, Field(ge=0, le=100)] = 0
    """A shield's chance against a missile."""

    @model_validator(mode="before")
    @classmethod
    def _usual(cls, cells: dict[str, Any]) -> dict[str, Any]:
        if cls.item_kind is ItemKind.SHIELD:
            return {"family": "Shield", "group": "Shield", "length": "short", "damage": "1d3", **cells}
        if cells.get("ranges") and not cells.get("family"):
            return {"length": "missile", "modifier_share": "1/2", **cells, "family": "Missile Weapon"}
        return cells

    def stats(self) -> dict[str, str]:
        """The figures that an item always shows, and of the rest those that its name doesn't bring with it."""
        shown = {"Damage": self.damage[0], "Special": self.special, "Base": self.base, "HP": self.hit_points}
        shown |= {"Range": max(self.ranges, default=0), "Loaded": self.capacity}
        stats = {stat: str(value) for stat, value in shown.items() if value}
        usual = printed(self.name) or type(self).model_validate(
            {"name": self.name, "damage": "1", "ranges": self.ranges[-1:]}
        )
        stats |= {stat: "0" for stat, field in _SHOWN.items() if getattr(usual, field) and not getattr(self, field)}
        for stat, field in FURTHER.items():
            value = getattr(self, field)
            if value != getattr(usual, field) and (len(value) > 1 if isinstance(value, tuple) else value != ""):
                stats[stat] = self.cell(field)
        return stats


class ShieldEntry(WeaponEntry):
    item_kind: ClassVar[ItemKind] = ItemKind.SHIELD


class ArmourEntry(TextRow, ItemEntry):
    renamed: ClassVar = {"armour": "name", "enc": "weight", "adds_to_other_armour": "helmet"}
    blank: ClassVar = {"av_vs_firearms": 0}

    item_kind: ClassVar[ItemKind] = ItemKind.ARMOUR

    weight: Number = Field(default=Fraction(0), ge=0, le=100_000, title="ENC")
    av: _Count = Field(title="AV")
    av_vs_firearms: _Count = Field(default=0, title="Firearm AV")
    physical: Annotated[Whole, Field(ge=-1000, le=1000)] = 0
    perception: Annotated[Whole, Field(ge=-1000, le=1000)] = 0
    manipulation: Annotated[Whole, Field(ge=-1000, le=1000)] = 0
    era: Annotated[str, one_of(ERAS, "era")] = ""
    hard: bool = False
    head_av: _Count = Field(default=0, title="Head AV")
    """A helmet's own value, with hit locations."""
    covers: str = Field(default="", max_length=80)
    helmet: bool = False
    """It adds to a suit."""

    @property
    def penalty(self) -> int:
        return self.physical or self.perception

    @property
    def penalty_category(self) -> str:
        if self.physical:
            return "Physical"
        return "Perception" if self.perception else ""

    def __getitem__(self, column: str) -> str:
        return self.covers.replace(" ", "_") if column == "covers" else super().__getitem__(column)

    def protects(self, part: str) -> bool:
        """Armor by Hit Location (chapter 8). Armour that names none of the book's coverings protects everywhere."""
        if self.helmet:
            return part == "head"
        if self.covers == "all but head":
            return part != "head"
        return part in _COVERED.get(self.covers, (part,))

    def stats(self) -> dict[str, str]:
        """Of its build, only what its name doesn't bring with it."""
        usual = ARMOUR.in_book(self.name) or ArmourEntry(name=self.name, av=0)
        stats = {stat: text for stat, text in super().stats().items() if stat not in BUILD}
        changed = (stat for stat, field in BUILD.items() if getattr(self, field) != getattr(usual, field))
        return stats | {stat: text for stat in changed if (text := self.cell(BUILD[stat]))}


_COVERED = {"head": ("head",), "chest": ("chest",), "arms and chest": ("arm", "chest")}
BUILD = {"Era": "era", "Hard": "hard", "Head AV": "head_av", "Covers": "covers", "Helmet": "helmet"}
_SHOWN = {"Base": "base", "HP": "hit_points"}
FURTHER = {
    "Skill": "family",
    "Class": "group",
    "Modifier share": "modifier_share",
    "Length": "length",
    "Two-handed": "two_handed",
    "STR": "min_str",
    "DEX": "min_dex",
    "Rate": "rate",
    "Capacity": "capacity",
    "Malfunction": "malfunction",
    "Duds": "duds",
    "Parries": "parries",
    "Burst": "burst",
    "Thrown": "thrown",
    "Effect": "effect",
    "Blocks": "blocks",
    "Range bands": "ranges",
    "Damage bands": "damage",
}
"""The stats that carry the rest of a weapon's entry on an item, each with its field."""

_ARMS = Table("rules.brp", "weapons", WeaponEntry)
FIST = "Fist"
WEAPON = Kind(
    "weapon", WeaponEntry, lambda: (row for row in _ARMS if row.family != "Brawl"), source="Chapter 8, Weapons"
)
SHIELD = Kind("shield", ShieldEntry, Table("rules.brp", "shields", ShieldEntry), source="Chapter 8, Shields")
SUITS = Table("rules.brp", "armour", ArmourEntry)
ARMOUR = Kind("armour", ArmourEntry, SUITS, source="Chapter 8, Armor")
KINDS: tuple[Kind[Any], ...] = (ARMOUR, WEAPON, SHIELD, PLAIN_GEAR)


def arms() -> list[WeaponEntry]:
    """Every weapon and shield of the book's, and the four that are parts of the body."""
    return [*_ARMS, *SHIELD.book_entries()]


def fist() -> WeaponEntry:
    return _ARMS.named(FIST)


def printed(name: str) -> WeaponEntry | None:
    return WEAPON.in_book(name) or SHIELD.in_book(name)


def further(stat: str, text: str) -> Any:
    """The value of one of the `FURTHER` stats."""
    return getattr(_with(stat, text), FURTHER[stat])


def tidied(stat: str, text: str) -> str:
    return _with(stat, text).cell(FURTHER[stat])


@lru_cache(maxsize=512)
def _with(stat: str, text: str) -> WeaponEntry:
    return WEAPON.read({"name": stat, "damage": "1", FURTHER[stat]: text})


def build_of(item: Item) -> ArmourEntry:
    """The era, hardness and coverage of a piece of armour: the book's for its name, under the item's own."""
    return armour_built(item.name, tuple((stat, item.stats[stat]) for stat in BUILD if stat in item.stats))


@lru_cache(maxsize=512)
def armour_built(name: str, stats: tuple[tuple[str, str], ...]) -> ArmourEntry:
    usual = ARMOUR.in_book(name) or ArmourEntry(name=name, av=0)
    return ARMOUR.read(usual.cells() | {BUILD[stat]: text for stat, text in stats}) if stats else usual
