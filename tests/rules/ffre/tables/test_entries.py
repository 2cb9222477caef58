"""Entries of the compendium as a GM types them with /homebrew, and the cards of those that ship."""

import pytest

from rules.action import Attempt, Exertion
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.advancement import learning
from rules.ffre.tables import book, kinds
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made, roll_of, told
from tests.rules.ffre.reports import brewing
from tests.rules.scripts import scene

KINDS = {kind.name: kind for kind in FFRE.kinds}
NEEDED = {
    "spell": {"realm": "Fire Magic", "level": "1", "healing": "0"},
    "casting": {"option": "fast", "difficulty": "1", "energy": "1"},
    "skill": {"block": "DDDDAAP"},
}
LONG = "x" * 50


def read(kind, **cells):
    return KINDS[kind].read({"name": "Thing", **NEEDED.get(kind, {}), **cells})


def numbered(length):
    return "; ".join(f"Name{number} 1" for number in range(length))


@pytest.mark.parametrize(
    ("kind", "field", "written", "least", "most"),
    [
        ("skill", "difficulty", "{}", 0, 10_000),
        ("skill", "complexity", "{}", -2, 2),  # from Very Simple to Very Complex
        ("skill", "divisor", "{}", 1, 10),
        ("skill", "cap", "{}", 1, 100),
        ("spell", "level", "{}", 1, 6),
        ("spell", "mends", "{}", 0, 5),
        ("casting", "difficulty", "{}", -1, 16),
        ("casting", "energy", "{}", 1, 100),
        ("species", "price", "{}", -10_000, 10_000),
        ("species", "appearance_lost", "{}", 0, 6),
        ("organisation", "ranks", "Private {}", 1, 10),
        ("regimen", "skills", "Sword {}", 0, 10**9),
    ],
)
def test_the_limits_of_an_entrys_figure(kind, field, written, least, most):
    for value in (least, most):
        assert read(kind, **{field: written.format(value)}).cell(field) == written.format(value)
    for value in (least - 1, most + 1):
        with pytest.raises(Refusal, match="can't be used"):
            read(kind, **{field: written.format(value)})


@pytest.mark.parametrize(
    ("kind", "cells", "why"),
    [
        ("skill", {"block": "D"}, "must be 7 letters"),
        ("lore", {"block": "DDDDAAP"}, "must be 3 letters"),
        ("skill", {"influence": f"{LONG}:A"}, f"its influence can't be “{'x' * 40}”"),
        ("spell", {"mends": "1", "healing": ""}, "needs its Healing too"),
        ("species", {"costs": f"{LONG} 1 2"}, f"cost of {'x' * 40} must be 0"),
        ("species", {"costs": f"{LONG} cheap"}, f"cost of {'x' * 40} must be a number"),
        ("regimen", {"skills": f"{LONG} many"}, f" {'x' * 40} must be a number"),
        ("regimen", {"skills": numbered(51)}, "at most 50"),
        ("organisation", {"ranks": "Private 1", "prefers": "Will 0"}, "its prefers can't be “0”"),
        ("organisation", {"ranks": "Private 1", "prefers": "Will 4"}, "its prefers can't be “4”"),
    ],
)
def test_a_faulty_entry_says_what_is_wrong(kind, cells, why):
    with pytest.raises(Refusal, match=why):
        read(kind, **cells)


@pytest.mark.parametrize(
    ("kind", "field", "text", "most"),
    [
        ("regimen", "skills", numbered, 50),
        ("organisation", "ranks", numbered, 50),
        ("species", "traits", lambda length: "Empathy" + "2".rjust(length - 7), 1000),
    ],
)
def test_the_longest_list_in_an_entry(kind, field, text, most):
    assert read(kind, **{field: text(most)}).name == "Thing"
    with pytest.raises(Refusal):
        read(kind, **{field: text(most + 1)})


@pytest.mark.parametrize(("typed", "degree"), [("Will 1", 1), ("Will 3", 3)])
def test_a_preference_is_from_slight_to_great(typed, degree):
    assert read("organisation", ranks="Private 1", prefers=typed).rule.prefers == {"Will": degree}


def test_a_species_with_only_a_name_is_free_and_as_handsome_as_a_human():
    species = read("species").rule
    assert (species.price, max(book.appearance_costs(species, "male"))) == (0, 9)


def test_a_pace_with_no_time_cannot_tire_anyone():
    with pytest.raises(Refusal, match="Amble"):
        FFRE.fatigue(made(), Exertion(activity="Amble", seconds=60), scene(brewing("pace", name="Amble", speed="1")))


def test_a_lore_has_a_block_of_three():
    """Aptitude (5 + 5 + 2) / 3 = 4, so a Normal lore costs 60 × 9/16."""
    rules = brewing("lore", name="Runes", block="IIW")
    assert learning.with_binary(made("Intelligence 5, Will 2"), "Runes", rules)[1] == 33


@pytest.mark.parametrize(("typed", "seconds"), [("90", 90), ("1", 1), ("2 rounds", 12), ("3 min", 180)])
def test_a_paces_time_is_seconds_or_a_length_of_time(typed, seconds):
    assert read("pace", seconds=typed).rule.seconds == seconds


def test_a_skill_with_a_block_is_normal_and_one_with_none_has_no_difficulty():
    """An average learner pays 60, 90 and 180 for a Normal skill of no complexity."""
    assert learning.to_reach(made(), "Juggling", 3, brewing("skill", name="Juggling", block="ddddaap")) == 330
    assert read("skill", block="").rule.learning.difficulty == 0


@pytest.mark.parametrize(("cells", "dice"), [({"capped_by": "Sport"}, 2 * 9), ({"substitute": "Dodge"}, 30 // 3)])
def test_a_cap_is_double_and_a_substitute_a_third_unless_the_entry_says(cells, dice):
    level = 20 if "capped_by" in cells else 1
    sheet = made(f"Juggling {level}, Sport 9, Dodge 30")
    assert roll_of(sheet, "Juggling", rules=brewing("skill", name="Juggling", **cells))[0] == dice


def test_a_spell_with_only_a_realm_and_a_level_changes_no_target():
    mage, foe = made("Light Magic 2, Light I 1", name="Mage"), made(name="Foe")
    outcome = FFRE.spells.cast(mage, Attempt("Light I"), [foe], scene(BOOK_ONLY, "d12: 7 7"))
    assert (outcome.others, "no target is changed" in told(outcome)) == ([foe], True)


def test_an_entrys_source_names_the_very_figures_that_are_not_the_books():
    assert KINDS["weapon"].find("Broadsword", RULES).source == "Melee; house default: Durability, Price"
    assert kinds.SPELL.find("Light I", RULES).source.endswith("house default: Aim, Range, Duration, Targets")
    assert kinds.SKILL.find("Sword", RULES).source == "Skills"
    assert kinds.SKILL.find("Axe", RULES).source == "house default"
