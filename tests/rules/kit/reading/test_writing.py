"""Writing a block on a sheet, in a game that only repeats what it is given."""

from dataclasses import replace

import pytest

from rules.action import Outcome
from rules.errors import Refusal
from rules.kit.compendium import Entry, Kind
from rules.kit.reading.entering import Reading, Scale, Writer, holding, with_unread
from rules.kit.reading.printed import Printed, Strike
from rules.kit.working import Worked
from rules.report import Report
from rules.sheet import Item, Nature
from rules.statblock import Stat, StatBlock
from tests.rules.kit.reading.lexicon import listed
from tests.rules.kit.wren import BOOK, GEAR, KINDS, WREN, at, carrying

READING = Reading(
    scale=Scale(("STR", "CON"), 30, "3 to 18"),
    attack=lambda sheet, strike, *_: Worked(sheet, [f"Attack: {strike.name}"]),
)
WRITER = Writer(
    READING,
    GEAR,
    enter=lambda name, race, block, scene: Outcome(WREN, Report(listed(block.stats))),
    edit=lambda sheet, block, scene: Outcome(sheet, Report(listed(block.stats))),
)


def entered(writer=WRITER, **block):
    return writer.entered("Wren", None, Printed(**block), at())


def held(sheet):
    return [(item.name, item.equipped) for item in sheet.items]


def test_a_lacking_characteristic_is_stood_in_for_and_remembered():
    outcome = entered(lacks=("CON", "HP"), averaged=("STR",), remarks=("Assumed.",))
    assert (outcome.report.headline, outcome.sheet.nature) == ("CON=1", Nature(name="Wren", lacks=("CON",)))
    assert outcome.report.working == (
        "Lacks: CON",
        "Given as none, so left as the game has it: HP",
        "Taken at the average: STR",
        "Assumed.",
    )


def test_a_figure_that_the_game_supplied_is_not_called_none():
    outcome = entered(lacks=("HP",), stats=(Stat("HP", "9"),))
    assert (outcome.sheet, outcome.report.working) == (WREN, ())


def test_the_summary_shows_the_sheet_without_its_stand_ins():
    reading = replace(READING, zeroed=lambda sheet, _: sheet.but(life=0), summary=lambda sheet: f"CON {sheet.life}")
    writer = replace(WRITER, reading=reading, enter=lambda *_: Outcome(WREN, Report("Ready", ["Has CON 100"])))
    assert entered(writer, lacks=("CON",)).report.working == ("Has CON 0", "Lacks: CON")


def test_editing_adds_to_what_a_creature_lacks_and_can_do():
    wight = WREN.but(nature=Nature(name="Wight", lacks=("STR",), abilities=("Drain",)))
    edited = WRITER.edited(wight, Printed(lacks=("CON", "HP"), abilities=("Chill",)), at()).sheet
    assert edited.nature == Nature(name="Wight", lacks=("STR", "CON"), abilities=("Drain", "Chill"))


def test_a_note_goes_on_a_new_sheet_but_not_over_an_old_one():
    assert entered(note="x" * 201).sheet.profile.notes == "x" * 200
    edited = WRITER.edited(WREN, Printed(note="Guard"), at())
    assert (edited.sheet, edited.report.working) == (WREN, ("Left out the note: Guard",))


def test_attacks_of_one_name_are_numbered_unless_they_are_the_same():
    bite, long = Strike("Bite", 5, "1d6"), Strike("x" * 80, 5, "1d6")
    attacks = (bite, bite, bite._replace(rating=6), bite._replace(traits=("ranged",)), long, long._replace(damage="2"))
    said = entered(attacks=attacks).report.working
    assert said == tuple(f"Attack: {name}" for name in ("Bite", "Bite 2", "Bite 3", "x" * 80, f"{'x' * 70} 2"))


@pytest.mark.parametrize(("count", "more"), [(20, ()), (21, ("Left out every attack after the first 20.",))])
def test_twenty_attacks_are_written(count, more):
    said = entered(attacks=tuple(Strike(f"Arm {number}", 5, "1") for number in range(count))).report.working
    assert said[19:] == ("Attack: Arm 19", *more)


def test_an_attack_that_the_game_refuses_is_listed():
    said = entered(replace(WRITER, reading=Reading()), attacks=(Strike("Bite", 5, "1"),)).report.working
    assert said == ("Left out the attack Bite: this game's attacks are items",)


def test_armour_is_worn_one_weapon_is_held_and_the_rest_is_carried():
    outcome = entered(gear=("torch", "arming sword", "Dagger", "Leather", "Broadsword"))
    assert held(outcome.sheet) == [("Torch", False), ("Broadsword", True), ("Dagger", False), ("Leather", True)]
    assert outcome.report.working == ("Carried: Torch", "Equipped: Broadsword", "Carried: Dagger", "Equipped: Leather")


def test_only_a_new_npc_holds_the_weapons_that_its_skills_name():
    block = StatBlock(tuple(Stat(name, "2") for name in ("Sword (Broadsword)", "Dagger (thrown)", "Leather", "Spot")))
    assert held(WRITER.entered("Wren", None, block, at(), npc=True).sheet) == [("Broadsword", True), ("Dagger", False)]
    assert WRITER.entered("Wren", None, block, at()).sheet == WRITER.edited(WREN, block, at()).sheet == WREN


@pytest.mark.parametrize(
    ("stat", "averaged", "warned"),
    [
        ("STR 30", (), False),
        ("STR 31", (), True),
        ("STR 31", ("STR",), False),
        ("HP 31", (), False),
        ("STR x", (), False),
    ],
)
def test_a_typed_characteristic_beyond_the_scale_brings_a_warning(stat, averaged, warned):
    said = " ".join(entered(stats=(Stat(*stat.split()),), averaged=averaged).report.working)
    assert said.startswith(f"Check {stat}: a person has 3 to 18 here") is warned


def test_an_attacks_item_replaces_one_of_its_name_even_on_a_full_sheet():
    full = WREN.but(items=tuple(Item(name=f"Thing {number}") for number in range(500)))
    assert [item.name for item in holding(full, Item(name="THING 499")).items[-2:]] == ["Thing 498", "THING 499"]
    assert held(holding(carrying(WREN, "Torch"), Item(name="Bite"))) == [("Torch", False), ("Bite", False)]
    with pytest.raises(Refusal, match="at most 500 items"):
        holding(full, Item(name="Bite"))


@pytest.mark.parametrize(
    ("unread", "said"),
    [
        (["x" * 60, "y" * 61], f"{'x' * 60}; {'y' * 60}…"),
        ("abcdefghijkl", "a; b; c; d; e; f; g; h; i; j; k; l"),
        ("abcdefghijklm", "a; b; c; d; e; f; g; h; i; j; k; l; and 1 more piece"),
    ],
)
def test_a_dozen_pieces_that_were_not_understood_are_shown(unread, said):
    assert with_unread(Report("Ready"), StatBlock((), tuple(unread))).working == (f"Not understood: {said}",)


@pytest.mark.parametrize("field", ["stats", "attacks", "gear", "lacks"])
def test_a_block_is_empty_only_if_it_gives_nothing_to_write(field):
    assert (Printed(unread=("x",)).empty, Printed(**{field: ("x",)}).empty) == (True, False)


def test_a_stat_can_be_taken_from_a_block():
    assert Printed((Stat("STR", "9"), Stat("CON", "8"))).without("STR").stats == (("CON", "8"),)


@pytest.mark.parametrize(
    ("name", "known", "is_item"),
    [
        ("Dagger", True, True),
        ("Dagger (thrown)", True, False),
        ("X", True, True),
        ("X" * 80, True, True),
        ("Wolf", False, False),
        ("", False, False),
    ],
)
def test_a_lexicon_knows_every_entry_that_could_have_a_rating(name, known, is_item):
    goods = Kind("gear", Entry, [Entry(name="X"), Entry(name="X" * 80)])
    gear = replace(GEAR, catalogue=lambda rules: dict.fromkeys(["Dagger", "X", "X" * 80]))
    lexicon = READING.lexicon([*KINDS, goods, Kind("creature", Entry, [Entry(name="Wolf")])], gear, BOOK)
    assert (lexicon.knows(name), lexicon.is_item(name)) == (known, is_item)
