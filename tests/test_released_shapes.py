"""Values that release 1.0.0 gave as dicts or named tuples still read that way. The figures are the books'."""

import copy
from functools import reduce
from importlib import import_module

import pytest

from rules.dice.notation import parse
from storage.records import Listed, Settings
from storage.transfer import Holdings


def released(path):
    module, _, name = path.partition(":")
    return reduce(getattr, name.split("."), import_module(f"rules.{module}"))


@pytest.mark.parametrize(
    ("table", "key", "cells"),
    [
        ("brp.skills:SKILLS", "Appraise", {"skill": "Appraise", "base_chance": "15", "has_specialties": "0"}),
        ("brp.sheet:CHARACTERISTICS", "STR", {"dice": "3D6", "roll_name": "Effort", "human_max": "21"}),
        ("brp.care:HEALING", "first_aid_one_wound", {"success": "1D3", "special": "2D3"}),
        ("ffre.attributes:ATTRIBUTES", "Strength", {"attribute": "Strength", "group": "Athletic"}),
        ("ffre.attributes:SUBS", "Arm Strength", {"parent": "Strength"}),
        ("ffre.penalties:WOUNDS", 1, {"name": "Minor", "penalty": "1", "seconds_per_constitution": ""}),
        ("rising.disease:DISEASES", "Blood disease", {"d100": "1", "area": "blood"}),
    ],
)
def test_a_row_gives_its_cells_as_text(table, key, cells):
    row = released(table)[key]
    assert {column: row[column] for column in cells} == cells
    with pytest.raises(KeyError):
        row["no such column"]


def test_armour_keeps_its_columns():
    suits = {row["armour"]: row for row in released("brp.gear:ARMOUR")}
    columns = ("av", "av_vs_firearms", "enc", "penalty_category", "penalty", "covers", "adds_to_other_armour")
    assert [suits["Full plate"][each] for each in columns] == ["8", "", "25", "Physical", "-25", "all_but_head", "0"]
    assert [suits["Heavy helmet"][each] for each in columns] == ["2", "", "2.5", "Perception", "-50", "head", "1"]
    assert suits["Soft leather"]["penalty_category"] == ""


def test_a_list_in_a_cell_keeps_its_semicolons():
    assert "CHA;DEX;CON" in {row["characteristics"] for row in released("brp.health:MAJOR_WOUNDS")}


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("brp.blows:Clash", ("normal", 2, 0)),
        ("brp.house_rules:PowerLevel", (250, 20, 75, 10, 10, 50, 24)),
        ("brp.travel:Mode", (30, "foot", "")),
        ("rising.book:Race", ("medium", 1, 2, 3, 4, 5, 6, 7, 8, ("Health",), "")),
        ("rising.book:Ability", ("combat", 3, "once", "", {})),
        ("rising.book:SkillRule", ("craft", 3, 0, (), False, "")),
        ("ffre.magic:Level", ("Minor", 8, 1, 2, "")),
        ("ffre.recovery:Recovery", ("Breather", "rest", 60, 2)),
        ("ffre.building:Purchase", ("Sword 3", 90)),
        ("ffre.building:Bill", ([], "Too dear")),
        ("dragonquest.magic:Casting", (None, 1, 30)),
        ("dragonquest.generation.questions:Asking", (["Choose."], [])),
        ("dragonquest.generation.questions:Response", ("roll", {})),
    ],
)
def test_a_named_tuple_is_made_from_its_values_and_unpacks_to_them(kind, values):
    made = released(kind)(*values)
    assert (tuple(made), len(made), made[-1]) == (values, len(values), values[-1])
    assert tuple(made._asdict().values()) == values
    assert made._replace() == copy.deepcopy(made) == made


def test_an_enchantment_level_unpacks():
    level = released("ffre.enchanting:LEVELS")[1]
    assert tuple(level) == (level.name, level.difficulty, level.goal, level.increment)


def test_an_expression_unpacks_to_four_and_keeps_the_rest_when_changed():
    expression = parse("2d6; 1d4")
    _, text, reason, has_traits = expression._replace(reason="damage")
    assert (text, reason, has_traits) == ("2d6; 1d4", "damage", False)
    assert len(expression._replace(reason="damage").parts) == 2


def test_storages_named_tuples_unpack_without_their_newer_fields():
    assert tuple(Listed(1, "Aria", 2, "brp", "playing", unmet=True)) == (1, "Aria", 2, "brp", "playing")
    assert tuple(Holdings(Settings(), [], {}, [], [], {}, 3, {})) == (Settings(), [], {}, [], [], {}, 3)


def test_a_table_of_ranges_is_indexed_by_place():
    wounds = released("brp.health:MAJOR_WOUNDS")
    assert [wounds[place] for place in range(len(wounds))] == list(wounds)
