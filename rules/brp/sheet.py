"""A Basic Roleplaying character, and what the book derives from it."""

from fractions import Fraction
from math import floor
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rules import action, tables
from rules.durations import MINUTE
from rules.numbers import divide_up
from rules.sheet import Frozen, HouseRules, Name, Sheet
from rules.statblock import MOST_SKILLS

ROUND = 12
TURN = 5 * MINUTE
HIGHEST = 1000
"""No characteristic or rating can be typed above this."""

_ROWS = tables.read("rules.brp", "characteristics")
CHARACTERISTICS = {row["characteristic"]: row for row in _ROWS}
REQUIRED = [row["characteristic"] for row in _ROWS if row["optional"] == "0"]
ROLL_NAMES = {row["roll_name"]: row["characteristic"] for row in _ROWS if row["roll_name"]}
FULL_NAMES = {
    "Strength": "STR",
    "Constitution": "CON",
    "Size": "SIZ",
    "Intelligence": "INT",
    "Power": "POW",
    "Dexterity": "DEX",
    "Charisma": "CHA",
    "Education": "EDU",
}

Count = Annotated[int, Field(ge=0)]


class BrpRules(HouseRules):
    gain_die: Literal[6, 8, 10] = Field(
        default=6, title="Gain die", description="The die for a skill's gain: 6, or 8 if epic, or 10 if superhuman"
    )
    negative_fatigue: bool = Field(
        default=True, title="Negative fatigue", description="−1% for each FP below 0, and collapse at minus the maximum"
    )
    total_hit_points: bool = Field(
        default=False, title="Total hit points", description="New characters have CON + SIZ hit points, not half that"
    )


class Wound(Frozen):
    damage: int = Field(ge=1)
    """What is still to heal."""
    major: bool = False
    tended: bool = False
    """First Aid has had its one try."""


class Clocks(Frozen):
    """Game seconds. They carry over, so that time gives the same result however it is cut up."""

    unconscious: Count = 0
    """Until waking."""
    fading: Count = 0
    """Until a major wound brings unconsciousness."""
    dying: Count = 0
    """Until a fatal wound brings death."""
    wound_day: Count = 0
    """Until the day's tally of minor wounds starts again."""
    healing: Count = 0
    """Into the week's healing."""
    rested: Count = 0
    """Since fatigue was last spent."""
    unspent: Count = 0
    """Since power was last spent."""
    recharging: Count = 0
    """Toward the next power point; a second asleep counts as two."""


class BrpSheet(Sheet):
    race: Name = "human"
    characteristics: dict[str, Count]
    original: dict[str, Count]
    """The characteristics as first made, which limit training."""
    skills: dict[Name, Count] = Field(default_factory=dict, max_length=MOST_SKILLS)
    """Only those typed or improved. The rest stand at their base chance."""
    typed: dict[str, Count] = Field(default_factory=dict)
    """HP, PP, FP and MOV, where they were typed instead of derived."""
    total_hit_points: bool = False

    wounds: tuple[Wound, ...] = ()
    minor_today: Count = 0
    injuries: tuple[str, ...] = ()
    """What major wounds have done for good."""
    move_lost: Count = 0
    doctored: bool = False
    """A Medicine roll doubles this week's healing."""
    dead: bool = False
    fatigue_spent: Fraction = Fraction(0)
    power_spent: Count = 0
    clocks: Clocks = Clocks()

    ticks: tuple[str, ...] = ()
    free_ticks: Count = 0

    @model_validator(mode="after")
    def _has_every_characteristic(self) -> Self:
        for values in (self.characteristics, self.original):
            if not set(REQUIRED) <= values.keys() <= CHARACTERISTICS.keys():
                raise ValueError(f"the characteristics must be {', '.join(REQUIRED)} and, if it is used, EDU")
        return self

    def __getitem__(self, characteristic: str) -> int:
        return self.characteristics[characteristic]

    def timed(self, **clocks: int) -> Self:
        return self.but(clocks=self.clocks.but(**clocks))

    @property
    def max_hit_points(self) -> int:
        body = self["CON"] + self["SIZ"]
        return self.typed.get("HP", body if self.total_hit_points else divide_up(body, 2))

    @property
    def hit_points(self) -> int:
        return self.max_hit_points - sum(wound.damage for wound in self.wounds)

    @property
    def major_wound_level(self) -> int:
        return divide_up(self.max_hit_points, 2)

    @property
    def max_power_points(self) -> int:
        return self.typed.get("PP", self["POW"])

    @property
    def power_points(self) -> int:
        return max(self.max_power_points - self.power_spent, 0)

    @property
    def max_fatigue_points(self) -> int:
        return self.typed.get("FP", self["STR"] + self["CON"])

    @property
    def fatigue_points(self) -> int:
        return self.max_fatigue_points - floor(self.fatigue_spent)

    @property
    def experience_bonus(self) -> int:
        return divide_up(self["INT"], 2)

    @property
    def move(self) -> int:
        return max(self.typed.get("MOV", 10) - self.move_lost, 0)

    @property
    def damage_modifier(self) -> str:
        """As dice: `-1d4`, `0`, `+2d6`."""
        heft = self["STR"] + self["SIZ"]
        for most, dice in ((12, "-1d6"), (16, "-1d4"), (24, "0"), (32, "+1d4"), (40, "+1d6")):
            if heft <= most:
                return dice
        return f"+{1 + divide_up(heft - 40, 16)}d6"

    def helpless(self, rules: BrpRules) -> str | None:
        """Why the character can't act, if they can't."""
        reasons = {
            "dead": self.dead,
            "dying": self.hit_points <= 0,
            "unconscious": self.clocks.unconscious > 0,
            "in a faint": self.power_points == 0 < self.max_power_points,
            "collapsed": rules.negative_fatigue and self.fatigue_points <= -self.max_fatigue_points < 0,
        }
        return next((reason for reason, holds in reasons.items() if holds), None)


Scene = action.Scene[BrpRules]
Outcome = action.Outcome[BrpSheet]
Answer = action.Answer[BrpSheet]
