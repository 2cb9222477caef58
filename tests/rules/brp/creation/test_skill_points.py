"""Spending points (chapter 2, Steps One and Seven), with 10 in everything and a dagger in hand."""

import pytest

from rules.errors import Refusal
from tests.rules.brp.creation.drafting import TO_POINTS, buy, spend, walk

WARRIOR = ("Buy", "Next", "Warrior", "Next", "None", "Next")
DAGGER, SWORD, BOW = "Melee Weapon (Dagger)", "Melee Weapon (Sword)", "Missile Weapon (Bow)"


def test_the_page_for_buying_shows_the_costs_and_what_is_derived():
    page = walk("Buy", buy("Strength 21, INT 8, DEX 16, CON 11"))  # 11 − 6 + 18 + 1
    assert page.report.headline == "Aria: 0 points left to spend"
    assert page.report.working[1] == "HP 11 · PP 10 · FP 32 · Damage modifier +1d4"
    assert page.report.working[2].startswith("A step of INT, POW or DEX costs 3")


@pytest.mark.parametrize(
    ("steps", "refusal"),
    [
        (("Buy", buy("DEX 18, STR 12")), "Take off 2"),
        (("Buy", buy("Education 12")), "characteristic"),
        ((*TO_POINTS, spend("Art 70, Ride 70, Craft 70, Hide 43")), "Take off 3"),
        ((*TO_POINTS, spend("Spot 51")), r"from 25 before points\. Such a skill starts at 75% at most\.$"),
        ((*TO_POINTS, spend(""), "Next", spend("Spot 26")), "outside the profession starts at 50%.*Personal cap"),
        ((*TO_POINTS, spend("custom Spot 5")), "already has Spot"),
        ((*TO_POINTS, spend("Fury 5")), "custom Fury"),
    ],
)
def test_refusals_say_what_to_change(steps, refusal):
    with pytest.raises(Refusal, match=refusal):
        walk(*steps)


def test_the_page_shows_each_rating_with_the_points_in_it():
    page = walk(*WARRIOR[:4], "Brutal", "Next", "Next", spend("Spot 30, Dodge 5, Art 10, Hide 0"))
    assert page.report.working == [
        "These points go to your profession's skills. None may pass 75%.",
        "Not the profession's, so by the GM's leave: Art.",
    ]
    *raised, others = page.report.sections[0].lines
    assert raised == ["Art 15% (+10)", "Dodge 45% (+5)", "Spot 55% (+30)"]
    assert (others.startswith("Brawl 45%, Climb 60%, Grapple 45%"), page.report.sections[1].lines) == (True, [])


def test_base_chances_are_listed_until_a_point_is_spent():
    page = walk(*TO_POINTS, spend(""), power_level="superhuman")
    assert page.report.working == ["These points go to your profession's skills."]
    assert page.report.sections[1].lines[0].startswith("Appraise 15, Art 5, Bargain 5")


def test_a_trade_of_ones_own_needs_no_leave():
    assert len(walk(*TO_POINTS, spend("Art 10")).report.working) == 1


def test_spells_start_at_int_and_psychic_abilities_at_pow():
    page = walk("Buy", buy("INT 14, POW 12"), *TO_POINTS[1:], spend("Heal 20, Telepathy 20"))
    assert page.report.sections[0].lines == ["Heal 34% (+20)", "Telepathy 32% (+20)"]
    assert page.report.prompts[0].blanks[0].default == "Heal 20, Telepathy 20"


def test_a_skill_of_the_profession_passes_the_personal_cap():
    assert walk(*WARRIOR, "Next", spend(""), "Next", spend("Spot 50, Broadsword 50")).sheet.draft.personal == {
        "Spot": 50,
        SWORD: 50,
    }


def test_a_category_bonus_counts_toward_the_cap():
    """By the simpler method, POW 10 adds 5 to Perception."""
    walk(*TO_POINTS, spend("Spot 45"), category_bonuses="simple")
    with pytest.raises(Refusal, match=r"71%.*70% at most"):
        walk(*TO_POINTS, spend("Spot 46"), category_bonuses="simple")


def test_a_warriors_suggested_points():
    """The sword goes from 15 to 65 and Dodge from 20 to 40. The other 180 go round the ten skills in fives: the
    sword stops at 75 after two rounds, which leaves 80 for the nine others."""
    page = walk(*WARRIOR, "Next")
    assert page.report.working[0].startswith("The points are spread for you")
    assert page.sheet.draft.professional == {
        SWORD: 60,
        "Dodge": 40,
        **dict.fromkeys(("Brawl", "Grapple", BOW, "Spot", "Listen", "Ride"), 20),
        **dict.fromkeys(("Stealth", "Climb"), 15),
    }


def test_suggested_personal_points():
    """The dagger goes from 25 to 50 and Dodge from 20 to 40. The other 55 go round six common skills in fives."""
    assert walk(*TO_POINTS, spend(""), "Next").sheet.draft.personal == {
        DAGGER: 25,
        "Dodge": 20,
        **dict.fromkeys(("Spot", "Listen", "First Aid", "Stealth", "Persuade"), 10),
        "Insight": 5,
    }


@pytest.mark.parametrize(
    ("weapon", "trained"), [("Dagger", {DAGGER, BOW}), ("Self bow", {SWORD, BOW}), ("Light pistol", {SWORD, BOW})]
)
def test_a_professions_weapon_skill_becomes_that_of_the_chosen_weapon(weapon, trained):
    spent = walk(*WARRIOR, weapon).sheet.draft.professional
    assert {skill for skill in spent if "(" in skill} == trained


def test_a_players_own_points_stay_until_they_ask_for_a_suggestion():
    own = walk(*WARRIOR, "Next", spend("Spot 30"), "Back", "Next")
    assert own.sheet.draft.professional == {"Spot": 30}
    assert walk("Suggest", page=own).sheet.draft.professional[SWORD] == 60


def test_suggested_points_follow_a_change_of_weapon():
    draft = walk(*WARRIOR, "Next", "Next", "Back", "Back", "Dagger").sheet.draft
    assert (DAGGER in draft.professional, SWORD in draft.professional, draft.personal) == (True, False, {})


def test_personal_points_are_judged_on_their_own_page():
    page = walk(*TO_POINTS, spend("Spot 5"), "Next", spend("Spot 45"), "Back", spend("Spot 50"), "Next")
    with pytest.raises(Refusal, match="Spot would be 120%"):
        walk("Finish", page=page)


def test_even_one_point_is_not_discarded_unasked():
    page = walk("Buy", buy("DEX 17, STR 12"), *WARRIOR[1:], "Next", "Next", "Finish")
    assert page.report.working == ["Finishing now discards 1 characteristic point."]
