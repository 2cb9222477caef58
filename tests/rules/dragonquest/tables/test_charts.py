"""Looking up the book's charts, and going past their ends (§1.1, §4.4, §57.4, §58)."""

import pytest

from rules.dragonquest import tables


@pytest.mark.parametrize(
    ("endurance", "fatigue"), [(3, 16), (25, 23), (26, 24), (27, 24), (28, 24), (29, 25), (31, 25), (32, 26)]
)
def test_fatigue_carries_on_at_one_for_three(endurance, fatigue):
    assert tables.fatigue_for(endurance) == fatigue


@pytest.mark.parametrize(("agility", "tmr"), [(-3, 0), (0, 0), (1, 1), (29, 9), (30, 10), (32, 11)])
def test_movement_carries_on_at_one_for_two(agility, tmr):
    assert tables.tmr_for(agility) == tmr


@pytest.mark.parametrize(
    ("strength", "least", "most"),
    [(0, 0, 50), (5, 0, 50), (6, 0, 75), (40, 65, 325), (41, 65, 325 + 50), (49, 65 + 5, 325 + 100), (80, 130, 650)],
)
def test_the_first_and_last_bands_of_load(strength, least, most):
    limits = tables.load_limits(strength)
    assert (limits[0], limits[-1], len(limits)) == (least, most, 9)


@pytest.mark.parametrize("chance", [-5, 0])
def test_no_chance_has_no_special_rolls(chance):
    assert tables.special_rolls(chance) == (0, 0)


def test_a_cell_may_be_read_by_its_columns_name():
    assert (tables.ASPECTS.at(83)["result"], tables.ASPECTS.at(83)["no such column"]) == ("Solar", "")
