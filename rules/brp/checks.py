"""Skill and characteristic rolls."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple, Self

from rules import names, numbers
from rules.action import Attempt
from rules.brp import gear, skills
from rules.brp.sheet import HIGHEST, BrpRules, BrpSheet, Outcome, Scene
from rules.dice import Dice
from rules.errors import Refusal
from rules.numbers import Modifier, divide_up
from rules.report import Odds, Report, Tone
from rules.statblock import MOST_SKILLS

DIFFICULTIES = ("easy", "average", "difficult", "automatic", "impossible")
_MULTIPLIER = re.compile(r"\s*[x×*]?\s*(\d{1,2})\s*", re.IGNORECASE)


class Grade(IntEnum):
    FUMBLE = -1
    FAILURE = 0
    SUCCESS = 1
    SPECIAL = 2
    CRITICAL = 3

    def __str__(self) -> str:
        return self.name.capitalize()

    @property
    def succeeded(self) -> bool:
        return self >= Grade.SUCCESS

    @property
    def tone(self) -> Tone:
        return (Tone.DISASTER, Tone.BAD, Tone.GOOD, Tone.TRIUMPH, Tone.TRIUMPH)[self + 1]


class Ranges(NamedTuple):
    """One row of the skill results table."""

    critical: int
    special: int
    fumble: int

    @classmethod
    def of(cls, chance: int) -> Self:
        twentieth = divide_up(chance, 20)
        return cls(twentieth, divide_up(chance, 5), min(100, 95 + max(twentieth, 1)))


def grade(roll: int, chance: int, rating: int) -> Grade:
    """Grade a d100 against the modified chance. `rating` is the unmodified one."""
    ranges = Ranges.of(chance)
    if roll >= ranges.fumble:
        return Grade.FUMBLE
    if roll >= 96:
        return Grade.FAILURE
    if roll <= ranges.critical:
        return Grade.CRITICAL
    if roll <= ranges.special:
        return Grade.SPECIAL
    return Grade.SUCCESS if roll <= chance or roll <= 5 <= rating else Grade.FAILURE


@dataclass(frozen=True)
class Chance:
    """What a character has to roll, and why."""

    trait: str
    rating: int
    """Before difficulty and modifiers."""
    value: int
    steps: tuple[str, ...]
    earns_tick: bool = False
    foregone: Grade | None = None
    """The result of an automatic or impossible action."""

    def plus(self, *modifiers: Modifier) -> Self:
        given = [modifier for modifier in modifiers if modifier.value]
        total = self.value + sum(modifier.value for modifier in given)
        return replace(self, value=total, steps=(*self.steps, *map(str, given)))

    def roll(self, dice: Dice) -> "Result":
        if self.foregone is not None:
            return Result(self, 0, self.foregone)
        face = dice.roll(100)
        return Result(self, face, grade(face, self.value, self.rating))


class Result(NamedTuple):
    chance: Chance
    roll: int
    grade: Grade

    @property
    def brief(self) -> str:
        """One line, for a roll that is part of something larger."""
        chance = self.chance
        sum_ = f" ({', '.join(chance.steps)})" if len(chance.steps) > 1 else ""
        return f"{chance.trait}: {self.roll} against {numbers.show(chance.value)}%{sum_}, {str(self.grade).lower()}"

    @property
    def working(self) -> list[str]:
        chance, ranges = self.chance, Ranges.of(self.chance.value)
        if chance.foregone is not None:
            return [f"{'Automatic' if self.grade.succeeded else 'Impossible'}: no roll."]
        bands = f"crit ≤{ranges.critical} · special ≤{ranges.special} · " if chance.value > 0 else ""
        return [
            f"Rolled {self.roll} against {numbers.show(chance.value)}%",
            *([", ".join(chance.steps)] if chance.steps != (f"{chance.trait} {chance.value}%",) else []),
            f"{bands}fumble ≥{ranges.fumble}",
        ]


def chance_of(sheet: BrpSheet, attempt: Attempt, rules: BrpRules) -> Chance:
    """Difficulty first, then the situation, then what the character's own state takes off."""
    multiplier = _MULTIPLIER.fullmatch(attempt.difficulty or "")
    if numbers.is_number(attempt.trait):
        rating = numbers.whole(attempt.trait, "A rating", 0, HIGHEST)
        chance = Chance(f"{rating}% roll", rating, rating, (f"{rating}% roll {rating}%",))
    else:
        trait, rating = skills.find(sheet, attempt.trait)
        chance = Chance(trait, rating, rating, (f"{trait} {rating}%",), earns_tick=True)
    if chance.trait in sheet.characteristics:
        times = int(multiplier[1]) if multiplier else 5
        chance = Chance(chance.trait, rating * 5, rating * times, (f"{chance.trait} {rating} × {times}",))
    elif multiplier:
        raise Refusal("A multiplier is for a characteristic roll. A skill can be easy, average or difficult.")
    if attempt.difficulty and not multiplier:
        chance = at_difficulty(
            chance, names.find(attempt.difficulty, DIFFICULTIES, "difficulty", {"hard": "difficult"})
        )
    return chance.plus(*numbers.modifiers(attempt.modifier), *penalties(sheet, chance.trait, rules))


def at_difficulty(chance: Chance, difficulty: str) -> Chance:
    match difficulty:
        case "easy":
            return replace(chance, value=chance.value * 2, steps=(*chance.steps, "doubled as easy"), earns_tick=False)
        case "difficult":
            return replace(chance, value=divide_up(chance.value, 2), steps=(*chance.steps, "halved as difficult"))
        case "automatic":
            return replace(chance, foregone=Grade.SUCCESS, earns_tick=False)
        case "impossible":
            return replace(chance, foregone=Grade.FAILURE)
    return chance


def penalties(sheet: BrpSheet, trait: str, rules: BrpRules) -> list[Modifier]:
    tiredness = min(sheet.fatigue_points, 0) if rules.negative_fatigue else 0
    return [Modifier("fatigue", tiredness), *gear.armour_penalties(sheet, skills.category(trait))]


def roll(sheet: BrpSheet, trait: str, scene: Scene, difficulty: str | None = None) -> Result:
    """A roll that a rule calls for, such as Luck after a wound."""
    return chance_of(sheet, Attempt(trait, difficulty), scene.rules).roll(scene.dice)


def tick(sheet: BrpSheet, result: Result, scene: Scene) -> tuple[BrpSheet, list[str]]:
    """A success earns one experience tick an adventure."""
    chance = result.chance
    if not (chance.earns_tick and result.grade.succeeded) or chance.trait in sheet.ticks:
        return sheet, []
    if scene.secret:
        return sheet, ["No experience tick: it would give the secret away. A GM can award one later."]
    if len(sheet.skills.keys() | {*sheet.ticks, chance.trait}) > MOST_SKILLS:
        return sheet, [f"No experience tick: a sheet holds at most {MOST_SKILLS} skills."]
    return sheet.but(ticks=(*sheet.ticks, chance.trait)), ["✓ Experience tick"]


def refuse_the_dead(sheet: BrpSheet) -> None:
    if sheet.dead:
        raise Refusal(f"{sheet.name} is dead. To reverse that, use /undo, or set HP as in “HP 5/14”.")


def check(sheet: BrpSheet, attempt: Attempt, scene: Scene) -> Outcome:
    refuse_the_dead(sheet)
    result = chance_of(sheet, attempt, scene.rules).roll(scene.dice)
    after, ticked = tick(sheet, result, scene)
    warning = [f"{sheet.name} is {why}."] if (why := sheet.helpless(scene.rules)) else []
    headline = f"{result.grade}: {sheet.name}'s {result.chance.trait}"
    overheard = f"{result.grade}: {sheet.name}" if numbers.is_number(attempt.trait) else headline
    return Outcome(
        after, Report(headline, [*result.working, *ticked, *warning], result.grade.tone, overheard=overheard)
    )


def odds(sheet: BrpSheet, attempt: Attempt, rules: BrpRules) -> Odds:
    chance = chance_of(sheet, attempt, rules)
    counts = Counter(grade(face, chance.value, chance.rating) for face in range(1, 101))
    if chance.foregone is not None:
        counts = Counter({chance.foregone: 100})
    return Odds(
        f"{chance.trait} at {numbers.show(chance.value)}%",
        [(str(each), Fraction(counts[each], 100)) for each in reversed(Grade)],
        Fraction(sum(count for each, count in counts.items() if each.succeeded), 100),
        [", ".join(chance.steps)] if len(chance.steps) > 1 else [],
    )
