import pytest

from rules.brp.health import recovery
from rules.durations import YEAR
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.patients import rest


def aged(stats, years, rolled=None):
    scene = at(rolled, ageing=True)
    sheet = recovery.rest(typed(stats), years * YEAR, None, scene).sheet
    scene.dice.finish()
    return sheet


@pytest.mark.parametrize(("total", "points"), list(enumerate([4, 3, 2, 1, 0, 0, 0, 1, 2, 3, 4], 2)))
def test_the_point_loss_table_from_the_41st_birthday(total, points):
    sheet = aged("Age 39", 2, f"d6: {total // 2} {total - total // 2}" + "; d10: 1" * points)
    assert (sheet.age, sheet["STR"]) == (41, 12 - points)


def test_which_characteristics_age_takes():
    sheet = aged("Age 40", 2, "d6: 1 1; d10: 2 3 4 9; d6: 6 6; d10: 5 7 8 10")
    assert sheet.characteristics == ARIA.characteristics | {"STR": 11, "CON": 12, "DEX": 12, "CHA": 8}
    assert sheet.max_hit_points == 13


def test_a_characteristic_of_0_kills_even_cha():
    sheet = aged("Age 60, CHA 1", 5, "d6: 2 3; d10: 7")
    assert (sheet.dead, sheet.age) == (True, 61)


def test_edu_grows_each_ten_years_and_nobody_ages_without_the_option():
    assert [aged("Age 15, EDU 12", years)["EDU"] for years in (9, 10, 25)] == [12, 13, 14]
    assert recovery.rest(typed("Age 60"), 9 * YEAR, None, at()).sheet == typed("Age 60")


def test_each_birthday_shows_its_dice_and_the_losses_are_summed():
    working = rest(typed("Age 40"), 2 * YEAR, rolled="d6: 3 4; d6: 1 2; d10: 1 2 9", ageing=True).report.working
    assert working == [
        "Age 41: no loss (2d6 = 7)",
        "Age 42: −2 STR (2d6 = 3, d10 [1, 2, 9])",
        "STR 12 → 10",
        "Aria is now 42.",
    ]


def test_parts_of_a_year_add_up_to_a_birthday():
    almost = rest(typed("Age 20"), YEAR - 1, ageing=True)
    assert (almost.report.working, rest(almost.sheet, 1, ageing=True).report.working) == ([], ["Aria is now 21."])


def test_the_years_take_nothing_from_a_sheet_with_no_age():
    assert rest(ARIA, YEAR - 1, ageing=True).report.working == []
    assert rest(ARIA, 60 * YEAR, ageing=True).report.working[0].startswith("No age is on the sheet")
