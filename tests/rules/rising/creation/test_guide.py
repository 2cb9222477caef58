"""§2, §5: the pages of guided creation. The rolls are 18, 12, 9, 15, 10 and 13, so innate Knowledge is +2."""

from itertools import islice

import pytest

from rules.errors import Refusal
from rules.kit.guide import Response
from rules.rising.checks import skills
from rules.rising.creation import callings, guide, purchases
from rules.rising.records import Reward
from rules.rising.sheet import Working
from tests.rules.rising.alice import RULES, made, played, scene

ROLLS = "d6: 6 6 6 1; d6: 4 4 4 1; d6: 3 3 3 1; d6: 5 5 5 2; d6: 3 3 4 1; d6: 4 4 5 1"
BEGUN = played(guide.guide, "Mim", None, rolled=ROLLS)


def asked(sheet):
    return guide.GUIDE.questions[sheet.draft.page].ask(sheet, RULES)


def taken(sheet, pick="", rolled=None, **typed):
    return played(guide.GUIDE.questions[sheet.draft.page].take, sheet, Response(pick, typed), rolled=rolled)


PLACED = taken(BEGUN.sheet).sheet


def on(page, sheet=PLACED, **draft):
    return sheet.but(draft=PLACED.draft.but(page=page, **draft))


def labels(sheet):
    return [choice.label for choice in asked(sheet).prompts[0].choices]


def test_each_roll_drops_its_lowest_die():
    working = played(guide.guide, "Mim", None, rolled=ROLLS).report.working
    assert working[0].startswith("4d6, dropping the lowest: [1, 6, 6, 6] 18, [1, 4, 4, 4] 12, ")


@pytest.mark.parametrize(
    ("page", "blanks"),
    [
        ("stats", [(True, False), (False, False), (False, False), (False, False)]),
        ("disadvantages", [(True, True)]),
        ("skills", [(True, True)]),
        ("lists", [(False, False), (False, False)]),
    ],
)
def test_which_boxes_of_a_form_are_required_and_which_are_long(page, blanks):
    assert [(blank.required, blank.long) for blank in asked(on(page)).prompts[0].blanks] == blanks


def test_a_substat_stands_up_to_2_from_its_stat_and_never_below_1():
    sheet = taken(BEGUN.sheet, spread="Force +2, Balance -2").sheet
    assert [sheet[each] for each in ("Force", "Fitness", "Agility", "Balance")] == [20, 16, 14, 10]
    frail = on("stats", PLACED.but(race="elf"), rolled=(3,) * 6)  # an elf's Con of 3 is 2
    assert taken(frail, spread="Stamina +2").sheet["Health"] == 1
    for spread, why in (("Force +3", "at most 2"), ("Force -3", "at least [-−]2"), ("Force", "with its change")):
        with pytest.raises(Refusal, match=why):
            taken(BEGUN.sheet, spread=spread)


def test_an_age_is_optional():
    assert [taken(BEGUN.sheet, age=age).sheet.age for age in ("", "0", "10000")] == [None, 0, 10_000]
    with pytest.raises(Refusal, match="An age must be at most"):
        taken(BEGUN.sheet, age="10001")


def test_a_human_leans_up_to_5_percent_either_way():
    body, mind = (f"Body +{by}%" for by in range(5, 0, -1)), (f"Mind +{by}%" for by in range(1, 6))
    assert labels(PLACED) == ["Even", *body, *mind]
    assert [taken(PLACED, pick).sheet.lean for pick in ("", "-5")] == [0, -5]


def test_half_the_abilities_or_half_the_points_can_be_traded():
    """Half of 42 + 2 buys three at 6 each. Points from disadvantages don't count toward it."""
    sheet = taken(on("disadvantages"), disadvantages="Greed, Clumsy severe").sheet
    assert asked(sheet).lines[0].startswith("You have 4 abilities and 59 skill points.")
    assert labels(sheet) == [
        *("No trade", "Sell 2 for 10 SP", "Sell 1 for 5 SP", "Buy 1 for 6 SP", "Buy 2 for 12 SP", "Buy 3 for 18 SP"),
    ]
    assert labels(on("trade", abilities=5))[1] == "Sell 3 for 15 SP"
    assert len(labels(on("trade", abilities=50))) == 25  # all that a menu holds


@pytest.mark.parametrize(("pick", "abilities", "points"), [("", 4, 44), ("1", 5, 38), ("3", 7, 26), ("-2", 2, 54)])
def test_a_trade(pick, abilities, points):
    sheet = taken(on("trade"), pick).sheet
    assert (sheet.draft.abilities, len(sheet.rewards), guide.skill_points(sheet)) == (abilities, abilities, points)
    assert asked(sheet).lines[0].startswith(f"{abilities} to go")


def test_the_dice_take_a_second_choice_that_the_miss_leaves_room_for():
    missed = on("abilities").but(rewards=(Reward(kind="second", subject="Focus Ki"),))
    question = guide.GUIDE.questions["abilities"]
    assert all(question.take(missed, Response(), scene(seed=seed)).sheet.latent for seed in range(4))


@pytest.mark.parametrize(
    ("reward", "ability"),
    [
        (Reward(kind="ability"), "Power Attack (Longsword)"),
        (Reward(kind="second", subject="Focus Ki"), "Alertness"),  # 20 − 15 just covers its 5
    ],
)
def test_a_calling_suggests_its_best_ability_first_and_its_least_for_a_latent_one(reward, ability):
    assert callings.ability(on("abilities", calling="Fighter"), reward) == ability


# Skills


def test_culture_points_are_spent_before_the_rest():
    assert asked(on("culture")).prompts[0].blanks[0].hint.startswith("Cooking")
    sheet = taken(on("culture"), skills="Cooking 3").sheet
    assert asked(sheet).lines[0].startswith("5 points left")
    sheet = taken(taken(sheet, skills="Singing 1").sheet, skills="Pottery 4").sheet
    assert (sheet.draft.page, asked(sheet).lines[0][:14]) == ("skills", "44 points left")


@pytest.mark.parametrize(
    ("page", "typed", "skill", "bonus"),
    [
        ("culture", "Language (Elvish)", "Language (Elvish)", 40),
        ("skills", "Language (Elvish)", "Language (Elvish)", 20),
        ("culture", "Singing", "Singing", 15),
    ],
)
def test_a_language_bought_with_culture_starts_at_40(page, typed, skill, bonus):
    assert skills.own_bonus(taken(on(page), skills=typed).sheet, skill) == bonus


def test_a_skill_is_bought_in_parts_and_then_a_point_at_a_time():
    worked = taken(on("skills"), skills="Alchemy 1, Alchemy 2, Alchemy, Alchemy")
    assert worked.lines == ["Alchemy: 1 SP, 3 short", "Alchemy: 3 SP, 1 short", "Alchemy: 4 SP", "Alchemy: 5 SP"]
    assert taken(on("skills"), skills="Alchemy 2, Alchemy").sheet.draft.spent == 4


def test_a_new_skill_raises_its_best_stat_unless_another_is_named():
    raised = [taken(on("skills"), skills=typed).sheet.skill("Jumping").raised for typed in ("Jumping", "Jumping 2 Bal")]
    assert raised == [("Force",), ("Balance",)]


def test_a_name_with_a_comma_is_kept_whole_wherever_it_stands():
    assert purchases.split(PLACED, "Riding, Land 3, Law, Sword, Short, Spot", RULES) == [
        *("Riding, Land 3", "Law", "Sword, Short", "Spot"),
    ]


def test_no_points_buy_nothing():
    assert not skills.held(taken(on("skills"), skills="Law 0").sheet, "Law")


@pytest.mark.parametrize(("culture", "more"), [(True, ""), (False, "Weapon (Sabre) 0")])
def test_the_dice_buy_arts_and_crafts_with_culture_points_and_with_no_others(culture, more):
    work, sheet = Working(scene(seed=1)), made(more)
    rules = [skills.rule_of(purchases.at_random(sheet, 9, work, culture=culture).name) for _ in range(20)]
    assert {rule.group in ("Artistic Skills Group", "Crafts Group") for rule in rules} == {culture}
    assert not any(rule.specific or rule.needs for rule in rules)


def test_the_dice_buy_an_adventurer_a_weapon_first():
    order = purchases.at_random(made("Swimming 27"), 2, Working(scene("d6: 2")), culture=False)
    assert (order.name, order.points) == ("Weapon (Longsword)", 2)


def test_a_callings_skills_pass_over_what_is_held_and_stop_with_the_points():
    """A fighter's culture is Cooking 3, Singing 2, Dancing 2 and Carpentry 3."""
    sheet = on("culture", PLACED.with_skill("Singing", points=2), calling="Fighter")
    assert taken(sheet).lines == ["Cooking 3 SP, Dancing 2 SP, Carpentry 3 SP"]
    assert taken(on("culture", calling="Fighter")).lines[0].endswith("Carpentry 1 SP (not yet gained)")


def test_the_lists_offer_what_the_points_left_can_buy():
    weapons, other, academic = islice(guide.GUIDE.lists("skills", on("skills", spent=41), RULES), 3)
    assert [(each.label, each.adds) for each in (weapons, other, academic)] == [
        *(("Weapons", True), ("Other", True), ("Academic Knowledge", True)),
    ]
    offered = {choice.value: choice.note for each in (weapons, academic) for choice in each.choices}
    assert (offered["Weapon (Sabre)"], offered["Law"], offered["Religion"]) == ("3 SP", "3 SP", "2 SP")
    assert not {"Alchemy", "Appraising", "Weapon (Chain mail)"} & offered.keys()
    [disadvantages] = guide.GUIDE.lists("disadvantages", PLACED, RULES)
    assert (disadvantages.adds, disadvantages.choices[0].note) == (True, "+3 SP")


# The last page


@pytest.mark.parametrize(
    ("more", "calling", "gear"),
    [
        ("Swimming 27", "", {}),
        ("Weapon (Sabre) 0, Weapon (Dagger) 0", "Thief", {"Sabre": True, "Dagger": False, "Leather armor": True}),
        ("Shield Proficiency 0", "", {"Medium shield": True}),
        ("Shield Proficiency 0, Weapon (Sabre) 0", "", {"Sabre": True, "Medium shield": True}),
        ("Shield Proficiency 0, Weapon (Greatsword) 0", "", {"Greatsword": True, "Medium shield": False}),
        ("Shield Proficiency 0, Weapon (Shortbow) 0", "", {"Shortbow": True, "Medium shield": False}),
    ],
)
def test_a_new_characters_gear(more, calling, gear):
    sheet, lines = taken(on("lists", made(more), calling=calling))
    assert {item.name: item.equipped for item in sheet.items} == gear
    assert any(line.startswith("No weapon yet") for line in lines) is ("Weapon" not in more)


@pytest.mark.parametrize(("more", "line"), [("", "Abilities: none"), ("Iron Will 1", "Abilities: Iron Will")])
def test_the_finished_character_is_described(more, line):
    assert guide.GUIDE.ready(made(more), [], RULES).working[1] == line
