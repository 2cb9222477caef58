"""Advantages; Perks; Skill Costs: what the answers to the guide buy, and at what cost."""

from fractions import Fraction

import pytest

from rules.ffre.creation import building
from rules.ffre.house_rules import Learning
from rules.ffre.sheet import Draft, FfreSheet
from rules.ffre.tables import definitions
from tests.rules.ffre.cast import BOOK_ONLY, RULES


def built(species="Human", rules=RULES, **answers):
    answers = {key.replace("_", " "): text for key, text in answers.items()}
    draft = Draft(budget=100, split=(34, 6, 10, 50), answers=answers)
    return building.built(FfreSheet(name="Knight", species=species), draft, rules)


def bought(made):
    return [(each.what, each.cost) for bill in made.bills for each in bill.purchases]


def problem(made):
    return "".join(bill.problem for bill in made.bills)


@pytest.mark.parametrize(
    ("levels", "cash", "funds"), [(-2, 0, 1), (-1, 2, 7), (0, 10, 30), (1, 40, 120), (3, 640, 1920)]
)
def test_each_level_of_wealth_multiplies_it_by_four(levels, cash, funds):
    assert (built(cash=str(levels)).sheet.money, building.funds({"funds": str(levels)})) == (cash, funds)


@pytest.mark.parametrize(
    ("levels", "why"),
    [
        ("-3", "Levels of cash must be at least −2, not −3."),
        ("12", ""),
        ("13", "Levels of cash must be at most 12, not 13."),
    ],
)
def test_the_limits_of_wealth(levels, why):
    assert problem(built(cash=levels)) == why


def test_a_level_of_wealth_costs_8_perk_points_unless_a_price_is_entered():
    assert bought(built(cash="2", funds="2", funds_price="3")) == [
        ("Starting cash +2 (a house default price)", 16),
        ("Equipment funds +2", 6),
    ]


def test_only_a_rank_in_an_organisation_becomes_rank_points():
    sheet = built(perks="Rank (Guild) = 4; Contact (smuggler) = 2; Rank = 1").sheet
    assert {name: each.points for name, each in sheet.memberships.items()} == {"Guild": 4}
    assert sheet.perks == {"Contact (smuggler)": 2, "Rank": 1}


@pytest.mark.parametrize(
    ("species", "acuity", "refused"), [("Human", 2, False), ("Human", 3, True), ("Dwarf", 3, False)]
)
def test_a_humans_senses_are_at_most_two_levels_sharper(species, acuity, refused):
    made = built(species, advantages=f"Acuity (Vision) -1 = -1; Acuity (Hearing) +{acuity} = 1")
    assert problem(made) == ("A Human's acuity can be at most +2. Buy less of it." if refused else "")


def test_what_is_bought_adds_to_a_package_as_far_as_the_scale_goes():
    traits = "Acuity (Smell) +3, Talent (Sword) 2, Talent (Bow) 1, Fitness +20"
    rules = definitions.species(RULES, "Gnoll", "0", None, traits, 0).rules
    advantages = "Acuity (Smell) +3 = 1; Talent (Sword) 2 = 1; Talent (Bow) 1 = 1; Fitness +20 = 1"
    sheet = built("Gnoll", rules, advantages=advantages).sheet
    assert (sheet.acuity, sheet.talents, sheet.fitness) == ({"Smell": 5}, {"Sword": 3, "Bow": 2}, 3 + 30)


@pytest.mark.parametrize(("sold", "below"), [(1, Fraction(21)), (20, Fraction(30))])
def test_fitness_is_sold_down_no_more_than_30_below_constitution(sold, below):
    rules = definitions.species(RULES, "Slug", "0", None, "Fitness -20", 0).rules
    sheet = built("Slug", rules, advantages=f"Fitness -{sold} = 0").sheet
    assert (sheet.fitness, sheet.max_stamina, Fraction(sheet.fitness_tenths, 10)) == (0, 0, -below)


def test_commas_separate_regimens_and_lores():
    """At aptitude 3 a Cantrip costs 20, and a Normal lore 60."""
    rules = definitions.regimen(definitions.regimen(RULES, "Drill", "Sword 100").rules, "School", "History 70").rules
    made = built(rules=rules, regimens="Drill, School", lores="Light I, Script: Ogham")
    assert bought(made) == [("Drill", 100), ("School", 70), ("Light I", 20), ("Script: Ogham", 60)]


def test_a_comma_can_be_part_of_a_perks_name():
    assert built(perks="Home, fortified = 3").sheet.perks == {"Home, fortified": 3}


def test_a_players_own_figures_price_a_skill():
    """Complexity +1 puts the plateau at 2, so the second level is already double: 40 + 80."""
    made = built(figures="Juggling DDDDAAP 4 +1 MD:C", levels="Juggling 2")
    assert made.sheet.skills["Juggling"].learning == Learning(
        block="DDDDAAP", difficulty=4, complexity=1, influence={"MD": "C"}
    )
    assert [(*each, each.remark) for each in made.bills[3].purchases] == [
        ("The player's own price for Juggling (DDDDAAP 4)", 0, True),
        ("Juggling 2", 120, False),
    ]


def test_a_players_own_figures_do_not_reprice_the_books_skill():
    made = built(figures="sword DDDDAAP 1", levels="Sword 1")
    assert bought(made) == [("Your block for Sword is not used, as it has a price here", 0), ("Sword 1", 60)]


@pytest.mark.parametrize(
    ("figures", "why"),
    [
        ("1 -2", ""),
        ("10000 +2", ""),
        ("0", "A difficulty must be at least 1, not 0."),
        ("10001", "A difficulty must be at most 10,000, not 10,001."),
        ("6 -3", "A complexity must be at least −2, not −3."),
        ("6 +3", "A complexity must be at most 2, not 3."),
    ],
)
def test_the_limits_of_a_players_own_figures(figures, why):
    assert problem(built(figures=f"Juggling DDDDAAP {figures}")) == why


def test_gear_is_bought_to_the_last_penny_and_arms_are_equipped():
    """12 + 10 + 4, and two ropes at 2, make the 30d of funds."""
    made = built(gear="Broadsword, Heavy leather, Rope, Rope, Shield, Torches")
    assert [(item.name, item.quantity, item.equipped) for item in made.sheet.items] == [
        ("Broadsword", 1, True),
        ("Heavy leather", 1, True),
        ("Rope", 2, False),
        ("Shield", 1, True),
    ]
    assert problem(made).startswith("Torches costs 1d, and 0d of 30d are left.")


def test_without_house_defaults_gear_has_no_price():
    assert problem(built(rules=BOOK_ONLY, gear="Broadsword")).startswith("Broadsword has no price here.")


def test_a_page_lists_twelve_faults_and_counts_the_rest():
    faults = problem(built(figures=";".join(f"Skill{number}" for number in range(1, 16)))).splitlines()
    assert (len(faults), faults[11].startswith("“Skill12”"), faults[12]) == (13, True, "… 3 more faults")


@pytest.mark.parametrize(
    ("blank", "why"),
    [
        ("Athletic", "is not a name with a number. Write it like Strength 4."),
        ("advantages", "has no price."),
        ("levels", "is not a name with a number. Write it like Sword 4."),
        ("figures", "needs a name, a block of 7 letters and a difficulty"),
    ],
)
def test_a_fault_quotes_the_first_40_characters_of_its_line(blank, why):
    assert problem(built(**{blank: "x" * 50})).startswith(f"“{'x' * 40}” {why}")
