"""Ranks, damage, defence and initiative with a weapon in hand (§6.10, §6.11, §37.4, §49.2, §56.1)."""

import pytest

from rules.dragonquest.gear import weapons
from rules.dragonquest.gear.weapons import CLOSE, MELEE, RANGED
from rules.dragonquest.health import wounds
from rules.kit.working import listed, summed
from tests.rules.dragonquest.casualties import BEAST, HERO, holding, injured, under, wielding
from tests.rules.dragonquest.heroes import DQ, RULES, hero


def in_hand(sheet):
    return weapons.readied(sheet)[0]


@pytest.mark.parametrize(
    ("ranks", "rank"),
    [
        ("Claymore 7", None),
        ("Warrior 5, Mace 4", None),
        ("Warrior 0, Claymore 4", 0),
        ("Warrior 5, Claymore 7", 2),
        ("Warrior 8, Claymore 7, Two-handed sword 2", 3),
        ("Warrior 8, Claymore 7, Broadsword 3", 3),
        ("Broadsword 12", 12),
    ],
)
def test_a_warrior_has_half_a_rank_in_like_weapons(ranks, rank):
    sheet = hero(ranks, gear=["Broadsword"])
    assert weapons.rank_in(sheet, in_hand(sheet)) == rank


@pytest.mark.parametrize(("typed", "rank"), [(10, 10), (11, 0)])
def test_a_custom_skill_past_ten_is_no_rank(typed, rank):
    sheet = wielding("Chance 50", hero(f"Fang {typed}"))
    assert weapons.rank_in(sheet, in_hand(sheet)) == rank


@pytest.mark.parametrize(("warrior", "rank"), [(3, 2), (4, 3), (7, 3), (8, 4), (12, 4)])
def test_a_warrior_parries_better_at_ranks_four_and_eight(warrior, rank):
    sheet = hero(f"Broadsword 2, Warrior {warrior}", gear=["Broadsword"])
    assert weapons.parrying_rank(sheet, in_hand(sheet)) == rank


@pytest.mark.parametrize("sheet", [HERO, hero("Warrior 8")])
def test_the_unranked_parry_at_zero(sheet):
    assert weapons.parrying_rank(sheet, weapons.UNARMED) == 0


@pytest.mark.parametrize(
    ("healer", "close", "melee"),
    [("Healer 1", 0, 0), ("Healer 5", 2, 1), ("Healer 9", 4, 1), ("Healer (Ranged Empathy) 7", 7, 3)],
)
def test_a_healer_is_loath_to_strike(healer, close, melee):
    sheet = hero(healer, gear=["Dagger"])
    chances = [weapons.strike_chance(sheet, in_hand(sheet), mode).value for mode in (CLOSE, MELEE, RANGED)]
    assert chances == [40 - close, 40 - melee, 40]


@pytest.mark.parametrize(
    ("sheet", "working"),
    [
        (hero("Warrior 3", gear=["Mace"]), "Mace 50% unranked"),
        (holding("Mace", stats="Magic 5"), "Mace 50% unranked, +5 magic"),
        (under("PS +2"), "Unarmed 32% unranked, PS includes +2 Charm"),
        (under("PS +2", holding("Mace")), "Mace 50% unranked"),
    ],
)
def test_the_parts_of_a_strike_chance(sheet, working):
    assert weapons.strike_chance(sheet, in_hand(sheet), MELEE).sum == working


@pytest.mark.parametrize(
    ("ranks", "strength", "mode", "added"),
    [
        ("", 11, MELEE, ""),
        ("", 12, MELEE, "+1 PS"),
        ("", 6, MELEE, "−1 under its PS"),
        ("", 12, RANGED, ""),
        ("Dagger 3", 7, MELEE, ""),
        ("Dagger 4", 7, RANGED, "+1 rank"),
        ("Dagger 4", 12, MELEE, "+1 rank"),
        ("Dagger 4", 17, MELEE, "+2 PS"),
        ("Dagger 0, Warrior 4", 7, MELEE, ""),
        ("Dagger 0, Warrior 10", 7, CLOSE, "+2 Warrior"),
        ("Dagger 0, Warrior 10", 7, RANGED, ""),
        ("Warrior 10", 7, MELEE, ""),
    ],
)
def test_what_is_added_to_a_daggers_d10(ranks, strength, mode, added):
    """It takes PS 7."""
    sheet = hero(ranks, gear=["Dagger"], PS=strength)
    assert listed(weapons.damage_modifiers(sheet, in_hand(sheet), mode)) == added


def test_a_damaged_weapon_does_less():
    sheet = holding("Broadsword", stats="Damaged 1")
    assert summed(weapons.damage_modifiers(sheet, in_hand(sheet), MELEE)) == 3


@pytest.mark.parametrize(
    ("sheet", "defence"),
    [
        (wounds.stun(HERO), "0"),
        (wounds.stun(holding("Cloth", stats="Magic 3")), "3 magic"),
        (hero("Shield 1", gear=["Buckler"]), "19 (15 AG, +4 Buckler)"),
        (holding("Buckler", hero("Shield 1").but(scars=("secondary hand severed",))), "15 AG"),
        (injured("primary arm crippled", hero("Shield 1", gear=["Buckler"])), "19 (15 AG, +4 Buckler)"),
        (hero(gear=["Main gauche"]), "15 AG"),
        (hero(gear=["Buckler"]), "15 AG"),
        (
            wielding("Chance 45, Skill: Main gauche", hero("Main gauche 2", gear=["Main gauche"])),
            "19 (15 AG, +4 Main gauche)",
        ),
    ],
)
def test_the_parts_of_a_defence(sheet, defence):
    assert weapons.itemised(weapons.defence(sheet, MELEE)) == defence


def test_the_unranked_add_nothing_to_initiative():
    assert DQ.combat.standing(holding("Mace"), RULES) == "IV 20"


@pytest.mark.parametrize(
    ("ranks", "weapon", "added"),
    [
        ("Mace 0", "Mace", 3),
        ("Garotte 1", "Garotte", 1 + 3),
        ("Claymore 4", "Broadsword", 1 + 3),  # half of Warrior 3, for a like weapon
        ("Dagger 2", "Mace", 0),
        ("Short bow 2", "Short bow", 2),
    ],
)
def test_a_warriors_initiative_needs_a_ranked_melee_or_close_weapon(ranks, weapon, added):
    assert DQ.combat.standing(hero(f"Warrior 3, {ranks}", gear=[weapon]), RULES) == f"IV {20 + added}"


def test_a_shapechangers_teeth_are_the_beasts():
    beast = wielding("Chance 50, Hands: 0", BEAST)
    human = wielding("Chance 50, Hands: 0", hero(race="shapechanger"))
    assert [list(DQ.offers["weapon"](each, RULES)) for each in (beast, human)] == [["Fang", "Unarmed"], ["Unarmed"]]
