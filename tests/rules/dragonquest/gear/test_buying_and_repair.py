"""The book's wares, their prices, and what wearing and mending them does (§5.1, §56)."""

from fractions import Fraction

import pytest

from rules.dragonquest.gear import items
from rules.errors import Refusal
from tests.rules.dragonquest.casualties import HERO, holding, wielding
from tests.rules.dragonquest.heroes import DQ, RULES, hero, scene

RICH = DQ.gear.pay(HERO, "100").sheet


@pytest.mark.parametrize(
    ("typed", "quantity", "bought", "purse"),
    [
        ("dagger", 1, "Dagger for 10 sp", "90 sp"),
        ("dagger", 2, "Dagger ×2 for 20 sp", "80 sp"),
        ("arrows", 20, "Arrow ×20 for 10 sp", "90 sp"),
        ("shot", 6, "Sling shot ×6 for ½ sp", "99 sp 2 cf"),
        ("kite", 1, "Kite shield for 15 sp", "85 sp"),
    ],
)
def test_a_purchase_is_rounded_up_to_a_farthing_and_packed(typed, quantity, bought, purse):
    outcome = items.buy(RICH, typed, quantity, scene())
    assert outcome.report.headline == f"Hero buys {bought}"
    assert outcome.report.working[-1] == f"Purse: {purse}"
    assert not outcome.sheet.items[0].equipped


def test_the_last_farthing_may_be_spent_and_no_more():
    assert items.buy(RICH, "dagger", 10, scene()).sheet.money == 0
    with pytest.raises(Refusal, match="costs 10 sp, and Hero has 9¾: ¼ sp short"):
        items.buy(DQ.gear.pay(HERO, "39 farthings").sheet, "dagger", 1, scene())


@pytest.mark.parametrize("name", ["Mithril", "Grenado"])
def test_what_has_no_price_cannot_be_bought(name):
    with pytest.raises(Refusal, match=f"{name} has no price"):
        items.buy(RICH, name, 1, scene())


@pytest.mark.parametrize(("typed", "name"), [("quar", "Quarterstaff"), ("ningsta", "Morningstar")])
def test_part_of_a_name_must_fit_one_ware_and_arms_come_first(typed, name):
    assert items.on_sale(typed, RULES) == name


def test_the_middle_of_several_names_lists_them():
    with pytest.raises(Refusal, match=r"“ossbo” could be Crossbow.* Heavy crossbow.*Type more"):
        items.on_sale("ossbo", RULES)


@pytest.mark.parametrize(
    ("name", "weight", "stats"),
    [
        ("Mace", 5, {"Chance": "50", "Damage": "+4", "Class": "C", "Use": "RM", "Range": "5", "Metal": "iron"}),
        ("Quarterstaff", 3, {"Hands": "2", "PS": "12", "MD": "16", "Metal": None, "Skill": None}),
        ("Sling", 1, {"Metal": None}),
        ("Dagger", Fraction(10, 16), {"Damage": "+0"}),
        ("Rock", 0, {"Damage": "-1"}),
        ("Grenado", 2, {"Damage": None}),
        ("Kite shield", 15, {"Defence": "5", "MD": "-4"}),
        ("Scale", 4 * 6, {"Protection": "5", "AG": "-3", "Stealth": "-5", "Metal": "iron"}),
    ],
)
def test_the_books_figures(name, weight, stats):
    [item] = holding(name).items
    assert (item.weight, {stat: item.stats.get(stat) for stat in stats}) == (weight, stats)


def test_armour_keeps_a_weight_that_is_given_and_the_lightest_has_one():
    assert (holding("Chainmail", weight="30").load, holding("Cloth").load) == (30, 6)


@pytest.mark.parametrize(
    ("typed", "stats"),
    [
        ("Damage: D", {"Damage": "+0"}),
        ("Damage 1000", {"Damage": "+1000"}),
        ("Damage -1000", {"Damage": "-1000"}),
        ("Use: cmr", {"Use": "RMC"}),
        ("Use: m", {"Use": "M"}),
    ],
)
def test_a_custom_weapons_figures(typed, stats):
    assert wielding(typed).items[0].stats == stats


@pytest.mark.parametrize("typed", ["Damage 1001", "Damage -1001", "Damage 1d100", "Use: RX"])
def test_figures_that_are_refused(typed):
    with pytest.raises(Refusal):
        wielding(typed)


def test_gear_says_which_figures_it_changes():
    """18 lb is 2 AG, and leather 1 more."""
    assert DQ.gear.add(HERO, scene(), "Leather", equip=True).report.working[-1] == (
        "Protection 0 → 4 · AG 15 → 12 · TMR 5 → 4"
    )


def test_two_shields_cannot_be_used_together():
    with pytest.raises(Refusal, match=r"Buckler and Kite shield can't .* name:Buckler "):
        hero(gear=["Buckler", "Kite shield"])


def test_a_giants_weapon_may_be_carried_by_anyone_and_wielded_by_a_giant_or_with_a_gms_leave():
    assert holding("Giant axe", equip=False).items[0].name == "Giant axe"
    assert holding("Giant axe", hero(race="hill giant")).items[0].equipped
    allowed = DQ.gear.add(HERO, scene(by_gm=True), "Giant axe", equip=True).sheet
    assert holding("Dagger", allowed).items[0].equipped
    assert wielding("Chance 50", name="Giant's toothpick").items[0].equipped


def test_repair_mends_all_that_is_damaged_or_broken():
    sheet = holding("Dagger", holding("Mace", holding("Leather", stats="Damaged 2"), stats="Broken 1"))
    outcome = items.repair(sheet)
    assert outcome.sheet.items == holding("Dagger", holding("Mace", holding("Leather"))).items
    assert outcome.report.headline == "Hero's Leather and Mace are repaired"
    assert outcome.report.working == ["Protection 4"]
    assert items.repair(holding("Mace", stats="Broken 1")).report.headline == "Hero's Mace is repaired"
    with pytest.raises(Refusal, match="no damaged"):
        items.repair(outcome.sheet)
