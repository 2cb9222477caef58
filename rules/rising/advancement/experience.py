"""§4: experience: its two pools, and what each division and stage brings."""

from fractions import Fraction
from math import ceil, isqrt

from rules import names, numbers
from rules.action import Award, Study
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.numbers import divide_up
from rules.report import Report, Section, Tone
from rules.rising.advancement import improvements, prerequisites, training
from rules.rising.advancement.improvements import waiting_for
from rules.rising.checks import skills, stats
from rules.rising.health.able import ALIVE
from rules.rising.house_rules import RisingRules
from rules.rising.records import Reward
from rules.rising.sheet import MOST_XP, Outcome, RisingSheet, Scene, Working
from rules.rising.tables import book

POOLS = ("general", "body", "mind")
STRUGGLE = Fraction(5, 2)
CONTROL = 5
_STAGE_ENERGY = {"Body": ("Constitution PEP Bonus", "Stamina"), "Mind": ("Charisma MEP Bonus", "Presence")}
_HARDINESS = {"Body": ("Constitution HP Bonus", "Health"), "Mind": ("Charisma HP Bonus", "Will")}
_STAGE_SUBSTATS = stats.SIDES | {"Mind": ("Reason", "Knowledge", "Perception", "Intuition", "Presence", "Will")}
"""By the face of a d6. §4.3 has the two of Wis the other way round from Figure 1."""


def threshold(divisions: int) -> int:
    """§4.1, Experience Divisions."""
    return 10 * divisions**2


def percentage(sheet: RisingSheet, side: str) -> Fraction:
    """§4.2: the race's, and 2½ more for each substat whose skill has outgrown its talent."""
    race, innate = book.RACES[sheet.race], {each: stats.innate_bonus(sheet.scores[each]) for each in stats.SIDES[side]}
    struggling = [substat for substat, bonus in innate.items() if bonus <= 1 and sheet.learnt(substat) >= 2 * bonus + 5]
    racial = race.mind + sheet.lean if side == "Mind" else race.body - sheet.lean
    return racial + STRUGGLE * len(struggling) + (5 if sheet.has("Experience Bonus") else 0)


def standing(sheet: RisingSheet, side: str) -> str:
    return "{} stage {}, division {}".format(side, *divmod(sheet.divisions(side), 10))


def progress(sheet: RisingSheet, side: str) -> str:
    ahead = threshold(sheet.divisions(side) + 1)
    return f"{sheet.xp[side]:,} XP, next division at {ahead:,}; awards count {numbers.show(percentage(sheet, side))}%"


def award(sheet: RisingSheet, given: Award, scene: Scene) -> Outcome:
    """§4, Experience."""
    work, pool = Working(scene), names.find(given.pool or "general", POOLS, "pool of experience")
    ALIVE.require(sheet, scene.rules)
    if pool == "general":
        numbers.within(sheet.general_xp + given.amount, "General experience", 0, MOST_XP)
        after = sheet.but(general_xp=sheet.general_xp + given.amount)
    else:
        after = earn(sheet, pool.title(), given.amount, work)
    return _advanced(sheet, after, f"{sheet.name} is awarded {given.amount:,} {pool} XP", work)


def award_dice(sheet: RisingSheet, given: Award, rules: RisingRules) -> int:
    """§4.3: a d12 and a training roll for each division, unless that is saved, and 2d6 for each stage."""
    if (pool := names.find(given.pool or "general", POOLS, "pool of experience")) == "general":
        return 0
    side = pool.title()
    had, reached = sheet.divisions(side), isqrt(_total(sheet, side, given.amount) // 10)
    may_save = max(sheet.has("Training Delay") - sheet.lists[side].saved_rolls, 0)
    return reached - had + max(reached - had - may_save, 0) + 2 * (reached // 10 - had // 10)


def divide(sheet: RisingSheet, shares: dict[str, int], scene: Scene) -> Outcome:
    """§4: put general experience into the pools."""
    work, total = Working(scene), sum(shares.values())
    if not 0 < total <= sheet.general_xp:
        raise Refusal(f"{sheet.name} has {sheet.general_xp:,} general XP to divide, and that is {total:,}.")
    after = sheet.but(general_xp=sheet.general_xp - total)
    for side, share in shares.items():
        after = earn(after, side, share, work) if share else after
    return _advanced(sheet, after, f"{sheet.name} places {total:,} XP", work)


def _advanced(before: RisingSheet, after: RisingSheet, otherwise: str, work: Working) -> Outcome:
    reached = [standing(after, side) for side in stats.SIDES if after.divisions(side) > before.divisions(side)]
    if reached:
        return work.outcome(after, f"{after.name} reaches {' and '.join(reached)}", Tone.TRIUMPH)
    return work.outcome(after, otherwise, Tone.GOOD)


def earn(sheet: RisingSheet, side: str, amount: int, work: Working) -> RisingSheet:
    """§4.2, Experience Percentage Increases."""
    rate, total = numbers.show(percentage(sheet, side)), _total(sheet, side, amount)
    work.note(f"{side}: {amount:,} at {rate}% is {total - sheet.xp[side]:,}, making {total:,}")
    while threshold(sheet.divisions(side) + 1) <= total:
        sheet = _division(sheet.but(xp=sheet.xp | {side: threshold(sheet.divisions(side) + 1)}), side, work)
    return sheet.but(xp=sheet.xp | {side: total})


def _total(sheet: RisingSheet, side: str, amount: int) -> int:
    total = sheet.xp[side] + ceil(amount * percentage(sheet, side) / 100)
    if total > MOST_XP:
        raise Refusal(f"A pool holds at most {MOST_XP:,} XP, which is stage 30. Award less.")
    return total


def hp_target(sheet: RisingSheet, side: str) -> int:
    """§4.3: what a d12 must not exceed for a division to bring 1 HP."""
    ability, stat = _HARDINESS[side]
    target = book.RACES["human" if sheet.has("Human HP Progression") else sheet.race].hp_roll
    target += stats.innate_bonus(sheet.scores[stat]) if sheet.has(ability) else 0
    return target if side == "Body" else divide_up(target, 2)


def _division(sheet: RisingSheet, side: str, work: Working) -> RisingSheet:
    """§4.3, Experience Rewards."""
    face, target = work.roll(12), hp_target(sheet, side)
    hardier = "+1 HP" if face <= target else "no HP"
    work.note(f"{standing(sheet, side)}: +1 {stats.ENERGY[side]}; d12 [{face}] against {target}, {hardier}")
    sheet = _invigorated(sheet, side, 1).grown("HP", 1 if face <= target else 0)
    current = sheet.lists[side]
    if current.saved_rolls < sheet.has("Training Delay"):
        work.note(f"The training roll is saved. Make it with {hint('/xp roll', sheet.name)}.")
        sheet = training.with_entries(sheet, side, current.entries, saved_rolls=current.saved_rolls + 1)
    else:
        sheet = _training_roll(sheet, side, work)
    return sheet if sheet.divisions(side) % 10 else _stage(sheet, side, work)


def _invigorated(sheet: RisingSheet, side: str, points: int) -> RisingSheet:
    """A shifter's mastered forms gain PEP along with the native one."""
    for name, skill in sheet.skills.items():
        if side == "Body" and improvements.MASTERY in skill.steps:
            sheet = sheet.with_skill(name, form_pep=skill.form_pep + points)
    return sheet.grown(stats.ENERGY[side], points)


def _stage(sheet: RisingSheet, side: str, work: Working) -> RisingSheet:
    """§4.3, Experience Rewards."""
    faces = [work.roll(6), work.roll(6)]
    substats = tuple(dict.fromkeys(_STAGE_SUBSTATS[side][face - 1] for face in faces))
    work.note(f"A new stage: +1 to {'attack' if side == 'Body' else 'spell success'}; 2d6 {faces} for a substat")
    ability, stat = _STAGE_ENERGY[side]
    if sheet.has(ability) and (points := stats.innate_bonus(sheet.scores[stat]) + 1) > 0:
        work.note(f"{ability}: +{points} {stats.ENERGY[side]}")
        sheet = _invigorated(sheet, side, points)
    if sheet.has("Tough Hide"):
        work.note("Tough Hide: +1 HP")
        sheet = sheet.grown("HP", 1)
    choices = Reward(kind="substat", options=substats), Reward(kind="saves", subject=side), Reward(kind="ability")
    return sheet.but(rewards=(*sheet.rewards, *choices))


def _training_roll(sheet: RisingSheet, side: str, work: Working) -> RisingSheet:
    """§5.5, Gaining Skill Points."""
    face = work.roll(100)
    reach = CONTROL if sheet.has("Training Control") else 0
    faces = range(max(face - reach, 1), min(face + reach, 100) + 1)
    near = tuple(dict.fromkeys(training.reading(sheet, side, each) for each in faces))
    work.note(f"Training: d100 [{face}] is {names.either(near)}")
    if len(near) > 1:
        return waiting_for(sheet, Reward(kind="pick", subject=side, options=near))
    return leap(sheet, side, near[0], work)


def leap(sheet: RisingSheet, side: str, name: str, work: Working) -> RisingSheet:
    """§5.5: what an entry of a training list gives when it is rolled."""
    if name == "Waste" or training.is_named_waste(name):
        work.note("The skill point is lost.")
        return sheet
    if name == "Chance":
        possible = _chance_skills(sheet, side)
        face = work.roll(len(possible))
        work.note(f"Chance: d{len(possible)} [{face}] is {possible[face - 1]}")
        return improvements.gain_point(sheet, possible[face - 1], work)
    sheet = training.rebalanced(improvements.gain_point(sheet, name, work), side, name)
    work.note(training.shown(sheet, side))
    reward = Reward(kind="list", subject=side)
    return waiting_for(sheet, reward) if sheet.lists[side].ceilings and reward not in sheet.rewards else sheet


def _chance_skills(sheet: RisingSheet, side: str) -> list[str]:
    """§5.6: this side's skills, in the table's order, that need no variety named and no missing prerequisite."""
    return [
        name
        for name, rule in book.SKILLS.items()
        if rule.stats and side in skills.sides(name) and skills.rolled(name) and not rule.specific
        if not prerequisites.lacking(sheet, rule.needs)
    ]


def saved_roll(sheet: RisingSheet, method: str | None, scene: Scene) -> Outcome:
    """§5.1: make a training roll that Training Delay has held back."""
    work, asked = Working(scene), [training.find_side(method)] if method else stats.SIDES
    if not (side := next((side for side in asked if sheet.lists[side].saved_rolls), None)):
        raise Refusal("The training roll is made by itself at each new division. Only Training Delay saves one.")
    current = sheet.lists[side]
    sheet = training.with_entries(sheet, side, current.entries, saved_rolls=current.saved_rolls - 1)
    return work.outcome(_training_roll(sheet, side, work), f"{sheet.name} makes a saved {side} training roll")


def spend(sheet: RisingSheet, study: Study, scene: Scene) -> Outcome:
    """General experience into a pool, or a skill's spare points into an improvement."""
    if side := names.exact(study.trait, stats.SIDES):
        return divide(sheet, {side: study.amount or sheet.general_xp}, scene)
    work, name = Working(scene), skills.find(sheet, study.trait, scene.rules)
    if improvements.comes_free(noted := skills.opened(sheet, name, scene.rules), name):
        sheet = improvements.learn_free(noted, name, scene.rules)
        return work.outcome(sheet, f"{sheet.name} learns {name}", Tone.GOOD)
    if book.family(name) in ("Virtue", "Vice"):
        sheet = improvements.change_temper(sheet, name, study.method or "", work)
    else:
        for _ in range(min(study.amount or 1, 100)):
            usual = next((option.name for option in improvements.options(sheet, name)), "")
            sheet = improvements.improve(sheet, name, study.method or usual, work)
    return work.outcome(sheet, f"{sheet.name} works on {name}", Tone.GOOD)


def sections(sheet: RisingSheet) -> list[Section]:
    found = []
    for side in stats.SIDES:
        lines, running = [progress(sheet, side)], 0
        for name, percent in training.table(sheet, side):
            if percent:
                lines.append(f"{name} {percent}% ({running + 1}–{(running := running + percent)})")
        if saved := sheet.lists[side].saved_rolls:
            lines.append(f"{names.counted(saved, 'saved roll')}: {hint('/xp roll', sheet.name)}")
        found.append(Section(standing(sheet, side), lines))
    improvable = [name for name in sheet.skills if not name.startswith(("Power", "Native Form", "Virtue", "Vice"))]
    spare = [f"{name}: {points} SP" for name in improvable if (points := skills.unspent(sheet, name))]
    if sheet.general_xp:
        spare.append(f"{sheet.general_xp:,} general XP")
    if sheet.spare_cantrips:
        spare.append(f"{names.counted(sheet.spare_cantrips, 'spell')} of level 0")
    insights = [f"{name} {percent}%" for name, percent in sheet.insights.items()]
    return [
        *found,
        Section(f"To place with {hint('/xp spend', sheet.name)}", spare),
        Section(f"Insights, for {hint('/xp train', sheet.name)}", insights),
    ]


def show(sheet: RisingSheet, rules: RisingRules) -> Report:
    waiting = (
        [f"{names.counted(len(sheet.rewards), 'choice')} waiting: {hint('/character resume', sheet.name)}"]
        if sheet.rewards
        else []
    )
    return Report(f"{sheet.name}'s experience", waiting, sections=sections(sheet))
