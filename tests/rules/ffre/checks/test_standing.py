"""Rank; Reputations/Fame; Popularity."""

import pytest

from rules.errors import Refusal
from rules.ffre.checks import standing
from rules.ffre.tables import definitions
from tests.rules.ffre.cast import RULES, made

ARMY = definitions.organisation(RULES, "Army", "Private 1, Corporal 2, Captain 3", "Strength 1, DEX 2, Will 3").rules
JACK = made()


def ranked(points, sheet=JACK, other_factors=None, unit_cost=None, rules=ARMY):
    return standing.rank(sheet, "army", points, other_factors, unit_cost, rules)


@pytest.mark.parametrize(("stats", "ease"), [("Strength 5", "+2"), ("Dexterity 5", "+4"), ("Will 2", "−4")])
def test_a_preference_counts_once_twice_or_four_times(stats, ease):
    assert ranked(0, made(stats)).report.working[0].startswith(f"Advancement ease {ease}.")


@pytest.mark.parametrize(
    ("points", "rank", "onward"),
    [
        (9, "no rank yet", "; Private at 10"),
        (10, "Private", "; Corporal at 30"),  # 1 + 2 units of 10
        (30, "Corporal", "; Captain at 60"),
        (60, "Captain", ""),
    ],
)
def test_a_member_is_shown_the_next_rank(points, rank, onward):
    report = ranked(points).report
    assert (report.headline, report.working[0]) == (f"Jack in Army: {rank}", f"{points} Rank Points{onward}")


def test_rank_points_stop_at_none():
    assert ranked(-11, ranked(10).sheet).sheet.memberships["Army"].points == 0


def test_rank_needs_an_organisation_on_the_server_or_on_the_sheet():
    assert ranked(2, made("Rank (Army) 5"), rules=RULES).report.headline == "Jack in Army: 7 Rank Points"
    with pytest.raises(Refusal, match="no organisations yet"):
        ranked(2, rules=RULES)


@pytest.mark.parametrize(("option", "least", "most"), [("other_factors", -30, 30), ("unit_cost", 1, 100)])
def test_the_limits_of_a_membership(option, least, most):
    for value in (least, most):
        assert getattr(ranked(0, **{option: value}).sheet.memberships["Army"], option) == value
    for value in (least - 1, most + 1):
        with pytest.raises(Refusal, match="must be at"):
            ranked(0, **{option: value})


@pytest.mark.parametrize(
    ("kind", "magnitude", "extent", "points", "line"),
    [
        ("Popularity", -8, 0, 0, "magnitude −8, extent 0"),
        ("Reputation", 8, 20, 0, "magnitude 8, extent 20"),
        ("Reputation", 0, None, 3, "magnitude 0, extent 0, 3 points"),
    ],
)
def test_a_change_of_renown_reports_only_its_own_line(kind, magnitude, extent, points, line):
    outcome = standing.renown(made("Reputation (Trolls) 2"), kind, "Cordova", magnitude, extent, points)
    assert outcome.report.working == [f"{kind} (Cordova): {line}"]


@pytest.mark.parametrize(
    ("kind", "magnitude", "extent"),
    [("Popularity", -9, 0), ("Popularity", 9, 0), ("Reputation", -1, 0), ("Reputation", 1, -1), ("Reputation", 1, 21)],
)
def test_renown_off_the_scale_is_refused(kind, magnitude, extent):
    with pytest.raises(Refusal, match="must be at"):
        standing.renown(JACK, kind, "Cordova", magnitude, extent, 0)


def test_renown_with_no_magnitude_or_points_comes_off_the_sheet():
    outcome = standing.renown(made("Reputation (Trolls) 2"), "Reputation", "trolls", 0, None, 0)
    assert (outcome.sheet.reputations, outcome.report.working) == ({}, ["It is off the sheet."])
