"""Items as entries, and how one on a sheet follows its entry."""

from fractions import Fraction

import pytest

from rules.errors import Refusal
from rules.kit.items import following
from rules.sheet import Item, ItemKind
from tests.rules.kit.wren import BOOK, GEAR, GOODS, WEAPONS, WREN, Weapon, at, brewed, carrying

ARMED = carrying(WREN, "Broadsword")
HEAVIER = brewed("weapon", {"name": "Broadsword", "damage": "2d6", "grip": "two hands", "weight": "4"})


def figures(sheet, rules):
    [item] = GEAR.refreshed(sheet, rules).items
    return item.stats, item.weight


def test_an_entrys_own_figures_come_before_its_weight_and_price():
    assert list(Weapon.labels().values()) == ["Damage", "Reach", "Grip", "Weight", "Price"]


def test_an_entry_and_its_item_make_each_other():
    item = Item(name="Maul", kind=ItemKind.WEAPON, weight=Fraction(7, 2), stats={"Damage": "2d6", "Reach": "1"})
    assert Weapon.of(item, price=9).item == item


def test_an_entry_needs_its_essential_figures():
    with pytest.raises(Refusal, match="it needs its Damage"):
        WEAPONS.read({"name": "Maul", "reach": "1"})


@pytest.mark.parametrize(("field", "most"), [("weight", 100_000), ("price", 10**9)])
def test_a_weight_or_a_price_runs_from_nothing_to_its_limit(field, most):
    assert [getattr(GOODS.read({"name": "It", field: str(each)}), field) for each in (0, most)] == [0, most]
    for beyond in (-1, most + 1):
        with pytest.raises(Refusal, match=field.capitalize()):
            GOODS.read({"name": "It", field: str(beyond)})


@pytest.mark.parametrize("sheet", [WREN, ARMED, carrying(WREN, "Pebble")], ids=["bare", "armed", "custom"])
def test_a_sheet_that_is_up_to_date_is_the_very_same(sheet):
    assert GEAR.refreshed(sheet, BOOK) is sheet


def test_an_item_follows_its_entry_and_goes_back_to_the_books():
    changed = GEAR.refreshed(ARMED, HEAVIER)
    assert figures(changed, HEAVIER) == ({"Damage": "2d6", "Grip": "two hands"}, 4)
    assert GEAR.refreshed(changed, BOOK) == ARMED


def test_a_figure_that_its_owner_set_stays():
    own = GEAR.edit(ARMED, at(), "Broadsword", weight="9", stats="Damage 1d12").sheet
    assert figures(own, BOOK) == ({"Damage": "1d12", "Reach": "2"}, 9)
    assert figures(own, HEAVIER) == ({"Damage": "1d12", "Grip": "two hands"}, 9)


def test_an_item_keeps_its_figures_when_its_only_entry_is_removed():
    sheet = carrying(WREN, "Maul", rules=brewed("weapon", {"name": "Maul", "damage": "2d6"}))
    assert figures(sheet, brewed("weapon", {"name": "Maul", "damage": "3d6"})) == ({"Damage": "3d6"}, 0)
    assert figures(sheet, BOOK) == ({"Damage": "2d6"}, 0)


@pytest.mark.parametrize("lacking", [{"kind": ItemKind.GEAR}, {"weight": Fraction(0)}, {"stats": {"Damage": "1d8"}}])
def test_an_item_gains_a_figure_that_it_never_had(lacking):
    assert GEAR.refreshed(WREN.but(items=(ARMED.items[0].but(**lacking),)), BOOK) == ARMED


def test_another_sort_of_thing_of_the_same_name_is_left_alone():
    sheet = WREN.but(items=(Item(name="Broadsword", kind=ItemKind.SHIELD),))
    assert GEAR.refreshed(sheet, HEAVIER) is sheet


def test_plain_gear_takes_the_kind_of_a_new_entry():
    entry = Item(name="Maul", kind=ItemKind.WEAPON, stats={"Damage": "2d6"})
    maul = following(Item(name="Maul", quantity=2), entry, None)
    assert (maul.kind, maul.stats, maul.quantity) == (ItemKind.WEAPON, {"Damage": "2d6"}, 2)


def test_an_item_notes_its_entry_only_where_that_is_not_the_books():
    assert ARMED.items[0].taken == {}
    assert carrying(WREN, "Broadsword", rules=HEAVIER).items[0].taken["Damage"] == "2d6"


def test_an_item_forgets_a_removed_entry_even_if_it_has_the_books_figures_already():
    rules = brewed("weapon", {"name": "Broadsword", "damage": "2d6", "reach": "2", "weight": "3"})
    own = GEAR.edit(ARMED, at(rules=rules), "Broadsword", stats="Damage 1d8").sheet
    assert (figures(own, rules)[0]["Damage"], GEAR.refreshed(own, BOOK)) == ("1d8", ARMED)
