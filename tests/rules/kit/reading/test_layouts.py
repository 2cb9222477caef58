"""Titles, tables and debris."""

import pytest

from rules.kit.reading import clauses, lines
from tests.rules.kit.reading.blocks import table
from tests.rules.kit.reading.lexicon import LEXICON, listed, meaning, read


@pytest.mark.parametrize(
    ("copied", "plain"),
    [("\x1b[1mSTR\x1b[0m\u200b", "STR"), ("！ＳＴＲ～", "!STR~"), ("｟", "｟"), ("Zoe\u0308", "Zoë")],
)
def test_what_copying_leaves_behind_is_cleaned(copied, plain):
    assert lines.plain(copied) == plain


@pytest.mark.parametrize(
    ("first", "is_title"),
    [
        ("Marsh Hound", True),
        ("Iron Will", True),
        ("Will Scarlet", True),
        ("X" * 80, True),
        ("X" * 81, False),
        ("A B C D E F G H", True),
        ("A B C D E F G H I", False),
        *((first, False) for first in ("???", "Character sheet", "Skills", "Name", "Dagger", "STR CON Luck")),
    ],
)
def test_a_first_line_that_is_only_a_name_is_the_title(first, is_title):
    assert clauses.read(f"{first}\nSpot 45", LEXICON).title == (first if is_title else "")


@pytest.mark.parametrize("text", ["", "Lute", "Lute\n45\nSpot 4", "Spot, age 32\nHide 4"])
def test_what_has_no_title(text):
    assert clauses.read(text, LEXICON).title == ""


def test_stats_may_follow_a_name_and_an_age():
    block = clauses.read("Aria, aged 32, STR 9", LEXICON)
    assert (block.title, block.note, listed(block.stats)) == ("Aria", "", "Age=32, STR=9")


def test_each_stat_and_each_piece_left_out_knows_its_line():
    block = clauses.read("STR 9\n\nTall\nCON SIZ\n8 7\nRoll | Habit\n1 | Howls\nSpot 45", LEXICON)
    assert (block.stat_lines, block.unread_lines) == ((1, 5, 5, 8), (3, 6))


def test_sixty_thousand_characters_are_read():
    block = clauses.read(f"STR 9{' ' * 59_990}\nCON 8\n9", LEXICON)
    assert (listed(block.stats), block.unread_lines) == ("STR=9, CON=8", (3,))


@table(
    ("STR | CON | Lute\n9 | 8 | 45", "STR=9, CON=8, Lute=45"),
    ("STR | CON | Lute\n9 | | 45", "STR=9, Lute=45"),
    ("STR | CON | Lute\n9 | 8 | 45\n7 | 6 | 5", "STR=9, CON=8, Lute=45", "7 | 6 | 5"),
    ("STR | CON | Lute\n3d6 | 2d6 | 5", "STR=11, CON=7, Lute=5"),
    ("STR | CON | Lute\n3d6 | 2d6 | 5\n12 | | 6\n1 | 2 | 3", "STR=12, CON=7, Lute=6", "1 | 2 | 3"),
    ("STR | CON\n3d6 10 | 8\n12 | 9", "STR=12, CON=9"),
    ("Lute | STR | CON\n5 | 3d6 | 8\n6 | 12 | 9", "Lute=5, STR=11, CON=8", "6 | 12 | 9"),
    ("STR | CON | Lute\n9 | 8 | 5\nSIZ | HP | Flute\n7 | 6 | 4", "STR=9, CON=8, Lute=5, SIZ=7, HP=6, Flute=4"),
    ("STR | CON\n9 | 8\nHP 7 | MOV 6", "STR=9, CON=8, HP=7, MOV=6"),
    ("STR | CON\n9 | 8\nSpot 7 | Hide 6 | Lute 5", "STR=9, CON=8, Spot=7, Hide=6, Lute=5"),
    ("STR | CON | Armor and shield\n9 | 8 | 3", "STR=9, CON=8, Armour=3"),
    ("STR | CON\n3d6 | 2d6\nHP 7 | Lute 6", "STR=11, CON=7, HP=7, Lute=6"),
    ("STR | Lute\nSpot 9 | Hide 8", "Spot=9, Hide=8", "STR", "Lute"),
    ("Name\nSTR\nCON\nEel", "", "Name", "STR", "CON", "Eel"),
    ("STR | 9 | CON | 8\nLute | 7 | Flute | 6", "STR=9, CON=8, Lute=7, Flute=6"),
    ("Name\nSTR\nCON\nArmor worn\nEel\n9\n8\n3", "Name=Eel, STR=9, CON=8, Armour=3"),
    ("Name\nSTR\nCON\nEel\n9\n8\nSpot 45", "Name=Eel, STR=9, CON=8, Spot=45"),
)
def test_a_table_whose_names_stand_over_their_values(text, meant):
    assert meaning(text) == meant


def test_the_values_of_a_table_are_placed_on_their_own_row():
    assert read("STR | CON\n9 | 8\n7 | 6").stat_lines[1:] == (4, 4)
    assert read("Name\nSTR\nCON\nEel\n9\n8").stat_lines[1:] == (6, 6, 6)


@table(
    ("Roll | Habit\nLute | 5", "", "the table headed Roll, Habit"),
    ("Roll | Habit\nSpot | 5\nLute | 4\nFlute | 3", "", "the table headed Roll, Habit"),
    ("Knack | Level\nSpot | 5\nLute | 4", "Spot=5, Lute=4", "Knack", "Level"),
    ("Skill | Level\nLute | 5", "Lute=5", "Skill", "Level"),
    ("Lute | 5\nFlute | 4", "Lute=5, Flute=4"),
    ("Eyes: blue | Hair: red\nLute | 5", "Eyes=blue, Hair=red, Lute=5"),
    ("Dagger | Tall\nLute | 5\nFlute | 4\nHarp | 3", "Lute=5, Flute=4, Harp=3", "Tall"),
    ("Tall | Dark", "", "Tall", "Dark"),
)
def test_a_table_is_a_side_table_if_under_a_third_of_its_rows_name_anything(text, meant):
    assert meaning(text) == meant


FIGURES = ("STR", "CON", "SIZ", "HP", "MOV")


@pytest.mark.parametrize(
    ("figures", "cells", "several"),
    [(5, "9 | 8", True), (4, "9 | 8", False), (5, "9", False), (5, "9 | Age: 8", False), (5, "| 9", False)],
)
def test_five_labels_with_several_cells_each_are_several_creatures(figures, cells, several):
    block = read("\n".join(f"{name}: | {cells}" for name in FIGURES[:figures]))
    assert ("every creature but the one in the first column" in block.unread) is several


def test_a_row_of_several_creatures_with_no_label_gives_its_first_cell():
    block = read("\n".join([*(f"{name}: | 9 | 8" for name in FIGURES), "Spot 45 | Spot 50"]))
    assert (block.stats[-2:], block.unread_lines) == ((("MOV", "9"), ("Spot", "45")), (3,))


def test_a_row_of_dice_over_a_row_of_numbers_is_averaged():
    assert read("STR | CON | Lute\n3d6 | 8 | 5\n12 | 9 | 6").averaged == ("STR",)


def test_a_sentence_is_placed_on_its_first_line():
    assert read("It is good at\nhiding.").unread_lines == (3,)
