"""Weapons, shields, armour and coin (§5, §56)."""

from fractions import Fraction
from math import ceil

from rules import names, numbers
from rules.dragonquest import tables
from rules.dragonquest.checks import abilities
from rules.dragonquest.gear import entries
from rules.dragonquest.gear.entries import KIT as KIT
from rules.dragonquest.gear.entries import METALS as METALS
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.sheet import COINS, PENNY, DqSheet, Outcome, Scene, Worked
from rules.errors import Refusal
from rules.gear import Gear
from rules.kit.hints import hint
from rules.kit.shelf import Shelf
from rules.kit.tables import Derived
from rules.report import Report, Tone
from rules.sheet import Item, ItemKind

ARMOUR = tables.ARMOUR.by(lambda row: row.armour)
SHIELDS = Derived(
    lambda: {entries.shield_name(row): row for row in tables.SHIELDS if row.shield not in abilities.WEAPONS}
)
ARMS = Derived(lambda: {row.weapon: entries.weapon(row).item for row in tables.WEAPONS})
"""Every row of the weapons table, Unarmed and Shield among them."""
CATALOGUE = Derived(lambda: {entry.name: entry.item for kind in entries.KINDS for entry in kind.book_entries()})
PRICES = Derived(
    lambda: {
        entry.name: int(entry.price)
        for kind in (entries.WEAPON, entries.SHIELD, entries.ARMOUR)
        for entry in kind.book_entries()
        if entry.price is not None
    }
)
"""The book's for weapons, shields and armour, in silver pennies."""
ALIASES = Derived(lambda: {f"{name} {word}": name for name in ARMOUR if name in PRICES for word in ("armour", "armor")})


def prices(rules: DqRules) -> Shelf[Fraction | None]:
    """In silver pennies."""
    return Shelf(entries.KINDS, rules, lambda entry: entry.price)


def for_sale(rules: DqRules) -> list[str]:
    """The book's that have a price, and all of the server's own."""
    own = (name for kind in entries.KINDS for name in kind.own_names(rules))
    return list(dict.fromkeys([*PRICES, *own, *entries.OTHER.printed_names(rules)]))


def on_sale(typed: str, rules: DqRules) -> str:
    """The item that is meant. The start of a name means a weapon or armour before anything on the price list."""
    if listed := names.exact(typed, prices(rules)):
        return listed
    if len(arms := names.candidates(typed, PRICES)) == 1:
        return arms[0]
    sold = for_sale(rules)
    within = [name for name in sold if names.fold(typed) in names.fold(name)]
    if len(within) > 1 and not names.candidates(typed, sold):
        raise Refusal(f"“{typed[:40]}” could be {names.either(within[:6])}. Type more of it.")
    return within[0] if len(within) == 1 else names.find(typed, sold, "item with a price in the book")


def cost(each: Fraction, quantity: int) -> Fraction:
    """In pennies, rounded up to a farthing."""
    return Fraction(ceil(each * quantity * PENNY), PENNY)


def skill_of(weapon: Item) -> str:
    """The weapon whose rank counts for this one."""
    return weapon.stats.get("Skill", weapon.name)


def in_hand(sheet: DqSheet) -> list[Item]:
    return [item for kind in ItemKind for item in sheet.equipped(kind)]


def with_item(sheet: DqSheet, changed: Item) -> DqSheet:
    return sheet.but(items=tuple(changed if item.name == changed.name else item for item in sheet.items))


def refuse_giant_weapon(sheet: DqSheet, weapon: str) -> None:
    if weapon in abilities.WEAPONS and weapon.startswith("Giant") and sheet.race != "Hill Giant":
        raise Refusal(f"Only a giant can use a {weapon.lower()} (§1.2).")


def refuse_long_bow(sheet: DqSheet, weapon: str) -> None:
    if weapon == "Long bow" and sheet.race in ("Dwarf", "Halfling"):
        raise Refusal(f"A {sheet.race.lower()} is too small for a long bow (§56.1).")


def refuse_oversized(sheet: DqSheet, weapon: str) -> None:
    """What is too big for the race can't be ranked or readied."""
    refuse_giant_weapon(sheet, weapon)
    refuse_long_bow(sheet, weapon)


def weighed(sheet: DqSheet) -> DqSheet:
    """Armour that has no weight yet takes it from its factor and its wearer's size (§56)."""
    for item in sheet.items:
        if item.number("Weight factor") > 0 and not item.weight:
            size = sheet.people.size - (Fraction(1, 2) if sheet.background.sex == "female" else Fraction(0))
            sheet = with_item(sheet, item.but(weight=item.number("Weight factor") * size))
    return sheet


def _settle(before: DqSheet, after: DqSheet, scene: Scene) -> Worked:
    for kind in (ItemKind.ARMOUR, ItemKind.SHIELD):
        if len(worn := [item for item in after.items if item.equipped and item.kind is kind]) > 1:
            raise Refusal(
                f"{worn[0].name} and {worn[1].name} can't be used together. "
                f"Take one off with {hint(f'/item unequip name:{worn[0].name}', after.name)}."
            )
    for item in after.items:
        if item.equipped and item not in before.items and not scene.by_gm:
            refuse_oversized(after, skill_of(item))
    after = weighed(after)
    old, new = _figures(before), _figures(after)
    changes = [f"{name} {old[name]} → {value}" for name, value in new.items() if value != old[name]]
    return Worked(after, [" · ".join(changes)] if changes else [])


def _figures(sheet: DqSheet) -> dict[str, int]:
    return {"Protection": sheet.protection, "AG": sheet.agility, "MD": sheet.dexterity, "TMR": sheet.tmr}


GEAR: Gear[DqSheet, DqRules] = Gear(
    catalogue=lambda rules: Shelf(entries.KINDS, rules, lambda entry: entry.item),
    kinds=entries.KINDS,
    figures=entries.FIGURES,
    unit="lb",
    coins=COINS,
    usual_coin="sp",
    shown_coins=[coin for coin in COINS if coin.worth <= PENNY],
    settle=_settle,
)


def pay(sheet: DqSheet, pennies: int | Fraction, what: str) -> DqSheet:
    if (short := pennies * PENNY - sheet.money) > 0:
        purse = f"{sheet.name} has {numbers.show(Fraction(sheet.money, PENNY))}"
        raise Refusal(
            f"{what} costs {numbers.show(pennies)} sp, and {purse}: {numbers.show(Fraction(short, PENNY))} sp short."
        )
    return sheet.but(money=sheet.money - int(pennies * PENNY))


def buy(sheet: DqSheet, typed: str, quantity: int, scene: Scene, *, equip: bool = False) -> Outcome:
    """Take an item at the book's price (§5.1)."""
    listed = prices(scene.rules)
    name = on_sale(typed, scene.rules)
    if (each := listed[name]) is None:
        raise Refusal(f"{name} has no price. Take it with {hint(f'/item add name:{name}', sheet.name)}.")
    price = cost(each, quantity)
    added = GEAR.add(pay(sheet, price, name), scene, name, quantity=quantity, equip=equip)
    headline = f"{sheet.name} buys {name}{f' ×{quantity:,}' if quantity > 1 else ''} for {numbers.show(price)} sp"
    return Outcome(
        added.sheet, Report(headline, [*added.report.working, f"Purse: {GEAR.show_money(added.sheet.money)}"])
    )


def repair(sheet: DqSheet) -> Outcome:
    """Give back the protection that grievous injuries took from armour (§6.11), and mend what fumbles spoilt (§52)."""
    if not (damaged := [item for item in sheet.items if item.number("Damaged") or item.number("Broken")]):
        raise Refusal(f"{sheet.name} has no damaged armour or weapon.")
    for item in damaged:
        whole = {name: value for name, value in item.stats.items() if name not in ("Damaged", "Broken")}
        sheet = with_item(sheet, item.but(stats=whole))
    mended = names.either([item.name for item in damaged], "and")
    headline = f"{sheet.name}'s {mended} {'are' if len(damaged) > 1 else 'is'} repaired"
    return Outcome(sheet, Report(headline, [f"Protection {sheet.protection}"], Tone.GOOD))


def dented(armour: Item, points: int) -> Item:
    total = max(armour.number("Damaged") + points, 0)
    stats = {name: value for name, value in armour.stats.items() if name != "Damaged"}
    return armour.but(stats=stats | ({"Damaged": str(total)} if total else {}))
