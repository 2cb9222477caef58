"""What is said of an item with no entry, and of an attack with bare hands."""

import pytest

from rules.action import Outcome
from rules.fight import Blow
from rules.kit import unlisted
from rules.report import Report, Section
from rules.sheet import Item, ItemKind
from tests.rules.kit.wren import BOOK, GEAR, PIKE, WREN, at, carrying

WEAPON, ARMOUR, SHIELD, PLAIN = ItemKind.WEAPON, ItemKind.ARMOUR, ItemKind.SHIELD, ItemKind.GEAR


def catalogue(kind, *listed):
    return {name: Item(name=name, kind=kind) for name in listed}


@pytest.mark.parametrize(
    ("name", "kind"),
    [("Longsword", WEAPON), ("Throwing axes", WEAPON), ("Sword shield", SHIELD), ("Mail +1", ARMOUR), ("Rope", None)],
)
def test_a_name_looks_like_what_it_ends_in(name, kind):
    assert unlisted.looks_like(name) is kind


SWORDS = catalogue(WEAPON, "Broadsword", "Greatsword", "Shortsword", "Smallsword", "Dagger", "Axe", "Pike")


@pytest.mark.parametrize(
    ("name", "listed", "near"),
    [
        ("Vorpal singing sword", SWORDS, ["Broadsword", "Greatsword", "Shortsword"]),
        ("Rusty old smallsword", SWORDS, ["Smallsword", "Broadsword", "Greatsword"]),
        ("Vorpal singing sword", catalogue(PLAIN, "Toy sword") | catalogue(WEAPON, "Greatsword"), ["Greatsword"]),
        ("Main gauche parrying blade", SWORDS, []),
        (
            "Rope",
            catalogue(PLAIN, *(f"Rope, {feet} ft" for feet in "1234")),
            ["Rope, 1 ft", "Rope, 2 ft", "Rope, 3 ft"],
        ),
        # A name of four letters counts where it stands within another, and a shorter one is chance.
        ("Kris of the seven winds dagger", catalogue(WEAPON, "Kris"), ["Kris"]),
        ("Said to be a very lucky dagger", catalogue(WEAPON, "Sai"), []),
    ],
)
def test_at_most_three_entries_of_the_same_sort_are_offered(name, listed, near):
    assert unlisted.nearest(name, listed) == near


SET = "/item set name:Longsword"


@pytest.mark.parametrize(
    ("item", "notes"),
    [
        ({}, [f"It won't count in a fight until it has a kind and stats: {SET} kind:weapon character:Wren"]),
        ({"kind": WEAPON}, [f"It has no figures of its own for a fight. Give it stats with {SET} character:Wren"]),
        ({"kind": WEAPON, "stats": {"Damage": "1d8"}}, []),
    ],
)
def test_an_unlisted_weapon_is_told_what_it_lacks(item, notes):
    said = unlisted.custom_item(WREN, Item(name="Longsword", **item), GEAR.catalogue(BOOK))
    assert said == ["This is a custom item. The book has Broadsword.", *notes]


def test_a_house_default_is_not_called_the_books():
    first, _ = unlisted.custom_item(WREN, Item(name="Old katana"), GEAR.catalogue(BOOK))
    assert first == "This is a custom item. The compendium has Katana."


def struck(sheet, weapon=None, *, bare=True):
    attack = unlisted.saying_fists(lambda attacker, *_: Outcome(attacker, Report("Hit")), lambda *_: bare)
    return attack(sheet, Blow(weapon), PIKE, at()).report


@pytest.mark.parametrize(("weapon", "bare"), [("Fist", True), (None, False)])
def test_nothing_is_said_of_fists_that_were_chosen_or_not_used(weapon, bare):
    assert struck(WREN, weapon, bare=bare) == Report("Hit")


@pytest.mark.parametrize(
    ("sheet", "remedy"),
    [
        (carrying(WREN, "Torch", "Leather"), None),
        (carrying(WREN, "Dagger", equip=True), None),
        (carrying(WREN, "Torch", "Dagger"), "/item equip name:Dagger character:Wren"),
        (
            carrying(WREN, "Longsword"),
            f"Longsword is plain gear until it has a kind and stats: {SET} kind:weapon character:Wren",
        ),
    ],
)
def test_bare_hands_are_said_with_the_way_to_a_weapon(sheet, remedy):
    report = struck(sheet)
    assert report.working == ("Wren has no weapon ready for this, so attacks bare-handed.",)
    assert list(report.sections) == ([Section("To fight armed", [remedy], about="Wren")] if remedy else [])
