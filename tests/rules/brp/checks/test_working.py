"""What a check shows, its odds, and what bears on its chance (chapters 3 and 5). Spot is 45."""

from fractions import Fraction

import pytest

from rules.action import Attempt
from rules.brp import BRP
from rules.brp.checks import categories, chances, cooperation, rolls, skills
from rules.brp.checks.grades import Grade, grade
from rules.brp.creation.creatures import CREATURES, KIND
from rules.brp.gear.items import GEAR
from rules.brp.house_rules import BrpRules
from rules.errors import Refusal
from rules.homebrew import Brewed, Homebrew
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.pressing import press

RULES = BrpRules()
SKELETON = CREATURES.make("Bones", KIND.in_book("Skeleton"), at()).sheet


def under(change, sheet=ARIA):
    return BRP.effects.begin(sheet, "Charm", change, None, at()).sheet


@pytest.mark.parametrize(
    ("attempt", "roll", "working"),
    [
        (Attempt("Spot"), 50, ["Rolled 50 against 45%", "crit ≤3 · special ≤9 · fumble ≥98"]),
        (Attempt("STR"), 70, ["Rolled 70 against 60%", "STR 12 × 5", "crit ≤3 · special ≤12 · fumble ≥98"]),
        (Attempt("1"), 50, ["Rolled 50 against 1%", "crit ≤1 · special ≤1 · fumble ≥96"]),
        (Attempt("0"), 50, ["Rolled 50 against 0%", "fumble ≥96"]),
        (Attempt("1000"), 96, ["Rolled 96 against 1,000%", "crit ≤50 · special ≤200 · fumble ≥100"]),
        (
            Attempt("Spot", "difficult", "-30"),
            50,
            ["Rolled 50 against −7%", "Spot 45%, halved as difficult, −30 modifier", "fumble ≥96"],
        ),
        (Attempt("Spot", "automatic"), "", ["Automatic: no roll."]),
        (Attempt("Spot", "impossible"), "", ["Impossible: no roll."]),
    ],
)
def test_a_check_shows_its_roll_its_sum_and_its_bands(attempt, roll, working):
    assert rolls.check(ARIA, attempt, at(f"d100: {roll}")).report.working == working


def test_a_plain_number_is_kept_from_those_who_overhear():
    heard = [rolls.check(ARIA, Attempt(trait), at("d100: 50")).report.overheard for trait in ("Spot", "45")]
    assert heard == ["Failure: Aria's Spot", "Failure: Aria"]


@pytest.mark.parametrize(
    ("attempt", "hundredths", "success", "notes"),
    [
        (Attempt("Spot"), [3, 6, 36, 52, 3], 45, []),
        (Attempt("Spot", "easy"), [5, 13, 72, 9, 1], 90, ["Spot 45%, doubled as easy"]),
    ],
)
def test_the_odds_of_each_grade(attempt, hundredths, success, notes):
    odds = rolls.odds(ARIA, attempt, RULES)
    assert [share for _, share in odds.grades] == [Fraction(each, 100) for each in hundredths]
    assert (odds.success, odds.notes) == (Fraction(success, 100), notes)


@pytest.mark.parametrize(
    ("sheet", "attempt", "best"),
    [
        (ARIA, Attempt("Spot", None, "-50"), 5),
        (ARIA, Attempt("Spot", "long shot"), 1),
        (typed("STR 1"), Attempt("STR", "x1"), 5),  # its rating is 5
        (ARIA, Attempt("4"), 4),
    ],
)
def test_01_to_05_succeeds_by_the_unmodified_rating(sheet, attempt, best):
    assert rolls.odds(sheet, attempt, RULES).success == Fraction(best, 100)


def test_a_fumble_starts_at_96_with_no_chance_at_all():
    assert [grade(roll, 0, 0) for roll in (95, 96)] == [Grade.FAILURE, Grade.FUMBLE]


@pytest.mark.parametrize(
    ("sheet", "attempt", "why"),
    [
        (ARIA, Attempt("1001"), "at most 1,000"),
        (ARIA, Attempt("-1"), "at least 0"),
        (SKELETON, Attempt("CON"), "no CON"),
    ],
)
def test_checks_that_are_refused(sheet, attempt, why):
    with pytest.raises(Refusal, match=why):
        rolls.check(sheet, attempt, at())


LOADED = GEAR.add(ARIA, at(), "Anvil", weight="15").sheet  # 2 over the limit


@pytest.mark.parametrize(
    ("sheet", "trait", "chance"),
    [
        (LOADED, "Hide", 55),
        (LOADED, "DEX", 55),
        (LOADED, "STR", 60),
        (LOADED, "Spot", 45),
        (ARIA.but(held=1), "Hide", 33),
        (ARIA.but(held=1), "STR", 30),
        (ARIA.but(held=1), "Spot", 45),
        (under("STR +2"), "STR", 70),
        (under("DEX +2"), "Dodge", 30),
        (under("Knowledge +10"), "Knowledge (History)", 15),
        (under("Melee Weapon +10"), "Rapier", 25),
        (under("Melee Weapon +10", typed("Rapier 30")), "Rapier", 40),
        (under("defence +10"), "Dodge", 36),
        (under("defence +10"), "Spot", 45),
        (ARIA, "Fly", 7),
        (ARIA, "Gaming", 26),
        (ARIA, "Own Language", 75),
        (ARIA, "Language (Own)", 75),
        (typed("INT 201"), "Language", 1000),
    ],
)
def test_what_a_characters_state_does_to_a_chance(sheet, trait, chance):
    assert chances.chance_of(sheet, Attempt(trait), RULES).value == chance


@pytest.mark.parametrize(("skill", "noted"), [({}, True), ({"Dodge": 40}, False)])
def test_an_effect_on_a_characteristic_is_named_where_the_chance_rests_on_it(skill, noted):
    steps = chances.chance_of(under("DEX +2").but(skills=skill), Attempt("Dodge"), RULES).steps
    assert ("DEX includes +2 Charm" in steps) == noted


@pytest.mark.parametrize(("count", "trait", "ticked"), [(499, "Spot", True), (500, "Spot", False), (500, "POW", True)])
def test_a_tick_needs_room_for_its_skill(count, trait, ticked):
    after, lines = chances.give_tick(ARIA.but(skills={f"Trick {n}": 1 for n in range(count)}), trait, at())
    assert bool(after.ticks) == ticked
    assert lines == [{"Spot": "✓ Experience tick", "POW": "✓ POW tick"}[trait]] if ticked else "500 skills" in lines[0]


@pytest.mark.parametrize(("trait", "ticked"), [("Knowledge (Law)", False), ("Spot", True)])
def test_a_barred_skill_takes_its_specialties_with_it(trait, ticked):
    assert bool(rolls.check(ARIA, Attempt(trait), at("d100: 1", untickable=("Knowledge",))).sheet.ticks) == ticked


@pytest.mark.parametrize(("base", "chance"), [("30", 30), ("0", 0), ("dex x 3", 39), ("STR/5 + EDU", 3), ("weapon", 0)])
def test_the_base_of_a_homebrew_skill(base, chance):
    rules = BrpRules(homebrew=Homebrew([Brewed("skill", {"name": "Juggle", "base_chance": base})]))
    assert (skills.ratings(ARIA, rules)["Juggle"], skills.category(ARIA, "Juggle", rules)) == (chance, "Other")


@pytest.mark.parametrize("base", ["-1", "1001", "LUCK*2", "+".join(["DEX"] * 9) + "+STR*2"])
def test_a_base_that_is_no_percentage_or_short_formula_is_refused(base):
    with pytest.raises(Refusal, match="no formula"):
        skills.SKILL.read({"name": "Juggle", "base_chance": base})


def test_only_a_skill_with_specialties_takes_a_new_one():
    assert skills.find(ARIA, "repair (Clocks)") == ("Repair (Clocks)", 15)
    assert skills.find(typed("Repair (Clocks) 40"), "Repair (Clo") == ("Repair (Clocks)", 40)
    with pytest.raises(Refusal, match="skill or characteristic"):
        skills.find(ARIA, "Climb (Trees)")


@pytest.mark.parametrize(
    ("sheet", "skill", "bonus"),
    [(typed("Blast 40"), "Blast", 5), (typed("Juggle 40"), "Juggle", 0), (SKELETON, "Dodge", 0), (ARIA, "Rapier", 6)],
)
def test_the_category_of_a_bonus(sheet, skill, bonus):
    """Mental is INT 15's 5. Combat is DEX 13's 3, with 2 for INT and 1 for STR."""
    assert categories.of_skill(sheet, skill, BrpRules(category_bonuses="on")) == bonus


@pytest.mark.parametrize(("first", "second", "why"), [("Spot", "40", "by name"), ("Spot", "spot", "Both of those")])
def test_a_combined_roll_takes_two_different_skills(first, second, why):
    with pytest.raises(Refusal, match=why):
        rolls.combined(ARIA, Attempt(first), second, at())


def test_luck_stands_in_for_both_skills_of_a_combined_roll():
    missed = rolls.combined(ARIA, Attempt("Hide"), "Spot", at("d100: 90", fate_points=True))
    lucky = press(missed, "Trust to Luck", at("d100: 28", fate_points=True), ARIA)
    assert (lucky.report.headline, len(lucky.report.working)) == ("Success: Aria's Spot and Hide", 1)


def test_asking_for_help_spells_out_the_skill():
    assert cooperation.begin(ARIA, Attempt("spo", "easy", "+5"), at())[0] == Attempt("Spot", "easy", "+5")
    with pytest.raises(Refusal, match="by name"):
        cooperation.begin(ARIA, Attempt("45"), at())
