"""Magic spells, sorcery spells and psychic abilities (chapter 4), as the compendium holds them."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from rules.brp.sheet import REQUIRED
from rules.kit import formulas
from rules.kit.compendium import Kind, one_of
from rules.kit.spell_entries import Spell
from rules.kit.tables import Several, Table

SHRINK = "shrink"
"""A choice, and the term that is 1 when it is chosen."""
CONTESTS = {
    "POW": ("POW", "POW"),
    "PP": ("PP", "PP"),
    "PP against CON": ("PP", "CON"),
    "POW against SIZ": ("POW", "SIZ"),
}
"""The caster's side and the target's, of each way to resist on the resistance table."""


def _yes_or_no(cell: Any) -> Any:
    """A plain yes means the armour that is worn."""
    plain = {"yes": "worn", "true": "worn", "no": "", "false": ""}
    return plain.get(cell.strip().lower(), cell) if isinstance(cell, str) else cell


class BrpSpell(Spell):
    terms: ClassVar[tuple[str, ...]] = ("level", "PP", SHRINK, *REQUIRED)
    time_units: ClassVar[tuple[str, ...]] = ("round", "turn")

    art: Annotated[str, one_of(("magic", "sorcery", "psychic"), "art")] = "magic"
    cost: int = Field(default=1, ge=1, le=1000)
    """Power points for each level."""
    first_cost: int = Field(default=0, ge=0, le=1000)
    """Power points on top of those."""
    target_cost: Literal["", "POW", "INT"] = ""
    """A target who resists makes its first level cost a third of this."""
    paid_on_failure: bool = False
    levels: int | None = Field(default=None, ge=1, le=1000)
    """The most that it has."""
    extent: str = Field(default="", max_length=160)
    """How much it affects: a formula and its unit. In SIZ, it is the most that a target can have."""
    resist: Annotated[str, one_of((*CONTESTS, "Dodge", "Touch"), "resistance")] = ""
    """For a helpful spell, how the unwilling resist."""
    countered: bool = True
    """Whether Countermagic stands against it, if it is magic."""
    armour: Annotated[
        tuple[Literal["worn", "magical", "heat and cold"], ...], Several, BeforeValidator(_yes_or_no)
    ] = ()
    """What takes from its damage."""
    drains: formulas.Formula = ""
    """Power points."""
    stuns: formulas.Formula = ""
    """Rounds."""

    @model_validator(mode="after")
    def _can_be_reckoned(self) -> Self:
        for formula in (self.measure(self.extent).formula, self.drains, self.stuns):
            formulas.checked(formula, self.terms)
        return self

    def price(self, level: int) -> int:
        return self.first_cost + level * self.cost

    def lines(self) -> list[str]:
        each = "" if self.levels == 1 else " a level"
        first = f"{self.first_cost} + " if self.first_cost else ""
        rest = [line for line in super().lines() if not line.startswith(("Art:", "Cost:", "First cost:"))]
        return [f"{self.art.capitalize()}: {first}{self.cost} PP{each}", *rest]


KIND = Kind("spell", BrpSpell, Table("rules.brp", "spells", BrpSpell))
