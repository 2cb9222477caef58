"""Fire and Heat (chapter 7). Aria has HP 14, POW 11 and Luck 55."""

import pytest

from rules.brp.health import hazards
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, typed
from tests.rules.brp.duelling import armed
from tests.rules.brp.patients import lost, played

STOUT = typed("HP 60")


@pytest.mark.parametrize(
    ("size", "rounds", "rolled", "damage", "alight"),
    [
        ("candle", 3, None, 3, False),
        ("torch", 1, "d6: 2; d100: 55", 2, False),
        ("torch", 2, "d6: 2; d100: 55; d6: 1; d100: 56", 3, True),
        ("torch", 2, "d6: 2; d100: 56; d6: 1 1", 4, True),
        ("bonfire", 1, "d6: 2; d100: 11", 4, False),
        ("bonfire", 1, "d6: 2; d100: 12", 4, True),
        ("furnace", 1, "d6: 1 1 2", 4, True),
    ],
)
def test_fires(size, rounds, rolled, damage, alight):
    outcome = played(hazards.fire, ARIA, size, rounds, rolled=rolled)
    assert (lost(outcome), bool(outcome.sheet.burning)) == (damage, alight)


@pytest.mark.parametrize(
    ("rounds", "rolled", "damage"), [(1, "d6: 6", 1), (3, "d3: 2; d6: 2 6 3", 4), (2, "d3: 3; d6: 4 4", 0)]
)
def test_armour_holds_off_fire_for_1d3_rounds(rounds, rolled, damage):
    outcome = played(hazards.fire, armed("Ring"), "torch", rounds, rolled=rolled)
    assert (lost(outcome), outcome.sheet.burning) == (damage, None)


@pytest.mark.parametrize(("rolled", "charisma"), [("d100: 55", 10), ("d100: 56; d4: 3", 9)])
def test_burns_over_a_quarter_may_scar(rolled, charisma):
    outcome = played(hazards.fire, ARIA, "candle", 5, rolled=rolled)
    assert (outcome.sheet["CHA"], "2 more points" in outcome.report.working[-1]) == (charisma, charisma == 9)


@pytest.mark.parametrize(
    ("size", "burning", "rolled", "damage", "alight"),
    [
        ("bonfire", None, "d6: 1; d100: 11; d6: 1 1", 9, False),
        ("bonfire", None, "d6: 1; d100: 12; d6: 1 2; d6: 1 2", 13, True),
        ("furnace", None, "d6: 1 1 1; d6: 1 1 1 2; d6: 1 1 1 2", 13, True),
        ("torch", "1d6", "d6: 1; d6: 1 2; d6: 1 2", 7, True),
    ],
)
def test_one_who_is_alight_burns_for_1d6_more_after_the_first_round(size, burning, rolled, damage, alight):
    outcome = played(hazards.fire, STOUT.but(burning=burning), size, 3, rolled=rolled)
    assert (lost(outcome), len(outcome.sheet.wounds), bool(outcome.sheet.burning)) == (damage, 1, alight)
    assert outcome.report.working[-1].startswith("On fire: 1d6 a round") == (alight and not burning)


def test_armour_that_stops_a_bonfire_does_not_stop_it_catching():
    outcome = played(hazards.fire, armed("Ring"), "bonfire", 1, rolled="d6: 3; d100: 12")
    assert outcome.report.working[0] == "Round 1: 1d6 [3] + 2 = 5, less 5 armour"
    assert (lost(outcome), outcome.sheet.burning) == (0, "1d6")


def test_flames_are_put_out():
    assert played(hazards.fire, ARIA.but(burning="1d6"), "put out", 1).sheet == ARIA
    with pytest.raises(Refusal, match="not on fire"):
        played(hazards.fire, ARIA, "put out", 1)


@pytest.mark.parametrize(("face", "rest"), [(1, "."), (2, ", and 1 more point from")])
def test_the_first_point_of_a_scar_is_cha(face, rest):
    line = played(hazards.fire, ARIA, "candle", 5, rolled=f"d100: 56; d4: {face}").report.working[-1]
    assert line.startswith(f"Scarred: d4 gives {face}. That costs 1 CHA{rest}")
