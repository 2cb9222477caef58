"""What a stat block writes on a sheet, and the limits of each figure."""

from fractions import Fraction

import pytest

from rules import statblock
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.combat import attacks
from rules.ffre.sheet import FfreSheet
from rules.fight import Blow
from rules.kit.reading import clauses
from tests.rules.ffre.cast import RULES, edited, made, roll_of, told
from tests.rules.scripts import scene

JACK = made()


def written(text, sheet=JACK):
    """By the reader that knows attacks and armour."""
    return FFRE.writer.edited(sheet, clauses.read(text, FFRE.lexicon(RULES)), scene(RULES))


@pytest.mark.parametrize(
    ("stat", "least", "most"),
    [
        ("Strength", 0, 30),
        ("Appearance", -1, 11),  # the range of the Attitude table
        ("Status", -2, 9),
        ("Legal Rights", -2, 9),
        ("Focus (Vision)", -2, 2),
        ("Acuity (Vision)", -5, 5),
        ("Talent (Sword)", 0, 3),
        ("Popularity (Cordova)", -8, 8),
        ("Fire spell (Spark)", 0, 6),
        ("FIM", -10, 10),
        ("Fleetness", -30, 30),
        ("Luck", 0, 1_000_000),
        ("Stun Factor", 1, 1000),
        ("TBH", 2, 18),
        ("Pace", 0, 1000),
        ("Fatigue Increment", 1, 1000),
        ("Metabolism", 0, 30),
        ("Stamina", 0, 1_000_000),
        ("Reflexes (Mind)", -90, 90),
        ("Balance", -90, 90),
        ("Fitness", -30, 30),
        ("Life Force", 0, 100_000),
        ("Pre-plateau", 1, 10),
        ("Perk (Home)", -10_000, 10_000),
        ("Rank (Guild)", 0, 10**9),
        ("SP", 0, 10**9),
    ],
)
def test_the_limits_of_a_figure(stat, least, most):
    for value in (least, most):
        sheet = edited(JACK, f"{stat}: {value}")
        assert FfreSheet.model_validate_json(sheet.model_dump_json()) == sheet
    for value in (least - 1, most + 1):
        with pytest.raises(Refusal):
            edited(JACK, f"{stat}: {value}")


@pytest.mark.parametrize("left", [0, 27])
def test_stamina_can_be_anything_from_none_to_full(left):
    assert made(f"Stamina {left}/27").stamina == left


def test_hitpoints_are_written_as_what_is_left_of_a_maximum():
    assert made("HP 14/20").hit_points.now == 14


@pytest.mark.parametrize(("typed", "dice"), [("Hearing 4", 4), ("Hearing +1", 6), ("Hearing -2", 3)])
def test_a_sense_with_a_sign_counts_from_perception(typed, dice):
    assert roll_of(made(f"Perception 5, {typed}"), "Hearing") == (dice, 8)


@pytest.mark.parametrize(("answer", "dead"), [("yes", True), ("1", True), ("no", False), ("0", False)])
def test_a_yes_or_no_can_be_a_number(answer, dead):
    assert made(f"Dead: {answer}").dead is dead


def test_fitness_is_never_below_none():
    assert made("Fitness -5").fitness == 0


def test_the_multipliers_of_skill_costs():
    sheet = made("Pre-plateau 1.6, pPVm 2.25")
    assert (sheet.pre_plateau, sheet.post_plateau) == (Fraction(8, 5), Fraction(9, 4))


def test_a_power_of_any_name_can_be_written_and_changed():
    assert edited(made("Power (Healing Touch) 2"), "Power (healing touch) 4").powers == {"Healing Touch": 4}


def test_a_skill_may_have_spell_in_its_name():
    assert made("Dispel spell 2").skills["Dispel spell"].level == 2


def test_text_that_is_not_stored_is_quoted_to_40_characters():
    said = told(FFRE.edit(JACK, statblock.parse(f"Eyes: {'x' * 50}"), scene(RULES)))
    assert said.endswith(f"no number: Eyes {'x' * 40}")


@pytest.mark.parametrize("rating", [1, 30])
def test_an_attack_becomes_a_skill_and_a_weapon_in_hand(rating):
    outcome = written(f"Claw {rating}, damage 1d6+1")
    [claw] = outcome.sheet.items
    assert (outcome.sheet.skills["Claw"].level, claw.equipped) == (rating, True)
    assert claw.stats == {"Skill": "Claw", "Damage": "1d6+1"}
    assert f"Attack: Claw {rating}, 1d6+1" in outcome.report.working


def test_an_attack_uses_the_sheets_spelling_of_its_skill():
    assert written("Claw 2, damage 1d6", made("CLAW 4")).sheet.items[0].stats["Skill"] == "CLAW"


@pytest.mark.parametrize(
    ("text", "line", "dice"),
    [
        ("Sword (Broadsword) 5, damage 1d10", "Attack: Broadsword 5, 1d10", 5 + 1),  # Skill Specializations
        ("Bite (poison) 4, damage 1d6", "Attack: Bite (poison) 4, 1d6", 4),
        ("Fire 4, damage 1d6", "Attack: Fire 4, 1d6", 4),  # the skill is Fire Magic
    ],
)
def test_an_attack_rolls_the_skill_that_its_rating_went_to(text, line, dice):
    outcome = written(text)
    assert outcome.report.working[-1] == line
    swing = attacks.attack(outcome.sheet, Blow(), made(name="Post"), scene(RULES, "d12:" + " 7" * dice))
    assert swing.report.headline == "f-1: Jack misses Post"


def test_a_listed_weapon_with_no_rating_keeps_its_own_skill():
    outcome = written("Attacks: Broadsword (1d10+1)", made("Sword 4"))
    assert outcome.sheet.items[0].stats["Skill"] == "Sword"
    assert outcome.report.working[-1] == "Attack: Broadsword 4, 1d10+1"


def test_an_attack_of_no_dice_takes_its_skill_off_the_sheet():
    outcome = written("Claw 0, damage 1d6", made("Claw 4"))
    assert (outcome.sheet.skills, outcome.report.working[-1]) == ({}, "Attack: Claw 0, 1d6")


def test_a_skill_that_is_given_apart_from_its_attack_stands_and_is_reported():
    outcome = written("Claw 3\nClaw 5, damage 1d6")
    assert (outcome.sheet.skills["Claw"].level, outcome.report.working[-1]) == (3, "Attack: Claw 3, 1d6")


def test_an_attack_off_the_scale_is_left_out():
    outcome = written("Will 4, Claw 31, damage 1d6")
    assert (outcome.sheet.items, outcome.sheet.skills) == ((), {})
    assert "Left out the attack Claw: Its skill must be at most 30" in told(outcome)


@pytest.mark.parametrize(("points", "worn"), [(0, []), (100, [("Armour", True, "100")])])
def test_armour_in_a_stat_block_replaces_the_last_and_leaves_other_items(points, worn):
    sheet = written(f"Armour {points}", written("AV 2", made("Will 3", "Rope")).sheet).sheet
    assert [(item.name, item.equipped, item.stats.get("AV")) for item in sheet.items] == [("Rope", True, None), *worn]
    assert sheet.skills == {}


@pytest.mark.parametrize("points", [-1, 101])
def test_armour_off_the_scale_is_refused(points):
    with pytest.raises(Refusal, match="AV must be at"):
        written(f"AV {points}")


def test_an_attribute_that_a_creature_lacks_is_0():
    outcome = written("Strength 4, Charisma None, Luck None")
    assert (outcome.sheet["Strength"], outcome.sheet["Charisma"], outcome.sheet.nature) == (4, 0, None)
    assert "Given as none, so left as the game has it: Luck" in outcome.report.working


@pytest.mark.parametrize(("strength", "warned"), [(9, False), (10, True)])
def test_an_attribute_above_any_humans_may_be_another_games(strength, warned):
    assert ("another game's scale" in told(written(f"Strength {strength}"))) is warned
