"""What a spell does to one target: resistance, damage, and the rest (§7.5, §7.8)."""

from fractions import Fraction

from rules import numbers
from rules.dragonquest import tables
from rules.dragonquest.checks import rolls
from rules.dragonquest.gear import weapons
from rules.dragonquest.health import fright, treatment, wounds
from rules.dragonquest.health.effects import EFFECTS
from rules.dragonquest.health.wounds import Hit
from rules.dragonquest.magic import colleges, entries, talents
from rules.dragonquest.magic.entries import Affliction, DqSpell
from rules.dragonquest.sheet import DqSheet, Scene, Worked
from rules.errors import Refusal
from rules.kit import effects, formulas
from rules.kit.spell_entries import Change
from rules.kit.spells import Resisted
from rules.kit.working import Working, summed
from rules.numbers import Modifier
from rules.sheet import Cast


def _reckoned(formula: str, cast: Cast, scene: Scene) -> int:
    return formulas.reckon(formula or "0", cast.values, scene.dice).total


def resistance(caster: DqSheet, target: DqSheet, spell: DqSpell) -> rolls.Chance:
    """§7.8."""
    college = spell.college or caster.college
    guards = [f"resistance to {spell.element}", entries.countered(college or "", special=spell.special)]
    return rolls.resistance(target, [f"against {caster.college}"] if caster.college else []).plus(
        *effects.modifiers(target, *guards),
        *talents.modifiers(target, *guards),
        *effects.modifiers(caster, "resistance of targets"),
        Modifier("true name", -colleges.individual_name(caster, target)),
    )


def resist(caster: DqSheet, target: DqSheet, spell: DqSpell, cast: Cast, scene: Scene) -> Resisted[DqSheet]:
    """§7.8. Passive resistance works awake or not, for anything with Willpower."""
    if "passive" not in spell.resist or target.is_without("WP") or target.dead:
        return Resisted(caster, target, Fraction(1))
    if "death of the weaker willed" in spell.inflicts and target["WP"] >= cast.values["chance"]:
        return Resisted(caster, target, Fraction(0), [f"WP {target['WP']} is no less than the cast chance"])
    chance = resistance(caster, target, spell).plus(
        Modifier(cast.spell, -_reckoned(spell.penalty, cast, scene)),
        Modifier("triple effect", -cast.values.get("penalty", 0)),
    )
    resists, line = rolls.passes(f"resistance ({chance.sum})", chance.value, scene)
    return Resisted(caster, target, spell.share_resisted if resists else Fraction(1), [line])


def hurt(sheet: DqSheet, points: int, spell: DqSpell, cast: Cast, scene: Scene) -> Worked:
    """§7.5. It ignores armour and never stuns, unless it has to strike."""
    work = Working(scene)
    if spell.strike:
        for _ in range(min(max(_reckoned(spell.missiles, cast, scene) // cast.values.get("aimed", 1), 1), 20)):
            sheet = work.take(_missile(sheet, points, _reckoned(spell.strike, cast, scene), scene))
        return work.worked(sheet)
    times = cast.values["times"]
    guards = [*effects.modifiers(sheet, kind := f"{spell.element} protection"), *talents.modifiers(sheet, kind)]
    guards += [Modifier("armour", sheet.protection)] if spell.armoured and times == 1 and sheet.protection else []
    if best := max(guards, key=lambda guard: guard.value, default=None):
        work.note(f"{best.source} stops {min(best.value, points)}")
        points = max(points - best.value, 0)
    left, sheet = _absorbed(sheet, points, f"{spell.element} absorbed")
    work.note(*([f"A ward absorbs {points - left}"] if left < points else []))
    grievous = "A" if spell.armoured and times == 3 else ""
    return work.worked(work.take(_taken(sheet, Hit(left, kind="spell", grievous=grievous), scene)))


def _taken(sheet: DqSheet, hit: Hit, scene: Scene) -> Worked:
    struck = wounds.take(sheet, hit, scene)
    line = f"Takes {struck.taken:,} to {struck.pool}" if struck.taken else "Takes no damage"
    return Worked(struck.sheet, [line, *struck.lines])


def _absorbed(sheet: DqSheet, points: int, ward: str) -> tuple[int, DqSheet]:
    """Fire Armour and Heat Shield wear away. Returns the points that get through."""
    kept = []
    for effect in sheet.effects:
        held = next((change for change in effect.changes if change.target == ward and change.amount > 0), None)
        if held and held.amount > points:
            worn = (
                change.but(amount=change.amount - points) if change is held else change for change in effect.changes
            )
            kept.append(effect.but(changes=tuple(worn)))
        elif not held:
            kept.append(effect)
        points = max(points - held.amount, 0) if held else points
    return points, sheet.but(effects=tuple(kept))


def _missile(sheet: DqSheet, points: int, chance: int, scene: Scene) -> Worked:
    """A class A missile, against defence (§6.10)."""
    defence, face = summed(weapons.defence(sheet, weapons.RANGED)), scene.dice.roll(100)
    line = f"Strike: rolled {face} against {numbers.show(chance - defence)}% ({chance}%, −{defence} defence)"
    if face > chance - defence or face == 100:
        return Worked(sheet, [f"{line}, a miss"])
    grievous, endurance = tables.special_rolls(chance - defence)
    hit = Hit(points, kind="endurance" if face <= endurance else "normal", grievous="A" if face <= grievous else "")
    after, lines = _taken(sheet, hit, scene)
    return Worked(after, [line, *lines])


def heal(sheet: DqSheet, points: int, spell: DqSpell, cast: Cast, scene: Scene) -> Worked:
    if sheet.dead:
        return Worked(sheet, [f"{sheet.name} is dead."])
    after, lines = treatment.restore(sheet, points, scene)
    gained = sheet.wounds - after.wounds + Fraction(sheet.bruised - after.bruised, 2)
    return Worked(after, [f"Heals {numbers.show(gained)}", *lines])


def afterwards(sheet: DqSheet, spell: DqSpell, cast: Cast, share: Fraction, scene: Scene) -> Worked:
    """What a spell brings besides its numbers, and what still reaches someone who resists."""
    work = Working(scene)
    for affliction in spell.inflicts:
        if not sheet.dead and (share == 1 or affliction == "infection even if resisted"):
            sheet = work.take(_afflicted(sheet, affliction, spell, cast, scene))
    if share < 1 and spell.resisted_damage:
        points, working = formulas.reckon(spell.resisted_damage, cast.values, scene.dice)
        work.note(f"Damage, for resisting: {working}")
        sheet = work.take(hurt(sheet, max(int(points * cast.times.get("damage", 1)), 0), spell, cast, scene))
    if share < 1 and spell.resisted_changes:
        sheet = work.take(_lessened(sheet, spell, cast, scene))
    return work.worked(sheet)


def _lessened(sheet: DqSheet, spell: DqSpell, cast: Cast, scene: Scene) -> Worked:
    changes = [Change.read(change) for change in spell.resisted_changes]
    typed = ", ".join(f"{change.target} {_reckoned(change.formula, cast, scene):+}" for change in changes)
    formula, unit = spell.measured_duration
    lasts = f"{_reckoned(formula, cast, scene) * cast.times.get('duration', 1)} {unit}" if formula else None
    try:
        return EFFECTS.add(sheet, EFFECTS.make(f"{cast.spell} (resisted)", typed, lasts, sheet, scene.rules), scene)
    except Refusal as refusal:  # the dice have fallen
        return Worked(sheet, [f"{cast.spell} is not written on the sheet. {refusal}"])


def _afflicted(sheet: DqSheet, affliction: Affliction, spell: DqSpell, cast: Cast, scene: Scene) -> Worked:
    match affliction:
        case "death" | "death of the weaker willed":
            return Worked(wounds.settled(sheet, sheet.but(dead=True), scene).sheet, ["Killed outright"])
        case "stun":
            return Worked(sheet.but(stunned=not sheet.unconscious).posed(guard=None, prepared=0))
        case "sleep":
            return wounds.settled(sheet, sheet.but(slumber=cast.spell), scene)
        case "fright":
            return fright.roll(sheet, scene, _reckoned(spell.fright, cast, scene))
        case "infection" | "infection even if resisted":
            return Worked(sheet.but(infected=True))
        case "first aid":
            mended = sheet.but(wounds=max(sheet.wounds + min(sheet.endurance, 0), 0))
            return wounds.settled(sheet, treatment.cures(mended).get("bleeding", mended), scene)
