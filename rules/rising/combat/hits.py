"""§6.3–6.6: rolling a blow against a defence, and what it does."""

from collections.abc import Mapping
from typing import NamedTuple

from rules.kit import effects
from rules.kit.working import applying, listed, summed
from rules.report import Choice, Prompt, Report, Tone
from rules.rising.checks.stats import OVERLAPPING
from rules.rising.combat import clock, feats, manners, riders
from rules.rising.combat.criticals import Aim, Verdict
from rules.rising.gear import reduction, weapons
from rules.rising.gear.weapons import Wielding
from rules.rising.health import fatigue, movement, penalties, wounds
from rules.rising.records import RANGES, Action
from rules.rising.sheet import INJURIES, Outcome, RisingSheet, Scene, Working
from rules.rising.tables import book
from rules.sheet import ItemKind

AGGRESSIVE, DEFENSIVE = ("charge", "push"), ("guard", "give")
CALLED_SHOT = -4
CALLED = {"called": 0, "called arm": -2, "called ear": -4, "called eye": -6, "called leg": -2, "called hand": -3}
CALLED |= {"called head": -3, "called artery": -4, "called silent": -4, "called vitals": -4}
"""Table 20, on top of any called shot's −4."""
PLAIN_MANNERS = (
    *("fast", *AGGRESSIVE, *DEFENSIVE, "energy", "two hands", "subdual", "thrown", "flank", "behind", "unaware"),
    *("melee", "opportunity", "hasty", "careful", "into melee", *RANGES, *CALLED),
)
COUNTED_MANNERS = ("wait", "braced", "moving", "mounted")
PARRY = MOBILITY = 2
DODGE_SEGMENTS = 1
"""A dodge ends this long after the blow."""
MISSILE_RANGES = {"short": 0, "medium": 2, "long": 4}
MISSILE_AIM = {"hasty": 2, "careful": -2}
MISSILE_SIZES = {size: 2 * (book.SIZES.index("medium") - place) for place, size in enumerate(book.SIZES)}
"""§6.3.5, continued to the sizes that it skips."""
RESPONSES = {
    "push": {"Let them close": (-1, 0), "Push back": (0, -2), "Be pushed": (0, 0)},
    "give": {"Let it open": (1, 0), "Retreat": (2, 2), "Take the push": (0, 0)},
}
"""To a push or a give: what each does to the distance, and to the responder's AC."""


class Press(NamedTuple):
    """How the rest of a fight bears on one blow."""

    on_attacker: int = 0
    """Foes in melee, beyond the first."""
    on_defender: int = 0
    flanking: bool = False
    in_melee: bool = False
    warded: int = 0


def read_manner(text: str | None) -> dict[str, int]:
    plain = dict.fromkeys((*PLAIN_MANNERS, *feats.PLAIN, *feats.IMPLIED))
    how = manners.read(text, plain, (*COUNTED_MANNERS, *feats.COUNTED))
    return how | {implied: 1 for manner, implied in feats.IMPLIED.items() if manner in how}


def wielding_for(sheet: RisingSheet, action: Action) -> Wielding:
    return Wielding(sheet, weapons.weapon_of(sheet, action.subject), read_manner(action.manner))


def aggression(how: Mapping[str, int]) -> int:
    """§6.4.1: 1 for an aggressive manoeuvre, and −1 for a defensive one."""
    return (1 if how.keys() & AGGRESSIVE else 0) - (1 if how.keys() & DEFENSIVE else 0)


def set_range(sheet: RisingSheet, other: RisingSheet, band: str) -> RisingSheet:
    return sheet.in_bout(ranges=sheet.bout.ranges | {other.name: band}) if sheet.bout else sheet


def moved(band: str, steps: int) -> str:
    return RANGES[min(max(RANGES.index(band) + steps, 0), len(RANGES) - 1)]


def _bonus(wielding: Wielding, action: Action, press: Press, work: Working) -> int:
    how, called = wielding.how, manners.one_of(wielding.how, CALLED)
    modifiers = wielding.attack_bonus() + applying(
        ("manoeuvre", 0 if "energy" in how else aggression(how)),
        ("subdual", -2 if "subdual" in how and not wielding.sheet.has("Subdual") else 0),
        (called or "", CALLED_SHOT + CALLED[called] if called else 0),
        ("outnumbered", -press.on_attacker),
        (f"opening, d{how.get('wait')}−1", work.roll(how.get("wait", 1)) - 1),
        ("modifier", action.modifier),
    )
    work.note(f"{wielding.weapon.name}: {listed(modifiers) or 'no modifiers'}")
    return summed(modifiers)


def _armour_class(defender: RisingSheet, wielding: Wielding, press: Press, work: Working) -> int:
    how, doing = wielding.how, defender.doing("cover")
    covering = min(doing.segments, how.get("wait", 0)) if doing else 0
    facing = ("behind", -2) if "behind" in how else ("flank", -1 if "flank" in how or press.flanking else 0)
    modifiers = weapons.armour_class(defender, missile=wielding.missile, unaware="unaware" in how)
    modifiers += applying(facing, ("outnumbered", -press.on_defender), ("ally", press.warded), ("cover", covering))
    if "opportunity" in how and defender.has("Mobility"):
        modifiers += applying(("Mobility", MOBILITY))
    if wielding.missile:
        modifiers += applying(
            ("range", sum(MISSILE_RANGES.get(name, 0) for name in how)),
            ("size", MISSILE_SIZES[defender.size]),
            ("aim", sum(MISSILE_AIM.get(name, 0) for name in how) - 2 * how.get("braced", 0)),
            ("moving", 2 * how.get("moving", 0)),
        )
    work.note(f"AC {summed(modifiers)}: {listed(modifiers)}")
    return summed(modifiers)


def _meet(
    defender: RisingSheet, defence: str, armour_class: int, press: Press, work: Working
) -> tuple[RisingSheet, int]:
    """§6.4.4: parry or dodge, in place of whatever was under way. Returns the least total that now hits."""
    if defence == "Take it":
        return defender, armour_class
    defender = penalties.spoil(defender, "The defence", work)
    if defence in ("Parry", "Close in"):
        held = _parrying(defender)
        modifiers = held.attack_bonus(parrying=True)
        face, bonus = work.roll(20), summed(modifiers) - press.on_defender + PARRY
        if defender.effects:
            work.note(f"{held.weapon.name}: {listed(modifiers) or 'no modifiers'}")
        needed = (armour_class + face + bonus) // 2 + 1  # hit − AC > parry − hit
        work.note(f"Parry: d20 [{face}] {bonus:+} = {face + bonus}, so the attack needs {needed}")
        return defender.in_bout(action=Action(kind="other", label="parrying")), needed
    pep = _dodge_energy(defender)
    face = work.roll(pep)
    work.note(f"Dodge for {pep} PEP: d{pep} [{face}] + 1, so the attack needs {armour_class + face + 1}")
    defender = fatigue.pay(defender, "PEP", pep, work, *Wielding(defender, weapons.weapon_of(defender)).skill_names)
    return defender.in_bout(action=Action(kind="dodge", label="dodging")), armour_class + face + 1


def average_needs(defender: RisingSheet, wielding: Wielding, press: Press, scene: Scene) -> dict[str, int]:
    """§6.4.4: for each defence, the least total that hits when its die shows its mean, rounded down."""
    armour_class = _armour_class(defender, wielding, press, Working(scene))
    bonus = summed(_parrying(defender).attack_bonus(parrying=True)) - press.on_defender + PARRY
    parry, dodge = (armour_class + 10 + bonus) // 2 + 1, armour_class + (_dodge_energy(defender) + 1) // 2 + 1
    return {"Take it": armour_class, "Parry": parry, "Close in": parry, "Dodge": dodge, "Back off": dodge}


def _parrying(defender: RisingSheet) -> Wielding:
    return Wielding(defender, next(iter(weapons.in_hand(defender)), None) or weapons.weapon_of(defender, "Unarmed"))


def _dodge_energy(defender: RisingSheet) -> int:
    return min(defender.stance.dodge, fatigue.limit(defender, "PEP", fatigue.ONE_USE))


def aim_for(wielding: Wielding, bonus: int, needed: int) -> Aim:
    """§6.3.6, Criticals."""
    weapon, how = wielding.weapon, wielding.how
    threat = 1 if wielding.missile else 21 - weapon.number("Critical", 20)
    keen = wielding.sheet.has("Improved Critical") and weapon.stats.get("Group") in ("Swords", "Axes")
    widening = 1 if wielding.missile else weapon.number("Multiplier", 2) - 1
    if keen and not wielding.missile:
        threat *= 2
    if how.keys() & CALLED:
        threat *= 2
    if "called vitals" in how:
        widening += 1
    return Aim(bonus, needed, wielding.missile, threat, widening, sneaking=bool(riders.sneaking(wielding)))


def resolve(
    attacker: RisingSheet, action: Action, defender: RisingSheet, defence: str, press: Press, ours: Working
) -> Outcome:
    """The defence's dice come first, then the attack's, the damage, and the defender's penalties."""
    theirs, wielding, before = Working(ours.scene), wielding_for(attacker, action), defender
    unhurt = attacker
    if "sheath the sword" in wielding.how:
        ours.note("Sheath the Sword: takes a critical hit, to be sure of this one.")
        attacker = free_critical(defender, attacker, 1, theirs, ours)
    if wielding.sure:
        verdict = Verdict("Hit", rolls=1)
    else:
        defender, needed = _meet(defender, defence, _armour_class(defender, wielding, press, theirs), press, theirs)
        verdict = aim_for(wielding, _bonus(wielding, action, press, ours), needed).roll(ours)
    if verdict.hit and riders.turned_aside(defender, wielding, ours, theirs):
        verdict = Verdict("Miss", margin=-99)
    if weapons.defending(before):
        defender = movement.exerted(defender, "strenuous").in_bout(engaged=True, blooded=True)
    if defender.bout and defender.equipped(ItemKind.SHIELD):
        defender = defender.in_bout(blocks=defender.bout.blocks + 1)
    if verdict.hit:
        defender = wound(defender, wielding, verdict, ours, theirs)
    elif wielding.missile and verdict.margin >= -2 and (press.in_melee or "into melee" in wielding.how):
        ours.note("It hits something else in the melee.")
    elif verdict.fumbled:
        ours.note("The GM says what goes wrong.")
    attacker, defender = _aftermath(attacker, defender, wielding, defence, theirs, hit=verdict.hit)
    crushed = False
    if verdict.hit:
        defender, crushed = riders.after_hit(defender, before.now("HP") - defender.now("HP"), wielding, ours, theirs)
    else:
        defender = riders.after_miss(defender, wielding, verdict, ours, theirs)
    felled = bool(defender.helpless and not before.helpless) or defender.now("HP") <= 0 < before.now("HP")
    attacker = feats.opened(attacker, action, wielding, ours, felled=felled, crushed=crushed)
    ending = wounds.fate(before, defender).replace(" and", ", who", 1)
    ending += wounds.fate(unhurt, attacker).replace(" and", f"; {attacker.name}", 1)
    headline = f"{verdict.name}: {attacker.name} {'hits' if verdict.hit else 'misses'} {defender.name}{ending}"
    tone = {"Hit": Tone.GOOD, "Miss": Tone.BAD}.get(verdict.name, Tone.TRIUMPH if verdict.hit else Tone.DISASTER)
    report = Report(
        headline, (), tone, [ours.section(attacker), theirs.section(defender)], overheard=headline, side=attacker.name
    )
    return Outcome(attacker, report.asking(*_pressed(attacker, defender, wielding)), [defender])


def free_critical(foe: RisingSheet, victim: RisingSheet, criticals: int, theirs: Working, ours: Working) -> RisingSheet:
    """§6.4.2: the victim, after a blow that is critical before any die is thrown. A foe who isn't fighting has none."""
    if not weapons.defending(foe):
        return victim
    wielding = Wielding(foe, next(iter(weapons.in_hand(foe)), None) or weapons.weapon_of(foe, "Unarmed"))
    aim = aim_for(wielding, summed(wielding.attack_bonus()), summed(weapons.armour_class(victim)))
    return wound(victim, wielding, aim.roll(theirs, criticals=criticals), theirs, ours)


def wound(defender: RisingSheet, wielding: Wielding, verdict: Verdict, ours: Working, theirs: Working) -> RisingSheet:
    """§6.6, Called Shots."""
    if verdict.name == "Instant kill":
        return wounds.die(defender.with_points("HP", -defender["Con"]), "The blow kills outright.", theirs)
    how, damage = wielding.how, wielding.damage()
    called = (manners.one_of(how, CALLED) or "").removeprefix("called").strip() if verdict.confirmed else ""
    ours.note(*effects.noted(wielding.sheet, effects.DAMAGE, *(OVERLAPPING["Force"] if wielding.muscled else ())))
    maximums, rolls = verdict.maximums, verdict.rolls
    if "maximize attack" in how:
        maximums, rolls = maximums + rolls, 0
    if maximums:
        ours.note(f"Greatest damage: {maximums} × {damage.most}")
    points = maximums * damage.most + sum(damage.roll(ours) for _ in range(rolls))
    if called == "eye":
        sides = max(damage.dice)
        face = sides if "maximize attack" in how else ours.roll(sides)
        ours.note(f"The eye: one more die, d{sides} [{face}]")
        points += face
    points = riders.scaled(points, wielding, ours)
    if "Drains" in wielding.weapon.stats and "Drain" not in wielding.weapon.stats:  # a shadow's touch leaves no wound
        return riders.drained(defender, wielding.weapon.stats["Drains"], points, theirs)
    pierces = reduction.bypassed(defender.monstrous, wielding.weapon)
    braced = weapons.defending(defender) and not defender.prone and "unaware" not in how
    magic, soak = wielding.weapon.number("Magic"), defender.stance.soak if braced else 0
    subdual = "subdual" in how
    taken = wounds.most_taken(defender, points, subdual=subdual, magic=magic, soak=soak, pierces=pierces)
    defender, points = riders.lessened(defender, points, wielding, theirs, taken=taken)
    after = wounds.strike(defender, points, theirs, subdual=subdual, magic=magic, soak=soak, pierces=pierces)
    if called == "silent" and after.helpless:
        theirs.note("They fall without a sound.")
    if called == "artery" and not after.dead:
        after = after.but(artery=max(defender.now("HP") - after.now("HP"), after.artery, 1))
    if called == "hand" and (weapon := next(iter(after.equipped(ItemKind.WEAPON)), None)):
        theirs.note(f"{weapon.name} falls from the hand.")
        after = after.but(items=tuple(item.but(equipped=False) if item is weapon else item for item in after.items))
    return after.but(injuries=(*after.injuries, called)[-30:]) if called in INJURIES else after


def _aftermath(
    attacker: RisingSheet, defender: RisingSheet, wielding: Wielding, defence: str, work: Working, *, hit: bool
) -> tuple[RisingSheet, RisingSheet]:
    """§6.4.4: what a defence does to the distance and to the defender's time."""
    if not defender.bout or defence == "Take it" or defender.helpless:
        return attacker, defender
    band = manners.one_of(wielding.how, RANGES) or "medium"
    if hit and defence in ("Parry", "Close in"):
        return attacker, defender.in_bout(pinned=True, free_in=None)
    if defence == "Back off" and band == "close":
        segments = work.total(3, 4)
        work.note(f"Getting out of close combat takes 3d4 = {segments} segments.")
        defender = clock.free(defender, segments, work)
        defender = defender.in_bout(action=Action(kind="other", label="breaking away"), pinned=True)
    else:
        defender = clock.free(defender, DODGE_SEGMENTS if defence in ("Dodge", "Back off") else 0, work)
    if hit or defence in ("Parry", "Dodge"):
        return attacker, defender
    band = moved(band, -1 if defence == "Close in" else 1)
    work.note(f"The distance is now {band}.")
    return set_range(attacker, defender, band), set_range(defender, attacker, band)


def _pressed(attacker: RisingSheet, defender: RisingSheet, wielding: Wielding) -> list[Prompt]:
    """§6.4.4: a push or a give leaves the defender a choice."""
    if not (manoeuvre := manners.one_of(wielding.how, RESPONSES)) or not defender.bout or defender.helpless:
        return []
    options = [Choice(response, response) for response in RESPONSES[manoeuvre]]
    data = {"attacker": attacker.name, "manoeuvre": manoeuvre}
    harmless = next(response for response, effect in RESPONSES[manoeuvre].items() if not any(effect))
    return [Prompt("respond", "Respond", options, data=data, about=defender.name, lasting=True, advised=harmless)]
