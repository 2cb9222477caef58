"""What a spell does to its target, and what a double or triple adds (§7.5, §7.6, §7.8)."""

import pytest

from rules.action import Attempt
from rules.dragonquest.health.effects import EFFECTS
from rules.dragonquest.magic import entries
from rules.durations import MINUTE
from tests.rules.dragonquest.heroes import DQ, hero, hurt, scene
from tests.rules.dragonquest.magic.test_colleges import FOE, cast, mage, said
from tests.rules.dragonquest.trappings import beastly, under

FIRE = mage("Fire", "Fireball 0, Hellfire 5")


def told(outcome):
    return said(outcome).splitlines()


@pytest.mark.parametrize(
    ("face", "manner", "damage", "reach", "line"),
    [
        (7, None, 4, 25, "Base 40%"),
        (6, None, 8, 25, "Doubled: damage. The manner “more range” would have chosen otherwise."),
        (6, "more range", 4, 50, "Doubled: range."),
        (6, "more range, more damage", 4, 50, "Doubled: range."),
        (
            6,
            "more resistance, more duration",
            8,
            25,
            "Doubled: damage. The manner “more range” would have chosen otherwise.",
        ),
        (2, None, 12, 25, "Tripled: damage. The manner “more range” would have chosen otherwise."),
        (2, "more range", 4, 75, "Tripled: range."),
        (2, "more range, more damage", 8, 50, "Doubled: range and damage."),
    ],
)
def test_a_double_or_triple_bolt(face, manner, damage, reach, line):
    outcome = cast(FIRE, "Bolt", f"d100: {face} 99; d10: 4", FOE, manner=manner)
    assert outcome.others[0].fatigue == 20 - damage
    assert {line, f"Range {reach} feet"} <= {*told(outcome)}


def test_a_triple_may_take_20_off_resistance():
    outcome = cast(FIRE, "Bolt", "d100: 2 16; d10: 4", FOE, manner="more resistance")
    assert outcome.others[0].fatigue == 16
    assert "Foe: resistance (WP 15, +20 no college, −20 triple effect): rolled 16 against 15%" in told(outcome)
    assert "20 comes off resistance." in told(outcome)


@pytest.mark.parametrize(
    ("college", "spell", "dice", "line"),
    [
        ("Fire", "Firelight", "3", "Tripled: duration."),  # it harms nobody
        ("Ice", "Ice Bolt", "2; d10: 1", "+20 to strike."),  # it can't be resisted
    ],
)
def test_resistance_is_no_choice_where_there_is_none(college, spell, dice, line):
    outcome = cast(mage(college, f"{spell} 0"), spell, f"d100: {dice}", manner="more resistance")
    assert any(each.startswith(line) for each in told(outcome))


def test_a_double_with_nothing_to_go_to():
    assert "It has no range, duration or damage to increase." in told(cast(mage("Earth"), "Healing", "d100: 6"))


@pytest.mark.parametrize(
    ("face", "manner", "damage"), [(20, None, 1 + 10), (3, None, 1 + 15), (3, "more range", 1 + 10)]
)
def test_hellfire_has_its_own_rule_for_a_double_and_lowers_resistance(face, manner, damage):
    outcome = cast(FIRE, "Hellfire", f"d100: {face} 26; d10: 1", FOE, manner=manner)  # 35 − 5 − 5 to resist
    assert (outcome.others[0].fatigue, "rolled 26 against 25%" in said(outcome)) == (20 - damage, True)


def test_half_damage_rounds_up():
    assert cast(FIRE, "Fireball", "d100: 25 35; d10: 5", FOE).others[0].fatigue == 17


@pytest.mark.parametrize("target", [beastly(FOE, "WP"), FOE.but(dead=True)])
def test_the_mindless_and_the_dead_make_no_resistance(target):
    assert "resistance" not in said(cast(FIRE, "Bolt", "d100: 40; d10: 4", target))


def test_resistance_goes_by_the_casters_branch():
    assert "rolled 1 against 20%" in said(cast(FIRE, "Bolt", "d100: 40 1", mage("Air", name="Foe")))


@pytest.mark.parametrize(("will", "rolled", "dead"), [(31, "d100: 31", False), (30, "d100: 31 99", True)])
def test_whitefire_kills_only_those_whose_willpower_is_under_the_cast_chance(will, rolled, dead):
    sheet = mage("Celestial", "Division: Solar, Whitefire 10")
    assert cast(sheet, "Whitefire", rolled, hero(name="Foe", WP=will)).others[0].dead is dead


@pytest.mark.parametrize(
    ("wards", "lost", "lines", "left"),
    [
        (["fire protection +2", "fire protection +3"], 2, ["Ward 2 stops 3", "Takes 2 to FT"], [2, 3]),
        (["fire protection +9"], 0, ["Ward 1 stops 5", "Takes no damage"], [9]),
        (["cold protection +9", "cold absorbed +9"], 5, ["Takes 5 to FT"], [9, 9]),
        (["fire absorbed +6, PS +1"], 0, ["A ward absorbs 5", "Takes no damage"], [1, 1]),
        (["fire absorbed +5"], 0, ["A ward absorbs 5", "Takes no damage"], []),
        (["fire absorbed +1", "fire absorbed +2"], 2, ["A ward absorbs 3", "Takes 2 to FT"], []),
        (["fire absorbed -2"], 5, ["Takes 5 to FT"], [-2]),
        (
            ["fire absorbed +9", "fire protection +3"],
            0,
            ["Ward 2 stops 3", "A ward absorbs 2", "Takes no damage"],
            [7, 3],
        ),
    ],
)
def test_the_best_protection_counts_and_then_a_ward_wears_away(wards, lost, lines, left):
    foe = FOE
    for number, changes in enumerate(wards, 1):
        foe = under(foe, changes, f"Ward {number}")
    outcome = cast(FIRE, "Bolt", "d100: 40 99; d10: 5", foe)
    [foe] = outcome.others
    assert (20 - foe.fatigue, outcome.report.sections[-1].lines) == (lost, lines)
    assert [change.amount for effect in foe.effects for change in effect.changes] == left


@pytest.mark.parametrize(("face", "lost"), [(30, 6 - 4), (5, 6)])
def test_armour_counts_against_ice_projectiles_but_for_a_double(face, lost):
    foe = hero("Armour 4", name="Foe")
    outcome = cast(mage("Ice", "Ice Projectiles 0"), "Ice Projectiles", f"d100: {face} 99; d10: 10", foe)
    assert (outcome.others[0].fatigue, "armour stops 4" in said(outcome)) == (20 - lost, lost < 6)


def test_a_triple_of_ice_projectiles_is_a_grievous_injury():
    outcome = cast(mage("Ice", "Ice Projectiles 0"), "Ice Projectiles", "d100: 2 99; d10: 6; d100: 19", FOE)
    assert [each.name for each in outcome.others[0].injuries] == ["thigh puncture"]


@pytest.mark.parametrize(
    ("strike", "pools", "injuries"),
    [("31", (15, 20), 0), ("6", (15, 15), 0), ("5", (10, 20), 0), ("3", (10, 20), 0), ("2 19", (9, 20), 1)],
)
def test_a_missile_strikes_as_a_class_a_weapon(strike, pools, injuries):
    """At 30%, a 5 goes to Endurance and a 2 is grievous (§57.4)."""
    outcome = cast(mage("Ice", "Ice Bolt 0"), "Ice Bolt", f"d100: 35; d10: 1; d100: {strike}", FOE)
    [foe] = outcome.others
    assert ((foe.endurance, foe.fatigue), len(foe.injuries)) == (pools, injuries)
    assert f"rolled {strike.split()[0]} against 30% (45%, −15 defence)" in said(outcome)


def test_a_missile_misses_on_100_and_a_double_adds_10_to_strike():
    outcome = cast(mage("Ice", "Ice Bolt 20", MD=20), "Ice Bolt", "d100: 10; d10: 1; d100: 100", FOE)
    assert "Strike: rolled 100 against 105% (120%, −15 defence), a miss" in told(outcome)
    assert "+10 to strike." in said(outcome)


@pytest.mark.parametrize(("rank", "targets", "strikes"), [(0, 1, 1), (4, 1, 3), (4, 2, 2), (6, 2, 4)])
def test_diamond_javelins_are_shared_among_the_targets(rank, targets, strikes):
    foes = [hero(name=f"Foe {each}") for each in range(targets)]
    dice = "d100: 20; d10: 1; d100:" + " 99" * strikes
    assert said(cast(mage("Earth", f"Diamond Javelins {rank}"), "Diamond Jav", dice, *foes)).count("a miss") == strikes


@pytest.mark.parametrize(("face", "die", "lost"), [(31, 5, 11), (5, 5, 22)])
def test_damage_for_resisting_is_doubled_too(face, die, lost):
    outcome = cast(
        mage("Air", "Whirlwind Vortex 10"), "Whirlwind", f"d100: {face} 35; d10: {die}", hero("FT 30", name="Foe")
    )
    assert (outcome.others[0].fatigue, "Damage, for resisting" in said(outcome)) == (30 - lost, True)


def test_damage_for_resisting_can_be_nothing():
    outcome = cast(mage("Air", "Whirlwind Vortex 0"), "Whirlwind", "d100: 31 35; d10: 1", FOE, modifier="+30")
    assert outcome.others[0].fatigue == 20


def test_what_resisting_leaves_is_not_added_to_the_full_effect_and_lasts_twice_as_long_on_a_double():
    sheet = mage("Necromancy", "Agony 0")
    assert [each.name for each in cast(sheet, "Agony", "d100: 10 99", FOE).others[0].effects] == ["Agony"]
    assert cast(sheet, "Agony", "d100: 2 1", FOE).others[0].effects[0].seconds == 20


def test_a_stun_spoils_a_prepared_spell_and_is_nothing_to_the_unconscious():
    sheet, dice = mage("Air", "Lightning Bolt 0"), "d100: 30 99; d10: 1"
    foe = cast(sheet, "Lightning", dice, FOE.posed(prepared=1, guard="evading")).others[0]
    assert (foe.stunned, foe.stance.prepared, foe.stance.guard) == (True, 0, None)
    assert not cast(sheet, "Lightning", dice, FOE.timed(knocked_out=60)).others[0].stunned
    assert not cast(sheet, "Lightning", "d100: 30 35; d10: 1", FOE).others[0].stunned


def test_healing_says_what_it_restored():
    sheet, foe = mage("Earth"), FOE.but(wounds=1, bruised=3)
    assert "Heals 2½" in told(cast(sheet, "Healing", "d100: 40", foe))
    assert "Heals 3" in told(cast(sheet, "Healing", "d100: 40", FOE.but(wounds=5, bruised=4)))
    assert "Foe is dead." in told(cast(sheet, "Healing", "d100: 40", foe.but(dead=True)))


@pytest.mark.parametrize(("wound", "endurance"), [(17, 0), (5, 10), (0, 15)])
def test_an_ice_pack_brings_the_dying_to_0(wound, endurance):
    dying = hurt(FOE, wound, "endurance") if wound else FOE
    [foe] = cast(mage("Ice", "Ice Pack 0"), "Ice Pack", "d100: 15", dying).others
    assert (foe.endurance, foe.bleeding) == (endurance, False)


def test_the_particulars_of_a_spell():
    lines = told(cast(mage("Mind"), "Control Person", "d100: 30 99", FOE))
    assert "It lasts only while the caster concentrates." in lines
    assert not any("concentrates" in line for line in told(cast(mage("Mind"), "Control Person", "d100: 31", FOE)))


@pytest.mark.parametrize(("manner", "left"), [(None, ["The manner can name curse."]), ("curse", [])])
def test_a_form_that_was_left_unsaid_is_named(manner, left):
    outcome = DQ.spells.cast(mage("Earth"), Attempt("Lesser Ench", manner), [FOE], scene("d100: 20", seed=0))
    assert [line for line in told(outcome) if line.startswith("The manner")] == left


def test_a_spells_card_shows_its_formulas_once():
    spell = entries.KIND.read({"name": "Zap", "multiple": "100", "figures": "{2*rank} feet"})
    assert spell.lines() == ["(2*rank) feet", "Multiple: 100"]


def test_a_waiting_spell_says_so_once_and_again_when_it_takes_effect():
    sheet = cast(mage("Earth", "Armour of Earth 0, Rune Shield 1"), "Armour of Earth", "d100: 20").sheet
    second = cast(sheet, "Rune Shield", "d100: 40")
    assert "Rune Shield waits until Armour of Earth ends, since the two overlap." in told(second)
    assert EFFECTS.pass_time(second.sheet, MINUTE, scene()).lines == []
    assert "Rune Shield takes effect" in EFFECTS.pass_time(second.sheet, 30 * MINUTE, scene()).lines


@pytest.mark.parametrize(
    ("first", "second", "strength"),
    [
        ("Strength of Stone", "PS +3", 16),
        ("Strength of Stone", "PS -3", 13),  # a penalty never waits for a bonus
        ("Armour of Ice", "PS +3", 19),
        ("Potion", "PS +3", 19),
    ],
)
def test_what_queues(first, second, strength):
    assert under(under(FOE, "PS +1", first), second, "Smite")["PS"] == strength
