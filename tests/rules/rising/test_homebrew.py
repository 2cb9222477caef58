"""A server's own entries and house rules: their limits, their defaults, and their use in play."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.homebrew import Brewed, Homebrew
from rules.rising import RISING
from rules.rising.checks import skills
from rules.rising.compendium import POWER, RACE, SKILL, SPELL
from rules.rising.creation.creatures import CREATURES, MONSTER
from rules.rising.house_rules import RisingRules
from rules.rising.magic.aiming import SPELLS
from rules.rising.tables import book
from tests.rules.rising.alice import ALICE, RULES, made, played, scene

NEEDED = {
    "skill": {"name": "Skiing"},
    "race": {"name": "Human"},
    "power": {"name": "ESP", "discipline": "Telepathy", "cost": "4", "mac": "8"},
    "spell": {"name": "Hex", "level": "1", "school": "Evocation"},
    "creature": {"name": "Grue", "hp": "5"},
}
SKIING = {"name": "Skiing", "cost": "2", "start": "20", "stats": "Fitness"}
MIGHT = {
    "name": "Might",
    "level": "1",
    "school": "Transmutation",
    "duration": "1 hour",
    "changes": "choice +4",
    "choices": "Str; Dex",
}


def read(kind, **cells):
    return kind.read(NEEDED[kind.name] | {column: str(cell) for column, cell in cells.items()})


def server(kind, cells):
    return RisingRules(homebrew=Homebrew([Brewed(kind, cells)]))


@pytest.mark.parametrize(
    ("kind", "column", "least", "most"),
    [
        (SKILL, "cost", 0, 1000),
        (SKILL, "start", -1000, 1000),
        (RACE, "abilities", 0, 20),
        (POWER, "cost", 1, 1000),
        (POWER, "mac", -20, 20),
        (POWER, "upkeep", 0, 1000),
        (SPELL, "level", 0, 12),
        (SPELL, "sphere_level", 1, 12),
        (SPELL, "segments", 1, 100_000),
        (MONSTER, "ac", 0, 100),
        (MONSTER, "move", 0, 1000),
        (MONSTER, "will", -100, 100),
        (MONSTER, "attacks_a_round", 1, 20),
    ],
)
def test_the_least_and_the_most_of_a_figure(kind, column, least, most):
    assert [getattr(read(kind, **{column: value}), column) for value in (least, most)] == [least, most]
    for value in (least - 1, most + 1):
        with pytest.raises(Refusal, match="can't be used"):
            read(kind, **{column: value})


@pytest.mark.parametrize(
    ("kind", "column", "words", "most"),
    [
        (SKILL, "stats", ["Str"] * 21, 20),
        (RACE, "raised", ["Str", "Dex", "Con", "Int", "Wis", "Cha", "Str"], 6),
        (POWER, "needs", [f"Power {number}" for number in range(11)], 10),
        (MONSTER, "feats", list(book.ABILITIES), 20),
    ],
)
def test_the_longest_list(kind, column, words, most):
    assert len(getattr(read(kind, **{column: "; ".join(words[:most])}), column)) == most
    with pytest.raises(Refusal, match="can't be used"):
        read(kind, **{column: "; ".join(words[: most + 1])})


@pytest.mark.parametrize(("kind", "column", "most"), [(SPELL, "hazard", 40), (MONSTER, "challenge", 20)])
def test_the_longest_text(kind, column, most):
    assert getattr(read(kind, **{column: "x" * most}), column) == "x" * most
    with pytest.raises(Refusal, match="can't be used"):
        read(kind, **{column: "x" * (most + 1)})


def test_a_races_ages_are_from_1_to_10000_and_a_humans_unless_given():
    assert read(RACE, ages="1; 2; 3; 10000").rule.ages == (1, 2, 3, 10_000)
    assert read(RACE).rule.ages == (15, 35, 53, 70)
    for ages in ("0; 2; 3; 4", "1; 2; 3; 10001"):
        with pytest.raises(Refusal, match="can't be used"):
            read(RACE, ages=ages)


def test_a_bare_skill_costs_3_and_starts_at_0():
    assert SKILL.card(read(SKILL)).lines == ["3 SP · starts at +0 · uses no stat"]


def test_a_bare_power_is_a_devotion_with_no_upkeep():
    power = read(POWER).rule
    assert (power.science, power.upkeep) == (False, 0)


def test_a_bare_creature_has_ac_10_a_humans_pace_and_one_attack():
    monstrous = CREATURES.make("Grue", read(MONSTER), scene()).sheet.monstrous
    assert (monstrous.armour_class, monstrous.move, monstrous.attacks) == (10, 9, 1)


def test_only_a_servers_creatures_and_encounters_are_kept_from_its_players():
    assert [kind.name for kind in RISING.kinds if kind.secret] == ["creature", "encounter"]


def test_starting_abilities_are_4_unless_set_from_0_to_20():
    settings = (RULES, RULES.but(starting_abilities=0), RULES.but(starting_abilities=20))
    assert [rules.abilities_of("elf") for rules in settings] == [4, 0, 20]
    for number in (-1, 21):
        with pytest.raises(Refusal):
            RULES.but(starting_abilities=number)


@pytest.mark.parametrize("typed", ["Skiing", "skiing", "Skii"])
def test_a_servers_skill_is_found_by_its_name(typed):
    assert skills.find(ALICE, typed, server("skill", SKIING)) == "Skiing"
    with pytest.raises(Refusal):
        skills.find(ALICE, typed, RULES)


def test_a_servers_skill_is_offered_once_even_if_it_replaces_the_books():
    assert "Skiing" in skills.traits(ALICE, server("skill", SKIING))
    known = skills.known_names(ALICE, server("skill", {"name": "language", "cost": "1"}))
    assert known == skills.known_names(ALICE, RULES)


@pytest.mark.parametrize(("points", "bonus"), [(1, 4), (2, 20 + 4)])
def test_a_servers_skill_is_rolled_by_its_own_figures(points, bonus):
    """Alice's skilled Fitness is +4."""
    odds = RISING.odds(ALICE.with_skill("Skiing", points=points), Attempt("Skiing"), server("skill", SKIING))
    assert odds.title == f"Skiing: d60 +{bonus} must beat 60"


def cast_might(manner, rolled=None):
    mage = made("Theory of Magic 1, Transmutation (Might) 1")
    return played(SPELLS.cast, mage, Attempt("Might", manner), [], rolled=rolled, rules=server("spell", MIGHT)).sheet


@pytest.mark.parametrize(("manner", "scores"), [("str", (18, 12)), ("Dex", (14, 16))])
def test_a_spell_changes_the_stat_that_is_chosen_in_its_manner(manner, scores):
    after = cast_might(manner, "d3: 1; d20: 9")
    assert (after["Str"], after["Dex"]) == scores


@pytest.mark.parametrize(
    ("manner", "why"), [(None, "needs a choice in manner: Str or Dex"), ("Str, Dex", "only one of"), ("Wis", "manner")]
)
def test_a_spell_with_choices_takes_exactly_one(manner, why):
    with pytest.raises(Refusal, match=why):
        cast_might(manner)
