"""Weapons, Shields (chapter 8). What a character has in hand, and the skill that each one uses."""

from functools import lru_cache
from math import ceil

from rules import names
from rules.brp.gear import entries
from rules.brp.gear.arms import FIST as FIST
from rules.brp.gear.arms import WEAPONS as WEAPONS
from rules.brp.gear.arms import Weapon as Weapon
from rules.brp.gear.arms import as_item as as_item
from rules.brp.gear.arms import of as of
from rules.brp.gear.entries import LENGTHS as LENGTHS
from rules.brp.gear.entries import SPECIALS as SPECIALS
from rules.brp.gear.entries import Family as Family
from rules.brp.sheet import BrpSheet
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.kit.tables import Derived
from rules.kit.working import Worked
from rules.sheet import MOST_ITEMS, Item, ItemKind
from rules.statblock import MOST_SKILLS

USUAL: tuple[str, ...] = (
    "Broadsword",
    "Dagger",
    "Battle axe",
    "Round shield",
    "Medium pistol",
    "Light club",
    "Light mace",
)
USUAL += ("War hammer", "Short spear", "Halberd", "Quarterstaff", "Light crossbow", "Medium revolver", "Fist")
USUAL += ("Bolt-action rifle", "Double-barrelled shotgun", "Laser pistol", "Laser rifle", "Throwing knife")
NATURAL = Derived(lambda: {name: weapon for name, weapon in WEAPONS.items() if weapon.family == "Brawl"})
_THROWN_AS = {
    "Hand axe": "Thrown hand axe",
    "Light club": "Thrown club",
    "Net": "Thrown net",
    "Short spear": "Thrown short spear",
    "Long spear": "Thrown long spear",
    **dict.fromkeys(("Knife", "Historic knife", "Dagger"), "Thrown knife"),
}
GRAPPLE, THROW = "Grapple", "Throw"
_VAGUE = (THROW, "Hand", "Improvised", "Missile")
"""Classes whose skill puts no one weapon in the hand."""
_CLASSES = Derived(lambda: {WEAPONS[name].group: WEAPONS[name] for name in (*reversed(list(WEAPONS)), *USUAL)})
"""Each class by its usual weapon, or else its first. That weapon's base chance is the class's."""
_NAMED = Derived(
    lambda: (
        {names.fold(name.removesuffix(" shield")): weapon for name, weapon in WEAPONS.items()}
        | {names.fold(name): weapon for name, weapon in WEAPONS.items()}
        | {names.fold(alias): WEAPONS[entry.name] for entry in entries.arms() for alias in entry.aliases}
    )
)
_GROUPED = Derived(lambda: {names.fold(group): weapon for group, weapon in _CLASSES.items() if group != THROW})
"""Throw is left out, as a skill in its own right."""
_FAMILIES = {names.fold(name) for name in ("Melee Weapon", "Melee", "Missile Weapon", "Missile", "Firearm", "Weapon")}
_FAMILIES |= {names.fold(name) for name in ("Energy Weapon", "Heavy Weapon")}


# Skills


def _naming(skill: str) -> tuple[str, str]:
    """`Melee Weapon (Sword)` as its head and its specialty, folded. With no brackets, both are the whole."""
    head, _, specialty = skill.partition("(")
    return names.fold(head), names.fold(specialty.strip(") ") or head)


def _is(folded: str, name: str) -> bool:
    return folded in (names.fold(name), names.fold(name) + "s")


@lru_cache(maxsize=2048)
def named_by(skill: str) -> Weapon | None:
    """The weapon that a skill is for, as in `Broadsword`, `Sword`, `Melee Weapon (Sword)` or `Sword (Rapier)`."""
    head, specialty = _naming(skill)
    if head == names.fold("Energy Weapon") and specialty in ("pistol", "rifle"):
        specialty = f"energy{specialty}"
    if head != specialty and head.removesuffix("s") not in {*_FAMILIES, *_GROUPED}:
        return None  # Craft (Sword) is no weapon skill
    words = (specialty, specialty.removesuffix("s"))
    return next((table[word] for word in words for table in (_NAMED, _GROUPED) if word in table), None)


def _closeness(skill: str, weapon: Weapon) -> int:
    """How well a skill fits a weapon: by its own name, then by its class, then by its family, or else 0."""
    head, specialty = _naming(skill)
    if head != specialty and not (named_by(skill) or head.removesuffix("s") in {*_FAMILIES, "shield"}):
        return 0
    if _is(specialty, weapon.name) or _is(specialty, weapon.name.removesuffix(" shield")):
        return 4
    if _is(specialty, weapon.group) and (named_by(skill) or weapon).group == weapon.group:
        return 3
    if (kin := named_by(skill)) and kin.group == weapon.group and kin.family != "Brawl":
        return 2
    return 1 if head == specialty and _is(head, weapon.family) else 0


def skill_for(sheet: BrpSheet, weapon: Weapon) -> tuple[str, int]:
    """Weapon Classes (chapter 8).

    The sheet's closest skill for a weapon, or else a new one at the weapon's base chance.
    """
    if weapon.name == GRAPPLE:
        return GRAPPLE, sheet.skills.get(GRAPPLE, weapon.base)
    fits = {skill: (_closeness(skill, weapon), rating) for skill, rating in sheet.skills.items()}
    best = max(fits, key=fits.__getitem__, default=None)
    if best and fits[best][0]:
        return best, sheet.skills[best]
    if weapon.family == "Brawl":
        return "Brawl", weapon.base
    if weapon.group in ("Brawl", THROW):
        return weapon.group, weapon.base
    shares_base = weapon.base == _CLASSES.get(weapon.group, weapon).base
    specialty = weapon.group if shares_base else weapon.name.removesuffix(" shield")
    return specialty if specialty == weapon.family else f"{weapon.family} ({specialty[:60]})", weapon.base


def meant_by(sheet: BrpSheet, skill: str) -> Weapon | None:
    """As `named_by`, but the character's own weapons come first."""
    head, specialty = _naming(skill)
    if head == specialty or head in {*_FAMILIES, "shield"}:
        for item in _armaments(sheet):
            if specialty in (names.fold(item.name), names.fold(item.name.removesuffix(" shield")[:60])):
                return of(item)
    return named_by(skill)


# In hand


def _armaments(sheet: BrpSheet) -> list[Item]:
    return [item for item in sheet.items if item.kind in (ItemKind.WEAPON, ItemKind.SHIELD)]


def in_hand(sheet: BrpSheet) -> list[Item]:
    """The equipped weapons and shields.

    A stat block lists no gear. So one with no weapon on the sheet is taken to hold those that their skills name.
    """
    carried = _armaments(sheet)
    held = [item for item in carried if item.equipped]
    if sheet.disarmed or any(item.kind is ItemKind.WEAPON for item in carried):
        return held
    named = {
        weapon.name: weapon
        for skill in sheet.skills
        if (weapon := named_by(skill)) and not any(_is(_naming(skill)[1], group) for group in _VAGUE)
    }
    taken = {*NATURAL, *(item.name for item in sheet.items)}
    implied = [weapon for name, weapon in named.items() if name not in taken]
    return held + [as_item(each).but(equipped=True) for each in implied if not (carried and each.family == "Shield")]


def taken_up(sheet: BrpSheet) -> BrpSheet:
    """The sheet with the weapons that its skills imply as real items."""
    own = {item.name for item in sheet.items}
    new = [item for item in in_hand(sheet) if item.name not in own]
    if not new or len(own) + len(new) > MOST_ITEMS:
        return sheet
    issued = (*(name for name in sheet.issued if name in own), *(item.name for item in new))
    return sheet.but(items=(*sheet.items, *new), issued=issued[-MOST_SKILLS:])


def too_much_for(sheet: BrpSheet, weapon: Weapon) -> str | None:
    """Weapons (chapter 8). The minimums, if the character falls short of them."""
    if sheet["STR"] >= weapon.min_str and sheet["DEX"] >= weapon.min_dex:
        return None
    return f"{weapon.name} needs STR {weapon.min_str} and DEX {weapon.min_dex}"


def share_of(modifier: int, weapon: Weapon) -> int:
    """Damage Modifier (chapter 2). A missile halves a bonus, and keeps a penalty whole."""
    return (
        modifier
        if modifier < 0 < weapon.modifier_share <= 1 and weapon.missile
        else ceil(modifier * weapon.modifier_share)
    )


def broken(item: Item) -> bool:
    return 0 < of(item).hit_points <= item.number("Wear")


def hurled(weapon: Weapon) -> Weapon | None:
    """Thrown Weapons (chapter 7). A hand weapon as a missile, if the book lets it be thrown.

    A dagger has no row of its own, so it flies as a knife does and keeps its own damage (chapter 6's example).
    """
    if weapon.missile:
        return None
    row = WEAPONS.get(_THROWN_AS.get(weapon.model or weapon.name, ""))
    if not row:
        return None
    usual = weapon.damage == WEAPONS[weapon.model or weapon.name].damage and weapon.model != "Dagger"
    return row.but(name=weapon.name, damage=row.damage if usual else weapon.damage, hit_points=weapon.hit_points)


def hindrance(sheet: BrpSheet, item: Item) -> str | None:
    """Major Wounds (chapter 6). Why an item in hand can't be used, if it can't."""
    weapon, maimed = of(item), set(sheet.maimings)
    one_armed = maimed & {"one_arm_useless", "one_handed_melee_only"}
    if weapon.missile and broken(item):
        return f"{sheet.name}'s {item.name} is broken. Mend it with {hint('/brp repair', sheet.name)}."
    if (
        "both_arms_useless" in maimed
        or (weapon.family == "Shield" and "no_shield" in maimed)
        or (one_armed and (weapon.two_handed or weapon.group == "Bow"))
        or (weapon.missile and "one_handed_melee_only" in maimed)
    ):
        return f"A lasting injury keeps {sheet.name} from using {item.name}."
    return None


def usable(sheet: BrpSheet) -> list[Item]:
    return [item for item in in_hand(sheet) if not hindrance(sheet, item)]


def choose(sheet: BrpSheet, typed: str | None, *, at_range: bool = False) -> Item:
    """The weapon that is named, or else the first in hand, or else a fist."""
    fist = as_item(FIST)
    if not typed:
        ready = [item for item in usable(sheet) if item.kind is ItemKind.WEAPON]
        return min(ready, key=lambda item: _reluctance(sheet, item, at_range=at_range), default=fist)
    natural = {name: as_item(weapon) for name, weapon in NATURAL.items()}
    held = natural | {item.name: item for item in in_hand(sheet)}
    stowed = [item.name for item in _armaments(sheet)]
    aliases = {"Brawl": "Fist", "unarmed": "Fist", "punch": "Fist", "wrestle": GRAPPLE}
    own = names.candidates(typed, {*stowed, *(item.name for item in in_hand(sheet))})
    options = own if len(own) == 1 and not names.exact(typed, [*natural, *aliases]) else {*held, *stowed}
    name = names.find(typed, options, f"weapon of {sheet.name}'s", aliases)
    if name not in held:
        raise Refusal(
            f"{sheet.name}'s {name} is not in hand. Draw it with {hint(f'/item equip name:{name}', sheet.name)}."
        )
    if name not in natural and (why := hindrance(sheet, held[name])):
        raise Refusal(why)
    return held[name]


def _reluctance(sheet: BrpSheet, item: Item, *, at_range: bool) -> tuple[bool, ...]:
    """A weapon that reaches comes first, then a whole one, then one that was picked up on purpose."""
    weapon = of(item)
    out_of_reach = (at_range and not weapon.missile, at_range and not (weapon.missile or hurled(weapon)))
    return *out_of_reach, broken(item), item.name in sheet.issued


def worn_down(sheet: BrpSheet, name: str, points: int) -> Worked[BrpSheet]:
    """Broken Weapons (chapter 7). One of a stack that breaks is dropped for the next."""
    item = next((item for item in in_hand(sheet) if item.name == name), None)
    if not (item and points and (whole := of(item).hit_points)) or broken(item):
        return Worked(sheet)
    wear = min(max(item.number("Wear"), 0) + points, whole)
    if wear == whole and item.quantity > 1:
        item = with_figure(item.but(quantity=item.quantity - 1), "Wear", None)
    else:
        item = with_figure(item, "Wear", wear)
    state = "and breaks" if wear == whole else f"leaving {whole - wear} of {whole} HP"
    return Worked(stored(sheet, item), [f"{name} takes {points}, {state}"])


def let_go(sheet: BrpSheet, name: str) -> Worked[BrpSheet]:
    """It leaves the hand, and stays on the sheet to be taken up again."""
    item = next((item for item in in_hand(sheet) if item.name == name), None)
    if not item or of(item).family == "Brawl":
        return Worked(sheet)
    again = hint(f"/item equip name:{name}", sheet.name)
    return Worked(stored(sheet, item.but(equipped=False)), [f"{name} leaves the hand. Take it up with {again}."])


def stored(sheet: BrpSheet, item: Item) -> BrpSheet:
    """Write back an item that has changed. Weapons that were only implied join the sheet now."""
    sheet = taken_up(sheet)
    held = {each.name: each for each in (*sheet.items, item)}
    return sheet.but(items=tuple(held.values())) if len(held) <= MOST_ITEMS else sheet


def with_figure(item: Item, stat: str, value: int | None) -> Item:
    others = {name: text for name, text in item.stats.items() if name != stat}
    return item.but(stats=others if value is None else item.stats | {stat: str(value)})
