"""Opposed and resistance rolls (chapter 5): what tilts them, and what they show. Aria has Hide 65 and STR 12."""

import pytest

from rules.action import Answer, Attempt
from rules.brp import BRP
from rules.brp.checks import fate, opposed, resistance
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import FOE, armed, attack
from tests.rules.brp.pressing import labels, press

BOB = typed(name="Bob")


def under(sheet, change):
    return BRP.effects.begin(sheet, "Charm", change, None, at()).sheet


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
        (ARIA, under(BOB, "checks +10"), {}, "40%"),
        (under(ARIA, "checks +49"), BOB, {}, "99%"),
        (under(ARIA, "checks -49"), BOB, {}, "1%"),
    ],
)
def test_what_tilts_a_resistance_roll(sheet, rival, rules, chance):
    assert f"30 against {chance}" in resist("STR", "STR", "d100: 30", rival, sheet=sheet, **rules).report.working[0]


def test_an_effect_on_either_side_is_named():
    outcome = resist("STR+SIZ", "PP", None, under(BOB, "POW +1"), sheet=under(ARIA, "SIZ +2"))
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


def test_each_shift_is_priced_and_a_menu_of_them_warns_of_the_tick():
    fated = at("d100: 70 30", fate_points=True)
    *_, shifts = BRP.check(ARIA, Attempt("Hide"), fated).report.prompts
    assert [(each.label, bool(each.note)) for each in shifts.choices] == [
        ("Shift to success (6 PP)", True),
        ("Shift to special (12 PP)", True),
        ("Shift to critical (18 PP)", True),
    ]
    assert [
        [bool(each.note) for each in prompt.choices]
        for prompt in BRP.check(ARIA, Attempt("Hide"), fated).report.prompts
    ][-1] == [True, True]
    [only] = resist("STR", "12", "d100: 51", fate_points=True).report.prompts[-1].choices
    assert not only.note


def test_a_shift_says_how_far_it_went():
    rich = typed("POW 18")
    outcome = press(
        BRP.check(rich, Attempt("Hide"), at("d100: 30", fate_points=True)),
        "Shift to critical",
        at(fate_points=True),
        rich,
    )
    assert "Fate: 12 PP shifted it up 2 grades." in outcome.report.working


def test_fate_shows_what_it_cost():
    here = at("d100: 30", fate_points=True)
    assert labels(BRP.check(ARIA, Attempt("Hide"), here))[2] == "Shift to special (6 PP)"
    spared = press(BRP.damage(ARIA, "5", None, here), "Ignore damage", here, ARIA, points="2")
    assert "Fate: 6 PP ignored 2 damage." in spared.report.working
    assert fate.buy_detail(ARIA, "Matches", 1, here).sheet.power_points == 10


def test_a_roll_that_a_rule_calls_for_shifts_only_to_success():
    hurt = BRP.damage(ARIA, "7", None, at("d100: 56 15; d3: 1", fate_points=True))
    assert [label for label in labels(hurt) if "Shift" in label] == ["Shift Luck to success (6 PP)"]


def test_among_anothers_buttons_each_of_fates_says_whose_it_is():
    assert "Reroll (5 PP) · Aria" in labels(attack(armed(), FOE, "d100: 50", {"fate_points": True}))


def test_only_pow_earns_a_tick_on_the_resistance_table():
    assert resist("STR", "12", "d100: 1").sheet.ticks == ()
