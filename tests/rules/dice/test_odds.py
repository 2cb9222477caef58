"""The odds are held to the roller itself, made to show every way that its dice can fall."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rules.dice import DiceError, notation, roll
from rules.dice.odds import RARE, forecast, throws
from rules.dice.odds.plan import TooMuchWork

TRAITS = {"STR": 3}


class Fork(Exception):
    """The script ran out. Its arguments are the faces that the next die can show."""


class Scripted:
    def __init__(self, faces):
        self.faces = list(reversed(faces))

    def many(self, count, sides, lowest=1):
        if len(self.faces) < count:
            raise Fork(*range(lowest, lowest + sides))
        return [self.faces.pop() for _ in range(count)]


def enumerated(text, most_dice=99, keep=lambda result: True):
    """The chance of each total, with `None` for a refusal, over every roll of at most so many dice."""
    chances, scripts = Counter(), [((), 1)]
    while scripts:
        faces, out_of = scripts.pop()
        try:
            if keep(result := roll(text, Scripted(faces), TRAITS)):
                chances[result.total] += Fraction(1, out_of)
        except Fork as fork:
            if len(faces) < most_dice:
                scripts += [((*faces, face), out_of * len(fork.args)) for face in fork.args]
        except DiceError:
            chances[None] += Fraction(1, out_of)
    return chances


def calculated(text):
    plan = forecast(text, TRAITS)
    odds = plan.work_out()
    assert plan.lowest <= odds.totals[0] <= odds.totals[-1] <= plan.highest
    assert len(odds.totals) <= plan.size
    assert odds.weights[0] > 0 < odds.weights[-1]
    chances = {total: Fraction(weight, odds.out_of) for total, weight in zip(odds.totals, odds.weights, strict=True)}
    return +Counter(chances | {None: odds.refused})


@pytest.mark.parametrize(
    "text",
    [
        *("7", "0d6", "5d1", "3d6", "d%", "4dF", "2d6+1d4-3", "1d4-2d6", "-2d4", "1d6[fire]+{STR} to hit"),
        *("(1d4+2)*3", "1d6*1d6", "2d6/1d3", "-1d7/2", "1d9/-1d3", "1d3*1000000+1d3", "1d4*10-1d4*10"),
        *("4d6kh3", "4d4kl2", "4d4dh1", "5d3dh1dl1", "5d3kh4kl2", "3d4kh0", "3d4dl2dl2", "3d4kh1kh3", "4dFkh2"),
        *("1d20+5 adv", "1d20 dis", "2d6ro1", "2d6ro>=5", "2d4ro<=4", "2d4ro9", "3d4ro1kh2", "2dFro-1"),
        *("3d6mi3", "3d6ma4", "2d6mi2ma5", "2d6mi5ma2", "2d6mi9", "2d6ma-2", "3d6mi3kl2"),
        *("3d12t8", "3d6<=2", "3d6t=3", "3d6t7", "3d6mi4t4", "3d6ma3t4", "4d4kh2t=3", "4d4kl3<=2", "3dFt0"),
        *("1d6/2dF", "1d6/1dF+1d4", "1d4*400000000000000"),
    ],
)
def test_the_odds_are_those_of_every_possible_roll(text):
    assert calculated(text) == enumerated(text)


def optional(*forms):
    return st.sampled_from(["", *forms])


KEEPS = optional(*(f"{name}{number}" for name in ("kh", "kl", "dh", "dl") for number in (1, 2)))
STEPS = (optional("ro1", "ro<=2", "ro>=3", "ro2"), optional("mi2", "ma2", "mi2ma3", "mi3ma1"), KEEPS, KEEPS)
TARGETS = optional("t3", "<=2", "t=2")


def throw(dice, sides, *explosions):
    return st.tuples(st.sampled_from(dice), st.sampled_from(sides), *explosions, *STEPS, TARGETS).map("".join)


def parses(text):
    try:
        return bool(notation.parse(text))
    except DiceError:
        return False


@settings(max_examples=150)
@given(throw("1234", ["d2", "d3", "d4", "dF"]).filter(parses))
def test_any_throw_agrees_with_the_roller(text):
    assert calculated(text) == enumerated(text)


TERMS = st.sampled_from(["2", "0", "d3", "2d2", "dF", "2d2kh1", "{STR}"])
ARITHMETIC = st.recursive(
    TERMS,
    lambda inner: st.builds("{}({}{}{})".format, optional("-"), inner, st.sampled_from("+-*/"), inner),
    max_leaves=5,
)


@settings(max_examples=150)
@given(ARITHMETIC)
def test_any_arithmetic_agrees_with_the_roller(text):
    expected = enumerated(text)
    if list(expected) == [None]:
        with pytest.raises(DiceError, match="zero"):
            calculated(text)
    else:
        assert calculated(text) == expected


@settings(max_examples=100)
@given(throw("12", ["d3", "d4"], st.sampled_from(["!", "!2", "!1", "!>=3", "!<=2"])).filter(parses))
def test_explosions_agree_with_the_roller_up_to_the_cut_off(text):
    """With the cut-off brought down to where every roll within it can be tried."""
    dice, rerolls = int(text[0]), "ro" in text
    cut_off = 3 - dice if rerolls else 3
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(throws, "_cut_off", lambda *_: cut_off)
        found = calculated(text)
    within = enumerated(
        text, (dice + cut_off) * (1 + rerolls), lambda rolled: len(rolled.pieces[0].exploded) <= cut_off
    )
    assert found == {total: chance / within.total() for total, chance in within.items()}


@pytest.mark.parametrize("text", ["2d3rr1", "2d3rr2kh1", "1d4rr>=4mi2", "1d4rr1!", "2d3rr3!t2", "1d4rr2!kl1"])
def test_endless_rolls_lie_within_what_was_not_enumerated(text):
    seen, found = enumerated(text, 11), calculated(text)
    unseen = 1 - seen.total()
    assert unseen < Fraction(1, 500)
    assert all(-Fraction(1, RARE) <= found[total] - seen[total] <= unseen for total in found | seen)


def test_the_cut_off_is_the_first_that_leaves_out_under_one_in_a_trillion():
    assert 6**15 < RARE < 6**16  # more than 15 explosions takes 16 sixes
    plan = forecast("d6!")
    assert plan.cut_offs == (("d6!", 15),)
    assert plan.work_out().totals[-1] == 15 * 6 + 5


@pytest.mark.parametrize(("dice", "sides", "lowest"), [(1, 6, 6), (10, 6, 5), (100, 10, 10), (3, 20, 11)])
def test_exploding_dice_have_the_mean_of_a_geometric_series(dice, sides, lowest):
    mean = dice * Fraction(sides + 1, 2) / Fraction(lowest - 1, sides)
    assert abs(forecast(f"{dice}d{sides}!>={lowest}").work_out().mean - mean) < Fraction(1, 10**8)


def test_100d100_agrees_with_inclusion_and_exclusion():
    odds = forecast("100d100").work_out()
    ways = sum((-1) ** over * comb(100, over) * comb(5049 - 100 * over, 99) for over in range(50))
    assert odds.exactly(5050) == Fraction(ways, 100**100)
    assert (odds.mean, odds.totals[0], odds.totals[-1], odds.refused) == (5050, 100, 10_000, 0)


def test_large_pools_agree_with_their_closed_forms():
    assert forecast("1000d6t6").work_out().exactly(200) == Fraction(comb(1000, 200) * 5**800, 6**1000)
    assert forecast("500d100kh1").work_out().at_least(100) == 1 - Fraction(99, 100) ** 500
    assert forecast("d1000000").work_out().at_least(750_001) == Fraction(1, 4)


def test_reading_a_distribution():
    odds, totals = forecast("3d6").work_out(), sorted(map(sum, product(range(1, 7), repeat=3)))
    assert [odds.at_least(target) for target in (-5, 3, 11, 18, 19)] == [1, 1, Fraction(1, 2), Fraction(1, 216), 0]
    assert [odds.percentile(Fraction(place, 216)) for place in range(1, 217)] == totals


def test_the_longest_and_deepest_expressions_have_odds():
    assert forecast("1" + "+1" * 499).work_out().mean == 500
    assert forecast("d2" + "+d2" * 332).work_out().mean == Fraction(999, 2)
    assert forecast("-(1+2*" * 32 + "0" + ")" * 32).work_out().mean == (2**32 - 1) // 3


@pytest.mark.parametrize(
    "text", ["10000d1000000", "1000d1000", "500d100kh250", "d1000000!>=2", "5000d6!", "d9999*d9999", "d6!*" * 200 + "1"]
)
def test_too_much_work_is_refused_by_the_plan(text):
    with pytest.raises(TooMuchWork):
        forecast(text)


@pytest.mark.parametrize(
    ("text", "cause"), [("d6rr<=5!", "never end"), ("6000d1+6000d1", "10,000"), ("{STR}", "active")]
)
def test_what_can_never_be_rolled_has_no_odds(text, cause):
    with pytest.raises(DiceError, match=cause):
        forecast(text)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*"012d+-*/()!", "d6", "kh", "dl", "ro", "rr", "mi", "t", "9" * 6]), max_size=9))
def test_any_text_gives_odds_or_a_dice_error(pieces):
    try:
        plan = forecast("".join(pieces))
        assume(plan.steps < 200_000)
        odds = plan.work_out()
    except DiceError:
        return
    assert odds.totals[0] <= odds.mean <= odds.totals[-1]
