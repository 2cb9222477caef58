"""What a GM defines with /rising gm."""

import pytest

from rules.errors import Refusal
from rules.rising.creation import definitions
from rules.rising.records import Power, Spell
from tests.rules.rising.alice import RULES

ZAP = Spell(level=1, school="Evocation")


def race(abilities=None, ages=None, raised=None, lowered=None, rules=RULES):
    return definitions.set_race(rules, "dwarf", abilities, ages, raised, lowered)[0]


def test_a_definition_replaces_the_one_of_that_name_and_can_be_forgotten():
    rules = definitions.define(definitions.define(RULES, "spells", "Zap", ZAP), "spells", "zap", ZAP.but(level=2))
    assert rules.spells == {"Zap": ZAP.but(level=2)}
    assert definitions.forget(rules, "zap") == (RULES, "Zap")


def test_a_server_defines_at_most_200_of_a_kind():
    power = Power(discipline="Telepathy", cost=1, mac=1)
    nearly = RULES.but(powers={f"Power {number}": power for number in range(199)})
    full = definitions.define(nearly, "powers", "Last", power)
    assert len(definitions.define(full, "powers", "Last", power.but(cost=2)).powers) == 200
    with pytest.raises(Refusal, match="at most 200 powers"):
        definitions.define(full, "powers", "Further", power)


@pytest.mark.parametrize("figures", ["Damage 1d8, Speed 5", "Damage 1d8, Aim 6"])
def test_a_weapon_is_filed_under_its_name(figures):
    rules = definitions.define(RULES, "weapons", "Zorb", definitions.weapon("Other", figures, None))
    assert (rules.weapons["Zorb"].name, rules.weapons["Zorb"].stats["Damage"]) == ("Zorb", "1d8")


@pytest.mark.parametrize("figures", ["Damage 1d8", "Speed 5"])
def test_a_weapon_needs_its_damage_and_its_time(figures):
    with pytest.raises(Refusal, match="needs its Damage"):
        definitions.weapon("Zorb", figures, None)


def test_a_race_keeps_whatever_is_not_given():
    rules = race(ages="1 2, 3/10000", rules=race(abilities=0))
    assert (rules.abilities_of("dwarf"), rules.of("dwarf").ages) == (0, (1, 2, 3, 10_000))
    assert (rules.abilities_of("elf"), rules.of("dwarf").changes) == (4, "raises Con, lowers Cha")
    assert race(raised="Strength and wis", lowered="none").of("dwarf").changes == "raises Str and Wis"


@pytest.mark.parametrize(
    ("given", "why"),
    [
        ({"ages": "15 35 53"}, "rising: 15 35 53 70"),
        ({"ages": "15 35 35 70"}, "rising: 15 35 53 70"),
        ({"ages": "0 35 53 70"}, "at least 1"),
        ({"ages": "15 35 53 10001"}, "at most 10"),
        ({"raised": "Str Cha"}, "Cha can't be both"),
        ({"raised": "Frc"}, "no stat called"),
    ],
)
def test_a_race_that_is_refused(given, why):
    with pytest.raises(Refusal, match=why):
        race(**given)
