"""What changes a strike chance and its bands, and what forbids a blow (§6.6, §6.9, §33.2, §56.1, §57.1)."""

import pytest

from rules.errors import Refusal
from tests.rules.dragonquest.casualties import (
    ARCHER,
    FOE,
    HERO,
    SWORDSMAN,
    attack,
    cursed,
    holding,
    injured,
    planned,
    tired,
    told,
    under,
    wielding,
)
from tests.rules.dragonquest.heroes import edited, hero

ORC = hero("Short bow 3", gear=["Short bow"], race="orc")
ASSASSIN = edited(SWORDSMAN, "Assassin 6")
ARMLESS = HERO.but(scars=("primary arm severed", "secondary arm severed"))


@pytest.mark.parametrize(
    ("attacker", "blow", "chance"),
    [
        (SWORDSMAN, {"modifier": "air to ground"}, 78 - 15),
        (SWORDSMAN, {"modifier": "air to air"}, 78 - 10),
        (SWORDSMAN, {"modifier": "surprise, noon"}, 78),
        (SWORDSMAN, {"distance": 1}, 78),
        (SWORDSMAN.posed(posture="kneeling"), {}, 78),
        (cursed("blind", SWORDSMAN), {}, 78 - 40),
        (cursed("blind", SWORDSMAN), {"modifier": "cloudy night"}, 78 - 40),
        (cursed("blind", SWORDSMAN), {"modifier": "target invisible"}, 78 - 50),
        (cursed("blind", SWORDSMAN), {"modifier": "flank"}, 78 - 40 + 10),
        (tired(21, SWORDSMAN), {}, 78 - 10 - 1),
        (tired(20, HERO), {"manner": "close"}, 30 - 20),
        (tired(20, ARCHER), {}, 72),
        (ARCHER, {"distance": 1}, 72),
        (ARCHER, {"distance": 60}, 72 - 33),
        (ARCHER, {"modifier": "rear, target sheltered"}, 72),
        (ARCHER.but(scars=("eye lost (left)",)), {}, 72 - 30),
        (under(None, ARCHER, name="Blinded in one eye"), {}, 72 - 30),
        (under(None, ARCHER), {}, 72),
        (ORC, {"modifier": "target invisible"}, 72 - 50 - 10),
        (ORC, {"modifier": "cloudy night"}, 72 - 20),
        (ORC, {"modifier": "flank"}, 72 + 10 - 10),
        (holding("Dagger"), {"manner": "thrown"}, 40),
        (holding("Dagger"), {"manner": "close, disarm"}, 40 - 20),
        (holding("Dagger"), {"manner": "thrown, second of two"}, 40 - 30),
        (holding("Bola"), {"manner": "thrown, entangle"}, 35),
        (holding("Dagger"), {"manner": "thrown", "distance": 1}, 37),
        (holding("Buckler"), {"weapon": "Buckler", "manner": "charge"}, 40 + 20),
        (holding("Buckler"), {"manner": "shield rush"}, 40),
        (holding("Tower shield", hero(MD=18)), {"weapon": "Tower shield", "manner": "charge"}, 40 - 15),
        (holding("Tower shield", holding("Spear", hero(MD=20))), {"manner": "charge"}, 50 + 20),
        (wielding("Chance 50"), {"manner": "charge"}, 50 - 15),
        (wielding("Chance 50, Use: R"), {"distance": 9}, 50 - 27),
        (holding("Long bow", hero(race="elf")), {}, 55),
        (holding("Short bow", hero(race="dwarf")), {}, 45),
        (ARMLESS, {}, 30 - 20),
        (wielding("Chance 50, Hands: 0", ARMLESS), {}, 50 + 15 - 20),
    ],
)
def test_the_attackers_side(attacker, blow, chance):
    assert planned(attacker, **blow).chance.value == chance


@pytest.mark.parametrize(
    ("target", "close", "ranged"),
    [(tired(20, FOE), 20, 0), (FOE.posed(posture="prone"), 0, -10), (hero(name="Foe", PS=18), -3, 0)],
)
def test_the_targets_state(target, close, ranged):
    assert planned(HERO, target, manner="close").modified.value == 30 - 15 + close
    assert planned(ARCHER, target).modified.value == 72 - 15 + ranged


@pytest.mark.parametrize(("chance", "bands"), [(0, (0, 0)), (1, (0, 1)), (14, (1, 3)), (15, (2, 3)), (100, (10, 20))])
def test_an_aimed_shots_bands_are_a_tenth_and_a_fifth(chance, bands):
    assert planned(ARCHER, manner="aimed", modifier=f"{chance - 77:+}").cutoffs == bands


@pytest.mark.parametrize(
    ("attacker", "blow", "bands"),
    [
        (ASSASSIN, {}, (3 + 2, 9)),
        (edited(SWORDSMAN, "Assassin 2"), {}, (3, 9)),
        (ASSASSIN, {"modifier": "rear"}, (5 + 6, 14)),
        (ASSASSIN, {"modifier": "surprise"}, (3 + 12, 15)),
        (ASSASSIN, {"modifier": "surprise, -58"}, (5, 5)),
        (ASSASSIN, {"modifier": "surprise, -70"}, (0, 0)),
        (ASSASSIN, {"manner": "knockout"}, (3, 9)),
        (edited(ASSASSIN, "Warrior 0"), {"modifier": "surprise"}, (3, 10)),
        (edited(ARCHER, "Assassin 6"), {"modifier": "surprise"}, (3, 9)),
    ],
)
def test_an_assassin_widens_the_grievous_band(attacker, blow, bands):
    assert planned(attacker, **blow).cutoffs == bands


def test_an_assassins_sap_adds_two_a_rank_to_the_chance_of_a_knockout():
    """At 25%, an Endurance hit is 4."""
    assert planned(hero("Assassin 3", gear=["Sap"]), manner="knockout").cutoffs[1] == 4 + 6


@pytest.mark.parametrize(
    ("blow", "damage"),
    [
        ({"modifier": "rear"}, "Damage 11: D10 1, +4 Broadsword, +6 Assassin"),
        ({"modifier": "surprise"}, "Damage 5: D10 1, +4 Broadsword"),
    ],
)
def test_an_assassin_adds_damage_from_behind(blow, damage):
    assert damage in told(attack(ASSASSIN, "d100: 40; d10: 1", **blow))


@pytest.mark.parametrize(
    ("attacker", "blow", "why"),
    [
        (holding("Long bow").but(race="Dwarf"), {}, "A dwarf is too small"),
        (holding("Long bow").but(race="Halfling"), {}, "A halfling is too small"),
        (ARCHER, {"manner": "sweep, charge"}, "“charge” is not a manner of ranged"),
        (ARCHER, {"manner": "knockout"}, "“knockout” is not a manner of ranged"),
        (holding("Dagger"), {"manner": "thrown, disarm"}, "“disarm” is not a manner of ranged"),
        (hero("Unarmed 3"), {"manner": "close, trip"}, "“trip” is not a manner of close"),
        (ARCHER, {"distance": 63}, "reaches 60 hexes of 5 feet, and that is 3 further"),
        (SWORDSMAN, {"weapon": "Broadsword", "distance": 2}, "Broadsword is no use in ranged"),
        (holding("Mace", equip=False), {"weapon": "Mace"}, "doesn't have Mace in hand"),
        (holding("Mace", stats="Broken 1"), {}, "Mace is broken"),
        (wielding("Damage 2"), {}, "Fang has no strike chance"),
        (holding("Spear", holding("Buckler")), {"manner": "two hands"}, "both hands"),
        (injured("secondary arm stab", holding("Quarterstaff")), {}, "too few sound arms"),
        (holding("Mace", ARMLESS), {}, "too few sound arms"),
        (hero("Quarterstaff 4", gear=["Quarterstaff"]), {"manner": "sweep"}, "A sweep takes"),
        (holding("Pike"), {"manner": "knockout"}, "A pike can't knock"),
        (holding("Buckler", SWORDSMAN), {"weapon": "Broadsword", "manner": "shield rush"}, "takes a shield"),
        (hero("Broadsword 3", gear=["Broadsword"]), {"manner": "trip"}, "A trip takes"),
        (wielding("Chance 50"), {"manner": "entangle"}, "Entangling takes"),
    ],
)
def test_blows_that_are_refused(attacker, blow, why):
    with pytest.raises(Refusal, match=why):
        planned(attacker, **blow)
