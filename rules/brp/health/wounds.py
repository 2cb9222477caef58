"""Wounds, and all that follows from them."""

from collections.abc import Sequence

from rules import dice, names
from rules.brp.checks.fate import Fate
from rules.brp.gear import items
from rules.brp.health import body, locations
from rules.brp.health.body import Location
from rules.brp.house_rules import BY_THE_BOOK, BrpRules
from rules.brp.sheet import LARGEST, MOST_INJURIES, MOST_WOUNDS, ROUND, Answer, BrpSheet, Outcome, Scene, Wound
from rules.dice import Dice
from rules.durations import DAY, HOUR
from rules.errors import Refusal
from rules.kit.effects import ARMOUR, bare, noted
from rules.kit.hints import hint
from rules.kit.tables import Row, Table, Words
from rules.kit.working import Worked
from rules.released import TextRow
from rules.report import Report, Tone


class MajorWound(TextRow, Row):
    roll_min: int
    roll_max: int
    characteristics: Words
    loss_each: str
    mov_drops_equally: bool
    can_fight: bool
    flags: str = ""
    maiming: str = ""
    """The flag, in words."""


DAMAGE_KINDS = ("normal", "firearm", "energy", "direct")
MAJOR_WOUNDS = Table("rules.brp", "major_wounds", MajorWound).ranged(lambda row: (row.roll_min, row.roll_max))


def damage(sheet: BrpSheet, amount: str, kind: str | None, scene: Scene) -> Outcome:
    return damage_step(sheet, Answer({"amount": amount, "kind": kind}), scene)


def damage_step(sheet: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """Damage & Healing (chapter 6)."""
    fate = Fate("damage", sheet, answer, scene)
    kind, aimed = _kind_and_location(sheet, answer.data["kind"] or "", scene.rules)
    points, working = dice.amount(answer.data["amount"], fate.dice("damage"), "Damage")
    location = aimed
    if not aimed and kind != "direct":
        location, struck = locate(sheet, fate)
        working += struck
    armour = items.armour_value(sheet, firearm=kind == "firearm", energy=kind == "energy", location=location)
    armour = 0 if kind == "direct" else armour
    taken = max(points - armour, 0)
    if armour:
        working.append(f"{points} − {armour} armour = {taken}")
    if kind != "direct":
        working += noted(sheet, ARMOUR)
    after, ignored, paid = fate.ignore_damage(sheet, taken)
    if not (taken := taken - ignored):
        headline = f"{sheet.name} takes no damage"
        return Outcome(after, Report(headline, [*working, *paid], overheard=headline))
    after, effects = wound(after, taken, fate, location)
    headline = f"{sheet.name} takes {severity(sheet, taken, scene.rules)}"
    report = Report(headline, [*working, *paid, *effects], tone(after), overheard=f"{sheet.name} is hit")
    return Outcome(after, fate.offer_buttons(report))


def damage_kinds(sheet: BrpSheet, rules: BrpRules) -> list[str]:
    return [*DAMAGE_KINDS, *(sheet.locations if rules.hit_locations else ())]


def _kind_and_location(sheet: BrpSheet, typed: str, rules: BrpRules) -> tuple[str, Location | None]:
    words = [
        names.find(part, damage_kinds(sheet, rules), "kind of damage") for part in typed.split(",") if part.strip()
    ]
    kinds, places = (
        [word for word in words if word in DAMAGE_KINDS],
        [word for word in words if word in sheet.locations],
    )
    if kinds[1:] or places[1:]:
        raise Refusal(f"Damage can't be {names.either(kinds if kinds[1:] else places, 'and')} at once. Choose one.")
    return kinds[0] if kinds else "normal", sheet.locations[places[0]] if places else None


def locate(sheet: BrpSheet, fate: Fate, bonus: int = 0) -> tuple[Location | None, list[str]]:
    """Melee Hit Location Table (chapter 6). Where a blow lands, on a server that asks."""
    if not fate.scene.rules.hit_locations:
        return None, []
    roll = fate.dice("location").roll(20)
    location = body.struck(sheet.race, roll + bonus)
    return location, [f"Hit location: {roll}{f' + {bonus}' if bonus else ''}, {location.location}"]


def severity(sheet: BrpSheet, points: int, rules: BrpRules = BY_THE_BOOK) -> str:
    major = points >= sheet.major_wound_level and not rules.hit_locations
    return f"{points} damage{', a major wound' if major else ''}"


def tone(hurt: BrpSheet) -> Tone:
    """Of the latest wound."""
    return Tone.DISASTER if hurt.wounds[-1].major or hurt.hit_points <= 0 else Tone.BAD


def wound(sheet: BrpSheet, points: int, fate: Fate, location: Location | None = None) -> Worked[BrpSheet]:
    """Damage & Healing (chapter 6). Take one wound, after armour, with all that follows from it.

    Hit locations replace major wounds, and a wound with no location then costs only its hit points.
    """
    if fate.scene.rules.hit_locations:
        return wound_at(sheet, points, fate, location) if location else Worked(suffer(sheet, points))
    major = points >= sheet.major_wound_level
    hurt = _with_another(sheet, Wound(damage=points, major=major))
    if sheet.dead:
        return Worked(hurt)
    hurt, working = _major_wound(hurt, fate) if major else _minor_wound(hurt, points, fate)
    return Worked(settled(sheet, hurt), working)


def wound_at(sheet: BrpSheet, points: int, fate: Fate, location: Location, *, whole: bool = False) -> Worked[BrpSheet]:
    """Damage and Hit Locations (chapter 6). A limb loses at most twice its points, unless a blow counts `whole`."""
    limit = 2 * location.hit_points(sheet.max_hit_points)
    taken = points if location.vital or whole else min(points, limit)
    hurt = _with_another(sheet, Wound(damage=taken, location=location.location))
    lines = [f"A limb takes at most {limit} from one blow."] if taken < points else []
    if sheet.dead:
        return Worked(hurt, lines)
    hurt, followed = locations.struck(hurt, location, points, fate)
    return Worked(settled(sheet, hurt), [*lines, *followed])


def inhale(sheet: BrpSheet, rounds: Sequence[int], fate: Fate) -> Worked[BrpSheet]:
    """Choking, Drowning, and Asphyxiation (chapter 7). One wound in the chest, of which each round is a blow."""
    if not (rounds and fate.scene.rules.hit_locations):
        return Worked(suffer(sheet, sum(rounds)))
    chest = sheet.locations.get("chest") or next(each for each in sheet.locations.values() if each.part == "chest")
    hurt = _with_another(sheet, Wound(damage=sum(rounds), location=chest.location))
    hurt, lines = locations.struck(hurt, chest, max(rounds), fate)
    return Worked(settled(sheet, hurt), lines)


def suffer(sheet: BrpSheet, points: int) -> BrpSheet:
    """Lose general hit points. It is no blow, so it calls for no Luck."""
    return settled(sheet, _with_another(sheet, Wound(damage=points))) if points else sheet


def waste(sheet: BrpSheet, points: int) -> BrpSheet:
    """Lose hit points to hardship. It is no blow, so it calls for no Luck, and First Aid can't help it."""
    return settled(sheet, _with_another(sheet, Wound(damage=points, tended=True)))


def worsen(sheet: BrpSheet, at: int, points: int) -> BrpSheet:
    return settled(sheet, sheet.with_wound(at, damage=min(sheet.wounds[at].damage + points, LARGEST)))


def _with_another(sheet: BrpSheet, new: Wound) -> BrpSheet:
    """When the list is full, its two oldest become one."""
    wounds = (*sheet.wounds, new)
    if len(wounds) > MOST_WOUNDS:
        oldest, second, *rest = wounds
        wounds = (second.but(damage=min(oldest.damage + second.damage, LARGEST)), *rest)
    return sheet.but(wounds=wounds)


def settled(before: BrpSheet, after: BrpSheet) -> BrpSheet:
    """Damage & Healing (chapter 6). Start or stop the clocks that hang on hit points."""
    if after.wounds == before.wounds and after.typed == before.typed:
        after = _rebased(before, after)
    was, now = before.hit_points, after.hit_points
    if after.clocks.failing and all(
        after.left_in(each) > 0 for each in after.locations.values() if each.part == "head"
    ):
        after = after.timed(failing=0, unconscious=0)
    if not after.bleeding:
        after = after.but(held=0).timed(bleeding=0)
    if any(value <= 0 and not after.is_without(name) for name, value in after.characteristics.items()):
        return after.but(dead=True)
    if now <= 0:
        return after if was <= 0 else after.but(prone=True).timed(dying=2 * ROUND, fading=0)  # this round and the next
    if now <= 2 and after.wounds and (now < was or was <= 0):
        return after.timed(dying=0, fading=0, unconscious=HOUR)
    if was <= 2 and (now > 2 or (now > was and not after.wounds)):
        after = after.timed(dying=0, unconscious=0)
    return after if after.wounds else after.timed(healing=0, fading=0).but(doctored=False)


def _rebased(before: BrpSheet, after: BrpSheet) -> BrpSheet:
    """Derived Characteristics (chapter 2). A falling maximum takes no hit points that are already lost.

    The damage that it hides comes back as the maximum does. The end of an effect that raised it hides none.
    """
    was, now = (min(each.max_hit_points, bare(each).max_hit_points) for each in (before, after))
    if now > was and after.masked:
        back = min(now - was, after.masked)
        return _with_another(after, Wound(damage=back, tended=True)).but(masked=after.masked - back)
    if now >= was or not after.wounds:
        return after
    left, wounds = was - now, []
    for each in after.wounds:
        hidden = min(left, each.damage)
        left -= hidden
        if hidden < each.damage:
            wounds.append(each.but(damage=each.damage - hidden))
    return after.but(wounds=tuple(wounds), masked=min(after.masked + was - now - left, LARGEST))


def _minor_wound(sheet: BrpSheet, points: int, fate: Fate) -> Worked[BrpSheet]:
    """Minor Wounds (chapter 6)."""
    total, level = sheet.minor_today + points, sheet.major_wound_level
    sheet = sheet.but(minor_today=min(total, LARGEST)).timed(wound_day=sheet.clocks.wound_day or DAY)
    if not total - points < level <= total or sheet.hit_points <= 2:
        return Worked(sheet)
    sheet, luck = fate.save(sheet, "Luck")
    working = [f"Today's minor wounds come to {total}, as much as a major one.", luck.brief]
    return Worked(sheet if luck.grade.succeeded else sheet.timed(unconscious=HOUR), working)


def _major_wound(sheet: BrpSheet, fate: Fate) -> Worked[BrpSheet]:
    """Major Wounds (chapter 6)."""
    sheet, luck = fate.save(sheet, "Luck")
    working = [luck.brief]
    if luck.grade.succeeded:
        working.append("It will heal cleanly.")
    else:
        sheet, lasting = _lasting_injury(sheet, fate.dice("injury"))
        working += lasting
    if sheet.hit_points > 2 and not sheet.clocks.unconscious:
        left = sheet.hit_points * ROUND
        sheet = sheet.timed(fading=min(sheet.clocks.fading or left, left))
    return Worked(sheet, working)


def _lasting_injury(sheet: BrpSheet, source: Dice) -> Worked[BrpSheet]:
    """Major Wounds (chapter 6)."""
    roll = source.roll(100)
    row, before = MAJOR_WOUNDS.at(roll), sheet
    working, effects = [f"Major wound table: {roll}"], []
    for name in row.characteristics:
        if name in sheet.characteristics and not sheet.is_without(name):
            loss = dice.roll(row.loss_each, source)
            was = sheet.characteristics[name]
            sheet = sheet.with_characteristic(name, was - loss.total)
            working.append(f"{name} {was} → {sheet.characteristics[name]} for good: {loss.working()}")
            effects.append(f"−{loss.total} {name}")
            if row.mov_drops_equally:
                sheet = sheet.but(move_lost=min(sheet.move_lost + loss.total, LARGEST))
                effects.append(f"−{loss.total} MOV")
    if flag := row.flags:
        effects.append(row.maiming)
        sheet = sheet.but(maimings=tuple(dict.fromkeys((*sheet.maimings, flag)))[-MOST_INJURIES:])
    if not row.can_fight:
        sheet = sheet.with_wound(-1, disabling=True)
    if len((rebased := _rebased(before, sheet)).wounds) and rebased.wounds[-1].major:
        sheet = rebased
    return Worked(sheet.but(injuries=(*sheet.injuries, ", ".join(effects))[-MOST_INJURIES:]), working)


def cure(sheet: BrpSheet) -> Outcome:
    """A GM's word lifts every lasting injury."""
    if not (sheet.injuries or sheet.maimings):
        raise Refusal(f"{sheet.name} has no lasting injury.")
    wounds = tuple(each.but(disabling=False) for each in sheet.wounds)
    after = sheet.but(injuries=(), maimings=(), move_lost=0, wounds=wounds)
    headline = f"{sheet.name} is whole again"
    advice = f"Give back any lost characteristic points with {hint('/character set', sheet.name)}."
    return Outcome(after, Report(headline, [advice], Tone.GOOD, overheard=headline))
