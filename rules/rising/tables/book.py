"""The book's tables of races, abilities, skills, virtues and diseases."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from rules import names
from rules.kit.tables import Row, Several, Table, Words
from rules.released import TextRow, TupleRow
from rules.rising.checks.stats import PARTS, SUBSTATS

GAME = "rules.rising"


class Race(TupleRow, Row):
    """Tables 2, 5, 9 and 10, with the points of §5.2.1 and §5.2.2."""

    unpacks_as: ClassVar = (
        "size",
        "move",
        "step",
        "hp",
        "hp_roll",
        "mind",
        "body",
        "skill_points",
        "culture_points",
        "favoured_scores",
        "favoured_skill",
    )

    race: str = ""
    size: str
    move: int
    step: int
    hp: int
    hp_roll: int
    mind: int
    body: int
    skill_points: int
    culture_points: int
    favoured_scores: Words = ()
    favoured_skill: str = ""
    raised: Words = ()
    lowered: Words = ()
    ages: Annotated[tuple[int, int, int, int], Several] = (15, 35, 53, 70)
    """Adult, middle, old and venerable."""


RACES = Table(GAME, "races", Race).by(lambda row: row.race)
SIZES = ("diminutive", "tiny", "small", "medium", "large", "huge", "gargantuan", "colossal")
SIZE_STEPS = {size: max(place - SIZES.index("tiny"), 0) for place, size in enumerate(SIZES)}
"""How far each is above tiny."""
MONSTER_HP = {size: 4 * steps for size, steps in SIZE_STEPS.items()}


def _pairs(cell: Any) -> Any:
    return dict(part.split(":") for part in cell.split(";")) if isinstance(cell, str) else cell


class Ability(TupleRow, Row):
    """Table 11."""

    unpacks_as: ClassVar = ("group", "cost", "taken", "needs", "bonuses")

    ability: str = ""
    group: str
    cost: int
    taken: Literal["once", "again", "each"]
    """`each` is once for each weapon or school."""
    needs: str = ""
    bonuses: Annotated[dict[str, int], BeforeValidator(_pairs)] = Field(default_factory=dict)
    """To a skill, to a save, or to any save against a thing in lower case."""
    use: Literal["", "always", "manner", "counted", "feat"] = ""
    """How the bot applies it. A `counted` manner takes a number. With none, the GM does."""
    effect: str = ""


class Disadvantage(Row):
    disadvantage: str
    moderate: int
    severe: int


ABILITIES = Table(GAME, "abilities", Ability).by(lambda row: row.ability)
DISADVANTAGES = {row.disadvantage: (row.moderate, row.severe) for row in Table(GAME, "disadvantages", Disadvantage)}
"""§5.1: the skill points that each gives, when moderate and when severe."""


class SkillRule(TupleRow, Row):
    """Table 12."""

    unpacks_as: ClassVar = ("group", "cost", "start", "stats", "specific", "needs")

    skill: str = ""
    group: str = ""
    cost: int = 3
    start: int = 0
    stats: Annotated[tuple[str, ...], Several, BeforeValidator(lambda cell: SUBSTATS if cell == "any" else cell)] = ()
    specific: bool = False
    """It is taken for one thing at a time, named in brackets."""
    needs: str = ""

    @property
    def substats(self) -> list[str]:
        return list(dict.fromkeys(substat for stat in self.stats for substat in PARTS[stat]))


SKILLS = Table(GAME, "skills", SkillRule).by(lambda row: row.skill)
_CUSTOM_SKILL = SkillRule()
GROUPS = {rule.group for rule in SKILLS.values()} - {""}
SENSES = ("Spot", "Hear")
WEAPON_GROUPS = ("Tight Group", "Broad Group")
SHIFTS = ("Lycanthrope Shift", "Partial Shift")
UNROLLED = {*GROUPS, *WEAPON_GROUPS, *SHIFTS, "Weapon", "Style", "Shield Proficiency", "School", "Spell"}
UNROLLED |= {"Virtue", "Vice", "Native Form", "Discipline", "Power"}
"""Skills that work through another rule, and have no check of their own."""

BROAD_GROUPS = (
    *("Firearms", "Chains", "Crossbows", "Swords", "Hand-to-hand", "Spears", "Polearms"),
    *("Daggers", "Bows", "Clubs", "Axes", "Martial Arts", "Lances"),
)
RANGED_GROUPS = ("Firearms", "Crossbows", "Bows")
SCHOOLS = (
    *("Evocation", "Transmutation", "Abjuration", "Elemental", "Enchantment", "Conjuration", "Prediction"),
    *("Necromancy", "Shadow", "Geometry", "Alchemy", "Song", "Illusion"),
)
GENERAL = "General"
"""Stands for the school of a spell that belongs to them all."""
DISCIPLINES = ("Psychometabolism", "Psychoportation", "Psychokinesis", "Metacreativity", "Clairsentience", "Telepathy")


class Feeling(Row):
    """Table 21."""

    feeling: str
    greater: str
    lesser: str
    excess: str
    deficiency: str


class SphereLevel(Row):
    """Table 22."""

    sphere: str
    level: int
    feeling: str
    virtue: Literal["greater", "lesser"]


class ShiftPair(Row):
    """Table 23."""

    shift: str
    pair: str
    lesser: str
    greater: str


class Disease(TextRow, Row):
    """Table 4. `acute`, `mild` and `severe` are the highest d8 that gives each."""

    renamed: ClassVar = {"d100": "roll_max"}

    roll_min: int
    roll_max: int
    disease: str
    area: str
    acute: int
    mild: int
    severe: int
    terminal_unit: str


_FEELINGS = Table(GAME, "virtues", Feeling)
TEMPERS = {
    row.feeling: {
        "greater": (f"Virtue ({row.greater})", f"Vice ({row.excess})"),
        "lesser": (f"Virtue ({row.lesser})", f"Vice ({row.deficiency})"),
    }
    for row in _FEELINGS
}
"""For each feeling, its greater and its lesser virtue, each with the vice beside it."""

_LEVELS = Table(GAME, "spheres", SphereLevel)
SPHERES = {
    sphere: {row.level: TEMPERS[row.feeling][row.virtue] for row in _LEVELS if row.sphere == sphere}
    for sphere in dict.fromkeys(row.sphere for row in _LEVELS)
}
"""For each sphere and spell level, the virtue and the vice that grant it."""

CLOSED_LISTS = {
    "School": SCHOOLS,
    "Broad Group": BROAD_GROUPS,
    "Discipline": DISCIPLINES,
    "Virtue": tuple(virtue for row in _FEELINGS for virtue in (row.greater, row.lesser)),
    "Vice": tuple(vice for row in _FEELINGS for vice in (row.excess, row.deficiency)),
}
"""The skills whose every variety the book lists."""

_PAIRS = Table(GAME, "shifting", ShiftPair)
SHIFT_PAIRS = {
    shift: [(f"{row.pair}: {row.lesser}", f"{row.pair}: {row.greater}") for row in _PAIRS if row.shift == shift]
    for shift in SHIFTS
}

DISEASES = Table(GAME, "diseases", Disease).by(lambda row: row.disease)


def split(name: str) -> tuple[str, str]:
    """`Weapon (Sabre)` as `Weapon` and `Sabre`."""
    family, bracket, variety = name.partition("(")
    return (family.strip(), variety[:-1].strip()) if bracket and name.endswith(")") else (name, "")


def family(name: str) -> str:
    return split(name)[0]


_NEEDS = {
    "creation": "to be taken at creation",
    "race": "to be {}",
    "ability": "{}",
    "skill": "{}",
    "body": "Body stage {}",
    "mind": "Mind stage {}",
    "stages": "{} stages in all",
    "performance": "{} SP in a performing skill",
    "hit": "+{} to hit",
    "ki": "{} Ki abilities",
}


def need_in_words(need: str) -> str:
    """One prerequisite from a table's `needs`, such as `body 3` or `race elf|half-elf`."""
    kind, _, value = need.partition(" ")
    return _NEEDS[kind].format(names.either(value.split("|"))) if kind in _NEEDS else need


def skill_rule(name: str) -> SkillRule:
    """A skill that the book doesn't have costs 3 points and uses no stat."""
    return SKILLS.get(family(name), _CUSTOM_SKILL)
