import pytest

from rules.action import Answer, Attempt
from rules.brp import BRP
from rules.brp.checks import fate, opposed, resistance, rolls
from rules.brp.health import wounds
from rules.brp.house_rules import BrpRules
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import FOE, armed, attack
from tests.rules.brp.pressing import labels, press
from tests.rules.scripts import scene


def fated(rolled=None):
    return at(rolled, fate_points=True)


def spot(rolled, sheet=ARIA):
    return rolls.check(sheet, Attempt("Spot"), fated(rolled))


@pytest.mark.parametrize(
    ("first", "button", "second", "grade", "left"),
    [
        ("d100: 80", "Reroll", "d100: 45", "Success", 6),
        ("d100: 30", "Reroll", "d100: 46", "Failure", 6),
        ("d100: 80", "Trust to Luck", "d100: 28", "Success", 6),  # half of Luck 55, rounded up
        ("d100: 80", "Trust to Luck", "d100: 29", "Failure", 6),
        ("d100: 100", "Shift to failure", None, "Failure", 5),
        ("d100: 30", "Shift to special", None, "Special", 5),
    ],
)
def test_each_use_costs_its_points_earns_no_tick_and_is_final(first, button, second, grade, left):
    outcome = press(spot(first), button, fated(second), ARIA)
    assert outcome.report.headline == f"{grade}: Aria's Spot"
    assert (outcome.sheet.power_points, outcome.sheet.ticks, labels(outcome)) == (left, (), [])


def test_a_tick_from_an_earlier_roll_stays():
    ticked = spot("d100: 30").sheet
    assert press(spot("d100: 30", ticked), "Reroll", fated("d100: 30"), ticked).sheet.ticks == ("Spot",)


def test_the_last_point_brings_a_faint_and_no_more_can_be_spent():
    sheet = typed("POW 12")
    outcome = press(spot("d100: 80", sheet), "Shift to special", fated(), sheet)
    assert outcome.sheet.helpless(BrpRules()) == "in a faint"
    with pytest.raises(Refusal, match="costs 12 power points, and Aria has 11"):
        press(spot("d100: 80"), "Shift to special", fated(), ARIA)


def test_luck_is_not_for_characteristic_or_resistance_rolls():
    strength = rolls.check(ARIA, Attempt("STR"), fated("d100: 80"))
    boulder = resistance.resist(ARIA, Answer({"active": "STR", "passive": "12"}), fated("d100: 80"))
    assert labels(strength)[:2] == ["Reroll (5 PP)", "Shift to success (6 PP)"]
    assert labels(boulder) == ["Reroll (5 PP)", "Shift to success (6 PP)"]


def test_a_bought_win_earns_no_pow_tick():
    lost = resistance.resist(ARIA, Answer({"active": "POW", "passive": "12"}), fated("d100: 80"))
    assert press(lost, "Reroll", fated("d100: 1"), ARIA).sheet.ticks == ()


def test_there_are_no_buttons_without_the_option_in_secret_or_on_a_critical():
    assert labels(rolls.check(ARIA, Attempt("Spot"), at("d100: 80"))) == []
    assert labels(rolls.check(ARIA, Attempt("Spot"), scene(BrpRules(fate_points=True), "d100: 80", secret=True))) == []
    assert labels(spot("d100: 1")) == []
    with pytest.raises(Refusal, match="off on this server"):
        press(spot("d100: 80"), "Reroll", at("d100: 1"), ARIA)


def test_a_shift_never_pays_out_when_the_rules_have_changed_since():
    spy, hide = typed("Hide 40", "Spy"), Attempt("Hide")
    lost = opposed.contest(ARIA, hide, spy, hide, at("d100: 20 10", fate_points=True, opposed="subtraction"))
    with pytest.raises(Refusal, match="rules have changed"):  # 10 is a success against 25, and special against 65
        press(lost, "Shift to special", fated(), ARIA, spy)


def test_a_contest_keeps_the_rivals_roll():
    sentry = typed("Sense 78", "Sentry")
    lost = opposed.contest(ARIA, Attempt("Hide"), sentry, Attempt("Sense"), fated("d100: 20 30"))
    won = press(lost, "Reroll", fated("d100: 31"), ARIA, sentry)
    assert (lost.report.headline, won.report.headline) == ("Sentry wins", "Aria wins")
    assert (won.sheet.ticks, won.others[0].ticks) == ((), ("Sense",))


def test_a_combined_roll_loses_both_ticks():
    partial = rolls.combined(ARIA, Attempt("Hide"), "Spot", fated("d100: 50"))
    whole = press(partial, "Shift to success", fated(), ARIA)
    assert (whole.report.headline, whole.sheet.ticks) == ("Success: Aria's Spot and Hide", ())


def test_ignored_damage_undoes_a_major_wound_and_its_injury():
    maimed = wounds.damage(ARIA, "2d6", None, fated("d6: 4 4; d100: 90 35; d3: 3"))
    spared = press(maimed, "Ignore damage", fated(), ARIA, points="2").sheet
    assert (maimed.sheet["CON"], spared["CON"], spared.hit_points, spared.power_points) == (11, 14, 8, 5)


def test_ignoring_part_of_a_major_wound_rolls_no_new_luck():
    maimed = wounds.damage(ARIA, "8", None, fated("d100: 90 35; d3: 3"))
    assert press(maimed, "Ignore damage", fated(), ARIA, points="1").sheet["CON"] == 11
    assert press(maimed, "Reroll Luck", fated("d100: 55"), ARIA).sheet["CON"] == 14


@pytest.mark.parametrize(("points", "refusal"), [("4", "costs 12"), ("6", "at most 5"), ("0", "at least 1")])
def test_damage_that_can_not_be_ignored(points, refusal):
    with pytest.raises(Refusal, match=refusal):
        press(wounds.damage(ARIA, "5", None, fated()), "Ignore damage", fated(), ARIA, points=points)


def test_the_healer_pays_for_a_better_first_aid_roll():
    patient, healer = typed("HP 9/14"), typed(name="Doc")
    botched = BRP.steps["first aid"](patient, Answer(others=[healer]), fated("d100: 99"))
    mended = press(botched, "Reroll", fated("d100: 30; d3: 3"), patient, healer)
    assert (botched.sheet.hit_points, mended.sheet.hit_points, mended.sheet.power_points) == (8, 12, 11)
    assert (mended.others[0].power_points, mended.others[0].ticks) == (6, ())


def test_a_detail_costs_what_the_gm_says():
    assert fate.buy_detail(ARIA, "A rusty dagger", 5, fated()).sheet.power_points == 6
    with pytest.raises(Refusal, match="off on this server"):
        fate.buy_detail(ARIA, "Matches", 1, at())


def test_each_shift_is_priced_and_a_menu_of_them_warns_of_the_tick():
    here = at("d100: 70 30", fate_points=True)
    *_, shifts = BRP.check(ARIA, Attempt("Hide"), here).report.prompts
    assert [(each.label, bool(each.note)) for each in shifts.choices] == [
        ("Shift to success (6 PP)", True),
        ("Shift to special (12 PP)", True),
        ("Shift to critical (18 PP)", True),
    ]
    assert [
        [bool(each.note) for each in prompt.choices] for prompt in BRP.check(ARIA, Attempt("Hide"), here).report.prompts
    ][-1] == [True, True]
    [only] = (
        resistance.resist(ARIA, Answer({"active": "STR", "passive": "12"}), fated("d100: 51"))
        .report.prompts[-1]
        .choices
    )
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
