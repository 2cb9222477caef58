"""A spell or a psychic ability as it reaches one target (chapter 4)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from rules import names, numbers
from rules.brp.checks import chances, resistance, skills
from rules.brp.checks.fate import Fate
from rules.brp.checks.grades import Grade
from rules.brp.combat import defences, hits
from rules.brp.gear import items
from rules.brp.health import fatigue, treatment, wounds
from rules.brp.magic.changes import COUNTERMAGIC, HEAT_AND_COLD, MIND_SHIELD
from rules.brp.magic.entries import CONTESTS, KIND, BrpSpell
from rules.brp.sheet import ROUND, TURN, Answer, BrpSheet, Scene
from rules.durations import HOUR
from rules.kit import effects, formulas
from rules.kit.spells import STEP, Resisted
from rules.kit.working import Worked
from rules.numbers import Modifier
from rules.sheet import Cast

_POW_A_POINT_OF_SHIELD = 3
_KNOCKOUTS = {Grade.SPECIAL: ("turn", TURN), Grade.CRITICAL: ("hour", HOUR)}


def unfit(target: BrpSheet, spell: BrpSpell, cast: Cast) -> str:
    """Change, Invisibility, Lift, Teleport, Levitation (chapter 4). The level must cover the whole of a target."""
    extent = spell.measure(spell.extent)
    if not extent.formula or extent.words != "SIZ" or spell.damage:
        return ""
    most = formulas.reckon(extent.formula, cast.values, None).total
    return f"It covers {most} SIZ, too little for {target.name}." if target["SIZ"] > most else ""


@dataclass
class _Struggle:
    caster: BrpSheet
    target: BrpSheet
    spell: BrpSpell
    cast: Cast
    scene: Scene
    lines: list[str] = field(default_factory=list)

    def overcomes(self, label: str, active: int, passive: int, tilts: Sequence[Modifier] = ()) -> bool:
        result = resistance.chance_of(label, active, passive, self.scene.rules, tilts).roll(self.scene.dice)
        self.lines.append(result.brief)
        return result.grade.succeeded

    def passes_wards(self) -> bool:
        """Countermagic, Mind Shield (chapter 4)."""
        level = self.cast.values["level"]
        if self.spell.art == "magic" and self.spell.countered and (ward := effects.total(self.target, COUNTERMAGIC)):
            if not (passed := self.overcomes("Level against Countermagic", level, ward)):
                self.lines.append("It rebounds on its caster, which the GM applies.")
            return passed
        if self.spell.art == "psychic" and (shield := effects.total(self.target, MIND_SHIELD)):
            return self.overcomes("PP spent against Mind Shield", self.spell.price(level) + self.surcharge, shield)
        return True

    @property
    def surcharge(self) -> int:
        """Emotion Control, Mind Blast, Mind Control, Telepathy (chapter 4), beyond the point that is already paid."""
        return max(numbers.divide_up(self.target[self.spell.target_cost], 3) - 1, 0) if self.spell.target_cost else 0

    def pays(self) -> bool:
        cost, held = self.surcharge, self.caster.power_points
        if cost > held:
            self.lines.append(f"{self.caster.name} has too few PP left to hold such a mind.")
        elif cost:
            self.caster = fatigue.spend_power(self.caster, cost)
            self.lines.append(f"Its {self.spell.target_cost} costs {self.caster.name} {cost} PP more.")
        return cost <= held

    def lands(self) -> bool:
        """Overcoming POW (chapter 4). The helpless can't resist."""
        if not self.spell.resist or self.target.helpless(self.scene.rules):
            return True
        if self.spell.resist in CONTESTS:
            return self.wins_contest()
        grade = Grade(self.cast.values["grade"])
        if self.spell.resist == "Touch":
            grade = self.touches()
            if self.caster.fight is None or not grade.succeeded:
                return grade.succeeded
        self.target, dodge, lines = defences.dodge(self.target, Fate(STEP, self.target, Answer(), self.scene))
        self.lines += lines
        return hits.clash(grade, dodge).hit != "none"

    def touches(self) -> Grade:
        """Wounding (chapter 4). Brawl in a fight, and otherwise Agility."""
        caster, rules = self.caster, self.scene.rules
        if caster.fight is None:
            chance = chances.called_for(caster, "Agility", rules)
        else:
            brawl = chances.of_skill("Brawl", skills.rating(caster, "Brawl"))
            chance = chances.adjusted(caster, brawl, rules, {}, roll=effects.ATTACK)
        result = chance.roll(self.scene.dice)
        self.lines.append(f"{caster.name}'s touch, by {result.brief}")
        return result.grade

    def wins_contest(self) -> bool:
        """Overcoming POW, Gaining POW (chapter 4). Power points count as they were before the spell."""
        mine, theirs = CONTESTS[self.spell.resist]
        if self.target.is_without(theirs) or (theirs == "PP" and not self.target.max_power_points):
            self.lines.append(f"It has no {theirs} to overcome.")
            return False
        active, passive = self.cast.values[mine], resistance.factors(self.target)[theirs]
        if theirs == "POW" and self.spell.art != "psychic":
            passive += _POW_A_POINT_OF_SHIELD * effects.total(self.target, MIND_SHIELD)
        tilts = [Modifier("casting", tilt)] if (tilt := self.cast.values.get("tilt")) else []
        own, others = (resistance.weariness(each, self.scene.rules) for each in (self.caster, self.target))
        tilts += [*own, *resistance.opposing(others)]
        won = self.overcomes(f"{mine} against {'theirs' if mine == theirs else theirs}", active, passive, tilts)
        magician = any(KIND.get(skill, self.scene.rules) for skill in self.target.skills)
        if self.spell.resist == "POW" and won and passive >= active:
            self.caster = chances.give_tick(self.caster, "POW", self.scene).sheet
        elif self.spell.resist == "POW" and not won and active > passive and magician:
            self.target = chances.give_tick(self.target, "POW", self.scene).sheet
        return won

    def afflict(self) -> None:
        """Pox, Mind Blast (chapter 4)."""
        if self.spell.drains:
            points, working = formulas.reckon(self.spell.drains, self.cast.values, self.scene.dice)
            self.target = fatigue.spend_power(self.target, min(max(points, 0), self.target.power_points))
            self.lines.append(f"PP lost: {working}")
        if self.spell.stuns:
            count = max(formulas.reckon(self.spell.stuns, self.cast.values, self.scene.dice).total, 0)
            clocks = self.target.clocks
            if knockout := _KNOCKOUTS.get(Grade(self.cast.values["grade"])):
                unit, seconds = knockout
                self.target = self.target.timed(unconscious=max(clocks.unconscious, count * seconds))
                self.lines.append(f"Unconscious for {names.counted(count, unit)}")
            else:
                self.target = self.target.timed(stunned=max(clocks.stunned, count * ROUND))
                self.lines.append(f"Stunned for {names.counted(count, 'round')}")


def resist(caster: BrpSheet, target: BrpSheet, spell: BrpSpell, cast: Cast, scene: Scene) -> Resisted[BrpSheet]:
    """Any ward comes first, then the target's own resistance, and then what the target adds to the cost."""
    struggle = _Struggle(caster, target, spell, cast, scene)
    if not struggle.passes_wards():
        return Resisted(struggle.caster, struggle.target, Fraction(0), struggle.lines)
    landed = struggle.lands()
    if not struggle.pays():
        return Resisted(struggle.caster, struggle.target, Fraction(0), struggle.lines)
    if landed:
        struggle.afflict()
    return Resisted(struggle.caster, struggle.target, Fraction(1) if landed else spell.share_resisted, struggle.lines)


def hurt(sheet: BrpSheet, points: int, spell: BrpSpell, cast: Cast, scene: Scene) -> Worked[BrpSheet]:
    """Blast, Fire, Frost, Wounding (chapter 4). Each spell names what protects against it."""
    guards = {
        "worn": items.armour_value(effects.bare(sheet)),
        "magical": effects.total(sheet, effects.ARMOUR),
        "heat and cold": effects.total(sheet, HEAT_AND_COLD),
    }
    critical = cast.values.get("grade") == Grade.CRITICAL
    armour = 0 if critical else max(sum(guards[each] for each in spell.armour), 0)
    taken = max(points - armour, 0)
    lines = [f"{points} − {armour} armour = {taken}"] if armour else []
    if not taken:
        return Worked(sheet, lines)
    after, followed = wounds.wound(sheet, taken, Fate(STEP, sheet, Answer(), scene))
    return Worked(after, [*lines, f"Takes {wounds.severity(sheet, taken)}", *followed])


def heal(sheet: BrpSheet, points: int, spell: BrpSpell, cast: Cast, scene: Scene) -> Worked[BrpSheet]:
    """Heal (chapter 4)."""
    if sheet.dead or not sheet.wounds:
        return Worked(sheet, [f"{sheet.name} {'is dead' if sheet.dead else 'has no wounds to heal'}."])
    after = treatment.mend(sheet, points)
    return Worked(after, [f"Heals {after.hit_points - sheet.hit_points} HP"])
