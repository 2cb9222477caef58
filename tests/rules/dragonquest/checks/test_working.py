"""The chance of a check, and the working that is shown for it (§2, §7.8, §29)."""

from fractions import Fraction

import pytest

from rules.action import Attempt
from rules.dragonquest.checks import rolls
from rules.dragonquest.creation import shapes
from rules.durations import MINUTE
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.heroes import DQ, RULES, carrying, hero, scene
from tests.rules.dragonquest.trappings import beastly, brewed, cursed, under

HERO = hero()
ROGUE = hero("Stealth 2, Thief 3, Spy 2, Assassin 1", gear=["Cloth"])
WOLF = shapes.shift(carrying(hero(race="shapechanger"), 10), 4, scene()).sheet


def check(sheet, *attempt, roll=50, rules=RULES):
    return DQ.check(sheet, Attempt(*attempt), scene(f"d100: {roll}", rules)).report


@pytest.mark.parametrize(
    ("sheet", "attempt", "chance", "working"),
    [
        (HERO, ["PS"], 45, "PS 15 × 3 (the usual factor)"),
        (HERO, ["Strength", "½"], 7, "PS 15 × ½"),
        (HERO, ["PS", "x5"], 75, "PS 15 × 5"),
        (hero(PS=20), ["PS", "5"], 95, "PS 20 × 5, ceiling 95%"),
        (HERO, ["PS", "1", "+71"], 86, "PS 15 × 1, +71 modifier"),
        (HERO, ["PS", "1", "+72"], 86, "PS 15 × 1, +72 modifier, ceiling 86%"),
        (hero(race="giant"), ["MA", "2", "minor magic"], 45, "MA 15 × 3 (one easier for a giant)"),
        (hero(race="giant"), ["MA", "2"], 30, "MA 15 × 2"),
        (HERO, ["MA", "2", "minor magic"], 30, "MA 15 × 2"),
        (HERO, ["PB", "2", "reaction"], 40, "PB 15 × 2, +10 human"),
        (hero("PB 15", race="elf"), ["PB", "2", "reaction"], 30, "PB 15 × 2"),
        (hero(race="elf"), ["AG", "2", "stealthy"], 40, "AG 15 × 2, +10 elf"),
        (hero(gear=["Leather"], PS=20), ["AG", "2"], 26, "AG 13 × 2"),  # 1 for the armour, 1 for its 18 lb
        (hero(gear=["Small round shield"]), ["MD", "2"], 26, "MD 13 × 2"),
        (under(HERO, "PS +2"), ["PS", "2"], 34, "PS 17 × 2, PS includes +2 Charm"),
        (under(HERO, "skills +4"), ["Flying"], 49, "45 (3 × AG 15), +4 Charm"),
        (HERO, ["0"], 0, "Base 0%"),
        (under(HERO, "checks +4"), ["60"], 64, "Base 60%, +4 Charm"),
        (hero("Spot 99"), ["Spot"], 99, "Spot 99%"),
        (hero("Thief 2"), ["Thief", "0"], 0, "Base 0% at rank 2"),
        (hero("Thief 2"), ["Thief", "99"], 92, "Base 99% at rank 2, ceiling 92%"),
        (hero("Climbing 1"), ["Climbing", "29 ft"], 66, "60 (4 × MD 15), +8 (8 × rank 1), −2 for 29 ft"),
        (HERO, ["Climbing", "100'", "claws"], 65, "60 (4 × MD 15), −10 for 100 ft, +15 claws"),
        (HERO, ["Climbing", "0"], 60, "60 (4 × MD 15)"),
        (hero(MD=25), ["Climbing"], 90, "100 (4 × MD 25), ceiling 90%"),
        (hero("Climbing 5"), ["Climbing"], 95, "60 (4 × MD 15), +40 (8 × rank 5), ceiling 95%"),
        (hero("Horsemanship 2", WP=16), ["Riding"], 31, "15 (half of AG + WP), +16 (8 × rank 2)"),
        (HERO, ["Riding", None, "pony"], 25, "15 (half of AG + WP), +10 pony"),
        (hero("Flying 2"), ["Flying"], 65, "45 (3 × AG 15), +20 (10 × rank 2)"),
        (
            ROGUE,
            ["Stealth"],
            69,
            "45 (3 × AG 15), +10 (5 × rank 2), +3 Thief, +4 (2 × Spy 2), +2 (2 × Assassin 1), +5 Cloth",
        ),
        (HERO, ["Stealth", "0"], 45, "45 (3 × AG 15)"),
        (HERO, ["Stealth", "7"], 38, "45 (3 × AG 15), −7 observer's PC"),
        (HERO, ["Stealth", "7", "alert observer"], 24, "45 (3 × AG 15), −21 observer's PC"),
        (
            carrying(hero("Swimming 1", PS=14, EN=16), 10.5),
            ["Swimming"],
            43,
            "14 PS, +15 AG, +16 EN, +8 (8 × rank 1), −10 load",
        ),
        (WOLF, ["Swimming", None, "lightly dressed"], 55, "15 PS, +15 AG, +15 EN, +10 lightly dressed"),
        (HERO, ["Concentration"], 60, "WP 15 × 4"),
        (cursed(HERO, "skin disease"), ["Concentration"], 45, "WP 15 × 3"),
        (HERO.timed(sleep_owed=30 * MINUTE), ["40"], 39, "Base 40%, −1 exhaustion"),
        (HERO.timed(sleep_owed=30 * MINUTE + 1), ["40"], 38, "Base 40%, −2 exhaustion"),
        (HERO.but(tired=41), ["40"], 39, "Base 40%, −1 exhaustion"),
    ],
)
def test_a_chance_and_its_working(sheet, attempt, chance, working):
    assert check(sheet, *attempt).working[:2] == [f"Rolled 50 against {chance}%", working]


@pytest.mark.parametrize(
    ("sheet", "modifier", "working"),
    [
        (HERO, "against Mind", "WP 15, +20 no college"),
        (under(HERO, "skills +5"), None, "WP 15, +20 no college"),
        (HERO, "consecrated ground, counterspell", "WP 15, +20 no college, +50 consecrated ground, +30 counterspell"),
        (hero(race="giant"), None, "WP 15, +20 no college, +10 hill giant"),
        (beastly(HERO, "MA"), None, "WP 15"),
        (hero("College: Illusion"), "against Bardic", "WP 15, +5 same branch"),
        (hero("College: Illusion"), "against Rune", "WP 15, −5 opposed branch"),
        (hero("College: Illusion"), "against Fire", "WP 15"),
        (hero("College: Fire"), "against Rune", "WP 15"),
    ],
)
def test_magic_resistance(sheet, modifier, working):
    assert check(sheet, "MR", None, modifier).working[1] == working


@pytest.mark.parametrize(
    ("attempt", "why"),
    [
        (["PS", "0.4"], "from ½, the hardest, to 5, the easiest; not 0.4"),
        (["PS", "5.5"], "not 5½"),
        (["1001"], "at most 1,000"),
        (["Climbing", "100001"], "at most 100,000"),
        (["Swimming", "3"], "Swimming has no difficulty factor"),
        (["Dagger"], "is a weapon"),
        (["Thief"], "Check Pick Lock, Open Safe, .* or Scale Structure, or give"),
        (["Language (Elvish)"], "Give it as the difficulty"),
    ],
)
def test_a_check_is_refused(attempt, why):
    with pytest.raises(Refusal, match=why):
        check(hero("Dagger 1, Thief 1, Navigator 1, Elvish 3"), *attempt)


def test_the_dead_make_no_check_and_the_helpless_are_noted():
    with pytest.raises(Refusal, match="is dead"):
        check(HERO.but(dead=True), "PS")
    assert check(HERO.but(stunned=True), "PS").working[-1] == "Hero is stunned."


@pytest.mark.parametrize(("roll", "tone"), [(45, Tone.GOOD), (46, Tone.BAD), (60, Tone.DISASTER)])
def test_the_tone_of_a_grade(roll, tone):
    assert check(HERO, "PS", roll=roll).tone is tone


@pytest.mark.parametrize(
    ("roll", "lines"), [(15, []), (29, ["The mount takes no notice."]), (30, ["The mount rebels."])]
)
def test_a_mount_rebels_at_a_miss_by_the_riders_willpower(roll, lines):
    assert check(HERO, "Horsemanship", roll=roll).working[2:] == lines


def test_a_bare_rating_is_not_overheard():
    assert [check(HERO, each).overheard for each in ("60", "PS")] == ["Success: Hero", "Failure: Hero's PS"]


def test_an_aspect_moves_the_roll_and_not_the_chance():
    solar = hero("Aspect: Solar")
    assert check(solar, "PS", None, "noon").working[0] == "Rolled 45 (50, −5 Solar aspect, noon) against 45%"
    assert DQ.odds(solar, Attempt("PS", None, "noon"), RULES).success == Fraction(50, 100)


@pytest.mark.parametrize(
    ("attempt", "grades"),
    [
        (["PS"], {"Success": 45, "Failure": 14, "Miserable failure": 41}),
        (["PS", "5", "+5"], {"Success": 80, "Failure": 10, "Miserable failure": 10}),  # over 70 + 15 + 5
        (["Climbing"], {"Success": 60, "Failure": 40}),
        (["100"], {"Success": 100, "Failure": 0}),
    ],
)
def test_the_odds(attempt, grades):
    odds = DQ.odds(HERO, Attempt(*attempt), RULES)
    assert (odds.success * 100, {name: share * 100 for name, share in odds.grades}) == (grades["Success"], grades)


@pytest.mark.parametrize(("roll", "passed"), [(44, True), (45, False)])
def test_a_roll_that_a_rule_calls_for_counts_effects_on_checks(roll, passed):
    found = rolls.passes("Grip", 40, scene(f"d100: {roll}"), under(HERO, "checks +4"))
    assert found == (passed, f"Grip: rolled {roll} against 44% (+4 Charm)")


HAGGLE = brewed("skill", name="Haggle", chance="30")
FALCONER = brewed("skill", name="Falconer", costs="100; 200; 300", chance="80", per_rank="10")


@pytest.mark.parametrize(
    ("sheet", "rules", "attempt", "working"),
    [
        (HERO, HAGGLE, ["Haggle"], "Haggle 30%"),
        (hero("Haggle 55"), HAGGLE, ["Haggle"], "Haggle 55%"),
        (under(HERO, "checks +4"), HAGGLE, ["Haggle"], "Haggle 30%, +4 Charm"),
        (hero("Falconer 1"), FALCONER, ["Falconer"], "Falconer 80%, +10 rank 1"),
        (hero("Falconer 2"), FALCONER, ["Falconer"], "Falconer 80%, +20 rank 2, ceiling 92%"),
        (hero("Falconer 2"), FALCONER, ["Falconer", "35"], "Base 35% at rank 2"),
        (under(hero("Falconer 0"), "checks +4"), FALCONER, ["Falconer"], "Falconer 80%, +4 Charm"),
    ],
)
def test_a_servers_own_skill(sheet, rules, attempt, working):
    assert check(sheet, *attempt, rules=rules).working[1] == working


@pytest.mark.parametrize("rules", [FALCONER, brewed("skill", name="Falconer")])
def test_a_servers_skill_with_ranks_or_no_base_must_be_on_the_sheet(rules):
    with pytest.raises(Refusal, match="no trait"):
        check(HERO, "Falconer", rules=rules)


def test_what_is_offered_for_a_check():
    offered = DQ.traits(hero("Thief 2").but(ranks={"Thief": 2}), RULES)
    wanted = {"PS": 15, "Flying": 0, "Thief": 2, "Magic Resistance": 35, "Concentration": 60, "Pick Lock": 42}
    assert {name: offered[name] for name in wanted} == wanted
