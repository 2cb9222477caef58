"""Skills and Lores; RD modifiers; Movement: which trait a name means, and the working behind its dice and RD."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.checks import dice_rolls, odds
from tests.rules.ffre.cast import RULES, hurt, made, roll_of
from tests.rules.ffre.reports import brewing, under


def working(sheet, trait):
    return dice_rolls.attempted(sheet, Attempt(trait), RULES).working


@pytest.mark.parametrize(
    ("typed", "dice"), [("tac", 4), ("Upper Body Strength", 5), ("Dexterity (Manual)", 2), ("Fire", 6)]
)
def test_a_characters_own_traits_answer_to_short_and_other_names(typed, dice):
    assert roll_of(made("Tactics: Land 4, Arm Strength 5, Manual Dexterity 2, Fire Magic 6"), typed) == (dice, 8)


@pytest.mark.parametrize(("typed", "meant"), [("acro", "Acrobatics"), ("Tactics", "Tactics"), ("0", "rating of 0")])
def test_a_skill_that_was_never_learned_has_no_dice(typed, meant):
    with pytest.raises(Refusal, match=f"no dice to roll for {meant}\\."):
        roll_of(made("Tactics: Land 4"), typed)


@pytest.mark.parametrize(("trait", "difficulty"), [("4", 8 + 1 + 1), ("Empathy", 8 + 1), ("Hearing", 8 + 1)])
def test_a_bare_rating_is_physical_and_a_power_or_a_sense_is_not(trait, difficulty):
    """A Minor Wound gives 1 of pain to every roll, and 1 of impairment to the physical."""
    assert roll_of(hurt(made("Empathy 3"), 3), trait)[1] == difficulty


@pytest.mark.parametrize(
    ("stats", "trait", "lines"),
    [
        ("Tactics: Water 2, Tactics: Land 8", "Tactics: Water", []),
        (
            "Tactics: Water 2, Tactics: Land 9",
            "Tactics: Water",
            ["Tactics: Water is 2. Tactics: Land 9 stands in for it at 1/3."],
        ),
        ("First Aid 4, Anatomy 2", "First Aid", []),
        ("First Aid 5, Anatomy 2", "First Aid", ["Capped at 2 × Anatomy 2."]),
        ("Sword 2, Talent (Sword) 1", "Sword", ["RD 8, −1 talent"]),
        ("Sword 2, Incompetence (Sword) 1", "Sword", ["RD 8, +1 incompetence"]),
        ("Fire 2, Talent (Magic) 2", "Fire", ["RD 8, −2 talent"]),
        ("Sword 2, Talent (Magic) 2", "Sword", []),
    ],
)
def test_the_working_names_only_what_changed_the_roll(stats, trait, lines):
    assert working(made(stats), trait) == lines


@pytest.mark.parametrize(
    ("stats", "gear", "effect", "difficulty"),
    [
        ("", ["Mail"], None, 9),  # 0 − 2
        ("Fleetness 2", ["Mail"], None, 8),
        ("Fleetness -1", ["Plate"], None, 10),  # −1 − 3 is two steps
        ("", [], "Fleetness +2", 7),
        ("", [], "Fleetness +1", 8),
    ],
)
def test_fleetness_is_the_sheets_own_with_its_gear_and_effects(stats, gear, effect, difficulty):
    assert roll_of(under(made(f"Dodge 3, {stats}", *gear), effect), "Dodge")[1] == difficulty


@pytest.mark.parametrize(("fleetness", "difficulty"), [(1, 7), (-1, 9)])
def test_a_gm_can_make_each_point_of_fleetness_count(fleetness, difficulty):
    rules = brewing("default", name="Agility-Heavy step", formula="1")
    assert roll_of(made(f"Fleetness {fleetness}"), "Balance", rules=rules)[1] == difficulty


MASON = made("Stonecutting 5, Earth Magic 2, Earth spell (Stone) 1")


@pytest.mark.parametrize(
    ("typed", "title"), [("Sto", "Stonecutting, 5d12 at RD 8"), ("Stone", "Earth Magic, 2d12 at RD 7")]
)
def test_the_odds_of_a_check_are_a_spells_only_if_no_trait_fits_as_well(typed, title):
    assert FFRE.odds(MASON, Attempt(typed), RULES).title == title


def test_the_odds_of_a_task_with_no_goal_prefer_the_spell():
    assert odds.task_odds(MASON, Attempt("Sto"), None, None, RULES).headline.startswith("Stone: ")


def test_a_task_that_can_neither_succeed_nor_end_has_no_odds():
    with pytest.raises(Refusal, match="neither succeed nor end"):
        odds.task_odds(MASON, Attempt("Hearing", "13"), 4, None, RULES)
