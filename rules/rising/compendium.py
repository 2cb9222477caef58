"""The kinds of entry that are no item: skills, abilities, races, spells and powers."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from rules import names, numbers
from rules.kit.compendium import Entry, Kind, Whole, checked, one_of
from rules.kit.shelf import Definitions
from rules.kit.tables import Several, Table, Words
from rules.rising.checks import stats
from rules.rising.magic.entries import SpellEntry
from rules.rising.records import Power, RaceRules, SkillFigures
from rules.rising.tables import book
from rules.sheet import HouseRules, Name


def _stat(typed: str) -> str:
    return names.find(typed, stats.PARTS, "stat", {k: v for k, v in stats.ALIASES.items() if v in stats.PARTS})


def _needs(needs: str) -> str:
    """A table's prerequisites, as a card's line."""
    return needs and f"Needs {names.either([book.need_in_words(need) for need in needs.split(';')], 'and')}."


_Stat = Annotated[str, BeforeValidator(checked(_stat))]
_Standard = Annotated[tuple[Annotated[str, one_of(stats.STANDARD, "stat")], ...], Several, Field(max_length=6)]
_Age = Annotated[Whole, Field(ge=1, le=10_000)]


class SkillEntry(Entry):
    """Table 12."""

    group: Annotated[str, one_of(sorted(book.GROUPS), "group of skills")] = ""
    cost: Whole = Field(default=3, ge=0, le=1000)
    start: Whole = Field(default=0, ge=-1000, le=1000)
    stats: Annotated[tuple[_Stat, ...], Several] = Field(default=(), max_length=20)

    @property
    def rule(self) -> SkillFigures:
        return SkillFigures(group=self.group, cost=self.cost, start=self.start, stats=self.stats)

    def lines(self) -> list[str]:
        printed = book.SKILLS.get(self.name, book.SkillRule())
        uses = "any one substat" if self.stats == stats.SUBSTATS else names.either(self.stats or ["no stat"])
        return [
            f"{self.cost} SP · starts at {numbers.signed(self.start)} · uses {uses}",
            self.group and f"Group: {self.group}",
            _needs(printed.needs),
            "It is taken for one thing at a time, named in brackets." if printed.specific else "",
        ]


_TAKEN = {"once": "taken once", "again": "can be taken again", "each": "taken for one thing, named in brackets"}
_USES = {
    "": "The GM applies it.",
    "always": "The bot applies it.",
    "manner": "Use it with /attack manner:{manner}",
    "counted": "Use it with /attack manner:{manner} 2, or another number.",
    "feat": "Use it with /rising fight feat name:{name}",
}


class AbilityEntry(Entry):
    group: str
    cost: int
    taken: str
    needs: str = ""
    bonuses: Words = ()
    use: str = ""

    def lines(self) -> list[str]:
        return [
            _needs(self.needs),
            f"{self.group} · gained on a d20 roll of {self.cost} or more · {_TAKEN[self.taken]}",
            _USES[self.use].format(name=self.name, manner=self.name.lower()),
        ]


class DisadvantageEntry(Entry):
    moderate: int = Field(title="SP when moderate")
    severe: int = Field(title="SP when severe")


class RaceEntry(Entry):
    """What the draft leaves to a GM of one of its races."""

    name: Annotated[Name, one_of([race.capitalize() for race in book.RACES], "race of the draft's")]
    abilities: Annotated[Whole, Field(ge=0, le=20)] | None = None
    ages: Annotated[tuple[_Age, _Age, _Age, _Age], Several] = RaceRules().ages
    raised: _Standard = ()
    lowered: _Standard = ()

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if list(self.ages) != sorted(set(self.ages)):
            raise ValueError("its adult, middle, old and venerable ages must rise")
        if set(self.raised) & set(self.lowered):
            raise ValueError("no stat can be both raised and lowered")
        return self

    @cached_property
    def rule(self) -> RaceRules:
        return RaceRules(abilities=self.abilities, ages=self.ages, raised=self.raised, lowered=self.lowered)

    def lines(self) -> list[str]:
        row = book.RACES[self.name.lower()]
        points = f"{row.skill_points} skill points, {row.culture_points} culture points"
        return [f"{row.size.capitalize()} · move {row.move} · step {row.step}", points, *super().lines()]


class PowerEntry(Entry):
    discipline: Annotated[str, one_of(book.DISCIPLINES, "discipline")]
    cost: Whole = Field(ge=1, le=1000)
    mac: Whole = Field(ge=-20, le=20, title="MAC")
    science: bool = False
    upkeep: Whole = Field(default=0, ge=0, le=1000)
    needs: Annotated[tuple[Name, ...], Several] = Field(default=(), max_length=10)

    @cached_property
    def rule(self) -> Power:
        return Power(**{field: value for field, value in self if field in Power.model_fields})


def _skills() -> Iterator[SkillEntry]:
    for name, row in book.SKILLS.items():
        aliases = ("Listen",) if name == "Hear" else ()
        yield SkillEntry(name=name, aliases=aliases, group=row.group, cost=row.cost, start=row.start, stats=row.stats)


def _abilities() -> Iterator[AbilityEntry]:
    for name, row in book.ABILITIES.items():
        bonuses = tuple(f"{subject} {numbers.signed(by)}" for subject, by in row.bonuses.items())
        figures = row.model_dump(include={"group", "cost", "taken", "needs", "use"})
        aliases = name.split("/") if name.startswith("Sneak") else ()
        yield AbilityEntry(name=name, aliases=tuple(aliases), note=f"{row.effect}.", bonuses=bonuses, **figures)


def _disadvantages() -> Iterator[DisadvantageEntry]:
    for name, (moderate, severe) in book.DISADVANTAGES.items():
        yield DisadvantageEntry(name=name, moderate=moderate, severe=severe)


def _races() -> Iterator[RaceEntry]:
    for name, row in book.RACES.items():
        yield RaceEntry(name=name, raised=row.raised, lowered=row.lowered, ages=row.ages)


_CLOSED = "Rising's abilities and disadvantages are the draft's alone. A bonus of your own can be an effect."
SKILL = Kind("skill", SkillEntry, _skills, source="Table 12")
ABILITY = Kind("ability", AbilityEntry, _abilities, source="Table 11", closed=_CLOSED)
DISADVANTAGE = Kind("disadvantage", DisadvantageEntry, _disadvantages, source="§5.1", closed=_CLOSED)
RACE = Kind("race", RaceEntry, _races, source="Tables 2, 5, 9 and 10; SRD for its ages and stats")
SPELL = Kind("spell", SpellEntry, Table(book.GAME, "spells", SpellEntry), source="SRD 3.0 and 3.5")
POWER = Kind("power", PowerEntry, ())
KINDS: tuple[Kind[Any], ...] = (SKILL, ABILITY, DISADVANTAGE, RACE, SPELL, POWER)

RACES = Definitions("races", [RACE], lambda name, race: RaceEntry(name=name, **dict(race)))
SPELLS = Definitions("spells", [SPELL], lambda name, spell: SpellEntry(name=name, **dict(spell)))
POWERS = Definitions("powers", [POWER], lambda name, power: PowerEntry(name=name, **dict(power)))


def spell_entry(name: str, rules: HouseRules) -> SpellEntry | None:
    """What a spell does. A server's own that gives only a level and a school does what the book's does."""
    entry = SPELL.get(name, rules)
    return SPELL.in_book(name) if entry and entry.bare else entry
