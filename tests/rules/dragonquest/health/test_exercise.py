"""Spending Fatigue, and going on without it (§4.4, §53, §58.1). Unladen, strenuous exercise is 2 FT an hour."""

from fractions import Fraction

import pytest

from rules.action import Exertion
from rules.durations import HOUR, MINUTE
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.casualties import HERO, cursed, passing, tired
from tests.rules.dragonquest.heroes import DQ, carrying, exactly, hero, rested, scene

PORTER = carrying(HERO, 80)
"""Hard exercise is 3 FT an hour."""


def exercise(sheet, activity, seconds, rolled=None):
    return exactly(rolled, lambda scene: DQ.fatigue(sheet, Exertion(activity=activity, seconds=seconds), scene))


@pytest.mark.parametrize(
    ("amount", "rolled", "headline", "left"),
    [
        (None, None, "Hero spends 0 FT", 10),
        ("0.5", None, "Hero spends ½ FT", Fraction(19, 2)),
        ("1d6", "d6: 4", "Hero spends 4 FT", 6),
        ("-1d6", "d6: 4", "Hero regains 4 FT", 14),
        ("-0.5", None, "Hero regains ½ FT", Fraction(21, 2)),
        ("-25", None, "Hero regains 10 FT", 20),
        ("99", None, "Hero spends 30 FT", -20),
    ],
)
def test_an_amount_moves_fatigue_between_full_and_minus_full(amount, rolled, headline, left):
    outcome = exactly(rolled, lambda scene: DQ.fatigue(tired(10), Exertion(amount), scene))
    assert (outcome.report.headline, outcome.sheet.fatigue) == (headline, left)


def test_nothing_more_is_spent_at_minus_full_fatigue():
    assert tired(1, tired(40)).fatigue == -20


def test_only_fatigue_is_tired():
    with pytest.raises(Refusal):
        DQ.fatigue(HERO, Exertion("1", pool="EN"), scene())


@pytest.mark.parametrize(("regained", "recovered"), [(9.5, False), (10, True)])
def test_fatigue_given_back_up_to_zero_ends_a_collapse(regained, recovered):
    fallen = exercise(tired(20, PORTER), "hard", 4 * HOUR, "d100: 16").sheet
    after = tired(-regained, fallen)
    assert (after.collapsed, after.exhausted) == (not recovered, not recovered)
    assert after.clocks.straining == 0


def test_spending_nothing_pays_off_no_sleep():
    owing = exercise(tired(20), "light", HOUR).sheet
    assert tired(0, owing).clocks.sleep_owed == owing.clocks.sleep_owed


@pytest.mark.parametrize(
    ("curses", "cost"), [(["arthritis"], 4), (["asthma"], 6), (["arthritis", "asthma"], 8), (["migraine"], 3)]
)
def test_curses_make_exercise_dearer(curses, cost):
    sheet = PORTER
    for name in curses:
        sheet = cursed(name, sheet)
    outcome = exercise(sheet, "hard", HOUR)
    assert outcome.sheet.fatigue == 20 - cost
    assert (outcome.report.working, outcome.report.tone) == ([f"{cost} FT an hour, with 80 lb at PS 15"], Tone.PLAIN)


def test_asthma_rules_out_sprinting():
    with pytest.raises(Refusal, match="asthma"):
        exercise(cursed("asthma"), "sprinting", HOUR)


@pytest.mark.parametrize(
    ("spent", "activity", "seconds", "owed"),
    [
        (17, "hard", HOUR, 0),
        (17, "hard", HOUR + 1, 1),
        (19.5, "hard", HOUR, 50 * MINUTE),
        (20, "hard", HOUR, HOUR),
        (21, "hard", HOUR, HOUR),
    ],
)
def test_time_spent_past_zero_is_owed_as_sleep(spent, activity, seconds, owed):
    assert exercise(tired(spent, PORTER), activity, seconds).sheet.clocks.sleep_owed == owed


def test_a_part_of_a_point_already_spent_brings_exhaustion_sooner():
    """5 of the 10 minutes that the last half point lasts."""
    begun = exercise(tired(19.5, PORTER), "hard", 5 * MINUTE).sheet
    assert exercise(begun, "hard", 20 * MINUTE).sheet.clocks.sleep_owed == 15 * MINUTE


@pytest.mark.parametrize(("spent", "owed"), [(19.5, 0), (20, 0), (20.5, 20 * MINUTE), (29.5, 20 * MINUTE)])
def test_a_walk_that_costs_nothing_counts_only_against_the_exhausted(spent, owed):
    assert exercise(tired(spent), "walking", 20 * MINUTE).sheet.clocks.sleep_owed == owed


def test_even_a_walk_risks_collapse_at_the_limit_and_the_fallen_sleep_a_minute_at_least():
    outcome = exercise(tired(30), "walking", HOUR, "d100: 16")
    assert outcome.report.headline == "Hero spends 0 FT in no time of light exercise, and collapses"
    assert [rested(outcome.sheet, seconds).collapsed for seconds in (59, 60)] == [True, False]


def test_sleep_that_is_owed_is_named():
    owing = exercise(tired(20, PORTER), "hard", HOUR).sheet
    assert passing(owing, MINUTE).report.working == ["No FT comes back before 1 hour of sleep."]


def test_the_unwilling_stop_sprinting_when_their_fatigue_runs_out():
    assert exercise(tired(18), "strenuous", HOUR).report.headline == "Hero spends 2 FT in 1 hour of strenuous exercise"
    outcome = exercise(tired(18), "strenuous", 2 * HOUR, "d100: 16")
    assert outcome.report.headline == "Hero spends 2 FT in 1 hour of strenuous exercise, and stops"
    assert outcome.report.working[1] == "To go on exhausted (1 × WP): rolled 16 against 15%"
    assert (outcome.sheet.exhausted, outcome.sheet.collapsed, outcome.report.tone) == (False, False, Tone.BAD)


def test_the_strongest_will_fails_on_a_hundred():
    assert exercise(tired(30, hero(WP=120)), "walking", 1, "d100: 100").sheet.collapsed


@pytest.mark.parametrize(("seconds", "rolls"), [(0, 0), (1, 1), (34 * MINUTE, 1), (34 * MINUTE + 1, 2)])
def test_the_limit_is_half_of_fatigue_rounded_down(seconds, rolls):
    """EN 17 gives FT 21, and so a limit of −10, reached in an hour from −7. The checks are 34 minutes apart."""
    sheet = tired(28, carrying(hero(EN=17), 80))
    assert len(exercise(sheet, "hard", HOUR + seconds, "d100:" + " 1" * rolls).report.working) == 1 + rolls


def test_short_stints_keep_the_pace_of_the_checks_and_sleep_starts_it_afresh():
    sheet = exercise(tired(30), "walking", 10 * MINUTE, "d100: 1").sheet
    for _ in range(2):
        sheet = exercise(sheet, "walking", 5 * MINUTE).sheet
    assert not exercise(sheet, "walking", 10 * MINUTE).sheet.collapsed
    assert exercise(sheet, "walking", 10 * MINUTE + 1, "d100: 16").sheet.collapsed
    assert exercise(rested(sheet, 1, "nap"), "walking", 1, "d100: 16").sheet.collapsed
