"""What time does (chapters 2, 5 and 6). Aria has HP 14, FP 26, PP 11 and Stamina 70."""

import pytest

from rules.action import Exertion
from rules.brp.gear.weapon_damage import Harm
from rules.brp.health import bleeding, fatigue, recovery, wounds
from rules.brp.states import Dose, Wound
from rules.durations import DAY, HOUR, MINUTE, WEEK
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.patients import creature, damages, played, rest, under, why, wounded

BLEEDING = Wound(damage=2, bleeding="now")


@pytest.mark.parametrize(
    ("most", "asleep", "awake"), [(24, 2, 1), (25, 4, 2), (48, 4, 2), (49, 6, 3), (96, 8, 4), (97, 10, 6), (121, 12, 8)]
)
def test_the_power_point_recovery_table_over_two_hours(most, asleep, awake):
    spent = typed(f"PP 0/{most}")
    outcomes = [rest(spent, 2 * HOUR, kind) for kind in ("sleep", "total rest", "rest")]
    assert [each.sheet.power_points for each in outcomes] == [asleep, asleep, awake]
    assert outcomes[0].report.working == [f"{asleep // 2} PP for each hour asleep or at total rest"]
    assert outcomes[2].report.working == [f"{awake} PP for each 2 hours awake"]


def test_a_day_restores_all_power_counted_from_the_last_spending():
    spent = rest(fatigue.spend_power(typed("POW 24"), 24), 20 * HOUR).sheet  # 10 come back
    outcome = rest(fatigue.spend_power(spent, 0), 4 * HOUR)
    assert (outcome.sheet, outcome.report.working) == (typed("POW 24"), ["A day restores all PP"])
    assert rest(fatigue.spend_power(spent, 1), DAY - 1).sheet.power_points == 9 + 11


def test_twenty_minutes_restore_all_fatigue_counted_from_the_last_spending():
    almost = rest(fatigue.spend_fatigue(ARIA, 40), 19 * MINUTE)
    assert almost.report.working == ["1 FP for each minute"]
    full = rest(fatigue.spend_fatigue(almost.sheet, 0), MINUTE)
    assert (full.sheet, full.report.working) == (ARIA, ["20 minutes restore all FP"])
    for broken in (fatigue.spend_fatigue(almost.sheet, 1), rest(almost.sheet, 1, "active").sheet):
        assert rest(broken, 20 * MINUTE - 1).sheet.fatigue_points < 26
        assert rest(broken, 20 * MINUTE).sheet.fatigue_points == 26


def test_fatigue_returns_no_further_than_full():
    assert rest(fatigue.spend_fatigue(ARIA, 2), 5 * MINUTE).sheet == ARIA


@pytest.mark.parametrize(("regained", "state"), [(26, "collapsed"), (27, None)])
def test_a_collapse_lasts_until_fatigue_points_are_positive(regained, state):
    spent = fatigue.spend_fatigue(ARIA, 500)
    assert (spent.fatigue_points, why(spent, negative_fatigue=False)) == (-26, None)
    assert why(fatigue.spend_fatigue(spent, -regained)) == state


@pytest.mark.parametrize(
    ("amount", "pool", "headline"),
    [
        ("3", None, "spends 3 FP"),
        ("0", None, "spends 0 FP"),
        ("-1", None, "regains 1 FP"),
        ("-9", None, "regains 4 FP"),
        ("6", "power points", "spends 6 PP"),
        ("-9", "PP", "regains 5 PP"),
    ],
)
def test_points_are_spent_and_regained_up_to_the_maximum(amount, pool, headline):
    assert (
        played(fatigue.tire, typed("FP 22/26, PP 6/11"), Exertion(amount, pool)).report.headline == f"Aria {headline}"
    )


@pytest.mark.parametrize(
    ("activity", "working"),
    [("walking", "no FP: 0"), ("swimming", "1 FP every 12 seconds: 25"), ("running", "1 FP every 5 minutes: 1")],
)
def test_an_activity_shows_its_rate(activity, working):
    report = played(fatigue.tire, ARIA, Exertion(activity=activity, seconds=5 * MINUTE)).report
    assert report.working == [f"5 minutes of {activity}, at {working}"]


def test_an_activity_costs_no_power():
    with pytest.raises(Refusal, match="costs fatigue points"):
        played(fatigue.tire, ARIA, Exertion(pool="PP", activity="running", seconds=MINUTE))


def test_bleeding_costs_a_hit_point_and_a_fatigue_point_from_the_next_round():
    cut = bleeding.opened(wounded(1, 1, 2).but(held=3))
    first = played(bleeding.bleed, cut)
    second = played(bleeding.bleed, first.sheet)
    assert (damages(first.sheet), first.lines, cut.held) == ([1, 1, 2], [], 0)
    assert (damages(second.sheet), second.sheet.fatigue_points, second.lines) == ([1, 1, 3], 25, ["Bleeds for 1 HP."])


@pytest.mark.parametrize(("rounds", "open_wounds", "held"), [(6, 2, 5), (7, 0, 0)])
def test_a_stamina_success_closes_every_wound_in_five_rounds(rounds, open_wounds, held):
    outcome = rest(wounded(BLEEDING, BLEEDING), rounds * 12, rolled="d100: 71 71 70")
    assert (damages(outcome.sheet), outcome.sheet.bleeding, outcome.sheet.held) == ([4, 4], open_wounds, held)
    assert (outcome.report.working[3], outcome.sheet.fatigue_points) == ("Bleeding costs 4 HP.", 22)


def test_parts_of_a_round_add_up_to_its_bleeding():
    sheet = rest(rest(wounded(BLEEDING), 5).sheet, 6).sheet
    sheet = rest(sheet, 1 + 11, rolled="d100: 71").sheet
    assert (damages(sheet), damages(rest(sheet, 1, rolled="d100: 71").sheet)) == ([3], [4])


def test_the_unconscious_hold_no_wound_and_have_one_round_left_at_0():
    out = wounded(10, BLEEDING).but(held=2).timed(unconscious=HOUR)
    assert [why(rest(out, seconds).sheet) for seconds in (23, 24, 35)] == ["unconscious", "dying", "dying"]
    report = rest(out, 36).report
    assert (report.headline, report.tone, report.working[0]) == ("Aria dies", Tone.DISASTER, "Bleeding costs 2 HP.")


def test_flames_burn_each_round_until_a_rest_puts_them_out():
    alight = ARIA.but(burning="1d6")
    burned = played(recovery.close_round, alight, rolled="d6: 4")
    assert (burned.sheet.hit_points, burned.lines) == (10, ["Burns for 1d6 [4] = 4 HP."])
    assert (rest(alight, 60).sheet, rest(alight, 60).report.working) == (ARIA, ["The flames are put out first."])


@pytest.mark.parametrize(("seconds", "state"), [(59, None), (60, "dying"), (83, "dying"), (84, "dead")])
def test_a_poison_acts_at_its_moment_and_the_two_rounds_run_from_there(seconds, state):
    outcome = rest(ARIA.but(doses=(Dose(name="Cyanide", damage=20, seconds=60),)), seconds)
    assert (why(outcome.sheet), "Cyanide does 20 damage." in outcome.report.working) == (state, seconds >= 60)


@pytest.mark.parametrize(("seconds", "said"), [(HOUR - 1, []), (HOUR, ["Wounds next heal in 6 days 23 hours."])])
def test_a_rest_of_an_hour_says_when_wounds_next_heal(seconds, said):
    assert rest(wounded(3), seconds).report.working == said


def test_a_rest_that_an_effect_divides_says_each_thing_once():
    sheet = wounded(3, sheet=under("STR +1", "1 hour", typed("PP 0/11")))
    assert rest(sheet, 4 * HOUR).report.working == [
        "1 PP for each 2 hours awake",
        "Charm ends",
        "Wounds next heal in 6 days 20 hours.",
    ]


def test_weeks_are_counted_across_rests_and_stop_when_all_is_healed():
    outcome = rest(rest(wounded(4), 6 * DAY).sheet, 8 * DAY + 5 * WEEK, rolled="d3: 1 3")
    assert (outcome.sheet, outcome.report.working) == (ARIA, ["Week 1: 1d3 [1] = 1 HP", "Week 2: 1d3 [3] = 3 HP"])
    assert rest(wounded(4), 9 * DAY, rolled="d3: 1").report.working[-1] == "Wounds next heal in 5 days."


def test_a_long_convalescence_shows_its_first_seven_weeks_and_its_last():
    working = rest(wounded(10), 10 * WEEK, rolled="d3:" + " 1" * 10).report.working
    assert [line.partition(":")[0] for line in working[6:]] == ["Week 7", "… 2 more weeks", "Week 10"]


def test_nothing_heals_round_a_weapon():
    outcome = rest(wounded(Wound(damage=4, lodged=Harm.of("1d6"))), WEEK)
    assert (damages(outcome.sheet), "until the weapon is out" in outcome.report.working[0]) == ([4], True)


def test_a_failure_in_poor_conditions_heals_nothing_and_a_doctor_spares_the_roll():
    outcome = rest(wounded(6), WEEK, "poor conditions", "d100: 16")
    assert (damages(outcome.sheet), outcome.report.working[0].endswith("; no healing")) == ([6], True)
    assert damages(rest(wounded(6).but(doctored=True), WEEK, "poor conditions", "d3: 2 2").sheet) == [2]


@pytest.mark.parametrize(("harm", "state"), [(2, None), (3, "dead")])
def test_a_fumble_in_poor_conditions_can_kill(harm, state):
    assert why(rest(wounded(11), WEEK, "poor conditions", f"d100: 100; d3: {harm}").sheet) == state


def test_a_troll_regenerates_1d3_a_round():
    troll = wounded(9, sheet=creature("Troll"))
    outcome = rest(troll, 3 * 12 - 1, rolled="d3: 3 2")
    assert (damages(outcome.sheet), outcome.report.working) == ([4], ["Regenerates 5 HP."])
    assert damages(played(recovery.close_round, troll, rolled="d3: 3").sheet) == [6]
    assert rest(troll, HOUR, rolled="d3: 3 3 3").sheet.wounds == ()
    assert damages(rest(troll.with_wound(0, lodged=Harm.of("1d6")), 60).sheet) == [9]


@pytest.mark.parametrize(
    ("below", "rolled", "left"), [(3, "d3: 1 2", None), (3, "d3: 2 2 3", 4), (0, "d3: 1 1 1", 3), (-1, "d3: 1 1 1", 4)]
)
def test_a_dying_troll_has_two_rounds_to_reach_1_hit_point(below, rolled, left):
    troll = creature("Troll")
    sheet = rest(wounds.suffer(troll, troll.hit_points + below), 3 * 12, rolled=rolled).sheet
    assert (None if sheet.dead else sheet.hit_points) == left


def test_the_dead_do_not_rest():
    with pytest.raises(Refusal, match="is dead"):
        recovery.rest(ARIA.but(dead=True), HOUR, None, at())


def test_parts_of_a_minute_add_up_to_a_fatigue_point():
    sheet = rest(fatigue.spend_fatigue(ARIA, 20), 150).sheet
    assert (sheet.fatigue_points, rest(sheet, 30).sheet.fatigue_points) == (8, 9)


def test_shock_comes_at_its_last_second():
    assert why(rest(wounded(7).timed(fading=1), 1).sheet) == "unconscious"


def test_a_troll_at_0_that_is_out_of_time_regenerates_no_more():
    troll = creature("Troll")
    assert rest(wounds.suffer(troll, troll.hit_points).timed(dying=11), 60).sheet.dead
