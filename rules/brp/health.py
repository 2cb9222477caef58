"""Wounds, and the care of them."""

import re
from collections.abc import Sequence

from rules import dice, names, tables
from rules.action import Attempt
from rules.brp import checks, gear, skills
from rules.brp.sheet import ROUND, Answer, BrpSheet, Outcome, Scene, Wound
from rules.durations import DAY, HOUR
from rules.errors import Refusal
from rules.numbers import Modifier, divide_up, within
from rules.report import Report, Section, Tone

DAMAGE_KINDS = ("normal", "firearm", "direct")
MAJOR_WOUNDS = tables.read("rules.brp", "major_wounds")
HEALING = {row["method"]: row for row in tables.read("rules.brp", "healing")}

_MAIMINGS = {
    "no_shield": "can't use a shield",
    "possible_skill_cap_65": "the GM may cap skills at 65%",
    "one_handed_melee_only": "one-handed melee weapons only",
    "one_arm_useless": "one arm is useless",
    "both_arms_useless": "both arms are useless",
    "gm_picks": "the GM picks four characteristics to lose 1d4 each",
}


def damage(sheet: BrpSheet, amount: str, kind: str | None, scene: Scene) -> Outcome:
    kind = names.find(kind or "normal", DAMAGE_KINDS, "kind of damage")
    points, working = dice.amount(amount, scene.dice, "Damage")
    armour = 0 if kind == "direct" else gear.armour_value(sheet, firearm=kind == "firearm")
    taken = max(points - armour, 0)
    if armour:
        working.append(f"{points} − {armour} armour = {taken}")
    if not taken:
        headline = f"{sheet.name} takes no damage"
        return Outcome(sheet, Report(headline, working, overheard=headline))
    after, effects = wound(sheet, taken, scene)
    major = taken >= sheet.major_wound_level
    headline = f"{sheet.name} takes {taken} damage{', a major wound' if major else ''}"
    tone = Tone.DISASTER if major or after.hit_points <= 0 else Tone.BAD
    return Outcome(after, Report(headline, [*working, *effects], tone, overheard=f"{sheet.name} is hit"))


def wound(sheet: BrpSheet, points: int, scene: Scene) -> tuple[BrpSheet, list[str]]:
    """Take one wound, after armour, with all that follows from it."""
    major = points >= sheet.major_wound_level
    hurt = sheet.but(wounds=(*sheet.wounds, Wound(damage=points, major=major)))
    if sheet.dead:
        return hurt, []
    hurt, working = _major_wound(hurt, scene) if major else _minor_wound(hurt, points, scene)
    return settled(sheet, hurt), working


def settled(before: BrpSheet, after: BrpSheet) -> BrpSheet:
    """Start or stop the clocks that hang on hit points."""
    was, now = before.hit_points, after.hit_points
    if min(after.characteristics.values()) <= 0:
        return after.but(dead=True)
    if now <= 0:
        return after if was <= 0 else after.timed(dying=2 * ROUND, fading=0)  # this round and the next
    if now <= 2 and (now < was or was <= 0):
        return after.timed(dying=0, fading=0, unconscious=HOUR)
    if was <= 2 < now:
        after = after.timed(dying=0, unconscious=0)
    return after if after.wounds else after.timed(healing=0, fading=0).but(doctored=False)


def _minor_wound(sheet: BrpSheet, points: int, scene: Scene) -> tuple[BrpSheet, list[str]]:
    total, level = sheet.minor_today + points, sheet.major_wound_level
    sheet = sheet.but(minor_today=total).timed(wound_day=sheet.clocks.wound_day or DAY)
    if not total - points < level <= total or sheet.hit_points <= 2:
        return sheet, []
    luck = checks.roll(sheet, "POW", scene)
    working = [f"Today's minor wounds come to {total}, as much as a major one.", f"Luck, {luck.brief}"]
    return sheet if luck.grade.succeeded else sheet.timed(unconscious=HOUR), working


def _major_wound(sheet: BrpSheet, scene: Scene) -> tuple[BrpSheet, list[str]]:
    luck = checks.roll(sheet, "POW", scene)
    working = [f"Luck, {luck.brief}"]
    if luck.grade.succeeded:
        working.append("It will heal cleanly.")
    else:
        sheet, lasting = _lasting_injury(sheet, scene)
        working += lasting
    if sheet.hit_points > 2 and not sheet.clocks.unconscious:
        left = sheet.hit_points * ROUND
        sheet = sheet.timed(fading=min(sheet.clocks.fading or left, left))
    return sheet, working


def _lasting_injury(sheet: BrpSheet, scene: Scene) -> tuple[BrpSheet, list[str]]:
    roll = scene.dice.roll(100)
    row = next(row for row in MAJOR_WOUNDS if roll <= int(row["roll_max"]))
    working, effects = [f"Major wound table: {roll}"], []
    for name in row["characteristics"].split(";"):
        if name in sheet.characteristics:
            loss = dice.roll(row["loss_each"], scene.dice)
            left = max(sheet[name] - loss.total, 0)
            working.append(f"{name} {sheet[name]} → {left} for good: {loss.working()}")
            sheet = sheet.but(characteristics=sheet.characteristics | {name: left})
            effects.append(f"−{loss.total} {name}")
            if row["mov_drops_equally"] == "1":
                sheet = sheet.but(move_lost=sheet.move_lost + loss.total)
                effects.append(f"−{loss.total} MOV")
    if row["flags"]:
        effects.append(_MAIMINGS[row["flags"]])
    if row["can_fight"] == "0":
        working.append("Unable to fight on.")
    return sheet.but(injuries=(*sheet.injuries, ", ".join(effects))), working


def wound_labels(sheet: BrpSheet) -> list[str]:
    return [
        f"{number}: {wound.damage} HP{', major' * wound.major}{', tended' * wound.tended}"
        for number, wound in enumerate(sheet.wounds, 1)
    ]


def _wound_at(sheet: BrpSheet, typed: str) -> int:
    """The place of a wound given by its number on the sheet."""
    found = re.match(r"\s*#?(\d{1,6})\b", typed)
    if not found or not 1 <= int(found[1]) <= len(sheet.wounds):
        raise Refusal(f"{sheet.name} has no wound “{typed[:20]}”. Give its number, from 1 to {len(sheet.wounds)}.")
    return int(found[1]) - 1


def _refuse_unhurt(sheet: BrpSheet) -> None:
    checks.refuse_the_dead(sheet)
    if not sheet.wounds:
        raise Refusal(f"{sheet.name} has no wounds to heal.")


def mend(sheet: BrpSheet, points: int, among: Sequence[int] | None = None) -> BrpSheet:
    """Share healing evenly among wounds, odd points going to the oldest."""
    left = [wound.damage for wound in sheet.wounds]
    while points and (open_wounds := [at for at in among or range(len(left)) if left[at]][:points]):
        share = min(points // len(open_wounds), *(left[at] for at in open_wounds))
        for at in open_wounds:
            left[at] -= share
        points -= share * len(open_wounds)
    wounds = tuple(wound.but(damage=rest) for wound, rest in zip(sheet.wounds, left, strict=True) if rest)
    return settled(sheet, sheet.but(wounds=wounds))


def heal(sheet: BrpSheet, amount: str, wound: str | None, scene: Scene) -> Outcome:
    _refuse_unhurt(sheet)
    among = [_wound_at(sheet, wound)] if wound else None
    points, working = dice.amount(amount, scene.dice, "Healing")
    after = mend(sheet, points, among)
    if (gained := after.hit_points - sheet.hit_points) < points:
        working.append(f"Only {gained} of {points} had anything to heal.")
    return Outcome(
        after, Report(f"{sheet.name} heals {gained} HP", working, Tone.GOOD, overheard=f"{sheet.name} heals")
    )


def first_aid(patient: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """One try at one wound, by default the worst that is untended. The healer is the other sheet, or the patient."""
    _refuse_unhurt(patient)
    healer, at = _healer(patient, answer, scene), _untended(patient, answer.data.get("wound"))
    known = skills.ratings(healer)
    bonuses = (
        Modifier("half of Medicine", divide_up(healer.skills.get("Medicine", 0), 2)),
        Modifier("a fifth of Pharmacy", divide_up(known.get(names.exact("Science (Pharmacy)", known) or "", 0), 5)),
        Modifier("equipment", within(answer.data.get("equipment", 0), "The bonus for equipment", 0, 20)),
    )
    result = checks.chance_of(healer, Attempt("First Aid"), scene.rules).plus(*bonuses).roll(scene.dice)
    points, working = dice.amount(
        HEALING["first_aid_one_wound"][result.grade.name.lower()], scene.dice, "Healing", negative=True
    )
    wounds = list(patient.wounds)
    wounds[at] = wounds[at].but(tended=True, damage=wounds[at].damage - min(points, 0))
    after = mend(settled(patient, patient.but(wounds=tuple(wounds))), max(points, 0), [at])
    change = after.hit_points - patient.hit_points
    effect = f"heals {change} HP" if change > 0 else "takes 1 damage" if change else "is no better"
    return _treated(after, answer, result, effect, working, scene)


def medicine(patient: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """A Medicine success makes the week's healing 2D3."""
    _refuse_unhurt(patient)
    if patient.doctored:
        raise Refusal(f"{patient.name} is already under a doctor's care this week.")
    result = checks.roll(_healer(patient, answer, scene), "Medicine", scene)
    effect = "will heal 2d3 this week" if result.grade.succeeded else "is no better"
    return _treated(patient.but(doctored=result.grade.succeeded), answer, result, effect, [], scene)


def _healer(patient: BrpSheet, answer: Answer, scene: Scene) -> BrpSheet:
    healer = answer.others[0] if answer.others else patient
    if why := healer.helpless(scene.rules):
        raise Refusal(f"{healer.name} is {why}, and can't treat anyone.")
    return healer


def _untended(patient: BrpSheet, typed: str | None) -> int:
    untended = [at for at, wound in enumerate(patient.wounds) if not wound.tended]
    at = _wound_at(patient, typed) if typed else max(untended, key=lambda at: patient.wounds[at].damage, default=None)
    if at is None or at not in untended:
        raise Refusal(f"First Aid gets one try for each wound, and {'that one has' if typed else 'all have'} had it.")
    return at


def _treated(
    patient: BrpSheet, answer: Answer, result: checks.Result, effect: str, working: list[str], scene: Scene
) -> Outcome:
    healer, ticked = checks.tick(answer.others[0] if answer.others else patient, result, scene)
    report = Report(
        f"{result.grade}: {patient.name} {effect}",
        tone=result.grade.tone,
        sections=[Section(healer.name, [result.brief, *working, *ticked], about=healer.name)],
        overheard=f"{result.grade}: {result.chance.trait} for {patient.name}",
    )
    return Outcome(patient, report, [healer]) if answer.others else Outcome(healer, report)
