"""A pulse, and the actions that are not attacks (§6.2 to §6.8, §6.12)."""

import pytest

from rules.dragonquest.combat import turns
from rules.dragonquest.health import fright, wounds
from rules.errors import Refusal
from rules.fight import Entrance
from tests.rules.dragonquest.casualties import FOE, HERO, SWORDSMAN, creature, cursed, injured, pools
from tests.rules.dragonquest.heroes import DQ, RULES, exactly, hero, hurt, scene

FROZEN = fright.face(HERO, None, 0, scene("d100: 80")).sheet
OUT = hurt(HERO, 15, "endurance")
DEAD = hurt(HERO, 23, "endurance")


def acted(sheet, action, rolled=None):
    return exactly(rolled, lambda scene: turns.act(sheet, action, scene))


def pulse(sheet, rolled=None):
    return exactly(rolled, lambda scene: DQ.combat.end_round(sheet, scene))


def test_joining_shows_the_initiative_value():
    step = DQ.combat.join(SWORDSMAN, Entrance(modifier=-3), scene())
    assert step.lines == ["IV 19 (15 AG, +5 PC, +2 weapon rank, −3 modifier)"]


def test_a_guard_lasts_until_the_next_turn_and_a_pass_until_its_end():
    assert DQ.combat.begin_turn(HERO, [], scene()) is None
    assert DQ.combat.begin_turn(HERO.posed(guard="evading"), [], scene()).sheet == HERO
    assert DQ.combat.end_turn(HERO.posed(must_pass=True), scene()).sheet == HERO


@pytest.mark.parametrize(
    ("action", "melee"), [("evade", "33 (15 AG, +18 evading)"), ("withdraw", "35 (15 AG, +20 withdrawing)")]
)
def test_a_guard_shows_its_defence(action, melee):
    working = acted(SWORDSMAN, action).report.working
    assert working[0] == f"Defence in melee combat: {melee}"
    assert working[1].startswith("Defence in ranged combat: 35 ")


def test_the_undead_shake_off_stun_with_the_pulse():
    undead = HERO.but(traits=("undead",), fight=1)
    assert (pulse(wounds.stun(undead)).sheet, pulse(undead).lines) == (undead, [])


def test_one_who_recovered_in_the_pulse_makes_no_roll_at_its_end():
    assert pulse(wounds.stun(HERO.but(fight=1)).but(stunned=False)).sheet == HERO.but(fight=1)


@pytest.mark.parametrize(
    ("sheet", "rolled", "helpless"),
    [
        (HERO.but(stunned=True), "d100: 50", None),
        (HERO.but(stunned=True), "d100: 51", "stunned"),
        (FROZEN, "d100: 15 50", None),
        (FROZEN, "d100: 16", "frozen"),
        (FROZEN.but(fainted=True), None, "unconscious"),
        (FROZEN.but(collapsed=True), None, "collapsed"),
        (fright.face(HERO, None, 0, scene("d100: 80"), awe=True).sheet, None, "humbled"),
        (OUT, None, "unconscious"),
    ],
)
def test_the_stunned_and_the_frozen_roll_as_their_turn_passes(sheet, rolled, helpless):
    assert exactly(rolled, lambda scene: DQ.combat.passed_over(sheet, scene)).sheet.helpless == helpless


def test_a_pulse_bleeds_and_runs_curses_down_and_restores_no_fatigue():
    assert pools(pulse(injured("arm bleeder")).sheet) == (13, 19)
    assert pulse(cursed("blind", left=5)).sheet.curses == ()
    bruised = hurt(HERO, 3)
    assert (pulse(bruised).sheet, pulse(DEAD).sheet) == (bruised, DEAD)


def test_a_troll_regenerates_fatigue_too_and_a_whole_one_is_left_alone():
    troll = creature("Troll")
    assert (pulse(hurt(troll, 2, "spell")).sheet.bruised, pulse(troll).sheet) == (2, troll)


def test_consciousness_is_checked_each_twelfth_pulse():
    sheet = hurt(HERO, 12, "endurance", "d100: 1")
    for _ in range(11):
        sheet = pulse(sheet).sheet
    assert pulse(sheet, "d100: 46").sheet.unconscious


@pytest.mark.parametrize(
    ("sheet", "down"),
    [(HERO, False), (HERO.but(stunned=True), False), (OUT, True), (DEAD, True), (HERO.but(collapsed=True), True)],
)
def test_who_is_down(sheet, down):
    assert DQ.combat.is_down(sheet, RULES) is down


@pytest.mark.parametrize(
    ("sheet", "posture", "reminded"),
    [
        (HERO, "standing", False),
        (hurt(HERO, 1, "endurance"), "standing", True),
        (hurt(HERO, 1, "endurance").but(infected=True), "standing", False),
        (OUT, "prone", True),
        (DEAD, "prone", False),
    ],
)
def test_after_a_fight_the_able_stand_and_the_wounded_are_reminded_of_infection(sheet, posture, reminded):
    step = DQ.combat.leave(sheet.posed(posture="prone", loading=2), scene())
    assert (step.sheet.stance.posture, step.sheet.stance.loading, bool(step.lines)) == (posture, 0, reminded)


@pytest.mark.parametrize(
    ("sheet", "action", "rolled", "headline"),
    [
        (HERO.but(stunned=True), "recover", "d100: 50", "Hero recovers"),
        (HERO.but(stunned=True), "recover", "d100: 51", "Hero is still stunned"),
        (FROZEN, "recover from fright", "d100: 16", "Hero does not recover"),
        (FROZEN, "be roused", "d100: 50", "Hero recovers"),
        (HERO.posed(loading=2), "load", None, "Hero starts to load"),
        (HERO.posed(posture="prone"), "stand", None, "Hero stands"),
        (injured("left hip smashed"), "kneel", None, "Hero kneels"),
        (HERO, "repulse", "d10: 1", "Hero lets them close"),
        (hero("PC 8"), "side initiative", "d10: 4", "Initiative for Hero's side: 12"),
    ],
)
def test_actions(sheet, action, rolled, headline):
    assert acted(sheet, action, rolled).report.headline == headline


def test_the_worst_missile_is_pulled_out_first():
    assert acted(HERO.but(lodged=(5, 3, 3)), "pull out missile").sheet.lodged == (3, 3)


@pytest.mark.parametrize(
    ("sheet", "action", "why"),
    [
        (HERO, "recover", "not stunned"),
        (HERO.but(stunned=True, fight=1), "recover", "tracked fight"),
        (HERO.posed(must_pass=True), "evade", "off balance"),
        (HERO, "load", "nothing to load"),
        (HERO, "pull out missile", "Nothing is lodged"),
        (HERO, "stand", "already standing"),
        (injured("left hip smashed"), "stand", "too badly injured"),
    ],
)
def test_actions_that_are_refused(sheet, action, why):
    with pytest.raises(Refusal, match=why):
        acted(sheet, action)


@pytest.mark.parametrize(("strength", "advantage"), [(10, 0), (15, 0), (18, 3)])
def test_breaking_free_is_shown(strength, advantage):
    working = turns.break_free(hero(PS=strength), FOE, scene("d10: 4")).report.working
    assert working == [f"D10 4, +{advantage} for PS, and it takes 10"]
