"""Alice: HP 19, PEP 17, MEP 16; innate Str +1, Dex 0, Con +2, Int 0, Wis +1, Cha +2."""

from rules import statblock
from rules.rising import RISING
from rules.rising.house_rules import RisingRules
from rules.rising.records import Reward
from tests.rules import scripts

STATS = "Str 14 Dex 12 Con 16 Int 10 Wis 13 Cha 15"
RULES = RisingRules()
HOUR, DAY = 3600, 86400


def scene(rolled=None, rules=RULES, **circumstances):
    return scripts.scene(rules, rolled, **circumstances)


def made(more="", *, name="Alice", race=None, stats=STATS, items=()):
    """Typed in, with no choice waiting, and with `items` equipped."""
    sheet = RISING.enter(name, race, statblock.parse(f"{stats}, {more}"), scene()).sheet.but(rewards=())
    for item in items:
        called, _, figures = item.partition(": ")
        sheet = RISING.gear.add(sheet, scene(), called, stats=figures, equip=True).sheet
    return sheet


def edited(sheet, text):
    return RISING.edit(sheet, statblock.parse(text), scene()).sheet


def played(rule, *arguments, rolled=None, rules=RULES, **circumstances):
    """The outcome of a rule that must use exactly the dice given."""
    where = scene(rolled, rules, **circumstances)
    outcome = rule(*arguments, where)
    where.dice.finish()
    return outcome


def pools(sheet):
    return tuple(pool.now for pool in RISING.pools(sheet, RULES))


def conditions(sheet):
    return RISING.conditions(sheet, RULES)


ALICE = made("Swimming 27")


def due(kind, subject="", *options, sheet=ALICE):
    return sheet.but(rewards=(Reward(kind=kind, subject=subject, options=options),))


def hit(sheet, amount, rolled=None, kind=None):
    return played(RISING.damage, sheet, str(amount), kind, rolled=rolled)
