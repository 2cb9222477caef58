"""A character with experience and silver to spare, and what the next rank would cost them."""

from fractions import Fraction

from rules.action import Study
from rules.dragonquest.advancement import prices
from tests.rules.dragonquest.heroes import DQ, RULES, awarded, hero, scene


def student(*more, **keywords):
    """After one adventure, with 100,000 EP and 10,000 sp."""
    return awarded(hero(*more, **keywords), 1).experienced(points=Fraction(100_000)).but(money=40_000)


def study(sheet, trait, method=None, amount=None, rules=RULES, **circumstances):
    return DQ.xp_spend(sheet, Study(trait, amount, method), scene(None, rules, **circumstances))


def quote(sheet, trait, method=None, rules=RULES):
    return prices.quote(sheet, prices.resolve(sheet, trait, rules), prices.read_methods(method), rules)
