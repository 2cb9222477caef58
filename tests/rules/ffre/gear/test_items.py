"""An item's figures, and what carrying it does. See Melee; RD modifiers; Durability and Quality Weapons."""

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.gear import items, weapons
from rules.ffre.magic import powers
from rules.sheet import ItemKind
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made, roll_of, told
from tests.rules.ffre.reports import brewing
from tests.rules.scripts import scene

JACK = made()


def added(name, stats=None, sheet=JACK, rules=RULES):
    return FFRE.gear.add(sheet, scene(rules), name, stats=stats, equip=True)


@pytest.mark.parametrize(
    ("stat", "least", "most"),
    [
        ("PA", 0, 100),
        ("AV", 0, 100),
        ("TBH", 0, 10),
        ("RD", -10, 10),
        ("Initiative", -10, 10),
        ("Fleetness", -10, 10),
        ("Hands", 1, 2),
        ("Range", 1, 100_000),
        ("Thrown", 1, 100_000),
        ("Durability", 1, 60),
        ("Focus", 1, 5),  # the book's five grades
        ("Charges", 1, 1000),
        ("Activation", 1, 60),
    ],
)
def test_the_limits_of_an_items_figures(stat, least, most):
    for value in (least, most):
        assert added("Thing", f"{stat} {value}").sheet.items[0].number(stat) == value
    for value in (least - 1, most + 1):
        with pytest.raises(Refusal, match="must be at"):
            added("Thing", f"{stat} {value}")


def test_what_an_item_aids_is_cut_at_500_characters():
    assert added("Thing", f"Aids: {'x' * 501}").sheet.items[0].stats["Aids"] == "x" * 500


def test_charges_can_return_as_often_as_each_round():
    wand = added("Wand", "Spell: Light I, Charges 3, Per: round").sheet
    outcome = powers.activate(wand, "Wand", scene(RULES, "d12: 7 1 1"))
    assert (outcome.sheet.charges["Wand"].renews, outcome.report.working[-1]) == (6, "2 charges left")
    with pytest.raises(Refusal, match="second"):
        added("Wand", "Per: second")


@pytest.mark.parametrize("period", ["minute", "hour", "4 hours", '"4 hours"', "day", "week", "moon", "1,200 years"])
def test_the_periods_of_an_investment(period):
    assert added("Wand", f"Per: {period}").sheet.items[0].stats["Per"] == period.strip('"')


def test_an_items_used_charges_go_with_it_and_with_nothing_else():
    wand = added("Wand", "Spell: Light I, Charges 1, Per: day").sheet
    used = powers.activate(wand, "Wand", scene(RULES, "d12: 7 1 1")).sheet
    assert added("Rope", sheet=used).sheet.charges["Wand"].used == 1
    assert FFRE.gear.remove(used, scene(RULES), "Wand").sheet.charges == {}


def test_only_the_best_armour_counts_and_a_change_is_reported():
    mail = added("Mail", sheet=made("Will 3", "Light leather"))
    assert "AV 1 → 3" in mail.report.working
    both = added("Heavy leather", sheet=mail.sheet)
    assert (items.armour_value(both.sheet), "→" in told(both)) == (3, False)


def test_two_foci_do_not_add_up():
    assert roll_of(made("Fire 3", ("Wand", None, "Focus 1"), ("Orb", None, "Focus 2")), "Fire") == (3, 6)


@pytest.mark.parametrize(
    ("state", "fix"),
    [("Condition: broken", "is broken. Once it is mended"), ("Enchanted: open", "still open. Close it")],
)
def test_an_item_that_cannot_be_used_says_what_to_do(state, fix):
    with pytest.raises(Refusal, match=fix):
        powers.activate(added("Wand", state).sheet, "Wand", scene(RULES))


@pytest.mark.parametrize(("hands", "warned"), [(1, False), (2, True)])
def test_only_a_weapon_for_two_hands_is_at_odds_with_a_shield(hands, warned):
    assert ("both hands" in told(added("Broadsword", f"Hands {hands}", made("Will 3", "Shield")))) is warned


@pytest.mark.parametrize(
    ("name", "stats", "defaults"),
    [
        ("Broadsword", None, "Durability, price"),  # the book gives its skill, damage and PA
        ("Broadsword", "Durability 6", "price"),
        ("Heavy leather", None, "price"),
    ],
)
def test_a_new_item_names_its_house_defaults(name, stats, defaults):
    assert f"House defaults, not the book's: {defaults}" in added(name, stats).report.working


def test_a_gms_own_price_is_no_house_default():
    outcome = added("Kettle", rules=brewing("gear", name="Kettle", price="7"))
    assert outcome.report.working[1:] == ("Price 7d, not taken from the purse",)


def test_money_is_counted_in_pennies():
    assert FFRE.gear.pay(JACK, "12d").sheet.money == 12


@pytest.mark.parametrize(
    ("item", "dice", "assumed"),
    [
        ("Broadsword", 5, True),
        (("Broadsword", None, "Durability 2"), 2, False),
        (("Jug", ItemKind.GEAR, None), 4, True),
    ],
)
def test_a_durability_check_says_when_its_dice_are_a_house_default(item, dice, assumed):
    sheet = made("Will 3", item)
    outcome = weapons.durability(sheet, sheet.items[0].name, None, scene(RULES, "d12:" + " 8" * dice))
    assert ("Its Durability is a house default." in told(outcome)) is assumed


def test_a_broken_item_has_no_durability_left_to_check():
    with pytest.raises(Refusal, match="is broken"):
        weapons.durability(added("Jug", "Durability 2, Condition: broken").sheet, "Jug", None, scene(BOOK_ONLY))


def test_charges_return_one_period_after_the_first_is_used():
    wand = added("Wand", "Spell: Light I, Charges 1, Per: day").sheet
    used = powers.activate(wand, "Wand", scene(RULES, "d12: 7 1 1")).sheet
    with pytest.raises(Refusal, match="no charges for another 4 hours"):
        powers.activate(FFRE.rest(used, 20 * 3600, None, scene(RULES)).sheet, "Wand", scene(RULES))
