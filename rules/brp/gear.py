"""Weapons, shields and armour."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from rules import tables
from rules.brp.sheet import BrpRules, BrpSheet, Scene
from rules.errors import Refusal
from rules.gear import Gear, dice_stat, whole_stat, word_stat
from rules.numbers import Modifier
from rules.sheet import Item, ItemKind

SPECIALS = ("bleeding", "crushing", "entangling", "impaling", "knockback")
PENALISED = ("Physical", "Perception")


def _item(name: str, kind: ItemKind, enc: str, **stats: str) -> Item:
    given = {stat.replace("_", " "): value for stat, value in stats.items() if value not in ("", "0")}
    return Item(name=name, kind=kind, weight=Fraction(enc or 0), stats=given)


def _catalogue() -> Iterator[Item]:
    for row in tables.read("rules.brp", "armour"):
        penalty = {row["penalty_category"]: row["penalty"]}
        yield _item(
            row["armour"], ItemKind.ARMOUR, row["enc"], AV=row["av"], Firearm_AV=row["av_vs_firearms"], **penalty
        )
    for row in tables.read("rules.brp", "shields"):
        name = row["shield"] if row["shield"] == "Buckler" else f"{row['shield']} shield"
        stats = {"Damage": row["damage"].lower(), "Special": row["special"], "Base": row["base_chance"]}
        yield _item(name, ItemKind.SHIELD, row["enc"], **stats, HP=row["av_hp"])
    for row in (*tables.read("rules.brp", "weapons_melee"), *tables.read("rules.brp", "weapons_missile")):
        damage = row["damage"].partition(";")[0].lower()
        stats = {"Damage": damage, "Special": row["special"], "Base": row["base_chance"], "HP": row.get("hp", "")}
        yield _item(row["weapon"], ItemKind.WEAPON, "1", **stats)  # a thing held in one hand is 1 ENC


CATALOGUE = {item.name: item for item in _catalogue() if item.name != "Fist"}
HELMETS = {row["armour"] for row in tables.read("rules.brp", "armour") if row["adds_to_other_armour"] == "1"}


def armour_value(sheet: BrpSheet, *, firearm: bool = False) -> int:
    worn = sheet.equipped(ItemKind.ARMOUR)
    return sum(item.number("Firearm AV", item.number("AV")) if firearm else item.number("AV") for item in worn)


def armour_penalties(sheet: BrpSheet, category: str | None) -> list[Modifier]:
    """What worn armour takes off the skills of a category."""
    worn = sheet.equipped(ItemKind.ARMOUR) if category in PENALISED else []
    return [Modifier(item.name, item.number(category)) for item in worn if category and item.number(category)]


def _settle(before: BrpSheet, after: BrpSheet, scene: Scene) -> tuple[BrpSheet, Sequence[str]]:
    """Of the book's armour, only a helmet adds to a suit."""
    worn = [item.name for item in after.equipped(ItemKind.ARMOUR) if item.name in CATALOGUE]
    for alike in ([name for name in worn if name in HELMETS], [name for name in worn if name not in HELMETS]):
        if len(alike) > 1:
            raise Refusal(f"{alike[0]} and {alike[1]} can't be worn together. Take one off with /item unequip.")
    was, now = armour_value(before), armour_value(after)
    return after, [f"Armour {was} → {now}"] if was != now else []


GEAR: Gear[BrpSheet, BrpRules] = Gear(
    catalogue=lambda rules: CATALOGUE,
    figures={
        "Damage": dice_stat,
        "Special": word_stat(*SPECIALS),
        **dict.fromkeys(("Base", "HP", "AV", "Firearm AV", *PENALISED), whole_stat),
    },
    unit="ENC",
    settle=_settle,
)
