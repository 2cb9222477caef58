"""Weapons and armour that a table makes up, as an item or as homebrew."""

from fractions import Fraction

import pytest

from rules.brp.gear import entries, weapons
from rules.brp.gear.items import GEAR
from rules.brp.gear.weapon_damage import Harm
from rules.errors import Refusal
from rules.sheet import ItemKind
from tests.rules.brp.aria import ARIA, at


def custom(stats, name="Thing", kind=ItemKind.WEAPON):
    return weapons.of(GEAR.add(ARIA, at(), name, kind=kind, stats=stats).sheet.items[0])


def brewed(kind=entries.WEAPON, **cells):
    return kind.read({"name": "Thing", **cells})


def test_a_weapon_with_only_its_damage_is_a_plain_hand_weapon():
    for weapon in (custom("Damage 1d6"), weapons.of(brewed(damage="1d6").item)):
        assert (weapon.family, weapon.length, weapon.modifier_share, weapon.rate) == ("Melee Weapon", "medium", 1, 1)
        assert (weapon.base, weapon.hit_points, weapon.min_str, weapon.min_dex) == (0, 0, 0, 0)
        assert (weapon.capacity, weapon.malfunction, weapon.blocks) == (0, 0, 0)
        assert (weapon.parries, weapon.two_handed, weapon.duds, weapon.burst, weapon.thrown) == (True, *[False] * 4)


def test_with_a_range_it_is_a_missile_that_adds_half_the_modifier():
    for weapon in (custom("Damage 1d6, Range 1"), weapons.of(brewed(damage="1d6", ranges="1").item)):
        assert (weapon.family, weapon.modifier_share, weapon.ranges) == ("Missile Weapon", Fraction(1, 2), (1,))


def test_a_custom_shield_bashes_for_1d3():
    for shield in (custom("HP 9", kind=ItemKind.SHIELD), weapons.of(brewed(entries.SHIELD, hit_points="9").item)):
        assert (shield.family, str(shield.damage[0]), shield.hit_points) == ("Shield", "1d3", 9)


@pytest.mark.parametrize(
    ("stats", "ranges", "far"),
    [("Range 50", (10, 20, 50), "1d6"), ("Range 0", (10, 20, 50), "1d6"), ("Range 20, Damage 3d6", (20,), "3d6")],
)
def test_a_shotgun_keeps_its_bands_until_its_figures_are_changed(stats, ranges, far):
    gun = custom(stats, "Sporting shotgun")
    assert (gun.ranges, str(gun.damage_at(60))) == (ranges, far)


def test_negative_figures_count_as_none():
    assert (custom("Base -5").base, custom("HP -5").hit_points) == (0, 0)


def test_a_homebrew_weapons_item_carries_every_figure():
    cells = {"damage": "3d6; 1d6", "ranges": "1; 30", "family": "Firearm", "rate": "2", "capacity": "9", "duds": "yes"}
    item = brewed(**cells).item
    gun = weapons.of(item)
    assert (gun.family, gun.rate, gun.capacity, gun.duds, gun.modifier_share) == ("Firearm", 2, 9, True, 1)
    assert [str(gun.damage_at(distance)) for distance in (None, 1, 2)] == ["3d6", "3d6", "1d6"]
    assert (item.stats["Damage"], item.stats["Range"], item.stats["Loaded"]) == ("3d6", "30", "9")


def test_an_item_shows_only_what_its_name_does_not_bring():
    assert brewed(damage="1d6", ranges="30").item.stats == {"Damage": "1d6", "Range": "30"}
    assert brewed(damage="1d6").item.stats == {"Damage": "1d6"}
    assert brewed(entries.ARMOUR, av="3").item.stats == {"AV": "3"}
    assert entries.ARMOUR.in_book("Ring").item.stats == {"AV": "5", "Physical": "-10"}


def test_homebrew_can_take_a_figure_away_from_the_books_weapon():
    dagger = weapons.of(brewed(name="Dagger", damage="1d4", base="25").item)
    assert (dagger.base, dagger.hit_points) == (25, 0)


def test_homebrew_armour_carries_its_build():
    cap = brewed(entries.ARMOUR, av="1", helmet="yes", head_av="5").item
    assert (entries.build_of(cap).helmet, entries.build_of(cap).head_av, cap.weight) == (True, 5, 0)


def test_a_weapon_that_a_skill_brings_has_the_books_figures():
    assert weapons.as_item(weapons.WEAPONS["Sporting shotgun"]).stats == {
        "Damage": "4d6",
        "Special": "impaling",
        "Base": "30",
        "HP": "10",
        "Range": "50",
        "Loaded": "5",
    }
    assert "Range" not in weapons.as_item(weapons.WEAPONS["Dagger"]).stats


@pytest.mark.parametrize(
    ("kind", "field", "accepted", "refused"),
    [
        (entries.WEAPON, "weight", ("0", "100000"), ("-1", "100001")),
        (entries.WEAPON, "base", ("0", "1000"), ("-1", "1001")),
        (entries.WEAPON, "modifier_share", ("0", "2"), ("-1", "2.1")),
        (entries.WEAPON, "ranges", ("1", "1000000", "1;2;3;4;5"), ("0", "1000001", "1;2;3;4;5;6")),
        (entries.WEAPON, "damage", ("1;2;3;4;5",), ("1;2;3;4;5;6",)),
        (entries.WEAPON, "rate", ("1/100", "100"), ("1/101", "101")),
        (entries.WEAPON, "capacity", ("0", "10000"), ("-1", "10001")),
        (entries.WEAPON, "malfunction", ("0", "100"), ("-1", "101")),
        (entries.SHIELD, "blocks", ("0", "100"), ("-1", "101")),
        (entries.ARMOUR, "weight", ("0", "100000"), ("-1", "100001")),
        (entries.ARMOUR, "physical", ("-1000", "1000"), ("-1001", "1001")),
        (entries.ARMOUR, "perception", ("-1000", "1000"), ("-1001", "1001")),
        (entries.ARMOUR, "manipulation", ("-1000", "1000"), ("-1001", "1001")),
    ],
)
def test_the_limits_of_a_homebrew_figure(kind, field, accepted, refused):
    needed = {"av": "1"} if kind is entries.ARMOUR else {"damage": "1"}
    for text in accepted:
        brewed(kind, **needed | {field: text})
    for text in refused:
        with pytest.raises(Refusal, match="can't be used"):
            brewed(kind, **needed | {field: text})


@pytest.mark.parametrize(
    ("typed", "shown", "least", "most"),
    [
        ("d6", "1d6", 1, 6),
        ("1d3-2", "1d3-2", 0, 1),
        ("1d3-5", "1d3-5", 0, 0),
        ("99d999+9999", "99d999+9999", 10098, 108900),
    ],
)
def test_damage_is_never_below_nothing(typed, shown, least, most):
    assert (str(Harm.of(typed)), Harm.of(typed).least, Harm.of(typed).most) == (shown, least, most)
