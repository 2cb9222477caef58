"""§2.6 and §2.8. A human is adult at 15, of middle age at 35, old at 53 and venerable at 70."""

import pytest

from rules.errors import Refusal
from rules.rising.advancement import ageing
from rules.rising.sheet import Working
from tests.rules.rising.alice import made, played, scene

STATS = ("Str", "Dex", "Con", "Int", "Wis", "Cha")
PLAIN = made("HP 20, PEP 20, MEP 20", stats="Str 10 Dex 10 Con 10 Int 10 Wis 10 Cha 10")


def turning(age, *abilities):
    return ageing.birthday(PLAIN.but(age=age - 1, abilities=abilities), Working(scene()))


@pytest.mark.parametrize(
    ("age", "scores", "pep", "mep"),
    [
        (20, (10, 10, 10, 10, 10, 10), 20, 22),
        (25, (10, 9, 10, 10, 11, 11), 19, 21),
        (27, (10, 10, 10, 10, 10, 10), 19, 21),
        (35, (9, 10, 9, 11, 10, 10), 17, 20),
        (44, (9, 9, 9, 11, 10, 11), 16, 18),
        (53, (9, 9, 9, 10, 11, 10), 15, 17),
        (62, (8, 8, 9, 11, 11, 11), 14, 16),
        (70, (9, 9, 8, 10, 11, 10), 12, 15),
    ],
)
def test_each_birthday(age, scores, pep, mep):
    older = turning(age)
    assert (tuple(older[stat] for stat in STATS), older.most("PEP"), older.most("MEP")) == (scores, pep, mep)


def test_abilities_that_hold_age_off():
    assert turning(40, "Road to Fulfillment").scores == turning(35).scores
    assert turning(70, "Timeless Body").scores == PLAIN.scores


@pytest.mark.parametrize(
    ("stat", "by", "most"),
    [
        ("Stamina", 1, (23, 20, 20)),
        ("Con", -1, (14, 20, 20)),
        ("Cha", 2, (22, 20, 20)),
        ("Cha", -25, (1, 20, 20)),
        ("Force", -6, (20, 2, 20)),
        ("Force", -7, (20, 1, 20)),
        ("Reason", 2, (20, 20, 26)),
        ("Dex", 2, (20, 20, 20)),
    ],
)
def test_a_temporary_change_moves_its_own_pool(stat, by, most):
    sheet = played(ageing.shift_stat, PLAIN, stat, by, None).sheet
    assert tuple(map(sheet.most, ("HP", "PEP", "MEP"))) == most


def test_changes_add_up_and_a_change_of_0_ends_them():
    sheet = PLAIN
    for stat, by in (("Str", 1), ("Str", 2), ("Dex", -1)):
        sheet = played(ageing.shift_stat, sheet, stat, by, None).sheet
    assert [each.name for each in sheet.effects] == ["Str boost", "Str boost 2", "Dex drain"]
    ended = played(ageing.shift_stat, sheet, "Str", 0, None)
    assert (ended.report.headline, ended.sheet["Dex"]) == ("Alice's Str: 13 → 10", 9)
    with pytest.raises(Refusal, match="no temporary change"):
        played(ageing.shift_stat, ended.sheet, "Str", 0, None)


@pytest.mark.parametrize(("age", "line"), [(20, "Age 20: +2 MEP"), (35, "Age 35: −3 PEP, −1 Str, −1 Con, +1 Int")])
def test_a_birthday_says_what_it_changed(age, line):
    work = Working(scene())
    ageing.birthday(PLAIN.but(age=age - 1), work)
    assert work.lines == [line]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_temporary_change_is_at_most_100(sign):
    assert played(ageing.shift_stat, PLAIN, "Dex", 100 * sign, None).sheet["Dex"] == max(10 + 100 * sign, 1)
    with pytest.raises(Refusal, match="A change must be"):
        played(ageing.shift_stat, PLAIN, "Dex", 101 * sign, None)
