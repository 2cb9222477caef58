"""What time does: the day's recoveries, the reserves, and every clock. See Stamina Recovery."""

from collections import Counter
from fractions import Fraction
from typing import ClassVar

from rules import durations, names
from rules.durations import DAY, HOUR, WEEK
from rules.ffre.checks.attributes import AVERAGE
from rules.ffre.checks.time_scale import LONGEST, ROUND
from rules.ffre.effects import EFFECTS
from rules.ffre.health import penalties, reserves, treatment, wounds
from rules.ffre.house_rules import FfreRules
from rules.ffre.sheet import FfreSheet, Outcome, Scene
from rules.kit.creatures import regenerated
from rules.kit.tables import Row, Table
from rules.kit.working import Worked
from rules.released import TupleRow
from rules.report import Report, Tone


class Recovery(TupleRow, Row):
    unpacks_as: ClassVar = ("name", "kind", "seconds", "a_day")

    name: str
    kind: str
    seconds: int
    a_day: int

    def left(self, sheet: FfreSheet) -> int:
        return max(self.a_day - sheet.recoveries.get(self.name, 0), 0)


ALLOTMENT = Table("rules.ffre", "recoveries", Recovery)
"""The longest of each kind first, which keeps the short rests in reserve."""
KINDS = {"rest": "rests", "sleep": "sleeps", "meal": "eats", "active": "is active"}


def rest(sheet: FfreSheet, seconds: int, kind: str | None, scene: Scene) -> Outcome:
    """Stamina Recovery: time passes, and the day's recoveries are taken as they fit."""
    kind = names.find(kind or "rest", KINDS, "kind of rest")
    if sheet.dead:
        return Outcome(sheet, Report(f"{sheet.name} is dead", overheard=f"{sheet.name} is dead"))
    lived = min(seconds, wounds.time_to_live(sheet) or seconds)

    def live(living: FfreSheet, stretch: int) -> Worked[FfreSheet]:
        living, closed = _mended(
            _replenished(regrown(living, stretch, scene), stretch, scene.rules), stretch, scene.rules
        )
        living, lines = wounds.elapse(living, stretch)
        return Worked(living, [*closed, *lines])

    after, events = EFFECTS.pass_time(sheet, lived, scene, live)
    after, taken = _recovered(after, lived, kind)  # over the whole rest, or an effect's end would cut a recovery short
    if after.dead:
        dies = f"{sheet.name} dies"
        return Outcome(after, Report(f"{dies} after {durations.show(lived)}", tone=Tone.DISASTER, overheard=dies))
    working = [f"{count} × {name}, {after.stamina_unit} Stamina each" for name, count in taken.items()]
    if kind != "active" and after.stamina < after.max_stamina:
        working.append(allotment_left(after))
    headline = f"{sheet.name} {KINDS[kind]} for {durations.show(seconds)}"
    working += [*events, *_left_by_hand(after, seconds, scene.rules)]
    return Outcome(after, Report(headline, working, overheard=headline))


def regrown(sheet: FfreSheet, seconds: int, scene: Scene) -> FfreSheet:
    """A creature that regenerates gets hitpoints back, and keeps its wounds."""
    healed = 0 if sheet.dead else regenerated(sheet, seconds // ROUND, sheet.hit_points.spent, scene.dice)
    return sheet.but(hit_points=sheet.hit_points.but(spent=sheet.hit_points.spent - healed)) if healed else sheet


def allotment_left(sheet: FfreSheet) -> str:
    left = ", ".join(f"{each.left(sheet)} × {each.name}" for each in ALLOTMENT if each.left(sheet)) or "none"
    renewal = f". All are back in {durations.show(sheet.clocks.day)}." if sheet.clocks.day else ""
    return f"Recoveries left: {left}{renewal}"


def _recovered(sheet: FfreSheet, seconds: int, kind: str) -> tuple[FfreSheet, Counter[str]]:
    """An hour at a time, but only while Stamina is short: nine recoveries fill it, so that is three days at most."""
    usable, taken = [each for each in ALLOTMENT if each.kind == kind], Counter[str]()
    while seconds and usable and sheet.stamina < sheet.max_stamina:
        stretch = free = min(seconds, HOUR)
        for each in usable:
            while free >= each.seconds and each.left(sheet) and sheet.stamina < sheet.max_stamina:
                sheet, free = _taking(sheet, each), free - each.seconds
                taken[each.name] += 1
        sheet, seconds = _later(sheet, stretch), seconds - stretch
    return _later(sheet, seconds), taken


def _taking(sheet: FfreSheet, recovery: Recovery) -> FfreSheet:
    """The day begins with its first recovery."""
    return sheet.put("recoveries", recovery.name, sheet.recoveries.get(recovery.name, 0) + 1).but(
        stamina_spent=max(sheet.max_stamina - sheet.stamina - sheet.stamina_unit, Fraction(0)),
        clocks=sheet.clocks.but(day=sheet.clocks.day or DAY),
    )


def _later(sheet: FfreSheet, seconds: int) -> FfreSheet:
    day = max(sheet.clocks.day - seconds, 0)
    return sheet.but(clocks=sheet.clocks.but(day=day), recoveries=sheet.recoveries if day else {})


def _replenished(sheet: FfreSheet, seconds: int, rules: FfreRules) -> FfreSheet:
    return sheet.but(
        hit_points=reserves.regained(sheet.hit_points, seconds, rules.hit_points_a_week, WEEK),
        reserves={
            name: reserves.regained(each, seconds, *reserves.rate(name, rules)) for name, each in sheet.reserves.items()
        },
        charges={
            name: each.but(renews=each.renews - seconds)
            for name, each in sheet.charges.items()
            if each.renews > seconds
        },
    )


def _mended(sheet: FfreSheet, seconds: int, rules: FfreRules) -> Worked[FfreSheet]:
    """Sub-Attributes: the higher the Recovery, the sooner a wound heals. One that is killing doesn't."""
    if not rules.wound_days or not sheet.wounds:
        return Worked(sheet)
    left, lines = [], []
    for wound in sheet.wounds:
        mending = wound.mending if wound.dying else min(wound.mending + seconds, int(LONGEST))
        if mending * sheet["Recovery"] >= rules.wound_days * DAY * wound.multiple * AVERAGE:
            lines.append(f"The {penalties.wound_name(wound, rules)} Wound has healed.")
        else:
            left.append(wound.but(mending=mending))
    return Worked(treatment.with_wounds(sheet, left), lines)


def _left_by_hand(sheet: FfreSheet, seconds: int, rules: FfreRules) -> list[str]:
    """What has not come back, once so long has passed that a player would wonder why."""
    rates = {name: reserves.rate(name, rules) for name, each in sheet.reserves.items() if each.spent}
    if sheet.hit_points.spent:
        rates["HP"] = rules.hit_points_a_week, WEEK
    if sheet.wounds:
        rates["wounds"] = rules.wound_days, WEEK
    stuck = [name for name, (points, period) in rates.items() if not points and seconds >= period]
    return [f"Left to the GM: {names.either(stuck, 'and')}. See /rules healing."] if stuck else []
