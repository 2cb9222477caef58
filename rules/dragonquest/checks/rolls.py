"""Characteristic checks (§2), the adventuring skills (§29) and magic resistance (§7)."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from fractions import Fraction
from math import floor
from typing import Self

from rules import names, numbers
from rules.action import Attempt
from rules.dragonquest import tables
from rules.dragonquest.checks import abilities, professions
from rules.dragonquest.checks.abilities import ADVENTURING, COLLEGES, Kind
from rules.dragonquest.compendium import SKILL, Ability
from rules.dragonquest.creation import aspects
from rules.dragonquest.creation.races import CHARACTERISTICS, FULL_NAMES
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.magic import talents
from rules.dragonquest.records import LARGEST
from rules.dragonquest.sheet import DqSheet, Outcome, Scene
from rules.durations import MINUTE
from rules.errors import Refusal
from rules.kit import effects, formulas
from rules.kit.hints import hint
from rules.kit.working import listed, summed
from rules.numbers import Modifier
from rules.report import Odds, Report, Tone
from rules.sheet import ItemKind

FACTORS = ("½", "1", "2", "3", "4", "5")
USUAL_FACTOR = 3
RESISTANCE, CONCENTRATION = "Magic Resistance", "Concentration"
MOUNTS = {row.mount.lower(): row.modifier for row in tables.MOUNTS}
CIRCUMSTANCES: Mapping[str, int] = {
    **dict.fromkeys(("stealthy", "reaction", "minor magic", "alert observer"), 0),
    "claws": 15,
    "lightly dressed": 10,
    "consecrated ground": 50,
    "counterspell": 30,
    **dict.fromkeys((*aspects.MOMENTS, aspects.CLOUD, *(f"against {college}" for college in COLLEGES)), 0),
    **MOUNTS,
}
"""The modifiers that have names. Those at 0 depend on the character."""

_ALIASES = FULL_NAMES | {"MR": RESISTANCE, "Riding": "Horsemanship"}
_AIDED_BY_MAGIC = {
    "Detect Hidden": "finding traps",
    "Detect Trap": "finding traps",
    "Find Herbs": "finding herbs",
    "Tracking": "following tracks",
}
_RESTS_ON = {
    "Climbing": ("MD",),
    "Horsemanship": ("AG", "WP"),
    "Stealth": ("AG",),
    "Swimming": ("PS", "AG", "EN"),
    "Flying": ("AG",),
}


class Degree(IntEnum):
    """How well a roll went, on any of the book's scales: 0 is a plain failure, and 1 a plain success."""

    def __str__(self) -> str:
        return self.name.replace("_", " ").capitalize()

    @property
    def tone(self) -> Tone:
        if self > Grade.SUCCESS:
            return Tone.TRIUMPH
        if self < Grade.FAILURE:
            return Tone.DISASTER
        return Tone.GOOD if self == Grade.SUCCESS else Tone.BAD


class Grade(Degree):
    MISERABLE_FAILURE = -1
    FAILURE = 0
    SUCCESS = 1


@dataclass(frozen=True)
class Chance:
    """What a character has to roll on a d100, and why."""

    trait: str
    value: int
    steps: tuple[str, ...]
    ceiling: int | None = None
    misery: int | None = None
    """For a characteristic: missing by this much is miserable."""
    on_the_die: Sequence[Modifier] = ()
    can_be_certain: bool = False
    """At 100% it succeeds even on 100, as a Merchant's speciality does (§41)."""

    def plus(self, *modifiers: Modifier) -> Self:
        given = [modifier for modifier in modifiers if modifier.value]
        return replace(self, value=self.value + summed(given), steps=(*self.steps, *map(str, given)))

    def affected(self, sheet: DqSheet, *targets: str, stats: Sequence[str] = ()) -> Self:
        """With the effects on checks and on `targets`, and a word on those that are in its `stats` already."""
        if not (sheet.effects or sheet.college):
            return self
        noted = replace(self, steps=(*self.steps, *effects.noted(sheet, *stats)))
        return noted.plus(*effects.modifiers(sheet, effects.CHECKS, *targets), *talents.modifiers(sheet, *targets))

    @property
    def target(self) -> int:
        return self.value if self.ceiling is None else min(self.value, self.ceiling)

    def roll_of(self, face: int) -> int:
        return face + summed(self.on_the_die)

    def grade(self, face: int) -> Grade:
        roll = self.roll_of(face)
        if self.misery is None:
            certain = self.can_be_certain and self.target == 100
            always_fails = face == 100 and self.ceiling is not None and not certain  # of skills alone (§28.1)
            return Grade.SUCCESS if roll <= self.target and not always_fails else Grade.FAILURE
        if roll <= self.target:
            return Grade.SUCCESS
        miserable = roll - self.value >= self.misery or roll > (self.ceiling or 0)
        return Grade.MISERABLE_FAILURE if miserable else Grade.FAILURE

    @property
    def sum(self) -> str:
        capped = [f"ceiling {self.ceiling}%"] if self.target < self.value else []
        return ", ".join([*self.steps, *capped])

    def rolled(self, face: int) -> str:
        shifts = f" ({face}, {listed(self.on_the_die)})" if self.on_the_die else ""
        return f"Rolled {numbers.show(self.roll_of(face))}{shifts} against {numbers.show(self.target)}%"


def traits(sheet: DqSheet) -> dict[str, int]:
    """Characteristics as they are now, then ranks."""
    values = {name: sheet[name] for name in CHARACTERISTICS} | {"MD": sheet.dexterity, "AG": sheet.agility}
    rolls = {RESISTANCE: resistance(sheet).value, CONCENTRATION: _concentration(sheet).value}
    return values | dict.fromkeys(ADVENTURING, 0) | rolls | sheet.ranks


def exhaustion(sheet: DqSheet) -> Modifier:
    """§4.4: −1 for each half hour begun."""
    half_hours = max(numbers.divide_up(sheet.clocks.sleep_owed, 30 * MINUTE), 1)
    return Modifier("exhaustion", -half_hours if sheet.exhausted else 0)


def chance_of(sheet: DqSheet, attempt: Attempt, rules: DqRules) -> Chance:
    ability = _ability(sheet, attempt, rules)
    own = professions.circumstances(sheet, ability) if ability else {}
    given = numbers.modifiers(attempt.modifier, {**CIRCUMSTANCES, **own})
    named = [modifier.source for modifier in given]
    chance = _professional(sheet, ability, attempt, named) if ability else _base(sheet, attempt, named, rules)
    racial = (
        Modifier(sheet.race.lower(), sheet.people.stealth if "stealthy" in named or chance.trait == "Stealth" else 0),
        Modifier("human", 10 if "reaction" in named and sheet.race == "Human" else 0),
    )
    enchanted = effects.modifiers(sheet, "skills") if chance.trait != RESISTANCE else []
    chance = chance.plus(*racial, *enchanted, *given, exhaustion(sheet))
    return replace(chance, on_the_die=aspects.on_the_die(sheet, named, rules))


def offered(sheet: DqSheet, rules: DqRules) -> dict[str, int]:
    """All that can be checked: the `traits`, then each profession's abilities at their chance."""
    own = traits(sheet)
    able = professions.rolled(sheet, rules)
    return own | {name: professions.chance(sheet, each) for name, each in able.items() if name not in own}


def modifiers_for(sheet: DqSheet, rules: DqRules) -> list[str]:
    own = (
        name for each in professions.rolled(sheet, rules).values() for name in professions.circumstances(sheet, each)
    )
    return list(dict.fromkeys([*own, *CIRCUMSTANCES]))


def _ability(sheet: DqSheet, attempt: Attempt, rules: DqRules) -> Ability | None:
    if numbers.is_number(attempt.trait) or SKILL.own(attempt.trait, rules):
        return None
    return professions.meant(sheet, attempt.trait, {**traits(sheet), **_ALIASES}, rules)


def _professional(sheet: DqSheet, ability: Ability, attempt: Attempt, named: Sequence[str]) -> Chance:
    """§28.1. The difficulty is what the ability is set against, or the characteristic that the GM picks."""
    level, stat, given, notes = 0, "", attempt.difficulty, []
    if ability.stat:
        stat = names.find(given, CHARACTERISTICS, "characteristic", FULL_NAMES) if given else ability.stat
        notes += [] if given else [f"with {stat} unless difficulty names another characteristic"]
    elif ability.against:
        level = numbers.whole(given, f"For {ability.use}, {ability.against}", 0, 100_000) if given else 0
        notes.append(f"where difficulty is {ability.against}" + ("" if given else " (none was given)"))
    elif given:
        raise Refusal(f"{ability.use} has no difficulty. Give a modifier instead, such as -10.")
    terms = professions.terms(sheet, ability, level=level, stat=stat, at_home=professions.HOME in named)
    total = formulas.reckon(ability.formula, terms, None).total
    expert = "speciality" in named
    ceiling = 100 if expert else ability.ceiling or 90 + terms["rank"]
    steps = (professions.working(ability, terms, stat), *notes)
    chance = Chance(
        ability.use, total, steps, None if ability.ceiling == total == 100 else ceiling, can_be_certain=expert
    )
    specialities = (each for each in sheet.ranks if each.startswith(f"{ability.skill} ("))
    return chance.affected(sheet, ability.skill, ability.use, _AIDED_BY_MAGIC.get(ability.use, ""), *specialities)


def _base(sheet: DqSheet, attempt: Attempt, named: Sequence[str], rules: DqRules) -> Chance:
    if numbers.is_number(attempt.trait):
        rating = numbers.whole(attempt.trait, "A rating", 0, LARGEST)
        return Chance(f"{rating}% roll", rating, (f"Base {rating}%",)).affected(sheet)
    values = traits(sheet)
    own = SKILL.own(attempt.trait, rules)
    if own and not own.costs and own.chance is not None and not names.exact(own.name, values):
        return Chance(own.name, own.chance, (f"{own.name} {own.chance}%",)).affected(sheet, own.name)  # anyone has it
    trait, difficulty = names.find(attempt.trait, values, "trait", _ALIASES), attempt.difficulty
    if trait in CHARACTERISTICS:
        easier = "minor magic" in named and sheet.race == "Hill Giant"
        return _characteristic(trait, values[trait], difficulty, easier=easier).affected(sheet, stats=[trait])
    if trait in (RESISTANCE, CONCENTRATION):
        return resistance(sheet, named) if trait == RESISTANCE else _concentration(sheet)
    kind, rank = abilities.kind_of(trait, rules), values[trait]
    if kind is Kind.CUSTOM:
        return Chance(trait, rank, (f"{trait} {rank}%",)).affected(sheet, trait)
    if kind is Kind.ADVENTURING:
        return adventuring(sheet, trait).plus(_obstacle(trait, difficulty, named))
    if kind is Kind.WEAPON:
        raise Refusal(f"{trait} is a weapon. Strike with it by {hint('/attack', sheet.name)}.")
    skill = SKILL.get(abilities.family(trait), rules)
    if not difficulty and skill and skill.chance is not None:
        by_rank = Modifier(f"rank {rank}", skill.per_rank * rank)
        return (
            Chance(trait, skill.chance, (f"{trait} {skill.chance}%",), 90 + rank).plus(by_rank).affected(sheet, trait)
        )
    uses = [name for name, each in professions.rolled(sheet, rules).items() if each.skill == abilities.family(trait)]
    if not difficulty and uses:
        raise Refusal(
            f"Each use of {trait} has its own chance in the book. Check {names.either(uses)}, "
            "or give a chance as the difficulty."
        )
    if not difficulty:
        raise Refusal(f"Each use of {trait} has its own chance in the book. Give it as the difficulty, such as 45.")
    base = numbers.whole(difficulty, "A skill's chance", 0, LARGEST)
    return Chance(trait, base, (f"Base {base}% at rank {rank}",), 90 + rank).affected(sheet, trait)


def _characteristic(trait: str, value: int, difficulty: str | None, *, easier: bool = False) -> Chance:
    """§2."""
    typed = (difficulty or str(USUAL_FACTOR)).strip(" xX×*")
    factor = numbers.fraction(typed, "A difficulty factor")
    if not Fraction(1, 2) <= factor <= 5:
        raise Refusal(f"A difficulty factor runs from ½, the hardest, to 5, the easiest; not {numbers.show(factor)}.")
    if easier:
        factor += 1
    why = " (one easier for a giant)" if easier else "" if difficulty else " (the usual factor)"
    step = f"{trait} {value} × {numbers.show(factor)}{why}"
    return Chance(trait, floor(value * factor), (step,), floor(70 + value + factor), misery=value)


def adventuring(sheet: DqSheet, skill: str) -> Chance:
    """The formula of an adventuring skill, with what the character wears and carries (§29)."""

    def times(factor: int, name: str) -> Modifier:
        value = sheet[name] if name in CHARACTERISTICS else sheet.rank(name) or 0
        label = f"{'rank' if name == skill else name} {value}"
        return Modifier(f"({factor} × {label})" if factor > 1 else label.split()[0], factor * value)

    match skill:
        case "Climbing":
            terms = [times(4, "MD"), times(8, skill)]
        case "Horsemanship":
            terms = [Modifier("(half of AG + WP)", (sheet.agility + sheet["WP"]) // 2), times(8, skill)]
        case "Stealth":
            worn = [Modifier(item.name, item.number("Stealth")) for item in sheet.equipped(ItemKind.ARMOUR)]
            terms = [times(3, "AG"), times(5, skill), times(1, "Thief"), times(2, "Spy"), times(2, "Assassin"), *worn]
        case "Swimming":
            load = Modifier("load", 0 if sheet.shifted else -floor(sheet.load))
            terms = [times(1, "PS"), times(1, "AG"), times(1, "EN"), times(8, skill), load]
        case _:
            terms = [times(3, "AG"), times(10, skill)]
    first, *rest = terms
    chance = Chance(skill, first.value, (f"{first.value} {first.source}",), 90 + (sheet.rank(skill) or 0))
    return chance.plus(*rest).affected(sheet, skill, stats=_RESTS_ON[skill])


def _obstacle(skill: str, difficulty: str | None, named: Sequence[str]) -> Modifier:
    """A skill has no factor. Its difficulty is the height of a climb, or the Perception of the best observer (§29)."""
    if not difficulty:
        return Modifier("", 0)
    if skill == "Climbing":
        feet = numbers.whole(re.sub(r"(?i)\s*(ft|feet|')\s*$", "", difficulty), "A climb's height in feet", 0, 100_000)
        return Modifier(f"for {feet:,} ft", -(feet // 10))
    if skill == "Stealth":
        perception = numbers.whole(difficulty, "The observer's Perception", 0, LARGEST)
        return Modifier("observer's PC", -perception * (3 if "alert observer" in named else 1))
    raise Refusal(f"{skill} has no difficulty factor. Give a modifier instead, such as -10.")


def resistance(sheet: DqSheet, named: Sequence[str] = ()) -> Chance:
    """§7.8."""
    branches = []
    for college in (each.removeprefix("against ") for each in named if each.startswith("against ") and sheet.college):
        pair = {COLLEGES[college].branch, COLLEGES[sheet.college or college].branch}
        opposed = pair == {"thaumaturgy", "entity"}
        branches = [
            Modifier("same branch", 5 if len(pair) == 1 else 0),
            Modifier("opposed branch", -5 if opposed else 0),
        ]
    will = Chance(RESISTANCE, sheet["WP"], (f"WP {sheet['WP']}",))
    return will.affected(sheet, RESISTANCE, stats=["WP"]).plus(
        Modifier("no college", 0 if sheet.college or sheet.is_without("MA") else 20),
        Modifier(sheet.race.lower(), sheet.people.resistance),
        *branches,
    )


def _concentration(sheet: DqSheet) -> Chance:
    """§7.6."""
    factor = "3" if sheet.cursed("skin disease") else "4"
    chance = replace(_characteristic("WP", sheet["WP"], factor), trait=CONCENTRATION)
    return chance.affected(sheet, CONCENTRATION, stats=["WP"])


def passes(what: str, chance: int, scene: Scene, by: DqSheet | None = None) -> tuple[bool, str]:
    """A plain roll that a rule calls for, and the line that shows it. `by` adds that character's effects on checks."""
    added = effects.modifiers(by, effects.CHECKS) if by else []
    face, chance = scene.dice.roll(100), chance + summed(added)
    why = f" ({listed(added)})" if added else ""
    return face <= chance, f"{what}: rolled {face} against {numbers.show(chance)}%{why}"


def check(sheet: DqSheet, attempt: Attempt, scene: Scene) -> Outcome:
    """§2, §29."""
    sheet.require_alive()
    chance, face = chance_of(sheet, attempt, scene.rules), scene.dice.roll(100)
    grade = chance.grade(face)
    working = [chance.rolled(face), chance.sum]
    if chance.trait == "Horsemanship" and grade is Grade.FAILURE:
        rebels = chance.roll_of(face) - chance.target >= sheet["WP"]
        working.append("The mount rebels." if rebels else "The mount takes no notice.")
    if ability := _ability(sheet, attempt, scene.rules):
        sheet, lines = professions.practised(sheet, ability, scene)
        working += lines
    if why := sheet.helpless:
        working.append(f"{sheet.name} is {why}.")
    headline = f"{grade}: {sheet.name}'s {chance.trait}"
    overheard = f"{grade}: {sheet.name}" if numbers.is_number(attempt.trait) else headline
    return Outcome(sheet, Report(headline, working, grade.tone, overheard=overheard))


def odds(sheet: DqSheet, attempt: Attempt, rules: DqRules) -> Odds:
    chance = chance_of(sheet, attempt, rules)
    counts = Counter(map(chance.grade, range(1, 101)))
    grades = [each for each in reversed(Grade) if chance.misery is not None or each is not Grade.MISERABLE_FAILURE]
    return Odds(
        f"{chance.trait} at {numbers.show(chance.target)}%",
        [(str(each), Fraction(counts[each], 100)) for each in grades],
        Fraction(counts[Grade.SUCCESS], 100),
        [chance.sum, *(f"On the die: {modifier}" for modifier in chance.on_the_die)],
    )
