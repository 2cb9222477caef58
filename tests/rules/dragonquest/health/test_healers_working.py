"""What a Healer's arts cost, need and report (§37)."""

import pytest

from rules.action import Answer
from rules.dragonquest.health import healing
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.casualties import creature, injured, pools, tired, told, treated, under
from tests.rules.dragonquest.heroes import DQ, RULES, edited, hero, hurt, scene

PAT = hero(name="Pat")
DEAD = hurt(PAT, 23, "endurance")
POISONED = under("DP -1/round", PAT, name="Venom")


def test_the_arts_on_offer_are_those_of_the_rank():
    offered = DQ.offers["ability"](hero("Healer 2, Thief 3"), RULES)
    assert offered == ["Empathy", "Cure Infection", "Soothe Pain", "Prolong Life"]


@pytest.mark.parametrize(
    ("healer", "ability", "why"),
    [
        (hero(), "Empathy", "Hero is not a Healer"),
        (2, "Heal Endurance", "takes Healer rank 3, and Hero has rank 2"),
        (2, "Pick Lock", "ability of a Healer"),
        (2, "Ranged Empathy", "ability of a Healer"),
        (tired(18, hero("Healer 3")), "Heal Endurance", "costs 3 FT, and Hero has 2"),
        (5, "Preserve Dead", "no need"),
        (5, "Repair Muscle", "no need"),
        (3, "Transfer Fatigue", "no need"),
    ],
)
def test_what_a_healer_cannot_do(healer, ability, why):
    with pytest.raises(Refusal, match=why):
        treated(healer, hurt(PAT, 1, "endurance"), ability)


def test_fatigue_is_not_transferred_to_oneself():
    with pytest.raises(Refusal, match="someone else"):
        healing.treat(tired(5, hero("Healer 3")), Answer({"ability": "Transfer Fatigue"}), scene())


@pytest.mark.parametrize(
    ("healer_spent", "patient_spent", "given"), [(0, 2.5, 3), (0, 0.5, 1), (12.5, 9, 4), (16, 9, 1)]
)
def test_a_transfer_gives_what_is_lacking_or_the_whole_points_that_are_left(healer_spent, patient_spent, given):
    done = treated(tired(healer_spent, hero("Healer 3")), tired(patient_spent, PAT), "Transfer Fatigue", "d100: 1")
    assert f"Gains {given} FT" in told(done)
    assert done.sheet.fatigue == min(20 - patient_spent + given, 20)
    assert done.others[0].fatigue == 17 - healer_spent - given


def test_a_healer_with_nothing_beyond_the_cost_is_refused():
    with pytest.raises(Refusal, match="Beyond the ability itself, that costs 1 FT"):
        treated(tired(17, hero("Healer 3")), tired(5, PAT), "Transfer Fatigue")


def test_a_failed_transfer_costs_only_the_art():
    done = treated(3, tired(5, PAT).but(infected=True), "Transfer Fatigue", "d100: 94")
    assert (done.sheet.fatigue, done.others[0].fatigue, done.sheet.infection_eased) == (15, 17, False)
    assert (done.report.headline, done.report.tone) == ("Failure: Hero's Transfer Fatigue for Pat", Tone.BAD)


def test_the_roll_and_the_time_are_shown_and_empathy_has_no_roll():
    own = treated(3, hurt(PAT, 5, "endurance"), "Heal Endurance", "d100: 40; d10: 4").report.sections[0]
    assert (own.lines[0], own.lines[-1], own.about) == ("Rolled 40 against 93%", "Takes 8 minutes", "Hero")
    assert treated(3, PAT, "Empathy").report.sections[0].lines == ["Takes 5 seconds"]


@pytest.mark.parametrize(
    ("patient", "needs"),
    [
        (POISONED, "Neutralise Poison"),
        (PAT.but(scars=("ear severed",)), "Regenerate Organs"),
        (PAT.but(scars=("face slash",)), "nothing"),
    ],
)
def test_what_empathy_finds(patient, needs):
    assert f"Needs: {needs}" in told(treated(0, patient, "Empathy"))


def test_poison_is_neutralised_even_if_the_sheet_has_none():
    assert treated(4, POISONED, "Neutralise Poison", "d100: 94").sheet == PAT
    assert "The sheet has no venom to lift" in told(treated(4, PAT, "Neutralise Poison", "d100: 94"))


def test_a_failed_cure_of_the_uninfected_leaves_nothing():
    assert treated(1, PAT, "Cure Infection", "d100: 31").sheet == PAT


def test_a_repair_mends_the_oldest_injury_of_its_sort():
    patient = injured("face slash", injured("thigh puncture", injured("simple fracture", PAT)))
    done = treated(5, patient.but(scars=("cheek slash",)), "Repair Muscle", "d100: 95")
    assert [each.name for each in done.sheet.injuries] == ["simple fracture", "face slash"]
    assert done.report.sections[1].lines == ["Cured: thigh puncture"]


@pytest.mark.parametrize(("rank", "days"), [(9, 12), (10, 10)])
def test_an_old_stump_can_be_regrown(rank, days):
    done = treated(rank, PAT.but(scars=("primary arm severed",)), "Regenerate Limb", "d100: 1")
    assert (done.sheet.scars, told(done)[-1]) == ((), f"It takes {days} days to regrow, at {rank} FT a day")


def test_burns_are_left_to_the_gm():
    assert told(treated(4, PAT, "Cure Burns", "d100: 1"))[-1] == "The GM says what it mends"


def test_the_resurrected_have_one_endurance_no_fatigue_and_no_poison():
    done = treated(8, hurt(hurt(POISONED, 3), 23, "endurance"), "Resurrection", "d100: 1 15")
    assert (pools(done.sheet), done.sheet["EN"], done.sheet.effects, done.sheet.unconscious) == ((1, 0), 14, (), False)
    assert done.others[0].fatigue == 12


def test_what_only_regrowth_could_mend_stays_as_a_scar():
    body = hurt(injured("ear severed", injured("concussion", PAT.but(scars=("hip",) * 50))), 30, "endurance")
    scars = treated(8, body, "Resurrection", "d100: 1 1").sheet.scars
    assert scars == (*("hip",) * 49, "ear severed")


def test_each_attempt_costs_a_point_that_can_be_bought_back():
    once = treated(8, DEAD, "Resurrection", "d100: 90").sheet
    twice = treated(8, once, "Resurrection", "d100: 90").sheet
    assert (twice["EN"], twice.best["EN"]) == (13, 15)


def test_the_last_point_of_endurance_brings_nobody_back():
    last = treated(8, hurt(edited(PAT, "EN 1"), 2, "endurance"), "Resurrection", "d100: 1").sheet
    assert (last.dead, last["EN"]) == (True, 0)
    with pytest.raises(Refusal, match="beyond resurrection"):
        treated(8, last, "Resurrection")


def test_an_animal_is_beyond_resurrection():
    with pytest.raises(Refusal, match="beyond resurrection"):
        treated(8, hurt(creature("Wolf"), 99, "endurance"), "Resurrection")


@pytest.mark.parametrize(("face", "drained"), [(5, 0), (6, 1)])
def test_a_spirits_toll_is_shown(face, drained):
    done = treated(8, DEAD, "Resurrection", f"d100: 98; d10: {face}")
    assert f"A malignant spirit drains {drained} from the EN characteristic" in told(done)


def test_a_transfer_restores_tiredness_before_bruises():
    after = treated(3, tired(4, hurt(PAT, 3)), "Transfer Fatigue", "d100: 1", points=2).sheet
    assert DQ.heal(after, "9", None, scene()).report.headline == "Pat heals 3 FT"
