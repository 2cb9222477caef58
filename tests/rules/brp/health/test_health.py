import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.action import Answer, Exertion
from rules.brp.gear.items import GEAR
from rules.brp.health import fatigue, recovery, treatment
from rules.brp.health import wounds as health
from rules.brp.house_rules import BrpRules
from rules.durations import DAY, HOUR, MINUTE, WEEK
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.patients import damages


def hurt(*blows, rolled=None, sheet=ARIA):
    scene = at(rolled)
    for blow in blows:
        sheet = health.damage(sheet, str(blow), None, scene).sheet
    scene.dice.finish()
    return sheet


def rested(sheet, seconds, kind=None, rolled=None):
    return recovery.rest(sheet, seconds, kind, at(rolled)).sheet


def why(sheet):
    return sheet.helpless(BrpRules())


@pytest.mark.parametrize(("kind", "left"), [(None, 12), ("firearm", 14), ("direct", 8)])
def test_armour(kind, left):
    sheet = GEAR.add(ARIA, at(), "Modern bulletproof vest", equip=True).sheet
    assert health.damage(sheet, "6", kind, at()).sheet.hit_points == left


def test_armour_layers_but_helmets_do_not():
    sheet = GEAR.add(GEAR.add(ARIA, at(), "Ring", equip=True).sheet, at(), "Light helmet", equip=True).sheet
    assert hurt(8, sheet=sheet).hit_points == 12
    assert GEAR.add(sheet, at(), "Chain", equip=True).sheet.load == 20 + 3 * 10 + 1.5
    with pytest.raises(Refusal, match="together"):
        GEAR.add(sheet, at(), "Heavy helmet", equip=True)


@pytest.mark.parametrize(("luck", "state"), [("d100: 55", None), ("d100: 56", "unconscious")])
def test_a_days_minor_wounds_call_for_luck(luck, state):
    assert why(hurt(3, 4, rolled=luck)) == state


def test_yesterdays_minor_wounds_do_not_count():
    assert damages(hurt(4, sheet=rested(hurt(3), DAY))) == [3, 4]


def test_a_major_wound_lasts_as_many_rounds_as_hit_points_remain():
    sheet = hurt(7, rolled="d100: 55")
    assert [why(rested(sheet, seconds)) for seconds in (83, 84, 83 + HOUR, 84 + HOUR)] == [
        None,
        "unconscious",
        "unconscious",
        None,
    ]


def test_an_unlucky_major_wound_costs_points_for_good():
    sheet = hurt(7, rolled="d100: 56 35; d3: 3")
    assert (sheet["CON"], sheet.move, sheet.max_hit_points, sheet.max_fatigue_points) == (11, 7, 12, 23)


@pytest.mark.parametrize(
    ("row", "dice", "losses"),
    [
        (10, "d3: 3", {"DEX": 3}),
        (20, "d3: 3", {"CHA": 3}),
        (30, "d3: 3", {"STR": 3}),
        (40, "d3: 3", {"CON": 3}),
        (50, "d3: 3", {"INT": 3}),
        (60, "d6: 4", {"DEX": 4}),
        (70, "d6: 4", {"CHA": 4}),
        (80, "d6: 4", {"STR": 4}),
        (90, "d6: 4", {"CON": 4}),
        (92, "d6: 4", {"CHA": 4}),
        (94, "d6: 4", {"DEX": 4}),
        (96, "d6: 4", {"DEX": 4}),
        (98, "d6: 4", {"DEX": 4}),
        (99, "d3: 1 2 3", {"CHA": 1, "DEX": 2, "CON": 3}),
    ],
)
def test_the_losses_of_the_major_wound_table(row, dice, losses):
    sheet = hurt(7, rolled=f"d100: 56 {row}; {dice}")
    assert {name: was - sheet[name] for name, was in ARIA.characteristics.items() if sheet[name] != was} == losses


def test_two_hit_points_mean_an_hour_unconscious():
    sheet = hurt(12, rolled="d100: 10")
    assert [why(sheet), why(rested(sheet, HOUR)), why(treatment.mend(sheet, 1))] == ["unconscious", None, None]


def test_a_fatal_wound_kills_at_the_end_of_the_next_round():
    sheet = hurt(15, rolled="d100: 10")
    assert (sheet.hit_points, why(rested(sheet, 12)), why(rested(sheet, 24))) == (-1, "dying", "dead")
    assert why(rested(treatment.mend(sheet, 2), 24)) == "unconscious"
    with pytest.raises(Refusal, match="dead"):
        treatment.heal(rested(sheet, 24), "9", None, at())


@pytest.mark.parametrize(
    ("rolled", "left"),
    [
        ("d100: 1; d3: 1", [1, 1]),
        ("d100: 6; d3: 1 2", [1, 2]),
        ("d100: 30; d3: 2", [1, 3]),
        ("d100: 31", [1, 5]),
        ("d100: 97", [1, 6]),
    ],
)
def test_first_aid_by_grade(rolled, left):
    assert damages(treatment.first_aid(hurt(1, 5), Answer(), at(rolled)).sheet) == left


def test_first_aid_has_one_try_and_heals_only_its_wound():
    sheet = treatment.first_aid(hurt(1, 5), Answer({"wound": "1"}), at("d100: 30; d3: 3")).sheet
    assert damages(sheet) == [5]
    with pytest.raises(Refusal, match="one try"):
        treatment.first_aid(treatment.first_aid(sheet, Answer(), at("d100: 90")).sheet, Answer(), at())


def test_first_aid_adds_medicine_pharmacy_and_equipment():
    healer = typed("Medicine 40, Science (Pharmacy) 25", "Doc")
    outcome = treatment.first_aid(hurt(5), Answer({"equipment": 10}, others=[healer]), at("d100: 65; d3: 1"))
    assert (damages(outcome.sheet), outcome.others[0].ticks) == ([4], ("First Aid",))


def test_a_weeks_healing_is_shared_among_wounds():
    assert damages(rested(hurt(3, 3), WEEK - 1)) == [3, 3]
    assert damages(rested(hurt(3, 3), WEEK, rolled="d3: 3")) == [1, 2]


def test_medicine_doubles_one_week():
    sheet = treatment.medicine(hurt(6), Answer(), at("d100: 5")).sheet
    assert damages(rested(sheet, 2 * WEEK, rolled="d3: 2 2 1")) == [1]


@pytest.mark.parametrize(("rolled", "left"), [("d100: 15; d3: 2", 12), ("d100: 16", 10), ("d100: 96; d3: 2", 8)])
def test_poor_conditions_need_a_difficult_roll(rolled, left):
    assert rested(hurt(4), WEEK, "poor", rolled).hit_points == left


@pytest.mark.parametrize(("seconds", "points"), [(59, -4), (3 * MINUTE, -1), (19 * MINUTE, 15), (20 * MINUTE, 26)])
def test_fatigue_returns(seconds, points):
    assert rested(fatigue.spend_fatigue(ARIA, 30), seconds).fatigue_points == points


@pytest.mark.parametrize(
    ("seconds", "kind", "points"), [(3 * HOUR, "sleep", 3), (3 * HOUR, "rest", 1), (DAY, "active", 18)]
)
def test_power_returns(seconds, kind, points):
    assert rested(fatigue.spend_power(typed("POW 18"), 18), seconds, kind).power_points == points


def test_empty_pools():
    assert why(fatigue.spend_power(ARIA, 11)) == "in a faint"
    assert [why(fatigue.spend_fatigue(ARIA, points)) for points in (51, 52)] == [None, "collapsed"]
    with pytest.raises(Refusal, match="has 11"):
        fatigue.tire(ARIA, Exertion("12", "PP"), at())


@pytest.mark.parametrize(("activity", "seconds", "points"), [("running", 30 * MINUTE, 20), ("combat", MINUTE, 21)])
def test_activities(activity, seconds, points):
    assert fatigue.tire(ARIA, Exertion(activity=activity, seconds=seconds), at()).sheet.fatigue_points == points


@given(
    st.lists(st.integers(1, 9 * HOUR) | st.integers(1, 400), min_size=2, max_size=8),
    st.sampled_from(["rest", "sleep", "active"]),
)
def test_time_gives_the_same_however_it_is_cut_up(spans, kind):
    start = pieces = fatigue.spend_power(fatigue.spend_fatigue(hurt(7, rolled="d100: 10"), 40), 10)
    for span in spans:
        pieces = rested(pieces, span, kind)
    assert pieces == rested(start, sum(spans), kind)
