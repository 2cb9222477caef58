"""Mutations and superpowers (chapter 4), and spells on weapons."""

import pytest

from rules.brp import BRP
from rules.brp.gear import weapons
from rules.brp.magic import changes, powers
from rules.brp.magic.casting import KIND
from rules.errors import Refusal
from rules.sheet import Item
from tests.rules.brp.aria import ARIA, at


def take(name, level, choice=None, dice=None, sheet=ARIA):
    return powers.take(sheet, name, level, choice, at(dice))


@pytest.mark.parametrize(
    ("name", "level", "choice", "why"),
    [
        ("Natural Armor", 3, None, "at most 2"),
        ("Extra Energy", 100, None, "at most 99"),
        ("Extra Energy", -1, None, "at least 0"),
        ("Super Skill", 1, None, "needs a choice: a skill"),
        ("Super Skill", 1, "STR", "is a characteristic"),
        ("Keen Sense", 1, None, "needs a choice: Listen, Sense or Spot"),
        ("Laser Eyes", 1, None, "mutation or superpower"),
    ],
)
def test_powers_that_are_refused(name, level, choice, why):
    with pytest.raises(Refusal, match=why):
        take(name, level, choice)


@pytest.mark.parametrize(("choice", "size"), [("grow", 16), ("shrink", 10)])
def test_size_change_goes_either_way(choice, size):
    assert take("Size Ch", 3, choice).sheet["SIZ"] == size


@pytest.mark.parametrize(
    ("name", "choice", "dice", "phrase", "said"),
    [
        ("Congenital Disease", "CON", "d6: 2", "Rolled ", True),
        ("Natural Armor", None, None, "Rolled ", False),
        ("Natural Armor", None, None, "changes no number", False),
        ("Natural Weaponry", None, None, "changes no number", False),
        ("Natural Weaponry", None, None, "It does 1d3+1d6: /attack weapon:Natural Weaponry", True),
        ("Flight", None, None, "changes no number", True),
        ("Barrier", None, None, "PP: 3 a level", True),
        ("Barrier", None, None, "Character points: 3 a level", True),
        ("Natural Armor", None, None, "PP:", False),
        ("Natural Armor", None, None, "Character points:", False),
    ],
)
def test_what_taking_a_power_says(name, choice, dice, phrase, said):
    assert any(phrase in line for line in take(name, 1, choice, dice).report.working) == said


def test_a_choice_labels_a_power_that_has_none_of_its_own():
    assert take("Absorption", 2, "Heat").report.headline == "Aria has Absorption (Heat) 2"


def test_an_attack_is_ready_to_use_and_replaces_only_itself():
    packed = ARIA.but(items=(Item(name="Rope"), Item(name="Flight")))
    clawed = take("Natural Weaponry", 2, sheet=take("Natural Weaponry", 1, sheet=packed).sheet).sheet
    assert [item.name for item in take("Flight", 1, sheet=clawed).sheet.items] == ["Rope", "Flight", "Natural Weaponry"]
    assert weapons.choose(clawed, None).stats["Damage"] == "1d3+2d6"
    assert take("Flight", 0, sheet=take("Flight", 1, sheet=packed).sheet).sheet.items == packed.items


def test_an_attack_needs_room_among_the_items():
    with pytest.raises(Refusal, match="too many items"):
        take("Natural Weaponry", 1, sheet=ARIA.but(items=tuple(Item(name=f"Pebble {n}") for n in range(500))))


@pytest.mark.parametrize(
    "cells",
    [
        {"changes": "choice +level"},
        {"strike": "{level}d6!"},
        {"strike": "{level - 1}d6"},
        {"levels": "0"},
        {"levels": "100"},
    ],
)
def test_a_homebrew_power_that_could_not_be_taken_is_refused(cells):
    with pytest.raises(Refusal, match="can't be used"):
        powers.SUPERPOWER.read({"name": "Zap", **cells})


@pytest.mark.parametrize(("cell", "armour"), [("Yes", ("worn",)), ("no", ()), ("magical", ("magical",))])
def test_a_homebrew_spells_armour_can_be_a_plain_yes_or_no(cell, armour):
    assert KIND.read({"name": "Zap", "damage": "1d6", "armour": cell}).armour == armour


@pytest.mark.parametrize(
    ("weapon", "change", "rolled", "added"),
    [
        ("Broadsword", "weapon damage -3", 5, [-3]),
        ("Broadsword", "weapon damage -3", 2, [-1]),  # Dull leaves 1
        ("Whip", "weapon damage -3", 0, [0]),
        ("Fist", "weapon damage +1", 1, []),
        ("Fist", "unarmed damage +1", 1, [1]),
        ("Light club", "blunt damage +1", 1, [1]),
    ],
)
def test_a_spell_on_a_weapon(weapon, change, rolled, added):
    sheet, weapon = BRP.effects.begin(ARIA, "Charm", change, None, at()).sheet, weapons.WEAPONS[weapon]
    assert [each.value for each in changes.on_weapon(sheet, weapon, rolled, weapon.damage[0].most)] == added


@pytest.mark.parametrize(
    ("name", "level", "choice", "dice", "changes"),
    [
        ("Camouflage", 2, None, None, {"Hide": 40}),
        ("Congenital Disease", 1, "CON", "d6: 5", {"CON": -5}),
        ("Decreased Characteristic", 1, "STR", "d6: 3 2", {"STR": -2}),
        ("Decreased Characteristic", 1, "STR", "d6: 5 2 1", {"STR": -3}),
        ("Decreased Characteristic", 2, "STR", "d6: 6 2 1 1", {"STR": -8}),  # three dice, doubled
        ("Increased Characteristic", 1, "POW", "d6: 1 4", {"POW": 4}),
        ("Keen Sense", 1, "Listen", None, {"Listen": 20}),
        ("Regeneration (Mutation)", 1, None, None, {}),
        ("Regeneration (Mutation)", 2, None, None, {"HP": 1}),
        ("Speech (Mimicry)", 2, None, None, {"Language": 40, "Disguise": 40}),
        ("Structural Improvement", 1, "MOV", "d6: 2 3", {"MOV": 5}),
        ("Structural Weakness", 2, "SIZ", "d6: 1 1 2 3", {"SIZ": -7}),
        ("Armor (Superpower)", 7, None, None, {"armour": 7}),
        ("Regeneration (Superpower)", 3, None, None, {"HP": 3}),
        ("Super Characteristic", 9, "DEX", None, {"DEX": 9}),
        ("Super Skill", 3, "Climb", None, {"Climb": 60}),
        ("Unarmed Combat", 2, None, None, {"Brawl": 10, "Grapple": 10}),
    ],
)
def test_what_a_power_changes(name, level, choice, dice, changes):
    [effect] = take(name, level, choice, dice).sheet.effects
    assert {change.target: change.amount for change in effect.changes} == changes


def test_unarmed_combat_adds_2_damage_a_level():
    assert take("Unarmed Combat", 3).sheet.items[0].stats["Damage"] == "1d3+6"
