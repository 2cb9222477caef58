"""Armour: its value, its coverage and its weight (chapters 5, 6 and 8). The load limit is (12 + 14) / 2 = 13."""

from fractions import Fraction

import pytest

from rules.brp import BRP
from rules.brp.gear import items
from rules.brp.gear.items import GEAR
from rules.errors import Refusal
from rules.sheet import ItemKind
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import text


def wearing(*names, sheet=ARIA):
    for name in names:
        sheet = GEAR.add(sheet, at(), name, equip=True).sheet
    return sheet


@pytest.mark.parametrize(
    ("armour", "blow", "bullet", "beam"),
    [("Chain", 7, 4, 4), ("Flak jacket", 4, 4, 2), ("Ballistic cloth", 3, 5, 2), ("Adaptive mesh", 6, 6, 6)],
)
def test_armour_counts_for_half_against_a_later_eras_weapons(armour, blow, bullet, beam):
    kinds = ({}, {"firearm": True}, {"energy": True})
    assert [items.armour_value(wearing(armour), **kind) for kind in kinds] == [blow, bullet, beam]


@pytest.mark.parametrize(
    ("armour", "head", "chest", "arm", "leg"),
    [
        ("Chain", 7, 7, 7, 7),
        ("Ring", 0, 5, 5, 5),
        ("Flak jacket", 0, 4, 4, 0),
        ("Early bulletproof vest", 0, 4, 0, 0),
        ("Heavy helmet", 8, 0, 0, 0),
    ],
)
def test_what_each_armour_covers(armour, head, chest, arm, leg):
    places = [ARIA.locations[name] for name in ("head", "chest", "left arm", "right leg")]
    assert [items.armour_value(wearing(armour), location=place) for place in places] == [head, chest, arm, leg]


def test_no_effect_takes_armour_below_nothing():
    assert items.armour_value(BRP.effects.begin(wearing("Padded"), "Rust", "armour -3", None, at()).sheet) == 0


@pytest.mark.parametrize(
    ("armour", "size", "load"),
    [
        ("Chain", 5, 12),
        ("Chain", 6, 16),
        ("Chain", 10, 16),
        ("Chain", 11, 20),
        ("Chain", 15, 20),
        ("Chain", 21, 28),
        ("Chain", 40, 40),
        ("Chain", 0, 20),
        ("Soft leather", 13, Fraction(7, 2)),
        ("Soft leather", 16, 5),  # 4.2, rounded up
        ("Light helmet", 10, Fraction(3, 2)),  # 1.2 would round up past the standard one
        ("Broadsword", 21, Fraction(3, 2)),
    ],
)
def test_armour_weighs_a_fifth_more_or_less_for_each_5_siz(armour, size, load):
    assert wearing(armour).with_characteristic("SIZ", size).load == load


@pytest.mark.parametrize(
    ("worn", "load", "value"),
    [
        (["Ring", "Padded"], 10 + 3, 6),
        (["Ring", "Hard leather"], 10 + 3 * 5, 7),
        (["Hard leather", "Hide armour", "Ring"], 10 + 3 * 5 + Fraction(21, 2), 8),
    ],
)
def test_the_lesser_of_two_hard_armours_weighs_triple(worn, load, value):
    assert (wearing(*worn).load, items.armour_value(wearing(*worn))) == (load, value)


def test_armour_in_the_pack_is_no_layer():
    assert GEAR.add(wearing("Ring"), at(), "Hard leather", quantity=2).sheet.load == 10 + 2 * 5


def test_two_helmets_can_not_be_worn():
    with pytest.raises(Refusal, match=r"Light helmet and Heavy helmet can't .* /item unequip name:Light helmet"):
        wearing("Light helmet", "Ring", "Heavy helmet")


@pytest.mark.parametrize(
    ("sheet", "item", "rules", "phrase", "said"),
    [
        (wearing("Padded"), "Ring", {}, "Armour 1 → 6", True),
        (wearing("Padded"), "Dagger", {}, "Armour", False),
        (wearing("Hard leather"), "Ring", {}, "Hard leather is worn with other hard armour", True),
        (wearing("Hard leather", "Ring"), "Dagger", {}, "other hard armour", False),
        (typed("SIZ 16"), "Ring", {}, "Made for SIZ 16, it weighs 12 ENC.", True),
        (ARIA, "Ring", {}, "Made for", False),
        (wearing("Ring", sheet=typed("SIZ 16")), "Dagger", {}, "Made for", False),
        (ARIA, "Halberd", {}, "Halberd needs STR 13 and DEX 9, so using it is Difficult.", True),
        (typed("STR 11"), "Hoplite shield", {}, "needs STR 12 and DEX 8", True),
        (ARIA, "Hoplite shield", {}, "needs", False),
        (ARIA, "Chain", {}, "STR + CON, 26 ENC", True),
        (wearing("Chain"), "Knife", {}, "Version 1.03", False),  # 20.2 is no more whole points over
        (wearing("Chain"), "Ring", {"load_limit": "sum"}, "Version 1.03", False),
    ],
)
def test_taking_up_gear_says_what_it_costs(sheet, item, rules, phrase, said):
    assert (phrase in text(GEAR.add(sheet, at(**rules), item, equip=True))) == said


@pytest.mark.parametrize(("points", "own"), [(4, []), (5, []), (6, [1]), (9, [4])])
def test_a_stat_blocks_armour_makes_up_what_is_not_worn(points, own):
    sheet = items.armoured(items.armoured(wearing("Ring"), 20), points)
    assert [item.number("AV") for item in sheet.items if item.name == "Armour"] == own
    assert items.armour_value(sheet) == max(points, 5)


def test_custom_armour_has_the_build_that_is_written_on_it():
    stats = "AV 5, Era: anc, Covers: chest"
    sheet = GEAR.add(ARIA, at(), "Bronze plate", kind=ItemKind.ARMOUR, stats=stats, equip=True).sheet
    values = [items.armour_value(sheet, firearm=True, location=ARIA.locations[name]) for name in ("chest", "head")]
    assert (values, sheet.items[0].stats["Era"]) == ([3, 0], "ancient")
