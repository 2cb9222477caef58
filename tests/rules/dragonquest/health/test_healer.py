"""Each of a Healer's arts (§37)."""

import pytest

from rules.action import Answer, Exertion
from rules.dragonquest.health import healing, treatment, wounds
from rules.durations import DAY, HOUR
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.casualties import treated
from tests.rules.dragonquest.heroes import DQ, hero, hurt, scene

PAT = hero(name="Pat")
DEAD = hurt(PAT, 23, "endurance")
WOUNDED = hurt(PAT, 5, "endurance")


def told(outcome):
    return "\n".join(line for section in outcome.report.sections for line in section.lines)


def injured(name, sheet=PAT):
    return wounds.injure(sheet, name, scene()).sheet


@pytest.mark.parametrize(
    ("patient", "needs"),
    [
        (PAT, "nothing"),
        (hurt(PAT, 1, "endurance"), "Heal Endurance"),
        (hurt(PAT, 1), "Transfer Fatigue"),
        (injured("simple fracture"), "Repair Bones"),
        (PAT.but(infected=True), "Cure Infection"),
    ],
)
def test_empathy_is_automatic_and_free(patient, needs):
    done = treated(0, patient, "Empathy")
    assert f"Needs: {needs}" in told(done).splitlines()
    assert (done.others[0].fatigue, done.report.tone) == (20, Tone.GOOD)


@pytest.mark.parametrize(("rolled", "healed"), [("93; d10: 1", 0), ("93; d10: 3", 1), ("93; d10: 10", 5), ("94", 0)])
def test_healing_endurance(rolled, healed):
    done = treated(3, WOUNDED, "Heal Endurance", f"d100: {rolled}")
    assert (done.sheet.endurance, done.others[0].fatigue) == (10 + healed, 17)
    assert rolled == "94" or f"Heals {healed} EN" in told(done)


def test_a_healer_may_heal_themselves():
    healer = hurt(hero("Healer 3"), 5, "endurance")
    done = healing.treat(healer, Answer({"ability": "Heal Endurance"}), scene("d100: 1; d10: 4"))
    assert (done.sheet.endurance, done.sheet.fatigue, done.others) == (12, 17, [])


@pytest.mark.parametrize(("tired", "points", "given"), [(4, None, 7), (4, 2, 2), (4, 5, 5), (4, 9, 7), (17, None, 17)])
def test_fatigue_passes_point_for_point_beyond_the_cost(tired, points, given):
    patient = DQ.fatigue(hurt(PAT, 3), Exertion(str(tired)), scene()).sheet
    done = treated(3, patient, "Transfer Fatigue", "d100: 93", points=points)
    assert (done.sheet.fatigue, done.others[0].fatigue) == (17 - tired + given, 17 - given)


@pytest.mark.parametrize(("roll", "infected"), [(45, False), (46, True)])
def test_curing_infection(roll, infected):
    done = treated(2, PAT.but(infected=True), "Cure Infection", f"d100: {roll}")
    assert (done.sheet.infected, done.sheet.infection_eased) == (infected, infected)


@pytest.mark.parametrize(
    ("rank", "patient", "ability", "seconds"), [(3, PAT, "Soothe Pain", 9 * HOUR), (5, DEAD, "Preserve Dead", 5 * DAY)]
)
def test_how_long_an_art_lasts(rank, patient, ability, seconds):
    assert [each.seconds for each in treated(rank, patient, ability, "d100: 1").sheet.effects] == [seconds]


def test_prolonging_life():
    assert "68 more days" in told(treated(2, PAT, "Prolong Life", "d100: 1; d10: 4"))


@pytest.mark.parametrize(
    ("healer", "patient", "damage", "chance"),
    [(None, None, 29, 79), (None, None, 30, 69), ("Life", "Life", 23, 89), ("Death", None, 23, 74)],
)
def test_the_chance_of_resurrection(healer, patient, damage, chance):
    healer, body = hero("Healer 8").described(aspect=healer), hurt(PAT.described(aspect=patient), damage, "endurance")
    assert not treated(healer, body, "Resurrection", f"d100: {chance} 1").sheet.dead
    failed = treated(healer, body, "Resurrection", f"d100: {chance + 1}").sheet
    assert (failed.dead, failed["EN"], failed.best["EN"]) == (True, 14, 15)


def test_resurrection_has_at_least_the_healers_rank_as_its_chance():
    assert not treated(8, DEAD, "Resurrection", "d100: 8 1", modifier="-90").sheet.dead
    assert treated(8, DEAD, "Resurrection", "d100: 9", modifier="-90").sheet.dead


@pytest.mark.parametrize(("rolled", "left"), [("97", 15), ("98; d10: 4", 15), ("98; d10: 8", 12)])
def test_a_malignant_spirit_drains_the_healer(rolled, left):
    assert treated(8, DEAD, "Resurrection", f"d100: {rolled}").others[0]["EN"] == left


def test_resurrection_cures_what_rank_eight_could():
    body = hurt(injured("simple fracture").but(infected=True), 30, "endurance")
    back = treated(8, body, "Resurrection", "d100: 1 1").sheet
    assert (back.injuries, back.infected, back.scars, back.bruised) == ((), False, (), 0)


def test_a_limb_regrows_by_the_rank_in_percent_each_day():
    done = treated(9, injured("primary hand severed"), "Regenerate Limb", "d100: 99")
    assert (done.sheet.injuries, "12 days to regrow" in told(done)) == ((), True)


@pytest.mark.parametrize(
    ("patient", "ability", "why"),
    [(PAT, "Resurrection", "no need"), (PAT, "Heal Endurance", "no need"), (DEAD, "Soothe Pain", "is dead")],
)
def test_an_art_that_can_do_nothing_is_refused(patient, ability, why):
    with pytest.raises(Refusal, match=why):
        treated(10, patient, ability)


@pytest.mark.parametrize(("cured", "left"), [("concussion", "simple fracture"), ("simple fracture", "concussion")])
def test_a_cure_takes_only_its_own_injury(cured, left):
    both = injured("concussion", injured("simple fracture"))
    assert [each.name for each in treatment.cure(both, cured, scene()).sheet.injuries] == [left]
