"""Chapter 11's creatures, against the figures that it prints."""

import pytest

from rules.brp import BRP
from rules.brp.checks import skills
from rules.brp.creation.creatures import CREATURES, KIND
from rules.brp.gear import items, weapons
from rules.brp.house_rules import BrpRules
from rules.brp.magic import casting
from rules.fight import Blow
from tests.rules.brp.aria import ARIA
from tests.rules.brp.patients import creature as made
from tests.rules.scripts import scene


def test_there_are_73_and_two_second_forms():
    assert len([each for each in KIND.book_entries() if "(" not in each.name]) == 73


@pytest.mark.parametrize("creature", KIND.book_entries(), ids=lambda creature: creature.name)
def test_every_creature_has_its_printed_attacks_and_skills(creature):
    sheet = made(creature.name)
    assert sheet.move == creature.move.average
    assert not sheet.helpless(BrpRules())
    for attack in creature.armament:
        weapon = weapons.of(next(item for item in sheet.items if item.name == attack.name))
        assert (weapons.skill_for(sheet, weapon)[1], str(weapon.damage[0])) == (attack.rating, attack.damage)
    assert len(creature.skill_block.stats) == len(creature.skills)
    assert not [name for name in sheet.skills if not (skills.category(sheet, name) or casting.KIND.in_book(name))]
    assert CREATURES.make("X", creature, scene(BrpRules(), seed=3), varied=True).sheet.hit_points > 0


@pytest.mark.parametrize(
    ("name", "hit_points", "modifier", "armour", "power"),
    [
        ("Dragon", 53, "+8d6", 12, 20),
        ("Giant", 118, "+15d6", 21, 11),
        ("Gorilla", 16, "+2d6", 3, 7),
        ("Zombie", 15, "+1d4", 0, 1),
        ("Vampire", 16, "+1d4", 0, 13),
        ("Giant robot", 188, "+10d6", 30, 207),
        ("Air elemental", 18, "0", 0, 11),
        ("Knight", 15, "+1d4", 10, 12),
    ],
)
def test_printed_figures(name, hit_points, modifier, armour, power):
    """The vampire's modifier is printed as +1D6, and its STR + SIZ of 32 gives +1D4."""
    sheet = made(name)
    assert (sheet.hit_points, sheet.damage_modifier) == (hit_points, modifier)
    assert (items.armour_value(sheet), sheet.power_points) == (armour, power)


def test_a_vest_stops_more_of_a_bullet():
    assert [items.armour_value(made("Police officer"), firearm=shot) for shot in (False, True)] == [4, 8]


@pytest.mark.parametrize("creature", KIND.book_entries(), ids=lambda creature: creature.name)
def test_every_attack_of_every_creature_lands(creature):
    sheet, target = made(creature.name), ARIA.timed(unconscious=60)
    for attack in creature.armament:
        outcome = BRP.combat.attack(sheet, Blow(weapon=attack.name), target, scene(BrpRules(), "d100: 5", seed=1))
        assert outcome.report.headline.startswith(f"{creature.name} ")
        assert "miss" not in outcome.report.headline


def test_no_animal_has_a_human_s_hit_locations():
    animals = [each.name for each in KIND.book_entries() if "Natural Animals" in each.source]
    assert len(animals) == 19
    assert [name for name in (*animals, "Werewolf (beast)") if made(name).locations == ARIA.locations] == []


@pytest.mark.parametrize(
    ("name", "location"),
    [("Brontosaur", "tail"), ("Condor", "left wing"), ("Greater demon", "left wing"), ("Werewolf", "left arm")],
)
def test_a_creature_has_the_parts_of_its_kind(name, location):
    assert location in made(name).locations
