"""What a character fights with, and the figures that come of it (§6, §56)."""

from rules import names
from rules.dragonquest import tables
from rules.dragonquest.checks import abilities
from rules.dragonquest.checks.rolls import Chance
from rules.dragonquest.gear import items
from rules.dragonquest.sheet import DqSheet
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.hints import hint
from rules.kit.working import applying, listed, summed
from rules.numbers import Modifier
from rules.sheet import Item, ItemKind

MELEE, CLOSE, RANGED = "melee", "close", "ranged"
UNARMED = items.ARMS["Unarmed"]
FUMBLED_INITIATIVE = 10
GUARD = 20
"""The defence of a withdrawal, and of evading a missile."""


def is_natural(weapon: Item) -> bool:
    """Teeth and claws need no hands."""
    return weapon.stats.get("Hands") == "0"


def needs_no_roll(weapon: Item) -> bool:
    """A breath or a gaze is resisted, and not dodged."""
    return weapon.stats.get("Harm") in ("breath", "gaze")


def serves(weapon: Item, mode: str) -> bool:
    return mode[0].upper() in weapon.stats.get("Use", "M")


def is_missile(weapon: Item) -> bool:
    """A bow or the like, as against something thrown."""
    return weapon.stats.get("Use") == "R" and weapon.stats.get("Hands") == "2"


def readied(sheet: DqSheet) -> list[Item]:
    """The usual one first. A shapechanger's beast has only its natural weapons."""
    natural = [item for item in sheet.items if item.kind is ItemKind.WEAPON and is_natural(item)]
    held = [item for item in sheet.equipped(ItemKind.WEAPON) if not is_natural(item)]
    return [*held, *(natural if sheet.shifted or not sheet.beast else ()), UNARMED]


def for_melee(sheet: DqSheet) -> Item:
    return next(weapon for weapon in readied(sheet) if serves(weapon, MELEE))


def at_hand(sheet: DqSheet) -> dict[str, Item]:
    """All that could strike now, a shield included."""
    shields = {shield.name: items.ARMS["Shield"] for shield in sheet.equipped(ItemKind.SHIELD)}
    return {weapon.name: weapon for weapon in readied(sheet)} | shields


def find(sheet: DqSheet, typed: str) -> Item:
    ready = at_hand(sheet)
    name = names.find(typed, [*ready, *(item.name for item in sheet.items if item.kind is ItemKind.WEAPON)], "weapon")
    if name not in ready:
        raise Refusal(
            f"{sheet.name} doesn't have {name} in hand. Ready it with {hint(f'/item equip name:{name}', sheet.name)}."
        )
    return ready[name]


def rank_in(sheet: DqSheet, weapon: Item) -> int | None:
    """§6.10. A custom skill past 10, such as `Bite 60`, is a percentage: it shows training, and is no rank."""
    skill = names.exact(items.skill_of(weapon), sheet.ranks)
    if skill is None:
        return weapon.number("Rank") if is_natural(weapon) else _by_category(sheet, items.skill_of(weapon))
    rank = sheet.ranks[skill]
    return 0 if rank > 10 and skill not in abilities.WEAPONS else rank


def _by_category(sheet: DqSheet, skill: str) -> int | None:
    """A Warrior has half a rank in every weapon like one that is ranked (§49.2)."""
    if (own := sheet.rank("Warrior")) is None:
        return None
    alike = [each for row in tables.WARRIOR_CATEGORIES if skill in row.weapons for each in row.weapons]
    ranks = [sheet.ranks[each] for each in alike if each in sheet.ranks]
    return min(max(ranks), own) // 2 if ranks else None


def _warrior_rank(sheet: DqSheet, weapon: Item) -> int:
    """It counts only with a ranked weapon for melee or close combat (§49.2)."""
    if not (rank := sheet.rank("Warrior")) or rank_in(sheet, weapon) is None:
        return 0
    return rank if serves(weapon, MELEE) or serves(weapon, CLOSE) else 0


def parrying_rank(sheet: DqSheet, weapon: Item) -> int:
    """§6.10, §49.2."""
    return (rank_in(sheet, weapon) or 0) + min(_warrior_rank(sheet, weapon) // 4, 2)


def _empathy(sheet: DqSheet, mode: str) -> Modifier:
    """A Healer is loath to hurt, and more so with Ranged Empathy (§37.4)."""
    close, melee = (1, 2) if names.exact(abilities.RANGED_HEALER, sheet.ranks) else (2, 5)
    return Modifier(
        "Healer", 0 if mode == RANGED else -((sheet.rank("Healer") or 0) // (close if mode == CLOSE else melee))
    )


def lost_arms(sheet: DqSheet) -> set[str]:
    """Of `primary` and `secondary`, those that an injury has made useless or taken."""
    hurts = [str(each) for each in sheet.injuries if "arm_useless" in each.flags or "severed" in each.name]
    hurts += [scar for scar in sheet.scars if "severed" in scar]
    return {side for side in ("primary", "secondary") if any(side in hurt for hurt in hurts)}


def warrior(sheet: DqSheet, mode: str) -> Modifier:
    """§49: the same to strike and to defend, hand to hand."""
    rank = sheet.rank("Warrior")
    return Modifier("Warrior", 0 if rank is None or mode == RANGED else 2 + 2 * rank)


def strike_chance(sheet: DqSheet, weapon: Item, mode: str) -> Chance:
    """Before the circumstances and the target's defence (§6.10)."""
    base = 2 * sheet.agility + max(sheet["PS"] - 15, 0) if weapon is UNARMED else weapon.number("Chance")
    rank = rank_in(sheet, weapon)
    trained = [] if rank is None else [Modifier("MD", sheet.dexterity), Modifier(f"rank {rank}", 4 * rank)]
    chance = Chance(weapon.name, base, (f"{weapon.name} {base}%" + (" unranked" if rank is None else ""),)).plus(
        *trained,
        Modifier("magic", weapon.number("Magic")),
        Modifier("under its MD", -5 * max(weapon.number("MD") - sheet.dexterity, 0)),
        *([] if rank is None else [warrior(sheet, mode)]),
        _empathy(sheet, mode),
    )
    stats = ("AG", "PS", "MD") if weapon is UNARMED else ("MD",)
    return chance.affected(sheet, effects.ATTACK, f"{mode} attack", items.skill_of(weapon), stats=stats)


def damage_modifiers(sheet: DqSheet, weapon: Item, mode: str) -> list[Modifier]:
    """What is added to the d10. Strength and rank don't both count, so the better is taken (§6.11)."""
    spare = sheet["PS"] - weapon.number("PS")
    own = weapon.number("Damage") + (max(sheet["PS"] - 15, 0) // 3 if weapon is UNARMED else 0)
    strength = spare // 5 if mode != RANGED and weapon.number("PS") else 0
    skill = (rank_in(sheet, weapon) or 0) // 4
    return applying(
        (weapon.name, own),
        ("PS", strength) if strength > skill else ("rank", skill),
        ("under its PS", min(spare, 0)),
        ("Warrior", 0 if mode == RANGED or rank_in(sheet, weapon) is None else (sheet.rank("Warrior") or 0) // 5),
        ("damaged", -weapon.number("Damaged")),
        *effects.modifiers(sheet, effects.DAMAGE),
    )


def defence(sheet: DqSheet, mode: str, *, from_the_front: bool = True) -> list[Modifier]:
    """§6.10."""
    shields = sheet.equipped(ItemKind.SHIELD)
    found = [Modifier("magic", sum(item.number("Magic") for item in (*shields, *sheet.equipped(ItemKind.ARMOUR))))]
    if not sheet.helpless:
        found = [Modifier("AG", sheet.agility), *found, warrior(sheet, mode), _manoeuvre(sheet, mode)]
        if from_the_front and mode != CLOSE and not lost_arms(sheet) & {"secondary"}:
            ranks = sheet.ranks.get("Shield", -1) + 1
            found += [Modifier(shield.name, shield.number("Defence") * ranks) for shield in shields]
            daggers = [each for each in readied(sheet) if items.skill_of(each) == "Main gauche" and mode == MELEE]
            found += [Modifier(each.name, 2 * (rank_in(sheet, each) or 0)) for each in daggers[:1]]
    return applying(*found, *effects.modifiers(sheet, effects.DEFENCE, f"{mode} defence"))


def _manoeuvre(sheet: DqSheet, mode: str) -> Modifier:
    guard = sheet.stance.guard
    if guard == "evading" and mode == MELEE:
        return Modifier(guard, 10 + 4 * (rank_in(sheet, for_melee(sheet)) or 0))
    return Modifier(guard or "", GUARD if guard and mode != CLOSE else 0)


def initiative(sheet: DqSheet) -> list[Modifier]:
    """The parts of the initiative value (§6.3)."""
    weapon = readied(sheet)[0]
    return applying(
        ("AG", sheet.agility),
        ("PC", sheet["PC"]),
        ("weapon rank", rank_in(sheet, weapon) or 0),
        ("Warrior", _warrior_rank(sheet, weapon)),
        ("modifier", sheet.stance.initiative),
        ("fumble", -FUMBLED_INITIATIVE if sheet.stance.fumbled else 0),
        *effects.modifiers(sheet, "IV"),
    )


def itemised(modifiers: list[Modifier]) -> str:
    """`19 (15 AG, +4 Buckler)`."""
    parts = listed(modifiers).removeprefix("+")
    return f"{summed(modifiers)} ({parts})" if len(modifiers) > 1 else parts or "0"
