from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.action import Answer, Study
from rules.dragonquest.advancement import experience, prices
from rules.dragonquest.creation.races import RACES
from rules.dragonquest.magic import casting
from rules.dragonquest.records import Magic
from rules.errors import Refusal
from tests.rules.dragonquest.advancement.students import student
from tests.rules.dragonquest.heroes import DQ, RULES, awarded, edited, hero, scene


def spent(sheet, trait, method=None, amount=None):
    return DQ.xp_spend(sheet, Study(trait, amount, method), scene()).sheet


def price(sheet, trait, method=None):
    quote = prices.quote(sheet, prices.resolve(sheet, trait), prices.read_methods(method))
    return quote.points, quote.days, quote.pennies


def adept(entry, rank=0, **keywords):
    return casting.learn(student("College: Fire", **keywords), "Bolt", entry, rank).sheet


@pytest.mark.parametrize(
    ("steps", "earned", "kept"),
    [(0, 75_000, 50_000), (1, 87_500, 62_500), (2, 108_333, 83_333), (3, 150_000, 125_000), (4, 275_000, 250_000)],
)
def test_each_row_of_the_racial_modifier_table(steps, earned, kept):
    giant = hero(race="giant").experienced(lost_to_race=Fraction(25_000 * steps))
    assert experience.racial_modifier(giant) == Fraction(15 - steps, 10)
    assert experience.points(awarded(giant, earned)) == kept
    assert experience.racial_modifier(awarded(giant, earned - 1)) == Fraction(15 - steps, 10)
    assert experience.racial_modifier(awarded(giant, earned + 1)) == Fraction(14 - steps, 10)


def test_an_award_is_split_at_the_crossing():
    assert experience.points(awarded(hero(race="giant"), 75_000 + 1400)) == 51_000


@given(st.lists(st.integers(1, 200_000), min_size=1, max_size=6))
def test_awards_come_to_the_same_however_they_are_split(amounts):
    sheet = hero(race="giant")
    for amount in amounts:
        sheet = awarded(sheet, amount, adventure=False)
    assert sheet == awarded(hero(race="giant"), sum(amounts), adventure=False)


def test_the_modifier_ends_after_twenty_adventures():
    veteran = awarded(hero("Adventures 19", race="elf"), 120)
    assert (experience.points(veteran), experience.points(awarded(veteran, 120))) == (100, 220)


def test_an_orcs_maxima():
    assert (RACES["Orc"].maximum("EN"), RACES["Orc"].maximum("FT")) == (26, 26)


@pytest.mark.parametrize(
    ("trait", "first", "second"), [("PS", 5000, 5000), ("EN", 5000, 2500), ("Perception", 1000, 750)]
)
def test_a_characteristic_rises_once_after_each_adventure(trait, first, second):
    once = spent(student(), trait)
    assert experience.points(once) == 100_000 - first
    for waiting in (once, awarded(once, 1, adventure=False)):
        with pytest.raises(Refusal, match="once after each adventure"):
            spent(waiting, trait)
    assert price(awarded(once, 1), trait) == (second, 0, 0)


def test_endurance_does_not_move_fatigue():
    assert spent(student(EN=16), "EN")["FT"] == 20


def test_lost_points_are_bought_back_at_any_time():
    assert spent(edited(spent(student(), "PS"), "PS 13, Lost PS 3"), "PS", amount=3)["PS"] == 16


@pytest.mark.parametrize(
    ("sheet", "trait", "why"),
    [
        (lambda: edited(student(), "PS 20"), "PS", "21 is 1 over"),
        (lambda: student(PS=22, race="halfling"), "PS", "1 over the halfling maximum of 22"),
        (student, "Beauty", "can't be trained"),
        (lambda: awarded(hero(), 1100), "PS", "5,000 EP, and Hero has 1,100: 3,900 short"),
        (lambda: hero("EP 500, Dagger 2"), "Dagger", "90 sp short"),
        (lambda: student("Broadsword 6"), "Broadsword", "the highest there is"),
        (lambda: student(PS=13), "Broadsword", "PS 15, and Hero is 2 short"),
        (lambda: student(PS=30), "Giant club", "Only a giant"),
        (lambda: student("Knowledge (Heraldry) 0"), "heraldry", "the highest there is"),
        (lambda: student("Generic Name (Orc) 0"), "Generic Name (orc)", "Only a Namer"),
        (student, "Language", "Say which"),
        (lambda: student("Spot 45"), "Spot", "no price"),
    ],
)
def test_a_refused_spend_says_by_how_much(sheet, trait, why):
    with pytest.raises(Refusal, match=why):
        spent(sheet(), trait)


@pytest.mark.parametrize(
    ("race", "has", "trait", "method", "cost"),
    [
        (None, "", "Thief", None, (750, 56, 0)),
        (None, "Thief 6", "Thief", None, (10_250, 49, 0)),
        (None, "Thief 1", "Thief", "teacher", (945, 14, 0)),
        (None, "Thief 1", "Thief", "alone", (1313, 14, 0)),
        (None, "Thief 1", "Thief", "guild", (945, 14, 300)),
        (None, "", "Thief", "guild", (675, 56, 150)),
        (None, "", "Spy", "+10%", (550, 56, 0)),
        ("halfling", "", "Thief", None, (375, 56, 0)),
        ("halfling", "", "Thief", "teacher", (338, 56, 0)),
        ("dwarf", "", "ranger (caverns)", None, (300, 56, 0)),
        ("dwarf", "", "Ranger (Woods)", None, (600, 56, 0)),
        ("elf", "Ranger (Woods) 0", "Ranger", None, (125, 7, 0)),
        ("elf", "", "Healer", None, (750, 56, 0)),
        ("elf", "", "Courtier", None, (125, 56, 0)),
        ("shapechanger", "Courtier 0", "Courtier", None, (75, 7, 0)),
        (None, "Spy 7", "Spy", "subskill", (2500, 28, 0)),
        (None, "Spy 8", "Spy", "subskill", (1875, 28, 0)),
        (None, "Spy 10", "Spy", "subskill", (1250, 28, 0)),
        (None, "", "Knowledge (Heraldry)", None, (500, 28, 0)),
        (None, "Climbing 4", "Climbing", None, (625, 35, 0)),
        (None, "Stealth 1", "Stealth", "used on adventure", (1000, 0, 0)),
        (None, "", "Language (Elvish)", None, (200, 7, 0)),
        (None, "Language (Elvish) 2", "Elvish", "related language, teacher", (210, 21, 0)),
        (None, "Language (Elvish) 8, Language (Common) 2", "Common", "teacher", (150, 21, 0)),
        (None, "", "Broadsword", None, (50, 7, 1)),
        (None, "Broadsword 2", "Broadsword", None, (200, 42, 90)),
        (None, "", "Generic Name (Orc)", None, (0, 1, 0)),
        (None, "", "Individual Name (Smaug)", None, (0, 7, 0)),
        (None, "College: Naming, Generic Name (Orc) 2", "Orc", None, (0, 21, 0)),
    ],
)
def test_prices_in_experience_days_and_silver(race, has, trait, method, cost):
    assert price(student(has, race=race), trait, method) == cost


def test_a_weapon_gets_no_discount():
    with pytest.raises(Refusal, match="does not apply"):
        spent(student(), "Dagger", "teacher")


def test_an_orc_has_one_cheap_skill_of_the_two():
    orc = spent(edited(student(race="orc"), "Dagger 4, Mace 4, Spear 4, Unarmed 0"), "Warrior")
    assert (experience.points(orc), price(orc, "Assassin")[0]) == (100_000 - 450, 600)


@pytest.mark.parametrize(
    ("entry", "cost"),
    [
        (Magic(multiple=200), (600, 4, 0)),
        (Magic(multiple=200, special=True), (800, 4, 0)),
        (Magic(multiple=200, kind="ritual"), (600, 28, 0)),
    ],
)
def test_aptitude_twenty_takes_a_quarter_off_general_magic(entry, cost):
    assert price(adept(entry, 3, MA=20), "bolt") == cost


def test_a_talent_ranks_once_for_each_week_in_the_field():
    elf = spent(student(race="elf", MA=20), "Witchsight")
    assert experience.points(elf) == 100_000 - 200
    with pytest.raises(Refusal, match="week of adventuring"):
        spent(elf, "Witchsight")
    assert spent(experience.add_weeks(elf, 2).sheet, "Witchsight", amount=2).magic["Witchsight"].rank == 3


def test_rank_eight_waits_for_a_gm_and_is_paid_for_then():
    sheet = student("Thief 7, Climbing 7, Language (Elvish) 7")
    asked = DQ.xp_spend(sheet, Study("Thief"), scene())
    [prompt] = asked.report.prompts
    assert (asked.sheet, prompt.gm_only) == (sheet, True)
    after = experience.ratify(sheet, Answer(prompt.data), scene()).sheet
    assert (after.ranks["Thief"], experience.points(after)) == (8, 100_000 - 12_900)
    with pytest.raises(Refusal, match="changed since"):
        experience.ratify(after, Answer(prompt.data), scene())
    with pytest.raises(Refusal, match="one at a time"):
        spent(sheet, "Thief", amount=2)
    assert (spent(sheet, "Climbing").ranks["Climbing"], spent(sheet, "Elvish").ranks["Language (Elvish)"]) == (8, 8)


def test_two_things_train_at_once_but_magic_apart():
    sheet = spent(spent(spent(adept(Magic(multiple=100)), "Thief"), "Spy"), "Bolt", amount=3)
    assert experience.days_of_training(sheet) == 56 + 6


def test_what_can_be_afforded():
    affordable, dearer, _ = DQ.xp_show(awarded(hero(), 1000), RULES).sections
    assert affordable.lines[:2] == ["PC 6: 1,000 EP", "Climbing rank 1: 125 EP, 1 week"]
    assert dearer.lines[0] == "FT 21: 2,500 EP"
    assert not any("Healer" in line for line in (*affordable.lines, *dearer.lines))
