"""Step Three: Age (chapter 2), from a rolled age of 20."""

import pytest

from rules.errors import Refusal
from tests.rules.brp.creation.drafting import TO_AGE, aged, buy, spend, walk


def bought(stats):
    return "Buy", buy(stats), *TO_AGE[1:]


@pytest.mark.parametrize(
    ("age", "losses", "changes"),
    [
        (20, "", "no change"),
        (19, "SIZ", "SIZ −1"),
        (18, "Size, INT", "SIZ −1, INT −1"),
        (17, "SIZ INT", "SIZ −2, INT −1, professional points −10"),
        (49, "", "professional points +20"),
        (50, "CHA", "CHA −1, professional points +30"),
        (59, "CHA", "CHA −1, professional points +30"),
        (79, "CHA", "CHA −3, professional points +50"),
        (80, "", "STR −2, CON −2, DEX −1, CHA −1, professional points +60"),
        (90, "CHA", "CHA −9, professional points +70"),
    ],
)
def test_what_an_age_changes(age, losses, changes):
    assert walk(*TO_AGE, aged(age, losses)).report.working[0] == f"At this age: {changes}."


def test_losses_come_off_the_highest_by_default():
    assert walk(*bought("DEX 12, INT 14"), aged(60)).sheet.draft.aged == {"DEX": -2}
    assert walk(*bought("DEX 12, INT 14"), aged(19)).sheet.draft.aged == {"INT": -1}


@pytest.mark.parametrize(("level", "points"), [("heroic", 20), ("epic", 30), ("superhuman", 40)])
def test_a_decade_is_worth_more_at_a_higher_power_level(level, points):
    assert walk(*TO_AGE, aged(30), power_level=level).report.working[0].endswith(f"points +{points}.")


@pytest.mark.parametrize(
    ("age", "losses", "refusal"),
    [
        (50, "STR, INT", "and not INT"),
        (10, "STR", "leave Aria no STR"),
        (0, "", "at least 1"),
        (201, "", "at most 200"),
        (30, "EDU", "characteristic"),
    ],
)
def test_ages_that_are_refused(age, losses, refusal):
    with pytest.raises(Refusal, match=refusal):
        walk(*TO_AGE, aged(age, losses))


def test_youth_can_cost_every_professional_point_but_no_more():
    page = walk(*TO_AGE, aged(1), "Next", "Next", spend(""), power_level="heroic")  # 325 − 17 × 20
    assert page.report.headline == "Aria: 0 professional points left"


@pytest.mark.parametrize(("education", "age", "more"), [(15, 20, ""), (16, 21, ", and 21 for that EDU")])
def test_a_character_is_at_least_five_years_older_than_their_edu(education, age, more):
    page = walk(*bought(f"EDU {education}"), education=True)
    assert (page.sheet.age, page.report.sections[0].lines) == (age, [f"Age 17 + 1d6 [3] = 20{more}"])
    with pytest.raises(Refusal, match=f"at least {age}"):
        walk(aged(age - 1), page=page, education=True)


def test_each_decade_adds_a_point_of_edu_and_so_of_skill():
    page = walk(*TO_AGE, aged(40), "Next", "Next", spend(""), education=True)
    assert page.report.headline == "Aria: 260 professional points left"  # 12 × 20 + 20


def test_the_finished_character_has_the_losses_and_base_chances_follow_them():
    sheet = walk(*TO_AGE, aged(90, "DEX"), "Next", "Next", spend("Dodge 5"), "Next", spend(""), "Finish", "Disc").sheet
    assert (sheet["DEX"], sheet.original["DEX"], sheet.skills) == (1, 1, {"Dodge": 2 + 5})


def test_age_leaves_the_other_characteristics_alone():
    sheet = walk(*TO_AGE, aged(50, "CHA"), "Next", "Next", "Next", "Finish", "Discard").sheet
    assert list(sheet.characteristics.values()) == [10, 10, 10, 10, 10, 10, 9]
