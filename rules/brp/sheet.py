"""A Basic Roleplaying character, with its Derived Characteristics (chapter 2)."""

from fractions import Fraction
from math import floor
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from rules import action
from rules.brp.gear import load
from rules.brp.health import body
from rules.brp.house_rules import BY_THE_BOOK, HIGHEST, BrpRules
from rules.brp.progress import Draft as Draft
from rules.brp.progress import Lesson as Lesson
from rules.brp.states import LARGEST as LARGEST
from rules.brp.states import ROUND as ROUND
from rules.brp.states import Clocks as Clocks
from rules.brp.states import Count as Count
from rules.brp.states import Dose, Flesh, Hold, Illness, Mount, Sanity, Venom
from rules.brp.states import Rating as Rating
from rules.brp.states import Round as Round
from rules.brp.states import Wound as Wound
from rules.durations import MINUTE
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.able import Able
from rules.kit.hints import hint
from rules.kit.tables import Row, Table
from rules.numbers import divide_up
from rules.released import TextRow
from rules.sheet import Name, Sheet
from rules.statblock import MOST_SKILLS, too_many_skills

TURN = 5 * MINUTE
HUMAN_MOVE = 10
MAXIMUM_HP, MAXIMUM_PP = "maximum HP", "maximum PP"
"""As an effect names them."""
PARALYSED = "Paralysed"
"""An effect that leaves its bearer helpless."""

DEEPEST_POOL = 2 * HIGHEST
MOST_WOUNDS = 200
MOST_INJURIES = 50
MOST_LESSONS = 50
MOST_DOSES = 50


class Characteristic(TextRow, Row):
    blank: ClassVar = {"human_max": HIGHEST}

    characteristic: str
    full_name: str
    dice: str
    roll_name: str = ""
    point_buy_cost: int
    human_min: int
    human_max: int = HIGHEST
    optional: bool


CHARACTERISTICS = Table("rules.brp", "characteristics", Characteristic).by(lambda row: row.characteristic)
REQUIRED = [name for name, row in CHARACTERISTICS.items() if not row.optional]
ROLL_NAMES = {row.roll_name: name for name, row in CHARACTERISTICS.items() if row.roll_name}
FULL_NAMES = {row.full_name: name for name, row in CHARACTERISTICS.items()}

Derived = Literal["HP", "PP", "FP", "MOV"]


class BrpSheet(Sheet):
    race: Name = "human"
    profession: Name | None = None
    flesh: Flesh | None = None
    venoms: dict[Name, Venom] = Field(default_factory=dict, max_length=20)
    """By the attack that carries each."""
    characteristics: dict[str, Rating]
    original: dict[str, Rating]
    """The characteristics as first made, which limit training."""
    skills: dict[Name, Rating] = Field(default_factory=dict, max_length=MOST_SKILLS)
    """Only those typed or improved. The rest stand at their base chance."""
    typed: dict[Derived, Annotated[int, Field(ge=1, le=DEEPEST_POOL)]] = Field(default_factory=dict)
    """Where they were typed instead of derived."""
    total_hit_points: bool = False
    age: Count | None = None
    years_played: Count = 0
    draft: Draft | None = None
    sanity: Sanity | None = None
    """With none, it stands at the first POW × 5."""

    wounds: tuple[Wound, ...] = Field(default=(), max_length=MOST_WOUNDS)
    minor_today: Count = 0
    injuries: tuple[Annotated[str, Field(max_length=200)], ...] = Field(default=(), max_length=MOST_INJURIES)
    """What major wounds have done for good."""
    maimings: tuple[Name, ...] = Field(default=(), max_length=MOST_INJURIES)
    """The major wound table's flags, some of which limit what can be wielded."""
    move_lost: Count = 0
    doctored: bool = False
    """A Medicine roll doubles this week's healing."""
    dead: bool = False
    masked: Count = 0
    """Damage that a fall in the maximum has hidden, and that comes back with the maximum."""
    doses: tuple[Dose, ...] = Field(default=(), max_length=MOST_DOSES)
    illness: Illness | None = None
    wasted: dict[Name, Rating] = Field(default_factory=dict, max_length=10)
    """Characteristic points lost to disease, which Medicine can bring back."""
    burning: Literal["1d6", "1d6+2"] | None = None
    exhausted: bool = False
    """FP have reached minus their maximum, and have not been positive since."""
    fatigue_spent: Fraction = Fraction(0)
    power_spent: Count = 0
    clocks: Clocks = Clocks()

    held: Count = 0
    """The round that a Stamina roll is holding the bleeding for, from 1; or 0."""
    prone: bool = False
    entangled: bool = False
    grappled: Hold | None = None
    holding: Name | None = None
    """Whom the character has in a grapple."""
    mount: Mount | None = None
    issued: tuple[Name, ...] = Field(default=(), max_length=MOST_SKILLS)
    """The items that came with a skill, and that nobody has added by hand."""
    disarmed: bool = False
    """A weapon has been parted with, so skills bring no more."""
    initiative: int = Field(default=0, ge=-LARGEST, le=LARGEST)
    """Added to DEX for this fight's order."""
    this_round: Round = Round()

    ticks: tuple[Name, ...] = Field(default=(), max_length=MOST_SKILLS + 1)
    """Skills, and POW."""
    free_ticks: Count = 0
    lessons: tuple[Lesson, ...] = Field(default=(), max_length=MOST_LESSONS)

    @model_validator(mode="after")
    def _can_be_reckoned_with(self) -> Self:
        for values in (self.characteristics, self.original):
            if not set(REQUIRED) <= values.keys() <= CHARACTERISTICS.keys():
                raise ValueError(f"the characteristics must be {', '.join(REQUIRED)} and, if it is used, EDU")
        if not 0 <= self.fatigue_spent <= LARGEST:
            raise ValueError("fatigue_spent can't be negative or huge")
        return self

    @property
    def finished(self) -> bool:
        return self.draft is None

    def __getitem__(self, characteristic: str) -> int:
        """With effects, which take none below 1 (Diminish, chapter 4). `characteristics` holds the lasting values."""
        own = self.characteristics[characteristic]
        return max(own + effects.total(self, characteristic), 1) if own and self.effects else own

    @property
    def present(self) -> dict[str, int]:
        """Every characteristic, with effects."""
        return {name: self[name] for name in self.characteristics}

    def timed(self, **clocks: int) -> Self:
        return self.but(clocks=self.clocks.but(**clocks))

    def noted(self, **deeds: object) -> Self:
        """Remember something until the round ends. Outside a tracked fight nothing counts the rounds."""
        return self if self.fight is None else self.but(this_round=self.this_round.but(**deeds))

    def with_wound(self, at: int, **changes: object) -> Self:
        wounds = list(self.wounds)
        wounds[at] = wounds[at].but(**changes)
        return self.but(wounds=tuple(wounds))

    def with_characteristic(self, name: str, value: int) -> Self:
        return self.but(characteristics=self.characteristics | {name: min(max(value, 0), HIGHEST)})

    def with_skill(self, name: str, rating: int) -> Self:
        if name not in self.skills and len(self.skills) >= MOST_SKILLS:
            raise too_many_skills()
        return self.but(skills=self.skills | {name: min(max(rating, 0), HIGHEST)})

    @property
    def max_hit_points(self) -> int:
        body = self["CON"] + self["SIZ"]
        own = self.typed.get("HP", body if self.total_hit_points else divide_up(body, 2))
        return max(own + effects.total(self, MAXIMUM_HP), min(own, 1))

    @property
    def hit_points(self) -> int:
        return self.max_hit_points - sum(wound.damage for wound in self.wounds)

    @property
    def major_wound_level(self) -> int:
        return divide_up(self.max_hit_points, 2)

    @property
    def max_power_points(self) -> int:
        return max(self.typed.get("PP", self["POW"]) + effects.total(self, MAXIMUM_PP), 0)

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
        return divide_up(self.characteristics["INT"], 2)

    @property
    def load(self) -> Fraction:
        return load.carried(self.items, self.characteristics["SIZ"])

    def load_limit(self, rules: BrpRules) -> int:
        """Encumbrance (chapter 5)."""
        strength = self["STR"] + self["CON"]
        return strength if rules.load_limit == "sum" else divide_up(strength, 2)

    def excess(self, rules: BrpRules) -> int:
        """Whole points of ENC over the limit."""
        return max(floor(self.load) - self.load_limit(rules), 0) if self.items else 0

    def pace(self, rules: BrpRules) -> int:
        """MOV."""
        own = self.typed.get("MOV", HUMAN_MOVE) + effects.total(self, "MOV")
        return max(own - self.move_lost - self.excess(rules), 0)

    # The same three, by the first printing's limit.

    @property
    def max_load(self) -> int:
        return self.load_limit(BY_THE_BOOK)

    @property
    def overload(self) -> int:
        return self.excess(BY_THE_BOOK)

    @property
    def move(self) -> int:
        return self.pace(BY_THE_BOOK)

    @property
    def locations(self) -> dict[str, body.Location]:
        return body.locations(self.race)

    def left_in(self, location: body.Location) -> int:
        """Hit Points by Hit Location (chapter 2)."""
        hurt = sum(wound.damage for wound in self.wounds if wound.location == location.location)
        return location.hit_points(self.max_hit_points) - hurt

    def disabled(self, rules: BrpRules, *parts: str) -> list[str]:
        """The locations of those kinds that have no hit points left."""
        if not (rules.hit_locations and self.wounds):
            return []
        return [name for name, each in self.locations.items() if each.part in parts and self.left_in(each) <= 0]

    @property
    def impaled(self) -> bool:
        """Impaling (chapter 6). By something larger than a knife, which bars all healing."""
        return any(wound.lodged and not wound.lodged_small for wound in self.wounds)

    @property
    def spent(self) -> bool:
        """Fatigue Points (chapter 2). From minus the maximum, until FP are positive again."""
        most = self.max_fatigue_points
        points = most - floor(self.fatigue_spent)
        return points <= -most < 0 or (self.exhausted and points <= 0)

    @property
    def bleeding(self) -> int:
        """How many wounds bleed."""
        return sum(1 for wound in self.wounds if wound.bleeding)

    @property
    def damage_modifier(self) -> str:
        return damage_modifier(self["STR"] + self["SIZ"])

    def helpless(self, rules: BrpRules) -> str | None:
        """Why the character can't act, if they can't."""
        reasons = {
            "dead": self.dead,
            "dying": self.hit_points <= 0,
            "unconscious": self.clocks.unconscious > 0,
            "paralysed": any(effect.name == PARALYSED for effect in self.effects),
            "in a faint": self.power_points == 0 < self.max_power_points,
            "collapsed": rules.negative_fatigue and self.spent,
            "felled": self.disabled(rules, "chest"),
            "pinned": self.grappled and self.grappled.pinned == "target",
            "off balance": self.this_round.lost == "helpless",
        }
        return next((reason for reason, holds in reasons.items() if holds), None)

    def require_alive(self) -> None:
        if self.dead:
            raise Refusal(
                f"{self.name} is dead. To reverse that, use {hint('/undo', self.name)}, "
                f"or {hint('/character set stats:HP 5/14', self.name)}."
            )

    def require_able(self, rules: BrpRules, deed: str) -> None:
        ABLE.require(self, rules, deed)


def damage_modifier(heft: int) -> str:
    """Damage Modifier (chapter 2). For STR + SIZ, as dice: `-1d4`, `0`, `+2d6`."""
    for most, dice in ((12, "-1d6"), (16, "-1d4"), (24, "0"), (32, "+1d4"), (40, "+1d6")):
        if heft <= most:
            return dice
    return f"+{1 + divide_up(heft - 40, 16)}d6"


ABLE: Able[BrpSheet, BrpRules] = Able(BrpSheet.helpless)

Scene = action.Scene[BrpRules]
Outcome = action.Outcome[BrpSheet]
Answer = action.Answer[BrpSheet]
