import pytest
from pydantic import ValidationError

from rules import statblock
from rules.brp import creation
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, STATS, at, typed


def test_derived_values():
    pools = (ARIA.max_hit_points, ARIA.max_power_points, ARIA.max_fatigue_points)
    assert (*pools, ARIA.major_wound_level, ARIA.experience_bonus, ARIA.move) == (14, 11, 26, 7, 8, 10)


@pytest.mark.parametrize(
    ("low", "high", "modifier"),
    [
        (2, 12, "-1d6"),
        (13, 16, "-1d4"),
        (17, 24, "0"),
        (25, 32, "+1d4"),
        (33, 40, "+1d6"),
        (41, 56, "+2d6"),
        (57, 72, "+3d6"),
        (153, 168, "+9d6"),
    ],
)
def test_the_damage_modifier_table(low, high, modifier):
    assert {typed(f"STR 1 SIZ {heft - 1}").damage_modifier for heft in (low, high)} == {modifier}


def test_a_missing_characteristic_is_named():
    with pytest.raises(Refusal, match="lack POW and CHA"):
        creation.enter("Aria", None, statblock.parse("STR 1 CON 1 SIZ 1 INT 1 DEX 1"), at())


def test_an_unknown_name_becomes_a_custom_skill_and_the_reply_says_so():
    outcome = creation.enter("Aria", None, statblock.parse(f"{STATS}, Lute 30, Damage Bonus +1d4"), at())
    assert outcome.sheet.skills == {"Spot": 45, "Hide": 65, "Lute": 30}
    assert "Custom skills: Lute" in outcome.report.working
    assert "Damage Bonus" in outcome.report.working[-1]


def test_what_is_derived_is_derived_unless_typed():
    assert (typed("HP 9/20").hit_points, typed("HP 9/20").max_hit_points) == (9, 20)
    assert creation.edit(typed("HP 14"), statblock.parse("CON 17"), at()).sheet.max_hit_points == 15


def test_one_of_2_hit_points_is_awake_until_hurt():
    assert typed("HP 2").helpless(at().rules) is None
    assert typed("HP 1/2").helpless(at().rules) == "unconscious"


def test_correcting_a_characteristic_corrects_the_original_unless_play_has_changed_it():
    assert typed("DEX 9").original["DEX"] == 9
    trained = ARIA.with_characteristic("DEX", 14)
    assert creation.edit(trained, statblock.parse("DEX 16"), at()).sheet.original["DEX"] == 13


@pytest.mark.parametrize(
    "flaw",
    [
        {"fatigue_spent": "-1"},
        {"typed": {"Luck": 3}},
        {"skills": {"Spot": 1001}},
        {"wounds": [{"damage": 1}] * 201},
    ],
)
def test_a_sheet_that_the_rules_could_not_reckon_with_does_not_load(flaw):
    with pytest.raises(ValidationError):
        type(ARIA).model_validate(ARIA.model_dump(mode="json") | flaw)
