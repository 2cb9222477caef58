"""Who can make the special attacks, and what they and a creature's venom do to the target (§6.9)."""

from collections.abc import Collection

from rules import names
from rules.dragonquest.checks import abilities, rolls
from rules.dragonquest.gear import items, weapons
from rules.dragonquest.health import wounds
from rules.dragonquest.health.effects import EFFECTS
from rules.dragonquest.health.treatment import VENOM
from rules.dragonquest.sheet import PULSE, DqSheet, Scene, Worked
from rules.errors import Refusal
from rules.kit import formulas
from rules.kit.hints import hint
from rules.sheet import LARGEST_CHANGE, Adjustment, Effect, Item, ItemKind

TRIPPERS = ("Quarterstaff", "Spear", "Halberd", "Poleaxe", "Glaive")
TRIPPING_CHANCE, KICKING_RANK = 40, 3
TOPPLING = frozenset({"trip", "entangle", "shield rush"})
SAPPED = 4
"""The effective damage with which a sap knocks out."""


def has_tower_shield(sheet: DqSheet) -> bool:
    """It is too big to rush or charge with (§6.6, §6.9)."""
    return any(shield.name == "Tower shield" for shield in sheet.equipped(ItemKind.SHIELD))


def refuse_unfit(attacker: DqSheet, weapon: Item, manners: Collection[str]) -> None:
    skill, row = items.skill_of(weapon), abilities.WEAPONS.get(items.skill_of(weapon))
    entangles = row is not None and row.group == "entangling"
    kicks = skill == "Unarmed" and (weapons.rank_in(attacker, weapon) or 0) >= KICKING_RANK
    if len(chosen := sorted({*manners} & {*TOPPLING, "knockout", "disarm"})) > 1:
        raise Refusal(f"An attack can't be both “{chosen[0]}” and “{chosen[1]}”. Choose one.")
    if "trip" in manners and not (skill in TRIPPERS or kicks):
        raise Refusal(f"A trip takes a {names.either([each.lower() for each in TRIPPERS])}, or Unarmed rank 3.")
    if "knockout" in manners and (entangles or skill in ("Lance", "Pike")):
        raise Refusal(f"A {weapon.name.lower()} can't knock anyone out.")
    if "entangle" in manners and not entangles:
        raise Refusal("Entangling takes a net, a whip, a lasso or a bola.")
    if "shield rush" in manners and (skill != "Shield" or has_tower_shield(attacker)):
        raise Refusal("A shield rush takes a shield other than a tower shield, named as the weapon.")


def as_used(weapon: Item, manners: Collection[str]) -> Item:
    """A pole that trips has a base chance of 40, and a plain d10. A foot keeps its own figures (§6.9, §6.14)."""
    if "trip" not in manners or weapon is weapons.UNARMED:
        return weapon
    return weapon.but(stats=weapon.stats | {"Chance": str(TRIPPING_CHANCE), "Damage": "+0"})


def topple(target: DqSheet, scene: Scene, *, entangled: bool) -> Worked:
    """3 × AG, or fall prone."""
    if target.stance.posture == "prone" or target.dead:
        return Worked(target)
    chance = min(3 * target.agility, 73 + target.agility)
    stands, line = rolls.passes("To stay up (3 × AG)", chance, scene, target)
    if stands:
        return Worked(target, [line])
    tangled = ["Getting free takes 2 pass actions before rising"] if entangled else []
    return Worked(target.posed(posture="prone"), [line, *tangled])


def saps(weapon: Item, target: DqSheet) -> bool:
    """A sap has its own rule, against anyone who wears no metal (§56.1)."""
    return items.skill_of(weapon) == "Sap" and not any(
        "Metal" in each.stats for each in target.equipped(ItemKind.ARMOUR)
    )


def knock_out(target: DqSheet, scene: Scene) -> Worked:
    face = scene.dice.roll(10)
    return Worked(wounds.knocked_out(target, face + 5), [f"Unconscious for {face + 5} minutes (D10 {face} + 5)"])


def envenom(target: DqSheet, weapon: Item, scene: Scene) -> Worked:
    """Damage each pulse, for a time or until it is cured. A second dose replaces the first, unless it is weaker."""
    points = min(weapon.number("Venom"), LARGEST_CHANGE)
    worse = any(
        each.name == VENOM and any(-change.amount > points for change in each.changes) for each in target.effects
    )
    if points <= 0 or worse or target.dead or "no venom" in target.traits:
        return Worked(target)
    lasting = weapon.stats.get("Venom pulses")
    pulses = min(max(formulas.reckon(lasting, {}, scene.dice).total, 1), 1000) if lasting else None
    changes = (Adjustment(target="DP", amount=-points, each_round=True),)
    after, _ = EFFECTS.add(target, Effect(name=VENOM, changes=changes, seconds=pulses and pulses * PULSE), scene)
    span = f"for {names.counted(pulses, 'pulse')}, or " if pulses else ""
    return Worked(
        after, [f"Venom: {points} a pulse, {span}until an antidote: {hint('/dq cure ailment:venom', target.name)}"]
    )
