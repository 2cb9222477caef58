"""The compendium as a mapping, and definitions that move from the house rules into homebrew."""

import pytest
from pydantic import Field

from rules.homebrew import Brewed
from rules.kit import shelf
from rules.kit.compendium import Entry, Kind, Whole
from rules.kit.shelf import Definitions, Shelf
from rules.sheet import HouseRules
from tests.rules.kit.wren import BOOK, brewed


class Pole(Entry):
    reach: Whole = Field(le=9)


class Rules(HouseRules):
    poles: dict[str, float] = Field(default_factory=dict)


POLES = Kind("pole", Pole, [Pole(name="Long spear", reach=3)])
STAVES = Kind("staff", Pole, [Pole(name="Cane", reach=1)])
DEFINED = Definitions("poles", [POLES], lambda name, reach: Pole(name=name, reach=int(reach)), lambda pole: pole.reach)
OWN = brewed("staff", {"name": "Long spear", "reach": "4"}, {"name": "Crook", "reach": "2"})


def reaches(rules, over=None, **options):
    return Shelf([POLES, STAVES], rules, lambda pole: pole.reach, over, **options)


def test_a_servers_entry_of_any_kind_beats_the_books():
    assert list(reaches(OWN).items()) == [("Long spear", 4), ("Cane", 1), ("Crook", 2)]
    assert len(reaches(OWN)) == 3


def test_the_books_entries_can_be_left_out():
    own = reaches(OWN, own_only=True) | {"Pike": 5}
    assert (dict(own), own.get("Cane")) == ({"Long spear": 4, "Crook": 2, "Pike": 5}, None)


def test_a_key_is_exact_though_any_spelling_leads_to_it():
    book = reaches(BOOK)
    assert [book.spelled(typed) for typed in ("spear, long", "Pike")] == ["Long spear", None]
    assert [book.get(key) for key in ("Long spear", "spear, long", "Pike", "")] == [3, None, None, None]


def test_a_definition_hides_the_entry_that_it_respells():
    over = reaches(BOOK, {"LONG SPEAR": 7})
    assert (dict(over), over.spelled("long spear"), over.spelled("cane")) == (
        {"Cane": 1, "LONG SPEAR": 7},
        "LONG SPEAR",
        "Cane",
    )


def test_definitions_stand_beside_the_book_or_alone():
    rules = Rules(poles={"Pike": 5})
    assert (dict(DEFINED.all(rules)), dict(DEFINED.own(rules))) == ({"Long spear": 3, "Pike": 5}, {"Pike": 5})


@pytest.mark.parametrize(
    "staying", [{}, {"Mast": 30}, {"Rod": 1.5}, {"PIKE": 6}], ids=["none", "out of bounds", "inexact", "respelled"]
)
def test_a_definition_becomes_homebrew_unless_that_would_lose_something(staying):
    rules, rows = shelf.adopt(Rules(poles={"Pike": 5, **staying}), [DEFINED])
    assert (rules.poles, rows) == (staying, [Brewed("pole", {"name": "Pike", "reach": "5", "source": "homebrew"})])


def test_removing_one_definition_keeps_the_rest():
    assert shelf.without(Rules(poles={"Pike": 5, "Rod": 1}), DEFINED, "Pike").poles == {"Rod": 1}
