"""The modified strike chance, and what a d100 makes of it (§6.10, §57)."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from rules import names, numbers
from rules.dragonquest import tables
from rules.dragonquest.checks import abilities, rolls
from rules.dragonquest.checks.rolls import Chance
from rules.dragonquest.combat import fumbles, special
from rules.dragonquest.creation import aspects
from rules.dragonquest.gear import items, weapons
from rules.dragonquest.gear.weapons import CLOSE, MELEE, RANGED
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.sheet import DqSheet
from rules.errors import Refusal
from rules.fight import Blow
from rules.kit.hints import hint
from rules.kit.working import applying, summed
from rules.numbers import Modifier
from rules.sheet import Item, ItemKind

TABLE = {(row.category, row.condition): row.modifier for row in tables.STRIKE_MODIFIERS}
DARKNESS = {condition.replace("_", " "): value for (kind, condition), value in TABLE.items() if kind == "visibility"}
_PLACINGS = ("flank", "rear", "target_moving", "target_sheltered", "target_airborne", "air_to_ground", "air_to_air")
SITUATIONS = {condition.replace("_", " "): condition for condition in _PLACINGS}
NO_SUN, SURPRISE = "out of the sun", "surprise"
MODIFIERS = (
    dict.fromkeys(SITUATIONS, 0) | DARKNESS | dict.fromkeys((NO_SUN, SURPRISE, *aspects.MOMENTS, aspects.CLOUD), 0)
)
MANNERS = {row.manner: row.modes for row in tables.MANNERS}
"""Each way to attack, and the kinds of combat that have it."""
DISARMING, ORC_IN_DAYLIGHT, ONE_EYE = -20, -10, -30
FUMBLE_WIDENING = {"silvered": 1, "truesilvered": 1, "bronze": 2, "other": 3}
_SNAPSHOOTERS = ("Short bow", "Long bow", "Composite bow", "Giant bow", "Sling")


class Grade(rolls.Degree):
    FUMBLE = -1
    MISS = 0
    HIT = 1
    ENDURANCE_HIT = 2
    GRIEVOUS_HIT = 3


@dataclass(frozen=True)
class Strike:
    weapon: Item
    mode: str
    manners: Collection[str]
    chance: Chance
    """The attacker's side of it."""
    openings: Sequence[Modifier]
    """What the target's own state adds or takes off."""
    defence: list[Modifier]
    deadlier: int = 0
    """What an Assassin adds to the chance of a grievous hit."""
    backstab: int = 0
    """And to damage."""

    @property
    def modified(self) -> Chance:
        value = self.chance.value + summed(self.openings) - summed(self.defence)
        return replace(self.chance, value=value)

    @property
    def cutoffs(self) -> tuple[int, int]:
        """The highest rolls for a grievous hit and for an Endurance hit (§57.4)."""
        chance = self.modified.value
        if "aimed" in self.manners and chance > 0:
            return numbers.nearest(Fraction(chance, 10)), max(numbers.nearest(Fraction(chance, 5)), 1)
        grievous, endurance = tables.special_rolls(chance)
        grievous = min(grievous + self.deadlier, max(chance, 0))
        return grievous, max(grievous, endurance)

    @property
    def fumbles_from(self) -> int:
        """§6.10."""
        exempt = "Magic" in self.weapon.stats or "bow" in items.skill_of(self.weapon).lower()
        return 100 - (0 if exempt else FUMBLE_WIDENING.get(self.weapon.stats.get("Metal", ""), 0))

    def grade(self, face: int) -> Grade:
        roll = self.chance.roll_of(face)
        if face >= self.fumbles_from:
            return Grade.FUMBLE
        if roll > self.modified.value:
            return Grade.MISS
        grievous, endurance = self.cutoffs
        if max(roll, 1) <= grievous:
            return Grade.GRIEVOUS_HIT
        return Grade.ENDURANCE_HIT if max(roll, 1) <= endurance else Grade.HIT


def plan(attacker: DqSheet, blow: Blow, target: DqSheet, rules: DqRules) -> Strike:
    """Work out an attack, or refuse one that the weapon or the wielder can't make (§6.10)."""
    manners = {names.find(part, MANNERS, "manner") for part in (blow.manner or "").split(",") if part.strip()}
    weapon, mode = _weapon_and_mode(attacker, blow, manners)
    _refuse_the_impossible(attacker, weapon, mode, manners)
    special.refuse_unfit(attacker, weapon, manners)
    weapon = special.as_used(weapon, manners)
    given = numbers.modifiers(blow.modifier, MODIFIERS)
    named = [each.source for each in given]
    chance = weapons.strike_chance(attacker, weapon, mode).plus(
        *_of_manner(attacker, weapon, manners),
        *_of_attacker(attacker, mode, named),
        _of_distance(weapon, blow.distance if mode == RANGED else None),
        *(_situation(each, mode) if each.source in SITUATIONS else each for each in given),
    )
    chance = replace(chance, on_the_die=aspects.on_the_die(attacker, named, rules))
    defence = weapons.defence(target, mode, from_the_front=not {"flank", "rear"} & set(named))
    strike = Strike(weapon, mode, manners, chance, applying(*_of_target(attacker, target, mode)), defence)
    return _as_assassin(attacker, strike, named)


def _as_assassin(attacker: DqSheet, strike: Strike, named: Collection[str]) -> Strike:
    """§33.2. It doesn't add to what a Warrior gains (§49.1)."""
    rank = attacker.rank("Assassin")
    if not rank or strike.mode == RANGED or attacker.rank("Warrior") is not None:
        return strike
    if "knockout" in strike.manners:
        wider = 2 * rank + strike.cutoffs[1] - strike.cutoffs[0]
        return replace(strike, deadlier=wider) if items.skill_of(strike.weapon) == "Sap" else strike
    deadlier = 2 * rank if SURPRISE in named else rank if "rear" in named else rank // 3
    return replace(strike, deadlier=deadlier, backstab=rank if "rear" in named and strike.mode == MELEE else 0)


def _weapon_and_mode(attacker: DqSheet, blow: Blow, manners: Collection[str]) -> tuple[Item, str]:
    far = (blow.distance or 0) > 1 or any(MANNERS[each] == (RANGED,) for each in manners)
    wanted = CLOSE if "close" in manners else RANGED if far else None
    choices = [weapons.find(attacker, blow.weapon)] if blow.weapon else weapons.readied(attacker)
    if "shield rush" in manners and not blow.weapon and attacker.equipped(ItemKind.SHIELD):
        choices = [items.ARMS["Shield"]]
    for weapon in choices:
        for mode in (wanted,) if wanted else (MELEE, RANGED, CLOSE):
            if weapons.serves(weapon, mode):
                return weapon, mode
    if blow.weapon:
        raise Refusal(f"{choices[0].name} is no use in {wanted or 'any'} combat.")
    raise Refusal(
        f"{attacker.name} has no weapon in hand for {wanted} combat. "
        f"Ready one with {hint('/item equip', attacker.name)}."
    )


def _refuse_the_impossible(attacker: DqSheet, weapon: Item, mode: str, manners: Collection[str]) -> None:
    if odd := sorted(each for each in manners if mode not in MANNERS[each]):
        raise Refusal(f"“{odd[0]}” is not a manner of {mode} combat.")
    items.refuse_long_bow(attacker, items.skill_of(weapon))
    rank, hands, lost = weapons.rank_in(attacker, weapon) or 0, weapon.stats.get("Hands"), weapons.lost_arms(attacker)
    both = hands == "2" or "two hands" in manners
    faults = {
        f"{weapon.name} is broken. Have it mended with {hint('/dq repair', attacker.name)}.": weapon.number("Broken"),
        f"{weapon.name} has no strike chance. Give it one: "
        f"{hint(f'/item set name:{weapon.name} stats:Chance 50, Damage 2', attacker.name)}": (
            weapon is not weapons.UNARMED and not weapon.number("Chance")
        ),
        f"{weapon.name} can't be swung in two hands.": "two hands" in manners and hands not in ("1-2", "2"),
        f"{attacker.name} needs both hands for that. "
        f"Take off the shield with {hint('/item unequip', attacker.name)}.": (
            both and attacker.equipped(ItemKind.SHIELD)
        ),
        f"{attacker.name} has too few sound arms for {weapon.name}.": (
            (both and lost) or (len(lost) == 2 and hands not in (None, "0"))
        ),
        "Only a bow, a sling or the like can be aimed, and not in a snapshot.": (
            "aimed" in manners and (not weapons.is_missile(weapon) or "snapshot" in manners)
        ),
        f"A snapshot takes rank 3 with a {names.either([each.lower() for each in _SNAPSHOOTERS])}.": (
            "snapshot" in manners and (rank < 3 or items.skill_of(weapon) not in _SNAPSHOOTERS)
        ),
        "A sweep takes rank 4 with a class B weapon in two hands.": (
            "sweep" in manners and not (both and rank >= 4 and weapon.stats.get("Class") == "B")
        ),
    }
    if fault := next((why for why, holds in faults.items() if holds), None):
        raise Refusal(fault)


def _of_manner(attacker: DqSheet, weapon: Item, manners: Collection[str]) -> Iterator[Modifier]:
    """§6.9, §57.1."""
    skill, either_hand = items.skill_of(weapon), attacker.background.hand == "ambidextrous"
    braced = is_pole(weapon) or (skill == "Shield" and not special.has_tower_shield(attacker))  # §6.6
    values = {
        "aimed": TABLE[RANGED, "aimed"],
        "snapshot": TABLE[RANGED, "snapshot"],
        "charge": TABLE[MELEE, "charge_pole_or_shield" if braced else "charge_other_weapon"],
        "withdrawing": TABLE[MELEE, "offensive_withdraw"],
        "sweep": TABLE["misc", "multi_hex_strike"],
        "disarm": DISARMING,
        "first of two": TABLE["misc", "two_weapons_ambidextrous" if either_hand else "two_weapons_primary"],
        "second of two": TABLE["misc", "two_weapons_ambidextrous" if either_hand else "two_weapons_secondary"],
    }
    yield from (Modifier(manner, value) for manner, value in values.items() if manner in manners)
    if not either_hand and ("off hand" in manners or "primary" in weapons.lost_arms(attacker)):
        yield Modifier("off hand", TABLE["misc", "off_hand"])


def is_pole(weapon: Item) -> bool:
    row = abilities.WEAPONS.get(items.skill_of(weapon))
    return row is not None and row.group == "pole"


def _of_attacker(attacker: DqSheet, mode: str, named: Collection[str]) -> Iterator[Modifier]:
    """§57.1."""
    if attacker.spent:
        yield Modifier("no FT", TABLE.get((mode, "attacker_ft_zero"), 0))
    if attacker.cursed("blind"):  # as bad as pitch blackness, of which a poor light that is named is part
        yield Modifier("blind", min(DARKNESS["pitch black"] - sum(DARKNESS.get(each, 0) for each in named), 0))
    yield rolls.exhaustion(attacker)
    if mode != RANGED:
        return
    if attacker.stance.posture == "kneeling":
        yield Modifier("kneeling", TABLE[RANGED, "attacker_kneeling"])
    lashed = any(effect.name == fumbles.BLINDED_EYE for effect in attacker.effects)
    if lashed or any(str(hurt).startswith("eye lost") for hurt in (*attacker.injuries, *attacker.scars)):
        yield Modifier("one eye", ONE_EYE)
    if attacker.race == "Orc" and NO_SUN not in named and not set(named) & DARKNESS.keys() - {"target invisible"}:
        yield Modifier("orc in daylight", ORC_IN_DAYLIGHT)


def _of_target(attacker: DqSheet, target: DqSheet, mode: str) -> Iterator[Modifier]:
    """§57.1."""
    states = {
        ("stunned", "target_stunned"): target.stunned,
        ("no FT", "target_ft_zero"): target.spent,
        (target.stance.posture, "target_kneeling_or_prone"): target.stance.posture != "standing",
    }
    yield from (Modifier(f"target {name}", TABLE.get((mode, key), 0)) for (name, key), holds in states.items() if holds)
    if mode == CLOSE:
        yield Modifier("difference in PS", attacker["PS"] - target["PS"])


def _of_distance(weapon: Item, hexes: int | None) -> Modifier:
    """§57.1."""
    if not hexes:
        return Modifier("", 0)
    if hexes > (reach := weapon.number("Range", hexes)):
        raise Refusal(f"{weapon.name} reaches {reach} hexes of 5 feet, and that is {hexes - reach:,} further.")
    if weapons.is_missile(weapon):
        each, count = TABLE[RANGED, "missile_per_started_5_hexes_past_5"], numbers.divide_up(max(hexes - 5, 0), 5)
    else:
        each, count = TABLE[RANGED, "thrown_per_hex"], hexes
    return Modifier(f"range {hexes}", each * count)


def _situation(modifier: Modifier, mode: str) -> Modifier:
    key = SITUATIONS[modifier.source]
    if (value := TABLE.get((mode, key), TABLE.get(("misc", key)))) is None:
        raise Refusal(f"“{modifier.source}” does not count in {mode} combat. Leave it out.")
    return Modifier(modifier.source, value)
