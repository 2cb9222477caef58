"""§3.1, §3.8: damage, healing, and the border between life and death."""

from math import ceil

from rules import names
from rules.durations import DAY, YEAR
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.hints import hint
from rules.numbers import divide_up, signed
from rules.report import Tone
from rules.rising.checks.stats import OVERLAPPING, POOLS, ROUND
from rules.rising.health import fatigue, penalties
from rules.rising.health.able import ABLE, ALIVE
from rules.rising.records import Dying, Monstrous, Penalty
from rules.rising.sheet import Answer, Outcome, RisingSheet, Scene, Working
from rules.sheet import ItemKind

DAMAGE_KINDS = ("normal", "subdual", "direct")
HEALING_KINDS = ("magical", "herbal", "outright")
STAT_TARGET = 20
UNCARED_DAYS = 3


def damage(sheet: RisingSheet, amount: str, kind: str | None, scene: Scene) -> Outcome:
    work, kind = Working(scene), names.find(kind or "normal", DAMAGE_KINDS, "kind of damage")
    ALIVE.require(sheet, scene.rules)
    points = work.amount(amount, "Damage")
    if kind == "direct":
        after = hurt_directly(sheet, points, work)
    else:
        after = strike(sheet, points, work, subdual=kind == "subdual")
    lost = f"{sheet.now('HP') - after.now('HP')} damage"
    if kind == "subdual":
        lost += f" and loses {sheet.now('PEP') - after.now('PEP')} PEP"
    ending = fate(sheet, after)
    tone = Tone.DISASTER if ending else Tone.BAD
    return work.outcome(after, f"{sheet.name} takes {lost}{ending}", tone, overheard=f"{sheet.name} is hit{ending}")


def fate(before: RisingSheet, after: RisingSheet) -> str:
    """The end of a headline, if the character has just fallen."""
    if after.helpless != before.helpless and after.helpless:
        return " and dies" if after.dead else " and falls unconscious"
    return " and is knocked down" if after.prone and not before.prone else ""


def monster_reduction(monstrous: Monstrous, magic: int) -> int:
    """§9.1: it shrinks in step with a weapon's magic: 30/+3 is 30, 20, 10 and 0."""
    if not monstrous.pierced_by:
        return monstrous.reduction
    return divide_up(monstrous.reduction * max(monstrous.pierced_by - max(magic, 0), 0), monstrous.pierced_by)


def _reductions(sheet: RisingSheet, magic: int, soak: int, *, pierces: bool) -> dict[str, int]:
    return {
        "armour": max(sheet.worn("Reduction") + effects.total(sheet, effects.ARMOUR), 0),
        "damage reduction": 0 if pierces else monster_reduction(sheet.monstrous, magic),
        "energy": soak,
    }


def _reduced(points: int, reductions: dict[str, int]) -> int:
    """§6.2.1: nothing reduces a blow below 1."""
    return max(points - sum(reductions.values()), min(points, 1))


def most_taken(sheet: RisingSheet, points: int, *, subdual: bool, magic: int, soak: int, pierces: bool) -> int:
    """The HP that `strike` would take. For a subdual blow, whose die is yet to be rolled, the most that it could."""
    after = _reduced(points, _reductions(sheet, magic, soak, pierces=pierces))
    return divide_up(after, 2) if subdual else after


def strike(
    sheet: RisingSheet,
    points: int,
    work: Working,
    *,
    subdual: bool = False,
    magic: int = 0,
    soak: int = 0,
    pierces: bool = False,
) -> RisingSheet:
    """§6.2.1: a blow, less whatever reduces it."""
    reductions = _reductions(sheet, magic, soak, pierces=pierces)
    work.note(*effects.noted(sheet, effects.ARMOUR))
    if points and any(reductions.values()):
        after = _reduced(points, reductions)
        work.note(f"{points}" + "".join(f" − {by} {why}" for why, by in reductions.items() if by) + f" → {after}")
        points = after
    if subdual and points:
        tired = divide_up(points, 2)
        points = work.roll(tired)
        work.note(f"Subdual: {tired} PEP, and d{tired} [{points}] HP")
        sheet = fatigue.drain(sheet, "PEP", tired, work)
    if 2 * points > sheet.most("HP"):
        sheet = sheet.but(prone=True)
    return hurt(sheet, points, work)


def hurt_directly(sheet: RisingSheet, points: int, work: Working) -> RisingSheet:
    """§6.2.1: armour multiplies HP, so whatever ignores armour is multiplied as much."""
    scaled = ceil(points * sheet.armour_multiplier)
    if scaled != points:
        work.note(f"{points} ignores armour, so it counts as {scaled} of the armoured HP")
    return hurt(sheet, scaled, work)


def hurt(sheet: RisingSheet, points: int, work: Working, *, jarring: bool = True) -> RisingSheet:
    """§3.8: lose HP, with all that follows.

    Only a fresh, `jarring` wound tests consciousness and concentration again.
    """
    if points <= 0 or sheet.dead:
        return sheet
    left = sheet.now("HP") - points
    if left <= -sheet["Con"]:
        return die(sheet.with_points("HP", left), f"HP reach minus Con, −{sheet['Con']}.", work)
    sheet = penalties.set_points(sheet, "HP", left, work)
    if left <= 0 and (jarring or not sheet.dying):
        sheet = sheet.but(dying=sheet.dying or Dying(since=sheet.clock, next_check=sheet.clock + DAY))
        if not sheet.unconscious:
            sheet = cling(sheet, work)
    return _concentrate(sheet, points, work) if jarring else sheet


def _concentrate(sheet: RisingSheet, points: int, work: Working) -> RisingSheet:
    """§3.3, Mental Energy Points."""
    if not sheet.doing("spell"):
        return sheet
    if points > sheet.now("MEP"):
        return penalties.spoil(sheet, "The pain", work)
    work.note(f"Keeping concentration costs {points} MEP.")
    return fatigue.drain(sheet, "MEP", points, work)


def die(sheet: RisingSheet, why: str, work: Working) -> RisingSheet:
    work.note(why)
    return sheet.but(dead=True, dying=None).in_bout(action=None, declared=None)


def con_modifier(sheet: RisingSheet, work: Working) -> int:
    """What effects and §6.6's disabled head add to a Con check that a rule calls for."""
    head = sheet.crippled("head", 2)
    work.note(*effects.noted(sheet, effects.CHECKS, *OVERLAPPING["Con"]))
    if head:
        work.note(f"A disabled head takes {head} from the check.")
    return effects.total(sheet, effects.CHECKS) - head


def con_check(sheet: RisingSheet, penalty: int, purpose: str, work: Working) -> bool:
    """§2.3, Stat Checks."""
    face, penalty = work.roll(20), penalty + con_modifier(sheet, work)
    total = face + sheet["Con"] + penalty
    sums = f"d20 [{face}] + {sheet['Con']}{f' {signed(penalty)}' if penalty else ''} = {total}"
    work.note(f"Con {purpose}: {sums} against {STAT_TARGET}, {'made' if total >= STAT_TARGET else 'missed'}")
    return total >= STAT_TARGET


def cling(sheet: RisingSheet, work: Working) -> RisingSheet:
    """§3.8: at 0 HP or below, a Con check to stay conscious. The next comes in d4 rounds."""
    steady = not sheet.bleeding and not sheet.effects and "head" not in sheet.injuries
    if sheet.dying and sheet.now("HP") == 0 and sheet["Con"] + 1 >= STAT_TARGET and steady:
        return sheet.but(dying=sheet.dying.but(next_check=sheet.clock + YEAR))  # it can't fail, so it isn't rolled
    if not sheet.dying or not con_check(sheet, sheet.now("HP"), "to stay conscious", work):
        return faint(sheet)
    rounds = work.roll(4)
    work.note(f"The next check is in d4 [{rounds}] rounds.")
    return sheet.but(dying=sheet.dying.but(next_check=sheet.clock + rounds * ROUND))


def faint(sheet: RisingSheet) -> RisingSheet:
    """§3.8, Death."""
    sheet = sheet.with_points("PEP", 0).with_points("MEP", 0).in_bout(action=None, declared=None)
    dying = sheet.dying and sheet.dying.but(since=sheet.clock, next_check=sheet.clock + DAY)
    return sheet.but(unconscious=True, prone=True, dying=dying, respite=None)


def mend(sheet: RisingSheet, points: int, work: Working) -> RisingSheet:
    return settled(penalties.set_points(sheet, "HP", sheet.now("HP") + points, work))


def settled(sheet: RisingSheet) -> RisingSheet:
    """End whatever the pools, as they now stand, no longer call for."""
    for pool in POOLS if sheet.marks else ():
        sheet = penalties.cleared(sheet, pool)
    if sheet.dying and sheet.now("HP") > 0:
        sheet = sheet.but(dying=None, unconscious=False)
    if (sheet.injuries or sheet.artery) and sheet.now("HP") == sheet.most("HP"):
        sheet = sheet.but(injuries=(), artery=0, unconscious=False)
    return sheet


def heal(sheet: RisingSheet, amount: str, kind: str | None, scene: Scene) -> Outcome:
    """§3.8, Death."""
    work, kind = Working(scene), names.find(kind or "magical", HEALING_KINDS, "kind of healing")
    ALIVE.require(sheet, scene.rules)
    if sheet.now("HP") == sheet.most("HP"):
        raise Refusal(
            f"{sheet.name} is unhurt. Restore energy with a negative amount: {hint('/fatigue amount:-1', sheet.name)}."
        )
    points, after = work.amount(amount, "Healing"), sheet
    if sheet.dying and kind != "outright" and points:
        rule = "Below 1 HP, magic and herbs each heal only 1 HP a day."
        if sheet.today.get(f"{kind} healing"):
            raise Refusal(f"{rule} {sheet.name} has had today's {kind} healing. Try another kind in wound.")
        work.note(rule)
        points, after = 1, sheet.using(f"{kind} healing")
    after = mend(after, points, work)
    headline = f"{sheet.name} regains {after.now('HP') - sheet.now('HP')} HP"
    return work.outcome(after, headline, Tone.GOOD, overheard=f"{sheet.name} is healed")


def bandage(sheet: RisingSheet, answer: Answer, scene: Scene) -> Outcome:
    """§3.8: stop all bleeding, and take a dying character into care."""
    work = Working(scene)
    ALIVE.require(sheet, scene.rules)
    ABLE.require(answer.others[0] if answer.others else sheet, scene.rules)
    if not sheet.bleeding and not (sheet.dying and not sheet.dying.cared_for):
        raise Refusal(f"{sheet.name} isn't bleeding, and needs no care. Bandages restore no HP.")
    dry = [
        mark.but(faces=tuple(face for face in mark.faces if (mark.pool, face) != Penalty.BLEEDING.value))
        for mark in sheet.marks
    ]
    dying = sheet.dying and sheet.dying.but(cared_for=True)
    after = sheet.but(marks=tuple(dry), artery=0, dying=dying, unconscious=sheet.unconscious and bool(dying))
    if dying:
        work.note(f"With care, the unconscious have their Con in days to reach 1 HP, not {UNCARED_DAYS}.")
    if sheet.bout:
        work.note(f"Whoever binds the wounds takes the time with {hint('/rising fight act', sheet.name)}.")
    return work.outcome(after, f"{sheet.name} is bandaged", Tone.GOOD, overheard=True)


def armour_lost(sheet: RisingSheet) -> int:
    """§3.6.1: the AC that damage has taken from worn armour."""
    return max(min(sheet.dents - penalties.RUINED + 1, sheet.worn("AC")), 0) if sheet.equipped(ItemKind.ARMOUR) else 0
