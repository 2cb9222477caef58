"""Wren, and just enough of a game to drive the kit: a few items, three coins and one pool."""

from fractions import Fraction

from rules.gear import Coin, Gear, dice_stat, whole_stat, word_stat
from rules.homebrew import Brewed, Homebrew
from rules.kit.compendium import HOUSE_DEFAULT, Kind
from rules.kit.effects import Effects, KnownEffect
from rules.kit.items import item_entry
from rules.kit.shelf import Shelf
from rules.kit.working import Worked
from rules.sheet import HouseRules, ItemKind, Sheet
from tests.rules.scripts import scene

BOOK = HouseRules()


class Figure(Sheet):
    life: int = 100
    mana: int = 10


WREN, PIKE, ROOK = (Figure(name=name) for name in ("Wren", "Pike", "Rook"))


def at(script=None, rules=BOOK, **circumstances):
    return scene(rules, script, **circumstances)


def brewed(kind, *rows):
    """House rules that hold these rows of homebrew."""
    return HouseRules(homebrew=Homebrew(Brewed(kind, row) for row in rows))


FIGURES = {"Damage": dice_stat, "Reach": whole_stat, "AV": whole_stat, "Grip": word_stat("one hand", "two hands")}
Weapon = item_entry(ItemKind.WEAPON, FIGURES, ("Damage", "Reach", "Grip"), essential=("Damage",))
Armour = item_entry(ItemKind.ARMOUR, FIGURES, ("AV",))
Goods = item_entry(ItemKind.GEAR, {})
WEAPONS = Kind(
    "weapon",
    Weapon,
    [
        Weapon(name="Broadsword", aliases=("Arming sword",), damage="1d8", reach="2", weight=3),
        Weapon(name="Dagger", damage="1d4", weight=1),
        Weapon(name="Katana", damage="1d10", weight=2, source=HOUSE_DEFAULT),
    ],
    source="§1",
)
ARMOURS = Kind("armour", Armour, [Armour(name="Leather", av="2", weight=5)], source="§2")
GOODS = Kind("gear", Goods, [Goods(name="Torch", weight=Fraction(1, 2)), Goods(name="Chalk")], source="§3")
KINDS = (WEAPONS, ARMOURS, GOODS)
GEAR = Gear(
    catalogue=lambda rules: Shelf(KINDS, rules, lambda entry: entry.item),
    kinds=KINDS,
    figures=FIGURES,
    unit="lb",
    coins=(Coin("crowns", "cr", 100), Coin("shillings", "s", 10), Coin("pennies", "p", 1)),
    usual_coin="pennies",
)


def carrying(sheet, *items, rules=BOOK, **options):
    for name in items:
        sheet = GEAR.add(sheet, at(rules=rules), name, **options).sheet
    return sheet


def _drifted(sheet, drift, scene):
    """Life stops at 100. The line tells a test just what the game was asked for."""
    return Worked(sheet.but(life=min(sheet.life + drift.amount, 100)), [f"{drift.amount:+} in {drift.rounds}"])


KNOWN = [
    KnownEffect(name="Blessed", changes="checks +10", duration="3 rounds", note="By a priest."),
    KnownEffect(name="Prone"),
    *(KnownEffect(name=f"Curse of {what}", changes="STR -1") for what in ("Ash", "Bone", "Clay", "Dust", "Ebb")),
]
EFFECTS = Effects(
    time_units={"round": 6},
    known=Kind("effect", KnownEffect, KNOWN),
    targets=lambda sheet, rules: ("STR", "DEX"),
    aliases={"Strength": "STR", "Health": "Life"},
    pools={"Life": _drifted},
)
