"""§3.5 to §3.8, at their edges. Alice has HP 19, PEP 17, MEP 16 and Con 16."""

import pytest

from rules.action import Answer, Exertion
from rules.errors import Refusal
from rules.report import Tone
from rules.rising import RISING
from rules.rising.health import fatigue, recovery, wounds
from rules.rising.records import Penalty
from rules.rising.sheet import Working
from tests.rules.rising.alice import ALICE, DAY, HOUR, RULES, hit, made, played, pools, scene

QUIET = "d8: 7 7 7 7 7 7"


def rested(sheet, seconds, kind=None, rolled=None):
    return played(RISING.rest, sheet, seconds, kind, rolled=rolled, rules=RULES.but(disease_checks=False)).sheet


@pytest.mark.parametrize(
    ("pool", "rows"),
    [
        ("HP", (Penalty.ACTION_ROLLS, Penalty.ACTION_TIME, Penalty.AC_AND_MOVE, Penalty.BLEEDING)),
        ("PEP", (Penalty.TO_HIT, Penalty.ATTACK_TIME, Penalty.DAMAGE, Penalty.ROUND_COST)),
        ("MEP", (Penalty.SPELL_SUCCESS, Penalty.CASTING_TIME, Penalty.FAILURE_DAMAGE, Penalty.SPELL_COST)),
    ],
)
def test_the_lasting_rows_of_tables_6_to_8(pool, rows):
    lose = wounds.hurt if pool == "HP" else lambda sheet, points, work: fatigue.drain(sheet, pool, points, work)
    for face, row in enumerate(rows, 1):
        sheet = lose(ALICE, 7, Working(scene(f"d8: {face}")))
        assert {each: sheet.penalty(each) for each in Penalty if sheet.penalty(each)} == {row: 1}


@pytest.mark.parametrize(
    ("amount", "kind", "rolled", "said", "tone"),
    [
        (1, None, None, "1 damage", Tone.BAD),
        (3, "subdual", "d2: 1", "1 damage and loses 2 PEP", Tone.BAD),
        (10, None, "d8: 7", "10 damage and is knocked down", Tone.DISASTER),
        (19, None, f"{QUIET}; d20: 4; d4: 1", "19 damage and is knocked down", Tone.DISASTER),
        (19, None, f"{QUIET}; d20: 3", "19 damage and falls unconscious", Tone.DISASTER),
        (35, None, None, "35 damage and dies", Tone.DISASTER),
    ],
)
def test_what_a_blow_comes_to(amount, kind, rolled, said, tone):
    report = hit(ALICE, amount, rolled, kind).report
    assert (report.headline, report.tone) == (f"Alice takes {said}", tone)


def test_a_third_exactly_is_not_below_it():
    assert hit(made("HP 18"), 12, "d8: 1").report.working == ["Penalty for HP below ⅔: d8 [1] −1 to actions"]


def test_the_penalties_of_0_last_until_above_a_third():
    down = hit(made("HP 18"), 18, "d8: 7 7 7 1 1 1; d20: 1").sheet
    healed = [played(RISING.heal, down, amount, "outright") for amount in ("6", "7")]
    assert [each.sheet.penalty(Penalty.ACTION_ROLLS) for each in healed] == [3, 0]
    assert healed[0].report.headline == "Alice regains 6 HP"


@pytest.mark.parametrize(("kind", "energy"), [("strenuous", 27), ("active", 29), ("rest", 31)])
def test_a_round_below_0_costs_once_twice_or_three_times(kind, energy):
    standing = hit(ALICE, 21, f"{QUIET}; d20: 20; d4: 4").sheet
    assert sum(pools(rested(standing, 60, kind, "d8: 7" if kind == "strenuous" else None))[1:]) == energy


def test_the_cared_for_have_their_con_in_days():
    fallen = hit(ALICE, 21, f"{QUIET}; d20: 1").sheet
    lingering = rested(
        played(wounds.bandage, fallen, Answer(others=[ALICE])).sheet, 15 * DAY, None, "d20: " + "4 3 " * 7 + "4"
    )
    assert (lingering.dead, rested(lingering, DAY, None, "d20: 3").dead) == (False, True)


@pytest.mark.parametrize(("dents", "lost"), [(1, 0), (2, 0), (3, 1), (4, 2), (5, 2)])
def test_dents_take_no_more_ac_than_the_armour_gave(dents, lost):
    assert wounds.armour_lost(made(items=["Chain mail"]).but(dents=dents)) == lost
    assert wounds.armour_lost(ALICE.but(dents=dents)) == 0


@pytest.mark.parametrize(
    ("kind", "regained"),
    [("sleep", 20), ("unsheltered sleep", 20), ("rest", 10), ("complete rest", 10), ("unsheltered", 10), ("active", 0)],
)
def test_an_hour_gives_a_tenth_or_a_twentieth(kind, regained):
    tired = played(RISING.fatigue, made("PEP 200"), Exertion("50")).sheet
    assert rested(tired, HOUR, kind).now("PEP") == 150 + regained


def test_the_hearty_heal_without_shelter():
    assert rested(hit(made("Heartiness 1"), 6).sheet, DAY, "unsheltered").now("HP") == 15


def test_healing_by_activity_at_a_rate_of_six():
    veteran = made("Body Stage 5, Mind Stage 5")
    activities = ("complete rest", "rest", "active", "strenuous")
    assert [recovery.daily_healing(veteran, activity) for activity in activities] == [9, 6, 3, 0]


@pytest.mark.parametrize(("abilities", "hours"), [((), 8), (("Less Sleep",), 4), (("Night Sentry",), 6)])
def test_the_sleep_that_is_needed(abilities, hours):
    with pytest.raises(Refusal, match=f"only {hours} hours"):
        played(recovery.go_without_sleep, ALICE.but(abilities=abilities), hours, 1)


def test_a_skills_own_energy_goes_first():
    runner, work = ALICE.with_skill("Running", reserve=4), Working(scene())
    after = fatigue.spend(fatigue.spend(runner, "PEP", 3, work, "Running"), "PEP", 3, work, "Running")
    assert (after.now("PEP"), after.drawn, fatigue.reserve(after, "Running")) == (15, {"Running": 4}, 0)
    assert fatigue.limit(runner, "PEP", fatigue.A_ROUND, "Running") == 6
    assert fatigue.spend(runner, "PEP", 21, Working(scene("d8: 7 7 7")), "Running").now("PEP") == 0
    with pytest.raises(Refusal, match="takes 22 PEP"):
        fatigue.spend(runner, "PEP", 22, work, "Running")


def test_conversion_needs_room():
    short = ALICE.with_points("MEP", 15)
    assert played(fatigue.convert, short, 1, "MEP").report.headline == "Alice turns 2 PEP into 1 MEP"
    with pytest.raises(Refusal, match="only 1 more"):
        played(fatigue.convert, short, 2, "MEP")
