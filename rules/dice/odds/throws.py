"""The odds of one throw.

Each die starts a chain that ends at its first face that doesn't explode. So n dice always end as n such faces, with
some number of exploding ones beside them, and the throw's odds are a mixture over that number.
"""

from collections.abc import Iterator, Sequence
from math import comb

from rules.dice.errors import DiceError
from rules.dice.odds.distribution import Distribution, mixed
from rules.dice.odds.faces import Run, die_of, runs_of, span_of, weight_of
from rules.dice.odds.keeping import Pool
from rules.dice.odds.plan import Plan, TooMuchWork, multiplying
from rules.dice.tree import Throw

RARE = 10**12
"""Explosions are followed until the chance of any more in the throw is under one in this many."""
MOST_EXPLOSIONS = 600


def plan(throw: Throw) -> Plan:
    if not throw.number:
        return constant(0)
    runs = runs_of(throw)
    calm, exploding = ([run for run in runs if run.explodes == kind] for kind in (False, True))
    if not calm:
        raise DiceError(f"In {throw.text[:40]} every face is rerolled or explodes, so the roll would never end.")
    explosions = _cut_off(throw.number, weight_of(calm), weight_of(runs))
    bits = (throw.number + explosions) * (weight_of(runs) ** 8).bit_length() // 8
    if throw.keeps:
        pools = [Pool.of(runs, (throw.number, extra), throw.keeps) for extra in range(explosions + 1)]
        ends = [len(pool.counted) * span_of(runs)[end] for pool in pools for end in (0, -1)]
        steps = sum(pool.steps(bits) for pool in pools)
    else:
        ends = [throw.number * span_of(calm)[end] for end in (0, -1)]
        steps = _repeating(throw.number, calm, bits)
        ends += [end + explosions * span_of(exploding)[side] for end in ends for side in (0, -1) if exploding]
    totals = range(min(ends), max(ends) + 1)
    if exploding:  # each part is made from the last, then mixed in
        steps += explosions * (100 + multiplying(len(totals), bits // 2, bits // 2) + len(totals) * 3 * len(exploding))

    def work_out() -> Distribution:
        parts = map(Pool.work_out, pools) if throw.keeps else _sums(throw.number, calm, exploding)
        if not explosions:
            return next(parts)
        return mixed(zip(_factors(throw.number, weight_of(runs), explosions), parts, strict=False), totals)

    return Plan(
        work_out=work_out,
        lowest=totals[0],
        highest=totals[-1],
        size=len(totals),
        bits=bits,
        steps=steps + multiplying(2 * len(totals), bits),
        changes=2 * len(runs) if throw.number == 1 and not exploding else len(totals) + 1,
        cut_offs=((throw.text, explosions),) if exploding else (),
    )


def constant(number: int) -> Plan:
    certain = Distribution.unbroken(number, [1])
    return Plan(work_out=lambda: certain, lowest=number, highest=number, size=1, bits=0, steps=0, changes=2)


def _cut_off(dice: int, calm: int, whole: int) -> int:
    """How many explosions must be followed, when `calm` of a die's `whole` weight doesn't explode."""
    if calm == whole:
        return 0
    if dice * (whole - calm) > MOST_EXPLOSIONS * calm or dice * whole.bit_length() > 20_000:
        raise TooMuchWork
    out_of, exactly = whole**dice, calm**dice
    beyond = out_of - exactly
    for explosions in range(MOST_EXPLOSIONS + 1):
        if beyond * RARE < out_of:
            return explosions
        exactly = exactly * (whole - calm) * (dice + explosions) // (explosions + 1)
        out_of, beyond = out_of * whole, beyond * whole - exactly
    raise TooMuchWork


def _factors(dice: int, whole: int, most: int) -> Iterator[int]:
    """For each number of explosions: the ways to share them among the chains, over a common denominator."""
    for explosions in range(most + 1):
        yield comb(dice + explosions - 1, explosions) * whole ** (most - explosions)


def _sums(dice: int, calm: Sequence[Run], exploding: Sequence[Run]) -> Iterator[Distribution]:
    """The sum with no explosion, then with one, and so on."""
    total = die_of(calm).repeated(dice)
    while True:
        yield total
        total = total.plus(die_of(exploding))


def _repeating(dice: int, runs: Sequence[Run], bits: int) -> int:
    """The steps in `Distribution.repeated`."""
    totals = dice * (len(span_of(runs)) - 1) + 1
    return totals if dice == 1 else multiplying(totals * (10 + 5 * len(runs)), bits)
