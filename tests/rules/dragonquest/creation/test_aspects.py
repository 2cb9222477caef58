"""What an aspect does to the die (§1.4)."""

import pytest

from rules.dragonquest.creation import aspects
from rules.kit.working import summed
from tests.rules.dragonquest.heroes import RULES, hero

HERO = hero()


def on_the_die(aspect, *moments, rules=RULES):
    return summed(aspects.on_the_die(HERO.described(aspect=aspect), moments, rules))


@pytest.mark.parametrize(
    ("aspect", "moments", "shift"),
    [
        ("Winter Air", ["winter midnight"], -10),
        ("Winter Air", ["summer solstice midnight"], 25),
        ("Autumn Air", ["autumn equinox midnight"], -25),
        ("Autumn Air", ["spring midnight"], 10),
        ("Autumn Air", ["winter midnight"], 0),
        ("Autumn Air", ["noon"], 0),
        ("Autumn Air", ["autumn midnight", "cloudy sky"], -10),
        ("Solar", ["noon"], -5),
        ("Solar", ["spring midnight"], 5),
        ("Solar", ["winter solstice midnight"], 25),
        ("Solar", ["noon", "cloudy sky"], -1),
        ("Lunar", ["summer solstice noon", "cloudy sky"], 5),
        ("Solar", ["birth of a mammal"], 0),
        ("Death", ["birth of a mammal", "birth of a humanoid"], 15),
        ("Death", ["death of a humanoid", "death of a mammal", "noon"], -10),
        ("Life", ["birth of a close relative", "death of a mammal"], -20),
        (None, ["noon"], 0),
    ],
)
def test_a_moment(aspect, moments, shift):
    assert on_the_die(aspect, *moments) == shift


def test_the_gms_moment_counts_once_until_it_is_ended():
    rules, _ = aspects.name_moment(RULES, "birth of a hum")
    assert [on_the_die("Death", *named, rules=rules) for named in ([], ["birth of a humanoid"])] == [10, 10]
    assert on_the_die("Death", rules=aspects.name_moment(rules, None)[0]) == 0


@pytest.mark.parametrize(
    ("aspect", "college", "bonus"),
    [("Winter Fire", "Fire", 1), ("Winter Fire", "Water", -1), ("Winter Fire", "Ice", 0), ("Solar", "Fire", 0)],
)
def test_an_element_and_its_college(aspect, college, bonus):
    assert aspects.toward_college(aspect, college) == bonus
