"""What a rest says, and what time does to sleep, curses, beasts and the wounded (§1.2, §4.2 to §4.6, §53)."""

from fractions import Fraction

import pytest

from rules.dragonquest.health import fright, hunger
from rules.dragonquest.house_rules import DqRules
from rules.durations import DAY, HOUR, MINUTE
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.casualties import BEAST, HERO, creature, cursed, injured, passing, pools, tired, under
from tests.rules.dragonquest.heroes import DQ, edited, hero, hurt, rested, scene

WEARY = tired(10)
STARVING = hunger.set_rations(WEARY, food=False, pints=None, temperature=20).sheet


@pytest.mark.parametrize(
    ("endurance", "rate"), [(4, "2"), (5, "2½"), (9, "2½"), (10, "3"), (20, "3"), (21, "3½"), (30, "3½"), (31, "4")]
)
def test_the_rate_of_sleep_is_shown_by_its_bracket(endurance, rate):
    assert passing(tired(10, hero(EN=endurance)), HOUR, "sleep").report.working == [f"{rate} FT an hour"]


@pytest.mark.parametrize(("sheet", "kind"), [(HERO, "sleep"), (WEARY, "awake")])
def test_no_rate_is_shown_when_nothing_comes_back(sheet, kind):
    report = passing(sheet, HOUR, kind).report
    assert (report.working, report.tone) == ([], Tone.GOOD)


@pytest.mark.parametrize(("kind", "gain"), [("sleep", 1), ("nap", 1), ("meal", 2)])
def test_insomnia_spoils_sleep_alone(kind, gain):
    assert rested(cursed("insomnia", WEARY), HOUR, kind).fatigue == 10 + gain


def test_rest_restores_tiredness_before_bruises():
    sheet = tired(2, hurt(HERO, 3))
    assert DQ.heal(rested(sheet, 2 * HOUR), "9", None, scene()).report.headline == "Hero heals 3 FT"
    assert [rested(sheet, hours * HOUR).fatigue for hours in (3, 9)] == [18, 20]


def test_parts_of_an_hours_rest_add_up_but_are_not_saved_while_fresh():
    assert rested(rested(hurt(HERO, 1), 20 * MINUTE), 10 * MINUTE).fatigue == Fraction(39, 2)
    assert rested(tired(1, rested(HERO, 20 * MINUTE)), 30 * MINUTE - 1).fatigue == 19


@pytest.mark.parametrize(("hours", "fatigue"), [(1, 12), (3, 14)])
def test_a_meal_stands_for_the_first_hours_relaxation(hours, fatigue):
    outcome = passing(WEARY, hours * HOUR, "meal")
    assert (outcome.sheet.fatigue, outcome.report.working) == (fatigue, ["A hot meal: 2 FT"])
    assert outcome.sheet.clocks.lived == hours * HOUR


@pytest.mark.parametrize(
    ("sheet", "why"),
    [
        (STARVING, "has no food"),
        (cursed("deep sleep", WEARY), "is unconscious, and can't eat"),
        (rested(tired(10, rested(HERO, 1, "meal")), 4 * HOUR - 2, "awake"), "within 4 hours"),
    ],
)
def test_a_meal_that_does_no_good_is_relaxation(sheet, why):
    outcome = passing(sheet, HOUR, "meal")
    assert (outcome.sheet.fatigue, why in outcome.report.working[0]) == (11, True)


@pytest.mark.parametrize(("wait", "gain"), [(12 * HOUR - 1, 0), (12 * HOUR, 2)])
def test_a_fourth_meal_counts_a_full_day_after_the_first(wait, gain):
    sheet = HERO
    for _ in range(3):
        sheet = rested(sheet, 4 * HOUR, "meal")
    assert rested(tired(10, rested(sheet, wait, "awake")), 1, "meal").fatigue == 10 + gain


@pytest.mark.parametrize(("rest", "lost"), [(6 * HOUR, 0), (6 * HOUR - 1, 1), (5 * HOUR, 1), (5 * HOUR - 1, 2), (1, 6)])
def test_each_hour_begun_short_of_six_lowers_the_maximum(rest, lost):
    outcome = passing(rested(HERO, rest, "nap"), DAY - rest, "awake")
    short = f"A day {lost} hour{'s' * (lost != 1)} short of rest: FT maximum −{lost}"
    assert (outcome.sheet.max_fatigue, outcome.report.working) == (20 - lost, [short] * bool(lost))


def test_each_day_counts_its_own_hours():
    second_day = rested(HERO, DAY, "sleep")
    assert rested(rested(second_day, 6 * HOUR - 1, "nap"), 18 * HOUR + 1, "awake").max_fatigue == 19
    assert rested(tired(10, second_day), 18 * HOUR + 10 * MINUTE - 1, "active").fatigue == 10


def test_lost_sleep_takes_no_more_than_all_of_the_fatigue():
    """Five days would be 30. Of the 20, a day's sleep gives back 6."""
    assert rested(rested(HERO, 5 * DAY, "awake"), DAY, "sleep").max_fatigue == 6


def test_sleep_is_not_saved_against_a_later_loss():
    short = rested(rested(HERO, 3 * HOUR, "sleep"), 21 * HOUR, "awake")
    assert [rested(short, seconds, "sleep").max_fatigue for seconds in (4 * HOUR - 1, 4 * HOUR)] == [17, 18]


def test_the_unconscious_are_resting():
    assert rested(hurt(HERO, 15, "endurance"), DAY, "awake").max_fatigue == 20


def test_natural_healing_takes_three_full_days_a_point():
    wounded = hurt(HERO, 3, "endurance")
    assert [rested(wounded, seconds).endurance for seconds in (3 * DAY - 1, 3 * DAY, 6 * DAY - 1)] == [12, 13, 13]
    assert passing(wounded, 6 * DAY, "sleep").report.working == ["Natural healing: 2 EN"]


def test_what_an_effect_heals_is_not_called_natural():
    mending = under("EN +1/round", hurt(HERO, 3, "endurance"))
    assert "Natural" not in " ".join(passing(mending, MINUTE).report.working)


def test_a_new_wound_starts_its_own_three_days():
    whole = DQ.heal(rested(hurt(HERO, 1, "endurance"), 2 * DAY, "active"), "1", None, scene()).sheet
    again = hurt(whole, 1, "endurance")
    assert [rested(again, seconds).wounds for seconds in (3 * DAY - 1, 3 * DAY)] == [1, 0]


@pytest.mark.parametrize("first", [1, 3])
def test_a_further_wound_slows_healing(first):
    wounded = hurt(hurt(HERO, first, "endurance"), 1, "endurance")
    assert [rested(wounded, seconds).wounds for seconds in (4 * DAY - 1, 4 * DAY)] == [first + 1, first]


def test_a_little_thirst_slows_healing():
    thirsty = hunger.set_rations(hurt(HERO, 1, "endurance"), food=True, pints="1.9", temperature=20).sheet
    assert [rested(thirsty, days * DAY).wounds for days in (3, 4)] == [1, 0]


def test_the_bleeding_are_told_what_they_lost():
    report = passing(hurt(hurt(HERO, 1), 16, "endurance"), 15).report
    assert (report.working, report.tone) == (["No FT comes back while bleeding.", "Bleeds for 3 points"], Tone.GOOD)
    assert passing(injured("primary arm bleeder"), 5).report.tone == Tone.BAD


def test_an_injury_bleeds_each_pulse_whatever_the_interval_below_zero():
    """In 30 seconds, 6 points for the arm and 2 for being below 0."""
    dying = hurt(injured("arm bleeder"), 14, "endurance")
    assert pools(rested(dying, 30, rules=DqRules(bleeding_pulses=3))) == (-1, 12)


def test_a_new_bleeder_starts_its_own_pulse():
    bleeder = injured("arm bleeder", rested(HERO, 3))
    assert [rested(bleeder, seconds).fatigue for seconds in (4, 5)] == [20, 19]


def test_a_minutes_check_is_shown_only_when_it_fails_and_sleepers_make_none():
    faint = hurt(HERO, 12, "endurance", "d100: 1").but(stunned=False)
    assert not rested(faint, HOUR, "sleep").unconscious
    assert not rested(faint, MINUTE - 1).unconscious
    assert passing(faint, MINUTE, rolled="d100: 45").report.working == []
    assert passing(rested(faint, 45), 15, rolled="d100: 46").report.working == [
        "To be conscious at EN 3 (EN × WP): rolled 46 against 45%"
    ]


def test_a_minute_ends_stun_and_fright_with_no_roll():
    shaken = fright.face(HERO, None, 0, scene("d100: 50")).sheet.but(stunned=True)
    nearly = rested(shaken, MINUTE - 1, rolled="d100:" + " 99" * 11)
    assert (nearly.stunned, nearly.fright.result) == (True, "Panic")
    assert (rested(shaken, MINUTE).stunned, rested(shaken, MINUTE).fright) == (False, None)


@pytest.mark.parametrize(
    ("sheet", "posture"),
    [(HERO, "standing"), (HERO.but(fight=1), "prone"), (injured("left hip smashed"), "prone")],
)
def test_whoever_can_gets_up_as_time_passes_outside_a_fight(sheet, posture):
    assert rested(sheet.posed(posture="prone"), 1).stance.posture == posture


def test_a_curse_ends_on_time():
    aching = cursed("migraine", left=2 * DAY + 7)
    assert [rested(aching, 2 * DAY + seconds)["WP"] for seconds in (6, 7, 8)] == [13, 15, 15]


@pytest.mark.parametrize(
    ("curse", "stat", "values"),
    [("wasting", "PS", [14, 13, 12, 11]), ("senility", "MA", [14, 14, 13, 13]), ("migraine", "MA", [13] * 4)],
)
def test_a_curse_that_worsens_takes_its_first_point_at_once(curse, stat, values):
    assert [rested(cursed(curse), days * DAY)[stat] for days in range(4)] == values


def test_a_curse_with_no_figures_changes_none_however_long_it_lasts():
    sheet = rested(cursed("blind"), 2 * DAY)
    assert (sheet["PS"], sheet.curses[0].days) == (15, 0)


def test_a_beast_regenerates_a_point_a_minute():
    wounded = hurt(BEAST, 3, "endurance, silvered")
    assert [rested(wounded, seconds).endurance for seconds in (59, 60, 179, HOUR)] == [12, 13, 14, 15]
    assert passing(wounded, 2 * MINUTE).report.working == ["Regenerates 2 EN"]


def test_a_beasts_regeneration_stops_its_bleeding():
    """12 pulses of bleeding come first."""
    later = rested(hurt(BEAST, 18, "endurance, silvered"), 90, "awake")
    assert (pools(later), later.bleeding) == ((-2, 8), False)


def test_only_time_as_a_beast_is_counted_and_a_new_day_allows_new_changes():
    assert [rested(BEAST, seconds).beast.spent for seconds in (HOUR, 3 * DAY)] == [HOUR, 2 * DAY]
    assert [rested(BEAST, seconds).beast.changes_today for seconds in (DAY - 1, DAY)] == [1, 0]
    assert rested(hero(race="shapechanger"), HOUR).beast.spent == 0


@pytest.mark.parametrize(("seconds", "points"), [(4, 0), (10, 2), (20, 4), (MINUTE, 5)])
def test_a_troll_regenerates_endurance_and_then_fatigue(seconds, points):
    troll = hurt(hurt(creature("Troll"), 3, "endurance"), 2, "spell")
    outcome = passing(troll, seconds, "awake")
    assert (outcome.sheet.wounds, outcome.sheet.bruised) == (max(3 - points, 0), 2 * min(5 - points, 2))
    assert outcome.report.working == [f"Regenerates {points}"] * bool(points)


def test_a_trolls_wounds_close_unless_it_is_dead():
    """Its EN is 35."""
    assert not rested(hurt(creature("Troll"), 40, "endurance"), 5, "awake").bleeding
    body = hurt(creature("Troll"), 53, "endurance").but(curses=cursed("blind").curses)
    assert DQ.combat.end_round(body, scene()).sheet.wounds == 53


@pytest.mark.parametrize(
    ("food", "pints", "temperature", "headline", "working"),
    [
        (True, None, -5, "has food and water", ["Water: 2 of the 2 pints needed at -5°"]),
        (True, "9", 39, "has food and water", ["Water: 9 of the 3 pints needed at 39°"]),
        (False, None, 30, "is short of food", ["Water: 3 of the 3 pints needed at 30°", 1]),
        (True, "1.5", 20, "is short of water", ["Water: 1½ of the 2 pints needed at 20°", 2]),
        (False, "0", 20, "is short of food and water", ["Water: 0 of the 2 pints needed at 20°", 6]),
    ],
)
def test_rations_say_what_each_day_will_take(food, pints, temperature, headline, working):
    report = hunger.set_rations(HERO, food=food, pints=pints, temperature=temperature).report
    water, *losses = working
    assert report.headline == f"Hero {headline}"
    assert report.working == [water, *(f"Each day takes {loss} from EN and from the FT maximum." for loss in losses)]


def test_water_is_never_negative():
    with pytest.raises(Refusal, match="less than 0"):
        hunger.set_rations(HERO, food=True, pints="-0.5", temperature=20)


def test_thirst_does_not_ease_on_a_dry_day():
    parched = rested(hunger.set_rations(edited(HERO, "EN 25"), food=True, pints="0", temperature=20).sheet, 2 * DAY)
    watered = rested(hunger.set_rations(parched, food=True, pints=None, temperature=20).sheet, DAY)
    assert rested(hunger.set_rations(watered, food=True, pints="1.9", temperature=20).sheet, DAY).endurance == 14


def test_the_dying_are_timed_from_the_start_of_the_rest():
    """20 FT and 7 EN, at a point a pulse."""
    dying = hurt(rested(HERO, HOUR), 16, "endurance")
    assert passing(dying, HOUR).report.headline == "Hero dies after 2 minutes 15 seconds"


def test_a_meal_must_be_four_hours_from_the_latest():
    twice = rested(rested(HERO, 4 * HOUR, "meal"), HOUR, "meal")
    assert rested(tired(10, twice), 1, "meal").fatigue == 10


def test_parts_of_a_pulse_add_up_to_bleeding():
    assert rested(rested(injured("arm bleeder"), 3), 8).fatigue == 18


def test_nobody_rolls_each_minute_at_a_chance_of_a_hundred():
    assert not rested(hurt(hero(WP=50), 13, "endurance"), HOUR).unconscious


def test_effort_before_a_wound_does_not_slow_its_healing():
    assert rested(hurt(tired(11), 1, "endurance"), 3 * DAY).wounds == 0
