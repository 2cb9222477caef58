"""Healing: by a GM's word, by First Aid and by Medicine."""

import re
from collections.abc import Sequence

from rules import dice, names
from rules.action import Attempt
from rules.brp.checks import chances, skills
from rules.brp.checks.fate import Fate
from rules.brp.checks.grades import Chance, Grade, Result
from rules.brp.health.wounds import settled, waste, worsen
from rules.brp.sheet import ABLE, Answer, BrpSheet, Outcome, Scene
from rules.durations import DAY, WEEK
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.kit.tables import Row, Table
from rules.numbers import Modifier, divide_up, within
from rules.released import TextRow
from rules.report import Report, Section, Tone


class Healing(TextRow, Row):
    """The dice of a method, for each grade of its roll."""

    method: str
    critical: str
    special: str
    success: str
    failure: str = "0"
    fumble: str = "0"

    def at(self, grade: Grade) -> str:
        return str(getattr(self, grade.name.lower()))


HEALING = Table("rules.brp", "healing", Healing).by(lambda row: row.method)
IMPALED = "Nothing heals until the weapon is out of the wound."

HEAL, STAUNCH, REVIVE, EXTRACT = FIRST_AID = ("heal", "stop bleeding", "revive", "remove weapon")
CARE, HALT, RESTORE = "weekly care", "halt poison or disease", "restore characteristic"
MEDICINE = (CARE, *FIRST_AID, HALT, RESTORE)


def wound_labels(sheet: BrpSheet) -> list[str]:
    labels = []
    for number, wound in enumerate(sheet.wounds, 1):
        states = {"major": wound.major, "tended": wound.tended, "bleeding": wound.bleeding}
        states = {wound.location or "": bool(wound.location), **states}
        labels.append(", ".join([f"{number}: {wound.damage} HP", *(word for word, holds in states.items() if holds)]))
    return labels


def _wound_at(sheet: BrpSheet, typed: str) -> int:
    """The place of a wound given by its number on the sheet."""
    found = re.match(r"\s*#?(\d{1,6})\b", typed)
    if not found or not 1 <= int(found[1]) <= len(sheet.wounds):
        raise Refusal(f"{sheet.name} has no wound “{typed[:20]}”. Give its number, from 1 to {len(sheet.wounds)}.")
    return int(found[1]) - 1


def _refuse_unhurt(sheet: BrpSheet) -> None:
    sheet.require_alive()
    if not sheet.wounds:
        raise Refusal(f"{sheet.name} has no wounds to heal.")


def _refuse_impaled(sheet: BrpSheet) -> None:
    if sheet.impaled:
        raise Refusal(
            f"{sheet.name} can't be healed until the weapon is out of the wound. "
            f"A healer can take it out with /brp firstaid patient:{sheet.name}, or use {hint('/brp pull', sheet.name)}."
        )


def mend(sheet: BrpSheet, points: int, among: Sequence[int] | None = None) -> BrpSheet:
    """Healing Naturally (chapter 6). Share healing evenly among wounds, odd points going to the oldest.

    One who is impaled can't be healed (Impaling).
    """
    if sheet.impaled:
        return sheet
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
    _refuse_impaled(sheet)
    among = [_wound_at(sheet, wound)] if wound else None
    points, working = dice.amount(amount, scene.dice, "Healing")
    after = mend(sheet, points, among)
    if (gained := after.hit_points - sheet.hit_points) < points:
        working.append(f"Only {gained} of {points} had anything to heal.")
    return Outcome(
        after, Report(f"{sheet.name} heals {gained} HP", working, Tone.GOOD, overheard=f"{sheet.name} heals")
    )


def first_aid(patient: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """First Aid (chapter 3). One try at each wound, for one effect. The healer is the other sheet, if any."""
    patient.require_alive()
    fate, healer = Fate("first aid", patient, answer, scene), _healer(patient, answer, scene)
    typed = answer.data.get("effect")
    effect = names.find(typed, FIRST_AID, "effect of First Aid") if typed else _most_needed(patient, answer, "tended")
    at = _to_tend(patient, answer.data.get("wound"), effect, "tended")
    known = skills.ratings(healer)
    bonuses = (
        Modifier("half of Medicine", divide_up(healer.skills.get("Medicine", 0), 2)),
        Modifier("a fifth of Pharmacy", divide_up(known.get(names.exact("Science (Pharmacy)", known) or "", 0), 5)),
        Modifier("equipment", within(answer.data.get("equipment", 0), "The bonus for equipment", 0, 20)),
    )
    healer, result = fate.roll("check", healer, _chance(healer, "First Aid", effect, scene).plus(*bonuses))
    after, gained, working = _tend(patient if answer.others else healer, at, effect, "tended", result, fate)
    return _treated(after, healer if answer.others else None, result, gained, working, fate)


def medicine(patient: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """Medicine (chapter 3). Any effect of First Aid, a week's healing of 2D3, or help with poison and disease."""
    patient.require_alive()
    typed, urgent = answer.data.get("effect"), HALT if patient.doses or patient.illness else None
    usual = urgent or (RESTORE if patient.wasted and not patient.wounds else CARE)
    if answer.data.get("wound") or (patient.hit_points <= 0 and not urgent):
        usual = _most_needed(patient, answer, "treated")
    effect = names.find(typed, MEDICINE, "effect of Medicine") if typed else usual
    at = _to_tend(patient, answer.data.get("wound"), effect, "treated") if effect in FIRST_AID else None
    _refuse_needless(patient, effect)
    fate, healer = Fate("medicine", patient, answer, scene), _healer(patient, answer, scene)
    healer, result = fate.roll("check", healer, _chance(healer, "Medicine", effect, scene))
    patient = patient if answer.others else healer
    if effect in FIRST_AID:
        after, gained, working = _tend(patient, at, effect, "treated", result, fate)
    else:
        after, gained, working = _doctor(patient, effect, result, fate)
    return _treated(after, healer if answer.others else None, result, gained, working, fate)


def _chance(healer: BrpSheet, skill: str, effect: str, scene: Scene) -> Chance:
    """Impaling (chapter 6). Outside a fight, taking a weapon out is Easy."""
    easy = effect == EXTRACT and healer.fight is None
    return chances.chance_of(healer, Attempt(skill, "easy" if easy else None), scene.rules)


def _healer(patient: BrpSheet, answer: Answer, scene: Scene) -> BrpSheet:
    healer = answer.others[0] if answer.others else patient
    ABLE.require(healer, scene.rules, "treat anyone")
    return healer


def _most_needed(patient: BrpSheet, answer: Answer, tried: str) -> str:
    """For a healer who names no effect. The dying need hit points before anything else that can wait."""
    typed = answer.data.get("wound")
    among = [patient.wounds[_wound_at(patient, typed)]] if typed else patient.wounds
    if patient.impaled:
        return EXTRACT
    if patient.hit_points > 0 and any(wound.bleeding and not getattr(wound, tried) for wound in among):
        return STAUNCH
    return REVIVE if patient.clocks.unconscious and all(getattr(wound, tried) for wound in among) else HEAL


def _to_tend(patient: BrpSheet, typed: str | None, effect: str, tried: str) -> int | None:
    """The wound that is named, or else the worst that the effect can help. Reviving needs none."""
    if effect == REVIVE:
        if not patient.clocks.unconscious or patient.hit_points <= 0:
            raise Refusal(f"{patient.name} is {'dying, and needs healing' if patient.hit_points <= 0 else 'awake'}.")
        return None
    _refuse_unhurt(patient)
    if effect == HEAL:
        _refuse_impaled(patient)
    named = [_wound_at(patient, typed)] if typed else range(len(patient.wounds))
    needs = {STAUNCH: "bleeding", EXTRACT: "lodged"}.get(effect, "damage")
    if not (fitting := [at for at in named if getattr(patient.wounds[at], needs)]):
        raise Refusal(
            f"{patient.name} has no such wound {'that bleeds' if effect == STAUNCH else 'with a weapon in it'}."
        )
    if not (fresh := [at for at in fitting if effect == EXTRACT or not getattr(patient.wounds[at], tried)]):
        which = f"that one of {patient.name}'s has" if typed else f"all of {patient.name}'s have"
        need = STAUNCH if any(patient.wounds[at].bleeding for at in fitting) else effect
        skill, other = "First Aid", f" Medicine can still try: /brp medicine patient:{patient.name} effect:{need}."
        if tried == "treated":
            skill, other = "Medicine", ""
        raise Refusal(f"{skill} gets one try for each wound, and {which} had it.{other}")
    return max(fresh, key=lambda at: patient.wounds[at].damage)


def _tend(
    patient: BrpSheet, at: int | None, effect: str, tried: str, result: Result, fate: Fate
) -> tuple[BrpSheet, str, list[str]]:
    """The patient, what they gained, and the working. Any success also steadies a wound to the head."""
    if at is not None and effect != EXTRACT:
        patient = patient.with_wound(at, **{tried: True})
    if result.grade is Grade.FUMBLE:
        return waste(patient, 1) if at is None else worsen(patient, at, 1), "takes 1 damage", []
    if not result.grade.succeeded:
        return patient, "", []
    patient = patient.timed(failing=0)
    if at is None:
        return patient.timed(unconscious=0), "comes round", []
    if effect == EXTRACT:
        return patient.with_wound(at, lodged=None), "is rid of the weapon", []
    if effect == STAUNCH:
        return settled(patient, patient.with_wound(at, bleeding=None)), "stops bleeding", []
    points, working = dice.amount(HEALING["first_aid_one_wound"].at(result.grade), fate.dice("healing"), "Healing")
    after = mend(patient, points, [at])
    return after, f"heals {after.hit_points - patient.hit_points} HP", working


def _refuse_needless(patient: BrpSheet, effect: str) -> None:
    if effect == CARE:
        _refuse_unhurt(patient)
    reasons = {
        CARE: patient.doctored and "is already under a doctor's care this week",
        HALT: not (patient.doses or patient.illness) and "has no poison or disease at work",
        RESTORE: "has lost nothing to disease"
        if not patient.wasted
        else patient.clocks.convalescing and "has had that treatment this week",
    }
    if effect in (HALT, RESTORE) and patient.clocks.baffling:
        raise Refusal(f"Medicine has failed {patient.name} today, and can try again tomorrow.")
    if why := reasons.get(effect):
        raise Refusal(f"{patient.name} {why}.")


def _doctor(patient: BrpSheet, effect: str, result: Result, fate: Fate) -> tuple[BrpSheet, str, list[str]]:
    """A halted disease wastes no more, but still runs until a CON roll ends it (Disease, chapter 7)."""
    if effect != CARE and not result.grade.succeeded:
        patient = patient.timed(baffling=DAY)
    if result.grade is Grade.FUMBLE:
        return waste(patient, 1), "takes 1 damage", []
    if not result.grade.succeeded:
        return patient, "", []
    if effect == CARE:
        return patient.but(doctored=True), "will heal 2d3 this week", []
    if effect == HALT:
        illness = patient.illness and patient.illness.but(characteristic=None)
        return patient.but(doses=(), illness=illness), "will lose no more to poison or disease", []
    name, lost = max(patient.wasted.items(), key=lambda pair: pair[1])
    amount = HEALING["medicine_weekly_poison_or_disease"].at(result.grade)
    points, working = dice.amount(amount, fate.dice("healing"), "Recovery")
    points = min(points, lost)
    wasted = {each: left for each, left in (patient.wasted | {name: lost - points}).items() if left}
    after = patient.with_characteristic(name, patient.characteristics.get(name, 0) + points).but(wasted=wasted)
    return settled(patient, after).timed(convalescing=WEEK), f"regains {points} {name}", working


def _treated(
    patient: BrpSheet, other: BrpSheet | None, result: Result, effect: str, working: list[str], fate: Fate
) -> Outcome:
    healer, ticked = chances.tick(other or patient, result, fate.scene)
    report = Report(
        f"{result.grade}: {patient.name} {effect or 'is no better'}",
        tone=result.grade.tone,
        sections=[Section(healer.name, [result.brief, *working, *ticked], about=healer.name)],
        overheard=f"{result.grade}: {result.chance.trait} for {patient.name}",
    )
    report = fate.offer_buttons(report)
    return Outcome(patient, report, [healer]) if other else Outcome(healer, report)
