"""Typed and pasted figures, as docs/playing.md describes them."""

import pytest

from rules import statblock
from rules.brp.creation import entry
from rules.brp.creation.creatures import CREATURES, BrpCreature, races
from rules.brp.gear import items, weapons
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, STATS, at, typed
from tests.rules.brp.patients import creature, wounded
from tests.rules.kit.reading.blocks import made

PERSON = "STR 12 CON 14 SIZ 13 INT 15 POW 11 DEX 13 CHA 10"


def edited(stats, sheet=ARIA, **rules):
    return entry.edit(sheet, statblock.parse(stats), at(**rules))


def brewed(rolled=None, rules=None, **columns):
    row = {"name": "Beast", "strength": 10, "constitution": 10, "size": 12, "dexterity": 10} | columns
    return CREATURES.make("Beast", BrpCreature(**row), at(rolled, **rules or {}), varied=bool(rolled)).sheet


@pytest.mark.parametrize(
    ("stats", "working"),
    [
        ("Spot 0, STR 1, Age 0", ["Spot 45 → 0", "STR 12 → 1", "Age 0"]),
        ("Spot 1000, Age 1000000", ["Spot 45 → 1000", "Age 1000000"]),
        ("Armour 3, HP 1", ["Armour 0 → 3", "HP 1"]),
        ("Knowledge (Law) 30, Katana 30, Heal 30", ["Knowledge (Law) 30", "Katana 30", "Heal 30"]),
        ("Lute 30, Idea 75", ["Lute 30", "Custom skills: Lute", "Not stored, being derived or no number: Idea 75"]),
        ("SAN 40", ["SAN 40", "Custom skills: SAN"]),
    ],
)
def test_a_correction_says_what_changed(stats, working):
    assert edited(stats).report.working == working


@pytest.mark.parametrize("stats", ["STR 0", "Spot 1001", "HP 0", "HP 2001", "PP -1/11", "FP -27/26", "Age 1000001"])
def test_figures_out_of_range_are_refused(stats):
    with pytest.raises(Refusal, match="must be"):
        edited(stats)


def test_a_pool_is_typed_as_what_is_left_of_its_maximum():
    sheet = typed("HP 2000, PP 0/12, FP -30/30")
    assert (sheet.hit_points, sheet.power_points, sheet.max_power_points, sheet.fatigue_points) == (2000, 0, 12, -30)
    assert edited("HP 14/14", wounded(3)).sheet == ARIA
    assert edited("MOV 10", ARIA.but(move_lost=3)).sheet == ARIA


@pytest.mark.parametrize(("points", "dead"), [(0, True), (1, False)])
def test_typing_1_hit_point_brings_back_the_dead(points, dead):
    assert edited(f"HP {points}/14", wounded(20).but(dead=True)).sheet.dead is dead
    assert not typed(f"HP {points}/14").dead


def test_total_hit_points_are_con_plus_siz():
    sheet = entry.enter("Aria", None, statblock.parse(STATS), at(total_hit_points=True)).sheet
    assert (sheet.max_hit_points, sheet.major_wound_level) == (27, 14)


@pytest.mark.parametrize(
    ("block", "lacks"),
    [
        ("STR 9 CON 9 SIZ 9 POW 9 DEX 9 CHA 9", ("INT",)),
        ("STR 9 CON 9 SIZ 9 POW 9 DEX 9", ("INT", "CHA")),
        ("STR 9 CON 9 SIZ 9 DEX 9; Bite 50%, 1D6", ("INT", "POW", "CHA")),
        ("STR 9 CON 9 SIZ 9 DEX 9 HP 9 Armour 2", ("INT", "POW", "CHA")),
        ("STR 9 CON 9 SIZ 9 INT 9 DEX 9 POW None", ("POW", "CHA")),
    ],
)
def test_a_beasts_block_may_leave_characteristics_out(block, lacks):
    sheet = made("brp", block).sheet
    assert (sheet.nature.lacks, sheet.race, [sheet[name] for name in lacks]) == (lacks, "creature", [0] * len(lacks))


@pytest.mark.parametrize(
    "block", ["STR 9 CON 9 SIZ 9 DEX 9 HP 9", "STR 9 CON 9 SIZ 9; Bite 50%, 1D6", "POW 9 Hit Points None"]
)
def test_a_block_that_leaves_out_too_many_is_refused(block):
    with pytest.raises(Refusal, match="lack"):
        made("brp", block)


@pytest.mark.parametrize(
    ("block", "points"),
    [("INT 13 POW 14", 14), ("INT 13 DEX 14", 1), ("STR 9 CON 9 INT 9 POW 14", 14), (PERSON, 14)],
)
def test_with_no_hit_points_printed_pow_stands_in_for_con_and_siz(block, points):
    outcome = made("brp", f"{block} Hit Points None")
    assert outcome.sheet.max_hit_points == points
    assert ("stands in" in str(outcome.report.working)) == ("SIZ" not in block)


@pytest.mark.parametrize(
    ("attacks", "line", "special"),
    [
        ("Claw 50%, 1D6+dm (slashing)", "Claw 50%, 1d6+dm", "bleeding"),
        ("Claw 50%, 1D6", "Claw 50%, 1d6", "crushing"),
        ("Broadsword 60%, 1D8+1", "Broadsword 60%, 1d8+1+dm", "bleeding"),
        ("Broadsword 60%, 1D8+1; Bite 30%, 1D3+dm", "Broadsword 60%, 1d8+1", "bleeding"),
        ("Long bow 0%, 1D8+1", "Long bow 0%, 1d8+1+½dm", "impaling"),
        ("Stinger (Dagger) 40%, 1D4", "Stinger 40%, 1d4+dm", "impaling"),
        ("Dagger (thrown) 40%, 1D4; Dagger 50%, 1D4", "Dagger, thrown 40%, 1d4+dm", "impaling"),
    ],
)
def test_a_printed_attack(attacks, line, special):
    outcome = made("brp", f"{PERSON}; {attacks}")
    first = outcome.sheet.items[0]
    assert f"Attack: {line}" in outcome.report.working
    assert (weapons.of(first).special, first.equipped) == (special, True)


def test_printed_totals_stand_whatever_is_lacking():
    """With no CON, SIZ 14 alone would give 7."""
    assert made("brp", "STR 9 CON None SIZ 14 INT 9 POW 9 DEX 9 CHA 9 HP 8").sheet.max_hit_points == 8


def test_the_playable_races():
    assert races(at().rules) == ["Human", "Centaur", "Dwarf", "Elf", "Giant", "Halfling", "Minotaur", "Orc", "Troll"]


def test_printed_hit_points_go_with_the_printed_averages_only():
    assert brewed(printed_hit_points=19).max_hit_points == 19
    assert brewed("d6: 2 2", size="2d6", printed_hit_points=19).max_hit_points == 7
    assert brewed(rules={"total_hit_points": True}, printed_hit_points=19).max_hit_points == 22


def test_a_creatures_figures_are_at_least_1():
    sheet = brewed(strength=0, hit_points="SIZ-20", attacks=("Spit -5% 1d3 range:0 venom:0",))
    assert (sheet["STR"], sheet["POW"], sheet.max_hit_points, sheet.skills["Spit"]) == (1, 0, 1, 0)
    assert (sheet.venoms["Spit"].potency, sheet.items[0].number("Range")) == (1, 1)


@pytest.mark.parametrize(("trait", "potency", "paralyses"), [("venom:SIZ", 12, False), ("paralysis:7", 7, True)])
def test_a_creatures_venom(trait, potency, paralyses):
    venoms = brewed(attacks=(f"Bite 50% 1d3 {trait}", "Spit 50% 1d3 range:9")).venoms
    assert [(name, each.potency, each.paralyses) for name, each in venoms.items()] == [("Bite", potency, paralyses)]


@pytest.mark.parametrize(
    ("attack", "halves", "special"),
    [
        ("Bite 50% 1d6", 2, "crushing"),
        ("Bite 50% 1d6 bleeding half-dm", 1, "bleeding"),
        ("Bite 50% 1d6 no-dm", 0, "crushing"),
        ("Horn 50% 1d6 like:short-spear", 2, "impaling"),
        ("Broadsword 50% 1d6", 2, "bleeding"),
    ],
)
def test_a_creatures_attack(attack, halves, special):
    [item] = brewed(attacks=(attack,)).items
    assert (2 * weapons.of(item).modifier_share, weapons.of(item).special, item.weight) == (halves, special, 0)


@pytest.mark.parametrize(("strength", "dexterity", "needs"), [(9, 7, (9, 7)), (8, 7, (0, 0)), (9, 6, (0, 0))])
def test_a_creatures_weapon_is_never_too_much_for_it(strength, dexterity, needs):
    weapon = weapons.of(brewed(strength=strength, dexterity=dexterity, attacks=("Broadsword 50% 1d8",)).items[0])
    assert (weapon.min_str, weapon.min_dex) == needs


@pytest.mark.parametrize(
    ("columns", "fault"),
    [
        ({"size": None}, "CON and SIZ"),
        ({"playable": True}, "every characteristic"),
        ({"attacks": ("Bite 50% 1d6 venom",)}, "not “venom”"),
        ({"attacks": ("Bite 50% 1d6 as:dagger",)}, "not “as:dagger”"),
    ],
)
def test_a_creature_that_does_not_fit_the_game(columns, fault):
    with pytest.raises(ValueError, match=fault):
        brewed(**columns)


def test_a_random_npc_with_empty_hands_has_a_club():
    assert CREATURES.arm(ARIA, at()).sheet.skills["Light club"] == 40
    assert CREATURES.arm(creature("Wolf"), at()).sheet == creature("Wolf")


def test_a_skeletons_flesh_and_a_dwarfs_mail():
    assert (creature("Skeleton").flesh, creature("Wolf").flesh) == ("brittle", None)
    assert [items.armour_value(creature("Dwarf"), firearm=shot) for shot in (False, True)] == [8, 4]


def test_a_new_character_is_summed_up():
    report = entry.enter("Aria", None, statblock.parse(STATS), at()).report
    assert report.working[0] == "STR 12 · CON 14 · SIZ 13 · INT 15 · POW 11 · DEX 13 · CHA 10"


def test_a_second_die_in_a_weapons_damage_is_its_modifier():
    assert "Attack: Dagger 50%, 1d4+1d6" in made("brp", f"{PERSON}; Dagger 50%, 1D4+1D6").report.working


def test_a_sheet_holds_500_skills():
    full = ARIA.but(skills={f"Craft {number}": 5 for number in range(499)}).with_skill("Spot", 30)
    assert full.with_skill("Spot", 31).skills["Spot"] == 31
    with pytest.raises(Refusal, match="at most 500 skills"):
        full.with_skill("Hide", 30)
