"""§2.7: how an illness begins, runs and ends, for someone whose Health adds nothing."""

import pytest

from rules.errors import Refusal
from rules.report import Tone
from rules.rising import RISING
from rules.rising.health import disease
from rules.rising.house_rules import RisingRules
from rules.rising.records import Illness
from tests.rules.rising.alice import ALICE, DAY, edited, played

WEEK = 7 * DAY
WELL = edited(ALICE, "Con 10")


def exposed(rolled, sheet=WELL):
    return played(disease.expose, sheet, None, rolled=rolled)


def ill(name, severity="mild", *, chronic=False, until=WEEK, sheet=WELL, **more):
    return sheet.but(illnesses=(Illness(name=name, chronic=chronic, severity=severity, began=0, until=until, **more),))


def later(sheet, seconds, rolled=None):
    return played(RISING.rest, sheet, seconds, "rest", rolled=rolled, rules=RisingRules(disease_checks=False))


@pytest.mark.parametrize(
    ("surroundings", "line"),
    [
        ("crowding", "3% chance each month"),
        ("filth", "3% chance each month"),
        ("crowding, filth", "4% chance each week"),
        ("crowding, filth, swamp", "6% chance each week"),
        ("hot and moist", "4% chance each week"),
        ("cleanliness, cool and dry", "0% chance each month"),
    ],
)
def test_how_often_the_check_comes(surroundings, line):
    report = played(lambda where: disease.expose(WELL, surroundings, where, roll=False)).report
    assert (report.headline, report.working[0].partition(":")[0]) == (f"Alice's surroundings: {surroundings}", line)


def test_staying_well():
    report = exposed("d100: 3").report
    assert (report.overheard, report.tone, report.working) == (
        "Alice stays well",
        Tone.GOOD,
        ["2% chance: +2 base", "d100 [3]"],
    )
    assert exposed(None, ALICE).report.working == ["0% chance: +2 base, −2 Health"]


@pytest.mark.parametrize(("dice", "caught"), [("1 5", False), ("5 1", False), ("2 2; d3: 1", True)])
def test_a_roll_of_0_does_not_take_hold(dice, caught):
    assert bool(exposed(f"d100: 1 25; d8: {dice}", edited(WELL, "Health 13")).sheet.illnesses) == caught


def test_a_roll_past_8_counts_as_8():
    working = exposed("d100: 1 25; d8: 8 7; d2: 1; d100: 99", edited(WELL, "Health 5")).report.working
    assert "d100 [25] Nose-throat disease: occurrence 8, severity 8" in working


@pytest.mark.parametrize(
    ("face", "dice", "course", "days"),
    [
        (41, "5 5; d3: 3", "acute, mild", 21),
        (6, "8 7; d2: 2", "chronic, severe", 14),
        (6, "1 8; d12: 5", "acute, terminal", 5),
        (9, "1 8; d12: 5", "acute, terminal", 35),
        (20, "1 8; d12: 2", "acute, terminal", 60),
        (1, "3 1; d3: 2", "acute, mild", 14),
        (1, "4 3; d12: 9", "chronic, severe", 63),
        (1, "4 6; d12: 9", "chronic, terminal", 9),
        (5, "1 4; d2: 1", "chronic, severe", 7),  # connective tissue is never terminal
    ],
)
def test_the_first_stage_and_its_length(face, dice, course, days):
    outcome = exposed(f"d100: 1 {face}; d8: {dice}", WELL.but(clock=DAY))
    [illness] = outcome.sheet.illnesses
    assert (illness.until, outcome.report.headline) == ((1 + days) * DAY, "Alice falls ill")
    assert any(line.startswith(f"{illness.name}: {course} for") for line in outcome.report.working)


@pytest.mark.parametrize(
    ("earlier", "rolled", "severities"),
    [
        (ill("Ear disease"), "7; d8: 1 1; d3: 1", ["mild", "mild"]),
        (ill("Ear disease", chronic=True), "7; d8: 1 1; d2: 1 1", ["severe", "severe"]),
        (ill("Ear disease", "terminal", chronic=True), "7; d8: 1 1; d2: 1", ["terminal", "severe"]),
        (
            ill("Skin/Hair infection", "severe", chronic=True),
            "7; d8: 1 1; d2: 1; d100: 99; d2: 1",
            ["severe", "severe"],
        ),
        (ill("Eye disease", "severe"), "7; d8: 1 1; d2: 1", ["severe"]),
        (ill("Eye disease"), "7; d8: 1 5; d2: 1", ["severe"]),
        (ill("Eye disease", "terminal"), "7; d8: 1 1", ["terminal"]),
        (ill("Eye disease", chronic=True), "7; d8: 1 1; d2: 1", ["severe"]),
    ],
)
def test_only_a_chronic_illness_makes_a_second_worse(earlier, rolled, severities):
    assert [each.severity for each in exposed(f"d100: 1 {rolled}", earlier).sheet.illnesses] == severities


@pytest.mark.parametrize(
    ("name", "chronic", "left"),
    [("Ear disease", False, []), ("Ear disease", True, ["lingering"]), ("Bone disease", True, [])],
)
def test_a_mild_stage_passes_or_lingers(name, chronic, left):
    sheet = ill(name, chronic=chronic, until=DAY)
    assert later(sheet, DAY - 1).sheet.illnesses == sheet.illnesses
    assert [each.severity for each in later(sheet, DAY).sheet.illnesses] == left


def test_a_severe_stage_is_followed_by_d2_weeks_of_mild():
    [illness] = later(ill("Ear disease", "severe"), WEEK, "d2: 2").sheet.illnesses
    assert (illness.severity, illness.until) == ("mild", 3 * WEEK)


@pytest.mark.parametrize(("con", "dead"), [(3, False), (2, True)])
def test_wasting_kills_at_con_1(con, dead):
    after = later(ill("Blood disease", until=3 * WEEK, sheet=edited(WELL, f"Con {con}")), WEEK).sheet
    assert (after["Con"], after.dead) == (con - 1, dead)


def test_connective_tissue_takes_its_points_for_good_each_month():
    sheet = ill("Connective tissue disease", "lingering", chronic=True, until=None)
    assert [later(sheet, days * DAY).sheet.permanent("Cha") for days in (29, 30, 60)] == [15, 14, 13]


def test_a_cure_takes_every_illness_but_no_scar_unless_it_is_named():
    sheet = ill("Ear disease").but(scars=("Blind",))
    outcome = played(disease.cure, sheet, None)
    assert (outcome.sheet.illnesses, outcome.sheet.scars, outcome.report.overheard) == (
        (),
        ("Blind",),
        "Alice is cured",
    )
    assert disease.afflictions(played(disease.cure, sheet, "Blind").sheet) == ["Ear disease"]
    with pytest.raises(Refusal, match="no illness"):
        played(disease.cure, outcome.sheet, None)


def test_wasting_keeps_to_its_week_when_time_is_cut_up():
    midweek = later(ill("Blood disease", until=3 * WEEK), 2 * DAY).sheet
    assert later(midweek, 6 * DAY).sheet["Con"] == 9
