"""§2.3, §4.4, §5.2.3: what a check shows, and the limits of what it takes."""

from fractions import Fraction

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.report import Tone
from rules.rising import RISING
from rules.rising.checks import rolls, stats
from tests.rules.rising.alice import ALICE, RULES, made, played
from tests.rules.rising.combat.bouts import said, under

STEADY = ALICE.with_skill("Swimming", dice=2)
"""Swimming adds 27, and 4 for skilled Fitness."""


def checked(trait, rolled, difficulty=None, modifier=None, sheet=ALICE):
    return played(RISING.check, sheet, Attempt(trait, difficulty, modifier), rolled=rolled)


@pytest.mark.parametrize(
    ("sheet", "trait", "rolled", "lines", "tone"),
    [
        (ALICE, "Str", "d20: 6", ["d20 [6] +14 = 20, needs 20"], Tone.GOOD),
        (ALICE, "Str", "d20: 1", ["d20 [1] +14 = 15, needs 20"], Tone.BAD),
        (ALICE, "Swimming", "d60: 29", ["d60 [29] +31 = 60, must beat 60"], Tone.BAD),
        (STEADY, "Swimming", "d30: 10 20", ["2d30 [10, 20] +31 = 61, must beat 60"], Tone.GOOD),
        (ALICE, "Fortitude", "d60: 60", ["d60 [60] +14 = 74, must beat 60"], Tone.GOOD),
        (ALICE, "5", "d60: 59", ["d60 [59] +5 = 64, must beat 60"], Tone.GOOD),
        (ALICE, "5", "d60: 60", ["d60 [60] +5 = 65, must beat 60"], Tone.TRIUMPH),
        (ALICE, "5", "d60: 1", ["d60 [1] +5 = 6, must beat 60"], Tone.DISASTER),
        (
            ALICE,
            "0",
            "d60: 60 31",
            ["d60 [60] +0 = 60, must beat 60: a 60 rolls again", "d60 [31] +0 = 31, must beat 30"],
            Tone.TRIUMPH,
        ),
    ],
)
def test_a_roll_is_shown_with_its_sum(sheet, trait, rolled, lines, tone):
    report = checked(trait, rolled, sheet=sheet).report
    assert (report.working[1:], report.tone, report.prompts) == (lines, tone, ())


def test_an_untrained_skill_adds_only_its_stat_and_rolls_one_die():
    dabbler = ALICE.with_skill("Tracking", points=3, dice=2)
    assert checked("Tracking", "d60: 30", sheet=dabbler).report.working[:2] == ["Untrained", "+2 skilled Intuition"]


@pytest.mark.parametrize(("before", "after"), [(0, 15), (15, 30), (90, 95)])
def test_insights_add_up_to_what_a_list_can_hold(before, after):
    outcome = checked("Swimming", "d60: 1", sheet=ALICE.but(insights={"Swimming": before}))
    assert (outcome.sheet.insights, outcome.report.prompts[0].lasting) == ({"Swimming": after}, True)


@pytest.mark.parametrize(
    ("attempt", "title"),
    [
        (Attempt("1000", "1000"), "d60 +1,000 must beat 1,000"),
        (Attempt("-1000", "DC 0"), "d60 −1,000 must beat 0"),
        (Attempt("Str", None, "+600, +400"), "d20 +1,014 needs 20"),
        (Attempt("Str", None, "-600, -400"), "d20 −986 needs 20"),
    ],
)
def test_the_greatest_figures_that_a_check_takes(attempt, title):
    test = rolls.prepare(ALICE, attempt, RULES)
    bonus = sum(each.value for each in test.modifiers)
    assert f"{test.dice} {bonus:+,} {test.aim}".replace("-", "−") == title


@pytest.mark.parametrize(
    ("attempt", "why"),
    [
        (Attempt("1001"), "A rating"),
        (Attempt("-1001"), "A rating"),
        (Attempt("Str", "1001"), "A difficulty"),
        (Attempt("Str", "-1"), "A difficulty"),
        (Attempt("Str", None, "+600, +401"), "The sum of the modifiers"),
        (Attempt("Str", None, "-600, -401"), "The sum of the modifiers"),
        (Attempt("Str + Reflex"), "not saves"),
        (Attempt("Weapon (Sabre)"), "no check of its own"),
    ],
)
def test_a_check_that_is_refused(attempt, why):
    with pytest.raises(Refusal, match=why):
        played(RISING.check, ALICE, attempt)


@pytest.mark.parametrize(
    ("sheet", "trait", "title"),
    [
        (ALICE, "Str + Con", "d20 +9"),  # skilled Str is 3½, rounded up, and Con 5
        (ALICE, "Swimming + Tracking", "d22 +33"),  # each brings its own stat: 27, 4 and 2
        (STEADY, "Swimming + Wis", "2d6 +29"),
        (STEADY, "Swimming + Tracking + Wis", "d12 +29"),
    ],
)
def test_traits_together(sheet, trait, title):
    assert RISING.odds(sheet, Attempt(trait), RULES).title == f"{trait}: {title} must beat 60"


def test_the_odds_of_failing_are_the_rest():
    odds = RISING.odds(ALICE, Attempt("Str"), RULES)
    assert (odds.grades, odds.notes) == ([("Success", Fraction(3, 4)), ("Failure", Fraction(1, 4))], ["+14 Str"])


def test_the_unconscious_can_only_save():
    fallen = ALICE.but(unconscious=True)
    assert checked("Death", "d60: 51", sheet=fallen).report.headline == "Success: Alice's Death save"
    assert (
        played(RISING.contest, fallen, Attempt("Death"), ALICE, Attempt("Death"), rolled="d60: 5 5").report.headline
        == "A tie"
    )
    with pytest.raises(Refusal, match="need healing first"):
        checked("Str", None, sheet=fallen)


def test_a_contest_shows_each_total():
    bob = ALICE.but(name="Bob")
    report = played(RISING.contest, ALICE, Attempt("Str"), bob, Attempt("Con"), rolled="d20: 9 8").report
    assert said(report) == ["+14 Str", "Str: d20 [9] +14 = 23", "+16 Con", "Con: d20 [8] +16 = 24"]
    assert report.headline == "Bob wins"


@pytest.mark.parametrize(
    ("trait", "energy"),
    [("Swimming", (15, 16)), ("Dex", (15, 16)), ("Tracking", (17, 14)), ("Battle Leadership", (17, 14))],
)
def test_hurrying_draws_on_the_skills_own_side(trait, energy):
    outcome = played(rolls.hurry, ALICE, trait, "100 minutes", 2)
    assert (outcome.sheet.now("PEP"), outcome.sheet.now("MEP")) == energy
    assert outcome.report.headline == f"{trait} takes 1 hour 21 minutes"


@pytest.mark.parametrize(("dents", "face", "mended"), [(3, 40, False), (3, 41, True), (4, 50, False), (4, 51, True)])
def test_an_armourer_mends_her_own_armour(dents, face, mended):
    smith = made("Armorer 16").but(dents=dents)  # and 4 for skilled Force
    report = played(rolls.repair, smith, None, rolled=f"d60: {face}").report
    assert report.overheard == f"Alice's armour is {'mended' if mended else 'not mended'}"


def test_no_repair_is_harder_than_1000():
    assert "must beat 1,000" in played(rolls.repair, ALICE.but(dents=200), 5, rolled="d60: 30").report.working[1]


def test_mending_runs_effects_down():
    assert played(rolls.repair, under(ALICE, "AC +1", "2 hours").but(dents=2), None).sheet.effects[0].seconds == 3600
    with pytest.raises(Refusal, match="isn't damaged"):
        played(rolls.repair, ALICE, None)


def test_table_1():
    innate = [-3, -3, -2, -2, -1, -1, 0, 0, 0, 0, 1, 1, 2, 2, 3, 3]
    assert [stats.innate_bonus(score) for score in range(3, 19)] == innate
    assert [stats.skilled_bonus(score) for score in range(3, 19)] == [*range(-7, 1), *range(8)]


@pytest.mark.parametrize(
    ("score", "lowered", "raised"), [(3, 2, 5), (4, 3, 6), (11, 10, 13), (12, 10, 13), (13, 11, 14), (18, 16, 19)]
)
def test_a_race_takes_eight_ninths_and_shifts_it(score, lowered, raised):
    assert (stats.racially_lowered(score), stats.racially_raised(score)) == (lowered, raised)
