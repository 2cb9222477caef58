"""What effects do to the pools. Aria has HP 14, FP 26 and PP 11."""

import pytest

from rules.brp.gear.weapon_damage import Harm
from rules.brp.health import recovery
from rules.brp.states import Wound
from rules.durations import HOUR
from tests.rules.brp.aria import ARIA, typed
from tests.rules.brp.patients import creature, damages, lifted, played, rest, under, why, wounded

ROUND = 12


def after(rounds, changes, sheet=ARIA, lasting=None):
    return played(recovery.run_effects, under(changes, lasting, sheet), rounds * ROUND).sheet


@pytest.mark.parametrize(
    ("before", "left"),
    [
        ((), [6]),
        ((1, 1), [1, 1, 6]),
        ((1, 1, Wound(damage=1, tended=True)), [1, 1, 7]),
        ((Wound(damage=1, tended=True, major=True), 1), [1, 1, 6]),
        ((1, 1, Wound(damage=1, tended=True, major=True)), [1, 1, 1, 6]),
    ],
)
def test_a_steady_loss_is_one_wound_that_first_aid_cannot_help(before, left):
    sheet = after(3, "HP -2/round", wounded(*before))
    assert (damages(sheet), sheet.wounds[-1].tended) == (left, True)


@pytest.mark.parametrize(("rounds", "state"), [(5, None), (6, "unconscious"), (7, "dying"), (8, "dead")])
def test_one_who_is_drained_to_0_has_only_the_next_round(rounds, state):
    assert why(after(rounds, "HP -2/round", lasting="7 rounds")) == state


@pytest.mark.parametrize(("rounds", "left", "dead"), [(99, 3, False), (100, 0, False), (500, 0, True)])
def test_a_long_drain_is_reckoned_as_a_short_one_is(rounds, left, dead):
    sheet = after(rounds, "HP -3/round", typed("HP 300"))
    assert (sheet.hit_points, sheet.dead) == (left, dead)


def test_a_drain_gives_the_dying_no_more_time_and_no_less():
    dying = wounded(14).timed(dying=2 * ROUND)
    assert [rest(under("HP -1/round", sheet=dying), rounds * ROUND).sheet.dead for rounds in (1, 2)] == [False, True]


@pytest.mark.parametrize(("wound", "left"), [(Wound(damage=5), [2]), (Wound(damage=5, lodged=Harm.of("1d6")), [5])])
def test_a_steady_gain_heals_unless_a_weapon_is_in_the_wound(wound, left):
    assert damages(after(3, "HP +1/round", wounded(wound))) == left


@pytest.mark.parametrize(
    ("changes", "pools"),
    [
        ("FP -2/round, PP -1/round", (14, 2)),
        ("FP +1/round, PP +1/round", (23, 8)),
        ("FP +9/round, PP -9/round", (26, 0)),
    ],
)
def test_three_rounds_of_fatigue_and_power(changes, pools):
    sheet = after(3, changes, typed("FP 20/26, PP 5/11"))
    assert (sheet.fatigue_points, sheet.power_points) == pools


def test_no_effect_takes_a_characteristic_below_1_or_gives_one_that_is_lacking():
    assert (under("STR -30")["STR"], under("CON +3", sheet=creature("Skeleton"))["CON"]) == (1, 0)


def test_a_maximum_can_be_raised_but_hit_points_never_lowered_past_1():
    def maxima(changes):
        sheet = under(changes)
        return sheet.max_hit_points, sheet.max_power_points, why(sheet)

    assert maxima("maximum HP +3, maximum PP +2") == (17, 13, None)
    assert maxima("maximum HP -30, maximum PP -30") == (1, 0, None)


def test_a_raised_maximum_brings_one_round_while_it_lasts():
    raised = under("CON +4", sheet=wounded(12).timed(unconscious=HOUR))
    assert (why(raised), why(lifted(raised))) == (None, "unconscious")


@pytest.mark.parametrize(("rounds", "dead"), [(1, False), (2, True), (100, True)])
def test_a_drain_from_1_hit_point_kills_even_as_it_ends(rounds, dead):
    assert after(rounds, "HP -1/round", wounded(13), "1 round").dead is dead
