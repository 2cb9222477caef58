"""Years are passed in long strides, and must come out as they would a week at a time."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.action import Scene
from rules.dice import Dice
from rules.rising import RISING
from rules.rising.health.recovery import KINDS
from tests.rules.rising.alice import DAY, RULES, made, played, scene

ANN = made(stats="Str 10 Dex 10 Con 10 Int 10 Wis 10 Cha 10", name="Ann")
WEEK = 7 * DAY


def lived(sheet, strides, kind, seed):
    scene = Scene(Dice(entropy=random.Random(seed).randbytes), RULES)
    for seconds in strides:
        sheet = sheet if sheet.dead else RISING.rest(sheet, seconds, kind, scene).sheet
    return sheet, scene.dice.draws


@settings(max_examples=20)
@given(
    st.integers(0, 1000),
    st.sampled_from(list(KINDS)),
    st.sampled_from([(), ("swamp",), ("crowding", "filth")]),
    st.none() | st.integers(18, 70),
)
def test_two_years_at_once_are_two_years_of_weeks(seed, kind, surroundings, age):
    sheet = ANN.but(surroundings=surroundings, age=age)
    assert lived(sheet, [104 * WEEK], kind, seed) == lived(sheet, [WEEK] * 104, kind, seed)


def test_an_illness_begins_in_the_month_whose_check_fails():
    """§2.7: 2% every 30 days, so the third check fails."""
    outcome = played(RISING.rest, ANN, 91 * DAY, None, rolled="d100: 3 100 2 90; d8: 1 8; d12: 3")
    assert [illness.began for illness in outcome.sheet.illnesses] == [90 * DAY]


@pytest.mark.parametrize("sheet", [ANN, ANN.with_points("PEP", 11)], ids=["fresh", "tired"])
@pytest.mark.parametrize(("earlier", "checks"), [(7997, 3), (7999, 1), (8000, 0)])
def test_checks_for_disease_stop_once_a_command_has_rolled_8000_dice(sheet, earlier, checks):
    where = scene(seed=1)
    where.dice.many(earlier, 6)
    after = RISING.rest(sheet, 360 * DAY, "active", where).sheet
    assert ([sides for sides, _ in where.dice.draws[earlier:]], after.clock) == ([100] * checks, 360 * DAY)
