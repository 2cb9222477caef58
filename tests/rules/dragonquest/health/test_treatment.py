"""Healing, potions, staunching, tending, infection and cures (§4.6, §4.7)."""

import pytest

from rules.action import Answer
from rules.dragonquest.health import treatment
from rules.durations import DAY
from rules.errors import Refusal
from tests.rules.dragonquest.casualties import BEAST, HERO, cursed, holding, injured, passing, pools, tired, told, under
from tests.rules.dragonquest.heroes import DQ, RULES, exactly, hero, hurt, rested, scene

BATTERED = hurt(hurt(HERO, 3), 2, "endurance")
"""EN 13 and FT 17."""
OUT = hurt(HERO, 15, "endurance")
NURSE = hero(name="Nurse")
KIT = "Physicker's kit"


@pytest.mark.parametrize(
    ("amount", "pool", "gains"),
    [(0, None, "nothing"), (1, None, "1 EN"), (4, None, "2 EN and 2 FT"), (9, "EN", "2 EN"), (9, "Fatigue", "3 FT")],
)
def test_healing_says_what_came_back(amount, pool, gains):
    assert DQ.heal(BATTERED, str(amount), pool, scene()).report.headline == f"Hero heals {gains}"


@pytest.mark.parametrize(
    ("amount", "pool", "notes"),
    [
        (2, None, []),
        (5, None, []),
        (6, None, ["grievous", "rest"]),
        (2, "EN", []),
        (3, "EN", ["grievous"]),
        (3, "FT", []),
        (4, "FT", ["rest"]),
    ],
)
def test_healing_that_is_left_over_says_what_it_cannot_restore(amount, pool, notes):
    working = " ".join(DQ.heal(tired(1, injured("concussion", BATTERED)), str(amount), pool, scene()).report.working)
    assert [word for word in ("grievous", "rest") if word in working] == notes


def test_healing_left_over_with_nothing_else_amiss_says_nothing():
    assert DQ.heal(BATTERED, "9", None, scene()).report.working == []


def dosed(patient, helper, strength, rolled=None):
    answer = Answer({"points": strength}, others=[helper] if helper else [])
    return exactly(rolled, lambda scene: treatment.potion(patient, answer, scene))


@pytest.mark.parametrize(
    ("strength", "dice", "healed"), [(9, "", 0), (10, "d10: 7", 7), (19, "d10: 7", 7), (20, "d10: 7 1", 8)]
)
def test_the_unconscious_get_a_d10_for_each_full_ten_points(strength, dice, healed):
    outcome = dosed(OUT, NURSE, strength, f"d100: 20; {dice}")
    assert outcome.sheet.endurance == healed
    assert "MD + PC: rolled 20 against 20%" in told(outcome)


@pytest.mark.parametrize(
    ("carried", "left"),
    [
        (["Healing potion"], []),
        (["Potion"], []),
        (["10 point potion"], []),
        (["Healing potion", "Healing potion 10"], ["Healing potion"]),
        (["Healing potion 10", "Healing potion"], ["Healing potion"]),
        (["Potion of healing 10", "Healing potion"], ["Healing potion"]),
        (["Healing potion 20"], ["Healing potion 20"]),
        (["Love potion", "Healing salve"], ["Love potion", "Healing salve"]),
    ],
)
def test_which_potion_is_used_up(carried, left):
    sheet = BATTERED
    for name in carried:
        sheet = holding(name, sheet, equip=False)
    assert [item.name for item in dosed(sheet, None, 10).sheet.items] == left


def test_a_wasted_potion_is_gone_from_the_helpers_pack():
    outcome = dosed(OUT, holding("Healing potion", NURSE, equip=False, quantity=3), 10, "d100: 21")
    assert (outcome.sheet, outcome.others[0].items[0].quantity) == (OUT, 2)
    assert "Healing potion: 2 left" in told(outcome)


def staunched(patient, rank):
    return treatment.staunch(patient, Answer(others=[hero(f"Healer {rank}", name="Nurse")]), scene())


@pytest.mark.parametrize(("rank", "beyond"), [(1, "viscera pierced and eviscerated"), (2, "eviscerated")])
def test_a_healer_staunches_what_their_rank_allows(rank, beyond):
    patient = injured("eviscerated", injured("viscera pierced", injured("arm bleeder")))
    assert staunched(patient, rank).report.working == [f"Beyond this Healer: {beyond}"]


def test_there_must_be_something_to_staunch():
    with pytest.raises(Refusal, match="nothing bleeds"):
        staunched(BATTERED, 5)


@pytest.mark.parametrize(
    ("patient", "why"), [(HERO, "no wounds to tend"), (BATTERED.but(tended=True), "already being tended")]
)
def test_who_needs_no_tending(patient, why):
    with pytest.raises(Refusal, match=why):
        treatment.tend(patient, Answer(others=[holding(KIT, NURSE)]), scene())


def test_tending_lasts_until_the_patient_is_whole():
    tended = treatment.tend(BATTERED, Answer(others=[holding(KIT, NURSE)]), scene()).sheet
    assert [rested(tended, days * DAY).tended for days in (2, 4)] == [True, False]


@pytest.mark.parametrize(
    ("sheet", "conditions", "working"),
    [
        (hurt(HERO, 1), None, "Base 10%"),
        (injured("simple fracture"), None, "Base 10%"),
        (BATTERED, "+5, +5", "Base 10%, +22 for 2 EN lost, +5"),
        (injured("groin puncture", BATTERED), None, "Base 10%, +25 for 5 EN lost, +30 groin puncture"),
        (hurt(HERO, 1), "heavily contaminated, above 40°", "Base 10%, +50 heavily contaminated, +20 above 40°"),
    ],
)
def test_the_parts_of_the_chance_of_infection(sheet, conditions, working):
    assert treatment.infection(sheet, conditions, scene("d100: 100")).report.working[1].startswith(working)


@pytest.mark.parametrize(("sheet", "why"), [(tired(3), "no wound"), (BATTERED.but(infected=True), "already infected")])
def test_who_makes_no_infection_check(sheet, why):
    with pytest.raises(Refusal, match=why):
        treatment.infection(sheet, None, scene())


@pytest.mark.parametrize(("face", "lost"), [(1, 0), (5, 0), (6, 1), (10, 5)])
def test_a_day_of_infection(face, lost):
    sick = treatment.infection(hurt(HERO, 1), None, scene("d100: 10")).sheet
    outcome = passing(sick, DAY, rolled=f"d10: {face}; d100: 16")
    assert (outcome.sheet.endurance, outcome.sheet.infected) == (15 - lost, True)
    assert outcome.report.working[-2:] == [
        f"Infection: D10 {face} − 5 costs {lost} EN",
        "To throw it off (1 × EN): rolled 16 against 15%",
    ]


def test_one_whom_infection_kills_makes_no_check():
    failing = hurt(HERO, 20, "endurance").but(bleeding=False, infected=True)
    assert passing(failing, 2 * DAY, rolled="d10: 8").report.headline == "Hero dies after 1 day"


def cured(sheet, ailment):
    return treatment.cure(sheet, ailment, scene()).sheet


@pytest.mark.parametrize(
    ("sheet", "ailment"),
    [
        (HERO.but(infected=True, infection_eased=True), "infection"),
        (HERO.but(stunned=True), "stun"),
        (under("DP -1/round", name="Venom"), "venom"),
        (HERO.but(scars=("ear severed",)), "old ear severed"),
        (cursed("migraine"), "migraine"),
    ],
)
def test_a_cure_leaves_no_trace(sheet, ailment):
    assert list(DQ.offers["ailment"](sheet, RULES)) == [ailment]
    assert cured(sheet, ailment) == HERO


def test_a_cure_leaves_the_other_ailments():
    assert cured(HERO.but(scars=("ear", "eye", "hip", "jaw")), "old eye").scars == ("ear", "hip", "jaw")
    assert [each.name for each in cured(under("DP -1/round", under("PS +1"), name="Venom"), "venom").effects] == [
        "Charm"
    ]
    dry = cured(injured("secondary elbow sliver", injured("arm bleeder")), "bleeding")
    assert [each.untreated for each in dry.injuries] == [False, True]


def test_curing_a_fractured_skull_wakes_the_patient():
    assert not cured(injured("skull fracture"), "skull fracture").unconscious


def test_only_a_beast_that_is_trapped_needs_a_cure():
    with pytest.raises(Refusal, match="nothing to cure"):
        cured(BEAST, "beast form")
    freed = cured(BEAST.but(beast=BEAST.beast.but(trapped=True, spent=600)), "beast form")
    assert (freed.shifted, freed.beast.trapped, freed.beast.spent, pools(freed)) == (False, False, 0, (15, 20))
