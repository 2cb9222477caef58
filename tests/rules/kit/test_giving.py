"""Handing over items and money."""

import pytest

from rules.errors import Refusal
from rules.kit.giving import give
from rules.report import Section
from tests.rules.kit.wren import GEAR, PIKE, WREN, at, carrying

GIVER = carrying(WREN, "Dagger", quantity=3, stats="Reach 1", equip=True).but(money=25)


@pytest.mark.parametrize(
    ("quantity", "kept", "said"), [(None, [], "Dagger ×3"), (1, [2], "Dagger"), (2, [1], "Dagger ×2")]
)
def test_an_item_keeps_its_figures_and_arrives_unequipped(quantity, kept, said):
    outcome = give(GEAR, GIVER, PIKE, at(), item="dag", quantity=quantity)
    [dagger] = outcome.others[0].items
    assert [item.quantity for item in outcome.sheet.items] == kept
    assert (dagger.quantity, dagger.equipped, dagger.stats["Reach"]) == (3 - sum(kept), False, "1")
    assert outcome.report.headline == outcome.report.overheard == f"Wren gives {said} to Pike"


def test_each_sides_load_and_purse_are_told_apart():
    outcome = give(GEAR, GIVER, PIKE.but(money=4), at(), item="Dagger", quantity=1, money="1 s")
    assert outcome.report.headline == "Wren gives Dagger and 1 s to Pike"
    assert outcome.report.sections == [
        Section("Wren", ["Load 3 → 2 lb", "Purse: 1 s 5 p"], about="Wren"),
        Section("Pike", ["Load 0 → 1 lb", "Purse: 1 s 4 p"], about="Pike"),
    ]


@pytest.mark.parametrize(("money", "purses"), [("1", (24, 1)), ("25", (0, 25))])
def test_anything_from_a_penny_to_the_whole_purse_can_be_given(money, purses):
    outcome = give(GEAR, GIVER, PIKE, at(), money=money)
    assert (outcome.sheet.money, outcome.others[0].money) == purses


@pytest.mark.parametrize(("money", "why"), [("0", "above nothing"), ("-1", "above nothing"), ("26", "is 1 p short")])
def test_sums_that_cannot_be_given(money, why):
    with pytest.raises(Refusal, match=why):
        give(GEAR, GIVER, PIKE, at(), money=money)


def test_a_gift_cannot_overfill_a_purse():
    assert give(GEAR, GIVER, PIKE.but(money=10**18 - 1), at(), money="1").others[0].money == 10**18
    with pytest.raises(Refusal, match="A purse must be at most"):
        give(GEAR, GIVER, PIKE.but(money=10**18), at(), money="1")


def test_giving_nothing_changes_nobody():
    outcome = give(GEAR, GIVER, PIKE, at())
    assert (outcome.sheet, outcome.others, outcome.report.headline) == (GIVER, [PIKE], "Wren gives nothing to Pike")
