"""First Aid and Medicine (chapter 3). The doctor has Medicine 60, and so First Aid at 30 + 30."""

import pytest

from rules.action import Answer
from rules.brp.gear.weapon_damage import Harm
from rules.brp.health import treatment, wounds
from rules.brp.states import Dose, Illness, Wound
from rules.durations import DAY, MINUTE, WEEK
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, typed
from tests.rules.brp.duelling import text
from tests.rules.brp.patients import damages, played, rest, why, wounded

DOCTOR = typed("Medicine 60", "Doc")
BLEEDING, STUCK, TENDED = (
    Wound(damage=2, bleeding="now"),
    Wound(damage=2, lodged=Harm.of("1d6")),
    Wound(damage=2, tended=True),
)
POISONED = ARIA.but(doses=(Dose(name="Arsenic", damage=8, seconds=WEEK),))
ILL = ARIA.but(illness=Illness(name="pox", characteristic="CHA"))
WASTED = typed("CHA 4, STR 11").but(wasted={"STR": 1, "CHA": 6})
KNOCKED_OUT = ARIA.timed(unconscious=60)


def aid(patient, rolled=None, healer=DOCTOR, **data):
    return played(treatment.first_aid, patient, Answer(data, others=[healer]), rolled=rolled)


def medicine(patient, rolled=None, **data):
    return played(treatment.medicine, patient, Answer(data, others=[DOCTOR]), rolled=rolled)


@pytest.mark.parametrize(
    ("skills", "equipment", "chance"),
    [
        ("", {}, 30),
        ("Medicine 41", {}, 30 + 21),
        ("Science (Pharmacy) 26", {}, 30 + 6),
        ("", {"equipment": 0}, 30),
        ("", {"equipment": 20}, 50),
    ],
)
def test_first_aids_bonuses_round_up(skills, equipment, chance):
    assert f"90 against {chance}%" in text(aid(wounded(2), "d100: 90", typed(skills, "Doc"), **equipment))


def test_equipment_adds_20_at_most():
    with pytest.raises(Refusal, match="20"):
        aid(wounded(2), equipment=21)


@pytest.mark.parametrize(
    ("patient", "data", "dice", "result"),
    [
        (wounded(5), {}, "d3: 2", "heals 2 HP"),
        (wounded(1), {}, "d3: 3", "heals 1 HP"),
        (wounded(5, BLEEDING), {}, "", "stops bleeding"),
        (wounded(11, BLEEDING), {}, "", "stops bleeding"),
        (wounded(12, BLEEDING), {}, "d3: 2", "heals 2 HP"),
        (wounded(5, BLEEDING), {"wound": "1"}, "d3: 2", "heals 2 HP"),
        (wounded(5, BLEEDING.but(tended=True)), {}, "d3: 2", "heals 2 HP"),
        (wounded(BLEEDING, STUCK), {}, "", "is rid of the weapon"),
        (wounded(STUCK.but(tended=True)), {}, "", "is rid of the weapon"),
        (wounded(TENDED, sheet=KNOCKED_OUT), {}, "", "comes round"),
        (wounded(TENDED, 3, sheet=KNOCKED_OUT), {}, "d3: 2", "heals 2 HP"),
        (wounded(13, sheet=KNOCKED_OUT), {"effect": "revive"}, "", "comes round"),
    ],
)
def test_first_aid_does_what_is_most_needed(patient, data, dice, result):
    assert aid(patient, f"d100: 50; {dice}", **data).report.headline == f"Success: Aria {result}"


@pytest.mark.parametrize(("fight", "chance"), [(None, 60), (1, 30)])
def test_taking_a_weapon_out_is_easy_outside_a_fight_and_uses_no_try(fight, chance):
    outcome = aid(wounded(STUCK), "d100: 30", ARIA.but(name="Doc", fight=fight))
    assert (f"30 against {chance}%" in text(outcome), outcome.sheet.wounds) == (True, (Wound(damage=2),))


def test_any_success_steadies_a_wound_to_the_head():
    patient = wounded(Wound(damage=7, location="head")).timed(failing=300)
    assert [aid(patient, rolled).sheet.clocks.failing for rolled in ("d100: 60; d3: 1", "d100: 61")] == [0, 300]


@pytest.mark.parametrize(
    ("treat", "patient", "left"), [(aid, KNOCKED_OUT, [1]), (medicine, wounded(2), [2, 1]), (medicine, ILL, [1])]
)
def test_a_fumble_costs_the_patient_a_hit_point(treat, patient, left):
    outcome = treat(patient, "d100: 100")
    assert (outcome.report.headline, damages(outcome.sheet)) == ("Fumble: Aria takes 1 damage", left)


@pytest.mark.parametrize(
    ("patient", "data", "refusal"),
    [
        (ARIA, {}, "no wounds"),
        (wounded(13), {"effect": "revive"}, "is awake"),
        (wounded(14, sheet=KNOCKED_OUT), {"effect": "revive"}, "is dying"),
        (wounded(2), {"effect": "stop bleeding"}, "no such wound that bleeds"),
        (wounded(2), {"effect": "remove weapon"}, "no such wound with a weapon"),
        (wounded(STUCK), {"effect": "heal"}, "until the weapon is out"),
        (wounded(TENDED), {}, "^First Aid gets one try.*all of Aria's.*effect:heal"),
        (wounded(3, BLEEDING.but(tended=True)), {"wound": "2"}, "that one of Aria's.*effect:stop bleeding"),
        (wounded(2), {"wound": "the big one"}, "no wound “the big one”"),
    ],
)
def test_first_aid_that_is_refused(patient, data, refusal):
    with pytest.raises(Refusal, match=refusal):
        aid(patient, **data)


@pytest.mark.parametrize(
    ("patient", "data", "dice", "result"),
    [
        (wounded(13), {}, "", "will heal 2d3 this week"),
        (wounded(14), {}, "d3: 2", "heals 2 HP"),
        (wounded(TENDED), {"wound": "1"}, "d3: 1", "heals 1 HP"),
        (wounded(BLEEDING), {"effect": "stop bleeding"}, "", "stops bleeding"),
        (POISONED, {}, "", "will lose no more to poison or disease"),
        (wounded(14, sheet=ILL), {}, "", "will lose no more to poison or disease"),
        (wounded(2, sheet=WASTED), {}, "", "will heal 2d3 this week"),
        (WASTED, {}, "d3: 3", "regains 2 CHA"),
        (WASTED.but(wasted={"STR": 1}), {}, "d3: 3", "regains 1 STR"),
    ],
)
def test_medicine_does_what_is_most_needed(patient, data, dice, result):
    assert medicine(patient, f"d100: 60; {dice}", **data).report.headline == f"Success: Aria {result}"


def test_medicine_has_one_try_of_its_own_at_a_wound():
    tried = medicine(wounded(2), "d100: 61", effect="heal").sheet
    with pytest.raises(Refusal, match=r"^Medicine gets one try.*had it\.$"):
        medicine(tried, effect="heal")
    assert damages(aid(tried, "d100: 60; d3: 1").sheet) == [1]


def test_a_halted_poison_does_nothing_and_a_halted_disease_runs_on_harmlessly():
    assert rest(medicine(POISONED, "d100: 60").sheet, WEEK).sheet == ARIA
    sheet = rest(medicine(ILL, "d100: 60").sheet, DAY, rolled="d100: 90").sheet
    assert (sheet.illness.name, sheet["CHA"]) == ("pox", 10)


def test_medicine_that_fails_against_poison_waits_a_day():
    failed = medicine(wounded(2, sheet=POISONED), "d100: 61").sheet
    with pytest.raises(Refusal, match="tomorrow"):
        medicine(rest(failed, DAY - 1).sheet)
    assert medicine(failed, "d100: 60", effect="weekly care").sheet.doctored
    assert medicine(rest(failed, DAY).sheet, "d100: 60").sheet.doses == ()


@pytest.mark.parametrize(
    ("patient", "effect", "refusal"),
    [
        (ARIA, None, "no wounds"),
        (wounded(2).but(doctored=True), None, "already under a doctor's care"),
        (wounded(2), "halt poison or disease", "no poison or disease"),
    ],
)
def test_needless_medicine_is_refused(patient, effect, refusal):
    with pytest.raises(Refusal, match=refusal):
        medicine(patient, effect=effect)


@pytest.mark.parametrize(
    ("hurt", "points", "left"),
    [((4, 4, 4), 7, [1, 2, 2]), ((1, 4, 6), 7, [1, 3]), ((3, 3, 3), 2, [2, 2, 3]), ((2, 3), 9, [])],
)
def test_healing_is_shared_evenly_with_odd_points_to_the_oldest(hurt, points, left):
    assert damages(treatment.mend(wounded(*hurt), points)) == left


@pytest.mark.parametrize(("amount", "working"), [("3", []), ("4", ["Only 3 of 4 had anything to heal."])])
def test_healing_that_is_left_over_is_noted(amount, working):
    assert played(treatment.heal, wounded(3), amount, None).report.working == working


def test_wounds_are_offered_by_number_and_can_be_picked_so():
    sheet = wounded(Wound(damage=7, major=True), BLEEDING.but(location="head", tended=True))
    assert treatment.wound_labels(sheet) == ["1: 7 HP, major", "2: 2 HP, head, tended, bleeding"]
    assert [damages(played(treatment.heal, sheet, "1", which).sheet) for which in ("2: 2 HP", "#1")] == [[7, 1], [6, 2]]


def test_first_aid_in_time_saves_the_dying():
    assert why(rest(aid(wounds.suffer(ARIA, 14), "d100: 60; d3: 1").sheet, 24).sheet) == "unconscious"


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
