"""Awards, spending, ratifying and the time that training takes (§1.2, §3)."""

from fractions import Fraction

import pytest

from rules.action import Answer, Award
from rules.dragonquest.advancement import experience
from rules.durations import DAY
from rules.errors import Refusal
from tests.rules.dragonquest.advancement.students import student, study
from tests.rules.dragonquest.heroes import DQ, RULES, awarded, edited, hero, scene
from tests.rules.dragonquest.trappings import under

RISE = "each characteristic may rise once"


@pytest.mark.parametrize(
    ("sheet", "award", "gained", "working"),
    [
        (hero("EP 200"), Award(1000), "1,000", [f"Adventure 1: {RISE}", "1,200 EP to spend"]),
        (hero(), Award(1000, adventure=False), "1,000", ["1,000 EP to spend"]),
        (hero(race="elf"), Award(1000, adventure=False), "833", ["1,000 ÷ 1.2 for race = 833", "833 EP to spend"]),
        (
            hero(race="giant"),
            Award(76_400, adventure=False),
            "51,000",
            [
                "75,000 ÷ 1.5 for race = 50,000",
                "1,400 ÷ 1.4 for race = 1,000",
                "The racial modifier falls to 1.4",
                "51,000 EP to spend",
            ],
        ),
        (
            hero("Adventures 19", race="orc"),
            Award(110),
            "100",
            ["110 ÷ 1.1 for race = 100", f"Adventure 20: {RISE}", "The racial modifier falls to 1", "100 EP to spend"],
        ),
    ],
)
def test_an_award_shows_its_working(sheet, award, gained, working):
    report = DQ.award(sheet, award, scene()).report
    assert (report.headline, report.working) == (f"Hero gains {gained} EP", working)


def test_an_adventure_is_a_week_in_the_field_and_a_gm_may_add_more():
    sheet = awarded(awarded(awarded(hero(), 1), 1), 1, adventure=False)
    assert (sheet.experience.adventures, sheet.experience.weeks) == (2, 2)
    assert experience.add_weeks(sheet, 3).sheet.experience.weeks == 5


def test_several_ranks_add_up():
    """Dagger 0 to 2: 25 + 25 + 50 EP, 1 + 2 + 4 weeks and 1 + 10 + 40 sp."""
    bought = study(student(), "Dagger", amount=3)
    assert bought.report.headline == "Hero gains Dagger rank 2"
    assert list(bought.report.working) == ["Cost: 100 EP, 7 weeks, 51 sp", "99,900 EP left"]
    assert (bought.sheet.ranks["Dagger"], bought.sheet.money) == (2, (10_000 - 51) * 4)


def test_a_name_can_go_from_nothing_to_rank_20_at_once():
    namer = student("College: Namer")
    assert study(namer, "Generic Name (Orc)", amount=21).sheet.ranks["Generic Name (Orc)"] == 20
    with pytest.raises(Refusal, match="at most 21"):
        study(namer, "Generic Name (Orc)", amount=22)
    with pytest.raises(Refusal, match="at least 1"):
        study(namer, "Generic Name (Orc)", amount=-1)


@pytest.mark.parametrize(
    ("stats", "trait", "method", "why"),
    [
        ("EP 749", "Thief", None, "Thief rank 0 costs 750 EP, and Hero has 749: 1 short. The whole price is 750 EP, 8"),
        ("EP 900", "PC", None, "PC 6 costs 1,000 EP, and Hero has 900: 100 short.$"),
        ("EP 0, Spy 0", "Spy", "subskill", "^A sub-skill of Spy costs 2,500 EP"),
    ],
)
def test_too_few_points(stats, trait, method, why):
    with pytest.raises(Refusal, match=why):
        study(edited(student(), stats), trait, method)


def test_the_last_point_can_be_spent():
    assert study(edited(student(), "EP 750"), "Thief").sheet.experience.points == 0


def test_effects_run_down_during_training():
    sheet = study(under(student(), "PS +1", lasts="10 days"), "Dagger").sheet
    assert sheet.effects[0].seconds == 3 * DAY


def ratified(asked, sheet=None):
    [prompt] = asked.report.prompts
    return DQ.steps[prompt.step](sheet or asked.sheet, Answer(prompt.data), scene())


def test_rank_8_waits_for_a_gm():
    assert study(student("Spy 6"), "Spy").sheet.ranks["Spy"] == 7
    asked = study(student("Spy 7"), "Spy")
    [prompt] = asked.report.prompts
    assert (asked.sheet.ranks["Spy"], prompt.gm_only, prompt.lasting) == (7, True, True)
    assert asked.report.working == [
        "It will cost 8,400 EP, 8 weeks.",
        "It takes a special task, which a GM must ratify.",
    ]
    after = ratified(asked).sheet
    assert (after.ranks["Spy"], after.experience.points) == (8, 100_000 - 8400)
    with pytest.raises(Refusal, match="has changed since"):
        ratified(asked, after)
    with pytest.raises(Refusal, match="is dead"):
        ratified(asked, asked.sheet.but(dead=True))
    with pytest.raises(Refusal, match="from 8 on, so buy those one at a time"):
        study(student("Spy 6"), "Spy", amount=2)


def test_a_players_own_discount_waits_for_a_gm():
    asked = study(student(), "Spy", "-10%", amount=2)
    assert asked.report.working[-1] == "A GM must ratify that discount."
    assert ratified(asked).sheet.experience.points == 100_000 - 450 - 180
    assert study(student(), "Spy", "-10%", by_gm=True).sheet.ranks["Spy"] == 0
    assert study(student(), "Spy", "+10%").sheet.ranks["Spy"] == 0


def test_the_dead_learn_nothing():
    with pytest.raises(Refusal, match="is dead"):
        study(student().but(dead=True), "Spy")


def test_days_of_study_add_up_until_the_next_adventure():
    sheet = study(study(study(student(), "Dagger").sheet, "Dagger").sheet, "PS").sheet
    assert (sheet.experience.studied, awarded(sheet, 1).experience.studied) == ({"Dagger": 7 + 14}, {})


ORC, ELF, SMAUG = "Generic Name (Orc)", "Generic Name (Elf)", "Individual Name (Smaug)"
MAGES = {college: hero(f"College: {college}") for college in ("Fire", "Namer")}


@pytest.mark.parametrize(
    ("college", "studied", "days"),
    [
        ("Fire", {}, 0),
        ("Fire", {"Spy": 56, "Dagger": 7}, 56),
        ("Fire", {"Spy": 7, "Dagger": 7, "Mace": 7}, 11),  # two at once, 10½
        ("Fire", {"Spy": 7, "Dagger": 7, "Mace": 7, "Firelight": 3}, 14),
        ("Fire", {"Spy": 14, "Firelight": 3}, 17),  # magic goes beside nothing else
        ("Fire", {"Firelight": 3, "Purification": 7}, 7),
        ("Fire", {"Spy": 14, SMAUG: 7}, 14),
        ("Fire", {"Firelight": 3, SMAUG: 7}, 7),
        ("Fire", {"Spy": 7, "Dagger": 7, SMAUG: 7}, 11),
        ("Namer", {"Spy": 7, "Dagger": 7, SMAUG: 7}, 7),
        ("Namer", {"Spy": 14, ORC: 14, ELF: 14, SMAUG: 14}, 19),  # three at once
    ],
)
def test_the_least_time_for_training(college, studied, days):
    assert experience.days_of_training(MAGES[college].experienced(studied=studied)) == days


def shown(sheet):
    report = DQ.xp_show(sheet, RULES)
    return {"": report.working} | {section.title: section.lines for section in report.sections}


def test_what_is_within_reach_and_the_five_nearest_beyond():
    page = shown(awarded(hero("Thief 0, Broadsword 6, Spy 7"), 125))
    sports = [f"{name} rank 1: 125 EP, 1 week" for name in ("Climbing", "Horsemanship", "Swimming", "Flying")]
    assert page["Affordable now"] == sports
    assert page["Nearest beyond that"] == [
        "Thief rank 1: 300 EP, 1 week",
        "Stealth rank 1: 500 EP, 1 week",
        "PC 6: 1,000 EP",
        "FT 21: 2,500 EP",
        "AG 16: 5,000 EP",
    ]
    assert page["Anything else"][0].startswith("New skills and weapons")


@pytest.mark.parametrize(("farthings", "section"), [(40, "Affordable now"), (39, "Nearest beyond that")])
def test_a_trainers_fee_must_be_in_the_purse(farthings, section):
    assert "Dagger rank 1: 25 EP, 2 weeks, 10 sp" in shown(hero("Dagger 0, EP 25").but(money=farthings))[section]


def test_only_magic_that_is_begun_is_listed():
    page = shown(hero("College: Fire, Firelight 1, Spy 7, EP 9000"))
    assert {"Firelight rank 2: 150 EP, 2 days", "Spy rank 8: 8,400 EP, 8 weeks, if ratified"} <= {
        *page["Affordable now"]
    }
    assert not any("Bolt" in line for line in page["Affordable now"])
    assert page["Anything else"][0].startswith("Unranked magic")


def test_the_state_of_a_characters_experience():
    assert shown(hero())[""][:-1] == ["0 adventures; characteristics can rise after the next"]
    giant = awarded(hero(race="giant"), 300).experienced(studied={"Spy": 56})
    adventures, divided, _, training = shown(giant)[""]
    assert (adventures, divided) == ("1 adventure", "Awards are divided by 1.5; 100 EP lost so far")
    assert training.endswith("at least 8 weeks")


def test_the_racial_modifier_never_falls_below_1():
    assert awarded(hero(race="orc").experienced(lost_to_race=Fraction(50_000)), 90).experience.points == 90


def test_what_was_already_lost_to_race_brings_the_crossing_nearer():
    """5,000 more are lost from 15,000 at 1.5, and the rest is divided by 1.4."""
    giant = hero(race="giant").experienced(lost_to_race=Fraction(20_000))
    assert awarded(giant, 15_000 + 1400).experience.points == 10_000 + 1000
