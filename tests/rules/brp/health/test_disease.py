"""Disease (chapter 7). Aria has CON 14 and Stamina 70."""

import pytest

from rules.brp.health import disease, recovery
from rules.brp.states import Illness, Wound
from rules.durations import DAY, HOUR
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, typed
from tests.rules.brp.patients import creature, played, rest, wounded

COLD = ARIA.but(illness=Illness(name="minor"))


def caught(name, sheet=ARIA):
    return played(disease.expose, sheet, name, rolled="d100: 71").sheet


def rolls(outcome):
    return [line.partition(":")[0] for line in outcome.report.working if line.startswith("Day")]


@pytest.mark.parametrize(
    ("name", "stat"),
    [("atrophy", "STR"), ("chills", "CON"), ("delirium", "INT"), ("malaise", "POW"), ("shakes", "DEX"), ("pox", "CHA")],
)
def test_each_disease_takes_its_first_point_within_a_day(name, stat):
    outcome = rest(caught(name), DAY, rolled="d100: 1")
    assert outcome.report.working[0] == f"{name.capitalize()}, mild: {stat} {ARIA[stat]} → {ARIA[stat] - 1}"
    assert (outcome.sheet.wasted, outcome.sheet.illness) == ({stat: 1}, None)


def test_the_illness_severity_table_runs_to_death():
    outcome = rest(caught("atrophy", typed("STR 900")), 9 * DAY, rolled="d100: 90 90 90")
    assert [line for line in outcome.report.working if "STR" in line] == [
        "Atrophy, mild: STR 900 → 899",
        "Atrophy, acute: STR 899 → 898",
        "Atrophy, severe: STR 898 → 874",
        "Atrophy, terminal: STR 874 → 0",
    ]
    assert (outcome.report.headline, outcome.sheet.wasted) == ("Aria dies", {"STR": 900})


def test_the_multiplier_grows_each_morning_and_a_fumble_takes_one_off():
    outcome = rest(COLD, 4 * DAY, rolled="d100: 90 100 90 1")
    assert rolls(outcome) == ["Day 2, CON × 2", "Day 3, CON × 3", "Day 4, CON × 3", "Day 5, CON × 4"]


@pytest.mark.parametrize(
    ("kind", "wound", "multiplier"),
    [
        ("sleep", Wound(damage=1, tended=True), "2"),
        ("rest", Wound(damage=1), "1 (less for wounds)"),
        ("rest", Wound(damage=7, tended=True, major=True), "1 (less for wounds)"),
        ("poor conditions", Wound(damage=1, tended=True), "1 (less for no rest)"),
        ("active", Wound(damage=1), "1 (less for no rest and wounds)"),
    ],
)
def test_each_hardship_takes_one_from_the_multiplier_down_to_1(kind, wound, multiplier):
    assert rolls(rest(wounded(wound, sheet=COLD), DAY, kind, "d100: 1")) == [f"Day 2, CON × {multiplier}"]


def test_mornings_come_a_day_apart_however_the_time_is_cut():
    sheet = rest(rest(COLD, 10 * HOUR).sheet, 10 * HOUR).sheet
    sheet = rest(sheet, 4 * HOUR + DAY - 1, rolled="d100: 90").sheet
    assert rolls(rest(sheet, 1, rolled="d100: 1")) == ["Day 3, CON × 3"]


@pytest.mark.parametrize(("mornings", "over"), [(98, False), (99, True)])
def test_no_illness_outlasts_a_hundred_mornings(mornings, over):
    sheet = ARIA.but(illness=Illness(name="minor", mornings=mornings))
    assert (rest(sheet, DAY, rolled="d100: 99").sheet.illness is None) == over


@pytest.mark.parametrize(
    ("sheet", "name", "refusal"),
    [(COLD, "pox", "already ill"), (creature("Skeleton"), "flu", "no CON"), (creature("Wolf"), "delirium", "no INT")],
)
def test_diseases_that_cannot_take_hold(sheet, name, refusal):
    with pytest.raises(Refusal, match=refusal):
        played(disease.expose, sheet, name)


def test_a_minor_illness_costs_hit_points_and_fatigue():
    assert played(disease.expose, ARIA, "cold", rolled="d100: 70").sheet == ARIA
    ill = played(disease.expose, ARIA, "cold", rolled="d100: 71; d2: 2; d6: 5").sheet
    assert (ill.hit_points, ill.fatigue_points) == (12, 21)


@pytest.mark.parametrize(
    ("kind", "rolls", "over"),
    [
        ("rest", "28", True),
        ("rest", "29", False),
        ("active", "14", True),
        ("active", "15", False),
        ("rest", "100 28", True),
        ("rest", "100 29", False),
    ],
)
def test_the_morning_roll(kind, rolls, over):
    ill = played(disease.expose, ARIA, "pox", rolled="d100: 71").sheet
    almost = played(recovery.rest, ill, DAY - 1, kind).sheet
    after = played(recovery.rest, almost, 1 + DAY * rolls.count(" "), kind, rolled=f"d100: {rolls}").sheet
    assert (after.illness is None, after["CHA"]) == (over, 10 - len(rolls.split()))


def test_a_third_failure_costs_a_point_an_hour():
    ill = played(disease.expose, typed("STR 30"), "atrophy", rolled="d100: 71").sheet
    assert played(recovery.rest, ill, 3 * DAY, None, rolled="d100: 90 90 1").sheet["STR"] == 30 - 1 - 1 - 24
