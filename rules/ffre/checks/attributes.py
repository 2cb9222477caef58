"""The twelve attributes, what stands under them, and what each costs.

See Attributes; Attribute values; Sub-Attributes.
"""

from fractions import Fraction
from functools import cache
from typing import Annotated, Literal

from rules.kit.tables import Row, Several, Table
from rules.released import TextRow

Column = Literal["male", "female"]
"""Which of the book's two columns of costs a character uses."""

AVERAGE = 3
HIGHEST = 30
"""No attribute or skill can be typed above this."""


class AttributeRow(TextRow, Row):
    attribute: str
    short: str
    letter: str = ""
    group: str
    male_costs: str
    female_costs: str


class SubAttributeRow(TextRow, Row):
    name: str
    parent: str
    also: str = ""
    code: str = ""
    male_row: str = ""
    female_row: str = ""


class CostRow(Row):
    scheme: str
    lowest: int
    costs: Annotated[tuple[Fraction, ...], Several]
    """Of each value, from the lowest upward."""


def _schemes(table: str) -> dict[str, dict[int, Fraction]]:
    return {row.scheme: dict(enumerate(row.costs, row.lowest)) for row in Table("rules.ffre", table, CostRow)}


ATTRIBUTES = Table("rules.ffre", "attributes", AttributeRow).by(lambda row: row.attribute)
SUBS = Table("rules.ffre", "sub_attributes", SubAttributeRow).by(lambda row: row.name)
COSTS = _schemes("attribute_costs")
"""By scheme, then by value."""
SUB_COSTS = _schemes("sub_attribute_costs")
"""By row, then by distance from the parent."""

GROUPS = {
    row.group: [name for name, each in ATTRIBUTES.items() if each.group == row.group] for row in ATTRIBUTES.values()
}
LETTERS = {row.letter: name for name, row in ATTRIBUTES.items() if row.letter}
SENSES = ("Vision", "Colour Vision", "Hearing", "Taste", "Smell", "Touch")
SUB_CODES = {row.code: name for name, row in SUBS.items() if row.code}
SENSE_CODES = {"CV": ("Colour Vision",), "SH": ("Hearing",), "ST": ("Taste", "Smell"), "SV": ("Vision",)}
WEIGHTS = {"A": Fraction(1, 4), "B": Fraction(1, 2), "C": Fraction(1), "D": Fraction(2)}

LOWEST_OF = {
    "Creativity": ("Psyche", "Intelligence"),
    "Reflexes": ("Combat Dexterity", "Perception"),
    "Reflexes (Mind)": ("Thinking Speed", "Perception"),
    "Balance": ("Agility",),
}
DERIVED = tuple(LOWEST_OF)
INBORN = (*ATTRIBUTES, *SUBS, *DERIVED)
OFFSETS = (*(name for name in SUBS if name != "Fitness"), "Creativity", "Reflexes")
"""What is bought in whole steps up or down from a base."""

ALIASES = (
    {row.short: name for name, row in ATTRIBUTES.items()}
    | {row.also: name for name, row in SUBS.items() if row.also}
    | {f"{row.parent} ({name.removesuffix(' ' + row.parent)})": name for name, row in SUBS.items()}
    | {f"Perception ({sense})": sense for sense in SENSES}
    | {"Reflexes (Body)": "Reflexes", "Color Vision": "Colour Vision"}
)


def parent(name: str) -> str:
    return SUBS[name].parent if name in SUBS else name


@cache
def sources(name: str) -> tuple[str, ...]:
    """A stat, and all that it is reckoned from."""
    above = LOWEST_OF.get(name) or (["Perception"] if name in SENSES else [parent(name)] if name in SUBS else [])
    return tuple(dict.fromkeys([name, *(each for stat in above for each in sources(stat))]))


def is_physical(name: str) -> bool:
    if name in DERIVED:
        return name in ("Reflexes", "Balance")
    return ATTRIBUTES[parent(name)].group in ("Athletic", "Toughness")


def cost_row(name: str, column: Column) -> str:
    """The row of `SUB_COSTS` for one of the `OFFSETS`."""
    if name not in SUBS:
        return "Normal"
    return SUBS[name].male_row if column == "male" else SUBS[name].female_row
