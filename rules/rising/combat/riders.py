"""§5.1, §9: what feats and monsters' attacks do besides the weapon's own damage."""

from rules import names
from rules.kit.hints import hint
from rules.numbers import divide_up
from rules.rising.checks import rolls
from rules.rising.combat import feats
from rules.rising.combat.criticals import Verdict
from rules.rising.effects import EFFECTS
from rules.rising.gear import items, weapons
from rules.rising.gear.weapons import Wielding
from rules.rising.health import wounds
from rules.rising.records import Action, stat_effect
from rules.rising.sheet import RisingSheet, Working

DEFLECTION_DC = 20
ROUND_OF_SEGMENTS = 10
_DOUBLING = ("deathblow", "spirited charge")


def saves(sheet: RisingSheet, save: str, against: str, work: Working, target: int = rolls.USUAL_DC) -> bool:
    """Table 11 gives most of its saves no DC, so they have the usual one."""
    work.note(f"{save} against {against}:")
    return rolls.save_test(sheet, save, target).roll(work).success


def sneaking(wielding: Wielding) -> int:
    """How many d6 a Sneak Attack adds, which is 0 if this is none."""
    return wielding.sheet.has(feats.SNEAK_ATTACK) if "unaware" in wielding.how else 0


def turned_aside(defender: RisingSheet, wielding: Wielding, ours: Working, theirs: Working) -> bool:
    """Whether a hit comes to nothing, by Deathblow's d2, Deflect Arrows or Arrow Cutting."""
    if "deathblow" in wielding.how:
        face = ours.roll(2)
        ours.note(f"Deathblow: d2 [{face}], {'so it misses' if face == 1 else 'so it tells'}")
        return face == 1
    if not wielding.missile or not weapons.defending(defender) or "unaware" in wielding.how:
        return False
    cutting = any(defender.has("Arrow Cutting", weapon.name) for weapon in weapons.in_hand(defender))
    if not cutting and not defender.has("Deflect Arrows"):
        return False
    deflected = saves(defender, "Reflex save", "the missile", theirs, DEFLECTION_DC + wielding.weapon.number("Magic"))
    theirs.note("It is knocked aside." if deflected else "")
    return deflected


def _thrown(dice: str, label: str, work: Working) -> int:
    count, sides, plus = items.damage_dice(dice)
    faces = [work.roll(sides) for _ in range(count)]
    work.note(f"{label}: {dice} {faces} = {(total := max(sum(faces) + plus, 0))}")
    return total


def scaled(points: int, wielding: Wielding, work: Working) -> int:
    """A blow's damage with its feats. Added dice aren't multiplied."""
    for manner in (each for each in _DOUBLING if each in wielding.how):
        work.note(f"{feats.ABILITIES[manner]}: {points} × 2 = {(points := 2 * points)}")
    if "attack-through" in wielding.how:
        work.note(f"Attack-Through: half of {points} = {(points := divide_up(points, 2))}")
    if dice := sneaking(wielding):
        points += _thrown(f"{dice}d6", "Sneak Attack", work)
    if extra := wielding.weapon.stats.get("Extra"):
        points += _thrown(extra, wielding.weapon.stats.get("Extra Kind", "extra").capitalize(), work)
    return points


def lessened(
    defender: RisingSheet, points: int, wielding: Wielding, work: Working, *, taken: int | None = None
) -> tuple[RisingSheet, int]:
    """Defensive Roll, which is kept for the day's first blow that would fell.

    `taken` is the HP that the blow would take, where that is less than its `points`.
    """
    fells = (points if taken is None else taken) >= defender.now("HP")
    ready = defender.has("Defensive Roll") and not defender.today.get("Defensive Roll")
    if not ready or not fells or not weapons.defending(defender) or "unaware" in wielding.how:
        return defender, points
    if saves(defender, "Reflex save", "the blow, by Defensive Roll", work):
        work.note(f"Half of {points} = {(points := divide_up(points, 2))}")
    return defender.using("Defensive Roll"), points


def drained(defender: RisingSheet, stat: str, points: int, work: Working) -> RisingSheet:
    """§2.6: the loss is an effect, which lasts until it is removed. A further loss deepens it."""
    if defender.dead or not points or defender.is_without(stat):
        return defender
    name, before = f"Drained {stat}", defender[stat]
    earlier = sum(change.amount for each in defender.effects if each.name == name for change in each.changes)
    effect = stat_effect(defender, stat, max(earlier - points, -100), None).but(name=name)
    defender = EFFECTS.add(defender, effect, work.scene).sheet
    work.note(f"{stat} {before} → {defender[stat]}, until {hint(f'/effect remove name:{name}', defender.name)}")
    return defender


def stunned(sheet: RisingSheet, segments: int, work: Working) -> RisingSheet:
    """They lose whatever they were doing, and don't defend until their turn comes."""
    work.note(f"Stunned for {names.counted(segments, 'segment')}.")
    reeling = Action(kind="other", label="stunned")
    return sheet.in_bout(action=reeling, declared=None, pinned=True, stunned=True, free_in=segments)


def after_hit(
    defender: RisingSheet, lost: int, wielding: Wielding, ours: Working, theirs: Working
) -> tuple[RisingSheet, bool]:
    """Returns the defender, and whether a Crushing Blow threw them back."""
    sheet, weapon, how = wielding.sheet, wielding.weapon, wielding.how
    if "Drain" in weapon.stats and "Drains" in weapon.stats:
        defender = drained(defender, weapon.stats["Drains"], _thrown(weapon.stats["Drain"], "Drain", ours), theirs)
    if sneaking(wielding) and sheet.has("Crippling Strike"):
        defender = drained(defender, "Str", 1, theirs)
    if "With" in weapon.stats:
        ours.note(f"For the GM to apply: {weapon.stats['With']}.")
    if defender.helpless:
        return defender, False
    segments = 0
    if "stunning blow" in how and not saves(defender, "Fortitude save", "Stunning Blow", theirs):
        segments = _thrown("4d4", "Stun", theirs)
    if "stunning fist" in how and not saves(defender, "Fortitude save", "Stunning Fist", theirs):
        segments = max(segments, ROUND_OF_SEGMENTS)
    heavy = 5 * lost >= defender.most("HP") and sheet.has("Crushing Blow", weapon.name) and not wielding.missile
    crushed = bool(heavy) and not saves(defender, "Reflex save", "Crushing Blow", theirs)
    if crushed:
        theirs.note("Knocked back 1 m.")
        segments = max(segments, _thrown("1d4", "Stun", theirs))
    return stunned(defender, segments, theirs) if segments else defender, crushed


def after_miss(
    defender: RisingSheet, wielding: Wielding, verdict: Verdict, ours: Working, theirs: Working
) -> RisingSheet:
    """Rattle the Shell, and Riposte."""
    sheet, weapon = wielding.sheet, wielding.weapon
    if wielding.missile:
        return defender
    heavy = wielding.two_handed or weapon.stats.get("Size") == "large"
    force = sheet.bonus("Force", "Strength Damage Bonus")
    if heavy and force > 2 and not verdict.fumbled and sheet.has("Rattle the Shell", weapon.name):
        points = _thrown(f"1d{min(force, 999)}-2", "Rattle the Shell", ours)
        defender = wounds.strike(defender, points, theirs, subdual=True)
    ready = weapons.defending(defender) and defender.has("Riposte", weapons.weapon_of(defender).name)
    if ready and "unaware" not in wielding.how and 0 < -verdict.margin <= defender.stance.defensive:
        theirs.note(f"Riposte: {hint(f'/attack target:{sheet.name} manner:opportunity', defender.name)}")
    return defender
