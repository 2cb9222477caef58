"""The skill list, and a character's rating in anything."""

import re
from typing import Annotated, ClassVar

from pydantic import BeforeValidator, Field

from rules import names, numbers
from rules.brp.gear import weapons
from rules.brp.house_rules import BY_THE_BOOK, HIGHEST, BrpRules
from rules.brp.sheet import CHARACTERISTICS, FULL_NAMES, ROLL_NAMES, BrpSheet
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.compendium import Entry, Kind, checked, one_of
from rules.kit.tables import Table
from rules.numbers import divide_up
from rules.released import TextRow

CATEGORIES = ("Combat", "Communication", "Manipulation", "Mental", "Perception", "Physical")
_TERM = re.compile(rf"({'|'.join(CHARACTERISTICS)})(?:\*([1-9]\d?)|/([1-9]\d?))?")


def _base_chance(text: str) -> int | str:
    formula = "".join(text.upper().split()).replace("×", "*")
    formula = re.sub(r"X(?=\d)", "*", formula)
    if formula == "WEAPON":
        return "weapon"
    if len(formula) < 40 and all(map(_TERM.fullmatch, formula.split("+"))):
        return formula
    return numbers.whole(text, "A base that is no formula such as DEX*2", 0, HIGHEST)


class Skill(TextRow, Entry):
    renamed: ClassVar = {"skill": "name"}

    category: Annotated[str, one_of(CATEGORIES, "category")] = ""
    base_chance: Annotated[int | str, BeforeValidator(checked(_base_chance))] = Field(default=0, title="Base")
    """A percentage, a formula or `weapon`."""
    alt_base_chance: str = Field(default="", max_length=40, title="Other base")
    has_specialties: bool = Field(default=False, title="Specialties")


_TABLE = Table("rules.brp", "skills", Skill)
SKILLS = _TABLE.by(lambda row: row.name)
SKILL = Kind("skill", Skill, _TABLE, source="Chapter 3, Skills")

OTHER_NAMES = {"Language (Own)": "Language", "Own Language": "Language"}


def parent(skill: str, rules: BrpRules = BY_THE_BOOK) -> str | None:
    """Skill Specialties (chapter 3).

    The compendium's skill that this is, or is a specialty of: Knowledge, for `Knowledge (History)`.
    """
    return entry.name if (entry := _entry(skill, rules)) else None


def _entry(skill: str, rules: BrpRules) -> Skill | None:
    head, bracket, _ = skill.partition("(")
    return SKILL.get(skill, rules) or (SKILL.get(head, rules) if bracket else None)


def category(sheet: BrpSheet, skill: str, rules: BrpRules = BY_THE_BOOK) -> str | None:
    """Skill Categories (chapter 3)."""
    if entry := _entry(skill, rules):
        return entry.category or "Other"
    return "Combat" if weapons.meant_by(sheet, skill) else None


def base(sheet: BrpSheet, skill: str, rules: BrpRules = BY_THE_BOOK) -> int:
    """Base Chances (chapter 3). The chance of one who has never learned a skill."""
    entry = _entry(skill, rules)
    if entry and isinstance(entry.base_chance, int):
        return entry.base_chance
    if entry and entry.name == skill and entry.base_chance != "weapon":  # a formula isn't for a specialty
        terms = _TERM.findall(str(entry.base_chance))
        parts = (
            divide_up(sheet.present.get(_stand_in(sheet, skill, stat), 0) * int(by or 1), int(over or 1))
            for stat, by, over in terms
        )
        return min(sum(parts), HIGHEST)
    return min(weapon.base, HIGHEST) if (weapon := weapons.meant_by(sheet, skill)) else 0


def _stand_in(sheet: BrpSheet, skill: str, stat: str) -> str:
    """Language (chapter 3). One's own rests on EDU, where that is higher than INT."""
    return "EDU" if (skill, stat) == ("Language", "INT") and sheet.present.get("EDU", 0) > sheet["INT"] else stat


def rating(sheet: BrpSheet, skill: str, rules: BrpRules = BY_THE_BOOK) -> int:
    """Of a skill by its full name."""
    return sheet.skills[skill] if skill in sheet.skills else base(sheet, skill, rules)


def learned(sheet: BrpSheet, skill: str, rules: BrpRules = BY_THE_BOOK) -> int:
    """The rating that experience and training see, which no effect on a characteristic moves."""
    return rating(effects.bare(sheet), skill, rules)


def rests_on(sheet: BrpSheet, trait: str, rules: BrpRules = BY_THE_BOOK) -> tuple[str, ...]:
    """The characteristics that a roll's chance follows."""
    if trait in sheet.characteristics:
        return (trait,)
    entry = None if trait in sheet.skills else SKILL.get(trait, rules)
    stats = tuple(stat for stat, _, _ in _TERM.findall(str(entry.base_chance))) if entry else ()
    return tuple(_stand_in(sheet, trait, stat) for stat in stats)


def ratings(sheet: BrpSheet, rules: BrpRules = BY_THE_BOOK) -> dict[str, int]:
    """Every skill that has a rating, the character's own first. A weapon skill has none until it is used."""
    ticked = [name for name in sheet.ticks if name not in sheet.characteristics]
    rated = (row.name for row in _TABLE if row.base_chance != "weapon")
    own = [name for name in SKILL.own_names(rules) if name not in sheet.characteristics]
    printed = {name: rating(sheet, name) for name in (*sheet.skills, *ticked, *rated)}
    return printed | {name: rating(sheet, name, rules) for name in (*ticked, *own)}


def traits(sheet: BrpSheet, rules: BrpRules = BY_THE_BOOK) -> dict[str, int]:
    wielded = dict(weapons.skill_for(sheet, weapons.of(item)) for item in weapons.in_hand(sheet))
    return sheet.skills | sheet.present | wielded | ratings(sheet, rules)


def find(sheet: BrpSheet, typed: str, rules: BrpRules = BY_THE_BOOK) -> tuple[str, int]:
    """A skill and its rating, or a characteristic and its value.

    A weapon's name means the skill that wields it. A new specialty starts at its skill's base chance.
    """
    if name := names.exact(typed, sheet.skills) or names.exact(typed, sheet.present):
        return name, (sheet.skills | sheet.present)[name]
    if (roll := names.exact(typed, ROLL_NAMES)) and ROLL_NAMES[roll] in sheet.characteristics:
        return ROLL_NAMES[roll], sheet[ROLL_NAMES[roll]]
    entry = SKILL.get(OTHER_NAMES.get(names.exact(typed, OTHER_NAMES) or "", typed), rules)
    if entry and entry.base_chance != "weapon":
        return entry.name, rating(sheet, entry.name, rules)
    known = traits(sheet, rules)
    if name := names.exact(typed, known):
        return name, known[name]
    if weapon := weapons.meant_by(sheet, typed):
        return weapons.skill_for(sheet, weapon)
    entry, specialty = _entry(typed, rules), typed.partition("(")[2].strip(") ")
    if entry and specialty and entry.has_specialties and not names.candidates(typed, known):
        name = names.clean(f"{entry.name} ({specialty})")
        return name, base(sheet, name, rules)
    aliases = {alias: name for alias, name in (FULL_NAMES | ROLL_NAMES).items() if name in known}
    name = names.find(typed, known, "skill or characteristic", aliases)
    return name, known[name]


def find_skill(sheet: BrpSheet, typed: str, rules: BrpRules = BY_THE_BOOK) -> tuple[str, int]:
    name, value = find(sheet, typed, rules)
    if name in sheet.characteristics:
        raise Refusal(f"{name} is a characteristic, and that takes a skill.")
    return name, value


def tickable(skill: str, rules: BrpRules) -> bool:
    """Skill Improvement (chapter 5). A skill that a GM has barred takes its specialties with it."""
    return not any(names.exact(name, rules.untickable) for name in (skill, skill.partition("(")[0]))
