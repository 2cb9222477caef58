"""§7.3: what a mage's spell and a priest's prayer share: finding the spells, the roll for failure, and its damage."""

from dataclasses import dataclass, field

from rules import names
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.working import applying
from rules.numbers import Modifier, divide_up
from rules.rising import compendium
from rules.rising.checks import rolls, skills
from rules.rising.combat import manners
from rules.rising.health import wounds
from rules.rising.house_rules import RisingRules
from rules.rising.records import Penalty, Spell
from rules.rising.sheet import RisingSheet, Working
from rules.rising.tables import book

REROLL_STEP = 10
_MAGE = (("still", "range", "duration"), ("boost", "wave", "convert", "hurry", "level"))
_PRIEST = (("favoured", "opposed"), ("after",))
MANNERS = (
    *("boost 2", "boost 2, duration", "boost 2, range", "level 1", "wave 1", "convert 1", "hurry 1", "still"),
    *("favoured", "opposed", "after 3", "upkeep"),
)


@dataclass(frozen=True)
class Casting:
    """One mage's spell, or the spells of one prayer."""

    spells: list[tuple[str, Spell]]
    how: dict[str, int] = field(default_factory=dict)
    modifier: int = 0

    @property
    def name(self) -> str:
        return " + ".join(name for name, _ in self.spells)

    @property
    def spell(self) -> Spell:
        return self.spells[0][1]

    @property
    def level(self) -> int:
        return sum(spell.level for _, spell in self.spells)

    @property
    def boost(self) -> int:
        return self.how.get("boost", 0)


def own(sheet: RisingSheet, rules: RisingRules) -> list[str]:
    """The spells on the sheet and the server's own. A shortened name means one of these before one of the book's."""
    return list(dict.fromkeys([*compendium.SPELLS.own(rules), *sheet.spells]))


def version(sheet: RisingSheet, name: str, rules: RisingRules) -> Spell:
    """§7.2.2: a priest prays for a spell that they haven't learnt as a mage. A sheet's own figures come first."""
    entry, noted = compendium.SPELL.get(name, rules), sheet.spells.get(name) or rules.spells.get(name)
    if not entry:
        return (rules.known_spells | sheet.spells)[name]
    prays = skills.held(sheet, "Clerical Seminary") and not skills.held(sheet, f"Spell ({name})")
    if noted and (noted.priestly or not (prays and entry.prayed)):
        alike = entry.prayed if noted.priestly else entry.rule
        return noted if noted.segments or not alike else noted.but(segments=alike.segments)
    return entry.prayed if prays and entry.prayed else entry.rule


def find(sheet: RisingSheet, typed: str, rules: RisingRules) -> str:
    known, nearer = rules.known_spells | sheet.spells, own(sheet, rules)
    if same := names.exact(typed, known):
        return next((name for name in sheet.spells if names.key(name) == names.key(same)), same)
    return names.find(typed, nearer if names.candidates(typed, nearer) else known, "spell")


def read(sheet: RisingSheet, typed: str, manner: str | None, modifier: int, rules: RisingRules) -> Casting:
    """`Bless + Cure` is two spells prayed at once."""
    parts = [typed] if names.exact(typed, rules.known_spells | sheet.spells) else typed.split("+")
    if len(parts) > 10:
        raise Refusal("A prayer can hold at most 10 spells.")
    called = [book.split(part.strip())[1] if part.strip().startswith("Spell (") else part for part in parts]
    spells = [(name, version(sheet, name, rules)) for name in (find(sheet, part, rules) for part in called)]
    if len(spells) > 1 and not (all(spell.priestly for _, spell in spells) and sheet.has("Sophisticated Prayer")):
        raise Refusal("Only a priest with Sophisticated Prayer can cast several spells at once.")
    offered = {name: entry.choices for name, _ in spells if (entry := compendium.spell_entry(name, rules))}
    plain, counted = _PRIEST if spells[0][1].priestly else _MAGE
    how = manners.read(manner, [*plain, *(choice for each in offered.values() for choice in each)], counted)
    for name, choices in offered.items():
        if choices and not manners.one_of(how, choices):
            raise Refusal(f"{name} needs a choice in manner: {names.either(choices)}.")
    return Casting(spells, how, modifier)


def caster_level(sheet: RisingSheet, casting: Casting) -> int:
    """§7.1.3, §7.1.5: the Mind stage or any lower level, and by rote the level that was taught."""
    most, rote = max(sheet.stage("Mind"), 1), sheet.skill(f"Spell ({casting.name})").rote
    if "level" in casting.how and (rote or casting.how["level"] > most):
        raise Refusal(f"{sheet.name} casts {casting.name} at level {rote or f'{most} or lower'}. Leave out level.")
    return rote or casting.how.get("level", most)


def boosted(casting: Casting, rules: RisingRules) -> str | None:
    """§7.1.5: the figure that a boost raises: the one named, or else the first that the spell has."""
    named = manners.one_of(casting.how, ("range", "duration"))
    entry = compendium.spell_entry(casting.name, rules) if casting.boost else None
    figures = {}
    if entry:
        figures = {"damage": entry.damage, "healing": entry.healing}
        figures |= {"duration": entry.measured_duration.formula, "range": entry.measured_range.formula}
    if named and not figures.get(named):
        raise Refusal(f"“{named}” needs a boost, and a spell whose {named} is a number.")
    return named or next((aspect for aspect, formula in figures.items() if formula), None)


def spell_success(sheet: RisingSheet, *, priestly: bool) -> list[Modifier]:
    """§7.3: what adds to any spell of a kind."""
    stat, ability = ("Intuition", "Wisdom Spell Bonus") if priestly else ("Reason", "Intelligence Spell Bonus")
    own = applying(*skills.combat_bonus(sheet, stat, ability), ("stages", sheet.seasoning("Mind")))
    own += effects.modifiers(sheet, effects.CHECKS, effects.CASTING)
    return [*own, *applying(("fatigue", -sheet.penalty(Penalty.SPELL_SUCCESS))), *rolls.hindrances(sheet)]


def failure_test(casting: Casting, modifiers: list[Modifier], rules: RisingRules) -> rolls.Test:
    """§7.3: a d20 over the level.

    The spell's natural save is the same odds on a d60, so a table rolls one or the other.
    """
    modifiers = [*modifiers, *applying(("modifier", casting.modifier))]
    if not rules.natural_save:
        return rolls.Test(casting.name, 20, modifiers, casting.level, step=REROLL_STEP, top=20)
    tripled = [Modifier(source, 3 * value) for source, value in modifiers]
    return rolls.Test(casting.name, 60, [Modifier("natural save", 60 - 3 * casting.level), *tripled], rolls.USUAL_DC)


def backlash(sheet: RisingSheet, casting: Casting, work: Working) -> RisingSheet:
    """§7.3: the damage that a failed or a destroyed spell does its caster."""
    more = len(casting.spells) - 1
    if not work.rules.natural_save:
        extra = divide_up(casting.boost, 2)
    elif casting.spell.priestly:
        extra = work.roll(more) + 1 if more else 0
    else:
        extra = work.roll(casting.boost) - 1
    points = casting.level + extra + sheet.penalty(Penalty.FAILURE_DAMAGE)
    work.note(f"The spell does its caster {points} damage.")
    return wounds.hurt_directly(sheet, points, work)
