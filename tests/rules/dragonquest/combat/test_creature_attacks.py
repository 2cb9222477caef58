"""Venom, stings, breaths, gazes and touches (§6.11, and the monster manual). Each attack is 60% + MD 15 − 15."""

import pytest

from tests.rules.dragonquest.casualties import FOE, attack, pools, told, under, wielding
from tests.rules.dragonquest.heroes import DQ, hero, hurt, rested, scene

IN_LEATHER = hero(name="Foe", gear=["Leather"])
"""Protection 4."""


def bite(stats, rolled, target=FOE):
    return attack(wielding(f"Chance 60, Hands: 0, {stats}"), rolled, target)


def venom(outcome):
    """Points a pulse, and seconds."""
    return [(-change.amount, each.seconds) for each in outcome.others[0].effects for change in each.changes]


@pytest.mark.parametrize(
    ("harm", "added", "rolled", "damage", "lost"),
    [
        ("breath", "+8", "d10: 3; d100: 36", 11, 11),
        ("breath", "+8", "d10: 3; d100: 35", 11, 6),
        ("breath", "+7", "d10: 3; d100: 35", 10, 5),
        ("breath", "-5", "d10: 3; d100: 36", 1, 1),
        ("gaze", "+8", "d10: 3; d100: 36", 11, 11),
        ("gaze", "+8", "d10: 3; d100: 35", 11, 0),
    ],
)
def test_a_breath_or_a_gaze_is_resisted_and_ignores_armour(harm, added, rolled, damage, lost):
    """Resistance is WP 15 + 20."""
    outcome = bite(f"Harm: {harm}, Damage {added}", rolled, IN_LEATHER)
    assert (outcome.others[0].fatigue, outcome.others[0].stunned) == (20 - lost, False)
    assert f"Damage {damage}: D10 3, {added.replace('-', '−')}" in told(outcome)


@pytest.mark.parametrize(("harm", "after"), [("touch", (15, 15)), ("drain", (10, 20))])
def test_a_touch_ignores_armour_and_a_drain_takes_endurance(harm, after):
    assert pools(bite(f"Harm: {harm}, Damage 2", "d100: 40; d10: 3", IN_LEATHER).others[0]) == after


@pytest.mark.parametrize(
    ("added", "line"), [(2, "Damage 10: D10 3, +2 Fang, × 2"), (-5, "Damage 2: D10 3, −5 Fang, × 2")]
)
def test_a_multiple_applies_to_the_whole_damage(added, line):
    assert line in told(bite(f"Damage {added}, Times 2", "d100: 40; d10: 3"))


@pytest.mark.parametrize(
    ("harm", "rolled", "depth", "poisoned"),
    [
        ("injects", "d100: 40; d10: 6", 4, False),
        ("injects", "d100: 40; d10: 7", 5, True),
        ("injects", "d100: 40; d10: 1", 1, False),
        ("injects", "d100: 9; d10: 1", 1, True),
        ("sting", "d100: 40; d10: 4", 4, False),
        ("sting", "d100: 40; d10: 5", 5, True),
        ("sting", "d100: 9; d10: 4", 4, False),
    ],
)
def test_fangs_and_stings_must_pierce_armour_and_do_nothing_but_poison(harm, rolled, depth, poisoned):
    outcome = bite(f"Harm: {harm}, Damage -2, Venom 2", rolled, IN_LEATHER)
    assert outcome.report.headline.endswith("Foe is poisoned" if poisoned else "Foe takes no damage")
    assert (pools(outcome.others[0]), venom(outcome)) == ((15, 20), [(2, None)] * poisoned)
    assert f"To pierce protection 4: {depth} (D10 {rolled[-1]})" in told(outcome)


def test_a_sting_with_no_venom_does_its_damage_past_the_armour():
    assert pools(bite("Harm: sting, Damage -4", "d100: 40; d10: 5 7", IN_LEATHER).others[0]) == (15, 17)


@pytest.mark.parametrize(("trait", "result"), [("no venom", "is unharmed"), ("needs silver", "takes no damage")])
def test_who_cannot_be_poisoned(trait, result):
    outcome = bite("Harm: injects, Venom 2", "d100: 40; d10: 9", FOE.but(traits=(trait,)))
    assert (outcome.report.headline, venom(outcome)) == (f"Hit: Foe {result}", [])


@pytest.mark.parametrize(("face", "poisoned"), [(4, False), (5, True)])
def test_a_venomous_blow_poisons_if_it_does_damage(face, poisoned):
    assert venom(bite("Venom 1", f"d100: 40; d10: {face}", IN_LEATHER)) == [(1, None)] * poisoned


def test_the_dead_are_not_poisoned():
    assert venom(bite("Venom 1", "d100: 9; d10: 9", hurt(FOE, 22, "endurance"))) == []


@pytest.mark.parametrize(("second", "left"), [(2, (3, None)), (3, (3, 10)), (4, (4, 10))])
def test_a_second_dose_replaces_the_first_unless_it_is_weaker(second, left):
    poisoned = under("DP -3/round", FOE, name="Venom")
    assert venom(bite(f"Venom {second}, Venom pulses 2", "d100: 40; d10: 1", poisoned)) == [left]


def test_another_effect_does_not_keep_venom_out():
    assert venom(bite("Venom 1", "d100: 40; d10: 1", under("PS -3", FOE)))[-1] == (1, None)


@pytest.mark.parametrize(("pulses", "die", "lasts"), [("1d6", "d6: 3", 3), ("1d6-4", "d6: 3", 1)])
def test_venom_works_for_its_pulses(pulses, die, lasts):
    outcome = bite(f"Venom 2, Venom pulses {pulses}", f"d100: 40; d10: 1; {die}")
    assert rested(outcome.others[0], 50, "awake").fatigue == 19 - 2 * lasts
    assert told(outcome)[-1].startswith(f"Venom: 2 a pulse, for {lasts} pulse")


def test_venom_works_at_the_end_of_a_pulse():
    [bitten] = bite("Venom 2", "d100: 40; d10: 1").others
    assert DQ.combat.end_round(bitten, scene()).sheet.fatigue == 17


def test_teeth_cannot_be_knocked_from_the_hand():
    outcome = attack(hero("Unarmed 5"), "d100: 20", wielding("Chance 60, Hands: 0", FOE), manner="disarm")
    assert (outcome.others[0].items[0].equipped, outcome.others[0].endurance) == (True, 14)
