"""The skill list, and a character's rating in anything."""

from collections.abc import Callable

from rules import names, tables
from rules.brp.sheet import FULL_NAMES, ROLL_NAMES, BrpSheet
from rules.numbers import divide_up

SKILLS = {row["skill"]: row for row in tables.read("rules.brp", "skills")}

_BY_FOLD = {names.fold(name): name for name in SKILLS}
_FORMULAS: dict[str, Callable[[BrpSheet], int]] = {
    "Dodge": lambda sheet: sheet["DEX"] * 2,
    "Fly": lambda sheet: divide_up(sheet["DEX"], 2),  # without wings
    "Gaming": lambda sheet: sheet["INT"] + sheet["POW"],
    "Language": lambda sheet: sheet["INT"] * 5,  # one's own
    "Projection": lambda sheet: sheet["DEX"] * 2,
}
_FIXED = {name: int(row["base_chance"]) for name, row in SKILLS.items() if row["base_chance"].isdigit()}


def parent(skill: str) -> str | None:
    """The book's skill that this is, or is a specialty of: Knowledge, for `Knowledge (History)`."""
    return _BY_FOLD.get(names.fold(skill.partition("(")[0]))


def category(skill: str) -> str | None:
    return SKILLS[book]["category"] if (book := parent(skill)) else None


def ratings(sheet: BrpSheet) -> dict[str, int]:
    """Every skill that has a rating, the character's own first. A weapon skill has none until it is given one."""
    base = _FIXED | {name: formula(sheet) for name, formula in _FORMULAS.items()}
    return sheet.skills | {name: base[name] for name in SKILLS if name in base and name not in sheet.skills}


def traits(sheet: BrpSheet) -> dict[str, int]:
    return sheet.skills | sheet.characteristics | ratings(sheet)


def find(sheet: BrpSheet, typed: str) -> tuple[str, int]:
    """A skill and its rating, or a characteristic and its value. A new specialty starts at its skill's base chance."""
    known = traits(sheet)
    book, specialty = parent(typed), typed.partition("(")[2].strip(") ")
    if book and specialty and not names.candidates(typed, known):
        base = 0 if book == "Language" else _FIXED.get(book)
        if base is not None and SKILLS[book]["has_specialties"] == "1":
            return names.clean(f"{book} ({specialty})"), base
    aliases = {alias: name for alias, name in (FULL_NAMES | ROLL_NAMES).items() if name in known}
    name = names.find(typed, known, "skill or characteristic", aliases)
    return name, known[name]
