"""Effects that give or take points each pulse, or move the EN maximum (§4.6, §6.11)."""

import pytest

from rules.dragonquest.health import wounds
from tests.rules.dragonquest.casualties import HERO, pools, tired, under
from tests.rules.dragonquest.heroes import DQ, edited, hero, hurt, rested, scene

PULSE = 5
BATTERED = tired(2, hurt(hurt(HERO, 4), 3, "endurance"))
"""EN 12 and FT 14, of which damage took 4 and exercise 2."""


def after_pulses(changes, pulses, sheet):
    return rested(under(changes, sheet), pulses * PULSE, "awake")


@pytest.mark.parametrize(
    ("changes", "pulses", "after"),
    [
        ("EN +1/round", 2, (14, 14)),
        ("EN +2/round", 5, (15, 14)),
        ("EN -1/round", 2, (10, 14)),
        ("FT +1/round", 2, (12, 16)),
        ("FT +3/round", 5, (12, 18)),
        ("FT -1/round", 2, (12, 12)),
        ("FT -9/round", 3, (12, 0)),
        ("DP +1/round", 2, (14, 14)),
        ("DP +2/round", 2, (15, 15)),
        ("DP -1/round", 2, (12, 12)),
        ("DP -8/round", 2, (10, 0)),
    ],
)
def test_points_each_pulse(changes, pulses, after):
    assert pools(after_pulses(changes, pulses, BATTERED)) == after


@pytest.mark.parametrize(
    ("pool", "change", "after"), [("EN", 1, (15, 20)), ("FT", 1, (15, 20)), ("EN", -1, (14, 20)), ("FT", -1, (15, 19))]
)
def test_the_unhurt_can_only_lose(pool, change, after):
    assert pools(after_pulses(f"{pool} {change:+}/round", 1, HERO)) == after


@pytest.mark.parametrize("pool", ["EN", "DP"])
@pytest.mark.parametrize(("full", "last"), [(15, -8), (16, -9)])
def test_a_loss_stops_at_death(pool, full, last):
    body = after_pulses(f"{pool} -100/round", 1, hero(EN=full))
    assert (body.dead, body.endurance) == (True, last)


@pytest.mark.parametrize(("changes", "fatigue"), [("EN -16/round", 20), ("DP -36/round", 0)])
def test_a_loss_starts_no_bleeding(changes, fatigue):
    out = after_pulses(changes, 1, HERO)
    assert (pools(out), out.bleeding) == ((-1, fatigue), False)


@pytest.mark.parametrize("changes", ["EN +1/round", "FT +1/round", "FT -1/round", "DP +1/round", "DP -1/round"])
def test_nothing_works_on_the_dead(changes):
    body = hurt(under(changes, hurt(HERO, 4)), 23, "endurance")
    assert pools(DQ.combat.end_round(body, scene()).sheet) == (-8, 16)


@pytest.mark.parametrize("pool", ["EN", "DP"])
def test_a_loss_takes_no_more_from_one_whom_trollskin_keeps_alive(pool):
    mangled = hurt(under(None, name="Trollskin"), 25, "endurance").but(bleeding=False)
    assert after_pulses(f"{pool} -30/round", 1, mangled).endurance == -10


@pytest.mark.parametrize(("points", "endurance"), [(3, 15), (4, 14)])
def test_half_a_point_of_fatigue_stops_a_whole_point(points, endurance):
    assert pools(wounds.wear_down(edited(HERO, "FT 2.5/20"), points, scene()).sheet) == (endurance, 0)


def test_wounds_stay_when_the_maximum_falls():
    """10 wounds leave 5 of 15, 0 of 10, and −4 of 6, which is under minus half."""
    wounded = hurt(HERO, 10, "endurance")
    weak, weaker = under("EN -5", wounded), under("EN -9", wounded)
    assert (weak.endurance, weak.unconscious, weak.dead, weaker.dead) == (0, True, False, True)


def test_a_single_point_each_pulse_is_a_gain():
    after = [pools(after_pulses(f"{pool} +1/round", 1, BATTERED)) for pool in ("EN", "FT")]
    assert after == [(13, 14), (12, 15)]
