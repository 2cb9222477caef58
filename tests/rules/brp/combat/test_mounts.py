"""Mounted Combat, Superior/Inferior Positions (chapter 7). Luck is 55, and Stamina 70."""

import pytest

from rules.action import Answer
from rules.brp.checks.fate import Fate
from rules.brp.combat import mounts
from rules.brp.states import Hold, Mount
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, at
from tests.rules.brp.duelling import FOE, armed, attack, blow, text

HORSE = {"STR": 28, "SIZ": 26, "MOV": 12}  # 54 is +2d6


def riding(*items, stats="Ride 90"):
    return mounts.mount(armed(*items, stats=stats), "Horse", HORSE, at()).sheet


@pytest.mark.parametrize(("figures", "heft", "move"), [(HORSE, 54, 12), ({}, 0, 10)])
def test_mounting_and_dismounting(figures, heft, move):
    rider = mounts.mount(ARIA, "Horse", figures, at()).sheet
    assert rider.mount == Mount(name="Horse", heft=heft, move=move)
    assert mounts.dismount(rider, at()).sheet == ARIA


def test_mounting_names_the_best_ride_skill_and_the_mounts_modifier():
    said = text(mounts.mount(armed(stats="Ride (Camel) 30, Ride (Horse) 45"), "Horse", HORSE, at()))
    assert ("limited to Ride (Horse) 45%" in said, "+2d6" in said, "+10% to attack" in said) == (True, True, True)


@pytest.mark.parametrize("state", [{"prone": True}, {"entangled": True}, {"grappled": Hold(by="Foe")}])
def test_only_the_free_and_standing_can_mount(state):
    with pytest.raises(Refusal, match="standing and free"):
        mounts.mount(ARIA.but(**state), "Horse", HORSE, at())


def test_one_on_foot_can_not_dismount():
    with pytest.raises(Refusal, match="not mounted"):
        mounts.dismount(ARIA, at())


@pytest.mark.parametrize(
    ("weapon", "ride", "foes", "chance"),
    [
        ("Rapier", 59, "Dagger", "69% (60%, limited to Ride 59%, +10 mounted)"),
        ("Rapier", 60, "Dagger", "70% (60%, +10 mounted)"),
        ("Rapier", 60, "Long spear", "60%,"),
        ("Lance", 60, "Long spear", "70% (60%, +10 mounted)"),
    ],
)
def test_a_riders_chance(weapon, ride, foes, chance):
    assert f"against {chance}" in text(
        attack(riding(weapon, stats=f"Ride {ride}"), armed(foes, name="Foe"), "d100: 90")
    )


@pytest.mark.parametrize(("roll", "location"), [(11, "chest"), (20, "head")])
def test_a_rider_adds_1_to_the_hit_location(roll, location):
    outcome = blow(riding(), FOE, "d100: 50", f"d3: 1; d4: 1; d20: {roll}", rules={"hit_locations": True})
    assert outcome.others[0].wounds[0].location == location


@pytest.mark.parametrize(
    ("ride", "dice", "damage", "line"), [(90, "d6: 1 2", 5, "The mount's modifier"), (91, "d4: 1", 3, "no charge")]
)
def test_a_charge_takes_a_ride_roll(ride, dice, damage, line):
    asked = attack(riding("Lance"), FOE, f"d100: {ride} 50", manner="charge")
    landed = blow(riding("Lance"), FOE, f"d100: {ride} 50", f"d8: 1; {dice}", manner="charge")
    assert (14 - landed.others[0].hit_points, line in text(asked) + text(landed)) == (damage, True)


@pytest.mark.parametrize(
    ("rider", "dice", "damage", "stunned", "dragged"),
    [
        (riding("Hard leather"), "d100: 56; d6: 5; d100: 70", 3, 0, False),
        (riding("Hard leather"), "d100: 56; d6: 1; d100: 71", 0, 24, False),  # this round and the next
        (riding(), "d100: 98; d6: 1; d100: 70", 1, 0, True),
        (riding().timed(unconscious=60), "d100: 55", 0, 0, False),
    ],
)
def test_a_fall_from_the_saddle(rider, dice, damage, stunned, dragged):
    here = at(dice)
    after, lines = mounts.unseat(rider, Fate("attack", rider, Answer(), here))
    here.dice.finish()
    assert (14 - after.hit_points, after.clocks.stunned, "Dragged" in str(lines)) == (damage, stunned, dragged)


def test_a_minor_wound_leaves_a_rider_in_the_saddle():
    assert blow(armed("Broadsword", name="Foe"), riding(), "d100: 50", "d8: 4; d4: 1").others[0].mount
