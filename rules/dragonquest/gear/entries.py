"""Weapons, shields, armour (§56) and the price list, as entries of the compendium."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from rules import numbers
from rules.dragonquest import tables
from rules.dragonquest.checks import abilities
from rules.dragonquest.sheet import NUMERIC_STATS
from rules.errors import Refusal
from rules.gear import dice_stat, whole_stat, word_stat
from rules.kit.compendium import Kind
from rules.kit.items import Figures, ItemEntry, item_entry
from rules.kit.tables import Table
from rules.sheet import ItemKind
from rules.statblock import Stat

KIT = "Physicker's kit"
METALS = ("iron", "silvered", "truesilvered", "bronze", "other")
BARE = ("Unarmed", "Shield")
"""Rows of the weapons table that are no item."""

HARMS = ("breath", "gaze", "touch", "drain", "sting", "injects")
"""The ways in which a creature's attack differs from a blow."""

_IRON_GROUPS = ("sword", "hafted", "pole")
_WOODEN = ("Crude club", "War club", "Giant club", "Torch", "Quarterstaff")


def _damage(stat: Stat) -> str:
    """Every weapon rolls a d10, so `D+4`, `1d10+4` and `4` are the same."""
    modifier = re.sub(r"(?i)^1?d(10)?(?!\d)", "", stat.text).strip() or "0"
    return f"{numbers.whole(modifier, 'What a weapon adds to its d10', -1000, 1000):+}"


def _use(stat: Stat) -> str:
    if not set(stat.text.upper()) <= set("RMC"):
        raise Refusal("Use is any of R, M and C, for ranged, melee and close: write it as “Use: RM”.")
    return "".join(letter for letter in "RMC" if letter in stat.text.upper())


FIGURES: Figures = {
    **dict.fromkeys(NUMERIC_STATS, whole_stat),
    "Damage": _damage,
    "Class": word_stat("A", "B", "C"),
    "Use": _use,
    "Hands": word_stat("0", "1", "2", "1-2"),
    "Skill": word_stat(*abilities.WEAPON_PRICES),
    "Metal": word_stat(*METALS),
    "Harm": word_stat(*HARMS),
    "Venom pulses": dice_stat,
}
_WEAPON_FIGURES = ("Chance", "Damage", "Class", "Use", "Hands", "Range", "PS", "MD", "Metal", "Magic", "Skill")


class _Ranked(ItemEntry):
    def stats(self) -> dict[str, str]:
        """An item names its Skill only if that is another weapon's, as when it is made like one."""
        return {stat: text for stat, text in super().stats().items() if (stat, text) != ("Skill", self.name)}


WeaponEntry = item_entry(ItemKind.WEAPON, FIGURES, _WEAPON_FIGURES, ["Chance"], _Ranked)
ShieldEntry = item_entry(ItemKind.SHIELD, FIGURES, ("Defence", "MD", "Metal", "Magic"), ["Defence"])
ArmourEntry = item_entry(
    ItemKind.ARMOUR, FIGURES, ("Protection", "AG", "Stealth", "Weight factor", "Metal", "Magic"), ["Protection"]
)


def _entry(model: type[ItemEntry], name: str, row: tables.Ware, weight: Fraction | None, **figures: Any) -> ItemEntry:
    """It is taken on trust, since the book leaves some figures open that a server's own entry must give."""
    given: dict[str, Any] = {field: str(value) for field, value in figures.items() if value}
    price = None if row.cost_sp is None else Fraction(row.cost_sp)
    return model.model_construct(
        name=name, aliases=row.aliases, note=row.note, weight=weight or Fraction(0), price=price, **given
    )


def weapon(row: tables.Weapon) -> ItemEntry:
    figures = {
        "chance": row.base_chance,
        "damage": "" if row.damage_mod is None else f"{row.damage_mod:+}",
        "class": row.weapon_class,
        "use": row.use,
        "hands": row.hands,
        "range": row.range_hexes,
        "ps": row.min_ps,
        "md": row.min_md,
        "metal": "iron" if row.group in _IRON_GROUPS and row.weapon not in _WOODEN else "",
        "skill": row.weapon if row.weapon in abilities.WEAPON_PRICES else "",
    }
    return _entry(WeaponEntry, row.weapon, row, row.weight_lb, **figures)


def shield_name(row: tables.Shield) -> str:
    return row.shield if row.shield == "Buckler" else f"{row.shield} shield"


def _shields() -> Iterator[ItemEntry]:
    for row in tables.SHIELDS:
        if row.shield not in abilities.WEAPONS:
            yield _entry(ShieldEntry, shield_name(row), row, row.weight_lb, defence=row.defence_per_rank, md=row.md_mod)


def _suits() -> Iterator[ItemEntry]:
    for row in tables.ARMOUR:
        figures = {"protection": row.protection, "ag": row.ag_mod, "stealth": row.stealth_mod}
        metal = "iron" if row.cold_iron else ""
        yield _entry(ArmourEntry, row.armour, row, None, **figures, weight_factor=row.weight_factor, metal=metal)


WEAPON = Kind(
    "weapon", WeaponEntry, lambda: (weapon(row) for row in tables.WEAPONS if row.weapon not in BARE), source="§56"
)
SHIELD = Kind("shield", ShieldEntry, _shields, source="§56")
ARMOUR = Kind("armour", ArmourEntry, _suits, source="§56")
OTHER = Kind("gear", ItemEntry, Table("rules.dragonquest", "goods", ItemEntry), source="Price list")
KINDS: tuple[Kind[ItemEntry], ...] = (WEAPON, SHIELD, ARMOUR, OTHER)
