"""Character Advancement: what Skill Points can buy, and how its name is found."""

import pytest

from rules.action import Award, Study
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.advancement import experience
from rules.ffre.tables import definitions
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made
from tests.rules.scripts import scene

RICH = made("SP 1000, Stealth 1, Sword 1, Light I 1, Script 1")


def spent(trait, amount=None, rules=RULES):
    return FFRE.xp_spend(RICH, Study(trait, amount), scene(rules))


@pytest.mark.parametrize(("amount", "headline"), [(89, "Jack works at Sword"), (90, "Jack reaches Sword 2")])
def test_the_headline_tells_whether_a_level_was_reached(amount, headline):
    assert spent("Sword", amount).report.headline == headline


@pytest.mark.parametrize(
    ("typed", "reached"),
    [
        ("St", "Stealth 2"),  # a skill that is held comes before the book's Staff
        ("acro", "Acrobatics 1"),
        ("Fire", "Fire Magic 1"),
        ("language: Old Norse", "Language: Old Norse 1"),
        ("Riding", "Riding 1"),  # too far from Reading to be a slip
    ],
)
def test_the_skill_that_a_name_means(typed, reached):
    assert spent(typed).report.headline == f"Jack reaches {reached}"


@pytest.mark.parametrize(
    ("typed", "rules", "why"),
    [
        ("Swrod", RULES, "Did you mean Sword"),
        ("S", RULES, "could be"),
        ("Will", RULES, "Skill Points don't buy it"),
        ("Juggling", BOOK_ONLY, "no skill called “Juggling”"),
    ],
)
def test_a_name_that_buys_nothing(typed, rules, why):
    with pytest.raises(Refusal, match=why):
        spent(typed, rules=rules)


def test_what_is_for_sale_leaves_out_what_is_known_and_the_fallback_prices():
    offered = set(experience.for_sale(RICH, RULES))
    assert {"Sword", "Dodge", "Flash I", "Paramedic"} <= offered
    assert not {"Light I", "Script", "Any other skill", "Any other lore"} & offered


def test_points_for_a_skill_with_no_price_add_up():
    first = FFRE.award(made(), Award(30, "Dodge"), scene(BOOK_ONLY))
    second = FFRE.award(first.sheet, Award(20, "Dodge"), scene(BOOK_ONLY))
    assert second.sheet.skills["Dodge"].points == 50
    assert second.report.working[0].startswith("Dodge keeps 50 SP for later.")


def test_twelve_hours_of_training_buy_a_normal_skills_first_level():
    outcome = FFRE.xp_train(made(), Study("Sword", 12), scene(RULES))
    assert outcome.report.working == [
        "12 × 5 = 60 SP",
        "Skill Points an hour: 5, a house default",
        "Sword 0 → 1, with 0 of 90 for the next",
    ]


@pytest.mark.parametrize(
    ("typed", "headline"),
    [
        ("Sword", "Jack trains Sword for 2 hours"),
        ("Sword d", "Jack completes Sword drill"),
        ("acro", "Jack trains Acrobatics for 2 hours"),
    ],
)
def test_a_skill_named_in_full_is_trained_before_a_regimen_that_begins_alike(typed, headline):
    rules = definitions.regimen(RULES, "Sword drill", "Sword 100").rules
    assert FFRE.xp_train(made(), Study(typed, 2), scene(rules)).report.headline == headline
