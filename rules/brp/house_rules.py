"""A server's choices among the book's options."""

from typing import ClassVar, Literal

from pydantic import Field

from rules.kit.tables import Row, Table
from rules.released import TupleRow
from rules.sheet import HouseRules, Name

HIGHEST = 1000
"""No characteristic or rating goes above this."""
MOST_UNTICKABLE = 100


class PowerLevel(TupleRow, Row):
    unpacks_as: ClassVar = (
        "professional_points",
        "professional_edu_multiplier",
        "skill_cap",
        "personal_int_multiplier",
        "personal_int_multiplier_option",
        "personal_skill_cap",
        "point_buy_budget",
    )

    level: str = ""
    professional_points: int
    professional_edu_multiplier: int
    skill_cap: int = HIGHEST
    personal_int_multiplier: int
    personal_int_multiplier_option: int
    personal_skill_cap: int
    point_buy_budget: int
    points_for_age: int = 0


POWER_LEVELS = Table("rules.brp", "power_levels", PowerLevel).by(lambda row: row.level.lower())


class BrpRules(HouseRules):
    power_level: Literal["normal", "heroic", "epic", "superhuman"] = Field(
        default="normal", title="Power level", description="Sets a new character's points and caps"
    )
    education: bool = Field(
        default=False, title="Education", description="New characters have EDU, which sets their professional points"
    )
    more_personal_points: bool = Field(
        default=False, title="More personal points", description="INT × 15, 20 or 25 above the normal power level"
    )
    total_hit_points: bool = Field(
        default=False, title="Total hit points", description="New characters have CON + SIZ hit points, not half that"
    )
    personal_cap: bool = Field(
        default=True, title="Personal cap", description="A new character's skills outside the profession stop at 50%"
    )
    category_bonuses: Literal["off", "on", "simple"] = Field(
        default="off", title="Category bonuses", description="Characteristics add to skill rolls, by category"
    )
    sanity: bool = Field(default=False, title="Sanity", description="Characters have SAN, and can go insane")
    opposed: Literal["degrees", "highest roll", "highest difference", "subtraction", "resistance table"] = Field(
        default="degrees", title="Opposed rolls", description="How /contest finds its winner"
    )
    resistance_extremes: bool = Field(
        default=False, title="Resistance 01 and 00", description="01 succeeds and 00 fails, however uneven the sides"
    )
    graded_resistance: bool = Field(
        default=False, title="Graded resistance", description="Resistance rolls have criticals, specials and fumbles"
    )
    fate_points: bool = Field(
        default=False, title="Fate points", description="Power points buy rerolls, better grades and lighter wounds"
    )
    negative_fatigue: bool = Field(
        default=True, title="Negative fatigue", description="−1% for each FP below 0, and collapse at minus the maximum"
    )
    load_limit: Literal["average", "sum"] = Field(
        default="average", title="Load limit", description="The average of STR and CON, or their sum as in version 1.03"
    )
    hit_locations: bool = Field(
        default=False, title="Hit locations", description="Blows land on a part of the body, in place of major wounds"
    )
    initiative_die: bool = Field(default=False, title="Initiative die", description="A fight's order is DEX + d10")
    knockout: Literal["resistance", "major wound"] = Field(
        default="resistance",
        title="Knockouts",
        description="A knockout blow must overcome CON on the resistance table, or else reach a major wound",
    )
    gain_die: Literal[6, 8, 10] = Field(
        default=6, title="Gain die", description="The die for a skill's gain: 6, or 8 if epic, or 10 if superhuman"
    )
    skills_over_100: bool = Field(default=True, title="Skills over 100", description="Experience can pass 100%")
    training_cap: int = Field(
        default=75, ge=1, le=100, title="Training cap", description="The highest rating that a teacher can give"
    )
    ageing: bool = Field(
        default=False, title="Ageing", description="Yearly losses from the age of 41, and +1 EDU every ten years"
    )
    untickable: tuple[Name, ...] = Field(default=(), max_length=MOST_UNTICKABLE)
    """Skills that experience doesn't improve."""

    @property
    def level(self) -> PowerLevel:
        return POWER_LEVELS[self.power_level]


BY_THE_BOOK = BrpRules()
