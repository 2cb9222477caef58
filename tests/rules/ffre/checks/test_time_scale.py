"""The Time Scale."""

from fractions import Fraction
from itertools import pairwise

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.ffre.checks import dice_rolls, tasks, time_scale
from tests.rules.ffre.cast import RULES, made

HOUR = 3600
DAY = 24 * HOUR
YEAR = 365 * DAY
SCALE = {
    "1/10,000 second": Fraction(1, 10_000),
    "1/1,000 second": Fraction(1, 1000),
    "1/100 second": Fraction(1, 100),
    "1/10 second": Fraction(1, 10),
    "1 second": 1,
    "1 round": 6,
    "1 minute": 60,
    "6 minutes": 360,
    "1 hour": HOUR,
    "4 hours": 4 * HOUR,
    "1 day": DAY,
    "1 week": 168 * HOUR,
    "1 moon": 28 * DAY,
    "6 moons": 168 * DAY,
    "3 years": 3 * YEAR,
    "15 years": 15 * YEAR,
    "75 years": 75 * YEAR,
    "300 years": 300 * YEAR,
    "1,200 years": 1200 * YEAR,
    "6,000 years": 6000 * YEAR,
}
JACK = made()


@pytest.mark.parametrize(("step", "following"), list(pairwise(SCALE)))
def test_each_step_leads_to_the_next(step, following):
    assert time_scale.read(step) == SCALE[step]
    assert time_scale.shifted(SCALE[step], 1) == SCALE[following]
    assert time_scale.show(time_scale.shifted(SCALE[following], -1)) == step


def test_the_scale_has_an_end():
    assert time_scale.shifted(SCALE["75 years"], 3) == SCALE["6,000 years"]
    with pytest.raises(Refusal, match="ends too near 300 years"):
        time_scale.shifted(SCALE["300 years"], 3)


def test_work_at_normal_speed_takes_its_usual_time():
    assert dice_rolls.attempted(JACK, Attempt("Will", None, "1 minute"), RULES).working == ["It takes 1 minute."]


@pytest.mark.parametrize(
    ("increment", "speeds"),
    [
        ("1/10,000 second", ["slower", "much slower"]),
        ("1/1,000 second", ["faster", "slower", "much slower"]),
        ("1/100 second", ["faster", "much faster", "slower", "much slower"]),
        ("75 years", ["faster", "much faster", "slower", "much slower"]),
        ("300 years", ["faster", "much faster", "slower"]),
        ("6,000 years", ["faster", "much faster"]),
    ],
)
def test_a_task_offers_only_the_speeds_that_stay_on_the_scale(increment, speeds):
    task = tasks.planned(JACK, Attempt("Will"), 4, increment, RULES)
    assert task.increment == SCALE[increment]
    assert tasks.ways(JACK, task, RULES) == ["normal", *speeds]
