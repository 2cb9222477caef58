"""Falling (chapter 7). Aria has HP 14, SIZ 13 and Jump 25."""

import pytest

from rules.brp.health import hazards
from rules.report import Tone
from tests.rules.brp.aria import ARIA, typed
from tests.rules.brp.duelling import armed
from tests.rules.brp.patients import lost, played

STOUT = typed("HP 60")


@pytest.mark.parametrize(
    ("size", "metres", "manner", "dice"),
    [
        (13, 2, None, 0),
        (13, 3, None, 1),
        (13, 8, None, 2),
        (13, 6, "thrown", 4),
        (5, 3, None, 0),
        (5, 6, None, 1),
        (6, 6, None, 2),
        (20, 3, None, 1),
        (21, 3, None, 2),
        (41, 3, None, 3),
        (41, 2, None, 0),
    ],
)
def test_the_dice_of_a_fall(size, metres, manner, dice):
    outcome = played(hazards.fall, typed(f"SIZ {size}, HP 60"), metres, manner, rolled="d6:" + " 1" * dice)
    assert (lost(outcome), outcome.sheet.prone, outcome.report.tone) == (
        dice,
        dice > 0,
        Tone.BAD if dice else Tone.GOOD,
    )
    assert outcome.report.headline == f"Aria falls {metres} m, " + (f"for {dice} damage" if dice else "unhurt")


@pytest.mark.parametrize(("metres", "face", "damage"), [(3, 5, 2), (3, 2, 0), (4, 5, 5)])
def test_half_of_armour_counts_up_to_three_metres(metres, face, damage):
    assert lost(played(hazards.fall, armed("Ring"), metres, None, rolled=f"d6: {face}")) == damage


@pytest.mark.parametrize(("rolled", "damage"), [("d100: 25; d6: 5 3", 0), ("d100: 26; d6: 3", 3)])
def test_a_jump_can_take_all_of_a_fall(rolled, damage):
    assert lost(played(hazards.fall, ARIA, 3, "jumping", rolled=rolled)) == damage


def test_hit_locations_share_a_fall():
    outcome = played(hazards.fall, STOUT, 3, None, rolled="d6: 5; d4: 2; d20: 1 12", hit_locations=True)
    assert [(each.location, each.damage) for each in outcome.sheet.wounds] == [("right leg", 3), ("chest", 2)]


def test_a_fall_that_is_too_short_says_what_it_takes():
    assert played(hazards.fall, ARIA, 2, "jumping").report.working == [
        "It takes 3 m to hurt, and 6 m at SIZ 5 or less."
    ]


def test_a_fall_of_one_point_still_hurts_and_lands_on_one_location():
    outcome = played(hazards.fall, ARIA, 3, None, rolled="d6: 1; d4: 4; d20: 1", hit_locations=True)
    assert [(each.location, each.damage) for each in outcome.sheet.wounds] == [("right leg", 1)]


def test_a_limb_takes_the_whole_of_a_fall():
    outcome = played(hazards.fall, ARIA, 6, None, rolled="d6: 5 4; d4: 1; d20: 13", hit_locations=True)
    assert lost(outcome) == 9  # a blow could take only twice the arm's 4
