"""What Life Force buys: enchanted items, familiars and permanent spells. See Life Force; Enchantment."""

from fractions import Fraction
from typing import ClassVar, NamedTuple

from rules import durations, names, numbers
from rules.errors import Refusal
from rules.ffre import defaults
from rules.ffre.checks import time_scale, traits
from rules.ffre.gear import items
from rules.ffre.gear.item_stats import LONGEST_TEXT
from rules.ffre.health import reserves
from rules.ffre.house_rules import FfreRules
from rules.ffre.magic import spells
from rules.ffre.sheet import ABLE, LONGEST_ANSWER, Enchanting, FfreSheet, Outcome, Scene, Task
from rules.ffre.tables import book
from rules.gear import find_item
from rules.kit.hints import hint
from rules.kit.tables import Row, Table
from rules.released import AsTuple
from rules.report import Report, Tone
from rules.sheet import Item

OPEN, CLOSE = "Open", "Close"
TRIVIAL = 1
"""The level of both."""
MOST_FAMILIAR_LEVELS = 100


class Level(AsTuple, Row):
    unpacks_as: ClassVar = ("name", "difficulty", "goal", "increment")

    level: int
    name: str
    difficulty: int
    goal: int
    step: str
    """Of the time scale, for one cycle."""

    @property
    def increment(self) -> Fraction:
        return time_scale.STEPS[self.step]


LEVELS = Table("rules.ffre", "enchantment_levels", Level).by(lambda row: row.level)


class Order(NamedTuple):
    """An enchantment, as typed."""

    item: str
    effect: str
    level: int | None = None
    life_force: str | None = None
    stats: str | None = None
    power: str | None = None
    """One that blesses or imbues, in place of the skill."""


def task(sheet: FfreSheet, order: Order) -> Task:
    """Enchantment: the work that is under way, or else new work."""
    item = find_item(sheet, order.item)
    effect = names.exact(order.effect, (OPEN, CLOSE)) or names.clean(order.effect)
    name = names.clean(f"{effect[:37]}: {item.name[:40]}")
    if under_way := sheet.tasks.get(name):
        return under_way
    if effect in (OPEN, CLOSE):
        number, tenths = TRIVIAL, 1
    elif order.level and order.life_force:
        number, tenths = numbers.within(order.level, "A level", 1, len(LEVELS)), reserves.tenths(order.life_force)
    else:
        raise Refusal(f"The book prices only Open and Close. Give {effect} its level and life_force, as your GM says.")
    if tenths < 1:
        raise Refusal("An enchantment costs at least 0.1 Life Force.")
    if len(stats := order.stats or "") > LONGEST_ANSWER:
        raise Refusal(f"An enchantment's stats can be at most {LONGEST_ANSWER:,} characters.")
    power = _enchanting_power(sheet, order.power) if order.power else None
    trait = power or "Enchantment"
    work = Enchanting(item=item.name, effect=effect, tenths=tenths, stats=stats, power=power)
    level = LEVELS[number]
    return Task(
        name=name, trait=trait, difficulty=level.difficulty, goal=level.goal, increment=level.increment, enchanting=work
    )


def completed(sheet: FfreSheet, work: Enchanting, scene: Scene) -> FfreSheet:
    """Enchantment: the sheet once an enchantment takes hold and is paid for. It refuses one that can't."""
    if not names.exact(work.item, (item.name for item in sheet.items)):
        raise Refusal(f"{sheet.name} no longer has the {work.item}. Get it back, or give the task up.")
    item = find_item(sheet, work.item)
    _require_ready(sheet, item, work)
    if work.effect in (OPEN, CLOSE):
        figures = {"Enchanted": "open" if work.effect == OPEN else "closed"}
    else:
        effects = " / ".join(filter(None, (item.stats.get("Enchantments"), work.effect)))
        if len(effects) > LONGEST_TEXT:
            raise Refusal(f"{sheet.name}'s {item.name} has room for no more enchantments. Close it.")
        figures = {"Enchantments": effects}
    after = items.GEAR.edit(sheet.with_item(item, **figures), scene, item.name, stats=work.stats).sheet
    if work.power == book.BLESS:
        after = after.but(blessed=item.name, clocks=sheet.clocks.but(blessing=sheet.clocks.blessing or time_scale.MOON))
    return reserves.spend_life_force(after, work.tenths)


def familiar_cost(level: int) -> int:
    """Life Force: the cost in tenths, which goes up by one with every second level."""
    return numbers.divide_up(level, 2)


def bind_familiar(sheet: FfreSheet, typed: str, levels: int, rules: FfreRules) -> Outcome:
    """Life Force: a familiar is bought a level at a time."""
    ABLE.require(sheet, rules)
    nature = any(
        traits.level(sheet, realm) for realm, category in book.realms(rules).items() if category == "Nature Magic"
    )
    if not (nature or sheet.powers.keys() - book.PLAIN_POWERS or "Bind Familiar" in sheet.lores):
        raise Refusal(
            f"To bind one, {sheet.name} needs a Nature realm, a Nature or Royal power, or the lore Bind Familiar."
        )
    name = names.exact(typed, sheet.familiars) or names.clean(typed)
    had = sheet.familiars.get(name, 0)
    level = numbers.within(had + levels, "A familiar's level", had + 1, MOST_FAMILIAR_LEVELS)
    costs = [familiar_cost(each) for each in range(had + 1, level + 1)]
    sheet, supplied = defaults.supplied(sheet, rules, reserves.LIFE_FORCE)
    after = reserves.spend_life_force(sheet, sum(costs)).put("familiars", name, level)
    working = [f"{' + '.join(map(reserves.show_tenths, costs))} Life Force", *supplied]
    return Outcome(after, Report(f"{name} is {sheet.name}'s familiar, at level {level}", working, Tone.GOOD))


def make_permanent(sheet: FfreSheet, typed: str, rules: FfreRules | None = None) -> Outcome:
    """Life Force: a tenth of a point makes a spell last."""
    sheet.require_able()
    spell = spells.known_spell(sheet, typed)
    sheet, supplied = defaults.supplied(sheet, rules or FfreRules(), reserves.LIFE_FORCE)
    after = reserves.spend_life_force(sheet, 1).put("permanent_spells", spell, sheet.permanent_spells.get(spell, 0) + 1)
    return Outcome(after, Report(f"{sheet.name} makes {spell} permanent", supplied, Tone.GOOD))


def _enchanting_power(sheet: FfreSheet, typed: str) -> str:
    power = names.find(typed, sheet.powers, f"power of {sheet.name}'s")
    if power not in (book.BLESS, book.IMBUE):
        raise Refusal(f"Only {book.BLESS} and {book.IMBUE} enchant. Leave out power to use the Enchantment skill.")
    return power


def _require_ready(sheet: FfreSheet, item: Item, work: Enchanting) -> None:
    state, its = item.stats.get("Enchanted"), f"{sheet.name}'s {item.name}"
    if item.quantity > 1:
        raise Refusal(f"{its} is a stack of {item.quantity}. Add the one to be enchanted under a name of its own.")
    if state == "closed":
        raise Refusal(f"{its} is closed, and can never be opened again.")
    if work.power and work.effect in (OPEN, CLOSE):
        raise Refusal("A power needs neither Open nor Close. Name the enchantment itself.")
    if work.power == book.BLESS and sheet.clocks.blessing and item.name != sheet.blessed:
        wait = durations.show(sheet.clocks.blessing)
        raise Refusal(
            f"{sheet.name} can bless one item a moon. "
            f"The next must wait {wait}, by {hint('/rest', sheet.name)} or /gm time."
        )
    if work.effect == OPEN and state:
        raise Refusal(f"{its} is already open.")
    if work.effect != OPEN and not state and not work.power:
        raise Refusal(
            f"{its} must be opened first: {hint(f'/ffre enchant item:{item.name} enchantment:Open', sheet.name)}"
        )
