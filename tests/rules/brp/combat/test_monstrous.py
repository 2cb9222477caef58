"""Blows by and against chapter 11's creatures. Aria has CON 14 and a damage modifier of +1D4."""

import pytest

from rules.action import Answer
from rules.brp.checks.fate import Fate
from rules.brp.checks.grades import Grade
from rules.brp.combat import hits
from rules.brp.gear import weapons
from rules.brp.house_rules import BrpRules
from rules.brp.states import Dose
from rules.sheet import Counter, Effect
from tests.rules.brp.aria import ARIA, at, charmed
from tests.rules.brp.duelling import armed, text
from tests.rules.brp.patients import creature as made


def struck(attacker, weapon, defender, dice):
    weapon = weapons.of(weapons.choose(attacker, weapon)) if attacker.nature else weapons.WEAPONS[weapon]
    here = at(dice)
    strike = hits.Strike(weapon=weapon, grade=Grade.SUCCESS, harm=weapon.damage[0], manners=[])
    outcome = hits.land(attacker, strike, defender, "normal", Fate("attack", attacker, Answer(), here))
    here.dice.finish()
    return outcome.others[0]


@pytest.mark.parametrize(("name", "lost"), [("Zombie", 3), ("Blob", 1), ("Werewolf", 0), ("Thug", 5)])
def test_six_points_from_a_broadsword(name, lost):
    creature = made(name)
    assert creature.hit_points - struck(ARIA, "Broadsword", creature, "d8: 3; d4: 2").hit_points == lost


def test_a_skeleton_ignores_a_thrust_and_shatters_on_four_times_the_damage():
    skeleton = made("Skeleton")
    assert struck(ARIA, "Short spear", skeleton, "d6: 3; d4: 2").hit_points == 13
    blows = [struck(ARIA, "Broadsword", skeleton, f"d8: 3; d4: 2; d100: {face}") for face in (24, 25)]
    assert [each.dead for each in blows] == [True, False]


def test_a_ghouls_venom_adds_up_to_paralysis():
    """POT 11 against CON 14 is 35%."""
    ghoul = made("Ghoul")
    bitten = struck(ghoul, "Bite", ARIA, "d6: 1; d4: 1; d100: 35")
    assert not bitten.helpless(BrpRules())
    assert struck(ghoul, "Bite", bitten, "d6: 1; d4: 1; d100: 36; d3: 3").helpless(BrpRules()) == "paralysed"


def test_a_squids_poison_has_its_con_as_pot():
    doses = struck(made("Giant squid"), "Beak", ARIA, "d10: 1; d6: 1 1 1; d100: 45").doses
    assert [dose.damage for dose in doses] == [13]


def landed(attacker, weapon, defender, dice, hit="normal", grade=Grade.SUCCESS):
    weapon, here = weapons.of(weapons.choose(attacker, weapon)), at(dice)
    strike = hits.Strike(weapon=weapon, grade=grade, harm=weapon.damage[0], manners=[])
    outcome = hits.land(attacker, strike, defender, hit, Fate("attack", attacker, Answer(), here))
    here.dice.finish()
    return outcome.others[0], text(outcome)


@pytest.mark.parametrize(
    ("attacker", "flesh", "lost", "rest"),
    [
        (armed("Broadsword"), "half", 3, 2),
        (armed("Broadsword"), "one point", 1, 4),
        (armed("Broadsword"), "immune", 0, 5),
        (armed("Broadsword").but(flesh="immune"), "immune", 5, None),  # one werewolf can harm another
        (armed("Broadsword").but(flesh="immune"), "half", 3, 2),
        (charmed(armed("Broadsword"), "weapon damage +1"), "immune", 1, 5),  # only the spell's share
        (charmed(armed("Broadsword"), "weapon damage -1"), "immune", 0, 4),
    ],
)
def test_what_strange_flesh_leaves_of_five_points(attacker, flesh, lost, rest):
    after, said = landed(attacker, "Broadsword", ARIA.but(flesh=flesh), "d8: 3; d4: 1")
    assert 14 - after.hit_points == lost
    assert f"/damage amount:{rest} kind:direct" in said if rest else "/damage" not in said


def test_a_spell_harms_the_immune_by_no_more_than_got_through_armour():
    mailed = armed("Ring", name="Foe").but(flesh="immune")  # 2 + 4 + 1, less 5
    assert landed(charmed(armed("Broadsword"), "weapon damage +4"), None, mailed, "d8: 1; d4: 1")[0].hit_points == 12


@pytest.mark.parametrize(
    ("flesh", "shatter", "bleeds"), [("half", "", 1), ("one point", "", 0), ("brittle", "d100: 99", 0)]
)
def test_only_flesh_that_takes_half_bleeds(flesh, shatter, bleeds):
    after, _ = landed(armed("Broadsword"), None, ARIA.but(flesh=flesh), f"d8: 1; d4: 1; {shatter}", "special")
    assert after.bleeding == bleeds


@pytest.mark.parametrize(
    ("hit", "grade", "dice", "lost"),
    [("special", Grade.SPECIAL, "d6: 1 1; d4: 1", 5), ("normal", Grade.CRITICAL, "d6: 1; d4: 1", 3)],
)
def test_a_special_or_critical_thrust_does_strike_a_skeleton(hit, grade, dice, lost):
    after, _ = landed(armed("Short spear"), None, made("Skeleton"), f"{dice}; d100: 99", hit, grade)
    assert (13 - after.hit_points, after.impaled) == (lost, False)


@pytest.mark.parametrize(("face", "fate"), [(12, "shatters"), (13, "holds")])
def test_the_shattering_roll_is_shown(face, fate):
    _, said = landed(armed("Broadsword"), None, made("Skeleton"), f"d8: 1; d4: 1; d100: {face}")
    assert f"{face} against 12%, and it {fate}" in said


def test_what_has_no_con_is_not_stunned_knocked_out_or_poisoned():
    bones = made("Skeleton").but(flesh=None)
    assert landed(armed(), "Fist", bones, "d3: 1; d4: 1 1", "special")[0].clocks.stunned == 0
    assert landed(armed("Stun lance"), None, bones, "d6: 4; d4: 1")[0].clocks.stunned == 0
    assert not landed(made("Ghoul"), "Bite", bones, "d6: 1; d4: 1")[0].counters


def test_paralysis_lasts_a_day_for_each_point_of_con():
    dosed = ARIA.but(counters={"Paralysing venom": Counter(now=11, most=14), "Arrows": Counter(now=3, most=9)})
    short, said = landed(made("Ghoul"), "Bite", dosed, "d6: 1; d4: 1; d100: 36; d3: 2")
    assert ([each.now for each in short.counters.values()], "13 POT of the 14" in said) == ([3, 13], True)
    full, _ = landed(made("Ghoul"), "Bite", dosed, "d6: 1; d4: 1; d100: 36; d3: 3")
    assert (full.effects[0].seconds, list(full.counters)) == (14 * 24 * 60 * 60, ["Arrows"])


def test_venom_finds_no_room_on_a_full_sheet():
    counted = ARIA.but(counters={f"Tally {n}": Counter(now=1, most=1) for n in range(50)})
    marked = ARIA.with_characteristic("CON", 11).but(effects=tuple(Effect(name=f"Mark {n}") for n in range(50)))
    dosed = ARIA.but(doses=(Dose(name="Wine", damage=1, seconds=60),) * 50)
    assert landed(made("Ghoul"), "Bite", counted, "d6: 1; d4: 1; d100: 35")[0].counters == counted.counters
    assert landed(made("Ghoul"), "Bite", marked, "d6: 1; d4: 1; d100: 35")[0].effects == marked.effects
    assert landed(made("Giant squid"), "Beak", dosed, "d10: 1; d6: 1 1 1")[0].doses == dosed.doses
