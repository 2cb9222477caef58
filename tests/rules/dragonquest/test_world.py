"""Creatures, goods, special attacks, fumbles and fright. The figures are worked by hand from the books."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.action import Answer
from rules.dragonquest.checks import rolls
from rules.dragonquest.combat import turns
from rules.dragonquest.gear import entries, items, weapons
from rules.dragonquest.health import fright, treatment
from rules.errors import Refusal
from rules.fight import Blow
from tests.rules.dragonquest.heroes import DQ, RULES, exactly, hero, hurt, rested, scene

KIND = DQ.creatures.kind


def creature(name):
    return DQ.creatures.make(name, KIND.find(name, RULES), scene()).sheet


def attack(attacker, target, rolled, **blow):
    return exactly(rolled, lambda s: DQ.combat.attack(attacker, Blow(**blow), target, s))


def foe(**keywords):
    return hero(name="Foe", **keywords)


def valid(sheet):
    return DQ.sheet_type.model_validate_json(sheet.model_dump_json()) == sheet


def test_every_creature_is_made_and_uses_each_attack():
    target = foe()
    assert len(KIND.book_entries()) == 140
    for row in KIND.book_entries():
        sheet = DQ.creatures.make(row.name, row, scene(seed=1)).sheet
        assert valid(sheet), row.name
        assert not sheet.helpless, row.name
        for seed, weapon in enumerate(weapons.readied(sheet)):
            assert valid(DQ.combat.attack(sheet, Blow(weapon.name), target, scene(seed=seed)).others[0])


def test_a_beast_is_not_sentient():
    assert (rolls.resistance(creature("Wolf")).value, rolls.resistance(creature("Ogre")).value) == (20, 19 + 20)


def test_a_percentage_is_no_rank():
    sheet = hero("Bite 60", MD=19)
    sheet = DQ.gear.add(
        sheet, scene(), "Bite", kind=entries.ItemKind.WEAPON, stats="Chance 60, Damage 1", equip=True
    ).sheet
    assert "Bite 79%, D10+1" in [line for part in DQ.pages(sheet, RULES)[0].sections for line in part.lines]


def test_a_mambas_venom_takes_fatigue_and_then_endurance():
    bitten = attack(creature("Mamba"), foe(), "d100: 15; d10: 5").others[0]
    assert bitten.fatigue == 20
    later = rested(bitten, 30, "awake")
    assert (later.fatigue, later.endurance) == (0, 11)
    assert not attack(creature("Mamba"), foe(gear=["Leather"]), "d100: 15; d10: 6").others[0].effects


def test_a_troll_regenerates_a_point_each_pulse():
    assert DQ.combat.end_round(hurt(creature("Troll"), 5, "endurance"), scene()).sheet.wounds == 4


def test_only_silver_or_magic_harms_a_wight():
    assert [hurt(creature("Wight"), 3, kind).bruised for kind in (None, "silvered", "spell")] == [0, 6, 6]


@pytest.mark.parametrize(("roll", "left"), [(35, 11), (36, 2)])
def test_resisting_halves_a_breath(roll, left):
    assert attack(creature("Chimaera"), foe(), f"d10: 3; d100: {roll}", weapon="Breath").others[0].fatigue == left


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.integers(0, 1000))
def test_a_random_person_can_parry(seed):
    sheet = DQ.creatures.arm(DQ.random("Guard", None, scene(seed=seed)).sheet, scene()).sheet
    assert weapons.rank_in(sheet, weapons.for_melee(sheet)) is not None


def test_all_goods_can_be_bought():
    rich = hero().but(money=10**6)
    for row in entries.OTHER.book_entries():
        assert items.buy(rich, row.name, 1, scene()).sheet.items[0].name == row.name
    bought = items.buy(rich, "Arrows", 20, scene()).sheet
    assert (rich.money - bought.money, bought.items[0].weight) == (40, Fraction(1, 10))
    assert DQ.gear.show_money(DQ.gear.read_money("20000")) == "20,000 sp"


def test_arrows_run_out():
    archer = DQ.gear.add(hero(gear=["Short bow"]), scene(), "Arrows").sheet
    with pytest.raises(Refusal, match="last arrow"):
        attack(attack(archer, foe(), "d100: 90").sheet, foe(), "d100: 90")


def test_a_potion_is_used_up():
    sheet = DQ.gear.add(hurt(hero(), 5, "endurance"), scene(), "Healing potion", quantity=2).sheet
    assert treatment.potion(sheet, Answer({"points": 10}), scene()).sheet.items[0].quantity == 1


def test_a_knockout_takes_an_endurance_hit():
    striker = hero("Broadsword 2", gear=["Broadsword"])  # 78 − 15 = 63%, so 9 or less
    out = attack(striker, foe(), "d100: 9; d10: 4", manner="knockout").others[0]
    assert (out.clocks.knocked_out, out.endurance, out.fatigue) == (9 * 60, 15, 20)
    assert not attack(striker, foe(), "d100: 20", manner="knockout").others[0].unconscious


@pytest.mark.parametrize(("roll", "posture"), [(45, "standing"), (46, "prone")])
def test_a_trip(roll, posture):
    spearman = hero("Spear 0", gear=["Spear"])  # 40 + 15 − 15
    target = attack(spearman, foe(), f"d100: 40; d10: 3; d100: {roll}", manner="trip").others[0]
    assert (target.fatigue, target.stance.posture) == (17, posture)
    assert attack(spearman, foe(), "d100: 41", manner="trip").report.headline.startswith("Miss")


def test_a_broken_weapon_waits_for_repair():
    broken = attack(hero(gear=["Broadsword"]), foe(), "d100: 100 40").sheet
    assert weapons.readied(broken) == [weapons.UNARMED]
    assert "Broken" not in items.repair(broken).sheet.items[0].stats


@pytest.mark.parametrize("gear", [["Broadsword"], ["Short bow"], []])
def test_every_fumble_applies(gear):
    clumsy, target = hero(gear=gear).but(fight=1).posed(initiative=-50), foe()
    for face in range(1, 101):
        outcome = DQ.combat.attack(clumsy, Blow(), target, scene(f"d100: 100 {face}", seed=face))
        assert valid(outcome.sheet)
        assert any(f"Fumble table {face}:" in line for part in outcome.report.sections for line in part.lines)


def test_stun_has_a_roll_as_the_action_and_one_at_the_end_of_that_pulse_alone():
    sheet = exactly("d100: 45", lambda s: DQ.combat.passed_over(hurt(hero().but(fight=1), 6), s)).sheet
    sheet = exactly("d100: 45", lambda s: DQ.combat.end_round(sheet, s)).sheet
    assert exactly(None, lambda s: DQ.combat.end_round(sheet, s)).sheet.stunned
    assert not exactly("d100: 44", lambda s: DQ.combat.passed_over(sheet, s)).sheet.stunned


def test_each_kind_of_shock_counts_once():
    sheet = hero()
    for face in (91, 86, 71):  # the book's example: hysterical, catatonic, hysterical
        sheet = exactly(f"d100: {face}", lambda s, now=sheet: fright.roll(now, s)).sheet
    assert (sheet.helpless, len(sheet.shocks)) == ("hysterical", 2)
    calmer = exactly("d100: 15 50", lambda s: turns.act(sheet, "recover from fright", s)).sheet
    assert (calmer.helpless, calmer.fright.result) == (None, "Panic")


@pytest.mark.parametrize("awe", [False, True])
def test_every_fright_applies(awe):
    sheet = hero()
    for total in range(1, 125, 2):
        after = fright.face(sheet, None, total - 1, scene("d100: 1", seed=1), awe=awe).sheet
        assert valid(after)
        assert after.fright or after.unconscious
        assert not after.dead
