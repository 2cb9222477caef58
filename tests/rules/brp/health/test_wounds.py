"""Damage & Healing (chapter 6). Aria has HP 14, a major wound level of 7 and Luck 55."""

import pytest

from rules import statblock
from rules.brp.creation import entry
from rules.brp.health import treatment, wounds
from rules.brp.sheet import Wound
from rules.durations import DAY, HOUR
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import armed
from tests.rules.brp.patients import creature, damages, lifted, played, rest, under, why, wounded


def hit(amount, rolled=None, sheet=ARIA, kind=None, **rules):
    return played(wounds.damage, sheet, str(amount), kind, rolled=rolled, **rules)


def corrected(sheet, stats):
    return entry.edit(sheet, statblock.parse(stats), at()).sheet


@pytest.mark.parametrize(
    ("amount", "rolled", "headline", "tone"),
    [
        (0, None, "no damage", Tone.PLAIN),
        (6, None, "6 damage", Tone.BAD),
        (7, "d100: 55", "7 damage, a major wound", Tone.DISASTER),
    ],
)
def test_half_the_hit_points_make_a_major_wound(amount, rolled, headline, tone):
    report = hit(amount, rolled).report
    assert (report.headline, report.tone) == (f"Aria takes {headline}", tone)


@pytest.mark.parametrize(("amount", "tone"), [(2, Tone.BAD), (3, Tone.DISASTER)])
def test_a_minor_wound_is_a_disaster_only_if_it_is_fatal(amount, tone):
    assert hit(amount, sheet=wounded(Wound(damage=11, major=True))).report.tone is tone


@pytest.mark.parametrize(("amount", "left"), [(4, 0), (5, 0), (6, 1)])
def test_ring_mail_stops_5(amount, left):
    outcome = hit(amount, sheet=armed("Ring"))
    assert (outcome.sheet.hit_points, outcome.report.working) == (14 - left, [f"{amount} − 5 armour = {left}"])


def test_direct_damage_passes_a_spell_of_protection():
    warded = under("armour +2")
    assert hit(3, sheet=warded).report.working == ["3 − 2 armour = 1", "Armour includes +2 Charm"]
    assert hit(3, sheet=warded, kind="direct").report.working == []


@pytest.mark.parametrize(
    ("kind", "refusal"), [("firearm, energy, head", "firearm and energy at"), ("direct, head, chest", "head and chest")]
)
def test_damage_is_of_one_kind_and_in_one_place(kind, refusal):
    with pytest.raises(Refusal, match=refusal):
        hit(1, kind=kind, hit_locations=True)


def test_a_days_minor_wounds_call_for_luck_once():
    outcome = hit(4, "d100: 55", hit(3).sheet)
    assert outcome.report.working[0] == "Today's minor wounds come to 7, as much as a major one."
    assert damages(hit(1, sheet=outcome.sheet).sheet) == [3, 4, 1]


def test_the_tally_runs_for_a_day_from_its_first_wound():
    sheet = hit(1, sheet=rest(hit(3).sheet, DAY - 2).sheet).sheet
    assert why(hit(3, "d100: 56", rest(sheet, 1).sheet).sheet) == "unconscious"
    assert why(hit(3, None, rest(sheet, 2).sheet).sheet) is None


@pytest.mark.parametrize(("before", "rolled", "state"), [(4, "d100: 55", None), (5, None, "unconscious")])
def test_no_luck_keeps_one_awake_at_2_hit_points(before, rolled, state):
    assert why(hit(4, rolled, hit(3, sheet=wounded(before)).sheet).sheet) == state


def test_with_3_hit_points_left_shock_comes_in_three_rounds():
    sheet = hit(11, "d100: 55").sheet
    assert [why(rest(sheet, seconds).sheet) for seconds in (35, 36)] == [None, "unconscious"]


@pytest.mark.parametrize(("waited", "seconds_left"), [(0, 10 * 12), (20 * 12, 5 * 12)])
def test_a_second_major_wound_never_puts_off_the_shock(waited, seconds_left):
    """Of HP 50, a wound of 25 leaves 25 rounds. Healed to 35 HP, a second leaves 10."""
    first = treatment.mend(hit(25, "d100: 1", typed("HP 50")).sheet, 10)
    assert hit(25, "d100: 1", rest(first, waited).sheet).sheet.clocks.fading == seconds_left


def test_one_who_is_already_unconscious_does_not_pass_out_again():
    assert why(rest(hit(7, "d100: 1", ARIA.timed(unconscious=12)).sheet, 100).sheet) is None


@pytest.mark.parametrize("amount", [12, 14])
def test_a_wound_that_fells_at_once_leaves_no_shock_to_come(amount):
    assert why(rest(treatment.mend(hit(amount, "d100: 1", hit(0).sheet).sheet, 6), 600).sheet) is None


@pytest.mark.parametrize(("amount", "healed", "state"), [(14, 1, "unconscious"), (14, 2, "unconscious"), (14, 3, None)])
def test_one_who_is_healed_from_a_fatal_wound_wakes_at_3_hit_points(amount, healed, state):
    sheet = treatment.mend(hit(amount, "d100: 1").sheet, healed)
    assert (why(sheet), sheet.clocks.dying, sheet.clocks.fading) == (state, 0, 0)


def test_more_harm_gives_the_dying_no_more_time():
    dying = rest(hit(14, "d100: 1").sheet, 12).sheet
    assert [rest(hit(1, sheet=dying).sheet, seconds).sheet.dead for seconds in (11, 12)] == [False, True]


def test_healing_from_1_to_2_neither_wakes_nor_starts_the_hour_again():
    sheet = treatment.mend(rest(wounds.suffer(ARIA, 13), HOUR - 5).sheet, 1)
    assert sheet.clocks.unconscious == 5
    assert corrected(sheet, "Spot 50").clocks.unconscious == 5


def test_healing_does_not_wake_one_who_was_knocked_out_above_2_hit_points():
    assert why(treatment.mend(wounded(11).timed(unconscious=60), 1)) == "unconscious"


def test_one_of_2_hit_points_wakes_when_whole_but_not_when_merely_corrected():
    frail = typed("HP 2")
    assert why(treatment.mend(wounds.suffer(frail, 1), 1)) is None
    assert why(corrected(frail.timed(unconscious=60), "Spot 50")) == "unconscious"


def test_the_last_wound_takes_its_shock_and_its_doctor_with_it():
    assert treatment.mend(wounded(7).but(doctored=True).timed(healing=DAY, fading=84), 7) == ARIA


def test_the_dead_make_no_rolls():
    assert damages(hit(9, sheet=ARIA.but(dead=True)).sheet) == [9]


def test_a_lasting_injury_shows_its_losses():
    outcome = hit(7, "d100: 56 1; d3: 2")
    assert outcome.report.working[1:] == ["Major wound table: 1", "DEX 13 → 11 for good: 1d3 [2] = 2"]
    assert (outcome.sheet.injuries, outcome.sheet.move) == (("−2 DEX, −2 MOV",), 8)


@pytest.mark.parametrize(
    ("row", "dice", "fights"), [(50, "d3: 1", True), (51, "d6: 1", False), (61, "d6: 1", True), (100, "", False)]
)
def test_some_major_wounds_end_the_fight(row, dice, fights):
    sheet = hit(7, f"d100: 56 {row}; {dice}", wounded(1, 1)).sheet
    assert [wound.disabling for wound in sheet.wounds] == [False, False, not fights]


def test_a_beast_has_no_int_to_lose():
    wolf = creature("Wolf")
    assert hit(8, "d100: 99 41", wolf, "direct").sheet.characteristics == wolf.characteristics


def test_a_gm_lifts_lasting_injuries():
    maimed = hit(7, "d100: 56 51; d6: 3").sheet
    whole = wounds.cure(maimed).sheet
    assert (whole.move, whole.injuries, whole.wounds[0].disabling, whole["DEX"]) == (10, (), False, 10)
    with pytest.raises(Refusal, match="no lasting injury"):
        wounds.cure(whole)


def test_injuries_add_up_and_the_latest_fifty_are_kept():
    old = tuple(f"scar {number}" for number in range(50))
    sheet = hit(7, "d100: 56 21; d3: 1", ARIA.but(injuries=old, maimings=old)).sheet
    assert sheet.injuries == (*old[1:], "−1 STR, can't use a shield")
    assert sheet.maimings == (*old[1:], "no_shield")


def test_past_200_wounds_the_two_oldest_become_one():
    full = wounds.suffer(wounded(2, 3, *[1] * 197, sheet=typed("HP 900")), 4)
    assert len(full.wounds) == 200
    assert damages(wounds.suffer(full, 6)) == [5, *[1] * 197, 4, 6]


@pytest.mark.parametrize(
    ("hurt", "lowered", "left"), [((), 11, []), ((2,), 11, []), ((3,), 11, []), ((1, 4), 9, [2]), ((4, 1), 9, [1, 1])]
)
def test_a_falling_maximum_takes_no_points_that_are_already_lost(hurt, lowered, left):
    """CON 8 makes the maximum 11, three fewer."""
    sheet = corrected(wounded(*hurt), "CON 8")
    assert (sheet.hit_points, damages(sheet)) == (lowered, left)
    assert corrected(sheet, "CON 14").hit_points == 14 - sum(hurt)


def test_hidden_damage_comes_back_as_the_maximum_does_and_first_aid_cannot_help_it():
    sheet, seen = wounded(5), []
    for constitution in (10, 6, 8, 8, 14, 18):  # maxima of 12, 10, 11, 11, 14 and 16
        sheet = corrected(sheet, f"CON {constitution}")
        seen.append(sheet.hit_points)
    assert seen == [9, 9, 9, 9, 9, 11]
    assert [(wound.damage, wound.tended) for wound in sheet.wounds] == [(1, False), (1, True), (3, True)]


def test_a_major_wound_that_lowers_con_takes_its_points_once():
    """CON 11 makes the maximum 12."""
    assert hit(7, "d100: 56 31; d3: 3").sheet.hit_points == 7
    assert hit(7, "d100: 56 31; d3: 3", wounded(3)).sheet.hit_points == 4


def test_wounds_stay_as_they_were_when_a_raised_maximum_ends():
    sheet = lifted(wounded(13, sheet=under("CON +8")))
    assert (sheet.hit_points, why(sheet)) == (1, "unconscious")


@pytest.mark.parametrize("fight", [1, None])
@pytest.mark.parametrize(("amount", "prone"), [(13, False), (14, True)])
def test_a_fatal_wound_leaves_one_prone_though_it_is_healed(amount, prone, fight):
    assert treatment.mend(hit(amount, "d100: 1", ARIA.but(fight=fight)).sheet, 9).prone is prone


@pytest.mark.parametrize(
    ("sheet", "seconds", "prone"),
    [
        (ARIA, 299, True),
        (ARIA, 300, False),
        (ARIA.but(fight=1), 300, True),
        (ARIA.timed(unconscious=301), 300, True),
        (wounded(Wound(damage=4, location="left leg")), 300, False),  # of its 5
        (wounded(Wound(damage=5, location="left leg")), 300, True),
    ],
)
def test_whoever_is_able_is_up_after_five_minutes_of_rest(sheet, seconds, prone):
    assert rest(sheet.but(prone=True), seconds, hit_locations=True).sheet.prone is prone


def test_a_point_of_damage_at_1_hit_point_leaves_two_rounds():
    dying = wounds.suffer(wounds.suffer(ARIA, 13), 1)
    assert [rest(dying, seconds).sheet.dead for seconds in (23, 24)] == [False, True]


@pytest.mark.parametrize(("loss", "dead"), [(2, False), (3, True)])
def test_a_major_wound_that_takes_a_characteristic_to_0_kills(loss, dead):
    assert hit(7, f"d100: 56 11; d3: {loss}", typed("CHA 3")).sheet.dead is dead


def test_a_hold_ends_with_the_last_wound_that_bleeds():
    sheet = wounded(Wound(damage=2, bleeding="now")).but(held=3)
    assert [treatment.mend(sheet, points).held for points in (1, 2)] == [3, 0]
