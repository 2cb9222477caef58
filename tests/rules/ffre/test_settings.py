"""The settings of /gm settings: their limits, and what the recommended rates do in play."""

import pytest
from pydantic import ValidationError

from rules.action import Attempt
from rules.ffre import FFRE
from rules.ffre.house_rules import FfreRules
from tests.rules.ffre.cast import hurt, made, pressed, roll_of
from tests.rules.scripts import scene

HOUR = 3600
DAY = 24 * HOUR
RECOMMENDED = FfreRules(**FFRE.recommended)


def later(sheet, seconds):
    return FFRE.rest(sheet, seconds, "active", scene(RECOMMENDED)).sheet


@pytest.mark.parametrize(
    ("setting", "least", "most"),
    [
        ("goodie_points", 1, 1000),
        ("battered_penalty", 0, 16),  # enough to take RD 2 to RD 18
        ("knockout", 1, 1000),
        ("luck_to_lower", 0, 1000),
        ("luck_to_reroll", 0, 1000),
        ("cantrip_difficulty", 1, 100),
    ],
)
def test_the_limits_of_a_setting(setting, least, most):
    for value in (least, most):
        assert getattr(FfreRules(**{setting: value}), setting) == value
    for value in (least - 1, most + 1):
        with pytest.raises(ValidationError):
            FfreRules(**{setting: value})


@pytest.mark.parametrize(
    ("pool", "seconds"),
    [("HP", DAY), ("Luck", 7 * DAY // 2), ("Spell Energy", HOUR), ("Turn Undead Points", DAY // 2)],
)
def test_how_long_a_point_takes_to_return_at_the_recommended_rates(pool, seconds):
    sheet = made(f"Turn Undead 2, {pool} 1/9")
    left = [
        {each.name: each.now for each in FFRE.pools(later(sheet, wait), RECOMMENDED)} for wait in (seconds - 1, seconds)
    ]
    assert [each[pool] for each in left] == [1, 2]


@pytest.mark.parametrize(("recovery", "seconds"), [(3, 5 * DAY), (6, 5 * DAY // 2)])
def test_a_minor_wound_heals_in_five_days_at_an_average_recovery(recovery, seconds):
    sheet = hurt(made(f"Recovery {recovery}"), 3)
    assert [len(later(sheet, wait).wounds) for wait in (seconds - 1, seconds)] == [1, 0]


def test_the_recommended_penalty_below_0_hp_is_2():
    assert roll_of(made("HP -1/20"), "Strength", rules=RECOMMENDED) == (3, 10)


def test_the_recommended_reroll_costs_2_luck():
    failed = FFRE.check(made("Will 1"), Attempt("Will"), scene(RECOMMENDED, "d12: 7"))
    assert pressed(failed, "Reroll with Luck", "d12: 8", rules=RECOMMENDED).sheet.reserves["Luck"].now == 3 - 2
