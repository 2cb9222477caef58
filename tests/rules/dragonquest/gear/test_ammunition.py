"""What shooting and throwing use up (§56.1)."""

import pytest

from rules.errors import Refusal
from rules.sheet import Counter
from tests.rules.dragonquest.casualties import ARCHER, HERO, attack, holding, told, wielding

MISS = "d100: 90"


def quiver(quantity, sheet=ARCHER):
    return holding("Arrow", sheet, equip=False, quantity=quantity)


@pytest.mark.parametrize(("carried", "left"), [(1, 0), (20, 19)])
def test_a_shot_says_how_many_are_left(carried, left):
    assert f"Arrow: {left} left" in told(attack(quiver(carried), MISS))


def test_whoever_never_carried_any_is_trusted_but_not_one_who_ran_out():
    assert any(line.startswith("No arrow is carried") for line in told(attack(ARCHER, MISS)))
    with pytest.raises(Refusal, match="has shot the last arrow"):
        attack(attack(quiver(1), MISS).sheet, MISS)


@pytest.mark.parametrize(("counted", "after"), [(5, (4, 3)), (0, (0, 2))])
def test_a_counter_is_used_before_the_pack(counted, after):
    counters = {"Luck": Counter(now=2, most=2), "arrows": Counter(now=counted, most=20)}
    sheet = attack(quiver(3).but(counters=counters), MISS).sheet
    assert (sheet.counters["arrows"].now, sheet.items[1].quantity) == after


def test_an_empty_counter_forbids_a_shot():
    with pytest.raises(Refusal, match="has shot the last arrow"):
        attack(ARCHER.but(counters={"Arrows": Counter(now=0, most=20)}), MISS)


def test_throws_are_counted_in_a_tracked_fight_and_start_again_once_picked_up():
    sheet, said = holding("Dagger", holding("Mace"), quantity=3).but(fight=1), []
    for _ in range(3):
        outcome = attack(sheet, MISS, weapon="Dagger", distance=2)
        sheet = outcome.sheet
        said.append(outcome.report.sections[0].lines[-1].split(".")[0])
    assert said == ["Dagger: 2 left to throw", "Dagger: 1 left to throw", "Dagger is out of hand"]
    assert sheet.stance.thrown == {"Dagger": 0}


@pytest.mark.parametrize(
    ("sheet", "rolled", "in_hand"),
    [
        (holding("Dagger"), MISS, True),
        (holding("Boomerang", HERO.but(fight=1)), MISS, True),
        (holding("Boomerang", HERO.but(fight=1)), "d100: 15; d10: 1", False),
        (wielding("Chance 50, Use: R, Hands: 0", HERO.but(fight=1)), MISS, True),
        (wielding("Chance 50, Use: R, Hands: 2", HERO.but(fight=1)), MISS, True),
    ],
)
def test_what_stays_in_hand(sheet, rolled, in_hand):
    assert attack(sheet, rolled, distance=2).sheet.items[0].equipped is in_hand


@pytest.mark.parametrize(
    ("weapon", "load"),
    [
        ("Sling", "Sling shot"),
        ("Self bow", "Arrow"),
        ("Composite bow", "Arrow"),
        ("Heavy crossbow", "Quarrel"),
        ("Spear thrower", "Javelin"),
        ("Blowgun", "Blowgun dart"),
    ],
)
def test_each_weapon_shoots_its_own_kind(weapon, load):
    assert f"{load}: 1 left" in told(attack(holding(load, holding(weapon), equip=False, quantity=2), MISS))
