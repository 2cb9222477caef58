"""§3.5, §3.8: what falls due as time passes. Alice has HP 19, PEP 17 and MEP 16, and heals 2 HP in a day of rest."""

import pytest

from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.health import recovery
from rules.rising.house_rules import RisingRules
from rules.rising.records import Dying, Mark, Respite
from rules.sheet import Nature
from tests.rules.rising.alice import ALICE, DAY, HOUR, edited, made, played, pools
from tests.rules.rising.combat.bouts import joined, under

WEEK, MONTH = 7 * DAY, 30 * DAY
AVERAGE = edited(ALICE, "Con 10")
"""With a 2% chance of disease each month."""
EVERY_MARK = tuple(
    Mark(pool=pool, point=point) for pool in ("HP", "PEP", "MEP") for point in (1, 2, 3)[: 3 if pool == "HP" else 2]
)


def rested(sheet, seconds, kind="rest", rolled=None, **more):
    return played(RISING.rest, sheet, seconds, kind, rolled=rolled, **more)


def dying(hp, next_check=DAY, **more):
    return ALICE.with_points("HP", hp).but(marks=EVERY_MARK, dying=Dying(since=0, next_check=next_check), **more)


@pytest.mark.parametrize(
    ("kind", "an_hour"),
    [("rest", 21), ("complete rest", 21), ("unsheltered", 21), ("sleep", 42), ("unsheltered sleep", 42), ("active", 0)],
)
def test_an_hours_share_of_420_pep(kind, an_hour):
    outcome = rested(made("PEP 300/420"), HOUR, kind)
    assert outcome.sheet.now("PEP") == 300 + an_hour
    assert outcome.report.working == ([f"{an_hour} PEP an hour"] if an_hour else [])


def test_part_of_an_hour_counts_toward_the_next_point():
    nearly = rested(ALICE.with_points("PEP", 15), HOUR - 1).sheet
    assert (nearly.now("PEP"), rested(nearly, 1).sheet.now("PEP")) == (15, 16)


def test_the_unconscious_regain_no_energy_and_stay_down():
    outcome = rested(dying(-1, unconscious=True, prone=True).with_points("PEP", 0), HOUR)
    assert (outcome.sheet.now("PEP"), outcome.sheet.prone, outcome.report.working) == (0, True, [])
    assert outcome.sheet.recovering == {}


def test_resting_gets_one_up_unless_in_a_fight():
    assert [rested(sheet.but(prone=True), 6).sheet.prone for sheet in (ALICE, joined(ALICE))] == [False, True]


@pytest.mark.parametrize(("seconds", "lines"), [(HOUR - 1, []), (HOUR, ["The day's healing comes in 23 hours."])])
def test_a_rest_of_an_hour_says_when_healing_comes(seconds, lines):
    report = rested(ALICE.with_points("HP", 15), seconds).report
    assert (report.working, report.overheard) == (lines, report.headline)


@pytest.mark.parametrize(
    ("sheet", "kind", "line", "hp"),
    [
        (ALICE, "rest", "A day of rest: +2 HP", 17),
        (ALICE, "active", "A day of activity: +1 HP", 16),
        (edited(ALICE, "Health 3"), "strenuous", None, 15),  # half of 2 − 3 rounds up to 0
        (edited(ALICE, "Health 2"), "strenuous", "A day of strenuous: -1 HP", 14),
    ],
)
def test_a_days_healing_is_shown(sheet, kind, line, hp):
    outcome = rested(edited(sheet, "HP 15/19"), DAY, kind)
    assert [each for each in outcome.report.working if each.startswith("A day")] == ([line] if line else [])
    assert outcome.sheet.now("HP") == hp


@pytest.mark.parametrize(("seconds", "activity"), [(DAY, "complete rest"), (DAY + 1, "strenuous")])
def test_toil_past_midnight_counts_in_the_new_day(seconds, activity):
    assert rested(ALICE.but(activity="strenuous"), seconds, "strenuous").sheet.activity == activity


@pytest.mark.parametrize(
    ("seconds", "today", "week"), [(DAY - 1, True, True), (WEEK - 1, False, True), (WEEK, False, False)]
)
def test_allowances_return_with_the_day_and_the_week(seconds, today, week):
    after = rested(ALICE.but(today={"Fury": 1}, this_week={"Rote": 1}), seconds).sheet
    assert (bool(after.today), bool(after.this_week)) == (today, week)


@pytest.mark.parametrize(("kind", "con"), [("rest", 16), ("active", 14)])
def test_a_day_of_rest_makes_up_for_lost_sleep(kind, con):
    assert rested(ALICE.but(sleep_debt=16), DAY, kind).sheet["Con"] == con


def test_a_nights_sleep_must_be_unbroken():
    weary = rested(ALICE.but(sleep_debt=16), 8 * HOUR - 1, "sleep").sheet
    assert (weary["Con"], rested(weary, 1, "sleep").sheet["Con"]) == (14, 16)
    assert rested(rested(weary, 1).sheet, 8 * HOUR - 1, "sleep").sheet["Con"] == 14


@pytest.mark.parametrize("used", [{"today": {"Fury": 1}}, {"drawn": {"Running": 1}}, {"sleep_debt": 8}])
def test_a_second_night_takes_its_whole_8_hours(used):
    woken = rested(ALICE, 9 * HOUR, "sleep").sheet.but(**used)
    [(field, value)] = used.items()
    assert woken.asleep_for == 8 * HOUR
    assert getattr(rested(woken, 8 * HOUR - 1, "sleep").sheet, field) == value
    assert not getattr(rested(woken, 8 * HOUR, "sleep").sheet, field)


@pytest.mark.parametrize(("slept", "nights", "con"), [(7, 7, 16), (7, 8, 15), (5, 2, 14), (4, 1, 14), (0, 100, 1)])
def test_lost_sleep_costs_its_square_in_eighths_of_con(slept, nights, con):
    outcome = played(recovery.go_without_sleep, ALICE.but(asleep_for=HOUR), slept, nights)
    assert (outcome.report.headline, outcome.sheet.asleep_for) == (f"Alice's Con: 16 → {con}", 0)
    assert outcome.sheet.sleep_debt == min(nights * (8 - slept) ** 2, 800)


def test_a_whole_night_is_no_lost_sleep():
    with pytest.raises(Refusal, match="needs only 8 hours"):
        played(recovery.go_without_sleep, ALICE, 8, 1)


def test_a_respite_never_takes_energy_away_and_refills_a_weapons_own():
    sheet = ALICE.with_points("PEP", 12).with_points("MEP", 14).but(drawn={"Weapon (Sabre)": 2})
    after = rested(sheet.but(respite=Respite(at=900, points={"PEP": 13, "MEP": 12})), 1000, "active").sheet
    assert (pools(after), after.drawn, after.respite) == ((19, 13, 14), {}, None)


def test_a_creature_regenerates_each_round_up_to_full():
    troll = ALICE.with_points("HP", 14).but(nature=Nature(name="Troll", regeneration="3"))
    assert rested(troll, 180).report.working == ["Regenerates 3 HP", "Regenerates 2 HP"]
    assert rested(troll.but(nature=Nature(name="Ogre")), 180).report.working == []


def test_each_save_against_an_artery_is_2_harder():
    after = rested(made("HP 100").but(artery=20), 120, rolled="d60: 7 9").sheet  # Fortitude 14
    assert (after.now("HP"), after.artery, after.unconscious) == (96, 24, False)
    assert rested(after.but(unconscious=True), 60).sheet.now("HP") == 94


def test_bleeding_to_death_says_when():
    report = rested(dying(-13, unconscious=True, artery=5, clock=600), HOUR).report
    assert (report.headline, report.overheard) == ("Alice dies after 2 minutes",) * 2


def test_bleeding_calls_for_no_second_check():
    assert rested(dying(-1, artery=1), 60, rolled="d60: 60").sheet.now("HP") == -3


@pytest.mark.parametrize(
    ("pep", "mep", "after", "unconscious"),
    [(3, 9, (3, 4), False), (3, 2, (0, 0), False), (4, 3, (0, 2), False), (2, 2, (0, 0), True)],
)
def test_staying_conscious_at_minus_5_draws_on_the_fuller_pool(pep, mep, after, unconscious):
    sheet = rested(dying(-5).with_points("PEP", pep).with_points("MEP", mep), 60).sheet
    assert (pools(sheet)[1:], sheet.unconscious) == (after, unconscious)


def test_staying_conscious_at_minus_1_is_paid_each_round():
    assert sum(pools(rested(dying(-1), 180).sheet)[1:]) == 17 + 16 - 3


def test_the_check_comes_round_again_at_its_time():
    assert not rested(dying(0, next_check=120), 119).sheet.unconscious
    assert rested(dying(0, next_check=120), 120, rolled="d20: 3").sheet.unconscious


@pytest.mark.parametrize(("face", "hp"), [(4, -2), (3, -4)])
def test_the_daily_check_takes_no_penalty_for_hp(face, hp):
    after = rested(dying(-3, unconscious=True), DAY, rolled=f"d20: {face}").sheet
    assert (after.now("HP"), after.dying.next_check) == (hp, 2 * DAY)


@pytest.mark.parametrize("sheet", [AVERAGE, AVERAGE.with_points("PEP", 15)], ids=["fresh", "tired"])
def test_the_monthly_check_comes_on_the_thirtieth_day(sheet):
    rested(sheet, MONTH - 1, "active")
    assert rested(sheet, MONTH, "active", "d100: 3").sheet.illnesses == ()
    assert rested(sheet, 2 * MONTH + DAY, "active", "d100: 3 3").sheet.illnesses == ()
    [illness] = rested(sheet, MONTH + DAY, "active", "d100: 2 25; d8: 1 1; d3: 1").sheet.illnesses
    assert (illness.name, illness.began) == ("Nose-throat disease", MONTH)
    assert rested(sheet, 2 * MONTH, "active", rules=RisingRules(disease_checks=False)).sheet.illnesses == ()


def test_a_party_stops_at_an_illness_and_is_told_what_is_left():
    party = [ALICE.but(name="Cy"), AVERAGE.but(clock=10 * DAY)]
    passed = played(RISING.rest_together, party, 25 * DAY, "rest", rolled="d100: 1 25; d8: 1 1; d3: 1")
    well, ill = (outcome.report for outcome in passed.outcomes)
    assert (passed.seconds, well.headline.endswith("ill"), ill.overheard.endswith("and falls ill")) == (
        20 * DAY,
        False,
        True,
    )
    assert any(line.startswith("Time stops here, with 5 days left") for line in ill.working)


def test_an_illness_on_the_last_day_stops_nothing():
    passed = played(RISING.rest_together, [AVERAGE], MONTH, "rest", rolled="d100: 1 25; d8: 1 1; d3: 1")
    assert (passed.seconds, passed.outcomes[0].report.headline.endswith("ill")) == (MONTH, False)


def test_a_party_stops_for_an_illness_that_comes_once_a_charm_has_ended():
    charmed = under(AVERAGE.but(clock=DAY), "Health +8", "10 days")
    passed = played(RISING.rest_together, [charmed], 3 * MONTH, "rest", rolled="d100: 1 25; d8: 1 1; d3: 1")
    assert passed.seconds == MONTH - DAY


def test_a_party_stops_for_an_illness_at_a_chance_of_1_percent():
    sheet = edited(AVERAGE, "Health 13").with_points("PEP", 15)
    passed = played(RISING.rest_together, [sheet], 2 * MONTH, "active", rolled="d100: 1 25; d8: 2 2; d3: 1")
    assert passed.seconds == MONTH


def test_a_night_that_is_finished_mid_rest_restores_con_before_the_daily_roll():
    """Only Con 16, and not the weary 14, makes 20 on a 4."""
    weary = dying(-3, next_check=2 * HOUR, unconscious=True, sleep_debt=16, asleep_for=7 * HOUR)
    assert rested(weary, 3 * HOUR, "sleep", "d20: 4").sheet.now("HP") == -2
