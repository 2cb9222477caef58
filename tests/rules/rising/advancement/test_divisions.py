"""§4: awards, divisions and stages, with the working that they show.

A division comes at 10n² XP: 1,210 is the 11th, 1,440 the 12th and 4,000 the 20th. An empty list is 19% Waste.
"""

import pytest

from rules.action import Answer, Award, Study
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import training
from rules.rising.records import Reward
from tests.rules.rising.alice import ALICE, RULES, made, played

WOLF = "Lycanthrope Shift (Wolf)"
PLAIN = "Str 10 Dex 10 Con 10 Int 10 Wis 10 Cha 10"
WASTED = "d12: 12; d100: 1; "


def awarded(sheet, amount, pool, rolled=None):
    return played(RISING.award, sheet, Award(amount, pool), rolled=rolled)


def shown(sheet):
    return {section.title: list(section.lines) for section in RISING.xp_show(sheet, RULES).sections}


@pytest.mark.parametrize(("face", "hp", "words"), [(5, 20, "+1 HP"), (6, 19, "no HP")])
def test_a_body_division_shows_its_working(face, hp, words):
    outcome = awarded(ALICE, 210, "body", f"d12: {face}; d100: 19")
    assert outcome.report.working == [
        "Body: 210 at 100% is 210, making 1,210",
        f"Body stage 1, division 1: +1 PEP; d12 [{face}] against 5, {words}",
        "Training: d100 [19] is Waste",
        "The skill point is lost.",
    ]
    assert outcome.sheet.base == {"HP": hp, "PEP": 18, "MEP": 16}


def test_an_award_is_scaled_and_rounded_up():
    outcome = awarded(made(race="dwarf"), 101, "mind")  # 95.95
    assert outcome.report.working == ["Mind: 101 at 95% is 96, making 1,096"]
    assert outcome.report.headline == "Alice is awarded 101 mind XP"


def test_general_awards_add_up_to_what_a_pool_holds():
    assert awarded(ALICE.but(general_xp=899_000), 1000, None).sheet.general_xp == 900_000
    assert awarded(ALICE.but(general_xp=50), -50, None).sheet.general_xp == 0
    for held, amount, why in ((899_000, 1001, "at most 900,?000"), (50, -51, "at least 0")):
        with pytest.raises(Refusal, match=f"General experience must be {why}"):
            awarded(ALICE.but(general_xp=held), amount, None)


def test_a_pool_ends_at_stage_30():
    nearly = made("Body XP 899999")
    assert awarded(nearly, 1, "body", f"{WASTED} d6: 1 1").sheet.stage("Body") == 30
    with pytest.raises(Refusal, match="at most 900,000 XP"):
        awarded(nearly, 2, "body")


@pytest.mark.parametrize(
    ("more", "saved", "amount", "pool", "dice"),
    [
        ("", 0, 5000, None, 0),
        ("", 0, 209, "body", 0),
        ("", 0, 210, "body", 2),
        ("", 0, 440, "mind", 4),
        ("", 0, 2999, "body", 2 * 9),
        ("", 0, 3000, "body", 2 * 10 + 2),
        ("", 0, 8000, "body", 2 * 20 + 4),
        ("Body XP 4000", 0, 410, "body", 2),
        ("Training Delay 2", 0, 210, "body", 1),
        ("Training Delay 2", 0, 690, "body", 3 + 1),
        ("Training Delay 2", 1, 690, "body", 3 + 2),
        ("Training Delay 1", 2, 690, "body", 3 + 3),
    ],
)
def test_how_many_dice_an_award_takes(more, saved, amount, pool, dice):
    sheet = training.with_entries(made(more), "Body", {}, saved_rolls=saved)
    assert RISING.award_dice(sheet, Award(amount, pool), RULES) == dice


@pytest.mark.parametrize(
    ("side", "faces", "substats"),
    [
        ("Body", "1 2", ("Force", "Fitness")),
        ("Body", "3 4", ("Agility", "Balance")),
        ("Body", "5 6", ("Stamina", "Health")),
        ("Body", "4 4", ("Balance",)),
        ("Mind", "1 2", ("Reason", "Knowledge")),
        ("Mind", "3 4", ("Perception", "Intuition")),
        ("Mind", "5 6", ("Presence", "Will")),
    ],
)
def test_a_stages_two_d6_name_the_substats_in_the_order_of_4_3(side, faces, substats):
    outcome = awarded(made(f"{side} XP 3999"), 1, side, f"{WASTED} d6: {faces}")
    assert outcome.sheet.rewards[0].options == substats
    gain = {"Body": "attack", "Mind": "spell success"}[side]
    assert f"A new stage: +1 to {gain}; 2d6 [{faces.replace(' ', ', ')}] for a substat" in outcome.report.working


@pytest.mark.parametrize(("stamina", "points"), [(13, 2), (10, 1), (8, 0), (5, 0)])
def test_the_pep_bonus_is_innate_stamina_and_1_and_never_a_loss(stamina, points):
    sheet = made(f"Body XP 3999, Constitution PEP Bonus 1, Stamina {stamina}, PEP 20", stats=PLAIN)
    outcome = awarded(sheet, 1, "body", f"{WASTED} d6: 1 1")
    assert outcome.sheet.base["PEP"] == 20 + 1 + points
    said = [line for line in outcome.report.working if line.startswith("Constitution")]
    assert said == ([f"Constitution PEP Bonus: +{points} PEP"] if points else [])


@pytest.mark.parametrize(
    ("steps", "pool", "pep"),
    [(("Experience Improvement",), "body", 20), (("Experience Improvement",), "mind", 19), ((), "body", 19)],
)
def test_a_mastered_form_gains_pep_with_the_native_one(steps, pool, pep):
    wolf = made(f"{WOLF} 1").with_skill(WOLF, steps=steps)
    assert awarded(wolf, 210, pool, WASTED).sheet.skill(WOLF).form_pep == pep


@pytest.mark.parametrize(("score", "skills", "percent"), [(13, 4, "100"), (13, 5, "102½"), (15, 9, "100")])
def test_only_a_weak_substat_learns_from_its_struggle(score, skills, percent):
    """§4.2: at 13, innate +1 needs a skilled +7, of which the table gives 2. At 15 the innate +2 is too good."""
    sheet = made(f"Force {score}", stats=PLAIN).with_skill("Jumping", raised=("Force",) * skills)
    assert shown(sheet)["Body stage 1, division 0"][0].endswith(f"awards count {percent}%")


def test_training_delay_saves_as_many_rolls_as_it_is_held():
    saved = awarded(made("Training Delay 2"), 690, "mind", f"d12: 12 12; {WASTED}").sheet
    assert "2 saved rolls: /xp roll character:Alice" in shown(saved)["Mind stage 1, division 3"]
    with pytest.raises(Refusal, match="Only Training Delay"):
        played(RISING.xp_roll, saved, "body")
    assert played(RISING.xp_roll, saved, "mind", rolled="d100: 1").sheet.lists["Mind"].saved_rolls == 1


@pytest.mark.parametrize(
    ("face", "near"),
    [(1, ("Waste", "Chance")), (96, ("Law", "Alchemy")), (100, ("Law", "Alchemy"))],
)
def test_training_control_stops_at_the_ends_of_the_list(face, near):
    """With Knowledge +1 the list is Waste 1–5, Chance 6–10, Law 11–99 and Alchemy 100."""
    sheet = training.arrange(made("Training Control 1, Knowledge 13", stats=PLAIN), "Mind", "Law 89, Alchemy 1", RULES)
    assert awarded(sheet, 210, "mind", f"d12: 12; d100: {face}").sheet.rewards[0].options == near


def test_training_control_reaches_a_waste_of_one_percent():
    sheet = training.arrange(made("Training Control 1, Knowledge 13", stats=PLAIN), "Mind", "Law 91", RULES)
    assert awarded(sheet, 210, "mind", "d12: 12; d100: 2").sheet.rewards[0].options == ("Waste", "Chance")


def test_chance_names_the_skill_that_its_die_gives():
    """Table 12's second skill of the mind."""
    outcome = awarded(ALICE, 210, "mind", "d12: 12; d100: 20; d124: 2")
    assert outcome.report.working[-2:] == [
        "Chance: d124 [2] is Ancient History",
        "Ancient History: 1 of the 3 SP that it takes",
    ]


def test_a_list_is_offered_for_rebalancing_once_and_only_if_something_can_grow():
    lone = training.arrange(ALICE, "Mind", "Law 60", RULES)
    assert awarded(lone, 210, "mind", "d12: 12; d100: 100").sheet.rewards == ()
    three = training.arrange(ALICE, "Mind", "Law 20, Alchemy 20, Astrology 20", RULES)
    twice = awarded(three, 440, "mind", "d12: 12; d100: 100; " * 2).sheet
    assert twice.rewards == (Reward(kind="list", subject="Mind"),)


def test_one_improvement_is_bought_unless_more_are_asked_for_and_at_most_100():
    swimmer = made("Swimming SP 200")
    spent = [played(RISING.xp_spend, swimmer, Study("Swimming", amount)).sheet for amount in (None, 2, 150)]
    assert [each.skill("Swimming").bonus for each in spent] == [3, 6, 300]


def test_what_waits_to_be_placed_is_listed():
    sheet = made("Swimming SP 4, Law SP 3, Virtue (Courage) SP 6, General XP 1500")
    sheet = sheet.but(spare_cantrips=1, insights={"Law": 15}, rewards=(Reward(kind="ability"),))
    assert shown(sheet)["To place with /xp spend character:Alice"] == [
        "Swimming: 2 SP",
        "1,500 general XP",
        "1 spell of level 0",
    ]
    assert shown(sheet)["Insights, for /xp train character:Alice"] == ["Law 15%"]
    assert RISING.xp_show(sheet, RULES).working == ["1 choice waiting: /character resume character:Alice"]


def test_general_experience_goes_all_to_one_side_or_as_typed():
    owed = ALICE.but(general_xp=100)
    whole = played(RISING.steps["divide"], owed, Answer(picked=["Mind"])).sheet
    part = played(RISING.steps["divide"], owed, Answer(typed={"Body": "30", "Mind": ""})).sheet
    assert (whole.xp, whole.general_xp) == ({"Body": 1000, "Mind": 1100}, 0)
    assert (part.xp, part.general_xp) == ({"Body": 1030, "Mind": 1000}, 70)
    with pytest.raises(Refusal, match="Mind XP must be at least 0"):
        played(RISING.steps["divide"], owed, Answer(typed={"Body": "30", "Mind": "-1"}))
