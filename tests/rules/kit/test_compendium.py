"""Finding entries, and every game's entries as rows."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import field_validator, model_validator

from rules import names
from rules.errors import Refusal
from rules.homebrew import Brewed, Homebrew
from rules.kit.compendium import Entry, Kind, Number, Whole, look_up
from rules.kit.shelf import Shelf
from rules.sheet import HouseRules
from rules.systems import SYSTEMS


class Blade(Entry):
    reach: Whole
    weight: Number = 0


BLADES = Kind("blade", Blade, [Blade(name="Longsword", reach=2, aliases=("Arming sword",))], source="§1")
BOOK = HouseRules()
KINDS = [pytest.param(kind, id=f"{key} {kind.name}") for key, system in SYSTEMS.items() for kind in system.kinds]


def brewing(*rows):
    return HouseRules(homebrew=Homebrew(Brewed("blade", row) for row in rows))


@pytest.mark.parametrize("typed", ["Longsword", "long sword", "Sword, Long", "LONG-SWORD", "arming sword"])
def test_an_entry_is_found_by_any_spelling(typed):
    assert (BLADES.get(typed, BOOK).name, BLADES.get(typed, BOOK).source) == ("Longsword", "§1")
    assert look_up([BLADES], typed, BOOK)[0] is BLADES


def test_a_near_miss_is_refused_with_a_suggestion():
    with pytest.raises(Refusal, match="Did you mean Longsword"):
        BLADES.find("Lonsword", BOOK)


def test_homebrew_overrides_the_book_under_the_books_name():
    rules = brewing({"name": "long sword", "reach": "3"})
    entry = BLADES.get("Arming sword", rules)
    assert (entry.name, entry.reach, entry.source) == ("Longsword", 3, "homebrew")
    assert BLADES.names(rules) == ["Longsword"]


def test_the_book_is_not_read_until_it_is_wanted():
    reads = []
    kind = Kind("blade", Blade, lambda: reads.append("read") or [])
    assert not reads
    assert (kind.get("Dirk", BOOK), kind.names(BOOK), reads) == (None, [], ["read"])


def test_a_shelf_finds_one_entry_without_listing_the_rest():
    rules = brewing({"name": "Dirk", "reach": "1"})
    shelf = Shelf([BLADES], rules, lambda entry: entry.reach)
    assert dict(shelf | {"Pike": 5}) == {"Longsword": 2, "Dirk": 1, "Pike": 5}
    rules.homebrew.names = None
    assert shelf[names.find("dirk", shelf, "blade")] == 1


def test_every_faulty_figure_is_named():
    with pytest.raises(Refusal, match=r"Reach: it is needed; Weight: .*“heavy”"):
        BLADES.read({"name": "Dirk", "weight": "heavy"})


@given(st.integers(-1000, 1000), st.fractions(0, 1000, max_denominator=50))
def test_a_row_makes_its_entry_again(reach, weight):
    entry = Blade(name="Dirk", reach=reach, weight=weight)
    assert BLADES.read(entry.cells()) == entry


@pytest.mark.parametrize("kind", KINDS)
def test_every_books_entry_has_a_source_a_card_and_spellings_of_its_own(kind):
    for entry in kind.book_entries():
        assert entry.source
        assert kind.card(entry).title == entry.name
        assert all(kind.in_book(spelling) is entry for spelling in (entry.name, *entry.aliases))


@pytest.mark.parametrize("kind", KINDS)
def test_homebrew_can_start_from_any_of_the_books_entries(kind):
    """The exceptions are those whose essential figure the book says varies."""
    varying = {"Grenado", "Dragon Skin"}
    for entry in [] if kind.closed else kind.book_entries():
        if entry.name not in varying:
            assert kind.read(entry.cells()).cells() == entry.cells()


@pytest.mark.parametrize(
    ("weight", "cell"), [("1/2", "0.5"), ("1/1000", "0.001"), ("1/16", "1/16"), ("1/3", "1/3"), ("1200", "1200")]
)
def test_a_cell_is_a_decimal_where_three_places_hold_it(weight, cell):
    assert Blade(name="Dirk", reach=1, weight=weight).cell("weight") == cell


def test_a_card_gives_the_note_and_then_each_figure_that_is_not_the_default():
    card = BLADES.card(Blade(name="Dirk", reach=1, note="Short.", source="§2", aliases=("Skene",)))
    assert (card.source, card.lines, card.keywords) == ("Blade · §2", ["Short.", "Reach: 1"], ("Skene",))


@pytest.mark.parametrize(("field", "most"), [("source", 120), ("note", 300)])
def test_a_source_and_a_note_are_short(field, most):
    assert BLADES.read({"name": "Dirk", "reach": "1", field: "x" * most}).cell(field) == "x" * most
    with pytest.raises(Refusal, match=f"{field.capitalize()}: string should have at most {most}"):
        BLADES.read({"name": "Dirk", "reach": "1", field: "x" * (most + 1)})


def test_house_rules_can_leave_out_the_books_entries_but_not_the_servers():
    book = [Blade(name="Dirk", reach=1), Blade(name="Pike", reach=5), Blade(name="Lance", reach=4)]
    kind, rules = (
        Kind("blade", Blade, book, lambda entry, rules: entry.reach < 3),
        brewing({"name": "pike", "reach": "6"}),
    )
    assert [(entry.name, entry.reach) for entry in kind.entries(rules)] == [("Pike", 6), ("Dirk", 1)]
    assert kind.get("Lance", rules) is None


def test_a_servers_entry_under_one_of_the_books_aliases_is_one_of_its_own():
    rules = brewing({"name": "Arming sword", "reach": "1"})
    assert [(entry.name, entry.reach) for entry in BLADES.entries(rules)] == [("Arming sword", 1), ("Longsword", 2)]


class Picky(Entry):
    """It is refused in the words of its `whole` or of its `part`."""

    whole: str = ""
    part: str = ""

    @field_validator("part")
    @classmethod
    def _refuse_part(cls, text):
        raise ValueError(text)

    @model_validator(mode="after")
    def _refuse_whole(self):
        raise ValueError(self.whole)


@pytest.mark.parametrize(
    ("cells", "ending"),
    [
        ({"whole": "it needs its HP"}, ": it needs its HP."),
        ({"whole": "Strength and Size are too high"}, ". Strength and Size are too high."),
        ({"part": "It is too long"}, ". Part: it is too long."),
        ({"part": "AV is too high"}, ". Part: AV is too high."),
        ({"part": "No such thing. Did you mean Fire?"}, ". Part: no such thing. Did you mean Fire?"),
        ({"name": ""}, ". Name: it is needed."),
    ],
)
def test_a_refusal_is_in_whole_sentences(cells, ending):
    with pytest.raises(Refusal) as caught:
        Kind("charm", Picky, ()).read({"name": "Odd", **cells})
    assert str(caught.value) == f"That charm can't be used{ending}"
