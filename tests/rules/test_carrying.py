"""Adding, editing, equipping and dropping items, and the purse."""

from dataclasses import replace
from fractions import Fraction

import pytest

from rules.errors import Refusal
from rules.gear import Gear
from rules.report import Section
from rules.sheet import Item, ItemKind
from tests.rules.kit.wren import GEAR, WREN, at, carrying

TORCHES = carrying(WREN, "Torch", quantity=3)
LONG = "abcdefghij" * 5


def laden(count):
    return WREN.but(items=tuple(Item(name=f"Thing {number}") for number in range(count)))


def test_an_item_of_the_book_comes_with_its_figures():
    outcome = GEAR.add(WREN, at(), "broad sword", quantity=2)
    [sword] = outcome.sheet.items
    assert (sword.name, sword.kind, sword.quantity, sword.equipped) == ("Broadsword", ItemKind.WEAPON, 2, False)
    assert outcome.report.headline == "Wren gains Broadsword ×2"
    assert outcome.report.working == ("Broadsword ×2: Damage 1d8, Reach 2, 6 lb", "Load 0 → 6 lb")  # 3 lb each


def test_one_is_added_by_default_and_what_weighs_nothing_leaves_the_load_unsaid():
    report = GEAR.add(WREN, at(), "Chalk", equip=True).report
    assert (report.headline, report.working) == ("Wren gains and equips Chalk", ("Chalk",))


def test_another_name_for_an_item_joins_its_stack_which_stays_in_hand():
    [sword] = carrying(carrying(WREN, "Broadsword", equip=True), "Arming sword").items
    assert (sword.quantity, sword.equipped) == (2, True)


def test_an_item_is_called_custom_only_when_it_is_new():
    first = GEAR.add(WREN, at(), "Pebble")
    assert first.report.working == ("Pebble", "This is a custom item.")
    assert GEAR.add(first.sheet, at(), "pebble").report.working == ("Pebble ×2",)


def test_a_game_is_told_the_books_name_of_what_is_being_added():
    told = []
    gear = replace(GEAR, prepare=lambda sheet, adding: told.append(adding) or sheet)
    for name in ("arming sword", "Pebble"):
        gear.add(WREN, at(), name)
    assert told == ["Broadsword", "Pebble"]


@pytest.mark.parametrize(
    "gain",
    [
        lambda sheet, count: GEAR.add(sheet, at(), "Torch", quantity=count),
        lambda sheet, count: GEAR.take(sheet, at(), sheet.items[0].but(quantity=count)),
    ],
    ids=["added", "handed over"],
)
def test_a_stack_holds_a_million(gain):
    assert gain(TORCHES, 999_997).sheet.items[0].quantity == 1_000_000
    with pytest.raises(Refusal, match="at most 1,000,000, not 1,000,001"):
        gain(TORCHES, 999_998)


@pytest.mark.parametrize(
    "gain",
    [lambda sheet, name: GEAR.add(sheet, at(), name), lambda sheet, name: GEAR.take(sheet, at(), Item(name=name))],
    ids=["added", "handed over"],
)
def test_the_500th_item_is_the_last_but_its_stacks_still_grow(gain):
    full = gain(laden(499), "Torch 2").sheet
    assert (len(full.items), gain(full, "Thing 7").sheet.items[7].quantity) == (500, 2)
    with pytest.raises(Refusal, match="500 items"):
        gain(full, "Straw")


@pytest.mark.parametrize("change", [{"kind": ItemKind.WEAPON}, {"weight": Fraction(1)}, {"stats": {"AV": "1"}}])
def test_what_is_handed_over_joins_only_its_own_like(change):
    with pytest.raises(Refusal, match="already has a Torch with other figures"):
        GEAR.take(TORCHES, at(), TORCHES.items[0].but(**change))


def test_editing_changes_only_what_is_given():
    sheet = carrying(WREN, "Broadsword", "Dagger")
    outcome = GEAR.edit(sheet, at(), "broad", stats="reach 3, grip: two")
    sword, dagger = outcome.sheet.items
    assert (sword.kind, sword.weight, dagger) == (ItemKind.WEAPON, 3, sheet.items[1])
    assert outcome.report.working == ("Broadsword: Damage 1d8, Reach 3, Grip two hands, 3 lb",)
    reforged = GEAR.edit(sheet, at(), "dagger", kind=ItemKind.GEAR, weight="½").sheet.items[1]
    assert (reforged.kind, reforged.weight) == (ItemKind.GEAR, Fraction(1, 2))


@pytest.mark.parametrize(("weight", "reach"), [("0", "-1000"), ("100000", "1000000")])
def test_the_extremes_of_an_items_figures(weight, reach):
    [item] = GEAR.edit(TORCHES, at(), "Torch", weight=weight, stats=f"Reach {reach}").sheet.items
    assert (item.weight, item.stats) == (int(weight), {"Reach": reach})


@pytest.mark.parametrize(
    ("written", "why"),
    [
        ({"weight": "-0.1"}, "from 0 to 100,000"),
        ({"weight": "100000.1"}, "from 0 to 100,000"),
        ({"stats": "Reach -1001"}, "at least −1,000"),
        ({"stats": "Reach 1000001"}, "at most 1,000,000"),
        ({"stats": "Reach 3 feet"}, "Reach must be a number"),
        ({"stats": "Damage 1d6 fire"}, "Leave out “fire”"),
        ({"stats": "Colour: red"}, "no item stat called “Colour”"),
        ({"stats": f"{LONG}, shiny"}, f"“{LONG[:40]}” is not a name with a value"),
    ],
)
def test_figures_that_an_item_cannot_have(written, why):
    with pytest.raises(Refusal, match=why):
        GEAR.edit(TORCHES, at(), "Torch", **written)


@pytest.mark.parametrize(
    ("quantity", "left", "parted", "load"),
    [(1, [2], "Torch", "1"), (3, [], "Torch ×3", "0"), (None, [], "Torch ×3", "0")],
)
def test_some_of_an_item_is_dropped_or_all(quantity, left, parted, load):
    outcome = GEAR.remove(TORCHES, at(), "Torch", quantity)
    assert [item.quantity for item in outcome.sheet.items] == left
    assert (outcome.report.headline, outcome.report.working) == (f"Wren parts with {parted}", (f"Load 1½ → {load} lb",))


def test_equipping_and_stowing():
    sheet = carrying(WREN, "Leather")
    worn = GEAR.equip(sheet, at(), "leather")
    assert (worn.report.headline, worn.sheet.equipped(ItemKind.ARMOUR)[0].name) == ("Wren equips Leather", "Leather")
    stowed = GEAR.equip(worn.sheet, at(), "leather", on=False)
    assert (stowed.report.headline, stowed.sheet) == ("Wren stows Leather", sheet)
    with pytest.raises(Refusal, match="already equipped"):
        GEAR.equip(worn.sheet, at(), "leather")
    with pytest.raises(Refusal, match="not equipped"):
        GEAR.equip(sheet, at(), "leather", on=False)


def test_the_page_of_gear():
    assert GEAR.sections(carrying(TORCHES, "Dagger", equip=True).but(money=205)) == [
        Section("Equipped", ["Dagger: Damage 1d4, 1 lb"]),
        Section("Carried", ["Torch ×3: 1½ lb"]),
        Section("In all", ["Load 2½ lb", "Purse: 2 cr 5 p"]),
    ]


@pytest.mark.parametrize(
    ("typed", "money", "headline", "purse"),
    [
        ("+1 crown and 2 s", 145, "gains 1 cr 2 s", "1 cr 4 s 5 p"),
        ("0", 25, "gains no money", "2 s 5 p"),
        ("-1 penny", 24, "spends 1 p", "2 s 4 p"),
        ("−2 s 5 p", 0, "spends 2 s 5 p", "no money"),
    ],
)
def test_a_purse_of_25_pennies(typed, money, headline, purse):
    outcome = GEAR.pay(WREN.but(money=25), typed)
    assert (outcome.sheet.money, outcome.report.headline) == (money, f"Wren {headline}")
    assert outcome.report.working == [f"Purse: {purse}"]


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("-26", "has 2 s 5 p, which is 1 p short"),
        ("", "not a sum of money"),
        (LONG, f"“{LONG[:40]}” is not a sum of money. Try 30 or -5 pennies"),
        ("0.25 s", "not a whole number of pennies"),
        ("0.5 p " + "1 p " * 10, f"“{('0.5 p ' + '1 p ' * 10)[:40]}” is not a whole number"),
    ],
)
def test_what_a_purse_refuses(typed, why):
    with pytest.raises(Refusal, match=why):
        GEAR.pay(WREN.but(money=25), typed)


def test_a_purse_has_a_top():
    rich = GEAR.pay(WREN.but(money=10**18 - 1), "1").sheet
    with pytest.raises(Refusal, match="A purse must be at most"):
        GEAR.pay(rich, "1")


def test_a_game_with_no_coins_of_its_own_counts_them_singly():
    assert Gear(catalogue=lambda rules: {}, unit="lb").pay(WREN, "1,205").sheet.money == 1205


def test_a_game_may_show_sums_in_only_some_of_its_coins():
    assert replace(GEAR, shown_coins=GEAR.coins[1:]).show_money(123) == "12 s 3 p"
