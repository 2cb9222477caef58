"""A character made by the dice: two d12 split the budget, a die picks the calling, and more dice spend the points."""

import pytest

from rules import statblock
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.house_rules import FfreRules
from tests.rules.ffre.cast import RULES
from tests.rules.ffre.reports import brewing
from tests.rules.scripts import scene

MELEE = {"Sword", "Spear", "Knife", "Mace", "Club", "Staff"}


def rolled(budget, script=None, rules=RULES, race=None, seed=1):
    return FFRE.random("Any", race, scene(rules.but(goodie_points=budget), script, seed=seed))


def entered(stats, seed=1):
    return FFRE.enter("Any", None, statblock.parse(stats), scene(RULES, seed=seed))


@pytest.mark.parametrize(
    ("budget", "faces", "attributes", "advantages", "skills"),
    [
        (100, "1 1", 49, 5, 46),  # 5%, then 49% of the other 95
        (200, "12 12", 68, 32, 100),  # 16%, then 60% of the other 168
    ],
)
def test_the_split_of_a_random_budget(budget, faces, attributes, advantages, skills):
    titles = [each.title for each in rolled(budget, f"d12: {faces}").report.sections]
    assert titles[:3] == [f"Attributes, {attributes} GP", f"Advantages, {advantages} GP", f"Skills, {skills} GP"]


def test_a_budget_must_be_able_to_pay_for_the_species():
    """A Dwarf's 12 DP take 13 GP, which is half of 26."""
    assert rolled(26, race="Dwarf").sheet.species == "Dwarf"
    with pytest.raises(Refusal, match="25 Goodie Points can't pay"):
        rolled(25, race="Dwarf")


@pytest.mark.parametrize(
    ("budget", "cantrip", "die", "calling"),
    [
        (20, 2, "d4: 4", "Thief"),  # 10 GP make 1,070 SP, and the spells cost 120
        (22, 2, "d5: 5", "Mage"),  # 11 GP make 1,270
        (40, 7, "d5: 5", "Mage"),  # 20 GP make 4,200, and the spells cost 420
    ],
)
def test_a_mage_is_possible_if_the_spells_take_at_most_a_tenth_of_the_skill_points(budget, cantrip, die, calling):
    outcome = rolled(budget, f"d12: 1 5; {die}", FfreRules(cantrip_difficulty=cantrip))
    assert outcome.report.working[0] == f"{calling} (house default)"


@pytest.mark.parametrize(
    ("budget", "dice", "raised"),
    [
        (20, "d4: 1 1", {"Strength": 4, "Size": 4}),  # 5 AP: 3, and then only Size at 2 is within reach
        (32, "d5: 1; d4: 1 1", {"Strength": 5}),  # 12 AP: 3, and 9 more
    ],
)
def test_a_swordfighter_raises_the_callings_four_attributes_first(budget, dice, raised):
    attributes = rolled(budget, f"d12: 1 5; {dice}").sheet.attributes
    assert {name: value for name, value in attributes.items() if value != 3} == raised


def test_a_vast_budget_raises_every_attribute_to_the_top_of_its_table():
    """The twelve cost 1,094 AP, and 194 GP make 1,544."""
    attributes = rolled(400, "d12: 1 1").sheet.attributes
    assert attributes == dict.fromkeys(attributes, 8) | {"Strength": 9, "Hardiness": 5}


def test_a_callings_gear_is_bought_as_far_as_30d_go():
    rules = brewing("weapon", name="Broadsword", skill="Sword", damage="1d10", price="20")
    sheet = rolled(20, "d12: 1 5; d4: 1", rules).sheet
    assert [item.name for item in sheet.items] == ["Broadsword", "Heavy leather"]


@pytest.mark.parametrize("seed", range(4))
def test_without_house_defaults_a_character_learns_a_weapon_and_six_other_skills_that_the_book_prices(seed):
    """Realms are left out, and so is Physics, which Mathematics would cap."""
    skills = list(rolled(20, rules=FfreRules(house_defaults=False), seed=seed).sheet.skills)
    assert (len(skills), skills[0] in MELEE) == (7, True)
    assert set(skills) <= MELEE | {"Biology", "Geology", "Mathematics", "Anatomy", "History", "Magic Theory"}


def test_stats_beside_a_budget_replace_the_rolled_ones():
    sheet = entered("Goodie Points 1, Will 7").sheet
    assert (sheet["Will"], "Dodge" in sheet.skills, "Goodie Points" in sheet.skills) == (7, True, False)


@pytest.mark.parametrize(("budget", "why"), [(0, "at least 1,"), (1001, "at most 1,000")])
def test_a_typed_budget_has_the_guides_limits(budget, why):
    with pytest.raises(Refusal, match=why):
        entered(f"GP {budget}")
