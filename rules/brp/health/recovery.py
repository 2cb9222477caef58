"""What time does: bleeding, waking, dying, getting one's breath back, and the weekly healing."""

from fractions import Fraction

from rules import dice, durations, names
from rules.action import Attempt
from rules.brp.advancement import ageing
from rules.brp.checks import chances
from rules.brp.display import abridged, announced
from rules.brp.health import bleeding, disease, fatigue, treatment, wounds
from rules.brp.health.effects import EFFECTS
from rules.brp.sheet import ROUND, TURN, BrpSheet, Outcome, Scene
from rules.durations import DAY, HOUR, MINUTE, WEEK
from rules.kit import creatures
from rules.kit.working import Worked, Working
from rules.numbers import divide_up
from rules.report import Tone

KINDS = {"rest": "rests", "sleep": "sleeps", "active": "keeps busy", "poor conditions": "rests in poor conditions"}
KINDS["total rest"] = "rests completely"
PP_A_RATE = 24
_RESTFUL = ("rest", "sleep", "total rest")
FULL_BREATH = 20 * MINUTE
_COUNTDOWNS = ("stunned", "fading", "dying", "reloading", "wound_day", "failing", "convalescing", "baffling")


def rest(sheet: BrpSheet, seconds: int, kind: str | None, scene: Scene) -> Outcome:
    kind = names.find(kind or "rest", KINDS, "kind of rest")
    sheet.require_alive()
    after, working = EFFECTS.pass_time(sheet, seconds, scene, _Rest(seconds, kind, scene).live)
    if after.dead:
        return announced(after, "dies", working, Tone.DISASTER)
    if after.prone and after.fight is None and seconds >= TURN and not after.helpless(scene.rules):
        after = after.but(prone=bool(after.disabled(scene.rules, "leg", "abdomen")))
    return announced(after, f"{KINDS[kind]} for {durations.show(seconds)}", working)


class _Rest:
    """One rest, which effects may cut into stretches. What holds for all of it is said once."""

    def __init__(self, seconds: int, kind: str, scene: Scene, *, settled: bool = True) -> None:
        self.seconds = self.left = seconds
        self.kind, self.scene, self.settled = kind, scene, settled
        self._said: set[str] = set()

    def live(self, sheet: BrpSheet, seconds: int) -> Worked[BrpSheet]:
        self.left -= seconds
        if sheet.dead:
            return Worked(sheet)
        doused = ["The flames are put out first."] if sheet.burning else []
        after, calm, bled = _bleed_out(sheet.but(burning=None), seconds, self.scene)
        after, regrown = _regenerate(after, calm // ROUND, self.scene)
        after, bled = run_clocks(after, calm), [*doused, *bled, *regrown]
        bled += _poisonings(sheet, seconds)
        if after.dead:
            return Worked(after, [*bled, "A fatal wound kills unless HP reach 1 by the end of the next round."])
        work, busy = Working(self.scene), self.kind == "active" or after.bleeding
        work.note(*bled)
        after = after.timed(rested=0) if busy else work.take(self._once(_breathe(after, calm)))
        after = work.take(self._once(_recharge(after, seconds, asleep=self.kind in ("sleep", "total rest"))))
        after = work.take(disease.run(after, seconds, self.scene, resting=self.kind in _RESTFUL and self.settled))
        if after.dead:
            return work.worked(after)
        after = work.take(_heal_by_weeks(after, seconds, self.scene, poorly=self.kind == "poor conditions"))
        if after.wounds and not after.dead and not self.left and self.seconds >= HOUR:
            due = f"Wounds next heal in {durations.show(WEEK - after.clocks.healing)}."
            work.note(treatment.IMPALED if after.impaled else due)
        return work.worked(work.take(ageing.grow_older(after, seconds, self.scene)))

    def _once(self, worked: Worked[BrpSheet]) -> Worked[BrpSheet]:
        new = [line for line in worked.lines if line not in self._said]
        self._said.update(new)
        return Worked(worked.sheet, new)


def on_the_road(sheet: BrpSheet, seconds: int, kind: str, scene: Scene) -> Worked[BrpSheet]:
    """A stretch of a journey. It is no sickbed, and as the journey may go on, it doesn't say when wounds next heal."""
    stretch = _Rest(seconds, kind, scene, settled=False)
    stretch.left += 1
    return EFFECTS.pass_time(sheet, seconds, scene, stretch.live)


def _poisonings(sheet: BrpSheet, seconds: int) -> list[str]:
    return [f"{dose.name} does {dose.damage} damage." for dose in sheet.doses if dose.seconds <= seconds]


def run_effects(sheet: BrpSheet, seconds: int, scene: Scene) -> Worked[BrpSheet]:
    """For time that is no rest, such as a lesson. One whom an effect fells in it goes on to die."""
    return EFFECTS.pass_time(
        sheet,
        seconds,
        scene,
        lambda now, span: Worked(run_clocks(now, span) if sheet.hit_points > 0 >= now.hit_points else now),
    )


def close_round(sheet: BrpSheet, scene: Scene, seconds: int = ROUND) -> Worked[BrpSheet]:
    """Bleeding (chapter 6).

    The last seconds of a round. Blood is lost within it, so one who bleeds to 0 HP has only the next round left.
    """
    sheet, regrown = _regenerate(sheet, 1, scene)
    before = run_clocks(sheet, seconds)
    if before.dead:
        return Worked(before, [])
    after, lines = bleeding.bleed(before, scene)
    lines = [*_poisonings(sheet, seconds), *lines]
    if after.burning:
        burn = dice.roll(after.burning, scene.dice)
        after, lines = wounds.suffer(after, burn.total), [*lines, f"Burns for {burn.working()} HP."]
    return Worked(after.timed(dying=ROUND) if after.hit_points <= 0 < before.hit_points else after, [*regrown, *lines])


def _regenerate(sheet: BrpSheet, rounds: int, scene: Scene) -> Worked[BrpSheet]:
    """Creatures (chapter 11). One that is dying has only the rounds left to it in which to reach 1 HP."""
    if sheet.dead or sheet.impaled or not (sheet.nature and sheet.wounds):
        return Worked(sheet)
    hurt = sheet.max_hit_points - sheet.hit_points
    first = min(rounds, sheet.clocks.dying // ROUND) if sheet.hit_points <= 0 else rounds
    healed = creatures.regenerated(sheet, first, hurt, scene.dice)
    if sheet.hit_points + healed > 0:
        healed += creatures.regenerated(sheet, rounds - first, hurt - healed, scene.dice)
    return Worked(treatment.mend(sheet, healed), [f"Regenerates {healed} HP."]) if healed else Worked(sheet)


def _bleed_out(sheet: BrpSheet, seconds: int, scene: Scene) -> tuple[BrpSheet, int, list[str]]:
    """Bleeding (chapter 6).

    Round by round while a wound bleeds; whoever is able tries to hold it. Returns the seconds that are left.
    """
    start, rolls = sheet, []
    while sheet.bleeding and not sheet.dead and seconds >= (span := ROUND - sheet.clocks.bleeding):
        if not sheet.held and not sheet.helpless(scene.rules):
            sheet, stamina = bleeding.press(sheet, scene)
            rolls.append(stamina.brief)
        sheet, seconds = close_round(sheet.timed(bleeding=0), scene, span).sheet, seconds - span
    if sheet.bleeding and not sheet.dead:
        sheet = sheet.timed(bleeding=sheet.clocks.bleeding + seconds)
    lines = abridged(rolls, "roll")
    if lost := start.hit_points - sheet.hit_points:
        lines.append(f"Bleeding costs {lost} HP.")
    return sheet, seconds, lines


def run_clocks(sheet: BrpSheet, seconds: int) -> BrpSheet:
    """Damage & Healing (chapter 6).

    Let time pass for all that counts down: a fatal wound, a major one, unconsciousness and the rest.
    A poison acts at its own moment, and the clocks go on from there.
    """
    while sheet.doses and not sheet.dead:
        step = min(seconds, *(dose.seconds for dose in sheet.doses))
        due = sum(dose.damage for dose in sheet.doses if dose.seconds <= step)
        waiting = tuple(dose.but(seconds=dose.seconds - step) for dose in sheet.doses if dose.seconds > step)
        sheet, seconds = _count_down(sheet, step).but(doses=waiting), seconds - step
        if due and not sheet.dead:
            sheet = wounds.waste(sheet, due)
        if not seconds:
            return sheet
    return _count_down(sheet, seconds)


def _count_down(sheet: BrpSheet, seconds: int) -> BrpSheet:
    clocks = sheet.clocks
    if sheet.dead:
        return sheet
    if (sheet.hit_points <= 0 and seconds >= clocks.dying) or 0 < clocks.failing <= seconds:
        return sheet.but(dead=True).timed(dying=0, failing=0)
    passes_out = 0 < clocks.fading <= seconds
    wakes_in = max(clocks.unconscious, clocks.fading + HOUR if passes_out else 0)
    left = {name: getattr(clocks, name) for name in _COUNTDOWNS} | {"unconscious": wakes_in}
    sheet = sheet.timed(**{name: max(time - seconds, 0) for name, time in left.items()})
    return sheet if sheet.clocks.wound_day else sheet.but(minor_today=0)


def _breathe(sheet: BrpSheet, seconds: int) -> Worked[BrpSheet]:
    """Fatigue Points (chapter 2)."""
    if not sheet.fatigue_spent:
        return Worked(sheet)
    rested = sheet.clocks.rested + seconds
    minutes = rested // MINUTE - sheet.clocks.rested // MINUTE
    spent = Fraction(0) if rested >= FULL_BREATH else max(sheet.fatigue_spent - minutes, Fraction(0))
    rule = "20 minutes restore all FP" if rested >= FULL_BREATH else "1 FP for each minute"
    return Worked(fatigue.with_spent(sheet, spent).timed(rested=rested if spent else 0), [rule])


def _recharge(sheet: BrpSheet, seconds: int, *, asleep: bool) -> Worked[BrpSheet]:
    """Power Point Recovery Rate (chapter 2)."""
    if not sheet.power_spent:
        return Worked(sheet)
    unspent = sheet.clocks.unspent + seconds
    asleep_rate = max(divide_up(sheet.max_power_points, PP_A_RATE), 1)
    in_two_hours = 2 * asleep_rate if asleep else asleep_rate + max(asleep_rate - 4, 0)  # past 96 PP, +1 an hour
    points, recharging = divmod(sheet.clocks.recharging + seconds * in_two_hours, 2 * HOUR)
    spent = 0 if unspent >= DAY else max(sheet.power_spent - points, 0)
    rate = (
        f"{asleep_rate} PP for each hour asleep or at total rest"
        if asleep
        else f"{in_two_hours} PP for each 2 hours awake"
    )
    clocks = {"unspent": unspent, "recharging": recharging} if spent else {"unspent": 0, "recharging": 0}
    return Worked(sheet.but(power_spent=spent).timed(**clocks), ["A day restores all PP" if unspent >= DAY else rate])


def _heal_by_weeks(sheet: BrpSheet, seconds: int, scene: Scene, *, poorly: bool) -> Worked[BrpSheet]:
    """Healing Naturally (chapter 6)."""
    if not sheet.wounds or sheet.impaled:
        return Worked(sheet)
    weeks, into_next = divmod(sheet.clocks.healing + seconds, WEEK)
    working = []
    for week in range(1, weeks + 1):
        sheet, [line] = _heal_a_week(sheet, scene, poorly=poorly)
        working.append(f"Week {week}: {line}")
        if sheet.dead or not sheet.wounds:
            break
    working = abridged(working, "week")
    if sheet.wounds and not sheet.dead:
        sheet = sheet.timed(healing=into_next)
    return Worked(sheet, working)


def _heal_a_week(sheet: BrpSheet, scene: Scene, *, poorly: bool) -> Worked[BrpSheet]:
    """Healing Naturally (chapter 6).

    Poor conditions need a Difficult First Aid roll, unless a doctor has already succeeded.
    """
    healing, why = "2d3" if sheet.doctored else "1d3", ""
    if poorly and not sheet.doctored:
        aid = chances.chance_of(sheet, Attempt("First Aid", "difficult"), scene.rules).roll(scene.dice)
        healing, why = treatment.HEALING["poor_care_weekly"].at(aid.grade), f"{aid.brief}; "
    rolled = dice.roll(healing, scene.dice)
    sheet = sheet.but(doctored=False)
    if rolled.total >= 0:
        sheet = treatment.mend(sheet, rolled.total)
    else:
        sheet = wounds.waste(sheet, -rolled.total).but(dead=sheet.hit_points + rolled.total <= 0)
        sheet = sheet.timed(unconscious=0)  # any hour of that passed within the week
    return Worked(sheet, [why + (f"{rolled.working()} HP" if rolled.rolled_dice else "no healing")])
