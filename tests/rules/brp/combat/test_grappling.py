"""Grapple (chapter 3): taking a hold, keeping it and losing it. Both have STR 12, SIZ 13 and DEX 13."""

import pytest

from rules.brp import BRP
from rules.brp.combat import actions, attacks
from rules.brp.gear import weapons
from rules.brp.house_rules import BrpRules
from rules.brp.states import Hold
from rules.errors import Refusal
from rules.fight import Blow
from tests.rules.brp.aria import at
from tests.rules.brp.duelling import FOE, armed, attack, blow, rounds, text

FREE = armed(stats="Grapple 60")
WRESTLER, LOCATED = FREE.but(holding="Foe"), {"hit_locations": True}


def held(*locations, sheet=FOE, **more):
    return sheet.but(grappled=Hold(by="Aria", locations=locations, **more))


@pytest.mark.parametrize(
    ("roll", "rules", "manner", "dice", "locations", "sure"),
    [
        (60, {}, None, "", (), False),
        (12, {}, None, "", (), True),
        (60, LOCATED, None, "d20: 19", ("head",), False),
        (30, LOCATED, "left leg", "", ("left leg",), False),
    ],
)
def test_taking_a_hold(roll, rules, manner, dice, locations, sure):
    outcome = blow(FREE, FOE, f"d100: {roll}", dice, rules=rules, weapon="Grapple", manner=manner)
    assert outcome.others[0].grappled == Hold(by="Aria", locations=locations, sure=sure)
    assert (outcome.report.headline, outcome.sheet.holding) == ("Aria grapples Foe", "Foe")
    assert [section.title for section in outcome.report.sections] == ["Defence", "Hold", "Foe"]


@pytest.mark.parametrize(
    ("manner", "rolled", "headline"),
    [
        (None, "60", "Aria keeps hold of Foe"),
        (None, "61", "Failure: Aria loses hold of Foe"),
        ("easy", "95", "Aria keeps hold of Foe"),
        ("difficult", "31", "Failure: Aria loses hold of Foe"),
        ("pin", "60 50", "Aria pins Foe"),
        ("pin", "60 51", "Aria keeps hold of Foe"),
        ("pin limb", "60 50", "Aria traps a limb of Foe"),
        ("throw", "60 45; d6: 1; d100: 13", "Aria throws Foe"),
        ("injure", "60; d3: 2; d4: 1; d100: 51", "Aria wrenches Foe for 3 damage"),
    ],
)
def test_a_hold_is_kept_by_a_roll_each_round(manner, rolled, headline):
    assert attack(WRESTLER, held(), f"d100: {rolled}", manner=manner).report.headline == headline


def test_a_fumbled_hold_rolls_on_the_natural_table():
    outcome = attack(WRESTLER, held(), "d100: 98 31")
    assert (outcome.sheet.prone, outcome.sheet.holding, outcome.others[0].grappled) == (True, None, None)


@pytest.mark.parametrize("hold", [{"sure": True}, {"strangling": True}])
def test_a_sure_hold_or_a_stranglehold_saves_one_roll(hold):
    assert attack(WRESTLER, held(**hold), None).others == [held()]


@pytest.mark.parametrize(("roll", "chance"), [(12, 55), (3, 75)])
def test_a_good_hold_against_str_14(roll, chance):
    """A special makes 12 + 3 against 14. A critical makes 12 against half of 14, which is 7."""
    foe = held(sheet=armed(name="Foe", stats="STR 14"))
    outcomes = [attack(WRESTLER, foe, f"d100: {roll} {each}", manner="pin") for each in (chance, chance + 1)]
    assert [each.others[0].grappled.pinned for each in outcomes] == ["target", None]


def test_a_blow_with_a_weapon_lets_go():
    outcome = attack(WRESTLER, held(), "d100: 90", weapon="Kick")
    assert (outcome.sheet.holding, outcome.others[0].grappled, "lets go of Foe" in text(outcome)) == (None, None, True)


@pytest.mark.parametrize(
    ("holder", "foe"), [(FREE, held()), (WRESTLER, FOE), (WRESTLER, FOE.but(grappled=Hold(by="Ogre")))]
)
def test_a_hold_that_only_one_side_remembers_is_none(holder, foe):
    with pytest.raises(Refusal, match="has no hold"):
        attack(holder, foe, None, manner="pin")


@pytest.mark.parametrize(
    ("attacker", "foe", "manner", "fist"),
    [
        (FREE, FOE, None, True),
        (WRESTLER, held(), None, False),
        (FREE, FOE, "retrieve", False),
        (armed("Dagger"), FOE, None, False),
    ],
)
def test_when_an_attack_that_names_no_weapon_is_a_punch(attacker, foe, manner, fist):
    assert attacks.bare_handed(attacker, Blow(manner=manner), foe, BrpRules()) == fist


@pytest.mark.parametrize(
    ("rules", "why"), [(LOCATED, "Name the location too"), ({}, "there is no need to change hold")]
)
def test_changing_a_hold_takes_a_location(rules, why):
    with pytest.raises(Refusal, match=why):
        attack(WRESTLER, held("head"), None, rules, manner="change hold")


@pytest.mark.parametrize(("locations", "rules"), [((), LOCATED), (("left arm",), {})])
def test_where_no_location_counts_any_hold_allows_any_effect(locations, rules):
    assert attack(WRESTLER, held(*locations), "d100: 60 50", rules, manner="pin").others[0].grappled.pinned == "target"


def test_with_two_hands_a_third_grip_replaces_the_second():
    nimble = armed(stats="Grapple 60, DEX 26").but(holding="Foe")
    outcome = attack(nimble, held("left arm", "left leg"), "d100: 60 50", LOCATED, manner="second hold, head")
    assert outcome.others[0].grappled.locations == ("left arm", "head")


@pytest.mark.parametrize(
    ("items", "arm", "in_hand"),
    [
        (["Rapier", "Buckler"], "right arm", ["Buckler"]),
        (["Rapier", "Buckler"], "left arm", ["Rapier"]),
        (["Quarterstaff"], "left arm", []),
    ],
)
def test_a_disarm_empties_the_hand_that_is_held(items, arm, in_hand):
    [foe] = attack(WRESTLER, held(arm, sheet=armed(*items, name="Foe")), "d100: 60", LOCATED, manner="disarm").others
    assert [item.name for item in weapons.in_hand(foe)] == in_hand


@pytest.mark.parametrize(
    ("attacker", "foe", "manner", "dice", "damage"),
    [
        (armed(stats="Grapple 60, SIZ 12"), FOE, "injure", "d3: 1; d100: 51", 1),  # no damage modifier
        (FREE, armed("Hard leather", name="Foe"), "injure", "d3: 1; d4: 1; d100: 51", 0),
        (FREE, armed("Hard leather", name="Foe"), "strangle", "d100: 15; d3: 1; d100: 51", 1),
        (FREE, FOE.timed(unconscious=60), "injure", "d3: 1; d4: 1", 2),  # the senseless don't struggle
    ],
)
def test_the_harm_of_a_hold(attacker, foe, manner, dice, damage):
    outcome = attack(attacker.but(holding="Foe"), held(sheet=foe), f"d100: 60; {dice}", manner=manner)
    assert 14 - outcome.others[0].hit_points == damage
    assert ("Less 2 armour" in text(outcome)) == (damage == 0)


@pytest.mark.parametrize(("roll", "prone"), [(1, False), (13, False), (14, True)])
def test_dex_times_one_lands_the_thrown_on_their_feet(roll, prone):
    outcome = attack(WRESTLER, held(), f"d100: 60 45; d6: 4; d100: {roll}", manner="throw down")
    assert (outcome.others[0].prone, "Thrown 4 m" in text(outcome)) == (prone, True)


@pytest.mark.parametrize("holder", [None, FREE, WRESTLER.timed(unconscious=60)])
def test_a_hold_that_nobody_keeps_takes_no_roll_to_leave(holder):
    outcome = actions.escape(held(), holder, at())
    assert (outcome.report.headline, outcome.sheet.grappled) == ("Foe is free", None)


def test_one_who_is_pinned_has_one_try_a_round_to_break_free():
    pinned = held(sheet=armed(name="Foe", fighting=True), pinned="target")
    assert (BRP.combat.can_act(pinned, BrpRules()), BRP.combat.is_down(pinned, BrpRules())) == (True, False)
    failed = actions.escape(pinned, WRESTLER, at("d100: 51")).sheet
    with pytest.raises(Refusal, match="until next round"):
        actions.escape(failed, WRESTLER, at())
    assert actions.escape(rounds(failed), WRESTLER, at("d100: 50")).report.headline == "Foe breaks free"


def test_a_trapped_arm_can_not_swing_a_two_handed_weapon():
    with pytest.raises(Refusal, match="hasn't the use of the arms"):
        attack(held(sheet=armed("Quarterstaff", name="Foe"), pinned="limb"), WRESTLER, None)
