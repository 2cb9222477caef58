"""What time does: waking, dying, getting one's breath back, and the weekly healing."""

from fractions import Fraction

from rules import dice, durations, names
from rules.brp import checks, health
from rules.brp.sheet import BrpSheet, Outcome, Scene, Wound
from rules.durations import DAY, HOUR, MINUTE, WEEK
from rules.report import Report, Tone

KINDS = {"rest": "rests", "sleep": "sleeps", "active": "keeps busy", "poor conditions": "rests in poor conditions"}
FULL_BREATH = 20 * MINUTE
_WEEKS_SHOWN = 8


def rest(sheet: BrpSheet, seconds: int, kind: str | None, scene: Scene) -> Outcome:
    kind = names.find(kind or "rest", KINDS, "kind of rest")
    checks.refuse_the_dead(sheet)
    after = run_clocks(sheet, seconds)
    if after.dead:
        headline = f"{sheet.name} dies"
        working = ["A fatal wound kills unless HP reach 1 by the end of the next round."]
        return Outcome(after, Report(headline, working, Tone.DISASTER, overheard=headline))
    after, breath = (after.timed(rested=0), []) if kind == "active" else _breathe(after, seconds)
    after, power = _recharge(after, seconds, asleep=kind == "sleep")
    after, healing = _heal_by_weeks(after, seconds, scene, poorly=kind == "poor conditions")
    headline = f"{sheet.name} {KINDS[kind]} for {durations.show(seconds)}"
    return Outcome(after, Report(headline, [*breath, *power, *healing], overheard=headline))


def run_clocks(sheet: BrpSheet, seconds: int) -> BrpSheet:
    """Let time pass for a fatal wound, a major one, unconsciousness and the day's tally."""
    clocks = sheet.clocks
    if sheet.hit_points <= 0 and seconds >= clocks.dying:
        return sheet.but(dead=True).timed(dying=0)
    passes_out = 0 < clocks.fading <= seconds
    wakes_in = max(clocks.unconscious, clocks.fading + HOUR if passes_out else 0)
    left = {"unconscious": wakes_in, "fading": clocks.fading, "dying": clocks.dying, "wound_day": clocks.wound_day}
    sheet = sheet.timed(**{name: max(time - seconds, 0) for name, time in left.items()})
    return sheet if sheet.clocks.wound_day else sheet.but(minor_today=0)


def _breathe(sheet: BrpSheet, seconds: int) -> tuple[BrpSheet, list[str]]:
    if not sheet.fatigue_spent:
        return sheet, []
    rested = sheet.clocks.rested + seconds
    minutes = rested // MINUTE - sheet.clocks.rested // MINUTE
    spent = Fraction(0) if rested >= FULL_BREATH else max(sheet.fatigue_spent - minutes, Fraction(0))
    rule = "20 minutes restore all FP" if rested >= FULL_BREATH else "1 FP for each minute"
    return sheet.but(fatigue_spent=spent).timed(rested=rested if spent else 0), [rule]


def _recharge(sheet: BrpSheet, seconds: int, *, asleep: bool) -> tuple[BrpSheet, list[str]]:
    if not sheet.power_spent:
        return sheet, []
    unspent = sheet.clocks.unspent + seconds
    points, recharging = divmod(sheet.clocks.recharging + seconds * (2 if asleep else 1), 2 * HOUR)
    spent = 0 if unspent >= DAY else max(sheet.power_spent - points, 0)
    rate = "1 PP for each hour asleep" if asleep else "1 PP for each 2 hours awake"
    clocks = {"unspent": unspent, "recharging": recharging} if spent else {"unspent": 0, "recharging": 0}
    return sheet.but(power_spent=spent).timed(**clocks), ["A day restores all PP" if unspent >= DAY else rate]


def _heal_by_weeks(sheet: BrpSheet, seconds: int, scene: Scene, *, poorly: bool) -> tuple[BrpSheet, list[str]]:
    if not sheet.wounds:
        return sheet, []
    weeks, into_next = divmod(sheet.clocks.healing + seconds, WEEK)
    working = []
    for week in range(1, weeks + 1):
        sheet, line = _heal_a_week(sheet, scene, poorly=poorly)
        working.append(f"Week {week}: {line}")
        if sheet.dead or not sheet.wounds:
            break
    if len(working) > _WEEKS_SHOWN:
        working[_WEEKS_SHOWN - 1 : -1] = [f"… {len(working) - _WEEKS_SHOWN:,} more weeks"]
    if sheet.wounds and not sheet.dead:
        sheet = sheet.timed(healing=into_next)
        if seconds >= HOUR:
            working.append(f"Wounds next heal in {durations.show(WEEK - into_next)}.")
    return sheet, working


def _heal_a_week(sheet: BrpSheet, scene: Scene, *, poorly: bool) -> tuple[BrpSheet, str]:
    """Poor conditions need a Difficult First Aid roll, unless a doctor has already succeeded."""
    healing, why = "2d3" if sheet.doctored else "1d3", ""
    if poorly and not sheet.doctored:
        care = checks.roll(sheet, "First Aid", scene, "difficult")
        healing, why = health.HEALING["poor_care_weekly"][care.grade.name.lower()], f"{care.brief}; "
    rolled = dice.roll(healing, scene.dice)
    sheet = sheet.but(doctored=False)
    if rolled.total >= 0:
        sheet = health.mend(sheet, rolled.total)
    else:
        sheet = sheet.but(wounds=(*sheet.wounds, Wound(damage=-rolled.total, tended=True)))
        sheet = sheet.but(dead=sheet.hit_points <= 0)
    return sheet, why + (f"{rolled.working()} HP" if rolled.rolled_dice else "no healing")
