"""§2.4: speed, load, and what moving and fighting cost over time."""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from rules import durations, names, numbers
from rules.action import Exertion
from rules.durations import HOUR
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.report import Tone
from rules.rising.checks import stats
from rules.rising.checks.stats import ROUND, SEGMENT, TURN
from rules.rising.combat import clock
from rules.rising.effects import time_taken
from rules.rising.gear import weapons
from rules.rising.health import wounds
from rules.rising.health.able import ABLE, ALIVE
from rules.rising.health.fatigue import A_ROUND, drain, find_pool, require_within, restore, spend
from rules.rising.records import Action, Penalty
from rules.rising.sheet import ACTIVITIES, Outcome, RisingSheet, Scene, Working
from rules.rising.tables import book
from rules.sheet import ItemKind

LOAD_STEP = 15
"""Kilograms."""
LONG_WALK = 10 * HOUR


class Pace(NamedTuple):
    steps: int
    pep: int
    every: int


PACES = {
    "walking": Pace(0, 1, HOUR),
    "jogging": Pace(1, 3, HOUR),
    "running": Pace(2, 3, TURN),
    "sprinting": Pace(3, 3, ROUND),
}
EFFORTS = (*PACES, "combat")


def rates(sheet: RisingSheet) -> tuple[Fraction, Fraction]:
    """§2.4: the base rate and the step, in metres a segment."""
    race = book.RACES["human" if sheet.has("Human Movement") else sheet.race]
    carried = sheet.load - sum(item.weight for item in sheet.equipped(ItemKind.ARMOUR))
    burden, stiffness = carried // LOAD_STEP, weapons.stiffness(sheet)
    own = sheet.monstrous.move  # a monster's step is to its base rate as a human's is
    move, stride = (race.move, race.step) if own is None else (own, numbers.divide_up(2 * own, 3))
    base = move + sheet.has("Increased Movement") + Fraction(stiffness, 2) - sheet.penalty(Penalty.AC_AND_MOVE)
    step = stride + Fraction(sheet.has("Increased Running"), 2) + stiffness
    base -= max(burden - max(sheet.innate("Fitness"), 0), 0)
    step -= max(burden - max(sheet.innate("Force"), 0), 0)
    return max(base, Fraction(0)), max(step, Fraction(0))


def speed(sheet: RisingSheet, pace: str) -> Fraction:
    base, step = rates(sheet)
    return base + PACES[pace].steps * step


def cost(pace: str, seconds: int) -> int:
    """§3.2, Physical Energy Points."""
    return numbers.divide_up(PACES[pace].pep * seconds, PACES[pace].every)


def exerted(sheet: RisingSheet, activity: str) -> RisingSheet:
    """§3.5: a day heals by the hardest thing done in it."""
    harder = ACTIVITIES.index(activity) > ACTIVITIES.index(sheet.activity)
    return sheet.but(activity=activity) if harder else sheet


def _travel(sheet: RisingSheet, pace: str, seconds: int, work: Working) -> RisingSheet:
    if pace != "walking" and not sheet.now("PEP"):
        raise Refusal(f"With no PEP, {sheet.name} can only walk. Rest first.")
    if PACES[pace].steps > 1 and "leg" in sheet.injuries:
        raise Refusal(f"With a disabled leg, {sheet.name} can't run.")
    pep = cost(pace, seconds)
    work.note(f"{pace.capitalize()} costs {PACES[pace].pep} PEP for {durations.show(PACES[pace].every)}: {pep} PEP")
    if pace == "walking":
        sheet = sheet.using("walking", min(seconds, max(LONG_WALK + 1 - sheet.today.get("walking", 0), 0)))
        sheet = exerted(sheet, "strenuous" if sheet.today["walking"] > LONG_WALK else "active")
        return drain(sheet, "PEP", pep, work)
    return spend(exerted(sheet, "strenuous"), "PEP", pep, work, "Running")


def fatigue(sheet: RisingSheet, exertion: Exertion, scene: Scene) -> Outcome:
    work = Working(scene)
    ALIVE.require(sheet, scene.rules)
    if exertion.activity:
        return _toil(sheet, names.find(exertion.activity, EFFORTS, "activity"), exertion.seconds, work)
    pool, points = find_pool(exertion.pool), work.amount(exertion.amount or "", "Energy", negative=True)
    if points < 0 and sheet.unconscious:
        raise Refusal(f"{sheet.name} is unconscious, and has no energy until they wake.")
    after = drain(sheet, pool, points, work) if points >= 0 else restore(sheet, pool, -points, work)
    change = after.now(pool) - sheet.now(pool)
    return work.outcome(after, f"{sheet.name} {'regains' if points < 0 else 'spends'} {abs(change)} {pool}")


def _toil(sheet: RisingSheet, effort: str, seconds: int, work: Working) -> Outcome:
    ABLE.require(sheet, work.rules)
    if effort == "combat":
        sheet = weapons.pay_for_rounds(exerted(sheet, "strenuous"), numbers.divide_up(seconds, ROUND), work)
    else:
        work.note(f"{ceil(speed(sheet, effort) * seconds / SEGMENT):,} m covered")
        sheet = _travel(sheet, effort, seconds, work)
    sheet = time_taken(sheet, seconds, work)
    return work.outcome(sheet, f"{sheet.name}: {effort} for {durations.show(seconds)}", overheard=True)


def move(sheet: RisingSheet, metres: int, typed_pace: str | None, faster: int, extra: int, scene: Scene) -> Outcome:
    """§2.4: cover a distance. A Con check can add `faster` metres each 2 segments, helped by `extra` PEP."""
    work, pace = Working(scene), names.find(typed_pace or "walking", PACES, "pace")
    ABLE.require(sheet, scene.rules)
    if extra and not faster:
        raise Refusal("Extra PEP help a Con check to go faster. Say how much faster too.")
    if sheet.prone and sheet.bout:
        raise Refusal(f"{sheet.name} is down. Stand up first, with {hint('/rising fight act', sheet.name)}.")
    rate = pushed = speed(sheet, pace)
    if sheet.monstrous.move == 0:
        raise Refusal(f"{sheet.name} can't move from the spot.")
    if not rate:
        raise Refusal(f"{sheet.name} is carrying too much to move. Drop something.")
    if faster:
        require_within(sheet, "PEP", extra, A_ROUND, "A burst of speed")
        pushed = max(rate + _burst(sheet, faster, extra, work), Fraction(0))
        sheet = spend(sheet, "PEP", extra, work)
    burst = PACES[pace].every // 2 // SEGMENT  # it lasts half of the pace's own unit of time
    segments = ceil(metres / pushed if metres <= pushed * burst else burst + (metres - pushed * burst) / rate)
    work.note(f"{numbers.show(pushed)} m a segment")
    if pace != "walking" or not sheet.bout:  # a few steps are part of what a round of fighting costs
        sheet = _travel(sheet, pace, segments * SEGMENT, work)
    if sheet.bout:
        sheet = clock.declare(sheet, Action(kind="move", label=pace, segments=segments), work)
    sheet = time_taken(sheet, segments * SEGMENT, work)
    took = names.counted(segments, "segment") if segments <= 100 else durations.show(segments * SEGMENT)
    headline = f"{sheet.name} covers {metres:,} m in {took}"
    return work.outcome(sheet, headline, Tone.BAD if pushed < rate else Tone.PLAIN, overheard=f"{sheet.name} moves")


def _burst(sheet: RisingSheet, faster: int, extra: int, work: Working) -> Fraction:
    face, adjusted = work.roll(20), stats.average((extra, 0)) - faster + wounds.con_modifier(sheet, work)
    margin = face + sheet["Con"] + adjusted - wounds.STAT_TARGET
    change = Fraction(faster, 2) * (1 if margin >= 0 else -1 if margin <= -5 else 0)
    work.note(
        f"Con check: d20 [{face}] + {sheet['Con']} {numbers.signed(adjusted)} against {wounds.STAT_TARGET}: "
        f"{numbers.signed(change)} m a segment"
    )
    return change
