"""All that time does: rest and meals (§4.5), bleeding, healing, infection and hunger."""

from collections.abc import Iterator
from fractions import Fraction

from rules import durations, names, numbers
from rules.dragonquest.health import fright, hunger, injuries, treatment, wounds
from rules.dragonquest.health.ailments import LONGEST_WORSENING
from rules.dragonquest.health.effects import EFFECTS
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.sheet import PULSE, DqSheet, Outcome, Scene, Worked, announced
from rules.durations import DAY, HOUR, MINUTE
from rules.kit import creatures
from rules.kit.hints import hint
from rules.kit.working import Working
from rules.report import Report, Tone

RATES = {"rest": 1, "nap": 2, "sleep": 3, "meal": 2}
"""Fatigue points for an hour, or for a meal."""
KINDS = {"rest": "rests", "sleep": "sleeps", "nap": "naps", "meal": "eats", "active": "is active", "awake": "is awake"}
ASLEEP, UP_AND_ABOUT = ("sleep", "nap"), ("active", "awake")
REST_NEEDED = 6 * HOUR
BEDTIME = DAY - REST_NEEDED
"""After this long awake in a day, someone resting or active sleeps until it ends."""
SLEEP_FOR_A_POINT = 4 * HOUR
MEALS_A_DAY, BETWEEN_MEALS = 3, 4 * HOUR
DAYS_FOR_A_POINT = 3


def halves_regained(sheet: DqSheet, kind: str) -> int:
    """Half points of Fatigue for an hour or a meal, by present Endurance (§4.5)."""
    if kind not in RATES:
        return 0
    endurance = sheet.endurance
    bracket = -2 if endurance < 5 else -1 if endurance < 10 else max(endurance - 11, 0) // 10
    halves = max(2 * RATES[kind] + bracket, 1)
    return min(halves, 2) if kind in ASLEEP and sheet.cursed("insomnia") else halves


def refresh(sheet: DqSheet, halves: int) -> DqSheet:
    """Tiredness goes first, since healing can still restore the rest (§4.5)."""
    rested = min(halves, sheet.tired)
    return sheet.but(tired=sheet.tired - rested, bruised=max(sheet.bruised - (halves - rested), 0))


def days_for_a_point(sheet: DqSheet) -> int:
    """§4.6."""
    days = DAYS_FOR_A_POINT + 1 if sheet.slowed else DAYS_FOR_A_POINT
    return days - 1 if sheet.tended else days


def rest(sheet: DqSheet, seconds: int, kind: str | None, scene: Scene) -> Outcome:
    """§4.5."""
    kind = names.find(kind or "rest", KINDS, "kind of rest", {"relaxation": "rest", "hot meal": "meal"})
    if sheet.dead:
        return announced(sheet, f"{sheet.name} is dead")
    after, working, left = sheet, list[str](), seconds
    if kind == "meal":
        after, working, left = _dine(sheet, seconds, scene)
    elif kind in RATES and sheet.fatigue < sheet.max_fatigue:
        working.append(_why_not(sheet) or f"{_in_points(halves_regained(sheet, kind))} FT an hour")
    after, lines = pass_time(after, left, "rest" if kind == "meal" else kind, scene)
    if after.dead:
        dies, lived = f"{sheet.name} dies", durations.show(after.clocks.lived - sheet.clocks.lived)
        return Outcome(after, Report(f"{dies} after {lived}", lines, Tone.DISASTER, overheard=dies))
    headline = f"{sheet.name} {KINDS[kind]} for {durations.show(seconds)}"
    tone = Tone.BAD if after.endurance < sheet.endurance else Tone.GOOD
    return announced(after, headline, [*working, *lines], tone)


def _in_points(halves: int) -> str:
    return numbers.show(Fraction(halves, 2))


def _why_not(sheet: DqSheet) -> str | None:
    """What keeps Fatigue from coming back."""
    if sheet.losing_blood:
        return "No FT comes back while bleeding."
    if sheet.clocks.sleep_owed:
        return f"No FT comes back before {durations.show(sheet.clocks.sleep_owed)} of sleep."
    return None


def _dine(sheet: DqSheet, seconds: int, scene: Scene) -> tuple[DqSheet, list[str], int]:
    """A hot meal stands in for the first hour's relaxation. Returns the seconds that are left over (§4.5)."""
    meals = sheet.clocks.meals
    hindrances = {
        f"{sheet.name} is {sheet.helpless}, and can't eat.": sheet.helpless,
        f"{sheet.name} has no food. Change that with {hint('/dq rations', sheet.name)}.": not sheet.diet.fed,
        f"Only {MEALS_A_DAY} hot meals in 24 hours do any good.": len(meals) >= MEALS_A_DAY,
        "A hot meal does no good within 4 hours of the last.": min(meals, default=DAY) < BETWEEN_MEALS,
    }
    if why := next((why for why, holds in hindrances.items() if holds), _why_not(sheet)):
        return sheet, [why, "It counts as relaxation."], seconds
    halves = halves_regained(sheet, "meal")
    fed, lines = pass_time(refresh(sheet, halves).timed(meals=(*meals, 0)), min(seconds, HOUR), "eating", scene)
    return fed, [f"A hot meal: {_in_points(halves)} FT", *lines], max(seconds - HOUR, 0)


def pass_time(sheet: DqSheet, seconds: int, kind: str, scene: Scene) -> Worked:
    """A `kind` that is not among `KINDS` neither restores Fatigue nor hinders healing."""
    passage, (sheet, regrown) = _Passage(sheet, scene), _regenerate(sheet, seconds // PULSE, scene)
    after, lines = EFFECTS.pass_time(sheet, seconds, scene, lambda now, span: passage.live(now, span, kind))
    if after.fight is None and seconds:
        after = after.posed(guard=None, posture=after.stance.posture if cannot_rise(after) else "standing")
    if kind == "sleep" and seconds >= fright.SLEEPING_IT_OFF:
        after = after.but(shocks={})
    return Worked(after, [*regrown, *passage.summary(), *lines])


def _regenerate(sheet: DqSheet, pulses: int, scene: Scene) -> Worked:
    """A troll's own healing, which closes a bleeding wound too."""
    hurt = 0 if sheet.dead else sheet.wounds + numbers.divide_up(sheet.bruised, 2)
    if not (points := creatures.regenerated(sheet, pulses, hurt, scene.dice)):
        return Worked(sheet)
    return Worked(treatment.restore(sheet.but(bleeding=False), points, scene).sheet, [f"Regenerates {points}"])


def cannot_rise(sheet: DqSheet) -> bool:
    lamed = any(flag.startswith("cannot_") for injury in sheet.injuries for flag in injury.flags)
    return lamed or sheet.unconscious or sheet.dead


class _Passage(Working[DqRules]):
    """Time passing for one character, in steps that end wherever something happens."""

    def __init__(self, sheet: DqSheet, scene: Scene) -> None:
        super().__init__(scene)
        self.sheet = sheet
        self.elapsed = self.healed = self.bled = self.regenerated = 0
        self.went_to_bed = False

    def live(self, sheet: DqSheet, seconds: int, kind: str) -> Worked:
        """A day at a time, until one day changes nothing: then neither will the rest."""
        self.sheet, self.elapsed = sheet, 0
        if kind != "fighting":  # a fight has its own moments for those rolls
            self.wear_off_stun(seconds)
        days, remainder = divmod(seconds, DAY)
        for _ in range(days):
            before = self.sheet, len(self.scene.dice.draws)
            self.spend(DAY, kind)
            if (self.sheet, len(self.scene.dice.draws)) == before:
                break
        self.spend(remainder, kind)
        return Worked(self.sheet.timed(lived=sheet.clocks.lived + (self.elapsed if self.sheet.dead else seconds)))

    def summary(self) -> list[str]:
        totals = {f"Natural healing: {self.healed} EN": self.healed}
        totals[f"Bleeds for {names.counted(self.bled, 'point')}"] = self.bled
        totals[f"Regenerates {self.regenerated} EN"] = self.regenerated
        totals[f"Sleeps after {durations.show(BEDTIME)} awake in a day; kind:awake stays up"] = self.went_to_bed
        return [*(line for line, count in totals.items() if count), *self.worked(self.sheet).lines]

    def apply(self, worked: Worked) -> None:
        self.sheet = self.take(worked)

    def change(self, after: DqSheet) -> None:
        self.apply(wounds.settled(self.sheet, after, self.scene))

    def wear_off_stun(self, seconds: int) -> None:
        """A roll for each pulse. Nobody counts pulses for a minute or more (§6.12)."""
        if seconds >= MINUTE:
            self.sheet = fright.calmed(self.sheet).but(stunned=False)
        for _ in range(min(seconds, MINUTE) // PULSE):
            if self.sheet.stunned:
                self.apply(wounds.shake_off_stun(self.sheet, self.scene))

    def spend(self, seconds: int, chosen: str) -> None:
        while seconds and not self.sheet.dead:
            bedtime = chosen in ("rest", "active") and self.sheet.clocks.awake >= BEDTIME
            kind = "sleep" if bedtime or self.sheet.collapsed else chosen
            self.went_to_bed |= bedtime
            step = min(seconds, *self.deadlines(kind))
            minutes = self.counts_minutes(kind)
            self.recover(step, kind)
            self.heal(step, kind)
            self.count_down(step)
            self.bleed(step)
            self.pass_minute(step if minutes else None, kind)
            if not self.sheet.clocks.day and not self.sheet.dead:
                self.end_day()
            seconds -= step
            self.elapsed += step

    def deadlines(self, kind: str) -> Iterator[int]:
        sheet, clocks = self.sheet, self.sheet.clocks
        yield DAY - clocks.day
        if clocks.awake < BEDTIME and kind not in ASLEEP:
            yield BEDTIME - clocks.awake
        if sheet.losing_blood:
            every = PULSE if any(injury.bleeds for injury in sheet.injuries) else self.bleeding_interval
            yield every - clocks.bleeding % every
        if self.counts_minutes(kind):
            yield MINUTE - clocks.minute
        if sheet.wounds and not sheet.infected:
            yield max(days_for_a_point(sheet) * DAY - clocks.healing, 1)
        owed = clocks.sleep_owed if kind in ASLEEP else 0
        yield from filter(None, (clocks.knocked_out, owed, *(curse.left for curse in sheet.curses)))
        yield from ((each.left - 1) % DAY + 1 for each in sheet.injuries if injuries.is_mending(sheet, each))

    @property
    def bleeding_interval(self) -> int:
        return PULSE * self.rules.bleeding_pulses

    def counts_minutes(self, kind: str) -> bool:
        return (self.sheet.shifted and self.sheet.wounds > 0) or self.may_faint(kind)

    def may_faint(self, kind: str) -> bool:
        sheet = self.sheet
        awake = not sheet.unconscious and kind not in ASLEEP
        return awake and wounds.must_stay_awake(sheet) and sheet.endurance * sheet["WP"] < 100

    def recover(self, step: int, kind: str) -> None:
        sheet, clocks = self.sheet, self.sheet.clocks
        if not _why_not(sheet):
            halves, carried = divmod(clocks.recovering + halves_regained(sheet, kind) * step, HOUR)
            sheet = refresh(sheet, halves)
            sheet = sheet.timed(recovering=carried if sheet.tired or sheet.bruised else 0)
        if kind in ASLEEP:
            made_up, carried = divmod(clocks.sleep_made_up + step, SLEEP_FOR_A_POINT)
            sleepless, owed = max(sheet.sleepless - made_up, 0), max(clocks.sleep_owed - step, 0)
            sheet = sheet.but(sleepless=sleepless, collapsed=sheet.collapsed and owed > 0)
            sheet = sheet.timed(sleep_owed=owed, sleep_made_up=carried if sleepless else 0, straining=0)
        rested = step if kind not in UP_AND_ABOUT or sheet.unconscious else 0
        awake = 0 if kind in ASLEEP else step
        self.sheet = sheet.timed(rested=clocks.rested + rested, awake=clocks.awake + awake)

    def heal(self, step: int, kind: str) -> None:
        """Natural healing. Being up and about, or going short, slows it (§4.6)."""
        sheet = self.sheet
        if sheet.wounds and not sheet.infected:
            hindered = kind in UP_AND_ABOUT or not sheet.diet.fed or sheet.diet.short_of_water > 0
            sheet = sheet.but(slowed=sheet.slowed or hindered).timed(healing=sheet.clocks.healing + step)
            if sheet.clocks.healing >= days_for_a_point(sheet) * DAY:
                sheet = sheet.but(wounds=sheet.wounds - 1, slowed=False).timed(healing=0)
                self.healed += 1
        if sheet.injuries:
            sheet = self.take(injuries.mend(sheet, step))
        self.change(sheet)

    def count_down(self, step: int) -> None:
        sheet, clocks = self.sheet, self.sheet.clocks
        curses = tuple(curse.but(left=curse.left and curse.left - step) for curse in sheet.curses if curse.left != step)
        beast = sheet.beast
        if beast and beast.shifted:
            beast = beast.but(spent=min(beast.spent + step, 2 * DAY))
        self.sheet = sheet.but(curses=curses, beast=beast).timed(
            day=(clocks.day + step) % DAY,
            knocked_out=max(clocks.knocked_out - step, 0),
            meals=tuple(ago + step for ago in clocks.meals if ago + step < DAY),
        )

    def bleed(self, step: int) -> None:
        """§4.6."""
        if not self.sheet.losing_blood:
            self.sheet = self.sheet.timed(bleeding=0)
            return
        elapsed = self.sheet.clocks.bleeding + step
        sources = [each.row.bleed_from for each in self.sheet.injuries if each.bleeds and not elapsed % PULSE]
        if self.sheet.bleeding and not elapsed % self.bleeding_interval:
            sources.append("FT_then_EN")
        after = self.sheet.timed(bleeding=elapsed)
        for source in sources:
            after = wounds.bleed(after, from_endurance=source == "EN")
        self.bled += len(sources)
        self.apply(wounds.wounded(self.sheet, after, self.scene))

    def pass_minute(self, step: int | None, kind: str) -> None:
        """`step` is None while nothing hangs on the minute."""
        self.sheet = sheet = self.sheet.timed(minute=(self.sheet.clocks.minute + step) % MINUTE if step else 0)
        if not step or sheet.clocks.minute or sheet.dead:
            return
        if sheet.shifted and sheet.wounds:
            self.regenerated += 1
            self.change(sheet.but(wounds=sheet.wounds - 1, bleeding=False))
        elif self.may_faint(kind):
            after, lines = wounds.stay_awake(sheet, self.scene)
            if after.fainted:
                self.note(*lines)
            self.change(after)

    def end_day(self) -> None:
        """§4.2 to §4.4, §4.7."""
        sheet = self.sheet
        missed = numbers.divide_up(max(REST_NEEDED - sheet.clocks.rested, 0), HOUR)
        sleepless = max(min(sheet.sleepless + missed, sheet["FT"]), sheet.sleepless)
        if sleepless > sheet.sleepless:
            self.note(f"A day {names.counted(missed, 'hour')} short of rest: FT maximum −{missed}")
        curses = tuple(
            curse.but(days=min(curse.days + 1, LONGEST_WORSENING)) if curse.days_for_each else curse
            for curse in sheet.curses
        )
        beast = sheet.beast and sheet.beast.but(changes_today=0)
        after = sheet.but(sleepless=sleepless, diet=hunger.after_a_day(sheet.diet), curses=curses, beast=beast)
        self.change(after.timed(rested=0, awake=0))
        if self.sheet.infected and not self.sheet.dead:
            self.apply(treatment.infection_day(self.sheet, self.scene))
