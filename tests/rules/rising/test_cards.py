"""What /rules says: the cards of Tables 11 and 12 and of the races, and the topics' figures."""

import pytest

from rules.errors import Refusal
from rules.rising import RISING, compendium
from rules.rising.tables import book
from tests.rules.rising.alice import RULES


def topic(title):
    return next(each for each in RISING.topics() if each.title == title)


def column(title, place):
    return [row[place] for row in topic(title).table[1:]]


def card(kind, name):
    return kind.card(kind.find(name, RULES)).lines


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("Tumbling", ["3 SP · starts at +21 · uses Dex or Force", "Group: Acrobatics Group"]),
        ("Listen", ["2 SP · starts at +0 · uses Perception", "Group: Recognition Group"]),
        ("Gardener", ["3 SP · starts at +20 · uses any one substat", "Group: Practical Knowledge Group"]),
        ("Weapon", ["3 SP · starts at +0 · uses no stat", "It is taken for one thing at a time, named in brackets."]),
    ],
)
def test_a_skills_card(name, lines):
    assert card(compendium.SKILL, name) == lines


def test_a_skills_card_gives_its_prerequisites_in_words():
    assert card(compendium.SKILL, "Clerical Seminary")[-1] == "Needs Clerical Dogma and Wis 8."


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        (
            "Iron Will",
            ["Self-Improvement · gained on a d20 roll of 5 or more · can be taken again", "The bot applies it."],
        ),
        (
            "Perfect Self",
            [
                "Needs 19 stages in all and Road to Fulfillment.",
                "Self-Improvement · gained on a d20 roll of 15 or more · taken once",
                "The GM applies it.",
            ],
        ),
    ],
)
def test_an_abilitys_card(name, lines):
    assert card(compendium.ABILITY, name)[1:] == lines


def test_a_races_card():
    assert card(compendium.RACE, "dwarf")[:2] == ["Medium · move 8 · step 4", "38 skill points, 12 culture points"]


@pytest.mark.parametrize(
    ("cells", "why"),
    [
        ({"ages": "40; 40; 50; 60"}, "must rise"),
        ({"raised": "Con", "lowered": "Cha; Con"}, "both raised and lowered"),
    ],
)
def test_a_faulty_race_is_refused(cells, why):
    with pytest.raises(Refusal, match=why):
        compendium.RACE.read({"name": "Dwarf", **cells})


def test_a_servers_own_skill_costs_3_and_takes_the_short_names_of_stats():
    rule = compendium.SKILL.read({"name": "Zorbing", "stats": "Agl; Strength"}).rule
    assert (rule.cost, rule.start, rule.stats) == (3, 0, ("Agility", "Str"))


@pytest.mark.parametrize(
    ("name", "parts"),
    [("Weapon (Sabre)", ("Weapon", "Sabre")), ("Odd (name", ("Odd (name", "")), ("Odd)", ("Odd)", ""))],
)
def test_only_closed_brackets_name_a_variety(name, parts):
    assert book.split(name) == parts


def test_table_1():
    rows = topic("Stats and bonuses").table
    assert (rows[1], rows[-1], len(rows)) == (["3", "−3", "−7"], ["18", "+3", "+7"], 17)


def test_the_ranges_of_raised_and_lowered_stats():
    assert topic("Races").lines == ("A raised stat runs from 5 to 19.", "A lowered one runs from 2 to 16.")
    assert ["half-orc", "9+7", "4", "95", "110"] in topic("Races").table


def test_each_save_has_its_stat():
    assert topic("Saves").table[1:] == [
        *(["Fortitude", "Con"], ["Reflex", "Dex"], ["Will", "Cha"], ["Spell", "Wis"], ["Death", "none"]),
    ]


def test_the_experience_of_each_stage():
    assert [row.replace(",", "") for row in column("Experience", 1)] == [str(1000 * n * n) for n in range(1, 11)]


def test_the_costs_of_a_weapons_improvements():
    assert [" ".join(column("Improving skills", place)) for place in range(3)] == [
        "1 2 3 4 5 6 7",
        "1 1 1 2 2 2 3",
        "1 1 1 2 3 – –",
    ]


def test_the_percentages_that_push_a_substat():
    assert "takes 8, 16, 32, 64%" in topic("Training lists").lines[-1]


def test_the_costs_of_spells():
    assert " ".join(column("Mage spells", 1)) == "1 2 4 7 11 16 22 29 37 46"


def test_the_penalties_are_numbered_as_a_d8():
    assert " ".join(column("PEP penalties", 0)) == "1 2 3 4 5 6 7 8"


def test_every_total_of_a_missiles_2d12_is_listed():
    assert column("Missiles", 0) == [str(total) for total in range(2, 25)]


def test_only_armour_is_in_the_armour_table():
    assert ["Bronze plate mail", "3", "1.269", "1"] in topic("Armour").table
    assert len(column("Armour", 0)) == 16


def test_the_first_virtue_of_a_sphere_and_all_of_its_levels():
    assert ["Sun", "Passion"] in topic("Priest spells").table
    assert topic("Sphere: Sun").table[3] == ["3", "Courage", "Rashness"]


def test_a_groups_skills_and_abilities():
    assert topic("Skills: Acrobatics").lines == ("The group costs 3 SP.",)
    assert topic("Skills: Acrobatics").table[1:] == [
        *(["Tightrope Walking", "3", "15"], ["Tumbling", "3", "21"], ["Sword Flare", "3", "15"]),
    ]
    assert (
        topic("Abilities: Ki").lines[0].startswith("With what each needs on a d20: Focus Ki 15, Improved Ki Focus 10")
    )


def test_the_skills_of_no_group_leave_out_the_groups_and_what_costs_nothing():
    listed = set(column("Skills: Weapons and magic", 0))
    assert {"School", "Weapon", "Broad Group"} <= listed
    assert not {"Athletics Group", "Discipline", "Swimming"} & listed


def test_table_19_and_table_20_with_the_basic_called_shots_minus_4():
    assert topic("Manoeuvres and distance").table[1:] == [
        *(["small", "+1", "−2"], ["medium", "+0", "+0"], ["large", "−2", "+1"]),
    ]
    assert " ".join(column("Called shots", 1)) == "−4 −6 −8 −10 −6 −7 −7 −8 −8 −8"
