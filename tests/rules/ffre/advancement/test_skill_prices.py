"""Skill Cost calculations; Lores. An average learner pays 60, 90, 180, 360… for a Normal skill."""

from fractions import Fraction

import pytest

from rules.action import Study
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.advancement import aptitude, experience, learning
from rules.ffre.house_rules import Learning
from rules.ffre.tables import definitions
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made
from tests.rules.scripts import scene

JUGGLING = Learning(block="DDDDAAP", difficulty=4)


@pytest.mark.parametrize(
    ("senses", "influence", "perception"),
    [
        ("Focus (Colour Vision) +1, Acuity (Colour Vision) +2", {"CV": "C"}, 3 + 3),
        ("Acuity (Hearing) +1", {"SH": "A"}, 3 + Fraction(1, 4)),
        ("Focus (Vision) -1", {"SV": "D"}, 3 - 2),
        ("Focus (Taste) +2, Acuity (Smell) +1", {"ST": "B"}, 3 + Fraction(3, 2) / 2),  # the mean of the two senses
    ],
)
def test_focus_and_acuity_add_up_and_move_perception_by_their_weight(senses, influence, perception):
    found = aptitude.aptitude(made(senses), Learning(block="IIIIPPP", influence=influence))
    assert found == Fraction(4 * 3 + 3 * perception, 7)


def test_an_aptitude_of_exactly_1_has_a_price():
    """The learning speed is 1/9, so 60 becomes 540. The plateau is 1, so every further level doubles."""
    sheet = made("Intelligence 1, Will 1, History 1")
    assert learning.to_reach(sheet, "Anatomy", 1, RULES) == 540
    assert FFRE.xp_show(sheet, RULES).working[0].startswith("History 1: next 1,080 · 2,160")


def test_the_advancement_sheet_gives_no_price_under_an_aptitude_of_1():
    shown = FFRE.xp_show(made("Intelligence 1, Will 0, History 1"), RULES)
    assert shown.working == ["History 1: no price, with an aptitude under 1"]


def test_nothing_is_free():
    """At aptitude 30 the learning speed is 100, and a Cantrip's 20 points would round down to none."""
    assert learning.with_binary(made("Intelligence 30, Will 30"), "Light I", RULES)[1] == 1


@pytest.mark.parametrize(("typed", "letters"), [("IIIIIWW", 7), ("sdazooo", 7), ("III", 3), ("I I W", 3)])
def test_blocks_that_are_accepted(typed, letters):
    assert aptitude.read_block(typed, letters) == typed.upper().replace(" ", "")


@pytest.mark.parametrize(
    ("typed", "letters", "why"),
    [
        ("IIIIIII", 7, "IIIIIII has 1"),
        ("SDAZOWW", 7, "SDAZOWW has 6"),
        ("IIW", 7, "7 letters, such as DDDAASS"),
        ("IIIIIWW", 3, "3 letters, such as IIW"),
        ("IIX", 3, "3 letters"),
    ],
)
def test_blocks_that_are_refused(typed, letters, why):
    with pytest.raises(Refusal, match=why):
        aptitude.read_block(typed, letters)


def test_an_influence_line_is_read_in_any_case():
    assert aptitude.read_influence("cv : c, Mn:A") == {"CV": "C", "Mn": "A"}


@pytest.mark.parametrize(("typed", "quoted"), [("XX:A", "XX:A"), ("Mn:E", "Mn:E"), ("Mn", "Mn"), ("x" * 21, "x" * 20)])
def test_an_influence_needs_a_known_code_and_a_weight_from_a_to_d(typed, quoted):
    with pytest.raises(Refusal, match=f"“{quoted}” is no influence"):
        aptitude.read_influence(typed)


@pytest.mark.parametrize(
    ("trait", "fix"),
    [("Script", "no aptitude block. A GM defines it with /ffre gm lore"), ("Dodge", "with /ffre gm skill")],
)
def test_what_has_no_price_names_the_command_that_gives_one(trait, fix):
    with pytest.raises(Refusal, match=fix):
        FFRE.xp_spend(made("SP 500", rules=BOOK_ONLY), Study(trait), scene(BOOK_ONLY))


@pytest.mark.parametrize("half", [Learning(block="DDDDAAP"), Learning(difficulty=4)])
def test_a_price_takes_both_a_block_and_a_difficulty(half):
    with pytest.raises(Refusal, match="has no price"):
        aptitude.prices(made(), "Juggling", half)


def test_the_advancement_sheet_prices_the_next_six_levels():
    assert FFRE.xp_show(made("Sword 2"), RULES).working == [
        "Sword 2: next 180 · 360 · 720 · 1,440 · 2,880 · 5,760",
        "↳ aptitude 3, plateau 3, difficulty 6; 150 SP so far",
    ]


def test_a_sheet_with_no_skills_is_told_where_points_come_from():
    [advice] = FFRE.xp_show(made(), RULES).working
    assert advice.startswith("Points come from a GM or from training")


def test_a_players_own_price_is_marked_as_theirs():
    """Easy is two thirds of Normal: 40, 60, 120."""
    outcome = experience.describe_skill(made("Juggling 1"), "juggling", JUGGLING, RULES)
    assert outcome.report.working[0].startswith("Juggling 1: next 60 · 120")
    assert outcome.report.working[1].endswith("difficulty 4, the player's own price; 40 SP so far")


def test_a_player_can_price_a_new_skill_but_not_the_books():
    assert experience.describe_skill(made(), "Juggling", JUGGLING, RULES).sheet.skills["Juggling"].learning == JUGGLING
    with pytest.raises(Refusal, match="Sword already has its figures"):
        experience.describe_skill(made(), "sword", JUGGLING, RULES)


def test_a_gms_price_takes_the_place_of_a_players_own():
    sheet = experience.describe_skill(made(), "Juggling", JUGGLING, RULES).sheet
    rules = definitions.skill(RULES, "Juggling", definitions.Figures("DDDDAAP", 10), None, None, None).rules
    assert FFRE.xp_show(sheet, rules).working[1].endswith("difficulty 10; 0 SP so far")


def test_a_house_default_takes_the_place_of_a_price_that_a_player_entered_without_them():
    sheet = experience.describe_skill(made(), "Dodge", JUGGLING, BOOK_ONLY).sheet
    assert FFRE.xp_show(sheet, RULES).working[1].endswith("difficulty 6, a house default; 0 SP so far")


@pytest.mark.parametrize(("level", "cost"), [(0, 0), (1, 0), (2, 90), (3, 90 + 180)])
def test_a_level_costs_what_is_still_to_pay(level, cost):
    assert learning.to_reach(made("Sword 1"), "Sword", level, RULES) == cost
