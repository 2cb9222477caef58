"""The limits of what a server may change."""

import pytest
from pydantic import ValidationError

from rules.dragonquest.house_rules import DqRules
from rules.durations import HOUR
from tests.rules.dragonquest.heroes import hero, hurt, rested


@pytest.mark.parametrize(
    ("chosen", "seconds"), [({}, 5), ({"bleeding_pulses": 1}, 5), ({"bleeding_pulses": 720}, HOUR)]
)
def test_a_point_bleeds_away_in_a_pulse_or_in_up_to_an_hour(chosen, seconds):
    assert rested(hurt(hero(), 16, "endurance"), seconds, rules=DqRules(**chosen)).fatigue == 19


@pytest.mark.parametrize("pulses", [0, 721])
def test_any_other_interval_is_refused(pulses):
    with pytest.raises(ValidationError):
        DqRules(bleeding_pulses=pulses)
