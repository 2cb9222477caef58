"""Dwarves and halflings are too small for a long bow (§56.1)."""

import pytest

from rules.errors import Refusal
from tests.rules.dragonquest.advancement.students import quote, student
from tests.rules.dragonquest.casualties import holding
from tests.rules.dragonquest.creation.drafts import At
from tests.rules.dragonquest.heroes import hero

pytestmark = pytest.mark.parametrize("race", ["dwarf", "halfling"])


def test_it_cannot_be_ranked(race):
    with pytest.raises(Refusal, match=f"A {race} is too small"):
        quote(student(race=race, PS=16), "Long bow")


def test_it_can_be_carried_but_not_readied(race):
    assert holding("Long bow", hero(race=race), equip=False).items[0].name == "Long bow"
    with pytest.raises(Refusal, match=f"A {race} is too small"):
        holding("Long bow", hero(race=race))


def test_generation_does_not_offer_it(race):
    """A random character draws from the same weapons."""
    small, human = (At("weapon", "EP 4000", race=each, PS=16).menu("Weapon") for each in (race, "human"))
    assert human.keys() - small.keys() == {"Long bow"}
