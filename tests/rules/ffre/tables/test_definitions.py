"""What a GM defines with /ffre gm: each definition as it is read back, and its limits."""

import pytest

from rules.errors import Refusal
from rules.ffre.creation import building
from rules.ffre.house_rules import FfreRules
from rules.ffre.sheet import Draft, FfreSheet
from rules.ffre.tables import definitions
from rules.ffre.tables.definitions import Figures
from rules.sheet import ItemKind
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made


def skill(figures=None, *, name="Juggling", group=None, cap=None, substitute=None):
    return definitions.skill(BOOK_ONLY, name, figures or Figures(), group, cap, substitute)


def species(costs=None, traits=None, name="Elf", appearance=0):
    return definitions.species(RULES, name, "5", costs, traits, appearance)


def organisation(ranks="Private 1", prefers=None):
    return definitions.organisation(RULES, "Army", ranks, prefers)


def read_back(defined):
    return f"{defined.report.headline.removeprefix('Defined: ')}: {defined.report.working[0]}"


def ladder(length):
    return ", ".join(f"Rank{chr(97 + at // 26)}{chr(97 + at % 26)} 1" for at in range(length))


READ_BACK = {
    "Juggling: no block": skill,
    "Juggling: DDDDAAP, Difficulty 6": lambda: skill(Figures("DDDDAAP")),
    "Juggling: DDDDAAP, MD:C, Difficulty 10000, Complexity −1": lambda: skill(Figures("DDDDAAP", 10_000, -1, "md:c")),
    "Juggling: no block, Circus, at most 100 × Acrobatics": lambda: skill(group="Circus", cap="acro 100"),
    "Juggling: no block, at most ½ × Sword": lambda: skill(cap="Sword 0.5"),
    "Juggling: no block, Sport stands in at 1/1": lambda: skill(substitute="Sport 1"),
    "Juggling: no block, Sport stands in at 1/10": lambda: skill(substitute="Sport 10"),
    "Runes: IIW, Difficulty 6": lambda: definitions.lore(RULES, "Runes", Figures("IIW"), None, None, None),
    "Script: no block, after Weak Accent, enhances Reading, cap × 1½": lambda: definitions.lore(
        BOOK_ONLY, "script", Figures(), "weak", "read", "1.5"
    ),
    "Drill: Sword 1, First Aid 300": lambda: definitions.regimen(RULES, "Drill", "sword 1, first aid 300"),
    "Elf: 5 DP": species,
    "Dwarf: 5 DP, Will −8 −2 0 3, Empathy 2, highest Appearance −2": lambda: species(
        "WIL -8 -2 0 3", "Empathy 2", "dwarf", 2
    ),
    "Army: Private 1; prefers nothing": organisation,
    "Army: Private 1, Marshal 10; prefers Strength 1, Will 3": lambda: organisation(
        "Private 1, Marshal 10", "STR 1, Will 3"
    ),
    "Sprint: 1 round, Pace × 3": lambda: definitions.pace(RULES, "sprint", "6 s", "3"),
    "Crawl: 6 minutes": lambda: definitions.pace(RULES, "Crawl", "6 min", None),
    "fast with no lore: +3 RD, Spell Energy × 4": lambda: definitions.casting(RULES, "fast", 3, 4, None),
    "slow with Slow Cast: −1 RD, Spell Energy × 1": lambda: definitions.casting(RULES, "slow", -1, 1, "slow"),
    "Kettle: gear, no stats": lambda: definitions.item(RULES, "Kettle", None, None, None),
    "Flail: weapon, Damage 1d8": lambda: definitions.item(RULES, "Flail", ItemKind.WEAPON, "Damage 1d8", None),
}


@pytest.mark.parametrize("expected", READ_BACK)
def test_a_definition_is_read_back_with_its_figures(expected):
    assert read_back(READ_BACK[expected]()) == expected


@pytest.mark.parametrize(
    ("define", "why"),
    [
        (lambda: skill(Figures("DDDDAAP", 10_001)), "at most 10,000"),
        (lambda: skill(cap="Sword 0"), "above 0, and at most 100"),
        (lambda: skill(cap="Sword 100.5"), "above 0, and at most 100"),
        (lambda: skill(substitute="Sport 0"), "at least 1"),
        (lambda: skill(substitute="Sport 11"), "at most 10"),
        (lambda: definitions.regimen(RULES, "Drill", "Sword 0"), "at least 1"),
        (lambda: organisation("Private 0"), "at least 1"),
        (lambda: organisation("Marshal 11"), "at most 10"),
        (lambda: organisation(prefers="Will 0"), "at least 1"),
        (lambda: organisation(prefers="Will 4"), "at most 3"),
        (lambda: organisation(""), "1 to 50 names"),
        (lambda: organisation(f"Private 1, {'x' * 50}"), f"“Private 1, {'x' * 29}” must be 1 to 50 names"),
        (lambda: organisation(ladder(51)), "1 to 50 names"),
        (lambda: species("Will -8 -2 3"), "Will needs rising costs"),
        (lambda: species("Will 0 3 2"), "Will needs rising costs"),
        (lambda: species("Will " + " ".join(map(str, range(31)))), "Will needs rising costs"),
        (lambda: species("x" * 50), f"^{'x' * 40} needs rising costs"),
        (lambda: species(traits="Wings 1, Tail 1"), r"“Wings” is no trait .* Advantage \(Wings\) 0"),
        (lambda: species(traits="Will 4"), "attributes go in costs"),
        (lambda: species(traits="Empathy 2".ljust(1001)), "at most 1,000 characters"),
        (lambda: definitions.thresholds(RULES, "Physical Discomfort", "-1"), "at least 0"),
        (lambda: definitions.thresholds(RULES, "Physical Discomfort", " ".join(map(str, range(21)))), "at most 20"),
    ],
)
def test_a_definition_out_of_bounds_is_refused(define, why):
    with pytest.raises(Refusal, match=why):
        define()


def test_the_largest_definitions_can_be_stored():
    rules = definitions.species(
        RULES, "Elf", "-10000", "Will " + " ".join(map(str, range(30))), "Empathy 2".ljust(1000), 6
    ).rules
    rules = definitions.organisation(rules, "Army", ladder(50), None).rules
    rules = definitions.thresholds(rules, "Physical Discomfort", " ".join(map(str, range(20)))).rules
    stored = FfreRules.model_validate_json(rules.model_dump_json())
    assert (len(stored.species["Elf"].costs["Will"]), len(stored.organisations["Army"].ranks)) == (30, 50)
    assert stored.discomfort == tuple(range(20))


def test_a_server_defines_200_of_a_kind():
    rules = RULES.but(regimens={f"Drill {number}": {"Sword": 1} for number in range(199)})
    full = definitions.regimen(rules, "School", "History 1").rules
    with pytest.raises(Refusal, match="at most 200 regimens"):
        definitions.regimen(full, "College", "History 1")


@pytest.mark.parametrize(
    ("counter", "typed", "thresholds", "effect"),
    [
        ("Physical Discomfort", "10, 5 10", "thresholds at 5, 10", "adds 1 to the RD of every roll"),
        ("Metabolic Disruption", "none", "no thresholds", "is a stage, shown on the sheet"),
    ],
)
def test_thresholds_are_sorted_and_their_effect_is_told(counter, typed, thresholds, effect):
    report = definitions.thresholds(RULES, counter, typed).report
    assert (report.headline, report.working) == (f"{counter}: {thresholds}", [f"Each threshold exceeded {effect}."])


def test_a_species_is_born_at_the_value_that_costs_nothing():
    assert made("Strength 3", race="Elf", rules=species("Will -8 -4 -2 0 3").rules)["Will"] == 4


@pytest.mark.parametrize(("column", "costs"), [("male", [3, 2]), ("female", [4, 3])])
def test_a_species_pays_a_humans_costs_for_the_attributes_that_it_leaves_out(column, costs):
    draft = Draft(budget=100, split=(50, 0, 0, 0), answers={"Athletic": "Strength 4, Size 4"})
    bill = building.built(FfreSheet(name="Elf", species="Elf", column=column), draft, species().rules).bills[0]
    assert [each.cost for each in bill.purchases] == costs
