import pytest

from rules.action import Attempt, Exertion
from rules.brp.checks import chances
from rules.brp.gear.items import GEAR
from rules.brp.health import fatigue, travel
from rules.brp.health.travel import Journey
from rules.brp.house_rules import BrpRules
from rules.brp.states import Dose, Illness
from rules.durations import HOUR
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.patients import damages, wounded


def laden(enc, sheet=ARIA):
    return GEAR.add(sheet, at(), "Pack", weight=str(enc)).sheet


def go(mode, rolled=None, sheet=ARIA, rules=None, **journey):
    scene = at(rolled, **rules or {})
    outcome = travel.travel(sheet, Journey(mode, **journey), scene)
    scene.dice.finish()
    return outcome


@pytest.mark.parametrize(("enc", "move"), [(13, 10), (13.5, 10), (14, 9), (16, 7), (40, 0)])
def test_each_enc_over_the_average_of_str_and_con_slows(enc, move):
    assert laden(enc).move == move


@pytest.mark.parametrize(
    ("trait", "chance"),
    [("Agility", 55), ("Hide", 55), ("Dodge", 16), ("Repair", 5), ("Broadsword", 45), ("Spot", 45), ("STR", 60)],
)
def test_two_enc_over_take_10_from_physical_rolls(trait, chance):
    assert chances.chance_of(laden(13.5, typed("Broadsword 55")), Attempt(trait), BrpRules()).value == chance


def test_an_overload_adds_to_the_fatigue_of_any_effort():
    tired = fatigue.tire(laden(15), Exertion(activity="forced march", seconds=HOUR), at()).sheet
    assert tired.fatigue_points == 26 - 1 - 2 * 12


# The book's column for a day, in kilometres.
DAYS = {
    "walking": 30, "forced march": 36, "running": 90, "sprinting": 150, "swimming": 15, "riding": 36, "gallop": 180,
    "drawn vehicle": 30, "vintage car": 600, "modern car": 1200, "future car": 3600, "rowing boat": 120,
    "ancient galley": 30, "sailing ship": 60, "cruise ship": 600, "future ship": 1800, "steam train": 600,
    "bullet train": 3300, "mag-lev train": 4800, "dirigible": 1200, "propeller plane": 1800, "jet": 9750,
    "future aircraft": 5250, "spacecraft": 300_000,
}  # fmt: skip


@pytest.mark.parametrize(("mode", "km"), DAYS.items())
def test_every_row_of_the_movement_table(mode, km):
    assert f": {km:,} km in a day of 10 hours" in go(mode, duration="1 round").report.working[0]


def test_riding_through_forested_mountains_makes_8_km_the_worst_first():
    report = go("riding", duration="1 day", terrain="forest, mountains").report
    assert report.headline == "Aria covers 8 km in 1 day"
    assert report.working[1:] == ["Mountains: × 1/3 = 12 km", "Forest: × 2/3 = 8 km"]


@pytest.mark.parametrize(
    ("mode", "journey", "result"),
    [
        ("walking", {"duration": "1 turn"}, "250 m in 5 minutes"),
        ("walking", {"distance": "75"}, "75 km in 2 days 5 hours"),
        ("walking", {"distance": "500 m"}, "500 m in 10 minutes"),
        ("walking", {"duration": "1 day", "terrain": "snow"}, "6 km in 1 day"),
        ("walking", {"duration": "1 day", "terrain": "fog"}, "30 km in 1 day"),
        ("walking", {"duration": "3 days", "terrain": "major river"}, "60 km in 3 days"),
        ("walking", {"distance": "30 km", "terrain": "major river, major river"}, "30 km in 3 days"),
        ("modern car", {"duration": "1h", "terrain": "fog"}, "80 km in 1 hour"),
        ("dirigible", {"duration": "1h", "terrain": "severe storm, mountains"}, "96 km in 1 hour"),
        ("sailing ship", {"duration": "1 day", "nonstop": True}, "144 km in 1 day"),
        ("sailing ship", {"duration": "8h", "terrain": "on a river, night"}, "6 km in 8 hours"),
        ("riding", {"duration": "1h", "speed": 20}, "6 km in 1 hour"),
    ],
)
def test_journeys_that_tire_nobody(mode, journey, result):
    outcome = go(mode, **journey)
    assert (outcome.report.headline, outcome.sheet) == (f"Aria covers {result}", ARIA)


def test_a_forced_march_costs_a_point_an_hour_and_calls_for_stamina_daily():
    sheet = go("forced march", "d100: 71 70 96", duration="3 days 4h").sheet
    assert (sheet.hit_points, len(sheet.wounds), sheet.fatigue_points) == (12, 1, 22)


def test_a_gallop_hurts_the_mount_too():
    assert "The mount loses 1 HP too." in go("gallop", "d100: 71", duration="1 day").report.working


def test_a_runner_rolls_hourly_at_a_growing_penalty_and_collapses_after_52_turns():
    outcome = go("running", "d100: 70 70 61 48", distance="90 km")  # Stamina 70, 70, 60 and 48
    assert outcome.report.headline == "Aria drops after 39 km in 4 hours 20 minutes"
    assert (outcome.sheet.hit_points, outcome.sheet.helpless(BrpRules())) == (13, "collapsed")


def test_a_load_slows_and_tires_a_walker_but_not_a_rider():
    outcome = go("walking", sheet=laden(15), duration="1h")
    assert (outcome.report.headline, outcome.sheet.fatigue_points) == ("Aria covers 2.4 km in 1 hour", 2)
    assert go("riding", sheet=laden(40), duration="1h").sheet == laden(40)


@pytest.mark.parametrize(
    ("journey", "refusal"),
    [
        ({}, "either"),
        ({"duration": "1h", "distance": "3"}, "either"),
        ({"distance": "far"}, "not a distance"),
        ({"distance": "0"}, "more than nothing"),
        ({"distance": "3 leagues"}, "unit of distance"),
        ({"distance": "9,000,000 km"}, "100 years"),
        ({"duration": "2 years"}, "at most a year"),
        ({"duration": "5h", "terrain": "major river"}, "whole day"),
        ({"duration": "1h", "sheet": laden(40)}, "MOV 0"),
    ],
)
def test_journeys_that_are_refused(journey, refusal):
    with pytest.raises(Refusal, match=refusal):
        go("forced march", **journey)


@pytest.mark.parametrize(
    ("mode", "journey", "result"),
    [
        ("walking", {"distance": "999 m"}, "999 m in 19 minutes 59 seconds"),
        ("walking", {"distance": "1000 m"}, "1 km in 20 minutes"),
        ("walking", {"distance": "1 m"}, "1 m in 2 seconds"),
        ("walking", {"distance": "2999 m"}, "3 km in 59 minutes 59 seconds"),
        ("walking", {"distance": "3026 m"}, "3.03 km in 1 hour 1 minute"),  # 3,632 seconds
        ("walking", {"duration": "20 hours"}, "30 km in 1 day"),
        ("walking", {"duration": "1 day", "terrain": "major river"}, "0 m in 1 day"),
        ("jet", {"distance": "1000000 miles"}, "1,609,344 km in 23 weeks 4 days 37 minutes"),  # 1,650 h 37 min
        ("sailing ship", {"duration": "1h", "terrain": "major river"}, "6 km in 1 hour"),
        ("riding", {"distance": "1314000 km"}, "1,314,000 km in 100 years"),  # 36 km × 36,500
    ],
)
def test_distances_and_times_are_rounded_for_reading(mode, journey, result):
    assert go(mode, **journey).report.headline == f"Aria covers {result}"


def test_a_party_keeps_to_its_slowest_who_can_move():
    assert travel.slowest([ARIA, laden(15), laden(40)], BrpRules()) == 8
    assert go("walking", duration="1 day", terrain="fog, major river", pace=8).report.working[1:] == [
        "MOV 8, the slowest: × 4/5 = 24 km",
        "Fog: no effect",
        "1 major river: a day each to cross",
    ]


@pytest.mark.parametrize(
    ("journey", "rolled", "fatigue_points", "nights"),
    [
        ({"duration": "9h"}, None, 17, False),
        ({"distance": "36 km"}, "d100: 70", 26, False),
        ({"duration": "1 day 1h"}, "d100: 70", 25, True),
        ({"duration": "1 day 1h", "nonstop": True}, "d100: 70 70", 1, False),
    ],
)
def test_a_night_restores_a_marcher(journey, rolled, fatigue_points, nights):
    outcome = go("forced march", rolled, **journey)
    assert (outcome.sheet.fatigue_points, outcome.sheet.hit_points) == (fatigue_points, 14)
    assert outcome.report.working[1] == f"It costs 1 FP every hour{'; each night restores them' * nights}."


@pytest.mark.parametrize("mode", ["forced march", "riding"])
@pytest.mark.parametrize("river", [None, "major river"])
def test_a_journeys_time_passes_once_with_its_nights_and_rivers(mode, river):
    rolled = None if mode == "riding" else "d100: 1" if river else "d100: 1 1"
    outcome = go(mode, rolled, wounded(3), duration="2 days 3h", terrain=river)
    assert outcome.sheet.clocks.healing == 51 * HOUR
    assert not [line for line in outcome.report.working if "next heal" in line]


def test_the_road_is_no_sickbed():
    ill = ARIA.but(illness=Illness(name="minor"))
    assert "CON × 1 (less for no rest)" in go("riding", "d100: 1", ill, duration="1 day").report.working[1]


def test_hardship_is_a_wound_of_its_own():
    outcome = go("gallop", "d100: 71 71 71", wounded(1, 1), duration="3 days")
    assert (damages(outcome.sheet), "The mount loses 3 HP too." in outcome.report.working) == ([1, 1, 3], True)
    assert not [line for line in go("gallop", "d100: 70", duration="1 day").report.working if "mount" in line]


def test_a_mount_bears_the_load_and_a_runner_does_not():
    assert go("gallop", sheet=laden(15), duration="1h").report.working[1] == "It costs 1 FP every hour."
    run = go("running", sheet=laden(15), duration="5 minutes")
    assert "It costs 1 FP every 5 minutes and 2 FP every 5 minutes for the load." in run.report.working


def test_one_who_is_poisoned_can_die_on_the_way():
    doomed = ARIA.but(doses=(Dose(name="Cyanide", damage=20, seconds=60),))
    report = go("riding", sheet=doomed, duration="1h").report
    assert (report.working[-1], report.tone) == ("Aria dies on the way.", Tone.DISASTER)


def test_part_of_an_hour_costs_part_of_a_point():
    outcome = go("forced march", duration="90 minutes")
    assert (outcome.report.headline, 2 * outcome.sheet.fatigue_spent) == ("Aria covers 5.4 km in 1 hour 30 minutes", 3)


def test_a_tiring_journey_can_be_planned_for_a_whole_year():
    assert "drops after 39 km" in go("running", "d100: 1 1 1 1", duration="1 year").report.headline
