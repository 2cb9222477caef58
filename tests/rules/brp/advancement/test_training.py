from dataclasses import replace

import pytest

from rules.action import Answer, Study
from rules.brp.advancement import training
from rules.brp.sheet import Lesson
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.patients import under


def train(trait, rolled=None, method=None, hours=None, sheet=ARIA, **rules):
    scene = at(rolled, **rules)
    outcome = training.train(sheet, Study(trait, hours, method), scene)
    scene.dice.finish()
    return outcome


@pytest.mark.parametrize(
    ("rating", "rolled", "after"),
    [(45, "d100: 60; d6: 4", 49), (45, "d100: 61", 45), (45, "d100: 98; d3: 2", 43), (73, "d100: 1; d6: 6", 75)],
)
def test_a_teacher_of_60(rating, rolled, after):
    assert train("Spot", rolled, "teacher 60", sheet=typed(f"Spot {rating}")).sheet.skills["Spot"] == after


def test_teaching_stops_at_75_and_research_does_not():
    with pytest.raises(Refusal, match="75%"):
        train("Spot", None, "teacher 90", sheet=typed("Spot 75"))
    assert train("Spot", "d100: 68; d6: 6", sheet=typed("Spot 75")).sheet.skills["Spot"] == 79


@pytest.mark.parametrize(
    ("method", "rolled", "after"),
    [(None, "d100: 37", 45), (None, "d100: 38; d6: 1", 45), (None, "d100: 38; d6: 5", 48), ("fixed", "d100: 38", 47)],
)
def test_research(method, rolled, after):
    assert train("Spot", rolled, method).sheet.skills["Spot"] == after


def test_hours_add_up_to_the_rating_and_each_method_keeps_its_own():
    begun = train("Spot", hours=40).sheet
    with pytest.raises(Refusal, match="5 more hours"):
        train("Spot", hours=6, sheet=begun)
    assert len(train("Spot", None, "teacher 50", 5, begun).sheet.lessons) == 2
    done = train("Spot", "d100: 90; d6: 4", hours=5, sheet=begun).sheet
    assert (done.skills["Spot"], done.lessons) == (47, ())


def test_a_character_teaches_only_one_who_knows_less():
    master, lesson = typed("Broadsword 80, Teach 50", "Master"), {"skill": "Sword"}
    outcome = training.teach(typed("Sword 30"), Answer(lesson, others=[master]), at("d100: 50; d6: 5"))
    assert (outcome.sheet.skills["Sword"], outcome.others) == (35, ())
    with pytest.raises(Refusal, match="no more"):
        training.teach(ARIA, Answer({"skill": "Spot"}, others=[master]), at())


def test_str_12_takes_300_hours_and_derived_values_follow():
    assert "299 of 300" in train("STR", hours=299).report.sections[0].lines[0]
    sheet = train("STR", "d3: 2", hours=300).sheet
    assert (sheet["STR"], sheet.max_fatigue_points, sheet.max_load) == (13, 27, 14)


@pytest.mark.parametrize(
    ("stats", "name", "rules", "most"),
    [
        ("", "DEX", {}, 20),
        ("", "CHA", {}, 15),
        ("CON 9 SIZ 14", "STR", {}, 14),
        ("DEX 18", "DEX", {}, 21),
        ("DEX 18", "DEX", {"power_level": "epic"}, 27),
    ],
)
def test_training_stops_at_the_limit(stats, name, rules, most):
    sheet = typed(stats)
    while sheet[name] < most:
        sheet = train(name, "d3: 3", sheet=sheet, **rules).sheet
    assert sheet[name] == most
    with pytest.raises(Refusal, match="no further"):
        train(name, sheet=sheet, **rules)


@pytest.mark.parametrize(
    ("trait", "method", "refusal"),
    [("INT", None, "can't be"), ("POW", None, "resist"), ("SIZ", None, "GM"), ("Spot", "teacher", "Teach skill")],
)
def test_training_that_is_refused(trait, method, refusal):
    with pytest.raises(Refusal, match=refusal):
        train(trait, None, method)


def test_a_gm_can_let_siz_be_trained_either_way():
    sizes = [
        training.train(ARIA, Study("SIZ", None, way), replace(at("d3: 3"), by_gm=True)) for way in (None, "slimming")
    ]
    assert [outcome.sheet["SIZ"] for outcome in sizes] == [15, 11]


@pytest.mark.parametrize(
    ("rating", "beat", "time"),
    [
        (0, 0, "1 hour"),
        (50, 50, "50 hours"),
        (51, 51, "51 hours, or 2 weeks at 50 hours a week"),
        (101, 99, "101 hours, or 3 weeks at 50 hours a week"),
    ],
)
def test_research_shows_its_roll_and_its_time(rating, beat, time):
    report = train("Spot", "d100: 92", "fixed", sheet=typed(f"Spot {rating}")).report
    assert report.working == [f"Research: rolled 92 + 8, to beat {beat}", "A fixed +2", f"It took {time}."]


@pytest.mark.parametrize(
    ("rating", "rolled", "result", "tone", "last"),
    [
        (0, "d100: 61", "stays 0%", Tone.PLAIN, "It took 1 hour."),
        (45, "d100: 98; d3: 2", "45% → 43%", Tone.BAD, "-1d3 [2] = -2"),
        (73, "d100: 60; d6: 2", "73% → 75%", Tone.GOOD, "1d6 [2] = 2"),
        (73, "d100: 60; d6: 3", "73% → 75%", Tone.GOOD, "1d6 [3] = 3, but teaching stops at 75%"),
    ],
)
def test_a_lesson_shows_what_it_did(rating, rolled, result, tone, last):
    report = train("Spot", rolled, "teacher 60", sheet=typed(f"Spot {rating}")).report
    assert (report.headline, report.tone, report.working[-1]) == (f"Aria's Spot {result}", tone, last)


def test_even_a_teacher_of_0_can_try():
    assert "50 against 0%" in train("Spot", "d100: 50", "teacher 0").report.working[0]


def test_hours_are_counted_across_sittings():
    begun = train("Spot", hours=30, sheet=train("Spot", hours=10).sheet)
    assert begun.report.sections[0].lines == ["40 of 45 hours done"]
    with pytest.raises(Refusal, match="needs 1 more hour "):
        train("Spot", hours=2, sheet=begun.sheet.with_skill("Spot", 30))


def test_fifty_lessons_can_be_under_way():
    busy = ARIA.but(lessons=tuple(Lesson(trait=f"Craft {number}", taught=False, hours=1) for number in range(49)))
    full = train("Spot", hours=1, sheet=busy).sheet
    with pytest.raises(Refusal, match="50 lessons"):
        train("Hide", hours=1, sheet=full)


@pytest.mark.parametrize(("hours", "said"), [(2, []), (3, [["Charm ends"]])])
def test_effects_run_down_by_the_hours_put_in(hours, said):
    report = train("Spot", hours=hours, sheet=under("Hide +5", "3 hours")).report
    assert [section.lines for section in report.sections[1:]] == said


def test_a_characteristic_shows_its_hours_and_its_limit():
    begun = train("DEX", hours=25).sheet
    assert begun.lessons == (Lesson(trait="DEX", taught=False, hours=25),)
    assert train("DEX", "d3: 2", sheet=begun).report.working[1:] == [
        "It took 325 hours, or 7 weeks at 50 hours a week.",
        "Training can take it to 20.",
    ]


def test_the_maximum_of_21_binds_only_humans():
    assert training.limit(typed("DEX 18").but(race="elf"), "DEX", at().rules) == 27


def test_slimming_stops_at_8_and_is_only_for_siz():
    def slimmed(trait, size):
        return training.train(typed(f"SIZ {size}"), Study(trait, None, "slimming"), replace(at("d3: 3"), by_gm=True))

    assert slimmed("SIZ", 9).sheet["SIZ"] == 8
    for trait, size, refusal in (("SIZ", 7, "no further"), ("STR", 9, "for SIZ"), ("Spot", 9, "for SIZ")):
        with pytest.raises(Refusal, match=refusal):
            slimmed(trait, size)
