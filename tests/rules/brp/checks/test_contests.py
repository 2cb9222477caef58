"""Opposed and resistance rolls (chapter 5): what tilts them, and what they show. Aria has Hide 65 and STR 12."""

import pytest

from rules.action import Answer, Attempt
from rules.brp.checks import opposed, resistance
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, charmed, typed
from tests.rules.brp.pressing import labels

BOB = typed(name="Bob")


def contest(method, dice, sense=40, sheet=ARIA, attempt=None, theirs=None):
    here, rival = at(dice, opposed=method), typed(f"Sense {sense}", "Sentry")
    outcome = opposed.contest(sheet, attempt or Attempt("Hide"), rival, theirs or Attempt("Sense"), here)
    here.dice.finish()
    return outcome


def resist(active, passive, dice, *others, sheet=ARIA, **rules):
    return resistance.resist(sheet, Answer({"active": active, "passive": passive}, others=others), at(dice, **rules))


@pytest.mark.parametrize(
    ("method", "dice", "working"),
    [
        ("degrees", "d100: 1 30", ["It counts as a special."]),
        ("degrees", "d100: 1 50", ["It counts as a critical."]),
        ("degrees", "d100: 13 100", ["It counts as a special."]),
        ("highest roll", "d100: 50 30", []),
        ("highest difference", "d100: 50 30", ["Aria is under by 15, and Sentry by 10."]),
        ("highest difference", "d100: 50 41", []),
    ],
)
def test_how_a_contest_was_won(method, dice, working):
    assert contest(method, dice).report.working == working


@pytest.mark.parametrize(
    ("hide", "sense", "theirs", "line"),
    [
        (65, 40, None, "50 against 25% (65%, −40 Sentry's Sense)"),
        (65, 60, None, "50 against 5% (65%, −60 Sentry's Sense)"),
        (65, 61, None, "50 against 5% (65%, −61 Sentry's Sense, never below 5%)"),
        (5, 61, None, "50 against 5%"),
        (4, 6, None, "50 against −2%"),
        (65, 40, Attempt("Sense", None, "-50"), "50 against 65%,"),  # a success on 01–05 takes nothing off
    ],
)
def test_subtraction_leaves_5_percent_to_a_rating_of_5(hide, sense, theirs, line):
    outcome = contest("subtraction", "d100: 5 50", sense, typed(f"Hide {hide}"), theirs=theirs)
    assert line in outcome.report.working[0]


@pytest.mark.parametrize(
    ("difficulty", "sense", "dice", "winner", "ticks"),
    [
        (None, 40, "d100: 75", "Aria", ("Hide",)),  # 13 against 8
        (None, 43, "d100: 71", "Sentry", ()),  # 8.6 rounds to 9
        (None, 15, None, "Aria", ()),  # 13 against 3 takes no roll
        ("easy", 100, "d100: 80", "Aria", ()),
        ("impossible", 40, None, "Sentry", ()),
    ],
)
def test_a_contest_on_the_resistance_table(difficulty, sense, dice, winner, ticks):
    outcome = contest("resistance table", dice, sense, attempt=Attempt("Hide", difficulty))
    assert (outcome.report.headline, outcome.sheet.ticks) == (f"{winner} wins", ticks)


@pytest.mark.parametrize(
    ("sheet", "rival", "rules", "chance"),
    [
        (ARIA.but(fatigue_spent=27), BOB, {}, "49% (12 active, 12 passive, −1 fatigue)"),
        (ARIA.but(fatigue_spent=26), BOB, {}, "50% (12 active, 12 passive),"),
        (ARIA.but(fatigue_spent=27), BOB, {"negative_fatigue": False}, "50%"),
        (ARIA, charmed(BOB, "checks +10"), {}, "40%"),
        (charmed(ARIA, "checks +49"), BOB, {}, "99%"),
        (charmed(ARIA, "checks -49"), BOB, {}, "1%"),
    ],
)
def test_what_tilts_a_resistance_roll(sheet, rival, rules, chance):
    assert f"30 against {chance}" in resist("STR", "STR", "d100: 30", rival, sheet=sheet, **rules).report.working[0]


def test_an_effect_on_either_side_is_named():
    outcome = resist("STR+SIZ", "PP", None, charmed(BOB, "POW +1"), sheet=charmed(ARIA, "SIZ +2"))
    assert outcome.report.working == [
        "Resistance: no roll, success",
        "Aria's SIZ includes +2 Charm",
        "Bob's POW includes +1 Charm",
    ]


@pytest.mark.parametrize(
    ("active", "roll", "buttons", "tone"),
    [("POT 14", 50, ["Reroll (5 PP)"], Tone.BAD), ("POT 14", 51, [], Tone.GOOD), ("POT 24", "", [], Tone.BAD)],
)
def test_the_passive_side_may_only_reroll_a_die_that_overcame_it(active, roll, buttons, tone):
    outcome = resist(active, "CON", f"d100: {roll}", fate_points=True)
    assert (labels(outcome), outcome.report.tone) == (buttons, tone)


@pytest.mark.parametrize(("active", "verdict"), [("0", "Failure"), ("1000000", "Success")])
def test_a_side_is_from_0_to_a_million(active, verdict):
    assert resistance.between_numbers(active, "10", at()).headline.startswith(verdict)
    with pytest.raises(Refusal, match="at most 1,000,000"):
        resistance.between_numbers("1000001", "10", at())


def test_a_characteristic_needs_a_character_and_may_have_its_full_name():
    assert [resistance.is_quantity(typed) for typed in ("POT 17", "STR")] == [True, False]
    assert resist("strength", "12", "d100: 50").report.headline == "Success: Aria's STR overcomes 12"
    with pytest.raises(Refusal, match="needs a character"):
        resistance.between_numbers("STR", "10", at())


def test_only_pow_earns_a_tick_on_the_resistance_table():
    assert resist("STR", "12", "d100: 1").sheet.ticks == ()


@pytest.mark.parametrize(
    ("attempt", "roll", "line"),
    [
        (Attempt("Hide"), 50, "50 against 130% (65%, doubled as easy (Sentry's fumble))"),
        (Attempt("Hide", "easy"), 50, "50 against 130%"),
        (Attempt("Hide", "difficult"), 50, "50 against 65% (65%, easy and difficult cancel out)"),
        (Attempt("STR", "x3"), 50, "50 against 72%"),
        (Attempt("Hide", "long shot"), 50, "50 against 1%"),
        (Attempt("Hide", "automatic"), "", "no roll, success"),
        (Attempt("Hide", "impossible"), "", "no roll, failure"),
    ],
)
def test_a_passive_fumble_adds_easy_to_the_active_sides_own_difficulty(attempt, roll, line):
    assert line in contest("subtraction", f"d100: 100 {roll}", attempt=attempt).report.working[0]


def test_an_impossible_roll_stays_so_when_easy_and_difficult_cancel():
    outcome = contest("subtraction", "d100: 100", sheet=ARIA.but(held=1), attempt=Attempt("Hide", "impossible"))
    assert outcome.report.headline == "Sentry wins"
