"""§7: a spell as a row of the compendium, and the names of the schools and spheres."""

from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from rules import durations, names
from rules.kit import formulas, spell_entries
from rules.kit.compendium import Whole, checked, one_of
from rules.kit.formulas import Formula
from rules.rising.checks import stats
from rules.rising.records import Spell
from rules.rising.tables import book

DIVINATION, PREDICTION = "Divination", "Prediction"
"""Table 25 gives the first name to the sphere, and the second to its school."""
OTHER_NAMES = {"Universal": book.GENERAL, "Healing": "Guardian", "Astral": "Sun"}
"""The SRD's name for General, and the spheres that Table 22 puts under others."""
_SEGMENTS_IN_A_ROUND = stats.ROUND // stats.SEGMENT


def find_school(typed: str) -> str:
    return names.find(typed, [*book.SCHOOLS, book.GENERAL, *book.SPHERES], "school or sphere", OTHER_NAMES)


def base_cost(level: int) -> int:
    """§7.1.4: each level costs its number more than the one below."""
    return 1 + level * (level + 1) // 2


_School = Annotated[str, BeforeValidator(checked(find_school))]


class SpellEntry(spell_entries.Spell):
    """In its formulas `level` is the caster's level, and `divisions` all the caster's Mind divisions."""

    terms = ("level", "divisions")
    time_units = tuple(stats.TIME_UNITS)

    level: Whole = Field(ge=0, le=12)
    school: _School
    """A sphere, for a spell that only priests have."""
    sphere: _School | None = None
    """For a mage's spell that priests have too."""
    sphere_level: Annotated[Whole, Field(ge=1, le=12)] | None = None
    segments: Annotated[Whole, Field(ge=1, le=100_000)] | None = None
    resist: Annotated[str, one_of([save.split()[0] for save in stats.SAVES], "save")] = Field(default="", title="Save")
    hazard: str = Field(default="", max_length=40)
    """Such as `fire`, for the abilities that help a save against it."""
    saved: Formula = Field(default="", title="Damage if saved")
    death: Literal["", "slays", "never"] = ""
    """It `slays` whoever fails the save, or `never` takes the last HP."""
    growth: Formula = ""
    """The percentage by which it enlarges."""

    @model_validator(mode="after")
    def _fits_the_game(self) -> Self:
        if self.sphere and (self.sphere not in book.SPHERES or self.school in book.SPHERES):
            raise ValueError("Sphere gives a mage's spell to priests too. For priests alone, put it under School")
        for formula in (self.saved, self.growth):
            formulas.checked(formula, self.terms)
        return self

    @cached_property
    def rule(self) -> Spell:
        return Spell(level=self.level, school=self.school, segments=self.segments)

    @cached_property
    def prayed(self) -> Spell | None:
        """As a priest has it, if one can. §7.2.2: a time of one round is the usual one."""
        if not self.sphere:
            return self.rule if self.rule.priestly else None
        segments = None if self.segments == _SEGMENTS_IN_A_ROUND else self.segments
        return Spell(level=self.sphere_level or max(self.level, 1), school=self.sphere, segments=segments)

    @property
    def intent(self) -> str:
        return "harmful" if self.aim == "none" and (self.saved or self.death) else super().intent

    @property
    def bare(self) -> bool:
        """It gives a level and a school, and says nothing of what the spell does."""
        return not self.cells().keys() - {"name", "source", "aliases", *Spell.model_fields}

    def lines(self) -> list[str]:
        casters = [] if self.rule.priestly else [f"{self.school} {self.level}, {base_cost(self.level)} MEP"]
        casters += [f"Priests: {self.prayed.school} {self.prayed.level}"] if self.prayed else []
        rest = self.model_copy(update={"sphere": None, "sphere_level": None, "segments": None, "death": ""})
        figures = [line for line in spell_entries.Spell.lines(rest) if not line.startswith(("Level:", "School:"))]
        return [
            " · ".join(casters),
            f"Casting time: {durations.show(self.segments * stats.SEGMENT)}" if self.segments else "",
            *figures,
            {"slays": "A failed save is death.", "never": "It leaves at least 1 HP."}.get(self.death, ""),
        ]
