"""§2.3, §4.4, §5.2.3: stat checks on a d20; skill checks and saves on a d60."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import ceil

from rules import durations, names, numbers
from rules.action import Attempt
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.hints import hint
from rules.kit.working import applying, listed, summed
from rules.numbers import Modifier, divide_up
from rules.report import Odds, Prompt, Report, Tone
from rules.rising import compendium
from rules.rising.checks import skills, stats
from rules.rising.effects import time_taken
from rules.rising.health import fatigue, penalties, wounds
from rules.rising.health.able import ABLE, ALIVE
from rules.rising.house_rules import RisingRules
from rules.rising.records import Penalty
from rules.rising.sheet import Outcome, RisingSheet, Scene, Working
from rules.rising.tables import book

USUAL_DC = 60
REROLL_STEP = 30
INSIGHT = 15
KNOWN_SPELL = 4
PACES = {"jogging": -2, "running": -4, "sprinting": -6}
"""What moving fast does to Dex."""
DIFFICULTIES = ("20", "25", "30", "45", "60", "75", "90")


@dataclass(frozen=True)
class Test:
    """A roll that is ready to be made."""

    name: str
    sides: int
    modifiers: Sequence[Modifier]
    target: int
    count: int = 1
    reach: bool = False
    """The target itself succeeds, as for a stat. Otherwise it must be exceeded."""
    step: int = 0
    """How far the target moves for a reroll on the lowest or the highest face. With 0 they are like any other."""
    top: int = 60
    skill: bool = False
    with_skills: bool = False
    """Several traits are rolled together, and one or more of them is a skill."""

    def passes(self, face: int) -> bool:
        total = face + summed(self.modifiers)
        return total >= self.target if self.reach else total > self.target

    def again(self, face: int) -> "Test | None":
        """The reroll, if the lowest face would have succeeded or the highest failed."""
        if self.step and face == 1 and self.passes(face):
            return replace(self, target=self.target + self.step)
        if self.step and face >= self.top and not self.passes(face):
            return replace(self, target=self.target - self.step)
        return None

    @property
    def dice(self) -> str:
        return f"{self.count if self.count > 1 else ''}d{self.sides}"

    @property
    def aim(self) -> str:
        return f"needs {numbers.show(self.target)}" if self.reach else f"must beat {numbers.show(self.target)}"

    def chance(self) -> Fraction:
        totals = Counter({0: 1})
        for _ in range(self.count):
            earlier, totals = totals, Counter()
            for total, ways in earlier.items():
                totals.update({total + face: ways for face in range(1, self.sides + 1)})
        return self._chance(totals, {})

    def _chance(self, totals: Counter[int], known: dict[int, Fraction]) -> Fraction:
        if self.target not in known:
            wins = Fraction(0)
            for face, ways in totals.items():
                if again := self.again(face):
                    wins += ways * again._chance(totals, known)
                elif self.passes(face):
                    wins += ways
            known[self.target] = wins / totals.total()
        return known[self.target]

    def roll(self, work: Working) -> "Result":
        if self.modifiers:
            work.note(listed(self.modifiers))
        test, extreme = self, False
        while True:
            faces = [work.roll(test.sides) for _ in range(test.count)]
            face, bonus = sum(faces), summed(test.modifiers)
            extreme |= bool(test.step) and (face == 1 or face >= test.top)
            line = f"{test.dice} {faces} {numbers.signed(bonus)} = {numbers.show(face + bonus)}, {test.aim}"
            if not (again := test.again(face)):
                work.note(line)
                return Result(test.passes(face), face + bonus, extreme)
            work.note(f"{line}: a {face} rolls again")
            test = again


@dataclass(frozen=True)
class Result:
    success: bool
    total: int
    extreme: bool
    """A lowest or a highest face came up."""


def named_modifiers(sheet: RisingSheet) -> dict[str, int]:
    """What `modifier` takes by name: the hazards that abilities resist, the spells known, a helmet, a pace."""
    hazards = {hazard: summed(skills.ability_bonuses(sheet, hazard)) for hazard in _hazards()}
    spells = {name: KNOWN_SPELL for name in sheet.spells if skills.held(sheet, f"Spell ({name})")}
    armour = {"helmet": sheet.worn("Perception"), "armour's look": sheet.worn("Presence")}
    return hazards | spells | armour | PACES


def prepare(sheet: RisingSheet, attempt: Attempt, rules: RisingRules) -> Test:
    given = numbers.modifiers(attempt.modifier, named_modifiers(sheet))
    numbers.within(summed(given), "The sum of the modifiers", -1000, 1000)
    test = _plain(sheet, attempt.trait, rules)
    if test.name not in stats.SAVES:
        head = not (test.skill or test.with_skills)  # a skill has lost 12 for it already
        given += [*hindrances(sheet, head=head), *effects.modifiers(sheet, effects.CHECKS)]
    typed = attempt.difficulty
    target = numbers.whole(typed.lower().removeprefix("dc"), "A difficulty", 0, 1000) if typed else test.target
    return replace(test, modifiers=[*test.modifiers, *given], target=target)


def hindrances(sheet: RisingSheet, *, head: bool = True) -> list[Modifier]:
    """§3.6.1: what wounds take from any action."""
    return applying(
        ("wounds", -sheet.penalty(Penalty.ACTION_ROLLS)), ("disabled head", -sheet.crippled("head", 2) if head else 0)
    )


def _plain(sheet: RisingSheet, typed: str, rules: RisingRules) -> Test:
    if numbers.is_number(typed):
        rating = numbers.whole(typed, "A rating", -1000, 1000)
        return Test(f"bonus of {rating}", 60, [Modifier("bonus", rating)], USUAL_DC, step=REROLL_STEP)
    parts = [typed] if names.exact(typed, sheet.skills) else typed.split("+")[:10]
    name, *more = dict.fromkeys(find_trait(sheet, part, rules) for part in parts)
    sheet = skills.following(sheet, rules, name, *more)
    if more:
        return _combined(sheet, [name, *more])
    if name in stats.PARTS:
        return Test(name, 20, sheet.traced(name, name, lambda each: each[name]), wounds.STAT_TARGET, reach=True)
    if name in stats.SAVES:
        return save_test(sheet, name, USUAL_DC)
    stat, count = skills.stat_of(sheet, name), _dice(sheet, name)
    modifiers = [*skills.bonuses(sheet, name), *(skills.skilled_bonus(sheet, stat) if stat else [])]
    return Test(name, divide_up(60, count), modifiers, USUAL_DC, count, step=REROLL_STEP, skill=True)


def save_test(sheet: RisingSheet, name: str, target: int) -> Test:
    """§4.4, Saving Throws."""
    return Test(name, 60, [*skills.save_bonuses(sheet, name), *effects.modifiers(sheet, effects.CHECKS)], target)


def _dice(sheet: RisingSheet, name: str) -> int:
    return sheet.skill(name).dice if skills.held(sheet, name) else 1


def _combined(sheet: RisingSheet, traits: list[str]) -> Test:
    """§5.2.3: n skills and m stats together roll a d(n + 10m), and add all their bonuses."""
    if any(name in stats.SAVES for name in traits):
        raise Refusal("Only skills and stats can be rolled together, not saves.")
    used = [name for name in traits if name not in stats.PARTS]
    own = [stat for name in used if (stat := skills.stat_of(sheet, name))]
    chosen = [name for name in traits if name in stats.PARTS] or list(dict.fromkeys(own))
    modifiers = skills.bonuses_together(sheet, used)
    modifiers += [modifier for stat in chosen for modifier in skills.skilled_bonus(sheet, stat)]
    count = min((_dice(sheet, name) for name in used), default=1)
    sides = divide_up(len(used) + 10 * len(chosen), count)
    return Test(" + ".join(traits), sides, modifiers, USUAL_DC, count, with_skills=bool(used))


def find_trait(sheet: RisingSheet, typed: str, rules: RisingRules) -> str:
    if book.split(typed.strip())[1]:
        name = skills.find(sheet, typed, rules)
    else:
        aliases = stats.ALIASES | {"Listen": "Hear"} | {save.split()[0]: save for save in stats.SAVES}
        varied = {book.family(name) for name in sheet.skills}  # `Language` then means the one that is known
        untrained = [name for name in compendium.SKILL.names(rules) if name not in varied]
        name = names.find(typed, [*stats.PARTS, *stats.SAVES, *sheet.skills, *untrained], "trait", aliases)
    if not skills.rolled(name):
        raise Refusal(
            f"{name} has no check of its own: "
            f"it works through {hint('/attack', sheet.name)}, {hint('/cast', sheet.name)} or the skills under it."
        )
    return name


def _make(sheet: RisingSheet, test: Test, work: Working) -> tuple[RisingSheet, Result]:
    (ALIVE if test.name in stats.SAVES else ABLE).require(sheet, work.rules)
    if test.skill and not skills.held(sheet, test.name):
        work.note("Untrained")
    result = test.roll(work)
    if test.skill and result.extreme and not work.scene.secret:
        sheet = sheet.but(insights=sheet.insights | {test.name: min(sheet.insights.get(test.name, 0) + INSIGHT, 95)})
        work.note(
            f"A 1 or a 60 earns up to {INSIGHT}% on the training list: "
            f"{hint(f'/xp train trait:{test.name} method:insight', sheet.name)}."
        )
    return sheet, result


def check(sheet: RisingSheet, attempt: Attempt, scene: Scene) -> Outcome:
    """§5.2.3, Skill Checks."""
    work, test = Working(scene), prepare(sheet, attempt, scene.rules)
    after, result = _make(sheet, test, work)
    bad, good = (Tone.DISASTER, Tone.TRIUMPH) if result.extreme else (Tone.BAD, Tone.GOOD)
    headline = f"{'Success' if result.success else 'Failure'}: {sheet.name}'s {test.name}"
    report = Report(headline, work.lines, good if result.success else bad, overheard=headline)
    if after != sheet:
        report = report.asking(Prompt("insight", "Train it", data={"skill": test.name}, lasting=True))
    return Outcome(after, report)


def odds(sheet: RisingSheet, attempt: Attempt, rules: RisingRules) -> Odds:
    test = prepare(sheet, attempt, rules)
    chance = test.chance()
    title = f"{test.name}: {test.dice} {numbers.signed(summed(test.modifiers))} {test.aim}"
    notes = [listed(test.modifiers)] if test.modifiers else []
    if test.step:
        notes.append("The rerolls of a 1 and a 60 are counted.")
    return Odds(title, [("Success", chance), ("Failure", 1 - chance)], chance, notes)


def contest(first: RisingSheet, mine: Attempt, second: RisingSheet, theirs: Attempt, scene: Scene) -> Outcome:
    """The book has no opposed roll. Each rolls as usual and the higher total wins, so the dice must be alike."""
    tests = [prepare(first, mine, scene.rules), prepare(second, theirs, scene.rules)]
    if tests[0].reach != tests[1].reach:
        raise Refusal("A stat rolls a d20 and a skill a d60, so they can't be opposed. Pick two stats or two skills.")
    totals, sections = [], []
    for sheet, test in zip((first, second), tests, strict=True):
        (ALIVE if test.name in stats.SAVES else ABLE).require(sheet, scene.rules)
        work = Working(scene)
        faces, bonus = [work.roll(test.sides) for _ in range(test.count)], summed(test.modifiers)
        totals.append(sum(faces) + bonus)
        work.note(listed(test.modifiers), f"{test.name}: {test.dice} {faces} {numbers.signed(bonus)} = {totals[-1]}")
        sections.append(work.section(sheet))
    winner = first if totals[0] > totals[1] else second
    headline = "A tie" if totals[0] == totals[1] else f"{winner.name} wins"
    return Outcome(first, Report(headline, sections=sections, overheard=headline), [second])


def hurry(sheet: RisingSheet, typed: str, duration: str, points: int, scene: Scene) -> Outcome:
    """§5.2.3: each point of energy takes a tenth off the time that is left."""
    work, name = Working(scene), find_trait(sheet, typed, scene.rules)
    ABLE.require(sheet, scene.rules)
    seconds = durations.parse(duration, stats.TIME_UNITS)
    stat = name if name in stats.PARTS else skills.stat_of(sheet, name)
    pool = stats.ENERGY[stats.side_of(stat) if stat else "Mind"]
    fatigue.require_within(sheet, pool, points, fatigue.A_ROUND, "Saving time", name)
    work.note(f"{points} {pool}, each taking 10% off {durations.show(seconds)}")
    sheet = fatigue.spend(sheet, pool, points, work, name)
    seconds = ceil(seconds * Fraction(9, 10) ** points)
    return work.outcome(time_taken(sheet, seconds, work), f"{name} takes {durations.show(seconds)}")


def repair(sheet: RisingSheet, bonus: int | None, scene: Scene) -> Outcome:
    """§3.6.1: mend damaged armour.

    From the third dent it takes a professional: a smith's `bonus`, or one's own Armorer.
    """
    work = Working(scene)
    ABLE.require(sheet, scene.rules)
    if not sheet.dents:
        raise Refusal(f"{sheet.name}'s armour isn't damaged.")
    if sheet.dents < penalties.RUINED:
        seconds = 30 * durations.MINUTE * sheet.dents
        work.note(f"It takes {durations.show(seconds)}.")
        sheet = time_taken(sheet, seconds, work)
    else:
        if bonus is None and not skills.held(sheet, "Armorer"):
            raise Refusal(f"{sheet.name}'s armour needs a professional. Give the armourer's bonus.")
        target = min(USUAL_DC + 10 * (sheet.dents - penalties.RUINED), 1000)
        test = (
            prepare(sheet, Attempt("Armorer"), scene.rules) if bonus is None else _plain(sheet, str(bonus), scene.rules)
        )
        if not replace(test, target=target).roll(work).success:
            return work.outcome(sheet, f"{sheet.name}'s armour is not mended", Tone.BAD, overheard=True)
    return work.outcome(sheet.but(dents=0), f"{sheet.name}'s armour is mended", Tone.GOOD, overheard=True)


@cache
def _hazards() -> list[str]:
    return sorted({subject for row in book.ABILITIES.values() for subject in row.bonuses if subject.islower()})
