import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.dice import Dice
from rules.errors import Refusal
from rules.kit import formulas
from rules.kit.creatures import Spread


@pytest.mark.parametrize(
    ("formula", "rolled", "total"),
    [
        ("D10 + 2*Rank", "4", 18),
        ("(min(rank, 2))d6 + 1", "3 5", 9),
        ("up(rank/3)", None, 3),
        ("1 + rank/2", None, 4),
        ("+1 if rank >= 11 else 0", None, 0),
        ("−1d4 × 2", "3", -6),
        ("(rank - 9)d6", None, 0),
        ("10*max(d10 - 5, 1)*rank", "2", 70),
    ],
)
def test_formulas(formula, rolled, total):
    dice = Dice(rolled)
    assert formulas.reckon(formula, {"rank": 7}, dice).total == total
    dice.finish()


@pytest.mark.parametrize(
    "formula", ["2**9", "rank.real", "open(1)", "1.5", "1e9", "0x10", "min(1)", "1 +", "7 // 2", "luck"]
)
def test_anything_else_is_refused(formula):
    with pytest.raises(ValueError, match="formula"):
        formulas.checked(formula, ["rank"])


@pytest.mark.parametrize("formula", ["1/(rank - 7)", "9999d6"])
def test_what_cannot_be_worked_out_is_refused(formula):
    with pytest.raises(Refusal):
        formulas.reckon(formula, {"rank": 7}, Dice())


@given(st.integers(0, 99), st.integers(1, 9))
def test_each_so_many_or_part(rank, step):
    assert formulas.reckon(f"up(rank/{step})", {"rank": rank}, None).total == len(range(0, rank, step))


@pytest.mark.parametrize(("printed", "average"), [("30–35", 33), ("3D6+12", 23), ("4d8+11 (26)", 26), ("1", 1)])
def test_a_printed_figure_averages_upward(printed, average):
    assert Spread.read(printed).average == average


@given(st.integers(0, 50), st.integers(0, 50))
def test_a_range_rolls_within_itself(least, more):
    assert least <= Spread.read(f"{least}-{least + more}").roll(Dice()) <= least + more


@pytest.mark.parametrize(
    ("formula", "total", "working"),
    [
        ("1200", 1200, "1,200"),
        ("d1 + 2*Rank + luck", 15, "15 (d1 + 2*Rank + luck: [1], Rank 7)"),
        ("20d2", 40, f"40 (20d2: {[2] * 20})"),
        ("21d2", 42, "42 (21d2: [21 dice: 42])"),
        ("1000d1", 1000, "1,000 (1000d1: [1000 dice: 1000])"),
        ("d1000000", 10**6, "1,000,000 (d1000000: [1000000])"),
        ("0d6 + 2d0", 0, "0"),
        ("1000001", 10**6, "1,000,000"),
        ("-1000001", -(10**6), "−1,000,000"),
        ("1+" * 59 + "10", 69, "69"),
    ],
)
def test_with_no_dice_each_shows_its_highest_face(formula, total, working):
    assert formulas.reckon(formula, {"Rank": 7, "POW": 9}, None) == (total, working)


@pytest.mark.parametrize("formula", ["1001d1", "d1000001"])
def test_a_thousand_dice_of_a_million_sides_are_the_most(formula):
    with pytest.raises(Refusal, match="too many dice, or too large a die"):
        formulas.reckon(formula, {}, None)


def test_a_formula_is_at_most_120_characters():
    with pytest.raises(ValueError, match=r"“(1\+){20}” is no formula"):
        formulas.checked("1+" * 60 + "1")
