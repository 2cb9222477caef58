"""What homebrew starts from, its limits, and what the reply says of it."""

from fractions import Fraction

import pytest
from pydantic import Field

from rules.errors import Refusal
from rules.kit import brewing
from rules.kit.compendium import HOUSE_DEFAULT, Entry, Kind, Whole
from rules.kit.tables import Words
from tests.rules.kit.wren import BOOK, brewed


class Wand(Entry):
    damage: str = ""
    charges: Whole | None = None
    wood: str = "ash"
    weight: Fraction = Fraction(0)
    price: int | str = 0
    runes: Words = ()
    cursed: bool = False
    most: int = Field(default=0, title="The most uses that it has in any one day")


WANDS = Kind(
    "wand",
    Wand,
    [
        Wand(name="Rod", aliases=("Baton",), damage="1d8", note="Plain.", source="§1"),
        Wand(name="Twig", damage="1", note="Guessed.", source=HOUSE_DEFAULT),
    ],
)
KINDS = [WANDS, Kind("wand case", Entry, ()), Kind("armour", Entry, ())]
OWN = brewed("wand", {"name": "Spire", "damage": "2", "note": "Ours."})
LONG = "abcdefghij" * 5


def brew(stats, name="New", like=None):
    return brewing.brew(WANDS, name, stats, like, OWN)


def refusal(call, *given):
    with pytest.raises(Refusal) as caught:
        call(*given)
    return str(caught.value)


@pytest.mark.parametrize(("typed", "kind"), [("Wands", "wand"), ("armor", "armour"), ("wand c", "wand case")])
def test_a_kind_is_found_by_its_plural_or_its_start(typed, kind):
    assert brewing.kind_called(typed, KINDS).name == kind


@pytest.mark.parametrize(
    ("typed", "kinds", "why"),
    [("wa", KINDS, "Choose wand, wand case or armour"), (LONG, KINDS, f"“{LONG[:40]}”"), ("wand", [], "no compendium")],
)
def test_a_kind_is_never_guessed(typed, kinds, why):
    assert why in refusal(brewing.kind_called, typed, kinds)


@pytest.mark.parametrize(
    ("name", "like", "headline", "whose", "note"),
    [
        ("baton", None, "Overrode the wand Rod", "the book's Rod", "Plain."),
        ("twig", None, "Overrode the wand Twig", "the house default Twig", None),
        ("spire", None, "Changed the wand Spire", "this server's Spire", "Ours."),
        ("New", "Rod", "Added the wand New", "the book's Rod", None),
        ("Rod", "Spire", "Overrode the wand Rod", "this server's Spire", None),
    ],
)
def test_the_reply_says_what_an_entry_started_from(name, like, headline, whose, note):
    cells, report = brew("Charges 3", name, like)
    assert (report.headline, report.working[-1]) == (headline, f"What you left out is as in {whose}.")
    assert cells.get("note") == note


def test_an_entry_under_an_alias_keeps_the_books_name_and_note():
    entry = brewing.entry_from(WANDS, "Baton", {}, WANDS.get("Rod", BOOK))
    assert (entry.name, entry.note, entry.aliases) == ("Rod", "Plain.", ())


@pytest.mark.parametrize(
    ("stats", "cells"),
    [
        ("Damage none, Charges none, Runes none", {}),
        ("Wood none", {"wood": "none"}),
        ("Wood default", {}),
        ("Price 1,200", {"price": "1,200"}),
        ("Damage 2 , Charges 1,200 ", {"damage": "2", "charges": "1200"}),
        ("Runes Fire, hot; Ice", {"runes": "Fire, hot; Ice"}),
        ("Cursed no", {}),
        ("The most uses that it has in any one day 3", {"most": "3"}),
    ],
)
def test_figures_as_cells(stats, cells):
    assert brew(stats).cells == {"name": "New", "source": "homebrew", **cells}


@pytest.mark.parametrize(("stats", "advised"), [("Charges 3 Weight 2", True), ("Charges many", False)])
def test_figures_that_ran_together_are_told_to_take_a_comma(stats, advised):
    assert refusal(brew, stats).endswith("Put a comma between one and the next.") is advised


def test_long_text_is_quoted_in_part():
    assert f"“{LONG[:40]}” names no figure" in refusal(brew, LONG)
    assert f"“{LONG[:40]}” is taken as part of Damage." in brew(f"Damage 1, {LONG}").report.working
    assert f"“{LONG[:40]}” names no figure" in refusal(brewing.checked, WANDS, {"name": "New", "z": "1", LONG: "1"})


def test_a_note_runs_on_past_a_comma_with_no_remark():
    assert not [line for line in brew("Note Hums, and glows").report.working if "taken as part" in line]


def test_an_entrys_figures_run_to_4000_characters():
    assert len(brewing.entry_from(WANDS, "New", {"damage": "x" * 4000}, None).damage) == 4000
    assert "these are 4,001" in refusal(brew, "Damage " + "x" * 3994)
    assert "these are 4,001" in refusal(brewing.entry_from, WANDS, "New", {"wood": "x" * 3998}, WANDS.in_book("Rod"))


def test_an_entry_from_elsewhere_becomes_this_servers():
    cells = brewing.checked(WANDS, {"name": "New", "charges": "+3", "source": "§1"})
    assert cells == {"name": "New", "charges": "3", "source": "homebrew"}


@pytest.mark.parametrize(
    ("cells", "figures"),
    [
        ({"name": "Rod", "charges": "3"}, {"damage": "default", "charges": "3", "note": "default"}),
        ({"name": "New", "runes": "Fire, hot", "wood": "oak, old"}, {"runes": "Fire, hot;", "wood": "oak, old"}),
        ({"name": "New", "runes": "Fire, hot; Ice"}, {"runes": "Fire, hot; Ice"}),
        ({"name": "New", "runes": "Fire"}, {"runes": "Fire"}),
    ],
)
def test_the_figures_that_make_a_stored_entry_again(cells, figures):
    assert brewing.written(WANDS, cells) == figures


def test_a_closed_kind_says_why():
    closed = Kind("race", Entry, (), closed="Only the book's.")
    assert refusal(brewing.brew, closed, "Elf", "none", None, BOOK) == "Only the book's."
    assert refusal(closed.read, {"name": "Elf"}) == "Only the book's."
