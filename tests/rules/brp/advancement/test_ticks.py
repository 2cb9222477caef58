"""Skill Improvement and POW Increases (chapter 5), as they are shown. Aria's experience bonus is 8."""

import pytest

from rules.action import Award, Study
from rules.brp.advancement import experience
from rules.brp.sheet import Lesson
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.patients import played


@pytest.mark.parametrize(
    ("ticks", "rolled", "news", "tone"),
    [
        (("Spot",), "d100: 37", "improves 0 of 1 skill", Tone.PLAIN),
        (("Spot", "Hide"), "d100: 57 38; d6: 1", "improves 1 of 2 skills", Tone.GOOD),
        (("POW",), "d100: 50; d3: 1", "gains no POW", Tone.PLAIN),
        (("POW", "Spot"), "d100: 1 50; d3: 3", "improves 0 of 1 skill and gains 2 POW", Tone.GOOD),
    ],
)
def test_the_rolls_say_what_was_gained(ticks, rolled, news, tone):
    report = played(experience.experience_rolls, ARIA.but(ticks=ticks), None, rolled=rolled).report
    assert (report.headline, report.tone) == (f"Aria {news}", tone)


@pytest.mark.parametrize(("rating", "chance"), [(0, 100), (45, 63), (99, 9), (150, 9)])
def test_the_chance_to_improve(rating, chance):
    working = experience.show(typed(f"Spot {rating}").but(ticks=("Spot",)), at(gain_die=8).rules).working
    assert working == [
        f"✓ Spot {rating}%, with a {chance}% chance to improve",
        "After the adventure, +d8 each, or a fixed +4: /xp roll character:Aria",
    ]


@pytest.mark.parametrize(("power", "chance"), [(11, 50), (20, 5), (21, 0), (25, 0)])
def test_the_chance_of_more_pow(power, chance):
    [line] = experience.show(typed(f"POW {power}").but(ticks=("POW",)), at().rules).working
    assert line.startswith(f"✓ POW {power}, with a {chance}% chance")


def test_free_ticks_and_lessons_are_shown():
    sheet = ARIA.but(free_ticks=2, lessons=(Lesson(trait="Spot", taught=True, hours=9),))
    report = experience.show(sheet, at().rules)
    assert (report.headline, report.working[1:]) == (
        "Aria has 0 experience ticks",
        ["2 free ticks to place with /xp spend character:Aria.", "Spot: 9 hours put in with a teacher"],
    )


def test_free_ticks_add_up_and_are_placed_one_at_a_time():
    sheet = played(experience.award, ARIA.but(free_ticks=2), Award(100)).sheet
    assert played(experience.place_tick, sheet, Study("Swim")).sheet.free_ticks == 101


def test_a_gm_can_tick_pow():
    assert played(experience.award, ARIA, Award(1, "POW")).sheet.ticks == ("POW",)


@pytest.mark.parametrize(
    ("award", "refusal"),
    [
        (Award(0), "at least 1"),
        (Award(101), "at most 100"),
        (Award(2, "Hide"), "holds one tick"),
        (Award(1, "Spot"), "already has"),
        (Award(1, "STR"), "characteristic"),
    ],
)
def test_awards_that_are_refused(award, refusal):
    with pytest.raises(Refusal, match=refusal):
        played(experience.award, ARIA.but(ticks=("Spot",)), award)


def test_skills_are_barred_and_allowed_one_at_a_time():
    rules, report = experience.set_tickable(at().rules, "spot", allowed=False)
    assert (report.headline, report.working) == ("Spot takes no ticks", ["Without ticks: Spot"])
    rules, report = experience.set_tickable(rules, "Lute", allowed=False)
    assert (report.working[0], "no such skill" in report.working[1]) == ("Without ticks: Spot, Lute", True)
    assert experience.set_tickable(rules, "lute", allowed=True)[1].working == ["Without ticks: Spot"]


def test_a_hundred_skills_can_be_barred():
    rules = at(untickable=tuple(f"Craft {number}" for number in range(99))).rules
    rules, _ = experience.set_tickable(rules, "Spot", allowed=False)
    with pytest.raises(Refusal, match="At most 100"):
        experience.set_tickable(rules, "Hide", allowed=False)


def test_a_cap_of_100_lowers_no_skill_that_is_past_it():
    ticked = typed("Spot 120").but(ticks=("Spot",))
    outcome = played(experience.experience_rolls, ticked, None, rolled="d100: 92; d6: 6", skills_over_100=False)
    assert outcome.sheet.skills["Spot"] == 120
