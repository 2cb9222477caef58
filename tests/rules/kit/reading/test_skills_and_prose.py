"""Telling a skill from a sentence. A row gives the text, its stats, and the pieces left out."""

import pytest

from tests.rules.kit.reading.blocks import table
from tests.rules.kit.reading.lexicon import meaning, read


@table(
    ("Spot (25): 45, Hide (30) Lute 5", "Spot=45, Hide=30, Lute=5"),
    ("Spot (varies) 45", "Spot=45"),
    ("Healer R1, Old Healer R12", "Healer=1, Old Healer=12"),
    ("R2", "", "R2"),
    ("Iron Will 1, Battle Speed 3", "Iron Will=1, Battle Speed=3"),
    ("Medium Undead Hit Points: 12", "HP=12", "Medium Undead"),
    ("Big Ogre STR 12", "STR=12", "Big Ogre"),
    ("Big Ogre STR CON 12 13", "STR=12, CON=13", "Big Ogre"),
    ("Big Ogre Str Con: 13", "CON=13", "Big Ogre Str"),
    ("big ogre Speed 3", "Speed=3", "big ogre"),
    ("Improved Initiative 3", "Improved Initiative=3"),
    ("Ogre Initiative: 3", "", "Ogre", "Initiative: 3"),
    ("Ogre Damage Modifier 3", "", "Ogre", "Damage Modifier 3"),
    ("Mechs. Repair 40", "Mechs. Repair=40"),
    ("Mechas. Repair 40", "Repair=40", "Mechas"),
    ("Spot. Repair 40", "Repair=40", "Spot"),
    ("Big Mech. Repair 40", "Repair=40", "Big Mech"),
    ("Stealthy: Hide 45", "Hide=45", "Stealthy:"),
    ("Tactics: Land 6, Tactics: Spot 5, Lore: Kings 4", "Tactics: Land=6, Tactics: Spot=5, Lore: Kings=4"),
    ("Hide 5, and Spot 45", "Hide=5, Spot=45"),
    ("Hide 5 lute 45", "Hide=5, lute=45"),
    ("Lute 5 flute 45", "Lute=5, flute=45"),
    ("Lute 5 str 9", "Lute=5, STR=9"),
    ("Lute 5 2 claws +4 melee", "Lute=5"),
    ("Natural: 2 claws +4 melee", "", "Natural"),
    ("Lute: 5 Claw +4 melee", "Lute=5"),
    ("Old Lute 1d6 Spot 45", "Spot=45", "Old Lute 1d6"),
    ("Lore (Kings): Old 5, Battle Will 3", "Lore (Kings): Old=5, Battle Will=3"),
    ("Mech. 40", "", "Mech", "40"),
    ("Lute | 5\n6", "Lute=5", "6"),
    ("Spot | 5 | 6", "Spot=5", "6"),
    ("Lute | 5 | 6", "", "Lute | 5", "6"),
    ("One Two Three Four Five Six 7", "One Two Three Four Five Six=7"),
    (f"{'X' * 80} 7", f"{'X' * 80}=7"),
    ("The Long Road 5, Vitamin A 3", "The Long Road=5, Vitamin A=3"),
    ("Eyes: very dark blue, Spot 45", "Eyes=very dark blue, Spot=45"),
    ("Lute 1d6 Spot 45", "Spot=45", "Lute 1d6"),
    ("Spot 45, 12 (old), Hide 5", "Spot=45, Hide=5", "12 (old)"),
    ("12, 13", "", "12", "13"),
    ("Tall, Dark", "", "Tall", "Dark"),
    ("12 Geese", "", "12 Geese"),
)
def test_a_name_and_its_rating(text, meant):
    assert meaning(text) == meant


@table(
    ("Fast\nTalk 5", "Fast Talk=5"),
    ("Lore\n(Kings) 5", "Lore (Kings)=5"),
    ("Spot 4, Basket\nWeaving 5", "Spot=4, Basket Weaving=5"),
    ("Spot 4 Basket\nWeaving 5", "Spot=4, Basket Weaving=5"),
    ("Basket\nWeaving 5", "Weaving=5", "Basket"),
    ("• Basket\nWeaving 5", "Weaving=5", "Basket"),
    ("Hide 4, Basket\nSpot 5", "Hide=4, Spot=5", "Basket"),
    ("Hide 4, Basket\nSpeed 5", "Hide=4, Speed=5", "Basket"),
    ("Hide 4, Dagger\nWeaving 5", "Hide=4, Weaving=5"),
    ("Hide 4, Basket\nWeaving", "Hide=4", "Basket", "Weaving"),
    ("Hide 4, Basket\nBite 50% 1d8", "Hide=4", "Basket"),
    ("Attacks: roars\nBite 50% 1d8", "", "roars"),
    ("Iron\nWill: 5", "Will=5", "Iron"),
    ("Iron\nWill 5", "Iron Will=5"),
    ("Hide 4, Basket\nInitiative 5", "Hide=4", "Basket", "Initiative 5"),
    ("Hide 4, Basket\nWeaving Speed 5", "Hide=4, Basket Weaving Speed=5"),
)
def test_a_name_goes_on_past_a_line_break_only_if_it_is_known_or_in_a_list(text, meant):
    assert meaning(text) == meant


@pytest.mark.parametrize(
    "sentence",
    [
        "One Two Three Four Five Six Seven 7",
        f"{'X' * 81} 7",
        "Climbs up to 7",
        "The long road 5",
        "the Long Road 5",
        "Lifts 3 horses",
        "Lifts 3 of Them 4",
        "Lifts 1d6 horses",
        "Lifts 1d6 or Lute 5",
        "The long Road 5",
        "It is shy, STR 30 usually",
        "It can lift 1d6 Horses",
        "Eyes: a very dark blue",
        "It is one that never sleeps at all in winter, Lute 5",
        "It is strong, with Lute 5",
        "It is strong,\nLute 5",
        "It is good at\nLute 5",
        "It is good\nat Lute 5",
        "It is good at\nSpot 5",
        "It is good at\nDagger",
        "It has\nSTR 30 when angry",
    ],
)
def test_a_sentence_is_listed_in_one_piece_and_ends_at_its_stop(sentence):
    text = f"{sentence}. Flute 45"
    assert (meaning(text), read(text).gear) == (["Flute=45", " ".join(sentence.split())], ())


@table(
    ("It is shy\nLute 5", "Lute=5", "It is shy"),
    ("It is shy HP: 9 Lute 5", "HP=9, Lute=5", "It is shy"),
    ("It is very shy in 2 ways STR 9 CON 8 Lute 5", "STR=9, CON=8, Lute=5", "It is very shy in 2 ways"),
    ("It is very shy in 2 ways STR CON SIZ 9 8 7 Lute 5", "STR=9, CON=8, SIZ=7, Lute=5", "It is very shy in 2 ways"),
    ("It is shy, STR 9", "STR=9", "It is shy"),
    ("It is shy, STR 9, Lute 5", "STR=9", "It is shy", "Lute 5"),
    ("Hide 4, it is shy, Spot 5", "Hide=4, Spot=5", "it is shy"),
    ("Hide 4, it is shy, Spot 5 at dusk", "Hide=4", "it is shy, Spot 5 at dusk"),
    ("Hide 4, it is a b c d e f, Spot 5", "Hide=4, Spot=5", "it is a b c d e f"),
    ("Hide 4, it is a b c d e f g, Spot 5", "Hide=4", "it is a b c d e f g, Spot 5"),
    ("Hide 4, lifts 3 horses, Lute 5", "Hide=4, Lute=5", "lifts 3 horses"),
    ("Dagger, it is shy, Spot 5", "Spot=5", "it is shy"),
    ("It is shy • Spot 5", "Spot=5", "It is shy"),
    ("• It is shy, Spot 5", "", "It is shy, Spot 5"),
    ("• Eyes: blue", "", "Eyes: blue"),
    ("It is shy. It is old", "", "It is shy. It is old"),
    ("It is shy\nIt is old", "", "It is shy", "It is old"),
    ("It is shy | Spot 5", "Spot=5", "It is shy"),
)
def test_where_a_sentence_gives_way_to_stats(text, meant):
    assert meaning(text) == meant


@pytest.mark.parametrize(
    "among_prose",
    ["STR 30", "STR (30)", "STR 3d6", "STR 4d8 (30)", "Spot 30", "Armor 3", "Armor None"],
)
def test_a_plain_figure_overrules_one_that_stood_among_prose(among_prose):
    found = meaning(f"Hide 4, it is shy, {among_prose}.\nSTR 9, Spot 5, Armor 1")[0]
    assert found == "Hide=4, STR=9, Spot=5, Armour=1"


@pytest.mark.parametrize(
    ("text", "gear"),
    [("Leather, dagger, Leather", ("Leather", "dagger")), ("Dagger", ("Dagger",)), ("dagger", ()), ("Lute", ())],
)
def test_an_item_with_no_number_is_gear_unless_it_ends_a_wrapped_line(text, gear):
    assert read(text).gear == gear
