"""The four fumble tables (chapter 6). At 60, a 98 fumbles, and the next d100 is the table's."""

from dataclasses import replace

import pytest

from rules.brp import BRP
from rules.brp.combat import fumbles
from rules.brp.gear import weapons
from rules.brp.gear.items import GEAR
from rules.brp.house_rules import BrpRules
from rules.errors import Refusal
from rules.sheet import Effect
from tests.rules.brp.aria import at
from tests.rules.brp.duelling import FOE, armed, attack, blow, rounds, text
from tests.rules.brp.pressing import labels, press

BOXER, FENCER, ARCHER = armed(), armed("Rapier"), armed("Self bow")
LOCATED = {"hit_locations": True}


def fumbled(sheet, dice, rules=None, **options):
    return attack(sheet, FOE, f"d100: 98 {dice}", rules, **options)


@pytest.mark.parametrize(
    ("sheet", "dice", "line"),
    [
        (FENCER, "15", "Melee attack fumble 15: loses 1 round, helpless."),
        (FENCER, "16; d3: 3", "Melee attack fumble 16: loses 3 rounds, helpless."),
        (FENCER, "50", "Melee attack fumble 50: drops Rapier."),
        (FENCER, "61; d10: 4", "Rapier takes 4, leaving 11 of 15 HP"),
        (FENCER, "76; d6: 1; d4: 1", "Melee attack fumble 76: a normal hit on the nearest ally, for 3."),
        (FENCER, "91; d4: 1", "Melee attack fumble 91: a critical hit on the nearest ally, for 8."),
        (ARCHER, "15", "Missile fumble 15: loses 1 round."),
        (ARCHER, "81", "Self bow takes 6, and breaks"),
        (ARCHER, "86; d6: 1; d4: 3", "Missile fumble 86: a normal hit on the nearest ally, for 4."),  # 2, and half of 3
        (BOXER, "25", "Natural fumble 25: loses 1 round."),
        (BOXER, "51; d10: 3", "Natural fumble 51: falls prone and twists an ankle, for 3 turns."),
        (armed(stats="STR 3 SIZ 8"), "86; d3: 1; d6: 6", "Natural fumble 86: a normal hit on the nearest ally, for 0."),
        (armed(stats="STR 3 SIZ 8"), "95; d3: 1; d6: 6", "Natural fumble 95: hits something hard, and takes 0 damage."),
    ],
)
def test_what_the_table_says(sheet, dice, line):
    assert line in text(fumbled(sheet, dice)).splitlines()


@pytest.mark.parametrize(
    ("weapon", "dice", "line"),
    [("Self bow", "66", "Missile fumble 66: "), ("Rapier", "61; d10: 4", "Melee attack fumble 61: ")],
)
def test_a_weapon_with_no_hit_points_is_left_to_the_gm(weapon, dice, line):
    sheet = GEAR.edit(armed(weapon), at(), weapon, stats="HP 0").sheet
    assert f"{line}damages {weapon}, as the GM says." in text(fumbled(sheet, dice))


@pytest.mark.parametrize(
    ("dice", "rolls"), [("99 26 26", 3), ("100 26 26 26", 4), ("99 99 26 26 26", 5), ("100 " * 20, 20)]
)
def test_further_rolls_add_up_to_twenty(dice, rolls):
    assert text(fumbled(FENCER, dice)).count("Melee attack fumble") == rolls


def test_two_hits_on_an_ally_ask_once_whether_one_is_near():
    assert labels(fumbled(FENCER, "99 91; d4: 1; d100: 91; d4: 1")) == ["No ally is near"]


def test_with_no_ally_near_the_other_result_stands_unless_the_fumbler_has_died():
    outcome = fumbled(FENCER, "76; d6: 1; d4: 1")
    assert weapons.in_hand(press(outcome, "No ally", at()).sheet) == []
    with pytest.raises(Refusal, match="is dead"):
        press(replace(outcome, sheet=outcome.sheet.but(dead=True)), "No ally", at())


@pytest.mark.parametrize(
    ("weapon", "dice", "location", "damage"),
    [
        ("Fist", "76", "right arm", 1),
        ("Kick", "76", "right leg", 1),
        ("Head butt", "95; d3: 1; d4: 1", "head", 2),
        ("Fist", "95; d3: 2; d4: 1", "right arm", 3),
    ],
)
def test_with_hit_locations_it_is_the_attacking_limb_that_is_hurt(weapon, dice, location, damage):
    [wound] = fumbled(BOXER, dice, LOCATED, weapon=weapon).sheet.wounds
    assert (wound.location, wound.damage) == (location, damage)
    assert fumbled(BOXER, dice, weapon=weapon).sheet.wounds[0].location is None


@pytest.mark.parametrize(("fighting", "seconds"), [(False, 24), (True, 36)])
def test_obscured_vision_lasts_its_rounds_after_the_one_in_hand(fighting, seconds):
    assert fumbled(armed(fighting=fighting), "61; d3: 2").sheet.effects[0].seconds == seconds


def test_a_sheet_with_fifty_effects_leaves_another_to_the_gm():
    crowded = BOXER.but(effects=tuple(Effect(name=f"Mark {n}") for n in range(50)))
    assert "so the GM applies MOV −1" in text(fumbled(crowded, "51; d10: 1"))


@pytest.mark.parametrize(
    ("defence", "dice", "state"),
    [
        ("Parry", "1", ["off balance", None, None]),
        ("Parry", "94 1 1", ["off balance", "off balance", None]),
        ("Dodge", "1", ["idle", None, None]),
        ("Dodge", "26; d3: 2", ["idle", "idle", None]),
    ],
)
def test_a_defender_who_has_not_acted_loses_this_round_first(defence, dice, state):
    foe = armed("Rapier", name="Foe", fighting=True)
    [foe] = blow(BOXER, foe, "d100: 50", f"d100: 98 {dice}; d3: 1; d4: 1", defence).others
    later = [rounds(foe, count) for count in range(3)]
    assert [each.helpless(BrpRules()) or each.this_round.lost for each in later] == state
    assert not BRP.combat.is_down(foe, BrpRules())


@pytest.mark.parametrize(
    ("ways", "worst"),
    [(("helpless", "idle"), "helpless"), (("idle", "helpless"), "helpless"), (("idle", "idle"), "idle")],
)
def test_lost_rounds_add_up_and_the_worse_kind_holds(ways, worst):
    sheet = armed(fighting=True).noted(actions=1)
    for way in ways:
        sheet = fumbles.lose_rounds(sheet, 1, way)
    assert [rounds(sheet, count).this_round.lost for count in (1, 2, 3)] == [worst, worst, None]


@pytest.mark.parametrize(
    ("first", "dice", "headline"),
    [
        (50, "86; d8: 1; d4: 1", "Aria lands a special hit on Foe for 3 damage"),
        (12, "76; d8: 1; d4: 1", "Aria lands a special hit on Foe for 3 damage"),
        (50, "94 91 76; d4: 1", "Aria lands a critical hit on Foe for 10 damage"),
    ],
)
def test_one_who_is_wide_open_takes_the_worst_hit(first, dice, headline):
    foe = armed("Rapier", name="Foe", stats="HP 60")
    assert blow(armed("Broadsword"), foe, f"d100: {first}", f"d100: 98 {dice}", "Parry").report.headline == headline
