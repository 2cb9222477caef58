"""§11: the appendix's sums, one term at a time. With her sabre Alice has +0 to hit, d10 damage, d7+6 time and AC 10."""

import pytest

from rules.errors import Refusal
from rules.kit.working import listed, summed
from rules.rising.combat import hits
from rules.rising.gear import weapons
from rules.rising.sheet import Working
from rules.sheet import Item, ItemKind
from tests.rules.rising.alice import edited, made, played
from tests.rules.rising.combat.bouts import ALICE, ARCHER, fighter, having, joined, marked, poised

PAIRED = fighter("", "Sabre", "Dagger")
STONE = Item(name="Stone", kind=ItemKind.WEAPON, equipped=True, stats={"Aim": "6", "Load": "3"})


def wielded(sheet, manner=None, weapon=None):
    return weapons.Wielding(sheet, weapons.weapon_of(sheet, weapon), hits.read_manner(manner))


@pytest.mark.parametrize(
    ("sheet", "manner", "time"),
    [
        (ALICE.with_skill("Weapon (Sabre)", speed=2), None, "d7+4"),
        (PAIRED.with_skill("Weapon (Sabre)", speed=1), None, "d7+3"),  # half of 5
        (ALICE, "wait 2", "d7+8"),
        (marked(ALICE, "PEP", 2, 2), None, "d7+8"),
        (ALICE, "accelerate 9", "d7+1"),
        (ALICE, "flurry", "d4+3"),
        (ALICE, "whirlwind attack", "d14+12"),
        (ALICE, "feint, stunning blow", "d7+16"),
        (ALICE, "maximize attack", "13"),
        (ALICE, "thrown", "d8+3"),  # as Table 16's random object
        (ARCHER, "careful", "d6+4"),
        (ARCHER, "hasty", "d6+1"),
        (marked(ARCHER, "HP", 2), None, "d6+3"),
        (ARCHER.with_skill("Weapon (Bow)", speed=1), None, "d5+2"),
        (ARCHER.with_skill("Weapon (Bow)", speed=5), None, "d2+2"),
        (fighter("Dex 13", "Bow"), None, "d5+2"),
        (fighter(weapon="Heavy crossbow: Speed Bonus 2, Magic 3"), None, "d6+12"),
        (fighter(weapon="Dart"), "hasty", "d8+1"),
        (ALICE.but(items=(STONE,)), None, "d6+3"),
    ],
)
def test_attack_time(sheet, manner, time):
    assert str(wielded(sheet, manner).timing()) == time


@pytest.mark.parametrize(
    ("sheet", "manner", "time"),
    [
        (fighter(weapon="Glaive"), None, "d5+1"),  # d13+6, in two hands
        (fighter(weapon="Heavy mace"), None, "d3+1"),  # d9+6
        (fighter(weapon="Heavy lance: Speed Bonus -1"), None, "d4+2"),  # d10+7
        (PAIRED, "accelerate 2", "d3+0"),  # d7+3, which has nothing left to take
    ],
)
def test_a_fast_attack_takes_a_third_less_1(sheet, manner, time):
    assert str(wielded(sheet, manner).timing(fast=True)) == time


@pytest.mark.parametrize(
    ("timing", "rolled", "segments"), [((0, 0), None, 1), ((0, 3), None, 3), ((1, 0), None, 1), ((4, 2), "d4: 3", 5)]
)
def test_an_action_takes_at_least_a_segment(timing, rolled, segments):
    assert played(lambda where: weapons.Timing(*timing).roll(Working(where)), rolled=rolled) == segments


@pytest.mark.parametrize(
    ("sheet", "manner", "damage"),
    [
        (fighter("Str 17"), "two hands", "1d14"),  # +1 slashing, and 3 × 1½ is 5
        (fighter("Str 19"), "two hands", "1d15"),
        (fighter("Str 10").but(size="small"), "two hands", "1d10"),
        (fighter("Str 10").but(size="large"), "two hands", "1d12"),
        (fighter("", "Greatclub", "Buckler"), None, "1d10"),  # one hand: −1 bludgeoning, +1 Force
        (fighter(weapon="Greatclub"), None, "1d11"),
        (fighter(weapon="Longbow"), None, "1d9"),
        (fighter(weapon="Blowgun"), None, "1d1"),
        (fighter(weapon="Dagger: Damage 1d6+2"), None, "1d7+2"),
        (ALICE.with_skill("Weapon (Sabre)", damage=2), None, "1d10+2"),
        (fighter(weapon="Sabre: Damage Bonus 1, Magic 2"), None, "1d10+3"),
        (having(ALICE, "Race Favored Weapon", "Race Favored Weapon (Sabre)"), None, "1d10+1"),
        (fighter(weapon="Sabre: Magic 2"), "flurry", "1d9"),
        (marked(fighter("Str 6"), "PEP", 3), "flurry", "1d7-1"),  # only what is added is lost
        (fighter("", "Sabre", "Chain mail"), None, "1d10"),
        (fighter("", "Sabre", "Banded mail"), None, "1d10-1"),
        (fighter("", "Bow", "Banded mail"), None, "1d7"),
        (fighter(weapon="Dagger"), "close", "1d5-2"),
        (fighter(weapon="Dagger"), "close, thrown", "1d5"),
    ],
)
def test_damage(sheet, manner, damage):
    assert str(wielded(sheet, manner).damage()) == damage


def test_a_weapon_with_no_damage_is_refused():
    with pytest.raises(Refusal, match="has no Damage"):
        weapons.Wielding(ALICE, Item(name="Spoon", kind=ItemKind.WEAPON)).damage()


@pytest.mark.parametrize(
    ("sheet", "manner", "bonus"),
    [
        (fighter("", "Sabre", "Chain mail"), None, 0),
        (fighter("", "Sabre", "Breastplate"), None, -1),
        (fighter("", "Bow", "Breastplate"), None, 0),
        (ARCHER, "long", 0),
        (fighter(weapon="Greatclub"), "short", 2 - 2),
        (fighter(weapon="Greatclub"), "long", 2 + 1),
        (ALICE.but(injuries=("hand",)), None, -2),
        (ALICE.but(injuries=("arm",)), None, -2 - 1),  # Str 12 loses its bonus too
        (ALICE.but(injuries=("head",)), None, -2),
        (ALICE.but(prone=True), None, -3),
        (having(ALICE, "Prone Fighting").but(prone=True), None, -2),
        (having(ALICE, "Improved Prone Fighting").but(prone=True), None, 0),
        (having(ALICE, "Race Favored Weapon"), None, 1),
        (poised(ALICE, defensive=1, lent=2), None, -3),
        (ALICE, "accelerate 2", -2),
        (ALICE, "combat reflexes 4", -4),
        (ALICE, "arching strike", -3),
        (ALICE, "trample", 4),
        (fighter("Int 17"), "feint", 3),
        (fighter("Int 17"), None, 0),
        (having(fighter("Int 17"), "Weapon Strategist"), None, 2),
        (having(ALICE, "Weapon Strategist"), None, 0),  # her Str is the better
        (having(fighter("Int 17", "Bow"), "Weapon Strategist"), None, 0),
        (ARCHER, "mounted 5", -5),
        (having(ARCHER, "Mounted Archery"), "mounted 5", -3),
    ],
)
def test_attack_bonus(sheet, manner, bonus):
    assert summed(wielded(sheet, manner).attack_bonus()) == bonus


@pytest.mark.parametrize(
    ("style", "points", "main", "off"),
    [
        ("Style (Two-Handed)", 2, 0, -2),
        ("Style (Two-Handed)", 1, -2, -4),
        ("Style (Shield)", 2, -2, -4),
        ("Language (Two Rivers)", 2, -2, -4),
    ],
)
def test_two_weapons_and_their_style(style, points, main, off):
    sheet = PAIRED.with_skill(style, points=points)
    found = [dict(wielded(sheet, weapon=name).attack_bonus()).get("two weapons", 0) for name in ("Sabre", "Dagger")]
    assert found == [main, off]


def test_two_hands_hold_two_weapons_or_one_and_a_shield():
    three, shielded = fighter("", "Sabre", "Dagger", "Club"), fighter("", "Sabre", "Dagger", "Buckler")
    assert [[item.name for item in weapons.in_hand(sheet)] for sheet in (three, shielded)] == [
        ["Sabre", "Dagger"],
        ["Sabre"],
    ]
    assert [wielded(three, weapon="Club").paired, wielded(three, "thrown", "Dagger").paired] == [False, False]


@pytest.mark.parametrize(
    ("sheet", "circumstances", "parts"),
    [
        (fighter("Dex 15"), {}, "+2 Agility"),
        (fighter("Dex 15"), {"unaware": True}, "−2 not defending"),
        (fighter("Dex 6"), {"unaware": True}, "−2 Agility, −2 not defending"),
        (having(fighter("Dex 15"), "Uncanny Dodge"), {"unaware": True}, "+2 Agility, −2 not defending"),
        (poised(having(fighter("Dex 15"), "Uncanny Dodge"), passive=True, defensive=1), {}, "−2 not defending"),
        (ALICE.with_points("PEP", 0), {}, "−2 not defending"),
        (having(ALICE, "Race Favored Weapon"), {}, "+1 weapon"),
        (made(), {}, "−1 unarmed"),
        (fighter("", "Sabre", "Parrying dagger"), {}, "+1 weapon"),
        (fighter("", "Sabre", "Chain mail: Magic 1"), {}, "+3 armour"),
        (having(fighter("", "Sabre", "Chain mail"), "Armor Use"), {}, "+2 armour"),
        (having(fighter("", "Sabre", "Full plate"), "Armor Use"), {}, "+5 armour, −3 Agility"),
        (fighter("", "Sabre", "Medium shield: Magic 1"), {"missile": True}, "+4 shield"),
        (fighter("", "Sabre", "Medium shield").but(unconscious=True), {}, "−2 not defending"),
    ],
)
def test_armour_class(sheet, circumstances, parts):
    assert listed(weapons.armour_class(sheet, **circumstances)) == f"+10 base, {parts}"


def test_a_monsters_own_armour_class_takes_no_agility_or_weapon():
    assert listed(weapons.armour_class(edited(made("AC 15"), "Dex 18"))) == "+15 base"


@pytest.mark.parametrize(
    ("shield", "blocks"),
    [
        ("Buckler: AC 1", 1),
        ("Small shield", 2),
        ("Medium shield", 3),
        ("Large shield", 5),
        ("Buckler: AC 1, Ready 0", 10),
    ],
)
def test_how_many_attacks_a_shield_meets_in_a_round(shield, blocks):
    sheet = joined(fighter("", "Sabre", shield))
    assert [weapons.shield_bonus(sheet.in_bout(blocks=met)) > 0 for met in (blocks - 1, blocks)] == [True, False]


@pytest.mark.parametrize(
    ("sheet", "pep"),
    [
        (fighter("", "Sabre", "Plate mail"), 1),
        (fighter("", "Sabre", "Full plate"), 3),
        (having(fighter("", "Sabre", "Full plate"), "Armor Use"), 2),
        (poised(PAIRED, damage=1, soak=1), 3 + 2),
        (poised(PAIRED, damage=1, soak=1, speed=1), 4 + 2),
    ],
)
def test_the_pep_of_a_round(sheet, pep):
    assert weapons.round_cost(sheet) == (pep, 0)
