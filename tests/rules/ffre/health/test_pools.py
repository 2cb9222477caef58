"""Movement; Stamina Recovery; Luck Points; Life Force. Jack has 27 Stamina, a recovery of 3, and Pace 4."""

import pytest

from rules.action import Exertion
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.house_rules import FfreRules
from rules.ffre.tables import kinds
from tests.rules.ffre.cast import BOOK_ONLY, RULES, hurt, made, told
from tests.rules.ffre.reports import under
from tests.rules.scripts import scene

HOUR = 3600
DAY = 24 * HOUR
JACK = made("Stamina 20/27, Luck 2/3, Life Force 2.5/3.0")


def tired(amount, pool=None, sheet=JACK, rules=RULES, **circumstances):
    return FFRE.fatigue(sheet, Exertion(amount, pool), scene(rules, **circumstances))


def moved(activity, seconds, sheet=JACK, rules=RULES):
    return FFRE.fatigue(sheet, Exertion(activity=activity, seconds=seconds), scene(rules))


def rested(sheet, seconds, kind=None, rules=RULES):
    return FFRE.rest(sheet, seconds, kind, scene(rules))


@pytest.mark.parametrize(
    ("amount", "pool", "change"),
    [
        ("5", None, "spends 5 Stamina"),
        ("30", None, "spends 20 Stamina"),
        ("-30", None, "regains 7 Stamina"),
        ("0", None, "spends 0 Stamina"),
        ("1", "Luck", "spends 1 Luck"),
        ("-5", "Luck", "regains 1 Luck"),
        ("0.3", "LF", "spends 0.3 Life Force"),
        ("0", "LF", "spends 0 Life Force"),
    ],
)
def test_the_headline_gives_what_really_changed(amount, pool, change):
    assert tired(amount, pool).report.headline == f"Jack {change}"


@pytest.mark.parametrize(
    ("life_force", "amount", "why"),
    [
        ("12.5/13", "13.1", r"costs 13\.1 Life Force, and Jack has 12\.5"),
        ("0/3", "0.1", r"costs 0\.1 Life Force, and Jack has 0\.0"),
        ("3", "0.25", "goes in tenths"),
        ("3", "-0.1", "only a GM"),
    ],
)
def test_life_force_that_cannot_be_spent(life_force, amount, why):
    with pytest.raises(Refusal, match=why):
        tired(amount, "LF", made(f"Life Force {life_force}"))


@pytest.mark.parametrize(
    ("amount", "thresholds", "count", "asks"), [("3", (), 3, True), ("3", (5,), 3, False), ("-3", (), 0, False)]
)
def test_discomfort_stops_at_none_and_asks_for_thresholds_only_when_it_needs_them(amount, thresholds, count, asks):
    outcome = tired(amount, "PD", rules=FfreRules(discomfort=thresholds))
    assert (outcome.sheet.discomfort, "no thresholds" in told(outcome)) == (count, asks)


@pytest.mark.parametrize(
    ("seconds", "lines"),
    [
        (120, ["400 m at Pace 4 × 2½"]),  # 20 rounds of 10 hexes
        (180, ["That needs 30 Stamina, which gives out after 2 minutes.", "400 m at Pace 4 × 2½"]),
    ],
)
def test_twenty_stamina_last_for_two_minutes_of_running(seconds, lines):
    outcome = moved("Run", seconds)
    assert (outcome.sheet.stamina, list(outcome.report.working[1:])) == (0, lines)


def test_a_distance_takes_both_a_speed_and_a_pace():
    assert list(moved("Walk on good terrain", 4500).report.working) == [
        "Walk on good terrain for 1 hour 15 minutes, at 10 each 1 hour 15 minutes"
    ]
    assert "For the distance, enter a Pace" in told(moved("Walk", 60, made(rules=BOOK_ONLY), BOOK_ONLY))


def test_spending_nothing_forgives_no_stamina_that_an_effect_hides():
    """At Constitution 1 the maximum is 1, which hides most of the 7 that are spent."""
    assert tired("0", sheet=under(JACK, "Constitution -2")).sheet.stamina_spent == 7


def test_a_rest_lists_the_recoveries_taken_and_those_left():
    assert rested(made("Stamina 5/27"), 13 * 60).report.working == [
        "2 × 6-minute rest, 3 Stamina each",
        "1 × 1-minute rest, 3 Stamina each",
        "Recoveries left: 2 × 1-hour rest, 1 × 1-minute rest, 8 × hour of sleep, 3 × meal. "
        "All are back in 23 hours 47 minutes.",
    ]


@pytest.mark.parametrize(
    ("stamina", "kind", "working"), [(24, "meal", ["1 × meal, 3 Stamina each"]), (27, "rest", []), (5, "active", [])]
)
def test_the_recoveries_left_are_not_listed_when_none_is_wanted(stamina, kind, working):
    assert rested(made(f"Stamina {stamina}/27"), HOUR, kind).report.working == working


@pytest.mark.parametrize(
    ("seconds", "rates", "left"),
    [
        (DAY - 1, {}, None),
        (DAY, {}, "Spell Energy"),
        (7 * DAY, {}, "Spell Energy, HP and wounds"),
        (7 * DAY, {"energy_a_day": 1, "wound_days": 30}, "HP"),
    ],
)
def test_a_long_rest_names_what_has_no_rate(seconds, rates, left):
    sheet = hurt(made("Spell Energy 1/30"), 3)
    expected = [f"Left to the GM: {left}. See /rules healing."] if left else []
    assert rested(sheet, seconds, "active", FfreRules(**rates)).report.working == expected


def test_time_toward_the_next_point_is_lost_when_a_pool_is_filled_by_hand():
    rules = FfreRules(luck_a_week=1)
    waited = rested(JACK, 6 * DAY, rules=rules).sheet
    again = tired("1", "Luck", tired("-1", "Luck", waited).sheet).sheet
    assert rested(again, 7 * DAY - 1, rules=rules).sheet.reserves["Luck"].now == 2


def test_a_troll_regains_a_hitpoint_each_round_while_it_lives():
    troll = FFRE.creatures.make("Troll", kinds.CREATURE.find("Troll", RULES), scene(RULES)).sheet
    assert rested(hurt(troll, 10, kind="direct"), 4 * 6).sheet.hit_points.spent == 10 - 4
    dead = hurt(troll, 36, kind="direct")
    assert FFRE.combat.end_round(dead, scene(RULES)).sheet == dead
