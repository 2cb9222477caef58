"""What a plan knows before any work is done, held to plain counting."""

import sys
from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb, prod

import pytest

from rules.dice import DiceError
from rules.dice.odds import Distribution, Plan, forecast
from rules.dice.odds.plan import TooMuchWork, multiplying


@pytest.mark.parametrize(
    ("text", "sides", "total"),
    [
        ("7", (), lambda: 7),
        ("d6-d4", (6, 4), lambda a, b: a - b),
        ("-d6+2d3", (6, 3, 3), lambda a, b, c: b + c - a),
        ("3d4kh2", (4, 4, 4), lambda *faces: sum(faces) - min(faces)),
        ("d4*10", (4,), lambda a: a * 10),
        ("d2*100+d3*10", (2, 3), lambda a, b: a * 100 + b * 10),
        ("d12/d3", (12, 3), lambda a, b: a // b),
        ("(d3+9)/(d5-3)", (3, 5), lambda a, b: (a + 9) // (b - 3) if b != 3 else None),
        ("d6/-1", (6,), lambda a: -a),
        ("d6-2d4kh1", (6, 4, 4), lambda a, b, c: a - max(b, c)),
        ("-(d2*d2)", (2, 2), lambda a, b: -a * b),
        ("{d4, d6}kh1", (4, 6), max),
        ("{d4+2, d6, d3}kl2", (4, 6, 3), lambda a, b, c: sum(sorted([a + 2, b, c])[:2])),
        ("{d4+2, d6, d3}kh2", (4, 6, 3), lambda a, b, c: sum(sorted([a + 2, b, c])[1:])),
        ("{d2, d3, d4, d5}kh3dh1", (2, 3, 4, 5), lambda *faces: sum(sorted(faces)[1:3])),
    ],
)
def test_a_plan_gives_the_range_and_its_odds_are_those_of_counting(text, sides, total):
    falls = Counter(total(*faces) for faces in product(*(range(1, each + 1) for each in sides)))
    out_of, refused = falls.total(), falls.pop(None, 0)
    plan = forecast(text)
    odds = plan.work_out()
    assert (plan.lowest, plan.highest, plan.cut_offs) == (min(falls), max(falls), ())
    assert len(falls) <= plan.size <= min(out_of, max(falls) - min(falls) + 1)
    assert {each: odds.exactly(each) * out_of for each in odds.totals if odds.exactly(each)} == falls
    assert odds.refused == Fraction(refused, out_of)
    assert odds.mean == Fraction(sum(falls.elements()), falls.total())


def test_a_percentile_is_the_first_total_to_reach_its_share():
    odds = forecast("d4").work_out()
    assert [odds.percentile(Fraction(share, 100)) for share in (5, 25, 26, 50, 95)] == [1, 1, 2, 2, 4]


@pytest.mark.parametrize(("dice", "sides", "exploding"), [(1, 10, 1), (1, 2, 1), (3, 6, 1), (2, 6, 3), (20, 100, 1)])
def test_explosions_are_followed_until_more_are_under_one_in_a_trillion(dice, sides, exploding):
    """The explosions among so many dice follow the negative binomial distribution."""
    chance, beyond, followed = Fraction(exploding, sides), Fraction(1), -1
    while beyond >= Fraction(1, 10**12):
        followed += 1
        beyond -= comb(dice + followed - 1, followed) * chance**followed * (1 - chance) ** dice
    text = f"{dice}d{sides}!>={sides - exploding + 1}"
    plan = forecast(text)
    assert plan.cut_offs == ((text, followed),)
    assert (plan.lowest, plan.highest) == (dice, dice * (sides - exploding) + followed * sides)


def test_each_exploding_throw_has_its_own_cut_off():
    assert forecast("1+{d6!, d4}kh1-d10!").cut_offs == (("d6!", 15), ("d10!", 12))


@pytest.mark.parametrize(
    "text",
    [
        *("500d100", "d1000000", "10000d6t6", "100d100+20d6", "20d6+100d100", "d500*d500"),
        *("100d6dl1", "100d100kh10", "100d100kl10", "10d10!kh5", "300d6!", "10d100!>=50", "5000d1+5000d1"),
    ],
)
def test_what_the_page_of_odds_says_is_answered(text):
    assert 0 < forecast(text).steps <= 20_000_000


@pytest.mark.parametrize("text", ["100d100+100d100", "d1000*d1000", "d20!>=2"])
def test_what_the_page_of_odds_says_is_refused(text):
    with pytest.raises(TooMuchWork):
        forecast(text)


def test_twenty_million_steps_are_the_most():
    def plan(steps):
        return Plan(work_out=None, lowest=0, highest=0, size=1, bits=0, steps=steps, changes=None)

    assert plan(20_000_000).steps == 20_000_000
    with pytest.raises(TooMuchWork):
        plan(20_000_001)


@pytest.mark.parametrize("bits", [20, 500_000])
def test_weights_that_would_outgrow_64_mib_are_refused_however_few_the_steps(bits):
    size = 64 * 2**20 // (sys.getsizeof(2**bits) + 8) + 1  # each is a number, and a pointer to it
    with pytest.raises(TooMuchWork):
        Plan(work_out=None, lowest=1, highest=size, size=size, bits=bits, steps=0, changes=None)


@pytest.mark.parametrize("whole", ["{0}+{1}", "{0}-{1}", "{0}*{1}", "{{{0}, {1}}}kh1"])
@pytest.mark.parametrize("parts", [("9d6kh4", "d2"), ("d2", "9d6kh4"), ("3d6!", "2d4!kh1")])
def test_the_whole_costs_more_than_its_parts_and_its_weights_are_as_long(whole, parts):
    plan, first, second = (forecast(text) for text in (whole.format(*parts), *parts))
    assert plan.steps > first.steps + second.steps
    assert plan.bits == first.bits + second.bits


@pytest.mark.parametrize("text", ["7", "d6", "20d6", "9d6kh4", "3d6ro1", "3d6!", "3d6!kh2", "d20*d12"])
def test_a_plan_knows_the_length_of_its_weights_and_takes_a_step_for_each_total(text):
    plan = forecast(text)
    odds = plan.work_out()
    assert abs(plan.bits - odds.out_of.bit_length()) <= 1 + plan.bits // 20
    assert plan.steps >= len(odds.totals) - 1


@pytest.mark.parametrize(("text", "why"), [("d6/0", "divides by zero"), ("5000d1+5001d1", "10,000 dice")])
def test_what_can_never_be_rolled_is_refused(text, why):
    with pytest.raises(DiceError, match=why):
        forecast(text).work_out()


def test_totals_that_cannot_come_up_are_left_out():
    odds = Distribution.unbroken(3, [0, 0, 1, 2, 0])
    assert (odds.totals, odds.weights, odds.out_of) == (range(5, 7), [1, 2], 3)
    assert forecast("d3rr2*10").work_out().totals == [10, 30]


def test_a_dies_weights_are_in_their_lowest_terms():
    assert forecast("10d6t4").work_out().out_of == 2**10  # each die is a coin


def chains(sides, exploding, longest):
    """Every way that one die can fall, in at most so many throws."""
    calm = [face for face in range(1, sides + 1) if face != exploding]
    return [(*[exploding] * explosions, last) for explosions in range(longest) for last in calm]


@pytest.mark.parametrize(
    ("text", "exploding", "kept"),
    [
        ("2d4!", 4, slice(None)),
        ("2d4!kh2", 4, slice(-2, None)),
        ("2d4!kl2", 4, slice(2)),
        ("2d4!2kh3", 2, slice(-3, None)),
        ("2d4!3kl2", 3, slice(2)),
        ("2d4!dl3", 4, slice(3, None)),
    ],
)
def test_exploding_dice_agree_with_counting_their_chains(text, exploding, kept):
    counted = Counter()
    for pair in product(chains(4, exploding, 8), repeat=2):
        counted[sum(sorted(pair[0] + pair[1])[kept])] += prod(4 ** (8 - len(chain)) for chain in pair)
    odds, uncounted = forecast(text).work_out(), Fraction(2, 4**8)  # either die may explode eight times running
    for total in {*odds.totals, *counted}:
        assert abs(odds.exactly(total) - Fraction(counted[total], 4**16)) <= uncounted


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("9d6kh2", "9d6kl2"),
        ("9d6!kh2", "9d6!1kl2"),
        ("9d6!3kh2", "9d6!4kl2"),
        ("{d6, d6, d6, d6}kh1", "{d6, d6, d6, d6}kl1"),
    ],
)
def test_a_roll_and_its_mirror_image_cost_the_same(one, other):
    assert forecast(one).steps == forecast(other).steps


@pytest.mark.parametrize(
    ("cheaper", "dearer"),
    [
        ("d6+d4", "d6-d4"),
        ("3d6!kh3", "3d6!3kh3"),
        ("9d6kh3t6", "9d6kh3"),
        ("d100+d100", "d100+2d50"),
        ("9d6", "9d6ro3"),
    ],
)
def test_more_to_do_costs_more(cheaper, dearer):
    assert forecast(cheaper).steps < forecast(dearer).steps


def test_multiplying_costs_a_step_for_small_numbers_and_grows_with_the_product_of_their_lengths():
    assert 1000 <= multiplying(1000, 30, 30) < 2000
    assert multiplying(1000, 5000, 30) == multiplying(1000, 30, 5000)
    assert round(multiplying(1, 200_000, 200_000) / multiplying(1, 100_000, 100_000)) == 4


def test_a_roll_that_would_never_end_is_quoted_in_part():
    text = "d6rr<=5!" + "kh9" * 20
    with pytest.raises(DiceError, match=f"In {text[:40]} every face"):
        forecast(text)
