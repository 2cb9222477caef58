"""§3.1, §3.6, §3.8: wounds, their penalties, dying and bandages. Alice has HP 19, PEP 17, MEP 16 and Con 16."""

import pytest

from rules.action import Answer, Exertion
from rules.errors import Refusal
from rules.report import Tone
from rules.rising import RISING
from rules.rising.health import wounds
from rules.rising.records import Action, Dying, Mark
from tests.rules.rising.alice import ALICE, DAY, edited, hit, made, played, pools
from tests.rules.rising.combat.bouts import joined, marked, swing, under

SIX_SEVENS = "d8: 7 7 7 7 7 7"
"""No penalty, at each of the three critical points."""


def dying(hp, *, unconscious=False, sheet=ALICE):
    marks = tuple(Mark(pool="HP", point=point) for point in (1, 2, 3))
    state = Dying(since=0, next_check=DAY)
    return sheet.with_points("HP", hp).but(marks=marks, dying=state, unconscious=unconscious, prone=unconscious)


@pytest.mark.parametrize(
    ("amount", "kind", "rolled", "headline", "tone"),
    [
        (3, None, None, "Alice takes 3 damage", Tone.BAD),
        (0, "subdual", None, "Alice takes 0 damage and loses 0 PEP", Tone.BAD),
        (7, "subdual", "d4: 2", "Alice takes 2 damage and loses 4 PEP", Tone.BAD),
        (10, None, "d8: 7", "Alice takes 10 damage and is knocked down", Tone.DISASTER),
        (19, None, f"{SIX_SEVENS}; d20: 3", "Alice takes 19 damage and falls unconscious", Tone.DISASTER),
        (35, None, None, "Alice takes 35 damage and dies", Tone.DISASTER),
    ],
)
def test_how_damage_is_told(amount, kind, rolled, headline, tone):
    report = hit(ALICE, amount, rolled, kind).report
    assert (report.headline, report.tone) == (headline, tone)


def test_exactly_half_of_the_hp_leaves_one_standing():
    assert not hit(made("HP 20"), 10, "d8: 7").sheet.prone


def test_the_working_of_armour():
    plated = made("DR 2", items=["Full plate"])
    assert "9 − 3 armour − 2 damage reduction → 4" in hit(plated, 9).report.working
    assert "5 ignores armour, so it counts as 6 of the armoured HP" in hit(plated, 5, kind="direct").report.working
    assert not any("ignores" in line for line in hit(ALICE, 5, kind="direct").report.working)
    assert hit(plated, 0).report.headline == "Alice takes 0 damage"


def test_a_curse_on_armour_never_adds_to_a_blow():
    assert hit(under(ALICE, "armour -3"), 2).sheet.now("HP") == 17


def test_a_plain_blow_meets_the_whole_of_a_monsters_reduction():
    assert hit(made("DR: 6/+3"), 10).sheet.now("HP") == 15


@pytest.mark.parametrize(
    ("amount", "face", "line"),
    [
        (19, 4, "d20 [4] + 16 = 20 against 20, made"),
        (21, 6, "d20 [6] + 16 −2 = 20 against 20, made"),
        (21, 5, "d20 [5] + 16 −2 = 19 against 20, missed"),
    ],
)
def test_the_check_to_stay_conscious(amount, face, line):
    made_it = line.endswith("made")
    outcome = hit(ALICE, amount, f"{SIX_SEVENS}; d20: {face}" + ("; d4: 3" if made_it else ""))
    assert f"Con to stay conscious: {line}" in outcome.report.working
    assert outcome.sheet.dying.next_check == (3 * 60 if made_it else DAY)
    assert pools(outcome.sheet)[1:] == ((17, 16) if made_it else (0, 0))


@pytest.mark.parametrize(
    ("con", "amount", "penalty", "rolled"),
    [(19, 19, 7, ""), (18, 19, 7, "d20: 2; d4: 1"), (19, 20, 7, "d20: 2; d4: 1"), (19, 19, 4, "d20: 2; d4: 1")],
)
def test_a_check_that_cannot_fail_is_not_rolled(con, amount, penalty, rolled):
    """At 0 HP a Con of 19 makes 20 on a 1, unless bleeding will lower the HP."""
    after = hit(edited(ALICE, f"Con {con}, HP 19"), amount, f"d8: {penalty} 7 7 7 7 7; {rolled}").sheet
    assert not after.unconscious
    assert after.dying.next_check > DAY if not rolled else after.dying.next_check == 60


def test_a_further_wound_brings_another_check_but_only_to_the_conscious():
    assert hit(dying(-1), 1, "d20: 5").sheet.unconscious
    assert hit(dying(-1, unconscious=True), 1).sheet.now("HP") == -2
    assert hit(dying(-1), 0).sheet.now("HP") == -1


def test_fainting_knocks_down_and_starts_the_days_afresh():
    after = hit(dying(-1).but(clock=600), 1, "d20: 1").sheet
    assert (after.prone, after.dying.since, after.dying.next_check) == (True, 600, 600 + DAY)


@pytest.mark.parametrize(("mep", "kind", "left"), [(4, "spell", 0), (3, "other", 3)])
def test_a_caster_keeps_concentration_only_with_a_mep_for_each_hp(mep, kind, left):
    marks = (Mark(pool="MEP", point=1), Mark(pool="MEP", point=2))
    caster = joined(ALICE).with_points("MEP", mep).but(marks=marks).in_bout(action=Action(kind="spell", label="Web"))
    after = hit(caster, 4).sheet
    assert (after.bout.action.kind, after.now("MEP")) == (kind, left)


@pytest.mark.parametrize(
    ("sheet", "amount", "rolled", "lines"),
    [
        (ALICE, 7, "d8: 1", ["below ⅔: d8 [1] −1 to actions"]),
        (
            ALICE,
            13,
            "d8: 2 3 4",
            ["below ⅔: d8 [2] +1 segment to actions", "below ⅓: d8 [3] −1 AC and move; d8 [4] bleeding"],
        ),
        (
            made("Heroic Vitality 1"),
            18,
            "d8: 7 7 7",
            ["below ½: d8 [7] no penalty", "below ⅒: d8 [7] no penalty; d8 [7] no penalty"],
        ),
        (
            dying(1).but(dying=None, marks=dying(1).marks[:2]),
            1,
            "d8: 7 7 7; d20: 1",
            ["at 0: " + "; ".join(["d8 [7] no penalty"] * 3)],
        ),
    ],
)
def test_each_penalty_is_named(sheet, amount, rolled, lines):
    working = hit(sheet, amount, rolled).report.working
    assert [line.removeprefix("Penalty for HP ") for line in working if line.startswith("Penalty")] == lines


def test_a_tenth_exactly_is_not_below_a_heros_second_point():
    assert [mark.point for mark in hit(made("HP 100, Heroic Vitality 1"), 90, "d8: 7").sheet.marks] == [1]


@pytest.mark.parametrize(("face", "kind", "lasting"), [(4, "attack", (4,)), (5, "attack", ()), (6, "other", ())])
def test_a_6_fumbles_the_action_and_only_1_to_4_last(face, kind, lasting):
    after = hit(joined(ALICE).in_bout(action=swing()), 7, f"d8: {face}").sheet
    assert (after.bout.action.kind, after.marks[0].faces) == (kind, lasting)


@pytest.mark.parametrize(
    ("gear", "dents", "lost"),
    [
        (["Ring mail"], 1, [None]),
        (["Sabre", "Dagger"], 0, ["1", None]),
        (["Sabre: HP Lost 999"], 0, ["1000"]),
        (["Sabre: HP Lost 1000"], 0, ["1000"]),
    ],
)
def test_a_5_damages_whatever_gear_there_is(gear, dents, lost):
    after = hit(made(items=gear), 8, "d8: 5").sheet
    assert (after.dents, [item.stats.get("HP Lost") for item in after.items]) == (dents, lost)


def test_dents_cost_no_ac_while_the_armour_is_off():
    assert wounds.armour_lost(ALICE.but(dents=5)) == 0


@pytest.mark.parametrize(("pool", "bars", "word"), [("PEP", (7, 0), "attack"), ("MEP", (0, 7), "casting")])
def test_a_5_bars_attacks_or_casting(pool, bars, word):
    outcome = played(RISING.fatigue, joined(ALICE), Exertion("6", pool), rolled="d8: 5; d4: 3 4")
    assert (outcome.sheet.bout.winded, outcome.sheet.bout.dazed) == bars
    assert f"No {word} for 7 segments (2d4)." in outcome.report.working


@pytest.mark.parametrize(("spent", "before", "winded"), [(17, 0, 10), (17, 12, 12), (16, 0, 0)])
def test_no_pep_means_a_round_out_of_the_fight(spent, before, winded):
    after = played(RISING.fatigue, joined(ALICE).in_bout(winded=before), Exertion(str(spent)), rolled="d8: 7 7 7").sheet
    assert (after.bout.winded, after.bout.dazed, after.bout.lowest["PEP"]) == (winded, 0, 17 - spent)


def test_no_hp_is_no_bar_to_casting():
    assert hit(joined(ALICE), 19, f"{SIX_SEVENS}; d20: 20; d4: 1").sheet.bout.dazed == 0


def test_a_pool_that_has_not_fallen_rolls_nothing():
    outcome = played(RISING.heal, ALICE.with_points("HP", 3), "0", None)
    assert (outcome.report.headline, outcome.sheet.marks) == ("Alice regains 0 HP", ())


@pytest.mark.parametrize(("amount", "awake"), [(2, False), (3, True)])
def test_the_unconscious_wake_at_1_hp(amount, awake):
    outcome = played(RISING.heal, dying(-2, unconscious=True), str(amount), "outright")
    assert (not outcome.sheet.unconscious, outcome.report.headline) == (awake, f"Alice regains {amount} HP")


@pytest.mark.parametrize("harm", [{"injuries": ("ear",)}, {"artery": 9, "unconscious": True}])
def test_a_called_shots_harm_lasts_until_full_hp(harm):
    wounded = ALICE.with_points("HP", 15).but(**harm)
    nearly, whole = (played(RISING.heal, wounded, amount, None).sheet for amount in ("3", "4"))
    assert (nearly, whole) == (wounded.with_points("HP", 18), ALICE)


def test_the_unhurt_and_the_dead_are_not_healed():
    with pytest.raises(Refusal, match="is unhurt"):
        played(RISING.heal, ALICE, "1", None)
    with pytest.raises(Refusal, match="A GM can set their HP"):
        played(RISING.heal, ALICE.but(dead=True), "1", None)


def test_a_bandage_stops_only_the_bleeding():
    marks = (Mark(pool="HP", point=1, faces=(1, 4)), Mark(pool="PEP", point=1, faces=(4,)))
    fainted = ALICE.but(marks=marks, artery=12, unconscious=True)
    outcome = played(wounds.bandage, fainted, Answer(others=[ALICE]))
    after = outcome.sheet
    assert ([mark.faces for mark in after.marks], after.artery, after.unconscious) == ([(1,), (4,)], 0, False)
    assert outcome.report.overheard == "Alice is bandaged"


@pytest.mark.parametrize("unconscious", [False, True])
def test_the_dying_are_taken_into_care_once(unconscious):
    cared_for = played(wounds.bandage, dying(-1, unconscious=unconscious), Answer(others=[ALICE])).sheet
    assert (cared_for.dying.cared_for, cared_for.unconscious) == (True, unconscious)
    for sheet in (cared_for, marked(ALICE, "HP", 1)):
        with pytest.raises(Refusal, match="isn't bleeding"):
            played(wounds.bandage, sheet, Answer(others=[ALICE]))


def test_an_effect_on_checks_helps_one_stay_conscious():
    assert not hit(under(dying(-1), "checks +2"), 1, "d20: 4; d4: 1").sheet.unconscious  # 4 + 16 − 2 + 2


def test_the_unconscious_do_not_fall_again():
    assert hit(dying(-1, unconscious=True), 1).report.headline == "Alice takes 1 damage"


@pytest.mark.parametrize(("con", "face", "conscious"), [(16, 6, True), (16, 5, False), (19, 2, False)])
def test_a_disabled_head_takes_2_from_the_check_to_stay_conscious(con, face, conscious):
    sheet = edited(ALICE, f"Con {con}, HP 19").but(injuries=("head",))
    outcome = hit(sheet, 19, f"{SIX_SEVENS}; d20: {face}" + ("; d4: 1" if conscious else ""))
    assert outcome.sheet.unconscious != conscious
    assert "A disabled head takes 2 from the check." in outcome.report.working


@pytest.mark.parametrize("sheet", [dying(0), joined(ALICE).in_bout(action=Action(kind="spell", label="Web"))])
def test_an_effects_steady_loss_tests_neither_consciousness_nor_concentration(sheet):
    after = played(RISING.effects.pass_time, under(sheet, "HP -2/round"), 60).sheet
    assert (pools(after), after.unconscious) == ((sheet.now("HP") - 2, 17, 16), False)
