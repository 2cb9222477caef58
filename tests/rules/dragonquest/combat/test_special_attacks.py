"""§6.9 to §6.14, §33, §37, §49 and §57: the rarer attacks and modifiers. The foe's defence is 15."""

import pytest

from rules.dragonquest.combat import attacks, turns
from rules.dragonquest.gear import weapons
from rules.dragonquest.health import wounds
from rules.durations import MINUTE
from rules.errors import Refusal
from rules.fight import Blow
from rules.kit.working import summed
from tests.rules.dragonquest.casualties import planned
from tests.rules.dragonquest.heroes import DQ, edited, exactly, hero, scene

FOE = hero(name="Foe")
SWORDSMAN = hero("Broadsword 2", gear=["Broadsword"])
"""Strike chance 78."""
ARCHER = hero("Short bow 3", gear=["Short bow"])
"""Strike chance 72."""


def attack(attacker, rolled, target=FOE, **blow):
    return exactly(rolled, lambda scene: attacks.attack(attacker, Blow(**blow), target, scene))


def injured(sheet, name, rolled=None):
    return wounds.injure(sheet, name, scene(rolled)).sheet


@pytest.mark.parametrize(
    ("attacker", "blow", "chance"),
    [
        (SWORDSMAN, {"manner": "first of two"}, 68),
        (SWORDSMAN, {"manner": "disarm"}, 58),
        (SWORDSMAN, {"modifier": "target airborne"}, 58),
        (edited(SWORDSMAN, "Hand: ambidextrous"), {"manner": "off hand"}, 78),
        (edited(SWORDSMAN, "Healer 4"), {}, 78),
        (edited(SWORDSMAN, "Healer 10"), {}, 76),
        (edited(SWORDSMAN, "Warrior 0"), {}, 80),
        (edited(ARCHER, "Healer 10, Warrior 3"), {}, 72),
        (hero("Healer 6"), {"manner": "close"}, 27),
        (hero(PS=12), {}, 30),
        (hero(gear=["Spear"]), {"manner": "trip"}, 40),
        (hero("Unarmed 3"), {"manner": "trip"}, 30 + 15 + 12),
        (hero("Two-handed sword 4", gear=["Two-handed sword"], PS=22), {"manner": "sweep"}, 55 + 15 + 16 - 20),
        (hero(gear=["Dagger"]), {"distance": 1}, 40),
        (hero(gear=["Dagger"]), {"distance": 2}, 34),
        (hero(gear=["Dagger"]), {"distance": 8}, 16),
        (ARCHER, {"distance": 6}, 69),
        (ARCHER, {"distance": 10}, 69),
        (ARCHER.posed(posture="kneeling"), {}, 82),
        (injured(ARCHER, "eye", "d10: 2"), {}, 72 - 30 - 1 - 5),
    ],
)
def test_strike_chances(attacker, blow, chance):
    assert planned(attacker, **blow).modified.value == chance - 15


@pytest.mark.parametrize(
    ("weapon", "stats", "lowest"),
    [
        ("Dagger", None, 100),
        ("Dagger", "Metal: silvered", 99),
        ("Dagger", "Metal: truesilvered", 99),
        ("Dagger", "Metal: bronze", 98),
        ("Dagger", "Metal: other", 97),
        ("Dagger", "Metal: bronze, Magic 1", 100),
        ("Short bow", "Metal: other", 100),
    ],
)
def test_the_lowest_roll_that_fumbles(weapon, stats, lowest):
    assert planned(DQ.gear.add(hero(), scene(), weapon, stats=stats, equip=True).sheet).fumbles_from == lowest


@pytest.mark.parametrize(
    ("attacker", "manner", "why"),
    [
        (SWORDSMAN, "trip", "A trip takes"),
        (hero("Unarmed 2"), "trip", "A trip takes"),
        (SWORDSMAN, "knockout, disarm", "both “disarm” and “knockout”"),
        (hero(gear=["Whip"]), "knockout", "can't knock"),
        (SWORDSMAN, "entangle", "Entangling takes"),
        (SWORDSMAN, "shield rush", "takes a shield"),
        (hero(gear=["Tower shield"]), "shield rush", "other than a tower"),
        (hero("Broadsword 4", gear=["Broadsword"]), "sweep", "A sweep takes"),
        (hero("Two-handed sword 3", gear=["Two-handed sword"], PS=22), "sweep", "A sweep takes"),
        (hero(gear=["Dagger"]), "aimed", "can be aimed"),
        (ARCHER, "aimed, snapshot", "can be aimed"),
        (hero("Crossbow 3", gear=["Crossbow"]), "snapshot", "A snapshot takes"),
        (hero("Short bow 2", gear=["Short bow"]), "snapshot", "A snapshot takes"),
    ],
)
def test_a_special_attack_needs_its_weapon(attacker, manner, why):
    with pytest.raises(Refusal, match=why):
        planned(attacker, manner=manner)


@pytest.mark.parametrize(("weapon", "manner"), [("Spear", "trip"), ("Whip", "entangle"), ("Buckler", "shield rush")])
def test_toppling_takes_a_failed_agility_check(weapon, manner):
    results = [attack(hero(gear=[weapon]), f"d100: 10; d10: 1; d100: {roll}", manner=manner) for roll in (45, 46)]
    assert [each.others[0].stance.posture for each in results] == ["standing", "prone"]
    assert [each.report.headline.endswith("and falls") for each in results] == [False, True]


@pytest.mark.parametrize(("rolled", "minutes"), [("d100: 10", 0), ("d100: 9; d10: 2", 7)])
def test_a_knockout_takes_an_endurance_blow_and_does_no_damage(rolled, minutes):
    [foe] = attack(SWORDSMAN, rolled, manner="knockout").others
    assert (foe.clocks.knocked_out, foe.endurance, foe.fatigue) == (minutes * MINUTE, 15, 20)


@pytest.mark.parametrize(("roll", "kept"), [(31, True), (32, False)])
def test_two_hands_double_the_grip(roll, kept):
    foe = hero("Quarterstaff 2", name="Foe", gear=["Quarterstaff"], MD=15)
    [after] = attack(SWORDSMAN, f"d100: 20 {roll}", foe, manner="disarm").others
    assert (after.items[0].equipped, after.endurance) == (kept, 14)


@pytest.mark.parametrize(
    ("weapon", "roll", "agility"), [("Dagger", 3, 12), ("Javelin", 3, 10), ("Hand axe", 3, 15), ("Dagger", 15, 15)]
)
def test_a_thrown_point_lodges_in_an_endurance_wound(weapon, roll, agility):
    assert attack(hero(gear=[weapon]), f"d100: {roll}; d10: 1", distance=2).others[0]["AG"] == agility


def test_a_chest_wound_takes_the_weapon():
    assert not attack(SWORDSMAN, "d100: 1; d10: 1; d100: 21").sheet.items[0].equipped


@pytest.mark.parametrize(
    ("sheet", "added"),
    [(hero(PS=14), -4), (hero(PS=17), -4), (hero(PS=18), -3), (hero(PS=24), -1), (hero("Unarmed 8"), -2)],
)
def test_unarmed_damage(sheet, added):
    assert summed(weapons.damage_modifiers(sheet, weapons.UNARMED, weapons.MELEE)) == added


@pytest.mark.parametrize(
    ("injury", "arms"),
    [("primary hand severed", {"primary"}), ("secondary arm crippled", {"secondary"}), ("primary arm bleeder", set())],
)
def test_which_arm_is_lost(injury, arms):
    assert weapons.lost_arms(injured(hero(), injury)) == arms
    assert weapons.lost_arms(hero().but(scars=(injury,))) == (arms if "severed" in injury else set())


def test_close_combat_allows_no_shield_and_no_evading():
    guarded = hero("Shield 0", gear=["Buckler"]).posed(guard="evading")
    modes = (weapons.CLOSE, weapons.MELEE, weapons.RANGED)
    assert [summed(weapons.defence(guarded, mode)) for mode in modes] == [15, 27, 37]


@pytest.mark.parametrize(("carried", "left"), [(3, [2]), (2, [1]), (1, [])])
def test_each_shot_takes_an_arrow(carried, left):
    after = attack(DQ.gear.add(ARCHER, scene(), "Arrow", quantity=carried).sheet, "d100: 90").sheet
    assert [item.quantity for item in after.items[1:]] == left


def test_the_last_dagger_leaves_the_hand_empty():
    sheet, in_hand = DQ.gear.add(hero(), scene(), "Dagger", quantity=2, equip=True).sheet.but(fight=1), []
    for _ in range(2):
        sheet = attack(sheet, "d100: 90", distance=2).sheet
        in_hand.append(sheet.items[0].equipped)
    assert in_hand == [True, False]


def test_a_bow_loads_in_one_action_or_none_for_a_snapshot():
    shot = attack(ARCHER.but(fight=1), "d100: 90").sheet
    assert turns.act(shot, "load", scene()).report.headline == "Hero loads"
    assert attack(shot, "d100: 90", manner="snapshot").sheet.stance.loading == 1


def test_the_weaker_break_free_on_a_ten_and_stay_prone():
    results = [turns.break_free(hero(PS=10), FOE, scene(f"d10: {roll}")).sheet for roll in (9, 10)]
    assert [each.stance.posture for each in results] == ["standing", "prone"]


def test_the_newly_stunned_roll_at_the_end_of_that_pulse_alone():
    stunned = wounds.stun(FOE.but(fight=1))
    assert not exactly("d100: 50", lambda scene: DQ.combat.end_round(stunned, scene)).sheet.stunned
    still = exactly("d100: 51", lambda scene: DQ.combat.end_round(stunned, scene)).sheet
    assert DQ.combat.end_round(still, scene()).sheet.stunned
