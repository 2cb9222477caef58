"""Building a character from the answers in a draft, and adding up what they cost. See Character Creation."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from rules import names, numbers, statblock
from rules.dice import Dice
from rules.errors import Refusal
from rules.ffre import defaults
from rules.ffre.advancement import aptitude, experience, learning
from rules.ffre.checks import attributes
from rules.ffre.checks.attributes import ATTRIBUTES, HIGHEST, OFFSETS, SUB_COSTS
from rules.ffre.creation import entry, goodie_points
from rules.ffre.gear.items import GEAR
from rules.ffre.house_rules import FfreRules, Learning, Species
from rules.ffre.sheet import Draft, FfreSheet, Scene
from rules.ffre.tables import book
from rules.kit.faults import Faults
from rules.kit.hints import hint
from rules.kit.working import shortened
from rules.released import AsTuple
from rules.sheet import ItemKind
from rules.statblock import Stat

Answers = Mapping[str, str]

KEENEST_HUMAN = 2

# The commas that end an answer, in fields whose answers can hold commas of their own.
_NEXT_BLOCK = re.compile(r",(?=[^,;\n]{1,80}[\s=:][A-Za-z]{7}\s+\d)")
_AFTER_A_PRICE = re.compile(r"(=[^=,\n]{1,20}),(?!\d)")

_BOUGHT_TRAITS = ("Fitness", "FIM", "Metabolism", "Pre-plateau", "Post-plateau", *book.POWERS)
_BOUGHT_KINDS = ("Talent", "Incompetence", "Focus", "Acuity", "Sensory Focus", "Sensory Acuity", "Power")
_PERK_TRAITS = ("Status", "Legal Rights", "Reputation", "Popularity")
_UNDEFINED = (
    "HP",
    "Stun Factor",
    "Luck",
    "Spell Energy",
    "Life Force",
    "Pace",
    "Fleetness",
    "Fatigue Increment",
    "TBH",
)


@dataclass(frozen=True)
class Purchase(AsTuple):
    unpacks_as = ("what", "cost")

    what: str
    cost: int | Fraction
    remark: bool = False
    """It buys nothing, and says how something was priced."""


@dataclass(frozen=True)
class Bill(AsTuple):
    """What one page's answers cost, or why they can't be used."""

    unpacks_as = ("purchases", "problem")

    purchases: list[Purchase]
    problem: str = ""
    kept: bool = False
    """The answers stay in the form, and those without a fault are bought."""

    @property
    def total(self) -> Fraction:
        return sum((Fraction(each.cost) for each in self.purchases), Fraction(0))


class Built(NamedTuple):
    sheet: FfreSheet
    bills: list[Bill]
    """For attributes, advantages, perks, skills, and gear."""


class _FaultsError(Refusal):
    """Every fault of a page, with what the rest of it bought."""

    def __init__(self, faults: list[str], sheet: FfreSheet, purchases: list[Purchase]) -> None:
        faults = list(dict.fromkeys(faults))
        super().__init__("\n".join(shortened(faults, "fault", first=12, last=0)))
        self.sheet, self.purchases = sheet, purchases


Stage = Callable[[FfreSheet, Answers, FfreRules], tuple[FfreSheet, list[Purchase]]]
_Step = Callable[[FfreSheet, FfreRules], tuple[FfreSheet, list[Purchase]]]


def built(sheet: FfreSheet, draft: Draft, rules: FfreRules) -> Built:
    """From the start each time, since a change of attributes reprices every skill."""
    made = FfreSheet(name=sheet.name, species=sheet.species, column=sheet.column, profile=sheet.profile, draft=draft)
    stages: tuple[Stage, ...] = (_attributes, _advantages, _perks, _skills, _numbers)
    bills = []
    for stage in stages:
        try:
            made, purchases = stage(made, draft.answers, rules)
            bills.append(Bill(purchases))
        except _FaultsError as faults:
            made = faults.sheet
            bills.append(Bill(faults.purchases, str(faults), kept=True))
        except Refusal as problem:
            bills.append(Bill([], str(problem)))
    return Built(made, bills)


def species_of(sheet: FfreSheet, rules: FfreRules) -> Species:
    if not (found := book.species(rules).get(sheet.species)):
        raise Refusal(f"This server no longer has the species {sheet.species}. A GM defines it with /ffre gm species.")
    return found


def with_package(sheet: FfreSheet, species: Species, rules: FfreRules) -> FfreSheet:
    """Species Packages: what a species is born with comes on top of what was bought."""
    package = stats_in(species.traits)
    born = entry.written(sheet, package, rules).sheet
    alone = entry.written(FfreSheet(name=sheet.name, attributes=sheet.attributes), package, rules).sheet

    def added(field: str, most: int) -> dict[str, int]:
        bought, given = getattr(sheet, field), getattr(alone, field)
        return {name: max(min(bought.get(name, 0) + given.get(name, 0), most), -most) for name in bought | given}

    return born.but(
        offsets=added("offsets", HIGHEST),
        focus=added("focus", HIGHEST),
        acuity=added("acuity", 5),
        fitness_tenths=max(min(sheet.fitness_tenths + alone.fitness_tenths, 10 * HIGHEST), -10 * HIGHEST),
        talents=born.talents | {name: size for name, size in added("talents", 3).items() if name in born.talents},
    )


def stats_in(text: str) -> list[Stat]:
    block = statblock.parse(text)
    if block.unread:
        raise Refusal(f"“{block.unread[0][:40]}” is not a name with a number. Write it like Strength 4.")
    return entry.stats_of(block)


def funds(answers: Answers) -> int:
    """Perks: for equipment, in pennies."""
    return goodie_points.wealth(goodie_points.STARTING_FUNDS, _levels(answers, "funds"))


def _cost(costs: Mapping[int, Fraction], name: str, value: int, show: Callable[[int], str] = str) -> Purchase:
    if value not in costs:
        raise Refusal(f"{name} can be bought from {show(min(costs))} to {show(max(costs))}, not at {show(value)}.")
    return Purchase(f"{name} {show(value)}", costs[value])


def _attributes(sheet: FfreSheet, answers: Answers, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    species = species_of(sheet, rules)
    values, faults = book.average(species), Faults()
    for group in attributes.GROUPS:
        with faults.noted():
            for stat in stats_in(answers.get(group, "")):
                with faults.noted():
                    name = names.find(stat.name, ATTRIBUTES, "attribute")
                    values[name] = stat.whole(0, HIGHEST)
                    _cost(book.attribute_costs(name, species, sheet.column), name, values[name])
    faults.refuse()
    costs = [_cost(book.attribute_costs(name, species, sheet.column), name, value) for name, value in values.items()]
    return sheet.but(attributes=values), [each for each in costs if each.cost]


def _advantages(sheet: FfreSheet, answers: Answers, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    species = species_of(sheet, rules)
    purchases = [Purchase(f"{sheet.species} package", species.price)] if species.price else []
    faults, subs = Faults(), list[Stat]()
    with faults.noted():
        subs = stats_in(answers.get("subs", ""))
    for stat in subs:
        with faults.noted():
            if stat.name == "Fitness":
                raise Refusal(
                    "The book gives Fitness no price. Put it under Advantages with one, such as Fitness +1 = 3."
                )
            sheet = entry.written(
                sheet, [Stat(names.find(stat.name, OFFSETS, "sub-attribute"), stat.text)], rules
            ).sheet
    for name, offset in sheet.offsets.items():
        with faults.noted():
            purchases.append(_cost(SUB_COSTS[attributes.cost_row(name, sheet.column)], name, offset, numbers.signed))
    if typed := answers.get("appearance"):
        with faults.noted():
            value = numbers.whole(typed, "Appearance")
            purchases.append(_cost(book.appearance_costs(species, sheet.column), "Appearance", value))
            sheet = sheet.put("entered", "Appearance", value)
    with faults.noted():
        for bought in _priced(answers.get("advantages", "")):
            sheet = _with_effect(sheet, bought.what, (*_BOUGHT_TRAITS, *_BOUGHT_KINDS), rules)
            sheet = sheet.put("advantages", bought.what, bought.cost)
            purchases.append(bought)
    faults.refuse()
    if sheet.species == book.HUMAN and max(sheet.acuity.values(), default=0) > KEENEST_HUMAN:
        raise Refusal(f"A Human's acuity can be at most +{KEENEST_HUMAN}. Buy less of it.")
    return with_package(sheet, species, rules), [each for each in purchases if each.what != "Appearance 3"]


def _perks(sheet: FfreSheet, answers: Answers, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    purchases, faults = [], Faults()
    for key, what in (("cash", "Starting cash"), ("funds", "Equipment funds")):
        with faults.noted():
            if levels := _levels(answers, key):
                if typed := answers.get(f"{key} price"):
                    purchases.append(Purchase(f"{what} {levels:+}", levels * entry.price(typed, what)))
                elif usual := defaults.figure("Level of wealth", sheet, rules):
                    purchases.append(Purchase(f"{what} {levels:+} (a house default price)", levels * usual))
                else:
                    raise Refusal(
                        f"The book leaves the price of {what.lower()} to the setting. Enter it for one level."
                    )
    with faults.noted():
        for bought in _priced(answers.get("perks", "")):
            kind, organisation = learning.split(bought.what)
            if organisation and kind.lower() == "rank":  # Perk Points become Rank Points one for one
                sheet = entry.written(sheet, [Stat(bought.what, str(bought.cost))], rules).sheet
            else:
                sheet = _with_effect(sheet, bought.what, _PERK_TRAITS, rules).put("perks", bought.what, bought.cost)
            purchases.append(bought)
    faults.refuse()
    return sheet.but(money=goodie_points.wealth(goodie_points.STARTING_CASH, _levels(answers, "cash"))), purchases


def _skills(sheet: FfreSheet, answers: Answers, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    """Regimens come first, so that a level costs only what they left to pay."""
    steps = [partial(_with_own_price, line) for line in _lines(_NEXT_BLOCK.sub(";", answers.get("figures", "")))]
    steps += [partial(_with_regimen, line) for line in _lines(answers.get("regimens", ""), commas=True)]
    for key in ("levels", "points"):
        block = statblock.parse(answers.get(key, ""))
        steps += [partial(_unread, text) for text in block.unread]
        steps += [partial(_with_skill, stat, key) for stat in block.stats]
    steps += [partial(_with_lore, line) for line in _lines(answers.get("lores", ""), commas=True)]
    return _each(steps, sheet, rules)


def _each(steps: Iterable[_Step], sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    """One fault doesn't hide the next."""
    purchases: list[Purchase] = []
    faults = []
    for step in steps:
        try:
            sheet, bought = step(sheet, rules)
            purchases += bought
        except Refusal as fault:
            faults.append(str(fault))
    if faults:
        raise _FaultsError(faults, sheet, purchases)
    return sheet, purchases


def _unread(text: str, sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    raise Refusal(f"“{text[:40]}” is not a name with a number. Write it like Sword 4.")


def _with_own_price(line: str, sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    typed, figures = _own_figures(line)
    if book.set_price(name := learning.spelling(sheet, typed, rules) or typed, rules):
        return sheet, [Purchase(f"Your block for {name} is not used, as it has a price here", 0, remark=True)]
    sheet = experience.describe_skill(sheet, typed, figures, rules).sheet
    return sheet, [
        Purchase(f"The player's own price for {name} ({figures.block} {figures.difficulty})", 0, remark=True)
    ]


def _with_regimen(line: str, sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    if (name := names.find(line, book.regimens(rules), "regimen")) in sheet.regimens:
        return sheet, []
    regimen = book.regimens(rules)[name]
    return learning.drilled(sheet.listing("regimens", name), regimen, rules).sheet, [
        Purchase(name, sum(regimen.values()))
    ]


def _with_skill(stat: Stat, key: str, sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    name, specialty = learning.skill_to_buy(sheet, stat.name, rules), learning.split(stat.name)[1]
    cost = learning.to_reach(sheet, name, stat.whole(), rules) if key == "levels" else stat.whole()
    sheet = learning.paid(sheet, name, cost, rules)
    held = sheet.skills[name]
    return sheet.put("skills", name, held.but(specialty=specialty or held.specialty)), [
        Purchase(f"{name} {held.level}", cost)
    ]


def _with_item(typed: str, funds: int, sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    """Perks: gear comes out of the equipment funds."""
    name = names.find(typed, book.items(rules), "item")
    if (price := book.price(name, rules)) is None:
        raise Refusal(
            f"{name} has no price here. Leave it out, and take it later with {hint('/item add', sheet.name)}."
        )
    left = funds - sum(item.quantity * (book.price(item.name, rules) or 0) for item in sheet.items)
    if price > left:
        raise Refusal(
            f"{name} costs {numbers.show(price)}d, and {numbers.show(left)}d of {funds:,}d are left. "
            "Leave something out, or buy a level of funds under Perks."
        )
    worn = book.items(rules)[name].kind is not ItemKind.GEAR
    return GEAR.add(sheet, Scene(Dice(), rules), name, equip=worn).sheet, [Purchase(name, price)]


def _numbers(sheet: FfreSheet, answers: Answers, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    stats = stats_in(answers.get("numbers", ""))
    written = entry.written(sheet, stats, rules).sheet
    for stat in stats:
        if not names.exact(stat.name, [*_UNDEFINED, *written.reserves]):
            raise Refusal(f"{stat.name} doesn't belong here. This page takes {names.either(_UNDEFINED, 'and')}.")
    bought = _lines(answers.get("gear", ""), commas=True)
    return _each([partial(_with_item, each, funds(answers)) for each in bought], written, rules)


def _with_lore(line: str, sheet: FfreSheet, rules: FfreRules) -> tuple[FfreSheet, list[Purchase]]:
    own = next((entry.own_spell(stat, rules) for stat in statblock.parse(line).stats), None)
    if own and own[1]:
        name = own[0]
        sheet, cost = learning.with_spell(sheet, name, own[1], rules)
    else:
        known = [*book.lores(rules), *book.spells(rules)]
        name = learning.find_binary(sheet, line, rules) or names.find(line, known, "lore or spell")
        sheet, cost = learning.with_binary(sheet, name, rules)
    return sheet, [Purchase(name, cost)]


def _with_effect(sheet: FfreSheet, what: str, allowed: tuple[str, ...], rules: FfreRules) -> FfreSheet:
    """An advantage such as `Talent (Sword) 1` is also written where rolls will find it."""
    for stat in entry.stats_of(statblock.parse(what)):
        if names.exact(learning.split(stat.name)[0], allowed):
            sheet = entry.with_special(sheet, stat, rules) or sheet
    return sheet


def _own_figures(line: str) -> tuple[str, Learning]:
    if not (found := re.fullmatch(r"(.+?)[\s=:]+([A-Za-z]{7})\s+(\d+)(?:\s+([+-]\d))?(.*)", line)):
        raise Refusal(f"“{line[:40]}” needs a name, a block of 7 letters and a difficulty: Juggling DDDDAAP 6")
    return found[1], Learning(
        block=aptitude.read_block(found[2], aptitude.SKILL_LETTERS),
        difficulty=numbers.whole(found[3], "A difficulty", 1, 10_000),
        complexity=numbers.whole(found[4] or "0", "A complexity", -2, 2),
        influence=aptitude.read_influence(found[5]),
    )


def _priced(text: str) -> Iterator[Purchase]:
    seen: list[str] = []
    for line in _lines(_AFTER_A_PRICE.sub(r"\1;", text)):
        what, equals, price = line.rpartition("=")
        if not equals:
            raise Refusal(f"“{line[:40]}” has no price. Write it with an equals sign, such as Ambidextrous = 3.")
        if names.exact(what, seen):
            raise Refusal(f"{what.strip()} is there twice. Keep one, or tell them apart.")
        seen.append(names.clean(what))
        yield Purchase(seen[-1], entry.price(price.strip(), seen[-1]))


def _levels(answers: Answers, key: str) -> int:
    return numbers.whole(answers.get(key) or "0", f"Levels of {key}", -2, 12)


def _lines(text: str, *, commas: bool = False) -> list[str]:
    return [line.strip()[:200] for line in re.split(r"[\n;,]" if commas else r"[\n;]", text) if line.strip()]
