"""Melee; Ranged Combat; Unarmed Combat: the weapon in hand, and the damage of a blow that lands."""

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.combat import attacks
from rules.fight import Blow
from rules.sheet import ItemKind
from tests.rules.ffre.cast import RULES, made, told
from tests.rules.ffre.reports import labels, prompt, section, under
from tests.rules.scripts import scene

POST = made(name="Post")


def attack(attacker, rolled=None, target=POST, **blow):
    return attacks.attack(attacker, Blow(**blow), target, scene(RULES, rolled))


@pytest.mark.parametrize(
    ("damage", "rolled", "line", "lost"),
    [
        ("1d10", "d12: 8 1; d10: 4", "1S uncountered, 1d10 each: 4", 4),
        ("1d10", "d12: 8 8; d10: 4 5", "2S uncountered, 1d10 each: 4 + 5 = 9", 9),
        ("1d4-2", "d12: 8 8; d4: 1 4", "2S uncountered, 1d4-2 each: 0 + 2 = 2", 2),  # a die heals nobody
    ],
)
def test_each_uncountered_success_rolls_its_own_damage(damage, rolled, line, lost):
    outcome = attack(made("Sword 2", ("Broadsword", None, f"Damage {damage}")), rolled)
    assert (section(outcome, "Post")[0], outcome.others[0].hit_points.spent) == (line, lost)


@pytest.mark.parametrize(
    ("face", "headline"), [(1, "is unharmed"), (2, "is unharmed"), (3, "is hurt, but not wounded")]
)
def test_armour_can_stop_a_whole_blow(face, headline):
    guard = made("Will 3", "Heavy leather", name="Guard")
    outcome = attack(made("Sword 1", "Broadsword"), f"d12: 8; d10: {face}", guard)
    assert outcome.report.headline == f"Guard {headline}"


@pytest.mark.parametrize(
    ("weapon", "rolled", "labelled"),
    [("Spear", "d12: 8; d10: 1", True), ("Spear", "d12: 7", False), ("Broadsword", "d12: 8; d10: 1", False)],
)
def test_damage_is_called_a_house_default_when_it_is_one_and_will_be_rolled(weapon, rolled, labelled):
    assert ("damage is a house default" in told(attack(made("Spear 1, Sword 1", weapon), rolled))) is labelled


@pytest.mark.parametrize(("distance", "defences"), [(2, ["Parry", "Dodge"]), (3, ["Dodge"])])
def test_beyond_one_hex_a_spear_is_thrown_and_cannot_be_parried(distance, defences):
    guard = made("Sword 2, Dodge 2", "Broadsword", name="Guard")
    asked = prompt(attack(made("Spear 1", "Spear"), "d12: 8", guard, distance=distance), "Defend")
    assert [choice.label for choice in asked.choices] == [*defences, "No defence"]


def test_any_weapon_that_is_carried_can_be_named_and_so_can_a_fist():
    sheet = made("Sword 1, Knife 2", "Broadsword", "Knife", "Rope")
    assert FFRE.offers["weapon"](sheet, RULES) == ["Broadsword", "Knife", "Fist"]
    assert section(attack(sheet, "d12: 7 1", weapon="knife"), "Jack")[0] == "Knife, f-1: 7 1"
    with pytest.raises(Refusal, match="no weapon of Jack's called “Rope”"):
        attack(sheet, weapon="Rope")


@pytest.mark.parametrize(("skills", "faces"), [("Flail 2", "7 1"), ("Mace (Flail) 2", "7 1 1")])
def test_a_weapon_that_names_no_skill_uses_the_skill_or_the_specialty_of_its_name(skills, faces):
    sheet = made(f"Sword 5, {skills}", ("Flail", ItemKind.WEAPON, "Damage 1d8"))
    assert section(attack(sheet, f"d12: {faces}"), "Jack")[0] == f"Flail, f-1: {faces}"


def test_a_weapon_that_aids_its_own_skill_counts_its_quality_once():
    sheet = made("Sword 1", ("Broadsword", None, "RD -1, Aids: Sword"))
    assert attack(sheet, "d12: 6").report.working == ["RD 7 to hit"]


@pytest.mark.parametrize(
    ("stats", "effect", "dice", "untrained"),
    [
        ("Unarmed 1", None, 2, True),  # half of Dexterity 3, rounded up
        ("Unarmed 2", None, 2, False),
        ("Dexterity 6", None, 3, True),
        ("Dexterity 3", "Unarmed +1", 3, True),
    ],
)
def test_a_punch_rolls_at_least_half_of_dexterity(stats, effect, dice, untrained):
    outcome = attack(under(made(stats), effect), "d12:" + " 7" * dice)
    assert (f"Untrained, so {dice}d12: a house default" in told(outcome)) is untrained


def test_a_fumble_offers_a_lasting_durability_check_for_a_weapon_and_none_for_a_fist():
    assert prompt(attack(made("Sword 1", "Broadsword"), "d12: 1"), "Durability check").lasting
    assert labels(attack(made(), "d12: 1 1")) == labels(attack(made("Will 3", "Fist"), "d12: 1 1")) == []
