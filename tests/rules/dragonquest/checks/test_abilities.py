"""Checking what a profession can do (§28.1, §30 to §50)."""

import pytest

from rules.action import Attempt
from rules.dragonquest.checks import abilities
from rules.errors import Refusal
from tests.rules.dragonquest.heroes import DQ, RULES, edited, hero, scene
from tests.rules.dragonquest.trappings import brewed, under


def check(sheet, *attempt, roll=50, rules=RULES, **circumstances):
    return DQ.check(sheet, Attempt(*attempt), scene(f"d100: {roll}", rules, **circumstances))


LOCK = "where difficulty is the lock's rank"


@pytest.mark.parametrize(
    ("held", "attempt", "chance", "working"),
    [
        ("Thief 3", ["Pick Lock", "2"], 36, f"2 × MD 15 + 6 × rank 3 − 6 × difficulty 2, {LOCK}"),
        ("Thief 3", ["Pick Lock", "0"], 48, f"2 × MD 15 + 6 × rank 3 − 6 × difficulty 0, {LOCK}"),
        ("Thief 3", ["pick l"], 48, f"2 × MD 15 + 6 × rank 3 − 6 × difficulty 0, {LOCK} (none was given)"),
        ("Thief 0, Spy 4", ["Pick Lock", "0"], 31, f"MD 15 + 4 × rank 4 − 6 × difficulty 0, {LOCK}"),
        ("Thief 0, Spy 3", ["Pick Lock", "0"], 30, f"2 × MD 15 + 6 × rank 0 − 6 × difficulty 0, {LOCK}"),
        ("Courtier 2", ["Etiquette", "Beauty"], 55, "3 × PB 15 + 5 × rank 2"),
        (
            "Courtier 2",
            ["Etiquette"],
            25,
            "3 × PC 5 + 5 × rank 2, with PC unless difficulty names another characteristic",
        ),
        ("Thief 9", ["Detect Trap"], 99, "PC 5 + 11 × rank 9, ceiling 99%"),
        ("Alchemist 8", ["Avoid Accident"], 99, "70 + 2 × rank 8 + MD 15, ceiling 99%"),
        ("Ranger 1", ["Route Finding", None, "primary environment"], 25, "2 × PC 5 + 5 × rank 3"),
        (
            "Merchant 7",
            ["Assay Common Item", None, "speciality"],
            100,
            "PC 5 + 12 × rank 7, +14 speciality, ceiling 100%",
        ),
    ],
)
def test_an_abilitys_working(held, attempt, chance, working):
    assert check(hero(held), *attempt).report.working[:2] == [f"Rolled 50 against {chance}%", working]


@pytest.mark.parametrize(("held", "chance"), [("Herbalist 1", 10 + 15), ("Herbalist 1, Ranger (Woods) 3", 10 + 15 + 3)])
def test_a_ranger_finds_herbs_more_easily(held, chance):
    assert DQ.traits(hero(held), RULES)["Find Herbs"] == chance


def test_the_offered_chance_stops_at_its_ceiling():
    offered = DQ.traits(hero("Thief 9, Alchemist 8, Navigator 0, PC 40"), RULES)
    assert [offered[name] for name in ("Detect Trap", "Avoid Accident", "Perceive Danger at Sea")] == [99, 99, 90]


def test_an_effect_on_a_speciality_reaches_its_abilities():
    ranger = under(hero("Ranger (Woods) 1"), "Ranger (Woods) +6")
    assert check(ranger, "Route Finding").report.working[0] == "Rolled 50 against 21%"


@pytest.mark.parametrize(
    ("held", "ability", "grade"), [("Healer 0", "Empathy", "Success"), ("Ranger 10", "Foraging", "Failure")]
)
def test_100_fails_all_but_what_never_does(held, ability, grade):
    assert check(hero(held), ability, roll=100).report.headline.startswith(grade)


@pytest.mark.parametrize(
    ("held", "modifier", "grade"),
    [
        ("Merchant 7", "speciality", "Success"),  # PC 5 + 84 + 14
        ("Merchant 7", "speciality, -3", "Success"),
        ("Merchant 7", "speciality, -4", "Failure"),
        ("Merchant 10", None, "Failure"),
    ],
)
def test_a_merchants_speciality_is_certain_at_100(held, modifier, grade):
    assert check(hero(held), "Assay Common Item", None, modifier, roll=100).report.headline.startswith(grade)


@pytest.mark.parametrize(
    ("held", "attempt", "why"),
    [
        ("Healer 0", ["Cure Infection"], "takes Healer rank 1"),
        ("Healer 2", ["Heal Endurance"], "Heal Endurance takes Healer rank 3, which Hero doesn't have"),
        ("", ["Pick Lock"], "takes Spy rank 0 or Thief rank 0"),
        ("Thief 1", ["Detect Trap", "3"], "has no difficulty"),
        ("Thief 1", ["Pick Lock", "-1"], "at least 0"),
        ("Thief 1", ["Pick Lock", "100001"], "at most 100,000"),
        ("Thief 1", ["Detect Trap", None, "primary environment"], "no modifier"),
        ("Navigator 1", ["Pilots a ship of"], "no trait"),
        ("Astrologer 1, FT 9/20", ["Make Prediction"], "costs 10 FT, and Hero has 9"),
    ],
)
def test_an_ability_is_refused(held, attempt, why):
    with pytest.raises(Refusal, match=why):
        check(hero(held), *attempt)


@pytest.mark.parametrize("typed", ["Tracking", "Trac"])
def test_the_sheets_own_trait_comes_before_an_ability(typed):
    assert check(hero("Ranger 1, Tracking 66"), typed).report.working[1] == "Tracking 66%"


def test_a_whole_ability_comes_before_part_of_a_trait():
    assert check(hero("Ranger 1, Tracking Deer 66"), "Tracking").report.headline == "Failure: Hero's Tracking"


@pytest.mark.parametrize(
    ("held", "ability", "lines"),
    [
        ("Thief 3", "Pick Lock", ["Takes 90 seconds"]),
        ("Thief 12", "Remove Trap", ["Takes 1 minute"]),
        ("Thief 3", "Detect Aperture", []),
        ("Spy 3", "Hiding", ["Only for a Spy who chose this ability."]),
        ("Healer 3", "Ranged Empathy", ["Takes 5 seconds", "Only for a Healer who chose this ability."]),
    ],
)
def test_what_follows_the_roll(held, ability, lines):
    assert check(hero(held), ability).report.working[2:] == lines


def test_an_ability_takes_its_fatigue():
    seer = hero("Astrologer 1").but(bruised=4)
    after = check(seer, "Make Prediction").sheet
    assert (after.fatigue, after.bruised) == (20 - 2 - 10, 4)
    assert check(edited(seer, "FT 10/20"), "Make Prediction").sheet.fatigue == 0


def test_a_secret_roll_or_a_healers_check_takes_no_fatigue():
    secret = check(hero("Astrologer 1"), "Make Prediction", secret=True)
    assert (secret.sheet.fatigue, secret.report.working[-1]) == (20, "A secret roll doesn't take its 10 FT.")
    assert check(hero("Thief 1"), "Detect Aperture", secret=True).report.working[2:] == []
    healer = check(hero("Healer 3"), "Heal Endurance")
    assert (healer.sheet.fatigue, "heals nobody" in healer.report.working[-1]) == (20, True)


def test_a_servers_ability_replaces_the_books():
    rules = brewed("ability", name="Detect Trap", skill="Thief", formula="pc + rank + stat")
    assert DQ.traits(hero("Thief 2"), rules)["Detect Trap"] == 7


def test_the_modifiers_offered_are_the_characters_own():
    offered = [DQ.offers["modifier"](hero(held), RULES) for held in ("Ranger 0", "Merchant 0")]
    assert [("primary environment" in each, "speciality" in each) for each in offered] == [(True, False), (False, True)]


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("Dagger", ("Dagger", None)),
        ("Dagger 1", ("Dagger", 1)),
        ("Hand axe rank 2", ("Hand axe", 2)),
        ("Hand axe", ("Hand axe", None)),
        ("7", ("7", None)),
        ("Dagger 9999", ("Dagger", 9999)),
        ("Dagger 10000", ("Dagger 10000", None)),
    ],
)
def test_a_name_with_a_rank(typed, read):
    assert abilities.name_and_rank(typed) == read


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("language (elven)", "Language (Elvish)"),
        ("language (baker)", "Language (Baker)"),
        ("knowledge (elven)", "Knowledge (Elven)"),
        ("ranger (deep woods)", "Ranger (Deep woods)"),
        ("thief", "Thief"),
    ],
)
def test_a_name_is_spelled_as_the_book_has_it(typed, name):
    assert abilities.spelled(typed) == name
