"""Weapons, Shields (chapter 8). A weapon's figures, from the book's tables or from an item."""

from fractions import Fraction
from typing import Annotated

from pydantic import BeforeValidator, Field

from rules.brp.gear import entries
from rules.brp.gear.entries import Family
from rules.brp.gear.weapon_damage import Harm
from rules.kit.tables import Derived, Row, Several
from rules.sheet import Frozen, Item, ItemKind

_Damage = Annotated[Harm, BeforeValidator(lambda given: Harm.of(given) if isinstance(given, str) else given)]


class Weapon(Frozen, Row):
    """Everything that a fight needs to know about a weapon or a shield."""

    name: str
    family: Family = "Melee Weapon"
    group: str
    """The class of weapons that share a skill, such as Sword."""
    base: int = 0
    damage: Annotated[tuple[_Damage, ...], Several]
    """One for each of the ranges."""
    special: str = ""
    modifier_share: Fraction = Fraction(1)
    length: str = "medium"
    two_handed: bool = False
    hit_points: int = 0
    """With none, it takes no wear."""
    min_str: int = 0
    min_dex: int = 0
    ranges: Annotated[tuple[int, ...], Several] = ()
    """Metres."""
    rate: Fraction = Fraction(1)
    """Attacks a round. Where the book gives a span, the most."""
    capacity: int = 0
    malfunction: int = 0
    duds: bool = False
    parries: bool = True
    burst: bool = False
    thrown: bool = False
    effect: str = ""
    blocks: int = 0
    model: str = ""
    """The book's weapon that an item is, or is like."""
    enc: Fraction = Field(default=Fraction(1), exclude=True)
    """A thing held in the hand is 1 ENC. A waiting blow has no need to store it."""

    @property
    def missile(self) -> bool:
        return self.family in ("Missile Weapon", "Firearm", "Energy Weapon")

    @property
    def gun(self) -> bool:
        return self.family in ("Firearm", "Energy Weapon")

    def damage_at(self, distance: int | None) -> Harm:
        band = sum(1 for reach in self.ranges if (distance or 0) > reach)
        return self.damage[min(band, len(self.damage) - 1)]


def _weapon(entry: entries.WeaponEntry) -> Weapon:
    figures = {name: value for name, value in entry if name in Weapon.model_fields}
    return Weapon.model_validate(figures | {"group": entry.group or entry.name, "enc": entry.weight}).for_keeping()


WEAPONS = Derived(lambda: {entry.name: _weapon(entry) for entry in entries.arms()})
FIST = _weapon(entries.fist())


def as_item(weapon: Weapon) -> Item:
    stats = {"Damage": weapon.damage[0], "Special": weapon.special, "Base": weapon.base, "HP": weapon.hit_points}
    stats |= {"Range": max(weapon.ranges, default=0), "Loaded": weapon.capacity}
    return Item(
        name=weapon.name,
        kind=ItemKind.SHIELD if weapon.family == "Shield" else ItemKind.WEAPON,
        weight=weapon.enc,
        stats={stat: str(value) for stat, value in stats.items() if value},
    )


def of(item: Item) -> Weapon:
    """The book's weapon of that name, or the one that the item is `Like`, with the item's own figures over it."""
    like = item.stats.get("Like", item.name)
    model = WEAPONS.get(like) or (WEAPONS[entry.name] if (entry := entries.printed(like)) else None)
    if not model:
        model = Weapon(name=item.name, group=item.name, damage=FIST.damage)
        if item.kind is ItemKind.SHIELD:
            model = model.but(family="Shield", group="Shield", length="short")
        elif item.number("Range"):
            model = model.but(family="Missile Weapon", length="missile", modifier_share=Fraction(1, 2))
    if further := {
        field: entries.further(stat, item.stats[stat]) for stat, field in entries.FURTHER.items() if stat in item.stats
    }:
        model = Weapon.model_validate(dict(model) | further)
    damage, reach = Harm.of(item.stats.get("Damage") or str(model.damage[0])), item.number("Range")
    return model.but(
        name=item.name,
        model=model.name if model.name in WEAPONS else "",
        base=max(item.number("Base", model.base), 0),
        damage=model.damage if damage == model.damage[0] else (damage,),
        special=item.stats.get("Special", model.special),
        hit_points=max(item.number("HP", model.hit_points), 0),
        ranges=model.ranges if reach <= 0 or reach in model.ranges[-1:] else (reach,),
    )
