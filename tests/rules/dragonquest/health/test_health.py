from fractions import Fraction

import pytest

from rules.action import Answer, Exertion
from rules.dragonquest.health import hunger, treatment, wounds
from rules.dragonquest.health.ailments import INJURIES
from rules.dragonquest.house_rules import DqRules
from rules.durations import DAY, HOUR, MINUTE, WEEK, YEAR
from rules.errors import Refusal
from tests.rules.dragonquest.casualties import pools
from tests.rules.dragonquest.heroes import DQ, edited, exactly, hero, hurt, rested, scene


def injured(name, sheet=None, rolled=None):
    return exactly(rolled, lambda scene: wounds.injure(sheet or hero(), name, scene)).sheet


@pytest.mark.parametrize(
    ("start", "amount", "kind", "after"),
    [
        ("FT 20/20", 7, None, (15, 17)),
        ("FT 20/20", 4, None, (15, 20)),
        ("FT 2/20", 9, None, (15, 0)),
        ("FT 0/20", 9, None, (10, 0)),
        ("FT -3/20", 9, None, (10, -3)),
        ("FT 20/20", 3, "endurance", (12, 20)),
        ("FT 20/20", 9, "spell", (15, 11)),
        ("FT 2/20", 9, "spell", (15, 0)),
        ("FT 20/20", 35, "spell", (15, 0)),
        ("FT 20/20", 36, "spell", (-1, 0)),
        ("FT 20/20", 30, "fall", (6, 20)),
        ("FT 20/20", 39, None, (15, 0)),
        ("FT 20/20", 40, None, (-1, 0)),
    ],
)
def test_where_damage_goes_through_leather(start, amount, kind, after):
    assert pools(hurt(edited(hero(gear=["Leather"]), start), amount, kind)) == after


def test_a_massive_blow_kills_past_fatigue_and_half_as_much_again_as_endurance():
    assert (hurt(hero(), 42).dead, hurt(hero(), 43).dead) == (False, True)


def test_an_orcs_hide_is_armour():
    assert hurt(hero(race="orc"), 3).fatigue == 22 - 2


@pytest.mark.parametrize(("amount", "kind", "stunned"), [(5, None, False), (6, None, True), (9, "spell", False)])
def test_over_a_third_of_endurance_stuns(amount, kind, stunned):
    assert hurt(hero(), amount, kind).stunned is stunned


def test_stun_is_shaken_off_on_twice_willpower_and_fatigue():
    stunned = hurt(hero(), 6)
    assert (rested(stunned, 5, rolled="d100: 45").stunned, rested(stunned, 10, rolled="d100: 45 44").stunned) == (
        True,
        False,
    )


def test_full_endurance_fifteen_lives_at_minus_seven_and_dies_at_minus_eight():
    assert (hurt(hero(), 22, "endurance").dead, hurt(hero(), 23, "endurance").dead) == (False, True)


def test_consciousness_is_checked_at_three_and_again_each_minute():
    assert hurt(hero(), 12, "endurance", "d100: 46").unconscious
    reeling = hurt(hero(), 12, "endurance", "d100: 45")
    assert not rested(reeling, 2 * MINUTE, rolled="d100: 1 45").unconscious
    assert rested(reeling, HOUR, rolled="d100: 1 46").unconscious
    assert not hurt(hero(EN=5), 4, "endurance").unconscious


def test_at_zero_one_is_unconscious_but_stable_and_healing_wakes():
    out = rested(hurt(hero(), 15, "endurance"), DAY)
    assert (out.unconscious, out.endurance) == (True, 0)
    assert not DQ.heal(out, "4", None, scene()).sheet.unconscious


def test_below_zero_bleeds_fatigue_then_endurance_until_death():
    dying = hurt(hero(), 16, "endurance")
    assert pools(rested(dying, 22 * 5)) == (-3, 0)
    assert (rested(dying, 26 * 5).dead, rested(dying, 27 * 5).dead) == (False, True)
    assert pools(rested(dying, MINUTE, rules=DqRules(bleeding_pulses=4))) == (-1, 17)


def test_only_a_healer_staunches():
    dying = hurt(hero(), 16, "endurance")
    with pytest.raises(Refusal, match="Only a Healer"):
        treatment.staunch(dying, Answer(others=[hero()]), scene())
    saved = treatment.staunch(dying, Answer(others=[hero("Healer 0")]), scene()).sheet
    assert pools(rested(saved, HOUR)) == (-1, 20)


def test_healing_restores_endurance_then_only_the_fatigue_that_damage_took():
    sheet = DQ.fatigue(hurt(hurt(hero(), 4), 2, "endurance"), Exertion("5"), scene()).sheet
    assert pools(DQ.heal(sheet, "3", None, scene()).sheet) == (15, 12)
    assert pools(DQ.heal(sheet, "3", "FT", scene()).sheet) == (13, 14)
    healed = DQ.heal(sheet, "50", None, scene()).sheet
    assert pools(healed) == (15, 15)
    with pytest.raises(Refusal, match="only with rest"):
        DQ.heal(healed, "1", None, scene())


@pytest.mark.parametrize(
    ("helper", "rolled", "endurance"),
    [
        ("", "d100: 20; d10: 4 5", 9),
        ("", "d100: 21", 0),
        ("Healer 2", "d100: 92; d10: 1 3", 4),
        ("Healer 2", "d100: 93", 0),
    ],
)
def test_a_potion_for_the_unconscious(helper, rolled, endurance):
    answer = Answer({"points": 25}, others=[hero(helper)])
    assert (
        exactly(rolled, lambda s: treatment.potion(hurt(hero(), 15, "endurance"), answer, s)).sheet.endurance
        == endurance
    )


def test_the_conscious_drink_a_potion_whole():
    assert treatment.potion(hurt(hero(), 5, "endurance"), Answer({"points": 4}), scene()).sheet.endurance == 14


def days_to_heal(sheet, kind=None):
    return next(days for days in range(1, 9) if rested(sheet, days * DAY, kind).wounds < sheet.wounds)


def test_natural_healing_and_its_slowings():
    sheet = hurt(hero(gear=["Physicker's kit"]), 3, "endurance")
    assert days_to_heal(sheet) == 3
    assert days_to_heal(sheet, "active") == 4
    assert days_to_heal(hurt(sheet, 1, "endurance")) == 4
    assert days_to_heal(DQ.fatigue(sheet, Exertion("10"), scene()).sheet) == 3
    assert days_to_heal(DQ.fatigue(sheet, Exertion("10.5"), scene()).sheet) == 4
    assert days_to_heal(hunger.set_rations(sheet, food=False, pints=None, temperature=20).sheet) == 4
    assert days_to_heal(treatment.tend(sheet, Answer(), scene()).sheet) == 2
    assert rested(hurt(sheet, 1, "endurance"), 7 * DAY).wounds == 2


def test_tending_takes_a_kit():
    with pytest.raises(Refusal, match="physicker's kit"):
        treatment.tend(hurt(hero(), 3, "endurance"), Answer(), scene())


@pytest.mark.parametrize(
    ("kind", "roll", "injury"),
    [("A", 20, "thigh puncture"), ("A", 21, None), ("B", 80, "crushed chest"), ("B", 81, None), ("C", 69, None)],
)
def test_an_injury_must_fall_in_the_weapons_range(kind, roll, injury):
    found = hurt(hero(), 1, f"grievous {kind}", f"d100: {roll}").injuries
    assert [each.name for each in found] == [injury] * bool(injury)


def test_an_injurys_endurance_comes_back_only_with_it():
    sheet = hurt(hero(gear=["Leather"]), 2, "grievous C", "d100: 70")
    assert (sheet.endurance, sheet["MD"], sheet["AG"], sheet.protection) == (10, 11, 11, 2)
    sheet = DQ.heal(sheet, "9", None, scene()).sheet
    assert rested(sheet, 3 * DAY - 1).endurance == 12
    for whole in (rested(sheet, 3 * DAY), treatment.cure(sheet, "concussion", scene()).sheet):
        assert (whole.endurance, whole["MD"], whole.injuries) == (15, 15, ())


def test_a_bleeder_needs_a_healer_of_its_rank_and_then_mends_at_half_rate():
    sheet = injured("arm bleeder")
    assert pools(rested(sheet, 15)) == (13, 17)
    with pytest.raises(Refusal, match="needs more than"):
        treatment.staunch(sheet, Answer(others=[hero("Healer 0")]), scene())
    sheet = treatment.staunch(sheet, Answer(others=[hero("Healer 1")]), scene()).sheet
    assert [rested(sheet, days * DAY).endurance for days in (5, 6, 12)] == [13, 14, 15]


def test_internal_injuries_bleed_until_unconscious_and_mend_only_if_tended():
    out = rested(injured("internal injuries", hero(gear=["Physicker's kit"])), 10 * MINUTE, rolled="d100: 99")
    assert (out.endurance, out.losing_blood) == (3, False)
    cared_for = treatment.tend(DQ.heal(out, "10", "EN", scene()).sheet, Answer(), scene()).sheet
    assert rested(cared_for.but(tended=False), YEAR).endurance == 13
    assert rested(cared_for, WEEK).endurance == 14


def test_a_lasting_loss_stays_after_the_wound_closes():
    sheet = injured("right hip smashed")
    assert (sheet.tmr, sheet["AG"]) == (0, 15)
    sheet = rested(sheet, 180 * DAY)
    assert (sheet.endurance, sheet["AG"], sheet.tmr, sheet.scars) == (15, 13, 4, ("right hip smashed",))


def test_a_jarred_shoulder_lasts_d10_pulses():
    sheet = injured("primary shoulder jarred", rolled="d10: 4")
    assert [len(rested(sheet, pulses * 5).injuries) for pulses in (3, 4)] == [1, 0]


@pytest.mark.parametrize(("roll", "unconscious"), [(15, False), (16, True)])
def test_a_crushed_pelvis_calls_for_willpower(roll, unconscious):
    assert injured("pelvis crushed", rolled=f"d10: 2; d100: {roll}").unconscious is unconscious


def test_injuries_that_kill():
    assert injured("aorta").dead
    assert injured("eye", rolled="d10: 1").dead
    assert str(injured("eye", rolled="d10: 6").injuries[0]) == "eye lost (right)"


@pytest.mark.parametrize("name", INJURIES)
def test_every_injury_ends_in_death_or_mending(name):
    sheet = wounds.injure(hero(EN=25), name, scene(seed=3)).sheet
    assert DQ.conditions(sheet, DqRules())
    seen_to = sheet.but(tended=True, injuries=tuple(each.but(untreated=False) for each in sheet.injuries))
    later = DQ.rest(seen_to, 2 * YEAR, None, scene(seed=3)).sheet
    assert later.dead or (later.endurance, later.injuries) == (25, ())


def infected(sheet, conditions, roll):
    return treatment.infection(sheet, conditions, scene(f"d100: {roll}")).sheet.infected


def test_the_chance_of_infection():
    sheet = hurt(hero(), 3, "endurance")  # 10 + 20 + 3, and 20 − 5
    assert [infected(sheet, "dirty, dry", roll) for roll in (48, 49)] == [True, False]
    assert [infected(hurt(hero(), 3), None, roll) for roll in (10, 11)] == [True, False]
    with pytest.raises(Refusal, match="one condition"):
        treatment.infection(sheet, "dry, humid", scene())


def test_infection_poisons_daily_and_stops_healing_until_it_is_thrown_off():
    sheet = treatment.infection(hurt(hero(), 3, "endurance"), None, scene("d100: 1")).sheet
    later = rested(sheet, 4 * DAY, rolled="d10: 8; d100: 16; d10: 2; d100: 99; d10: 5; d100: 50; d10: 7; d100: 15")
    assert (later.endurance, later.infected) == (12 - 3 - 2, False)


def on_rations(sheet, *, food=True, pints=None, temperature=20):
    return hunger.set_rations(sheet, food=food, pints=pints, temperature=temperature).sheet


def test_starvation_and_its_recovery_after_the_first_day():
    starved = rested(on_rations(hero(), food=False), 4 * DAY)
    assert (starved.endurance, starved.max_fatigue, starved.fatigue) == (11, 16, 16)
    assert [rested(on_rations(starved), days * DAY).endurance for days in (1, 2, 9)] == [11, 12, 15]
    assert DQ.rest(starved, YEAR, None, scene(seed=0)).sheet.dead


@pytest.mark.parametrize(
    ("pints", "temperature", "loss"), [("0", 20, 5), ("1", 20, 3), ("1.6", 29, 1), ("2", 40, 3), ("3", 30, 0)]
)
def test_a_day_of_thirst(pints, temperature, loss):
    assert rested(on_rations(hero(), pints=pints, temperature=temperature), DAY).endurance == 15 - loss


def test_thirst_eases_by_five_a_day_after_the_first():
    parched = on_rations(rested(on_rations(hero(), pints="0"), 2 * DAY))
    assert [rested(parched, days * DAY).max_fatigue for days in (1, 2, 3)] == [10, 15, 20]


def test_setting_endurance_brings_back_the_dead():
    back = edited(injured("aorta"), "EN 5/15, FT 2.5/20")
    assert (back.dead, pools(back)) == (False, (5, Fraction(5, 2)))
