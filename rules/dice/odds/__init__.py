"""The exact odds of a dice expression.

>>> forecast("2d6").work_out().at_least(7)
Fraction(7, 12)
"""

from rules.dice.odds.distribution import Distribution
from rules.dice.odds.expressions import forecast
from rules.dice.odds.plan import MOST_STEPS, Plan
from rules.dice.odds.throws import RARE

__all__ = ["MOST_STEPS", "RARE", "Distribution", "Plan", "forecast"]
