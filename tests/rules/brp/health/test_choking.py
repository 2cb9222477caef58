"""Choking, Drowning, and Asphyxiation (chapter 7). Aria has HP 14, CON 14 and Luck 55."""

from functools import partial

import pytest

from rules.brp.health import hazards
from tests.rules.brp.aria import ARIA
from tests.rules.brp.patients import creature, lost, played, why


@pytest.mark.parametrize(
    ("surprised", "luck", "multiples"),
    [(False, "", (5, 4, 3, 2, 1, 1)), (True, "55", (5, 4, 3, 2, 1)), (True, "56", (3, 2, 1))],
)
def test_a_breath_is_harder_to_hold_each_round(surprised, luck, multiples):
    first = [] if surprised else [95]
    for round_, multiple in enumerate(multiples):
        held = [*first, *(14 * each for each in multiples[:round_])]
        rolled = f"d100: {luck} {' '.join(map(str, held))} {14 * multiple + 1}; d4: 3"
        assert (
            lost(played(partial(hazards.choke, surprised=surprised), ARIA, "smoke", len(held) + 2, rolled=rolled)) == 3
        )


def test_strangling_is_con_times_1_each_round():
    assert lost(played(hazards.choke, ARIA, "strangling", 3, rolled="d100: 14 15; d6: 4; d100: 14")) == 4


def test_drowning_stops_at_0_hit_points():
    outcome = played(hazards.choke, ARIA, "water", 9, rolled="d100: 96; d8: 8 6")
    assert outcome.report.headline == "Aria goes 3 rounds without air, for 14 damage"


def test_the_multiples_of_con_for_a_held_breath():
    working = played(hazards.choke, ARIA, "water", 7, rolled="d100:" + " 9" * 7).report.working
    assert working == [
        f"Round {number}, CON: 9 against {14 * times}%, {'special' if times >= 3 else 'success'}"
        for number, times in enumerate((10, 5, 4, 3, 2, 1, 1), 1)
    ]


@pytest.mark.parametrize(("rounds", "last"), [(3, "Round 3: 1d8 [6] = 6 damage"), (4, "Dying after 3 rounds")])
def test_drowning_says_when_it_was_cut_short(rounds, last):
    assert played(hazards.choke, ARIA, "water", rounds, rolled="d100: 96; d8: 8 6").report.working[-1].startswith(last)


@pytest.mark.parametrize(
    ("sheet", "cause", "rolled", "located", "wound"),
    [
        (ARIA, "water", "d100: 96; d8: 1 2", True, ("chest", 3)),
        (ARIA, "dense smoke", "d100: 96; d6: 1 2", True, ("chest", 3)),
        (ARIA, "poison gas", "d100: 96; d8: 1 2", True, ("chest", 3)),
        (creature("Wolf"), "smoke", "d100: 96; d4: 1 2", True, ("forequarters", 3)),
        (creature("Centaur"), "smoke", "d100: 96; d4: 1 2", True, ("chest", 3)),
        (ARIA, "strangling", "d100: 1 1 15; d6: 3", True, (None, 3)),
        (ARIA, "water", "d100: 96; d8: 1 2", False, (None, 3)),
    ],
)
def test_with_hit_locations_what_is_breathed_in_hurts_the_chest(sheet, cause, rolled, located, wound):
    after = played(hazards.choke, sheet, cause, 3, rolled=rolled, hit_locations=located).sheet
    assert [(each.location, each.damage) for each in after.wounds] == [wound]


@pytest.mark.parametrize(
    ("faces", "state"), [("", None), ("5", None), ("3 3", "felled"), ("6 6", "unconscious"), ("8 5 8", "dying")]
)
def test_a_chest_of_6_fails_by_degrees_since_each_round_is_its_own_blow(faces, state):
    rounds = 1 + len(faces.split())
    after = played(hazards.choke, ARIA, "water", rounds, rolled=f"d100: 96; d8: {faces}", hit_locations=True).sheet
    assert why(after, hit_locations=True) == state
