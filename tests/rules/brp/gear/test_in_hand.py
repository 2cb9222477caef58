"""What is in hand, which weapon is meant, and the skill that wields it (chapters 6, 7 and 8)."""

from fractions import Fraction

import pytest

from rules.brp.gear import weapons
from rules.brp.gear.items import GEAR
from rules.brp.gear.weapons import WEAPONS
from rules.errors import Refusal
from rules.sheet import Item, ItemKind
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import armed, text


def holding(sheet):
    return [item.name for item in weapons.in_hand(sheet)]


def given(sheet, name, **options):
    return GEAR.add(sheet, at(), name, **{"equip": True} | options).sheet


@pytest.mark.parametrize(
    ("skill", "weapon"),
    [
        ("Energy Weapon (Pistol)", "Laser pistol"),
        ("Energy Weapon (Rifle)", "Laser rifle"),
        ("Energy Weapon (Blaster rifle)", "Blaster rifle"),
        ("Firearm (Pistol)", "Medium pistol"),
        ("Shield (Kite)", "Kite shield"),
        ("Hatchet", "Hand axe"),
        ("Craft (Sword)", None),
        ("Throw", None),
    ],
)
def test_the_weapon_that_a_skill_names(skill, weapon):
    assert weapons.named_by(skill) == WEAPONS.get(weapon)


@pytest.mark.parametrize(
    ("skills", "weapon", "expected"),
    [
        ({"Sword": 90, "Rapier": 10}, "Rapier", ("Rapier", 10)),
        ({"Sword": 10, "Saber": 90}, "Rapier", ("Sword", 10)),
        ({"Melee Weapon": 90, "Saber": 10}, "Rapier", ("Saber", 10)),
        ({"Saber": 10, "Katana": 20}, "Rapier", ("Katana", 20)),
        ({"Melee Weapon (Axe)": 90}, "Rapier", ("Melee Weapon (Sword)", 15)),
        ({"Craft (Rapier)": 90}, "Rapier", ("Melee Weapon (Sword)", 15)),
        ({"Shield": 90, "Kite": 10}, "Kite shield", ("Kite", 10)),
        ({"Kick": 90}, "Fist", ("Brawl", 25)),
        ({"Brawl": 90}, "Grapple", ("Grapple", 25)),
        ({}, "Brass knuckles", ("Brawl", 25)),
        ({}, "Thrown rock", ("Throw", 25)),
        ({"Energy Weapon (Pistol)": 90}, "Light pistol", ("Firearm (Pistol)", 20)),
    ],
)
def test_a_skill_fits_by_name_then_class_then_kin_then_family(skills, weapon, expected):
    assert weapons.skill_for(ARIA.but(skills=skills), WEAPONS[weapon]) == expected


@pytest.mark.parametrize(
    ("skill", "meant"),
    [
        ("Widow", "Widow"),
        ("Melee Weapon (Widow)", "Widow"),
        ("Shield (Tower)", "Tower shield"),
        ("Craft (Widow)", None),
    ],
)
def test_a_skill_can_name_a_weapon_of_ones_own(skill, meant):
    sheet = given(given(ARIA, "Widow", kind=ItemKind.WEAPON), "Tower shield", kind=ItemKind.SHIELD)
    assert getattr(weapons.meant_by(sheet, skill), "name", None) == meant


def test_a_long_named_weapon_has_a_skill_that_finds_it_again():
    name = "The " + "very " * 11 + "long blade"
    sheet = given(ARIA, name, kind=ItemKind.WEAPON)
    skill, _ = weapons.skill_for(sheet, weapons.of(sheet.items[0]))
    assert weapons.meant_by(sheet, skill).name == name


@pytest.mark.parametrize(
    ("skills", "items", "held"),
    [
        ({"Brawl": 50, "Melee Weapon (Hand)": 50, "Missile Weapon (Missile)": 50}, [], []),
        ({"Sword": 50, "Shield": 50}, ["Buckler"], ["Buckler", "Broadsword"]),
        ({"Sword": 50, "Shield": 50}, ["Dagger"], ["Dagger"]),
    ],
)
def test_skills_bring_only_the_kinds_of_arms_that_are_lacking(skills, items, held):
    sheet = ARIA
    for item in items:
        sheet = given(sheet, item)
    assert holding(sheet.but(skills=skills)) == held


@pytest.mark.parametrize(("count", "after"), [(499, 500), (500, 500)])
def test_an_implied_weapon_joins_a_sheet_that_has_room(count, after):
    crowded = ARIA.with_skill("Sword", 50).but(items=tuple(Item(name=f"Pebble {n}") for n in range(count)))
    worn = weapons.worn_down(crowded, "Broadsword", 2).sheet
    assert (len(weapons.taken_up(crowded).items), len(worn.items)) == (after, after)
    assert (weapons.taken_up(crowded).issued, worn.items[-1].number("Wear")) == (
        (("Broadsword",), 2) if count < 500 else ((), 0)
    )


def test_adding_an_implied_weapon_makes_it_ones_own_and_a_second_makes_two():
    once = given(typed("Sword 50, Shield 40"), "Broadsword")
    assert (once.issued, given(once, "Broadsword").items[0].quantity) == (("Round shield",), 2)


def test_parting_with_arms_stops_skills_from_bringing_more_and_parting_with_other_gear_does_not():
    orc = given(typed("Sword 50, Shield 40"), "Rope")
    bare = GEAR.remove(orc, at(), "Broadsword").sheet
    assert (holding(bare), bare.issued) == (["Round shield"], ("Round shield",))
    assert not GEAR.remove(orc, at(), "Rope").sheet.disarmed


@pytest.mark.parametrize(
    ("item", "fighting", "actions"), [("Dagger", True, 1), ("Padded", True, 0), ("Dagger", False, 0)]
)
def test_in_a_fight_drawing_a_weapon_is_an_action(item, fighting, actions):
    outcome = GEAR.add(armed("Rapier", fighting=fighting), at(), item, equip=True)
    assert (outcome.sheet.this_round.actions, "Drawing is an action" in text(outcome)) == (actions, bool(actions))


@pytest.mark.parametrize(
    ("stats", "enough"), [("STR 7 DEX 13", True), ("STR 6 DEX 13", False), ("STR 7 DEX 12", False)]
)
def test_a_rapier_needs_str_7_and_dex_13(stats, enough):
    assert (weapons.too_much_for(typed(stats), WEAPONS["Rapier"]) is None) == enough


@pytest.mark.parametrize(
    ("weapon", "share", "modifier", "added"),
    [
        ("Self bow", Fraction(1, 2), 3, 2),
        ("Self bow", Fraction(1, 2), -3, -3),
        ("Self bow", 0, -3, 0),
        ("Self bow", 1, -3, -3),
        ("Self bow", 2, -3, -6),
        ("Shock whip", Fraction(1, 2), -4, -2),
    ],
)
def test_a_weapons_share_of_the_damage_modifier(weapon, share, modifier, added):
    assert weapons.share_of(modifier, WEAPONS[weapon].but(modifier_share=Fraction(share))) == added


@pytest.mark.parametrize(
    ("name", "stats", "damage", "reach"),
    [
        ("Hand axe", None, "1d6", 20),
        ("Hand axe", "Damage 1d6+3", "1d6+3", 20),
        ("Knife", None, "1d3", 10),
        ("Dagger", None, "1d4+2", 10),
        ("Tomahawk", "Like: Hand axe", "1d6", 20),
    ],
)
def test_a_hand_weapon_as_it_is_thrown(name, stats, damage, reach):
    thrown = weapons.hurled(weapons.of(given(ARIA, name, kind=ItemKind.WEAPON, stats=stats).items[0]))
    assert (thrown.name, str(thrown.damage[0]), thrown.ranges) == (name, damage, (reach,))


def test_what_a_lasting_injury_or_a_break_leaves_usable():
    sheet = armed("Dagger", "Great axe", "Light pistol", "Buckler")
    maimed = sheet.but(maimings=("one_handed_melee_only",))
    assert [item.name for item in weapons.usable(maimed)] == ["Dagger", "Buckler"]
    assert weapons.choose(sheet.but(maimings=("both_arms_useless",)), "Kick").name == "Kick"
    with pytest.raises(Refusal, match="lasting injury keeps Aria from using Great axe"):
        weapons.choose(maimed, "Great axe")
    with pytest.raises(Refusal, match="Light pistol is broken"):
        weapons.choose(weapons.worn_down(sheet, "Light pistol", 6).sheet, "Light pistol")


@pytest.mark.parametrize(
    ("items", "typed_name", "chosen"),
    [
        (["Kite shield"], "ki", "Kite shield"),  # one's own comes before a kick
        (["Punch dagger"], "punch", "Fist"),
        (["Dagger"], "wrestle", "Grapple"),
    ],
)
def test_the_weapon_that_a_name_means(items, typed_name, chosen):
    assert weapons.choose(given(ARIA, items[0], kind=ItemKind.WEAPON), typed_name).name == chosen


@pytest.mark.parametrize(
    ("sheet", "at_range", "chosen"),
    [
        (armed("Rapier", "Dagger", "Self bow"), False, "Rapier"),
        (armed("Rapier", "Dagger", "Self bow"), True, "Self bow"),
        (armed("Rapier", "Dagger"), True, "Dagger"),
        (weapons.worn_down(armed("Rapier", "Dagger"), "Rapier", 15).sheet, False, "Dagger"),
        (given(typed("Sword 50"), "Dagger"), False, "Dagger"),
    ],
)
def test_the_weapon_that_is_used_when_none_is_named(sheet, at_range, chosen):
    assert weapons.choose(sheet, None, at_range=at_range).name == chosen


@pytest.mark.parametrize(
    ("quantity", "wear", "points", "left", "worn", "said"),
    [
        (1, 0, 14, 1, 14, ["Dagger takes 14, leaving 1 of 15 HP"]),
        (1, -5, 2, 1, 2, ["Dagger takes 2, leaving 13 of 15 HP"]),
        (1, 14, 4, 1, 15, ["Dagger takes 4, and breaks"]),
        (2, 14, 4, 1, 0, ["Dagger takes 4, and breaks"]),
        (2, 0, 4, 2, 4, ["Dagger takes 4, leaving 11 of 15 HP"]),
        (1, 15, 4, 1, 15, []),
        (1, 3, 0, 1, 3, []),
    ],
)
def test_wear_on_a_dagger_of_15_hp(quantity, wear, points, left, worn, said):
    sheet, lines = weapons.worn_down(given(ARIA, "Dagger", quantity=quantity, stats=f"Wear {wear}"), "Dagger", points)
    assert (sheet.items[0].quantity, sheet.items[0].number("Wear"), list(lines)) == (left, worn, said)


def test_a_weapon_of_1_hp_breaks_and_a_claw_can_not_be_dropped():
    assert weapons.broken(weapons.worn_down(armed("Bola"), "Bola", 1).sheet.items[0])
    clawed = given(ARIA, "Claw", kind=ItemKind.WEAPON, stats="Like: Fist")
    assert weapons.let_go(clawed, "Claw").sheet == weapons.let_go(clawed, "Fist").sheet == clawed
