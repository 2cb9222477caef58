"""Experience ticks, and the rolls that turn them into skill."""

from rules import names, numbers
from rules.action import Award, Study
from rules.brp import checks, skills
from rules.brp.sheet import BrpRules, BrpSheet, Outcome, Scene
from rules.errors import Refusal
from rules.report import Report, Tone
from rules.statblock import MOST_SKILLS, too_many_skills

METHODS = ("roll", "fixed")


def improves(total: int, rating: int) -> bool:
    """An experience roll, with its bonus, must beat the rating. 100 or more beats any."""
    return total > rating or total >= 100


def experience_rolls(sheet: BrpSheet, method: str | None, scene: Scene) -> Outcome:
    checks.refuse_the_dead(sheet)
    fixed = names.find(method or "roll", METHODS, "method") == "fixed"
    if not sheet.ticks:
        raise Refusal(f"{sheet.name} has no experience ticks. A successful /check earns one, unless it was easy.")
    die, bonus, raised, working = scene.rules.gain_die, sheet.experience_bonus, {}, []
    for skill in sorted(sheet.ticks, key=names.fold):
        _, rating = skills.find(sheet, skill)
        roll = scene.dice.roll(100)
        if improves(roll + bonus, rating):
            gain = die // 2 if fixed else scene.dice.roll(die)
            raised[skill] = rating + gain
            how = f"a fixed +{gain}" if fixed else f"d{die} gives +{gain}"
            working.append(f"{skill} {rating}% → {rating + gain}%: rolled {roll} + {bonus}, {how}")
        else:
            working.append(f"{skill} stays {rating}%: rolled {roll} + {bonus}")
    if len(sheet.skills | raised) > MOST_SKILLS:
        raise too_many_skills()
    headline = f"{sheet.name} improves {len(raised)} of {names.counted(len(sheet.ticks), 'skill')}"
    after = sheet.but(skills=sheet.skills | raised, ticks=())
    return Outcome(after, Report(headline, working, Tone.GOOD if raised else Tone.PLAIN))


def show(sheet: BrpSheet, rules: BrpRules) -> Report:
    working = []
    for skill in sorted(sheet.ticks, key=names.fold):
        _, rating = skills.find(sheet, skill)
        odds = sum(improves(roll + sheet.experience_bonus, rating) for roll in range(1, 101))
        working.append(f"✓ {skill} {rating}%, with a {odds}% chance to improve")
    if sheet.ticks:
        working.append(f"After the adventure, /xp roll: +d{rules.gain_die} each, or a fixed +{rules.gain_die // 2}.")
    else:
        working.append("A successful /check earns one, unless it was easy.")
    if sheet.free_ticks:
        working.append(f"{names.counted(sheet.free_ticks, 'free tick')} to place with /xp spend.")
    return Report(f"{sheet.name} has {names.counted(len(sheet.ticks), 'experience tick')}", working)


def award(sheet: BrpSheet, award: Award, scene: Scene) -> Outcome:
    """The book has no points to award. A GM ticks a named skill, or gives ticks for the player to place."""
    if award.pool:
        if award.amount != 1:
            raise Refusal(
                "A skill holds one tick. Award 1, or leave out the skill to give ticks for the player to place."
            )
        return _ticked(sheet, award.pool)
    count = numbers.within(award.amount, "In BRP an award is a number of free ticks, which", 1, 100)
    report = Report(
        f"{sheet.name} gains {names.counted(count, 'free tick')}", ["Place each with /xp spend."], Tone.GOOD
    )
    return Outcome(sheet.but(free_ticks=sheet.free_ticks + count), report)


def place_tick(sheet: BrpSheet, study: Study, scene: Scene) -> Outcome:
    if not sheet.free_ticks:
        raise Refusal("BRP has no points to spend. A successful /check earns a tick, and /xp roll improves the skill.")
    return _ticked(sheet.but(free_ticks=sheet.free_ticks - 1), study.trait)


def _ticked(sheet: BrpSheet, typed: str) -> Outcome:
    skill, _ = skills.find(sheet, typed)
    if skill in sheet.characteristics:
        raise Refusal(f"{skill} is a characteristic, and only skills take ticks.")
    if skill in sheet.ticks:
        raise Refusal(f"{sheet.name}'s {skill} already has its tick.")
    return Outcome(
        sheet.but(ticks=(*sheet.ticks, skill)), Report(f"{sheet.name}'s {skill} gains a tick", tone=Tone.GOOD)
    )
