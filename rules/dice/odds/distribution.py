"""How likely each total is, in whole numbers.

Weights are often the coefficients of a polynomial, in which adding two rolls is multiplying. A die's weights are level
nearly everywhere, so the fast paths here work from the few places where they change.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Self

from rules.dice.errors import DiceError
from rules.dice.rolling import apply


@dataclass(frozen=True)
class Distribution:
    totals: Sequence[int]
    """Ascending. They are a `range` where none is skipped, and one in the middle may then weigh nothing."""
    weights: Sequence[int]
    out_of: int
    """The sum of the weights, and of any rolls that would be refused, as for dividing by zero."""

    @classmethod
    def unbroken(cls, lowest: int, weights: Sequence[int]) -> Self:
        """From the weights of consecutive totals."""
        start = next(at for at, weight in enumerate(weights) if weight)
        stop = len(weights) - next(at for at, weight in enumerate(reversed(weights)) if weight)
        return cls(range(lowest + start, lowest + stop), weights[start:stop], sum(weights))

    # Reading it

    def at_least(self, target: int) -> Fraction:
        return Fraction(sum(self.weights[bisect_left(self.totals, target) :]), self.out_of)

    def exactly(self, total: int) -> Fraction:
        return self.at_least(total) - self.at_least(total + 1)

    @property
    def refused(self) -> Fraction:
        """The chance of no total at all. The mean and the percentiles leave such rolls out."""
        return 1 - Fraction(sum(self.weights), self.out_of)

    @property
    def mean(self) -> Fraction:
        moment = sum(total * weight for total, weight in zip(self.totals, self.weights, strict=True))
        return Fraction(moment, sum(self.weights))

    def percentile(self, share: Fraction) -> int:
        """The lowest total that at least this share of rolls don't exceed."""
        needed = -(-sum(self.weights) * share.numerator // share.denominator)
        return next(self.totals[at] for at, so_far in enumerate(accumulate(self.weights)) if so_far >= needed)

    # Arithmetic

    def negated(self) -> "Distribution":
        totals = self.totals
        if isinstance(totals, range):
            return Distribution(range(-totals[-1], 1 - totals[0]), self.weights[::-1], self.out_of)
        return Distribution([-total for total in reversed(totals)], self.weights[::-1], self.out_of)

    def combined(self, operator: str, other: "Distribution") -> "Distribution":
        """Any arithmetic, by trying every pair of totals."""
        found: defaultdict[int, int] = defaultdict(int)
        refusal = None
        for left, weight in zip(self.totals, self.weights, strict=True):
            for right, other_weight in zip(other.totals, other.weights, strict=True):
                if weight and other_weight:
                    try:
                        found[apply(operator, left, right)] += weight * other_weight
                    except DiceError as error:
                        refusal = error
        if refusal and not found:
            raise refusal
        totals = sorted(found)
        return Distribution(totals, [found[total] for total in totals], self.out_of * other.out_of)

    def plus(self, other: "Distribution") -> "Distribution":
        """The sum of two unbroken distributions, in one pass for each change in the other's weights."""
        size = len(self.weights)
        slopes = [0] * (size + len(other.weights))
        for at, change in _changes(other.weights).items():
            slopes[at : at + size] = [
                slope + change * weight for slope, weight in zip(slopes[at : at + size], self.weights, strict=True)
            ]
        return Distribution.unbroken(self.totals[0] + other.totals[0], list(accumulate(slopes)))

    def repeated(self, times: int) -> "Distribution":
        """The sum of so many rolls of an unbroken distribution, with each weight found from a few earlier ones.

        If Q = Pⁿ then P·Q′ = n·P′·Q. With P = C / (1 − x), where C holds the changes in P's weights, that becomes
        (1 − x)·C·Q′ = n·((1 − x)·C′ + C)·Q, and equating the coefficients of the two sides gives the recurrence.
        """
        if times == 1:
            return self
        changes = _changes(self.weights)
        terms = []
        for back in sorted({*changes, *(at + 1 for at in changes)} - {0}):
            here, before = changes.get(back, 0), changes.get(back - 1, 0)
            terms.append((back, times * (back * here - (back - 2) * before), here - before))
        weights = [self.weights[0] ** times]
        for at in range(1, times * (len(self.weights) - 1) + 1):
            total = sum((fixed - bend * (at - back)) * weights[at - back] for back, fixed, bend in terms if back <= at)
            weights.append(total // (at * self.weights[0]))
        return Distribution.unbroken(times * self.totals[0], weights)


def mixed(parts: Iterable[tuple[int, Distribution]], totals: range) -> Distribution:
    """One of several unbroken distributions, each with its weights multiplied. `totals` must span them all."""
    weights = [0] * len(totals)
    for factor, part in parts:
        for at, weight in enumerate(part.weights, part.totals[0] - totals.start):
            weights[at] += factor * weight
    return Distribution.unbroken(totals.start, weights)


def _changes(weights: Sequence[int]) -> dict[int, int]:
    """How much each weight differs from the one before it, where it does."""
    return {at: now - before for at, (before, now) in enumerate(pairwise([0, *weights, 0])) if now != before}
