"""A spell as a row of the compendium."""

import re
from contextlib import suppress
from fractions import Fraction
from typing import ClassVar, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from rules import durations, names, numbers
from rules.errors import Refusal
from rules.kit import formulas
from rules.kit.compendium import Entry
from rules.kit.formulas import Formula
from rules.kit.tables import Words
from rules.sheet import MOST_CHANGES

CHOICE = "choice"
"""In `changes`, it stands for whichever of its `choices` the caster picks."""

_CHANGE = re.compile(r"(.{1,80}?):? ([+-].*?)(/round)?")
_INSTANT = ("immediate", "instant", "instantaneous")
_LENGTH = re.compile(r"(?i)f(ee|oo)t|(inch|hex)(es)?|((kilo)?met(re|er)|k?m|ft|yd|yard|pace|square|mile|league)s?")


class Measure(NamedTuple):
    """A formula and then its unit, as in `25 + 25*rank feet`; or words alone, as in `Touch`."""

    formula: str
    words: str

    @classmethod
    def read(cls, text: str) -> Self:
        formula, _, unit = text.strip().rpartition(" ")
        if not re.search(r"[\d*]", text):
            return cls("", text.strip())
        if not (formula and unit.isalpha()):
            raise ValueError(f"“{text[:40]}” needs its unit at the end, as in 10 minutes")
        return cls(formula, unit)


class Change(NamedTuple):
    """Written `attack +5*level` or `HP -1/round`."""

    target: str
    formula: str
    each_round: bool

    @classmethod
    def read(cls, text: str) -> Self:
        if not (found := _CHANGE.fullmatch(text.translate(numbers.TO_ASCII))):
            raise ValueError(f"“{text[:40]}” is no change. Give a name and a signed formula, as in attack +5")
        return cls(found[1], found[2], bool(found[3]))


class Spell(Entry):
    """A game adds its own columns, such as the cost, and names what its formulas may use."""

    terms: ClassVar[tuple[str, ...]] = ()
    time_units: ClassVar[tuple[str, ...]] = ("round",)

    aim: Literal["harmful", "helpful", "self", "none"] = "none"
    """`none` is for a place or a thing. A row that gives no aim is harmful if it does damage, and else helpful if it
    heals or changes anything."""
    range: str = Field(default="", max_length=160)
    duration: str = Field(default="", max_length=160)
    """With none, it is over at once. Words alone, such as `Concentration`, last until the effect is removed."""
    targets: Formula = ""
    """The most that it can have. With none, any number."""
    resist: str = ""
    """How a target resists, in the game's terms."""
    resisted: Literal["negates", "half"] = "negates"
    damage: Formula = ""
    healing: Formula = ""
    changes: Words = Field(default=(), max_length=MOST_CHANGES)
    choices: Words = Field(default=(), max_length=25)

    @model_validator(mode="after")
    def _can_be_cast(self) -> Self:
        changes = [Change.read(change) for change in self.changes]
        lasting = Measure.read(self.duration)
        sums = (self.targets, self.damage, self.healing, Measure.read(self.range).formula, lasting.formula)
        for formula in (*sums, *(change.formula for change in changes)):
            formulas.checked(formula, self.terms)
        if lasting.formula:
            self._require_time(lasting.words)
        if changes and not self.lasts:
            raise ValueError("a spell that changes something needs a duration")
        if any(change.target == CHOICE for change in changes) and not self.choices:
            raise ValueError("a change to the caster's choice needs choices")
        for choice in self.choices:
            names.clean(f"{self.name} ({choice})")
        return self

    def _require_time(self, unit: str) -> None:
        durations.parse(f"1 {unit}", dict.fromkeys(self.time_units, 1))

    def measure(self, text: str) -> Measure:
        """As `Measure.read`, but knowing the game's terms: `skill feet` is a formula, though it holds no number."""
        formula, _, unit = text.strip().rpartition(" ")
        with suppress(ValueError):
            if formula and unit.isalpha():
                return Measure(formulas.checked(formula, self.terms), unit)
        return Measure.read(text)

    @property
    def measured_range(self) -> Measure:
        """Words that only begin with a term, such as `Level ground`, are no distance."""
        measure = self.measure(self.range)
        return measure if _LENGTH.fullmatch(measure.words) else Measure.read(self.range)

    @property
    def measured_duration(self) -> Measure:
        """Words that only begin with a term, such as `Will permitting`, are no length of time."""
        with suppress(Refusal):
            measure = self.measure(self.duration)
            self._require_time(measure.words)
            return measure
        return Measure.read(self.duration)

    @property
    def intent(self) -> str:
        """Its `aim`, as given or as implied."""
        if self.aim != "none":
            return self.aim
        return "harmful" if self.damage else "helpful" if self.healing or self.changes else "none"

    @property
    def lasts(self) -> bool:
        return bool(self.duration) and self.duration.lower() not in _INSTANT

    @property
    def share_resisted(self) -> Fraction:
        """Of its damage, for a target who resists."""
        return Fraction(1, 2) if self.resisted == "half" else Fraction(0)
