"""Race, characteristics, build, aspect and heritage (§1.1 to §1.5)."""

import pytest

from rules.action import Answer
from rules.dragonquest.creation import origins
from rules.errors import Refusal
from tests.rules.dragonquest.creation.drafts import At
from tests.rules.dragonquest.creation.test_guide import Guide
from tests.rules.dragonquest.heroes import DQ, hero, scene

BEAUTY = "d5: 1 2 3 5"


def test_the_races_on_offer():
    notes = At("race").menu("Race")
    assert [notes[name] for name in ("Human", "Orc", "Shapechanger (boar)")] == [
        "Learns fastest",
        "PS+2 MA−2 WP−2 EN+1 FT+2 PB−4",
        "roll under 4 · PB+1",
    ]


@pytest.mark.parametrize(("face", "word", "race"), [(5, "under", "Hill Giant"), (6, "not under", "Human")])
def test_the_roll_for_a_rare_race_is_shown(face, word, race):
    guide = Guide("giant", f"d100: {face}")
    line = f"Hill Giant: rolled {face}, which is {word} 6"
    assert (guide.outcome.report.working[0], guide.sheet.race) == (line, race)


def test_a_failed_roll_for_a_race_stands():
    guide = Guide("giant", "d100: 6")
    with pytest.raises(Refusal, match="one roll for each rare race"):
        DQ.steps["generate"](guide.sheet, Answer({}, ["Hill Giant:"]), scene())


def test_a_gm_needs_no_roll():
    assert DQ.guide("Hero", "giant", scene(by_gm=True)).sheet.race == "Hill Giant"


@pytest.mark.parametrize(
    ("pick", "sex", "modified"),
    [("Male", "male", False), ("Female", "female", False), ("Female, with modifiers", "female", True)],
)
def test_sex(pick, sex, modified):
    past = At("sex")(pick).sheet.background
    assert (past.sex, past.female_modifiers) == (sex, modified)


@pytest.mark.parametrize(
    ("rolled", "points", "even"),
    [
        ("1 1", 81, "PS 14 MD 14 AG 14 MA 13 WP 13 EN 13"),
        ("5 6", 90, "PS 15 MD 15 AG 15 MA 15 WP 15 EN 15"),
        ("10 10", 99, "PS 17 MD 17 AG 17 MA 16 WP 16 EN 16"),
    ],
)
def test_rolled_points_are_first_shared_evenly(rolled, points, even):
    page = At("points")("Roll", f"d10: {rolled}")
    assert (page.lines[-1], page.blanks["stats"].default) == (
        f"Share out all {points} points, from 5 to 25 each.",
        even,
    )


def test_the_modifiers_to_come_are_named():
    page = At("characteristics", race="orc")
    assert page.lines[-1] == "Then the bot adds PS +2, MA −2, WP −2, EN +1."


def test_each_characteristic_runs_from_5_to_25_and_beauty_is_4d5_plus_3():
    sheet = At("characteristics")("Assign points", BEAUTY, stats="PS 5 MD 25 AG 15 MA 15 WP 15 EN 15").sheet
    assert (sheet["PS"], sheet["MD"], sheet["PB"]) == (5, 25, 14)


@pytest.mark.parametrize(
    ("stats", "why"),
    [
        ("PS 4 MD 25 AG 16 MA 15 WP 15 EN 15", "^Before modifiers, PS must be from 5 to 25, not 4 \\(§1.1\\).$"),
        ("PS -1 MD 25 AG 21 MA 15 WP 15 EN 15", "from 5 to 25, not -1"),
        ("PS 14 MD 15 AG 15 MA 15 WP 15 EN 15", "add up to 89, 1 under the 90"),
        ("PS 16 MD 15 AG 15 MA 15 WP 15 EN 15", "add up to 91, 1 over the 90"),
        ("PS 15 MD 15 AG 15 MA 15 WP 15", "^(?!.*add up)"),
    ],
)
def test_points_are_refused(stats, why):
    At("characteristics").refuses(f"(?s){why}", "Assign points", stats=stats)


def test_random_points_go_out_two_at_a_time_from_8_and_stop_short_of_26():
    """90 − 48 is 21 lots. A characteristic at 24 takes no more, so the die loses a side."""
    eight = " 1" * 8
    guess = At("characteristics").guess(f"d6: {eight}; d5: {eight}; d4: 1 1 2 3 4")
    assert guess.typed == {"stats": "PS 24 MD 24 AG 12 MA 10 WP 10 EN 10"}


def test_an_odd_last_point_may_make_25():
    page = At("points")("Roll", "d10: 1 1")  # 81: 16 lots, and 1
    eight = " 1" * 8
    assert page.guess(f"d6: {eight}; d5: {eight}; d6: 1").typed == {"stats": "PS 25 MD 24 AG 8 MA 8 WP 8 EN 8"}


@pytest.mark.parametrize(
    ("race", "sex", "middling", "defaults"),
    [
        ("human", "male", "5′9″: 120 to 200 lb", ["5 ft 9", "150", "16"]),
        ("shapechanger", "female", "5′5″: 96 to 160 lb", ["5 ft 5", "120", "16"]),
        ("orc", "male", "5′5″: 132 to 220 lb", ["5 ft 5", "165", "12"]),
        ("halfling", "male", "3′3″: 55 to 91 lb", ["3 ft 3", "68", "21"]),
        ("giant", "female", "8′8″: 337 to 562 lb", ["8 ft 8", "423", "26"]),
    ],
)
def test_the_chart_of_builds(race, sex, middling, defaults):
    page = At("build", f"Sex: {sex}", race=race)
    assert (len(page.lines), page.lines[3]) == (6, middling)
    assert [blank.default for blank in page.blanks.values()] == defaults


@pytest.mark.parametrize(
    ("typed", "figures"),
    [
        ({"height": "1 ft", "weight": "1 lb", "age": "16"}, (12, 1, 16)),
        ({"height": "20'", "weight": "5000lbs", "age": "100000"}, (240, 5000, 100_000)),
        ({"height": "69"}, (69, 150, 16)),
    ],
)
def test_a_build(typed, figures):
    past = At("build")("Describe", **typed).sheet.background
    assert (past.height, past.weight, past.age) == figures


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ({"height": "11"}, "from 1 to 20 feet"),
        ({"height": "20 ft 1"}, "from 1 to 20 feet"),
        ({"weight": "0"}, "at least 1"),
        ({"weight": "5001"}, "at most 5,000"),
        ({"age": "15"}, "16 or more"),
        ({"age": "0"}, "16 or more"),
        ({"age": "100001"}, "at most 100,000"),
    ],
)
def test_a_build_is_refused(typed, why):
    At("build").refuses(why, "Describe", **typed)


def test_a_random_build_is_a_row_of_the_chart_and_up_to_9_years_past_the_youngest():
    assert At("build").guess("d5: 4; d10: 10").typed == {"height": "72", "weight": "165", "age": "25"}


def test_the_colleges_that_are_within_reach():
    notes = At("calling", MA=13).menu("College")
    assert [notes[name] for name in ("Fire", "Air", "Celestial")] == ["MA 12", "MA 13", "MA 14, out of reach"]
    assert At("calling", MA=13).refuses("is 1 short", "Celestial")("Air").lines[0] == "College: Air"
    assert At("calling")("No magic").lines[0] == "College: none"


def test_a_coin_decides_whether_a_random_character_is_a_mage():
    page = At("calling", MA=12)  # enough for Naming, Mind and Fire
    assert [page.guess(rolled).pick for rolled in ("d2: 1; d3: 3", "d2: 2")] == ["Fire", origins.NON_MAGE]


def test_a_celestial_mage_names_a_division_and_a_shapechanger_no_aspect():
    page = At("calling")("Celestial")("Star")
    assert (page.sheet.schooled_in, page.question) == ("Celestial Star", "aspect")
    assert At("calling", race="shapechanger")("No magic").question == "status"


def test_an_aspect_is_chosen_from_the_first_80():
    page, elemental = At("aspect"), At("aspect", "College: Air")
    assert (len(page.menu("Aspect")), len(page.lines)) == (16, 1)
    assert (len(elemental.menu("Aspect")), elemental.lines[1]) == (8, "So do Air and its opposite, for that college.")


@pytest.mark.parametrize(("face", "aspect", "following"), [(80, "Autumn Fire", "status"), (81, "Solar", "rare aspect")])
def test_only_a_roll_over_80_may_be_made_again(face, aspect, following):
    page = At("aspect")("Roll", f"d100: {face}")
    assert (page.sheet.background.aspect, page.question) == (aspect, following)


def test_gentry_is_the_highest_status_that_can_be_chosen():
    assert [*At("status").menu("Social status")][-1] == "Gentry"


def test_one_press_settles_the_pages_on_which_nothing_hangs():
    page = At("aspect", sheet=hero("College: Air"))("Winter Fire · Goodman · 3rd (default)")
    past = page.sheet.background
    assert (past.aspect, past.status, past.birth, page.question) == ("Winter Fire", "Goodman", "3rd", "languages")
    assert page.lines[:3] == ["Aspect: Winter Fire", "Social status: Goodman", "Birth order: 3rd"]


@pytest.mark.parametrize(
    ("question", "rolled", "line"),
    [
        ("status", "d100: 95", "Social status: Merchant-prince (rolled 95)"),
        ("birth", "d10: 4", "Birth order: 4th (rolled 4)"),
    ],
)
def test_heritage_is_rolled(question, rolled, line):
    assert At(question)("Roll", rolled).lines[0] == line


def test_a_height_is_shown_in_feet_and_inches():
    assert [origins.feet(inches) for inches in (71, 72)] == ["5′11″", "6′0″"]


def test_racial_maxima():
    """§3.1's orc, and §1.3's modifiers, which leave the other characteristics alone."""
    orc = hero(race="orc")
    woman = orc.described(female_modifiers=True)
    assert [orc.maximum("EN"), orc.maximum("FT"), woman.maximum("PS"), woman.maximum("AG")] == [26, 26, 25, 25]
