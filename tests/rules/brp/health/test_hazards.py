"""Chapter 7's falls, fire, choking, poison and disease. Aria has HP 14, CON 14, POW 11, Luck 55 and Stamina 70."""

import pytest

from rules.action import Answer
from rules.brp.health import disease, hazards, recovery, treatment, wounds
from rules.durations import DAY, MINUTE
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import armed

STOUT = typed("HP 60")


def played(rule, *arguments, rolled=None, rules=None, **options):
    scene = at(rolled, **rules or {})
    outcome = rule(*arguments, scene, **options)
    scene.dice.finish()
    return outcome


def lost(outcome):
    return outcome.sheet.max_hit_points - outcome.sheet.hit_points


@pytest.mark.parametrize(
    ("size", "metres", "manner", "dice"),
    [
        (13, 2, None, 0),
        (13, 3, None, 1),
        (13, 8, None, 2),
        (13, 6, "thrown", 4),
        (5, 3, None, 0),
        (5, 6, None, 1),
        (6, 6, None, 2),
        (20, 3, None, 1),
        (21, 3, None, 2),
        (41, 3, None, 3),
        (41, 2, None, 0),
    ],
)
def test_the_dice_of_a_fall(size, metres, manner, dice):
    outcome = played(hazards.fall, typed(f"SIZ {size}, HP 60"), metres, manner, rolled="d6:" + " 1" * dice)
    assert (lost(outcome), outcome.sheet.prone, outcome.report.tone) == (
        dice,
        dice > 0,
        Tone.BAD if dice else Tone.GOOD,
    )
    assert outcome.report.headline == f"Aria falls {metres} m, " + (f"for {dice} damage" if dice else "unhurt")


@pytest.mark.parametrize(("metres", "face", "damage"), [(3, 5, 2), (3, 2, 0), (4, 5, 5)])
def test_half_of_armour_counts_up_to_three_metres(metres, face, damage):
    assert lost(played(hazards.fall, armed("Ring"), metres, None, rolled=f"d6: {face}")) == damage


@pytest.mark.parametrize(("rolled", "damage"), [("d100: 25; d6: 5 3", 0), ("d100: 26; d6: 3", 3)])
def test_a_jump_can_take_all_of_a_fall(rolled, damage):
    assert lost(played(hazards.fall, ARIA, 3, "jumping", rolled=rolled)) == damage


def test_hit_locations_share_a_fall():
    outcome = played(hazards.fall, STOUT, 3, None, rolled="d6: 5; d4: 2; d20: 1 12", rules={"hit_locations": True})
    assert [(each.location, each.damage) for each in outcome.sheet.wounds] == [("right leg", 3), ("chest", 2)]


@pytest.mark.parametrize(
    ("size", "rounds", "rolled", "damage", "alight"),
    [
        ("candle", 3, None, 3, False),
        ("torch", 1, "d6: 2; d100: 55", 2, False),
        ("torch", 2, "d6: 2; d100: 55; d6: 1; d100: 56", 3, True),
        ("torch", 2, "d6: 2; d100: 56; d6: 1 1", 4, True),
        ("bonfire", 1, "d6: 2; d100: 11", 4, False),
        ("bonfire", 1, "d6: 2; d100: 12", 4, True),
        ("furnace", 1, "d6: 1 1 2", 4, True),
    ],
)
def test_fires(size, rounds, rolled, damage, alight):
    outcome = played(hazards.fire, ARIA, size, rounds, rolled=rolled)
    assert (lost(outcome), bool(outcome.sheet.burning)) == (damage, alight)


@pytest.mark.parametrize(
    ("rounds", "rolled", "damage"), [(1, "d6: 6", 1), (3, "d3: 2; d6: 2 6 3", 4), (2, "d3: 3; d6: 4 4", 0)]
)
def test_armour_holds_off_fire_for_1d3_rounds(rounds, rolled, damage):
    outcome = played(hazards.fire, armed("Ring"), "torch", rounds, rolled=rolled)
    assert (lost(outcome), outcome.sheet.burning) == (damage, None)


@pytest.mark.parametrize(("rolled", "charisma"), [("d100: 55", 10), ("d100: 56; d4: 3", 9)])
def test_burns_over_a_quarter_may_scar(rolled, charisma):
    outcome = played(hazards.fire, ARIA, "candle", 5, rolled=rolled)
    assert (outcome.sheet["CHA"], "2 more points" in outcome.report.working[-1]) == (charisma, charisma == 9)


@pytest.mark.parametrize(
    ("surprised", "luck", "multiples"),
    [(False, "", (5, 4, 3, 2, 1, 1)), (True, "55", (5, 4, 3, 2, 1)), (True, "56", (3, 2, 1))],
)
def test_a_breath_is_harder_to_hold_each_round(surprised, luck, multiples):
    first = [] if surprised else [95]
    for round_, multiple in enumerate(multiples):
        held = [*first, *(14 * each for each in multiples[:round_])]
        rolled = f"d100: {luck} {' '.join(map(str, held))} {14 * multiple + 1}; d4: 3"
        assert lost(played(hazards.choke, ARIA, "smoke", len(held) + 2, rolled=rolled, surprised=surprised)) == 3


def test_strangling_is_con_times_1_each_round():
    assert lost(played(hazards.choke, ARIA, "strangling", 3, rolled="d100: 14 15; d6: 4; d100: 14")) == 4


def test_drowning_stops_at_0_hit_points():
    outcome = played(hazards.choke, ARIA, "water", 9, rolled="d100: 96; d8: 8 6")
    assert outcome.report.headline == "Aria goes 3 rounds without air, for 14 damage"


@pytest.mark.parametrize(
    ("potency", "antidote", "rolled", "damage"),
    [
        ("13", 0, "d100: 45", 13),
        ("13", 0, "d100: 46", 7),
        ("13", 4, "d100: 25", 9),
        ("13", 13, None, 0),
        ("13", 20, None, 0),
    ],
)
def test_poison_does_all_its_potency_or_half(potency, antidote, rolled, damage):
    assert lost(played(hazards.poison, ARIA, potency, "now", antidote, rolled=rolled)) == damage


def test_two_doses_act_each_at_its_time():
    sheet = STOUT
    for onset in ("1 minute", "2 minutes"):
        sheet = played(hazards.poison, sheet, "10", onset, 0, rolled="d100: 1").sheet
    times = (MINUTE - 1, MINUTE, 2 * MINUTE - 1, 2 * MINUTE)
    assert [lost(played(recovery.rest, sheet, seconds, None)) for seconds in times] == [0, 10, 10, 20]


def test_a_minor_illness_costs_hit_points_and_fatigue():
    assert played(disease.expose, ARIA, "cold", rolled="d100: 70").sheet == ARIA
    ill = played(disease.expose, ARIA, "cold", rolled="d100: 71; d2: 2; d6: 5").sheet
    assert (ill.hit_points, ill.fatigue_points) == (12, 21)


@pytest.mark.parametrize(
    ("kind", "rolls", "over"),
    [
        ("rest", "28", True),
        ("rest", "29", False),
        ("active", "14", True),
        ("active", "15", False),
        ("rest", "100 28", True),
        ("rest", "100 29", False),
    ],
)
def test_the_morning_roll(kind, rolls, over):
    ill = played(disease.expose, ARIA, "pox", rolled="d100: 71").sheet
    almost = played(recovery.rest, ill, DAY - 1, kind).sheet
    after = played(recovery.rest, almost, 1 + DAY * rolls.count(" "), kind, rolled=f"d100: {rolls}").sheet
    assert (after.illness is None, after["CHA"]) == (over, 10 - len(rolls.split()))


def test_a_third_failure_costs_a_point_an_hour():
    ill = played(disease.expose, typed("STR 30"), "atrophy", rolled="d100: 71").sheet
    assert played(recovery.rest, ill, 3 * DAY, None, rolled="d100: 90 90 1").sheet["STR"] == 30 - 1 - 1 - 24


@pytest.mark.parametrize(
    ("rolled", "charisma"), [("d100: 60; d3: 2", 8), ("d100: 12; d3: 2", 9), ("d100: 3; d3: 3", 10)]
)
def test_medicine_brings_back_what_disease_took_once_a_week(rolled, charisma):
    wasted, doctor = typed("CHA 7").but(wasted={"CHA": 3}), typed("Medicine 60", "Doc")
    after = played(treatment.medicine, wasted, Answer(others=[doctor]), rolled=rolled).sheet
    assert (after["CHA"], after.wasted.get("CHA", 0)) == (charisma, 10 - charisma)
    with pytest.raises(Refusal, match="this week" if after.wasted else "lost nothing"):
        played(treatment.medicine, after, Answer({"effect": "restore characteristic"}, others=[doctor]))


def test_first_aid_revives():
    out = wounds.suffer(ARIA, 12)
    results = [
        played(treatment.first_aid, out, Answer({"effect": "revive"}, others=[ARIA]), rolled=f"d100: {roll}")
        for roll in (30, 31)
    ]
    assert [each.report.headline for each in results] == ["Success: Aria comes round", "Failure: Aria is no better"]
    assert [each.sheet.clocks.unconscious for each in results] == [0, 60 * MINUTE]


def test_healing_one_wound_by_its_number():
    hurt = wounds.suffer(wounds.suffer(ARIA, 2), 3)
    outcome = played(treatment.heal, hurt, "5", "2")
    assert ([each.damage for each in outcome.sheet.wounds], outcome.report.headline) == ([2], "Aria heals 3 HP")
    for number in ("0", "3"):
        with pytest.raises(Refusal, match="from 1 to 2"):
            played(treatment.heal, hurt, "5", number)


@pytest.mark.parametrize(
    ("size", "burning", "rolled", "damage", "alight"),
    [
        ("bonfire", None, "d6: 1; d100: 11; d6: 1 1", 9, False),
        ("bonfire", None, "d6: 1; d100: 12; d6: 1 2; d6: 1 2", 13, True),
        ("furnace", None, "d6: 1 1 1; d6: 1 1 1 2; d6: 1 1 1 2", 13, True),
        ("torch", "1d6", "d6: 1; d6: 1 2; d6: 1 2", 7, True),
    ],
)
def test_one_who_is_alight_burns_for_1d6_more_after_the_first_round(size, burning, rolled, damage, alight):
    outcome = played(hazards.fire, STOUT.but(burning=burning), size, 3, rolled=rolled)
    assert (lost(outcome), len(outcome.sheet.wounds), bool(outcome.sheet.burning)) == (damage, 1, alight)
    assert outcome.report.working[-1].startswith("On fire: 1d6 a round") == (alight and not burning)


def test_armour_that_stops_a_bonfire_does_not_stop_it_catching():
    outcome = played(hazards.fire, armed("Ring"), "bonfire", 1, rolled="d6: 3; d100: 12")
    assert outcome.report.working[0] == "Round 1: 1d6 [3] + 2 = 5, less 5 armour"
    assert (lost(outcome), outcome.sheet.burning) == (0, "1d6")


def test_flames_are_put_out():
    assert played(hazards.fire, ARIA.but(burning="1d6"), "put out", 1).sheet == ARIA
    with pytest.raises(Refusal, match="not on fire"):
        played(hazards.fire, ARIA, "put out", 1)


@pytest.mark.parametrize(("face", "rest"), [(1, "."), (2, ", and 1 more point from")])
def test_the_first_point_of_a_scar_is_cha(face, rest):
    line = played(hazards.fire, ARIA, "candle", 5, rolled=f"d100: 56; d4: {face}").report.working[-1]
    assert line.startswith(f"Scarred: d4 gives {face}. That costs 1 CHA{rest}")


def test_a_fall_that_is_too_short_says_what_it_takes():
    assert played(hazards.fall, ARIA, 2, "jumping").report.working == [
        "It takes 3 m to hurt, and 6 m at SIZ 5 or less."
    ]


def test_a_fall_of_one_point_still_hurts_and_lands_on_one_location():
    outcome = played(hazards.fall, ARIA, 3, None, rolled="d6: 1; d4: 4; d20: 1", rules={"hit_locations": True})
    assert [(each.location, each.damage) for each in outcome.sheet.wounds] == [("right leg", 1)]


def test_a_limb_takes_the_whole_of_a_fall():
    outcome = played(hazards.fall, ARIA, 6, None, rolled="d6: 5 4; d4: 1; d20: 13", rules={"hit_locations": True})
    assert lost(outcome) == 9  # a blow could take only twice the arm's 4


def test_the_multiples_of_con_for_a_held_breath():
    working = played(hazards.choke, ARIA, "water", 7, rolled="d100:" + " 9" * 7).report.working
    assert working == [
        f"Round {number}, CON: 9 against {14 * times}%, {'special' if times >= 3 else 'success'}"
        for number, times in enumerate((10, 5, 4, 3, 2, 1, 1), 1)
    ]


@pytest.mark.parametrize(("rounds", "last"), [(3, "Round 3: 1d8 [6] = 6 damage"), (4, "Dying after 3 rounds")])
def test_drowning_says_when_it_was_cut_short(rounds, last):
    assert played(hazards.choke, ARIA, "water", rounds, rolled="d100: 96; d8: 8 6").report.working[-1].startswith(last)


@pytest.mark.parametrize(
    ("poison", "rolled", "result"),
    [
        ("POT 1", None, "1 damage in 36 seconds"),
        ("1000", None, "1000 damage in 36 seconds"),
        ("arsenic", "d100: 60", "16 damage in 30 minutes"),
        ("arsenic", "d100: 61", "8 damage in 30 minutes"),
    ],
)
def test_a_poison_is_a_potency_or_a_name(poison, rolled, result):
    assert played(hazards.poison, ARIA, poison, None, 0, rolled=rolled).report.headline == f"Aria is poisoned: {result}"


@pytest.mark.parametrize("potency", ["0", "1001"])
def test_a_potency_out_of_range_is_refused(potency):
    with pytest.raises(Refusal, match="POT"):
        played(hazards.poison, ARIA, potency, None, 0)


def test_an_antidote_that_is_strong_enough_is_no_secret():
    report = played(hazards.poison, ARIA, "9", None, 12).report
    assert (report.working, report.overheard) == (["POT 9 − 12 antidote = 0"], "The antidote saves Aria")


def test_a_sheet_holds_fifty_doses():
    sheet = ARIA
    for _ in range(50):
        sheet = played(hazards.poison, sheet, "1", None, 0).sheet
    with pytest.raises(Refusal, match="at most 50 doses"):
        played(hazards.poison, sheet, "1", None, 0)
