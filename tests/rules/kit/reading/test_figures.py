"""What follows one of a game's own words. A row gives the text, its stats, and the pieces left out."""

import pytest

from rules.errors import Refusal
from tests.rules.kit.reading.blocks import table
from tests.rules.kit.reading.lexicon import COMBATIVE, meaning, read


@table(
    ("STR - 12, CON: (14), SIZ 13*", "STR=12, CON=14, SIZ=13"),
    ("Total Body Hit Points 9", "HP=9"),
    ("Hit\nPoints 9", "HP=9"),
    ("HP_9/14 str12 R2d 5", "HP=9/14, STR=12, R2d=5"),
    ("Look 5", "Look=5"),
    ("Bonus 1d6, STR 2d6", "Bonus=1d6, STR=7"),
    ("Size: very large, STR 9", "Size=very large, STR=9"),
    ("Size: it is large, STR 9", "STR=9", "Size: it is large"),
    ("Size:, STR 9", "STR=9", "Size:"),
    ("STR: very high, CON 9", "CON=9", "STR: very high"),
    ("MOV: Walk 7 Swim 6\nSTR 9", "MOV=7, STR=9", "Swim 6"),
    ("MOV: Walk 7 Spot 45, STR 9", "MOV=7, Spot=45, STR=9"),
    ("Initiative +2 (Dex) Spot 45", "Spot=45", "Initiative +2 (Dex)"),
    ("Initiative 2 Spot 45", "Spot=45", "Initiative 2"),
    ("Initiative: always first STR 9", "STR=9", "Initiative: always first"),
    ("Saves: Will +2, Spot 45", "Will save=+2, Spot=45"),
    ("Saves: Will: +2", "Will save=+2"),
    ("Saves: Will +2 Skills: Will 9", "Will save=+2, Will=9"),
    ("Saves: Will +2 Notes: brave\nWill 9", "Will save=+2, Will=9", "Notes: brave"),
    ("STR 12-10 Spot 45", "Spot=45", "STR 12-10"),
    ("Attacks (as a wolf): Spot 45", "Spot=45"),
    ("Weapon (Sabre): 2", "Weapon (Sabre)=2"),
    ("Skills\nSpot 45", "Spot=45"),
    ("Magic\n45", "Magic=45"),
    ("Spot 45, Magic 30", "Spot=45, Magic=30"),
    ("It is weak in combat: Spot 45", "", "It is weak in combat: Spot 45"),
    ("Ogre str: 12", "STR=12", "Ogre"),
    ("Dagger, combat: Spot 45", "Spot=45"),
    ("Hide 4, Skills\nSpot 45", "Hide=4, Spot=45", "Skills"),
    ("Initiative: by Dagger, Spot 45", "Spot=45", "Initiative: by Dagger"),
    ("MOV: fast, STR 9", "STR=9", "MOV: fast"),
    ("HP 2d8 plus 3", "HP=9", "plus 3"),
    ("Attacks (as a wolf):Spot 45", "Spot=45"),
)
def test_a_figure_and_its_value(text, meant):
    assert meaning(text) == meant


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("3d6", "11"),
        ("3d6+1x2", "23"),  # twice 11½
        ("3d6×1.5", "16"),
        ("10--13", "12"),
        ("4d8+11 (26 hp)", "26"),
        ("4d8\n(26)", "26"),
        ("2d8 plus 1d6 plus 1d4 (15 hp)", "15"),
        ("3d6 10-11", "11"),
        ("3d6 | 12", "12"),
    ],
)
def test_dice_or_a_range_mean_the_printed_average_or_else_the_middle(printed, value):
    text = f"HP {printed} Spot 45"
    assert (meaning(text), read(text).averaged) == ([f"HP={value}, Spot=45"], ("HP",))


@pytest.mark.parametrize(
    ("text", "lacks"),
    [("STR None, CON —, SIZ n/a", ("STR", "CON", "SIZ")), ("STR None, STR 9", ()), ("It is said to have STR None", ())],
)
def test_a_figure_printed_as_nothing_is_lacking(text, lacks):
    assert read(text).lacks == lacks


@table(
    ("STR CON\n9 8", "STR=9, CON=8"),
    ("STR CON SIZ 9 (8) 7 Spot 45", "STR=9, CON=8, SIZ=7, Spot=45"),
    ("STR CON 9 8 7 6", "STR=9, CON=8", "7 6"),
    ("STR CON 9 8 7", "STR=9, CON=8", "7"),
    ("STR CON 3d6 2d6", "STR=11, CON=7"),
    ("STR CON 3d6 2d6 12 8", "STR=12, CON=8"),
    ("STR CON 3d6 12 2d6 8 5", "STR=12, CON=8", "5"),
    ("STR CON 3d6 12 8 Spot 45", "Spot=45", "STR CON 3d6 12 8"),
    ("STR CON SIZ 9 8 Spot 45", "Spot=45", "STR CON SIZ 9 8"),
    ("STR Initiative CON\n9 3 8", "STR=9, CON=8", "3"),
    ("STR CON 8", "CON=8", "STR"),
)
def test_a_row_of_names_and_then_their_values(text, meant):
    assert meaning(text) == meant


@pytest.mark.parametrize(("values", "averaged"), [("9 8", ()), ("3d6 2d6 12 8", ("STR", "CON"))])
def test_a_row_is_averaged_only_if_it_gives_dice(values, averaged):
    assert read(f"STR CON {values}").averaged == averaged


@table(
    ("Armor 3-point scaly skin Spot 45", "Armour=3, Spot=45"),
    ("Armor 3 pt. skin, Spot 45", "Armour=3, Spot=45"),
    ("Armor 3 pts skin STR 9", "Armour=3, STR=9"),
    ("Armor 3 points. Lute 45", "Armour=3, Lute=45"),
    ("Armor 3-point skin spot 45", "Armour=3, spot=45"),
    ("Armor 3-point skin spot 45 Lute 5", "Armour=3, Lute=5", "45"),
    ("Armor 3 Lute 45", "Armour=3, Lute=45"),
    ("Armor 3 pt. Lute 45", "Armour=3, Lute=45"),
    ("Armor 3 pts Lute 45", "Armour=3, Lute=45"),
    ("Armor: Thick fur, Spot 45", "Spot=45", "Armor: Thick fur"),
    ("Armor 2-4", "Armour=3"),
    ("Armor: Skin absorbs 4 DP", "Armour=4"),
    ("Armor: Skin absorbs\n4 DP", "Armour=4"),
    ("Armor: Thick\nskin absorbs 4 DP", "Armour=4"),
    ("Armor: Thick\nSpot 45", "Spot=45", "Armor: Thick"),
    ("Armor: Leather\nspot 45", "spot=45"),
    ("Armor: 1d6 Spot 45", "Spot=45", "Armor: 1d6"),
    ("Armor 3-point skin (wet) Spot 45", "Armour=3, Spot=45", "3-point skin (wet)"),
    ("Armor 3-point skin + 2-point helm, Spot 45", "Armour=3, Spot=45", "3-point skin + 2-point helm"),
    ("Armor 3-point skin (wet) or 5 dry HP: 9", "Armour=3, HP=9", "3-point skin (wet) or 5 dry"),
)
def test_armour_is_the_first_number_among_its_words(text, meant):
    assert meaning(text) == meant


def test_armour_that_names_a_suit_is_gear():
    assert read("Armor: Ring mail, Spot 45").gear == ("Ring mail",)


@pytest.mark.parametrize(
    ("text", "aside", "stats"),
    [
        ("Notes: STR 30 when angry. HP: 9", "STR 30 when angry", "HP=9"),
        ("Notes: Shy\nSTR 9", "Shy", "STR=9"),
        ("Notes: Shy, and\nstr 9 at dusk", "Shy, and str 9 at dusk", ""),
        ("Notes: Shy. Spot 45, Lute 5", "Shy", "Spot=45, Lute=5"),
        ("Notes: Shy, spot 45", "Shy, spot 45", ""),
        ("Notes: Shy. Spot 45 at dusk", "Shy. Spot 45 at dusk", ""),
        ("Notes: Shy. Lute 45", "Shy. Lute 45", ""),
        ("Notes: Likes Spot 45", "Likes Spot 45", ""),
        ("Notes:\nSpot 45", "Spot 45", ""),
        ("Notes\nSTR is low", "STR is low", ""),
        ("Notes: —\nHP: 9", None, "HP=9"),
    ],
)
def test_an_aside_runs_to_the_next_label_or_plain_stat(text, aside, stats):
    assert read(text).asides == ((("Notes", aside),) if aside else ())
    found, *left = meaning(text)
    assert (found, [piece.endswith(aside) for piece in left]) == (stats, [True] if aside else [])


@pytest.mark.parametrize(
    ("text", "stats", "attacks"),
    [
        ("Attack: 4", "Attack=4", []),
        ("Attack 4 Spot 45", "Attack=4, Spot=45", []),
        ("Attack: 4 Spot 45", "Attack=4, Spot=45", []),
        ("Attack: 4 str 9", "Attack=4, STR=9", []),
        ("Attack: fast, Spot 45", "Attack=fast, Spot=45", []),
        ("Attack: 2 claws +4 melee", "", ["Claws"]),
        ("Attack: claw +4 melee", "", ["Claw"]),
        ("Attack: Dagger, Spot 45", "Spot=45", []),
        ("Lute 40, damage 1d6", "Lute=40, Damage=4", []),
    ],
)
def test_attack_is_a_figure_or_a_heading_by_what_follows(text, stats, attacks):
    assert (meaning(text, COMBATIVE)[0], [each.name for each in read(text, COMBATIVE).attacks]) == (stats, attacks)


@table(
    ("STR 9, STR 8", "STR=9, STR=8"),
    ("STR CON 9 8, STR 7", "STR=9, CON=8, STR=7"),
    ("STR 2d6, STR 8", "STR=7", "STR 8"),
    ("Bite 50% 1d8, STR 9, STR 8, STR 7, STR 6", "STR=9", "STR 8", "STR 7", "STR 6"),
    ("Bite 50% 1d8, STR 9, STR 8, STR 7, STR 6, STR 5", "STR=9, STR=8, STR=7, STR=6, STR=5"),
    ("It is said to have STR 30. STR 9", "STR=9", "It is said to have STR 30"),
)
def test_a_books_block_may_repeat_three_figures_and_a_typed_one_none(text, meant):
    assert meaning(text) == meant


def test_a_block_is_read_only_to_twice_the_skills_that_a_sheet_holds():
    assert len(read("HP 1," * 999).stats) == 1000
    with pytest.raises(Refusal, match="at most 500 skills"):
        read("HP 1," * 1000)
