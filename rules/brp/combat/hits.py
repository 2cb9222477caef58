"""A blow that lands: the attack and defence matrix, damage and knockouts."""

from dataclasses import replace
from typing import ClassVar, Literal

from rules import dice, names
from rules.brp.checks import resistance
from rules.brp.checks.fate import Fate
from rules.brp.checks.grades import Grade
from rules.brp.combat import grappling, monstrous, mounts, specials
from rules.brp.combat.landing import Landing
from rules.brp.combat.landing import Strike as Strike
from rules.brp.combat.specials import DAMAGE_A_METRE as DAMAGE_A_METRE
from rules.brp.gear import entries, items, weapons
from rules.brp.health import fatigue, wounds
from rules.brp.magic import changes
from rules.brp.sheet import ROUND, BrpSheet, Outcome, damage_modifier
from rules.kit import effects
from rules.kit.tables import Row, Table
from rules.kit.working import listed, summed
from rules.numbers import divide_up
from rules.released import TupleRow
from rules.report import Tone
from rules.sheet import Item, ItemKind

FUMBLED = "The GM says what the fumble costs."
"""For a caller that rolls on no fumble table."""


class Clash(TupleRow, Row):
    """One cell of the matrix."""

    unpacks_as: ClassVar = ("hit", "parrying_item_damage", "attacking_weapon_damage")

    attack: str = ""
    defence: str = ""
    hit: Literal["none", "normal", "special", "critical"]
    armour_applies: bool = False
    parrying_item_damage: int
    attacking_weapon_damage: int
    fumble_roll: str = ""


MATRIX = {
    (Grade[row.attack.upper()], Grade[row.defence.upper()]): row
    for row in Table("rules.brp", "attack_defence_matrix", Clash)
    if row.defence != "any"
}


def clash(attack: Grade, defence: Grade) -> Clash:
    """Attack and Defense Matrix (chapter 6)."""
    return MATRIX[attack, defence]


def land(attacker: BrpSheet, strike: Strike, defender: BrpSheet, hit: str, fate: Fate) -> Outcome:
    """Attack and Defense Matrix (chapter 6). The outcome's sheet is the attacker's."""
    blow, knockout, weapon = Landing(attacker, defender, strike, fate), "knockout" in strike.manners, strike.weapon
    if weapon.name == weapons.GRAPPLE or weapon.effect in ("snares", "judged"):
        return _harmless(blow, hit)
    if hit == "critical" and "special effect" in strike.manners:
        hit = "special"
    special = weapon.special if hit == "special" and not knockout else ""
    _roll_damage(blow, hit, special)
    armour = _armour(blow, hit)
    taken = max(blow.force - armour, 0)
    if knockout:
        if _knock_out(blow, taken):
            headline = f"{attacker.name} knocks {defender.name} out"
            return blow.outcome(headline, headline, Tone.TRIUMPH)
        taken = min(max(strike.harm.least - armour, 0), taken)
        blow.theirs.append(f"No knockout, so only the weapon's least damage, after armour: {taken}")
    elif weapon.effect in ("stuns", "only stuns", "stuns or grazes"):
        stunned = specials.stuns(blow, taken)
        if weapon.effect == "only stuns":
            taken = 0
        elif weapon.effect == "stuns or grazes" and not stunned:
            taken = min(strike.harm.least, taken)
    _harm(blow, taken, special)
    _further_shots(blow)
    kind = {"critical": "a critical hit", "special": "a special hit"}.get(hit)
    hits = f"{attacker.name} lands {kind} on {defender.name}" if kind else f"{attacker.name} hits {defender.name}"
    return _told(blow, defender, hits)


def _told(blow: Landing, before: BrpSheet, hits: str) -> Outcome:
    if (lost := before.hit_points - blow.defender.hit_points) <= 0:
        return blow.outcome(f"{hits}, to no harm", f"{hits}, to no harm", Tone.PLAIN)
    major = any(wound.major for wound in blow.defender.wounds[len(before.wounds) :])
    where = f" in the {blow.location.location}" if blow.location and blow.strike.shots == 1 else ""
    damage = f"{blow.dealt or lost} damage{', a major wound' if major else ''}"
    return blow.outcome(f"{hits}{where} for {damage}", f"{hits}{where}", wounds.tone(blow.defender), before.name)


def _harmless(blow: Landing, hit: str) -> Outcome:
    """A hit by what does no damage of its own."""
    weapon, first, second = blow.strike.weapon, blow.attacker.name, blow.defender.name
    if weapon.name == weapons.GRAPPLE:
        grappling.take_hold(blow, hit)
        headline = f"{first} grapples {second}"
    elif weapon.effect == "snares":
        specials.EFFECTS["entangling"](blow)
        headline = f"{first} entangles {second}"
    else:
        headline = f"{first} hits {second}, and the GM applies the rest"
        if blow.strike.harm.most:
            _roll_damage(blow, hit, "")
        if entry := entries.printed(weapon.model or weapon.name):
            blow.own.append(entry.note)
    return blow.outcome(headline, headline, Tone.GOOD)


def _armour(blow: Landing, hit: str) -> int:
    """Finds where the blow lands, and what is in its way there."""
    strike, defender = blow.strike, blow.defender
    if blow.fate.scene.rules.hit_locations and strike.location in defender.locations:
        blow.location = defender.locations[strike.location]
    else:
        above = mounts.advantage(blow.attacker, strike.weapon, defender).value
        blow.location, struck = wounds.locate(defender, blow.fate, 1 if above else 0)
        blow.theirs += struck
    family = strike.weapon.family
    armour = items.armour_value(
        defender, firearm=family == "Firearm", energy=family == "Energy Weapon", location=blow.location
    )
    if hit == "critical" or "unarmoured spot" in strike.manners:
        if armour:
            blow.theirs.append(
                "A critical hit ignores armour." if hit == "critical" else "It finds a gap in the armour."
            )
        return 0
    if strike.weapon.effect == "halves armour":
        armour = divide_up(armour, 2)
    if armour:
        halved = " (halved)" if strike.weapon.effect == "halves armour" else ""
        blow.theirs.append(f"{blow.force} − {armour} armour{halved} = {max(blow.force - armour, 0)}")
    blow.theirs += effects.noted(defender, effects.ARMOUR)
    return armour


def _harm(blow: Landing, points: int, special: str = "") -> None:
    """The wound, its special effect, and what it does to a rider (Mounted Combat, chapter 7)."""
    points, special = monstrous.withstood(blow, points, special)
    if taken := blow.less_ignored(points):
        blow.wound(taken)
        monstrous.aftermath(blow, taken)
    major = taken >= blow.defender.major_wound_level
    if blow.defender.dead:
        return
    if (taken or special in specials.THROUGH_ARMOUR) and (effect := specials.EFFECTS.get(special)):
        effect(blow)
    if blow.strike.weapon.effect == "burns":
        specials.ignite(blow)
    if blow.defender.mount and major:
        blow.befalls(mounts.unseat(blow.defender, blow.fate))


def _further_shots(blow: Landing) -> None:
    """Autofire (chapter 7). A die of as many sides as there are shots says how many hit. Only the first is special."""
    if blow.strike.shots == 1:
        return
    landed = blow.fate.dice("shots").roll(blow.strike.shots)
    blow.own.insert(0, f"d{blow.strike.shots}: {names.counted(landed, 'shot')} on target")
    blow.strike = blow.strike.but(manners=[], location=None)
    for _ in range(landed - 1):
        _roll_damage(blow, "normal", "")
        if taken := monstrous.withstood(blow, max(blow.force - _armour(blow, "normal"), 0), "")[0]:
            blow.wound(taken)


def crush_guard(attacker: BrpSheet, strike: Strike, defender: BrpSheet, guard: Item, fate: Fate) -> Outcome:
    """Crushing (chapter 6). A parried special: its damage against the guard's hit points, on the resistance table."""
    blow, left = Landing(attacker, defender, strike, fate), weapons.of(guard).hit_points - guard.number("Wear")
    rolled = _roll_damage(blow, "special", "crushing")
    chance = resistance.chance_of(f"Damage against {guard.name}'s HP", blow.force, left, fate.scene.rules)
    result = chance.roll(fate.dice("guard"))
    blow.theirs.append(result.brief)
    if not result.grade.succeeded:
        plain = replace(blow, own=[])
        points = max(rolled + _modifier(plain, crushing=False), 0)
        blow.own += [f"Held, it takes only the normal damage. {line}" for line in plain.own]
        blow.befalls(weapons.worn_down(defender, guard.name, points))
    else:
        blow.befalls(weapons.worn_down(defender, guard.name, blow.force))
        if (through := blow.force - left) > 0:
            blow.force, blow.strike = (
                through,
                strike.but(location="left arm" if guard.kind is ItemKind.SHIELD else None),
            )
            _harm(blow, max(through - _armour(blow, "special"), 0), "crushing")
            return _told(blow, defender, f"{attacker.name} smashes through the parry and hits {defender.name}")
    headline = f"{defender.name} parries {attacker.name}'s crushing blow"
    return blow.outcome(headline, headline, Tone.GOOD, defender.name)


def graze(attacker: BrpSheet, strike: Strike, defender: BrpSheet, fate: Fate) -> Outcome:
    """Brawl (chapter 3). A weapon that is parried with the body still does its least damage."""
    blow = Landing(attacker, defender, strike.but(location="left arm"), fate, force=strike.harm.least)
    blow.theirs.append(f"Parried bare-handed, it does its least damage: {blow.force}")
    if taken := blow.less_ignored(max(blow.force - _armour(blow, "normal"), 0)):
        blow.wound(taken)
    headline = f"{defender.name} parries {attacker.name}'s attack"
    return blow.outcome(f"{headline}, and takes {taken} damage" if taken else headline, headline, Tone.PLAIN)


def _roll_damage(blow: Landing, hit: str, special: str) -> int:
    """Special Successes and Damage (chapter 6). Sets the blow's force, and returns the weapon's own part of it."""
    harm, weapon = blow.strike.harm, blow.strike.weapon
    bought = "maximum damage" in blow.strike.manners and hit != "critical" and blow.attacker.power_points >= harm.most
    if bought:
        blow.attacker = fatigue.spend_power(blow.attacker, harm.most)
        blow.own.append(f"Fate: {harm.most} PP bought maximum damage.")
    first = str(harm.most if bought or hit == "critical" else harm)
    rolled = dice.roll(f"{first} + {harm}" if special == "impaling" else first, blow.fate.dice("weapon"))
    label = weapon.name + (", doubled as it impales" if special == "impaling" else "")
    blow.own.append(f"{label}: {rolled.working() if rolled.rolled_dice else f'{rolled.total}, its maximum'}")
    points = rolled.total
    rolls = _halves(blow, points) if special == "impaling" else (points,)
    if blow.strike.martial:
        again = dice.roll(str(harm), blow.fate.dice("weapon"))
        blow.own.append(f"Martial Arts: {again.working()}")
        points += again.total
    if blow.strike.broken:
        points = divide_up(points, 2)
        blow.own.append(f"Broken, so halved to {points}")
    added = [change for each in rolls for change in changes.on_weapon(blow.attacker, weapon, each, harm.most)]
    added += effects.modifiers(blow.attacker, effects.DAMAGE)
    blow.force = max(points + _modifier(blow, crushing=special == "crushing") + summed(added), 0)
    if weapon.modifier_share:
        blow.own += effects.noted(blow.attacker, "STR", "SIZ")
    if added:
        blow.own.append(listed(added))
    return points


def _halves(blow: Landing, total: int) -> tuple[int, int]:
    """Maximum Attack Damage (chapter 4). The two rolls of an impale just thrown, since a spell changes each."""
    harm, draws = blow.strike.harm, blow.fate.dice("weapon").draws
    thrown = sum(count for count, _ in harm.throws)
    second = sum(face for _, face in draws[len(draws) - thrown :]) + harm.bonus
    return total - second, second


def _modifier(blow: Landing, *, crushing: bool) -> int:
    """Crushing (chapter 6).

    A crushing blow doubles a bonus, cancels a penalty, and gives 1D4 to one who has neither.
    """
    weapon, heft = blow.strike.weapon, blow.strike.heft
    own = (blow.attacker.damage_modifier if heft is None else damage_modifier(heft)).removeprefix("+")
    if crushing:
        own = "1d4" if own == "0" else "0" if own.startswith("-") else f"{own} + {own}"
    if own == "0" or not weapon.modifier_share:
        return 0
    if blow.attacker.prone and not own.startswith("-"):
        blow.own.append("Prone, so no damage modifier")
        return 0
    rolled = dice.roll(own, blow.fate.dice("modifier"))
    points = weapons.share_of(rolled.total, weapon)
    halved = f", halved to {points}" if weapon.modifier_share < 1 and rolled.total > 0 else ""
    label = "Modifier" if heft is None else "The mount's modifier"
    blow.own.append(f"{label}{', crushing' if crushing else ''}: {rolled.working()}{halved}")
    return points


def _knock_out(blow: Landing, points: int) -> bool:
    """Knockout Attacks (chapter 7).

    Chapter 5 matches the damage against CON. Chapter 7 asks for a major wound.
    """
    if blow.fate.scene.rules.knockout == "major wound":
        out = points >= blow.defender.major_wound_level
    else:
        out = points > 0 and blow.overcomes("Damage against CON", points, "CON")
    if out:
        rounds = dice.roll("1d10+10", blow.fate.dice("rounds"))
        blow.theirs.append(f"1 damage, and out for {rounds.working()} rounds")
        blow.location = None
        blow.wound(1)
        asleep = max(blow.defender.clocks.unconscious, rounds.total * ROUND)
        blow.defender = blow.defender.timed(unconscious=asleep)
    return out
