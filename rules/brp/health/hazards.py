"""Spot Rules (chapter 7): falling, fire, want of air, and poison."""

from typing import Literal, NamedTuple

from rules import dice, durations, names, numbers
from rules.brp.checks import chances, resistance, skills
from rules.brp.checks.fate import Fate
from rules.brp.checks.grades import Result
from rules.brp.display import abridged, announced
from rules.brp.gear import items
from rules.brp.health import wounds
from rules.brp.house_rules import BrpRules
from rules.brp.sheet import MOST_DOSES, ROUND, TURN, Answer, BrpSheet, Outcome, Scene
from rules.brp.states import Dose
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.kit.tables import Row, Table
from rules.kit.working import Working
from rules.numbers import divide_up
from rules.report import Tone

METRES_A_DIE = 3
SMALL, SIZ_A_DIE = 5, 20
FALLS = ("jumping", "thrown")


class Fire(NamedTuple):
    damage: str
    luck: int | None
    """The multiple of POW that keeps one from catching fire. With none, there is no risk."""


FIRES = {"candle": Fire("1", None), "torch": Fire("1d6", 5), "bonfire": Fire("1d6+2", 1), "furnace": Fire("3d6", 0)}
PUT_OUT = "put out"
_FIRE_ALIASES = {"lantern": "candle", "campfire": "torch", "burning house": "bonfire", "lava": "furnace"}
ALIGHT: Literal["1d6"] = "1d6"

CHOKING = {"water": "1d8", "smoke": "1d4", "dense smoke": "1d6", "poison gas": "1d8", "strangling": "1d6"}


class Poison(Row):
    name: str
    potency: int
    onset: str
    """The shortest that the book gives."""


POISONS = Table("rules.brp", "poisons", Poison).by(lambda row: row.name)
USUAL_ONSET = "3 rounds"


def _fate(sheet: BrpSheet, scene: Scene) -> Fate:
    """For the rolls that a wound calls for. It offers no buttons."""
    return Fate("damage", sheet, Answer(), scene)


def _roll_times(sheet: BrpSheet, characteristic: str, times: int, scene: Scene) -> Result:
    chance = chances.of_characteristic(sheet, characteristic, times)
    return chances.adjusted(sheet, chance, scene.rules, {}).roll(scene.dice)


def _harmed(before: BrpSheet, after: BrpSheet, deed: str, work: Working[BrpRules]) -> Outcome:
    lost = before.hit_points - after.hit_points
    headline = f"{before.name} {deed}, " + (f"for {lost} damage" if lost > 0 else "unhurt")
    return work.outcome(after, headline, Tone.BAD if lost > 0 else Tone.GOOD, overheard=f"{before.name} {deed}")


def fall(sheet: BrpSheet, metres: int, manner: str | None, scene: Scene) -> Outcome:
    """Falling (chapter 7). A Jump roll takes 1D6 off, as in chapter 6's example."""
    sheet.require_alive()
    how, work, after = manner and names.find(manner, FALLS, "way to fall"), Working(scene), sheet
    count = metres // METRES_A_DIE * (2 if how == "thrown" else 1)
    if count:
        count += -1 if 0 < sheet["SIZ"] <= SMALL else max(divide_up(sheet["SIZ"], SIZ_A_DIE) - 1, 0)
    saved = 0
    if how == "jumping" and count:
        sheet.require_able(scene.rules, "jump")
        chance = chances.of_skill("Jump", skills.rating(sheet, "Jump", scene.rules))
        jump = chances.adjusted(sheet, chance, scene.rules, {}).roll(scene.dice)
        work.note(jump.brief)
        after = work.take(chances.tick(sheet, jump, scene))
        saved = work.amount("1d6", "The jump saves") if jump.grade.succeeded else 0
    if not count:
        work.note(f"It takes {METRES_A_DIE} m to hurt, and {2 * METRES_A_DIE} m at SIZ {SMALL} or less.")
    points = max(work.amount(f"{count}d6", "Damage") - saved, 0) if count else 0
    if metres <= METRES_A_DIE and points and (armour := divide_up(items.armour_value(sheet), 2)):
        work.note(f"In so short a fall, half the armour counts: {armour}")
        points = max(points - armour, 0)
    if points:
        after = _land(after, points, work, scene).but(prone=True)
    return _harmed(sheet, after.but(mount=None), f"falls {metres} m", work)


def _land(sheet: BrpSheet, points: int, work: Working[BrpRules], scene: Scene) -> BrpSheet:
    """With hit locations, 1D4 of them share the damage, and a limb takes its share whole."""
    fate = _fate(sheet, scene)
    if not scene.rules.hit_locations:
        return work.take(wounds.wound(sheet, points, fate))
    places = min(work.roll(4), points)
    for left in range(places, 0, -1):
        location, struck = wounds.locate(sheet, fate)
        assert location, "hit locations are on"
        share = divide_up(points, left)
        work.note(*struck)
        sheet, points = work.take(wounds.wound_at(sheet, share, fate, location, whole=True)), points - share
    return sheet


def fire(sheet: BrpSheet, typed: str, rounds: int, scene: Scene) -> Outcome:
    """Fire and Heat (chapter 7). Armour holds for 1D3 rounds, and all the burns of one exposure are one wound.

    A torch can set the unarmoured alight in any round. Whoever is alight burns for that too, from the next.
    """
    sheet.require_alive()
    name = names.find(typed, (*FIRES, PUT_OUT), "fire", _FIRE_ALIASES)
    if name == PUT_OUT:
        if not sheet.burning:
            raise Refusal(f"{sheet.name} is not on fire.")
        return announced(sheet.but(burning=None), "is no longer on fire", tone=Tone.GOOD)
    size, work, armour, total = FIRES[name], Working(scene), items.armour_value(sheet), 0
    shielded = min(work.amount("1d3", "Rounds that armour holds"), rounds) if armour and rounds > 1 else 1
    after = sheet
    for number in range(1, rounds + 1):
        flames = f"{size.damage}+{after.burning}" if after.burning and number > 1 else size.damage
        rolled, stopped = dice.roll(flames, scene.dice), armour if number <= shielded else 0
        total += max(rolled.total - stopped, 0)
        work.note(f"Round {number}: {rolled.working()}" + (f", less {stopped} armour" if stopped else ""))
        at_risk = not armour if name == "torch" else number == 1
        if at_risk and not after.burning and _catches_fire(sheet, size, work, scene):
            after = after.but(burning=ALIGHT)
    after = work.take(wounds.wound(after, total, _fate(sheet, scene))) if total else after
    if total > divide_up(sheet.max_hit_points, 4) and not after.dead:
        after = _scar(after, work, scene)
    if after.burning and not sheet.burning:
        work.note(alight(after))
    return _harmed(sheet, after, "is exposed to fire", work)


def _catches_fire(sheet: BrpSheet, size: Fire, work: Working[BrpRules], scene: Scene) -> bool:
    if size.luck is None:
        return False
    if not size.luck:
        return True
    luck = _roll_times(sheet, "POW", size.luck, scene)
    work.note(luck.brief)
    return not luck.grade.succeeded


def alight(sheet: BrpSheet) -> str:
    return f"On fire: {sheet.burning} a round, until {hint(f'/brp hazard fire size:{PUT_OUT}', sheet.name)}."


def _scar(sheet: BrpSheet, work: Working[BrpRules], scene: Scene) -> BrpSheet:
    luck = chances.called_for(sheet, "Luck", scene.rules).roll(scene.dice)
    work.note("The burns are over a quarter of the hit points.", luck.brief)
    if luck.grade.succeeded or sheet.is_without("CHA"):
        return sheet
    more = work.roll(4) - 1
    rest = f", and {names.counted(more, 'more point')} from whichever characteristics the GM picks" if more else ""
    work.note(f"Scarred: d4 gives {more + 1}. That costs 1 CHA{rest}.")
    return wounds.settled(sheet, sheet.with_characteristic("CHA", sheet.characteristics["CHA"] - 1))


def choke(sheet: BrpSheet, typed: str, rounds: int, scene: Scene, *, surprised: bool = False) -> Outcome:
    """Choking, Drowning, and Asphyxiation (chapter 7). `rounds` is the whole time without air."""
    sheet.require_alive()
    if sheet.is_without("CON"):
        raise Refusal(f"{sheet.name} has no CON, and doesn't breathe.")
    cause, work = names.find(typed, CHOKING, "thing to choke on", {"drowning": "water"}), Working(scene)
    multiples = [] if cause == "strangling" else [10, 5, 4, 3, 2]
    if surprised and multiples:
        luck = chances.called_for(sheet, "Luck", scene.rules).roll(scene.dice)
        work.note(luck.brief)
        multiples = [5, 4, 3, 2] if luck.grade.succeeded else [3, 2]
    lines, harms, holding, number = [], list[int](), True, 0
    while number < rounds and sum(harms) < sheet.hit_points:
        number += 1
        if holding or cause == "strangling":
            result = _roll_times(sheet, "CON", multiples.pop(0) if multiples else 1, scene)
            lines.append(f"Round {number}, {result.brief}")
            holding = result.grade.succeeded
            if holding or cause != "strangling":  # the harm begins in the round after the breath is lost
                continue
        rolled = dice.roll(CHOKING[cause], scene.dice)
        lines.append(f"Round {number}: {rolled.working()} damage")
        harms.append(rolled.total)
    work.note(*abridged(lines, "line"))
    if cause == "strangling":
        after = wounds.suffer(sheet, sum(harms))
    else:
        after = work.take(wounds.inhale(sheet, harms, _fate(sheet, scene)))
    if number < rounds:
        work.note(f"Dying after {names.counted(number, 'round')}: help must come by the end of the next.")
    deed = f"goes {names.counted(number, 'round')} without air"
    return _harmed(sheet, after, deed, work)


def poison(sheet: BrpSheet, typed: str, onset: str | None, antidote: int, scene: Scene) -> Outcome:
    """Poisons, Poison Antidotes (chapter 7). All its POT if it overcomes CON, or else half, after a delay."""
    sheet.require_alive()
    if sheet.is_without("CON"):
        raise Refusal(f"{sheet.name} has no CON, so poison does nothing.")
    if len(sheet.doses) >= MOST_DOSES:
        raise Refusal(f"A sheet holds at most {MOST_DOSES} doses of poison that have yet to act.")
    if numbers.is_number(figure := typed.upper().removeprefix("POT").strip()):
        row = Poison(name="Poison", potency=numbers.whole(figure, "POT", 1, 1000), onset=USUAL_ONSET)
    else:
        row = names.pick(typed, POISONS, "poison (or a POT, as a number)")
    seconds = 0 if onset == "now" else durations.parse(onset or row.onset, {"round": ROUND, "turn": TURN})
    work, potency = Working(scene), max(row.potency - antidote, 0)
    if antidote:
        work.note(f"POT {row.potency} − {antidote} antidote = {potency}")
    if not potency:
        return work.outcome(sheet, f"The antidote saves {sheet.name}", Tone.GOOD, overheard=True)
    chance = resistance.between("POT against CON", (None, potency), (sheet, sheet["CON"]), scene.rules)
    result = chance.roll(scene.dice)
    points = potency if result.grade.succeeded else divide_up(potency, 2)
    work.note(result.brief, "It does all its POT." if result.grade.succeeded else "Resisted, it does half its POT.")
    if not seconds:
        return _harmed(sheet, wounds.waste(sheet, points), "is poisoned", work)
    after = sheet.but(doses=(*sheet.doses, Dose(name=row.name, damage=points, seconds=seconds)))
    work.note(f"A healer can halt it first, with /brp medicine patient:{sheet.name}.")
    headline = f"{sheet.name} is poisoned: {points} damage in {durations.show(seconds)}"
    return work.outcome(after, headline, Tone.BAD, overheard=f"{sheet.name} is poisoned")
