"""How far, how long, and what it takes out of the traveller."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import ClassVar

from rules import durations, names, numbers
from rules.brp.checks import chances
from rules.brp.display import abridged
from rules.brp.gear import items
from rules.brp.health import fatigue, recovery, wounds
from rules.brp.house_rules import BrpRules
from rules.brp.sheet import ABLE, HUMAN_MOVE, ROUND, TURN, BrpSheet, Outcome, Scene
from rules.durations import DAY, HOUR, YEAR
from rules.errors import Refusal
from rules.kit.tables import Row, Table
from rules.kit.working import Worked, Working
from rules.released import TupleRow
from rules.report import Report, Tone


class Mode(TupleRow, Row):
    unpacks_as: ClassVar = ("metres_a_round", "kind", "effort")

    mode: str = ""
    metres_a_round: int
    kind: str
    effort: str = ""
    """The activity whose fatigue it costs, if any."""


class Terrain(Row):
    terrain: str
    foot: Fraction | None = None
    mount: Fraction | None = None
    land_vehicle: Fraction | None = None
    swimming: Fraction | None = None
    ship: Fraction | None = None
    aircraft: Fraction | None = None


MODES = Table("rules.brp", "movement", Mode).by(lambda row: row.mode)
TERRAIN = {
    row.terrain: {kind.replace("_", " "): share for kind, share in row if isinstance(share, Fraction)}
    for row in Table("rules.brp", "terrain", Terrain)
}
"""The share of its speed that each kind of travel keeps."""
MAJOR_RIVER = "major river"
HINDRANCES = (*TERRAIN, MAJOR_RIVER)
TRAVEL_DAY = 10 * HOUR
STAMINA_EVERY = {"forced march": TRAVEL_DAY, "gallop": TRAVEL_DAY, "running": HOUR}

_UNDER_OWN_POWER = ("foot", "swimming")
_OVERLAND = ("foot", "mount", "land vehicle")
_MODE_ALIASES = {"marching": "forced march", "horseback": "riding", "cart": "drawn vehicle", "wagon": "drawn vehicle"}
_TERRAIN_ALIASES = {"swamp": "marsh", "ice": "snow", "woods": "forest", "sleigh": "skis or sleigh"}
_METRES = {"km": Fraction(1000), "m": Fraction(1), "mi": Fraction(1_609_344, 1000)}
_UNIT_ALIASES = {"kilometres": "km", "kilometers": "km", "metres": "m", "meters": "m", "miles": "mi"}
_DISTANCE = re.compile(r"([^a-z]+)([a-z]*)")


@dataclass(frozen=True)
class Journey:
    """As typed: either a duration or a distance."""

    mode: str
    duration: str | None = None
    distance: str | None = None
    terrain: str | None = None
    speed: int | None = None
    """Metres a round, in place of the table's."""
    nonstop: bool = False
    pace: int | None = None
    """The MOV of a party's slowest, in place of the traveller's own."""

    @property
    def day(self) -> int:
        """The seconds of each day that are spent on the move."""
        return DAY if self.nonstop else TRAVEL_DAY


def travel(sheet: BrpSheet, journey: Journey, scene: Scene) -> Outcome:
    """Time and Movement (chapter 5)."""
    if bool(journey.duration) == bool(journey.distance):
        raise Refusal("Give either a duration, to learn how far you get, or a distance, to learn how long it takes.")
    sheet.require_alive()
    name = names.find(journey.mode, MODES, "mode of travel", _MODE_ALIASES)
    mode = MODES[name]
    if mode.effort:
        ABLE.require(sheet, scene.rules, "travel that way")
    crossed = [
        names.find(part, HINDRANCES, "terrain or weather", _TERRAIN_ALIASES)
        for part in (journey.terrain or "").split(",")[:100]
        if part.strip()
    ]
    speed, working = _speed(sheet, name, journey, crossed, scene.rules)
    rivers = crossed.count(MAJOR_RIVER) if mode.kind in _OVERLAND else 0
    if rivers:
        working.append(f"{names.counted(rivers, 'major river')}: a day each to cross")
    planned = _time_on_the_move(journey, speed, rivers)
    after, moved, counted, toll = _exert(sheet, mode.effort, planned, journey.day, scene)
    days, seconds = divmod(moved, journey.day)
    after, ended = _ride_out(after, (days + rivers) * DAY + seconds - counted, scene)
    elapsed = durations.show(_tidy((days + rivers) * DAY + seconds))
    metres = _metres(journey.distance) if journey.distance and moved == planned else speed * moved
    verb, tone = ("covers", Tone.PLAIN) if moved == planned else ("drops after", Tone.BAD)
    if after.dead:
        ended, tone = [*ended, f"{sheet.name} dies on the way."], Tone.DISASTER
    if mode.kind in _UNDER_OWN_POWER:
        working += items.other_limit(sheet, scene.rules)
    headline = f"{sheet.name} {verb} {show_distance(metres)} in {elapsed}"
    return Outcome(after, Report(headline, [*working, *toll, *ended], tone))


def slowest(party: Sequence[BrpSheet], rules: BrpRules) -> int | None:
    """The MOV that a party keeps to. One with none at all is left to be refused by name."""
    return min((pace for sheet in party if (pace := sheet.pace(rules))), default=None)


def _ride_out(sheet: BrpSheet, seconds: int, scene: Scene) -> Worked[BrpSheet]:
    """Time that costs no effort, in which the breath comes back (Fatigue Points, chapter 2)."""
    return recovery.on_the_road(sheet, seconds, "rest", scene) if seconds > 0 else Worked(sheet)


def show_distance(metres: Fraction) -> str:
    return f"{numbers.show(metres / 1000)} km" if metres >= 1000 else f"{numbers.nearest(metres)} m"


def _tidy(seconds: int) -> int:
    """Past an hour, nobody counts the seconds."""
    return seconds if seconds < HOUR else numbers.nearest(Fraction(seconds, 60)) * 60


def _metres(typed: str) -> Fraction:
    if not (found := _DISTANCE.fullmatch(typed.strip().lower())):
        raise Refusal(f"“{typed[:40]}” is not a distance. Try 50 km, 800 m or 12 miles.")
    unit = names.find(found[2] or "km", _METRES, "unit of distance", _UNIT_ALIASES)
    if (metres := numbers.fraction(found[1], "A distance") * _METRES[unit]) <= 0:
        raise Refusal("A distance must be more than nothing.")
    return metres


def _speed(
    sheet: BrpSheet, name: str, journey: Journey, crossed: list[str], rules: BrpRules
) -> tuple[Fraction, list[str]]:
    """Terrain and Weather Modifiers (chapter 5).

    In metres a second. Each hindrance takes its share of what the last one left, the worst first.
    """
    mode = MODES[name]
    speed = Fraction(journey.speed or mode.metres_a_round, ROUND)
    shares = {each: TERRAIN[each].get(mode.kind, Fraction(1)) for each in crossed if each in TERRAIN}
    steps = sorted(shares.items(), key=lambda step: step[1])
    if mode.kind in _UNDER_OWN_POWER and not journey.speed:
        if not sheet.pace(rules):
            refusal = f"{sheet.name} has MOV 0, and can't travel that way. Drop some load, or ride."
            raise Refusal(" ".join([refusal, *items.other_limit(sheet, rules)]))
        if (pace := journey.pace or sheet.pace(rules)) != HUMAN_MOVE:
            steps.insert(0, (f"MOV {pace}{', the slowest' if journey.pace else ''}", Fraction(pace, HUMAN_MOVE)))
    working = [f"{name.capitalize()}: {show_distance(speed * journey.day)} in a day of {journey.day // HOUR} hours"]
    for cause, share in steps:
        speed *= share
        effect = "no effect" if share == 1 else f"× {share} = {show_distance(speed * journey.day)}"
        working.append(f"{cause[0].upper()}{cause[1:]}: {effect}")
    return speed, working


def _time_on_the_move(journey: Journey, speed: Fraction, rivers: int) -> int:
    if journey.distance:
        seconds = ceil(_metres(journey.distance) / speed)
        if seconds * DAY > durations.LONGEST * journey.day:
            raise Refusal("That would take more than 100 years. Go faster, or less far.")
        return seconds
    days, seconds = divmod(durations.parse(journey.duration or "", {"round": ROUND, "turn": TURN}), DAY)
    if days < rivers:
        raise Refusal("A major river takes a whole day to cross, and there isn't that much time.")
    return (days - rivers) * journey.day + min(seconds, journey.day)


def _exert(sheet: BrpSheet, effort: str, planned: int, day: int, scene: Scene) -> tuple[BrpSheet, int, int, list[str]]:
    """Time and Movement (chapter 5).

    An hour at a time, until the journey or the traveller is done. Returns the seconds that were travelled, and
    those, nights included, that have passed.
    """
    if not effort or not (rate := fatigue.cost(sheet, effort, 1, scene.rules)):
        return sheet, planned, 0, []
    if planned > YEAR // DAY * day:
        raise Refusal("A tiring journey can last at most a year. Make it in stages.")
    start, moved, rolls, every = sheet, 0, [], STAMINA_EVERY.get(effort)
    counted, lost, work = 0, 0, Working(scene)
    while moved < planned and not sheet.helpless(scene.rules):
        if moved and not moved % day and day < DAY:  # a night's rest
            sheet, counted = work.take(recovery.on_the_road(sheet, DAY - day, "sleep", scene)), counted + DAY - day
            if sheet.helpless(scene.rules):
                break
        stretch = min(HOUR, planned - moved)
        if scene.rules.negative_fatigue:
            stretch = min(stretch, max(ceil((2 * sheet.max_fatigue_points - sheet.fatigue_spent) / rate), 1))
        sheet, moved = fatigue.spend_fatigue(sheet, rate * stretch), moved + stretch
        sheet, counted = work.take(recovery.on_the_road(sheet, stretch, "active", scene)), counted + stretch
        if every and not moved % every and not sheet.dead:
            stamina = chances.called_for(sheet, "Stamina", scene.rules).roll(scene.dice)
            rolls.append(stamina.brief if stamina.grade.succeeded else f"{stamina.brief}, −1 HP")
            if not stamina.grade.succeeded:
                sheet = wounds.worsen(sheet, -1, 1) if lost and sheet.wounds else wounds.waste(sheet, 1)
                lost += 1
    nights = "; each night restores them" if moved > day and day < DAY else ""
    lines = [f"It costs {fatigue.rate(start, effort, scene.rules)}{nights}.", *abridged(rolls, "roll")]
    if effort == "gallop" and lost:
        lines.append(f"The mount loses {lost} HP too.")
    return sheet, moved, counted, [*lines, *abridged(list(dict.fromkeys(work.worked(sheet).lines)), "line")]
