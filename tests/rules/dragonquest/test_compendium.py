"""The cards for skills, races and languages, and the limits of a server's own entries."""

import pytest

from rules.dragonquest import compendium
from rules.dragonquest.creation import creatures
from rules.dragonquest.magic import entries
from rules.errors import Refusal


def card(kind, name):
    return kind.card(kind.in_book(name)).lines


@pytest.mark.parametrize(
    ("kind", "name", "line"),
    [
        (compendium.SKILL, "Spy", "Sub-skill EP: 2500"),
        (compendium.SKILL, "Thief", "Detect Trap: pc + 11 × rank"),
        (compendium.SKILL, "Thief", "Pick Lock: 2 × md + 6 × rank - 6 × level (level: the lock's rank)"),
        (compendium.SKILL, "Alchemist", "Medicine costs: 150 - 10 × rank sp, from rank 5"),
        (compendium.RACE, "Orc", "Modifiers: PS +2, MA −2, WP −2, EN +1, FT +2, PB −4"),
        (compendium.RACE, "Hill Giant", "Chance to play one: 6"),
        (compendium.LANGUAGE, "Language (Troll)", "Highest rank: 4"),
        (compendium.COLLEGE, "Water", "Least MA: 18"),
    ],
)
def test_a_line_of_a_card(kind, name, line):
    assert line in card(kind, name)


def test_a_card_leaves_out_what_does_not_apply():
    labels = {line.partition(":")[0] for line in card(compendium.RACE, "Human") + card(compendium.SKILL, "Thief")}
    assert not labels & {"Natural armour", "EP divisor", "Chance to play one", "Stealth", "Magic resistance"}
    assert not labels & {"Sub-skill EP", "Per rank", "Tracking"}
    assert compendium.SKILL.in_book("Adventuring") is None


def test_only_the_creatures_cards_are_secret():
    assert (creatures.KIND.secret, compendium.SKILL.secret) == (True, False)


SKILL = compendium.SKILL, {"name": "It"}
ABILITY = compendium.ABILITY, {"name": "It", "skill": "Thief", "formula": "7"}
SPELL = entries.KIND, {"name": "It", "multiple": "100"}
CREATURE = creatures.KIND, {"name": "It", "endurance": "10"}


@pytest.mark.parametrize(
    ("entry", "field", "most"),
    [
        (SKILL, "subskill", 1_000_000),
        (SKILL, "chance", 1000),
        (SKILL, "per_rank", 100),
        (ABILITY, "rank", 20),
        (ABILITY, "fatigue", 1000),
        (ABILITY, "ceiling", 100),
        (SPELL, "per_rank", 20),
        (SPELL, "multiple", 10_000),
        (SPELL, "cost", 100),
        (SPELL, "least_rank", 20),
    ],
)
def test_a_figure_runs_from_0_to_its_limit(entry, field, most):
    kind, cells = entry
    assert [getattr(kind.read(cells | {field: str(each)}), field) for each in (0, most)] == [0, most]
    for beyond in (-1, most + 1):
        with pytest.raises(Refusal, match="can't be used"):
            kind.read(cells | {field: str(beyond)})


@pytest.mark.parametrize(
    ("entry", "field", "good", "bad"),
    [
        (SKILL, "costs", ";".join("1" * 11), ";".join("1" * 12)),
        (ABILITY, "modifiers", "dark=-2*rank", "dark"),
        (ABILITY, "modifiers", "dark=-10", "dark=luck"),
        (SPELL, "strike", "30 + MD", "30 + luck"),
        (SPELL, "always", "Swimming +rank", "Swimming +luck"),
        (SPELL, "figures", "{2*rank} feet", "{luck} feet"),
        (SPELL, "figures", "x" * 300, "x" * 301),
        (SPELL, "cast_time", "x" * 60, "x" * 61),
        (CREATURE, "endurance", "1", "none"),
        (CREATURE, "changes", "defence +5", "defence"),
        (CREATURE, "attacks", "Bite 50% d10+1", "Bite 50% 2d6"),
        (CREATURE, "attacks", "Bite 50% d10 close", "Bite 50% d10 sticky"),
    ],
)
def test_a_cell_that_makes_no_sense_is_refused(entry, field, good, bad):
    kind, cells = entry
    assert kind.read(cells | {field: good}).name == "It"
    with pytest.raises(Refusal, match="can't be used"):
        kind.read(cells | {field: bad})
